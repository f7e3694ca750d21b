"""How far a hunt has come, and the file from which it goes on."""

import json
import math
import os
import time
from dataclasses import asdict, dataclass
from fractions import Fraction
from pathlib import Path

from bicut.graph.errors import BicutError
from bicut.lab.hunt.confirmation import confirm
from bicut.lab.hunt.plan import Plan, Weights
from bicut.lab.hunt.runs import Climb

FORMAT, VERSION = "bicut-hunt", 1
_LAST_TRIES, _PAUSE_SECONDS = 25, 0.2


@dataclass(frozen=True)
class Tally:
    """The outcome of a plan's first so many evaluations."""

    evaluations: int = 0
    seconds: float = 0.0
    climb: Climb = ()
    best: Weights | None = None  # confirmed, and not yet reduced

    @property
    def ratio(self) -> Fraction:
        return self.climb[-1][1] if self.climb else Fraction(0)


def save(path: Path, plan: Plan, tally: Tally, last: bool = True) -> None:
    """Replace the file in one step, so that a crash leaves the old one or the new.

    Windows refuses that while an editor, a backup or a virus scanner has the file open. The `last` save of a
    hunt waits for it a little, and any other leaves it to the next.
    """
    data = {"format": FORMAT, "version": VERSION, "plan": asdict(plan), **asdict(tally)}
    draft = path.parent / f"{path.name}.new"
    try:
        with draft.open("w", encoding="utf-8") as file:
            json.dump(data, file, default=str)
            file.flush()
            os.fsync(file.fileno())
        for _ in range(_LAST_TRIES):
            try:
                draft.replace(path)
                return
            except PermissionError:
                if not last:
                    return
                time.sleep(_PAUSE_SECONDS)
    except OSError as error:
        raise BicutError(f"Cannot write the checkpoint {path}: {error.strerror}.") from None
    raise BicutError(
        f"Cannot replace the checkpoint {path}: it is read-only, or another program has it open. "
        f"The hunt is saved as {draft}, so go on with that as the checkpoint."
    )


def load(path: Path, plan: Plan) -> Tally:
    """Return what the file says, once its find is confirmed again. With no file the hunt is at its start."""
    advice = "Delete it, or name another checkpoint."
    damaged = BicutError(f"{path} is not a checkpoint that this bicut reads, or it is damaged. {advice}")
    try:
        data = json.loads(path.read_bytes())
        ours = (data["format"], data["version"]) == (FORMAT, VERSION)
        same_plan = data["plan"] == json.loads(json.dumps(asdict(plan)))
        climb = tuple((int(at), Fraction(ratio)) for at, ratio in data["climb"])
        best = tuple(map(tuple, data["best"])) if climb else None
        tally = Tally(int(data["evaluations"]), float(data["seconds"]), climb, best)
    except FileNotFoundError:
        return Tally()
    except OSError as error:
        raise BicutError(f"Cannot read the checkpoint {path}: {error.strerror}.") from None
    except (ValueError, TypeError, KeyError, ArithmeticError, RecursionError):
        raise damaged from None
    if ours and not same_plan:
        raise BicutError(f"{path} is from a hunt with another goal, size, seed or starting graph. {advice}")
    whole_runs = tally.evaluations >= 0 and tally.evaluations % plan.run_length == 0
    if not (ours and whole_runs and 0 <= tally.seconds < math.inf and (not climb or _holds(plan, tally))):
        raise damaged
    return tally


def _holds(plan: Plan, tally: Tally) -> bool:
    size, rows = len(plan.nodes), tally.best or ()
    if [len(row) for row in rows] != [size] * size or any(rows[node][node] for node in range(size)):
        return False
    if not all(type(weight) is int and 0 <= weight < 2**31 for row in rows for weight in row):
        return False
    find = confirm(plan, rows)
    return find is not None and find.ratio == tally.ratio
