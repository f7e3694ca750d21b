// What each gesture means on the Graph page. Drags hold names, since a new picture may arrive in the middle of one.
import { Gestures } from "../../../render/web/gestures.js";
import { nodeNear } from "../../../render/web/picking.js";
import { arcKey, withMoved } from "./edits.js";

export function listenToPointer(editor) {
  const { stage } = editor;
  const { element } = stage;
  let press = null;

  const itemOf = ({ id, point }) => {
    // A near miss picks the node, rather than put a new one on top of it.
    const near = id || nodeNear(stage, point, ((stage.picture.spots[0]?.r ?? 0) * stage.scale) / stage.spread);
    const arc = editor.shown.arcs.get(near);
    return { node: editor.shown.names.get(near), arc: arc && arcKey(arc) };
  };

  new Gestures(stage, {
    arcs: () => editor.shown.ends,
    hover(hit) {
      const item = hit ? itemOf(hit) : {};
      element.dataset.over = item.node !== undefined ? "node" : item.arc ? "arc" : "";
      editor.pointAt(item);
    },
    press(hit) {
      const { typing } = editor.bars;
      element.focus({ preventScroll: true });
      const adding = hit.event.shiftKey || hit.event.metaKey || hit.event.ctrlKey;
      const moving = adding || editor.tool === "move";
      press = { ...itemOf(hit), start: hit.point, adding, moving, typing };
      const drag = press.node !== undefined ? (moving ? moveNodes : drawArc) : moving ? selectBox : null;
      return drag && {
        move: (to) => editor.preview(drag(editor, press, to).preview),
        drop: (to) => (editor.preview(null), drag(editor, press, to).finish()),
        cancel: () => editor.preview(null),
      };
    },
    tap: () => tap(editor, press),
    doubleTap: () => (press.node !== undefined || press.arc) && !press.adding && editor.bars.editField(),
  });
  // The mouse events that follow a tap would take the focus back from the name or weight.
  element.addEventListener("mousedown", (event) => event.preventDefault());
}

function tap(editor, { node, arc, start, adding, moving, typing }) {
  const { nodes, arcs, chosen } = editor.selection;
  if (node === undefined && !arc) {
    // A click away from what the user has picked, or is typing in, only lets go of it.
    if (!moving && !chosen && !typing) editor.addNode(editor.lens.position(start));
    else if (!adding) editor.select();
    return;
  }
  const toggled = (items, item) =>
    item === undefined ? items : items.includes(item) ? items.filter((other) => other !== item) : [...items, item];
  editor.select({ nodes: toggled(adding ? nodes : [], node), arcs: toggled(adding ? arcs : [], arc) });
}

// Each kind of drag returns what to show meanwhile, and what to do if the pointer is let go here.

function drawArc(editor, { node: tail }, { node, point, inside }) {
  const head = editor.shown.names.get(node);
  const finish = () => (head === undefined ? editor.addNode(editor.lens.position(point), tail) : editor.addArc(tail, head));
  return { preview: { arrow: head === tail ? null : { tail, head, point } }, finish: () => inside && head !== tail && finish() };
}

function moveNodes(editor, { node, start }, { point }) {
  const nodes = editor.selection.nodes.includes(node) ? editor.selection.nodes : [node];
  const by = { x: point.x - start.x, y: point.y - start.y };
  const { x, y } = editor.lens.shift(by);
  return { preview: { moving: { nodes, by } }, finish: () => editor.change((graph) => withMoved(graph, nodes, x, y)) };
}

function selectBox(editor, { start, adding }, { point }) {
  const within = (place) => ["x", "y"].every((axis) => (place[axis] - start[axis]) * (place[axis] - point[axis]) <= 0);
  const boxed = editor.graph.nodes.map((node) => node.id).filter((id) => within(editor.shown.placeOf(id)));
  const held = new Set([...(adding ? editor.selection.nodes : []), ...boxed]);
  const selection = { nodes: [...held], arcs: editor.graph.arcs.filter((arc) => held.has(arc.tail) && held.has(arc.head)).map(arcKey) };
  return { preview: { band: [start, point], selection }, finish: () => editor.select(selection) };
}
