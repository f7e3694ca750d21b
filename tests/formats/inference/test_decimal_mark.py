from fractions import Fraction

import pytest

from bicut import BicutError
from tests.formats.files import arcs, notes, read


@pytest.mark.parametrize(
    ("text", "first", "ambiguous"),
    [
        ("a;b;1.234,5", Fraction("1234.5"), False),
        ("a;b;1.234\nb;a;0,5", 1234, False),
        ("a;b;1 234", 1234, False),
        ('a,b,"1,234.5"', Fraction("1234.5"), False),
        ("a,b,1.234", Fraction("1.234"), False),
        ('a,b,"1,234"', 1234, True),
        ("a;b;1,234", Fraction("1.234"), True),
        ("a;b;1.234", Fraction("1.234"), True),
    ],
)
def test_decimal_marks(text, first, ambiguous):
    assert arcs(text)["a", "b"] == first
    assert ("Ambiguous" in notes(text)) == ambiguous


def test_a_decimal_mark_that_nothing_tells_is_asked_for():
    with pytest.raises(BicutError, match=r"Line 1: .*'1,234'.*--decimal"):
        read("a\tb\t1,234")
    assert arcs("a\tb\t1,234", decimal="point") == {("a", "b"): 1234}
