"""What a story is made of. All text is plain, nodes go by name, and nothing here knows of pixels."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum, StrEnum, auto
from typing import Literal

from bicut.graph.document import GraphDocument
from bicut.graph.weights import Weight
from bicut.records.stages import Stages

Arc = tuple[str, str]  # (tail, head); in an undirected graph either order names the edge


class Role(Enum):
    """What a set stands for, which fixes its colour and its outline on every page."""

    A = auto()
    B = auto()
    S = auto()
    T = auto()
    X_PRIME = auto()
    Y_PRIME = auto()
    Z_PRIME = auto()
    W_PRIME = auto()
    W = auto()
    X = auto()
    Y = auto()
    Z = auto()
    CHAIN = auto()  # a member of 𝒞, tinted by Region.index
    CHAIN_X = auto()  # X, Y and Z as Fig. 1 uses them
    CHAIN_Y = auto()
    CHAIN_Z = auto()
    # A contracted set is drawn as one node, and the arcs inside it vanish.
    CONTRACTED_Z = auto()
    CONTRACTED_W = auto()
    CONTRACTED = auto()  # any other, such as s and t in Fig. 2
    PART = auto()  # a part of a partition, coloured by Region.index
    REACHES_S = auto()
    REACHES_T = auto()
    GUESS = auto()  # a student's, which no other set looks like


class ArcStyle(StrEnum):
    CUT = auto()
    TWICE = auto()  # a cut arc that is counted twice
    DOUBLED = auto()  # weighs twice as much in this frame; may be cut as well
    REMOVED = auto()  # a ghost, with no weight in this frame
    HIDDEN = auto()  # not drawn, with no weight in this frame
    ALPHA = auto()
    PATH = auto()  # worth a look, such as a path that survives


@dataclass(frozen=True)
class Region:
    """A shaded set. `label` is short, such as "X′" or "C₂ · 14"; `meaning` follows it in the legend."""

    role: Role
    label: str
    nodes: Collection[str]
    meaning: str = ""
    index: int = 0


@dataclass(frozen=True)
class Mark:
    """Arcs in one style. `tag`, such as "α₁", is written on each; `meaning` replaces the legend's words."""

    style: ArcStyle
    arcs: Collection[Arc]
    tag: str = ""
    meaning: str = ""


@dataclass(frozen=True)
class Quantity:
    """A number beside the picture. Pointing at it lights `arcs`; `strong` marks the one that matters."""

    label: str
    value: Weight | str
    arcs: Collection[Arc] = ()
    strong: bool = False


@dataclass(frozen=True)
class Cell:
    """A box of a grid. Rows and columns count from 0, and a half puts the box between two of them."""

    label: str
    nodes: Collection[str]
    row: float
    column: float
    role: Role | None = None


@dataclass(frozen=True)
class CellArrow:
    """An arrow between two of `Grid.cells`, by index. Its label is that of its quantity."""

    tail: int
    head: int
    label: str
    value: Weight


@dataclass(frozen=True)
class Grid:
    """A fixed arrangement for the Sets view, such as Fig. 4. Its cells hold each node once."""

    cells: tuple[Cell, ...]
    arrows: tuple[CellArrow, ...]


@dataclass(frozen=True)
class Flow:
    """The flow that proves a frame's cut minimum. Capacities are the frame's weights."""

    amounts: Mapping[Arc, Weight]
    sentence: str


@dataclass(frozen=True)
class Prediction:
    """A set for the student to guess before the frame is shown.

    Meanwhile they see the regions `given`, the frame's badges, and its doubled, removed and hidden arcs.
    A guess costs the weight, in this frame, of the arcs that enter it (or leave it). It is right if it
    meets the conditions and costs no more than `answer`. A contracted region is picked as one node.
    """

    question: str
    label: str
    answer: Collection[str]
    inside: Collection[str] = ()
    outside: Collection[str] = ()
    counts: Literal["entering", "leaving"] = "entering"
    smallest: bool = False  # of the cheapest sets only the inclusionwise minimal one is right
    nested_with: tuple[Collection[str], ...] = ()  # it must be a proper subset or superset of each
    crosses_one_of: tuple[Collection[str], ...] = ()
    given: tuple[Region, ...] = ()


@dataclass(frozen=True)
class Game:
    """Find the bicut: the student removes arcs until two nodes cannot reach each other."""

    algorithm: Weight
    optimum: Weight
    solution: Collection[Arc]  # an optimal bicut, shown on request
    told: bool = False  # the student knows the algorithm's value already


@dataclass(frozen=True)
class Reply:
    """What is said to one answer of a quiz."""

    text: str
    right: bool = False


