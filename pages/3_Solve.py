"""Solve: any of the problems, by the paper's method or exactly."""

from collections.abc import Callable
from typing import Any

import streamlit as st

import bicut
from bicut.story.result import result_story
from bicut.ui.background import jobs
from bicut.ui.frame import notices
from bicut.ui.frame.page import open_page
from bicut.ui.panels import pickers
from bicut.ui.panels.answer import show_answer
from bicut.ui.panels.pair_comparison import show_thesis
from bicut.ui.player import show_story

PROBLEMS: dict[str, tuple[str, Callable[..., bicut.Result], str]] = {
    "bicut": ("Global bicut", bicut.global_bicut, ""),
    "st-bicut": ("{s,t}-bicut", bicut.st_bicut, "st"),
    "lin3cut": ("(s,∗,t)-linear-3-cut", bicut.linear_3_cut, "st"),
    "srt-lin3cut": ("(s,r,t)-linear-3-cut", bicut.linear_3_cut, "srt"),
    "sep-k-cut": ("{s,t}-separating k-cut", bicut.separating_k_cut, "st"),
}
OPTIMUM_SECONDS = 2  # spent on finding out how good the paper's answer is

document = open_page("Solve", "What is the answer, and how good is it?")
size = len(document.nodes)
with st.container(horizontal=True, vertical_alignment="center"):
    choices = [name for name in PROBLEMS if size > 2 or "lin3cut" not in name]
    problem = st.selectbox(
        "Problem",
        format_func=lambda name: PROBLEMS[name][0],
        label_visibility="collapsed",
        width=200,
        **pickers.one_of("problem", choices),
    )
    _, solver, roles = PROBLEMS[problem]
    method = st.segmented_control(
        "Method",
        format_func=str.capitalize,
        required=True,
        label_visibility="collapsed",
        **pickers.one_of("method", ["paper", "exact"]),
    )
    given: dict[str, Any] = (
        dict(zip(roles, pickers.terminal_picker(roles, key="solve"), strict=True)) if roles else {}
    )
    if problem == "sep-k-cut":
        given["k"] = pickers.k_picker(size)
    options: dict[str, Any] = {} if method == "paper" else {"method": method}
    with st.popover("Options"):
        if (
            problem == "bicut"
            and method == "paper"
            and st.toggle(
                "Try every tuple",
                help="Fig. 6 with no shortcut. The time grows with the fourth power of the number of nodes.",
                **pickers.remembered("exhaustive", False, bool),
            )
        ):
            options["exhaustive"] = True
        if limit := st.number_input(
            "Time limit in seconds (0 for none)",
            0,
            86_400,
            **pickers.remembered("limit", 0, range(86_401).__contains__),
        ):
            options["time_limit"] = limit

result = jobs.run(solver, document, **given, **options)
optimum = None
if not result.optimal and not result.stopped and method == "paper":
    exact = jobs.run(solver, document, **given, method="exact", time_limit=OPTIMUM_SECONDS)
    optimum = exact.value if exact.optimal else None
if problem == "bicut" and result.value == 0:
    notices.zero_beta(document, result.s, result.t)
pickers.clicked(
    show_story(result_story(result, document, optimum), key="solve", pick=bool(roles), height=560), roles
)

thesis = st.expander("Global against fixed terminals", key="thesis", on_change="rerun")
show_answer(result)
if thesis.open:
    with thesis:
        show_thesis(document)
