"""What a run of Fig. 6 did."""

from dataclasses import dataclass, field
from typing import Literal

from bicut.flow.jit import Ints, Mask
from bicut.solvers.figure_6.step_1 import CutPair
from bicut.solvers.figure_6.workspace import Row

MISSES = "Fig. 6 misses the optimum here: no tuple does better. The exact method finds a cheaper cut."
CUT_SHORT = (
    "The search of Fig. 6's tuples was cut short, and one that it skipped may do better. "
    "The exact method finds a cheaper cut."
)


@dataclass
class Log:
    """Filled as the run goes, so a stopped run leaves one too."""

    table_rows: int = 0  # how many rows to keep
    step_one: CutPair | None = None
    tried: int = 0
    winner: tuple[int, ...] | None = None  # x, y, z, w and the candidate, if a tuple beat μ₁
    rows: list[Row] = field(default_factory=list)
    leading: int = 0  # how many of the rows were tried ahead of their turn
    cheaper_exists: bool = False
    all_tuples: bool = False  # whether it is established that no tuple beats the answer
    nodes: Ints | None = None  # those that tuples were made of
    zs: Mask | None = None  # the nodes that can be z, and w, in a pair cheaper than μ₁
    ws: Mask | None = None
    ended: Literal["settled", "effort"] | None = None  # why later tuples were left out

    @property
    def notes(self) -> list[str]:
        return [MISSES if self.all_tuples else CUT_SHORT] * self.cheaper_exists

    def forget_tuples(self) -> None:
        self.table_rows += len(self.rows)
        self.rows, self.tried, self.leading, self.ended = [], 0, 0, None
