"""`bicut lab`. The Lab is imported only when it is run, so that other commands do not pay for it."""

import argparse
import json
import math
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING, Any

from bicut import formats
from bicut.cli.reading import read_document
from bicut.cli.terminal import add_json, say, warn
from bicut.formats import json_document
from bicut.graph.document import GraphDocument
from bicut.graph.errors import BicutError
from bicut.lab.hunt.goals import GOALS

if TYPE_CHECKING:
    from bicut.lab.bound.certificates import Certificate
    from bicut.lab.hunt.checkpoint import Tally
    from bicut.lab.hunt.plan import Plan

SUMMARY = "check how good Fig. 6 is, or search for graphs on which it is bad"
_NODES, _SECONDS = 7, 35.0
_LOG_SECONDS = 10.0


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parts = parser.add_subparsers(required=True, dest="part", metavar="PART")
    summary = "check the certificates of the factor 17/9, or find one by linear programming"
    factor = parts.add_parser("factor", help=summary, description=summary)
    factor.add_argument("--find", action="store_true", help="find Case 3's certificate afresh")
    factor.add_argument(
        "--without", action="append", default=[], metavar="FAMILY", help="find one without these inequalities"
    )
    factor.add_argument(
        "--step-x", metavar="FACTOR", help="find one as if Step 3(x) had this factor, not 3/2"
    )
    add_json(factor)

    summary = "search arc weights for a graph on which the algorithm does badly"
    hunt = parts.add_parser("hunt", help=summary, description=summary)
    goals = "; ".join(f"{name}: {goal.title}" for name, goal in GOALS.items())
    hunt.add_argument(
        "--goal", choices=list(GOALS), default="fig-6", metavar="GOAL", help=f"{goals}. By default fig-6"
    )
    hunt.add_argument(
        "--nodes", type=int, metavar="N", help=f"by default {_NODES}, or as many as the goal needs"
    )
    hunt.add_argument(
        "--seconds", type=float, metavar="S", help=f"stop after this long; with no limit given, {_SECONDS:g}"
    )
    hunt.add_argument(
        "--evaluations", type=int, metavar="N", help="stop after this many, which repeats a hunt exactly"
    )
    hunt.add_argument("--seed", type=int, default=0, metavar="N", help="by default 0")
    hunt.add_argument(
        "--output",
        type=Path,
        metavar="FILE",
        help="for the find, as our JSON document; by default standard output",
    )
    hunt.add_argument(
        "--checkpoint",
        type=Path,
        metavar="FILE",
        help="save to and resume from this file; by default a temporary one beside the output",
    )
    hunt.add_argument(
        "--scheduler", metavar="ADDRESS", help="run on this Dask cluster, not on this machine's cores"
    )
    hunt.add_argument("--start", dest="file", metavar="FILE", help="start from this graph")
    hunt.add_argument(
        "--keep-arcs", action="store_true", help="change only the weights of the starting graph"
    )
    formats.add_read_arguments(hunt)


def run(args: argparse.Namespace) -> None:
    (_factor if args.part == "factor" else _hunt)(args)


def _factor(args: argparse.Namespace) -> None:
    from bicut.lab.bound.certificates import certificates
    from bicut.lab.bound.checker import STANDING, check
    from bicut.lab.bound.inequalities import InvalidProofError

    proof, step_x = certificates(), _fraction(args.step_x or "3/2")
    if args.find or args.without or args.step_x:
        from bicut.lab.bound.programme import best_certificate

        if not (found := best_certificate(frozenset(args.without), step_x)):
            nothing = {"factor": "2", "epsilon": "0", "step_x": str(step_x), "cases": []}
            say(json.dumps(nothing) if args.json else "These inequalities prove no factor below 2.")
            return
        proof = (*proof[:3], found)
    try:
        checked = check(proof)
    except InvalidProofError as error:
        warn(f"bicut: the proof fails. {error}")
        raise SystemExit(1) from None
    cases = [_case(each, kinds) for each, kinds in zip(proof, checked.kinds_by_case, strict=True)]
    factor = checked.factor
    if args.json:
        facts = {"factor": str(factor), "epsilon": str(2 - factor), "step_x": str(step_x)}
        say(json.dumps({**facts, "cases": cases, "kinds_for_f": checked.kinds_for_f, "note": STANDING}))
        return
    claim = (
        "Fig. 6 is"
        if step_x == Fraction(3, 2)
        else f"If Step 3(x) had the factor {args.step_x}, Fig. 6 would be"
    )
    say(f"{claim} within {factor} ≈ {float(factor):.4f} of the optimum.")
    for case in cases:
        say(f"\nCase {case['case']}: μ ≤ {case['factor']}·β, checked on {case['kinds']} kinds of arc.")
        for row in case["rows"]:
            say(f"  {row['times']:>5} × {row['term']:<42} ≥ {row['at_least']:<4} {row['reason']}")
    say(f"\nF bounds the fourth candidate: checked on {checked.kinds_for_f} kinds of arc.\n{STANDING}")


def _fraction(text: str) -> Fraction:
    try:
        return Fraction(text if "/" in text else str(float(text)))
    except (ValueError, ZeroDivisionError):
        raise BicutError(f"--step-x must be a number such as 1.41 or 4/3, not {text!r}.") from None


