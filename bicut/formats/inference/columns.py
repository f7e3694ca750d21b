"""Where the table of an edge list begins, and what its columns are called."""

import re
from collections import Counter
from functools import lru_cache

from bicut.formats.inference.weight_column import usual_weight
from bicut.formats.messages import quoted_list
from bicut.formats.raw_graph import RawGraph
from bicut.formats.text.delimited import Row
from bicut.formats.text.labels import name_key
from bicut.formats.text.numbers import is_numeric, mostly_numeric

_ENDS = (
    *("source/target", "from/to", "src/dst", "src/dest", "src/tgt", "src/trg", "source/destination"),
    *("source/dest", "source/sink", "origin/destination", "origin/dest", "orig/dest", "tail/head"),
    *("sender/receiver", "sender/recipient", "ego/alter", "start/end", "parent/child", "pre/post"),
    *("node1/node2", "vertex1/vertex2", "nodea/nodeb"),
    *("quelle/ziel", "von/nach", "source/cible", "origen/destino", "origem/destino"),
)
_LETTER_ENDS = (["u", "v"], ["i", "j"], ["v1", "v2"])  # which may as well be nodes
_AFFIX = re.compile(r"^(?:node|vertex)(?=\D\D)|(?<=\D\D)(?:node|vertex)?(?:id|name)?$")
_TITLE_ROWS = 20
SAMPLE = 200  # the rows that a guess looks at


@lru_cache(maxsize=64)  # asked of each link in a JSON file
def named_ends(header: tuple[str, ...]) -> tuple[int, int] | None:
    """Return the columns that the header calls source and target."""
    for names in (
        [name_key(cell) for cell in header],
        [_AFFIX.sub("", name_key(cell)) for cell in header],
    ):
        for source, target in (pair.split("/") for pair in _ENDS):
            if source in names and target in names:
                return names.index(source), names.index(target)
    return None


def split_header(comments: list[str], rows: list[Row], raw: RawGraph) -> tuple[list[str], list[Row]]:
    """Return the columns' names, if there are any, and the rows below them."""
    options = raw.options
    if options.header is False:
        return [], rows
    if (index := _named_row(rows, raw)) is not None:
        note_titles(rows[:index], raw)
        return rows[index][1], rows[index + 1 :]
    width = Counter(len(cells) for _, cells in reversed(rows[:SAMPLE])).most_common(1)[0][0]
    if comments and not options.header:
        last = comments[-1].lstrip("#%/ ")
        words = [word.strip() for word in re.split("[,;\t]" if re.search("[,;\t]", last) else " +", last)]
        if len(words) == width and named_ends(tuple(words)):
            return words, rows
    titles = next((at for at, (_, cells) in enumerate(rows[:_TITLE_ROWS]) if not _is_title(cells, width)), 0)
    note_titles(rows[:titles], raw)
    (line, first), *rest = rows[titles : titles + SAMPLE]
    place = f"{raw.unit} {line}"
    if options.header or _looks_like_header(first, rest):
        raw.notes.append(f"The header was taken to be {place} (--no-header).")
        return first, rows[titles + 1 :]
    if len(first) == 2 and first[0].isdigit() and first[1] == str(len(rows) - titles - 1):
        if width > 2:
            raw.notes.append(f"The numbers of nodes and arcs were taken to be in {place} (--no-header).")
            return [], rows[titles + 1 :]
        raw.notes.append(
            f"Ambiguous: {place} may give the numbers of nodes and arcs. It was read as an arc; "
            "if that is wrong, mark it as a header (--header)."
        )
    else:
        raw.notes.append(f"No header was found, so {place} was read as an arc (--header).")
    return [], rows[titles:]


def note_titles(rows: list[Row], raw: RawGraph) -> None:
    if rows:
        raw.notes.append(
            f"Skipped above the table: {quoted_list([' '.join(row).strip() for _, row in rows])}."
        )


def sample_of(rows: list[Row], column: int) -> list[str]:
    """Return a sample of a column's cells that are not empty."""
    return [cells[column] for _, cells in rows[:SAMPLE] if column < len(cells) and cells[column]]


def _named_row(rows: list[Row], raw: RawGraph) -> int | None:
    """Find the row that names a source and a target, minding that nodes can have such names too."""
    options = raw.options
    given = (options.source_column, options.target_column)
    asked = {name_key(name) for name in given if name and not re.fullmatch(r"(?:column )?\d+", name)}
    for index, (_, cells) in enumerate(rows[:_TITLE_ROWS]):
        if asked and asked <= set(map(name_key, cells)):
            return index
        if ends := named_ends(tuple(cells)):
            names = {cells[end] for end in ends}
            are_nodes = any(names & set(other) for _, other in rows[:SAMPLE] if other != cells)
            like_arcs = any(map(_is_data, cells)) or (index and len(rows[index - 1][1]) == len(cells))
            return None if are_nodes and like_arcs else index
    return None


def _is_data(cell: str) -> bool:
    return is_numeric(cell) or cell.startswith("{")


def _is_title(cells: list[str], width: int) -> bool:
    if sum(map(bool, cells)) == 1:
        return True
    return len(cells) > max(width, 2) and not any(map(_is_data, cells[2:]))


def _looks_like_header(first: list[str], rest: list[Row]) -> bool:
    """A header has words above numbers, and its words are not nodes."""
    if not rest or any(map(_is_data, first)):
        return False
    if not first[0] or usual_weight(first[2:]):
        return True
    if any(cell in cells[:2] for _, cells in rest for cell in first[:2]):
        return False
    return [cell.lower() for cell in first[:2]] in _LETTER_ENDS or any(
        mostly_numeric(sample_of(rest, column)) for column, cell in enumerate(first) if cell
    )
