"""Where the table of an edge list begins, and what its columns are called."""

import re
from collections import Counter
from collections.abc import Sequence

import numpy as np

from bicut.formats.inference.contest import without_counts
from bicut.formats.inference.end_names import are_siblings, named_ends, role_pairs
from bicut.formats.inference.weight_column import usual_weight
from bicut.formats.messages import quoted_list
from bicut.formats.raw_graph import RawGraph
from bicut.formats.table import SAMPLE, Row, Table, is_counter, overlap
from bicut.formats.text.labels import name_key
from bicut.formats.text.numbers import is_numeric, mostly_numeric

TITLE_ROWS = 20
_LETTER_ENDS = (["u", "v"], ["i", "j"], ["v1", "v2"], ["x1", "x2"])  # which may as well be nodes


def split_header(comment: str, table: Table, raw: RawGraph) -> tuple[list[str], Table]:
    """Return the columns' names, if there are any, and the rows below them."""
    options = raw.options
    if options.header is False:
        return [], table
    rows = list(table[:SAMPLE])
    if (index := named_row(rows, raw)) is not None:
        note_titles(rows[:index], raw)
        header, body = rows[index][1], table[index + 1 :]
        # With headings of several levels, pandas names the index in a row of its own below them.
        above = max((row for _, row in rows[:index] if not any(row[: len(header)])), key=len, default=[])
        return _with_row_names(header + above[len(header) :], body, raw), body
    width = Counter(len(cells) for _, cells in reversed(rows)).most_common(1)[0][0]
    if comment and not options.header:
        last = comment.lstrip("#%/ ")
        words = [word.strip() for word in re.split("[,;\t]" if re.search("[,;\t]", last) else " +", last)]
        if len(words) == width and named_ends(tuple(words)):
            return words, table
    titles = 0
    while titles < min(TITLE_ROWS, len(rows)):
        if (arcs := without_counts(table[titles:], raw)) is not None:
            note_titles(rows[:titles], raw)
            return [], arcs
        if not (_is_title(rows[titles][1], width) or _is_short_title(table[titles:], width, raw)):
            break
        titles += 1
    else:
        titles = 0
    note_titles(rows[:titles], raw)
    (line, first), body = rows[titles], table[titles + 1 :]
    place = f"{raw.unit} {line}"
    if options.header or _is_default_header(first, body) or _looks_like_header(first, body):
        raw.notes.append(f"The header was taken to be {place} (--no-header).")
        return _with_row_names(first, body, raw), body
    is_apart, shown = _stands_apart(first, body), f"{place}, {quoted_list(first)},"
    if is_apart and (len(first) > 2 or overlap(body.column(0).distinct, body.column(1).distinct) >= 0.5):
        raw.doubt(f"{shown} has no name that an arc has, so it was taken to be the header.", "--no-header")
        return first, body
    is_like_pandas = first == ["0", "1", "2"][: max(width, 2)] and raw.separator != " "
    if is_apart or (is_like_pandas and "0" not in body.names()):
        raw.doubt(f"{shown} may be a header, but was read as an arc.", "--header")
    else:
        raw.notes.append(f"No header was found, so {place} was read as an arc (--header).")
    return [], table[titles:]


def note_titles(rows: Sequence[Row], raw: RawGraph) -> None:
    if rows:
        titles = [" ".join(row).strip() for _, row in rows]
        raw.notes.append(f"Skipped above the table: {quoted_list(titles)}.")


def named_row(rows: list[Row], raw: RawGraph) -> int | None:
    """Find the row that names a source and a target, minding that nodes can have such names too."""
    options = raw.options
    given = (options.source_column, options.target_column)
    asked = {name_key(name) for name in given if name and not re.fullmatch(r"(?:column )?\d+", name)}
    suggested = None
    for index, (_, cells) in enumerate(rows[:TITLE_ROWS]):
        keys = set(map(name_key, cells))
        if (asked and asked <= keys) or "sharedname" in keys:  # the latter is Cytoscape's
            return index
        like_arcs = any(map(_is_data, cells)) or (index > 0 and len(rows[index - 1][1]) == len(cells))
        ends = named_ends(tuple(cells))
        weak = None if ends or like_arcs or suggested is not None else next(iter(role_pairs(cells)), None)
        if pair := ends or weak:
            names = {cells[end] for end in pair}
            are_nodes = any(names & set(other) for _, other in rows if other != cells)
            if ends:
                return suggested if are_nodes and like_arcs else index
            if not are_nodes and index + 1 < len(rows) and len(cells) <= len(rows[index + 1][1]):
                suggested = index
    return suggested


