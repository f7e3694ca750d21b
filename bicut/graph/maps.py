"""From the coordinates in a file to positions in a picture. A map gets north up and true proportion."""

import math
import re
from collections.abc import Collection, Mapping
from dataclasses import replace
from itertools import pairwise

from bicut.graph.document import GraphDocument

Places = dict[str, complex]

_IN_DEGREES = re.compile(r"4326|4269|4258|crs:?84|longlat|latlong|^\W*(geog|wgs\W*84\W*$)", re.IGNORECASE)
_PROJECTED = re.compile(r"^\W*projc|utm|mercator", re.IGNORECASE)  # such a text also names its datum
_FAR = 50_000  # no drawing lies this many pixels from its origin, but a map in metres or feet does
_ROOM = 140  # pixels a side, for each node of a map


def located(
    document: GraphDocument,
    places: Mapping[str, tuple[float, float]],
    *,
    y_up: bool = False,
    degrees: bool = False,
    crs: str = "",
    flip: bool = False,
) -> tuple[GraphDocument, str]:
    """Return the document with positions from a file's `places`, and a note on what was assumed, if any.

    `y_up` is the format's habit. `degrees` says that x and y were called longitude and latitude, and `crs`
    is the file's name for its coordinate system. `flip` turns the result upside down.
    """
    points = {
        node: complex(*places[node])
        for node in document.nodes
        if node in places and all(abs(value) < 1e100 for value in places[node])
    }
    if len(set(points.values())) < 2:
        return _with(document, points), ""
    known = {node: point for node, point in points.items() if point}  # some tools write (0, 0) for "nowhere"
    said_degrees = degrees or bool(_IN_DEGREES.search(crs) and not _PROJECTED.search(crs))
    if _on_the_globe(points.values()) and (said_degrees or (not crs and _like_degrees(known.values()))):
        kind = "longitude and latitude"
        points = _flattened(known if _clear_of_origin(known.values()) else points)
    elif said_degrees or crs or _like_metres(known.values()):
        kind = "projected map coordinates"
        points = known if _clear_of_origin(known.values()) else points
    else:
        upward = y_up != flip
        note = f"Positions are drawn with y pointing {'up' if upward else 'down'}, as asked." if flip else ""
        return _with(document, {node: p.conjugate() if upward else p for node, p in points.items()}), note
    note = f"Positions were taken as {kind}, and are drawn in true proportion with "
    note += "south up, as asked." if flip else "north up. They can be turned over (--flip-y)."
    points = _in_pixels({node: point if flip else point.conjugate() for node, point in points.items()})
    return replace(_with(document, points), to_scale=True), note


def flipped(document: GraphDocument) -> GraphDocument:
    """Return the document upside down."""
    return replace(document, positions={node: (x, 0 - y) for node, (x, y) in document.positions.items()})


def _with(document: GraphDocument, points: Places) -> GraphDocument:
    return replace(document, positions={node: (p.real, p.imag + 0) for node, p in points.items()})


def _corners(points: Collection[complex]) -> tuple[complex, complex]:
    xs, ys = [point.real for point in points], [point.imag for point in points]
    return complex(min(xs), min(ys)), complex(max(xs), max(ys))


def _from_origin(points: Collection[complex]) -> float:
    low, high = _corners(points)
    return math.hypot(max(low.real, -high.real, 0), max(low.imag, -high.imag, 0))


def _clear_of_origin(points: Collection[complex]) -> bool:
    """A drawing starts at its origin or lies round it. A map is a patch far from it."""
    low, high = _corners(points)
    return low != high and _from_origin(points) > 0.5 * abs(high - low)


def _on_the_globe(points: Collection[complex]) -> bool:
    return all(-180 <= point.real <= 360 and abs(point.imag) <= 90 for point in points)


def _like_degrees(points: Collection[complex]) -> bool:
    whole = all(point.real % 0.5 == 0 == point.imag % 0.5 for point in points)
    return not whole and _from_origin(points) > 2 and _clear_of_origin(points)


def _like_metres(points: Collection[complex]) -> bool:
    return _from_origin(points) >= _FAR


def _flattened(points: Places) -> Places:
    """Give a degree of longitude its length at the middle latitude. Cut the globe where it is empty."""
    east = sorted(point.real % 360 for point in points.values())
    _, west = max((after - before, after) for before, after in pairwise([east[-1] - 360, *east]))
    low, high = _corners(points.values())
    shrink = math.cos(math.radians(low.imag + high.imag) / 2)
    return {node: complex((p.real % 360 - west) % 360 * shrink, p.imag) for node, p in points.items()}


def _in_pixels(points: Places) -> Places:
    low, high = _corners(points.values())
    scale = _ROOM * math.sqrt(2 * len(points)) / (abs(high - low) or 1)
    moved = {node: (point - (low + high) / 2) * scale for node, point in points.items()}
    return {node: complex(round(point.real, 2), round(point.imag, 2)) for node, point in moved.items()}
