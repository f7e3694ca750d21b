"""Mishaps around the compiler, on a tiny kernel that goes through the solver's own machinery."""

import errno
import os
import runpy
import signal
from contextlib import suppress

import numba
import numpy as np
import pytest
from numba.core import caching, event

from bicut.cli import terminal
from bicut.flow import compiling, jit
from bicut.solvers import warm_up


@pytest.fixture
def fresh(tmp_path, monkeypatch):
    """Return a function that defines the kernel anew, as the next run would."""
    source = tmp_path / "probe.py"
    source.write_text("from bicut.flow.jit import compiled\n@compiled\ndef double(x): return 2 * x\n")
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path / "cache"))
    monkeypatch.setattr(compiling, "unsaved", [])
    return lambda: runpy.run_path(str(source), run_name=__name__)["double"]


@pytest.fixture
def said(fresh, monkeypatch, capsys):
    """Return a function that starts a command on the kernel, and returns what the command said."""

    def start():
        kernel = fresh()
        monkeypatch.setattr(terminal, "is_warm", lambda: False)
        monkeypatch.setattr(terminal, "warm_up", lambda: kernel(1))
        with terminal.watching():
            assert kernel(21) == 42
        return capsys.readouterr().err

    return start


def test_only_the_first_run_compiles(said):
    assert "Later runs will not need to" in said()
    assert said() == ""


@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
@pytest.mark.parametrize("share", [0, 0.5])
def test_a_truncated_cache_is_compiled_again_and_mended(said, tmp_path, suffix, share):
    said()
    (file,) = tmp_path.rglob(f"*.{suffix}")
    os.truncate(file, int(share * file.stat().st_size))
    assert "Later runs will not need to" in said()
    assert said() == ""


def test_a_full_disk_costs_only_the_cache(said, monkeypatch):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(caching.IndexDataCacheFile, "_open_for_write", full)
    message = said()
    assert "could not be kept (No space left on device)" in message
    assert "Later runs" not in message


def test_nothing_is_promised_with_nowhere_to_cache(said, tmp_path, monkeypatch):
    for blocked in ("__pycache__", "cache"):  # a file in place of a folder blocks even root
        (tmp_path / blocked).touch()
    for name in ("HOME", "XDG_CACHE_HOME", "LOCALAPPDATA"):
        monkeypatch.setenv(name, str(tmp_path / "cache"))
    message = said()
    assert "NUMBA_CACHE_DIR" in message
    assert "Later runs" not in message


def test_ctrl_c_survives_a_callback_that_drops_exceptions(fresh, monkeypatch):
    class Dropping(event.Listener):
        def on_start(self, _):
            with suppress(KeyboardInterrupt):
                signal.raise_signal(signal.SIGINT)

        def on_end(self, _):
            pass

    kernel, before = fresh(), signal.signal(signal.SIGINT, signal.default_int_handler)
    monkeypatch.setattr(warm_up, "is_warm", lambda: False)
    monkeypatch.setattr(warm_up, "run_chain", lambda *_: kernel(1))
    with event.install_listener("numba:compile", Dropping()), pytest.raises(KeyboardInterrupt):
        warm_up.warm_up()
    assert signal.signal(signal.SIGINT, before) is signal.default_int_handler
    assert not kernel.signatures  # it did not wait for the compiler to finish


def test_numba_still_heeds_its_private_switch_for_reference_counts():
    def allocate():
        return np.zeros(3).sum()

    assert numba.njit(allocate)() == 0
    with pytest.raises(numba.TypingError, match="zeros"):  # with no reference counts, nothing can allocate
        jit.inner(allocate).compile(())
