"""The hunt's speed on one core and on two, and how soon it passes 5/4. Run `python -m benchmarks.lab`."""

import argparse
import statistics
import time

from bicut.lab.hunt import search, workers
from bicut.lab.hunt.checkpoint import Tally
from bicut.lab.hunt.plan import Plan


def timed(plan: Plan, threads: int, evaluations: int, beyond: float = 2) -> tuple[Tally, float]:
    """Return a hunt that ends after so many evaluations or beyond a ratio, and its processor time."""
    before = time.process_time()
    with workers.local(threads) as team:
        tally = search.hunt(plan, team, evaluations=evaluations, watch=lambda so_far: so_far.ratio > beyond)
    return tally, time.process_time() - before


def speed(size: int, evaluations: int) -> None:
    print(f"| Threads | Evaluations a second, on {size} nodes | A second of processor time | Cores used |")
    print("| --- | --- | --- | --- |")
    for threads in (1, 2):
        tally, spent = timed(Plan.from_scratch("fig-6", size), threads, evaluations)
        rates = f"{tally.evaluations / tally.seconds:,.0f} | {tally.evaluations / spent:,.0f}"
        print(f"| {threads} | {rates} | {spent / tally.seconds:.2f} |", flush=True)


def passing(size: int, seeds: int, evaluations: int) -> None:
    hunts = [timed(Plan.from_scratch("fig-6", size, seed), 1, evaluations, 1.25) for seed in range(seeds)]
    passed = [(tally.evaluations, spent) for tally, spent in hunts if tally.ratio > 1.25]
    print(f"\n{len(passed)} of {seeds} seeds passed 5/4 within {evaluations:,} evaluations.")
    for name, pick in (("Median", statistics.median), ("Slowest", max)) if passed else ():
        counts, seconds = zip(*passed, strict=True)
        print(f"{name}: {pick(counts):,.0f} evaluations, {pick(seconds):.1f} s of processor time.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--nodes", type=int, default=7)
    parser.add_argument("--evaluations", type=int, default=300_000, help="for each measurement of speed")
    parser.add_argument("--seeds", type=int, default=30)
    args = parser.parse_args()
    search.prepare()
    speed(args.nodes, args.evaluations)
    passing(args.nodes, args.seeds, 1_500_000)


if __name__ == "__main__":
    main()
