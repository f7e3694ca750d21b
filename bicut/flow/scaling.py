"""Exact weights as 64-bit integers."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from bicut.graph.weights import Weight, simplest

ROOM = 1 << 59  # for all weights together: the solvers double weights and add a few cut values
_LARGEST_DENOMINATOR = 10**700  # beyond that of any float


@dataclass(frozen=True)
class Scale:
    """How the kernel's integers relate to the input's weights."""

    unit: int | Fraction = 1
    infinite: int | None = None  # what an arc of weight inf weighs: over four times all the others
    rounded: bool = False
    excess: int | Fraction = 0  # the sum of all rounding up

    def amount(self, value: int) -> Weight:
        """Return a cut value in the units of the input."""
        if self.infinite is not None and value >= self.infinite:
            return math.inf
        return simplest(int(value) * self.unit)

    def lower_bound(self, value: int) -> Weight:
        """Return what a lower bound on the integer weights proves about the true ones."""
        return simplest(max(0, int(value) * self.unit - self.excess))


def to_integers(weights: Sequence[Weight]) -> tuple[list[int], Scale]:
    """Scale positive weights to positive integers, exactly if they fit and otherwise by rounding."""
    if set(map(type, weights)) <= {int} and sum(weights) < ROOM:
        return list(weights), Scale()  # type: ignore[arg-type]
    finite = [weight for weight in weights if not isinstance(weight, float)]
    uncuttable = len(weights) - len(finite)
    integers, scale = _scale(finite, ROOM // (1 + 5 * uncuttable))
    if not uncuttable:
        return integers, scale
    infinite, rest = 4 * sum(integers) + 1, iter(integers)
    merged = [infinite if isinstance(weight, float) else next(rest) for weight in weights]
    return merged, Scale(scale.unit, infinite, scale.rounded, scale.excess)


def _scale(weights: list[int | Fraction], room: int) -> tuple[list[int], Scale]:
    common = 1
    for denominator in {weight.denominator for weight in weights}:
        common = math.lcm(common, denominator)
        if common > _LARGEST_DENOMINATOR:
            break
    else:
        integers = [weight.numerator * (common // weight.denominator) for weight in weights]
        divisor = math.gcd(*integers) or 1
        if sum(integers) // divisor < room:
            return [integer // divisor for integer in integers], Scale(Fraction(divisor, common))
    least = Fraction(max(weights) * len(weights), room)
    unit = Fraction(10) ** math.ceil(math.log10(least.numerator) - math.log10(least.denominator))
    # No arc is rounded away, so what can reach what stays as it is.
    integers = [max(1, weight // unit) for weight in weights]
    excess = sum(unit for weight in weights if weight < unit)
    return integers, Scale(unit, None, True, excess)
