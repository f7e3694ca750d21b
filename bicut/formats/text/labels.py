"""Matching the names of columns, attributes and sheets as people spell them."""

import re
from collections.abc import Sequence
from functools import lru_cache

from bicut.formats.messages import quoted, quoted_list
from bicut.graph.errors import BicutError

_AXIS = r"(?:point|pos|position|coord\w*|node|centroid|utm)?{0}(?:coord\w*|pos|position|k?m|ft|utm)?|{1}"
_ANGLE = r"(?:.* )?(?:{})(?: (?:deg(?:rees)?|dd|wgs 84))?"


def name_key(name: str) -> str:
    """Return a column's name without case, spaces or punctuation."""
    return re.sub(r"[\W_]+", "", name.casefold())


def last_key(name: str) -> str:
    """Do the same for the last part of a nested field's name, such as properties.weight."""
    return name_key(name.rpartition(".")[2])


def words_of(name: str) -> list[str]:
    """Split a name at punctuation, digits and capitals.

    >>> words_of("PULocationID"), words_of("iso3_o")
    (['pu', 'location', 'id'], ['iso', '3', 'o'])
    """
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])", " ", name)
    return re.findall(r"[^\W\d_]+|\d+", spaced.casefold())


@lru_cache(maxsize=64)  # asked of each node in a file
def place_columns(header: tuple[str, ...]) -> tuple[int, int, bool] | None:
    """Return the columns of x and y, and whether they are called longitude and latitude.

    >>> place_columns(("stop_id", "stop_lat", "stop_lon")), place_columns(("Node", "X_COORD", "Y_COORD"))
    ((2, 1, True), (1, 2, False))
    """
    keys, phrases = list(map(last_key, header)), [" ".join(words_of(name[:100])) for name in header]
    for names, across, up in (
        (keys, _AXIS.format("x", "easting"), _AXIS.format("y", "northing")),
        (phrases, _ANGLE.format("lo?ng|lon|longitude?"), _ANGLE.format("lat|latitude?")),
    ):
        if (x := _first_match(names, across)) is not None and (y := _first_match(names, up)) is not None:
            return x, y, names is phrases
    return None


@lru_cache(maxsize=64)
def label_column(header: tuple[str, ...]) -> int | None:
    patterns = (f"(?:node|stop|station|display)?{word}" for word in ("label", "name"))
    return _first_match(list(map(last_key, header)), *patterns)


def id_column(header: tuple[str, ...]) -> int | None:
    return _first_match(list(map(name_key, header)), "(?:node|vertex)?id", "node|vertex|key")


def _first_match(names: list[str], *patterns: str) -> int | None:
    return next((at for one in patterns for at, name in enumerate(names) if re.fullmatch(one, name)), None)


def find_position(wanted: str, names: Sequence[str], what: str, skipped: int = 0) -> int:
    """Return the index of a name, or of a number from 1 that also counts those `skipped` before the names."""
    if names and wanted not in names and re.fullmatch(r"-?[0-9]{1,6}", wanted):
        if not skipped < int(wanted) <= skipped + len(names):
            raise BicutError(
                f"there is no {what} {wanted}. Give a number from {skipped + 1} to {skipped + len(names)}, "
                f"or one of the names {quoted_list(names)}"
            )
        return int(wanted) - skipped - 1
    for key, sought in ((str, wanted), (name_key, name_key(wanted)), (last_key, name_key(wanted))):
        if sought in (keys := list(map(key, names))):
            return keys.index(sought)
    raise BicutError(f"the file has no {what} {quoted(wanted)}. It has {quoted_list(names) or 'none'}")
