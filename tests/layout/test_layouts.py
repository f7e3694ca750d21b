import math
import os
import subprocess
import sys
from dataclasses import replace
from itertools import combinations

import pytest
import shapely

from bicut.examples import generators
from bicut.graph.document import GraphDocument
from bicut.layout import layouts
from bicut.layout.given import placed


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


@pytest.mark.parametrize("seed", range(4))
def test_force_gathers_a_small_set_and_takes_a_lone_outsider_to_the_rim(seed):
    graph = generators.random_digraph(30, 120, seed=seed)
    hub = max(graph.nodes, key=lambda node: sum(node in arc for arc in graph.arcs))
    few = [node for node in graph.nodes if node != hub][:3]
    positions = layouts.force(graph, [set(graph.nodes) - {hub}, few])
    hull = shapely.MultiPoint([positions[node] for node in few]).convex_hull
    assert not [
        node for node, point in positions.items() if node not in few and hull.contains(shapely.Point(point))
    ]
    others = shapely.MultiPoint([point for node, point in positions.items() if node != hub]).convex_hull
    assert not others.buffer(-60).contains(shapely.Point(positions[hub]))
