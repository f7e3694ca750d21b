"""Which attribute is the weight, and how its numbers are written."""

import math
import re
from collections.abc import Collection

import numpy as np

from bicut.formats.inference.decimal_mark import SPELLINGS, TO_PLAIN, decimal_mark
from bicut.formats.inference.end_names import SOURCE_WORDS, TARGET_WORDS
from bicut.formats.messages import quoted, quoted_list
from bicut.formats.raw_graph import RESAVE, UNSAVED, Links, RawGraph
from bicut.formats.table import Column
from bicut.formats.text.labels import find_name, last_key, name_key
from bicut.formats.text.numbers import is_numeric, mostly_numeric, parse_weight, unwrapped
from bicut.graph.errors import BicutError
from bicut.graph.weights import Weight, to_text

WEIGHT_NAMES = (
    *("weight", "weights", "edgeweight", "wt", "w", "capacity", "cap", "value", "count", "cost"),
    *("gewicht", "poids", "peso", "вес", "权重"),
)

_NO_VALUE = ("NA", "NaN", "nan", "<NA>", "null", "NULL", "None")
_FULL_WIDTH = str.maketrans("０１２３４５６７８９．，", "0123456789.,")


def usual_weight(names: Collection[str]) -> str | None:
    by_key = {name_key(name): name for name in reversed(list(names))}
    likely = [
        *WEIGHT_NAMES,
        *(name for name in reversed(by_key) if name.startswith("weight") and name != "weighted"),
    ]
    return next((by_key[name] for name in likely if name in by_key), None)


def use_numeric_labels(raw: RawGraph, attribute: str) -> None:
    """In a drawing, numbers written on the arcs are their weights."""
    labels = raw.values.get(attribute)
    if labels and all(map(is_numeric, labels.values())):
        raw.likely_weight = attribute


def weights_of(links: Links, raw: RawGraph) -> Column[Weight]:
    """Return the weight of each link, and note where they came from."""
    name = _weight_name(links, raw)
    if name is None:
        return Column.repeated(1, len(links))
    texts = links.attribute(name).compact()
    if default := raw.defaults.get(name):
        texts = texts.map(lambda text: text or default)
    texts, missing = _with_gaps_settled(texts, name, links, raw)

    def place_of(text: str) -> str:
        return f"{raw.unit} {links.places[texts.where(text.__eq__).argmax()]}"

    mark = decimal_mark(raw, texts.values, place_of)
    values: list[Weight] = []
    for text in texts.values:
        try:
            values.append(_parsed(text, mark) if text else missing)
        except BicutError as error:
            raise BicutError(f"{place_of(text)}: {error}{_cure(text, name, links, raw)}") from None
    weights = Column(values, texts.codes)
    if raw.choices.columns or len(raw.choices.weights) > 1 or name != "weight":
        raw.notes.append(f"The weights are from {quoted(name)}.")
    if float in map(type, values):
        raw.count("Arcs of weight inf, which no cut may remove", int(weights.where(math.isinf).sum()))
    return weights


def _with_gaps_settled(
    texts: Column[str], name: str, links: Links, raw: RawGraph
) -> tuple[Column[str], Weight]:
    """Return the texts, in which a missing weight is empty, and what such a one stands for."""
    if all(texts.values) and set(_NO_VALUE).isdisjoint(texts.values):
        return texts, 1
    asked, tails, heads = raw.options.missing_weight, links.tails.distinct, links.heads.distinct
    # A matrix in long form, as stack and melt leave it, has a row for every pair, or for all but the loops.
    pairs = set(zip(links.tails.cells(), links.heads.cells(), strict=True)) if raw.choices.columns else set()
    loops, size = sum(tail == head for tail, head in pairs), len(tails) * len(heads)
    is_long_form = (
        len(pairs) > 3 and len(pairs) - loops == size - len(tails & heads) and len(tails) > 1 < len(heads)
    )
    if is_long_form or asked is not None:
        texts = texts.map(lambda text: "" if text in _NO_VALUE else text)
    missing = int(not is_long_form) if asked is None else asked
    gaps = np.flatnonzero(~texts.filled)
    raw.choices.missing_weights = True
    raw.count(f"Missing weights taken as {to_text(missing)}{' (no arc)' * (not missing)}", len(gaps))
    # The formats that are no tables say themselves that an arc weighs 1 by default.
    if len(gaps) and asked is None and raw.choices.columns and not (is_long_form and loops):
        more = f" and {len(gaps) - 1:,} more" if len(gaps) > 1 else ""
        taken, other = ("an arc of weight 1", "no arc, give 0") if missing else ("no arc", "an arc, give 1")
        raw.doubt(
            f"{quoted(name)} is empty in {raw.unit} {links.places[gaps[0]]}{more}, which was read as "
            f"{taken}. If that means {other} as the missing weight (--missing-weight)."
        )
    return texts, missing


