import random
from itertools import permutations

import pytest

import bicut
from bicut.runs.analysis import analyse
from tests.solvers.brute import Brute, disturbed, hard


@pytest.mark.parametrize("seed", range(60))
def test_each_tuple_against_brute_force(seed):
    graph = disturbed(seed)
    brute, analysis = Brute(graph), analyse(graph)
    pairs = brute.uncomparable()
    beta = brute.least(pairs)
    optima = [turn for a, b in pairs if brute.beta(a, b) == beta for turn in ((a, b), (b, a))]
    assert {(pair.A, pair.B) for pair in analysis.optima} <= set(optima)
    assert not analysis.all_optima or 2 * len(analysis.optima) == len(optima)
    if len(graph) < 4:
        assert analysis.trace().to_dict()["tuple"] is None
        return
    rng = random.Random(seed)
    for x, y, z, w in [analysis.instructive, *(rng.sample(list(graph), 4) for _ in range(12))]:
        trace = analysis.trace((x, y, z, w))
        step = trace.iteration
        xp, yp = brute.sink_side({w, y}, {x, z}), brute.sink_side({w, x}, {y, z})
        e1, e2 = brute.inside(xp, yp), brute.inside(brute.nodes - xp, brute.nodes - yp)
        zp = brute.sink_side({w, x, y}, {z}, e1)
        wp = brute.nodes - brute.sink_side({w}, {x, y, z}, e2, largest=True)
        cuts = step.x_prime, step.y_prime, step.z_prime, step.w_prime
        assert [cut.nodes for cut in cuts] == [xp, yp, zp, wp]
        assert (set(step.e1), set(step.e2)) == (e1, e2)
        assert step.z_prime.value == brute.d_in(zp, e1)
        assert step.w_prime.value == brute.d_in(brute.nodes - wp, e2)
        a1, b1 = step.chain.best.A, step.chain.best.B
        assert xp & yp <= a1 < b1 <= xp
        dropped = brute.d(brute.nodes - xp, xp & yp)
        assert step.chain.best.value == brute.beta(a1, b1) - dropped
        assert 2 * step.chain.best.value <= 3 * (
            brute.least(brute.nested(brute.nodes - xp, xp & yp)) - dropped
        )
        expected = [(xp, yp), (xp | zp, yp | zp), (xp - wp, yp - wp), (b1, yp | a1)]
        assert [(c.A, c.B, c.value) for c in step.candidates] == [
            (a, b, brute.beta(a, b)) for a, b in expected
        ]
        for cut in (*cuts, *step.chain.members):
            check_flow(cut)

        around = [(a, b) for a, b in optima if x in a - b and y in b - a and z in a & b and w not in a | b]
        if not around:
            assert trace.case is trace.alpha is None
            continue
        a, b = trace.optimum.A, trace.optimum.B
        assert (a, b) in around
        big_w, big_z = brute.nodes - (a | b), a & b
        assert trace.alpha == (
            brute.d(big_w - (xp | yp), big_w & (xp - yp)),
            brute.d(big_w - (xp | yp), big_w & (yp - xp)),
            brute.d(big_w & (xp - yp), big_z & (xp - yp)),
            brute.d(big_w & (yp - xp), big_z & (yp - xp)),
            brute.d(big_z & (xp - yp), xp & yp & big_z),
            brute.d(big_z & (yp - xp), xp & yp & big_z),
        )
        cases = {(False, True): 0, (False, False): 1, (True, True): 2, (True, False): 3}
        assert trace.case == cases[bool(big_w & (xp | yp)), big_z <= xp & yp]


def check_flow(cut):
    net = {}
    for tail, head, used, capacity in cut.flow():
        assert 0 < used <= capacity
        net[tail], net[head] = net.get(tail, 0) - used, net.get(head, 0) + used
    assert sum(net.pop(node, 0) for node in cut.sinks) == cut.value
    assert not any(amount for node, amount in net.items() if node not in cut.sources)


@pytest.mark.parametrize("seed", range(12))
def test_a_tuple_finds_its_optimal_pair_without_the_list(seed, request):
    graph = disturbed(seed)
    listed = analyse(graph)
    request.getfixturevalue("no_listing")
    unlisted = analyse(graph)
    assert not unlisted.all_optima
    for nodes in random.Random(seed).sample(list(permutations(graph, 4)), 10 * (len(graph) > 3)):
        assert (unlisted.trace(nodes).case is None) == (listed.trace(nodes).case is None)
    if listed.instructive:
        assert (unlisted.trace(listed.instructive).case is None) == (listed.trace().case is None)


def test_six_alphas_opens_on_figure_4():
    trace = bicut.trace(hard("six-alphas"))
    assert (trace.case, trace.alpha) == (3, (10,) * 6)
    assert [pair.value for pair in trace.iteration.candidates] == [40, 40, 40, 32]


@pytest.mark.parametrize(
    ("name", "winner"), [("two-cuts-win", 0), ("growing-wins", 1), ("shrinking-wins", 2), ("chain-wins", 3)]
)
def test_each_sample_opens_on_its_lesson(name, winner):
    trace = bicut.trace(hard(name))
    values = [pair.value for pair in trace.iteration.candidates]
    assert values.index(trace.optimum.value) == winner
    assert trace.step_one.mu1 > trace.optimum.value
