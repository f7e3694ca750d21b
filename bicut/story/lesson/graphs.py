"""The Lesson's own graphs. Each is as small as its idea allows. Arcs of weight ∞ only hold it together."""

import math
from dataclasses import replace

from bicut.examples import samples
from bicut.graph.document import GraphDocument
from bicut.graph.edits import reweighted
from bicut.graph.weights import Weight
from bicut.records.cases import ALPHA_NAMES
from bicut.story.frame import Piece
from bicut.story.lesson.parts import Sketch


def drawn(arcs: str, **places: tuple[int, int]) -> GraphDocument:
    """Read arcs such as "ab3 ba": from a to b with weight 3, and back with ∞."""
    read = tuple((arc[0], arc[1], int(arc[2:]) if arc[2:] else math.inf) for arc in arcs.split())
    return GraphDocument(tuple(places), read, positions=places, to_scale=True)


def searched(document: GraphDocument) -> GraphDocument:
    """Call s and t by the names that they have in the search for a nested pair."""
    name = {node: node for node in document.nodes} | dict(zip("st", SEARCH_ENDS, strict=True))
    arcs = tuple((name[tail], name[head], weight) for tail, head, weight in document.arcs)
    places = {name[node]: place for node, place in document.positions.items()}
    return GraphDocument(tuple(name.values()), arcs, positions=places, to_scale=document.to_scale)


SEARCH_ENDS = "w′", "z′"
_DIAMOND = {"w": (-260, 0), "p": (0, -70), "q": (0, 70), "z": (210, 0), "x": (-130, -175), "y": (-130, 175)}
_SQUARE = {"s": (-230, 0), "a": (20, -130), "b": (20, 130), "t": (130, 0)}

FORK = drawn(
    "ab1 ac2 ad3 ae2 db ec de ed ba ca", a=(-260, 0), b=(0, -170), c=(0, 170), d=(170, -70), e=(170, 70)
)
KITE = drawn("ab2 ac3 ad4 db9 dc9 ba9 ca9", a=(-220, 0), b=(30, -140), c=(30, 140), d=(190, 0))
DETOURS = drawn(
    "wm2 mz5 wn4 nx1 wy2 zx6 zy6 xw3 yw3",
    w=(-320, 0),
    n=(-200, -170),
    x=(100, -170),
    m=(0, 0),
    z=(320, 0),
    y=(0, 170),
)
DEAD_ENDS = drawn(
    "ab3 ba bc4 bd4 ce4 de4 ec ed cg dh gb hb ef2 fe fj1 jf ia2 ai",
    i=(-400, -160),
    a=(-400, 0),
    b=(-230, 0),
    c=(0, -62),
    d=(0, 62),
    e=(230, 0),
    f=(400, 0),
    j=(400, -160),
    g=(-130, -175),
    h=(-130, 175),
)
SPLIT = drawn("wp4 wq4 px py qx qy xw yw", w=(-260, 0), p=(0, -60), q=(0, 60), x=(220, -170), y=(220, 170))
FUNNEL = drawn(
    "ec6 cb3 ba1 ab bc cf cg fe ge",
    e=(-340, 0),
    c=(0, 0),
    b=(180, 0),
    a=(360, 0),
    f=(-170, -150),
    g=(-170, 150),
)
DIAMOND = drawn("wp4 pz4 wq4 qz4 zp zq px qy xw yw", **_DIAMOND)
LEAKY = drawn("wp4 pz4 wq4 qz4 zp zq px qy xw yw wx1", **_DIAMOND)
THREE_WAYS = drawn(
    "wp3 pz3 wq2 qz2 wz4 px qy zx zy xw yw",
    w=(-330, 0),
    p=(-60, -110),
    q=(-60, 110),
    z=(160, 0),
    x=(-60, -250),
    y=(-60, 250),
)
# A tie goes to the smaller set, so only the arcs of weight 1 can draw a part of W into X′ and Y′.
OVERGROWN = drawn(
    "wp400 pz400 wq400 qz400 px1 qy1 pw qw xp yq zx zy",
    w=(-330, 0),
    p=(-60, -80),
    q=(-60, 80),
    z=(260, 0),
    x=(130, -180),
    y=(130, 180),
)
LOPSIDED = drawn(
    "wp4 pz4 px1 wy1 zx zy xp pw yw", w=(-270, 0), p=(-40, -20), z=(190, 0), x=(80, -160), y=(20, 150)
)
# Its chain has four members, and only the last of them makes the nested pair that saves.
FOUR_LINKS = drawn(
    "az9 ax7 zy11 zx7 ca9 cw5 wz8 wc7 yw11 xc9",
    w=(-360, 60),
    c=(-150, -60),
    x=(0, -190),
    a=(90, -60),
    z=(330, 60),
    y=(170, 190),
)
CROSSING = searched(drawn("sa3 at5 sb5 bt6", **_SQUARE))
SKEWED = searched(drawn("sa1 at2 sb20 bt20", **_SQUARE))
SUBURBS = drawn("uv9 vu9 ua2 au9 vb3 bv9", a=(-340, 0), u=(-120, 0), v=(120, 0), b=(340, 0))

