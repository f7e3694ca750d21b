import json
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from bicut.examples import generators, samples
from bicut.formats import share_link
from bicut.graph.document import GraphDocument
from tests.browser.helpers import click_node, press, select, settled

AWKWARD = (
    "<img src=x>",
    "$x$",
    "[a](b)",
    "=1+1",
    ":red[r] :smile: :material/home:",
    "**b** www.example.org a->b",
)


def sentence(page):
    return page.locator(".sentence").first


def test_the_papers_answer_is_set_against_the_optimum(visit):
    page = visit("Solve", sample="not-optimal")
    expect(sentence(page)).to_contain_text(re.compile("total weight 8.*paper's method gives 10"))
    page.get_by_text("Paper", exact=True).click()
    expect(sentence(page)).to_contain_text("The cheapest cut costs 8.")
    with page.expect_download() as download:
        page.get_by_role("button", name="Result as JSON").click()
    assert json.loads(Path(download.value.path()).read_text())["value"] == 10


def test_each_problem_with_terminals_by_click_and_by_list(visit):
    page = visit("Solve", sample="six-alphas")
    select(page, "Problem", "{s,t}-bicut")
    click_node(page, "w1")
    click_node(page, "z2")
    expect(sentence(page)).to_contain_text("w1 and z2 cannot reach each other")
    select(page, "Problem", "(s,r,t)-linear-3-cut")
    select(page, "r", "x")
    expect(sentence(page)).to_contain_text("w1 cannot reach x or z2")
    select(page, "Problem", "(s,∗,t)-linear-3-cut")
    select(page, "s", "z2")
    expect(sentence(page)).to_contain_text(re.compile("z2 cannot reach .* or w1"))
    select(page, "Problem", "{s,t}-separating k-cut")
    page.reload()
    expect(sentence(page)).to_contain_text("3 parts, with z2 and w1 apart")


def click_arc(page, tail, head):
    """Click the middle one of the points at which the first player finds an arc."""
    point = page.locator(".player").evaluate(
        """({ player: { graph, stage } }, ends) => {
            const id = ends.map(name => `n${graph.names.indexOf(name)}`).join("-");
            const box = stage.element.getBoundingClientRect(), hits = [];
            for (let x = 0; x < box.width; x += 12)
                for (let y = 0; y < box.height; y += 12)
                    if (stage.arcAt(stage.network.DOMtoCanvas({ x, y }))?.id === id)
                        hits.push([box.left + x, box.top + y]);
            return hits[hits.length >> 1];
        }""",
        [tail, head],
    )
    page.mouse.click(*point)
    settled(page)


def test_from_a_list_to_protections_and_a_ranking_that_travel_in_a_link(visit, new_page):
    page = visit("Solve", sample="river-towns")
    page.get_by_role("button", name="Among all nodes").click()
    page.get_by_role("button", name="Pick in the picture").click()
    expect(sentence(page)).to_contain_text("The list is empty")
    for town in ("Aldmere", "Larkow", "Corvath", "Larkow"):
        click_node(page, town)
    press(page, "Done picking")
    expect(sentence(page)).to_contain_text("total weight 6. Then Aldmere and Corvath")
    expect(page.get_by_text("25 of the 45 pairs")).to_be_attached()
    settled(page)
    click_arc(page, "Gorsey", "Dunlea")
    expect(page.get_by_text("β: 6 → 11")).to_be_visible()
    page.get_by_role("button", name="Undo").click()
    expect(sentence(page)).to_contain_text("total weight 6")
    select(page, "Protect an arc", "Brackwen → Millon")
    expect(page.get_by_test_id("stVegaLiteChart")).to_be_attached()

    page.get_by_role("button", name="Top cut").click()
    page.get_by_label("How many of the cheapest cuts to list", exact=True).fill("4")
    page.keyboard.press("Enter")
    expect(page.get_by_text("These are the 4 cheapest")).to_be_attached()
    page.keyboard.press("Escape")
    page.get_by_role("combobox", name="Cut to draw").click()
    page.get_by_role("option", name="No. 3").click()
    expect(page.locator(".player")).to_contain_text("No. 3 of the ranking")
    told = sentence(page).inner_text()
    with page.expect_download() as download:
        page.get_by_role("button", name="GraphML").click()
    assert Path(download.value.path()).read_text().count('<data key="protected">true') == 1

    page.get_by_role("button", name="Share").click()
    link = page.get_by_label("Share link")
    expect(link).to_have_value(re.compile("#share="))
    other = new_page()
    other.goto(link.input_value())
    expect(sentence(other)).to_have_text(told)
    expect(other.get_by_role("button", name="Among 2 nodes")).to_be_visible()


