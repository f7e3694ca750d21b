"""The Lesson and Practice pages, and what the player does to explain."""

import re

import pytest
from playwright.sync_api import expect

from bicut import trace
from bicut.examples import samples
from bicut.formats import share_link
from bicut.story import practice
from bicut.story.lesson.chapters import CHAPTERS
from bicut.story.walkthrough.outline import walkthrough_story
from tests.browser.helpers import click_node, press, says, settled, still

# The last release's link to "Price a pair" on sheet 7.
RELEASED_EXERCISE = (
    "1.eJxFkLFuwzAMRH-F4Fq1cOyhgID-QqdujgdZZiIBlhWQcpvA8L-XcoB2o_jueAdteGV3C2g3vGROrqDFMfq1oMFvYol5QXsyWG"
    "KZSdnXT4YlTyTKZxKpGD8plkB8AEjuAUzOB9Ad5AoMSIZRR3DsBdIqBa7ZwnlturGFD2jhBbo3PbkuU2TyhSa0FzcLaTJxiovO2n"
    "E3-Ay3_YaLS7WRU9sd7eupaww-0Da7-WPjk_2jwWCtoP7-MKqgHUx_CPXdDYNG-JCjryEb0p3YR6m3bqxLlUkg0l963_dfzKxicA"
)
POSE = "document.querySelector('.player').player.stage.posed"


def chapter(name):
    return next(one for one in CHAPTERS if one.name == name).story()


def step_called(story, title):
    return next(step for step, frame in enumerate(story.frames, 1) if title in frame.title)


def test_a_clicker_goes_on_in_full_screen_and_the_browser_keeps_the_place(visit):
    page = visit("Lesson", sample="path")
    says(page, "Everyone reaches everyone")
    settled(page)
    page.keyboard.press("f")
    for _ in range(3):
        page.keyboard.press("PageDown")
    press(page, "{b, d} and {c, d}")
    page.keyboard.press("PageDown")
    says(page, "Make Step 1 fail")
    assert page.evaluate("Boolean(document.fullscreenElement)")
    for _ in range(2):
        page.keyboard.press("PageDown")
    says(page, "Which arcs count twice?")
    assert page.evaluate("JSON.parse(localStorage['bicut-lesson'])") == {
        "version": 1,
        "solved": {"bicut": ["A new graph: pick the pair"]},  # and not what the clicker revealed
        "done": ["bicut"],
        "last": {"chapter": "twice", "step": "Which arcs count twice?"},
    }
    page = visit("Lesson", sample="path")
    expect(page.get_by_role("button", name="1. What is a bicut? (done)")).to_be_visible()
    page.get_by_role("button", name="Go on with").click()
    says(page, "Which arcs count twice?")
    last = page.get_by_role("button", name="Optional: one more game")
    assert last.evaluate("button => (button.click(), button.closest('.player').ariaBusy)") == "true"
    says(page, "Click arcs")
    expect(page.locator(".player")).not_to_have_attribute("aria-busy", "true")
    press(page, "Show me")
    says(page, "That costs 2")


def test_a_released_link_opens_the_chapter_that_it_meant(page, server):
    page.goto(f"{server}/Lesson?share={share_link.pack(samples.load('path'), {'chapter': 8})}")
    expect(page.locator(".player")).to_have_attribute("aria-label", "Optional: beat the algorithm")


def test_a_wrong_try_gets_its_cost_and_a_hint_and_a_click_on_a_node_counts(page, play):
    play(chapter("grow"))
    page.get_by_role("group", name="Try it").get_by_role("button", name="p", exact=True).click()
    says(page, "Not yet. It costs 12. The path through q")
    expect(page.get_by_role("list", name="Costs")).to_contain_text("Your pair12")
    click_node(page, "q")
    says(page, "Right. It costs 8")
    page.evaluate("localStorage['bicut-lesson'] = '{\"version\": 2}'")
    page.keyboard.press("PageDown")
    press(page, "Show me")
    expect(page.get_by_role("slider", name="Factor")).to_have_attribute("aria-valuetext", "2")
    assert "8" in [label["text"] for label in still(page, "stage.written")]
    assert page.evaluate("localStorage['bicut-lesson']") == '{"version": 2}'
    page.evaluate("localStorage.clear()")


def test_going_back_keeps_the_readers_answer_and_asks_a_shown_one_again(page, play):
    play(chapter("grow"))
    for node in "pq":
        click_node(page, node)
    says(page, "Right. It costs 8")
    for key in ("PageDown", "PageDown"):
        page.keyboard.press(key)
    says(page, "The answer.")
    page.keyboard.press("PageUp")
    says(page, "Right. It costs 8")
    page.keyboard.press("PageDown")
    expect(page.get_by_role("slider", name="Factor")).to_have_attribute("aria-valuetext", "1")
    page.evaluate("localStorage.clear()")


