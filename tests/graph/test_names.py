import random
from itertools import product

import pytest

from bicut.graph.names import LONGEST, short_names, words


@pytest.mark.parametrize(
    "names",
    [
        [f"Lighting and appliances of the whole {kind}" for kind in ("town", "region", "town hall")],
        [f"The very long start of a name {at} and the very long end of it, which goes on" for at in range(3)],
        ["x" * 100 + "a" + "x" * 100, "x" * 100 + "b" + "x" * 100],
        ["a b", "a  b", "a b (2)", " ", ""],
    ],
)
def test_no_two_names_look_alike(names):
    assert len(set(short_names(names))) == len(names)


def test_a_name_is_whole_or_cut_at_a_word():
    names = [
        "summer flounder",
        "crustacean deposit feeders of the upper bay",
        "java.util.concurrent.locks.ReadLock",
    ]
    whole, start, end = short_names(names)
    assert (whole, start, end) == (
        "summer flounder",
        "crustacean deposit feeders…",
        "…concurrent.locks.ReadLock",
    )
    assert max(len(start), len(end)) <= LONGEST
    assert all("".join(words(name)) == name for name in names)


@pytest.mark.parametrize(
    ("pattern", "parts", "first"),
    [
        (
            "org.example.logistics.warehouse.service.{}.internal.RequestHandlerFactory",
            ["inbound", "outbound", "billing", "bill", "audit"],
            "…inbound…HandlerFactory",
        ),
        (
            "The very long start of a name {} and the very long end of it, which goes on",
            ["17", "170", "18"],
            "The very long start of…17…",
        ),
        ("x" * 100 + "{}" + "x" * 100, ["a", "b"], "…xxxxaxxxxx…" + "x" * 16),
    ],
)
def test_names_that_differ_in_the_middle_keep_the_part_that_differs(pattern, parts, first):
    labels = short_names(map(pattern.format, parts))
    assert labels[0] == first
    assert [part for part, label in zip(parts, labels, strict=True) if part not in label] == []
    assert max(map(len, labels)) <= LONGEST


def test_names_that_differ_in_two_places_keep_both():
    pattern = "/srv/data/projects/long/shared/{}/raw/measurements/{}/final/output/results/table.csv"
    parts = list(product(("north", "south"), ("2023", "2024")))
    for (place, year), label in zip(parts, short_names(pattern.format(*one) for one in parts), strict=True):
        assert place in label
        assert year in label


@pytest.mark.parametrize("names", [["é", "e\u0301"], ["ab", "a\u200bb"], ["CAT", "\u0421\u0410\u0422"]])
def test_names_that_only_look_the_same_are_numbered(names):
    assert short_names(names) == [names[0], f"{names[1]} (2)"]


def test_random_near_twins_are_told_apart():
    rng = random.Random(1)
    for _ in range(200):
        middles = {"".join(rng.choices("ab.- B", k=rng.randint(0, 6))) for _ in range(8)}
        start, end = (rng.choice(["", "same.words." * 4, "q" * 40]) for _ in range(2))
        assert len({*short_names(start + middle + end for middle in middles)}) == len(middles)
