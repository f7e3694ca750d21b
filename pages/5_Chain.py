"""Fig. 1, round by round, between two nodes or on the H of a tuple."""

import streamlit as st

from bicut.examples import samples
from bicut.runs.chain import record_chain
from bicut.runs.nested_optimum import nested_optimum
from bicut.story.chain.outline import chain_story
from bicut.story.chain.rounds import FULL_ROUNDS
from bicut.story.chain.teller import ChainTeller
from bicut.story.walkthrough.reshaping import teller_on_h
from bicut.ui.background import jobs
from bicut.ui.frame import state
from bicut.ui.frame.page import open_page
from bicut.ui.panels import pickers, show_control, step_jump, tuple_choice
from bicut.ui.player import show_story
from bicut.ui.stages.keeping import led_step, tried_graph

GROUNDS = {"st": "From s to t", "h": "On a tuple's H"}
OPTIMUM_SECONDS = 3

open_page("Chain", "The search for two cheap nested sets, which the last repair needs", least_nodes=3)
document = tried_graph()
top = st.container(key="choices-top")
with st.container(horizontal=True, vertical_alignment="center", key="choices"):
    ground = "st"
    if len(document.nodes) > 3:
        # Two arbitrary nodes seldom have a chain worth seeing, and a tuple that was searched for often does.
        order = ["st", "h"] if document.terminals or state.choice("s") else ["h", "st"]
        binding = pickers.remembered("chain-on", order[0], GROUNDS.__contains__)
        ground = st.segmented_control(
            "Run Fig. 1",
            GROUNDS,
            format_func=GROUNDS.__getitem__,
            required=True,
            label_visibility="collapsed",
            **binding,
        )
    if ground == "h":
        tuple_choice.tuple_picker(document, key="chain-tuple")
    else:
        s, t = pickers.terminal_picker("st", key="chain")
    extras = st.container(horizontal=True, vertical_alignment="center", width="content")

trace = tuple_choice.current_trace(document) if ground == "h" else None
if trace and trace.iteration:
    with top:
        show_control.show_row(document, trace, key="chain-show")
    teller = teller_on_h(trace.iteration)
else:
    teller = ChainTeller.between(jobs.run(record_chain, document, s, t))
record = teller.record
optimum = jobs.run(nested_optimum, document, record, time_limit=OPTIMUM_SECONDS)

in_full = None
with extras:
    if (rounds := len(record.rounds)) > FULL_ROUNDS + 1:
        in_full = pickers.number_picker("Round in full", "round", rounds, rounds)
    if document.arcs != samples.load("long-chain").arcs:
        st.button(
            "Open a long chain",
            help="A sample on which Fig. 1 pays almost 3/2 times the optimum. It replaces the current graph.",
            on_click=state.load_sample,
            args=("long-chain",),
        )
st.container(key="choices-note").caption(
    "This is the paper's Fig. 1. It reuses the letters X, Y, Z, S and T: they are not the sets of the "
    "other pages."
)
story = chain_story(document, teller, optimum, in_full)
step = step_jump.step_for("round", story, f"Round {in_full}:")
if trace:
    step = led_step(story) or show_control.step_to_see(story, trace, {"chain": "The answer"}) or step
with st.container(key="chain-player"):
    pickers.clicked(show_story(story, key="chain", pick=ground == "st", step=step), "st")
