import pytest

from tests.formats.files import FILES, as_workbook, read


def shown(content, **options):
    return [
        (row.place, row.text, [tuple(arc[:3]) for arc in row.arcs])
        for row in read(content, **options).preview
    ]


def test_rows_stand_beside_their_arcs_and_skipped_rows_beside_none():
    text = "Roads\nto,from,km\n\na,b,2\nb,a,3\nTotal,,5"
    assert shown(text) == [
        ("line 1", "Roads", []),
        ("line 2", "to,from,km", []),
        ("line 4", "a,b,2", [("b", "a", 2)]),
        ("line 5", "b,a,3", [("a", "b", 3)]),
        ("line 6", "Total,,5", []),
    ]
    assert shown(as_workbook(text))[2] == ("row 4", "a | b | 2", [("b", "a", 2)])


@pytest.mark.parametrize("kind", FILES)
def test_each_format_shows_the_arcs_that_it_gave(kind):
    arcs = [arc for _, text, arcs in shown(FILES[kind]) if text for arc in arcs]
    assert sorted(arcs) == sorted(read(FILES[kind]).document.arcs)
