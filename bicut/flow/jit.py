"""Compiling with Numba, and keeping the machine code between runs."""

import zlib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

from bicut.flow import compiling

Ints = NDArray[np.int64]
Mask = NDArray[np.bool_]
Fields = TypeVar("Fields")
Function = TypeVar("Function", bound=Callable[..., Any])
# Numba compiles a function again for each plain int constant that it is given, but not for these.
int64 = cast(Callable[[int], int], np.int64)
# An index of this type needs no test for being negative.
unsigned = cast(Callable[[int], int], np.uint32)

# Compiled code never allocates: Python hands it every array. That lets us turn off Numba's reference
# counts, which would otherwise be updated for each array of a workspace at each call.
_OPTIONS: dict[str, Any] = {"nogil": True, "_nrt": False, "no_cfunc_wrapper": True, "error_model": "numpy"}
_OPTIONS["no_rewrites"] = True  # passes for array expressions, which only take time
_sources: dict[int, frozenset[str]] = {}


def record(fields: type[Fields]) -> Fields:
    """Return whole numbers, all 0, under the names that a class annotates. Compiled code can change them."""
    return cast(Fields, np.zeros(1, _layout(cast(type, fields)))[0])


@cache
def _layout(fields: type) -> np.dtype[Any]:
    assert not any(hasattr(np.record, name) for name in fields.__annotations__)  # NumPy would hide it
    return np.dtype((np.record, [(name, np.int64) for name in fields.__annotations__]))


def inner(function: Function) -> Function:
    """Compile a function that only compiled code may call."""
    return cast(Function, _compile(function, no_cpython_wrapper=True))


def inlined(function: Function) -> Function:
    """As `inner`, for a function that is short or has one caller.

    Each level of calls compiles all that is below it again.
    """
    return cast(Function, _compile(function, no_cpython_wrapper=True, inline="always"))


def compiled(function: Function) -> Function:
    """Compile a function that Python calls, and keep it on disk where there is somewhere to write."""
    try:
        dispatcher = _compile(function, cache=True)
    except RuntimeError:
        compiling.unsaved.append("there is no folder to write to")
        return cast(Function, _compile(function))
    if hasattr(dispatcher, "_cache"):  # a private name: without it, Numba's own cache still serves
        dispatcher._cache = compiling.ForgivingCache(dispatcher._cache)
    return cast(Function, dispatcher)


def _compile(function: Any, **options: bool | str) -> Any:
    callees = (_sources.get(id(function.__globals__.get(name)), ()) for name in function.__code__.co_names)
    sources = frozenset({function.__code__.co_filename}).union(*callees)
    # Numba notices a change to the function's own file only. A name that depends on the files of its
    # callees too keeps it from loading stale code after an upgrade.
    stamp = sum(map(_checksum, sources))
    function.__qualname__ = f"{function.__name__}_{stamp:x}"
    dispatcher = numba.njit(**(_OPTIONS | options))(function)
    _sources[id(dispatcher)] = sources
    return dispatcher


@cache
def _checksum(path: str) -> int:
    return zlib.crc32(Path(path).read_bytes())
