import json
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from bicut.examples import generators
from bicut.graph.document import GraphDocument
from tests.browser.helpers import click_node, select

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


def test_home_shows_a_solved_sample_and_opens_the_others(visit):
    page = visit()
    expect(sentence(page)).to_contain_text("total weight 2003")
    page.locator(".st-key-open-fan button").click()
    expect(page).to_have_url(re.compile("Walkthrough"))
    expect(page.locator(".st-key-current-graph")).to_contain_text("7 nodes, 20 arcs")


def test_the_papers_answer_is_set_against_the_optimum(visit):
    page = visit("Solve", sample="not-optimal")
    expect(sentence(page)).to_contain_text("The cheapest cut costs 8.")
    page.get_by_text("Exact", exact=True).click()
    expect(sentence(page)).to_contain_text("total weight 8")
    with page.expect_download() as download:
        page.get_by_role("button", name="Result as JSON").click()
    assert json.loads(Path(download.value.path()).read_text())["value"] == 8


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
    page = visit("Solve", document=generators.fan(120))
    page.get_by_role("button", name="Options").click()
    page.get_by_text("Try every tuple").click()
    page.keyboard.press("Escape")
    expect(page.get_by_text(re.compile(r"every tuple · best so far \d+ · lower bound 120"))).to_be_visible()
    page.get_by_role("button", name="Cancel").click()
    expect(sentence(page)).to_contain_text("stopped early")
    expect(page.get_by_role("button", name="Start again")).to_be_visible()


@pytest.mark.parametrize("path", ["", "Solve", "Walkthrough", "Chain", "Proof", "Tuples", "Separating_k-cut"])
def test_tiny_graphs_get_a_page_or_a_reason(visit, path):
    page = visit(path, document=GraphDocument(("a",), ()))
    expect(page.get_by_test_id("stAlert")).to_contain_text("nodes")
    select(page, "Sample", "Two nodes")
    expect(page.locator(".st-key-current-graph")).to_contain_text("2 nodes")
