import re

from playwright.sync_api import expect

from tests.browser.helpers import select, settled


def test_switching_inequalities_and_step_x_moves_epsilon(visit):
    page = visit("Lab", sample="six-alphas")
    epsilon = page.get_by_test_id("stMetricValue").first
    expect(epsilon).to_contain_text("1/9")
    switch = page.get_by_test_id("stCheckbox").get_by_text("The choice of z")
    switch.click()
    expect(epsilon).to_contain_text("2/23")
    switch.click()
    expect(epsilon).to_contain_text("1/9")
    page.get_by_role("slider").press("Home")
    expect(epsilon).to_contain_text("2/9")

    page.get_by_text("The bound on this graph").click()
    expect(page.get_by_text(re.compile(r"9·μ = 216 ≤ \d+ ≤ 408 = 17·β"))).to_be_visible()
    page.get_by_text("Records", exact=True).click()
    expect(page.get_by_text("400/301")).to_be_visible()
    page.get_by_role("button", name="Open on the Chain page").click()
    expect(page.locator(".page-title")).to_contain_text("Chain")
    expect(page.locator(".st-key-current-graph")).to_contain_text("Fig. 1 is off by nearly 3/2")


def test_a_hunt_climbs_is_cancelled_and_a_find_opens_in_the_walkthrough(visit):
    page = visit("Lab", sample="six-alphas", view="hunt")
    select(page, "Goal", "Fig. 1 is at its worst")
    page.get_by_role("button", name=re.compile("Hunt$")).click()
    expect(page.get_by_text(re.compile(r"Best ratio so far: 1\.[1-4]"))).to_be_visible()
    expect(page.get_by_test_id("stVegaLiteChart")).to_be_visible()
    page.get_by_role("button", name="Cancel").click()
    expect(page.get_by_text("Cancelled after")).to_be_visible()
    expect(page.get_by_text("Under every tie rule Fig. 1 returns")).to_be_visible()
    settled(page)

    select(page, "Goal", "Step 1 fails")
    select(page, "Start from", "The current graph, keeping its arcs")
    page.get_by_role("button", name=re.compile("Hunt$")).click()
    page.get_by_role("button", name="Open in the Walkthrough").click()
    expect(page.locator(".page-title")).to_contain_text("Walkthrough")
    expect(page.locator(".st-key-current-graph")).to_contain_text(
        re.compile("Step 1 fails.*8 nodes, 18 arcs", re.DOTALL)
    )
    settled(page)
