"""What marks a row or a column of totals: its label, and that it adds up."""

import math
import re
from collections.abc import Iterable

_TOTAL = re.compile(
    r"(?:.*\W)?(?:(?:sub|row|col)?totals?|totale?|totaal|gesamt\w*|insgesamt|summe|somme|suma|итого?|всего)"
    r"(?:\W.*)?|\W*(?:all|(?:row|col|column)?\W?sums?|margins?|overall|σ|∑|合计|总计|合計)\W*",
    re.IGNORECASE,
)


def is_total_label(label: str) -> bool:
    return len(label) < 200 and _TOTAL.fullmatch(label) is not None


def adds_up(total: str, parts: Iterable[str]) -> bool:
    """Allow for parts that were rounded, and for either decimal mark."""
    cells = list(parts)
    return any(
        math.isclose(_amount(total, group), sum(_amount(cell, group) for cell in cells), rel_tol=1e-3)
        for group in ",."
    )


def _amount(cell: str, group: str) -> float:
    try:
        amount = float(cell.replace(group, "").replace(" ", "").replace(",", "."))
    except ValueError:
        return 0
    return amount if math.isfinite(amount) else 0
