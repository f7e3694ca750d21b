// The drawing component: the selection, the commands, and the picture of the graph with its bicut.
import { make } from "../../../render/web/dom.js";
import { createStage } from "../../../render/web/stage.js";
import { Bars } from "./bars.js";
import { Refusal, arcKey, findArc, findNode, withArc, withDeleted, withName, withNode, withReversed, withWeight } from "./edits.js";
import { listenToPointer } from "./gestures.js";
import { EditHistory, sameValue } from "./history.js";
import { Scene, Shown, isEditOf } from "./scene.js";
import { listenToKeys } from "./shortcuts.js";

const EMPTY_GRAPH = { nodes: [], arcs: [], terminals: {}, undirected: false };
const MOST_WEIGHED = 40; // arcs at the selection that show their weights
const NARROW_BELOW = 500;

class Editor {
  tool = "draw";
  notice = "";
  // `chosen` is false when the selection is only what was drawn last.
  selection = { nodes: [], arcs: [], chosen: false };
  #preview = null;
  #pointed = {};
  #scene = null;
  #scenes = new WeakMap(); // of the graphs in the history, so that undo shows its picture at once
  #afresh = false; // whether to ask for a picture that is fitted anew
  #solved = EMPTY_GRAPH; // the graph that `answer` is about

  constructor(root) {
    this.root = root;
    this.surface = make("div", { class: "surface", tabindex: 0, role: "application", "aria-label": "Graph canvas" });
    this.bars = new Bars(this, this.surface);
    this.history = new EditHistory((edit) => this.#send(edit));
  }

  async start(data) {
    this.stage = await createStage(this.surface, data);
    this.stage.largestScale = 1.1;
    const gone = new AbortController();
    new ResizeObserver(() => (this.root.isConnected ? this.#suitCanvas() : gone.abort())).observe(this.root);
    addEventListener("pagehide", () => this.history.store(true), { signal: gone.signal });
    listenToKeys(this, gone.signal);
  }

  get graph() {
    return this.history.present;
  }

  get lens() {
    return this.#scene.lens;
  }

  get #canvas() {
    return this.root.clientWidth < NARROW_BELOW ? "narrow" : "wide";
  }

  get answerIsCurrent() {
    const shape = ({ nodes, arcs }) => [nodes.map((node) => node.id), arcs];
    return sameValue(shape(this.#solved), shape(this.graph));
  }

  receive(component) {
    const { graph, receipt, answer, limits, scene } = component.data;
    const [first, before, awaited] = [!this.component, this.#scene, this.history.awaited];
    Object.assign(this, { component, answer, limits });
    this.#solved = graph;
    const foreign = this.history.receive(graph, receipt);
    if (foreign) this.selection = { nodes: [], arcs: [], chosen: false };
    if (foreign || (awaited && awaited === receipt?.id && receipt.error)) this.notice = (awaited && receipt?.error) || "";
    if (first || !this.history.awaited) {
      this.#scenes.set(graph, (this.#scene = new Scene(scene, graph)));
      this.#afresh = false;
    }
    this.#render();
    if (first) listenToPointer(this);
    if (first || (before !== this.#scene && !scene.pinned && !this.#scene.agreesWith(before))) this.stage.fit();
    else if (foreign && !sameValue(before.graph.nodes, graph.nodes)) this.keepInView();
    this.#suitCanvas();
  }

  // The server draws an edit with the nodes where they are now, so that none moves from under the pointer.
  #send(edit) {
    const shown = this.#scene && !this.#afresh && new Shown(this.#scene, edit.graph);
    const places = shown ? edit.graph.nodes.map(({ id }) => shown.placeOf(id)).map(({ x, y }) => [x, y]) : null;
    const view = { canvas: this.#canvas, places, shrunk: this.#scene?.sent.shrunk ?? 0 };
    this.component.setStateValue("edit", { ...edit, ...view, visit: this.component.data.visit });
  }

  #suitCanvas() {
    if (!this.#scene || !this.root.clientWidth || this.history.awaited || this.graph.large) return;
    if (this.#scene.sent.canvas !== this.#canvas) this.#drawAfresh();
  }

  #drawAfresh() {
    this.#afresh = true;
    this.history.resend();
    this.bars.render();
  }

  fit() {
    this.stage.fit();
    if (this.#scene.sent.pinned || this.history.awaited) this.#drawAfresh();
  }

  // Applies an edit, and returns whether it was allowed.
  change(edit, selection = this.selection) {
    try {
      const graph = edit(this.graph);
      if (graph.nodes.length > this.limits.nodes || graph.arcs.length > this.limits.arcs) {
        throw new Refusal("The canvas is full. Add more in the table or as text.");
      }
      if (!sameValue(graph, this.graph)) this.#afresh = false;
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

  pointAt(item) {
    this.#pointed = item;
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
    const { sent } = this.#scene;
    this.#scene = new Scene({ ...sent, picture: sent.blank, labels: [], shrunk: 0 }, EMPTY_GRAPH);
    this.change(() => EMPTY_GRAPH);
    this.stage.fit();
  }

  travel(direction) {
    const [before, next] = [this.#scene, this.history[direction === "undo" ? "past" : "future"].at(-1)];
    const known = this.#scenes.get(next);
    if (known?.sent.canvas === this.#canvas) [this.#scene, this.#afresh] = [known, false];
    else if (next && !isEditOf(next, this.graph)) this.#afresh = true;
    this.history[direction]();
    this.select();
    if (this.#scene.agreesWith(before)) this.keepInView();
    else this.stage.fit();
  }

  // Fits the picture only if it has left the view or shrunk to a speck, since moving the camera disorients.
  keepInView() {
    const { network, element, picture } = this.stage;
    const inside = ({ x, y }) => x > 10 && y > 10 && x < element.clientWidth - 10 && y < element.clientHeight - 10;
    const [left, top, right, bottom] = picture.box;
    const speck = network.getScale() < 0.6 && network.getScale() * Math.max(right - left, bottom - top) < 0.6 * element.clientHeight;
    if (speck || !this.graph.nodes.every((node) => inside(network.canvasToDOM(this.shown.placeOf(node.id))))) this.stage.fit();
  }

  #render() {
    const keys = new Set(this.graph.arcs.map(arcKey));
    const nodes = this.selection.nodes.filter((id) => findNode(this.graph, id));
    const arcs = this.selection.arcs.filter((key) => keys.has(key));
    this.selection = { nodes, arcs, chosen: this.selection.chosen && nodes.length + arcs.length > 0 };
    this.bars.render();
    if (this.shown?.scene !== this.#scene || this.shown.graph !== this.graph) this.shown = new Shown(this.#scene, this.graph);
    Object.assign(this.stage, { picture: this.shown.picture, labels: this.shown.labels });
    this.#paint();
  }

  #paint() {
    const { graph, shown } = this;
    const { selection = this.selection, arrow, moving, band } = this.#preview ?? {};
    const pointed = this.#preview ? {} : this.#pointed;
    const [nodes, keys] = [new Set(selection.nodes), new Set(selection.arcs)];
    const arcs = keys.size ? graph.arcs.filter((arc) => keys.has(arcKey(arc))) : [];
    const near = graph.arcs.filter((arc) => nodes.has(arc.tail) || nodes.has(arc.head));
    const under = pointed.arc ? [findArc(graph, ...JSON.parse(pointed.arc))].filter(Boolean) : [];
    const weighed = [under, arcs, near].filter((some) => some.length <= MOST_WEIGHED).flat();
    const movedTo = ({ x, y }) => ({ x: x + moving.by.x, y: y + moving.by.y });
    const drawing = arrow && !findArc(graph, arrow.tail, arrow.head);
    const head = arrow?.head === undefined ? undefined : shown.nodeId(arrow.head);
    this.stage.preview({
      selected: [...selection.nodes.map((id) => shown.nodeId(id)), ...arcs.map((arc) => shown.arcId(arc)), ...(head ? [head] : [])],
      named: pointed.node === undefined ? [] : [shown.nodeId(pointed.node)],
      weights: new Map(weighed.map((arc) => [shown.arcId(arc), shown.weightOf(arc)])),
      moved: moving && new Map(moving.nodes.map((id) => [shown.nodeId(id), movedTo(shown.placeOf(id))])),
      arrow: drawing && { tail: shown.nodeId(arrow.tail), head, point: arrow.point, sign: "+" },
      band,
      undirected: graph.undirected,
    });
  }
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
