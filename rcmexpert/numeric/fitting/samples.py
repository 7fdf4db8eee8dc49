"""Failure histories of equal size as the rows of a matrix, so that numpy works on many at once."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from rcmexpert.numeric.lifedata import LifeData
from rcmexpert.numeric.roots import Floats

Item = TypeVar("Item")
Result = TypeVar("Result")

# Two times with a smaller relative difference are equal: it comes from rounding a unit or a date.
TIE_TOLERANCE = 1e-9
MAX_CELLS, _MAX_ROWS = 1 << 16, 1 << 10  # The largest matrix, to limit the use of memory.


def in_batches(
    items: Sequence[Item],
    key: Callable[[Item], tuple[int, Hashable]],
    calculate: Callable[[list[Item]], Sequence[Result]],
) -> list[Result]:
    """Return each item's result. `calculate` gets items with the same `key`: (number of times, options)."""
    groups: defaultdict[tuple[int, Hashable], list[int]] = defaultdict(list)
    for position, group in enumerate(map(key, items)):
        groups[group].append(position)
    results: dict[int, Result] = {}
    for (size, _), positions in groups.items():
        rows = min(max(MAX_CELLS // max(size, 1), 1), _MAX_ROWS)
        for start in range(0, len(positions), rows):
            batch = positions[start : start + rows]
            results.update(zip(batch, calculate([items[position] for position in batch]), strict=True))
    return [results[position] for position in range(len(items))]


def row_sums(values: Floats) -> Floats:
    """The sums along the last axis. For short rows, this is several times as fast as numpy's `sum`."""
    sums: Floats = np.einsum("...i->...", values)
    return sums


def time_matrix(rows: Sequence[Sequence[float]]) -> Floats:
    times = np.array(rows, dtype=float)
    if not ((times > 0) & (times < np.inf)).all():
        raise ValueError("every time must be finite and above zero")
    return times


@dataclass(frozen=True, slots=True)
class Samples:
    """One history in each row, sorted by time. A failure comes before a suspension at the same time."""

    times: Floats
    failed: NDArray[np.bool_]

    @staticmethod
    def of(histories: Sequence[LifeData]) -> "Samples":
        times = time_matrix([(*data.failures, *data.suspensions) for data in histories])
        order = np.argsort(times, axis=1, kind="stable")
        counts = np.array([len(data.failures) for data in histories])
        return Samples(np.take_along_axis(times, order, axis=1), order < counts[:, None])

    def rows(self, chosen: NDArray[np.bool_] | NDArray[np.intp]) -> "Samples":
        return Samples(self.times[chosen], self.failed[chosen])

    def minus_location(self, locations: Floats) -> "Samples":
        """Subtract each row's location from its times. A suspension before the location gets age zero."""
        return Samples(np.maximum(self.times - locations[:, None], 0), self.failed)

    @property
    def failure_count(self) -> Floats:
        return np.asarray(self.failed.sum(axis=1), dtype=float)

    @property
    def longest(self) -> Floats:
        return self.times[:, -1]

    @property
    def first_failure(self) -> Floats:
        return np.asarray(self.times.min(axis=1, where=self.failed, initial=np.inf))

    @property
    def distinct_failures(self) -> Floats:
        latest = np.maximum.accumulate(np.where(self.failed, self.times, 0), axis=1)
        rises = np.diff(latest, axis=1, prepend=0) > TIE_TOLERANCE * latest
        return np.asarray(rises.sum(axis=1), dtype=float)

    @property
    def log_times(self) -> Floats:
        """ln(time). An age of zero gets -1e30, which adds nothing to a sum of powers but is still finite."""
        return np.asarray(np.log(self.times, where=self.times > 0, out=np.full_like(self.times, -1e30)))

    def failure_mean(self, values: Floats) -> Floats:
        return row_sums(np.where(self.failed, values, 0)) / self.failure_count
