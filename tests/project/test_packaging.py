import runpy
import subprocess
import sys
import tomllib
import zipfile

import pytest
from hatchling.builders.wheel import WheelBuilder
from packaging.requirements import Requirement

from bicut.examples.samples import app_folder
from bicut.ui.frame.navigation import PAGES

ROOT = app_folder()


def test_the_wheel_holds_the_whole_app(tmp_path):
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(tmp_path)
    assets = [
        path.relative_to(ROOT) for suffix in ("js", "css") for path in (ROOT / "bicut").rglob(f"*.{suffix}")
    ]
    shipped = [*assets, *(f"bicut/_app/{name}" for name in (*PAGES.values(), ".streamlit/config.toml"))]
    assert [path for path in shipped if not (tmp_path / path).is_file()] == []
    script = "from bicut.examples.samples import *; print(app_folder(), len(load('six-alphas').nodes))"
    found = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, text=True)
    assert found.strip() == f"{tmp_path / 'bicut' / '_app'} 8"


def pinned():
    lines = (ROOT / "constraints.txt").read_text(encoding="utf-8").splitlines()
    return [line for line in lines if not line.startswith("#")]


def pins_on(platform, machine, python="3.11"):
    where = {"sys_platform": platform, "platform_machine": machine, "python_version": python}
    pins = [pin for pin in map(Requirement, pinned()) if pin.marker.evaluate(where)]
    versions = {pin.name: next(iter(pin.specifier)).version for pin in pins}
    assert len(versions) == len(pins)
    return versions


@pytest.mark.parametrize(
    ("platform", "machine"),
    [("linux", "x86_64"), ("win32", "AMD64"), ("darwin", "arm64"), ("darwin", "x86_64")],
)
def test_each_dependency_has_a_floor_and_a_pin_that_meets_it(platform, machine):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    pins = pins_on(platform, machine)
    for needed in map(Requirement, project["dependencies"]):
        if not needed.marker:
            (floor,) = needed.specifier
            assert floor.operator in (">=", "==")
        if not needed.marker or needed.marker.evaluate(
            {"sys_platform": platform, "platform_machine": machine}
        ):
            assert pins[needed.name] in needed.specifier
    assert not pins_on(platform, machine, python="3.99")


def test_pinning_again_keeps_the_markers():
    write = runpy.run_path(str(ROOT / "tools" / "pins.py"))["pins"]
    assert sorted(write(pins_on("linux", "x86_64"))) == sorted(pinned())
