import numpy as np
import pytest

from bicut.flow.network import Network
from bicut.graph.digraph import Digraph
from bicut.solvers.search import Search
from bicut.solvers.shortcuts.cheap_sets import CUT, as_mask, cheap_sets
from bicut.solvers.shortcuts.contraction import inseparable_groups
from tests.solvers.brute import Brute, disturbed


@pytest.mark.parametrize("seed", range(60))
def test_cheap_sets_and_groups_agree_with_enumeration(seed):
    graph = disturbed(seed)
    brute, nodes = Brute(graph), list(graph)
    search = Search(*Network.of(Digraph.of(graph)))
    sigma = min(brute.d_in(a) + brute.d_in(b) for a, b in brute.uncomparable())
    for bound, connected in ((sigma, True), (2 * sigma + 1, False)):
        expected = {s: brute.d_in(s) for s in brute.subsets[1:-1] if brute.d_in(s) < bound}
        network = search.network
        sets, complete = cheap_sets(
            network,
            search.stop,
            network.strongest_first,
            bound,
            with_root=True,
            connected=connected,
            most=999,
            effort=10**9,
        )
        found = [
            frozenset(nodes[i] for i in np.flatnonzero(as_mask(sets, k, len(nodes))))
            for k in range(sets.size[0])
        ]
        assert complete
        assert len(found) == len(expected)
        assert dict(zip(found, sets.rows[1:, CUT].tolist(), strict=True)) == expected
        groups = dict(zip(nodes, inseparable_groups(search, bound), strict=True))
        for u in nodes:
            for v in nodes:
                assert (groups[u] == groups[v]) == all((u in s) == (v in s) for s in expected)
