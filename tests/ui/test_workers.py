import threading
import time

from bicut.solvers.search import Progress, StoppedError
from bicut.ui.background import workers
from bicut.ui.background.cache import Cache
from bicut.ui.background.workers import Job


class Endless:
    """A solver that is past its trial from the start, and runs until it is told to stop."""

    def __init__(self):
        self.starts, self.running = 0, threading.Event()

    def __call__(self, progress):
        self.starts += 1
        while not progress(Progress("", 0, None, None, 0, workers.TRIAL_SECONDS)):
            self.running.set()
            time.sleep(0.005)
        return "best so far"


def test_long_jobs_are_bounded_and_do_not_starve_short_ones(monkeypatch):
    monkeypatch.setattr(workers, "ABANDON_SECONDS", 600)
    solvers = [Endless() for _ in range(8)]
    jobs = []
    for solver in solvers:
        jobs.append(Job(solver))
        assert len(jobs) > 2 or solver.running.wait(60)
    quick = Job(lambda progress: 42)
    assert quick.wait(60)
    assert quick.value == 42
    assert sum(solver.running.is_set() for solver in solvers) == 2

    for job in jobs[:-1]:
        job.cancel()
    assert solvers[-1].running.wait(60)
    jobs[-1].cancel()
    assert all(job.wait(60) for job in jobs)
    assert jobs[0].value == jobs[-1].value == "best so far"


def test_a_job_that_nobody_waits_for_stops(monkeypatch):
    monkeypatch.setattr(workers, "ABANDON_SECONDS", 0.05)
    job = Job(Endless())
    assert job.wait(60)
    assert job.abandoned


def test_an_error_is_handed_over():
    def fail(progress):
        raise StoppedError

    job = Job(fail)
    assert job.wait(60)
    assert isinstance(job.error, StoppedError)


def test_the_shelf_drops_the_oldest():
    cache = Cache(100)
    for key in range(6):
        cache.put(key, str(key), 1000)
    assert [cache.get(key) for key in range(6)] == [None, None, "2", "3", "4", "5"]
