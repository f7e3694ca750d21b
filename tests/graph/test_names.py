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
