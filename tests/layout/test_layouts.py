import math
import os
import subprocess
import sys
from dataclasses import replace
from itertools import combinations

import networkx as nx
import pytest

from bicut.examples import generators
from bicut.graph.document import GraphDocument
from bicut.layout import layouts
from bicut.layout.given import placed
from tests.layout.planar_graphs import PLANAR, crossings, shuffled, town


def graph_of(pairs, extra=()):
    nodes = dict.fromkeys([*(str(node) for pair in pairs for node in pair), *extra])
    return GraphDocument(tuple(nodes), tuple((str(tail), str(head), 1) for tail, head in pairs))


GRAPHS = {
    "empty": graph_of([]),
    "one node": graph_of([], "a"),
    "no arcs": graph_of([], "abcdefg"),
    "pieces": graph_of(["ab", "bc", "ca", "de"], "f"),
    "star": graph_of([(0, leaf) for leaf in range(1, 200)]),
    "complete": generators.regular(9, 8),
    "random": generators.random_digraph(300, 1200),
    "endless weights": GraphDocument(tuple("abc"), (("a", "b", math.inf), ("b", "c", 10**400))),
}


def least_gap(positions):
    return min((math.dist(p, q) for p, q in combinations(positions.values(), 2)), default=math.inf)


@pytest.mark.parametrize("layout", layouts.LAYOUTS)
@pytest.mark.parametrize("name", GRAPHS)
def test_every_node_gets_room_of_its_own(name, layout):
    positions = layouts.LAYOUTS[layout](GRAPHS[name])
    assert tuple(positions) == GRAPHS[name].nodes
    assert least_gap(positions) > 70


def test_layouts_do_not_depend_on_the_hash_seed():
    script = (
        "from bicut.examples import generators\nfrom bicut.layout import layouts\n"
        "for graph in generators.random_digraph(20, 30), generators.tournament(5):\n"
        "    print([layout(graph) for layout in layouts.LAYOUTS.values()])"
    )
    outputs = {
        subprocess.check_output([sys.executable, "-c", script], env={**os.environ, "PYTHONHASHSEED": seed})
        for seed in "12"
    }
    assert len(outputs) == 1


def test_force_lays_a_path_flat_and_in_order():
    positions = layouts.force(graph_of([(node, node + 1) for node in range(7)]))
    xs, ys = zip(*positions.values(), strict=True)
    assert list(xs) == sorted(xs)
    assert max(ys) - min(ys) < (max(xs) - min(xs)) / 10


def test_force_keeps_clusters_together():
    graph = generators.clusters(generators.cycle(4), 10, scale=10)
    positions = layouts.force(graph)
    for node, point in positions.items():
        nearest = min(set(positions) - {node}, key=lambda other: math.dist(positions[other], point))
        assert nearest[0] == node[0]


def test_circle_follows_a_shuffled_cycle():
    graph = generators.regular(10, 1, seed=3)
    positions = layouts.circle(graph)
    for tail, head, _ in graph.arcs:
        assert math.dist(positions[tail], positions[head]) == pytest.approx(layouts.SPACING, abs=2)


def test_layered_points_every_arc_of_an_acyclic_graph_to_the_right():
    graph = graph_of(["cd", "ab", "bc", "ad", "ae", "ed", "fc"])
    positions = layouts.layered(graph)
    assert all(positions[tail][0] < positions[head][0] for tail, head, _ in graph.arcs)


def test_layered_starts_at_s():
    positions = layouts.layered(replace(generators.cycle(5), terminals={"s": "c"}))
    assert min(positions, key=positions.get) == "c"


def test_placed_keeps_given_positions_and_puts_a_newcomer_near_its_neighbour():
    given = {"a": (0, 0), "b": (200, 0), "c": (400, 0)}
    positions = placed(replace(graph_of(["ab", "bc", "ad"]), positions=given)).positions
    assert {node: positions[node] for node in given} == given
    assert 100 < math.dist(positions["d"], given["a"]) < 200


@pytest.mark.parametrize("unit", [1e-6, 1, 1e7])
def test_placed_brings_a_file_to_our_scale_once(unit):
    given = {"a": (0, 0), "b": (unit, 0), "c": (unit, 2 * unit)}
    graph = replace(graph_of(["ab", "bc"]), positions=given)
    moved = placed(graph)
    a, b, c = moved.positions.values()
    assert (b[0] - a[0], b[1] - a[1], c[1] - b[1]) == pytest.approx((110, 0, 220), abs=0.2)
    assert placed(moved) == moved
    assert placed(graph, rescale=False).positions == given


@pytest.mark.parametrize("point", [(0, 0), (math.nan, 1), (math.inf, 0)])
def test_placed_replaces_positions_that_say_nothing(point):
    graph = graph_of(["ab", "bc"])
    assert placed(replace(graph, positions=dict.fromkeys("abc", point))) == placed(graph)


@pytest.mark.parametrize("name", PLANAR)
def test_a_planar_graph_has_two_crossings_at_most_in_any_order_of_its_nodes(name):
    for seed in range(3):
        graph = shuffled(PLANAR[name], seed)
        assert crossings(graph, layouts.force(graph)) <= 2


def test_the_count_of_crossings_sees_those_of_a_pentagram():
    graph = shuffled(nx.complete_graph(5), 0)
    assert crossings(graph, layouts.circle(graph)) == 5


def test_a_grid_is_drawn_upright_with_equal_sides():
    graph = shuffled(PLANAR["grid"], 0)
    points = {node: complex(*point) for node, point in layouts.force(graph).items()}
    sides = [points[tail] - points[head] for tail, head, _ in graph.arcs]
    assert all(min(abs(side.real), abs(side.imag)) < 0.1 * abs(side) for side in sides)
    assert max(map(abs, sides)) < 1.2 * min(map(abs, sides))


def test_streets_are_laid_out_flat_and_once_whatever_they_weigh(monkeypatch):
    graph = town(12, 8)
    positions = layouts.force(graph)
    assert crossings(graph, positions) <= 2
    monkeypatch.delattr(layouts, "relaxed")
    heavier = tuple((tail, head, weight**5) for tail, head, weight in graph.arcs)
    assert layouts.force(replace(graph, arcs=heavier)) == positions


@pytest.mark.parametrize("unit", [1e-5, 1, 1e4])
def test_nodes_without_a_place_on_a_map_go_among_their_neighbours(unit):
    graph = town(9, 7)
    true = {node: (unit * x, unit * y) for node, (x, y) in graph.positions.items()}
    lost = {f"{x}/{y}" for x in (1, 2, 3) for y in (2, 3, 4)}  # the middle one has no neighbour with a place
    given = {node: point for node, point in true.items() if node not in lost}
    positions = placed(replace(graph, positions=given), rescale=False).positions
    assert {node: positions[node] for node in given} == given
    assert max(math.dist(positions[node], true[node]) for node in lost) < 120 * unit
