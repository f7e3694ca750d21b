"""Waiting for the app, and working its controls."""

import re

from playwright.sync_api import TimeoutError as Timeout
from playwright.sync_api import expect

ROOM_HOST = "lecture.test"  # stands for an address that phones reach; the browser maps it to 127.0.0.1


def settled(page):
    """Wait until the page's script has run to its end, and has not started again for a moment."""
    app = page.get_by_test_id("stApp")
    for _ in range(2):
        page.wait_for_timeout(250)
        expect(app).to_have_attribute("data-test-script-state", "notRunning")
    expect(page.get_by_test_id("stException")).to_have_count(0)


def expand(page, label):
    """Open an expander. A click inside one that is still growing can miss."""
    page.get_by_text(label).click()
    settled(page)
    box = page.locator("details", has_text=label).element_handle()
    page.wait_for_function("box => box.open && !box.getAnimations({ subtree: true }).length", arg=box)


def select(page, label, option):
    """Choose an option in one of Streamlit's lists."""
    box = (
        page.get_by_test_id("stSelectbox")
        .filter(has=page.get_by_text(label, exact=True))
        .first.locator("input")
    )
    choice = page.get_by_role("option", name=re.compile(f"^(. = )?{re.escape(option)}$"))
    for last in (False, False, True):  # a list closes by itself if the page moves under it
        box.click()
        box.fill(option)
        try:
            choice.click(timeout=10_000)
            break
        except Timeout:
            if last:
                raise
            box.blur()
    settled(page)


def click_node(page, name):
    """Click a node of the first player with the mouse."""
    player = page.locator(".player").first
    point = player.evaluate(
        """(element, name) => {
            const { stage } = element.player;
            const { x, y } = stage.network.canvasToDOM(stage.picture.spots.find(spot => spot.name === name));
            const box = stage.element.getBoundingClientRect();
            return [box.left + x, box.top + y];
        }""",
        name,
    )
    page.mouse.click(*point)
    if page.url.startswith("http"):
        settled(page)


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def says(page, text):
    expect(page.locator(".player").get_by_role("status")).to_contain_text(text)


def still(page, expression):
    """Evaluate an expression of `stage` once nothing moves."""
    player = page.locator(".player").first.element_handle()
    page.wait_for_function("({ player }) => !player.stage.moving", arg=player)
    return player.evaluate(f"({{ player: {{ stage }} }}) => {expression}")
