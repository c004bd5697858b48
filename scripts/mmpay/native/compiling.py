"""Compiles the engine's loops, and keeps them in the user's cache folder.

The loops allocate nothing. One that runs out of room returns, and its caller grows the arrays and calls it again.
"""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from llvmlite import ir
from numba.extending import intrinsic
from numpy.typing import NDArray
from platformdirs import user_cache_path

from mmpay.files import digest_of, sha256

Function = TypeVar("Function", bound=Callable[..., object])
Ints = NDArray[np.int64]
Codes = NDArray[np.int32]
Records = NDArray[Any]
Record = Any

# Stands for a null, and for a price that is not there. It sorts last, as a null does in the SQL.
NONE = 2**63 - 1

# numba notices a change only in a function's own file, so the folder is named after all of them.
_SOURCES = digest_of([sha256(file) for file in sorted(Path(__file__).parent.glob("*.py"))])
numba.config.CACHE_DIR = str(Path(numba.config.CACHE_DIR or user_cache_path("mmpay-native")) / _SOURCES[:16])

# Without numba's runtime no array is reference-counted, which would take more time than the replay itself.
_OPTIONS = {"nogil": True, "error_model": "numpy", "_nrt": False}


def compiled(function: Function) -> Function:
    """A loop that Python calls."""
    try:
        return cast(Function, numba.njit(function, cache=True, **_OPTIONS))
    except RuntimeError:  # no folder can be written
        return cast(Function, numba.njit(function, **_OPTIONS))


def inlined(function: Function) -> Function:
    """A step of such a loop."""
    return cast(Function, numba.njit(function, forceinline=True, no_cpython_wrapper=True, **_OPTIONS))


@compiled
def warm_up() -> None:
    """numba loads much of itself at the first call of any loop."""


def records(**fields: str) -> np.dtype[Any]:
    return np.dtype(list(fields.items()), align=True)


def grown(array: Records, length: int) -> Records:
    """The array itself if it is that long, or else a longer copy."""
    if len(array) >= length:
        return array
    longer = np.zeros(max(length, 2 * len(array)), array.dtype)
    longer[: len(array)] = array
    return longer


@inlined
def first_slot(key: int, slots: int) -> int:
    """Where a key's search starts in a hash table whose size is a power of two: Fibonacci hashing."""
    return np.int64((np.uint64(key) * np.uint64(0x9E3779B97F4A7C15)) >> np.uint64(32)) & (slots - 1)  # type: ignore[return-value]


@intrinsic  # type: ignore[untyped-decorator]
def prefetch(_typing: Any, _address: Any) -> tuple[Any, Any]:
    """Ask the processor to fetch the memory at an address, without waiting for it."""

    def emit(_context: Any, builder: Any, _signature: Any, arguments: Any) -> None:
        pointer, word = ir.IntType(8).as_pointer(), ir.IntType(32)
        kind = ir.FunctionType(ir.VoidType(), [pointer, word, word, word])
        hint = builder.module.declare_intrinsic("llvm.prefetch", [pointer], kind)
        builder.call(hint, [builder.inttoptr(arguments[0], pointer), word(1), word(3), word(1)])

    return numba.void(numba.intp), emit
