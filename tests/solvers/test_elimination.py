import math
import random
import tracemalloc
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

import bicut
from benchmarks import families
from bicut.flow import ordering
from bicut.flow.kernel import UNLIMITED
from bicut.flow.network import Network
from bicut.graph.digraph import Digraph
from bicut.solvers.elimination import hubs
from bicut.solvers.elimination.algorithm import eliminate
from bicut.solvers.elimination.workspace import BETA, SIGMA, Tables, Wanted
from bicut.solvers.exact import branching
from bicut.solvers.search import Search, StoppedError
from bicut.solvers.shortcuts import open_pairs
from bicut.solvers.shortcuts.packing import terminals
from tests.solvers.bicuts import WEIGHTS, true_weight
from tests.solvers.brute import Brute, disturbed
from tests.solvers.small import Table, members


def network_of(graph):
    return Network.of(Digraph.of(graph))[0]


def questions(table, rng):
    """Yield what is wanted, and which pairs of the table's sets fit it."""
    size, sets = table.network.size, table.sets
    yield Wanted.parting(table.network), table.uncomparable
    among = rng.sample(range(size), rng.randint(2, size))
    exceeds = (sets[:, None] > sets)[:, :, among].any(axis=2)
    yield Wanted.parting(table.network, np.array(among)), exceeds & exceeds.T
    x, y, z, w = rng.sample(range(size), 4)
    for ends in (([x], [y], [y], [x]), ([x, z], [y, w], [y, z], [x, w]), ([z], [w, y], [y], [w])):
        yield (
            Wanted.fitting(terminals(size, *ends)),
            np.outer(table.fitting(*ends[:2]), table.fitting(*ends[2:])),
        )


def offered(solve, network, wanted, limit, price):
    found = []
    assert solve(Search(network), network, wanted, 10**9, limit, lambda *pair: found.append(pair), price)
    return found


@pytest.mark.parametrize("solve", [eliminate, hubs.branch_on_hubs])
def test_value_and_pair_against_enumeration(solve, monkeypatch):
    rng, below_sigma = random.Random(0), 0
    if solve is hubs.branch_on_hubs:  # any nodes will do
        monkeypatch.setattr(
            hubs, "_hubs", lambda network, _: (rng.sample(range(network.size), rng.randint(1, 4)), 0)
        )
        monkeypatch.setattr(hubs, "_CALL", -(10**6))  # or the plain tables would win
    for graph in (graph for graph in members(40) if len(graph) > 3):
        table = Table(graph)
        network, into = table.network, table.values.diagonal()
        below_sigma += table.beta < table.sigma
        for wanted, fits in questions(table, rng):
            for price, values in ((BETA, table.values), (SIGMA, into[:, None] + into)):
                least = int(values[fits].min())
                for limit in (least, least + 1, UNLIMITED):
                    found = offered(solve, network, wanted, limit, price)
                    assert bool(found) == (least < limit)
                    for pair in found[-1:]:
                        a, b = (int(members @ (1 << np.arange(network.size))) for members in pair)
                        assert (fits[a, b], values[a, b]) == (True, least)
    assert below_sigma > 5


@pytest.mark.usefixtures("tables_first")
@pytest.mark.parametrize("kind", WEIGHTS)
def test_each_problem_on_each_kind_of_weight(kind, monkeypatch):
    monkeypatch.delattr(branching, "_explore")
    monkeypatch.delattr(open_pairs, "circulation")
    for seed in range(3):
        rng, graph = random.Random(seed), disturbed(5 * seed + len(kind) % 4)
        for _, _, data in graph.edges(data=True):
            data["weight"] = data["weight"] * WEIGHTS[kind](rng)
        twin = nx.DiGraph((u, v, {"weight": true_weight(w)}) for u, v, w in graph.edges(data="weight"))
        brute, (s, r, t) = Brute(twin), rng.sample(list(graph), 3)
        apart, nested = brute.uncomparable(), brute.nested({s}, {t})
        listed = [(a, b) for a, b in apart if {s, r, t} & (a - b) and {s, r, t} & (b - a)]
        for solve, nodes, options, pairs in (
            (bicut.global_bicut, (), {}, apart),
            (bicut.global_bicut, (), {"among": [s, r, t]}, listed),
            (
                bicut.st_bicut,
                (s, t),
                {},
                [(a, b) for a, b in listed if {s, t} & (a - b) and {s, t} & (b - a)],
            ),
            (bicut.linear_3_cut, (s, t), {}, nested),
            (bicut.linear_3_cut, (s, t, r), {}, [(a, b) for a, b in nested if r in b - a]),
        ):
            if (optimum := brute.least(pairs)) == math.inf:
                with pytest.raises(bicut.BicutError, match="inf"):
                    solve(graph, *nodes, method="exact", **options)
                continue
            best = solve(graph, *nodes, method="exact", **options)
            assert best.lower_bound <= optimum <= best.value <= optimum * (1 + 1e-12)
            assert best.optimal or any("rounded" in note for note in best.notes)


