import contextlib
import math
import random
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

import pytest

from bicut.examples import samples
from bicut.formats import json_document
from bicut.formats.readers import arrow_text
from bicut.formats.text.numbers import parse_weight
from bicut.graph.document import GraphDocument
from bicut.graph.errors import BicutError

NAMES = ("New York", "007", "7", 'a"b\\', "x->y", "#1", "a-", "北京", "two\nlines", "<img src=x>", "alone")
WEIGHTS = (1, Fraction(1, 10), Fraction(1, 3), math.inf, 10**30, Fraction(1, 2**300), 2, 3, 4)
AWKWARD = GraphDocument(NAMES, tuple((*ends, w) for ends, w in zip(pairwise(NAMES), WEIGHTS, strict=False)))


def test_the_document_keeps_everything():
    full = replace(AWKWARD, positions={"7": (0.1, -3)}, terminals={"s": "007"}, title="T", lesson="β")
    for document in (full, samples.load("two-pieces"), GraphDocument((), ())):
        assert json_document.loads(json_document.dumps(document)) == document


def test_typed_text_keeps_nodes_arcs_and_direction():
    for document in (AWKWARD, samples.load("two-pieces")):
        read, notes = arrow_text.loads(arrow_text.dumps(document))
        assert read == GraphDocument(document.nodes, document.arcs, document.undirected)
        assert all("inf" in note for note in notes)


def test_typed_text_as_people_write_it():
    document, notes = arrow_text.loads("# mine\na->b: 2\nc <- b 0.5 # note\n\nc <-> d\na → b\nd -> d\ne\n")
    assert document.nodes == tuple("abcde")
    assert document.arcs == (("a", "b", 3), ("b", "c", Fraction(1, 2)), ("c", "d", 1), ("d", "c", 1))
    assert notes == ["Loops dropped: 1.", "Parallel arcs summed: 1."]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("a -> b -3", "negative"),
        ("a -> b heavy", "not a number"),
        ("a -> b 1,5", "write an arc"),
        ("a ->", "write an arc"),
        ('"a -> b', "not closed"),
        ('"" -> b', "no name"),
    ],
)
def test_a_bad_line_is_named(line, cause):
    with pytest.raises(BicutError, match=f"line 2: .*{cause}"):
        arrow_text.loads(f"x -> y\n{line}")


@pytest.mark.parametrize("text", ["", "nan", "1/0", "1_000", "-inf", "-0.5", "1e999999999", "9" * 101, "²"])
def test_what_is_no_weight_is_refused(text):
    with pytest.raises(BicutError, match="the weight"):
        parse_weight(text)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"version": 2}, "version"),
        ({"nodes": [{"name": "a"}, {"name": "a"}]}, "used twice"),
        ({"nodes": [{"name": "a", "x": math.nan, "y": 0}]}, "numbers"),
        ({"arcs": [["a", "c", 1]]}, "arc 1: it has an end"),
        ({"arcs": [["a", "b", -1]]}, "arc 1: .* negative"),
        ({"terminals": {"s": "c"}}, "terminals"),
        ({"title": "\ud800"}, "text"),
    ],
)
def test_a_bad_document_is_explained(change, cause):
    with pytest.raises(BicutError, match=cause):
        json_document.from_dict(json_document.to_dict(samples.load("two-nodes")) | change)


@pytest.mark.slow
@pytest.mark.parametrize("module", [json_document, arrow_text])
def test_damage_raises_only_our_error(module):
    rng = random.Random(1)
    text = module.dumps(replace(AWKWARD, positions={"7": (1.5, 2)}, terminals={"s": "7"}))
    pieces = ["", *'"\\[]{},:-e9.\n', "null", "true", "NaN", "[]", "1e999", "->"]
    for _ in range(3000):
        at = rng.randrange(len(text))
        with contextlib.suppress(BicutError):
            module.loads(text[:at] + rng.choice(pieces) + text[at + rng.randrange(6) :])
