"""Edge lists: one arc in each row, with the conventions of Gephi, SNAP, KONECT and NetworkX.

pandas is not used: it is slow to import, and would make floats of the weights.
"""

import re

from bicut.formats.inference.columns import named_ends, sample_of, split_header
from bicut.formats.inference.weight_column import usual_weight
from bicut.formats.messages import located, quoted, quoted_list
from bicut.formats.raw_graph import RawGraph
from bicut.formats.text.delimited import Row
from bicut.formats.text.labels import find_name, name_key
from bicut.formats.text.numbers import mostly_numeric
from bicut.graph.errors import BicutError

_BOOKKEEPING = re.compile(
    r"|id|key|index|no|row|year|date|label|time(?:stamp|set)?|(?:edge|row)id|unnamed\d+"
)
_UNDIRECTED = {"directed": False, "undirected": True, "mutual": True, "asym": False, "sym": True, "bip": True}
_CONVENTION = re.compile(r"#\s*((?:un)?directed) graph|%\s*(a?sym|bip)\b", re.IGNORECASE)
_DICT_ENTRY = re.compile(r"'(\w{1,50})': (?:np\.\w{1,20}\()?([^,})]*)")


def convention(comments: list[str]) -> str | None:
    """Return the kind of graph that the first comment names, as SNAP and KONECT write it."""
    stated = _CONVENTION.match("".join(comments[:1]))
    return (stated[1] or stated[2]).lower() if stated else None


def read(comments: list[str], rows: list[Row], raw: RawGraph) -> None:
    header, rows = split_header(comments, rows, raw)
    names = _column_names(header, max(len(header), *(len(cells) for _, cells in rows), 2))
    source, target = _end_columns(header, names, rows, raw)
    others = [(column, name) for column, name in enumerate(names) if column not in (source, target)]
    type_column = next((column for column, name in others if _tells_direction(name, column, rows)), None)
    stated = convention(comments)
    raw.direction_stated = type_column is not None or stated is not None

    repeats = 0
    with located(raw.unit) as at:
        for at.line, cells in rows:
            width = len(cells)
            if cells == header:
                repeats += 1
                continue
            if width > len(header) > 0:
                raise BicutError(
                    f"this row has {width} cells, but the header has {len(header)}. "
                    "A name or number that contains the separator needs double quotes"
                )
            tail, head = cells[source] if source < width else "", cells[target] if target < width else ""
            if tail and not head and width == source + 1:
                raw.add_node(tail)
                continue
            if not (tail and head):
                raise BicutError(f"the row {quoted_list(cells)} has no {'target' if tail else 'source'}")
            if stated == "bip":  # each side is numbered from 1
                tail, head = f"left {tail}", f"right {head}"
            values = [(name, cells[column]) for column, name in others[:width] if column < width]
            if len(values) == 1 and values[0][1].startswith("{"):
                values = _DICT_ENTRY.findall(values[0][1])
            kind = cells[type_column].lower() if type_column is not None and type_column < width else stated
            raw.add_link(tail, head, _UNDIRECTED.get(kind or "", False), at.line, values)
    if not (raw.links or header):
        raise BicutError("no arcs were found: each line needs a source and a target, as in a,b,3 or a -> b 3")
    if raw.nodes:
        raw.notes.append(f"A row with one name was read as a node: {quoted_list(raw.nodes)}.")
        raw.nodes = dict.fromkeys((end for link in raw.links for end in link[:2]), "") | raw.nodes
    raw.count("Repeats of the header skipped", repeats)
    spare = [name for column, name in others if name in raw.values and column != type_column]
    _choose_weight(names, spare, bool(header), raw)


def _column_names(header: list[str], width: int) -> list[str]:
    names: dict[str, None] = {}
    for column in range(width):
        name = (header[column] if column < len(header) else "") or f"column {column + 1}"
        while name in names:
            name = f"{name} ({column + 1})"
        names[name] = None
    return list(names)


def _column(wanted: str, names: list[str]) -> int:
    if wanted not in names and re.fullmatch(r"[1-9][0-9]{0,5}", wanted) and int(wanted) <= len(names):
        return int(wanted) - 1
    return names.index(find_name(wanted, names, "column"))


def _end_columns(header: list[str], names: list[str], rows: list[Row], raw: RawGraph) -> tuple[int, int]:
    options, choices = raw.options, raw.choices
    choices.columns = tuple(names)

    def unlikely(column: int) -> bool:
        if column >= len(header):
            return not sample_of(rows, column)
        return bool(_BOOKKEEPING.fullmatch(name_key(header[column])) or usual_weight([header[column]]))

    likely = named_ends(tuple(header)) or sorted(sorted(range(min(len(names), 50)), key=unlikely)[:2])
    source, target = (
        None if name is None else _column(name, names)
        for name in (options.source_column, options.target_column)
    )
    if source is None:
        source = likely[likely[0] == target]
    if target is None:
        target = likely[likely[1] != source]
        if name_key(names[target]) == "weight":
            raise BicutError(f"there is no column of targets among {quoted_list(names)} (--target-column)")
    choices.source, choices.target = names[source], names[target]
    if source == target:
        raise BicutError(f"{quoted(names[source])} cannot be both the source and the target")
    raw.notes.append(f"Arcs run from {quoted(names[source])} to {quoted(names[target])}.")
    return source, target


def _tells_direction(name: str, column: int, rows: list[Row]) -> bool:
    if name_key(name) not in ("type", "direction", "edgetype"):
        return False
    return any(cell.lower() in ("directed", "undirected") for cell in sample_of(rows, column))


def _choose_weight(names: list[str], spare: list[str], has_header: bool, raw: RawGraph) -> None:
    """With no header the weight comes after the ends. With one, it is the only column that could be."""
    choices = raw.choices
    numeric = [name for name in spare if mostly_numeric(raw.values[name].values())]
    if has_header:
        likely = [
            name for name in numeric if not _BOOKKEEPING.fullmatch(name_key(name)) and name != "column 1"
        ]
        raw.likely_weight = likely[0] if len(likely) == 1 else None
    else:
        raw.likely_weight = next(iter(numeric or spare), None)
    if raw.options.weight is not None:
        known = [*names, *raw.values]
        choices.weight = known[_column(raw.options.weight, known)]
        if choices.weight in (choices.source, choices.target):
            raise BicutError(f"{quoted(choices.weight)} cannot hold both the nodes and the weights")
    used = choices.weight or usual_weight(spare) or raw.likely_weight
    if unused := [name for name in spare if name != used]:
        raw.notes.append(f"Columns not used: {quoted_list(unused)}.")
