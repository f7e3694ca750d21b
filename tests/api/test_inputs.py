import copy
import dataclasses
import json
import math
import pickle
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import bicut
from bicut.cli import main
from tests.solvers.brute import Brute, disturbed, hard


def weighted(*arcs):
    graph = nx.DiGraph()
    graph.add_weighted_edges_from(arcs)
    return graph


def test_multigraphs_loops_and_any_names():
    graph = nx.MultiDiGraph()
    a, b = (0, "a"), frozenset({1})
    graph.add_weighted_edges_from([(a, b, 0.1), (a, b, 0.2), (b, a, Decimal("0.4")), (a, a, 9), (b, a, 0)])
    before = copy.deepcopy(graph)
    result = bicut.global_bicut(graph)
    assert result.removed_arcs == ((a, b, Fraction(3, 10)), (b, a, Fraction(2, 5)))
    assert json.loads(json.dumps(result.to_dict()))["value"] == 0.7
    assert nx.utils.graphs_equal(graph, before)


def test_an_isolated_node_makes_beta_zero():
    graph = nx.DiGraph([(1, "1"), ("1", 1)])
    graph.add_node("alone")
    result = bicut.global_bicut(graph)
    assert (result.value, result.optimal, result.removed_arcs) == (0, True, ())
    assert "alone" in (result.s, result.t)
    assert "strongly connected component" in result.notes[0]


@pytest.mark.parametrize("size", [2, 3, 5])
def test_no_arcs_at_all(size):
    graph = nx.empty_graph(size, nx.DiGraph)
    assert bicut.global_bicut(graph, exhaustive=True).value == 0
    assert bicut.trace(graph).optimum.value == 0
    assert bicut.separating_k_cut(graph, 0, 1, size).value == 0


def test_the_weight_attribute_is_chosen():
    graph = nx.DiGraph([(0, 1, {"cost": np.int32(5), "weight": np.float32(0.1)}), (1, 0, {"cost": 6})])
    values = [bicut.global_bicut(graph, weight=name).value for name in ("cost", "weight", None)]
    assert values == [11, Fraction(11, 10), 2]


def test_an_undirected_edge_is_two_arcs():
    assert bicut.global_bicut(nx.path_graph(2)).value == 2


@pytest.mark.parametrize(
    ("weight", "cause"),
    [
        (-1, "negative"),
        (-math.inf, "negative"),
        ("wide", "not a number"),
        (math.nan, "not a number"),
        (None, "not a number"),
    ],
)
def test_bad_weights_name_the_arc(weight, cause):
    with pytest.raises(bicut.BicutError, match=f"a → b.*{cause}"):
        bicut.global_bicut(weighted(("a", "b", weight)))


def test_numbers_held_as_text_are_weights():
    streets = nx.MultiDiGraph(
        [("a", "b", {"lanes": "2"}), ("a", "b", {"lanes": "1.5"}), ("b", "a", {"lanes": 4})]
    )
    assert bicut.global_bicut(streets, weight="lanes").value == 7.5
    with pytest.warns(UserWarning, match="numbers under 'lanes'"):
        bicut.global_bicut(streets)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda g: bicut.global_bicut(nx.empty_graph(1)), "at least 2 nodes"),
        (lambda g: bicut.global_bicut([(0, 1)]), "NetworkX graph"),
        (lambda g: bicut.global_bicut(g, method="best"), "'paper' or 'exact'"),
        (lambda g: bicut.global_bicut(g, time_limit=-1), "time limit"),
        (lambda g: bicut.st_bicut(g, 0, "0"), "no node '0' to be t"),
        (lambda g: bicut.st_bicut(g, 0, 0), "s and t must be different"),
        (lambda g: bicut.linear_3_cut(g, 0, 1, 1), "t and r must be different"),
        (lambda g: bicut.linear_3_cut(nx.path_graph(2), 0, 1), "at least 3 nodes"),
        (lambda g: bicut.separating_k_cut(g, 0, 1, 5), "at least 5 nodes"),
        (lambda g: bicut.separating_k_cut(g, 0, 1, 1), "from 2 up"),
        (lambda g: bicut.trace(g, (0, 1, 2)), "four nodes"),
        (lambda g: bicut.trace(g, (0, 1, 2, 0)), "x and w must be different"),
    ],
)
def test_bad_arguments_name_the_cause(call, cause):
    with pytest.raises(bicut.BicutError, match=cause):
        call(nx.cycle_graph(4, nx.DiGraph))


@pytest.mark.parametrize("unit", [0.1, Fraction(1, 3), 1e-200, 10**40])
def test_scaling_every_weight_scales_the_answer(unit):
    exact_unit = Fraction(str(unit))
    graph = weighted(*((u, v, w * exact_unit) for u, v, w in hard("six-alphas").edges(data="weight")))
    result = bicut.global_bicut(graph, method="exact")
    assert (result.value, result.optimal, result.notes) == (24 * exact_unit, True, ())


@pytest.mark.parametrize("heavy", [1e6, 1e300, math.inf])
def test_heavy_arcs_outside_the_cut_need_no_rounding(heavy):
    graph = weighted((0, 1, 1 / 3), (1, 2, heavy), (2, 3, 1 / 7), (3, 0, 0.9))
    result = bicut.global_bicut(graph)
    assert (result.value, result.optimal, result.notes) == (
        Fraction(str(1 / 3)) + Fraction(str(1 / 7)),
        True,
        (),
    )


