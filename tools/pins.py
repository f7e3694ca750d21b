"""Print constraints for pip: the `floors` of pyproject.toml, or the versions that are `installed`."""

import sys
import tomllib
from collections.abc import Iterator, Mapping
from importlib import metadata
from pathlib import Path

UNPINNED_FROM = "3.15"  # the first Python for which a pinned release has no wheel
# Numba has no wheel for an Intel Mac from 0.63 on, and 0.62 needs these releases of the other two.
INTEL_MAC = {"llvmlite": "0.45.1", "numba": "0.62.1", "numpy": "2.3.5"}
_ON_INTEL_MAC = 'sys_platform == "darwin" and platform_machine == "x86_64"'
_ELSEWHERE = '(sys_platform != "darwin" or platform_machine != "x86_64")'
PROJECT = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text(encoding="utf-8"))["project"]


def floors() -> Iterator[str]:
    for requirement in PROJECT["dependencies"]:
        yield requirement.replace(">=", "==")


def installed() -> Iterator[str]:
    """Pin what the project needs, and nothing else that the environment happens to hold."""
    from packaging.requirements import Requirement
    from packaging.utils import canonicalize_name

    todo = [(line, "") for line in (*PROJECT["dependencies"], *PROJECT["optional-dependencies"]["dev"])]
    versions: dict[str, str] = {}
    seen = set()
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
    yield from pins(versions)


def pins(versions: Mapping[str, str]) -> Iterator[str]:
    python = f'python_version < "{UNPINNED_FROM}"'
    for name, version in sorted(versions.items()):
        if name in INTEL_MAC:
            yield f"{name}=={version}; {python} and {_ELSEWHERE}"
            yield f"{name}=={INTEL_MAC[name]}; {python} and {_ON_INTEL_MAC}"
        else:
            yield f"{name}=={version}; {python}"


if __name__ == "__main__":
    print(*{"floors": floors, "installed": installed}[sys.argv[1]](), sep="\n")
