"""What stands in a file, for a message."""

from collections.abc import Collection
from itertools import islice


def quoted(text: str) -> str:
    return repr(text if len(text) <= 40 else f"{text[:40]}…")


def quoted_list(names: Collection[str]) -> str:
    return ", ".join(map(quoted, islice(names, 8))) + (", …" if len(names) > 8 else "")