def _case(certificate: "Certificate", kinds: int) -> dict[str, Any]:
    rows = [
        {"times": str(times), "term": each.term, "at_least": each.at_least, "reason": each.reason}
        for times, each in certificate.rows
    ]
    return {"case": certificate.case.number, "factor": str(certificate.factor), "kinds": kinds, "rows": rows}


def _hunt(args: argparse.Namespace) -> None:
    from bicut.lab.hunt import search, workers
    from bicut.solvers.search import thread_count

    start = read_document(args) if args.file else None
    plan, seconds = _plan(args, start), _seconds(args)
    saved_in = _checkpoint(args)
    with workers.cluster(args.scheduler) if args.scheduler else workers.local(thread_count()) as team:
        search.prepare(lambda: warn("Compiling the search for this machine."))
        if saved_in and saved_in.exists():
            warn(f"Resuming from {saved_in}.")
        with _noting_ctrl_c() as interrupted:
            watch = _Log(interrupted, team.count)
            tally = search.hunt(
                plan, team, seconds=seconds, evaluations=args.evaluations, saved_in=saved_in, watch=watch
            )
    spent = f"{tally.evaluations:,} evaluations in {tally.seconds:.1f} s"
    if find := search.finished(plan, tally, start):
        _write(find.document, args.output)
        size = f"{len(find.document.nodes):,} nodes and {len(find.document.arcs):,} arcs"
        warn(f"Ratio {find.value}/{find.optimum} ≈ {float(find.ratio):.4f}, on {size}, after {spent}.")
        warn(find.lesson)
        warn(f"To find it again, give --seed {plan.seed} --evaluations {tally.evaluations}.")
    else:
        warn(
            f"No graph met the goal, after {spent}."
            + " Try another seed, though these arcs may allow none." * plan.keep_arcs
        )
    if interrupted.is_set():
        if saved_in:
            warn(f"Run the same command to go on from {saved_in}.")
        raise KeyboardInterrupt
    if saved_in and not args.checkpoint:
        try:
            saved_in.unlink(missing_ok=True)
        except OSError as error:  # as on Windows, while another program has it open
            warn(f"Cannot delete {saved_in}, which is no longer needed: {error.strerror}.")
    if not find:
        raise SystemExit(1)


def _plan(args: argparse.Namespace, start: GraphDocument | None) -> "Plan":
    from bicut.lab.hunt.plan import Plan

    if start is None:
        if args.keep_arcs:
            raise BicutError("--keep-arcs goes with --start.")
        size = max(_NODES, GOALS[args.goal].sizes[0]) if args.nodes is None else args.nodes
        return Plan.from_scratch(args.goal, size, args.seed)
    if args.nodes not in (None, len(start.nodes)):
        raise BicutError(f"--nodes is {args.nodes}, but the starting graph has {len(start.nodes)}.")
    return Plan.from_graph(args.goal, start, args.seed, args.keep_arcs)


def _seconds(args: argparse.Namespace) -> float:
    for flag, limit in (("--seconds", args.seconds), ("--evaluations", args.evaluations)):
        if limit is not None and not limit > 0:
            raise BicutError(f"{flag} must be more than 0, not {limit:g}.")
    return args.seconds or (math.inf if args.evaluations else _SECONDS)


def _checkpoint(args: argparse.Namespace) -> Path | None:
    """Name the checkpoint. It is written at once, so a folder that cannot be written costs no search."""
    output: Path | None = args.output
    if output and (output.is_dir() or not output.parent.is_dir()):
        raise BicutError(
            f"Cannot write {output}: "
            + ("it is a folder." if output.is_dir() else "there is no such folder.")
        )
    if output and args.checkpoint and output.resolve() == args.checkpoint.resolve():
        raise BicutError("--output and --checkpoint must be different files.")
    return args.checkpoint or (output.parent / f"{output.name}.checkpoint" if output else None)


def _write(document: GraphDocument, output: Path | None) -> None:
    text = json_document.dumps(document)
    try:
        if output:
            output.write_text(text, encoding="utf-8")
            return
    except OSError as error:
        raise BicutError(f"Cannot write {output}: {error.strerror}. The checkpoint has the find.") from None
    say(text.rstrip())


@contextmanager
def _noting_ctrl_c() -> Iterator[threading.Event]:
    pressed = threading.Event()
    previous = signal.signal(signal.SIGINT, lambda *_: pressed.set())
    try:
        yield pressed
    finally:
        signal.signal(signal.SIGINT, previous)


class _Log:
    """Reports each new best ratio, and a sign of life in between."""

    def __init__(self, interrupted: threading.Event, worker_count: Callable[[], int]) -> None:
        self._interrupted, self._worker_count, self._ratio, self._due = (
            interrupted,
            worker_count,
            Fraction(1),
            0.0,
        )

    def __call__(self, tally: "Tally") -> bool:
        if tally.ratio > self._ratio or tally.seconds >= self._due:
            best = f"best ratio {float(tally.ratio):.4f}" if tally.ratio else "no find yet"
            count = self._worker_count()
            team = f"{count} at a time" if count else "waiting for a worker"
            warn(f"{tally.seconds:.0f} s: {tally.evaluations:,} evaluations, {team}, {best}")
            self._ratio, self._due = max(self._ratio, tally.ratio), tally.seconds + _LOG_SECONDS
        return self._interrupted.is_set()
