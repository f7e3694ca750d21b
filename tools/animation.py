"""Make the README's animation: python tools/animation.py docs/walkthrough.gif. It needs Chromium on PATH."""

import io
import shutil
import sys

from PIL import Image
from playwright.sync_api import sync_playwright

from bicut import trace
from bicut.examples import samples
from bicut.render.painters import html
from bicut.story.walkthrough.outline import walkthrough_story

# The start of a step's title, and how many pictures its motion gets.
SCENES = {
    "Step 1: a first": 0,
    "X′": 0,
    "Y′": 0,
    "D₁": 4,
    "Contract": 9,
    "The best nested": 0,
    "Back from H": 7,
    "Candidate 4": 0,
    "The final": 14,
}


def main(target: str) -> None:
    graph = samples.load("motorway")
    story = walkthrough_story(trace(graph), graph)
    pictures, waits = [], []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1200, "height": 680}, reduced_motion="reduce")
        page.set_content(html.document(story))
        for title, count in SCENES.items():
            step = next(step for step, frame in enumerate(story.frames, 1) if frame.title.startswith(title))
            page.get_by_role("slider", name="Step").fill(str(step))
            for moment in [*(at / count for at in range(count)), 1]:
                if count:
                    page.get_by_role("slider", name="Motion").fill(f"{round(moment, 2):g}")
                shot = page.locator(".player").screenshot()
                pictures.append(Image.open(io.BytesIO(shot)).convert("RGB"))
                waits.append(1700 if moment == 1 else 200)
    # One palette for all, so that the file stores only what changes.
    strip = Image.new("RGB", (pictures[0].width, pictures[0].height * len(pictures)))
    for at, picture in enumerate(pictures):
        strip.paste(picture, (0, at * picture.height))
    palette = strip.quantize(96, Image.Quantize.FASTOCTREE)
    first, *rest = (picture.quantize(palette=palette, dither=Image.Dither.NONE) for picture in pictures)
    first.save(target, save_all=True, append_images=rest, duration=waits, loop=0, optimize=True)


if __name__ == "__main__":
    main(sys.argv[1])
