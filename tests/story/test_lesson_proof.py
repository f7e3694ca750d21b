"""Each line of the Lesson's argument, on graphs that it never shows."""

import math
import random
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise, permutations, product
from types import SimpleNamespace

import networkx as nx
import pytest

from bicut.graph.document import GraphDocument
from bicut.runs.chain import record_chain
from bicut.story.lesson import epsilon, graphs, strays
from bicut.story.lesson.nesting import named_pair
from bicut.story.lesson.parts import Sketch
from tests.solvers.brute import Brute


def with_strays(rng):
    """The braided routes, with some more paths from w to z and some loose arcs."""
    base, most = graphs.BRAIDED, rng.choice([3, 300, 3000])
    weights = Counter({(u, v): weight * (100 if weight > 1 else 1) for u, v, weight in base.arcs})
    for _ in range(rng.randint(1, 4)):
        path = ["w", *rng.sample("pqrstu", rng.randint(0, 4)), "z"]
        weights.update(dict.fromkeys(pairwise(path), rng.randint(1, most)))
    for _ in range(rng.randint(0, 4)):
        weights[tuple(rng.sample(base.nodes, 2))] += rng.randint(1, most)
    for arc in ("pq", "st", "ru"):
        weights[tuple(arc)] += 2 * most  # so that X′ and Y′ mostly stay as they were
    return Sketch(replace(base, arcs=tuple((*arc, weight) for arc, weight in weights.items())))


def flow_paths(document):
    """NetworkX's maximum flow from w to z, as the amount on each path."""
    graph = nx.DiGraph()
    graph.add_edges_from((u, v, {"capacity": min(weight, 10**9)}) for u, v, weight in document.arcs)
    flow = nx.maximum_flow(graph, "w", "z")[1]
    used = nx.subgraph_view(graph, filter_edge=lambda u, v: flow[u][v] > 0)
    while nx.has_path(used, "w", "z"):
        path = list(pairwise(nx.shortest_path(used, "w", "z")))
        amount = min(flow[u][v] for u, v in path)
        for u, v in path:
            flow[u][v] -= amount
        yield path, amount


@pytest.mark.slow
def test_each_line_from_the_strays_to_the_factor():
    rng, seen = random.Random(0), Counter()
    for _ in range(40):
        sketch = with_strays(rng)
        a, b = sorted((sketch.optimum.A, sketch.optimum.B), key=lambda one: "y" in one)
        if [(node in a, node in b) for node in "xyzw"] != [(1, 0), (0, 1), (1, 1), (0, 0)]:
            continue
        check_the_count(sketch, a, b, seen)
    assert min(seen[kind] for kind in ("all fail", "twice", "single", "dearer pair")) > 2, seen


def check_the_count(sketch, a, b, seen):
    weights = {(u, v): weight for u, v, weight in sketch.document.arcs}
    beta, primed, nodes = sketch.beta, sketch.primed, frozenset(sketch.document.nodes)
    unit = 2 * beta - min(sketch.early)  # the least εβ at which all fail

    def into(*sets):
        return {(u, v) for u, v in weights for one in sets if v in one and u not in one}

    def weight(arcs):
        return sum(weights[arc] for arc in arcs)

    def inside(*sets):
        return {arc for arc in weights for one in sets if {*arc} <= one}

    w, z, optimum = nodes - a - b, a & b, into(a, b)
    grown, shrunk = into(z) & inside(*primed), into(a | b) & inside(*(nodes - one for one in primed))
    paths = list(flow_paths(sketch.document))
    twice = [(path, amount) for path, amount in paths for one in primed if len(into(one) & {*path}) > 1]
    lost = (
        beta - sum(amount for _, amount in paths),
        sum(amount for _, amount in twice),
        weight(optimum - grown),
        weight(optimum - shrunk),
    )
    assert all(one <= most * unit for one, most in zip(lost, strays.STRAYS.values(), strict=True))
    clean = [one for one in paths if one not in twice and optimum & {*one[0]} <= grown & shrunk]
    s = beta - sum(amount for _, amount in clean)
    assert s <= sum(lost)
    routes = []
    for (own, other), letters in zip(permutations(primed), ("xyzw", "yxzw"), strict=True):
        boxes = w - own - other, w & own - other, z & own - other, z & own & other
        stages = [set(product(*ends)) & set(weights) for ends in pairwise(boxes)]
        g = sum(amount for path, amount in clean if all(stage & {*path} for stage in stages))
        assert all(g <= weight(stage) <= g + s for stage in stages)
        swapped = Sketch(sketch.document, tuple(letters))
        pair = weight(into(*named_pair(swapped)) - set(product(nodes - own, own & other)))
        assert pair <= g + 3 * s
        assert swapped.step.values[3] <= 2 * beta - 2 * g + Fraction(3, 2) * pair
        routes.append((g, swapped.step.values[3]))
        seen["dearer pair"] += pair > g + 3
    assert sum(g for g, _ in routes) == beta - s  # each clean path takes all of one route
    assert max(routes)[1] <= Fraction(7, 4) * beta + strays.PRICE * s
    seen.update({"all fail": unit < beta / 184, "twice": lost[1] > 0, "single": min(lost[2:]) > 3})


