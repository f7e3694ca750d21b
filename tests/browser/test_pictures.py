"""Graphs that nobody placed by hand: on a screen, in exports, when large, and on a phone."""

from itertools import combinations

import pytest
from playwright.sync_api import expect

from bicut import render
from bicut.examples import generators
from bicut.graph.weights import to_text
from bicut.render.scene import View
from tests.browser.helpers import press, says, still
from tests.render.stories import diamond, large_story, unruly, walkthrough

PHONE = {"viewport": {"width": 390, "height": 844}, "is_mobile": True, "has_touch": True}
# A line's box is taller than its letters.
TEXT_BOXES = """[...document.querySelectorAll("text")].map(text => {
    const { left, top, right, bottom, height } = text.getBoundingClientRect();
    return { text: text.textContent, box: [left, top + 0.2 * height, right, bottom - 0.2 * height] };
})"""


def touching(labels):
    def meet(a, b):
        return a[0] < b[2] - 0.6 and b[0] < a[2] - 0.6 and a[1] < b[3] - 0.6 and b[1] < a[3] - 0.6

    return [(a["text"], b["text"]) for a, b in combinations(labels, 2) if meet(a["box"], b["box"])]


def on_screen(page, expression):
    """Return where a point of the picture is in the window."""
    point = still(page, f"stage.network.canvasToDOM({expression})")
    box = page.locator(".surface").bounding_box()
    return box["x"] + point["x"], box["y"] + point["y"]


@pytest.mark.parametrize(("count", "arcs"), [(16, 43), (40, 170), (150, 600)])
def test_no_text_of_an_export_touches_another_in_a_real_font(page, count, arcs):
    story = walkthrough(unruly(count, arcs, seed=count))
    for step, view in [(4, View.NODES), (13, View.NODES), (20, View.MATRIX), (20, View.SETS)]:
        page.set_content(render.to_bytes(story, ".svg", min(step, len(story.frames)), view).decode())
        labels = page.evaluate(TEXT_BOXES)
        assert len(labels) > 8
        assert touching(labels) == []


def test_the_screen_writes_each_planned_label_and_zooming_adds_more(page, play):
    play(walkthrough(unruly(16, 60, seed=3)), step=4)
    planned = still(page, "stage.picture.tags.filter(tag => !tag.spare).map(tag => tag.text)")
    assert [label["text"] for label in still(page, "stage.written")] == planned
    page.evaluate("document.querySelector('.player').player.stage.zoomBy(3)")
    written = still(page, "stage.written")
    assert len(written) > len(planned) + 10
    assert touching(written) == []


def test_pointing_gives_a_weight_and_a_name_in_full(page, play):
    play(walkthrough(graph := unruly(8, 24, seed=5)), step=2)
    page.mouse.move(*on_screen(page, "stage.picture.spots.find(spot => spot.id === 'n3')"))
    expect(page.locator(".tip")).to_have_text(graph.nodes[3])
    middle = "{ x: tag.x + (tag.dx ?? 0), y: tag.y + (tag.dy ?? 0), of: tag.of }"
    weight = f"stage.picture.tags.filter(tag => tag.ring).map(tag => ({middle}))[0]"
    ends = tuple(graph.nodes[int(end[1:])] for end in still(page, weight)["of"].split("-"))
    page.mouse.move(*on_screen(page, weight))
    exact = next(to_text(arc[2]) for arc in graph.arcs if arc[:2] == ends)
    expect(page.locator(".tip")).to_have_text(f"{ends[0]} → {ends[1]}: {exact}")


def test_a_large_graph_has_search_a_jump_to_the_cut_and_lists(page, play):
    story = large_story(1000)
    play(story, step=2)
    expect(page.get_by_role("button", name="Close-up")).to_have_attribute("aria-pressed", "true")
    press(page, "Forward")
    press(page, "Sets")
    page.mouse.click(*on_screen(page, "stage.picture.tags.find(tag => tag.text === '955 nodes')"))
    expect(page.locator(".drawer")).to_contain_text("955 nodes: outside")
    press(page, "Close the list")
    page.mouse.click(*on_screen(page, "stage.picture.tags.find(tag => tag.of === 'c0-c1')"))
    expect(page.locator(".drawer li").first).to_contain_text("→ v")

    page.get_by_label("Find a node").fill("v777")
    page.keyboard.press("Enter")
    assert still(page, "stage.spread") > 2
    assert "v777" in [label["text"] for label in still(page, "stage.written")]
    press(page, "To the cut")
    assert still(page, "[...stage.lit].filter(id => id.includes('-')).length") == len(
        story.frames[2].marks[0].arcs
    )
    press(page, "Fit")
    assert still(page, "stage.spread") == 1


@pytest.mark.parametrize("count", [1000, 5001])
def test_predict_works_at_any_size(page, play, count):
    story = large_story(count, sizes=(3,))
    play(story, step=2)
    press(page, "Predict")
    press(page, "Check")
    says(page, "Not yet.")
    for name in ("v0", "v1", "v2"):
        page.get_by_label("Find a node").fill(name)
        page.keyboard.press("Enter")
    press(page, "Invert")
    expect(page.locator(".quantities")).to_contain_text(f"{count - 3:,}")
    press(page, "Invert")
    press(page, "Check")
    says(page, "Right.")


def test_touch_pans_and_pinches(new_page, play):
    phone = new_page(**PHONE)
    play(diamond(), on=phone)
    touch = phone.context.new_cdp_session(phone)

    def gesture(fingers):
        for tick in range(9):
            points = [{"x": x + dx * tick, "y": y, "id": at} for at, (x, y, dx) in enumerate(fingers)]
            touch.send(
                "Input.dispatchTouchEvent",
                {"type": "touchMove" if tick else "touchStart", "touchPoints": points},
            )
        touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        return still(phone, "[stage.network.getViewPosition().x, stage.scale]")

    x, scale = still(phone, "[stage.network.getViewPosition().x, stage.scale]")
    assert gesture([(100, 120, 10)])[0] < x - 30
    assert gesture([(170, 300, -8), (220, 300, 8)])[1] > 1.5 * scale


@pytest.mark.parametrize("path", ["Lesson", "Walkthrough", "Chain", "Proof"])
def test_on_a_phone_and_a_tablet_the_picture_the_sentence_and_the_controls_share_a_screen(
    new_page, visit, path
):
    page = visit(path, document=unruly(14, 50, seed=1), on=new_page(**PHONE), step=3)
    for size in (PHONE["viewport"], {"width": 820, "height": 1180}):
        page.set_viewport_size(size)
        for part in (".surface", ".sentence", ".controls"):
            expect(page.locator(f".player {part}")).to_be_in_viewport(ratio=0.99)
        assert page.locator(".player .controls").evaluate("bar => bar.scrollWidth <= bar.clientWidth")
        assert page.locator(".surface").bounding_box()["height"] > 270
    expect(page.locator(".counter")).to_contain_text("3 /")


def test_the_graph_page_shows_its_graph_in_each_view(visit):
    page = visit("Graph", document=generators.cycle(5))
    page.get_by_text("Nodes, Matrix or Sets").click()
    press(page, "Matrix")
    says(page, "total weight 2")
