import json
from dataclasses import replace

import pytest

from bicut.cli import main
from bicut.examples import samples
from bicut.graph.errors import BicutError
from bicut.site import build, folder


def contents(root):
    files = (path for path in root.rglob("*") if path.is_file() and path.name != folder.MANIFEST)
    return {path.relative_to(root).as_posix(): path.read_text() for path in files}


def test_a_second_run_replaces_its_own_files_and_keeps_all_others(tmp_path):
    folder.write(tmp_path, {"index.html": "old", "stories/gone.js": "old"})
    (tmp_path / "CNAME").write_text("mine")
    folder.write(tmp_path, {"index.html": "new"})
    assert contents(tmp_path) == {"index.html": "new", "CNAME": "mine"}
    with pytest.raises(BicutError, match="CNAME is in the way"):
        folder.write(tmp_path, {"index.html": "newer", "CNAME": "ours"})
    assert contents(tmp_path) == {"index.html": "new", "CNAME": "mine"}


@pytest.mark.parametrize("manifest", [None, "", "[]", '{"version": 99, "files": ["index.html"]}'])
def test_a_folder_that_it_did_not_make_is_refused(tmp_path, capsys, manifest):
    (tmp_path / "index.html").write_text("mine")
    if manifest is not None:
        (tmp_path / folder.MANIFEST).write_text(manifest)
    for target in (tmp_path, tmp_path / "index.html"):
        assert main(["site", str(target)]) == 2
        assert "did not make it" in capsys.readouterr().err
    assert contents(tmp_path) == {"index.html": "mine"}


def test_a_manifest_cannot_reach_out_of_its_folder(tmp_path):
    (tmp_path / "site").mkdir()
    (tmp_path / "other").write_text("mine")
    (tmp_path / "site" / folder.MANIFEST).write_text(json.dumps({"version": 1, "files": ["../other"]}))
    folder.write(tmp_path / "site", {"index.html": "new"})
    assert (tmp_path / "other").read_text() == "mine"


def test_no_file_has_a_name_that_windows_reserves():
    graphs = [replace(samples.load("two-nodes"), title=title) for title in ("CON", "com1")]
    files = build.site_files(graphs, ["two-nodes"], chapters=[], sheets=0)
    assert sum(name.startswith("pictures/") for name in files) == 3
    assert not {"con", "com1"} & {name.split("/")[-1].split(".")[0] for name in files}
