import pytest

from tests.formats.files import NUMBERED_GROVE, as_workbook, assert_read, grove, read


@pytest.mark.parametrize("row", ["{a},{b}.0,{w}", "{a}.0,{b},{w}.0"])
def test_a_column_of_floats_names_the_same_nodes_as_one_of_integers(row):
    text = grove("source,target,weight", row)
    assert_read(text, NUMBERED_GROVE)
    assert_read(as_workbook(text), NUMBERED_GROVE)
    assert len(read(text, merge_names=False).document.nodes) == 8


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Ash", "ash"),
        ("Ｔｏｋｙｏ１", "Tokyo1"),
        ("ｶﾅ", "カナ"),
        ("7", "7.0"),
        ("Inc", "Inc."),
        ("STRASSE", "straße"),
    ],
)
@pytest.mark.parametrize(
    "form", ["from,to\n{0},b\nb,c\nc,{1}\n{1},b", "{0} -> b\nb -> c\nc -> {1}\n{1} -> b"]
)
def test_names_that_may_be_one_node_are_named_and_can_be_merged(one, other, form):
    text = form.format(one, other)
    apart = {(one, "b"): 1, ("b", "c"): 1, ("c", other): 1, (other, "b"): 1}
    assert_read(text, apart, doubt=f"'{one}' and '{other}'")
    assert_read(text, apart, merge_names=False)
    assert_read(text, {(one, "b"): 2, ("b", "c"): 1, ("c", one): 1}, merge_names=True)


def test_zeros_that_one_column_has_lost():
    text = "from,to\n01,2\n02,10\n10,1"
    assert "'01' and '1'" in read(text).doubts[0]
    assert read(text, merge_names=True).document.nodes == ("01", "02", "10")


@pytest.mark.parametrize(
    "text",
    [
        '<graphml><graph><node id="a"/><node id="A"/><edge source="a" target="A"/></graph></graphml>',
        "digraph { a -> A }",
        ",a,A\na,0,1\nA,0,0",
    ],
)
def test_nodes_that_the_file_tells_apart_raise_no_doubt(text):
    assert_read(text, {("a", "A"): 1})
