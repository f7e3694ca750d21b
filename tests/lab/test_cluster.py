"""A real Dask scheduler and two workers, each a process that may talk to 127.0.0.1 only."""

import subprocess
import sys
from contextlib import ExitStack
from dataclasses import replace

import pytest

from bicut.graph.errors import BicutError
from bicut.lab.hunt import checkpoint, search, workers
from bicut.lab.hunt.plan import Plan

distributed = pytest.importorskip("distributed")
pytestmark = pytest.mark.slow

# Without a host, Dask would learn its own address by opening a socket towards a public one.
NODE = """
import asyncio, os, sys

def loopback_only(event, arguments):
    if event in ("socket.bind", "socket.connect") and arguments[1][0] != "127.0.0.1":
        print("refused", event, arguments[1], file=sys.stderr, flush=True)
        os._exit(3)

sys.addaudithook(loopback_only)
from distributed import Scheduler, Worker

async def serve(*scheduler):
    local = dict(host="127.0.0.1", dashboard=False, dashboard_address="127.0.0.1:0")
    async with Worker(*scheduler, nthreads=1, **local) if scheduler else Scheduler(port=0, **local) as node:
        print(node.address, flush=True)
        await node.finished()

asyncio.run(serve(*sys.argv[1:]))
"""


@pytest.fixture
def start(tmp_path, monkeypatch):
    monkeypatch.setenv("DASK_TEMPORARY_DIRECTORY", str(tmp_path))
    monkeypatch.setenv("DASK_LOGGING__DISTRIBUTED", "error")
    with ExitStack() as stack:

        def node(*scheduler):
            process = subprocess.Popen(
                [sys.executable, "-c", NODE, *scheduler], stdout=subprocess.PIPE, text=True
            )
            stack.enter_context(process)
            stack.callback(process.kill)
            return process

        yield node


def test_a_hunt_outlives_a_worker_and_its_checkpoint_outlives_the_scheduler(start, tmp_path, monkeypatch):
    plan, saved = Plan.from_scratch("fig-1", 8, seed=1), tmp_path / "hunt"
    search.prepare()
    scheduler = start()
    address = scheduler.stdout.readline().strip()
    assert address.startswith("tcp://127.0.0.1:")
    victim, survivor = start(address), start(address)
    doomed = victim.stdout.readline().strip()
    assert doomed
    assert survivor.stdout.readline()

    with workers.cluster(address) as team, distributed.Client(address, set_as_default=False) as onlooker:

        def kill_in_mid_run(tally):
            if victim.poll() is None and tally.evaluations and onlooker.processing()[doomed]:
                victim.kill()
                victim.wait()

        assert team.count() == 2
        tally = search.hunt(plan, team, evaluations=600_000, watch=kill_in_mid_run, saved_in=saved)
        assert (victim.returncode is not None, team.count()) == (True, 1)
    with workers.local(1) as team:
        assert replace(search.hunt(plan, team, evaluations=600_000), seconds=tally.seconds) == tally

    def lose_the_scheduler(tally):
        if tally.evaluations > 600_000:
            scheduler.kill()

    monkeypatch.setattr(workers, "_CONNECT_SECONDS", 3)  # also how long it tries to connect again
    with pytest.raises(BicutError, match="scheduler"), workers.cluster(address) as team:
        search.hunt(plan, team, seconds=100, watch=lose_the_scheduler, saved_in=saved)
    assert checkpoint.load(saved, plan).evaluations > 600_000
