"""The manual's examples run, and its links lead somewhere."""

import doctest
import re
import shlex
import shutil

import pytest

from bicut.cli import main
from bicut.examples.samples import app_folder
from bicut.story.glossary import IN_FIGURE_1, as_markdown

ROOT = app_folder()
DOCS = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))]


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


def prose_of(path):
    return re.sub(r"^```.*?^```", "", path.read_text(encoding="utf-8"), flags=re.DOTALL | re.MULTILINE)


def anchors(path):
    headings = re.findall(r"^#+ (.*)", prose_of(path), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("path", DOCS, ids=lambda path: path.name)
def test_links(path):
    links = re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", re.sub(r"`[^`]*`", "", prose_of(path)))
    for file, anchor in links:
        target = path.parent / file if file else path
        assert target.exists()
        assert not anchor or anchor in anchors(target)


def test_the_readme_lists_every_page():
    listed = set(re.findall(r"\(docs/(\w+\.md)\)", prose_of(ROOT / "README.md")))
    assert listed == {path.name for path in (ROOT / "docs").glob("*.md")}


@pytest.mark.parametrize("name", ["CONTRIBUTING.md", "docs/architecture.md"])
def test_the_files_that_a_guide_to_the_code_names_exist(name):
    paths = re.findall(r"`([\w.]+/[\w./]*)`", prose_of(ROOT / name))
    assert paths
    assert [path for path in paths if not ((ROOT / path).exists() or (ROOT / "bicut" / path).exists())] == []


def test_the_glossary_is_the_explorers():
    manual = prose_of(ROOT / "docs" / "glossary.md")
    assert as_markdown() in manual
    assert as_markdown(IN_FIGURE_1) in manual
