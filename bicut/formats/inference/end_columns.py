"""Which two columns hold the ends of the arcs: by the header, and because both draw on one set of names."""

import re
from collections.abc import Sequence
from itertools import combinations

from bicut.formats.inference import end_names
from bicut.formats.inference.end_names import SOURCE_WORDS, TARGET_WORDS, are_siblings, named_ends, role_pairs
from bicut.formats.inference.matrix_layout import find_two_mode
from bicut.formats.inference.weight_column import usual_weight
from bicut.formats.messages import quoted, quoted_list
from bicut.formats.raw_graph import RawGraph
from bicut.formats.table import Pair, Row, Table, is_counter, overlap
from bicut.formats.text.labels import find_position, id_column, label_column, name_key, place_columns
from bicut.formats.text.numbers import mostly_numeric
from bicut.graph.errors import BicutError

Guess = tuple[Pair, Pair | None]  # the likeliest pair, and one that may be meant instead

_MOMENT = re.compile(r"\d{1,4}([-/.])\d\d?\1\d{1,4}(?:[ T].*)?|\d\d?:\d\d.*")
_NAMELESS = ("", "index", "variable", "level0", "level1")
_NO_NAME = re.compile(r"[-+]?\d*[.,]\d*[1-9]\d*|true|false|yes|no", re.IGNORECASE)
_LINE = re.compile(  # as WKT, or as WKB in hexadecimal or in bytes
    r"(?i)(?:SRID=\d+;)?(?:MULTI)?LINESTRING ?[ZM]* ?\(|010[25]0000[0-9A-F]{70}|b.\\x01\\x0[25]\\x00\\x00"
)


def choose_ends(header: list[str], table: Table, known: Pair | None, raw: RawGraph) -> Pair:
    """The user's choice comes first, then what the format makes `known`, and then a guess."""
    choices, asked = raw.choices, (raw.options.source_column, raw.options.target_column)
    names, margin = choices.columns, raw.margin
    source, target = (None if one is None else find_position(one, names, "column", margin) for one in asked)
    if source is None or target is None:
        likely, other = (known, None) if known else _guess(_Columns(header, table))
        if not known and source is target:
            _doubt(header, table, likely, other, raw)
        source = likely[likely[0] == target] if source is None else source
        target = likely[likely[1] != source] if target is None else target
        if asked[1] is None and name_key(names[target]) == "weight":
            raise BicutError(f"there is no column of targets among {quoted_list(names)} (--target-column)")
    choices.source, choices.target = names[source], names[target]
    if source == target:
        raise BicutError(f"{quoted(names[source])} cannot be both the source and the target")
    raw.notes.append(f"Arcs run from {quoted(names[source])} to {quoted(names[target])}.")
    return source, target


def has_geometry(rows: Sequence[Row]) -> bool:
    return any(_LINE.match(cell) for _, cells in rows[:20] for cell in cells)


def _doubt(header: list[str], table: Table, ends: Pair, other: Pair | None, raw: RawGraph) -> None:
    """Other columns may be meant, or the table may hold no arcs at all."""
    if has_geometry(table) and not _Columns(header, table).are_plainly_ends(ends):
        raise BicutError(
            "this table has lines as WKT or WKB geometry, and no columns that name their ends. Export it as "
            "GeoJSON, whose lines are joined where they meet, or choose (--source-column, --target-column)"
        )
    if other:
        shown = (quoted(raw.choices.columns[at]) for at in (*ends, *other))
        text = "the ends were taken from {} and {}, but may be in {} and {}.".format(*shown)
        raw.doubt(text, "--source-column, --target-column")
    if not (header and table) or raw.options.format or named_ends(tuple(header)) or role_pairs(header):
        return
    tails, heads = (table.column(at).distinct for at in ends)
    place, key, label = place_columns(names := tuple(header)), id_column(names), label_column(names)
    is_keyed = len(tails) == len(table) and tails.isdisjoint(heads)
    is_placed = place and (key, label) != (None, None) and (is_keyed or set(ends) & set(place[:2]))
    if is_placed or (is_keyed and key is not None and label in ends):
        raw.doubt("this seems to be a table of nodes (--node-table), and not of arcs.", "--format edgelist")
    elif sum("0" in column.sample for column in table.columns) > 2 and find_two_mode(table, asked=False):
        raw.doubt("this seems to be a matrix that lacks the labels of its rows.", "--format edgelist")


