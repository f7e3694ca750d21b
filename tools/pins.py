"""Print constraints for pip: the `floors` of pyproject.toml, or the versions that are `installed`."""

import sys
import tomllib
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path

UNPINNED_FROM = "3.15"  # the first Python for which a pinned release has no wheel
PROJECT = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text(encoding="utf-8"))["project"]


def floors() -> Iterator[str]:
    for requirement in PROJECT["dependencies"]:
        yield requirement.replace(">=", "==")


def installed() -> Iterator[str]:
    """Pin what the project needs, and nothing else that the environment happens to hold."""
    from packaging.requirements import Requirement
    from packaging.utils import canonicalize_name

    todo = [(line, "") for line in (*PROJECT["dependencies"], *PROJECT["optional-dependencies"]["dev"])]
    versions, seen = {}, set()
    while todo:
        line, extra = entry = todo.pop()
        needed = Requirement(line)
        if entry in seen or (needed.marker and not needed.marker.evaluate({"extra": extra})):
            continue
        seen.add(entry)
        found = metadata.distribution(needed.name)
        versions[canonicalize_name(needed.name)] = found.version
        todo += [(line, extra) for line in found.requires or () for extra in ("", *needed.extras)]
    yield "# Versions on which the tests pass, written by `make constraints`."
    yield "# A Python that is newer than these releases has no builds of them, so there pip chooses freely."
    for name, version in sorted(versions.items()):
        yield f'{name}=={version}; python_version < "{UNPINNED_FROM}"'


if __name__ == "__main__":
    print(*{"floors": floors, "installed": installed}[sys.argv[1]](), sep="\n")
