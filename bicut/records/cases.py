"""Where a tuple's X′ and Y′ lie against an optimal pair: the cells of Fig. 3, the case, and α₁…α₆."""

from dataclasses import dataclass

from bicut.graph.digraph import Arcs, Digraph, Nodes, total
from bicut.graph.weights import Weight

ALPHA_NAMES = ("α₁", "α₂", "α₃", "α₄", "α₅", "α₆")


@dataclass(frozen=True)
class Position:
    """The four cells of an optimal pair (A, B), and what the proof reads off them."""

    W: Nodes  # V∖(A∪B)
    X: Nodes  # A∖B
    Y: Nodes  # B∖A
    Z: Nodes  # A∩B
    case: int
    alpha_arcs: tuple[Arcs, ...]

    @property
    def alpha(self) -> tuple[Weight, ...]:
        return tuple(map(total, self.alpha_arcs))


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