def _guess(columns: "_Columns") -> Guess:
    if (named := named_ends(tuple(columns.header))) and not columns.is_period(named):
        return named, None
    first = columns.first_two()
    if columns.width <= 2 and not columns.header:
        return first, None
    ends, other = (
        _by_role(columns, first)
        or _by_shared_names(columns, first)
        or _by_shared_numbers(columns, first)
        or (named or first, None if named else _other_words(columns, first))
    )
    # An index or a melted heading has no name of its own, so the other column tells which end is which.
    one, two = (name_key(columns.name(at)) for at in ends)
    is_turned = (one in _NAMELESS and two in SOURCE_WORDS) or (two in _NAMELESS and one in TARGET_WORDS)
    return ends[::-1] if is_turned else ends, other


class _Columns:
    """What the guesses need to know about a table's columns."""

    def __init__(self, header: list[str], table: Table) -> None:
        self.header, self.table = header, table
        self.width = min(max(len(header), len(table.columns), 2), end_names.MOST_COLUMNS)

    def name(self, at: int) -> str:
        return self.header[at] if at < len(self.header) else ""

    def sample(self, at: int) -> list[str]:
        return self.table.column(at).sample

    def is_text(self, *columns: int) -> bool:
        return not any(mostly_numeric(self.sample(at)) for at in columns)

    def is_counter(self, at: int) -> bool:
        return len(self.table) > 3 and is_counter(self.sample(at))

    def is_id_or_constant(self, at: int) -> bool:
        return self.is_id(at) or len(self.table.column(at).distinct) == 1

    def is_id(self, at: int) -> bool:
        return len(self.table.column(at).distinct) == len(self.table)

    def may_follow_ids(self, pair: Pair) -> bool:
        tails, heads = map(self.sample, pair)
        loops = sum(tail == head for tail, head in zip(tails, heads, strict=False))
        before = (self.is_id_or_constant(at) or self.is_text(at) for at in range(pair[0]))
        return 10 * loops <= len(tails) and all(before)

    def may_be_end(self, at: int) -> bool:
        sample = self.sample(at)
        odd = sum(bool(_MOMENT.fullmatch(cell) or _NO_NAME.fullmatch(cell)) for cell in sample)
        return 2 * odd < len(sample) and not usual_weight([self.name(at)]) and sample[0][0] != "{"

    def are_plainly_ends(self, pair: Pair) -> bool:
        if pair == named_ends(tuple(self.header)) or are_siblings(*map(self.name, pair)):
            return True
        return self.shared(pair) >= 0.3 and (self.is_text(*pair) or pair in role_pairs(self.header))

    def is_period(self, pair: Pair) -> bool:
        """Tell whether a start and an end say when an arc holds."""
        if self.width < 4:
            return False
        if name_key(self.name(pair[0])) == "start" and not self.is_text(pair[0]):
            return len(role_pairs(self.header)) > 1 or not self.shared(pair)
        return all(self.sample(at) and all(map(_MOMENT.fullmatch, self.sample(at))) for at in pair)

    def shared(self, pair: Pair) -> float:
        """Return how far two columns have the same names. A column and its copy do not count."""
        if self.sample(pair[0]) == self.sample(pair[1]):
            return 0
        return overlap(*map(self._names, pair))

    def nodes(self, pair: Pair) -> int:
        return len(self._names(pair[0]) | self._names(pair[1]))

    def pairs(self, *, text: bool) -> list[Pair]:
        usable = [at for at in range(self.width) if self.may_be_end(at) and self.is_text(at) == text]
        return list(combinations(usable, 2))

    def first_two(self) -> Pair:
        """Return the first two columns that are not row ids or weights."""

        def is_unlikely(at: int) -> bool:
            if at >= len(self.header):
                return not self.sample(at)
            return end_names.is_bookkeeping(self.header[at]) or bool(usual_weight([self.header[at]]))

        source, target = sorted(sorted(range(self.width), key=is_unlikely)[:2])
        return source, target

    def _names(self, at: int) -> set[str]:
        names = self.table.column(at).distinct
        is_float = all(cell.endswith(".0") for cell in self.sample(at))
        return {name.removesuffix(".0") for name in names} if is_float else names