@dataclass(frozen=True)
class Quiz:
    """A question to answer before the frame is shown, with only `given` and `marked` in sight.

    `answer` is right, and so is any whose reply says so. Meanwhile the frame's line is not lit.
    """

    question: str
    answer: str
    choices: tuple[str, ...] = ()  # with none, the student types a number
    given: tuple[Region, ...] = ()
    marked: tuple[Mark, ...] = ()
    replies: Mapping[str, Reply] = field(default_factory=dict)  # by choice, or by number as `show` writes it
    otherwise: str = ""  # the hint for an answer that has no reply


@dataclass(frozen=True)
class Why:
    """The reason for a step: short, in this graph's numbers, and in full on request."""

    short: str
    full: str = ""


class Motion(StrEnum):
    """How a frame's picture moves as it appears. A flow always does."""

    DOUBLE = auto()  # the doubled arcs split in two
    MERGE = auto()  # the nodes of the frame before run together
    PART = auto()  # those that were merged there part again
    SHARE = auto()  # each set pays for a shared arc, and then the two pay once
    SEARCH = auto()  # the cut falls away, and each region is searched from its badge


@dataclass(frozen=True)
class Piece:
    """A part of a bar. Pieces of one `tone` look alike."""

    label: str
    value: Weight
    tone: Literal["plain", "upper", "lower", "shared", "extra"] = "plain"


@dataclass(frozen=True)
class Bar:
    """A cost, drawn as the stack of what it pays. Pointing at it lights `arcs`."""

    label: str
    pieces: tuple[Piece, ...]
    arcs: Collection[Arc] = ()

    @property
    def value(self) -> Weight:
        return sum(piece.value for piece in self.pieces)


@dataclass(frozen=True)
class Chart:
    """Bars on one scale, against `rules` such as β and 2β."""

    bars: tuple[Bar, ...]
    rules: Mapping[str, Weight] = field(default_factory=dict)


@dataclass(frozen=True)
class Knob:
    """A control of a trial. A switch is 0 or 1. If it is named after a node, a click on that flips it."""

    kind: Literal["slider", "choice", "switch"]
    label: str
    options: tuple[str, ...] = ("off", "on")
    start: int | None = 0  # None for a choice that is still open


@dataclass(frozen=True)
class Outcome:
    """What the reader is told of one try. The picture and the numbers of `frame` replace the question's."""

    reply: str
    right: bool = False
    frame: "Frame | None" = None


@dataclass(frozen=True)
class Trial:
    """Something to try, with each setting of its knobs solved beforehand."""

    knobs: tuple[Knob, ...]
    outcomes: Mapping[tuple[int, ...], Outcome]

    @property
    def answer(self) -> tuple[int, ...]:
        return next(setting for setting, outcome in self.outcomes.items() if outcome.right)


@dataclass(frozen=True)
class Panes:
    """Some of the panels of Stages, by name. In the player they stand in place of the picture."""

    stages: Stages
    names: tuple[str, ...]
    before: Stages | None = None  # a panel that differs from this says from what to what


@dataclass(frozen=True)
class Frame:
    """One idea. The Sets view has its `grid`, its `chain` as columns, or else the cells of its regions."""

    title: str
    sentence: str
    line: str | None = None  # the label of the lit line
    regions: tuple[Region, ...] = ()
    marks: tuple[Mark, ...] = ()
    badges: Mapping[str, str] = field(default_factory=dict)  # from a letter such as "x" or "s" to a node
    quantities: tuple[Quantity, ...] = ()
    grid: Grid | None = None
    flow: Flow | None = None
    prediction: Prediction | None = None
    game: Game | None = None
    quiz: Quiz | None = None
    why: Why | None = None
    motion: Motion | None = None
    trial: Trial | None = None
    chart: Chart | None = None
    panes: Panes | None = None
    graph: GraphDocument | None = None  # where it is not the story's
    chain: tuple[Region, ...] | None = None  # every member so far, in the order of joining

    def explained(self, why: Why) -> "Frame":
        return replace(self, why=why)

    @property
    def given_chain(self) -> tuple[Region, ...] | None:
        """The chain as the student sees it before they predict."""
        answer = self.prediction and self.prediction.answer
        return self.chain and tuple(member for member in self.chain if member.nodes != answer)


@dataclass(frozen=True)
class Line:
    """A line of pseudocode. Its label, such as "3" or "(vii)", is unique in the story."""

    label: str
    text: str
    depth: int = 0


@dataclass(frozen=True)
class Story:
    """Frames over one graph. Unmarked arcs that weigh more than `heavy_above` recede."""

    title: str
    graph: GraphDocument
    frames: tuple[Frame, ...]
    pseudocode: tuple[Line, ...] = ()
    heavy_above: Weight | None = None
    meanings: Mapping[str, str] = field(default_factory=dict)  # where they differ from the glossary's
    heading: str = ""  # stands above the pseudocode
    course: "Course | None" = None


@dataclass(frozen=True)
class Course:
    """The chapters that a story is one of. The browser keeps the reader's progress through them."""

    chapter: str
    titles: Mapping[str, str]  # by name
    core: int  # the chapters after so many are optional
