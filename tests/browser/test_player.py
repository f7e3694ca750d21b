"""The player, in the exported page opened from disk, and in the app."""

import re
from dataclasses import replace

from playwright.sync_api import expect

from tests.browser.helpers import press, says, still
from tests.render.stories import AWKWARD, diamond


def at_step(page, step):
    expect(page.locator(".counter")).to_have_text(f"{step} / 6")


def places(page):
    found = still(page, "stage.picture.spots.map(spot => [spot.name, stage.network.canvasToDOM(spot)])")
    return {name: {axis: round(value) for axis, value in point.items()} for name, point in found}


def pixels(page, colour):
    """Count the canvas's pixels of one colour."""
    pixel = "0xff" + bytes.fromhex(colour)[::-1].hex()
    return still(
        page,
        f"""{{ const canvas = stage.element.querySelector('canvas');
        const {{ data }} = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
        return new Uint32Array(data.buffer).filter(p => p === {pixel}).length }}""",
    )


def test_buttons_keys_and_scrubber_step_and_nothing_jumps(page, play):
    play(diamond())
    before, canvas = places(page), page.query_selector(".surface canvas")
    assert pixels(page, "D1242F") == 0
    press(page, "Forward")
    says(page, "X′ = {a, t} costs 0.3.")
    expect(page.locator(".code [aria-current]")).to_contain_text("a minimum s → t cut")
    assert pixels(page, "D1242F") > 100
    for key, step in [("ArrowRight", 3), ("PageDown", 4), ("PageUp", 3), ("ArrowLeft", 2), ("Home", 1)]:
        page.keyboard.press(key)
        at_step(page, step)
        assert places(page) == before or step == 4  # there two nodes merge
    page.get_by_role("slider", name="Step").fill("4")
    says(page, "z′ is one node.")
    assert canvas.evaluate("canvas => canvas.isConnected")
    page.reload()
    at_step(page, 4)


def test_play_runs_to_the_end(page, play):
    play(diamond(), step=4)
    page.get_by_label("Speed").select_option("4")
    press(page, "Play")
    at_step(page, 6)
    expect(page.get_by_role("button", name="Play", exact=True)).to_be_visible()


def test_quantities_flow_and_views(page, play):
    play(diamond(), step=2)
    quantity = page.locator(".quantities li")
    quantity.hover()
    assert pixels(page, "FFD84D") > 100
    page.mouse.move(0, 0)
    assert pixels(page, "FFD84D") == 0
    quantity.focus()
    assert still(page, "[...stage.lit]") == ["n0-n1", "n2-n3"]
    press(page, "Why is this cut minimum?")
    says(page, "A flow of 0.3 fills it.")
    assert "0.1/5" in still(page, "stage.written.map(label => label.text)")
    home = places(page)
    press(page, "Sets")
    s, a, b, t = (places(page)[name]["x"] for name in "sabt")
    assert max(s, b) < min(a, t)
    for view, lit in (("Sets", ["c0-c1"]), ("Matrix", ["n0-n1", "n2-n3"])):
        press(page, view)
        quantity.focus()
        assert still(page, "[...stage.lit]") == lit
        assert pixels(page, "FFD84D") > 100
    page.keyboard.press("n")
    assert places(page) == home


def test_presenter_mode_by_keys(page, play):
    play(diamond())
    size = "element => parseFloat(getComputedStyle(element).fontSize)"
    small = page.locator(".sentence").evaluate(size)
    page.keyboard.press("f")
    page.wait_for_function("document.fullscreenElement")
    assert page.locator(".sentence").evaluate(size) > 1.4 * small
    for key, step in [("PageDown", 2), ("ArrowDown", 3), ("F5", 3), ("PageUp", 2)]:
        page.keyboard.press(key)
        at_step(page, step)
    for part in (".surface", ".code [aria-current]", ".sentence", ".scrub"):
        expect(page.locator(part)).to_be_in_viewport(ratio=0.99)
    page.keyboard.press("Escape")
    page.wait_for_function("!document.fullscreenElement")
    assert page.locator(".sentence").evaluate(size) == small


def guess(page, *toggled):
    for name in toggled:
        page.get_by_label(f"Node {name}", exact=True).press("Enter")
    press(page, "Check")


