import random
from itertools import combinations

import pytest

import bicut
from bicut.runs.chain import record_chain
from bicut.solvers.figure_1 import chain as figure_1
from tests.solvers.brute import Brute, disturbed, hard

SEEDS = [seed for seed in range(120) if len(disturbed(seed)) > 2]


@pytest.mark.parametrize("seed", SEEDS)
def test_the_invariants_of_figure_1(seed):
    graph = disturbed(seed)
    brute = Brute(graph)
    s, t = random.Random(seed).sample(list(graph), 2)
    record, sets = record_chain(graph, s, t), brute.sets({s}, {t})
    members = [member.nodes for member in record.members]
    assert members[0] == brute.sink_side({s}, {t})
    for size, step in enumerate(record.rounds, 1):
        chain = members[:size]
        compatible = [c for c in sets if c not in chain and all(c <= m or m <= c for m in chain)]
        crossing = [c for c in sets if c not in chain and c not in compatible]
        for cut, choices in ((step.Y, compatible), (step.Z, crossing)):
            assert (cut is None) == (not choices)
            if cut:
                assert cut.nodes in choices
                assert cut.value == brute.d_in(cut.nodes) == min(map(brute.d_in, choices))
                assert cut.value == brute.d_in(brute.sink_side(cut.sources, cut.sinks))
        assert (size < len(members)) == bool(step.Y and (not step.Z or step.Y.value <= step.Z.value))
    assert all(brute.d_in(member) <= record.k for member in members)
    assert all(c in members for c in sets if brute.d_in(c) < record.k)
    candidates = [pair.value for pair in record.uncrossed]
    if z := record.rounds[-1].Z:
        x, z = record.rounds[-1].crossed, z.nodes
        assert x in members
        assert x - z
        assert z - x
        assert candidates == [brute.beta(*pair) for pair in [(x & z, x), (x & z, z), (z, x | z), (x, x | z)]]
    if len(members) > 1:
        assert record.in_chain.value == brute.least(combinations(members, 2))
        candidates.append(record.in_chain.value)
    result = bicut.linear_3_cut(graph, s, t)
    assert record.best.value == min(candidates) == result.value
    assert record.chain == result.chain


def test_long_chain():
    result = bicut.linear_3_cut(hard("long-chain"), "s", "t")
    assert (result.value, len(result.chain)) == (60, 3)


def test_a_chain_with_no_room_is_an_error(monkeypatch):
    monkeypatch.setattr(figure_1, "_MOST_CELLS", 2 * 7)
    with pytest.raises(bicut.BicutError, match="too many members"):
        bicut.linear_3_cut(hard("long-chain"), "s", "t")
