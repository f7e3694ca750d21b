"""What headers call the two ends of an arc."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import product

from bicut.formats.text.labels import name_key, words_of

_ENDS = (
    *("source/target", "from/to", "src/dst", "src/dest", "src/tgt", "src/trg", "source/destination"),
    *("source/dest", "source/sink", "origin/destination", "origin/dest", "orig/dest", "tail/head"),
    *("sender/receiver", "sender/recipient", "ego/alter", "start/end", "parent/child", "pre/post"),
    *("node1/node2", "vertex1/vertex2", "nodea/nodeb"),
    *("quelle/ziel", "von/nach", "source/cible", "origen/destino", "origem/destino"),
)
# These are too likely to be nodes, or to mean something else, to be trusted without the values.
_ROLES = (
    *("exporter/importer", "exporting/importing", "export/import", "exp/imp", "reporter/partner"),
    *("supplier/customer", "seller/buyer", "payer/payee", "lender/borrower", "donor/recipient"),
    *("caller/callee", "citing/cited", "follower/followee", "follower/followed", "sending/receiving"),
    *("pickup/dropoff", "pu/do", "departure/arrival", "dep/arr", "home/work", "residence/workplace"),
    *("init/term", "o/d", "fnode/tnode", "upstream/downstream", "predecessor/successor", "begin/finish"),
    *("presynaptic/postsynaptic", "regulator/target", "subject/object"),
    *("origine/destinazione", "départ/arrivée", "van/naar"),
)
SOURCE_WORDS, TARGET_WORDS = (frozenset(pair.split("/")[end] for pair in (*_ENDS, *_ROLES)) for end in (0, 1))
_AFFIX = re.compile(r"^(?:node|vertex)(?=\D\D)|(?<=\D\D)(?:node|vertex)?(?:id|name)?$")
_TIME_OR_PLACE = re.compile(
    r"(?:date)?time(?:stamp)?|date|year|month|day|hour|ts|lat(?:itude)?|lng|lon(?:g|gitude)?"
)
_BOOKKEEPING = re.compile(
    r"|id|key|index|n[or]|row|label|timeset|(?:edge|row|link|arc|object|su|f|e)id|link|edge|arc|unnamed\d+"
)
_NO_AMOUNT = re.compile(r"\b((id|code|zip|year|date|since)$|(lat(itude)?|lng|lon(gitude)?|timestamp)\b)")
MOST_COLUMNS = 60  # that are weighed against each other as ends


@lru_cache(maxsize=64)  # asked of each link in a JSON file
def named_ends(header: tuple[str, ...]) -> tuple[int, int] | None:
    """Return the columns that the header plainly calls source and target."""
    keys = [name_key(cell) for cell in header]
    for names in (keys, [_AFFIX.sub("", key) for key in keys]):
        for source, target in (pair.split("/") for pair in _ENDS):
            if source in names and target in names:
                return names.index(source), names.index(target)
    return None


def role_pairs(header: Sequence[str]) -> list[tuple[int, int]]:
    """Return the pairs of columns whose names suggest two ends. Those that agree in the rest are preferred.

    >>> role_pairs(["start_time", "end_time", "EndStation", "StartStation"])
    [(3, 2)]
    """
    sources, targets = (
        [(at, rests) for at, name in enumerate(header[:MOST_COLUMNS]) if (rests := _rests(name, roles))]
        for roles in (SOURCE_WORDS, TARGET_WORDS)
    )
    pairs = [(s, t, bool(a & b)) for (s, a), (t, b) in product(sources, targets) if s != t]
    agreeing = [(s, t) for s, t, agree in pairs if agree]
    plain = ((s, t) for s, t, _ in pairs if has_role(header[s], SOURCE_WORDS))
    return agreeing or [(s, t) for s, t in plain if has_role(header[t], TARGET_WORDS)]


def has_role(name: str, roles: frozenset[str]) -> bool:
    return any(word in roles and len(word) > 1 for word in words_of(name))


def are_siblings(one: str, other: str) -> bool:
    """Tell whether two columns are named like gene1 and gene2, or A and B."""
    first, second = name_key(one), name_key(other)
    if (first[-1:] + second[-1:]) in ("12", "ab", "uv", "ij", "xy") and first[:-1] == second[:-1]:
        return True
    return first != second and second in (first.replace("1", "2"), re.sub(r"^a(?=\d)", "b", first))


def is_bookkeeping(name: str) -> bool:
    """Tell whether a column numbers or dates the rows."""
    key = name_key(name)
    return bool(_BOOKKEEPING.fullmatch(key) or _TIME_OR_PLACE.fullmatch(key))


def is_no_amount(name: str) -> bool:
    """Tell whether a column's numbers are ids, dates or coordinates. A travel time is an amount."""
    return is_bookkeeping(name) or _NO_AMOUNT.search(" ".join(words_of(name))) is not None


def _rests(name: str, roles: frozenset[str]) -> set[str]:
    """Return what is left of a name without a word for the role, which may be joined to the rest."""
    words, key = words_of(name[:100]), name_key(name[:100])
    if any(map(_TIME_OR_PLACE.fullmatch, words)):
        return set()
    rests = {"".join(words[:at] + words[at + 1 :]) for at, word in enumerate(words) if word in roles}
    for role in roles:
        if len(role) > 1 and (key.startswith(role) or key.endswith(role)):
            rests.add(key.removeprefix(role) if key.startswith(role) else key.removesuffix(role))
    return {rest for rest in rests if not _TIME_OR_PLACE.fullmatch(rest)}