def test_a_wrong_prediction_shows_its_cost_and_a_tie_is_right(page, play):
    play(diamond(), step=2)
    press(page, "Predict")
    says(page, "Which nodes lie with t?")
    assert still(page, "stage.picture.areas") == []
    assert pixels(page, "D1242F") == 0
    guess(page, "a")
    says(page, "X′ must contain t")
    guess(page, "a", "t")
    says(page, "Your set costs 5.2, and the cheapest costs 0.3.")
    guess(page, "a", "b")
    says(page, "Right: {a, b, t} is as cheap")
    says(page, "X′ = {a, t} costs 0.3.")

    press(page, "Forward")
    guess(page, "a", "b", "t")
    says(page, "the smallest such set")
    page.get_by_label("Node b").click()
    guess(page)
    says(page, "Right. Y′ meets X′")


def test_a_prediction_respects_the_chain_and_a_clicker_reveals_it(page, play):
    story = diamond()
    frame = story.frames[1]
    prediction = replace(frame.prediction, nested_with=({"t"}, {"a", "b", "t"}))
    play(replace(story, frames=(replace(frame, prediction=prediction), story.frames[0])))
    page.keyboard.press("p")
    guess(page, "a", "b", "t")
    says(page, "in the chain already")
    page.keyboard.press("PageDown")
    says(page, "X′ = {a, t} costs 0.3.")


def test_the_game(page, play):
    play(diamond(), step=6)
    page.get_by_label("Arc s to a").click()
    says(page, "s, b, t cannot reach a, but a still reaches each of them.")
    page.get_by_label("Arc a to t").press("Enter")
    page.get_by_label("Arc b to t").press("Enter")
    says(page, re.compile("A bicut.*costs 5.3, which loses to the algorithm's 0.4. The optimum is 0.3"))
    for arc in ("a to t", "b to t", "s to b"):
        page.get_by_label(f"Arc {arc}").click()
    says(page, re.compile("Optimal!.*costs 0.3, which beats"))
    press(page, "Start again")
    says(page, "Click arcs to remove them.")
    press(page, "Show me")
    says(page, re.compile("An optimum.*costs 0.3"))


def test_one_frame_has_no_transport_and_names_stay_text(page, play):
    names = (AWKWARD[0], AWKWARD[4], AWKWARD[1], AWKWARD[6])
    story = diamond(names)
    page.emulate_media(color_scheme="dark")
    play(replace(story, frames=story.frames[1:2]))
    says(page, f"X′ = {{{names[1]}, {names[3]}}}")
    expect(page.get_by_role("heading")).to_contain_text(names[0])
    expect(page.locator("img")).to_have_count(0)
    expect(page.get_by_role("slider", name="Step")).to_be_hidden()
    assert pixels(page, "FF7070") > 100


def test_a_stale_copy_of_the_component_does_not_take_the_player_with_it(visit):
    page = visit("Solve", "fan")
    told = page.locator(".sentence").inner_text()
    page.evaluate(
        """async () => {
            const [mount] = window.bicutMounts.values();
            const [live] = mount.copies.values();
            const story = live.data.story.replace("Remove", "Stale");
            const parentElement = document.body.appendChild(document.createElement("div"));
            mount.follow({ ...live, parentElement, data: { ...live.data, id: "stale", story } });
            await mount.player;
            parentElement.remove();
            mount.followSurvivor();
        }"""
    )
    expect(page.locator(".sentence")).to_have_text(told)


def test_in_the_app_all_is_in_sight_and_stepping_needs_no_server(page, visit):
    sent = []
    page.on("websocket", lambda socket: socket.on("framesent", lambda frame: sent.append(frame)))
    visit("Walkthrough", sample="six-alphas", step=6)
    expect(page.locator(".counter")).to_have_text(re.compile("^6 /"))
    assert sent
    sent.clear()
    page.get_by_role("radio").first.focus()
    page.keyboard.press("PageDown")
    expect(page).to_have_url(re.compile("step=7"))
    for part in (".surface", ".code [aria-current]", ".sentence", ".scrub"):
        expect(page.locator(part)).to_be_in_viewport(ratio=0.99)
    assert not sent
    page.reload()
    expect(page.locator(".counter")).to_have_text(re.compile("^7 /"))

    title, canvas = page.locator(".player .title").inner_text(), page.query_selector(".surface canvas")
    press(page, "Sets")
    press(page, "Export")
    with page.expect_download() as saved:
        press(page, "Picture (SVG)")
    svg = saved.value.path().read_text(encoding="utf-8")
    assert f"<title>{title}</title>" in svg
    assert ">outside</text>" in svg
    assert canvas.evaluate("canvas => canvas.isConnected")
    expect(page.locator(".counter")).to_have_text(re.compile("^7 /"))
