import subprocess
import sys
import tomllib
import zipfile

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


def test_each_dependency_has_a_floor_and_a_pin_that_meets_it():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    lines = (ROOT / "constraints.txt").read_text(encoding="utf-8").splitlines()
    pins = {pin.name: pin for pin in (Requirement(line) for line in lines if not line.startswith("#"))}
    for needed in map(Requirement, project["dependencies"]):
        (floor,), (pin,) = needed.specifier, pins[needed.name].specifier
        assert floor.operator in (">=", "==")
        assert pin.version in needed.specifier
    assert all(pin.marker.evaluate({"python_version": "3.11"}) for pin in pins.values())
    assert not any(pin.marker.evaluate({"python_version": "3.99"}) for pin in pins.values())
