"""One graph, as the real libraries write it in each of their ways, reads back the same or says why not."""

import io
import json
import random
from functools import partial

import networkx as nx
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from pyarrow import feather
from scipy import sparse

from bicut import BicutError
from bicut.formats import ReadOptions, read_file

NAMES = (["ash", "birch", "New York", "Zürich", "NA", "elm", "x"], [1, 2, 3, 5, 8, 13, 21], list(range(7)))
SEEDS = range(3)
ORIENTS = ("records", "columns", "index", "split", "table", "values")


def random_table(seed):
    """Some nodes have no arc out or none in, so a pivot is seldom square."""
    rng = random.Random(seed)
    names = rng.sample(NAMES[seed % len(NAMES)], rng.randint(5, 7))
    pairs = rng.sample([(u, v) for u in names for v in names if u != v], rng.randint(7, 14))
    scale = rng.choice([1, 0.25])
    rows = [(u, v, rng.randint(1, 40) * scale) for u, v in pairs]
    return pd.DataFrame(rows, columns=["source", "target", "weight"])


def saved(write):
    write(out := io.BytesIO())
    return out.getvalue()


def network(table, kind=nx.DiGraph):
    return nx.from_pandas_edgelist(table, edge_attr=True, create_using=kind)


def pivot(table, index="source", columns="target"):
    return table.pivot(index=index, columns=columns, values="weight")


# Each shape, and the ways to save it that lose the names of the ends or the labels of the rows.
SHAPES = {
    "plain": (lambda t: t, ()),
    "reordered": (lambda t: t[["weight", "target", "source"]].iloc[::-1], ("values",)),
    "renamed": (lambda t: t.set_axis(["u", "v", "w"], axis=1), ()),
    "roles": (
        lambda t: t.set_axis(["exporter", "importer", "tonnes"], axis=1).iloc[:, [1, 0, 2]],
        ("values",),
    ),
    "indexed": (lambda t: t.set_index(["source", "target"]).sort_index(), ("records", "values")),
    "summed": (lambda t: t.groupby(["source", "target"])["weight"].sum(), ("records", "values")),
    "aggregated": (
        lambda t: t.groupby(["target", "source"]).agg({"weight": ["sum"]}).reset_index(),
        ("values", "table"),
    ),
    "aggregated in the index": (
        lambda t: t.groupby(["target", "source"]).agg({"weight": ["sum"]}),
        ("records", "values", "table", "columns", "index", "split"),
    ),
    "stacked": (lambda t: pivot(t).stack(future_stack=True), ("records", "values")),
    "melted": (lambda t: pivot(t, "target", "source").reset_index().melt("target"), ("values",)),
    "pivot": (pivot, ("records", "values")),
    "adjacency": (lambda t: nx.to_pandas_adjacency(network(t)), ("records", "values")),
}
WAYS = {
    "memory": lambda frame: frame,
    "csv": lambda frame: frame.to_csv().encode(),
    "xlsx": lambda frame: saved(frame.to_excel),
    "parquet": lambda frame: pd.DataFrame(frame).to_parquet(compression="zstd"),
    **{
        orient: partial(lambda orient, frame: frame.to_json(orient=orient).encode(), orient)
        for orient in ORIENTS
    },
}


def neo4j(table):
    ids = {name: str(at) for at, name in enumerate(network(table))}
    nodes = [{"type": "node", "id": at, "properties": {"name": name}} for name, at in ids.items()]
    links = [
        {"type": "relationship", "id": str(at), "properties": {"weight": w, "from": 1999, "to": 2001}}
        | {"start": {"id": ids[u], "properties": {"weight": 99}}, "end": {"id": ids[v]}}
        for at, (u, v, w) in enumerate(table.itertuples(index=False))
    ]
    return nodes, links


def mixed(table):
    nodes = pd.DataFrame({"kind": "node", "id": list(network(table))})
    return pd.concat([nodes.astype(object), table.astype(object).assign(kind="edge")])


def nested(table):
    return pl.from_pandas(table).select("source", "target", properties=pl.struct("weight"))


def streets(table):
    places = {name: [10 + at / 100, 60 + at**2 / 100] for at, name in enumerate(network(table))}
    shapes = [("Point", place, {"name": name}) for name, place in places.items()]
    for at, (u, v, w) in enumerate(table.itertuples(index=False)):
        line, way = ([places[u], places[v]], "yes") if at % 2 else ([places[v], places[u]], "-1")
        shapes.append(("LineString", line, {"oneway": way, "capacity": w}))
    features = [
        {"type": "Feature", "geometry": {"type": kind, "coordinates": points}, "properties": fields}
        for kind, points, fields in shapes
    ]
    return {"type": "FeatureCollection", "features": features}


