import pytest

from bicut import BicutError
from tests.formats.files import (
    GROVE,
    NUMBERED_GROVE,
    PLAIN_GROVE,
    PLAIN_NUMBERED_GROVE,
    as_workbook,
    assert_read,
    grove,
    read,
)


@pytest.mark.parametrize(
    ("top", "row", "foot", "expected"),
    [
        ("from,to,weight", "{s},{t},{w}", "Total,,27", GROVE),
        ("from,to,weight", "{s},{t},{w}", ",Grand Total,27", GROVE),
        ("from,to,weight", "{s},{t},{w}", ",,27", GROVE),
        ("from,to,weight", "{s},{t},{w}", "All,All,27", GROVE),
        ("from,to,weight", "{s},{t},{w}", "TOTAL,-,27", GROVE),
        ("from,to,weight", "{s},{t},{w}\n{s} Total,,{w}", "Grand Total,,27\n\nSource: my survey", GROVE),
        ("from,to,weight", "{s},{t},{w}\n{s},All,{w}", "All,All,27", GROVE),
        (",from,to,weight", "{i},{s},{t},{w}", "Total,ashbirch,birchcedar,27", GROVE),
        ("from,to,weight", "{s},{t},{w}", "Total,,27\nAverage,,4.5", GROVE),
        ("from,to", "{s},{t}", "Total,6", PLAIN_GROVE),
        ("from,to,capacity\n,,MW", "{s},{t},{w}", "", GROVE),
        ("from,to,capacity\n-,-,t/h", "{s},{t},{w}", "", GROVE),
        ("from,to,capacity\n[id],[id],[veh/h]", "{a},{b},{w}", "", NUMBERED_GROVE),
        ("from,to,weight\ncity,city,km", "{s},{t},{w}", "", GROVE),
        ("origin,dest,kind\nint,int,string", "{a},{b},road", "", PLAIN_NUMBERED_GROVE),
        ("from,to\n<chr>,<chr>", "{s},{t}", "", PLAIN_GROVE),
        (",0,1,2", "{i},{s},{t},{w}", "", GROVE),
        (",0,1,2", "{i},{a},{b},{w}", "", NUMBERED_GROVE),
        (",0,1", "{i},{a},{b}", "", PLAIN_NUMBERED_GROVE),
        ("0,1,2", "{s},{t},{w}", "", GROVE),
        ("0,1", "{s},{t}", "", PLAIN_GROVE),
        (",p,q,weight,year", "{i},{a},{b},{w},2020", "", NUMBERED_GROVE),
        ("Unnamed: 0,p,q,n", "{i},{a},{b},{w}", "", NUMBERED_GROVE),
        ('"","V1","V2","V3"', '"{j}",{a},{b},{w}', "", NUMBERED_GROVE),
        ('"","X1","X2"', '"{j}","{s}","{t}"', "", PLAIN_GROVE),
        ("V1,V2,V3", "{s},{t},{w}", "", GROVE),
        ("Var1,Var2,Freq", "{s},{t},{w}", "", GROVE),
        ('"from","to","weight"', '"{j}","{s}","{t}",{w}', "", GROVE),
        ("", ",{s},{t},{w}", "", GROVE),
        ("", ",,{a},{b},{w}", "", NUMBERED_GROVE),
        (",Roads\n\n,boss,worker,hours", ",{s},{t},{w}", ",Total,,27", GROVE),
    ],
)
def test_headers_units_totals_and_margins_are_no_arcs(top, row, foot, expected):
    text = grove(top, row, foot)
    for content in (text, text.replace(",", ";"), as_workbook(text)):
        assert_read(content, expected)


@pytest.mark.parametrize(
    ("top", "row", "foot", "expected"),
    [
        ('"V1" "V2" "V3"', '"{j}" {a} {b} {w}', "", NUMBERED_GROVE),
        ("from\tto\tweight", "{j}\t{a}\t{b}\t{w}", "", NUMBERED_GROVE),
        ("  from  to  weight", "{i}  {s}  {t}  {w}", "\n[6 rows x 3 columns]", GROVE),
        ("| from | to | weight |\n|:---|---|---:|", "| {s} | {t} | {w} |", "", GROVE),
        (" src | dst | cost\n-----+-----+-----", " {s} | {t} | {w}", "(6 rows)", GROVE),
        ("0,1,2", "{a},{b},{w}.0", "", NUMBERED_GROVE),
    ],
)
def test_tables_as_programs_print_them(top, row, foot, expected):
    assert_read(grove(top, row, foot), expected)


