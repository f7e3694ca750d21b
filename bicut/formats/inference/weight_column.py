"""Which attribute is the weight, and how its numbers are written."""

import math
import re
from collections.abc import Collection
from itertools import islice

from bicut.formats.raw_graph import Listing, find_name, folded, located, quoted, some
from bicut.formats.text.numbers import parse_weight
from bicut.graph.errors import BicutError
from bicut.graph.weights import Weight

WEIGHT_NAMES = (
    *("weight", "weights", "edgeweight", "wt", "w", "capacity", "cap", "value", "count", "cost"),
    *("gewicht", "poids", "peso", "вес", "权重"),
)
_NUMERIC = re.compile(r"[-+−]?(?:\.?\d[\d.,'’/\s]*+(?:e[-+]?\d+)?|inf|infinity|∞)", re.IGNORECASE)


def _spelling(mark: str, group: str) -> re.Pattern[str]:
    whole = rf"(?:[1-9]\d{{0,2}}(?:[{group}'’\s]\d{{3}})+|\d*)"
    return re.compile(rf"[-+−]?{whole}(?:[{mark}]\d*)?(?:[eE][-+]?\d+)?")


_SPELLINGS = {"point": _spelling(".", ","), "comma": _spelling(",", ".")}
_TO_PLAIN = {
    "point": str.maketrans("", "", ",'’ \u00a0\u202f"),
    "comma": str.maketrans(",", ".", ".'’ \u00a0\u202f"),
}


def is_numeric(text: str) -> bool:
    """Tell whether the text looks like a number in any country."""
    return _NUMERIC.fullmatch(text) is not None


def mostly_numeric(texts: Collection[str]) -> bool:
    sample = list(islice(texts, 200))
    return 2 * sum(map(is_numeric, sample)) >= len(sample) > 0


def usual_weight(names: Collection[str]) -> str | None:
    by_folded = {folded(name): name for name in reversed(list(names))}
    likely = [
        *WEIGHT_NAMES,
        *(name for name in reversed(by_folded) if name.startswith("weight") and name != "weighted"),
    ]
    return next((by_folded[name] for name in likely if name in by_folded), None)


def offer_labels(listing: Listing, attribute: str) -> None:
    """In a drawing, numbers written on the arcs are their weights."""
    labels = listing.values.get(attribute)
    if labels and all(map(is_numeric, labels.values())):
        listing.likely_weight = attribute


def weights_of(listing: Listing) -> list[Weight]:
    """Return the weight of each link, and note where they came from."""
    name = _weight_name(listing)
    if name is None:
        return [1] * len(listing.links)
    texts = listing.values[name]
    if listing.defaults.get(name):
        texts = {index: texts.get(index, listing.defaults[name]) for index in range(len(listing.links))}
    mark = _decimal_mark(listing, texts)
    weights: list[Weight] = [1] * len(listing.links)
    known: dict[str, Weight] = {}
    with located(listing.unit) as at:
        for index, text in texts.items():
            if text not in known:
                at.line = listing.links[index].place
                known[text] = _parsed(text, mark, name, offer=name != "weight")
            weights[index] = known[text]
    if listing.choices.columns or len(listing.choices.weights) > 1 or name != "weight":
        listing.notes.append(f"The weights are from {quoted(name)}.")
    listing.count("Missing weights taken as 1", len(weights) - len(texts))
    if math.inf in known.values():
        listing.count("Arcs of weight inf, which no cut may remove", weights.count(math.inf))
    return weights


def _weight_name(listing: Listing) -> str | None:
    options, choices, values = listing.options, listing.choices, listing.values
    names = dict.fromkeys([*values, *listing.defaults])
    numeric = [
        name for name in names if mostly_numeric(values[name].values() or [listing.defaults.get(name, "")])
    ]
    name = usual_weight(names) or listing.likely_weight
    choices.weights = tuple(dict.fromkeys([name, *numeric] if name else numeric))
    if options.unweighted:
        listing.notes.append("Each listed arc weighs 1, as asked.")
        if name:
            zeros = sum(text in ("0", "0.0") for text in values[name].values())
            listing.count(f"Rows that count as arcs although {quoted(name)} is 0", zeros)
        return None
    if options.weight is not None:
        name = choices.weight or find_name(options.weight, names, "arc attribute")
    elif name is None and listing.links:
        offer = f" To use one of {some(numeric)}, choose it as the weight (--weight)." if numeric else ""
        listing.notes.append(f"No weights were found, so each arc weighs 1.{offer}")
    choices.weight = name
    return name


def _parsed(text: str, mark: str, name: str, offer: bool) -> Weight:
    plain = text.translate(_TO_PLAIN[mark]) if _SPELLINGS[mark].fullmatch(text) else text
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


def _decimal_mark(listing: Listing, texts: dict[int, str]) -> str:
    """Let the first weight that can be read in only one way decide for all."""
    if listing.options.decimal:
        return listing.options.decimal
    doubtful = None
    for index, text in texts.items():
        if "." in text or "," in text:
            marks = [mark for mark, spelling in _SPELLINGS.items() if spelling.fullmatch(text)]
            if len(marks) == 1:
                if marks == ["comma"]:
                    listing.notes.append(f"The decimal mark is a comma, as in {quoted(text)}.")
                return marks[0]
            if marks and (doubtful is None or "," in text):
                doubtful = index
    if doubtful is None or ("," not in texts[doubtful] and listing.likely_decimal != "comma"):
        return "point"
    text = texts[doubtful]
    question = f"{quoted(text)} may be a decimal or have a thousands separator"
    if listing.likely_decimal is None:
        place = f"{listing.unit} {listing.links[doubtful].place}"
        raise BicutError(f"{place}: the weight {question}. Choose the decimal mark (--decimal)")
    mark = listing.likely_decimal if "," in text else "point"
    listing.notes.append(
        f"Ambiguous: {question}. It was read as {text.translate(_TO_PLAIN[mark])}; "
        "if that is wrong, choose the decimal mark (--decimal)."
    )
    return mark
