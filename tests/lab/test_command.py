import json
import signal
import subprocess
import sys
import time
from dataclasses import replace

import pytest

import bicut
from bicut.cli import main
from bicut.examples.samples import app_folder
from bicut.lab.bound import certificates

SAMPLES = app_folder() / "sample_graphs"
QUICK = ["lab", "hunt", "--goal", "fig-1", "--seed", "5"]


def test_factor(capsys):
    assert main(["lab", "factor", "--json"]) == 0
    data = json.loads(capsys.readouterr().out)
    assert (data["factor"], [case["factor"] for case in data["cases"]]) == (
        "17/9",
        ["1", "3/2", "3/2", "17/9"],
    )
    assert "not peer reviewed" in data["note"]


def test_factor_fails_on_a_changed_multiplier(capsys, monkeypatch):
    *easy, hard = certificates.certificates()
    changed = replace(hard, rows=(*hard.rows[:-1], (3, hard.rows[-1][1])))
    monkeypatch.setattr(certificates, "certificates", lambda: (*easy, changed))
    with pytest.raises(SystemExit, match="1"):
        main(["lab", "factor"])
    out, err = capsys.readouterr()
    assert not out
    assert "In Case 3, an arc from" in err


@pytest.mark.slow
def test_factor_by_the_programme(capsys):
    main(["lab", "factor", "--step-x", "1"])
    assert "had the factor 1, Fig. 6 would be within 16/9" in capsys.readouterr().out
    main(["lab", "factor", "--without", "fourth", "--json"])
    assert json.loads(capsys.readouterr().out)["factor"] == "2"


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("factor --step-x nan", "must be a number"),
        ("factor --without all", "no inequalities called 'all'"),
        ("hunt --nodes 3", "from 4 to 10 nodes, not 3"),
        ("hunt --goal alphas --nodes 7", "from 8 to 14"),
        ("hunt --seconds nan", "more than 0"),
        ("hunt --evaluations 0", "more than 0"),
        ("hunt --seed -1", "0 or more"),
        ("hunt --keep-arcs", "goes with --start"),
        ("hunt --start karate.json", "and the graph has 34"),
        ("hunt --start fan.json --nodes 5", "the starting graph has 7"),
        ("hunt --start missing.json", "missing.json"),
        ("hunt --output nowhere/find.json", "no such folder"),
        ("hunt --output .", "is a folder"),
        ("hunt --scheduler tcp://127.0.0.1:1", "pip install 'bicut[cluster]'"),
    ],
)
def test_bad_input(arguments, words, capsys, monkeypatch):
    monkeypatch.chdir(SAMPLES)
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert main(["lab", *arguments.split()]) == 2
    assert words in capsys.readouterr().err


@pytest.mark.slow
def test_a_timed_hunt_writes_a_document_and_says_how_to_repeat_it(tmp_path, capsys):
    output = tmp_path / "find.json"
    assert main([*QUICK, "--seconds", "0.5", "--output", str(output)]) == 0
    assert list(tmp_path.iterdir()) == [output]
    assert all(type(weight) is int for *_, weight in bicut.read_graph(output).edges(data="weight"))
    evaluations = capsys.readouterr().err.split("--evaluations ")[1].strip(".\n")
    main([*QUICK, "--evaluations", evaluations])
    assert capsys.readouterr().out == output.read_text(encoding="utf-8")


@pytest.mark.slow
def test_finding_nothing_writes_nothing(tmp_path, capsys):
    arguments = [
        "--goal",
        "step-1",
        "--start",
        str(SAMPLES / "cycle.json"),
        "--keep-arcs",
        "--evaluations",
        "99",
    ]
    with pytest.raises(SystemExit, match="1"):
        main(["lab", "hunt", *arguments, "--output", str(tmp_path / "find.json")])
    assert "No graph met the goal" in capsys.readouterr().err
    assert not list(tmp_path.iterdir())


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
def test_a_hunt_goes_on_after_a_crash_and_after_ctrl_c(tmp_path, capsys, monkeypatch):
    monkeypatch.setenv("BICUT_THREADS", "1")
    output, saved, reached = tmp_path / "find.json", tmp_path / "find.json.checkpoint", 0
    command = [sys.executable, "-m", "bicut", *QUICK, "--seconds", "600", "--output", output]

    def evaluations():
        return json.loads(saved.read_text())["evaluations"] if saved.exists() else 0

    for how, code in ((signal.SIGKILL, -signal.SIGKILL), (signal.SIGINT, 130)):
        with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
            while evaluations() <= reached and process.poll() is None:
                time.sleep(0.05)
            process.send_signal(how)
            said = process.communicate()[1]
        assert (process.returncode, "Resuming" in said, output.exists()) == (code, reached > 0, reached > 0)
        reached = evaluations()
    limit = ["--evaluations", str(reached + 20_000)]
    main([*QUICK, *limit, "--output", str(output)])
    main([*QUICK, *limit])
    assert capsys.readouterr().out == output.read_text(encoding="utf-8")
    assert not saved.exists()


@pytest.mark.slow
def test_the_kernels_are_not_even_imported_until_a_hunt():
    code = "import sys, bicut.cli; bicut.cli.main(['lab', 'factor']); "
    code += "sys.exit('bicut.lab.hunt.evaluator' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], stdout=subprocess.DEVNULL).returncode == 0
