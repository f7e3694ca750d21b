import datetime
import io
from fractions import Fraction
from pathlib import Path

import openpyxl
import pytest

from bicut import BicutError
from tests.formats.files import TRIANGLE, arcs, notes, read, workbook
from tests.formats.test_damage_and_limits import rezipped

HEADER = ["from", "to", "weight"]


def changed(data, change):
    change(book := openpyxl.load_workbook(io.BytesIO(data)))
    book.save(out := io.BytesIO())
    return out.getvalue()


def test_a_workbook_is_read_from_its_sheet_of_arcs():
    edges = [["Roads"], [], [None, "From", "To", "Cost"], [None, 7, "007", 0.1 + 0.2], [None, "NA", 7.0, 2]]
    data = workbook(Nodes=[["id", "label"]] + [[n, "x"] for n in range(9)], Edges=edges, Other=[["p", "q"]])
    assert arcs(data) == {("7", "007"): Fraction(3, 10), ("NA", "7"): 2}
    assert "Excel sheet 'Edges'" in notes(data)
    assert arcs(data, sheet="other") == {("p", "q"): 1}
    with pytest.raises(BicutError, match=r"no sheet 'x'. It has 'Nodes', 'Edges', 'Other'"):
        read(data, sheet="x")


def test_a_workbook_may_hold_a_matrix_or_be_in_the_old_format():
    rows = [[None, "a", "b", "c"], ["a", 0, 2], ["b", None, None, 0.5], ["c", 3]]
    assert arcs(workbook(Sheet=rows)) == TRIANGLE
    assert arcs((Path(__file__).parents[1] / "data" / "triangle.xls.gz").read_bytes()) == TRIANGLE


@pytest.mark.parametrize("state", ["hidden", "veryHidden"])
def test_a_hidden_sheet_is_read_only_if_it_is_asked_for(state):
    data = workbook(Old=[HEADER, ["a", "b", 1], ["b", "a", 1]], Now=[["p", "q", 2]])
    data = changed(data, lambda book: setattr(book["Old"], "sheet_state", state))
    assert arcs(data) == {("p", "q"): 2}
    assert len(arcs(data, sheet="Old")) == 2


@pytest.mark.parametrize("saved", [b"<v />", b"", b"<v>0</v>"])  # the last is XlsxWriter's
def test_a_formula_counts_only_with_its_saved_value(saved):
    def book(header, value):
        data = workbook(S=[header, ["a", "b", "=2*3"]])
        return rezipped(data, "sheet1", lambda xml: xml.replace(b"<v />", value).replace(b"<v></v>", value))

    assert arcs(book(HEADER, b"<v>6</v>")) == {("a", "b"): 6}
    with pytest.raises(BicutError, match=r"Row 2: .*formula with no saved value.* save it"):
        read(book(HEADER, saved))
    assert "formulas with no saved value" in read(book(["from", "to", "km"], saved)).doubts[0]


@pytest.mark.parametrize(
    ("cell", "name"),
    [
        (1 / 3, "0.333333333333333"),
        (1e-12, "1e-12"),
        (" x ", "x"),
        ("1.50", "1.50"),
        (datetime.datetime(2020, 1, 2, 3), "2020-01-02 03:00:00"),
        (9007199254740993, "9007199254740993"),
        ("#N/A", "#N/A"),
    ],
)
def test_a_cell_is_what_it_shows(cell, name):
    data = workbook(S=[[], [None, *HEADER], [None, "a", cell, 2]])
    data = rezipped(data, "sheet1", lambda xml: xml.replace(b"9007199254740992", b"9007199254740993"))
    assert arcs(data) == {("a", name): 2}


def test_padded_numbers_keep_their_zeros_and_a_far_cell_is_refused():
    data = workbook(S=[[7, "b"]])
    assert arcs(changed(data, lambda book: setattr(book["S"]["A1"], "number_format", "000"))) == {
        ("007", "b"): 1
    }
    with pytest.raises(BicutError, match="30,000,000 cells"):
        read(changed(data, lambda book: book["S"].cell(1_000_000, 16_000, "far")))


@pytest.mark.parametrize(("row", "column"), [(1_048_576, 26), (999_999, 26), (999_999, 1), (1800, 16_000)])
def test_a_stray_cell_is_refused_before_the_sheet_is_loaded(row, column):
    data = workbook(S=[["a", "b", *range(18)]])
    with pytest.raises(BicutError, match=f"stray cell .* to [A-Z]+{row}"):
        read(changed(data, lambda book: book["S"].cell(row, column, "far")))
