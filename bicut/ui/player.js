// The player as a Streamlit component. This runs again whenever the data or the theme change.
import { changeAddress, currentAddress } from "../render/web/address.js";
import { saveFile } from "../render/web/dom.js";
import { createPlayer } from "../render/web/player.js";
import { Room } from "./room.js";

const LEAST_HEIGHT = 470;
const LEAST_STACKED_HEIGHT = 560; // a narrow player has its panels under the picture
const MOST_HEIGHT = 1000;

export default function (component) {
  const { parentElement, data } = component;
  parentElement.bicutMount ??= mountIn(parentElement, data);
  const mount = parentElement.bicutMount;
  mount.follow(component);
  return () => setTimeout(() => mount.followSurvivor());
}

// Streamlit may rebuild the component when something above it comes or goes. The player then moves into the new
// one, with its step, its switches and any guess under way. A page switch clears the address, and starts afresh.
function mountIn(parent, data) {
  const mounts = (window.bicutMounts ??= new Map());
  const name = `${location.pathname} ${data.key}`;
  const old = mounts.get(name);
  if (!old || (old.data.urlStep && !stepInUrl())) {
    old?.close();
    mounts.set(name, new Mount(parent, data));
  }
  return mounts.get(name);
}

class Mount {
  host = {};
  data = {};
  copies = new Map();

  constructor(parent, data) {
    this.holder = parent.appendChild(document.createElement("div"));
    this.player = createPlayer(this.holder, data, this.host);
    addEventListener("resize", this.resize);
  }

  follow(component) {
    const parent = component.parentElement;
    this.copies.set(parent, component);
    if (this.holder.parentNode !== parent) parent.append(this.holder);
    this.update(component);
  }

  // While a page reruns, a stale copy of the component can stand beside the new one, and may be the last to speak.
  followSurvivor() {
    for (const parent of this.copies.keys()) if (!parent.isConnected) this.copies.delete(parent);
    if (!this.holder.isConnected && this.copies.size) this.follow([...this.copies.values()].at(-1));
  }

  async close() {
    removeEventListener("resize", this.resize);
    (await this.player).close();
  }

  async update({ data, setStateValue, setTriggerValue }) {
    const before = this.data;
    this.data = data;
    if (!before.id) this.resize();
    // What stands above may still be changing.
    for (const wait of [300, 1200]) setTimeout(this.resize, wait);
    const player = await this.player;
    const linked = data.urlStep && !before.id && stepInUrl();
    this.room ??= new Room(player);
    Object.assign(this.room, { invitation: data.room, ask: (request) => setStateValue("room", request) });
    Object.assign(this.host, {
      onUpdate: () => this.room.update(),
      presenterKeys: { q: () => this.room.toggle() },
      onStep: data.urlStep ? keepStepInUrl : undefined,
      onPick: data.pick ? (name) => setTriggerValue("picked", name) : undefined,
      onPickArc: data.pickArcs ? (...ends) => setTriggerValue("picked", ends) : undefined,
      ways: data.ways,
      onLeave: (way) => setTriggerValue("leave", way),
      onOpen: (chapter) => setTriggerValue("open", chapter),
      onCanvas: (name) => name !== this.asked && setTriggerValue("canvas", (this.asked = name)),
      onExport: (request) => setTriggerValue("export", request),
    });
    if (data.predict !== before.predict) player.modes.predicting = data.predict;
    if (!before.id) takeModesFromUrl(player.modes);
    const redrawn = data.plot === before.plot && player.index + 1; // the same story, for another canvas
    if (data.id !== before.id) this.asked = undefined;
    if (data.id !== before.id) player.load(JSON.parse(data.story), { step: redrawn || data.step || linked || 1, formats: data.formats });
    else if (data.step && data.step !== before.step && data.step !== player.index + 1) player.seek(data.step - 1);
    else {
      player.refresh();
      this.host.onStep?.(player.index + 1);
    }
    if (data.file && data.file.id !== before.file?.id && before.id) {
      saveFile(data.file);
      player.controls.exported();
    }
  }

  // With no height given, fill the window below the player's top. One that starts far down gets most of a window.
  resize = () => {
    if (!this.holder.isConnected) return;
    const scrolled = document.querySelector("[data-testid=stMain]")?.scrollTop ?? 0;
    const room = innerHeight - this.holder.getBoundingClientRect().top - scrolled - 12;
    const fitting = room > LEAST_HEIGHT - 120 ? room : innerHeight - 190;
    const least = this.holder.clientWidth < 800 ? LEAST_STACKED_HEIGHT : LEAST_HEIGHT;
    this.holder.style.height = `${this.data.height ? Math.max(this.data.height, this.holder.clientWidth < 800 ? 620 : 0) : Math.max(least, Math.min(MOST_HEIGHT, fitting))}px`;
  };
}

function stepInUrl() {
  return Number.parseInt(currentAddress().searchParams.get("step"));
}

// A QR code's link has the lecturer's view and Predict. They leave the address, which would not follow a change.
function takeModesFromUrl(modes) {
  const url = currentAddress();
  modes.view = url.searchParams.get("picture");
  modes.predicting ||= url.searchParams.has("predict");
  changeAddress({ query: { picture: null, predict: null } });
}

function keepStepInUrl(step) {
  changeAddress({ query: { step } });
}