ALPHA_ARCS = (("w", "p"), ("w", "r"), ("p", "q"), ("r", "u"), ("q", "z"), ("u", "z"))
_ROUTES = drawn(
    "zq zu pw rw qx xp uy yr",
    w=(-360, 0),
    p=(-165, -68),
    q=(165, -68),
    z=(360, 0),
    x=(0, -180),
    r=(-165, 68),
    u=(165, 68),
    y=(0, 180),
)
# The upper route has two nodes in each of its boxes.
BRAIDED = drawn(
    "wp400 ws200 pq300 pt100 st200 qz300 tz300 wr400 ru400 uz400 px1 sx1 ry1 "
    "pw sw rw zq zt zu qx tx xp xs uy yr",
    w=(-400, 40),
    p=(-230, -130),
    s=(-150, -10),
    q=(230, -130),
    t=(150, -10),
    z=(400, 40),
    x=(0, -220),
    r=(-165, 130),
    u=(165, 130),
    y=(0, 230),
)


WIDTHS = (1, 2, 3, 5, 10, 100, 2000)


def motorway(width: int = max(WIDTHS)) -> Sketch:
    """The sample, with its upper road this wide. Its heaviest arcs are ∞, so the legend needs no limit."""
    document = samples.load("motorway")
    road = max(WIDTHS)
    weights = {(u, v): width if old == road else math.inf for u, v, old in document.arcs if old >= road}
    return Sketch(reweighted(document, weights), ("School", "Inn", "Castle", "Harbour"))


def routes(*alpha: Weight, tie_breakers: bool = True) -> Sketch:
    """Fig. 4 as a graph. Without its two arcs of weight 1, X′ could as well pay α₃ as an equal α₁."""
    arcs = [(*ends, weight) for ends, weight in zip(ALPHA_ARCS, alpha, strict=True)]
    arcs += [("p", "x", 1), ("r", "y", 1)] * tie_breakers
    pieces = {
        ends: Piece(name, weight, "lower" if at % 2 else "upper")
        for at, (ends, name, weight) in enumerate(zip(ALPHA_ARCS, ALPHA_NAMES, alpha, strict=True))
    }
    document = GraphDocument(_ROUTES.nodes, (*arcs, *_ROUTES.arcs), positions=_ROUTES.positions)
    return Sketch(document, pieces=pieces)


def with_stray(stray: int) -> Sketch:
    """Two equal routes, and a path from w to z that joins the upper one at its last stage."""
    return _with_arc(routes(600, 600, 600, 600, 600 + stray, 600), "w", "q", stray)


def with_detour() -> Sketch:
    """Two routes, and an arc by which a path can leave the upper one for the lower."""
    return _with_arc(routes(600, 560, 600, 600, 600, 600), "p", "r", 40)


def _with_arc(base: Sketch, tail: str, head: str, weight: int) -> Sketch:
    document = replace(base.document, arcs=(*base.document.arcs, (tail, head, weight)))
    return Sketch(document, pieces={**base.pieces, (tail, head): Piece("", weight, "extra")})
