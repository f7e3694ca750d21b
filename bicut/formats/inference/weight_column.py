"""Which attribute is the weight, and how its numbers are written."""

import math
from collections.abc import Collection

from bicut.formats.inference.decimal_mark import SPELLINGS, TO_PLAIN, decimal_mark
from bicut.formats.messages import located, quoted, quoted_list
from bicut.formats.raw_graph import RawGraph
from bicut.formats.text.labels import find_name, name_key
from bicut.formats.text.numbers import is_numeric, mostly_numeric, parse_weight
from bicut.graph.errors import BicutError
from bicut.graph.weights import Weight

WEIGHT_NAMES = (
    *("weight", "weights", "edgeweight", "wt", "w", "capacity", "cap", "value", "count", "cost"),
    *("gewicht", "poids", "peso", "вес", "权重"),
)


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


def weights_of(raw: RawGraph) -> list[Weight]:
    """Return the weight of each link, and note where they came from."""
    name = _weight_name(raw)
    if name is None:
        return [1] * len(raw.links)
    texts = raw.values[name]
    if raw.defaults.get(name):
        texts = {index: texts.get(index, raw.defaults[name]) for index in range(len(raw.links))}
    mark = decimal_mark(raw, texts)
    weights: list[Weight] = [1] * len(raw.links)
    known: dict[str, Weight] = {}
    with located(raw.unit) as at:
        for index, text in texts.items():
            if text not in known:
                at.line = raw.links[index].place
                known[text] = _parsed(text, mark, name, offer=name != "weight")
            weights[index] = known[text]
    if raw.choices.columns or len(raw.choices.weights) > 1 or name != "weight":
        raw.notes.append(f"The weights are from {quoted(name)}.")
    raw.count("Missing weights taken as 1", len(weights) - len(texts))
    if math.inf in known.values():
        raw.count("Arcs of weight inf, which no cut may remove", weights.count(math.inf))
    return weights


def _weight_name(raw: RawGraph) -> str | None:
    options, choices, values = raw.options, raw.choices, raw.values
    names = dict.fromkeys([*values, *raw.defaults])
    numeric = [
        name for name in names if mostly_numeric(values[name].values() or [raw.defaults.get(name, "")])
    ]
    name = usual_weight(names) or raw.likely_weight
    choices.weights = tuple(dict.fromkeys([name, *numeric] if name else numeric))
    if options.unweighted:
        raw.notes.append("Each listed arc weighs 1, as asked.")
        if name:
            zeros = sum(text in ("0", "0.0") for text in values[name].values())
            raw.count(f"Rows that count as arcs although {quoted(name)} is 0", zeros)
        return None
    if options.weight is not None:
        name = choices.weight or find_name(options.weight, names, "arc attribute")
    elif name is None and raw.links:
        offer = (
            f" To use one of {quoted_list(numeric)}, choose it as the weight (--weight)." if numeric else ""
        )
        raw.notes.append(f"No weights were found, so each arc weighs 1.{offer}")
    choices.weight = name
    return name


def _parsed(text: str, mark: str, name: str, offer: bool) -> Weight:
    plain = text.translate(TO_PLAIN[mark]) if SPELLINGS[mark].fullmatch(text) else text
    if mark == "comma" and plain is text and "." in text:
        raise BicutError(f"the weight {quoted(text)} has a decimal point, but the decimal mark is a comma")
    try:
        return parse_weight(plain)
    except BicutError as error:
        if is_numeric(text) or not offer:
            raise
        raise BicutError(
            f"{error}. If {quoted(name)} does not hold the weights, choose another (--weight) "
            "or none (--unweighted)"
        ) from None
