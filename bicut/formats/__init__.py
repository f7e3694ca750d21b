"""Graph files: one module for each format, and one way from what they list to a document.

The patterns here repeat a group as (?>(?:…)*), since Python before 3.11.5 matches (?:…)*+ wrongly.
"""

from bicut.formats.options import ReadOptions, add_read_arguments, options_from
from bicut.formats.reading import Reading, Unreadable, read_bytes, read_file, read_graph
from bicut.formats.text.delimited import csv_text
from bicut.formats.writing import write_bytes, write_file
from bicut.graph.components import largest_scc

__all__ = [
    "ReadOptions",
    "Reading",
    "Unreadable",
    "add_read_arguments",
    "csv_text",
    "largest_scc",
    "options_from",
    "read_bytes",
    "read_file",
    "read_graph",
    "write_bytes",
    "write_file",
]
