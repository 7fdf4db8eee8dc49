"""The one function that Python calls, and how it is compiled and cached."""

import hashlib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import numba
import numpy as np
from numba.core import event
from numpy.typing import NDArray

from rcmexpert.numeric.roots import Floats
from rcmexpert.plant.simulation import arrays
from rcmexpert.plant.simulation.arrays import COST, PlantArrays, PossibleWeibulls
from rcmexpert.plant.simulation.kernel.by_reference import by_reference
from rcmexpert.plant.simulation.kernel.runs import play_run


def usable_cores() -> int:
    """The cores that this process may use, or the number in NUMBA_NUM_THREADS."""
    return int(numba.config.NUMBA_NUM_THREADS)


def ready_to_play(arguments: tuple[Any, ...], on_compile: Callable[[bool], None]) -> Callable[..., None]:
    """Return the function that plays runs, loaded from the cache or compiled for these arguments.

    `on_compile` is called before any compiling, and is told whether the result can be kept for next time.
    """
    play, is_cached = _play_function()
    with event.install_listener("numba:compile", _FirstCompile(lambda: on_compile(is_cached))):
        play(*arguments)
    return play


class _FirstCompile(event.Listener):
    def __init__(self, tell: Callable[[], None]) -> None:
        self._untold = [tell]

    def on_start(self, _: object) -> None:
        while self._untold:
            self._untold.pop()()

    def on_end(self, _: object) -> None:
        """Only the start is of interest."""


@cache
def _play_function() -> tuple[Callable[..., None], bool]:
    # numba notices a change only in this file, or in what the function closes over. So it closes over a
    # digest of all the kernel's files.
    sources = [Path(arrays.__file__), *sorted(Path(__file__).parent.glob("*.py"))]
    digest = hashlib.sha256(b"".join(source.read_bytes() for source in sources)).digest()[0:7]
    version = int.from_bytes(digest)

    def play(
        plant: PlantArrays,
        state: NDArray[np.uint64],
        blank: NDArray[np.uint64],
        possible: PossibleWeibulls,
        keys: NDArray[np.uint64],
        halt: NDArray[np.bool_],
        years: Floats,
        luck: Floats,
        sums: Floats,
        squares: Floats,
    ) -> None:
        """Play one run for each key. `plant` is a view of `state`, and `blank` is its state before a run."""
        for run in range(len(keys) if version else 0):
            for word in range(len(state)):
                state[word] = blank[word]
            play_run(by_reference(plant), possible, keys[run], years[run], halt)
            record = plant.run[0]
            luck[run] = record.luck
            for year in range(years.shape[1]):
                part = min(record.year, record.horizon - year * record.year) / record.horizon
                years[run, year, COST] += part * record.holding_cost
            for row in range(sums.shape[0]):
                for column in range(sums.shape[1]):
                    sums[row, column] += plant.tallies[row, column]
                    squares[row, column] += plant.tallies[row, column] ** 2

    try:
        return numba.njit(cache=True, nogil=True, no_cfunc_wrapper=True)(play), True
    except RuntimeError:  # Neither the installation nor the user's own cache folder can be written to.
        return numba.njit(nogil=True, no_cfunc_wrapper=True)(play), False