def test_the_constants():
    assert math.ceil(Fraction(3, 2) * 3 + Fraction(1, 4)) == strays.PRICE
    for errors, best in ((epsilon.OWN_ERRORS, 184), (epsilon.PAPER_ERRORS, 448)):
        assert epsilon.best_epsilon(errors) == Fraction(1, best)
        assert 2 - Fraction(1, best) == Fraction(7, 4) + Fraction(errors, best)


def flow_of(sketch):
    return record_chain(sketch.document, "w", "z").members[0].value


def test_the_grown_pair_exceeds_the_doubled_cut_by_at_most_what_the_flow_leaves_unfilled():
    rng, gaps = random.Random(0), 0
    for _ in range(60):
        arcs = [(u, v, rng.randint(1, 9)) for u, v in permutations("xyzwpq", 2) if rng.random() < 0.5]
        sketch = Sketch(GraphDocument(tuple("xyzwpq"), tuple(arcs)))
        gap = sketch.step.values[1] - sketch.step.z_prime.value
        assert gap <= sum(map(sketch.cost, sketch.primed)) - 2 * flow_of(sketch)
        gaps += gap > 0
    assert gaps > 10


def test_each_kind_of_arc_is_where_the_steps_say_in_any_graph():
    """A node is known by its cell and by which of X′ and Y′ hold it, so 16 nodes stand for all."""
    nodes = {"".join(one) for one in product("WXYZ", "x-", "y-")}
    w, z, x_prime, y_prime = ({node for node in nodes if letter in node} for letter in "WZxy")

    def into(one):
        return set(product(nodes - one, one))

    cells = [SimpleNamespace(nodes=one) for one in (w, z)]
    inner, outer = named_pair(SimpleNamespace(primed=(x_prime, y_prime), cells=lambda _: cells))
    assert x_prime & y_prime <= inner <= outer - {"Xx-"} < outer <= x_prime
    a1, a3, a5 = pairwise(["W--", "Wx-", "Zx-", "Zxy"])
    a2, a4, a6 = pairwise(["W--", "W-y", "Z-y", "Zxy"])
    paid = (into(inner) | into(outer)) - set(product(nodes - x_prime, x_prime & y_prime))
    assert paid & {a1, a2, a3, a4, a5, a6} == {a3}
    assert paid <= into(x_prime) | into(y_prime) | into(nodes - w) | into(z)


def test_any_nested_pair_gives_up_the_outer_stages_for_its_own_cost():
    base = graphs.routes(*[600] * 6).document
    more = ("w", "z", 40), ("p", "u", 30), ("x", "q", 20), ("w", "x", 10)
    sketch = Sketch(replace(base, arcs=(*base.arcs, *more)))
    truth, (x_prime, y_prime) = Brute(sketch.document.to_networkx()), sketch.primed
    saved = truth.d({"w"}, {"p"}) + truth.d({"q"}, {"z"})
    for inner, outer in (pairs := truth.nested(truth.nodes - x_prime, x_prime & y_prime)):
        own = truth.beta(inner, outer) - truth.d(truth.nodes - x_prime, x_prime & y_prime)
        assert truth.beta(outer, y_prime | inner) <= truth.d_in(x_prime) + truth.d_in(y_prime) - saved + own
    assert len(pairs) > 10


def test_when_step_1_fails_some_w_and_z_let_all_but_epsilon_through():
    rng, tight = random.Random(0), 0
    for _ in range(10):
        arcs = tuple((u, v, weight + rng.randint(0, 1)) for u, v, weight in graphs.DEAD_ENDS.arcs)
        sketch = Sketch(replace(graphs.DEAD_ENDS, arcs=arcs), ("g", "h", "e", "b"))
        w, z = (cell.nodes for cell in sketch.cells("WZ"))
        flows = [record_chain(sketch.document, *ends).members[0].value for ends in product(w, z)]
        promised = sketch.step_one.mu1 - sketch.beta  # (1 − ε)β
        assert max(flows) >= promised
        tight += min(flows) < promised
    assert tight > 5
