import gzip
import io
import random
import re
import zipfile

import pyarrow as pa
import pytest
from pyarrow import feather, parquet

from bicut import BicutError
from bicut.formats import limits, write_bytes
from bicut.formats.readers import dot
from tests.formats.files import FILES, read, workbook

PIECES = [
    *(bytes([byte]) for byte in b"\"'\\[]{}<>,;:=*#%&-.0 \t\n\0\x1c\x85\xff"),
    *(b"", b"null", b"true", b"[]", b"{}", b"1e999", b"-1", b"9" * 5000, b"->", b"\\ud800", "²٣".encode()),
]
OPTIONS = [{}] * 6 + [{"undirected": True}, {"weight": "3"}, {"header": True}, {"largest_scc": True}]


def damaged(data, rng):
    for _ in range(rng.randint(1, 3)):
        tokens = re.findall(rb'"[^"]*"|\w+|.', data, re.DOTALL) or [b""]
        at = rng.randrange(len(tokens))
        tokens[at : at + rng.choice([0, 1, 1, 1, 2, 5, 999])] = [rng.choice(rng.choice([PIECES, tokens]))]
        data = b"".join(tokens)
    return data


@pytest.mark.slow
@pytest.mark.parametrize("kind", FILES)
def test_damaged_text_is_refused_with_our_error_or_read_into_a_sound_graph(kind):
    rng = random.Random(kind)
    format = read(FILES[kind]).format
    refused = 0
    for _ in range(300):
        data = damaged(FILES[kind].encode(), rng)
        try:
            document = read(data, format=rng.choice([format, None]), **rng.choice(OPTIONS)).document
        except BicutError as error:
            str(error).encode()
            refused += 1
        else:
            assert read(write_bytes(document, "json")).document == document
    assert 0 < refused < 300


def rezipped(data, member, change):
    out = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if member in name else old.read(name))
    return out.getvalue()


def test_damaged_archives_raise_only_our_error():
    rng = random.Random(2)
    book = workbook(Sheet=[["a", "b", 1], ["b", "a", 2]])
    files = [
        damaged(data, rng)
        for data in (book, gzip.compress(FILES["csv"].encode(), mtime=0))
        for _ in range(60)
    ]
    for write in (parquet.write_table, feather.write_feather):
        write(pa.table({"from": ["a", "b"], "to": ["b", "a"]}), out := io.BytesIO())
        files += [damaged(out.getvalue(), rng) for _ in range(40)]
    files += [rezipped(book, "sheet1", lambda xml: damaged(xml, rng)) for _ in range(40)]
    refused = 0
    for data in files:
        try:
            read(data)
        except BicutError:
            refused += 1
    assert refused > len(files) / 2


@pytest.mark.parametrize(
    "doctype", ['[<!ENTITY e "text">]', '[<!ENTITY e SYSTEM "beside.txt">]', 'SYSTEM "beside.dtd"']
)
@pytest.mark.parametrize("root", ["graphml", "gexf"])
def test_entities_are_neither_expanded_nor_fetched(root, doctype):
    with pytest.raises(BicutError, match=r"Line 1: .*DOCTYPE"):
        read(f'<!DOCTYPE {root} {doctype}><{root}><graph><node id="a&e;"/></graph></{root}>')


def test_a_doctype_without_entities_is_harmless_but_a_workbook_has_none():
    text = '<!DOCTYPE graphml SYSTEM "graphml.dtd"><graphml><graph><node id="a&amp;"/></graph></graphml>'
    assert read(text).document.nodes == ("a&",)
    book = rezipped(workbook(S=[["a", "b"]]), "sheet1", lambda xml: b'<!DOCTYPE x [<!ENTITY e "t">]>' + xml)
    with pytest.raises(BicutError, match="DOCTYPE"):
        read(book)


