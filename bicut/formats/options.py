"""The corrections that a user can make to a reading, in Python and as flags."""

import argparse
from dataclasses import dataclass, fields
from numbers import Integral

from bicut.graph.errors import BicutError

FORMATS = {
    "edgelist": "an edge list",
    "matrix": "an adjacency matrix",
    "two-mode": "a two-mode matrix",
    "adjlist": "an adjacency list",
    "arrows": "typed arrows",
    "graphml": "GraphML",
    "gml": "GML",
    "gexf": "GEXF",
    "pajek": "Pajek",
    "dot": "DOT",
    "dimacs": "DIMACS",
    "mtx": "Matrix Market",
    "json": "JSON",
    "tntp": "TNTP",
    "dl": "UCINET DL",
    "sif": "SIF",
    "lgl": "LGL",
    "leda": "LEDA",
    "gdf": "GDF",
    "tgf": "TGF",
}
# Names that leave it to the content whether the rows are an edge list or a matrix.
TABLES = ("csv", "tsv", "xlsx", "xls", "excel")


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

    def __post_init__(self) -> None:
        for option in ("weight", "source_column", "target_column", "sheet"):
            value: object = getattr(self, option)
            if isinstance(value, Integral) and not isinstance(value, bool):
                object.__setattr__(self, option, str(value))
            elif not isinstance(value, str | None):
                raise BicutError(f"{option} must be a name or a number from 1, not {type(value).__name__}.")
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
    add("--largest-scc", action="store_true", help="keep only the largest strongly connected component")


def options_from(args: argparse.Namespace) -> ReadOptions:
    return ReadOptions(**{option.name: getattr(args, option.name) for option in fields(ReadOptions)})
