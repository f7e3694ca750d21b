import pytest

from bicut.solvers.shortcuts import cheap_pairs


@pytest.fixture
def no_listing(monkeypatch):
    """Make the listing of cheap sets give up, as it does on a large fan."""
    listing = cheap_pairs.cheap_sets
    monkeypatch.setattr(
        cheap_pairs, "cheap_sets", lambda *args, **options: listing(*args, **{**options, "effort": -1})
    )
