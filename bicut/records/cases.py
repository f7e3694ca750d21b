"""Where a tuple's X′ and Y′ lie against a pair that holds it: the cells of Fig. 3, the case, and α₁…α₆."""

from dataclasses import dataclass

from bicut.graph.digraph import Arcs, Digraph, Nodes, total
from bicut.graph.weights import Weight
from bicut.records.cuts import Pair

ALPHA_NAMES = ("α₁", "α₂", "α₃", "α₄", "α₅", "α₆")
CELLS = ((True, False), (False, True), (True, True), (False, False))  # x, y, z and w in A, and in B


@dataclass(frozen=True)
class Position:
    """The four cells of a pair (A, B), and what the proof reads off them."""

    W: Nodes  # V∖(A∪B)
    X: Nodes  # A∖B
    Y: Nodes  # B∖A
    Z: Nodes  # A∩B
    case: int
    alpha_arcs: tuple[Arcs, ...]

    @property
    def alpha(self) -> tuple[Weight, ...]:
        return tuple(map(total, self.alpha_arcs))


@dataclass(frozen=True)
class Fitted(Pair):
    """The cheapest pair found with x ∈ A∖B, y ∈ B∖A, z in both and w in neither. It need not be optimal."""

    lower_bound: Weight  # no pair that holds the tuple is cheaper
    position: Position

    @property
    def proven(self) -> bool:
        return self.lower_bound == self.value

    @property
    def alpha(self) -> tuple[Weight, ...]:
        return self.position.alpha

    @property
    def case(self) -> int:
        return self.position.case


def position(graph: Digraph, a: Nodes, b: Nodes, x_prime: Nodes, y_prime: Nodes) -> Position:
    w, z = frozenset(graph.nodes) - a - b, a & b
    only_x, only_y = x_prime - y_prime, y_prime - x_prime
    top, bottom = w - x_prime - y_prime, z & x_prime & y_prime
    ends = (
        (top, w & only_x),
        (top, w & only_y),
        (w & only_x, z & only_x),
        (w & only_y, z & only_y),
        (z & only_x, bottom),
        (z & only_y, bottom),
    )
    case = (z != bottom) + 2 * (w != top)
    return Position(w, a - b, b - a, z, case, tuple(graph.between(*pair) for pair in ends))
