"""Stages in a browser, against `bicut trace --json` on the edited graph."""

import json

import pytest
from playwright.sync_api import expect

from bicut import formats
from bicut.cli import main
from bicut.examples import samples
from bicut.graph.edits import reweighted
from bicut.story.stages.panes import NAMES
from tests.browser.helpers import press, says, settled

_PLACE = """(element, [name, id]) => {
    const { stage } = element.board.panes.find((pane) => pane.name === name);
    const box = stage.written.find((label) => label.of === id && id.includes("-"))?.box;
    const spot = stage.picture.spots.find((one) => one.id === id);
    const point = box ? { x: (box[0] + box[2]) / 2, y: (box[1] + box[3]) / 2 } : spot;
    const { x, y } = stage.network.canvasToDOM(point), { left, top } = stage.element.getBoundingClientRect();
    return [left + x, top + y];
}"""


def current(page):
    expect(page.locator(".stages[aria-busy=false] .strip.solved")).to_be_visible()


def place(page, pane, graph, *nodes):
    return page.locator(".stages").evaluate(
        _PLACE, [pane, "-".join(f"n{graph.nodes.index(v)}" for v in nodes)]
    )


def drag(page, start, end):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=3)
    page.mouse.up()


def type_weight(page, tail, head, weight):
    for name, node in (("From", tail), ("To", head)):
        page.get_by_label(name, exact=True).select_option(label=node)
    page.get_by_label("Weight", exact=True).fill(weight)
    page.keyboard.press("Enter")


@pytest.fixture
def agrees(tmp_path, capsys):
    """Return a function that checks the screen against the command line on a graph."""

    def check(page, graph, nodes):
        formats.write_file(graph, tmp_path / "edited.json")
        assert main(["trace", str(tmp_path / "edited.json"), "--json", "--tuple", *nodes]) == 0
        trace = json.loads(capsys.readouterr().out)
        current(page)
        values = {"α": trace["fitted"]["value"], "Bicut": trace["result"]["value"]}
        values["Candidates"] = min(trace["mu1"], *trace["candidates"])
        for name, value in values.items():
            expect(page.get_by_role("figure", name=name, exact=True).locator(".value b")).to_have_text(
                str(value)
            )
        drawn = page.locator(".stages").evaluate("({ board }) => board.panes.map((pane) => pane.picture)")
        for picture, key in zip(drawn, ("X_prime", "Y_prime", "Z_prime", "W_prime"), strict=False):
            assert {graph.nodes[int(spot[1:])] for spot in picture["areas"][0]["members"]} == set(trace[key])
        bars = [tag["text"].split("→ ")[-1] for tag in drawn[6]["tags"][1:10:2]]
        assert bars == [str(value) for value in (trace["mu1"], *trace["candidates"])]

    return check