@pytest.mark.parametrize(
    ("family", "size"),
    [
        (families.ring_with_weak_arcs, 300),
        (families.broken_ring_with_chords, 300),
        (families.grid_4_wide, 300),
        (families.tree_of_cycles, 300),
        (families.series_parallel, 300),
        (families.varied_fan_with_12_hubs, 300),
        (families.supply_network, 300),
    ],
)
def test_thin_families_need_no_circulation(family, size, monkeypatch):
    monkeypatch.delattr(open_pairs, "circulation")
    graph = families.build(family, size)
    best, paper = bicut.global_bicut(graph, method="exact"), bicut.global_bicut(graph)
    assert best.optimal
    assert paper.lower_bound == best.value <= paper.value <= paper.sigma == best.sigma


@pytest.mark.parametrize(
    "family", [families.weak_ring_with_chords, families.series_parallel, families.ladder]
)
def test_tables_agree_with_flows_beyond_enumeration(family, request):
    def answers():
        graph = families.build(family, 70, 3, 1000)
        best = bicut.global_bicut(graph, top=4, protect=[(0, 1)] * graph.has_edge(0, 1))
        listed = bicut.global_bicut(graph, among=[5, 30, 31, 60], method="exact")
        given = bicut.st_bicut(graph, 5, 40, method="exact"), bicut.linear_3_cut(graph, 5, 40, method="exact")
        return best.sigma, listed.sigma, [cut.value for cut in (*best.ranked, listed, *given)]

    by_tables = answers()
    request.getfixturevalue("no_tables")
    assert answers() == by_tables


def test_too_much_work_is_refused_before_any_table_is_made():
    network = network_of(nx.complete_graph(11, nx.DiGraph))
    tracemalloc.start()
    assert not eliminate(Search(network), network, Wanted.parting(network), 10**6, UNLIMITED, print)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert network.elimination_order.rows == sum(4**width for width in range(11))
    assert peak < 10**6


def test_no_order_needs_more_than_its_memory():
    def cliques(count):
        arcs = [(u + 12 * k, v + 12 * k) for k in range(count) for u, v in combinations(range(12), 2)]
        return network_of(nx.DiGraph(arcs)).elimination_order

    assert 32 * cliques(3).rows <= 32 * ordering.MOST_ROWS <= 2**29
    assert not cliques(4).within(UNLIMITED)
    assert not network_of(nx.complete_graph(13, nx.DiGraph)).elimination_order.within(UNLIMITED)


def test_branching_on_hubs_gives_up_when_its_work_is_spent(monkeypatch):
    network = network_of(families.build(families.varied_fan_with_12_hubs, 100))
    chosen, _ = hubs._hubs(network, wanted := Wanted.parting(network))
    monkeypatch.setattr(hubs, "_hubs", lambda *_: (chosen, 0))  # so it expects far too few passes
    assert not hubs.branch_on_hubs(Search(network), network, wanted, 10**5, UNLIMITED, lambda *_: None, BETA)


def test_a_stop_ends_the_tables():
    network = network_of(nx.cycle_graph(9, nx.DiGraph))
    search = Search(network)
    tables = Tables(search, network, Wanted.parting(network))
    tables._table[-1] = search.stop[0] = -1
    with pytest.raises(StoppedError):
        tables.least(UNLIMITED)
    assert tables._table[-1] == -1
