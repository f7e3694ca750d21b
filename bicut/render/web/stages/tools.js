// The row above the panels: which tuple to show, and what to do with the trial.
import { make } from "../dom.js";
import { NodeChooser } from "./node_chooser.js";
import { TUPLE_LETTERS } from "./touch.js";

const SHEET_FORMATS = { SVG: ".svg", PNG: ".png", TikZ: ".tex" };

const PICTURE_KEY = { cut: "cut", twice: "enters both sets", doubled: "doubled", pool: "pooled nodes" };

export class Tools {
  drawing = false;

  /** @param {import("./board.js").Board} board */
  constructor(board) {
    this.board = board;
    /** @type {(text: string, title: string, onclick: () => void) => HTMLButtonElement} */
    const button = (text, title, onclick) => make("button", { title, onclick }, text);
    this.purpose = make("select", { onchange: () => board.act({ do: "show", name: this.purpose.value }) });
    this.another = button("Another", "Another tuple of this kind", () => board.act({ do: "another" }));
    this.letters = [...TUPLE_LETTERS].map((name, letter) => {
      const list = new NodeChooser(name, () => board.act({ do: "place", letter, node: list.node }));
      return list;
    });
    const follow = () => board.act({ do: "follow", on: !board.choices.follow });
    this.follow = button("Follow the winner", "Move to the tuple that beats Step 1, whenever one does", follow);
    this.undo = button("Undo", "Take back the last change (Ctrl + Z)", () => board.act({ do: "undo" }));
    this.reset = button("Reset", "Go back to the graph as it was", () => board.act({ do: "reset" }));
    this.keep = button("Keep", "Make this the current graph", () => board.act({ do: "keep" }));
    this.present = button("Present", "Full screen (F)", () => board.present(!board.presenting));
    const formats = Object.entries(SHEET_FORMATS).map(([name, suffix]) => new Option(name, suffix));
    const save = () => {
      board.act({ do: "export", suffix: sheet.value, dark: board.panes[0].stage?.theme === "dark" });
      sheet.value = "";
    };
    const sheet = make("select", { "aria-label": "Export", onchange: save }, new Option("Export", ""), ...formats);
    const lettered = this.letters.map(({ element }, at) =>
      make("label", {}, make("i", {}, TUPLE_LETTERS[at]), element),
    );
    const showing = make("label", {}, "Show", this.purpose);
    this.tuple = make("div", { class: "tuple" }, showing, this.another, ...lettered, this.follow);
    const keys = Object.entries(PICTURE_KEY).map(([name, words]) => make("span", { class: name }, words));
    const key = make("p", { class: "key" }, ...keys);
    const trial = board.host.live ? [this.undo, this.reset, this.keep, sheet] : [this.reset];
    this.element = make("div", { class: "trial-tools" }, this.tuple, key, make("div", {}, ...trial, this.present));
    for (const part of [showing, this.another, this.follow]) part.hidden = !board.host.live;
    for (const { element } of this.letters) element.disabled = !board.host.live;
  }

  update() {
    const { choices, state, graph, presenting } = this.board;
    const { purposes = [], show } = choices;
    if (this.purpose.length !== purposes.length + 1) {
      const options = purposes.map(([value, words, title]) => make("option", { value, title }, words));
      this.purpose.replaceChildren(make("option", { value: "", hidden: "" }, "Your tuple"), ...options);
    }
    this.purpose.value = show ?? "";
    this.tuple.hidden = !state?.tuple.length;
    for (const [at, list] of this.letters.entries()) list.show(graph?.labels ?? [], state?.tuple[at] ?? -1);
    // Not `disabled`, which would drop the focus and with it the keys.
    this.another.ariaDisabled = String(!show);
    this.undo.ariaDisabled = String(!choices.canUndo);
    this.reset.ariaDisabled = this.keep.ariaDisabled = String(!choices.edited);
    this.follow.ariaPressed = String(Boolean(choices.follow));
    this.present.ariaPressed = String(presenting);
  }
}
