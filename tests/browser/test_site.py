"""The static site, from disk and from a subfolder of a plain server, and the player in a notebook."""

import re
from dataclasses import replace
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import nbformat
import networkx as nx
import pytest
from axe_playwright_python.sync_playwright import Axe
from nbclient import NotebookClient
from playwright.sync_api import expect

import bicut
from bicut.examples import samples
from bicut.site import build, folder
from bicut.story.lesson.chapters import CHAPTERS
from tests.browser.helpers import press, says
from tests.render.stories import AWKWARD, diamond


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """A small site, in the folder course/bicut of a server's root."""
    root = tmp_path_factory.mktemp("site") / "course" / "bicut"
    given = replace(diamond(AWKWARD[:4]).graph, title=f"Győr {AWKWARD[4]}")
    chapters = [at for at, one in enumerate(CHAPTERS) if one.name in ("bicut", "find", "play")]
    folder.write(root, build.site_files([given], ["motorway", "three-halves"], chapters=chapters, sheets=1))
    return root


def test_the_whole_site(site, new_page):
    for page in site.glob("*.html"):
        for target in re.findall(r'(?:href|src|"script")[=:]"([^"#]+)', page.read_text(encoding="utf-8")):
            assert target == "data:," or (site / target).is_file(), (page.name, target)

    page = new_page(viewport={"width": 390, "height": 844})
    page.goto((site / "index.html").as_uri())
    expect(page.frame_locator("iframe").get_by_role("figure", name="Candidates")).to_be_attached()
    expect(page.frame_locator("iframe").locator("header.top")).to_be_hidden()
    expect(page.get_by_role("heading", name="Győr")).to_have_text(f"Győr {AWKWARD[4]}")
    assert Axe().run(page).violations_count == 0
    page.get_by_role("link", name="Start the lesson").click()
    says(page, "Everyone reaches everyone")
    for part in (".surface", ".sentence", ".controls"):
        expect(page.locator(f".player {part}")).to_be_in_viewport(ratio=0.99)
    for key in ("End", "PageDown", "PageDown"):
        page.keyboard.press(key)
    expect(page).to_have_url(re.compile("#part=find&step=1"))
    press(page, "Show me")
    says(page, "That costs 301")
    page.get_by_role("link", name="Practice").click()
    says(page, "Predict X′")
    page.get_by_label("Part").select_option(index=1)
    says(page, "What is β(A, B)")
    page.get_by_role("link", name="Lab").click()
    page.get_by_role("link", name="Chain").click()
    says(page, "The task")

    handler = partial(SimpleHTTPRequestHandler, directory=site.parents[1])
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        page, address = new_page(), f"http://127.0.0.1:{server.server_port}/course/bicut/"
        fetched = set()
        page.on("request", lambda request: fetched.add(request.url.partition("#")[0]))
        page.goto(address + "index.html")
        expect(page.frame_locator("iframe").get_by_role("figure", name="Candidates")).to_be_attached()
        paths = [site / url.removeprefix(address) for url in fetched if url.startswith("http")]
        assert (
            sum(path.stat().st_size for path in paths) < 1_100_000
        )  # the other samples' pictures add 0.3 MB
        page.goto(address + "motorway-stages.html")
        expect(page.get_by_label("Weight", exact=True)).to_have_value("2000")
        page.get_by_role("button", name="Step 1 wins").click()
        expect(page.get_by_role("figure", name="Bicut")).to_contain_text("from Step 1")
        page.keyboard.press("4")
        press(page, "Its step in Walkthrough")
        says(page, "In D₂")
        page.goto(address + "gyor-script-walkthrough.html#step=6")
        says(page, "X′: a guess")
        page.evaluate("location.hash = 'step=7'")
        says(page, "Y′: a guess")
        server.shutdown()


def test_the_example_notebook_runs_and_its_players_are_independent(page):
    notebook = nbformat.read(samples.app_folder() / "docs" / "example.ipynb", 4)
    NotebookClient(notebook, timeout=300).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", ())]
    assert "Value 80 (optimal)" in outputs[0].text
    players = [output.data["text/html"] for output in outputs if "text/html" in output.get("data", {})]
    ring = bicut.trace(nx.cycle_graph([1, "1", (0, 0), 2.5], nx.DiGraph))
    players += [ring._repr_html_(), ring.stages()._repr_html_()]
    page.set_content("".join(players))
    first, second, third, stages = (page.frame_locator("iframe").nth(at) for at in range(4))
    first.get_by_role("slider", name="Step").fill("4")
    second.get_by_role("slider", name="Step").fill("5")
    expect(first.locator(".sentence")).to_contain_text("120")
    expect(second.locator(".sentence")).to_contain_text("x = North in the first set only")
    expect(third.locator(".sentence")).to_contain_text("these 4 nodes")
    stages.get_by_label("Drag the weight").fill("0")
    expect(stages.get_by_role("status")).to_contain_text("is gone")
