"""The way from a file to a document: unpack, decode, tell the format, read, normalise."""

import os
import sys
import warnings
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from bicut.formats import limits
from bicut.formats.inference.file_format import format_of, is_json_rows
from bicut.formats.inference.normalise import to_document
from bicut.formats.options import FORMATS, ReadOptions
from bicut.formats.raw_graph import Choices, RawGraph
from bicut.formats.readers import (
    arrow_text,
    dimacs,
    dot,
    gexf,
    gml,
    graphml,
    matrix_market,
    node_link,
    pajek,
    tables,
    workbook,
)
from bicut.formats.text.decoding import decoded, unpacked
from bicut.graph.document import GraphDocument
from bicut.graph.errors import BicutError

if TYPE_CHECKING:
    import networkx as nx

_READERS = {
    "arrows": arrow_text.read,
    "graphml": graphml.read,
    "gml": gml.read,
    "gexf": gexf.read,
    "pajek": pajek.read,
    "dot": dot.read,
    "dimacs": dimacs.read,
    "mtx": matrix_market.read,
    "json": node_link.read,
}


@dataclass(frozen=True)
class Reading:
    """A graph, with plain sentences on what was assumed or dropped to get it."""

    document: GraphDocument
    notes: tuple[str, ...]
    format: str
    choices: Choices


class Unreadable(BicutError):
    """A reading that failed, with what the user might choose differently."""

    def __init__(self, message: str, choices: Choices | None = None) -> None:
        super().__init__(message)
        self.choices = choices or Choices()


def read_bytes(data: bytes, name: str = "", options: ReadOptions | None = None) -> Reading:
    """Read a file's content. Its name stands in messages, and decides only where the content does not."""
    raw = RawGraph(options or ReadOptions())
    try:
        _read_raw(unpacked(data, raw), name, raw)
        document = to_document(raw)
        if not document.nodes:
            raise BicutError("the graph has no nodes")
    except BicutError as error:
        cause = str(error)
        if raw.guessed_encoding:
            cause += f". The text is not UTF-8, and was read as {raw.guessed_encoding} (--encoding)"
        where = f"{name}{',' if cause.startswith(f'{raw.unit} ') else ':'} " if name else ""
        raise Unreadable(f"{where}{cause if name else cause[0].upper() + cause[1:]}.", raw.choices) from None
    details = f" ({', '.join(raw.details)})" if raw.details else ""
    notes = (f"Read as {FORMATS[raw.format]}{details}.", *raw.notes, *raw.counts)
    return Reading(document, notes, raw.format, raw.choices)


def read_file(path: str | os.PathLike[str], options: ReadOptions | None = None) -> Reading:
    """Read a file, or standard input if the path is "-"."""
    if path == "-":
        return read_bytes(sys.stdin.buffer.read(limits.MAX_BYTES + 1), "standard input", options)
    try:
        with Path(path).open("rb") as file:
            data = file.read(limits.MAX_BYTES + 1)
    except OSError as error:
        raise BicutError(f"Cannot read {os.fspath(path)}: {error.strerror}.") from None
    return read_bytes(data, Path(path).name, options)


def read_graph(path: str | os.PathLike[str], **options: Any) -> "nx.Graph[str]":
    """Read a graph file of any format that bicut knows.

    Return a DiGraph, or a Graph if the file is undirected. Nodes are text, each arc has a "weight", and
    `graph.graph["notes"]` lists what was assumed or dropped. The options are the command line's flags:
    `format`, `weight`, `unweighted`, `undirected`, `directed`, `source_column`, `target_column`, `header`,
    `decimal`, `encoding`, `sheet`, `node_ids` and `largest_scc`.

    Bad input raises BicutError. A file that can be read in two ways gives a warning.
    """
    reading = read_file(path, ReadOptions(**options))
    for note in reading.notes:
        if note.startswith("Ambiguous"):
            warnings.warn(note, stacklevel=2)
    graph = reading.document.to_networkx()
    graph.graph["notes"] = list(reading.notes)
    return graph


def _read_raw(data: bytes, name: str, raw: RawGraph) -> None:
    if data.startswith((workbook.ZIP, workbook.OLD_EXCEL)):
        workbook.read(data, raw)
        return
    text = decoded(data, raw)
    if not text.strip():
        raise BicutError("the file is empty")
    raw.format = raw.options.format or format_of(text, name) or ""
    if raw.format not in _READERS and is_json_rows(text):
        raw.format = "json"
    _READERS.get(raw.format, tables.read)(text, raw)
