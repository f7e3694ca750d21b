import random

import networkx as nx
import numpy as np
import pytest

from bicut.flow.network import Network, connectivity, min_cut
from bicut.graph.digraph import Digraph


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
