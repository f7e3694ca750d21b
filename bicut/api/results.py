"""What the public solvers return: checked cuts that can also draw themselves.

The renderer is imported only when it is needed, which keeps the start short.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

from bicut.api.cut_files import cells_csv, cut_graphml
from bicut.graph.errors import BicutError
from bicut.records.effect import Effect
from bicut.records.results import CheckedBicut, CheckedCut, CheckedKCut, CheckedLinear3Cut
from bicut.runs.effect import effect_of
from bicut.runs.ranked import as_result

if TYPE_CHECKING:
    from pyvis.network import Network


@dataclass(frozen=True, kw_only=True)
class Result(CheckedCut):
    """A cut, the nodes that it separates, and how good it is known to be."""

    def effect(self) -> Effect:
        """Return the cut's sides, the pairs that lose each other, and the groups that are left."""
        return effect_of(self)

    def cells_csv(self) -> str:
        """Return CSV with each node's cell and the number of its group."""
        return cells_csv(self)

    def to_graphml(self, positions: Mapping[str, tuple[float, float]] | None = None) -> str:
        """Return GraphML, with `cell` and `group` on nodes, and `cut` and `protected` on arcs."""
        return cut_graphml(self, positions or {})

    def to_pyvis(self) -> "Network":
        """Return the cut as a pyvis network."""
        from bicut.api.notebook import result_pyvis

        return result_pyvis(self)

    def _repr_svg_(self) -> str:
        from bicut.api.notebook import result_svg

        return result_svg(self)


@dataclass(frozen=True, kw_only=True)
class BicutResult(CheckedBicut, Result):
    """A global bicut or an {s,t}-bicut."""

    def pick(self, index: int) -> "BicutResult":
        """Return `ranked[index]` as a result of its own, which has sides and can be drawn."""
        if not -len(self.ranked) <= index < len(self.ranked):
            raise BicutError(f"There is no cut with the index {index}: the ranking has {len(self.ranked)}.")
        cut = self.ranked[index]
        return self if cut is self.ranked[0] else as_result(self, cut)


@dataclass(frozen=True, kw_only=True)
class Linear3CutResult(CheckedLinear3Cut, Result):
    """A linear 3-cut."""


@dataclass(frozen=True, kw_only=True)
class KCutResult(CheckedKCut, Result):
    """An {s,t}-separating k-cut."""


def published(cut: CheckedBicut, *notes: str) -> BicutResult:
    """Return a cut as its public class, with any further notes, without paying for its check again."""
    result = object.__new__(BicutResult)
    vars(result).update(vars(cut), notes=cut.notes + notes)
    return result
