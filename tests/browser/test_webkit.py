"""The main path in Safari's engine."""

import os

import pytest

from tests.browser import webkit
from tests.browser.tab import RIGHT

STEP_IN_ADDRESS = "new URLSearchParams(location.search).get('step')"
# 300 moves of the slider, three times what WebKit allows in changes of the address.
SCRUB = """Array.from({ length: 300 }, (_, move) => {
    const slider = find(".scrub");
    slider.value = Number(slider.min) + move % 5;
    return slider.dispatchEvent(new Event("input", { bubbles: true }));
}).length"""
SMALLEST_FIELD = """Math.min(...[find(".finder input"), find("[data-testid=stSelectbox] input")]
    .map(field => parseFloat(getComputedStyle(field).fontSize)))"""


@pytest.mark.skipif(
    not webkit.INSTALLED and not os.environ.get("CI"),
    reason="No WebKit: apt-get install webkit2gtk-driver xvfb xauth.",
)
def test_step_scrub_and_change_page(server, tmp_path):
    with webkit.running(tmp_path) as tab:
        tab.open(f"{server}/Walkthrough?sample=not-optimal&step=2")
        tab.wait_for("find('.counter')?.textContent.startsWith('2 /')")
        tab.type(RIGHT)
        tab.wait_for(f"{STEP_IN_ADDRESS} === '3'")
        line = "getComputedStyle(find('.sentence .term'))"
        assert tab.read(f"[{line}.textDecorationLine, {line}.textDecorationStyle]") == ["underline", "dotted"]

        tab.read(SCRUB)
        tab.wait_for("find('.counter').textContent.startsWith('5 /')")
        tab.wait_for(f"{STEP_IN_ADDRESS} === '5'")
        tab.read(SCRUB)
        tab.point(tab.middle("a[href$=Solve]"), pressed=True)
        tab.wait_for("find('.sentence')?.textContent.includes('total weight 8')")
        assert tab.read(f"[location.pathname, {STEP_IN_ADDRESS}]") == ["/Solve", None]

        tab.send("window/rect", width=600, height=860)
        tab.wait_for(f"{SMALLEST_FIELD} >= 16")

        tab.open(f"{server}/Stages?sample=not-optimal")
        tab.wait_for("find('.strip.solved') && find('.st-key-stages-chart .mark-line') && true")
        tab.type(RIGHT)
        tab.wait_for("find('.stages [role=status]').textContent.includes('went from')")
        assert tab.read("parseFloat(getComputedStyle(find('[aria-label=Weight]')).fontSize)") >= 16
