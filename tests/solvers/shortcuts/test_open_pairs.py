import numpy as np
import pytest

from bicut.solvers.search import Search
from bicut.solvers.shortcuts.open_pairs import open_pairs
from tests.solvers.small import Table, members


@pytest.mark.slow
def test_each_cheap_bicut_parts_an_open_pair_and_meets_its_bound():
    checked = closed = 0
    for graph in members(180):
        table = Table(graph)
        bounds = {table.sigma, min(table.beta + 1, table.sigma), table.beta} - {0}
        search = Search(table.network)
        for bound in bounds:
            found = open_pairs(search, table.network, bound)
            pairs = list(found.below(lambda bound=bound: bound))
            assert len(pairs) == found.count(bound)
            assert found.least(bound) == min([bound, *(least for least, _, _ in pairs)])
            covered = np.zeros_like(table.uncomparable)
            for least, s, t in pairs:
                covered |= np.outer(table.fitting([s], [t]), table.fitting([t], [s])) & (
                    least <= table.values
                )
            cheap = table.uncomparable & (table.values < bound)
            assert (covered | covered.T)[cheap].all()
            checked += cheap.any()
            closed += 2 * len(pairs) < len(graph)
    assert checked > 50
    assert closed > 20
