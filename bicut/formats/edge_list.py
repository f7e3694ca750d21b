"""Edge lists: one arc in each row, with the conventions of Gephi, SNAP, KONECT and NetworkX."""

import re
from collections import Counter
from functools import lru_cache

from bicut.document import GraphDocument
from bicut.errors import BicutError
from bicut.formats.arcs import listed_once
from bicut.formats.cells import Row, csv_text
from bicut.formats.listing import Listing, find_name, folded, located, quoted, some
from bicut.formats.weighing import is_numeric, mostly_numeric, usual_weight
from bicut.weights import to_text

_ENDS = [
    pair.split("/")
    for pair in [
        "source/target",
        "from/to",
        "src/dst",
        "src/dest",
        "src/tgt",
        "src/trg",
        "source/destination",
        "source/dest",
        "source/sink",
        "origin/destination",
        "origin/dest",
        "orig/dest",
        "tail/head",
        "sender/receiver",
        "sender/recipient",
        "ego/alter",
        "start/end",
        "parent/child",
        "node1/node2",
        "vertex1/vertex2",
        "nodea/nodeb",
        "pre/post",
        "quelle/ziel",
        "von/nach",
        "source/cible",
        "origen/destino",
        "origem/destino",
    ]
]
_LETTER_ENDS = (["u", "v"], ["i", "j"], ["v1", "v2"])  # which may as well be nodes
_AFFIX = re.compile(r"^(?:node|vertex)(?=\D\D)|(?<=\D\D)(?:node|vertex)?(?:id|name)?$")
_NOT_WEIGHTS = re.compile(r"|id|key|index|no|row|year|date|label|time.*|.*(?:edge|row)id")
_DIRECTIONS = {"directed": False, "undirected": True, "mutual": True}
_DICT_ENTRY = re.compile(r"'(\w{1,50})': (?:np\.\w{1,20}\()?([^,})]*)")


@lru_cache(maxsize=64)  # asked of each link in a JSON file
def named_ends(header: tuple[str, ...]) -> tuple[int, int] | None:
    """Return the columns that the header calls source and target."""
    for names in ([folded(cell) for cell in header], [_AFFIX.sub("", folded(cell)) for cell in header]):
        for source, target in _ENDS:
            if source in names and target in names:
                return names.index(source), names.index(target)
    return None


def read(comments: list[str], rows: list[Row], listing: Listing) -> None:
    header, rows = _header(comments, rows, listing)
    width = max(len(header), *(len(cells) for _, cells in rows), 2)
    names = _column_names(header, width)
    source, target = _end_columns(header, names, rows, listing)
    others = [(column, name) for column, name in enumerate(names) if column not in (source, target)]
    kind = next((column for column, name in others if _tells_direction(name, column, rows)), None)
    stated = _stated_direction(comments)
    listing.direction_stated = kind is not None or stated is not None

    repeats = 0
    with located(listing.unit) as at:
        for at.line, cells in rows:
            if cells == header:
                repeats += 1
                continue
            if header and len(cells) > len(header):
                raise BicutError(
                    f"this row has {len(cells)} cells, but the header has {len(header)}. "
                    "A name or number that contains the separator needs double quotes"
                )
            filled = len(cells)
            tail, head = (cells[end] if end < filled else "" for end in (source, target))
            if tail and filled <= source + 1 and not head:
                listing.add_node(tail)
                continue
            values = [(name, cells[column]) for column, name in others[:filled] if column < filled]
            if len(values) == 1 and values[0][1].startswith("{"):
                values = _DICT_ENTRY.findall(values[0][1])
            undirected = bool(stated)
            if kind is not None and kind < filled:
                undirected = _DIRECTIONS.get(cells[kind].lower(), undirected)
            listing.add_link(tail, head, undirected, at.line, values)
    _put_lone_nodes_last(listing)
    listing.count("Repeats of the header skipped", repeats)
    listing.likely_weight = _likely_weight(listing, bool(header), [name for _, name in others])
    if listing.options.weight is not None:
        choices = [*names, *listing.values]
        listing.choices.weight = choices[_column(listing.options.weight, choices)]
        if listing.choices.weight in (names[source], names[target]):
            raise BicutError(f"{quoted(listing.choices.weight)} cannot hold both the nodes and the weights")


def dumps(document: GraphDocument) -> str:
    """A node with no arcs has a row to itself, and Gephi's Type column marks an undirected graph."""
    kind = ["Undirected"] * document.undirected
    joined = {end for tail, head, _ in document.arcs for end in (tail, head)}
    header = ["source", "target", "weight", *["type"] * document.undirected]
    arcs = ([tail, head, to_text(weight), *kind] for tail, head, weight in listed_once(document))
    lone = ([node, *[""] * (len(header) - 1)] for node in document.nodes if node not in joined)
    return csv_text([header, *arcs, *lone])


