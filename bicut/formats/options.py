"""The corrections that a user can make to a reading, in Python and as flags."""

import argparse
from collections.abc import Sequence
from dataclasses import dataclass, fields
from numbers import Integral
from typing import Any, NamedTuple

from bicut.formats.text.numbers import weight_of
from bicut.graph.errors import BicutError


class Format(NamedTuple):
    title: str
    reader: str = ""  # a module of `readers`, and its function unless that is `read`. A table needs none.


FORMATS = {
    "edgelist": Format("an edge list"),
    "matrix": Format("an adjacency matrix"),
    "two-mode": Format("a two-mode matrix"),
    "adjlist": Format("an adjacency list", "adjacency_list"),
    "arrows": Format("typed arrows", "arrow_text"),
    "graphml": Format("GraphML", "graphml"),
    "gml": Format("GML", "gml"),
    "gexf": Format("GEXF", "gexf"),
    "pajek": Format("Pajek", "pajek"),
    "dot": Format("DOT", "dot"),
    "dimacs": Format("DIMACS", "dimacs"),
    "mtx": Format("Matrix Market", "matrix_market"),
    "json": Format("JSON", "json_graphs"),
    "geojson": Format("GeoJSON", "json_graphs"),
    "tntp": Format("TNTP", "tntp"),
    "dl": Format("UCINET DL", "ucinet"),
    "sif": Format("SIF", "adjacency_list.read_sif"),
    "lgl": Format("LGL", "adjacency_list.read_lgl"),
    "leda": Format("LEDA", "leda"),
    "gdf": Format("GDF", "gdf"),
    "tgf": Format("TGF", "tgf"),
}
# Names that leave it to the content whether the rows are an edge list or a matrix.
TABLES = ("csv", "tsv", "xlsx", "xls", "excel", "parquet", "feather")


@dataclass(frozen=True)
class ReadOptions:
    """What is left at its default is decided from the file. Columns and sheets may be numbers from 1."""

    format: str | None = None
    weight: str | None = None
    unweighted: bool = False
    undirected: bool = False
    directed: bool = False
    source_column: str | None = None
    target_column: str | None = None
    header: bool | None = None
    decimal: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    node_ids: bool = False
    largest_scc: bool = False
    merge_names: bool | None = None
    reverse: bool = False
    missing_weight: Any = None  # a number, or its text
    node_table: Any = None  # any table that `read_graph` takes
    flip_y: bool = False
    keep_zones: Sequence[str] | None = None  # their names, or "all" or "none"

    def __post_init__(self) -> None:
        for option in ("weight", "source_column", "target_column", "sheet"):
            value: object = getattr(self, option)
            if isinstance(value, Integral) and not isinstance(value, bool):
                object.__setattr__(self, option, str(value))
            elif not isinstance(value, str | None):
                raise BicutError(f"{option} must be a name or a number from 1, not {type(value).__name__}.")
        if self.keep_zones is not None:
            zones = self.keep_zones.split(",") if isinstance(self.keep_zones, str) else self.keep_zones
            object.__setattr__(self, "keep_zones", tuple(str(zone).strip() for zone in zones))
        if self.missing_weight is not None:
            try:
                object.__setattr__(self, "missing_weight", weight_of(self.missing_weight))
            except BicutError as error:
                raise BicutError(f"For --missing-weight, {error}.") from None
        if not isinstance(self.encoding, str | None):
            raise BicutError(f"encoding must be a name such as 'cp1250', not {self.encoding!r}.")
        if self.format not in (None, *FORMATS, *TABLES):
            raise BicutError(f"There is no format {self.format!r}. The formats are {', '.join(FORMATS)}.")
        if self.decimal not in (None, "point", "comma"):
            raise BicutError(f"The decimal mark is 'point' or 'comma', not {self.decimal!r}.")
        if self.directed and self.undirected:
            raise BicutError("Choose either --directed or --undirected.")
        if self.unweighted and self.weight is not None:
            raise BicutError("Choose either --weight or --unweighted.")


def add_read_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("reading the file").add_argument
    add("--format", type=str.lower, help=f"{', '.join(FORMATS)}; by default the content tells")
    add("--weight", metavar="NAME", help="the column or attribute that holds the weights")
    add("--unweighted", action="store_true", help="give each listed arc the weight 1")
    add("--missing-weight", metavar="W", help="the weight of an arc that has none; 0 makes it no arc")
    add("--undirected", action="store_true", help="read each listed arc as an edge")
    add("--directed", action="store_true", help="read each listed edge as one arc, from source to target")
    add("--reverse", action="store_true", help="turn each arc round")
    add("--source-column", metavar="NAME", help="the column of tails, by name or by number from 1")
    add("--target-column", metavar="NAME", help="the column of heads")
    add("--header", action=argparse.BooleanOptionalAction, help="whether the first row names the columns")
    add("--decimal", choices=["point", "comma"], help="the decimal mark of the weights")
    add("--encoding", metavar="NAME", help="such as cp1251 or shift_jis")
    add("--sheet", metavar="NAME", help="the sheet of a workbook, by name or by number from 1")
    add(
        "--merge-names",
        action=argparse.BooleanOptionalAction,
        help="whether names such as Ash and ash, or 1 and 1.0, are one node",
    )
    add("--node-ids", action="store_true", help="name the nodes by their ids, not by their labels")
    add("--node-table", metavar="FILE", help="a table with each node's name, and its place or label")
    add("--flip-y", action="store_true", help="draw the file's positions upside down")
    add("--keep-zones", metavar="NAMES", help="of TNTP's zones: all, none, or names such as 1,2")
    add("--largest-scc", action="store_true", help="keep only the largest strongly connected component")


def options_from(args: argparse.Namespace) -> ReadOptions:
    return ReadOptions(**{option.name: getattr(args, option.name) for option in fields(ReadOptions)})
