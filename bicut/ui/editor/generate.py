"""The form that makes a graph from a family."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import streamlit as st

from bicut.examples import generators
from bicut.graph.document import GraphDocument
from bicut.graph.errors import BicutError
from bicut.ui.frame import notices, state


@dataclass(frozen=True)
class _Number:
    argument: str
    label: str
    default: int
    least: int
    most: int


@dataclass(frozen=True)
class _Family:
    make: Callable[..., GraphDocument]
    about: str
    numbers: tuple[_Number, ...]


_MOST_NODES = 10_000  # one visitor must not take the memory of a whole class
_SEED = _Number("seed", "Seed", 1, 0, 10**9)
_nodes = partial(_Number, "nodes", "Nodes", least=2, most=_MOST_NODES)
_heaviest = partial(_Number, "max_weight", "Largest weight", least=1, most=10**6)


def _clusters(size: int, scale: int, seed: int) -> GraphDocument:
    base = state.graph()
    if size * len(base.nodes) > _MOST_NODES:
        raise BicutError(f"that would make {size * len(base.nodes):,} nodes, and {_MOST_NODES:,} is the most")
    return generators.clusters(base, size, scale=scale, seed=seed)


_FAMILIES = {
    "Random": _Family(
        generators.random_digraph,
        "Every node can reach every other. On such graphs Step 1 is nearly always optimal.",
        (_nodes(8), _Number("arcs", "Arcs", 16, 2, 100_000), _heaviest(9), _SEED),
    ),
    "Regular": _Family(
        generators.regular,
        "Each node has the same number of arcs in and out, all of weight 1, so many cuts tie.",
        (_nodes(8), _Number("degree", "Degree", 2, 1, 10), _SEED),
    ),
    "Cycle": _Family(generators.cycle, "However long it is, β = 2.", (_nodes(8),)),
    "Tournament": _Family(
        generators.tournament,
        "One arc between each two nodes, in a random direction.",
        (_nodes(6, most=400), _heaviest(1), _SEED),
    ),
    "Fan": _Family(
        generators.fan,
        "With k middle nodes, β = k + 2 and σ = 2k.",
        (_Number("k", "Middle nodes", 4, 2, 1000),),
    ),
    "Six alphas": _Family(
        generators.six_alphas,
        "The graph of Fig. 4. The heavier each α, the nearer σ comes to twice β.",
        (_Number("weight", "Weight of each α", 100, 1, 10**9),),
    ),
    "Torus": _Family(
        generators.torus,
        "A grid whose rows and columns wrap around.",
        (_Number("side", "Side", 4, 2, 100),),
    ),
    "Clusters": _Family(
        _clusters,
        "Each node of the current graph becomes a tightly knit cluster. β and σ are multiplied by the scale.",
        (_Number("size", "Nodes in a cluster", 3, 1, 1000), _Number("scale", "Scale", 1, 1, 1000), _SEED),
    ),
}


def show_generators() -> None:
    name = st.pills(
        "Family",
        list(_FAMILIES),
        default="Random",
        required=True,
        key="family",
        persist_state="session",
        label_visibility="collapsed",
    )
    family = _FAMILIES[name]
    st.caption(family.about)
    with st.form("generate", border=False):
        columns = st.columns(2)
        values = {
            number.argument: columns[index % 2].number_input(
                number.label,
                number.least,
                number.most,
                number.default,
                key=f"generate-{name}-{number.argument}",
                persist_state="session",
            )
            for index, number in enumerate(family.numbers)
        }
        if not st.form_submit_button("Generate", type="primary"):
            return
    try:
        with st.spinner("Generating and laying out"):
            state.set_graph(family.make(**values), fresh=True)
    except BicutError as error:
        notices.error(error)
    else:
        st.rerun()
