"""Writing the site's folder. It lists its own files, and no other file is ever replaced or removed."""

import json
from collections.abc import Mapping
from pathlib import Path

from bicut.graph.errors import BicutError

MANIFEST = ".bicut-site.json"
_VERSION = 1


def own_files(folder: Path) -> list[str]:
    """Return the files that an earlier run wrote. Refuse a folder that holds something else."""
    try:
        if not folder.exists() or not any(folder.iterdir()):
            return []
        manifest = json.loads((folder / MANIFEST).read_text(encoding="utf-8"))
        if manifest["version"] == _VERSION:
            return [
                name
                for name in manifest["files"]
                if (folder / name).resolve().is_relative_to(folder.resolve())
            ]
    except (FileNotFoundError, NotADirectoryError, ValueError, KeyError, TypeError):
        pass
    except OSError as error:
        raise BicutError(f"Cannot read {folder}: {error.strerror}.") from None
    raise BicutError(f"{folder} exists, and bicut site did not make it. Name a new or an empty folder.")


def write(folder: Path, files: Mapping[str, str]) -> None:
    earlier = own_files(folder)
    for name in files:
        if name not in earlier and ((folder / name).exists() or (folder / name).is_symlink()):
            raise BicutError(f"{folder / name} is in the way, and bicut site did not make it. Move it first.")

    def record(names: list[str]) -> None:
        (folder / MANIFEST).write_text(
            json.dumps({"version": _VERSION, "files": sorted(set(names))}), "utf-8"
        )

    try:
        folder.mkdir(parents=True, exist_ok=True)
        record([*earlier, *files])  # first, so that a run that is cut short can be repeated
        for name, text in files.items():
            (folder / name).parent.mkdir(exist_ok=True)
            (folder / name).write_text(text, encoding="utf-8")
        for name in set(earlier) - set(files):
            (folder / name).unlink(missing_ok=True)
        record(list(files))
    except OSError as error:
        raise BicutError(f"Cannot write {error.filename or folder}: {error.strerror}.") from None
