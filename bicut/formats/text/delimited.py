"""Text as rows of cells, and back.

The `csv` module splits the rows. Its `Sniffer` is not used, since titles, comments and decimal commas
mislead it.
"""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator

from bicut.formats import limits
from bicut.formats.raw_graph import RawGraph
from bicut.graph.errors import BicutError

Row = tuple[int, list[str]]  # its line, and its cells up to the last that is filled

_SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas", " ": "spaces"}
_PREAMBLE = re.compile(r"(?>(?:[ \t]*+(?:(?:[#%]|//).*+)?\n)*)")
_COMMENT = re.compile(r"(?:[#%]+|//)(?:\s|$)")
_WORD = re.compile(r'"((?>(?:[^"]|"")*))"(?!\S)|(\S+)')
# Rows in which a comma or a tab would mislead: "a b 1,5", numbers set off by tabs and spaces alike, and
# NetworkX's "a b {'weight': 3, 'colour': 'red'}".
_SPACED_ROW = re.compile(r"[^\s,;|]++ ++[^\s,;|]++ ++(?:\d++,\d++|[^\s,;|]++|\{.*\})\s*+|[\d.\s]++")
# What a spreadsheet would run as a formula, or our reader would trim or skip.
_NEEDS_GUARD = re.compile(r"'*+(?:[=+@\s]|-(?![\d.]+\Z)|(?:[#%]+|//)(?:\s|\Z))|.*\s\Z", re.DOTALL)


def csv_text(rows: Iterable[Iterable[object]]) -> str:
    """Return CSV in which an apostrophe keeps a spreadsheet from running a cell as a formula.

    >>> csv_text([["=1+1", "a,b", -2]])
    '\\'=1+1,"a,b",-2\\r\\n'
    """
    out = io.StringIO()
    csv.writer(out).writerows(
        [f"'{cell}" if isinstance(cell, str) and _NEEDS_GUARD.match(cell) else cell for cell in row]
        for row in rows
    )
    return out.getvalue()


def split(text: str, raw: RawGraph) -> tuple[list[str], list[Row]]:
    """Return the comments at the top, and the rows that are not empty."""
    limits.check_rows(text.count("\n"))
    start = _PREAMBLE.match(text).end()  # type: ignore[union-attr]
    comments = [line.strip() for line in text[:start].split("\n") if line.strip()]
    if stated := re.compile(r'"?sep=([\t;|,])"?.*\n', re.IGNORECASE).match(text, start):
        separator, start = stated[1], stated.end()
    else:
        separator = _separator(text[start : start + 200_000])
    limits.check_cells(text.count(separator) + (text.count("\t") if separator == " " else 0))
    raw.details.append(f"separated by {_SEPARATORS[separator]}")
    raw.likely_decimal = {";": "comma", ",": "point"}.get(separator)

    rows = []
    skipped = guarded = 0
    for line, cells in _rows(text[start:], separator, text.count("\n", 0, start) + 1):
        row = [cell.strip() for cell in cells]
        while row and not row[-1]:
            row.pop()
        if not row:
            continue
        if row[0].startswith(("#", "%", "//")) and (len(cells) == 1 or _COMMENT.match(row[0])):
            skipped += 1
            continue
        for column, cell in enumerate(row):
            if cell[:1] == "'" == cells[column][0] and _NEEDS_GUARD.match(cells[column], 1):
                row[column] = cells[column][1:]
                guarded += 1
        rows.append((line, row))
    raw.count("Comment lines skipped", len(comments) + skipped)
    raw.count("Apostrophes removed that guard a cell from spreadsheets", guarded)
    return comments, rows


def _separator(start: str) -> str:
    """Return the separator that splits the most rows, and into the most even widths."""
    lines = [line for line in start.split("\n", 200)[:200] if line.strip() and not _COMMENT.match(line)]
    if all(map(_SPACED_ROW.fullmatch, lines)) and any(" " in line.strip() for line in lines):
        return " "

    def score(separator: str) -> float:
        try:
            rows = list(csv.reader(lines, delimiter=separator, skipinitialspace=True))
        except csv.Error:
            return 0
        widths = Counter(len(row) for row in rows if len(row) > 1)
        return (widths.total() + max(widths.values(), default=0) / 2) / max(len(rows), 1)

    best = max("\t;|,", key=score)
    return best if score(best) >= 0.4 else " "


def _rows(text: str, separator: str, first_line: int) -> Iterator[Row]:
    if separator == " ":
        for line, content in enumerate(text.split("\n"), first_line):
            content, brace, rest = content.partition(" {'")  # NetworkX's attributes are one cell
            if '"' in content:
                words = [bare or inner.replace('""', '"') for inner, bare in _WORD.findall(content)]
            else:
                words = content.split()
            if brace:
                words.append(brace + rest)
            yield line, words[: words.index("#", 1)] if "#" in words[1:] else words
        return
    # The reader is lenient about spaces after a closing quote, and so also about a quote that never closes.
    # That one swallows the line that is added here.
    reader = csv.reader(io.StringIO(text + "\n\0"), delimiter=separator, skipinitialspace=True)
    line = first_line
    try:
        for cells in reader:
            if cells and cells[-1].endswith("\0"):
                if cells != ["\0"]:
                    raise BicutError(f"line {line}: a quotation mark is not closed")
                return
            yield line, cells
            line = first_line + reader.line_num
    except csv.Error:
        raise BicutError(f"line {line}: a quotation mark is not closed, or a cell is far too long") from None
