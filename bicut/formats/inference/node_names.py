"""What each node is called, and whether two names may be one node."""

import re
import unicodedata
from collections import Counter
from operator import methodcaller

from bicut.formats.raw_graph import RawGraph
from bicut.formats.table import Column

Names = Column[str]
_INVISIBLE = str.maketrans("", "", "\u00ad\u200b\u200e\u200f\u2060\ufeff")
_GAPS = ("  ", "\0 ", " \0", *"\t\n\v\f\r")
_LETTER = re.compile(r"[A-Za-z]\d*")
_WHOLE = re.compile(r"(-?\d+)\.0+")
_MADE_UP_ID = re.compile(r"(?>(?:\D{0,5}\d++(?:\.0)?(?:::)?)+)|[\da-f-]{16,}")


def with_numbers_matched(tails: Names, heads: Names, raw: RawGraph) -> tuple[Names, Names]:
    """pandas writes a whole column as 1.0, 2.0 once it has had a gap, and Excel drops leading zeros."""
    for one, other in ((tails, heads), (heads, tails)) if raw.options.merge_names is not False else ():
        padded = [name for name in one.sample if name[0] == "0" and len(name) > 1 and name.isdecimal()]
        if _all_match(r"-?\d+\.0", one) and not any("." in name for name in other.distinct):
            example, change = one.sample[0], methodcaller("removesuffix", ".0")
            raw.notes.append(f"In one column, a name such as {example} lost its .0 (--no-merge-names).")
        elif not (padded and _all_match(r"0|[1-9]\d*", other) and _all_match(r"\d" * len(padded[0]), one)):
            continue
        elif raw.options.merge_names:
            change = methodcaller("zfill", len(padded[0]))
        else:
            for name in [name for name in padded if name.lstrip("0") in other.distinct][:1]:
                _doubt(name, name.lstrip("0"), 1, raw)
            continue
        raw.choices.offered.add("merge_names")
        return tails.map(change), heads.map(change)
    return tails, heads


def _all_match(pattern: str, column: Column[str]) -> bool:
    matches = re.compile(pattern).fullmatch
    return bool(column.sample) and all(map(matches, column.sample)) and all(map(matches, column.distinct))


def _labels(ids: list[str], raw: RawGraph) -> list[str]:
    labels = {node: raw.nodes.get(node, "") for node in ids}
    if not (raw.labels_wanted or _labels_are_better(labels)):
        return ids
    raw.choices.offered.add("node_ids")
    if raw.options.node_ids:
        return ids
    uses = Counter(label or node for node, label in labels.items())
    names = [f"{one} ({node})" if one and uses[one] > 1 else one or node for node, one in labels.items()]
    if len(set(names)) < len(names):
        raw.notes.append("Nodes are named by their ids, as their labels do not tell them apart.")
        return ids
    raw.notes.append("Nodes are named by their labels, not by their ids (--node-ids).")
    raw.count("Labels that several nodes share, so the id was added", sum(n > 1 for n in uses.values()))
    return names


def _labels_are_better(labels: dict[str, str]) -> bool:
    """They are if a program made up the ids, unless they are a few classes that many nodes share."""
    given = [label for node, label in labels.items() if label]
    differ = any(label and label != node for node, label in labels.items())
    return differ and 2 * len(set(given)) > len(given) and all(map(_MADE_UP_ID.fullmatch, labels))


def names_of(ids: list[str], raw: RawGraph) -> list[str]:
    """Return a name for each id. Those that look alike raise a doubt, or are merged if the user asked."""
    names = _labels(ids, raw) if any(raw.nodes.values()) else ids
    if raw.options.merge_names is False:
        return names
    joined = "\0".join(names)
    if joined.isascii() and not any(gap[-1] in joined and gap in f"\0{joined}\0" for gap in _GAPS):
        lower = joined.lower()  # which spares the names a look one by one
        is_case_apart = lower == joined or len(set(lower.split("\0"))) == len(names)
        if is_case_apart and not re.search(r"\.(?:0|\0|$)", joined):
            return names
    declared = len(raw.nodes) if raw.names_declared and not raw.options.merge_names else 0
    first: dict[str, str] = {}
    merged = [first.setdefault(loosely(name), name) for name in names]
    if declared:
        seen: dict[str, str] = {}
        merged[:declared] = [seen.setdefault(_as_shown(name), name) for name in names[:declared]]
    pairs = [(one, other) for one, other in zip(merged, names, strict=True) if one != other]
    if raw.format == "dot":  # where a and A are a common way to name nodes
        pairs = [(one, other) for one, other in pairs if not _LETTER.fullmatch(other)]
    if raw.options.merge_names:
        raw.count("Names merged with one that looks alike", len(pairs))
        return merged
    if pairs:
        _doubt(*pairs[0], len(pairs), raw)
    return names


def _as_shown(name: str) -> str:
    plain = name if name.isascii() else unicodedata.normalize("NFC", name).translate(_INVISIBLE)
    return " ".join(plain.split())


def loosely(name: str) -> str:
    plain = _as_shown(unicodedata.normalize("NFKC", name)).casefold().removesuffix(".")
    return whole[1] if (whole := _WHOLE.fullmatch(plain)) else plain


def _doubt(one: str, other: str, pairs: int, raw: RawGraph) -> None:
    spell = ascii if _as_shown(one) == _as_shown(other) else repr
    more = f", as are {pairs - 1:,} more" if pairs > 1 else ""
    names = f"{spell(one[:40])} and {spell(other[:40])}"
    raw.doubt(f"{names} look alike, but were read as two nodes{more}.", "--merge-names")
    raw.choices.offered.add("merge_names")
