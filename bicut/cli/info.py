"""`bicut info`."""

import argparse
import json

from bicut.cli.reading import add_file, read_source, show_notes
from bicut.cli.terminal import add_json, say
from bicut.graph.components import strong_components
from bicut.graph.digraph import total
from bicut.graph.weights import show, to_json

SUMMARY = "say what was read"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_json(parser)
    add_file(parser)


def run(args: argparse.Namespace) -> None:
    reading = read_source(args)
    document = reading.document
    weight = total(document.arcs)
    components = len(strong_components(document))
    if args.json:
        facts = {
            "format": reading.format,
            "nodes": len(document.nodes),
            "arcs": len(document.arcs),
            "total_weight": to_json(weight),
            "strong_components": components,
            "notes": list(reading.notes),
        }
        say(json.dumps(facts))
    else:
        say(f"Nodes: {len(document.nodes)}\nArcs: {len(document.arcs)}\nTotal weight: {show(weight)}")
        say(f"Strongly connected components: {components}")
        show_notes(reading, say)
