import random
from itertools import permutations

import networkx as nx
import pytest

import bicut


@pytest.mark.parametrize("seed", range(40))
def test_sigma_on_larger_graphs(seed):
    rng = random.Random(seed)
    graph = nx.gnm_random_graph(14, rng.randint(5, 40), seed, directed=True)
    nx.add_path(graph, [*range(14), 0][: 14 + seed % 2])
    nx.set_edge_attributes(graph, {arc: rng.choice([1, 2, 3, 20, 50]) for arc in graph.edges}, "weight")
    flows = {pair: nx.maximum_flow_value(graph, *pair, capacity="weight") for pair in permutations(graph, 2)}
    assert bicut.global_bicut(graph).sigma == min(flows[a, b] + flows[b, a] for a, b in flows)