def _header(comments: list[str], rows: list[Row], listing: Listing) -> tuple[list[str], list[Row]]:
    """Return the columns' names, if there are any, and the rows below them."""
    options = listing.options
    if options.header is False:
        return [], rows
    asked = {
        folded(name) for name in (options.source_column, options.target_column) if name and not name.isdigit()
    }
    for index, (_, cells) in enumerate(rows[:20]):
        if asked <= set(map(folded, cells)) if asked else named_ends(tuple(cells)):
            note_titles(rows[:index], listing)
            return cells, rows[index + 1 :]
        if len(cells) > 2 and all(map(is_numeric, cells[2:])) and all(cells):
            break  # the arcs have begun, and nodes may be called "start" and "end"
    width = Counter(len(cells) for _, cells in rows[:200]).most_common(1)[0][0]
    if comments and not options.header:
        words = re.split(
            r"\s*[,;\t]\s*" if re.search("[,;\t]", comments[-1]) else r"\s+", comments[-1].lstrip("#%/ ")
        )
        if len(words) == width and named_ends(tuple(words)):
            return words, rows
    titles = next((index for index, (_, cells) in enumerate(rows[:20]) if not _is_title(cells, width)), 0)
    note_titles(rows[:titles], listing)
    (line, first), *rest = rows[titles : titles + 200]
    if options.header or _looks_like_header(first, [cells for _, cells in rest]):
        listing.notes.append(f"{listing.unit.capitalize()} {line} was read as the header (--no-header).")
        return first, rows[titles + 1 :]
    listing.notes.append(f"No header was found, so {listing.unit} {line} was read as an arc (--header).")
    return [], rows[titles:]


def note_titles(rows: list[Row], listing: Listing) -> None:
    if rows:
        titles = some([" ".join(cells).strip() for _, cells in rows])
        listing.notes.append(f"Skipped above the table: {titles}.")


def _is_title(cells: list[str], width: int) -> bool:
    return sum(map(bool, cells)) == 1 or (
        len(cells) > max(width, 2) and not is_numeric(cells[2]) and cells[2][:1] != "{"
    )


def _looks_like_header(first: list[str], rest: list[list[str]]) -> bool:
    """A header has words above numbers, and its words are not nodes."""
    if not rest or any(map(is_numeric, first)):
        return False
    if not first[0] or usual_weight(first[2:]):
        return True
    if any(cell in cells[:2] for cells in rest for cell in first[:2]):
        return False
    return [cell.lower() for cell in first[:2]] in _LETTER_ENDS or any(
        mostly_numeric(_filled(rest, column)) for column, cell in enumerate(first) if cell
    )


def _filled(rows: list[list[str]], column: int) -> list[str]:
    return [cells[column] for cells in rows if column < len(cells) and cells[column]]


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
    sample = [cells for _, cells in rows[:200]]

    def unlikely(column: int) -> bool:
        if column >= len(header):
            return not _filled(sample, column)
        return bool(_NOT_WEIGHTS.fullmatch(folded(header[column])) or usual_weight([header[column]]))

    likely = list(named_ends(tuple(header)) or sorted(range(min(len(names), 50)), key=unlikely)[:2])
    asked = [
        None if name is None else _column(name, names)
        for name in (options.source_column, options.target_column)
    ]
    source = asked[0] if asked[0] is not None else likely[likely[0] == asked[1]]
    target = asked[1] if asked[1] is not None else likely[likely[1] != source]
    choices.source, choices.target = names[source], names[target]
    if source == target:
        raise BicutError(f"{quoted(names[source])} cannot be both the source and the target")
    listing.notes.append(f"Arcs run from {quoted(names[source])} to {quoted(names[target])}.")
    return source, target


def _tells_direction(name: str, column: int, rows: list[Row]) -> bool:
    if folded(name) not in ("type", "direction", "edgetype"):
        return False
    return any(cell.lower() in _DIRECTIONS for cell in _filled([cells for _, cells in rows[:200]], column))


def _stated_direction(comments: list[str]) -> bool | None:
    """Return whether the first comment, as SNAP and KONECT write it, says undirected."""
    stated = re.match(
        r"[#%]\s*(?:(sym|bip|undirected)|asym|directed)\b", "".join(comments[:1]), re.IGNORECASE
    )
    if stated and stated[0].endswith("bip"):
        raise BicutError(
            "line 1: this KONECT graph is bipartite, so its columns number different nodes alike"
        )
    return stated and bool(stated[1])


def _put_lone_nodes_last(listing: Listing) -> None:
    if not listing.links and listing.choices.columns[0] == "column 1":
        raise BicutError("no arcs were found: each line needs a source and a target, as in a,b,3 or a -> b 3")
    listing.count("Rows with one name, read as a node", len(listing.nodes))
    if listing.nodes:
        listing.nodes = dict.fromkeys((end for link in listing.links for end in link[:2]), "") | listing.nodes


def _likely_weight(listing: Listing, has_header: bool, others: list[str]) -> str | None:
    filled = [name for name in others if name in listing.values]
    if not has_header:
        numeric = (name for name in filled if mostly_numeric(listing.values[name].values()))
        return next(numeric, filled[0] if filled else None)
    likely = [
        name
        for name in filled
        if mostly_numeric(listing.values[name].values())
        and not _NOT_WEIGHTS.fullmatch(folded(name))
        and name != "column 1"
    ]
    return likely[0] if len(likely) == 1 else None
