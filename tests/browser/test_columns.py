"""The chain's columns under the mouse."""

from playwright.sync_api import expect

from bicut.examples import samples
from tests.browser.helpers import click_node, press, says, still
from tests.render.stories import walkthrough


def test_a_member_is_predicted_in_the_columns_and_its_cost_lights_its_arcs(page, play):
    story = walkthrough(samples.load("chain-wins"))
    index, frame = [(at, one) for at, one in enumerate(story.frames) if one.chain and one.prediction][1]
    play(story, step=index + 1)
    press(page, "Predict")
    assert still(page, "stage.picture.panels.filter(panel => panel.id).length") == 1
    for name in ("z′", *sorted(frame.prediction.answer - frame.prediction.inside)):
        click_node(page, name)
    press(page, "Check")
    says(page, "Right.")

    place = "stage.network.canvasToDOM(stage.picture.tags.find(tag => tag.of === 'cut-0'))"
    page.locator(".surface").hover(position=still(page, place))
    smallest = min(frame.chain, key=lambda member: len(member.nodes))
    expect(page.locator(".tip")).to_contain_text(smallest.label.split(" · ")[1])
    assert [one for one in still(page, "[...stage.lit]") if one.endswith("-c0")]
