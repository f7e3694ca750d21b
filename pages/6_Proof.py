"""The proof of Theorem 1 on the current graph and tuple."""

import streamlit as st

from bicut.proof.ledger import ledger
from bicut.proof.path import path
from bicut.proof.reference import reference
from bicut.story.proof.alphas import figure_4_story
from bicut.story.proof.claims import ledger_story
from bicut.story.proof.pictures import proof_story
from bicut.story.proof.turns import turns
from bicut.ui.frame.page import open_page
from bicut.ui.panels import proof_choices, show_control, tuple_choice
from bicut.ui.panels.ledger import show_ledger, show_path
from bicut.ui.player import show_story
from bicut.ui.stages.keeping import tried_graph

open_page("Proof", "Why does it work?", least_nodes=2)
document = tried_graph()
trace = proof_choices.chosen_trace(document)
anchors = proof_choices.anchors(document, trace)
book = ledger(trace, anchors, proof_choices.epsilon(trace))
way = path(trace, anchors, book)
place = reference(trace).position

show_control.show_row(document, trace, key="proof-show")
with st.container(horizontal=True, vertical_alignment="center", key="choices"):
    view = proof_choices.view_picker()
    tuple_choice.tuple_picker(document, key="proof-tuple")
    proof_choices.pair_picker(document, trace)
above = st.container(key="choices-notice")
if anchors.rounded:
    st.warning("These weights had to be rounded for the search, so a claim may fail by a hair.")

if view == "Fig. 4" and place:
    show_story(figure_4_story(document, trace), key="figure-4")
elif view in ("Pictures", "Fig. 4"):
    show_story(proof_story(document, trace, book, way), key="proof", step=proof_choices.linked_step() or 1)
elif view == "Ledger":
    proof_choices.epsilon_picker(document, trace, way)
    show_path(turns(trace, book, way))
    show_ledger(book, way)
else:
    show_story(ledger_story(document, trace, book), key="claims", step=proof_choices.linked_step() or 1)

with st.container() if place else above:  # where there are α to see, they get the room
    if trace.step_one_is_optimal and view != "Fig. 4":
        proof_choices.offer_a_hard_graph()
    elif view in ("Pictures", "Fig. 4") or not place:
        proof_choices.explain_alphas(trace)
