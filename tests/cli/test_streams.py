"""Commands whose standard streams are closed, full, or in a legacy encoding."""

import io
import json
import os
import subprocess
import sys
from contextlib import ExitStack, redirect_stderr, redirect_stdout, suppress

import pytest

from bicut.cli import main
from bicut.examples import samples

SIX = str(samples.app_folder() / "sample_graphs" / "six-alphas.csv")
PRINTING = [["info", SIX], ["solve", SIX], ["trace", SIX], ["convert", SIX, "-"], ["--help"], ["--version"]]
pytestmark = pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs Linux's devices")


@pytest.fixture
def broken():
    """Return a function that makes a broken stream. Closing it shows that the flush at exit is safe."""
    with ExitStack() as stack:

        def make(kind):
            if kind == "closed":
                return None
            if kind == "full":
                return stack.enter_context(open("/dev/full", "w"))
            reader, writer = os.pipe()
            os.close(reader)
            return stack.enter_context(open(writer, "w"))

        yield make


@pytest.mark.parametrize("kind", ["full", "closed"])
@pytest.mark.parametrize("arguments", PRINTING, ids=lambda arguments: arguments[0])
def test_lost_output_is_one_message(arguments, kind, broken, capsys):
    with redirect_stdout(broken(kind)):
        assert main(arguments) == 2
    assert capsys.readouterr().err.splitlines()[-1].startswith("bicut: Cannot write to standard output: ")


@pytest.mark.parametrize("kind", ["full", "closed", "pipe"])
def test_lost_notes_cost_nothing(kind, broken, capsys, tmp_path):
    for arguments in (["solve", SIX, "--json"], ["trace", SIX, "--output", str(tmp_path / "a.svg")]):
        with redirect_stderr(broken(kind)):
            assert main(arguments) == 0
    assert json.loads(capsys.readouterr().out)["value"] == 24
    assert (tmp_path / "a.svg").stat().st_size
    with redirect_stderr(broken(kind)):
        assert main(["info", "missing.csv"]) == 2
    with redirect_stderr(broken(kind)), pytest.raises(SystemExit, match="2"):
        main(["--wrong"])


def test_convert_writes_its_file_though_nobody_reads_the_pipe(broken, tmp_path):
    pipe, command = broken("pipe"), [sys.executable, "-m", "bicut", "convert", SIX, tmp_path / "o.json"]
    assert subprocess.call(command, stdout=pipe, stderr=pipe) == 0
    assert len(json.loads((tmp_path / "o.json").read_bytes())["nodes"]) == 8


def test_a_reader_that_leaves_early_is_no_error(broken):
    with redirect_stdout(broken("pipe")):
        assert main(["info", SIX]) == 0


def test_closed_input_is_one_message(monkeypatch, capsys):
    monkeypatch.setattr(sys, "stdin", None)
    assert main(["info", "-"]) == 2
    assert "Cannot read standard input" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("arguments", "terminal", "expected"),
    [
        (["trace", SIX], False, "β(X′"),
        (["--help"], False, "α"),
        (["trace", SIX, "--tuple", "x", "y", "z", "北"], False, "北"),
        (["trace", SIX], True, "beta(X'"),
        (["--help"], True, "alpha"),
    ],
)
def test_under_cp1252_a_pipe_gets_utf8_and_a_terminal_words(arguments, terminal, expected):
    class Device(io.BytesIO):
        def isatty(self):
            return terminal

    stream = io.TextIOWrapper(Device(), encoding="cp1252")
    with redirect_stdout(stream), redirect_stderr(stream), suppress(SystemExit):
        main(arguments)
    text = stream.buffer.getvalue().decode("cp1252" if terminal else "utf-8")
    assert expected in text
    assert "\\u" not in text


def test_pyvis_writes_utf8_in_any_locale(tmp_path):
    script = (
        "import bicut, sys; result = bicut.global_bicut(bicut.read_graph(sys.argv[1]));"
        "result.to_pyvis().write_html(sys.argv[2])"
    )
    legacy = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    subprocess.check_call([sys.executable, "-c", script, SIX, tmp_path / "a.html"], env=os.environ | legacy)
    page = (tmp_path / "a.html").read_text(encoding="utf-8")
    assert not page.isascii()
    assert page.rstrip().endswith("</html>")
