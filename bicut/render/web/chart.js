// Costs as bars on one scale. Each is a stack of what it pays.
import { make } from "./dom.js";

const LEAST_LABELLED = 0.07; // of the scale

export class Chart {
  element = make("ul", { class: "chart", "aria-label": "Costs", tabindex: 0, hidden: "" });

  /**
   * @param {import("./glossary.js").Glossary} glossary
   * @param {(arcs: number[]) => void} light
   * @param {() => void} dim
   */
  constructor(glossary, light, dim) {
    this.glossary = glossary;
    this.light = light;
    this.dim = dim;
  }

  /** @param {import("./story.js").Chart | undefined} chart */
  show(chart) {
    this.element.hidden = !chart;
    if (!chart) return this.element.replaceChildren();
    const { bars, rules } = chart;
    const at = (/** @type {number} */ share) => `right:${100 * (1 - share)}%`;
    const rows = bars.map(({ label, value, arcs, pieces }) => {
      const stack = pieces.map(({ label, value, share, tone }) => {
        const look = { class: tone, style: `width:${100 * share}%`, title: `${label} ${value}`.trim() };
        return make("i", look, share < LEAST_LABELLED ? "" : label || value);
      });
      const lines = rules.map(({ share }) => make("u", { style: at(share) }));
      const spoken = pieces.map(({ label, value }) => (label ? `${label} (${value})` : value)).join(" + ");
      const row = make(
        "li",
        {},
        make("span", {}, ...this.glossary.marked(label)),
        make("b", {}, value),
        make("div", { class: "stack", role: "img", "aria-label": spoken || "nothing" }, ...stack, ...lines),
      );
      if (arcs.length) {
        row.tabIndex = 0;
        row.onpointerenter = row.onfocus = () => this.light(arcs);
        row.onpointerleave = row.onblur = this.dim;
      }
      return row;
    });
    const names = rules.map(({ label, value, share }) => make("span", { style: at(share) }, `${label} = ${value}`));
    this.element.replaceChildren(...rows, make("li", { class: "rules" }, make("div", {}, ...names)));
  }
}