def _weight_name(links: Links, raw: RawGraph) -> str | None:
    options, choices = raw.options, raw.choices
    names = dict.fromkeys([*links.values, *raw.defaults])
    numeric = [name for name in names if mostly_numeric(links.sample(name) or [raw.defaults.get(name, "")])]
    # Such as properties.weight, but not the weight of an end.
    nested = {
        last_key(one): one for one in numeric if one.partition(".")[0] not in SOURCE_WORDS | TARGET_WORDS
    }
    name = usual_weight(names) or nested.get(usual_weight(nested) or "") or raw.likely_weight
    choices.weights = tuple(dict.fromkeys([name, *numeric] if name else numeric))
    if options.unweighted:
        raw.notes.append("Each listed arc weighs 1, as asked.")
        if name:
            zeros = links.attribute(name).where(("0", "0.0").__contains__)
            raw.count(f"Rows that count as arcs although {quoted(name)} is 0", int(zeros.sum()))
        return None
    if options.weight is not None:
        name = choices.weight or find_name(options.weight, names, "arc attribute")
    elif name is None and len(raw.possible_weights) > 1:
        raw.doubt(
            "several columns may hold the weights, so each arc weighs 1. To use one of "
            f"{quoted_list(raw.possible_weights)}, choose it as the weight (--weight)."
        )
    elif name is None and links:
        offer = f" To use one of {quoted_list(numeric)}, choose it as the weight (--weight)."
        raw.notes.append(f"No weights were found, so each arc weighs 1.{offer if numeric else ''}")
    choices.weight = name
    if unused := [one for one in raw.spare_columns if one != name]:
        raw.notes.append(f"Columns not used: {quoted_list(unused)}.")
    return name


def _parsed(text: str, mark: str) -> Weight:
    if not text.isascii():
        text = text.translate(_FULL_WIDTH)
    if text.isdigit() or (mark == "point" and text.replace(".", "", 1).isdigit()):
        return parse_weight(text)
    if (number := unwrapped(text)) != text:
        return parse_weight(number)
    plain = text.translate(TO_PLAIN[mark]) if SPELLINGS[mark].fullmatch(text) else text
    if mark == "comma" and plain is text and "." in text:
        raise BicutError(f"the weight {quoted(text)} has a decimal point, but the decimal mark is a comma")
    return parse_weight(plain)


def _cure(text: str, name: str, links: Links, raw: RawGraph) -> str:
    """Offer to do without weights only if the column holds none, and nothing else is wrong with the rows."""
    if is_numeric(text):
        return ""
    if text == UNSAVED:
        return f". {RESAVE}"
    if text in _NO_VALUE:
        return ". If it marks a missing weight, say what that is (--missing-weight)"
    if raw.may_split_names:
        return ". A name with spaces needs double quotes"
    sample, nodes = links.sample(name), links.tails.distinct | links.heads.distinct
    if any(re.search(r"\d", cell) and cell not in nodes for cell in sample):
        return ""
    if raw.format == "edgelist" and not nodes.isdisjoint(sample):
        return ". If a row lists a node and its neighbours, choose that format (--format adjlist)"
    is_header_alone = len(links) == 1 and len(raw.choices.columns) > 3
    if is_header_alone or any(map(is_numeric, sample)):
        return ""
    other = "another (--weight) or " if len(raw.choices.weights) > 1 else ""
    return f". If {quoted(name)} does not hold the weights, choose {other}none (--unweighted)"
