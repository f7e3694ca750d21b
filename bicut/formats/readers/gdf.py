"""GDF, the format of GUESS, which Gephi writes too."""

import re

from bicut.formats.messages import located
from bicut.formats.raw_graph import RawGraph
from bicut.formats.text.lines import numbered_lines
from bicut.graph.errors import BicutError

_CELL = re.compile(r"""(?:^|,)\s*+(?:"([^"]*+)"\s*+(?=,|$)|'((?:[^']|'(?!\s*+(?:,|$)))*+)'\s*+|([^,]*+))""")
_DEFAULT = re.compile(r"\bdefault\s+(\S+)", re.IGNORECASE)


def read(text: str, raw: RawGraph) -> None:
    section = ""
    names: list[str] = []
    defaults: dict[str, str] = {}
    with located() as at:
        for at.line, line in numbered_lines(text):
            if line[:8].lower() in ("nodedef>", "edgedef>"):
                section, definitions = line[:4].lower(), line[8:].split(",")
                names = ["".join(one.split()[:1]).lower() for one in definitions]
                stated = zip(names, map(_DEFAULT.search, definitions), strict=True)
                defaults = {name: default[1].strip("'\"") for name, default in stated if default}
                continue
            cells = ["".join(parts).strip() for parts in _CELL.findall(line)]
            values = defaults | {name: cell for name, cell in zip(names[1:], cells[1:], strict=False) if cell}
            if section == "node":
                raw.add_node(cells[0], values.get("label", ""))
                raw.set_position(cells[0], values.get("x"), values.get("y"), y_up=True)
            elif section == "edge" and len(cells) > 1 and len(names) > 1:
                values.pop(names[1], "")
                is_edge = values.pop("directed", "").lower() not in ("true", "1")
                raw.add_link(cells[0], cells[1], is_edge, at.line, values.items())
            else:
                raise BicutError("an arc needs two nodes" if section else "expected nodedef> or edgedef>")
    if raw.links and "directed" not in names:
        raw.notes.append('With no column "directed", GDF is undirected (--directed changes that).')
