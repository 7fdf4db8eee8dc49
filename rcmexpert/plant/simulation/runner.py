"""Plays scenarios side by side on all cores, until there are enough runs.

Runs are played in batches whose size depends on the study alone, and the batches are added up in order. So
the result does not depend on the number of threads.
"""

import math
import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from rcmexpert.core import limits
from rcmexpert.core.errors import refuse
from rcmexpert.numeric.roots import Floats
from rcmexpert.plant.simulation.arrays import COST, LOST_HOURS, STOPS, TOTAL_COLUMNS
from rcmexpert.plant.simulation.blueprint import Blueprint

FEWEST_RUNS = 10  # With fewer, the bounds cannot be relied on.
_USUAL_SECONDS = 10.0
# The bounds are tight when they lie within this share of the lost hours, the cost and the stops.
_TIGHT = 0.01
_FEWEST_RUNS_FOR_TIGHT, _MOST_USUAL_RUNS = 50, 200_000
_EVENTS_A_BATCH, _MOST_RUNS_A_BATCH = 300_000, 2_000
_YEARS_KEPT = 200_000  # for the spread between years

Ending = Literal["runs", "tight", "time", "interrupted"]


class Watcher:
    """Receives the simulation's progress. This base class shows nothing."""

    def compiling(self, is_kept: bool) -> None:
        """The kernel is about to be compiled. `is_kept` says whether that is needed only once."""

    def suggesting(self) -> None:
        """The policies have been played, and the changes come next."""

    def advanced(self, runs: int, share_done: float) -> None:
        """So many runs have been played."""


def compile_notice(is_kept: bool) -> str:
    again = "This is needed only once." if is_kept else "No folder can be written to, so it cannot be kept."
    return f"Compiling the simulator for this computer, which takes up to half a minute. {again}"


class _Batch(NamedTuple):
    years: Floats  # run, year, total
    luck: Floats
    sums: Floats
    squares: Floats


@dataclass(slots=True)
class Harvest:
    """What the runs of one scenario gave: the kernel's tallies, summed and squared, and each run's totals."""

    blueprint: Blueprint
    sums: Floats
    squares: Floats
    runs: int = 0
    _totals: list[Floats] = field(default_factory=list)
    _years: list[Floats] = field(default_factory=list)
    _moments: Floats = field(default_factory=lambda: np.zeros((2, TOTAL_COLUMNS)))

    @property
    def totals(self) -> Floats:
        """A row for each run. Its cost has the multiple failures to be expected, not those that happened."""
        return np.concatenate(self._totals)

    @property
    def whole_years(self) -> Floats:
        return np.concatenate(self._years)

    @property
    def is_tight(self) -> bool:
        """If the plant can stop, the bounds are not tight until some run has had a stop."""
        mean, square = self._moments / self.runs
        error = 2 * np.sqrt(np.maximum(square - mean**2, 0) / self.runs)
        can_stop = any(account.can_stop_plant for account in self.blueprint.accounts)
        return bool((error <= _TIGHT * mean)[: STOPS + 1].all() and (mean[LOST_HOURS] or not can_stop))

    def add(self, batch: _Batch) -> None:
        totals, whole = batch.years.sum(axis=1), math.floor(self.blueprint.span.years)
        totals[:, COST] -= batch.luck
        if self.runs * whole < _YEARS_KEPT and (whole or not self.runs):
            self._years.append(batch.years[:, :whole].reshape(-1, TOTAL_COLUMNS))
        self._totals.append(totals)
        self._moments += totals.sum(axis=0), (totals**2).sum(axis=0)
        self.sums += batch.sums
        self.squares += batch.squares
        self.runs += len(totals)