@pytest.mark.parametrize(
    ("text", "what"),
    [
        ("*Vertices 999999999999", "1,000,000 nodes"),
        ("p max 5 999999999999", "2,000,000 arcs"),
        ("%%MatrixMarket matrix array real general\n9999 9999", "cells"),
        ("digraph { {%s} -> {%s} }" % ((" ".join(map(str, range(2000))),) * 2), "2,000,000 arcs"),
        ("digraph " + "{" * 5000, "nesting"),
        ("graph [" + " a [" * 5000, "nesting"),
        ("<graphml>" + "<a>" * 5000, "nesting"),
        ('{"a":' * 5000, "nesting"),
        ("a," * 30_000, "columns"),
        ("a b\n" * 3_000_001, "lines"),
        ("a,b,1e999999999", "100 digits"),
        ("".join(f"a,b,1/{n}\n" for n in range(1, 999)), "100 digits"),
    ],
    ids=lambda value: value[:20],
)
def test_past_a_limit_the_file_is_refused(text, what):
    with pytest.raises(BicutError, match=f"more than .*{what}"):
        read(text)


@pytest.mark.parametrize("kind", FILES)
@pytest.mark.parametrize("limit", ["nodes", "arcs"])
def test_each_reader_keeps_to_the_limits(kind, limit, monkeypatch):
    monkeypatch.setitem(limits.MOST, limit, 2)
    with pytest.raises(BicutError, match="more than 2 "):
        read(FILES[kind])


def test_bytes_are_counted_after_decompression(monkeypatch):
    monkeypatch.setattr(limits, "MAX_BYTES", 2**20)
    padding = b" " * 2**20
    book = rezipped(workbook(S=[["a", "b"]]), "sheet1", lambda xml: xml + padding)
    for data in (b"a,b" + padding, gzip.compress(b"a,b" + padding), book):
        with pytest.raises(BicutError, match="more than 1 MB"):
            read(data)


@pytest.mark.parametrize("write", [parquet.write_table, feather.write_feather])
@pytest.mark.parametrize(
    ("cells", "what"),
    [(["a"] * 2001, "2,000 lines"), (["a" * 2**20, "b" * 2**20], "1 MB")],
    ids=["rows", "bytes"],
)
def test_a_compressed_table_is_measured_before_it_is_unpacked(write, cells, what, monkeypatch):
    monkeypatch.setattr(limits, "MAX_BYTES", 2**20)
    monkeypatch.setitem(limits.MOST, "lines", 2000)
    write(pa.table({"from": cells, "to": cells}), out := io.BytesIO(), compression="zstd")
    assert len(out.getvalue()) < 20_000
    with pytest.raises(BicutError, match=f"more than {what}"):
        read(out.getvalue())


def test_plain_dot_statements_are_read_as_the_full_grammar_reads_them(monkeypatch):
    def outcomes():
        rng = random.Random(1)
        for _ in range(500):
            try:
                yield read(damaged(text, rng), format="dot").document
            except BicutError:
                yield None

    text = b"""strict digraph { a -> b; "b c" -> 1.5 [weight=2, label="x y"]
    a -> 7 [weight = "0.5" k=v]; edge [weight=4]; { a -> c
    c -> d } -> e
    a -> b [weight=3] }"""
    assert len(read(text).document.arcs) == 8
    quick = list(outcomes())
    monkeypatch.setattr(dot, "_ARC", re.compile("(?!)"))
    assert quick == list(outcomes())


@pytest.mark.parametrize(
    ("text", "format", "parser"),
    [
        ("a b c d\nb a\nc a", "adjlist", "text.delimited.split"),
        ("a: b, c, New York\nb: a\nc: a", "adjlist", "readers.adjacency_list.has_colons"),
        ("a b 1 c 2 d 3\nb a 4 c 5", "adjlist", "text.delimited.split"),
        (FILES["geojson"], None, "readers.json_graphs.parse"),
    ],
    ids=["spaces", "colons", "weights", "geojson"],
)
def test_arcs_are_counted_before_they_are_parsed(text, format, parser, monkeypatch):
    monkeypatch.setitem(limits.MOST, "arcs", listed := len(read(text, format=format).document.arcs))
    assert len(read(text, format=format).document.arcs) == listed
    monkeypatch.setitem(limits.MOST, "arcs", 2)
    monkeypatch.setattr(f"bicut.formats.{parser}", None)
    with pytest.raises(BicutError, match="more than 2 arcs"):
        read(text, format=format)
