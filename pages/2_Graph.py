"""Graph: draw one, or take it from a sample, a file, a table, text or a generator."""

from dataclasses import replace

import streamlit as st

import bicut
from bicut.examples import samples
from bicut.graph.maps import flipped
from bicut.layout.layouts import LAYOUTS
from bicut.story.result import result_story
from bicut.ui.background import jobs
from bicut.ui.both_methods import solve_both
from bicut.ui.editor import board, forms, live
from bicut.ui.editor.drawing import is_drawable
from bicut.ui.editor.generate import show_generators
from bicut.ui.frame import notices, state
from bicut.ui.frame.escaping import plain
from bicut.ui.frame.page import open_page
from bicut.ui.panels import upload
from bicut.ui.player import show_story

PREVIEW_SECONDS = 3  # spent on the cut that the picture of a large graph is centred on


def lay_out(name: str) -> None:
    state.set_graph(replace(state.graph(), positions=LAYOUTS[name](state.graph()), to_scale=False))


def flip() -> None:
    state.set_graph(flipped(state.graph()))


# Edits come first, so that the sidebar describes the graph as it is now.
board.take_edit()
forms.take_edits()
document = open_page("Graph", "Draw a graph, or bring one. Every page uses it.", least_nodes=0)
drawable = is_drawable(document)
answer = live.answer(document) if drawable else live.remark("")

# On a tablet the canvas gets the whole width, and the tabs go below it.
st.html("<style>.st-key-halves > * > * > .stColumn { min-width: min(100%, 340px); }</style>")
canvas, sources = st.container(key="halves").columns([13, 7])
with canvas:
    looking = drawable and len(document.nodes) > 1 and st.session_state.get("look", False)
    picture = st.container()
    if not looking:
        with picture:
            board.show_board(document, answer)
    if drawable:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.caption("Tidy up with a layout", width="content")
            for name in LAYOUTS:
                st.button(name.capitalize(), on_click=lay_out, args=(name,))
            st.button("Flip", on_click=flip, help="Turn the drawing upside down.")
            st.toggle(
                "Nodes, Matrix or Sets",
                key="look",
                help="Look at the graph and its cut, in place of editing it.",
            )
    elif document.positions:
        st.button("Flip", on_click=flip, help="Turn the drawing upside down.")

sample_tab, file_tab, table_tab, text_tab, generate_tab = sources.tabs(
    ["Samples", "File", "Table", "Text", "Generate"], key="source", on_change="rerun"
)
if sample_tab.open:
    columns = sample_tab.columns(2, gap="xsmall")
    for index, name in enumerate(samples.names()):
        columns[2 * index // len(samples.names())].button(
            samples.load(name).title,
            help=plain(samples.load(name).lesson),
            type="primary" if samples.load(name).arcs == document.arcs else "secondary",
            width="stretch",
            on_click=state.load_sample,
            args=(name,),
        )
    if document.lesson:
        sample_tab.markdown(f"**{plain(document.title)}.** {plain(document.lesson)}")
if file_tab.open:
    with file_tab:
        upload.upload_panel()
        upload.download_buttons(document)
        if "apart" in answer:
            notices.zero_beta(document, *answer["apart"])
if table_tab.open:
    with table_tab:
        forms.show_table(document)
if text_tab.open:
    with text_tab:
        forms.show_text(document)
if generate_tab.open:
    with generate_tab:
        show_generators()

if looking or not drawable:
    with picture:
        answers = jobs.run(solve_both, document, bicut.global_bicut, time_limit=PREVIEW_SECONDS)
        result = answers.result
        if result.value == 0:
            notices.zero_beta(document, str(result.s), str(result.t))
        story = result_story(result, document, answers.rival)
        roomy = replace(story, frames=(replace(story.frames[0], quantities=()),))
        show_story(roomy, key="preview", height=560, exports=False)
