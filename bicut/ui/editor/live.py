"""The current bicut, found again after each edit."""

from functools import lru_cache

import streamlit as st

from bicut.api.problems import global_bicut
from bicut.formats.arc_list import Arc
from bicut.graph.document import GraphDocument
from bicut.graph.errors import BicutError
from bicut.graph.weights import show
from bicut.records.results import CheckedBicut
from bicut.solvers.warm_up import is_warm
from bicut.story.result import credit
from bicut.ui.both_methods import Answers, solve_both
from bicut.ui.editor.drawing import Json

_SECONDS = 1.0  # for each method; the next edit waits for them


def answer(document: GraphDocument) -> Json:
    """Return the value, the sentence and the sets that the canvas shows."""
    if len(document.nodes) < 2:
        return remark("With two nodes or more, the cheapest bicut appears here as you draw.")
    if not is_warm():
        _rerun_when_warm()
        return remark("The solver is starting. You can draw meanwhile.")
    try:
        answers = _solved(document.nodes, document.arcs, document.undirected)
    except BicutError as error:
        return remark(str(error))

    result = answers.result
    assert isinstance(result, CheckedBicut)
    value = f"β {'=' if answers.optimal else '≤'} {show(result.value)}"
    pair, count = f"{result.s} and {result.t}", len(result.removed_arcs)
    if not count:
        return {
            "value": value,
            "sentence": f"{pair} already cannot reach each other, so nothing has to be cut.",
            "apart": [result.s, result.t],
        }
    arcs = "the dashed arc" if count == 1 else "the dashed arcs"
    quality = "No bicut is cheaper." if answers.optimal else "The Solve page can search for longer."
    quality += f" {credit(result, answers.rival)}"
    if document.undirected:
        quality += " An edge counts as two arcs."
    return {
        "value": value,
        "sentence": f"Cut {arcs} into A or B, and {pair} cannot reach each other. {quality}",
        "ends": {"s": result.s, "t": result.t},
        "A": sorted(map(str, result.A)),
        "B": sorted(map(str, result.B)),
        "cut": [[tail, head] for tail, head, _ in result.removed_arcs],
    }


def remark(sentence: str) -> Json:
    return {"value": "", "sentence": sentence}


@lru_cache(maxsize=128)
def _solved(nodes: tuple[str, ...], arcs: tuple[Arc, ...], undirected: bool) -> Answers:
    return solve_both(GraphDocument(nodes, arcs, undirected), global_bicut, time_limit=_SECONDS)


@st.fragment(run_every=0.5)
def _rerun_when_warm() -> None:
    if is_warm():
        st.rerun()
