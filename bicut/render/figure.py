"""One frame as it goes on paper: its picture and its words."""

from dataclasses import dataclass

from bicut.render.compose import Composer
from bicut.render.payload import value_text
from bicut.render.scene import Picture


@dataclass(frozen=True)
class Still:
    title: str
    sentence: str
    line: str | None
    quantities: tuple[tuple[str, str, bool], ...]  # label, value, strong
    picture: Picture


def still(composer: Composer, index: int, *, arranged: bool = False, flow: bool = False) -> Still:
    frame = composer.views[index].frame
    proof = frame.flow if flow else None
    return Still(
        frame.title,
        proof.sentence if proof else frame.sentence,
        frame.line,
        tuple((quantity.label, value_text(quantity), quantity.strong) for quantity in frame.quantities),
        composer.picture(index, arranged=arranged, flow=bool(proof)),
    )
