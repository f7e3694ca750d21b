// The drawing component: the selection, the commands, and the picture of the graph with its bicut.
import { make } from "../../../render/web/dom.js";
import { createStage } from "../../../render/web/stage.js";
import { Bars } from "./bars.js";
import { Refusal, arcKey, findArc, findNode, withArc, withDeleted, withName, withNode, withReversed, withWeight } from "./edits.js";
import { listenToPointer } from "./gestures.js";
import { EditHistory, sameValue } from "./history.js";
import { listenToKeys } from "./shortcuts.js";

const EMPTY_GRAPH = { nodes: [], arcs: [], terminals: {}, undirected: false };
const MOST_LABELLED_ARCS = 120;

class Editor {
  tool = "draw";
  notice = "";
  // `chosen` is false when the selection is only what was drawn last.
  selection = { nodes: [], arcs: [], chosen: false };
  #preview = null;
  #solved = EMPTY_GRAPH; // the graph that `answer` is about

  constructor(root) {
    this.root = root;
    this.surface = make("div", { class: "surface", tabindex: 0, role: "application", "aria-label": "Graph canvas" });
    this.bars = new Bars(this, this.surface);
    this.history = new EditHistory((edit) => this.component.setStateValue("edit", { ...edit, visit: this.component.data.visit }));
  }

