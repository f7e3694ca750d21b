import pytest

from bicut.flow.ordering import Order
from bicut.solvers.elimination import algorithm
from bicut.solvers.shortcuts import cheap_pairs


@pytest.fixture
def no_listing(monkeypatch):
    """Make the listing of cheap sets give up, as it does on a large fan."""
    listing = cheap_pairs.cheap_sets
    monkeypatch.setattr(
        cheap_pairs, "cheap_sets", lambda *args, **options: listing(*args, **{**options, "effort": -1})
    )


@pytest.fixture
def no_tables(monkeypatch):
    """Make every graph too wide to eliminate."""
    monkeypatch.setattr(Order, "within", lambda *_: False)


@pytest.fixture
def tables_first(monkeypatch):
    """Let elimination go first on a small graph, as it does on a large thin one."""
    monkeypatch.setattr(algorithm, "_SMALL", 0)
    monkeypatch.setattr(algorithm, "_FEW_FLOWS", 10**6)
