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
from bicut.ui.editor.drawing import Json

_SECONDS = 1.0  # the next edit waits for this one


def answer(document: GraphDocument) -> Json:
    """Return the value, the sentence and the sets that the canvas shows."""
    if len(document.nodes) < 2:
        return remark("With two nodes or more, the cheapest bicut appears here as you draw.")
    if not is_warm():
        _rerun_when_warm()
        return remark("The solver is starting. You can draw meanwhile.")
    try:
        result = _solved(document.nodes, document.arcs, document.undirected)
    except BicutError as error:
        return remark(str(error))

    value = f"β {'=' if result.optimal else '≤'} {show(result.value)}"
    pair, count = f"{result.s} and {result.t}", len(result.removed_arcs)
    if not count:
        return {
            "value": value,
            "sentence": f"{pair} already cannot reach each other, so nothing has to be cut.",
            "apart": [result.s, result.t],
        }
    arcs = "the dashed arc" if count == 1 else "the dashed arcs"
    quality = "No bicut is cheaper." if result.optimal else "The Solve page can search for longer."
    if document.undirected:
        quality += " An edge counts as two arcs."
    return {
        "value": value,
        "sentence": f"Cut {arcs} into A or B, and {pair} cannot reach each other. {quality}",
        "A": sorted(map(str, result.A)),
        "B": sorted(map(str, result.B)),
        "cut": [[tail, head] for tail, head, _ in result.removed_arcs],
    }


def remark(sentence: str) -> Json:
    return {"value": "", "sentence": sentence}


@lru_cache(maxsize=128)
def _solved(nodes: tuple[str, ...], arcs: tuple[Arc, ...], undirected: bool) -> CheckedBicut:
    return global_bicut(GraphDocument(nodes, arcs, undirected), method="exact", time_limit=_SECONDS)


@st.fragment(run_every=0.5)
def _rerun_when_warm() -> None:
    if is_warm():
        st.rerun()
