import math
import random
from dataclasses import replace
from fractions import Fraction

import networkx as nx
import pytest

from bicut.graph.errors import BicutError
from bicut.proof.anchors import find_anchors
from bicut.proof.claims import Comparison, Status, Term
from bicut.proof.ledger import EPSILON, FITS, ledger
from bicut.proof.path import path
from bicut.records.cuts import Pair
from bicut.runs.analysis import analyse
from tests.proof.search import hard_graph, search, traces
from tests.solvers.brute import Brute, hard


def tight(**changes):
    graph = hard("six-alphas")
    for tail, head, data in graph.edges(data=True):
        data["weight"] = changes.get(tail + head, {1: 1, 10: 2000, 50: 10000}[data["weight"]])
    return graph


def prove(graph, nodes=None, epsilon=EPSILON):
    trace = analyse(graph).trace(nodes)
    anchors = find_anchors(trace)
    book = ledger(trace, anchors, epsilon)
    return book.claims, path(trace, anchors, book)


def sides(claim):
    return [(one.left.value, one.right.value) for one in claim.comparisons]


@pytest.mark.slow
def test_no_claim_fails_while_its_hypotheses_are_met():
    met, met_at_448, failures = search(range(240))
    assert failures == []
    assert len(met) == 35
    assert min(met.values()) >= 40, met
    assert min(met_at_448.values()) >= 5, met_at_448


def test_the_tight_sample_meets_every_hypothesis_of_case_3():
    claims, way = prove(tight(), "xyzw")
    unmet = {
        name for name, claim in claims.items() if claim.status not in (Status.HOLDS, Status.ASSUMPTION_MET)
    }
    conditions = {"Condition (i)", "Condition (ii)", "Condition (iii)"}
    assert unmet == conditions | {"Lemma 5", "Case 0", "Case 1", "Case 2"}
    assert claims["Case 1"].unmet == ("Case 1",)
    assert (way.step_one_suffices, way.case, way.good_early, way.proofs_tuple) == (False, 3, (), None)
    small = Fraction(4004, 448)
    assert sides(claims["(3)"]) == [(4004, 4004)]
    assert sides(claims["(9)"]) == [(8000, 8008 - small)]
    assert sides(claims["Proposition 5"]) == [(8004, 8008 - 3 * small)] * 2
    assert sides(claims["Proposition 7"]) == [(4004 - 6 * small, 4000), (4000, 4004)]
    assert sides(claims["Proposition 11"]) == [(4000, 4000 - 51 * small)]
    assert sides(claims["Proposition 12"]) == [(2002, 2000 + 39 * small)]
    assert sides(claims["Proposition 13"]) == [(6002 + 4000, 8000 + 2002)]
    assert sides(claims["Case 3"]) == [(6002, 8008 - small)]
    assert str(claims["(44)"].comparisons[0]) == "β(A′, B′) in H ≤ (3/2)α₃ + (117/2)εβ"


def test_hypotheses_come_into_force_as_epsilon_grows():
    claims, way = prove(hard("six-alphas"), "xyzw", Fraction(1, 3))  # σ = (2 − ε)β exactly
    assert way.step_one_suffices
    assert claims["Proposition 7"].unmet == ("(9)", "(19)")
    claims, way = prove(hard("six-alphas"), "xyzw", Fraction(1, 3) + Fraction(1, 10**30))
    assert not way.step_one_suffices
    assert claims["Proposition 7"].status is Status.HOLDS
    assert prove(hard("six-alphas"), "xyzw")[1].conditions == ("(i)", "(ii)", "(iii)")


def test_a_false_premise_is_reported_as_a_failure():
    trace = analyse(tight()).trace("xyzw")
    wrong = replace(trace.iteration.candidates[3], A=frozenset({"w1"}))
    trace = replace(
        trace, iteration=replace(trace.iteration, candidates=(*trace.iteration.candidates[:3], wrong))
    )
    claims = ledger(trace, find_anchors(trace)).claims
    assert {name for name in claims if claims[name].status is Status.FAILS} == {"Proposition 13", "Case 3"}
    assert claims["Case 3"].comparisons[0].slack < 0


@pytest.mark.parametrize(("merged", "case"), [("wz", 0), ("w", 1), ("z", 2), ("", 3)])
def test_each_case_relies_on_its_own_candidate(merged, case):
    graph = nx.MultiDiGraph(tight())
    graph = nx.relabel_nodes(graph, {node: node[0] for node in graph if node[0] in merged})
    _, way = prove(graph, "xyzw")
    assert (way.step_one_suffices, way.case, way.bound.status) == (False, case, Status.HOLDS)
    assert sides(way.bound)[0][0] == analyse(graph).trace("xyzw").iteration.candidates[case].value


