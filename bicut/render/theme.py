"""Colours and strokes, for the screen and every export.

The hues follow Okabe and Ito's and Tol's palettes for colour-blind readers. Of two sets that come as a pair
the first is cool and the second warm, and their outlines differ too.
"""

from dataclasses import dataclass

from bicut.story.frame import Role

Dash = tuple[float, ...]
DASHED: Dash = (9, 5)
DOTTED: Dash = (2.5, 4)
DASH_DOT: Dash = (10, 4, 2.5, 4)


@dataclass(frozen=True)
class Shade:
    """The look of a set, the same in both themes. `text` is legible on `colour`."""

    colour: str
    text: str
    dash: Dash = ()
    opacity: float = 0.17


@dataclass(frozen=True)
class Stroke:
    """The look of an arc. `words` go in the legend."""

    light: str
    dark: str
    width: float
    words: str
    dash: Dash = ()
    heads: int = 1
    faint: bool = False
    ringed: bool = False  # its weight has a border, or a 1 would pass for one of its dashes


FONTS = "Helvetica, Arial, 'Liberation Sans', 'Nimbus Sans', sans-serif"
_WHITE, _BLACK = "#FFFFFF", "#14171C"

THEMES = {
    "light": {"paper": _WHITE, "ink": "#1F2530", "muted": "#667085", "line": "#D5DAE2", "panel": "#F4F6F9",
              "accent": "#0B66C3", "glow": "#FFD84D"},
    "dark": {"paper": "#0E1117", "ink": "#EEF1F6", "muted": "#98A2B3", "line": "#363D4A", "panel": "#181D27",
             "accent": "#6CB2FF", "glow": "#8A7014"},
}  # fmt: skip

SHADES = {
    Role.A: Shade("#1673C4", _WHITE),
    Role.B: Shade("#E69F00", _BLACK, DASHED),
    Role.S: Shade("#6A5AE0", _WHITE),
    Role.T: Shade("#BFAE2E", _BLACK, DASHED),
    Role.X_PRIME: Shade("#3AA9E8", _BLACK),
    Role.Y_PRIME: Shade("#EE8440", _BLACK, DASHED),
    Role.Z_PRIME: Shade("#10A87E", _BLACK, DASH_DOT, 0.24),
    Role.W_PRIME: Shade("#D37BAE", _BLACK, DOTTED, 0.24),
    Role.W: Shade("#8F98A8", _BLACK, DOTTED),
    Role.X: Shade("#4467CF", _WHITE),
    Role.Y: Shade("#DDB53A", _BLACK, DASHED),
    Role.Z: Shade("#44AA99", _BLACK, DASH_DOT),
    Role.CHAIN_X: Shade("#2F6BD8", _WHITE),
    Role.CHAIN_Y: Shade("#3DB58A", _BLACK, DASH_DOT),
    Role.CHAIN_Z: Shade("#F0962B", _BLACK, DASHED),
    Role.CONTRACTED_Z: Shade("#1F7F72", _WHITE, (), 0.45),
    Role.CONTRACTED_W: Shade("#A2548C", _WHITE, (), 0.4),
    Role.CONTRACTED: Shade("#68738A", _WHITE, (), 0.42),
    Role.REACHES_S: Shade("#2BB3D1", _BLACK),
    Role.GUESS: Shade("#E0218A", _WHITE),
    Role.REACHES_T: Shade("#E8A25C", _BLACK, DASHED),
}
# The members of 𝒞 are of one family, but differ enough to match a label with its outline.
LAYERS = tuple(Shade(colour, _BLACK, (), 0.12) for colour in ("#7C8FD9", "#B58AD9", "#5FB4D1", "#9AA3B5"))
CONTRACTED = (Role.CONTRACTED_Z, Role.CONTRACTED_W, Role.CONTRACTED)
_PARTS = (Role.A, Role.B, Role.Z_PRIME, Role.W_PRIME, Role.X_PRIME, Role.T, Role.S, Role.W)

# Later strokes are painted over earlier ones.
STROKES = {
    "heavy": Stroke("#A6AEBC", "#626C7F", 1.3, "too heavy to cut", faint=True),
    "faint": Stroke("#C3C9D3", "#444C5B", 1.1, "", faint=True),
    "removed": Stroke("#98A2B3", "#78839A", 1.7, "removed", (2, 5), faint=True),
    "zero": Stroke("#B4BBC7", "#566072", 1.7, "an α that is 0", (2, 5), faint=True),
    "thin": Stroke("#8D96A6", "#737E92", 1.2, "", faint=True),
    "plain": Stroke("#566072", "#A9B2C1", 1.7, ""),
    "flow": Stroke("#0B66C3", "#6CB2FF", 2.8, "flow / capacity"),
    "path": Stroke("#00805E", "#3DD6A5", 3, "path"),
    "cut": Stroke("#D1242F", "#FF7070", 3.2, "cut arc", (8, 4.5), ringed=True),
    "alpha": Stroke("#1F2530", "#EEF1F6", 3.2, "counted by an α"),
    "twice": Stroke("#8E24AA", "#DB9CFF", 4.2, "counted twice", heads=2),
}


def shade(role: Role, index: int = 0) -> Shade:
    if role is Role.CHAIN:
        return LAYERS[index % len(LAYERS)]
    return SHADES[_PARTS[index % len(_PARTS)] if role is Role.PART else role]


def colour_of(name: str, theme: str = "light") -> str:
    """Return a picture's colour as "#RRGGBB"."""
    if name in STROKES:
        return STROKES[name].dark if theme == "dark" else STROKES[name].light
    return THEMES[theme].get(name, name)
