// What pointing, tapping and dragging mean in a panel.
import { Gestures } from "../gestures.js";

/**
 * @typedef {import("../gestures.js").Hit} Hit
 * @typedef {import("../gestures.js").Drag} Drag
 * @typedef {import("./stages.js").Arc} Arc
 */

const PIXELS_IN_A_TICK = 9;
export const TUPLE_LETTERS = "xyzw";

/**
 * @param {import("./pane.js").PaneView} pane
 * @param {import("../stage.js").Stage} stage
 */
export function listenToPane(pane, stage) {
  const { board } = pane;

  /** @param {Hit} hit */
  const nodesAt = ({ id, kind }) => (kind === "node" && board.graph?.nodesOf(pane.picture, id)) || [];
  /** @param {Hit} hit */
  const arcsAt = ({ id, kind }) => (kind === "arc" && board.graph?.arcsOf(pane.picture, id)) || [];
  /** @param {string | undefined} id */
  const loneNode = (id) => {
    const nodes = id ? (board.graph?.nodesOf(pane.picture, id) ?? []) : [];
    return nodes.length === 1 ? nodes[0] : undefined;
  };

  /**
   * An arrow or a bar may stand for many arcs. The heaviest is the one to drag.
   * @param {Hit} hit
   * @returns {Arc | undefined}
   */
  function arcAt(hit) {
    const { graph, host, levers, choices } = board;
    if (!graph) return undefined;
    /** @param {number} arc */
    const weight = (arc) => Number(graph.total([arc]).top) / Number(graph.total([arc]).bottom);
    const arcs = arcsAt(hit)
      .sort((a, b) => weight(b) - weight(a) || a - b)
      .map((arc) => /** @type {Arc} */ ([graph.tails[arc], graph.heads[arc]]));
    /** @param {Arc | null} other */
    const among = (other) => other && arcs.some((arc) => board.isSameArc(arc, other));
    return [choices.arc, ...(host.live ? arcs : levers.map((lever) => lever.arc))].find(among) ?? undefined;
  }

  /**
   * @param {Arc} arc
   * @returns {Drag}
   */
  function weighing(arc) {
    let started = false;
    return {
      move({ dx, dy }) {
        if (!started) board.choose(arc);
        started = true;
        board.strip.pull(Math.round((dx - dy) / PIXELS_IN_A_TICK));
      },
      drop: () => board.strip.release(),
      cancel: () => board.strip.cancel(),
    };
  }

  /**
   * @param {number} letter
   * @returns {Drag}
   */
  function placing(letter) {
    return {
      move: ({ point, node }) =>
        pane.preview({ carried: { text: TUPLE_LETTERS[letter], point }, selected: node ? [node] : [] }),
      drop(to) {
        const node = loneNode(to.node);
        pane.preview({});
        if (node !== undefined && node !== board.state?.tuple[letter]) board.act({ do: "place", letter, node });
        else if (to.node && node === undefined)
          board.warn("That stands for several nodes. Pick one from the list above.");
      },
      cancel: () => pane.preview({}),
    };
  }

  /**
   * @param {string} id
   * @param {number} tail
   * @returns {Drag}
   */
  function drawing(id, tail) {
    return {
      move: ({ point, node }) => pane.preview({ arrow: { tail: id, head: node, point } }),
      drop(to) {
        const head = loneNode(to.node);
        pane.preview({});
        if (head !== undefined && head !== tail) board.act({ do: "add", arc: [tail, head] });
        else if (to.node && head === undefined)
          board.warn("That stands for several nodes. Pick one from the list below.");
      },
      cancel: () => pane.preview({}),
    };
  }

  /** @param {Hit | null} hit */
  function point(hit) {
    if (!hit?.id) return board.point(null);
    const nodes = nodesAt(hit);
    pane.surface.title = nodes.length ? (board.graph?.listed(nodes) ?? "") : "";
    board.point({ id: hit.id, from: pane, ...(hit.kind === "arc" ? { arcs: arcsAt(hit) } : { nodes }) });
  }

  const client = {
    /** @param {Hit | null} hit */
    hover(hit) {
      const movable = hit?.kind === "node" && board.host.live && loneNode(hit.id) !== undefined;
      pane.surface.dataset.over = movable ? "node" : hit && arcAt(hit) ? "arc" : "";
      point(hit);
    },
    /** @param {Hit} hit */
    press(hit) {
      board.root.focus({ preventScroll: true }); // or the keys would still go to a field
      // A finger on a bar or on an arrow's line is more likely to be scrolling.
      if (hit.kind === "arc" && hit.event.pointerType === "touch" && !hit.label) return null;
      const [arc, node] = [arcAt(hit), hit.kind === "node" ? loneNode(hit.id) : undefined];
      if (arc) return weighing(arc);
      if (node === undefined || !board.host.live) return null;
      const letter = board.state?.tuple.indexOf(node) ?? -1;
      return letter < 0 || board.tools.drawing || hit.event.shiftKey ? drawing(hit.id, node) : placing(letter);
    },
    /** @param {Hit} hit */
    tap(hit) {
      const arc = arcAt(hit);
      if (arc) board.choose(arc);
      else point(hit);
    },
    /** @param {Hit} hit */
    doubleTap(hit) {
      if (hit.kind === "arc") board.strip.type();
      else pane.title.click();
    },
  };
  return new Gestures(stage, client, { pans: false });
}
