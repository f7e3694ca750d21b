"""One frame as it goes on paper: its picture and its words."""

from dataclasses import dataclass

from bicut.graph.weights import show
from bicut.render.compose import Composer
from bicut.render.scene import Picture, View
from bicut.story.frame import Quantity


@dataclass(frozen=True)
class Figure:
    title: str
    sentence: str
    reason: str
    line: str | None
    quantities: tuple[tuple[str, str, bool], ...]  # label, value, strong
    picture: Picture


def value_text(quantity: Quantity) -> str:
    return quantity.value if isinstance(quantity.value, str) else show(quantity.value)


def figure_of(composer: Composer, index: int, view: View | None = None, *, flow: bool = False) -> Figure:
    frame = composer.steps[index].frame
    proof = frame.flow if flow else None
    return Figure(
        frame.title,
        proof.sentence if proof else frame.sentence,
        frame.why.short if frame.why and not proof else "",
        frame.line,
        tuple((quantity.label, value_text(quantity), quantity.strong) for quantity in frame.quantities),
        composer.picture(index, view, flow=bool(proof)),
    )
