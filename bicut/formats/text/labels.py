"""Matching the names of columns, attributes and sheets as people spell them."""

import re
from collections.abc import Collection, Sequence

from bicut.formats.messages import quoted, quoted_list
from bicut.graph.errors import BicutError


def name_key(name: str) -> str:
    """Return a column's name without case, spaces or punctuation."""
    return re.sub(r"[\W_]+", "", name.casefold())


def words_of(name: str) -> list[str]:
    """Split a name at punctuation, digits and capitals.

    >>> words_of("PULocationID"), words_of("iso3_o")
    (['pu', 'location', 'id'], ['iso', '3', 'o'])
    """
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])", " ", name)
    return re.findall(r"[^\W\d_]+|\d+", spaced.casefold())


def find_position(wanted: str, names: Sequence[str], what: str, skipped: int = 0) -> int:
    """Return the index of a name, or of a number from 1 that also counts those `skipped` before the names."""
    if wanted not in names and re.fullmatch(r"-?[0-9]{1,6}", wanted):
        if not skipped < int(wanted) <= skipped + len(names):
            raise BicutError(
                f"there is no {what} {wanted}. Give a number from {skipped + 1} to {skipped + len(names)}, "
                f"or one of the names {quoted_list(names)}"
            )
        return int(wanted) - skipped - 1
    return names.index(find_name(wanted, names, what))


def find_name(wanted: str, names: Collection[str], what: str) -> str:
    """Return the one of the names that the user means."""
    if wanted in names:
        return wanted
    for name in names:
        if name_key(name) == name_key(wanted):
            return name
    there = f"It has {quoted_list(names)}" if names else "It has none"
    raise BicutError(f"the file has no {what} {quoted(wanted)}. {there}")
