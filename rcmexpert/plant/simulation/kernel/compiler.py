"""How the kernel's functions are compiled."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., object])

# These functions allocate nothing and are never called from Python. Counting references to their arrays
# would take most of the running time, and wrappers for Python most of the compile time.
_OPTIONS = {"_nrt": False, "no_cpython_wrapper": True, "no_cfunc_wrapper": True, "error_model": "numpy"}


def compiled(function: Function) -> Function:
    return _compiled_once(function, forceinline=False)


def inlined(function: Function) -> Function:
    """For a step of nearly every event, where a call would cost more than the step."""
    return _compiled_once(function, forceinline=True)


def merged(function: Function) -> Function:
    """For a function with one caller. Compiling it by itself would optimise all that it calls once more."""
    return cast(Function, numba.njit(inline="always")(function))


def _compiled_once(function: Function, forceinline: bool) -> Function:
    """By itself, numba compiles a function again for each constant that it is called with."""
    dispatcher: Any = numba.njit(forceinline=forceinline, **_OPTIONS)(function)
    typed = dispatcher.get_call_template
    dispatcher.get_call_template = lambda types, named: typed(tuple(map(numba.types.unliteral, types)), named)
    return cast(Function, dispatcher)
