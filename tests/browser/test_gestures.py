"""The layer of gestures on a bare stage, with no server."""

import pytest

from bicut.examples import generators, samples
from bicut.render import assets
from bicut.render.compose import Composer
from bicut.render.packing import plain_picture
from bicut.render.payload import LOOK
from bicut.render.scene import View
from bicut.story.frame import Frame, Story

_START = """async ([look, picture, pans]) => {
  const stage = (window.stage = await window.createStage(document.querySelector("div"), { look }));
  const heard = (window.heard = []);
  const note = (what) => (hit) => heard.push([what, hit?.id ?? null, hit?.label ?? null]);
  const press = (hit) => hit.kind === "node" && {
    move: ({ node, point }) => stage.preview({ arrow: { tail: hit.id, head: node, point } }),
    drop: ({ node }) => heard.push(["drop", hit.id, node ?? null]),
    cancel: () => heard.push(["cancel", hit.id, null]),
  };
  const client = { press, hover: note("hover"), tap: note("tap"), doubleTap: note("double") };
  new window.Gestures(stage, client, { pans });
  stage.draw(picture);
  stage.fit();
}"""


@pytest.fixture
def staged(new_page):
    def show(document, pans=True, badges=None, **options):
        story = Story("", document, (Frame("", "", badges=badges or {}),))
        picture = plain_picture(Composer(story).picture(0, View.NODES))
        page = new_page(**options)
        page.set_content('<body style="margin:0;height:300vh"><div style="width:780px;height:450px"></div>')
        page.add_script_tag(path=assets.vis_folder() / "vis-network.min.js")
        ours = assets.bundle(assets.CANVAS_JS) + "Object.assign(window, { createStage, Gestures });"
        page.add_script_tag(content=ours, type="module")
        page.wait_for_function("Boolean(window.Gestures)")
        page.evaluate(_START, [LOOK, picture, pans])
        return page

    return show


def on_screen(page, point):
    return tuple(page.evaluate(f"Object.values(stage.network.canvasToDOM({point}))"))


def node(page, index):
    places = "new Int16Array(Uint8Array.from(atob(stage.picture.places), (c) => c.charCodeAt(0)).buffer)"
    return on_screen(page, f"{{ x: {places}[{2 * index}] / 16, y: {places}[{2 * index + 1}] / 16 }}")


def label(page, test):
    left, top, right, bottom = page.evaluate(f"stage.written.find(({{ of, text }}) => {test}).box")
    return on_screen(page, {"x": (left + right) / 2, "y": (top + bottom) / 2})


def heard(page, *kinds):
    return [tuple(entry) for entry in page.evaluate("heard.splice(0)") if entry[0] in kinds]


def test_the_mouse_is_told_by_ids(staged):
    page = staged(samples.load("two-nodes"), badges={"x": "a"})
    weight = label(page, "of === 'n1-n0'")
    page.mouse.dblclick(*weight)
    assert heard(page, "hover", "tap", "double") == [
        (kind, "n1-n0", "3") for kind in ("hover", "tap", "tap", "double")
    ]

    page.mouse.move(*label(page, "text === 'x'"))
    assert heard(page, "hover") == [("hover", "n0", "x")]
    for key, end in ((None, ("drop", "n0", "n1")), ("Escape", ("cancel", "n0", None))):
        page.mouse.move(*node(page, 0))
        page.mouse.down()
        page.mouse.move(*node(page, 1), steps=2)
        if key:
            page.keyboard.press(key)
        page.mouse.up()
        assert heard(page, "drop", "cancel", "tap") == [end]


@pytest.mark.parametrize("pans", [True, False])
def test_fingers_drag_dots_and_leave_the_rest_to_the_camera_or_the_page(staged, pans):
    page = staged(generators.random_digraph(100, 300), pans, has_touch=True)
    device = page.context.new_cdp_session(page)

    def touch(*moments):
        for at, points in enumerate((*moments, ())):
            kind = (
                "touchEnd"
                if not points
                else "touchMove"
                if at and len(points) == len(moments[at - 1])
                else "touchStart"
            )
            touches = [{"x": x, "y": y, "id": finger} for finger, (x, y) in enumerate(points)]
            device.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": touches})
            page.evaluate("new Promise(requestAnimationFrame)")

    start = node(page, 3)
    touch([start], [(start[0], start[1] - 40)], [node(page, 8)])
    assert heard(page, "drop") == [("drop", "n3", "n8")]
    assert (node(page, 3), page.evaluate("scrollY")) == (start, 0)

    if pans:  # a pinch may begin on a node
        scale = page.evaluate("stage.scale")
        touch([start], *([start, (start[0] + gap, start[1])] for gap in (20, 30, 50, 80)))
        assert page.evaluate("stage.scale") > 1.5 * scale
        page.evaluate("stage.fit()")
    touch(*([(3, y)] for y in (440, 400, 360, 320)))
    assert (node(page, 3) != start, page.evaluate("scrollY") > 0) == (pans, not pans)
