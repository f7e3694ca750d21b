"""What each node is called, and whether two names may be one node."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable

from bicut.formats import limits
from bicut.formats.raw_graph import RawGraph

_INVISIBLE = str.maketrans("", "", "\u00ad\u200b\u200e\u200f\u2060\ufeff")
_MADE_UP_ID = re.compile(r"(?>(?:\D{0,5}\d++(?:\.0)?(?:::)?)+)|[\da-f-]{16,}")


def names_of(raw: RawGraph) -> dict[str, str]:
    """Return a distinct name for each id."""
    labels = raw.nodes
    declared = len(labels)
    for link in raw.links:
        labels.setdefault(link.tail, "")
        labels.setdefault(link.head, "")
    limits.check_nodes(len(labels))
    raw.count("Nodes that arcs name but the list of nodes lacks", len(labels) - declared if declared else 0)
    raw.choices.labelled = _labels_are_better(labels)
    if raw.choices.labelled and not raw.options.node_ids:
        uses = Counter(label or node for node, label in labels.items())
        names = {
            node: f"{label} ({node})" if label and uses[label] > 1 else label or node
            for node, label in labels.items()
        }
        if len(set(names.values())) == len(names):
            raw.notes.append("Nodes are named by their labels, not by their ids (--node-ids).")
            raw.count(
                "Labels that several nodes share, so the id was added", sum(n > 1 for n in uses.values())
            )
            return names
        raw.notes.append("Nodes are named by their ids, as their labels do not tell them apart.")
    return {node: node for node in labels}


def _labels_are_better(labels: dict[str, str]) -> bool:
    """They are if a program made up the ids, unless they are a few classes that many nodes share."""
    given = [label for node, label in labels.items() if label]
    differ = any(label and label != node for node, label in labels.items())
    return differ and 2 * len(set(given)) > len(given) and all(map(_MADE_UP_ID.fullmatch, labels))


def note_look_alikes(names: Iterable[str], raw: RawGraph) -> None:
    """Spaces and accents can be spelled in several ways, which splits one node in two."""
    seen: dict[str, str] = {}
    for name in names:
        look = name if name.isascii() else unicodedata.normalize("NFC", name).translate(_INVISIBLE)
        if (other := seen.setdefault(" ".join(look.split()), name)) != name:
            raw.notes.append(
                f"Ambiguous: {other[:40]!a} and {name[:40]!a} look alike but are spelled differently, "
                "so they are two nodes."
            )
            return
