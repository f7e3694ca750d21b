"""Text measured and wrapped with no font at hand.

Every painter uses Helvetica or a font with its metrics (Arial, Liberation Sans), whose widths are below.
"""

import unicodedata
from functools import lru_cache
from typing import Any

from bicut.graph.names import words
from bicut.render.scene import LINE_HEIGHT, Tag

_REGULAR = {
    0.23: "'ijl", 0.28: " !,./:;I[\\]ft|′·", 0.36: '"()-`r{}', 0.5: "*^Jcksvxyz",
    0.56: "#$0123456789?L_abdeghnopqu", 0.61: "+<=>~FTZ×−", 0.67: "&ABEKPSVXY", 0.73: "CDHNRUw",
    0.78: "GOQ", 0.89: "Mm%",
}  # fmt: skip
_BOLD = {
    0.28: "' ,./I\\ijl|′", 0.34: "!()-:;[]`ft·", 0.39: "*r{}", 0.56: '"z#$0123456789J_aceksvxy',
    0.61: "+<=>^~?FLTZbdghnopqu×−", 0.67: "EPSVXY", 0.73: "&ABCDHKNRU", 0.78: "GOQw", 0.89: "M%m",
}  # fmt: skip
_WIDTHS = [{c: width for width, letters in table.items() for c in letters} for table in (_REGULAR, _BOLD)]


@lru_cache(maxsize=1 << 15)
def text_width(text: str, size: float, bold: bool = False) -> float:
    """Return the width of one line, erring on the wide side."""
    known = _WIDTHS[bold]
    return 1.02 * size * sum(known.get(c) or _guessed(c, bold) for c in unicodedata.normalize("NFD", text))


def _guessed(c: str, bold: bool) -> float:
    if unicodedata.combining(c) or "\u1160" <= c <= "\u11ff":  # accents, and the ends of Korean syllables
        return 0
    if unicodedata.decomposition(c).startswith(("<sub>", "<super>")):
        return 0.46
    if c >= "\U0001f000" or unicodedata.category(c) == "So":
        return 1.3
    if c.islower() and c < "\u0530":
        return 0.85 if c in "æœωφψжмфшщыю" else 0.68 if bold else 0.62
    return 0.85 if unicodedata.category(c) == "Sm" and c not in "→←" else 1.02


@lru_cache(maxsize=1 << 13)
def wrapped(text: str, size: float, room: float, bold: bool = False) -> tuple[str, ...]:
    """Break a name into lines at its words. A word is broken only if it is far wider than a line."""
    lines = [""]
    for word in words(text):
        for piece in [word] if text_width(word, size, bold) < 1.7 * room else word:
            if lines[-1] and text_width((lines[-1] + piece).rstrip(), size, bold) > room:
                lines.append("")
            lines[-1] += piece
    return tuple(line.strip() for line in lines)


def tag(text: str, size: float, x: float = 0, y: float = 0, *, pad: float = 1, **look: Any) -> Tag:
    """Return a tag with the box that its text needs."""
    lines, bold = text.split("\n"), look.get("bold", False)
    width = max(text_width(line, size, bold) for line in lines) + 2 * pad
    height = LINE_HEIGHT * size * len(lines) + 0.7 * pad
    return Tag(
        text,
        round(x, 1),
        round(y, 1),
        round(max(width, height * (pad > 2)), 1),
        round(height, 1),
        size,
        **look,
    )
