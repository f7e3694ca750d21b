"""The paper's thesis on one graph: a bicut is easier to approximate when any two nodes will do."""

import altair as alt
import pandas as pd
import streamlit as st

from bicut.graph.document import GraphDocument
from bicut.graph.weights import show
from bicut.records.every_pair import EveryPair
from bicut.runs.every_pair import record_every_pair
from bicut.solvers.figure_6.algorithm import FACTOR
from bicut.ui.background import jobs
from bicut.ui.panels import heat_map

MOST_NODES = 40
_ROW_CHARACTERS = 56  # past this the cells have no room for their numbers


def show_thesis(document: GraphDocument) -> None:
    """Show every pair's exact {s,t}-bicut, and σ, Fig. 6's answer and β on one scale."""
    st.markdown(
        "With **s and t fixed**, two minimum cuts are within a factor of 2, and no efficient method does "
        "better if the Unique Games Conjecture is true. When **any two nodes** will do, the paper gets "
        "2 − 1/448."
    )
    if (size := len(document.nodes)) > MOST_NODES:
        st.info(
            f"This view solves an NP-hard problem for each pair of nodes, so it takes up to {MOST_NODES} "
            f"nodes. This graph has {size}: try a sample such as six-alphas."
        )
        return
    record = jobs.run(record_every_pair, document)
    left, right = st.columns(2, gap="large")
    best = sum(pair.exact == record.beta for pair in record.pairs)
    left.markdown("**The exact {s,t}-bicut of every pair**")
    left.altair_chart(_pairs_chart(record), width="stretch")
    left.caption(
        f"★ marks the global optimum, β = {show(record.beta)}: {best} of {len(record.pairs)} "
        f"{'pairs' if len(record.pairs) > 1 else 'pair'}, shown both ways round."
    )
    right.markdown("**The global answers and their guarantees**")
    if record.beta:
        right.altair_chart(_scale_chart(record), width="stretch")
        right.caption(
            "A dot is the value on this graph, and its bar is the range that is guaranteed. The two bars "
            "differ by β/448, which is too little to see, and is the paper's result."
        )
    else:
        right.markdown("β, σ and the paper's answer are all 0: two nodes already cannot reach each other.")


def _pairs_chart(record: EveryPair) -> alt.LayerChart | alt.FacetChart:
    index, beta = record.graph.index, record.beta
    ranks, colour = heat_map.shades([pair.exact for pair in record.pairs])
    widest = max(len(show(pair.exact)) + 2 * (pair.exact == beta) for pair in record.pairs)
    fits = widest * len(index) <= _ROW_CHARACTERS
    cells = pd.DataFrame(
        {
            "row": s,
            "column": t,
            "row_at": index[s],
            "column_at": index[t],
            "rank": rank,
            "exact": show(pair.exact),
            "two_cuts": show(pair.two_cuts),
            "text": f"{'★' * (pair.exact == beta)} {show(pair.exact) * fits}".strip(),
            "ink": "#14171C" if rank <= max(ranks) * 0.4 else "#FFFFFF",
        }
        for pair, rank in zip(record.pairs, ranks, strict=True)
        for s, t in ((pair.s, pair.t), (pair.t, pair.s))
    )
    titles = {"row": "s", "column": "t", "exact": "Exact bicut", "two_cuts": "Two minimum cuts, added"}
    base = heat_map.grid(cells, "t", "s").encode(
        tooltip=[alt.Tooltip(f"{field}:N", title=title) for field, title in titles.items()]
    )
    numbers = base.mark_text(fontSize=min(12, 300 // len(index))).encode(
        text="text:N", color=alt.Color("ink:N", scale=None)
    )
    return alt.layer(
        base.mark_rect().encode(color=colour),
        numbers,
        height=380,
        resolve=alt.Resolve(scale={"color": "independent"}),
    )


def _scale_chart(record: EveryPair) -> alt.LayerChart | alt.FacetChart:
    beta = record.beta
    answers = (
        ("Two cuts: σ", record.sigma, 2, f"at most 2β = {show(2 * beta)}"),
        ("The paper: μ", record.answer, FACTOR, f"at most (2 − 1/448)β = {show(FACTOR * beta)}"),
        ("Optimum: β", beta, 1, ""),
    )
    rows = pd.DataFrame(
        {
            "name": name,
            "ratio": float(value / beta),
            "value": show(value),
            "least": 1,
            "most": float(factor),
            "promise": promise,
        }
        for name, value, factor, promise in answers
    )
    scale = alt.Scale(domain=[0.95, 2.05], nice=False)
    axis = alt.Axis(values=[1, 1.25, 1.5, 1.75, 2], format=".3~f", title="Multiples of the optimum β")
    base = alt.Chart(rows).encode(
        alt.Y("name:N", sort=None, title=None).axis(labelFontSize=14, labelLimit=200)
    )
    at_value, blue = alt.X("ratio:Q", scale=scale, axis=axis), "#2F86E0"
    return alt.layer(
        base.mark_bar(size=14, opacity=0.3, color=blue).encode(
            alt.X("least:Q", scale=scale, axis=axis), x2="most:Q"
        ),
        base.mark_circle(size=260, opacity=1, color=blue).encode(at_value),
        base.mark_text(dy=-20, fontSize=15, fontWeight="bold", color=blue).encode(at_value, text="value:N"),
        base.mark_text(dy=22, align="right", fontSize=13, color="#7A8496").encode(
            x="most:Q", text="promise:N"
        ),
    ).properties(height=380)
