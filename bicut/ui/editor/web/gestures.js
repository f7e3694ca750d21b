// Mouse, pen and touch. A gesture that is not ours goes on to vis-network, which pans and pinches.
import { distanceBetween } from "../../../render/web/curves.js";
import { arcKey, withMoved } from "./edits.js";

const DOUBLE_TAP_MS = 400;
const MOST_HOVERED_ARCS = 300; // searching more on each move of the mouse would lag

export function listenToPointer(editor) {
  const { stage } = editor;
  const { element } = stage;
  let press = null;
  let lastTap = {};

  const itemAt = (point) => {
    const arc = !stage.nodeAt(point) && stage.arcAt(point);
    // A near miss picks the node, rather than put a new one on top of it.
    return arc ? { arc: arcKey(arc) } : { node: nodeNear(editor, point) };
  };
  const cancel = () => {
    press = null;
    editor.preview(null);
  };

  element.addEventListener("pointerdown", (event) => {
    if (!event.isPrimary) return cancel(); // a second finger means a pinch
    if (event.button !== 0) return;
    const { typing } = editor.bars;
    element.focus({ preventScroll: true });
    const start = stage.pointOf(event);
    const item = itemAt(start);
    const adding = event.shiftKey || event.metaKey || event.ctrlKey;
    const moving = adding || editor.tool === "move";
    const onNode = item.node !== undefined;
    const drag = onNode ? (moving ? moveNodes : drawArc) : moving ? selectBox : null;
    press = { ...item, start, adding, moving, typing, drag, x: event.clientX, y: event.clientY };
    if (!drag) return;
    event.stopPropagation();
    element.setPointerCapture(event.pointerId);
  }, { capture: true });

  element.addEventListener("pointermove", (event) => {
    if (!event.isPrimary) return;
    const point = stage.pointOf(event);
    if (!press) {
      const { node, arc } = editor.graph.arcs.length > MOST_HOVERED_ARCS ? { node: nodeNear(editor, point) } : itemAt(point);
      element.dataset.over = node !== undefined ? "node" : arc ? "arc" : "";
      return;
    }
    const slop = event.pointerType === "touch" ? 12 : 5;
    press.dragged ||= distanceBetween(press, { x: event.clientX, y: event.clientY }) > slop;
    if (press.dragged && press.drag) editor.preview(press.drag(editor, press, point).preview);
  });

  element.addEventListener("pointerup", (event) => {
    if (!press || !event.isPrimary) return;
    const ended = press;
    const outcome = ended.dragged && ended.drag?.(editor, ended, stage.pointOf(event));
    cancel();
    if (ended.dragged) {
      const { left, top, right, bottom } = element.getBoundingClientRect();
      const inside = left <= event.clientX && event.clientX <= right && top <= event.clientY && event.clientY <= bottom;
      if (outcome && (inside || ended.drag !== drawArc)) outcome.finish();
      return;
    }
    const again = event.timeStamp - lastTap.time < DOUBLE_TAP_MS && distanceBetween(ended, lastTap) < 12;
    lastTap = { ...ended, time: event.timeStamp };
    tap(editor, ended, again);
  });

  element.addEventListener("pointercancel", cancel);
  element.addEventListener("keydown", (event) => event.key === "Escape" && cancel());
  // The mouse events that follow a tap would take the focus back from the name or weight.
  element.addEventListener("mousedown", (event) => event.preventDefault());
}

function nodeNear({ graph }, point, reach = 36) {
  const near = graph.nodes.filter((node) => distanceBetween(node, point) < reach);
  return near.sort((a, b) => distanceBetween(a, point) - distanceBetween(b, point))[0]?.id;
}

function tap(editor, { node, arc, start, adding, moving, typing }, again) {
  const { nodes, arcs, chosen } = editor.selection;
  if (node === undefined && !arc) {
    // A click away from what the user has picked, or is typing in, only lets go of it.
    if (!moving && !chosen && !typing) editor.addNode(start);
    else if (!adding) editor.select();
    return;
  }
  const toggled = (items, item) =>
    item === undefined ? items : items.includes(item) ? items.filter((other) => other !== item) : [...items, item];
  editor.select({ nodes: toggled(adding ? nodes : [], node), arcs: toggled(adding ? arcs : [], arc) });
  if (again && !adding) editor.bars.editField();
}

// Each kind of drag returns what to show meanwhile, and what to do if the pointer is let go here.

function drawArc(editor, { node: tail }, point) {
  const head = nodeNear(editor, point, 44);
  return {
    preview: { arrow: head === tail ? null : { tail, head, point } },
    finish: () => head !== tail && (head === undefined ? editor.addNode(point, tail) : editor.addArc(tail, head)),
  };
}

function moveNodes(editor, { node, start }, point) {
  const nodes = editor.selection.nodes.includes(node) ? editor.selection.nodes : [node];
  const graph = withMoved(editor.graph, nodes, point.x - start.x, point.y - start.y);
  return { preview: { graph }, finish: () => editor.change(() => graph) };
}

function selectBox(editor, { start, adding }, point) {
  const within = (node, axis) => (node[axis] - start[axis]) * (node[axis] - point[axis]) <= 0;
  const boxed = editor.graph.nodes.filter((node) => within(node, "x") && within(node, "y")).map((node) => node.id);
  const nodes = [...new Set([...(adding ? editor.selection.nodes : []), ...boxed])];
  const arcs = editor.graph.arcs.filter((arc) => nodes.includes(arc.tail) && nodes.includes(arc.head)).map(arcKey);
  return { preview: { box: [start, point], selection: { nodes, arcs } }, finish: () => editor.select({ nodes, arcs }) };
}
