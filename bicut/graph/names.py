"""Long names made short enough for a sentence or a label, and still told apart."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator

LONGEST = 28
_WORD = re.compile(r".+?(?:[ ._/\\:,;|-]+|(?<=[a-z])(?=[A-Z])|$)")


def words(text: str) -> list[str]:
    """Split a name where it may be broken. Each piece keeps what follows it.

    >>> words("java.util.ArrayList of x")
    ['java.', 'util.', 'Array', 'List ', 'of ', 'x']
    """
    return _WORD.findall(text)


def short_names(names: Iterable[object]) -> list[str]:
    """Return each name whole, or cut at a word. No two come out alike.

    >>> short_names(["North American Free Trade Area", "org.example.graphs.flow.PushRelabel", 1, "1"])
    ['North American Free Trade…', '…graphs.flow.PushRelabel', '1', '1 (2)']
    """
    texts = [" ".join(str(name).split()) or "␣" for name in names]
    short = [text if len(text) <= LONGEST else "" for text in texts]
    taken = set(short)
    pending = {at: _cuts(text) for at, text in enumerate(texts) if not short[at]}
    while pending:
        offers = {at: next(cuts, "") for at, cuts in pending.items()}
        counts = Counter(offers.values())
        for at, offer in offers.items():
            if not offer or (counts[offer] == 1 and offer not in taken):
                short[at] = offer or next(_cuts(texts[at]))
                taken.add(short[at])
                del pending[at]
    seen: Counter[str] = Counter()
    for at, text in enumerate(short):
        seen[text] += 1
        if seen[text] > 1:
            while f"{text} ({seen[text]})" in taken:
                seen[text] += 1
            short[at] = f"{text} ({seen[text]})"
    return short


def _cuts(text: str) -> Iterator[str]:
    """Yield shortenings, the most natural first. Of a path or a dotted name the end tells most."""
    pieces = words(text)

    def start(room: int) -> str:
        return "".join(_within(pieces, room)).rstrip(" ._/\\:,;|-&(") or text[:room]

    def end(room: int) -> str:
        return "".join(_within(pieces[::-1], room)[::-1]) or text[-room:]

    sides = [f"{start(LONGEST)}…", f"…{end(LONGEST - 1)}"]
    yield sides[" " not in text]
    yield f"{start(LONGEST // 2)}…{end(LONGEST // 2)}"
    yield sides[" " in text]
    if len(text) <= 2 * LONGEST:
        yield text


def _within(pieces: list[str], room: int) -> list[str]:
    count = 0
    while count < len(pieces) and (room := room - len(pieces[count])) >= 0:
        count += 1
    return pieces[:count]
