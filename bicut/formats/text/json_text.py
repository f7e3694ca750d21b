"""JSON text as Python values, with decimals kept exact."""

import json
import re
from decimal import Decimal
from itertools import accumulate
from typing import Any

from bicut.formats import limits
from bicut.graph.errors import BicutError

_NOT_BRACKETS = re.compile(r'(?>(?:"(?>(?:[^"\\]++|\\.?)*)"?|[^"\[\]{}]++)+)')
_NOT_SPACE = re.compile(r"\S")
_STEPS = {"[": 1, "{": 1, "]": -1, "}": -1}


def parse(text: str) -> Any:
    """Several objects or lists in a row, as in JSON Lines, are returned as one list."""
    brackets = _NOT_BRACKETS.sub("", text)
    limits.check(len(brackets), "cells")
    limits.check(max(accumulate(map(_STEPS.__getitem__, brackets)), default=0), "levels of nesting")
    decoder = json.JSONDecoder(parse_float=Decimal, strict=False)
    values: list[Any] = []
    position = 0
    try:
        while found := _NOT_SPACE.search(text, position):
            if values and found[0] not in "{[":
                raise json.JSONDecodeError("Extra data", text, found.start())
            value, position = decoder.raw_decode(text, found.start())
            values.append(value)
    except json.JSONDecodeError as error:
        raise BicutError(f"line {error.lineno}: this is not valid JSON ({_cause(error)})") from None
    except (ValueError, ArithmeticError):
        raise BicutError("this JSON has a number with too many digits") from None
    return values[0] if len(values) == 1 else values


def text_of(value: object, what: str) -> str:
    # JSON can spell half of a surrogate pair, which no file or page can hold.
    if not isinstance(value, str) or (not value.isascii() and re.search("[\ud800-\udfff]", value)):
        raise BicutError(f"{what} must be text")
    return value


def _cause(error: json.JSONDecodeError) -> str:
    before, after = error.doc[: error.pos].rstrip(), error.doc[error.pos :].lstrip()
    if not after:
        return "it ends too early"
    if after.startswith(("//", "/*", "#")):
        return "JSON has no comments"
    if before.endswith(",") and after[0] in "]}":
        return f"a comma must not come before {after[0]}"
    if after[0] in "'“”‘":
        return 'text needs straight double quotes, as in "a"'
    return f"{error.msg.removesuffix(' at')} at column {error.colno}"


def cell_text(value: object) -> str:
    """Return a name or a weight as a table would hold it. In JSON, 3.0 and 3 are one number."""
    if isinstance(value, str):
        return value if value.isascii() else text_of(value, "a name or a weight")
    if isinstance(value, list):  # a tuple, which names the nodes of NetworkX's grids
        return f"({', '.join(map(cell_text, value))})"
    if isinstance(value, Decimal) and -(10**18) < value < 10**18 and value == value.to_integral_value():
        return str(int(value))
    if isinstance(value, dict):
        return excerpt(value, None)
    return "" if value is None or value != value else str(value)  # NaN too


def excerpt(value: object, length: int | None = 200) -> str:
    text = json.dumps(value, ensure_ascii=False, default=float)
    return text[:length].encode(errors="replace").decode()
