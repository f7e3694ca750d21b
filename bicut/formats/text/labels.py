"""Matching the names of columns, attributes and sheets as people spell them."""

import re
from collections.abc import Collection

from bicut.formats.messages import quoted, quoted_list
from bicut.graph.errors import BicutError


def name_key(name: str) -> str:
    """Return a column's name without case, spaces or punctuation."""
    return re.sub(r"[\W_]+", "", name.casefold())


def find_name(wanted: str, names: Collection[str], what: str) -> str:
    """Return the one of the names that the user means."""
    if wanted in names:
        return wanted
    for name in names:
        if name_key(name) == name_key(wanted):
            return name
    there = f"It has {quoted_list(names)}" if names else "It has none"
    raise BicutError(f"the file has no {what} {quoted(wanted)}. {there}")
