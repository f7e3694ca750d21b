"""The way from a file to a document: unpack, decode, tell the format, read, normalise."""

import gc
import os
import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

from bicut.formats import limits
from bicut.formats.inference.file_format import format_of, is_json_rows
from bicut.formats.inference.normalise import to_document
from bicut.formats.options import FORMATS, ReadOptions
from bicut.formats.preview import PreviewRow, preview_of
from bicut.formats.raw_graph import DOUBT, Choices, RawGraph
from bicut.formats.readers import objects, workbook
from bicut.formats.text.decoding import decoded, unpacked
from bicut.graph.document import GraphDocument
from bicut.graph.errors import BicutError

if TYPE_CHECKING:
    import networkx as nx

SOURCES = "a path, an open file, a DataFrame, a NumPy or SciPy matrix, or an igraph graph"
# By name, so that reading one file does not wait for all the other readers to load.
_READERS = {
    "arrows": "arrow_text.read",
    "graphml": "graphml.read",
    "gml": "gml.read",
    "gexf": "gexf.read",
    "pajek": "pajek.read",
    "dot": "dot.read",
    "dimacs": "dimacs.read",
    "mtx": "matrix_market.read",
    "json": "node_link.read",
    "adjlist": "adjacency_list.read",
    "sif": "adjacency_list.read_sif",
    "lgl": "adjacency_list.read_lgl",
    "tntp": "tntp.read",
    "dl": "ucinet.read",
    "leda": "leda.read",
    "gdf": "gdf.read",
    "tgf": "tgf.read",
}


@dataclass(frozen=True)
class Reading:
    """A graph, with plain sentences on what was assumed or dropped to get it."""

    document: GraphDocument
    notes: tuple[str, ...]
    format: str
    choices: Choices
    preview: tuple[PreviewRow, ...] = ()

    @property
    def doubts(self) -> tuple[str, ...]:
        """The notes on what may have been read wrongly, which come last."""
        return tuple(note for note in self.notes if note.startswith(DOUBT))


class Unreadable(BicutError):
    """A reading that failed, with what the user might choose differently."""

    def __init__(self, message: str, choices: Choices | None = None) -> None:
        super().__init__(message)
        self.choices = choices or Choices()


def read_bytes(data: bytes, name: str = "", options: ReadOptions | None = None) -> Reading:
    """Read a file's content. Its name stands in messages, and decides only where the content does not."""
    return _reading(lambda raw: _read_raw(unpacked(data, raw), name, raw), name, options)


def _reading(fill: Callable[[RawGraph], None], name: str, options: ReadOptions | None) -> Reading:
    raw = RawGraph(options or ReadOptions())
    try:
        with _collector_paused():
            fill(raw)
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
    kind = FORMATS.get(raw.format, raw.format)
    notes = [f"Read as {kind}{details}.", *raw.notes, *raw.counts]
    notes.sort(key=lambda note: note.startswith(DOUBT))
    return Reading(document, tuple(notes), raw.format, raw.choices, preview_of(raw))


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Python's search for cycles among a million new rows would take longer than reading them."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if gc.get_count()[0] > 100_000 and not gc.get_freeze_count():
            gc.freeze()  # and back, which files them as old, so the next search skips them too
            gc.unfreeze()
        if was_on:
            gc.enable()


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


def is_readable(source: object) -> bool:
    return isinstance(source, str | os.PathLike) or hasattr(source, "read") or objects.is_supported(source)


def read_source(source: Any, options: ReadOptions | None = None) -> Reading:
    """Read a path, an open file, a DataFrame, a NumPy or SciPy matrix, or an igraph graph."""
    if isinstance(source, str | os.PathLike):
        return read_file(source, options)
    if objects.is_supported(source):
        return _reading(lambda raw: objects.read(source, raw), "", options)
    if not hasattr(source, "read"):
        raise BicutError(f"read_graph takes {SOURCES}, not {type(source).__name__}.")
    path = getattr(source, "name", "")
    name = Path(path).name if isinstance(path, str | os.PathLike) else ""
    try:
        data = source.read(limits.MAX_BYTES + 1)
    except UnicodeError:
        raise BicutError(f"Cannot read {name or 'the file'} in its encoding. Open it with 'rb'.") from None
    except (OSError, ValueError) as error:
        raise BicutError(f"Cannot read {name or 'the file'}: {str(error).rstrip('.')}.") from None
    if isinstance(data, str):
        data = data.encode(errors="replace")
        options = replace(options or ReadOptions(), encoding="utf-8")
    return read_bytes(data, name, options)


def read_graph(path: Any, **options: Any) -> "nx.Graph[str]":
    """Read a graph from a path, an open file, a DataFrame, a NumPy or SciPy matrix, or an igraph graph.

    Return a DiGraph, or a Graph if the source is undirected. Nodes are text, each arc has a "weight", and
    `graph.graph["notes"]` lists what was assumed or dropped. The options are the command line's flags:
    `format`, `weight`, `unweighted`, `undirected`, `directed`, `reverse`, `source_column`, `target_column`,
    `header`, `decimal`, `encoding`, `sheet`, `merge_names`, `node_ids` and `largest_scc`.

    Bad input raises BicutError. Input that can be read in two ways gives a warning.
    """
    reading = read_source(path, ReadOptions(**options))
    for doubt in reading.doubts:
        warnings.warn(doubt, stacklevel=2)
    with _collector_paused():
        graph = reading.document.to_networkx()
    graph.graph["notes"] = list(reading.notes)
    return graph


def _read_raw(data: bytes, name: str, raw: RawGraph) -> None:
    if data.startswith((workbook.ZIP, workbook.OLD_EXCEL)):
        workbook.read(data, raw)
        return
    text = raw.text = decoded(data, raw)
    if not text or text.isspace():
        raise BicutError("the file is empty")
    raw.format = raw.options.format or format_of(text, name) or ""
    if raw.format not in _READERS and is_json_rows(text):
        raw.format = "json"
    module, function = _READERS.get(raw.format, "tables.read").split(".")
    getattr(import_module(f"bicut.formats.readers.{module}"), function)(text, raw)
