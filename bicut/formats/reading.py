"""The way from a source to a document: unpack, decode, tell the format, read, normalise."""

import gc
import os
import re
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

from bicut.formats import limits, node_table
from bicut.formats.inference.file_format import format_of, is_json
from bicut.formats.inference.normalise import to_document
from bicut.formats.options import FORMATS, TABLES, ReadOptions
from bicut.formats.preview import PreviewRow, preview_of
from bicut.formats.raw_graph import DOUBT, Choices, RawGraph
from bicut.formats.readers import frames, objects, tables, workbook
from bicut.formats.table import Sheet
from bicut.formats.text import delimited
from bicut.formats.text.decoding import decoded, unpacked
from bicut.graph.document import GraphDocument
from bicut.graph.errors import BicutError

if TYPE_CHECKING:
    import networkx as nx

SOURCES = "a path, an open file, a pandas, polars or Arrow table, a NumPy or SciPy matrix, or an igraph graph"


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


def read_bytes(content: Any, name: str = "", options: ReadOptions | None = None) -> Reading:
    """Read a file's content. Its name stands in messages, and decides only where the content does not."""
    raw = RawGraph(options or ReadOptions())
    with _collector_paused():
        nodes = None if raw.options.node_table is None else _node_table(raw)
        with _explained(name, raw):
            if sheet := _read(content, name, raw):
                tables.read(sheet, raw)
            raw.line = 0
            document, first_arcs = to_document(raw, nodes)
            if not document.nodes:
                raise BicutError("the graph has no nodes")
    details = f" ({', '.join(raw.details)})" if raw.details else ""
    kind = FORMATS[raw.format].title if raw.format in FORMATS else raw.format
    notes = [f"Read as {kind}{details}.", *raw.notes, *raw.counts]
    notes.sort(key=lambda note: note.startswith(DOUBT))
    return Reading(document, tuple(notes), raw.format, raw.choices, preview_of(first_arcs, raw))


def read_file(source: Any, options: ReadOptions | None = None) -> Reading:
    """Read anything that `read_graph` takes. The path "-" is standard input."""
    return read_bytes(*_opened(source, options or ReadOptions()))


def is_readable(source: object) -> bool:
    return isinstance(source, str | os.PathLike) or hasattr(source, "read") or objects.is_supported(source)


def read_graph(path: Any, **options: Any) -> "nx.Graph[str]":
    """Read a graph from a path, an open file, a table of pandas, polars or Arrow, a matrix, or igraph.

    Return a DiGraph, or a Graph if the source is undirected. Nodes are text, each arc has a "weight", a node
    with a place has "pos", and `graph.graph["notes"]` lists what was assumed or dropped. The options are the
    command line's flags: `format`, `weight`, `unweighted`, `missing_weight`, `undirected`, `directed`,
    `reverse`, `source_column`, `target_column`, `header`, `decimal`, `encoding`, `sheet`, `merge_names`,
    `node_ids`, `node_table`, `flip_y`, `keep_zones` and `largest_scc`.

    Bad input raises BicutError. Input that can be read in two ways gives a warning.
    """
    reading = read_file(path, ReadOptions(**options))
    for doubt in reading.doubts:
        warnings.warn(doubt, stacklevel=2)
    with _collector_paused():
        graph = reading.document.to_networkx()
    for node, (x, y) in reading.document.positions.items():
        graph.nodes[node]["pos"] = (x, 0 - y)  # NetworkX draws y upward
    graph.graph["notes"] = list(reading.notes)
    return graph


def _opened(source: Any, options: ReadOptions) -> tuple[Any, str, ReadOptions]:
    """Return a file's bytes or an object in memory, its name, and the options that suit it."""
    if objects.is_supported(source):
        return source, "", options
    if not is_readable(source):
        raise BicutError(f"read_graph takes {SOURCES}, not {type(source).__name__}.")
    path = getattr(source, "name", "") if hasattr(source, "read") else source
    name = Path(path).name if isinstance(path, str | os.PathLike) else ""
    try:
        if hasattr(source, "read"):
            data = source.read(limits.MAX_BYTES + 1)
        elif source == "-":
            data, name = sys.stdin.buffer.read(limits.MAX_BYTES + 1), "standard input"
        else:
            with Path(source).open("rb") as file:
                data = file.read(limits.MAX_BYTES + 1)
    except UnicodeError:
        raise BicutError(f"Cannot read {name or 'the file'} in its encoding. Open it with 'rb'.") from None
    except (OSError, ValueError) as error:
        shown = "standard input" if path == "-" else source if path is source else name or "the file"
        cause = getattr(error, "strerror", None) or str(error).rstrip(".")
        raise BicutError(f"Cannot read {shown}: {cause}.") from None
    if isinstance(data, str):
        return data.encode(errors="replace"), name, replace(options, encoding="utf-8")
    return data, name, options


def _node_table(graph: RawGraph) -> Sheet:
    content, name, options = _opened(graph.options.node_table, ReadOptions(encoding=graph.options.encoding))
    raw = RawGraph(options, is_node_table=True)
    with _explained(name or "The node table", raw):
        sheet = node_table.with_header(_read(content, name, raw) or Sheet([]))
    graph.notes += raw.notes
    return sheet


def _read(content: Any, name: str, raw: RawGraph) -> Sheet | None:
    """Return the source's table. A format that has none puts its arcs into `raw`."""
    if not isinstance(content, bytes | bytearray):
        return objects.read(content, raw)
    data = unpacked(bytes(content), raw)
    if frames.FILE_START.match(data):
        return frames.read(data, raw)
    if data.startswith((workbook.ZIP, workbook.OLD_EXCEL)):
        return workbook.read(data, raw)
    text = raw.text = decoded(data, raw)
    if not text or text.isspace():
        raise BicutError("the file is empty")
    if raw.is_node_table:  # TNTP's ends each row with a semicolon, and may begin its header with a tilde
        text = re.sub(r"(?m)^~|;[ \t]*+$", "", text)
    else:
        raw.format = raw.options.format or format_of(text, name) or ""
    if raw.format in ("", "edgelist", "matrix", "two-mode", "adjlist", *TABLES) and is_json(text):
        raw.format = "json"  # whose table may be of that kind
    if raw.format not in FORMATS or not FORMATS[raw.format].reader:
        return delimited.split(text, raw)
    # By name, so that reading one file does not wait for all the other readers to load.
    module, _, function = FORMATS[raw.format].reader.partition(".")
    read = getattr(import_module(f"bicut.formats.readers.{module}"), function or "read")
    return read(text, raw)  # type: ignore[no-any-return]


@contextmanager
def _explained(name: str, raw: RawGraph) -> Iterator[None]:
    """Make a sentence of an error, which begins with the file's name."""
    try:
        with raw.located():
            yield
    except BicutError as error:
        cause = str(error)
        if raw.guessed_encoding:
            cause += f". The text is not UTF-8, and was read as {raw.guessed_encoding} (--encoding)"
        where = f"{name}{',' if cause.startswith(f'{raw.unit} ') else ':'} " if name else ""
        raise Unreadable(f"{where}{cause if name else cause[0].upper() + cause[1:]}.", raw.choices) from None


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
