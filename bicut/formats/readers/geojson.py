"""GeoJSON: each line is a row of its properties, and lines are joined where their ends meet."""

from collections.abc import Iterator
from typing import Any

from bicut.formats import limits
from bicut.formats.inference.end_names import named_ends, role_pairs
from bicut.formats.messages import quoted_list
from bicut.formats.raw_graph import RawGraph
from bicut.formats.readers.json_tables import columns_of, fields_of, of_records
from bicut.formats.table import Column, Pair, Sheet, Table
from bicut.formats.text.json_text import cell_text
from bicut.formats.text.labels import find_position
from bicut.graph.errors import BicutError

Point = tuple[float, float]
Feature = tuple[list[Point], dict[str, Any]]


def is_geojson(data: Any) -> bool:
    first = data[0] if isinstance(data, list) and data else data
    return isinstance(first, dict) and first.get("type") in ("FeatureCollection", "Feature", "Topology")


def read(data: Any, raw: RawGraph) -> Sheet:
    features = data if isinstance(data, list) else data.get("features", [data])
    if not isinstance(features, list):
        raise BicutError('"features" must be a list')
    raw.format, raw.unit = "geojson", "feature"
    raw.crs = cell_text(fields_of(data.get("crs")).get("properties.name")) if isinstance(data, dict) else ""
    raw.y_up, raw.degrees = True, not raw.crs
    shapes: list[Feature] = []
    for raw.line, feature in enumerate(features, 1):
        for path in _paths(feature):
            shapes.append((path, fields_of(feature.get("properties"))))
            limits.check(len(shapes), "lines")
    raw.line = 0
    lines, points = ([one for one in shapes if (len(one[0]) > 1) == is_line] for is_line in (True, False))
    if raw.is_node_table:
        return of_records([{"x": str(x), "y": str(y)} | fields for ((x, y),), fields in points])
    if not lines:
        raise BicutError("this GeoJSON has no lines. Points can place the nodes of a graph (--node-table)")
    header, columns = columns_of([fields for _, fields in lines])
    tips = [path[0] for path, _ in lines], [path[-1] for path, _ in lines]
    if not (ends := _ends(header, columns, [*tips[0], *tips[1]], raw)):
        numbers = _junctions(lines, points, raw)
        ends = len(header), len(header) + 1
        header = [*header, "start of line", "end of line"]
        columns = [*columns, *(Column.of(map(numbers.__getitem__, side)) for side in tips)]
    for column, side in zip(ends, tips, strict=True):
        raw.places |= zip(columns[column].cells(), side, strict=True)
    directed = False if raw.nodes else None  # a line has no direction, but a source and a target have
    return Sheet(Table.of_columns(columns, 1), header, ends=ends, is_graph=True, directed=directed)


def _paths(feature: Any) -> Iterator[list[Point]]:
    """Yield each line, and each point as a path of one. Ends that agree to seven decimals are one place."""
    try:
        shape = feature["geometry"] or {}
        for part in shape.get("geometries", [shape]):
            nested = part.get("coordinates")
            paths = {"Point": [[nested]], "LineString": [nested], "MultiLineString": nested}
            for path in filter(None, paths.get(part.get("type"), ())):
                yield [(round(float(point[0]), 7), round(float(point[1]), 7)) for point in path]
    except (LookupError, TypeError, ValueError, AttributeError, OverflowError):
        raise BicutError("this is not a GeoJSON feature with a geometry and its coordinates") from None


def _ends(header: list[str], columns: list[Column[str]], tips: list[Point], raw: RawGraph) -> Pair | None:
    """Properties name the ends if each name stays at one place, as the names of cross streets do not."""
    source, target = raw.options.source_column, raw.options.target_column
    if source and target:
        return find_position(source, header, "column"), find_position(target, header, "column")
    plain = (header.index("u"), header.index("v")) if {"u", "v"} <= set(header) else named_ends(tuple(header))
    for pair in [plain] if plain else role_pairs(header):
        names = [*columns[pair[0]].cells(), *columns[pair[1]].cells()]
        placed = len(set(zip(names, tips, strict=True)))
        if all(names) and placed == len(set(names)) and (plain or placed == len(set(tips))):
            return pair
    if plain:
        text = f"{quoted_list([header[at] for at in plain])} were not taken for the ends"
        raw.doubt(f"{text}, as a name in them stands at several places.", "--source-column, --target-column")
    return None


def _junctions(lines: list[Feature], points: list[Feature], raw: RawGraph) -> dict[Point, str]:
    """Number the places where lines end. A point at such a place gives it a label."""
    tips = dict.fromkeys(tip for path, _ in lines for tip in (path[0], path[-1]))
    raw.add_numbered_nodes(len(tips))
    numbers = dict(zip(tips, raw.nodes, strict=True))
    raw.notes.append("Lines were joined where their ends meet. Each runs both ways, unless it is one-way.")
    for (point,), fields in points:
        if point in numbers:
            raw.describe(numbers[point], {name: cell_text(value) for name, value in fields.items()})
    if touching := len(tips.keys() & {point for path, _ in lines for point in path[1:-1]}):
        raw.doubt(
            f"a line ends in the middle of another, and was not joined to it ({touching:,} in all). "
            "If that is a junction, split the line there."
        )
    return numbers
