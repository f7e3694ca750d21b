"""What the Stages page sends to its board, with no browser."""

import json
import math
import threading

import pytest

from bicut.examples import samples
from bicut.graph.document import GraphDocument
from bicut.graph.edits import reweighted
from bicut.solvers.search import Progress, StoppedError
from bicut.ui.background.cache import Cache
from bicut.ui.stages import solved
from tests.ui import pages


@pytest.fixture(autouse=True)
def _optima_come_late(monkeypatch):
    """As on a busy machine. Left to the clock, a test would meet either order of screens."""
    monkeypatch.setattr(solved, "MOMENT", 0)
    monkeypatch.setattr(solved, "_answers", Cache(3_000_000))


def opened(document, **choices):
    return pages.opened("Stages", document, **choices)


def parcels(app):
    return {parcel["kind"]: parcel for parcel in pages.sent(app, "bicut_stages_parcel")}


def sent(app):
    return json.loads(parcels(app)["state"]["json"])


def state_of(app):
    """What the board ends up showing: a screen that comes later replaces the first."""
    late = parcels(app).get("screen")
    return json.loads(late["json"] if late else sent(app)["screen"])["states"][0]


def do(app, *actions):
    board = sent(app)
    numbered = [action | {"number": number} for number, action in enumerate(actions, board["done"][1] + 1)]
    app.session_state["board"] = {"actions": {"sender": "", "nodes": board["nodes"], "list": numbered}}
    return app.run()


@pytest.mark.parametrize(
    ("arcs", "message"),
    [
        ("", "β = 0"),
        ("ab1 ba1 bc1 bd1", "β = 0: c and d"),
        ("ab∞ bc∞ cd∞ da∞", "There is no bicut"),
    ],
)
def test_an_odd_graph_gets_one_message_and_can_still_be_edited(arcs, message):
    listed = tuple((arc[0], arc[1], math.inf if "∞" in arc else 1) for arc in arcs.split())
    app = opened(GraphDocument(tuple("abcd"), listed))
    assert state_of(app)["line"].startswith(message)
    assert not app.error
    ring = [{"do": "weigh", "arc": [at, (at + 1) % 4], "weight": "3"} for at in range(4)]
    assert "Step 1 is" in state_of(do(app, *ring))["line"]


def test_with_fewer_than_four_nodes_step_1_can_still_be_watched():
    app = do(opened(samples.load("two-nodes")), {"do": "weigh", "arc": [0, 1], "weight": "1/2"})
    assert state_of(app)["line"].endswith(
        "A tuple needs four nodes. With fewer, Step 1 is exact: it pays 3.5."
    )


def test_show_finds_a_tuple_that_then_holds_still_unless_it_follows_the_winner():
    app = do(opened(samples.load("river-towns")), {"do": "show", "name": "growing"})
    first = state_of(app)
    assert "adding it saves" in first["panes"][2]["note"]
    second = state_of(do(app, {"do": "another"}))["tuple"]
    assert second != first["tuple"]
    assert state_of(do(app, {"do": "weigh", "arc": [0, 1], "weight": "9"}))["tuple"] == second
    assert sent(app)["choices"]["show"] == "growing"

    app = opened(samples.load("two-cuts-win"), tuple=list("abcd"))
    assert state_of(app)["anotherWins"]
    assert "The rescue comes from" in state_of(do(app, {"do": "follow", "on": True}))["line"]


def test_a_slow_optimum_is_left_blank_and_then_sent_on_its_own():
    app = opened(reweighted(samples.load("chain-wins"), {("a", "b"): 1234}))
    first = json.loads(sent(app)["screen"])["states"][0]
    assert [pane["name"] for pane in first["panes"] if not pane["value"]] == ["α", "Bicut"]
    assert parcels(app)["screen"]["id"] == sent(app)["id"]
    assert state_of(app)["panes"][7]["value"] == "4"


def test_a_new_edit_cancels_the_old_work(monkeypatch):
    started, stopped = threading.Event(), threading.Event()

    def endless(progress):
        started.set()
        while not progress(Progress("", 0, None, None, 0, 0)):
            stopped.wait(0.01)
        stopped.set()
        raise StoppedError

    def rerun():
        if started.is_set():
            raise InterruptedError

    monkeypatch.setattr(solved, "allow_rerun", rerun)
    with pytest.raises(InterruptedError):
        solved.patiently(endless)
    assert stopped.wait(60)


def test_a_message_goes_with_its_graph():
    app = do(opened(samples.load("chain-wins")), {"do": "weigh", "arc": [0, 1], "weight": "heavy"})
    assert "not a number" in sent(app)["choices"]["problem"]
    app.selectbox("sidebar-sample").select("growing-wins").run()
    assert not sent(app)["choices"]["problem"]


def test_a_file_opened_on_home_leads_to_stages_and_its_strong_component():
    app = pages.running("Home", sample="path")
    content = b"source,target,weight\na,b,1\nb,c,2\nc,d,3\nd,a,4\na,e,1\na,f,1\n"
    app.file_uploader("front-door").set_value(("ring.csv", content, "text/csv")).run()
    assert state_of(app)["line"].startswith("β = 0: e and f")
    assert sent(app)["choices"]["hasCore"]
    app.switch_page("pages/11_Stages.py")
    assert state_of(do(app, {"do": "core"}))["line"].startswith("Step 1 is optimal, at 3.")
