"""The manual's examples run, and its links lead somewhere."""

import doctest
import re
import shlex
import shutil

import pytest

from bicut.cli import main
from bicut.examples.samples import app_folder

ROOT = app_folder()
DOCS = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(path, language):
    return re.findall(
        rf"^```{language}\n(.*?)^```", path.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE
    )


def with_blocks(language):
    return pytest.mark.parametrize(
        "path", [path for path in DOCS if blocks(path, language)], ids=lambda path: path.name
    )


@pytest.fixture(autouse=True)
def _scratch_folder(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "sample_graphs", tmp_path / "sample_graphs")
    monkeypatch.chdir(tmp_path)


@with_blocks("pycon")
def test_python_examples(path):
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks(path, "pycon")), {}, path.name, None, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert failed == 0 < attempted


@with_blocks("console")
def test_command_examples(path, capsys):
    for example in re.split(r"^\$ ", "".join(blocks(path, "console")), flags=re.MULTILINE)[1:]:
        command, _, expected = example.partition("\n")
        program, *arguments = shlex.split(command, comments=True)
        assert (program, main(arguments)) == ("bicut", 0)
        out, err = capsys.readouterr()
        fits = (
            doctest.OutputChecker().check_output(expected, text, doctest.ELLIPSIS)
            for text in (out, err + out)
        )
        assert not expected or any(fits), f"{command} printed\n{err}{out}"


@pytest.mark.parametrize("path", DOCS, ids=lambda path: path.name)
def test_links(path):
    prose = re.sub(r"`[^`]*`", "", path.read_text(encoding="utf-8"))
    targets = re.findall(r"\]\((?!https:|#)([^)#]+)", prose)
    assert [target for target in targets if not (path.parent / target).exists()] == []
