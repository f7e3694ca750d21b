import random
from fractions import Fraction
from itertools import permutations

import networkx as nx
import pytest

import bicut
from bicut.records.analysis import analyse
from bicut.records.sweep import record_sweep
from bicut.solvers import approximation, cheap_pairs, exact
from tests.solvers.brute import Brute, disturbed, hard

FACTOR = 2 - Fraction(1, 448)


@pytest.fixture
def no_listing(monkeypatch):
    """Make the listing of cheap sets give up, as it does on a large fan."""
    listing = cheap_pairs.cheap_sets
    monkeypatch.setattr(
        cheap_pairs, "cheap_sets", lambda *args, **options: listing(*args, **{**options, "effort": -1})
    )


def check_methods(graph):
    brute = Brute(graph)
    pairs = brute.uncomparable()
    beta, sigma = brute.least(pairs), min(brute.d_in(a) + brute.d_in(b) for a, b in pairs)
    results = [
        bicut.global_bicut(graph, **options) for options in ({"method": "exact"}, {"exhaustive": True}, {})
    ]
    for result in results:
        assert result.sigma == sigma
        assert result.lower_bound <= beta <= result.value == brute.beta(result.A, result.B) <= FACTOR * beta
        assert result.s in result.A - result.B
        assert result.t in result.B - result.A
    assert results[0].optimal
    assert results[1].value <= results[2].value <= sigma
    return beta < sigma


def test_all_methods_against_brute_force():
    past_step_one = sum(check_methods(disturbed(seed)) for seed in range(250))
    assert past_step_one > 100


@pytest.mark.usefixtures("no_listing")
@pytest.mark.parametrize(("effort", "open_pairs"), [(10**9, 500), (0, 0)])
def test_the_fallbacks_against_brute_force(monkeypatch, effort, open_pairs):
    monkeypatch.setattr(approximation, "EFFORT", effort)
    monkeypatch.setattr(exact, "_MOST_OPEN_PAIRS", open_pairs)
    assert sum(check_methods(disturbed(seed)) for seed in range(60)) > 20


def test_the_guarantee_is_earned_when_no_effort_is_left(monkeypatch):
    monkeypatch.setattr(approximation, "EFFORT", 0)
    graph = hard("six-alphas")
    for _, _, data in graph.edges(data=True):
        data["weight"] = {1: 1, 10: 2000, 50: 10000}[data["weight"]]
    result = bicut.global_bicut(graph)
    assert result.sigma == 8000 > FACTOR * 4004 >= result.value


@pytest.mark.parametrize("seed", range(40))
def test_sigma_on_larger_graphs(seed):
    rng = random.Random(seed)
    graph = nx.gnm_random_graph(14, rng.randint(5, 40), seed, directed=True)
    nx.add_path(graph, [*range(14), 0][: 14 + seed % 2])
    nx.set_edge_attributes(graph, {arc: rng.choice([1, 2, 3, 20, 50]) for arc in graph.edges}, "weight")
    flows = {pair: nx.maximum_flow_value(graph, *pair, capacity="weight") for pair in permutations(graph, 2)}
    assert bicut.global_bicut(graph).sigma == min(flows[a, b] + flows[b, a] for a, b in flows)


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


@pytest.mark.parametrize("seed", range(30))
def test_the_sweep_record_matches_the_solver(seed):
    graph = disturbed(seed)
    record, analysis = record_sweep(graph), analyse(graph)
    assert sorted(str(row.nodes) for row in record.rows) == sorted(map(str, permutations(graph, 4)))
    tried = [row for row in record.rows if row.skipped is None]
    assert len(tried) == record.tried
    assert min([record.mu1, *(min(row.candidates) for row in tried)]) == bicut.global_bicut(graph).value
    everything = min([record.mu1, *(min(row.candidates) for row in record.rows)])
    assert everything == bicut.global_bicut(graph, exhaustive=True).value
    assert all(
        max(row.x_prime_value, row.y_prime_value) >= record.value
        for row in record.rows
        if row.skipped == "dear"
    )
    for row in record.rows[::97]:
        assert row.candidates == tuple(pair.value for pair in analysis.trace(row.nodes).iteration.candidates)
    if analysis.winner:
        assert (
            analysis.trace(analysis.winner).iteration.candidates[analysis.winning_candidate].value
            == record.value
        )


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


def test_figure_6_is_not_exact():
    result = bicut.global_bicut(hard("not-optimal"))
    assert (result.value, result.lower_bound, result.optimal) == (10, 8, False)
    assert "exact method" in result.notes[0]


def test_the_answer_does_not_depend_on_threads(monkeypatch):
    graph = nx.DiGraph()
    graph.add_weighted_edges_from(
        arc for m in range(8) for arc in [("w", m, 1), (m, "z", 1), ("z", m, 24), (m, "w", 24)]
    )
    results = []
    for threads in "1257":
        monkeypatch.setenv("BICUT_THREADS", threads)
        results.append(bicut.global_bicut(graph, exhaustive=True))
    assert results[0].value == 10
    assert all(result == results[0] for result in results)
