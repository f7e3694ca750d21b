import json
import os
import signal
import socket
import subprocess
import sys

import pytest

from bicut import formats
from bicut.cli import main
from bicut.examples import generators, samples

SAMPLES = samples.app_folder() / "sample_graphs"
SIX = str(SAMPLES / "six-alphas.csv")


@pytest.fixture
def run(capsys):
    def call(*arguments):
        code = main([str(argument) for argument in arguments])
        return code, *capsys.readouterr()

    return call


def process(*arguments, **options):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
    return subprocess.Popen([sys.executable, *map(str, arguments)], **pipes, **options)


@pytest.mark.parametrize(
    ("file", "flags", "value", "key"),
    [
        ("six-alphas.csv", "--exhaustive", 24, "sigma"),
        ("not-optimal.json", "", 10, "A"),
        ("not-optimal.json", "--method exact", 8, "B"),
        ("not-optimal.json", "--problem st-bicut --source a --sink c --method exact", 38, "A"),
        ("long-chain.json", "--problem lin3cut", 60, "chain"),
        ("long-chain.json", "--problem lin3cut --middle b --method exact", 41, "r"),
        ("karate.json", "--problem sep-k-cut --source 0 --sink 33 -k 4", 27, "parts"),
    ],
)
def test_solve(run, file, flags, value, key):
    code, out, _ = run("solve", SAMPLES / file, *flags.split(), "--json")
    answer = json.loads(out)
    assert (code, answer["value"], sum(arc[2] for arc in answer["removed_arcs"])) == (0, value, value)
    assert answer[key]
    assert run("solve", SAMPLES / file, *flags.split())[1].startswith(f"Value {value} (")


def test_trace(run):
    trace = json.loads(run("trace", SIX, "--json")[1])
    assert (trace["tuple"], trace["alpha"], trace["case"]) == (list("xyzw"), [10] * 6, 3)
    elsewhere = json.loads(run("trace", SIX, "--tuple", "w", "z", "x", "y", "--json")[1])
    assert elsewhere["alpha"] is elsewhere["case"] is None
    assert "fewer than four nodes" in run("trace", SAMPLES / "two-nodes.json")[1]


@pytest.mark.parametrize(
    ("name", "flags", "marker"),
    [
        ("a.svg", ["--step", 3], "<svg"),
        ("a.tex", ["--step", 3], "tikzpicture"),
        ("a.tex", [], "beamer"),
        ("a.html", [], "<script"),
        ("a.svg", ["--stages"], ">Candidates<"),
    ],
)
def test_trace_output(run, tmp_path, name, flags, marker):
    assert run("trace", SIX, "--output", tmp_path / name, *flags)[0] == 0
    assert marker in (tmp_path / name).read_text(encoding="utf-8")


def test_info_and_convert(run, tmp_path):
    assert run("convert", SIX, tmp_path / "six.graphml")[0] == 0
    info = json.loads(run("info", tmp_path / "six.graphml", "--json")[1])
    assert [info[key] for key in ("nodes", "arcs", "total_weight", "strong_components")] == [8, 18, 464, 1]


def test_beta_zero_offers_the_largest_component(run):
    _, out, err = run("solve", SAMPLES / "fork.json")
    assert "b and c cannot reach each other" in out
    assert "--largest-scc" in err


@pytest.mark.parametrize(
    ("content", "flags", "cause"),
    [
        ("", "", "empty"),
        ("source,target\na,a\n", "", "at least 2 nodes"),
        ("source,target,weight\na,b,-1\n", "", "negative"),
        ("source,target,weight\na,b,1\nb,a,heavy\n", "", "not a number"),
        ("source,target\na,b\n", "--problem st-bicut --source a --sink q", "no node 'q'"),
        ("source,target\na,b\n", "--problem sep-k-cut --source a", "needs --sink and -k"),
        ("source,target\na,b\n", "--source a", "--source goes with --problem"),
        (None, "", "graph.csv"),
    ],
)
def test_bad_input_exits_with_one_message(run, tmp_path, content, flags, cause):
    if content is not None:
        (tmp_path / "graph.csv").write_text(content)
    code, out, err = run("solve", tmp_path / "graph.csv", *flags.split())
    assert (code, out) == (2, "")
    assert cause in err.splitlines()[-1]


def test_names_cannot_steer_the_terminal(run, tmp_path):
    (tmp_path / "graph.txt").write_text('"\\u001b[2J" -> b\n')
    out = run("solve", tmp_path / "graph.txt")[1]
    assert "\x1b" not in out
    assert "\\x1b[2J" in out


def test_a_port_in_use_is_named(run):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        code, _, err = run("app", "--port", taken.getsockname()[1])
    assert code == 2
    assert "Choose another --host or --port" in err


def test_output_is_the_same_under_any_hash_seed_and_imports_stay_light():
    script = (
        "import sys; from bicut.cli import main; main(['trace', '-']);"
        "assert not {'streamlit', 'networkx', 'pandas', 'ortools', 'pyvis'} & set(sys.modules)"
    )
    edges = formats.write_bytes(samples.load("fan"), "csv").decode()
    runs = [
        process("-c", script, stdin=subprocess.PIPE, env={**os.environ, "PYTHONHASHSEED": seed})
        for seed in "12"
    ]
    first, second = (run.communicate(edges)[0] for run in runs)
    assert [run.returncode for run in runs] == [0, 0]
    assert first == second != ""


@pytest.mark.skipif(os.name != "posix", reason="sends SIGINT")
def test_ctrl_c_returns_the_best_cut_so_far(tmp_path):
    formats.write_file(generators.random_digraph(200, 800), tmp_path / "large.csv")
    with process("-m", "bicut", "solve", tmp_path / "large.csv", "--exhaustive", "--json") as solver:
        assert any("lower bound" in line for line in solver.stderr)
        solver.send_signal(signal.SIGINT)
        answer = json.loads(solver.stdout.read())
    assert solver.returncode == 0
    assert answer["value"] == sum(arc[2] for arc in answer["removed_arcs"]) > 0
