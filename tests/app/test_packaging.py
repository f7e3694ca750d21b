import os
import subprocess
import sys
import zipfile

from hatchling.builders.wheel import WheelBuilder

from bicut.samples import app_folder
from bicut.ui.navigation import PAGES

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
    script = "from bicut import samples; print(samples.app_folder(), len(samples.load('six-alphas').nodes))"
    found = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, text=True)
    assert found.strip() == f"{tmp_path / 'bicut' / '_app'} 8"


def test_a_kernel_runs_with_nowhere_to_keep_it(tmp_path):
    # A file where each cache folder should be blocks writing even for root.
    for blocked in ("__pycache__", "home"):
        (tmp_path / blocked).touch()
    (tmp_path / "probe.py").write_text(
        "from bicut.flow.jit import compiled\n@compiled\ndef double(x): return 2 * x\n"
        "print(double(21), double.stats.cache_path)"
    )
    homes = dict.fromkeys(
        ("HOME", "XDG_CACHE_HOME", "LOCALAPPDATA", "NUMBA_CACHE_DIR"), str(tmp_path / "home")
    )
    found = subprocess.check_output(
        [sys.executable, tmp_path / "probe.py"], env={**os.environ, **homes}, text=True
    )
    assert found.split() == ["42", "None"]
