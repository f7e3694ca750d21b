"""The trial among the visit's choices. Its tuple and its Show are those of the other pages."""

import math
from dataclasses import replace

import streamlit as st

from bicut.examples import samples
from bicut.graph.document import GraphDocument
from bicut.graph.errors import BicutError
from bicut.records.purposes import SAMPLES, WANTED, Show
from bicut.records.trace import Tuple
from bicut.runs.analysis import analyse
from bicut.story.frame import Story
from bicut.story.phrases import counted
from bicut.story.stages.leads import LEADS
from bicut.ui.frame import state
from bicut.ui.frame.navigation import PAGES
from bicut.ui.panels import tuple_choice
from bicut.ui.panels.show_control import LABELS
from bicut.ui.stages import solved
from bicut.ui.stages.trial import Trial

PURPOSES = [(show, label, f"A tuple {WANTED[show]}") for show, label in LABELS.items()]
_CHOICE, _LED = "stages", "stages-led"


def current_trial() -> Trial:
    trial = Trial.from_json(state.choice(_CHOICE), state.graph())
    return replace(trial, nodes=_tuple_for(trial.document))


def _tuple_for(document: GraphDocument) -> Tuple | None:
    """A graph with no cut has no tuple to prefer, but it can be mended here."""
    if len(document.nodes) < 4:
        return None
    if any(weight == math.inf for *_, weight in document.arcs) and solved.quick(document, None).has_no_cut:
        x, y, z, w = document.nodes[:4]
        return tuple_choice.named_tuple(document) or (x, y, z, w)
    return tuple_choice.current_tuple(document)


def save(trial: Trial, left: Tuple | None) -> None:
    """Name the tuple, so that it holds still while the graph is edited. It was `left` before."""
    state.choose(_CHOICE, trial.to_json())
    show = tuple_choice.purpose(trial.document)
    if show and trial.nodes in (left, tuple_choice.named_tuple(trial.document)):
        tuple_choice.set_purpose(show, trial.nodes)
    else:
        tuple_choice.set_tuple(trial.nodes)


def showing(trial: Trial, name: str | None = None) -> Trial:
    """Move to the best tuple for a purpose, or with no name to the next for the present one."""
    document = trial.document
    named = [show for show in LABELS if show == name]
    show: Show = named[0] if named else tuple_choice.purpose(document) or "liveliest"
    findings = solved.remembered(
        (document.nodes, document.arcs, show),
        solved.size_of(document),
        lambda: solved.patiently(
            lambda progress: analyse(document, progress=progress).find(show, progress=progress)
        ),
    )
    if not findings.tuples:
        raise BicutError(f"{findings.failure} The sample “{samples.load(SAMPLES[show]).title}” has one.")
    nodes = findings.tuples[0] if name else findings.after(trial.nodes)
    if nodes is None:
        raise BicutError(f"The search found no other tuple {WANTED[show]}.")
    tuple_choice.set_purpose(show, nodes)
    return replace(trial.moved(nodes=nodes), follow=False)


def lead_on(name: str) -> None:
    """Go to the page that tells a panel at length."""
    state.choose("chain-on", "h")
    if name == "α":
        state.choose("view", "Fig. 4")  # which has one step
    else:
        st.session_state[_LED] = name
    st.switch_page(PAGES[LEADS[name].page])


def led_step(story: Story) -> int | None:
    """Return the step that a panel has just led to."""
    name = st.session_state.pop(_LED, None)
    return LEADS[name].step_in(story) if name else None


def tried_graph() -> GraphDocument:
    """Return the graph as Stages shows it, for the pages that it leads to, and show the way back."""
    trial = Trial.from_json(state.choice(_CHOICE), state.graph())
    with st.container(horizontal=True, vertical_alignment="center", key="to-stages"):
        back = f"Back to Stages, with the {counted(len(trial.changes), 'change')} shown here"
        label = back if trial.changes else "All stages at once"
        st.page_link(PAGES["Stages"], label=label, icon=":material/dashboard:")
    return trial.document
