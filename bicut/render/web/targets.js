// Unseen buttons over nodes and arcs, so that the keyboard and a screen reader can do what a click does.
import { tracedLinks } from "./curves.js";
import { make } from "./dom.js";

export class Targets {
  element = make("div", { class: "targets" });
  #buttons = new Map();
  #wanted = [];

  constructor(stage) {
    this.stage = stage;
    stage.network.on("afterDrawing", () => this.#place());
  }

  update({ spots, links, tags }, pickNode, pickArc, mayPick = () => true) {
    const names = new Map(spots.map((spot) => [spot.id, spot.name]));
    const nodes = spots.filter((spot) => pickNode && spot.r);
    const arcs = pickArc ? tracedLinks({ spots, links }).filter(({ link }) => mayPick(link)) : [];
    this.#wanted = [
      ...nodes.map((spot) => ({ ...spot, text: `Node ${spot.name}`, pick: pickNode })),
      ...arcs.map(({ link, middle }) => {
        const weight = tags.find((tag) => tag.of === link.id && !tag.spare);
        const text = `Arc ${names.get(link.tail)} to ${names.get(link.head)}${weight ? `, weight ${weight.text}` : ""}`;
        return { ...link, ...(weight ? { x: weight.x + (weight.dx ?? 0), y: weight.y + (weight.dy ?? 0) } : middle), r: 11, text, pick: pickArc };
      }),
    ];
    // A button that stays is kept, and so keeps the focus.
    const old = this.#buttons;
    this.#buttons = new Map(this.#wanted.map(({ id }) => [id, old.get(id) ?? this.element.appendChild(make("button"))]));
    for (const [id, button] of old) if (!this.#buttons.has(id)) button.remove();
    for (const { id, text, pressed, pick } of this.#wanted) {
      Object.assign(this.#buttons.get(id), { ariaLabel: text, ariaPressed: pressed ?? null, onclick: () => pick(id) });
    }
    this.#place();
  }

  #place() {
    const { network } = this.stage;
    for (const target of this.#wanted) {
      const { x, y } = network.canvasToDOM(target);
      const r = Math.max(8, ((target.r + 2) * network.getScale()) / this.stage.spread);
      this.#buttons.get(target.id).style.cssText = `left:${x - r}px;top:${y - r}px;width:${2 * r}px;height:${2 * r}px`;
    }
  }
}