  async start(data) {
    this.stage = await createStage(this.surface, data);
    this.stage.largestScale = 1.1;
    this.stage.network.on("afterDrawing", (ctx) => this.#paintBox(ctx));
    const gone = new AbortController();
    new ResizeObserver(() => this.root.isConnected || gone.abort()).observe(this.root);
    addEventListener("pagehide", () => this.history.store(true), { signal: gone.signal });
    listenToPointer(this);
    listenToKeys(this, gone.signal);
  }

  get graph() {
    return this.history.present;
  }

  get answerIsCurrent() {
    const shape = ({ nodes, arcs }) => [nodes.map((node) => node.id), arcs];
    return sameValue(shape(this.#solved), shape(this.graph));
  }

  receive(component) {
    const { graph, receipt, answer, limits } = component.data;
    const [first, before, awaited] = [!this.component, this.graph, this.history.awaited];
    Object.assign(this, { component, answer, limits });
    this.#solved = graph;
    const foreign = this.history.receive(graph, receipt);
    if (foreign) this.selection = { nodes: [], arcs: [], chosen: false };
    if (foreign || (awaited && awaited === receipt?.id && receipt.error)) this.notice = (awaited && receipt?.error) || "";
    this.#render();
    if (first || (foreign && !sameValue(before.nodes, graph.nodes))) this.stage.fit();
  }

  // Applies an edit, and returns whether it was allowed.
  change(edit, selection = this.selection) {
    try {
      const graph = edit(this.graph);
      if (graph.nodes.length > this.limits.nodes || graph.arcs.length > this.limits.arcs) {
        throw new Refusal("The canvas is full. Add more in the table or as text.");
      }
      this.history.commit(graph);
      [this.selection, this.notice] = [selection, ""];
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.notice = error.message;
    }
    this.#render();
    return !this.notice;
  }

  select({ nodes = [], arcs = [] } = {}) {
    [this.selection, this.notice] = [{ nodes, arcs, chosen: true }, ""];
    this.#render();
  }

  useTool(tool) {
    this.tool = tool;
    this.select();
  }

  preview(preview) {
    this.#preview = preview;
    this.#paint();
  }

  addNode(point, tail) {
    const graph = withNode(this.graph, point);
    const { id } = graph.nodes.at(-1);
    if (tail === undefined) this.change(() => graph, { nodes: [id], arcs: [] });
    else this.addArc(tail, id, graph);
  }

  addArc(tail, head, graph = this.graph) {
    const joined = withArc(graph, tail, head);
    this.change(() => joined, { nodes: [], arcs: [arcKey(findArc(joined, tail, head))] });
  }

  joinSelected() {
    if (this.selection.nodes.length === 2) this.addArc(...this.selection.nodes);
  }

  reverseSelected() {
    if (this.graph.undirected) return;
    const arcs = this.selection.arcs.map((key) => JSON.stringify(JSON.parse(key).reverse()));
    this.change((graph) => withReversed(graph, this.selection.arcs), { ...this.selection, arcs });
  }

  deleteSelected() {
    this.change((graph) => withDeleted(graph, this.selection.nodes, this.selection.arcs));
  }

  // Returns what typing into the field does for the present selection.
  fieldEdit() {
    const { nodes: [id], arcs, chosen } = this.selection;
    if (arcs.length) return (text) => this.change((graph) => withWeight(graph, arcs, text));
    return (text) => this.change((graph) => withName(graph, id, text), { nodes: [text.trim()], arcs, chosen });
  }

  clear() {
    this.tool = "draw";
    this.change(() => EMPTY_GRAPH);
    this.stage.fit();
  }

  travel(direction) {
    this.history[direction]();
    this.select();
    this.keepInView();
  }

  // Fits the picture only if it has left the view or shrunk to a speck, since moving the camera disorients.
  keepInView() {
    const { network, element, picture } = this.stage;
    const inside = ({ x, y }) => x > 10 && y > 10 && x < element.clientWidth - 10 && y < element.clientHeight - 10;
    const [left, top, right, bottom] = picture.box;
    const speck = network.getScale() < 0.6 && network.getScale() * Math.max(right - left, bottom - top) < 0.6 * element.clientHeight;
    if (speck || !this.graph.nodes.every((node) => inside(network.canvasToDOM(node)))) this.stage.fit();
  }

  #render() {
    const keys = new Set(this.graph.arcs.map(arcKey));
    const nodes = this.selection.nodes.filter((id) => findNode(this.graph, id));
    const arcs = this.selection.arcs.filter((key) => keys.has(key));
    this.selection = { nodes, arcs, chosen: this.selection.chosen && nodes.length + arcs.length > 0 };
    this.bars.render();
    this.#paint();
  }

  #paint() {
    const { graph = this.graph, selection = this.selection, arrow } = this.#preview ?? {};
    const { roles } = this.stage.look;
    // A bicut of an earlier graph stays for the moment that the next one takes, rather than flicker.
    const { A = [], B = [], cut = [] } = this.answer;
    const cutKeys = new Set(cut.flatMap(([tail, head]) => [arcKey({ tail, head }), graph.undirected && arcKey({ tail: head, head: tail })]));
    const crowded = graph.arcs.length > MOST_LABELLED_ARCS;
    const nodes = graph.nodes.map((node) => ({
      ...node,
      label: node.id,
      selected: selection.nodes.includes(node.id) || node.id === arrow?.head,
      halos: [A.includes(node.id) && roles.A, B.includes(node.id) && roles.B].filter(Boolean),
    }));
    const arcs = graph.arcs.map((arc) => {
      const selected = selection.arcs.includes(arcKey(arc));
      const near = selected || selection.nodes.includes(arc.tail) || selection.nodes.includes(arc.head);
      const style = cutKeys.has(arcKey(arc)) ? "cut" : crowded && !near ? "faint" : "plain";
      const label = style === "faint" ? "" : shortWeight(arc.weight);
      return { ...arc, style, label, selected, undirected: graph.undirected };
    });
    if (arrow && !findArc(graph, arrow.tail, arrow.head)) {
      if (arrow.head === undefined) nodes.push({ id: "", label: "+", ...arrow.point });
      arcs.push({ tail: arrow.tail, head: arrow.head ?? "", label: "", style: "flow", undirected: graph.undirected });
    }
    this.stage.show({ nodes, arcs });
  }

  #paintBox(ctx) {
    if (!this.#preview?.box) return;
    const [from, to] = this.#preview.box;
    ctx.save();
    ctx.fillStyle = ctx.strokeStyle = this.stage.colours.accent;
    ctx.lineWidth = 1 / this.stage.network.getScale();
    ctx.strokeRect(from.x, from.y, to.x - from.x, to.y - from.y);
    ctx.globalAlpha = 0.1;
    ctx.fillRect(from.x, from.y, to.x - from.x, to.y - from.y);
    ctx.restore();
  }
}

function shortWeight(text) {
  if (text === "inf") return "∞";
  const [top, bottom = 1] = text.split("/");
  return text.length <= 7 ? text : `≈${Number((top / bottom).toPrecision(4))}`;
}

// Streamlit calls this again whenever the data or the theme changes, so the editor lives on its element.
export default function (component) {
  let root = component.parentElement.querySelector(".editor");
  if (!root) {
    root = component.parentElement.appendChild(make("div", { class: "bicut editor", "aria-busy": true }));
    root.editor = new Editor(root);
    root.started = root.editor.start(component.data);
  }
  root.started.then(() => root.editor.receive(component));
}
