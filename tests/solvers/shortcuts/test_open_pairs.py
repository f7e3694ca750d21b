import random

import numpy as np
import pytest

from bicut.solvers.search import Search
from bicut.solvers.shortcuts import open_pairs
from tests.solvers.small import Table, members


def by_any_hubs(search, network, bound):
    """The bound must hold whichever nodes are taken for hubs."""
    rng = random.Random(bound)
    hubs = rng.choice([[0, 1], rng.sample(range(network.size), rng.randint(1, 3))])
    return open_pairs.by_hubs(search, network, bound, hubs)


@pytest.mark.slow
@pytest.mark.parametrize("argument", [open_pairs.by_balance, by_any_hubs])
def test_each_cheap_bicut_parts_an_open_pair_and_meets_its_bound(argument, monkeypatch):
    monkeypatch.setattr(open_pairs, "_NOT_WORTH_THINNING", 0)
    checked = closed = 0
    for graph in members(180):
        table = Table(graph)
        bounds = {table.sigma, min(table.beta + 1, table.sigma), table.beta} - {0}
        search = Search(table.network)
        for bound in bounds:
            found = argument(search, table.network, bound)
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