def test_a_closed_menu_does_not_bring_back_the_last_graphs_choice(visit):
    page = visit("Solve", "river-towns")
    page.get_by_role("button", name="Top cut").click()
    page.get_by_label("How many of the cheapest cuts to list", exact=True).fill("4")
    page.keyboard.press("Enter")
    expect(page.get_by_text("These are the 4 cheapest")).to_be_attached()
    page.keyboard.press("Escape")
    select(page, "Sample", "The fan")
    page.get_by_text("Exact", exact=True).click()
    settled(page)
    expect(page.get_by_role("button", name="Top cut")).to_be_visible()


def test_a_cut_arc_is_protected_from_the_list_of_an_arrow(visit):
    page = visit("Solve", "river-towns")
    press(page, "Sets")
    page.locator(".player").evaluate(
        "({ player }) => player.explorer.open(player.stage.picture.links.find(one => one.style === 'cut').id)"
    )
    page.locator(".drawer li button").first.click()
    expect(page.get_by_text("β: 2 →")).to_be_visible()


def test_protecting_until_nothing_can_be_cut_and_choices_that_no_longer_fit(server, page):
    stale = {"protect": [["a", "b"], ["a", "gone"], 7], "among": ["a", {}, "gone"], "top": -4, "rank": 9}
    page.goto(f"{server}/Solve#share={share_link.pack(samples.load('two-nodes'), stale)}")
    expect(page.locator(".player")).to_contain_text("Nothing can be cut any more")
    expect(page.get_by_text("β: 5 → ∞")).to_be_visible()
    page.get_by_role("button", name="Undo").click()
    expect(sentence(page)).to_contain_text("total weight 5")


def test_beta_zero_offers_the_largest_component_and_names_stay_text(visit):
    core = (("a", "b", 2), ("b", "a", 3))
    for pair in zip(AWKWARD[::2], AWKWARD[1::2], strict=True):
        arcs = (*core, *((name, "a", 1) for name in pair))
        page = visit("Solve", document=GraphDocument((*pair, "a", "b"), arcs, title=" ".join(pair)))
        for place in (page.get_by_test_id("stAlert"), page.locator(".st-key-current-graph")):
            assert all(name in place.inner_text().replace("\u2060", "") for name in pair)
            expect(place.locator("img, a, .katex")).to_have_count(0)
    page.get_by_role("button", name="Keep the largest strongly connected component (2 nodes)").click()
    expect(sentence(page)).to_contain_text("total weight 5")


def test_long_work_shows_its_bounds_and_can_be_cancelled(visit):
    page = visit("Solve", document=generators.clusters(samples.load("not-optimal"), 20))
    page.get_by_role("button", name="Options").click()
    page.get_by_text("Try every tuple").click()
    page.keyboard.press("Escape")
    expect(page.get_by_text(re.compile(r"every tuple · best so far \d+ · lower bound \d"))).to_be_visible()
    page.get_by_role("button", name="Cancel").click()
    expect(sentence(page)).to_contain_text("stopped early")
    expect(page.get_by_role("button", name="Start again")).to_be_visible()


@pytest.mark.parametrize("path", ["", "Solve", "Walkthrough", "Chain", "Proof", "Tuples", "Separating_k-cut"])
def test_tiny_graphs_get_a_page_or_a_reason(visit, path):
    page = visit(path, document=GraphDocument(("a",), ()))
    expect(page.get_by_test_id("stAlert")).to_contain_text("nodes")
    select(page, "Sample", "Two nodes")
    expect(page.locator(".st-key-current-graph")).to_contain_text("2 nodes")
