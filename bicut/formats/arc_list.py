"""From arcs as people list them to the arcs of a document, and back."""

from collections.abc import Iterable
from itertools import chain

import numpy as np

from bicut.formats.table import Column, Indices, Mask
from bicut.formats.text.numbers import MAX_DIGITS, is_too_long
from bicut.graph.document import GraphDocument
from bicut.graph.errors import BicutError
from bicut.graph.weights import Weight, simplest

Arc = tuple[str, str, Weight]
_BLOCK = 4096  # arcs that are made at a time, while their names are still in the processor's cache


def assembled(nodes: Iterable[str], arcs: Iterable[Arc], undirected: bool) -> tuple[GraphDocument, list[str]]:
    """Return the document, and a note on each kind of arc that was dropped or merged.

    The ends of an arc need not be in `nodes`. When `undirected`, each arc stands for an edge.
    """
    declared, listed = list(nodes), list(arcs)
    names = Column.of([*declared, *(end for arc in listed for end in arc[:2])])
    ends = names.codes[len(declared) :]
    weights = Column([weight for _, _, weight in listed], np.arange(len(listed)))
    return assembled_by_number(names.values, ends[0::2], ends[1::2], weights, undirected)


def assembled_by_number(
    names: list[str], tails: Indices, heads: Indices, weights: Column[Weight], undirected: bool
) -> tuple[GraphDocument, list[str]]:
    """Do the same for arcs whose ends are places in the list of names."""
    loops = tails == heads
    kept = weights.filled & ~loops
    zeros = len(kept) - np.count_nonzero(kept) - np.count_nonzero(loops)
    low, high = (np.minimum(tails, heads), np.maximum(tails, heads)) if undirected else (tails, heads)
    values, codes = list(weights.values), weights.codes.copy()
    firsts, repeats = _parallels(low, high, len(names), kept)
    sums: dict[int, Weight] = {}
    parts = zip(firsts.tolist(), weights[firsts].cells(), weights[repeats].cells(), strict=True)
    for first, own, more in parts:
        sums[first] = total = simplest(sums.get(first, own) + more)
        if is_too_long(total):
            raise BicutError(f"parallel arcs add up to a weight of more than {MAX_DIGITS} digits")
    codes[list(sums)] = range(len(values), len(values) + len(sums))
    values += sums.values()
    kept[repeats] = False
    if not kept.all():
        tails, heads, codes = tails[kept], heads[kept], codes[kept]
    if undirected:
        tails, heads = np.column_stack([tails, heads]).ravel(), np.column_stack([heads, tails]).ravel()
        codes = codes.repeat(2)
    named, sizes = (np.fromiter(items, object, len(items)) for items in (names, values))
    blocks = (slice(start, start + _BLOCK) for start in range(0, len(codes), _BLOCK))
    arcs = (
        zip(named[tails[at]].flat, named[heads[at]].flat, sizes[codes[at]].flat, strict=True) for at in blocks
    )
    noun = "edges" if undirected else "arcs"
    counts = {
        "Loops dropped": np.count_nonzero(loops),
        f"{noun.capitalize()} of weight 0 dropped": zeros,
        f"Parallel {noun} summed": len(repeats),
    }
    notes = [f"{what}: {count:,}." for what, count in counts.items() if count]
    return GraphDocument(tuple(names), tuple(chain.from_iterable(arcs)), undirected), notes


def _parallels(tails: Indices, heads: Indices, nodes: int, among: Mask) -> tuple[Indices, Indices]:
    """Return, for each arc whose pair of ends came before, the first such arc and the arc itself."""
    # A pair takes at most 40 bits. Sorting it with the arc's index behind it is quicker than argsort.
    bits = len(tails).bit_length()
    keys = np.multiply(tails, nodes, dtype=np.int64)
    keys += heads
    keys <<= bits
    keys |= np.arange(len(tails), dtype=np.int32)
    if not among.all():
        keys = keys[among]
    keys.sort()
    sorted_pairs, index = keys >> bits, (1 << bits) - 1
    later = np.flatnonzero(sorted_pairs[1:] == sorted_pairs[:-1]) + 1
    return keys[np.searchsorted(sorted_pairs, sorted_pairs[later])] & index, keys[later] & index


def listed_once(document: GraphDocument) -> list[Arc]:
    """Return the arcs, with an undirected edge only in the direction in which it comes first."""
    if not document.undirected:
        return list(document.arcs)
    first: dict[frozenset[str], Arc] = {}
    for arc in document.arcs:
        first.setdefault(frozenset(arc[:2]), arc)
    return list(first.values())
