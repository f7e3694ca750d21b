"""Make the README's animation: python -m tools.animation docs/stages.gif. It needs Chromium on PATH."""

import io
import shutil
import sys

from PIL import Image
from playwright.sync_api import sync_playwright

from benchmarks.server import serving

SAMPLE = "shrinking-wins"


def main(target: str) -> None:
    pictures = []
    with sync_playwright() as playwright, serving() as address:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        page.goto(f"{address}/Stages?sample={SAMPLE}")
        page.locator(".st-key-stages-chart .mark-line").first.wait_for(state="attached", timeout=120_000)
        board, slider = page.locator(".stages"), page.get_by_label("Drag the weight")
        start, count = int(slider.input_value()), int(slider.get_attribute("max") or 0) + 1
        for tick in (*range(start, count), *range(count - 2, 0, -1), *range(start)):
            board.evaluate("({ board }, tick) => board.strip.hold(tick)", tick)
            shot = page.screenshot(clip={"x": 222, "y": 0, "width": 1144, "height": 768})
            pictures.append(Image.open(io.BytesIO(shot)).convert("RGB"))
    # One palette for all, so that the file stores only what changes.
    strip = Image.new("RGB", (pictures[0].width, pictures[0].height * len(pictures)))
    for at, picture in enumerate(pictures):
        strip.paste(picture, (0, at * picture.height))
    palette = strip.quantize(128, Image.Quantize.FASTOCTREE)
    first, *rest = (picture.quantize(palette=palette, dither=Image.Dither.NONE) for picture in pictures)
    waits = [2000, *[550] * len(rest)]
    first.save(target, save_all=True, append_images=rest, duration=waits, loop=0, optimize=True)


if __name__ == "__main__":
    main(sys.argv[1])
