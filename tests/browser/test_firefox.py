"""The player and the editor in Firefox, with real mouse and key events."""

import shutil

import pytest

from tests.browser.firefox import running

FIREFOX = shutil.which("firefox-esr") or shutil.which("firefox")
ENTER, RIGHT = "\ue007", "\ue014"


@pytest.mark.skipif(not FIREFOX, reason="No Firefox: apt-get install firefox-esr.")
def test_step_and_draw(server, tmp_path):
    with running(FIREFOX, tmp_path) as tab:
        tab.open(f"{server}/Walkthrough?sample=six-alphas&step=8")
        tab.wait_for("find('.counter')?.textContent.startsWith('8 /')")
        tab.type(f"{RIGHT}m")
        tab.wait_for("new URLSearchParams(location.search).get('step') === '9'")
        assert tab.read("find('.views [aria-pressed=true]').textContent") == "Matrix"

        tab.open(f"{server}/Graph?sample=two-nodes")
        tab.wait_for("find('.editor .answer:not(.stale) .value')?.textContent")
        tab.point(tab.middle(".editor button[title^=Start]"), pressed=True)
        x, y = tab.middle(".editor .surface")
        left, right = (x - 120, y), (x + 120, y)
        tab.point(left, pressed=True)
        for tail, head, weight in ((left, right, "12"), (right, left, "30")):
            tab.point(tail, head, pressed=True)
            tab.type(weight + ENTER)
        tab.wait_for("find('.editor .answer:not(.stale) .value')?.textContent === 'β = 42'")
        assert tab.faults == []
