"""A second table with a row for each node: its name, and its place or its label."""

from bicut.formats.inference.header import TITLE_ROWS
from bicut.formats.inference.node_names import loosely
from bicut.formats.messages import quoted, quoted_list
from bicut.formats.raw_graph import RawGraph
from bicut.formats.table import Sheet, Table
from bicut.formats.text.labels import id_column, label_column, name_key, place_columns
from bicut.formats.text.numbers import is_numeric
from bicut.graph.errors import BicutError


def describes_nodes(header: list[str]) -> bool:
    return len(header) > 1 and (place_columns(tuple(header)) or label_column(tuple(header))) is not None


def with_header(sheet: Sheet) -> Sheet:
    """Find the header below any titles. Without one, the rows must be a name, x and y."""
    rows = sheet.rows
    top = list(rows[:TITLE_ROWS]) if sheet.header is None else [(0, sheet.header)]
    for at, (_, cells) in enumerate(top):
        if describes_nodes(cells):
            return Sheet(rows[at + (sheet.header is None) :], cells)
    if top and all(len(cells) == 3 and all(map(is_numeric, cells[1:])) for _, cells in top):
        return Sheet(rows, ["node", "x", "y"])
    raise BicutError(
        "a table of nodes needs a column of names and x and y, latitude and longitude, or a label. "
        f"This one has {quoted_list(top[0][1]) if top else 'no rows'}"
    )


def apply(sheet: Sheet, ids: list[str], raw: RawGraph) -> None:
    """Give the graph's nodes their places and labels. No node is added: one with no arcs would make β 0."""
    header, table = sheet.header or [], Table.of(sheet.rows)
    place = place_columns(tuple(header))
    key, node_of = _key_column(header, table, ids, raw)
    others = tuple("" if at == key else name for at, name in enumerate(header))
    label = label_column(others)
    if place:
        raw.to_scale, raw.places, raw.crs, raw.y_up, raw.degrees = None, {}, "", True, place[2]
    raw.nodes = {node: raw.nodes.get(node, "") for node in ids}
    used = [at for at in (*(place or ())[:2], label) if at is not None]
    seen: dict[str, list[str]] = {}
    for name, *cells in zip(*(table.column(at).cells() for at in (key, *used)), strict=True):
        if (node := node_of.get(name)) is None:
            continue
        if seen.setdefault(node, cells) != cells:
            raise BicutError(f"the node table has two different rows for {quoted(name)}")
        if place:
            raw.set_place(node, *(loosely(cell).replace(",", ".").replace("−", "-") for cell in cells[:2]))
        if label is not None:
            raw.add_node(node, cells[-1])
    raw.labels_wanted = label is not None and "label" in name_key(header[label])
    columns = quoted_list([header[at] for at in used]) or "nothing"
    raw.notes.append(f"The node table gave {columns} for the nodes in its column {quoted(header[key])}.")
    strangers = [name for name in dict.fromkeys(table.column(key).cells()) if name and name not in node_of]
    for what, nodes in (
        ("In the node table but not in the graph, and left out", strangers),
        ("In the graph but not in the node table", [node for node in ids if node not in seen]),
        ("With no place in the node table", [node for node in seen if place and node not in raw.places]),
    ):
        if nodes:
            raw.notes.append(f"{what} ({len(nodes):,}): {quoted_list(nodes)}.")


def _key_column(header: list[str], table: Table, ids: list[str], raw: RawGraph) -> tuple[int, dict[str, str]]:
    """Return the column that names the most nodes, by id or by label, and the node for each of its cells."""
    known = {label: node for node, label in raw.nodes.items() if label} | dict(zip(ids, ids, strict=True))
    alike = {loosely(name): node for name, node in known.items()}

    def matches(at: int) -> dict[str, str]:
        cells = table.column(at).distinct
        exact = {cell: known[cell] for cell in cells if cell in known}
        taken = set(exact.values())
        near = ((cell, alike.get(loosely(cell))) for cell in cells if cell not in exact)
        return exact | {cell: node for cell, node in near if node and node not in taken}

    # Row numbers may name numbered nodes by chance, so a column that is called id counts twice.
    named, places = id_column(tuple(header)), (place_columns(tuple(header)) or ())[:2]
    found = {at: matches(at) for at in range(len(header)) if at not in places}
    key = max(found, key=lambda at: len(found[at]) * (1 + (at == named)), default=None)
    if key is None or not found[key]:
        raise BicutError(f"no column of the node table names the graph's nodes, which are {quoted_list(ids)}")
    return key, found[key]
