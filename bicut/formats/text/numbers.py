"""Weights as people write them."""

import math
import re
from collections.abc import Collection
from fractions import Fraction

from bicut.graph.errors import BicutError
from bicut.graph.weights import Weight, exact, simplest

MAX_DIGITS = 100  # above and below the line, when the weight is written as a fraction in lowest terms
_BOUND = 10**MAX_DIGITS
_NUMBER = re.compile(r"[-+]?(?:\d+/\d+|(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?(?P<exponent>\d+))?)", re.ASCII)
_NUMERIC = re.compile(r"[-+−]?(?:\.?\d[\d.,'’/\s]*+(?:e[-+]?\d+)?|inf|infinity|∞)", re.IGNORECASE)

_WRAPPED = re.compile(
    r"(?:[a-z]+\.)?(?:(?:u?int|float)\d*|(?:long)?double|decimal|array|tensor)"
    r"\('?([^\s,'()]+)'?(?:, dtype=[\w.]+)?\)"
    r"|fraction\((-?\d+), ?(\d+)\)|(\d+)(?-i:L)",
    re.IGNORECASE,
)
_HEXADECIMAL = re.compile(r"[-+]?0x[\da-f]{1,20}(?:\.[\da-f]{0,30})?p[-+]?\d{1,3}", re.IGNORECASE)


def unwrapped(text: str) -> str:
    """Return a number that a library printed in its own way as a plain one, and other text as it is.

    >>> [unwrapped(text) for text in ("NP.FLOAT64(3.0)", "Fraction(1, 3)", "0x1.8p+1", "7L")]
    ['3.0', '1/3', '3.0', '7']
    """
    if match := _WRAPPED.fullmatch(text):
        return "/".join(filter(None, match.groups()))
    return repr(float.fromhex(text)) if _HEXADECIMAL.fullmatch(text) else text


def is_numeric(text: str) -> bool:
    """Tell whether the text looks like a number in any country."""
    return bool(_NUMERIC.fullmatch(text) or _NUMERIC.fullmatch(unwrapped(text)))


def mostly_numeric(sample: Collection[str]) -> bool:
    return 2 * sum(map(is_numeric, sample)) >= len(sample) > 0


def parse_weight(text: str) -> Weight:
    """Return the exact weight that a decimal, a fraction or "inf" stands for.

    >>> parse_weight("3.0"), parse_weight("0.1"), parse_weight("1/3"), parse_weight("2e3"), parse_weight("∞")
    (3, Fraction(1, 10), Fraction(1, 3), 2000, inf)
    """
    if len(text) < 19 and text.isascii() and text.isdigit():
        return int(text)
    whole, _, decimals = text.partition(".")
    if len(text) < 40 and text.isascii() and (digits := whole + decimals).isdigit():
        return simplest(Fraction(int(digits), 10 ** len(decimals)))
    word = text.strip().lower().replace("−", "-")
    shown = text.strip() if len(word) <= 30 else f"{text.strip()[:30]}…"
    if word.lstrip("+-") in ("inf", "infinity", "∞"):
        value: Weight = -math.inf if word.startswith("-") else math.inf
    else:
        number = _NUMBER.fullmatch(word)
        if not number or re.search(r"/0+$", word):
            raise BicutError(f"the weight {shown!r} is not a number")
        # The text is measured first, since 1e999999999 would take minutes to work out.
        short = len(word) <= 5 * MAX_DIGITS and len((number["exponent"] or "").lstrip("0")) <= 3
        if not short or is_too_long(value := Fraction(word)):
            raise BicutError(f"the weight {shown} needs more than {MAX_DIGITS} digits")
    if value < 0:
        raise BicutError(f"the weight {shown} is negative")
    return simplest(value)


def weight_of(value: object) -> Weight:
    """Return the weight for a number, or for one that is held as text."""
    return parse_weight(value) if isinstance(value, str) else exact(value)


def is_too_long(weight: Weight) -> bool:
    return not isinstance(weight, float) and max(abs(weight.numerator), weight.denominator) >= _BOUND


def parse_count(text: str, what: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) < 19):
        raise BicutError(f"{what} must be a whole number, not {text[:30]!r}")
    return int(text)


def parse_index(text: str, size: int) -> str:
    """Return the name of a node in a format that numbers them from 1."""
    number = parse_count(text, "a node")
    if not 1 <= number <= size:
        raise BicutError(f"there is no node {number}: they are numbered from 1 to {size}")
    return str(number)
