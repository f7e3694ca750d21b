"""Heat maps of cut values, in which the cheapest cells are the brightest and carry a mark."""

from collections.abc import Sequence
from typing import Any, Literal

import altair as alt
import pandas as pd

from bicut.graph.weights import Weight, show

_RAMP = ("#FDE725", "#5EC962", "#21918C", "#31688E", "#4A3F92")  # viridis, less what a dark page hides
_MOST_LABELS = 7


def shades(values: Sequence[Weight]) -> tuple[list[int], alt.Color]:
    """Return each value's rank, and the colours of a column "rank".

    Ranks, since one arc of weight 10,000 would make all the cheap cuts look alike.
    """
    levels = sorted(set(values))
    ranks, last = {value: rank for rank, value in enumerate(levels)}, max(1, len(levels) - 1)
    labelled = sorted({round(i * (len(levels) - 1) / (_MOST_LABELS - 1)) for i in range(_MOST_LABELS)})
    labels = " : ".join(f"datum.value == {rank} ? '{show(levels[rank])}'" for rank in labelled)
    kind: Literal["symbol", "gradient"] = "symbol" if len(levels) <= _MOST_LABELS else "gradient"
    colour = alt.Color(
        "rank:Q",
        scale=alt.Scale(domain=[last * i / (len(_RAMP) - 1) for i in range(len(_RAMP))], range=list(_RAMP)),
        legend=alt.Legend(title="Cost", type=kind, values=labelled, labelExpr=f"{labels} : ''"),
    )
    return [ranks[value] for value in values], colour


def grid(cells: pd.DataFrame, across: str, down: str) -> alt.Chart:
    """Place cells by their labels, "column" and "row", in the order of "column_at" and "row_at"."""
    axis: dict[str, Any] = {"labelLimit": 110, "labelOverlap": True, "ticks": False, "domain": False}
    upright = cells["column"].nunique() * cells["column"].str.len().max() < 60
    return alt.Chart(cells).encode(
        alt.X("column:N", title=across, sort=alt.EncodingSortField("column_at", "min")).axis(
            labelAngle=0 if upright else -90, **axis
        ),
        alt.Y("row:N", title=down, sort=alt.EncodingSortField("row_at", "min")).axis(**axis),
    )
