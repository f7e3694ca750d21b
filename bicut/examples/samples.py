"""The graphs that ship with the project, each with a title, a lesson and chosen positions."""

from functools import cache
from pathlib import Path

from bicut.formats import json_document
from bicut.graph.document import GraphDocument
from bicut.graph.errors import BicutError

_TEACHING_ORDER = (
    "motorway",
    "two-nodes",
    "path",
    "fork",
    "cycle",
    "fan",
    "two-cuts-win",
    "growing-wins",
    "shrinking-wins",
    "chain-wins",
    "six-alphas",
    "six-alphas-tight",
    "not-optimal",
    "four-thirds",
    "long-chain",
    "three-halves",
    "two-pieces",
    "grid",
    "river-towns",
    "karate",
)


def app_folder() -> Path:
    """Return the folder with app.py, pages/ and sample_graphs/, in a checkout or an installed wheel."""
    package = Path(__file__).resolve().parents[1]
    shipped = package / "_app"
    return shipped if shipped.is_dir() else package.parent


def names() -> tuple[str, ...]:
    """Return the samples' names, in the order in which to teach them."""
    return _TEACHING_ORDER


@cache
def load(name: str) -> GraphDocument:
    """Return a sample by name.

    >>> load("two-nodes").arcs
    (('a', 'b', 2), ('b', 'a', 3))
    """
    if name not in _TEACHING_ORDER:
        raise BicutError(f"There is no sample {name!r}. The samples are {', '.join(_TEACHING_ORDER)}.")
    return json_document.loads((app_folder() / "sample_graphs" / f"{name}.json").read_text(encoding="utf-8"))