def test_sliders_move_the_panels_and_bars_and_symbols_explain_themselves(page, play):
    play(story := chapter("alphas"))
    page.get_by_role("slider", name="First arcs").fill("0")
    says(page, "Shrinking: only 1002")
    expect(page.get_by_role("figure", name="W′")).to_contain_text("removing it saves")
    page.get_by_role("slider", name="Last arcs").fill("0")
    says(page, "Right. All pay 2000")
    expect(page.get_by_role("figure", name="W′")).to_contain_text("removing it changes nothing")
    expect(page.get_by_role("list", name="Costs")).to_contain_text("Shrinking2000")
    for _ in range(3):
        page.keyboard.press("PageDown")
    page.locator(".sentence .term", has_text="α₅").hover()
    expect(page.get_by_role("tooltip")).to_contain_text("the last stage of the route through X′")
    play(story, step_called(story, "Drag α₁"))
    page.get_by_role("slider", name="α₁").fill("3")
    expect(page.get_by_role("button", name="Z′ costs 1400, and it was 2000")).to_be_visible()


@pytest.mark.parametrize(
    ("title", "moment", "seen", "expected"),
    [
        (
            "D₁",
            "0.5",
            "[...new Set(pose.links.map(link => link.doubled).filter(Boolean))]",
            [pytest.approx(0.5)],
        ),
        (
            "Contract",
            "0.87",
            "pose.spots.filter(spot => Math.hypot(spot.x - merged.x, spot.y - merged.y) < 13).length",
            4,
        ),
        ("Back from H", "0.13", "pose.spots.length", 8),
        ("Candidate 4", "0.6", "pose.tags.filter(tag => tag.text === '2000 + 2000').length", 1),
        ("The final", "0.9", "pose.links.filter(link => link.alpha === 0).length", 4),
        (
            "The final",
            "0.9",
            "pose.spots.filter(spot => spot.halos?.length).map(spot => spot.name).sort()",
            ["Castle", "Chapel", "Farm", "Inn", "Market", "School"],
        ),
    ],
)
def test_motion_can_be_scrubbed(page, play, title, moment, seen, expected):
    graph = samples.load("motorway")
    play(story := walkthrough_story(trace(graph), graph), step_called(story, title))
    assert page.evaluate(POSE) is None  # this reader has asked for less motion
    page.get_by_role("slider", name="Motion").fill(moment)
    merged = "stage.picture.spots.find(spot => spot.label === 'w′')"
    assert still(page, f"((pose, merged) => {seen})(stage.posed, {merged})") == expected


def test_flow_fills_the_cut_and_motion_never_holds_up_a_step(new_page, play):
    page, graph = new_page(reduced_motion="no-preference"), samples.load("motorway")
    play(walkthrough_story(trace(graph), graph), 6, on=page)
    page.keyboard.press("w")
    page.wait_for_function(POSE)
    scrub = page.get_by_role("slider", name="Motion")
    for moment, label, red in (("0.01", "0/2000", 0), ("0.99", "2000/2000", 2)):
        scrub.fill(moment)
        assert label in page.evaluate(f"{POSE}.tags.map(tag => tag.text)")
        assert page.evaluate(f"{POSE}.links.filter(link => link.style === 'cut').length") == red
    press(page, "Replay")
    page.keyboard.press("PageDown")
    assert page.locator(".counter").inner_text().startswith("7 /")
    page.keyboard.press("w")
    press(page, "More")
    expect(detail := page.get_by_role("region", name="The reason in full")).to_be_visible()
    page.keyboard.press("PageDown")
    expect(detail).to_be_hidden()


def test_practice_opens_a_released_link_grades_answers_and_prints_a_sheet(page, server):
    page.goto(f"{server}/Practice#share={RELEASED_EXERCISE}")
    quiz = practice.exercise("price", 7).frames[0].quiz
    says(page, quiz.question)

    def answer(text, said):
        page.get_by_label("Your answer").fill(text)
        page.keyboard.press("Enter")
        says(page, said)

    answer("1000", quiz.otherwise)
    answer(quiz.answer, "Right.")
    press(page, "Forward")
    case = practice.exercise("case", 7).frames[0].quiz
    wrong, reply = next(iter(case.replies.items()))
    press(page, wrong)
    says(page, reply.text)
    press(page, case.answer)
    says(page, "Right.")
    page.get_by_role("combobox", name="Exercise").fill("Step 1 fail")
    page.keyboard.press("Enter")
    says(page, "Find a whole weight")
    replies = practice.exercise("break", 7).frames[0].quiz.replies
    last = [weight for weight, reply in replies.items() if reply.right][-1]
    answer("01", replies["1"].text)
    answer(last, f"Right. At {last} ")
    with page.expect_download() as saved:
        page.get_by_role("button", name="Print").click()
    assert re.search(
        f"sheet 7.*Key.*= {quiz.answer}\\.", saved.value.path().read_text(encoding="utf-8"), re.S
    )