def _is_data(cell: str) -> bool:
    return is_numeric(cell) or cell.startswith("{")


def _is_title(cells: list[str], width: int) -> bool:
    return sum(map(bool, cells)) == 1 or (len(cells) > max(width, 2) and not any(map(_is_data, cells[2:])))


def _is_short_title(table: Table, width: int, raw: RawGraph) -> bool:
    """Between spaces, a title of two words has two cells."""
    cells, body = table[0][1], table[1:]
    if raw.separator != " " or raw.options.header or len(cells) >= width or any(map(_is_data, cells)):
        return False
    return body.names().isdisjoint(cells) and not _has_row_names(cells, body, raw)


def _is_default_header(first: list[str], body: Table) -> bool:
    """pandas calls columns 0, 1, 2. That is no arc if it stands over an index, words or decimals only."""
    numbers = first if first[0] else first[1:]
    if len(numbers) < 2 or numbers[0] != "0" or not is_counter(numbers) or not body:
        return False
    samples = [body.column(at).sample for at in range(len(first))]
    if not first[0] or not any(map(is_numeric, samples[0] + samples[1])):
        return True
    is_float = [bool(sample) and all("." in cell for cell in sample) for sample in samples]
    return any(is_float[:2]) or (any(is_float) and any(cell.endswith(".0") for cell in samples[-1]))


def _looks_like_header(first: list[str], body: Table) -> bool:
    """A header has words above numbers, and its words are not nodes."""
    if not body or any(map(_is_data, first)):
        return False
    if not first[0] or usual_weight(first[2:]):
        return True
    if any(cell in cells[:2] for _, cells in body[:SAMPLE] for cell in first[:2]):
        return False
    return (
        [cell.lower() for cell in first[:2]] in _LETTER_ENDS
        or any(mostly_numeric(body.column(at).sample) for at, cell in enumerate(first) if cell)
        or (len(first) > 1 and are_siblings(*first[:2]) and not _is_like_the_nodes(first, body))
    )


def _stands_apart(first: list[str], body: Table) -> bool:
    """Tell whether a row of words would be the only arc that meets no other."""
    if len(body) < 3 or len(first) < 2 or any(map(_is_data, first)) or _is_like_the_nodes(first, body):
        return False
    columns = body.columns[: len(first)]
    if any(cell in column.distinct for column in columns for cell in first):
        return False
    return len(first) > 2 or len(body.names()) <= len(body) + 1


def _is_like_the_nodes(first: list[str], body: Table) -> bool:
    """Nodes are often single letters, or one word with different numbers."""

    def pattern(name: str) -> object:
        return name.isupper() if len(name) == 1 else re.sub(r"\d+|\b\w$", "", name)

    return pattern(first[0]) in map(pattern, body.column(0).sample + body.column(1).sample)


def _with_row_names(header: list[str], body: Table, raw: RawGraph) -> list[str]:
    if not _has_row_names(header, body, raw):
        return header
    raw.notes.append("The header has one cell too few, so the first column was taken for the rows' names.")
    return ["", *header]


def _has_row_names(header: list[str], body: Table, raw: RawGraph) -> bool:
    """R's write.table and a printed DataFrame give the column of row names no cell in the header."""
    if not body or not np.all(body.widths == len(header) + 1):
        return False
    numbers, second, third = (body.column(at).distinct for at in range(3))
    if len(numbers) < len(body):
        return False
    if mostly_numeric(body.column(1).sample):
        # Between commas, the extra cell may come from a decimal comma.
        return raw.separator != "," and overlap(second, third) >= max(overlap(numbers, second), 0.3)
    return numbers.isdisjoint(second) and (all(map(str.isdecimal, numbers)) or bool(second & third))
