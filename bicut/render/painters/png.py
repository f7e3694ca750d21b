"""An SVG drawing as PNG, in the fonts of this machine."""

import io
import re
import unicodedata
import warnings
from collections.abc import Callable, Iterable, Sequence

from bicut.render.theme import FONTS

Warn = Callable[[str], object]

# For one missing symbol resvg sets a whole line in another font, so start with those that have most.
_STYLE = (
    f"text {{ font-family: 'DejaVu Sans', 'Segoe UI Symbol', {FONTS}; font-stretch: semi-condensed }} "
    ".emoji { font-family: 'Apple Color Emoji', 'Segoe UI Emoji', 'Noto Color Emoji', 'DejaVu Sans' }"
)
_TEXT = re.compile(r"(<text\b[^>]*>)([^<]*)")
# resvg finds another font for a single emoji, but not for one made of several characters, such as a flag.
_JOINED_EMOJI = re.compile(
    "[\U0001f1e6-\U0001f1ff]{2}|[\u2600-\u27bf\U0001f300-\U0001faff]"
    "(?:[\ufe0f\U0001f3fb-\U0001f3ff\U000e0020-\U000e007f]|\u200d[\u2600-\u27bf\U0001f300-\U0001faff])+"
)
_IN_NO_FONT = "\u0378"
_CELL, _ACROSS = 32, 40  # of the sheet on which letters are tried


def to_png(drawing: str, warn: Warn = warnings.warn) -> bytes:
    """`warn` is told of letters that no font has, which come out as boxes."""
    missing = missing_letters("".join(text for _, text in _TEXT.findall(drawing)))
    if missing:
        some = " ".join(missing[:8]) + f" and {len(missing) - 8} more" * (len(missing) > 8)
        # On the same machine the letters of this message are boxes too.
        kinds = (
            unicodedata.name(c, "unknown").split()[0].title() if c.isalpha() else "symbols" for c in missing
        )
        some += f" ({', '.join(dict.fromkeys(kinds))})"
        warn(
            f"The machine that runs bicut has no font for {some}, so the PNG shows boxes there. Install one, "
            "such as Noto Sans CJK or Noto Color Emoji, or export SVG, which uses the reader's fonts."
        )
    # At a letter that no font has, resvg would give up on the rest of the line too.
    boxes = dict.fromkeys(map(ord, missing), "□")

    def mended(match: re.Match[str]) -> str:
        return match[1] + _JOINED_EMOJI.sub(r'<tspan class="emoji">\g<0></tspan>', match[2].translate(boxes))

    return _rendered(_TEXT.sub(mended, drawing), 2.5)


def missing_letters(text: Iterable[str]) -> list[str]:
    """Draw each letter, and see whether it looks like one that does not exist."""
    from PIL import Image

    unseen = ("Cf", "Mn", "Me", "Zs", "Zl", "Zp")
    letters = [c for c in dict.fromkeys(text) if not c.isascii() and unicodedata.category(c) not in unseen]
    if not letters:
        return []
    corners = [(_CELL * (at % _ACROSS), _CELL * (at // _ACROSS)) for at in range(len(letters) + 1)]
    sheet = Image.open(io.BytesIO(_rendered(_sheet([_IN_NO_FONT, *letters], corners), 1)))
    box, *drawn = (sheet.crop((x, y, x + _CELL, y + _CELL)).tobytes() for x, y in corners)
    return [letter for letter, pixels in zip(letters, drawn, strict=True) if pixels == box]


def _sheet(letters: Sequence[str], corners: Sequence[tuple[int, int]]) -> str:
    texts = "".join(
        f'<text x="{x + 8}" y="{y + 21}" font-size="12">{letter}</text>'
        for letter, (x, y) in zip(letters, corners, strict=True)
    )
    size = f'width="{_CELL * _ACROSS}" height="{corners[-1][1] + _CELL}"'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{texts}</svg>'


def _rendered(drawing: str, zoom: float) -> bytes:
    import resvg_py

    return bytes(resvg_py.svg_to_bytes(drawing, zoom=zoom, style_sheet=_STYLE))
