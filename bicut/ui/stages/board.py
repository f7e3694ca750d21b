"""The board in the page. One run sends the screen, then what was too slow for it, then the slider."""

import json
import math
import time
from dataclasses import replace
from pathlib import Path
from typing import Any

import streamlit as st

from bicut import render
from bicut.formats import largest_scc
from bicut.graph.document import GraphDocument
from bicut.graph.edits import weights_of
from bicut.graph.errors import BicutError
from bicut.graph.weights import brief, to_text
from bicut.records.stages import Stages
from bicut.render import assets
from bicut.render.stages import payload
from bicut.story.stages.leads import LEADS
from bicut.ui import room
from bicut.ui.canvas import canvas_component, download
from bicut.ui.frame import state
from bicut.ui.panels import tuple_choice
from bicut.ui.stages import keeping, solved
from bicut.ui.stages.actions import acted, standing_still
from bicut.ui.stages.chart import HEIGHT, chart
from bicut.ui.stages.screens import TICK_SECONDS, Screens
from bicut.ui.stages.trial import Trial

_HERE = Path(__file__).parent
_mount = canvas_component(
    "bicut_stages",
    [*assets.SHARED_JS, *assets.STAGES_JS, _HERE.parent / "room.js", _HERE / "host.js"],
    [*assets.STAGES_CSS, _HERE.parent / "room.css"],
)
_PARCEL_JS = (_HERE / "parcel.js").read_text(encoding="utf-8")
PAGE_CSS = (_HERE / "page.css").read_text(encoding="utf-8")
_HEAD_START = 0.04  # seconds in which the server can send the screen, before the slider takes the interpreter
_BOARD, _SESSION = "board", "stages-session"


def take_actions() -> None:
    """Do what the board asks. This comes before the page's frame, which saves the visit in the browser."""
    sent, session = st.session_state.get(_BOARD, {}).get("actions"), _session()
    if not sent or session["revision"] != state.visit().revision:  # a message must not outlast its occasion
        session.update(problem="", file=None)
    if not sent or sent["nodes"] != _name_of(state.graph()):
        return
    for action in sent["list"]:
        sender, done = session["done"]
        if sender == sent["sender"] and action["number"] <= done:
            continue
        trial, problem = keeping.current_trial(), ""
        left, session["file"] = trial.nodes, None
        try:
            trial = _act(trial, action)
        except BicutError as error:
            problem = str(error)
        keeping.save(trial, left)
        session.update(
            done=(sent["sender"], action["number"]), problem=problem, revision=state.visit().revision
        )
        if action["do"] == "open" and not problem:
            keeping.lead_on(action["name"])


def show_board() -> None:
    with st.container():  # for the progress of the first search
        trial, session = keeping.current_trial(), _session()
    screens, document = Screens(trial), trial.document
    frame = st.container(key="stages")
    with frame:
        leads = {name: lead.page for name, lead in LEADS.items()}
        _mount(key=_BOARD, data={"leads": leads}, on_actions_change=lambda: None, on_room_change=lambda: None)
    plot, parcels = frame.container(key="stages-chart"), frame.container(key="stages-parcels")
    with parcels, solved.urgently():
        stages = solved.full(document, trial.nodes, trial.follow, solved.MOMENT)
        request = st.session_state.get(_BOARD, {}).get("room")
        shown = stages or solved.quick(document, trial.nodes)
        data = {
            "nodes": _name_of(document),
            "done": session["done"],
            "id": screens.screen_id,
            "screen": screens.screen(shown),
            "slider": screens.slider_id,
            "family": screens.family,
            "choices": _choices(screens, shown) | {"problem": session["problem"]},
            "levers": payload.levers(shown, screens.levers),
            "file": session["file"],
            "room": request and room.invitation(request, 0),
        }
        text = json.dumps(data, ensure_ascii=False)
        _send("state", str(hash(text)), text)

    def settle(seconds: float) -> Stages | None:
        if found := solved.full(document, trial.nodes, trial.follow, seconds):
            _send("screen", screens.screen_id, screens.screen(found))
        return found

    time.sleep(_HEAD_START)
    with parcels:
        stages = stages or settle(TICK_SECONDS)
        text, values = screens.slider(with_optima=bool(stages))
        plot.vega_lite_chart(spec=chart(values, st.context.theme.type == "dark"), height=HEIGHT)
        _send("slider", screens.slider_id, text)
        if not stages:
            settle(math.inf)


def _session() -> dict[str, Any]:
    fresh = {"done": ("", 0), "problem": "", "file": None, "revision": ""}
    session: dict[str, Any] = st.session_state.setdefault(_SESSION, fresh)
    return session


def _name_of(document: GraphDocument) -> str:
    return str(hash(document.nodes))


def _act(trial: Trial, action: dict[str, Any]) -> Trial:
    match action:
        case {"do": "show", "name": str(name)}:
            return keeping.showing(trial, name)
        case {"do": "another"}:
            return keeping.showing(trial)
        case {"do": "open"}:
            return standing_still(trial)
        case {"do": "keep"}:
            state.set_graph(trial.document)
            return replace(trial, kept=state.graph(), moves=())
        case {"do": "core"}:
            state.set_graph(largest_scc(trial.document), fresh=True)
            return keeping.current_trial()
        case {"do": "export", "suffix": str(suffix), "dark": bool(dark)}:
            stages = solved.full(trial.document, trial.nodes, trial.follow, TICK_SECONDS)
            figure = Screens(trial).sheet(stages or solved.quick(trial.document, trial.nodes))
            warnings: list[str] = []
            content = render.figure_bytes(figure, suffix, dark=dark, warn=warnings.append)
            _session()["file"] = download(f"stages{suffix}", content)
            if warnings:
                raise BicutError(warnings[0])
            return trial
    return acted(trial, action)


def _choices(screens: Screens, stages: Stages) -> dict[str, Any]:
    trial, arc = screens.trial, screens.arc
    apart = stages.prices[0] == 0
    return {
        "arc": payload.numbered(stages, arc),
        "weight": to_text(weights_of(trial.document).get(arc, 0)),
        "sliding": bool(trial.last_arc and trial.is_same(trial.last_arc, arc)),
        "follow": trial.follow,
        "large": trial.large,
        "show": tuple_choice.purpose(trial.document) if not trial.follow else None,
        "purposes": keeping.PURPOSES,
        "canUndo": bool(trial.moves),
        "edited": bool(trial.changes),
        "changes": [
            [payload.numbered(stages, ends), *map(brief, pair)] for ends, pair in trial.changes.items()
        ],
        "hasCore": apart and len(largest_scc(trial.document).nodes) > 1,
    }


def _send(kind: str, name: str, text: str) -> None:
    carrier = st.components.v2.component("bicut_stages_parcel", js=_PARCEL_JS)
    carrier(key=f"parcel-{kind}", data={"kind": kind, "id": name, "json": text})
