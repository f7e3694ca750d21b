"""Time the Walkthrough in Chromium on large random graphs: python -m benchmarks.pictures"""

import os
import shutil
import statistics
import tempfile
import time
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

from benchmarks.server import serving
from benchmarks.tables import heading, row, show
from bicut import formats
from bicut.examples.generators import random_digraph

SIZES = ((100, 800), (1_000, 8_000), (5_000, 30_000))
# Reading a pixel back makes the canvas finish its drawing.
_STEPS = """async ({ player }, view) => {
  const context = player.stage.element.querySelector("canvas").getContext("2d"), times = [];
  player.setView(view);
  for (let index = 0; index < player.count; index++) {
    await new Promise((resolve) => setTimeout(resolve, 100));
    const start = performance.now();
    player.seek(index);
    player.stage.network.redraw();
    context.getImageData(0, 0, 1, 1);
    times.push((performance.now() - start) / 1000);
  }
  return times;
}"""


def _first_picture(page: Page, address: str, file: Path) -> tuple[float, float]:
    """Return the seconds to upload and lay out a file, and from a click on Walkthrough to its picture."""
    page.goto(f"{address}/Graph")
    page.get_by_role("tab", name="File").click()
    page.locator("input[type=file]").wait_for(state="attached")
    start = time.perf_counter()
    page.locator("input[type=file]").set_input_files(file)
    page.locator(".st-key-current-graph", has_text=file.stem).wait_for()
    opened = time.perf_counter()
    page.get_by_role("link", name="Walkthrough").click()
    page.locator(".player", has_text="The task").wait_for()
    return opened - start, time.perf_counter() - opened


def main() -> None:
    path = os.environ.get("BICUT_CHROMIUM") or shutil.which("chromium")
    heading(
        "Nodes, arcs",
        "Upload",
        "First picture",
        *(f"A step in {view}: median, worst" for view in ("Nodes", "Matrix", "Sets")),
    )
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as folder, serving() as address:
        browser = playwright.chromium.launch(executable_path=path, args=["--disable-gpu"])
        page = browser.new_page(viewport={"width": 1366, "height": 768}, reduced_motion="reduce")
        page.goto(f"{address}/Walkthrough")
        page.locator(".player", has_text="The task").wait_for(timeout=60_000)
        for nodes, arcs in SIZES:
            file = Path(folder, f"random-{nodes}.csv")
            formats.write_file(random_digraph(nodes, arcs), file)
            first = _first_picture(page, address, file)
            steps = (page.locator(".player").evaluate(_STEPS, view) for view in ("nodes", "matrix", "sets"))
            row(
                f"{nodes:,}, {arcs:,}",
                *map(show, first),
                *(f"{show(statistics.median(t))}, {show(max(t))}" for t in steps),
            )


if __name__ == "__main__":
    main()