def _by_role(columns: _Columns, first: Pair) -> Guess | None:
    """Of pairs such as origin_city and origin_state, the one with the most nodes tells the most."""
    pairs = [pair for pair in role_pairs(columns.header) if all(map(columns.may_be_end, pair))]
    if not pairs:
        return None
    linked = [pair for pair in pairs if columns.shared(pair)]
    best = max(linked or pairs, key=lambda pair: (columns.nodes(pair), columns.is_text(*pair)))
    if not linked and any(map(columns.shared, columns.pairs(text=True))):
        return None
    # In a, b, source_degree, target_degree the roles only describe the ends.
    is_first_apart = all(map(columns.may_be_end, first)) and not set(first) & set(best)
    if (
        is_first_apart
        and set(first) not in map(set, pairs)
        and columns.shared(first) >= 0.3
        and not columns.is_counter(first[0])
        and columns.nodes(first) >= columns.nodes(best)
        and (columns.is_text(*first) or not columns.is_text(*best))
    ):
        return first, None if columns.is_text(*first) or are_siblings(*map(columns.name, first)) else best
    return best, next((pair for pair in linked if columns.nodes(pair) != columns.nodes(best)), None)


def _by_shared_names(columns: _Columns, first: Pair) -> Guess | None:
    own = columns.shared(first)
    scores = {pair: columns.shared(pair) for pair in columns.pairs(text=True) if pair != first}
    rivals = sorted((pair for pair in scores if scores[pair]), key=lambda pair: -scores[pair])
    if not rivals:
        return None
    best = rivals[0]
    if own and not columns.is_counter(first[0]):
        if not set(best) & set(first):
            return first, None
        if scores[best] > 2 * own:
            return best, first
        return first, best if scores[best] >= 0.8 * own else None
    if len(rivals) > 1 and scores[rivals[1]] >= 0.8 * scores[best]:
        return best, rivals[1]
    # The first two may be the sides of a two-mode graph.
    may_be_meant = not set(best) & set(first) and not any(map(columns.is_id_or_constant, first))
    return best, first if may_be_meant and columns.is_text(*first) else None


def _by_shared_numbers(columns: _Columns, first: Pair) -> Guess | None:
    """Small weights look like numbered nodes, so shared numbers count for less than shared names."""
    pairs = [pair for pair in columns.pairs(text=False) if first[0] not in pair]
    if not pairs or are_siblings(*map(columns.name, first)):
        return None
    own, numbers_rows = columns.shared(first), columns.is_counter(first[0])
    if own and not numbers_rows:
        return None
    for pair in pairs:
        if are_siblings(*map(columns.name, pair)) and columns.shared(pair):
            may_be_meant = columns.is_text(*first) and not columns.is_id_or_constant(first[0])
            return pair, first if may_be_meant else None
    # Only an id or a constant may stand before the ends, and few arcs are loops.
    pairs = [pair for pair in pairs if columns.may_follow_ids(pair)]
    if not pairs or len(columns.table) < 4 or columns.is_text(*first):
        return None
    best = max(pairs, key=columns.shared)
    if columns.shared(best) < max(0.6, own + 0.2):
        return None
    has_weights = any(not columns.is_text(at) for at in range(best[1] + 1, columns.width))
    if (has_weights and (columns.is_id(first[0]) or columns.header)) or (not own and columns.is_id(first[0])):
        return best, first
    return (first, best) if numbers_rows and columns.shared(best) >= 0.75 else None


def _other_words(columns: _Columns, first: Pair) -> Pair | None:
    """If the first two columns share no name, other words before the numbers may be the ends as well."""
    later = range(first[1] + 1, columns.width)
    numbers = next((at for at in later if not columns.is_text(at)), columns.width)
    others = (pair for pair in columns.pairs(text=True) if pair != first and pair[1] < numbers)
    other = next((pair for pair in others if all(len(set(columns.sample(at))) > 1 for at in pair)), None)
    return None if other is None or columns.shared(first) else other
