"""Small files that all hold one graph, and a short way to read them."""

import csv
import io
import re
from fractions import Fraction

import openpyxl

from bicut.formats import ReadOptions, read_bytes

TRIANGLE = {("a", "b"): 2, ("b", "c"): Fraction(1, 2), ("c", "a"): 3}
NUMBERED = {("1", "2"): 2, ("2", "3"): Fraction(1, 2), ("3", "1"): 3}

FILES = {
    "csv": 'Id,"Source",Target,Weight\n1,a,b,2\n2,b,c,0.5\n3,"c",a,3\n',
    "txt": "# from to weight\na b 2\nb c 0.5\nc a 3\n",
    "matrix": ",a,b,c\na,0,2,\nb,,0,0.5\nc,3,0,0\n",
    "arrows": 'a -> b 2\n"b" -> c 1/2 # half\na <- c 3\n',
    "graphml": """<?xml version="1.0"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="d0" for="edge" attr.name="weight"><default>3</default></key>
<key id="d1" for="node" attr.name="label"/>
<graph edgedefault="directed">
<node id="n0"><data key="d1">a</data></node>
<node id="n1"><data key="d1">b</data></node>
<node id="n2"><data key="d1">c</data></node>
<edge source="n0" target="n1"><data key="d0">2</data></edge>
<edge source="n1" target="n2"><data key="d0">0.5</data></edge>
<edge source="n2" target="n0"/>
</graph></graphml>""",
    "gexf": """<gexf xmlns="http://gexf.net/1.3" xmlns:viz="v"><graph defaultedgetype="directed">
<attributes class="edge"><attribute id="0" title="Weight"/></attributes>
<nodes><node id="0" label="a"><viz:position x="1" y="2"/></node>
<node id="1" label="b"/><node id="2" label="c"/></nodes>
<edges><edge source="0" target="1" weight="2"/><edge source="1" target="2" weight="0.5"/>
<edge source="2" target="0"><attvalues><attvalue for="0" value="3"/></attvalues></edge></edges>
</graph></gexf>""",
    "gml": """Creator "me"
graph [ directed 1 # a comment
 node [ id 0 label "a" graphics [ x 1.0 y 2.0 ] ] node [ id 1 label "&#98;" ] node [ id 2 label "c" ]
 edge [ source 0 target 1 value 2 ] edge [ source 1 target 2 value 0.5 ]
 edge [ source 2 target 0 value 3 ] ]""",
    "net": '% note\n*Network t\n*Vertices 3\n1 "a" 0.1 0.2\n2 b\n3 "c"\n*Arcs\n1 2 2 c Red\n2 3 0.5\n'
    "*Matrix\n0 0 0\n0 0 0\n3 0 0\n*Arcslist\n2\n",
    "dot": """/* note */ strict digraph "G" { rankdir=LR; node [shape=box]
 a [pos="1,2!", label=<<b>a</b>>]; a:p:n -> b [weight="2"]
 subgraph s { edge [weight=.5]; b -> {c} } // note
 "c" -> "" + "a" [weight=3, color="#fff"]

}""",
    "max": "c note\np max 3 3\nn 1 s\nn 3 t\na 1 2 2\na 2 3 0.5\na 3 1 3\n",
    "mtx": "%%MatrixMarket matrix coordinate real general\n% note\n3 3 3\n1 2 2\n2 3 5e-1\n3 1 3\n",
    "array": "%%MatrixMarket matrix array real general\n3 3\n0\n0\n3\n2\n0\n0\n0\n0.5\n0.0e+00\n",
    "json": """{"directed": true, "nodes": [{"id": "a", "x": 1, "y": 2}, {"id": "b"}, {"id": "c"}],
"links": [{"source": "a", "target": "b", "weight": 2}, {"source": "b", "target": "c", "weight": 0.5},
{"source": "c", "target": "a", "weight": "3"}]}""",
    "d3": """{"nodes": [{"name": "a"}, {"name": "b"}, {"name": "c"}], "links": [
{"source": 0, "target": 1, "value": 2}, {"source": 1, "target": 2, "value": 0.5},
{"source": 2, "target": 0, "value": 3}]}""",
    "cyjs": """{"elements": {"nodes": [{"data": {"id": "a"}, "position": {"x": 1, "y": 2}}], "edges": [
{"data": {"source": "a", "target": "b", "weight": 2}},
{"data": {"source": "b", "target": "c", "weight": 0.5}},
{"data": {"source": "c", "target": "a", "weight": 3}}]}}""",
    "adjacency": """{"directed": true, "nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}], "adjacency":
[[{"id": "b", "weight": 2}], [{"id": "c", "weight": 0.5}], [{"id": "a", "weight": 3}]]}""",
    "jsonl": '{"from":"a","to":"b","w":2}\n{"from":"b","to":"c","w":0.5}\n{"from":"c","to":"a","w":3}\n',
    "neighbours": '{"a": {"b": 2}, "b": {"c": {"weight": 0.5}}, "c": [["a", 3]]}',
    "columns": '{"from": ["a", "b", "c"], "to": ["b", "c", "a"], "weight": [2, 0.5, 3]}',
    "colons": "a: b(2)\nb: c(0.5)\nc: a(3)\n",
    "multiline": "a 1\nb {'weight': 2}\nb 1\nc {'weight': 0.5}\nc 1\na {'weight': 3}\n",
    "lgl": "# a\nb 2\n# b\nc 0.5\n# c\na 3\n",
    "tgf": "1 a\n2 b\n3 c\n#\n1 2 2\n2 3 0.5\n3 1 3\n",
    "gdf": "nodedef>name VARCHAR,label VARCHAR\nn1,'a'\nn2,b\nn3,c\nedgedef>node1 VARCHAR,node2 VARCHAR,"
    "directed BOOLEAN default true,weight DOUBLE\nn1,n2,true,2\nn2,n3,,0.5\nn3,n1,true,3\n",
    "leda": "LEDA.GRAPH\nstring\nfloat\n-1\n3\n|{a}|\n|{b}|\n|{c}|\n"
    "3\n1 2 0 |{2}|\n2 3 0 |{0.5}|\n3 1 0 |{3}|\n",
    "dl": "dl n=3 format=fullmatrix\nlabels:\na,b,c\ndata:\n0 2 0\n0 0 0.5\n3 0 0\n",
    "tntp": "<NUMBER OF LINKS> 3\n<END OF METADATA>\n~ Init node Term node Capacity Length ;\n"
    "1 2 2 9 ;\n2 3 0.5 9 ;\n3 1 3 9;\n",
    "geojson": "\n".join(
        f'{{"type": "Feature", "properties": {{"from": "{u}", "to": "{v}", "weight": {w}}}, '
        f'"geometry": {{"type": "LineString", "coordinates": {line}}}}}'
        for u, v, w, line in [
            ("a", "b", 2, [[1, 2], [3, 4]]),
            ("b", "c", 0.5, [[3, 4], [5, 2]]),
            ("c", "a", 3, [[5, 2], [1, 2]]),
        ]
    ),
    "rows": '[["a", "b", 2], ["b", "c", 0.5], ["c", "a", 3]]',
}