def test_all_eight_panels_follow_each_kind_of_edit_and_the_trial_is_kept(visit, new_page, agrees):
    graph, page = samples.load("six-alphas"), visit("Stages", sample="six-alphas")
    agrees(page, graph, "xyzw")
    boxes = [page.get_by_role("figure", name=name, exact=True).bounding_box() for name in NAMES]
    assert all(box["y"] + box["height"] <= 768 and box["height"] > 220 for box in boxes)
    assert page.get_by_test_id("stMain").evaluate("main => main.scrollHeight <= main.clientHeight")

    page.mouse.move(*place(page, "X′", graph, "w", "w1"))
    lit = page.locator(".stages").evaluate(
        "({ board }) => board.panes.map(({ stage }) => [...stage.lit].length)"
    )
    assert 0 not in lit

    x, y = place(page, "X′", graph, "w", "w1")
    drag(page, (x, y), (x + 18, y))
    expect(page.get_by_role("status")).to_contain_text("w → w1 went from 10 to")
    edits = {("w", "w1"): int(page.get_by_label("Weight", exact=True).input_value())}
    agrees(page, reweighted(graph, edits), "xyzw")
    expect(page.get_by_role("figure", name="X′").locator(".value s")).to_have_text("20")

    type_weight(page, "w", "w1", "-4")
    expect(page.get_by_role("alert")).to_contain_text("negative")
    agrees(page, reweighted(graph, edits), "xyzw")
    type_weight(page, "z2", "z", "0")
    drag(page, place(page, "Bicut", graph, "w2"), place(page, "Bicut", graph, "z1"))
    drag(page, place(page, "Y′", graph, "x"), place(page, "Y′", graph, "z2"))
    expect(page.get_by_role("status")).to_contain_text("The tuple moved")
    edits |= {("z2", "z"): 0, ("w2", "z1"): int(page.get_by_label("Weight", exact=True).input_value())}
    assert edits["w2", "z1"] > 0
    agrees(page, reweighted(graph, edits), ("z2", *"yzw"))

    page.keyboard.press("3")
    expect(page.locator(".pane.large")).to_have_attribute("aria-label", "Z′")
    settled(page)
    page.get_by_role("button", name="Share").click()
    expect(page.get_by_label("Share link")).not_to_have_value("")
    other = new_page()
    other.goto(page.get_by_label("Share link").input_value())
    press(other, "Its step in Walkthrough")
    says(other, "In D₁")
    other.get_by_role("link", name="Back to Stages, with the 3 changes").click()
    press(other, "All eight")
    agrees(other, reweighted(graph, edits), ("z2", *"yzw"))
    press(other, "Undo")
    agrees(other, reweighted(graph, edits), "xyzw")
    other.reload()
    agrees(other, reweighted(graph, edits), "xyzw")
    press(other, "Keep")
    expect(other.get_by_role("button", name="Reset")).to_be_disabled()
    with other.expect_download() as saved:
        other.get_by_label("Export").select_option(label="SVG")
    assert "Candidates" in saved.value.path().read_text()
    agrees(other, reweighted(graph, edits), "xyzw")


def test_a_new_user_makes_step_1_fail_and_the_slider_needs_no_server(visit):
    page = visit("Stages", sample="cycle")
    expect(page.get_by_role("status")).to_contain_text("Step 1 is optimal")
    press(page, "Make Step 1 fail")
    expect(page.get_by_role("status")).to_contain_text("Step 1 now fails")
    expect(page.get_by_role("status")).to_contain_text("The rescue comes from")
    current(page)
    expect(page.locator(".st-key-stages-chart")).to_contain_text("β, optimum")
    press(page, "Present")
    page.locator(".stages").evaluate("({ board }) => { board.host.act = () => {}; }")
    page.locator(".plot").click(position={"x": 2, "y": 40})
    expect(page.get_by_role("figure", name="Bicut")).to_contain_text("from Step 1")
    before = page.get_by_label("Weight", exact=True).input_value()
    page.keyboard.press("PageDown")
    expect(page.get_by_label("Weight", exact=True)).not_to_have_value(before)


def test_a_long_weight_is_shown_whole(visit):
    page = visit("Stages", sample="cycle")
    current(page)
    type_weight(page, "a", "b", "123456789.25")
    expect(page.get_by_role("button", name="Undo")).to_be_enabled()
    current(page)
    field = page.get_by_label("Weight", exact=True)
    expect(field).to_have_value("123456789.25")
    assert field.evaluate("field => field.scrollWidth <= field.clientWidth")


def test_on_a_phone_the_panels_stack_and_candidates_stays_in_sight(visit, new_page):
    graph = samples.load("six-alphas")
    page = visit("Stages", sample="six-alphas", on=new_page(viewport={"width": 390, "height": 844}))
    current(page)
    assert len({page.get_by_role("figure", name=name, exact=True).bounding_box()["x"] for name in NAMES}) == 1
    page.get_by_role("figure", name="Bicut").scroll_into_view_if_needed()
    candidates = page.get_by_role("figure", name="Candidates")
    expect(candidates).not_to_be_in_viewport()
    x, y = place(page, "Bicut", graph, "w1", "z1")
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 30, y, steps=3)
    expect(candidates).to_be_in_viewport(ratio=0.9)
