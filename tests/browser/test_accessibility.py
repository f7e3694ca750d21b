"""axe-core on each page."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from bicut.ui.frame.navigation import PAGES

# Streamlit's own frame has no landmarks, and puts aria-expanded on the sidebar's section.
THEIRS = {"region", "landmark-one-main"}


@pytest.mark.parametrize("name", PAGES)
def test_axe_finds_nothing_of_ours(visit, name):
    dark = list(PAGES).index(name) % 2
    page = visit("" if name == "Home" else name.replace(" ", "_"), sample="growing-wins", dark=dark, step=4)
    if name not in ("Tuples", "Lab"):
        expect(page.locator(".bicut canvas").first).to_be_visible()
    options = {"resultTypes": ["violations"], "rules": {rule: {"enabled": False} for rule in THEIRS}}
    found = [
        (violation["id"], node["html"][:160])
        for violation in Axe().run(page, options=options).response["violations"]
        for node in violation["nodes"]
        if not (violation["id"] == "aria-allowed-attr" and "stSidebar" in node["html"])
    ]
    assert found == []
