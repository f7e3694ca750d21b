"""Push–relabel against the augmenting paths of kernel.py, which share no code with it."""

import networkx as nx
import numpy as np

from bicut.flow.cycles import without_cycles
from bicut.flow.kernel import SINK, SOURCE, UNLIMITED, cut_between
from bicut.flow.network import Network, connectivity, push, to_flow
from bicut.flow.preflow import UNKNOWN, new_preflow


def networks(count):
    """Random ones, and rings with chords, whose cuts nest deeply."""
    for seed in range(count):
        rng = np.random.default_rng(seed)
        size = int(rng.integers(2, 30))
        tails, heads = rng.integers(0, size, (2, rng.integers(1, size if seed % 2 else 5 * size)))
        if seed % 2:
            tails, heads = np.append(tails, np.arange(size)), np.append(heads, np.roll(np.arange(size), 1))
        weights = rng.integers(1, 10 ** int(rng.choice([1, 2, 15])), len(tails))
        yield rng, Network.of_amounts(size, tails, heads, weights * (tails != heads))


def by_paths(network, sources, sinks):
    sides, members = np.zeros(network.size, np.int64), np.zeros(network.size, np.bool_)
    sides[sources], sides[sinks] = SOURCE, SINK
    return cut_between(network.flow(), sides, members), members.tolist()


def gain(network, amounts):
    carried = Network(network.size, network.tails, network.heads, amounts)
    return carried.in_degree - carried.out_degree


def test_cuts_and_flows_between_sets():
    for rng, network in networks(500):
        nodes = rng.permutation(network.size)[:5].tolist()
        sources, sinks, flow = nodes[::2], nodes[1::2], network.flow()
        preflow = new_preflow(flow)
        value, side = push(preflow, sources, sinks)
        assert (value, side.tolist()) == by_paths(network, sources, sinks)
        amounts = to_flow(flow, preflow, sources, sinks)
        assert ((amounts >= 0) & (amounts <= network.weights)).all()
        assert gain(network, amounts)[sinks].sum() == value
        assert not gain(network, amounts)[~network.mask(nodes)].any()


def test_connectivity_is_exact_or_says_that_it_gave_up():
    unknown = 0
    for rng, network in networks(200):
        nodes = rng.permutation(np.arange(1, network.size))[: rng.integers(1, 2 * network.size)]
        limit = int(rng.choice([UNLIMITED, *network.weights]))
        expected = np.minimum(
            limit,
            [
                [by_paths(network, [0], [v])[0] for v in nodes],
                [by_paths(network, [v], [0])[0] for v in nodes],
            ],
        )
        assert np.array_equal(connectivity(network.flow(), 0, nodes, limit), expected)
        hasty = np.array(connectivity(network.flow(), 0, nodes, limit, patience=20))
        assert ((hasty == expected) | (hasty == UNKNOWN)).all()
        unknown += (hasty == UNKNOWN).any()
    assert unknown > 20


def test_cycles_go_and_each_node_keeps_its_gain():
    for _, network in networks(200):
        left = without_cycles(network.flow(), network.weights)
        assert ((left >= 0) & (left <= network.weights)).all()
        assert np.array_equal(gain(network, left), gain(network, network.weights))
        kept = nx.DiGraph(np.column_stack((network.tails, network.heads))[left > 0].tolist())
        assert nx.is_directed_acyclic_graph(kept)
