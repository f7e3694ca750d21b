"""Long names made short enough for a sentence or a label, and still told apart."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import groupby

LONGEST = 28
_BREAKS = " ._/\\:,;|-"
# Cyrillic and Greek letters, and the Latin ones that they look like.
_TWINS = str.maketrans("АВЕКМНОРСТХаеорсухіΑΒΕΖΗΙΚΜΝΟΡΤΥΧο", "ABEKMHOPCTXaeopcyxiABEZHIKMNOPTYXo")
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
    texts = [" ".join(str(name).split()) for name in names]
    texts = [text if _look(text).strip() else "␣" for text in texts]
    long = sorted({text for text in texts if len(text) > LONGEST})
    taken = {_look(text) for text in texts if len(text) <= LONGEST}
    short = _shortened(long, taken)
    labels = [short.get(text, text) for text in texts]
    seen: Counter[str] = Counter()
    for at, label in enumerate(labels):
        look = _look(label)
        seen[look] += 1
        if seen[look] > 1:
            while f"{look} ({seen[look]})" in taken:
                seen[look] += 1
            labels[at] = f"{label} ({seen[look]})"
    return labels


def _look(text: str) -> str:
    """Return the same for texts that the eye cannot tell apart."""
    if text.isascii():
        return text
    letters = (c for c in unicodedata.normalize("NFD", text) if unicodedata.category(c) != "Cf")
    return "".join(letters).translate(_TWINS)


def _shortened(texts: list[str], taken: set[str]) -> dict[str, str]:
    """Give each text the first of its cuts that is its alone, or else the parts that set it apart."""
    cuts, short = {text: _cuts(text) for text in texts}, {}
    for turn in range(3):
        offers = {text: _look(cuts[text][turn]) for text in texts if text not in short}
        counts = Counter(offers.values())
        for text, look in offers.items():
            if counts[look] == 1 and look not in taken:
                short[text] = cuts[text][turn]
                taken.add(look)
    alike = defaultdict(list)
    for text in texts:
        alike[cuts[text][0]].append(text)
    for group in alike.values():
        if any(text not in short for text in group):
            for text, spans in _differences(group).items():
                short.setdefault(text, _with_context(text, spans))
                taken.add(_look(short[text]))
    return short


def _cuts(text: str) -> tuple[str, str, str]:
    """Return shortenings, the most natural first. Of a path or a dotted name the end tells most."""
    sides = [f"{_start(text, LONGEST)}…", f"…{_end(text, LONGEST - 1)}"]
    return (
        sides[" " not in text],
        f"{_start(text, LONGEST // 2)}…{_end(text, LONGEST // 2)}",
        sides[" " in text],
    )


def _differences(texts: list[str]) -> dict[str, list[range]]:
    """Return for each text the words at which, read from the start, it parts from the others."""
    spans: dict[str, list[range]] = {text: [] for text in texts}
    for group in (groups := [texts]):
        if len(group) > 1:
            first, last, branches = min(group), max(group), defaultdict(list)
            at = next((i for i, letter in enumerate(first) if letter != last[i]), len(first))
            for text in group:
                spans[text].append(span := _word_at(text, at))
                branches[span.start, text[span.start : span.stop]].append(text)
            groups += branches.values()
    return spans


def _word_at(text: str, at: int) -> range:
    """Of a very long word only the letters round that place count."""
    word = next((match for match in _WORD.finditer(text) if at < match.end()), None)
    if word is None:
        return range(at, at)
    stop = max(word.start() + len(word[0].rstrip(_BREAKS)), at + 1)
    return (
        range(word.start(), stop)
        if stop - word.start() <= 16
        else range(max(word.start(), at - 4), min(stop, at + 6))
    )


def _with_context(text: str, spans: list[range]) -> str:
    """Write some parts of a text, and as much of its telling side as then fits."""
    kept = {at for span in spans for at in span}
    room = max(LONGEST - len(kept) - len(spans) - 1, 10)
    kept |= (
        {*range(len(_start(text, room)))}
        if " " in text
        else {*range(len(text) - len(_end(text, room)), len(text))}
    )
    runs = (
        (shown, "".join(text[at] for at in run))
        for shown, run in groupby(range(len(text)), kept.__contains__)
    )
    return "".join(run if shown or len(run) == 1 else "…" for shown, run in runs)


def _start(text: str, room: int) -> str:
    return "".join(_within(words(text), room)).rstrip(f"{_BREAKS}&(") or text[:room]


def _end(text: str, room: int) -> str:
    return "".join(_within(words(text)[::-1], room)[::-1]) or text[-room:]


def _within(pieces: list[str], room: int) -> list[str]:
    count = 0
    while count < len(pieces) and (room := room - len(pieces[count])) >= 0:
        count += 1
    return pieces[:count]
