"""Paths that cross pages, sessions and servers."""

import os
import re

import pytest
from playwright.sync_api import expect

from bicut.examples import samples
from bicut.formats import share_link
from tests.browser.helpers import select, settled


def test_upload_a_file_and_step_to_the_final_bicut(visit, tmp_path):
    (tmp_path / "mine.csv").write_text(
        "from,to,cost\nAda,Eve,2\nBo,Ada,2\nCy,Ada,12\nDi,Cy,1\nEve,Bo,12\nEve,Di,2\n"
    )
    page = visit("Graph", sample="six-alphas")
    page.get_by_role("tab", name="File").click()
    page.locator("input[type=file]").set_input_files(tmp_path / "mine.csv")
    expect(page.locator(".st-key-current-graph")).to_contain_text("5 nodes, 6 arcs")
    page.get_by_role("link", name="Walkthrough").click()
    forward = page.get_by_role("button", name="Forward", exact=True)
    expect(page.locator(".counter")).to_contain_text("1 /")
    for _ in range(int(page.locator(".counter").inner_text().split("/")[1]) - 1):
        forward.click()
    expect(page.locator(".sentence")).to_contain_text(re.compile("Bo.*Cy|Cy.*Bo"))
    expect(page.locator(".sentence")).to_contain_text("reach")


def test_a_share_link_restores_everything_elsewhere(visit, new_page, serve):
    page = visit("Walkthrough", sample="growing-wins")
    select(page, "x", "f")  # which moves to the tuple, at step 5
    for _ in range(4):
        page.get_by_role("button", name="Forward", exact=True).click()
    expect(page.locator(".counter")).to_contain_text("9 /")
    said = page.locator(".sentence").inner_text()
    page.get_by_role("button", name="Share").click()
    expect(page.get_by_label("Share link")).to_have_value(re.compile(r"/Walkthrough\?step=9#share="))
    link = page.get_by_label("Share link").input_value()
    document, choices = share_link.unpack(link.partition("share=")[2])
    assert (document, choices["tuple"][0]) == (samples.load("growing-wins"), "f")

    elsewhere = serve(str(samples.app_folder() / "sample_graphs" / "fan.json"))
    opened, pasted = new_page(), new_page()
    opened.goto(re.sub("http://[^/]+", elsewhere, link))
    pasted.goto(elsewhere)
    expect(pasted.locator(".st-key-current-graph")).to_contain_text("7 nodes, 20 arcs")
    expect(pasted).to_have_url(re.compile("/Stages"))  # where a file given to `bicut app` opens
    settled(pasted)
    pasted.get_by_role("button", name="Share").click()
    pasted.get_by_label("Open a link from another machine").fill(link)
    pasted.keyboard.press("Enter")
    for other in (opened, pasted):
        expect(other.locator(".counter")).to_contain_text("9 /")
        expect(other.locator(".sentence")).to_have_text(said)


def test_visitors_keep_their_own_graphs_across_a_refresh(visit, new_page):
    first, second = visit("Solve", sample="cycle"), visit("Solve", on=new_page())
    first.get_by_role("link", name="Home").click()
    expect(first).to_have_url(re.compile(r"/\?g="))
    for page, size in ((first, "5 nodes"), (second, "8 nodes")):
        page.reload()
        expect(page.locator(".st-key-current-graph")).to_contain_text(size)


def test_the_first_visit_has_a_page_while_the_solver_compiles(new_page, serve, tmp_path):
    address = serve(env={**os.environ, "NUMBA_CACHE_DIR": str(tmp_path)})
    page = new_page()
    page.goto(address)
    expect(page.get_by_text("Preparing the solver")).to_be_visible()
    expect(page.locator(".st-key-open-fan button")).to_be_visible()


@pytest.mark.parametrize("path", ["Lesson", "Stages", "Graph"])
def test_a_picture_that_fails_to_load_says_so_and_comes_by_itself(visit, page, path):
    page.route("**/vis-network.min.js", lambda route: route.abort())
    visit(path, sample="cycle")
    notice = page.get_by_text("The picture has not arrived")
    expect(notice).to_be_in_viewport(ratio=1)
    expect(page.locator(".bicut").first).to_be_hidden()
    page.unroute("**/vis-network.min.js")
    expect(page.locator(".bicut canvas").first).to_be_visible()
    expect(notice).to_have_count(0)
    expect(page.locator(".bicut .sentence, .stages .strip.solved").first).not_to_be_empty()
