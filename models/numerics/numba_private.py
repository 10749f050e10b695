"""Every use of Numba's private names. pyproject.toml bounds it to the versions that have them."""

import itertools
import secrets
from typing import Any

import numba
from llvmlite import ir

WITHOUT_REFERENCE_COUNTS = {"_nrt": False}
"""An option of `njit`."""


def number_functions_apart() -> None:
    """Numba names machine code by its function and a count that starts at 1 in every process.

    Closures, such as the delay solver of each family, differ by that count alone. Compiled in two
    processes and then loaded from the cache into one, they could get the same name and code.
    """
    identity = numba.core.bytecode.FunctionIdentity
    next(identity._unique_ids)  # Assigning alone would not fail if the name were gone.
    identity._unique_ids = itertools.count(secrets.randbits(56))


def array_data(context: Any, builder: Any, array_type: Any, array: Any) -> Any:
    """In an intrinsic: the address of an array's first element."""
    return context.make_array(array_type)(context, builder, array).data


def declared_function(builder: Any, signature: ir.FunctionType, name: str) -> Any:
    """In an intrinsic: one of LLVM's own functions."""
    return numba.core.cgutils.get_or_insert_function(builder.module, signature, name)
