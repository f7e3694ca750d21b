"""TNTP, in which transport research keeps its road networks and tables of trips."""

import re
from collections import defaultdict

from bicut.formats.messages import quoted, quoted_list
from bicut.formats.raw_graph import RawGraph
from bicut.formats.text.numbers import parse_count
from bicut.graph.errors import BicutError

_COLUMNS = ("capacity", "length", "free_flow_time", "b", "power", "speed", "toll", "link_type")
_METADATA = re.compile(r"<([^>]*)>\s*(\S*).*")
_TRIP = re.compile(r"(?<![^\s;])(\d+)\s*:\s*([^\s;]+)")


def read(text: str, raw: RawGraph) -> None:
    counts: dict[str, int] = {}
    columns: tuple[str, ...] = _COLUMNS
    origin = ""
    for line in raw.lines(text):
        words = line.replace(";", " ").split()
        if line.startswith("~") or words[:1] in (["init_node"], ["Init"]):
            columns = _column_names(line) or columns
        elif stated := _METADATA.fullmatch(line):
            if (key := stated[1].upper()) in ("NUMBER OF NODES", "NUMBER OF LINKS", "FIRST THRU NODE"):
                counts[key] = parse_count(stated[2], f"<{key}>")
        elif len(words) == 2 and words[0].lower() == "origin":
            origin = words[1]
        elif origin:
            for destination, trips in _TRIP.findall(line):
                raw.add_link(origin, destination, {"weight": trips})
        elif len(words) > 1 and words[0].isdecimal() and words[1].isdecimal():
            raw.add_link(words[0], words[1], dict(zip(columns, words[2:], strict=False)))
        elif words:
            raise BicutError(f"expected a link such as 1 2 2500 ;, but found {quoted(line)}")
    raw.check_count(counts.get("NUMBER OF LINKS", len(raw.links)))
    around = defaultdict(set)
    for tail, head, *_ in raw.links:
        around[tail].add(head)
        around[head].add(tail)
    # Many networks skip numbers, and a node that no road reaches would make every cut free.
    unused = counts.get("NUMBER OF NODES", 0) - len(around)
    raw.count("Nodes that are counted but that no link names, left out", max(unused, 0))
    first_thru = counts.get("FIRST THRU NODE", 1)
    raw.zones = [node for node in around if first_thru > 1 and node.isdecimal() and float(node) < first_thru]
    if raw.options.keep_zones is None and (passable := [zone for zone in raw.zones if len(around[zone]) > 1]):
        raw.doubt(
            f"no route may pass through the zones {quoted_list(passable)}, but they were read as any "
            "node. Say which to keep: all, none, or the terminals, as in 1,2 (--keep-zones)."
        )


def _column_names(line: str) -> tuple[str, ...]:
    """The columns have a standard order, but a header that names a capacity may state another."""
    cells = line.strip("~; \t").lower().split("\t" if "\t" in line else None)
    names = [re.sub(r"\s*\(.*", "", cell).strip().replace(" ", "_") for cell in cells if cell.strip()]
    has_ends = "\t" in line or not {"node", "to"} & set(names[1:4:2])
    return tuple(names[2:]) if has_ends and "capacity" in names[2:] else ()
