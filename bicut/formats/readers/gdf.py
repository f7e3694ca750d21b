"""GDF, the format of GUESS, which Gephi writes too."""

import re

from bicut.formats.raw_graph import RawGraph
from bicut.formats.table import Row, Sheet, trimmed
from bicut.graph.errors import BicutError

# A quotation mark closes a cell only before a comma, and not if it is escaped or doubled.
_CELL = re.compile(
    r"""(?:^|,)\s*+(?:(["'])((?>(?:\\\1|\1\1(?!\s*+$)|(?!\1\s*+(?:,|$)).)*))\1\s*+|([^,]*+))"""
)
_DEFINITION = re.compile(r"""(?>(?:"[^"]*+"|'[^']*+'|\([^()]*+\)|[^,])+)""")
_TYPES = "(var)?char|string|text|(tiny|small|big)?int(eger)?|long|float|double|real|decimal|bool(ean)?"
_TYPE = re.compile(rf"\s(?:[A-Z]+|(?i:{_TYPES}))\s*(?:\([^()]*+\))?$")


def read(text: str, raw: RawGraph) -> Sheet | None:
    section = ""
    columns: list[tuple[str, str]] = []
    rows: list[Row] = []
    raw.y_up = raw.undirected = True
    for line in raw.lines(text):
        if line[:8].lower() in ("nodedef>", "edgedef>"):
            section, columns = line[:4].lower(), list(map(_column, _DEFINITION.findall(line[8:])))
            header = [name for name, _ in columns]
            continue
        padded = [*map(_cell, _CELL.findall(line)), *[""] * len(columns)]
        cells = [cell or default for cell, (_, default) in zip(padded, columns, strict=False)]
        if section == "node" and cells:
            raw.describe(cells[0], dict(zip(header[1:], cells[1:], strict=True)))
        elif section == "edge" and len(cells) > 1 and all(cells[:2]):
            rows.append((raw.line, trimmed(cells)))
        else:
            raise BicutError("an arc needs two nodes" if section else "expected nodedef> or edgedef>")
    if rows and "directed" not in header:
        raw.notes.append('With no column "directed", GDF is undirected (--directed changes that).')
    return Sheet(rows, header, ends=(0, 1), directed=False, is_graph=True) if rows else None


def _column(definition: str) -> tuple[str, str]:
    """Return the name, which may have spaces, and the default."""
    named, *default = re.split(r"(?i)\sdefault\s", definition, maxsplit=1)
    return _TYPE.sub("", named.strip()).strip(" '\"").lower(), "".join(default).strip(" '\"")


def _cell(parts: tuple[str, str, str]) -> str:
    mark, inner, bare = parts
    text = (inner.replace(f"\\{mark}", mark).replace(mark * 2, mark) if mark else bare).strip()
    return "" if text.lower() == "null" else text
