// The keyboard: everything that the pointer can do.
import { distanceBetween, stepFrom } from "../../../render/web/curves.js";
import { arcKey, findNode, withMoved } from "./edits.js";

export const SHORTCUT_HELP = [
  ["N", "add a node, with an arc to it from the selected node"],
  ["← →", "select the previous or next node"],
  ["↑ ↓", "select the previous or next arc"],
  ["Space", "keep this selected while you pick more"],
  ["A", "add an arc between two selected nodes"],
  ["Enter", "rename a node, or set a weight"],
  ["R", "reverse"],
  ["Delete", "delete"],
  ["Shift + arrows", "move the selected nodes"],
  ["Shift + click or drag", "select several, or move a node"],
  ["Ctrl + A, Esc", "select everything, or nothing"],
  ["Ctrl + Z, Ctrl + Y", "undo, redo"],
  ["+ − F, Ctrl + wheel", "zoom in, zoom out, fit"],
];

const NUDGES = { ArrowLeft: [-20, 0], ArrowRight: [20, 0], ArrowUp: [0, -20], ArrowDown: [0, 20] };

export function listenToKeys(editor, signal) {
  let kept = { nodes: [], arcs: [] };
  let cursor = {};

  const browse = (kind, step) => {
    const items = kind === "nodes" ? editor.graph.nodes.map((node) => node.id) : editor.graph.arcs.map(arcKey);
    if (!items.length) return;
    const { selection } = editor;
    const still = (name) => kept[name].filter((item) => selection[name].includes(item));
    kept = { nodes: still("nodes"), arcs: still("arcs") };
    const at = items.indexOf(selection[kind].includes(cursor[kind]) ? cursor[kind] : selection[kind].at(-1));
    cursor = { [kind]: items.at((Math.max(at, step > 0 ? -1 : 0) + step) % items.length) };
    editor.select({ ...kept, [kind]: [...new Set([...kept[kind], cursor[kind]])] });
  };
  const addNode = () => {
    const [tail] = editor.selection.nodes.length === 1 ? editor.selection.nodes : [];
    editor.addNode(roomNear(editor.graph, findNode(editor.graph, tail) ?? editor.lens.position(editor.stage.network.getViewPosition())), tail);
    editor.keepInView();
  };
  const zoom = (factor) => editor.stage.network.moveTo({ scale: editor.stage.network.getScale() * factor });
  const actions = new Map(Object.entries({
    arrowleft: () => browse("nodes", -1),
    arrowright: () => browse("nodes", 1),
    arrowup: () => browse("arcs", -1),
    arrowdown: () => browse("arcs", 1),
    " ": () => (kept = editor.selection),
    n: addNode,
    a: () => editor.joinSelected(),
    r: () => editor.reverseSelected(),
    f: () => editor.fit(),
    "+": () => zoom(1.25),
    "=": () => zoom(1.25),
    "-": () => zoom(0.8),
    enter: () => editor.bars.editField(),
    f2: () => editor.bars.editField(),
    delete: () => editor.deleteSelected(),
    backspace: () => editor.deleteSelected(),
    escape: () => editor.select(),
  }));

  editor.stage.element.addEventListener("keydown", (event) => {
    const key = event.key.toLowerCase();
    const { graph, selection } = editor;
    if (event.ctrlKey || event.metaKey || event.altKey) {
      if (key !== "a") return;
      editor.select({ nodes: graph.nodes.map((node) => node.id), arcs: graph.arcs.map(arcKey) });
    } else if (event.shiftKey && NUDGES[event.key]) {
      editor.change(() => withMoved(graph, selection.nodes, ...NUDGES[event.key]));
    } else if (/^[\d.]$/.test(key) && selection.arcs.length) {
      editor.bars.editField(key);
    } else if (actions.has(key)) {
      actions.get(key)();
    } else {
      return;
    }
    event.preventDefault();
  });

  // Undo works anywhere on the page, except where the user is typing.
  document.addEventListener("keydown", (event) => {
    const key = event.key?.toLowerCase();
    const typing = event.composedPath()[0].matches?.("input:not([type=radio], [type=checkbox]), textarea");
    if (typing || !(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y")) return;
    event.preventDefault();
    editor.travel(key === "y" || event.shiftKey ? "redo" : "undo");
  }, { signal, capture: true });

  // Streamlit cannot see that a field in a component has the focus, and would take R and C as its own keys.
  for (const type of ["keydown", "keyup"]) editor.root.addEventListener(type, (event) => event.stopPropagation());
}

function roomNear(graph, centre) {
  for (let step = 0; ; step++) {
    const point = stepFrom(centre, step * 2.4, step && 130 + 12 * Math.sqrt(step));
    if (graph.nodes.every((node) => distanceBetween(node, point) > 110)) return point;
  }
}
