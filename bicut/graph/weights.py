"""Exact weights: what counts as one, and how one is written."""

import math
from decimal import Decimal, localcontext
from fractions import Fraction
from numbers import Integral, Rational, Real

from bicut.graph.errors import BicutError

# The only float is math.inf, which marks an arc that no cut may remove.
Weight = int | Fraction | float


def exact(number: object) -> Weight:
    """Return a weight exactly. A float stands for the decimal that it prints as.

    >>> exact(0.1), exact(2.0)
    (Fraction(1, 10), 2)
    """
    if type(number) is int and number >= 0:
        return number
    if isinstance(number, Integral):
        value = Fraction(int(number))
    elif isinstance(number, Rational):
        value = Fraction(number)
    elif isinstance(number, Real | Decimal) and not Decimal(str(number)).is_nan():
        if number == math.inf:
            return math.inf
        value = Fraction(-1 if number == -math.inf else Decimal(str(number)))
    else:
        raise BicutError(f"the weight {number!r} is not a number")
    if value < 0:
        raise BicutError(f"the weight {number} is negative")
    return simplest(value)


def simplest(value: Weight) -> Weight:
    """Return a whole number as an int."""
    return value.numerator if isinstance(value, Fraction) and value.denominator == 1 else value


def to_text(value: Weight) -> str:
    """Write a weight with no loss: as a decimal where it has one, and otherwise as a fraction.

    >>> to_text(Fraction(5, 4)), to_text(Fraction(1, 3)), to_text(math.inf)
    ('1.25', '1/3', 'inf')
    """
    if not isinstance(value, Fraction):
        return str(value)
    with localcontext(prec=value.numerator.bit_length() + value.denominator.bit_length() + 1):
        decimal = Decimal(value.numerator) / value.denominator
    return f"{decimal:f}" if decimal == value else str(value)


def show(value: Weight) -> str:
    """Write a number for a sentence or a label, to seven digits where it has more.

    >>> show(24), show(Fraction(1, 3)), show(math.inf)
    ('24', '0.3333333', '∞')
    """
    if value == math.inf:
        return "∞"
    return (
        str(simplest(value)) if value == int(value) and -(10**15) < value < 10**15 else f"{float(value):.7g}"
    )


def brief(value: Weight) -> str:
    """Write a number in a few characters, for a picture.

    >>> [brief(value) for value in (9999, 1_234_567, 999_960, Fraction(34, 1000), 123.4, 0.0000155, 2e15)]
    ['9999', '1.2M', '1M', '0.034', '123', '1.6e-5', '2e15']
    """
    if value == math.inf:
        return "∞"
    if value < 10_000 and (value == int(value) or value >= 100):
        return str(round(value))
    number = (
        Decimal(value.numerator) / value.denominator if isinstance(value, Fraction) else Decimal(str(value))
    )
    digits = 3 if (number.adjusted() % 3 == 2 and value > 1) or 10 <= value < 100 else 2
    with localcontext(prec=digits):
        number = number.normalize()
    if -3 <= number.adjusted() < 4:
        return f"{number:f}"
    if 4 <= number.adjusted() < 15:
        thousands = number.adjusted() // 3
        return f"{number.scaleb(-3 * thousands):f}{' kMGT'[thousands]}"
    return f"{number:e}".replace("+", "")


def to_json(value: Weight) -> int | float | str:
    """Return a JSON number, or "inf", for which JSON has none."""
    if value == math.inf:
        return "inf"
    return int(value) if value == int(value) else float(value)
