"""Whether the weights have a decimal point or a decimal comma."""

import re
from collections.abc import Callable

from bicut.formats.messages import quoted
from bicut.formats.raw_graph import RawGraph
from bicut.graph.errors import BicutError


def _spelling(mark: str, group: str) -> re.Pattern[str]:
    whole = rf"(?:[1-9]\d{{0,2}}(?:[{group}'’\s]\d{{3}})+|\d*)"
    return re.compile(rf"[-+−]?{whole}(?:[{mark}]\d*)?(?:[eE][-+]?\d+)?")


SPELLINGS = {"point": _spelling(".", ","), "comma": _spelling(",", ".")}
TO_PLAIN = {
    "point": str.maketrans("", "", ",'’ \u00a0\u202f"),
    "comma": str.maketrans(",", ".", ".'’ \u00a0\u202f"),
}


def decimal_mark(raw: RawGraph, texts: list[str], place_of: Callable[[str], str]) -> str:
    """Let the first weight that can be read in only one way decide for all."""
    if raw.options.decimal:
        return raw.options.decimal
    doubtful = None
    for text in texts:
        if "." in text or "," in text:
            marks = [mark for mark, spelling in SPELLINGS.items() if spelling.fullmatch(text)]
            if len(marks) == 1:
                if marks == ["comma"]:
                    raw.notes.append(f"The decimal mark is a comma, as in {quoted(text)}.")
                return marks[0]
            if marks and (doubtful is None or "," in text):
                doubtful = text
    if doubtful is None or ("," not in doubtful and raw.likely_decimal != "comma"):
        return "point"
    question = f"{quoted(doubtful)} may be a decimal or have a thousands separator"
    if raw.likely_decimal is None:
        raise BicutError(f"{place_of(doubtful)}: the weight {question}. Choose the decimal mark (--decimal)")
    mark = raw.likely_decimal if "," in doubtful else "point"
    raw.doubt(
        f"{question}. It was read as {doubtful.translate(TO_PLAIN[mark])}; "
        "if that is wrong, choose the decimal mark (--decimal)."
    )
    return mark
