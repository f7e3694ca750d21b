"""Long tables go through Arrow, and must come out as they would without."""

import random

import pytest

from bicut import BicutError
from bicut.formats.table import Table
from bicut.formats.text import delimited
from tests.formats.files import read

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
