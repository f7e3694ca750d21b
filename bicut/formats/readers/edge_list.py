"""Edge lists: one arc in each row, with the conventions of Gephi, SNAP, KONECT and NetworkX.

pandas is not used: it is slow to import, and would make floats of the weights.
"""

import re

from bicut.formats.arc_list import listed_once
from bicut.formats.inference.columns import filled, named_ends, split_header
from bicut.formats.inference.weight_column import mostly_numeric, usual_weight
from bicut.formats.raw_graph import Listing, find_name, folded, located, quoted, some
from bicut.formats.text.delimited import Row, csv_text
from bicut.graph.document import GraphDocument
from bicut.graph.errors import BicutError
from bicut.graph.weights import to_text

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


def read(comments: list[str], rows: list[Row], listing: Listing) -> None:
    header, rows = split_header(comments, rows, listing)
    names = _column_names(header, max(len(header), *(len(cells) for _, cells in rows), 2))
    source, target = _end_columns(header, names, rows, listing)
    others = [(column, name) for column, name in enumerate(names) if column not in (source, target)]
    type_column = next((column for column, name in others if _tells_direction(name, column, rows)), None)
    stated = convention(comments)
    listing.direction_stated = type_column is not None or stated is not None

    repeats = 0
    with located(listing.unit) as at:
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
                listing.add_node(tail)
                continue
            if not (tail and head):
                raise BicutError(f"the row {some(cells)} has no {'target' if tail else 'source'}")
            if stated == "bip":  # each side is numbered from 1
                tail, head = f"left {tail}", f"right {head}"
            values = [(name, cells[column]) for column, name in others[:width] if column < width]
            if len(values) == 1 and values[0][1].startswith("{"):
                values = _DICT_ENTRY.findall(values[0][1])
            kind = cells[type_column].lower() if type_column is not None and type_column < width else stated
            listing.add_link(tail, head, _UNDIRECTED.get(kind or "", False), at.line, values)
    if not (listing.links or header):
        raise BicutError("no arcs were found: each line needs a source and a target, as in a,b,3 or a -> b 3")
    if listing.nodes:
        listing.notes.append(f"A row with one name was read as a node: {some(listing.nodes)}.")
        listing.nodes = dict.fromkeys((end for link in listing.links for end in link[:2]), "") | listing.nodes
    listing.count("Repeats of the header skipped", repeats)
    spare = [name for column, name in others if name in listing.values and column != type_column]
    _choose_weight(names, spare, bool(header), listing)


def dumps(document: GraphDocument) -> str:
    """A node with no arcs has a row to itself, and Gephi's Type column marks an undirected graph."""
    kind = ["Undirected"] * document.undirected
    joined = {end for tail, head, _ in document.arcs for end in (tail, head)}
    header = ["source", "target", "weight", *["type"] * document.undirected]
    arcs = ([tail, head, to_text(weight), *kind] for tail, head, weight in listed_once(document))
    lone = ([node, *[""] * (len(header) - 1)] for node in document.nodes if node not in joined)
    return csv_text([header, *arcs, *lone])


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


def _end_columns(header: list[str], names: list[str], rows: list[Row], listing: Listing) -> tuple[int, int]:
    options, choices = listing.options, listing.choices
    choices.columns = tuple(names)

    def unlikely(column: int) -> bool:
        if column >= len(header):
            return not filled(rows, column)
        return bool(_BOOKKEEPING.fullmatch(folded(header[column])) or usual_weight([header[column]]))

    likely = named_ends(tuple(header)) or sorted(sorted(range(min(len(names), 50)), key=unlikely)[:2])
    source, target = (
        None if name is None else _column(name, names)
        for name in (options.source_column, options.target_column)
    )
    if source is None:
        source = likely[likely[0] == target]
    if target is None:
        target = likely[likely[1] != source]
        if folded(names[target]) == "weight":
            raise BicutError(f"there is no column of targets among {some(names)} (--target-column)")
    choices.source, choices.target = names[source], names[target]
    if source == target:
        raise BicutError(f"{quoted(names[source])} cannot be both the source and the target")
    listing.notes.append(f"Arcs run from {quoted(names[source])} to {quoted(names[target])}.")
    return source, target


def _tells_direction(name: str, column: int, rows: list[Row]) -> bool:
    if folded(name) not in ("type", "direction", "edgetype"):
        return False
    return any(cell.lower() in ("directed", "undirected") for cell in filled(rows, column))


def _choose_weight(names: list[str], spare: list[str], has_header: bool, listing: Listing) -> None:
    """With no header the weight comes after the ends. With one, it is the only column that could be."""
    choices = listing.choices
    numeric = [name for name in spare if mostly_numeric(listing.values[name].values())]
    if has_header:
        likely = [name for name in numeric if not _BOOKKEEPING.fullmatch(folded(name)) and name != "column 1"]
        listing.likely_weight = likely[0] if len(likely) == 1 else None
    else:
        listing.likely_weight = next(iter(numeric or spare), None)
    if listing.options.weight is not None:
        known = [*names, *listing.values]
        choices.weight = known[_column(listing.options.weight, known)]
        if choices.weight in (choices.source, choices.target):
            raise BicutError(f"{quoted(choices.weight)} cannot hold both the nodes and the weights")
    used = choices.weight or usual_weight(spare) or listing.likely_weight
    if unused := [name for name in spare if name != used]:
        listing.notes.append(f"Columns not used: {some(unused)}.")
