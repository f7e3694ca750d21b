// The share link. Only the browser knows its own address, and the step that the player is at.
import { currentAddress } from "../render/web/address.js";

export default function ({ parentElement, data }) {
  const link = new URL(location.pathname, location.origin);
  const step = currentAddress().searchParams.get("step");
  if (step) link.searchParams.set("step", step);
  link.hash = `share=${data}`;

  const field = parentElement.querySelector("input");
  const button = parentElement.querySelector("button");
  field.value = link.href;
  field.onfocus = () => field.select();
  button.onclick = async () => {
    field.select();
    // A page that a class opens over plain HTTP has no clipboard API.
    if (navigator.clipboard) await navigator.clipboard.writeText(field.value);
    else document.execCommand("copy");
    button.textContent = "Copied";
  };
}