OTHERS = {
    "polars": pl.from_pandas,
    "lazy": lambda t: pl.from_pandas(t).lazy(),
    "arrow": pa.Table.from_pandas,
    "struct": nested,
    "polars parquet": lambda t: saved(nested(t).write_parquet),
    "polars ipc": lambda t: saved(partial(pl.from_pandas(t).write_ipc, compression="zstd")),
    "polars stream": lambda t: saved(pl.from_pandas(t).write_ipc_stream),
    "polars lines": lambda t: nested(t).write_ndjson().encode(),
    "polars pivot": lambda t: pl.from_pandas(t).pivot("target", index="source", values="weight"),
    "delta parquet": lambda t: t.astype(str).to_parquet(
        use_dictionary=False, column_encoding="DELTA_BYTE_ARRAY"
    ),
    "feather": lambda t: saved(partial(feather.write_feather, t)),
    "polars with lists": lambda t: saved(pl.from_pandas(t).with_columns(tags=pl.lit(["x"])).write_ipc),
    "lists": lambda t: t.to_dict("list"),
    "mixed": mixed,
    "mixed csv": lambda t: mixed(t).to_csv(index=False).encode(),
    "mixed lines": lambda t: mixed(t).to_json(orient="records", lines=True).encode(),
    "neo4j lines": lambda t: "\n".join(json.dumps(row) for rows in neo4j(t) for row in rows).encode(),
    "neo4j object": lambda t: dict(zip(("nodes", "rels"), neo4j(t), strict=True)),
    "node-link": lambda t: nx.node_link_data(network(t), edges="edges"),
    "cytoscape": lambda t: nx.cytoscape_data(network(t)),
    "dict of dicts": lambda t: nx.to_dict_of_dicts(network(t, nx.MultiDiGraph)),
    "geojson": streets,
}


def outcome(source, **options):
    """Return the arcs, and the doubts or the error."""
    source = json.dumps(source).encode() if isinstance(source, dict) else source
    try:
        reading = read_file(
            io.BytesIO(source) if isinstance(source, bytes) else source, ReadOptions(**options)
        )
    except BicutError as error:
        return None, str(error)
    return {(u, v): w for u, v, w in reading.document.arcs}, " ".join(reading.doubts)


def arcs_of(table):
    return {(str(u), str(v)): w for u, v, w in table.itertuples(index=False)}


@pytest.mark.parametrize("shape", SHAPES)
def test_what_pandas_writes(shape):
    reshape, lossy = SHAPES[shape]
    for seed in SEEDS:
        table = random_table(seed)
        for way in WAYS.keys() - lossy:
            source = WAYS[way](reshape(table))
            arcs, said = outcome(source)
            if arcs != arcs_of(table):
                # JSON does not say whether a matrix has its rows or its columns outside.
                assert (way, "--reverse" in said) == ("columns", True), (seed, way, said)
                assert outcome(source, reverse=True) == (arcs_of(table), ""), (seed, way)


@pytest.mark.parametrize("way", OTHERS)
def test_what_other_libraries_write(way):
    for seed in SEEDS:
        table = random_table(seed)
        assert outcome(OTHERS[way](table)) == (arcs_of(table), ""), seed


@pytest.mark.parametrize("way", ["memory", "csv", "xlsx", "parquet", "records", "columns", "split", "table"])
def test_a_flag_means_the_same_in_each_source(way):
    table = random_table(0)
    source = WAYS[way](table.assign(hub=table.source + "!", km=table.weight * 2))
    expected = {(v, f"{u}!"): 2 * w for (u, v), w in arcs_of(table).items()}
    assert outcome(source, source_column="target", target_column="hub", weight="km") == (expected, "")


def test_repeated_entries_of_a_sparse_matrix_add_up_before_it_is_halved():
    for seed in range(20):
        rng = random.Random(seed)
        edges = {(u, v): rng.randint(2, 9) for u in range(4) for v in range(u) if rng.random() < 0.8}
        entries = [(u, v, w) for (u, v), w in edges.items()]
        entries += [(v, u, part) for (u, v), w in edges.items() for part in (1, w - 1)]
        rows, columns, weights = zip(*entries, strict=True)
        arcs, _ = outcome(sparse.coo_array((weights, (rows, columns)), (4, 4)), undirected=True)
        assert arcs == {(str(a), str(b)): w for (u, v), w in edges.items() for a, b in ((u, v), (v, u))}
