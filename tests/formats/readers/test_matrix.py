import io

import numpy as np
import pandas as pd
import pytest

from tests.formats.files import GROVE, NUMBER, NUMBERED_GROVE, ROWS, as_workbook, assert_read, read

FRAME = pd.DataFrame(ROWS, columns=["source", "target", "weight"])
BODY = "{},0,3,2,0\n{},0,0,4,0\n{},5,0,0,6\n{},7,0,0,0\n"
NAMED = BODY.format("ash", "birch", "cedar", "elm")


def saved(frame):
    frame.to_excel(book := io.BytesIO())
    return frame.to_csv(), frame.to_csv(sep=";", decimal=","), book.getvalue()


@pytest.mark.parametrize("rows", [ROWS, ROWS[:5], ROWS[1:], ROWS[:2], [ROWS[0], ROWS[2], ROWS[4]]])
@pytest.mark.parametrize("numbered", [False, True])
@pytest.mark.parametrize("margins", [False, True])
def test_pivots_of_pandas(rows, numbered, margins):
    rows = [(NUMBER[s], NUMBER[t], w) if numbered else (s, t, w) for s, t, w in rows]
    frame = pd.DataFrame(rows, columns=FRAME.columns)
    options = {"index": "source", "columns": "target", "aggfunc": "sum", "margins": margins}
    for pivot in (
        frame.pivot_table(values="weight", **options),
        frame.pivot_table(values="weight", fill_value=0, **options),
        frame.pivot_table(values=["weight"], **options),
    ):
        for content in saved(pivot):
            assert_read(content, {(str(s), str(t)): w for s, t, w in rows})


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (",ASH,Birch,CEDAR,Elm\n" + NAMED, GROVE),
        (",V1,V2,V3,V4\n" + NAMED, GROVE),
        (",0,1,2,3\n" + NAMED, GROVE),
        ('"","V1","V2","V3","V4"\n' + BODY.format(*"1234"), NUMBERED_GROVE),
        ('"X1","X2","X3","X4"\n' + BODY.format(*"1234"), NUMBERED_GROVE),
        (",1.0,2.0,3.0,4.0\n" + BODY.format(*"1234"), NUMBERED_GROVE),
        (",X7,X20\n7,0,1\n20,2,0", {("7", "20"): 1, ("20", "7"): 2}),
        (
            ",New.York,St..Paul\nNew York,0,1\nSt. Paul,2,0",
            {("New York", "St. Paul"): 1, ("St. Paul", "New York"): 2},
        ),
        (",,To\n,,a,b,c\nFrom,a,0,1,0\n,b,0,0,2\n,c,3,0,0", {("a", "b"): 1, ("b", "c"): 2, ("c", "a"): 3}),
        (",ash,birch,cedar,elm\nash,x,3,2\nbirch,,x,4\ncedar,5,,x,6\nelm,7,,,x", GROVE),
        (",,a,b\n,a,0,1\n,b,2,0", {("a", "b"): 1, ("b", "a"): 2}),
        ("town,a,b,c,Total\na,0,1,0,1\nb,0,0,2,2\nc,4,0,0,4", {("a", "b"): 1, ("b", "c"): 2, ("c", "a"): 4}),
        (",a,b\na,0,1\nb,2,0\nSum,2,1\nSource: me", {("a", "b"): 1, ("b", "a"): 2}),
        (",Total,a,b\nTotal,3,2,1\na,1,0,1\nb,2,2,0", {("a", "b"): 1, ("b", "a"): 2}),
        (",a,b,Outflow total\na,0,1,1\nb,2,0,2\nInflow total,2,1,3", {("a", "b"): 1, ("b", "a"): 2}),
        (
            "Sum of weight,Column Labels\nRow Labels,b,c,Grand Total\na,1,2,3\nb,,4,4\nGrand Total,1,6,7",
            {("a", "b"): 1, ("a", "c"): 2, ("b", "c"): 4},
        ),
        (",a,b,All\na,0,1,1\nb,2,0,2\nAll,2,1,3\nTotal,4,2,6", {("a", "b"): 1, ("b", "a"): 2}),
        (",a,b\n,t,t\na,0,１\nb,2,0", {("a", "b"): 1, ("b", "a"): 2}),
        ("ash,birch,cedar,elm,All\n0,3,2,0,5\n0,0,4,0,4\n5,0,0,6,11\n7,0,0,0,7\n12,3,6,6,27", GROVE),
        (",BP,Total\nBP,0,1\nTotal,2,0", {("BP", "Total"): 1, ("Total", "BP"): 2}),
        ("source,a,b\ntarget\na,0,1\nb,2,0", {("b", "a"): 1, ("a", "b"): 2}),
    ],
)
def test_matrices_of_r_and_spreadsheets(text, expected):
    assert_read(text, expected)
    assert_read(as_workbook(text), expected)


def test_a_count_above_a_matrix_is_skipped():
    rows = "".join(" ".join("01"[(v - u) % 5 == 1] for v in range(5)) + "\n" for u in range(5))
    for top in ("5", "5 5"):
        assert_read(f"{top}\n{rows}", {(str(u + 1), str((u + 1) % 5 + 1)): 1 for u in range(5)})


def test_margins_that_are_means_are_skipped_with_a_doubt():
    pivot = FRAME.pivot_table(index="source", columns="target", values="weight", margins=True)
    assert_read(pivot.to_csv(), GROVE, doubt="'All' was skipped")


def test_a_pivot_with_the_targets_in_its_rows():
    text = FRAME.pivot_table(index="target", columns="source", values="weight").to_csv()
    assert "--reverse" in read(text).doubts[0]
    assert_read(text, GROVE, reverse=True)


def test_three_numbered_arcs_with_an_index_are_not_taken_for_a_matrix():
    for text in (",0,1,2\n0,1,2,3\n1,2,3,4\n2,3,1,5", ",V1,V2,V3\n1,1,2,3\n2,2,3,4\n3,3,1,5"):
        assert_read(text, {("1", "2"): 3, ("2", "3"): 4, ("3", "1"): 5}, doubt="--format matrix")


@pytest.mark.parametrize("shape", [(7, 5), (4, 9), (8, 3), (30, 6)])
@pytest.mark.parametrize("heaviest", [1, 9])
def test_an_oblong_matrix_has_two_modes(shape, heaviest):
    rng = np.random.default_rng(1)
    entries = rng.integers(1, heaviest + 1, shape) * (rng.random(shape) < 0.4)
    text = "\n".join(" ".join(map(str, row)) for row in entries)
    expected = {
        (f"row {u + 1}", f"column {v + 1}"): entries[u, v] for u, v in zip(*entries.nonzero(), strict=True)
    }
    nodes = read(text, format="two-mode").document.nodes
    assert len(nodes) == sum(shape)
    assert_read(text, expected, lone=nodes, format="two-mode")
    if heaviest == 1 or shape[1] > 3:
        assert_read(text, expected, lone=nodes, doubt="--format two-mode")
