import math
import re
from itertools import combinations

import pytest

import bicut
from bicut.examples import samples
from bicut.graph.errors import BicutError
from bicut.layout.given import placed

FOLDER = samples.app_folder() / "sample_graphs"


def test_every_document_in_the_folder_is_a_sample():
    assert sorted(samples.names()) == sorted(path.stem for path in FOLDER.glob("*.json"))


def test_an_unknown_name_lists_the_samples():
    with pytest.raises(BicutError, match="six-alphas"):
        samples.load("../pyproject")


@pytest.mark.parametrize("name", samples.names())
def test_a_sample_is_ready_to_show(name):
    sample = samples.load(name)
    assert sample.title
    assert 0 < len(sample.lesson) <= 110
    assert placed(sample) == sample
    xs, ys = zip(*sample.positions.values(), strict=True)
    assert max(xs) - min(xs) > max(ys) - min(ys)
    assert all(math.dist(p, q) > 60 for p, q in combinations(sample.positions.values(), 2))


@pytest.mark.parametrize("name", samples.names())
def test_no_arc_passes_through_a_node(name):
    sample = samples.load(name)
    points = {node: complex(*point) for node, point in sample.positions.items()}
    for tail, head, _ in sample.arcs:
        along = points[head] - points[tail]
        for node in set(points) - {tail, head}:
            share = min(1, max(0, ((points[node] - points[tail]) / along).real))
            assert abs(points[tail] + share * along - points[node]) > 20, (tail, head, node)


@pytest.mark.parametrize("name", [name for name in samples.names() if "β" in samples.load(name).lesson])
def test_a_lesson_quotes_the_true_values(name):
    sample = samples.load(name)
    quoted = dict(re.findall(r"([βσ]) = (\d+(?: \+ \d+)?)", sample.lesson))
    true = {"β": bicut.global_bicut(sample, method="exact").value, "σ": bicut.global_bicut(sample).sigma}
    assert "β" in quoted
    for symbol, text in quoted.items():
        assert sum(map(int, text.split("+"))) == true[symbol]


@pytest.mark.parametrize("file", ["six-alphas.csv", "two-cuts-win.csv", "not-optimal.graphml"])
def test_an_example_file_holds_its_sample(file):
    expected = samples.load(file.split(".")[0]).to_networkx()
    assert set(bicut.read_graph(FOLDER / file).edges(data="weight")) == set(expected.edges(data="weight"))
