// The player as a Streamlit component. This runs again whenever the data or the theme change.
import { saveFile } from "../render/web/dom.js";
import { createPlayer } from "../render/web/player.js";

const LEAST_HEIGHT = 470;
const MOST_HEIGHT = 900;

export default function (component) {
  const { parentElement } = component;
  parentElement.bicutMount ??= new Mount(parentElement, component.data);
  parentElement.bicutMount.update(component);
}

class Mount {
  host = {};
  data = {};

  constructor(parent, data) {
    this.holder = parent.appendChild(document.createElement("div"));
    this.player = createPlayer(this.holder, data, this.host);
    const resize = () => (this.holder.isConnected ? this.resize() : removeEventListener("resize", resize));
    addEventListener("resize", resize);
  }

  async update({ data, setTriggerValue }) {
    const before = this.data;
    this.data = data;
    if (!before.id || before.height !== data.height) {
      this.resize();
      // What stands above may still be loading.
      for (const wait of [300, 1200]) setTimeout(() => this.resize(), wait);
    }
    const player = await this.player;
    const linked = data.urlStep && !before.id && Number.parseInt(new URL(location).searchParams.get("step"));
    Object.assign(this.host, {
      onStep: data.urlStep ? keepStepInUrl : undefined,
      onPick: data.pick ? (name) => setTriggerValue("picked", name) : undefined,
      onExport: (request) => setTriggerValue("export", request),
    });
    if (data.predict !== before.predict) player.modes.predicting = data.predict;
    if (data.id !== before.id) player.load(JSON.parse(data.story), { step: data.step || linked || 1, formats: data.formats });
    else if (data.step && data.step !== before.step) player.seek(data.step - 1);
    else {
      player.refresh();
      this.host.onStep?.(player.index + 1);
    }
    if (data.file && data.file.id !== before.file?.id && before.id) saveFile(data.file);
  }

  // With no height given, fill the window below the player's top. One that starts far down gets most of a window.
  resize() {
    const scrolled = document.querySelector("[data-testid=stMain]")?.scrollTop ?? 0;
    const room = innerHeight - this.holder.getBoundingClientRect().top - scrolled - 12;
    const fitting = room > LEAST_HEIGHT - 120 ? room : innerHeight - 190;
    this.holder.style.height = `${this.data.height ?? Math.max(LEAST_HEIGHT, Math.min(MOST_HEIGHT, fitting))}px`;
  }
}

function keepStepInUrl(step) {
  const url = new URL(location);
  url.searchParams.set("step", step);
  // Safari throws after a hundred changes in quick succession, as in a long scrub.
  try {
    if (url.href !== location.href) history.replaceState(history.state, "", url);
  } catch {}
}