def test_rounding_is_stated():
    result = bicut.global_bicut(weighted((0, 1, 1 / 3), (1, 0, 1e6)), method="exact")
    assert result.value == 10**6 + Fraction(str(1 / 3))
    assert 0 < result.value - result.lower_bound < 1e-9
    assert not result.optimal
    assert "rounded" in result.notes[0]


@pytest.mark.parametrize("seed", range(30))
def test_bounds_hold_under_rounding(seed):
    arcs = enumerate(disturbed(seed).edges(data="weight"))
    graph = weighted(
        *((u, v, Fraction(str(w * math.pi * (1e-25 if i == 3 else 1)))) for i, (u, v, w) in arcs)
    )
    graph.add_nodes_from(disturbed(seed))
    brute = Brute(graph)
    beta, result = brute.least(brute.uncomparable()), bicut.global_bicut(graph, method="exact")
    assert result.lower_bound <= beta <= result.value <= beta * (1 + Fraction(1, 10**12))


def test_inf_arcs_are_never_removed():
    graph = hard("six-alphas")
    nx.set_edge_attributes(
        graph, {(u, v): math.inf for u, v, w in graph.edges(data="weight") if w == 50}, "weight"
    )
    assert bicut.global_bicut(graph).value == 24
    json.dumps(bicut.trace(graph, ("w", "w1", "x", "z1")).to_dict(), allow_nan=False)
    with pytest.raises(bicut.BicutError, match="weight inf"):
        bicut.st_bicut(graph, "z", "w")


def test_results_are_frozen_and_check_themselves():
    result = bicut.global_bicut(hard("six-alphas"))
    assert pickle.loads(pickle.dumps(result)) == result
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.value = 0
    kept = result.removed_arcs[1:]
    with pytest.raises(AssertionError):
        dataclasses.replace(result, removed_arcs=kept, value=sum(arc[2] for arc in kept), lower_bound=0)


SOLVERS = [
    bicut.global_bicut,
    lambda graph, **options: bicut.st_bicut(graph, 0, 2, **options),
    lambda graph, **options: bicut.linear_3_cut(graph, 0, 2, **options),
    lambda graph, **options: bicut.separating_k_cut(graph, 0, 2, 3, **options),
    lambda graph, **options: bicut.trace(graph, **options).result,
]


def ring(attribute, kind=nx.DiGraph):
    return kind([(at, (at + 1) % 4, {attribute: at + 2, "open": True, "name": "x"}) for at in range(4)])


@pytest.mark.parametrize("solve", SOLVERS)
@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiGraph])
@pytest.mark.parametrize(
    ("held", "asked"), [("capacity", "weight"), ("Weight", "weight"), ("weight", "wieght")]
)
def test_weights_under_another_name_are_pointed_out(solve, kind, held, asked):
    with pytest.warns(UserWarning, match=f"numbers under '{held}'. ") as caught:
        result = solve(ring(held, kind), weight=asked)
    assert [warning.filename for warning in caught] == [__file__]
    assert result.value == solve(ring(held, kind), weight=None).value
    assert f"weight='{held}'" in result.notes[-1]


@pytest.mark.filterwarnings("error::UserWarning")
def test_no_warning_if_an_arc_has_the_weight_or_none_has_a_number():
    graph = ring("capacity")
    graph.edges[3, 0]["weight"] = 1
    for quiet in (graph, nx.cycle_graph(4, nx.DiGraph)):
        assert bicut.global_bicut(quiet).notes == ()


@pytest.mark.parametrize("solve", SOLVERS)
@pytest.mark.parametrize("kind", [nx.DiGraph, nx.Graph, nx.MultiDiGraph])
def test_the_weight_may_be_a_function(solve, kind):
    graph = ring("km", kind)
    assert (
        solve(graph, weight=lambda u, v, data: 10 * data["km"]).value == 10 * solve(graph, weight="km").value
    )


def test_a_function_may_hide_an_arc_and_is_checked():
    assert bicut.global_bicut(ring("km"), weight=lambda u, v, data: None if u == 0 else 5).value == 5
    with pytest.raises(bicut.BicutError, match=r"0 → 1.*negative"):
        bicut.global_bicut(ring("km"), weight=lambda u, v, data: -1)


@pytest.mark.parametrize("solve", SOLVERS)
def test_matrices_and_data_frames_keep_their_numbered_nodes(solve):
    graph = ring("weight")
    for source in (
        nx.to_numpy_array(graph),
        nx.to_pandas_adjacency(graph),
        nx.to_pandas_edgelist(graph)[["source", "target", "weight"]],
    ):
        assert solve(source).removed_arcs == solve(graph).removed_arcs


def test_a_solver_reads_a_path_and_carries_its_doubts(tmp_path):
    (path := tmp_path / "g.csv").write_text("from,to,km,fare\na,b,2,7\nb,a,3,1")
    choices = ("km", "fare", None)
    assert [bicut.global_bicut(path, weight=name).value for name in choices] == [5, 8, 2]
    with pytest.warns(UserWarning, match="several columns"):
        assert "'km', 'fare'" in bicut.global_bicut(str(path)).notes[-1]


def test_the_command_line_repeats_a_doubt_in_its_result(tmp_path, capsys):
    (path := tmp_path / "g.csv").write_text("Ash,b\nb,ash\nash,b")
    assert main(["solve", str(path), "--json"]) == 0
    out, err = capsys.readouterr()
    assert "--merge-names" in json.loads(out)["notes"][-1]
    assert "\n\nAmbiguous: 'Ash' and 'ash'" in err
