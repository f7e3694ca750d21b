"""The corrections that a user can make to a reading, in Python and as flags."""

import argparse
from dataclasses import dataclass, field, fields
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
_YES_OR_NO = argparse.BooleanOptionalAction


def _option(help: str, **argument: Any) -> Any:
    """Return a field that is None unless it is given, and that knows its flag."""
    return field(default=None, metadata={"help": help, **argument})


def _switch(help: str) -> Any:
    return field(default=False, metadata={"help": help, "action": "store_true"})


@dataclass(frozen=True)
class ReadOptions:
    """What is left at its default is decided from the file. Columns and sheets may be numbers from 1."""

    format: str | None = _option(f"{', '.join(FORMATS)}; by default the content tells", type=str.lower)
    weight: str | None = _option("the column or attribute that holds the weights", metavar="NAME")
    unweighted: bool = _switch("give each listed arc the weight 1")
    missing_weight: Any = _option("the weight of an arc that has none; 0 makes it no arc", metavar="W")
    undirected: bool = _switch("read each listed arc as an edge")
    directed: bool = _switch("read each listed edge as one arc, from source to target")
    reverse: bool = _switch("turn each arc round")
    source_column: str | None = _option("the column of tails, by name or by number from 1", metavar="NAME")
    target_column: str | None = _option("the column of heads", metavar="NAME")
    header: bool | None = _option("whether the first row names the columns", action=_YES_OR_NO)
    decimal: str | None = _option("the decimal mark of the weights", choices=["point", "comma"])
    encoding: str | None = _option("such as cp1251 or shift_jis", metavar="NAME")
    sheet: str | None = _option("the sheet of a workbook, by name or by number from 1", metavar="NAME")
    merge_names: bool | None = _option("whether Ash and ash, or 1 and 1.0, are one node", action=_YES_OR_NO)
    node_ids: bool = _switch("name the nodes by their ids, not by their labels")
    node_table: Any = _option("a table with each node's name, and its place or label", metavar="FILE")
    flip_y: bool = _switch("draw the file's positions upside down")
    keep_zones: Any = _option("of TNTP's zones: all, none, or names such as 1,2", metavar="NAMES")
    largest_scc: bool = _switch("keep only the largest strongly connected component")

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
    group = parser.add_argument_group("reading the file")
    for option in fields(ReadOptions):
        group.add_argument(f"--{option.name.replace('_', '-')}", **option.metadata)


def options_from(args: argparse.Namespace) -> ReadOptions:
    return ReadOptions(**{option.name: getattr(args, option.name) for option in fields(ReadOptions)})
