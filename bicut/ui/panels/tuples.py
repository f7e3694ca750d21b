"""The Tuples page's map and tables. The map and the list return the tuple that was clicked, if any."""

from collections import Counter
from collections.abc import Sequence

import altair as alt
import pandas as pd
import streamlit as st

from bicut.graph.digraph import Digraph
from bicut.graph.weights import show
from bicut.records.sweep import MOST_NODES, TupleRow
from bicut.records.trace import CANDIDATE_NAMES, Tuple
from bicut.story.tuples import CANDIDATE_WORDS, SKIPS, winners, wins
from bicut.ui.panels import heat_map

COLOURINGS = ("Cost", "Best candidate", "Tried or skipped")
_MOST_LINES = MOST_NODES * (MOST_NODES - 1)
_TIE = "A tie"
_HUES = ("#0072B2", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#D55E00")  # Okabe and Ito's
_GREY = "#9AA3B266"


def show_map(graph: Digraph, rows: Sequence[TupleRow], colouring: str, key: str) -> Tuple | None:
    drawn = _best_lines(_best_lines(rows, 0), 2)
    ranks, colour = heat_map.shades([min(row.candidates) for row in drawn])
    index, size = graph.index, len(graph.nodes)
    cells = pd.DataFrame(
        {
            "id": number,
            "column": f"{x}, {y}",
            "row": f"{z}, {w}",
            "column_at": index[x] * size + index[y],
            "row_at": index[z] * size + index[w],
            "rank": rank,
            "candidates": ", ".join(map(show, row.candidates)),
            "winner": _winner(row),
            "fate": SKIPS[row.skipped][0],
        }
        for number, (row, rank) in enumerate(zip(drawn, ranks, strict=True))
        for x, y, z, w in [row.nodes]
    )
    if colouring == "Best candidate":
        colour = _by_kind(cells, "winner", dict(zip(CANDIDATE_WORDS, _HUES, strict=False)) | {_TIE: _GREY})
    elif colouring == "Tried or skipped":
        names = (name for name, _ in SKIPS.values())
        colour = _by_kind(cells, "fate", dict(zip(names, (_HUES[5], _GREY, _GREY, *_HUES[:4]), strict=True)))
    few_best = colouring == "Cost" and 10 * ranks.count(0) <= len(ranks)
    ringed = alt.datum.rank == (0 if few_best else -1)
    titles = {"column": "x, y", "row": "z, w", "candidates": "Candidates", "winner": "Winner"}
    chart = (
        heat_map.grid(cells, "x, y", "z, w")
        .mark_rect(cursor="pointer", strokeWidth=2, aria=False)
        .encode(color=colour, tooltip=[alt.Tooltip(f"{field}:N", title=t) for field, t in titles.items()])
        .encode(stroke=alt.when(ringed).then(alt.value("#E5303C")).otherwise(alt.value(None)))
        .add_params(alt.selection_point("clicked", fields=["id"], toggle=False))
        .properties(
            height=min(450, 130 + 40 * cells["row"].nunique()),
            usermeta={"embedOptions": {"renderer": "canvas"}},
        )
    )
    clicked = st.altair_chart(chart, width="stretch", on_select="rerun", key=key).selection["clicked"]
    st.caption(
        "A cell is a tuple: click it for its walkthrough. Its cost is that of its best candidate. "
        "Blanks repeat a node, or are not listed."
        + " The cheapest have a red ring." * few_best
        + f" Only the best rows and columns fit: {len(drawn):,} tuples." * (len(drawn) < len(rows))
    )
    return drawn[int(clicked[0]["id"])].nodes if clicked else None


def show_list(rows: Sequence[TupleRow], fates: bool, key: str) -> Tuple | None:
    ordered = sorted(rows, key=lambda row: (min(row.candidates), row.skipped is not None))
    numbers = {"Best": "The cheapest of the four candidates"}
    numbers |= {word: f"β{name}" for word, name in zip(CANDIDATE_WORDS, CANDIDATE_NAMES, strict=True)}
    numbers |= {"dⁱⁿ(X′)": "The weight that enters X′", "dⁱⁿ(Y′)": "The weight that enters Y′"}
    table = pd.DataFrame(
        [
            (
                *row.nodes,
                *map(float, (min(row.candidates), *row.candidates, row.x_prime_value, row.y_prime_value)),
                f"{'Skipped: ' * bool(row.skipped)}{SKIPS[row.skipped][0]}",
            )
            for row in ordered
        ],
        columns=[*"xyzw", *numbers, "Default method"],
    )
    # A selection will not do: a click on a heading selects a cell too, and would leave the page.
    table.insert(0, "Walkthrough", "Open")
    columns = {name: st.column_config.NumberColumn(help=words) for name, words in numbers.items()}
    st.dataframe(
        table if fates else table.iloc[:, :-1],
        hide_index=True,
        column_config={**columns, "Walkthrough": st.column_config.ButtonColumn(key=key)},
    )
    click = st.session_state.get(key)
    return ordered[click.row].nodes if click else None


def show_wins(rows: Sequence[TupleRow]) -> None:
    lines = (
        f"| **{word}** {name} | {tally.alone:,} | {tally.tied:,} | {show(tally.best)} |"
        for word, name, tally in zip(CANDIDATE_WORDS, CANDIDATE_NAMES, wins(rows), strict=True)
    )
    st.markdown("\n".join(["| Candidate | Wins | Ties | Best |", "| --- | --: | --: | --: |", *lines]))
    st.caption("On how many tuples it alone is cheapest, on how many it shares that, and its best value.")


def show_skips(rows: Sequence[TupleRow]) -> None:
    tally = Counter(row.skipped for row in rows)
    lines = (f"| **{name}.** {why} | {tally[skip]:,} |" for skip, (name, why) in SKIPS.items() if tally[skip])
    st.markdown("\n".join(["| The default method | Tuples |", "| --- | --: |", *lines]))


def show_rules() -> None:
    """The reasons for a skip, where the skipped tuples are too many to count by reason."""
    rules = (f"- **{name}.** {why}" for skip, (name, why) in SKIPS.items() if skip not in (None, "step-one"))
    st.expander("Why the default method skips a tuple").markdown("\n".join(rules))


def _winner(row: TupleRow) -> str:
    first, *others = winners(row)
    return _TIE if others else CANDIDATE_WORDS[first]


def _by_kind(cells: pd.DataFrame, field: str, hues: dict[str, str]) -> alt.Color:
    present = [kind for kind in hues if (cells[field] == kind).any()]
    return alt.Color(f"{field}:N", title=None).scale(domain=present, range=[hues[kind] for kind in present])


def _best_lines(rows: Sequence[TupleRow], start: int) -> list[TupleRow]:
    """Keep the pairs (x, y), for `start` 0, or (z, w), for 2, that have the cheapest tuples."""
    by_cost = sorted(rows, key=lambda row: min(row.candidates))
    kept = set(list(dict.fromkeys(row.nodes[start : start + 2] for row in by_cost))[:_MOST_LINES])
    return [row for row in rows if row.nodes[start : start + 2] in kept]
