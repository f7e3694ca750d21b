// The keyboard, and a clicker, which sends PageUp and PageDown, and F5 to start a talk.

const STEP_KEYS = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 };
const TAKES_ALL_KEYS = "textarea, [contenteditable], [role=grid], [role=listbox], [role=dialog], input[aria-expanded=true]";
// These leave PageUp and PageDown to the player, so that a clicker still works after a widget was used.
const TAKES_OTHER_KEYS = "input:not(.scrub), select, [role=slider], [role=tab], [role=radio], [role=radiogroup]";
// A widget that was merely clicked keeps the focus, but the keys are meant for the player.
const TAKES_KEYS_AFTER_A_CLICK = "input:not(.scrub, [type=radio], [type=checkbox], [role=combobox]), [role=slider]";

// Returns a function that stops listening.
export function listenForKeys(player) {
  let clicked = true;
  const onPointer = () => (clicked = true);
  const listener = (event) => {
    if (event.key === "Tab") clicked = false;
    if (!player.root.isConnected) return;
    const path = event.composedPath().filter((item) => item instanceof Element);
    const mine = path.includes(player.root) || player.presenting;
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
    const takers = event.key.startsWith("Page") ? TAKES_ALL_KEYS : `${TAKES_ALL_KEYS}, ${clicked ? TAKES_KEYS_AFTER_A_CLICK : TAKES_OTHER_KEYS}`;
    if (event.key.length === 1 && path[0]?.matches("[role=combobox]")) return;
    if (path.some((item) => item.matches(takers))) return;
    // A key pressed elsewhere on the page still counts, unless another canvas has the focus.
    if (!mine && (path.some((item) => item.matches(".bicut")) || !isInSight(player.root))) return;
    const action = actionFor(player, event.key, path[0]?.matches("button, a, summary") && (mine || !clicked));
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  };
  document.addEventListener("keydown", listener, true);
  document.addEventListener("pointerdown", onPointer, true);
  return () => {
    document.removeEventListener("keydown", listener, true);
    document.removeEventListener("pointerdown", onPointer, true);
  };
}

function isInSight(element) {
  const { top, bottom, height } = element.getBoundingClientRect();
  return Math.min(bottom, innerHeight) - Math.max(top, 0) > height / 3;
}

function actionFor(player, key, onButton) {
  if (key in STEP_KEYS && (player.count > 1 || player.host.ways?.length)) return () => player.stepBy(STEP_KEYS[key]);
  const presenting = player.presenting && {
    ArrowDown: () => player.stepBy(1),
    ArrowUp: () => player.stepBy(-1),
    F5: () => {}, // it would reload the page
    Escape: () => player.present(false),
    ...player.host.presenterKeys,
  };
  return {
    Home: () => player.seek(0),
    End: () => player.seek(player.count - 1),
    " ": onButton ? undefined : () => player.togglePlay(),
    a: () => player.setView(player.view === "sets" ? "nodes" : "sets"),
    c: () => player.setView("close"),
    n: () => player.setView("nodes"),
    m: () => player.setView("matrix"),
    s: () => player.setView("sets"),
    w: () => player.toggle("flow"),
    p: () => player.toggle("predicting"),
    r: () => player.motion.play(),
    f: () => player.present(!player.presenting),
    ...presenting,
  }[key.length === 1 ? key.toLowerCase() : key];
}
