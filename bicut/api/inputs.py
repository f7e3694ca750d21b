"""The gate through which each public solver gets its graph."""

import warnings
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from numbers import Real
from typing import TYPE_CHECKING, Any, TypeAlias

from bicut.formats.messages import quoted_list
from bicut.formats.options import ReadOptions
from bicut.formats.readers.objects import has_numbered_nodes
from bicut.formats.reading import SOURCES, Reading, is_readable, read_file
from bicut.formats.text.numbers import is_numeric, weight_of
from bicut.graph.digraph import Digraph, Node
from bicut.graph.document import GraphDocument
from bicut.graph.errors import BicutError

if TYPE_CHECKING:
    import networkx as nx

# A NetworkX graph or anything that `read_graph` takes, whose libraries need not be installed.
Graph: TypeAlias = Any
WeightFunction: TypeAlias = Callable[[Node, Node, dict[str, Any]], object]
WeightChoice: TypeAlias = str | WeightFunction | None


@dataclass(frozen=True, repr=False)
class _DoubtedDigraph(Digraph):
    doubts: tuple[str, ...] = ()


def read_input(G: Graph, weight: WeightChoice) -> Digraph:
    """Return the graph to solve, with a warning if it may not be the one that was meant."""
    doubts: tuple[str, ...] = ()
    if isinstance(G, Reading):  # whose doubts the command line has shown already
        return _with_doubts(Digraph.of(G.document), G.doubts)
    if isinstance(G, GraphDocument | Digraph):
        graph = _weighed(Digraph.of(G), weight)
    elif hasattr(G, "is_multigraph") and hasattr(G, "adjacency"):
        if callable(weight):
            return _by_function(G, weight)
        graph, doubts = Digraph.of(G, weight, weight_of), _missed_weights(G, weight)
    elif is_readable(G):
        graph, doubts = _read(G, weight)
    else:
        raise BicutError(
            f"Expected a NetworkX graph or what read_graph takes ({SOURCES}), not {type(G).__name__}."
        )
    for doubt in doubts:
        warnings.warn(doubt, stacklevel=3)
    return _with_doubts(graph, doubts)


def doubts_on(graph: Digraph) -> tuple[str, ...]:
    """Return the notes that a result must carry about a graph from `read_input`."""
    return graph.doubts if isinstance(graph, _DoubtedDigraph) else ()


def _with_doubts(graph: Digraph, doubts: tuple[str, ...]) -> Digraph:
    return _DoubtedDigraph(graph.nodes, graph.arcs, graph.undirected, doubts) if doubts else graph


def _read(source: object, weight: WeightChoice) -> tuple[Digraph, tuple[str, ...]]:
    name = None if callable(weight) or weight == "weight" else weight
    reading = read_file(source, ReadOptions(weight=name, unweighted=weight is None))
    graph = Digraph.of(reading.document)
    if has_numbered_nodes(source) and all(
        node.isdecimal() and str(int(node)) == node for node in graph.nodes
    ):
        arcs = tuple((int(tail), int(head), amount) for tail, head, amount in graph.arcs)
        graph = Digraph(tuple(map(int, graph.nodes)), arcs, graph.undirected)
    doubts = tuple(f"{doubt} Each flag is a keyword of read_graph." for doubt in reading.doubts)
    return _weighed(graph, weight), doubts


def _weighed(graph: Digraph, weight: WeightChoice) -> Digraph:
    """A graph that was read has no attribute but its weights, which a function may change."""
    if not callable(weight):
        return graph
    import networkx as nx

    plain: nx.Graph[Any] = nx.Graph() if graph.undirected else nx.DiGraph()
    plain.add_nodes_from(graph.nodes)
    plain.add_edges_from((tail, head, {"weight": amount}) for tail, head, amount in graph.arcs)
    return _by_function(plain, weight)


def _by_function(G: "nx.Graph[Any]", weight: WeightFunction) -> Digraph:
    """The function is asked once for each edge, parallel ones too. As in NetworkX, None hides the edge."""
    import networkx as nx

    weighed: nx.Graph[Any] = nx.MultiDiGraph() if G.is_directed() else nx.MultiGraph()
    weighed.add_nodes_from(G)
    for tail, head, data in G.edges(data=True):
        if (amount := weight(tail, head, data)) is not None:
            weighed.add_edge(tail, head, weight=amount)
    return Digraph.of(weighed, exact=weight_of)


def _is_number(value: object) -> bool:
    """OSMnx and GraphML without types hold numbers as text."""
    return (
        is_numeric(value)
        if isinstance(value, str)
        else type(value) is not bool and isinstance(value, Real | Decimal)
    )


def _missed_weights(G: "nx.Graph[Any]", weight: str | None) -> tuple[str, ...]:
    """Name the numeric attributes, if no arc has the one asked for. Mostly the first arc has it."""
    if weight is None:
        return ()
    numeric: dict[str, None] = {}
    parallel = G.is_multigraph()
    for _, heads in G.adjacency():
        for entry in filter(None, heads.values()):
            for data in entry.values() if parallel else (entry,):
                if weight in data:
                    return ()
                for name, value in data.items():
                    if name not in numeric and _is_number(value):
                        numeric[name] = None
    if not numeric:
        return ()
    return (
        f"No arc has the attribute {weight!r}, so each arc weighs 1, but there are numbers under "
        f"{quoted_list(list(map(str, numeric)))}. To use them, pass weight={next(iter(numeric))!r}; "
        "to count arcs, pass weight=None.",
    )
