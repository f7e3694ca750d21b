"""The Walkthrough, Chain, Separating k-cut and Lesson pages."""

import re
from itertools import pairwise

import pytest
from playwright.sync_api import expect

from bicut.graph.document import GraphDocument
from tests.browser.helpers import click_node, press, says, select, settled


def rerun_by(page, name):
    page.get_by_test_id("stMain").get_by_text(name, exact=True).locator("visible=true").first.click()
    settled(page)


def forward_to(page, title):
    for _ in range(40):
        if page.locator(".player .title").inner_text().startswith(title):
            return
        press(page, "Forward")
    raise AssertionError(f"no step is called {title}")


def read_to_the_end(page):
    """Step with the keyboard, and return every title and sentence."""
    forward, read = page.get_by_role("button", name="Forward", exact=True), []
    for _ in range(60):
        read.append(" ".join(page.locator(".player").get_by_role("status").inner_text().split()))
        if forward.is_hidden() or forward.is_disabled():
            return "\n".join(read)
        forward.press("ArrowRight")
    raise AssertionError("the story does not end")


def test_the_walkthrough_reaches_the_final_bicut_within_one_screen(visit):
    page = visit("Walkthrough")
    says(page, "The task")
    read = read_to_the_end(page)
    for words in ("σ = 40", "X′ = {w1, z1, z, x}", "D₂", "Contract to H", "costs 32", "μ = 24"):
        assert words in read
    says(page, "Remove 6 arcs of weight 24")
    for part in (".sentence", ".code [aria-current]", ".counter"):
        expect(page.locator(f".player {part}")).to_be_in_viewport(ratio=1)


def test_another_tuple_by_button_selector_and_click(visit):
    page = visit("Walkthrough")
    rerun_by(page, "Winning tuple")
    says(page, "Step 3: guess four nodes")
    forward_to(page, "The best of this tuple")
    says(page, "at 24")
    rerun_by(page, "Instructive tuple")
    says(page, "x = x in the first set only, y = y")
    select(page, "x", "x = y")
    says(page, "x = y in the first set only, y = x")
    page.get_by_role("radio", name="z", exact=True).click()
    settled(page)
    click_node(page, "z1")
    says(page, "z = z1 in both")
    press(page, "Forward")
    page.reload()
    says(page, "must hold {z1, y}")
    rerun_by(page, "Step (x) in full: the chain of this tuple's H")
    expect(page).to_have_url(re.compile("Chain"))
    says(page, "Contract to H")


def test_the_chain_points_to_long_chain_and_steps_through_it(visit):
    page = visit("Chain")
    expect(page.get_by_text("Fig. 1 reuses the letters X, Y, Z, S and T")).to_be_visible()
    rerun_by(page, "Open long-chain")
    says(page, "hold t but not s")
    read = read_to_the_end(page)
    assert "Z costs 41, less than Y's 42" in read
    assert read.count("Uncrossing") == 4
    says(page, "for only 41 in place of 60")
    click_node(page, "a")
    says(page, "hold t but not a")


def test_a_round_of_a_long_chain_opens_on_request(visit):
    nodes = tuple(f"v{i}" for i in range(30))
    arcs = [arc for u, v in pairwise(nodes) for arc in ((u, v, 1), (v, u, 9))]
    page = visit("Chain", document=GraphDocument(nodes, tuple(arcs), terminals={"s": "v0", "t": "v29"}))
    page.get_by_label("Round in full").fill("12")
    page.keyboard.press("Enter")
    says(page, "Round 12: the cheapest set that nests")


def test_stepping_through_figure_2(visit):
    page = visit("Separating_k-cut")
    says(page, "each arc becomes an edge")
    rerun_by(page, "Open an undirected sample")
    says(page, "with 0 and 33 in different parts")
    read = read_to_the_end(page)
    for words in ("Merge s and t", "γ = 3", "has 19 cuts", "3 + 22 = 25", "γ* = 24"):
        assert words in read
    says(page, "here 3 ≤ 6")
    page.get_by_label("Go to cut").fill("12")
    page.keyboard.press("Enter")
    says(page, "Cut 12 of 19")
    click_node(page, "16")
    says(page, "with 16 and 33 in different parts")


@pytest.mark.parametrize(("sample", "words"), [("two-nodes", "weight 5"), ("fork", "With no arc removed")])
def test_the_walkthrough_needs_no_tuple(visit, sample, words):
    page = visit("Walkthrough", sample=sample)
    says(page, "The task")
    assert "No tuple to try" in read_to_the_end(page)
    says(page, words)


def test_the_lesson_runs_from_home_to_its_end_and_leaves_the_graph_alone(visit):
    page = visit(sample="path")
    page.get_by_role("button", name="Start the ten-minute lesson").click()
    says(page, "Everyone reaches everyone")

    def finish_chapter(words):
        assert words in read_to_the_end(page)
        player = page.locator(".player")
        title = player.get_attribute("aria-label")
        rerun_by(page, "Next chapter")
        expect(player).to_have_count(1)
        expect(player).to_have_attribute("aria-label", re.compile(f"^(?!{re.escape(title)}).+"))

    finish_chapter("β = 2")
    page.get_by_role("button", name="Arc a to e, weight 2").press("Enter")
    finish_chapter("Optimal!")
    finish_chapter("σ = 10 counts them twice")

    forward_to(page, "Predict X′")
    for node in "bed":
        click_node(page, node)
    press(page, "Check")
    says(page, "nodes to spare")
    click_node(page, "d")
    press(page, "Check")
    says(page, "Right.")
    finish_chapter("Step 1 paid 3")

    for words in (
        "costs 8, less than",
        "costs 12, less than",
        "costs 4, less than",
        "α₃ = 10",
        "Can you beat 10?",
    ):
        finish_chapter(words)
    expect(page.locator(".st-key-current-graph")).to_contain_text("A path")
    press(page, "Show an optimum")
    says(page, "That costs 2")
    select(page, "Sample", "Not optimal")
    says(page, "Click arcs")
    press(page, "Show an optimum")
    says(page, "beats the algorithm's 10")
