"""Global bicut in digraphs: the (2 − 1/448)-approximation, its relatives, and exact solvers.

The names in `__all__` are the public interface. The modules below them may change in any release.
"""

from bicut.api.problems import global_bicut, linear_3_cut, separating_k_cut, st_bicut
from bicut.api.results import BicutResult, KCutResult, Linear3CutResult, Result
from bicut.api.tracing import Trace, trace
from bicut.formats import read_graph
from bicut.graph.errors import BicutError
from bicut.records.effect import Effect
from bicut.records.results import RankedCut, Ranking
from bicut.solvers.search import Progress

__version__ = "0.1.0"
__all__ = [
    "BicutError",
    "BicutResult",
    "Effect",
    "KCutResult",
    "Linear3CutResult",
    "Progress",
    "RankedCut",
    "Ranking",
    "Result",
    "Trace",
    "global_bicut",
    "linear_3_cut",
    "read_graph",
    "separating_k_cut",
    "st_bicut",
    "trace",
]
