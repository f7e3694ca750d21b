"""Solve's ranking: how many cuts, which of them is drawn, and the list."""

from typing import Any, Literal

import pandas as pd
import streamlit as st

from bicut.graph.weights import show
from bicut.records.results import Ranking
from bicut.ui.frame import state
from bicut.ui.panels import pickers

_COUNTS = range(1, 101)
_ROWS_IN_SIGHT = 6


def wanted() -> int:
    top = state.choice("top")
    return top if type(top) is int and top in _COUNTS else 1


def ranking_options() -> dict[str, Any]:
    """Show the choices, and return them as options of `global_bicut`."""
    with st.popover(f"Top {wanted()} cuts" if wanted() > 1 else "Top cut", key="ranking-menu"):
        top = st.number_input(
            "How many of the cheapest cuts to list",
            _COUNTS[0],
            _COUNTS[-1],
            help="Only minimal cuts are listed, which need all their arcs. A list takes the exact method.",
            **pickers.remembered("top", 1, _COUNTS.__contains__),
        )
        disjoint = st.toggle(
            "Only cuts that share no arc with a cheaper one", **pickers.remembered("disjoint", False, bool)
        )
    return {"top": top, "disjoint": disjoint} if top > 1 else {}


def place_picker(ranking: Ranking) -> int:
    """Show the list of cuts, and return the index of the one to draw."""
    places = range(len(ranking.cuts))

    def label(place: int) -> str:
        cut = ranking.cuts[place]
        doubt = "" if place < ranking.proven else " (not proven)"
        return f"No. {place + 1}{doubt} costs {show(cut.value)}: {cut.s} and {cut.t}"

    # A widget keeps the label that it showed, so other cuts get another widget.
    key = f"rank-{hash(ranking)}"
    chosen = state.choice("rank")
    st.session_state[key] = chosen if type(chosen) is int and chosen in places else 0
    place: int = st.selectbox(
        "Cut to draw",
        places,
        format_func=label,
        key=key,
        on_change=lambda: state.choose("rank", st.session_state[key]),
        label_visibility="collapsed",
        width=340,
    )
    return place


def show_ranking(ranking: Ranking) -> None:
    rows = [
        (place + 1, show(cut.value), cut.s, cut.t, ", ".join(f"{u} → {v}" for u, v, _ in cut.removed_arcs))
        for place, cut in enumerate(ranking.cuts)
    ]
    st.markdown(f"**The ranking.** {ranking.verdict} Choose one in the list by the picture to draw it.")
    table = pd.DataFrame(rows, columns=["No.", "cost", "s", "t", "arcs"])
    height: int | Literal["content"] = "content" if len(rows) <= _ROWS_IN_SIGHT else 35 * _ROWS_IN_SIGHT + 55
    st.dataframe(table, height=height, hide_index=True)
