"""An arc's attributes as Python or JSON prints a dictionary."""

import re

_PIECE = re.compile(r"""'(?:[^'\\]|\\.)*+'|"(?:[^"\\]|\\.)*+"|[(\[{]|[)\]}]|[,:]""")


def attributes_in(text: str) -> dict[str, str]:
    """Return the text of each value. Nothing is evaluated.

    >>> attributes_in("{'via': {'weight': 1}, 'weight': Fraction(1, 3), 'note': 'a, b'}")
    {'via': "{'weight': 1}", 'weight': 'Fraction(1, 3)', 'note': 'a, b'}
    """
    found = {}
    depth, start, key = 0, 1, ""
    for piece in _PIECE.finditer(text):
        mark = piece[0]
        if depth == 1 and mark in (":", ",", "}") and not (mark == ":" and key):
            part, start = text[start : piece.start()].strip().strip("'\""), piece.end()
            if mark != ":" and key and part not in ("None", "null"):
                found[key] = part
            key = part if mark == ":" else ""
        depth += (mark in "([{") - (mark in ")]}")
    return found
