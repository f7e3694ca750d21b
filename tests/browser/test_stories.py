"""The Walkthrough, Chain, Separating k-cut and Lesson pages."""

import re

from playwright.sync_api import expect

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
    page = visit("Walkthrough", sample="six-alphas")
    says(page, "The task")
    read = read_to_the_end(page)
    for words in ("σ = 40", "X′ = {w1, z1, z, x}", "D₂", "Contract to H", "costs 32", "μ = 24"):
        assert words in read
    says(page, "Remove 6 arcs of weight 24")
    for part in (".sentence", ".code [aria-current]", ".counter"):
        expect(page.locator(f".player {part}")).to_be_in_viewport(ratio=1)


def test_another_tuple_by_button_and_selector(visit):
    page = visit("Walkthrough", sample="six-alphas")
    page.get_by_role("radio", name="Winner").click()
    says(page, "The best of this tuple")
    says(page, "at 24")
    page.get_by_role("radio", name="Liveliest").click()
    says(page, "here x in the first set only, y in")
    select(page, "x", "x = y")
    says(page, "x = y in the first set only, y = x")
    select(page, "z", "z1")
    says(page, "z = z1 in both")
    press(page, "Forward")
    page.reload()
    says(page, "must hold {z1, y}")
    rerun_by(page, "Step (x) in full: the chain of this tuple's H")
    expect(page).to_have_url(re.compile("Chain"))
    says(page, "Contract to H")


def test_the_chain_points_to_long_chain_and_steps_through_it(visit):
    page = visit("Chain")
    expect(page.get_by_text("It reuses the letters X, Y, Z, S and T")).to_be_visible()
    rerun_by(page, "Open a long chain")
    says(page, "hold t but not s")
    read = read_to_the_end(page)
    assert "Z costs 41, less than Y's 42" in read
    assert read.count("Uncrossing") == 4
    says(page, "for only 41 in place of 60")
    click_node(page, "a")
    says(page, "hold t but not a")


def test_stepping_through_figure_2(visit):
    page = visit("Separating_k-cut")
    says(page, "each arc becomes an edge")
    rerun_by(page, "Open an undirected sample")
    says(page, "with 0 and 33 in different parts")
    read = read_to_the_end(page)
    for words in ("Merge s and t", "γ = 3", "has 19 cuts", "3 + 22 = 25", "γ* = 24"):
        assert words in read
    says(page, "c = 3 is at most 2γ = 6")
    page.get_by_label("Go to cut").fill("12")
    page.keyboard.press("Enter")
    says(page, "Cut 12 of 19")
    click_node(page, "16")
    says(page, "with 16 and 33 in different parts")
