"""Which column or attribute holds the weights."""

from collections.abc import Collection

from bicut.formats.inference.end_names import SOURCE_WORDS, TARGET_WORDS, is_no_amount, role_pairs
from bicut.formats.messages import quoted_list
from bicut.formats.raw_graph import Links, RawGraph
from bicut.formats.table import Column, is_counter
from bicut.formats.text.labels import find_position, last_key, name_key
from bicut.formats.text.numbers import is_numeric, mostly_numeric
from bicut.graph.errors import BicutError

WEIGHT_NAMES = (
    *("weight", "weights", "edgeweight", "wt", "w", "capacity", "cap", "value", "count", "cost"),
    *("gewicht", "poids", "peso", "вес", "权重"),
)
# In a drawing, numbers written on the arcs are their weights.
_DRAWN = dict.fromkeys(("dot", "gml", "tgf", "leda"), "label") | {"graphml": "drawn label"}


def usual_weight(names: Collection[str]) -> str | None:
    by_key = {name_key(name): name for name in reversed(list(names))}
    longer = [name for name in reversed(by_key) if name.startswith("weight") and name != "weighted"]
    return next((by_key[name] for name in (*WEIGHT_NAMES, *longer) if name in by_key), None)


def amounts(header: list[str], columns: dict[str, Column[str]], first_end: int) -> list[str]:
    """Return the columns of a table with a header whose numbers are not ids, dates or facts about an end."""
    of_ends = {at for pair in role_pairs(header) for at in pair}

    def is_amount(at: int, name: str, column: Column[str]) -> bool:
        sample = column.sample
        is_id = len(column) > 2 and (is_counter(sample) or len(set(sample)) == 1)
        if at in of_ends or (at < first_end and (not header[at] or is_id)):
            return False
        return mostly_numeric(sample) and not is_no_amount(name) and (len(column) < 2 or set(sample) != {"0"})

    return [name for at, (name, column) in enumerate(columns.items()) if is_amount(at, name, column)]


def weight_name(links: Links, raw: RawGraph) -> str | None:
    options, choices, possible = raw.options, raw.choices, raw.possible_weights
    samples = {name: column.sample for name, column in links.values.items()}
    samples |= {name: [text] for name, text in raw.defaults.items() if name not in samples}
    numeric = [name for name, sample in samples.items() if mostly_numeric(sample)]
    drawn = _DRAWN.get(raw.format, "")
    if drawn in links.values and all(map(is_numeric, links.values[drawn].distinct)):
        possible = [drawn]
    # Such as properties.weight, but not the weight of an end.
    nested = {last_key(one): one for one in numeric if one.split(".")[0] not in SOURCE_WORDS | TARGET_WORDS}
    name = usual_weight(samples) or nested.get(usual_weight(nested) or "")
    name = name or (possible[0] if len(possible) == 1 else None)
    choices.weights = tuple(dict.fromkeys([name, *numeric] if name else numeric))
    if options.unweighted:
        raw.notes.append("Each listed arc weighs 1, as asked.")
        zeros = links.values[name].where(("0", "0.0").__contains__).sum() if name in links.values else 0
        raw.count(f"Rows that count as arcs although {name!r} is 0", int(zeros))
        return None
    offer = "To use one of {}, choose it as the weight (--weight)."
    if options.weight is not None:
        known = list(dict.fromkeys([*choices.columns, *samples]))
        name = known[find_position(options.weight, known, "column or attribute", raw.margin)]
        if name in (choices.source, choices.target):
            raise BicutError(f"{name!r} cannot hold both the nodes and the weights")
    elif name is None and possible:
        offer = offer.format(quoted_list(possible))
        raw.doubt(f"several columns may hold the weights, so each arc weighs 1. {offer}")
    elif name is None and len(links.places):
        offer = f" {offer.format(quoted_list(numeric))}" if numeric else ""
        raw.notes.append(f"No weights were found, so each arc weighs 1.{offer}")
    if unused := [one for one in links.values if one != name and one in choices.columns]:
        raw.notes.append(f"Columns not used: {quoted_list(unused)}.")
    return name