def read(content, name="", **options):
    return read_bytes(content.encode() if isinstance(content, str) else content, name, ReadOptions(**options))


def arcs(content, name="", **options):
    return {(tail, head): weight for tail, head, weight in read(content, name, **options).document.arcs}


def notes(content, name="", **options):
    return " ".join(read(content, name, **options).notes)


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(out := io.BytesIO())
    return out.getvalue()


# The graph that most tables in the tests hold.
ROWS = [
    ("ash", "birch", 3),
    ("birch", "cedar", 4),
    ("cedar", "ash", 5),
    ("ash", "cedar", 2),
    ("cedar", "elm", 6),
    ("elm", "ash", 7),
]
NUMBER = {"ash": 1, "birch": 2, "cedar": 3, "elm": 4}
GROVE = {(tail, head): weight for tail, head, weight in ROWS}
PLAIN_GROVE = dict.fromkeys(GROVE, 1)
NUMBERED_GROVE = {(str(NUMBER[tail]), str(NUMBER[head])): weight for tail, head, weight in ROWS}
PLAIN_NUMBERED_GROVE = dict.fromkeys(NUMBERED_GROVE, 1)


def grove(top, row, foot=""):
    """Write a line for each arc: s and t are its ends, a and b their numbers, w its weight, i its place."""
    lines = [
        row.format(s=s, t=t, w=w, a=NUMBER[s], b=NUMBER[t], i=i, j=i + 1) for i, (s, t, w) in enumerate(ROWS)
    ]
    return "\n".join(filter(None, [top, *lines, foot])) + "\n"


def as_workbook(text):
    """Put CSV in a sheet as a spreadsheet would, with numbers as numbers."""
    rows = [
        [float(cell) if re.fullmatch(r"[\d.]+", cell) else cell or None for cell in row]
        for row in csv.reader(text.splitlines())
    ]
    return workbook(Sheet=rows)


def assert_read(content, expected, name="", doubt=None, lone=(), **options):
    """Check the arcs, the nodes, and that there is no doubt but the one expected."""
    reading = read(content, name, **options)
    assert {(tail, head): weight for tail, head, weight in reading.document.arcs} == expected
    assert set(reading.document.nodes) == {end for ends in expected for end in ends} | set(lone)
    assert doubt in " ".join(reading.doubts) if doubt else not reading.doubts, reading.doubts
    return reading
