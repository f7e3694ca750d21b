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
from tests.browser.helpers import click_node, press, says, select, settled, still

# The last release's link to "Price a pair" on sheet 7.
RELEASED_EXERCISE = (
    "1.eJxFkLFuwzAMRH-F4Fq1cOyhgID-QqdujgdZZiIBlhWQcpvA8L-XcoB2o_jueAdteGV3C2g3vGROrqDFMfq1oMFvYol5QXsyWG"
    "KZSdnXT4YlTyTKZxKpGD8plkB8AEjuAUzOB9Ad5AoMSIZRR3DsBdIqBa7ZwnlturGFD2jhBbo3PbkuU2TyhSa0FzcLaTJxiovO2n"
    "E3-Ay3_YaLS7WRU9sd7eupaww-0Da7-WPjk_2jwWCtoP7-MKqgHUx_CPXdDYNG-JCjryEb0p3YR6m3bqxLlUkg0l963_dfzKxicA"
)
POSE = "document.querySelector('.player').player.stage.posed"


def chapter(name):
    found = next(one for one in CHAPTERS if one.name == name)
    graph = samples.load(found.sample)
    return found.story(trace(graph), graph)


def step_called(story, title):
    return next(step for step, frame in enumerate(story.frames, 1) if title in frame.title)


def test_a_clicker_goes_through_all_chapters_in_full_screen_and_the_graph_stays(visit):
    page = visit(sample="path")
    page.get_by_role("button", name="Start the lesson").click()
    says(page, "Everyone reaches everyone")
    settled(page)
    page.keyboard.press("f")
    player, read = page.locator(".player"), []
    for one in CHAPTERS[:-1]:
        expect(player).to_have_attribute("aria-label", one.title)
        leaving = False
        while not leaving:
            text, leaving = player.evaluate(
                "({ player: p }) => [p.panels.caption.innerText, p.index === p.count - 1 && !p.asking]"
            )
            read.append(text)
            page.keyboard.press("PageDown")
    expect(player).to_have_attribute("aria-label", CHAPTERS[-1].title)
    assert page.evaluate("Boolean(document.fullscreenElement)")
    for words in (
        "β = 2",
        "Step 1 paid 3",
        "costs 8, less than",
        "costs 12, less than",
        "α₃ = 2000",
        "ε = 1/448",
    ):
        assert words in " ".join(read)
    page.keyboard.press("PageUp")
    says(page, "What the paper promises")
    page.keyboard.press("PageDown")
    press(page, "Show an optimum")
    says(page, "That costs 2")
    page.keyboard.press("Escape")
    expect(page.locator(".st-key-current-graph")).to_contain_text("A path")
    select(page, "Sample", "Not optimal")
    says(page, "Click arcs")
    press(page, "Show an optimum")
    says(page, "beats the algorithm's 10")


def test_a_released_link_opens_the_chapter_that_it_meant(page, server):
    page.goto(f"{server}/Lesson?share={share_link.pack(samples.load('path'), {'chapter': 8})}")
    expect(page.locator(".player")).to_have_attribute("aria-label", "Good, but not optimal")


def test_the_first_game_and_a_prediction_by_mouse(page, play):
    play(chapter("find"))
    for arc in ("e to d", "e to f"):
        expect(page.locator(".verdict")).to_be_empty()
        page.get_by_role("button", name=f"Arc {arc}").click()
    says(page, "Optimal!")
    page.goto("about:blank")
    play(story := chapter("guess"), step_called(story, "X′: a guess"))
    press(page, "Predict")
    for node in "bed":
        click_node(page, node)
    press(page, "Check")
    says(page, "nodes to spare")
    click_node(page, "d")
    press(page, "Check")
    says(page, "Right.")


def test_a_slider_changes_the_graph_and_symbols_explain_themselves(page, play):
    play(story := chapter("twice"), len(story.frames))
    says(page, "Step 1 is enough.")
    page.get_by_role("slider", name="Motorway").fill("6")
    says(page, "Step 1 pays 4002 and the optimum is 2003")
    assert "2000" in [label["text"] for label in still(page, "stage.written")]
    page.locator(".reason .term", has_text="β").hover()
    expect(page.get_by_role("tooltip")).to_contain_text("the cost of the cheapest bicut")
    press(page, "More")
    expect(page.get_by_role("region", name="The reason in full")).to_contain_text(
        "one minimum cut in each direction"
    )


@pytest.mark.parametrize(
    ("title", "moment", "seen", "expected"),
    [
        (
            "D₁",
            "0.5",
            "[...new Set(pose.links.map(link => link.doubled).filter(Boolean))]",
            [pytest.approx(0.5)],
        ),
        ("Contract", "0.87", "pose.spots.filter(spot => Math.abs(spot.x - merged.x) < 9).length", 4),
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
