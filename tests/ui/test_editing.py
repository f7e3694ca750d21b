import json
import math
from dataclasses import replace
from fractions import Fraction

import pytest

from bicut.examples import samples
from bicut.formats.readers import arrow_text
from bicut.ui.editor import drawing, rows


@pytest.mark.parametrize("name", samples.names())
def test_canvas_table_and_text_give_a_sample_back_unchanged(name):
    sample = samples.load(name)
    assert drawing.from_drawing(json.loads(json.dumps(drawing.to_drawing(sample)))) == sample
    assert drawing.revised(sample, rows.read(rows.of(sample), sample.undirected)[0]) == sample
    assert drawing.revised(sample, arrow_text.loads(arrow_text.dumps(sample))[0]) == sample


def test_the_canvas_keeps_weights_exact():
    arcs = (("a", "b", Fraction(1, 3)), ("b", "c", math.inf), ("c", "d", 10**30 + 1))
    document = replace(samples.load("path"), arcs=arcs)
    assert drawing.from_drawing(json.loads(json.dumps(drawing.to_drawing(document)))).arcs == arcs


def test_an_edit_keeps_places_and_terminals_but_not_the_lesson():
    old = samples.load("two-pieces")
    new = drawing.revised(old, arrow_text.loads("s -- a\nb -- c -- d -- e")[0])
    assert new.nodes == ("s", "a", "b", "c", "d", "e")
    assert all(new.positions[node] == old.positions[node] for node in "sabcd")
    assert (new.terminals, new.title, new.lesson) == ({"s": "s"}, "Two pieces (edited)", "")


def test_another_graph_typed_over_a_sample_starts_afresh():
    new = drawing.revised(samples.load("six-alphas"), arrow_text.loads("p -> q -> x")[0])
    assert (new.terminals, new.title) == ({}, "")


def test_table_changes():
    changes = {
        "edited_rows": {0: {"weight": " 0.5 "}, 2: {"to": None}},
        "deleted_rows": [1],
        "added_rows": [{"from": "a", "to": "b"}, {}, {"from": "007"}],
    }
    document, notes = rows.read(rows.edited(rows.of(samples.load("path")), changes), undirected=False)
    assert (document.nodes, document.arcs) == (("a", "b", "c", "007"), (("a", "b", Fraction(3, 2)),))
    assert notes == ["Parallel arcs summed: 1."]
