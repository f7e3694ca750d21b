// Some of the panels of Stages, over the player's picture.
import { make } from "./dom.js";
import { StoryGraph } from "./graph.js";
import { membersOf, pooledPicture } from "./packing.js";
import { PaneView } from "./stages/pane.js";

/** @typedef {{ graph: import("./story.js").PackedGraph, pool: any[], panes: import("./stages/stages.js").PaneState[] }} Row */

export class PaneRow {
  element = make("div", { class: "pane-row", hidden: "" });
  // What a panel asks of its board. These can be neither edited nor enlarged.
  host = { leads: {} };
  choices = { arc: null, weight: "", sliding: false };
  weightLabel = "";
  /** @type {StoryGraph | undefined} */
  graph;
  /** @type {Map<string, PaneView<PaneRow>>} */
  #views = new Map();
  /** @type {Row | null} */
  #row = null;

  /** @param {{ vis?: string, look: unknown }} settings */
  constructor({ vis, look }) {
    this.settings = { vis, look };
  }

  enlarge() {}

  act() {}

  /** @param {import("./stages/pane.js").Pointed | null} pointed */
  point(pointed) {
    for (const view of this.#views.values()) view.light(pointed);
  }

  /** @param {Row | null} row */
  show(row) {
    this.#row = row;
    this.element.hidden = !row;
    if (!row) return;
    this.graph = new StoryGraph(row.graph);
    for (const [name, view] of this.#views) view.element.hidden = !row.panes.some((pane) => pane.name === name);
    for (const [at, pane] of row.panes.entries()) {
      const view = this.#views.get(pane.name) ?? this.#add(pane.name);
      view.element.style.order = String(at);
      view.show(pane, pane.picture && pooledPicture(row.pool, pane.picture), membersOf(row.pool[pane.arcs]));
    }
  }

  close() {
    for (const { stage } of this.#views.values()) stage?.network.destroy();
  }

  /** @param {string} name */
  #add(name) {
    const view = new PaneView(this, name);
    Object.assign(view.title, { disabled: true, title: "" });
    this.#views.set(name, view);
    this.element.append(view.element);
    view.start(this.settings).then((stage) => {
      this.show(this.#row);
      stage.fit();
    });
    return view;
  }
}
