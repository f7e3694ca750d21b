import random

import networkx as nx
import numpy as np
import pytest

from bicut.flow.network import Network, connectivity, min_cut
from bicut.graph.digraph import Digraph
from bicut.solvers.cheap_sets import CUT, as_mask, cheap_sets
from bicut.solvers.contraction import inseparable_groups
from bicut.solvers.search import Search
from tests.solvers.brute import Brute, disturbed


@pytest.mark.parametrize("seed", range(40))
def test_flows_agree_with_networkx(seed):
    rng = random.Random(seed)
    graph = nx.gnm_random_graph(25, rng.randint(30, 200), seed, directed=True)
    nx.set_edge_attributes(
        graph, {arc: rng.randint(1, 10 ** rng.randint(0, 12)) for arc in graph.edges}, "weight"
    )
    network, _ = Network.of(Digraph.of(graph))
    flow, limit = network.flow(), 10 ** rng.randint(1, 12)
    inward, outward = connectivity(flow, 0, np.arange(1, 25), limit)
    for node in range(1, 25, 3):
        expected = nx.maximum_flow_value(graph, 0, node, capacity="weight")
        value, side = min_cut(flow, [0], [node])
        assert value == expected == network.weights[network.entering(side)].sum()
        assert inward[node - 1] == min(limit, expected)
        assert outward[node - 1] == min(limit, nx.maximum_flow_value(graph, node, 0, capacity="weight"))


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
