"""What the public solvers return: checked cuts that can also draw themselves.

The renderer is imported only when it is needed, which keeps the start short.
"""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from bicut.records.results import CheckedBicut, CheckedCut, CheckedKCut, CheckedLinear3Cut

if TYPE_CHECKING:
    from pyvis.network import Network


@dataclass(frozen=True, kw_only=True)
class Result(CheckedCut):
    """A cut, the nodes that it separates, and how good it is known to be."""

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


@dataclass(frozen=True, kw_only=True)
class Linear3CutResult(CheckedLinear3Cut, Result):
    """A linear 3-cut."""


@dataclass(frozen=True, kw_only=True)
class KCutResult(CheckedKCut, Result):
    """An {s,t}-separating k-cut."""


def published(cut: CheckedBicut) -> BicutResult:
    """Return a cut as its public class, without paying for its check again."""
    result = object.__new__(BicutResult)
    vars(result).update(vars(cut))
    return result
