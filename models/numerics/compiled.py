"""The decorators for Numba kernels."""

import itertools
import os
import secrets
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

from models.numerics.fingerprint import code_fingerprint
from models.numerics.folders import cache_folder

F = TypeVar("F", bound=Callable[..., Any])

# Numba notices a change in a kernel's own file only, and would go on serving a stale callee from
# another. So the folder is named after every file that holds compiled code.
KERNEL_FOLDER = cache_folder(
    f"kernels-{code_fingerprint('import numba')}{code_fingerprint('.compiled')}"
)

# Serial and free of the GIL: Numba's own threading layers do not survive a fork or other threads.
_OPTIONS = {"nogil": True, "error_model": "numpy", "fastmath": {"contract"}}


def _number_functions_apart() -> None:
    """Numba names machine code by its function and a count that starts at 1 in every process.

    Closures, such as the delay solver of each family, differ by that count alone. Compiled in two
    processes and then loaded from the cache into one, they could get the same name and code.
    """
    numba.core.bytecode.FunctionIdentity._unique_ids = itertools.count(secrets.randbits(56))


_number_functions_apart()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_number_functions_apart)


def kernel(function: F) -> F:
    """Compile a function that Python calls, and keep the machine code where that is possible."""
    previous = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(KERNEL_FOLDER)
    try:
        return cast(F, numba.njit(cache=KERNEL_FOLDER is not None, **_OPTIONS)(function))
    finally:
        numba.config.CACHE_DIR = previous


def allocating(function: F) -> F:
    """Let kernels call a function that makes arrays. From Python it runs uncompiled."""
    return cast(F, numba.extending.register_jitable(**_OPTIONS)(function))


def inlined(function: F) -> F:
    """Make a function part of the kernels that call it. From Python it runs uncompiled.

    It may not allocate or return arrays: going without reference counts is much of its speed.
    """
    decorate = numba.extending.register_jitable(forceinline=True, _nrt=False, **_OPTIONS)
    return cast(F, decorate(function))
