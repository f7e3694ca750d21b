"""The Show control's choices, and what a link makes of them."""

import pytest
import streamlit as st

from bicut.examples import samples
from bicut.formats import share_link
from bicut.runs.analysis import analyse
from bicut.ui.frame import state
from bicut.ui.panels import tuple_choice

GRAPH = samples.load("long-chain")  # Step 1 is optimal, and the released tuple shows nothing


@pytest.fixture(autouse=True)
def visitor():
    st.session_state.clear()
    state.load_sample("long-chain")
    yield
    st.session_state.clear()


def follow(choices):
    st.session_state.clear()
    state.open_shared(share_link.pack(GRAPH, choices))
    return tuple_choice.current_trace(GRAPH)


def test_an_old_link_opens_on_the_tuple_that_it_always_did():
    assert tuple_choice.current_trace(GRAPH).lively
    for old in ({}, {"tuple": None, "view": "Ledger"}):
        trace = follow(old)
        assert (trace.iteration.nodes, trace.lively) == (analyse(GRAPH).instructive, False)
        assert follow(state.shared_choices()) == trace
    assert follow({"tuple": list("abcd")}).iteration.nodes == tuple("abcd")


@pytest.mark.parametrize("show", [None, "shrinking"])
def test_a_new_link_names_the_tuple_on_the_screen(show):
    tuple_choice.set_purpose(show)
    trace, choices = tuple_choice.current_trace(GRAPH), state.shared_choices()
    assert (trace.show, choices["found"]) == (show or "liveliest", list(trace.iteration.nodes))
    assert follow(choices) == trace


def test_a_link_made_before_any_search_is_not_taken_for_an_old_one():
    assert follow(state.shared_choices()).show == "liveliest"
    assert follow({"show": ["odd"], "found": ["a", "a", 1]}).show == "liveliest"


def test_a_search_that_finds_nothing_says_so_and_keeps_a_tuple():
    state.load_sample("path")
    tuple_choice.set_purpose("growing")
    assert "tried all 24 tuples" in tuple_choice.failed_search(state.graph()).failure
    trace = tuple_choice.current_trace(state.graph())
    assert (len(trace.iteration.nodes), trace.show) == (4, None)
