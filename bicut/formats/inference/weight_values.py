"""From the texts of the weights to numbers: the decimal mark, and what a missing weight means."""

import math
import re

import numpy as np

from bicut.formats.inference.weight_column import weight_name
from bicut.formats.messages import quoted
from bicut.formats.raw_graph import RESAVE, UNSAVED, Links, RawGraph
from bicut.formats.table import Column
from bicut.formats.text.numbers import is_numeric, parse_weight, unwrapped
from bicut.graph.errors import BicutError
from bicut.graph.weights import Weight, to_text

_NUMBER = r"[-+−]?(?:[1-9]\d{{0,2}}(?:[{1}'’\s]\d{{3}})+|\d*)(?:[{0}]\d*)?(?:[eE][-+]?\d+)?"
_SPELLINGS = {"point": re.compile(_NUMBER.format(".", ",")), "comma": re.compile(_NUMBER.format(",", "."))}
_GROUPS = "'’ \u00a0\u202f"
_TO_PLAIN = {"point": str.maketrans("", "", f",{_GROUPS}"), "comma": str.maketrans(",", ".", f".{_GROUPS}")}
_FULL_WIDTH = str.maketrans("０１２３４５６７８９．，", "0123456789.,")
_NO_VALUE = frozenset(("NA", "NaN", "nan", "<NA>", "null", "NULL", "None"))


def weights_of(links: Links, raw: RawGraph) -> Column[Weight]:
    """Return the weight of each link, and note where they came from."""
    if (name := weight_name(links, raw)) is None:
        return Column.repeated(1, len(links.places))
    texts = links.values.get(name, Column.repeated("", len(links.places))).compact()
    if default := raw.defaults.get(name):
        texts = texts.map(lambda text: text or default)
    texts, missing = _gaps_settled(texts, name, links, raw)
    mark, doubtful = _decimal_mark(texts.values, raw)
    values: list[Weight] = []
    for text in texts.values:
        try:
            if text == doubtful:
                raise BicutError(f"the weight {_question(text)}. Choose the decimal mark (--decimal)")
            values.append(_parsed(text, mark) if text else missing)
        except BicutError as error:
            raw.line = int(links.places[texts.where(text.__eq__).argmax()])
            raise BicutError(f"{error}{_cure(text, name, links, raw)}") from None
    weights = Column(values, texts.codes)
    if raw.choices.columns or len(raw.choices.weights) > 1 or name != "weight":
        raw.notes.append(f"The weights are from {quoted(name)}.")
    if float in map(type, values):
        raw.count("Arcs of weight inf, which no cut may remove", int(weights.where(math.isinf).sum()))
    return weights


def _gaps_settled(texts: Column[str], name: str, links: Links, raw: RawGraph) -> tuple[Column[str], Weight]:
    """Return the texts, in which a missing weight is empty, and what such a one stands for."""
    if all(texts.values) and _NO_VALUE.isdisjoint(texts.values):
        return texts, 1
    # A matrix in long form, as stack and melt leave it, has a row for every pair, or for all but the loops.
    asked, tails, heads = raw.options.missing_weight, links.tails.distinct, links.heads.distinct
    pairs = set(zip(links.tails.cells(), links.heads.cells(), strict=True)) if raw.choices.columns else set()
    loops, others = sum(tail == head for tail, head in pairs), len(tails) * len(heads) - len(tails & heads)
    is_long_form = len(pairs) > 3 and len(pairs) - loops == others and len(tails) > 1 < len(heads)
    if is_long_form or asked is not None:
        texts = texts.map(lambda text: "" if text in _NO_VALUE else text)
    missing, gaps = int(not is_long_form) if asked is None else asked, np.flatnonzero(~texts.filled)
    raw.choices.offered.add("missing_weight")
    raw.count(f"Missing weights taken as {to_text(missing)}{' (no arc)' * (not missing)}", len(gaps))
    # The formats that are no tables say themselves that an arc weighs 1 by default.
    if len(gaps) and asked is None and raw.choices.columns and not (is_long_form and loops):
        taken, other = ("an arc of weight 1", "no arc, give 0") if missing else ("no arc", "an arc, give 1")
        raw.doubt(
            f"an empty cell under {quoted(name)}, as in {raw.unit} {links.places[gaps[0]]}, was read as "
            f"{taken}. If it means {other} as the missing weight (--missing-weight)."
        )
    return texts, missing


def _decimal_mark(texts: list[str], raw: RawGraph) -> tuple[str, str | None]:
    """The first weight that can be read in only one way decides. Also return one that nothing decides."""
    if raw.options.decimal:
        return raw.options.decimal, None
    doubtful, likely = None, {";": "comma", ",": "point"}.get(raw.separator)
    for text in (text for text in texts if "." in text or "," in text):
        marks = [mark for mark, spelling in _SPELLINGS.items() if spelling.fullmatch(text)]
        if marks == ["comma"]:
            raw.notes.append(f"The decimal mark is a comma, as in {quoted(text)}.")
        if len(marks) == 1:
            return marks[0], None
        if marks and (doubtful is None or "," in text):
            doubtful = text
    if doubtful is None or ("," not in doubtful and likely != "comma"):
        return "point", None
    if likely is None:
        return "point", doubtful
    mark = likely if "," in doubtful else "point"
    raw.doubt(f"{_question(doubtful)}. It was read as {doubtful.translate(_TO_PLAIN[mark])}.", "--decimal")
    return mark, None


def _question(text: str) -> str:
    return f"{quoted(text)} may be a decimal or have a thousands separator"


def _parsed(text: str, mark: str) -> Weight:
    if not text.isascii():
        text = text.translate(_FULL_WIDTH)
    if text.isdigit() or (mark == "point" and text.replace(".", "", 1).isdigit()):
        return parse_weight(text)
    if (number := unwrapped(text)) != text:
        return parse_weight(number)
    plain = text.translate(_TO_PLAIN[mark]) if _SPELLINGS[mark].fullmatch(text) else text
    if mark == "comma" and plain is text and "." in text:
        raise BicutError(f"the weight {quoted(text)} has a decimal point, but the decimal mark is a comma")
    return parse_weight(plain)


def _cure(text: str, name: str, links: Links, raw: RawGraph) -> str:
    """Offer to do without weights only if the column holds none, and nothing else is wrong with the rows."""
    if text == UNSAVED:
        return f". {RESAVE}"
    if text in _NO_VALUE:
        return ". If it marks a missing weight, say what that is (--missing-weight)"
    if is_numeric(text) or name not in links.values:
        return ""
    if raw.may_split_names:
        return ". A name with spaces needs double quotes"
    sample, nodes = links.values[name].sample, links.tails.distinct | links.heads.distinct
    if any(re.search(r"\d", cell) and cell not in nodes for cell in sample):
        return ""
    if raw.format == "edgelist" and not nodes.isdisjoint(sample):
        return ". If a row lists a node and its neighbours, choose that format (--format adjlist)"
    is_header_alone = len(links.places) == 1 and len(raw.choices.columns) > 3
    if is_header_alone or any(map(is_numeric, sample)):
        return ""
    other = "another (--weight) or " if len(raw.choices.weights) > 1 else ""
    return f". If {quoted(name)} does not hold the weights, choose {other}none (--unweighted)"
