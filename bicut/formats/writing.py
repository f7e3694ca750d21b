"""Documents as files."""

import gzip
import os
import re
import sys
from collections.abc import Callable
from pathlib import Path

from bicut.formats import json_document
from bicut.formats.messages import quoted
from bicut.formats.writers import dot, edge_list, graphml
from bicut.graph.document import GraphDocument
from bicut.graph.errors import BicutError

WRITERS: dict[str, Callable[[GraphDocument], str]] = {
    "csv": edge_list.dumps,
    "graphml": graphml.dumps,
    "dot": dot.dumps,
    "json": json_document.dumps,
}
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]")


def check_names(document: GraphDocument, format: str) -> None:
    if format != "json" and (name := next(filter(_CONTROL.search, document.nodes), None)):
        raise BicutError(f"The name {quoted(name)} has a control character, which only JSON can keep.")


def write_bytes(document: GraphDocument, format: str) -> bytes:
    check_names(document, format)
    text = WRITERS[format](document)
    return spreadsheet_bytes(text) if format == "csv" else text.encode()


def spreadsheet_bytes(text: str) -> bytes:
    """Without a byte order mark, Excel takes UTF-8 for the local code page."""
    return text.encode("utf-8" if text.isascii() else "utf-8-sig")


def write_file(document: GraphDocument, path: str | os.PathLike[str]) -> None:
    """Write in the format that the name ends with, or CSV to standard output if the path is "-"."""
    if path == "-":
        sys.stdout.buffer.write(write_bytes(document, "csv"))
        return
    target = Path(path)
    name = target.name.lower()
    format = name.removesuffix(".gz").rpartition(".")[2].replace("gv", "dot")
    if format not in WRITERS:
        raise BicutError(f"Cannot write {target.name}: the name must end in .csv, .graphml, .dot or .json.")
    data = write_bytes(document, format)
    try:
        target.write_bytes(gzip.compress(data, mtime=0) if name.endswith(".gz") else data)
    except OSError as error:
        raise BicutError(f"Cannot write {target}: {error.strerror}.") from None
