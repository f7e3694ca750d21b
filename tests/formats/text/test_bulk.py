"""Long tables go through Arrow or fastexcel, and must come out as they would without."""

import datetime
import io
import random

import openpyxl
import pytest

from bicut import BicutError
from bicut.formats.readers import workbook as workbook_reader
from bicut.formats.table import Table
from bicut.formats.text import delimited
from tests.formats.files import read, workbook

ODD_CELLS = [
    *(
        "",
        " ",
        " p ",
        "\u00a0p",
        "p\u2003q",
        "p q",
        "#",
        "#tag",
        "% x",
        "//",
        "'=1",
        "O'Hare",
        "é",
        "NA",
        "007",
    ),
    *(
        '"p"',
        '"p" ',
        ' "p,q"',
        '"p""q"',
        '"p\nq"',
        '"',
        'p"q',
        "{'weight': 2}",
        "1,5",
        "-1",
        "x\ty",
        "\n",
        "from",
    ),
]


def outcome(content):
    try:
        return read(content)
    except BicutError as error:
        return str(error)


def watch(monkeypatch, module, name):
    """Collect what a function returns."""
    results, function = [], getattr(module, name)
    monkeypatch.setattr(module, name, lambda *args: results.append(function(*args)) or results[-1])
    return results


@pytest.mark.parametrize("separator", [",", ";", "\t", " ", "   ", ", "])
def test_long_text_is_read_as_short_text_is(separator, monkeypatch):
    rng = random.Random(separator)
    tables = watch(monkeypatch, delimited, "_long_table")
    monkeypatch.setattr(delimited, "_EDGE_LINES", 6)
    for odd in [None, *ODD_CELLS * 2]:
        rows = [[f"v{rng.randrange(9)}", f"v{rng.randrange(9)}", str(rng.randrange(5))] for _ in range(20)]
        if odd is not None:
            rows[rng.randrange(3, 17)][rng.randrange(3)] = odd
        text = (
            "# note\n"
            + "\n".join(map(separator.join, [["from", "to", "weight"], *rows]))
            + rng.choice(["", "\n"])
        )
        monkeypatch.setattr(delimited, "BULK_FROM", 10**9)
        expected = outcome(text)
        monkeypatch.setattr(delimited, "BULK_FROM", 0)
        assert outcome(text) == expected, odd
    assert isinstance(tables[0], Table)
    assert None in tables


def test_a_table_of_several_blocks_keeps_each_arc_and_line():
    rows = [(f"node {at}", f"node {at * 7 % 50_021 + 1}", at % 9 + 1) for at in range(50_000)]
    text = "from,to,weight\n" + "".join(f"{u},{v},{w}\n" for u, v, w in rows)
    assert read(text).document.arcs == tuple(row for row in rows if row[0] != row[1])
    with pytest.raises(BicutError, match="Line 49002: the weight -"):
        read(text.replace(f"{rows[49_000][1]},", f"{rows[49_000][1]},-"))


@pytest.mark.parametrize(
    ("cell", "is_plain"),
    [
        (0.1 + 0.2, True),
        (" x ", True),
        (1 / 3, True),
        (1e-12, True),
        ("NULL", True),
        ("1.50", True),
        (datetime.datetime(2020, 1, 2), True),
        (10**15 + 1, True),
        ("#N/A", False),
    ],
)
def test_a_large_workbook_is_read_as_a_small_one_is(cell, is_plain, monkeypatch):
    rows = [[], [None, "from", "to", "weight"], [None, 1, cell, 2], [], [None, "b", 1, 0.5], [None, "alone"]]
    data = workbook(Empty=[], Arcs=rows)
    expected, books = outcome(data), watch(monkeypatch, workbook_reader, "_fastexcel_sheets")
    monkeypatch.setattr(workbook_reader, "BULK_FROM", 0)
    assert outcome(data) == expected
    assert bool(books) == is_plain


def test_padded_numbers_and_far_cells_are_kept_from_fastexcel(monkeypatch):
    monkeypatch.setattr(workbook_reader, "BULK_FROM", 0)
    books = watch(monkeypatch, workbook_reader, "_fastexcel_sheets")
    for place, number_format, name in (("C1", "000", "007"), ("ZZ1001", "General", "7")):
        book = openpyxl.Workbook()
        book.active.append([7, "b"])
        book.active["A1"].number_format = number_format
        book.create_sheet()[place.replace("ZZ", "AAA")] = "far"
        book.save(out := io.BytesIO())
        assert read(out.getvalue(), sheet=1).document.nodes == (name, "b")
    assert not books
