import csv
import io
import json
import math
from itertools import combinations

import networkx as nx
import pytest

import bicut
from bicut.cli import main
from bicut.examples import samples
from bicut.graph import reachability
from tests.solvers.bicuts import small_case

TOWNS = samples.load("river-towns")
FILE = str(samples.app_folder() / "sample_graphs" / "river-towns.json")
CITIES = ["Aldmere", "Brackwen", "Corvath"]
SOLVERS = {
    "bicut": lambda graph, **options: bicut.global_bicut(graph, **options),
    "st": lambda graph, **options: bicut.st_bicut(graph, "Aldmere", "Corvath", **options),
    "linear": lambda graph, **options: bicut.linear_3_cut(graph, "Aldmere", "Corvath", **options),
    "k": lambda graph, **options: bicut.separating_k_cut(graph, "Aldmere", "Corvath", 3, **options),
}


@pytest.mark.parametrize("method", ["paper", "exact"])
@pytest.mark.parametrize("problem", SOLVERS)
def test_protecting_is_a_weight_of_inf(problem, method):
    solver, graph = SOLVERS[problem], TOWNS.to_networkx()
    tail, head, _ = solver(graph, method=method).removed_arcs[0]
    weight, result = graph[tail][head]["weight"], solver(graph, method=method, protect=[(tail, head)])
    assert result.protected == ((tail, head, weight),)
    graph[tail][head]["weight"] = math.inf
    assert result.removed_arcs == solver(graph, method=method).removed_arcs
    with pytest.raises(bicut.BicutError, match="Nothing can be cut any more"):
        solver(graph, method=method, protect=graph.edges)


def test_results_without_the_options_have_no_trace_of_them():
    result = bicut.global_bicut(TOWNS)
    assert list(result.to_dict())[-7:] == ["s", "t", "A", "B", "sigma", "notes", "seconds"]
    assert (result.ranked, result.method) == ((), "paper")
    assert not any(word in f"{result!r}{result}".lower() for word in ("rank", "among", "protect"))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"among": ["Aldmere", "corvat"]}, "no node 'corvat'.*nearest names are 'Corvath'"),
        ({"among": ["Aldmere", "Bracken"]}, "nearest names are 'Brackwen'"),
        ({"among": ["Aldmere", ["Corvath"]]}, "no node"),
        ({"among": ["Aldmere", "Aldmere"]}, "two different nodes, and has 1"),
        ({"among": []}, "has 0"),
        ({"among": "Aldmere"}, "must be a list"),
        ({"among": CITIES, "exhaustive": True}, "exhaustive"),
        ({"protect": [("Dunlea", "Gorsey")]}, "It has Gorsey → Dunlea"),
        ({"protect": [("Larkow", "Saltry")]}, "It has Larkow → Fernick"),
        ({"protect": [("Milon", "Brackwen")]}, "nearest names are 'Millon'"),
        ({"protect": ("Millon", "Brackwen")}, r"list of \(tail, head\)"),
        *(({"top": top}, "from 1 to 10,000") for top in (0, -1, 10_001, 2.5, True, "3")),
        ({"top": 2, "method": "paper"}, "Only the exact method"),
        ({"disjoint": True}, "needs `top`"),
    ],
)
def test_bad_choices_get_their_reason(options, message):
    with pytest.raises(bicut.BicutError, match=message):
        bicut.global_bicut(TOWNS, **options)


@pytest.mark.parametrize("seed", range(40))
def test_the_effect_against_networkx(seed, monkeypatch):
    monkeypatch.setattr(reachability, "_BITS", 3)
    graph = small_case(seed)[0]
    result, before = bicut.global_bicut(graph, weight=None, top=4).pick(-1), graph.to_directed()
    after = nx.restricted_view(before, [], [arc[:2] for arc in result.removed_arcs])
    ways = [
        tuple(nx.has_path(state, u, v) + nx.has_path(state, v, u) for state in (before, after))
        for u, v in combinations(graph, 2)
    ]
    effect = result.effect()
    assert (effect.pairs_lost, effect.pairs_one_way) == (
        ways.count((1, 0)) + ways.count((2, 0)),
        ways.count((2, 1)),
    )
    assert set(effect.groups) == set(map(frozenset, nx.strongly_connected_components(after)))
    assert list(map(len, effect.groups)) == sorted(map(len, effect.groups), reverse=True)
    assert sum(effect.to_dict()["sides"].values()) == len(graph)


@pytest.mark.parametrize("problem", SOLVERS)
def test_graphml_carries_the_cut_the_cells_and_the_true_weights(problem):
    result = SOLVERS[problem](TOWNS, protect=[("Hollen", "Corvath")])
    graph = nx.parse_graphml(result.to_graphml(TOWNS.positions))
    cut = [(tail, head) for tail, head, marked in graph.edges(data="cut") if marked]
    assert len(cut) == len(result.removed_arcs)
    assert all(graph[tail][head]["cut"] for tail, head, _ in result.removed_arcs)
    assert graph["Hollen"]["Corvath"]["protected"]
    assert problem == "k" or graph["Hollen"]["Corvath"]["weight"] == 3
    rows = list(csv.DictReader(io.StringIO(result.cells_csv())))
    assert {row["node"]: row["cell"] for row in rows} == dict(graph.nodes(data="cell"))
    assert graph.nodes[result.s]["cell"] != graph.nodes[result.t]["cell"]


def test_names_stay_text_and_distinct_in_files():
    result = bicut.global_bicut(nx.cycle_graph(["=1+1", "<b>&", 1, "1"], nx.DiGraph))
    assert list(nx.parse_graphml(result.to_graphml())) == ["=1+1", "<b>&", "1", "1′"]
    assert "\n'=1+1," in result.cells_csv()


def test_the_command_line_takes_all_the_options_together(tmp_path, capsys):
    files = ["--cells", str(tmp_path / "cells.csv"), "--graphml", str(tmp_path / "cut.graphml")]
    options = ["--top", "3", "--among", *CITIES, "--protect", "Millon", "Brackwen", "--effect", "--json"]
    assert main(["solve", FILE, *options, *files]) == 0
    answer = json.loads(capsys.readouterr().out)
    expected = bicut.global_bicut(TOWNS, top=3, among=CITIES, protect=[("Millon", "Brackwen")])
    assert answer["ranked"] == expected.to_dict()["ranked"]
    assert list(answer["ranked"][0]) == ["value", "removed_arcs", "s", "t"]
    assert (answer["method"], answer["among"], answer["effect"]) == (
        "exact",
        CITIES,
        expected.effect().to_dict(),
    )
    assert (tmp_path / "cells.csv").read_bytes() == expected.cells_csv().encode()
    assert nx.read_graphml(tmp_path / "cut.graphml").nodes["Aldmere"]["x"] == TOWNS.positions["Aldmere"][0]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--among"], "at least two"),
        (["--top", "0"], "from 1 to"),
        (["--top", "2", "--problem", "st-bicut"], "--top goes with --problem bicut"),
        (["--cells", "."], "Cannot write"),
    ],
)
def test_the_command_line_refuses_in_one_line(options, message, capsys):
    assert main(["solve", FILE, *options]) == 2
    assert message in capsys.readouterr().err
