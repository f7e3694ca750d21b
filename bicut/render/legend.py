"""What a picture's colours and strokes mean."""

from collections.abc import Sequence

from bicut.graph.weights import brief
from bicut.render.indexed import MOST_REGIONS, Step
from bicut.render.scene import Key, Picture, View
from bicut.render.theme import STROKES, shade
from bicut.story.frame import ArcStyle


def legend(step: Step, picture: Picture, view: View, notes: Sequence[str]) -> tuple[Key, ...]:
    frame, tile = step.frame, view is View.MATRIX
    keys = [
        Key(
            (region.label if region.nodes else f"{region.label} = ∅")
            + f": {region.meaning}" * bool(region.meaning),
            shade(region.role, region.index),
        )
        for region in frame.regions[:MOST_REGIONS]
        if not (frame.grid and view is View.SETS)
    ]
    meanings = {str(mark.style): mark.meaning for mark in frame.marks if mark.meaning}
    meanings["heavy"] = f"too heavy to cut (over {brief(step.graph.heavy_above)})".replace(" (over ∞)", "")
    used = {link.style for link in picture.links} | {cloud.colour for cloud in picture.clouds}
    used |= {panel.fill for panel in picture.panels}
    for style, stroke in reversed(STROKES.items()):
        if stroke.words and style in used:
            keys.append(
                Key(meanings.get(style, stroke.words), None, style, undirected=step.undirected, tile=tile)
            )
    if step.doubled.any():
        words = meanings.get(ArcStyle.DOUBLED, "doubled")
        arrows = any(link.doubled for link in picture.links)
        style = "plain" if arrows else "alpha"
        keys.append(Key(words, None, style, doubled=arrows, undirected=step.undirected, tile=tile))
    if len(frame.regions) > MOST_REGIONS:
        keys.append(Key(f"{MOST_REGIONS} of {len(frame.regions)} sets are drawn"))
    if tile and picture.clouds:
        keys.append(Key("darker is heavier; a number is its block's total"))
    return (*dict.fromkeys(keys), *picture.legend, *map(Key, notes))