def play(
    blueprints: Sequence[Blueprint],
    seed: int,
    runs: int | None,
    watcher: Watcher,
    stops_when_tight: bool = True,
) -> tuple[list[Harvest], Ending]:
    """Play all the scenarios on the same random numbers: `runs` times, or else for the usual time."""
    from rcmexpert.plant.simulation.kernel.entry import ready_to_play, usable_cores

    _check_effort(blueprints, runs)
    harvests = [Harvest(each, each.new_tallies(), each.new_tallies()) for each in blueprints]
    halt = np.zeros(1, np.bool_)
    kernel = ready_to_play(_arguments(blueprints[0], np.zeros(0, np.uint64), halt)[0], watcher.compiling)
    began, threads = time.monotonic(), usable_cores()
    ending: Ending = "runs" if runs else "tight"
    with ThreadPoolExecutor(threads) as pool:
        try:
            for batches in _in_order(
                pool, threads, kernel, blueprints, _keys(blueprints, seed, runs or _MOST_USUAL_RUNS), halt
            ):
                for harvest, batch in zip(harvests, batches, strict=True):
                    harvest.add(batch)
                done, spent = harvests[0].runs, (time.monotonic() - began) / _USUAL_SECONDS
                watcher.advanced(done, done / runs if runs else min(spent, done / FEWEST_RUNS, 1.0))
                if (
                    not runs
                    and stops_when_tight
                    and done >= _FEWEST_RUNS_FOR_TIGHT
                    and all(each.is_tight for each in harvests)
                ):
                    break
                if not runs and done >= FEWEST_RUNS and (spent >= 1 or done == _MOST_USUAL_RUNS):
                    ending = "time"
                    break
        except KeyboardInterrupt:
            if not all(each.runs for each in harvests):
                raise
            ending = "interrupted"
        finally:
            halt[0] = True
            pool.shutdown(cancel_futures=True)
    return harvests, ending


def _check_effort(blueprints: Sequence[Blueprint], runs: int | None) -> None:
    events = sum(each.events_a_run for each in blueprints) * (runs or FEWEST_RUNS)
    if events > limits.SIMULATED_EVENTS:
        raise refuse(
            f"this simulation would have about {events / 1e9:,.0f} billion events, and the limit is "
            f"{limits.SIMULATED_EVENTS / 1e9:.0f} billion, which take about an hour. Ask for fewer years or "
            "runs, and check that no life or interval is far too short",
            blueprints[0].plant.analysis.study.path,
        )


def _keys(blueprints: Sequence[Blueprint], seed: int, runs: int) -> Iterator[NDArray[np.uint64]]:
    """The key of each run, in batches."""
    size = int(
        min(max(_EVENTS_A_BATCH / max(each.events_a_run for each in blueprints), 1), _MOST_RUNS_A_BATCH)
    )
    generator = np.random.PCG64(seed)
    for first in range(0, runs, size):
        yield generator.random_raw(min(size, runs - first))


def _in_order(
    pool: ThreadPoolExecutor,
    threads: int,
    kernel: Callable[..., None],
    blueprints: Sequence[Blueprint],
    batches_of_keys: Iterator[NDArray[np.uint64]],
    halt: NDArray[np.bool_],
) -> Iterator[list[_Batch]]:
    """Each batch for every scenario, with just enough started ahead to keep the threads busy."""

    def played(blueprint: Blueprint, keys: NDArray[np.uint64]) -> _Batch:
        arguments, batch = _arguments(blueprint, keys, halt)
        kernel(*arguments)
        return batch

    started: deque[list[Future[_Batch]]] = deque()
    while True:
        while (len(started) - 1) * len(blueprints) < threads and (
            keys := next(batches_of_keys, None)
        ) is not None:
            started.append([pool.submit(played, each, keys) for each in blueprints])
        if not started:
            return
        while wait(started[0], timeout=0.1).not_done:  # On Windows, Ctrl-C does not end an endless wait.
            continue
        yield [future.result() for future in started.popleft()]


def _arguments(
    blueprint: Blueprint, keys: NDArray[np.uint64], halt: NDArray[np.bool_]
) -> tuple[tuple[Any, ...], _Batch]:
    years = np.zeros((len(keys), math.ceil(blueprint.span.years), TOTAL_COLUMNS))
    batch = _Batch(years, np.zeros(len(keys)), blueprint.new_tallies(), blueprint.new_tallies())
    return (*blueprint.new_plant(), blueprint.blank, blueprint.possible, keys, halt, *batch), batch
