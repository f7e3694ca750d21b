"""Time dragging in the editor, in Chromium: python -m benchmarks.editor"""

import os
import shutil

from playwright.sync_api import Page, sync_playwright

from benchmarks.server import serving
from benchmarks.tables import heading, row, show
from bicut.examples.generators import random_digraph
from bicut.formats import share_link
from bicut.ui.editor.drawing import MOST_ARCS, MOST_NODES

SIZES = ((40, 130), (74, 300), (MOST_NODES, MOST_ARCS))
_MOVES = 60
_NODE = """({ editor: { stage, shown } }) => {
  const { x, y } = stage.network.canvasToDOM(shown.placeOf("7")), box = stage.element.getBoundingClientRect();
  return [box.left + x, box.top + y];
}"""
# Reading a pixel back makes the canvas finish its drawing.
_DRAG = """({ editor: { stage } }, [x, y, moves]) => {
  const context = stage.element.querySelector("canvas").getContext("2d");
  for (let move = 0; move < moves; move++) {
    const at = { clientX: x + 40 * Math.cos(move / 9), clientY: y + 40 * Math.sin(move / 9) };
    const mouse = { pointerId: 1, isPrimary: true, buttons: 1, bubbles: true, composed: true };
    stage.element.dispatchEvent(new PointerEvent("pointermove", { ...at, ...mouse }));
    context.getImageData(0, 0, 1, 1);
  }
}"""


def _drag(page: Page, tool: str, everything: bool = False) -> float:
    """Return the processor time of the page's main thread for one move of the pointer."""
    editor, device = page.locator(".editor"), page.context.new_cdp_session(page)
    device.send("Performance.enable", {"timeDomain": "threadTicks"})

    def spent() -> float:
        metrics = device.send("Performance.getMetrics")["metrics"]
        return float(next(one["value"] for one in metrics if one["name"] == "ThreadTime"))

    page.get_by_role("button", name=tool, exact=True).click()
    if everything:
        page.keyboard.press("Control+a")
    x, y = editor.evaluate(_NODE)
    page.mouse.move(x, y)
    page.mouse.down()
    start = spent()
    editor.evaluate(_DRAG, [x, y, _MOVES])
    seconds = spent() - start
    page.keyboard.press("Escape")
    page.mouse.up()
    return seconds / _MOVES


def main() -> None:
    path = os.environ.get("BICUT_CHROMIUM") or shutil.which("chromium")
    heading("Nodes, arcs", "Drawing an arc", "Moving a node", "Moving all")
    with sync_playwright() as playwright, serving() as address:
        browser = playwright.chromium.launch(executable_path=path, args=["--disable-gpu"])
        for nodes, arcs in SIZES:
            page = browser.new_page(viewport={"width": 1366, "height": 768})
            page.goto(f"{address}/Graph#share={share_link.pack(random_digraph(nodes, arcs), {})}")
            page.locator(".st-key-current-graph", has_text=f"{nodes} nodes").wait_for(timeout=120_000)
            page.locator(".editor .value", has_text="β").wait_for(timeout=120_000)
            times = _drag(page, "Draw"), _drag(page, "Move"), _drag(page, "Move", everything=True)
            row(f"{nodes}, {arcs}", *map(show, times))
            page.close()


if __name__ == "__main__":
    main()