@pytest.mark.parametrize(
    ("top", "foot", "terminals", "lone"),
    [
        ("4 6", "", "", ""),
        ("6 6", "", "", "56"),
        ("6 4", "", "", ""),
        ("4 6 1 4", "", "14", ""),
        ("4 6\n1 4", "", "14", ""),
        ("4\n6", "", "", ""),
        ("4\n1 4 6", "", "14", ""),
        ("1\n5 6", "", "", "5"),
        ("4 6", "2 3", "23", ""),
        ("4 6", "0 0", "", ""),
        ("4 6", "0 0 0", "", ""),
        ("4 6", "2\n1 4\n2 3", "", ""),
        ("4", "-1 -1 -1", "", ""),
        ("5", "", "", "5"),
        ("6", "1 4", "14", ""),
        ("Sample input\n4 6", "", "", ""),
        ("My roads", "", "", ""),
        ("", "-1", "", ""),
    ],
)
def test_the_counts_and_terminals_of_a_contest_are_no_arcs(top, foot, terminals, lone):
    reading = assert_read(grove(top, "{a} {b} {w}", foot), NUMBERED_GROVE, lone=lone)
    assert "".join(reading.document.terminals.values()) == terminals


@pytest.mark.parametrize(
    ("top", "row", "foot", "expected"),
    [
        ("4 6", "{a} {b}", "", PLAIN_NUMBERED_GROVE),
        ("4 6", "{a} {b}", "1 4", PLAIN_NUMBERED_GROVE),
        ("4 6 1", "{a} {b} {w}", "", NUMBERED_GROVE),
        ("4 4 6", "{a} {b} {w}", "", NUMBERED_GROVE),
        ("2\n4 6", "{a} {b} {w}", "2 1\n1 2 9", NUMBERED_GROVE),
        ("boss,worker", "{s},{t}", "", PLAIN_GROVE),
    ],
)
def test_a_line_that_may_be_an_arc_is_skipped_with_a_doubt(top, row, foot, expected):
    assert_read(grove(top, row, foot), expected, doubt="--no-header")


@pytest.mark.parametrize(
    ("top", "foot", "extra"),
    [("4 9", "", ("4", "9")), ("", "1 4", ("1", "4")), ("Graph 1", "", ("Graph", "1"))],
)
def test_an_odd_first_or_last_line_is_kept_with_a_doubt(top, foot, extra):
    assert_read(grove(top, "{a} {b} {w}", foot), NUMBERED_GROVE | {extra: 1}, doubt="not shaped like")


def test_nodes_are_counted_from_zero_if_there_is_one():
    assert_read("4 2\n0 1 5\n1 0 2", {("0", "1"): 5, ("1", "0"): 2}, lone="23")


def test_a_node_may_be_called_total():
    assert_read(
        "a,Total,1\nTotal,b,2\nb,a,4\nTotal,a,7",
        {("a", "Total"): 1, ("Total", "b"): 2, ("b", "a"): 4, ("Total", "a"): 7},
    )


def test_pandas_header_over_numbers_is_doubted():
    text = grove("0,1,2", "{a},{b},{w}")
    assert_read(text, NUMBERED_GROVE | {("0", "1"): 2}, doubt="--header")
    assert_read(text, NUMBERED_GROVE, header=True)


@pytest.mark.parametrize(
    ("text", "hint"),
    [
        ("a,b,friend\nb,c,foe", "--unweighted"),
        ("from,to,weight\na,b,high\nb,c,low", "--unweighted"),
        ("from,to,cost\na,b,3\nb,c,n/a", None),
        ("from,to,cost\na,b,3 km\nb,c,4 km", None),
        ("a,b,-1\nb,c,1", None),
        ("New York Boston 3\nSan Jose Rome 2\nRome Boston 1", "double quotes"),
    ],
)
def test_unweighted_is_offered_only_where_it_gives_the_graph_that_was_meant(text, hint):
    with pytest.raises(BicutError) as refusal:
        read(text)
    assert ("--unweighted" in str(refusal.value)) == (hint == "--unweighted")
    assert (hint or "") in str(refusal.value)
