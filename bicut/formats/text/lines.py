"""The lines of a text that say something."""

from collections.abc import Iterator


def numbered_lines(text: str, comment_marks: str = "") -> Iterator[tuple[int, str]]:
    """Yield each line's number and its trimmed text, unless it is empty or a comment."""
    for number, line in enumerate(text.split("\n"), 1):
        if (line := line.strip()) and line[0] not in comment_marks:
            yield number, line
