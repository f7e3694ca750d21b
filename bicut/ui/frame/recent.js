// The list of the graphs that this browser keeps. Only the one that is opened goes to the server.
import { forget, recentGraphs } from "./storage.js";

/**
 * @param {string} tag
 * @param {string} text
 */
function holding(tag, text) {
  return Object.assign(document.createElement(tag), { textContent: text });
}

/**
 * `data` is the digest of the current graph.
 * @param {{parentElement: ShadowRoot, data: string, setTriggerValue: (name: string, value: unknown) => void}} component
 */
export default function ({ parentElement, data, setTriggerValue }) {
  const list = document.createElement("ul");
  for (const kept of recentGraphs().filter((other) => other.graph && other.digest !== data)) {
    const row = list.appendChild(document.createElement("li"));
    const when = new Date(kept.time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
    const words = holding("span", kept.title + (kept.edited ? " (edited)" : ""));
    words.append(holding("small", `${kept.size} · ${when}`));
    const [open, drop] = [holding("button", "Open"), holding("button", "Forget")];
    open.onclick = () => setTriggerValue("chosen", kept);
    drop.onclick = () => {
      if (kept.edited && !confirm(`Forget “${kept.title}”? This may be its only copy.`)) return;
      forget(kept);
      row.remove();
    };
    row.append(words, open, drop);
  }
  if (!list.children.length) list.append(holding("li", "There is no other graph yet."));
  parentElement.querySelector("ul")?.remove();
  parentElement.append(list);
}
