"""What the pages do that needs no browser to see."""

from itertools import pairwise

import pytest

from bicut.examples import generators, samples
from bicut.formats import share_link
from bicut.graph.document import GraphDocument
from tests.ui.pages import frames, opened, running, sent


def button(app, label):
    return next(one for one in app.button if one.label == label)


def test_home_shows_a_solved_sample_and_opens_the_others_on_stages():
    app = running("Home", sample="motorway")
    assert "total weight 2003" in frames(app)[0]["sentence"]
    assert sent(app.button("open-fan").click().run(), "bicut_stages_parcel")
    assert app.session_state["visit"].document.arcs == samples.load("fan").arcs


def test_a_damaged_link_says_so_and_changes_nothing():
    app = running("Solve", sample="motorway")
    app.query_params["share"] = share_link.pack(samples.load("fan"), {})[:-20]
    assert "damaged" in app.run().error[0].value
    assert "total weight 2003" in frames(app)[0]["sentence"]


@pytest.mark.parametrize("page", ["Solve", "Walkthrough", "Chain", "Proof", "Separating k-cut", "Stages"])
def test_odd_choices_in_a_link_are_ignored(page):
    names = ["tuple", "s", "t", "k", "problem", "method", "limit", "next-terminal", "show", "found", "stages"]
    app = opened(page, samples.load("fan"), **{name: [[], {}] for name in names})
    assert sent(app, "bicut_stages_parcel") if page == "Stages" else frames(app)[0]["sentence"]


def test_a_graph_too_large_for_a_link_is_offered_as_a_file():
    app = opened("Solve", generators.random_digraph(1500, 12000))
    assert "cannot reach each other" in frames(app)[0]["sentence"]
    button(app, "Share").click().run()
    assert [one.proto.label for one in app.get("download_button")].count("Download the graph") == 1


@pytest.mark.parametrize(("sample", "words"), [("two-nodes", "weight 5"), ("fork", "With no arc removed")])
def test_the_walkthrough_needs_no_tuple(sample, words):
    steps = frames(running("Walkthrough", sample=sample))
    assert "No tuple to try" in [step["title"] for step in steps]
    assert words in steps[-1]["sentence"]


def test_a_round_of_a_long_chain_opens_on_request():
    nodes = tuple(f"v{i}" for i in range(30))
    arcs = [arc for u, v in pairwise(nodes) for arc in ((u, v, 1), (v, u, 9))]
    app = opened("Chain", GraphDocument(nodes, tuple(arcs), terminals={"s": "v0", "t": "v29"}))
    next(one for one in app.number_input if one.label == "Round in full").set_value(12).run()
    step = sent(app, "bicut_player")[0]["step"]
    assert frames(app)[step - 1]["title"].startswith("Round 12: the cheapest set that nests")
