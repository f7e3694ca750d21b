// What surrounds the canvas: the tools, the controls for the selection, and the current bicut.
import { iconOf, make, setText } from "../../../render/web/dom.js";
import { arcKey, arcName } from "./edits.js";
import { SHORTCUT_HELP } from "./shortcuts.js";

const BAR_ICONS = {
  draw: "M2.5 13.5l1-3.5 7.5-7.5 2.5 2.5-7.5 7.5zM9.5 4l2.5 2.5",
  move: "M8 1.5v13M1.5 8h13M6 3.5l2-2 2 2M6 12.5l2 2 2-2M3.5 6l-2 2 2 2M12.5 6l2 2-2 2",
  undo: "M5.5 3l-3 3 3 3M2.5 6h7a3.5 3.5 0 010 7.5H6",
  redo: "M10.5 3l3 3-3 3M13.5 6h-7a3.5 3.5 0 000 7.5H10",
};
const TOOL_HINTS = {
  draw: "Click to add a node. Drag from a node to add an arc. Click a node or an arc to change it.",
  move: "Drag a node to move it. Drag a box round several nodes to select them.",
};

const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

export class Bars {
  #pending = null; // applies what is being typed to the selection for which it was begun

  constructor(editor, surface) {
    this.editor = editor;
    this.surface = surface;
    const button = (label, title, act, icon) => {
      const onclick = (event) => {
        act();
        // After a click, or when the button has gone, the shortcuts should keep working.
        if (event.detail || element.hidden || element.disabled) surface.focus({ preventScroll: true });
      };
      const element = make("button", { type: "button", title, onclick }, ...(icon ? [iconOf(icon)] : []), label);
      return element;
    };
    this.tools = {
      draw: button("Draw", "Add nodes and arcs", () => editor.useTool("draw"), BAR_ICONS.draw),
      move: button("Move", "Move nodes, and select several (or hold Shift)", () => editor.useTool("move"), BAR_ICONS.move),
    };
    this.undo = button("Undo", "Ctrl + Z", () => editor.travel("undo"), BAR_ICONS.undo);
    this.redo = button("Redo", "Ctrl + Y", () => editor.travel("redo"), BAR_ICONS.redo);
    this.fit = button("Fit", "Show the whole graph (F)", () => editor.fit());
    this.join = button("Add arc", "From the first selected node to the second (A)", () => editor.joinSelected());
    this.reverse = button("Reverse", "R", () => editor.reverseSelected());
    this.remove = button("Delete", "Delete", () => editor.deleteSelected());
    this.field = make("input", {
      autocomplete: "off", autocapitalize: "off", spellcheck: "false", maxlength: 100,
      onfocus: () => this.#enterField(),
      onblur: () => this.#leaveField(),
      onkeydown: (event) => this.#fieldKey(event),
    });
    this.fieldName = make("span");
    this.label = make("label", {}, this.fieldName, this.field);
    this.subject = make("strong", { class: "subject", "aria-live": "polite" });
    this.hint = make("span", { class: "hint", "aria-live": "polite" });
    this.value = make("strong", { class: "value" });
    this.sentence = make("span", { class: "sentence" });
    this.answer = make("div", { class: "answer", role: "status" }, this.value, this.sentence);
    this.invitation = make("p", { class: "invitation" }, "Click anywhere to add the first node");

    const help = SHORTCUT_HELP.flatMap(([keys, meaning]) => [make("dt", {}, keys), make("dd", {}, meaning)]);
    this.keys = make("details", {}, make("summary", {}, "Keys"), make("dl", {}, ...help));
    surface.addEventListener("focus", () => (this.keys.open = false));
    this.board = make("div", { class: "board" }, surface, this.invitation);
    editor.root.append(
      make("div", { class: "tools", role: "toolbar", "aria-label": "Drawing tools" },
        make("span", { class: "group" }, this.tools.draw, this.tools.move),
        make("span", { class: "group" }, this.undo, this.redo),
        button("New graph", "Start from an empty canvas (can be undone)", () => editor.clear()),
        make("span", { class: "group last" }, this.fit, this.keys)),
      make("div", { class: "inspector" }, this.subject, this.label, this.join, this.reverse, this.remove, this.hint),
      this.board,
      this.answer,
    );
  }

  // Puts the caret in the name or the weight. `typed` is a first character that the user has already pressed.
  editField(typed) {
    if (this.label.hidden) return;
    this.field.focus();
    if (typed) this.field.value = typed;
    else this.field.select();
  }

  render() {
    const { graph, history, tool, root } = this.editor;
    for (const [name, button] of Object.entries(this.tools)) button.setAttribute("aria-pressed", name === tool);
    for (const part of [...Object.values(this.tools), this.fit, this.keys, this.board, this.answer]) part.hidden = !!graph.large;
    this.undo.disabled = !history.past.length;
    this.redo.disabled = !history.future.length;
    this.invitation.hidden = graph.nodes.length > 0;
    root.dataset.tool = tool;
    root.classList.toggle("large", !!graph.large);
    root.setAttribute("aria-busy", !!history.awaited);
    this.#renderSelection();
    this.#renderAnswer();
  }

  #renderSelection() {
    const { graph, tool, notice, selection: { nodes, arcs: keys, chosen } } = this.editor;
    const arcs = graph.arcs.filter((arc) => keys.includes(arcKey(arc)));
    const count = nodes.length + arcs.length;
    const noun = graph.undirected ? "edge" : "arc";
    const several = [nodes.length && counted(nodes.length, "node"), arcs.length && counted(arcs.length, noun)];
    const one = () => (nodes.length ? `Node ${nodes[0]}` : arcName(graph, arcs[0]));
    setText(this.subject, count === 1 ? one() : several.filter(Boolean).join(", "));
    this.subject.hidden = this.remove.hidden = !count;
    this.label.hidden = !arcs.length && nodes.length !== 1;
    this.reverse.hidden = !arcs.length || graph.undirected;
    this.join.hidden = nodes.length !== 2;
    setText(this.fieldName, arcs.length ? "Weight" : "Name");
    if (!this.typing) {
      const weights = new Set(arcs.map((arc) => arc.weight));
      this.field.value = arcs.length ? (weights.size === 1 ? arcs[0].weight : "") : (nodes[0] ?? "");
      this.field.placeholder = weights.size > 1 ? "mixed" : "";
    }
    const nextStep = arcs.length ? "Type a number to set the weight." : tool === "draw" && !chosen ? "Drag from a node to add an arc." : "";
    setText(this.hint, notice || graph.large || (count ? nextStep : TOOL_HINTS[tool]));
    this.hint.classList.toggle("refusal", !!notice);
  }

  #renderAnswer() {
    const { answer, answerIsCurrent } = this.editor;
    setText(this.value, answer.value);
    setText(this.sentence, answer.sentence);
    this.answer.classList.toggle("stale", !answerIsCurrent);
  }

  get typing() {
    return this.#pending !== null;
  }

  #enterField() {
    const [edit, untouched] = [this.editor.fieldEdit(), this.field.value];
    this.#pending = (text) => !text || text === untouched || edit(text);
  }

  #fieldKey(event) {
    if (event.isComposing || (event.key !== "Enter" && event.key !== "Escape")) return;
    event.preventDefault();
    if (event.key === "Enter" && !this.#pending(this.field.value)) return this.field.select();
    this.#pending = null;
    this.editor.notice = "";
    this.surface.focus({ preventScroll: true });
  }

  #leaveField() {
    const apply = this.#pending;
    this.#pending = null;
    apply?.(this.field.value);
    this.render();
  }
}