def test_the_path_points_to_the_tuple_that_the_proof_would_take():
    graph = tight(ww1=1900, w1z1=1900, z1z=1900)
    claims, way = prove(graph, "xyzw")
    assert claims["Case 3"].unmet == ("α₃ ≥ α₄",)
    assert way.proofs_tuple == tuple("yxzw")
    assert prove(graph, way.proofs_tuple)[1].bound.status is Status.HOLDS
    graph.add_weighted_edges_from([("z", "q", 1000), ("q", "z", 99999)])
    claims, way = prove(graph, "yxqw")
    assert sides(claims["(a)"])[0][0] == 1000
    assert claims["Proposition 6"].unmet == ("(a)",)
    assert way.proofs_tuple == tuple("yxzw")


@pytest.mark.parametrize(
    "graph",
    [
        nx.DiGraph([(0, 1)]),
        nx.empty_graph(5, nx.DiGraph),
        nx.cycle_graph(6),
        tight(zz1=math.inf, zz2=math.inf, z1x=math.inf, w1w=math.inf, xw1=math.inf, w1x=0.1),
    ],
)
def test_odd_graphs(graph):
    for trace in traces(graph, random.Random(0), 40):
        claims = ledger(trace, find_anchors(trace)).claims.values()
        assert all(claim.status is not Status.FAILS for claim in claims)
        assert not any(math.isnan(one.slack) for claim in claims for one in claim.comparisons)


def test_comparisons():
    one, two, endless = Term("1", 1), Term("2", 2), Term("∞", math.inf)
    cases = [(one, "=", two), (one, "<", one), (one, "≤", one), (endless, "≥", two), (one, ">", two)]
    found = [(Comparison(*case).slack, Comparison(*case).true) for case in cases]
    assert found == [(-1, False), (0, False), (0, True), (math.inf, True), (-1, False)]


def test_epsilon_must_be_positive():
    with pytest.raises(BicutError, match="ε must be above 0"):
        prove(tight(), epsilon=0)


def test_anchors_against_every_subset():
    """Any pair will do for this, and random ones have larger cells than optimal ones."""
    differing = 0
    for seed in range(90):
        graph, rng = hard_graph(seed), random.Random(seed)
        if len(graph) < 4:
            continue
        brute, (x, y, z, w, *rest) = Brute(graph), rng.sample(list(graph), len(graph))
        cell_z = {z, *(node for node in rest if rng.random() < 0.5)}
        cell_w = {w, *rest} - cell_z
        pair = Pair(frozenset(cell_z | {x}), frozenset(cell_z | {y}), 0)
        anchors = find_anchors(analyse(graph).trace((x, y, z, w), pair))
        parting_z = {v: [u for u in brute.subsets if v in u and not cell_z <= u] for v in cell_z}
        parting_w = {v: [u for u in brute.subsets if v not in u and cell_w & u] for v in cell_w}
        for parting, own, best in (
            (parting_z, anchors.z, anchors.best_z),
            (parting_w, anchors.w, anchors.best_w),
        ):
            if len(parting) == 1:
                assert own.parted_by is best.parted_by is None
                continue
            least = {node: min(map(brute.d_in, sets)) for node, sets in parting.items()}
            for anchor in (own, best):
                assert anchor.parted_by in parting[anchor.node]
                assert brute.d_in(anchor.parted_by) == least[anchor.node]
            assert least[best.node] == max(least.values())
            differing += least[own.node] < least[best.node]
    assert differing > 20


def test_a_tuple_outside_every_optimal_pair_is_held_against_its_fitted_pair():
    claims, way = prove(tight(), "zwxy")
    fitted = analyse(tight()).trace("zwxy").fitted
    assert (way.case, way.step_one_suffices, way.proofs_tuple) == (fitted.case, False, None)
    assert str(claims["(12)"].comparisons[0]) == "dⁱⁿ(X′) ≤ φ"
    assert claims["(12)"].comparisons[0].right.value == fitted.value > 4004
    assert claims["(10)"].unmet == ("(9)",)
    assert sides(claims["Theorem 1"])[0][1] == (2 - EPSILON) * 4004


def test_a_tuple_that_no_cut_fits_has_no_case():
    claims, way = prove(tight(zz1=math.inf), ("z1", "x", "y", "z"))
    assert way.case is None
    assert claims["(12)"].unmet == claims["Proposition 13"].unmet == (FITS,)
    assert claims["Proposition 7"].comparisons == ()
    assert claims["(10)"].status is Status.HOLDS
