"""The worst graphs known, as plain data. Each is a family in N, and one member ships as a sample."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from bicut.graph.document import GraphDocument

Linear = tuple[int, int]  # (a, b) stands for a·N + b


@dataclass(frozen=True)
class Record:
    """For each N from `least_n` up, the algorithm returns `value` under every tie rule."""

    sample: str
    n: int  # the sample's N
    goal: str  # the hunt that found it
    algorithm: str
    summary: str
    value: Linear
    optimum: Linear
    arcs: Mapping[tuple[str, str], Linear]
    positions: Mapping[str, tuple[int, int]]
    least_n: int = 2

    @property
    def limit(self) -> Fraction:
        """What the ratio tends to as N grows."""
        return Fraction(self.value[0], self.optimum[0])

    def values(self, n: int) -> tuple[int, int]:
        """Return the algorithm's value and the optimum.

        >>> RECORDS[0].values(100)
        (400, 301)
        """
        return _at(self.value, n), _at(self.optimum, n)

    def member(self, n: int) -> GraphDocument:
        value, optimum = self.values(n)
        return GraphDocument(
            tuple(self.positions),
            tuple((*ends, _at(weight, n)) for ends, weight in self.arcs.items()),
            positions=self.positions,
            terminals={role: role for role in "st" if role in self.positions},
            title=f"{self.algorithm} is off by nearly {self.limit}",
            lesson=f"Under every tie rule {self.algorithm} returns {value}, and the optimum is {optimum}.",
        )


def _at(linear: Linear, n: int) -> int:
    return linear[0] * n + linear[1]


_N, _TWO_N, _ONE = (1, 0), (2, 0), (0, 1)
RECORDS = (
    Record(
        "four-thirds",
        100,
        "fig-6",
        "Fig. 6",
        "Here it returns 4N, and the optimum is 3N + 1. We know of no graph on which it does worse.",
        value=(4, 0),
        optimum=(3, 1),
        arcs={
            ("a", "c"): (1, 1), ("a", "e"): _N, ("b", "e"): _TWO_N, ("c", "a"): _N, ("c", "b"): _N,
            ("c", "d"): _N, ("d", "a"): _N, ("d", "b"): _N, ("e", "c"): _N, ("e", "d"): _N,
        },
        positions={"a": (-160, 0), "b": (320, 0), "c": (-300, -200), "d": (-300, 200), "e": (50, 0)},
    ),
    Record(
        "three-halves",
        100,
        "fig-1",
        "Fig. 1",
        "Here it returns 3N, and the optimum is 2N + 1. So the paper's factor for it cannot be lowered.",
        value=(3, 0),
        optimum=(2, 1),
        arcs={
            ("s", "a"): _N, ("s", "b"): _N, ("a", "c"): _ONE,
            ("a", "t"): _N, ("b", "t"): _N, ("c", "a"): _ONE,
        },
        positions={"s": (-280, 40), "a": (0, -40), "b": (0, 150), "c": (0, -190), "t": (280, 40)},
    ),
)  # fmt: skip
