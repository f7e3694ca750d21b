"""Text as rows of cells, and back.

The `csv` module splits the rows. Its `Sniffer` is not used, since titles, comments and decimal commas
mislead it.
"""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from bicut.formats import limits
from bicut.formats.raw_graph import RawGraph
from bicut.formats.table import Row, Sheet, Table, trimmed
from bicut.formats.text import bulk
from bicut.graph.errors import BicutError

BULK_FROM = 400_000  # characters, below which importing Arrow would take longer than it saves
_EDGE_LINES = 30  # at the top and the foot of a long table, where titles and totals may stand

_SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas", " ": "spaces"}
_PREAMBLE = re.compile(r"(?>(?:[ \t]*+(?:(?:[#%]|//).*+)?\n)*)")
_COMMENT = re.compile(r"(?:[#%]+|//)(?:\s|$)")
_CONVENTION = re.compile(r"#\s*((?:un)?directed) graph|%\s*(a?sym|bip)\b", re.IGNORECASE)  # SNAP, KONECT
_RULE = re.compile(r"[-=+:]*(?:---|===)[-=+:]*")  # below the header of a Markdown or SQL table
_DICTIONARY = re.compile(r"\{.*\}")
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


def split(text: str, raw: RawGraph) -> Sheet:
    """Return the rows that are not empty, and what the comments at the top say."""
    lines = text.count("\n")
    limits.check(lines, "lines")
    start = _PREAMBLE.match(text).end()  # type: ignore[union-attr]
    comments = [line.strip() for line in text[:start].split("\n") if line.strip()]
    if stated := re.compile(r'"?sep=([\t;|,])"?.*\n', re.IGNORECASE).match(text, start):
        separator, start = stated[1], stated.end()
    else:
        separator = _separator(text[start : start + 200_000])
    if len(text) > limits.MOST["cells"]:
        limits.check(text.count(separator) + (text.count("\t") if separator == " " else 0), "cells")
    raw.details.append(f"separated by {_SEPARATORS[separator]}")
    raw.separator = separator

    skipped = text.count("\n", 0, start)
    counts: Counter[str] = Counter()
    rows: Sequence[Row] | None = None
    if len(text) > BULK_FROM and lines - skipped > 3 * _EDGE_LINES:
        rows = _long_table(text[start:], separator, skipped + 1, lines + 1, counts)
    if rows is None:
        counts.clear()
        rows = _clean_rows(text[start:], separator, skipped + 1, counts)
    raw.count("Comment lines skipped", len(comments) + counts["comments"])
    raw.count("Apostrophes removed that guard a cell from spreadsheets", counts["guards"])
    stated = _CONVENTION.match("".join(comments[:1]))
    kind = (stated[1] or stated[2]).lower() if stated else None
    directed = None if kind is None else kind in ("directed", "asym")
    return Sheet(rows, comment="".join(comments[-1:]), directed=directed, is_two_mode=kind == "bip")


def _long_table(text: str, separator: str, first: int, last: int, counts: Counter[str]) -> Table | None:
    """Split the top and the foot as any text, and the middle in bulk if it is regular."""
    start, end = 0, len(text)
    for _ in range(_EDGE_LINES):
        start, end = text.index("\n", start) + 1, text.rindex("\n", 0, end)
    middle, foot_line = first + _EDGE_LINES, last - _EDGE_LINES + 1
    try:
        top = _clean_rows(text[:start], separator, first, counts)
        foot = _clean_rows(text[end + 1 :], separator, foot_line, counts)
        _, cells = next(_rows(text[start : text.index("\n", start)], separator, middle), (0, []))
    except BicutError:  # a cell in quotes may have been cut in two
        return None
    if not 1 < len(cells) < 100:
        return None
    columns = bulk.columns_of(text[start : end + 1], separator, len(cells), foot_line - middle)
    return Table.stacked(top, Table.of_columns(columns, middle), foot) if columns else None


def _clean_rows(text: str, separator: str, first_line: int, counts: Counter[str]) -> list[Row]:
    rows = []
    has_guards = "'" in text
    for line, cells in _rows(text, separator, first_line):
        row = trimmed([cell.strip() for cell in cells])
        if not row:
            continue
        is_comment = row[0].startswith(("#", "%", "//")) and (len(cells) == 1 or _COMMENT.match(row[0]))
        if is_comment or (line < first_line + 5 and all(map(_RULE.fullmatch, filter(None, row)))):
            counts["comments"] += 1
            continue
        for column, cell in enumerate(row) if has_guards else ():
            if cell[:1] == "'" == cells[column][0] and _NEEDS_GUARD.match(cells[column], 1):
                row[column] = cells[column][1:]
                counts["guards"] += 1
        if row[-1].endswith("}") and not row[-1].startswith("{"):
            # NetworkX does not quote its dictionary of attributes, whatever the separator.
            at = next((at for at in range(2, len(row)) if row[at].startswith(("{'", '{"'))), len(row) - 1)
            row[at:] = [separator.join(row[at:])]
        rows.append((line, row))
    return rows


def _separator(start: str) -> str:
    """Return the separator that splits the most rows, and into the most even widths."""
    lines = [line for line in start.split("\n", 200)[:200] if line.strip() and not _COMMENT.match(line)]
    lines = [_DICTIONARY.sub("{}", line[:100_000]) if line.endswith("}") else line for line in lines]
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
            # NetworkX's attributes are one cell.
            content, brace, rest = content.partition(' {"' if ' {"' in content else " {'")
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
