"""Histories of one size as the rows of a matrix. No row's arithmetic involves another row."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from rcmexpert.numeric.lifedata import LifeData
from rcmexpert.numeric.roots import Floats

Kind = TypeVar("Kind", bound=Hashable)

# Times closer than this, relatively, differ only by the rounding of a unit or a date.
TIE = 1e-9

MOST_CELLS = 1 << 16
_MOST_ROWS = 1 << 10


def batches(entries: Iterable[tuple[int, int, Kind]]) -> Iterator[tuple[Kind, list[int]]]:
    """Group (position, size, kind) into lists of positions of one size and kind, of bounded memory."""
    groups: defaultdict[tuple[int, Kind], list[int]] = defaultdict(list)
    for position, size, kind in entries:
        groups[size, kind].append(position)
    for (size, kind), positions in groups.items():
        rows = min(max(MOST_CELLS // max(size, 1), 1), _MOST_ROWS)
        for start in range(0, len(positions), rows):
            yield kind, positions[start : start + rows]


def time_matrix(rows: Sequence[Sequence[float]]) -> Floats:
    times = np.array(rows, dtype=float)
    if not ((times > 0) & (times < np.inf)).all():
        raise ValueError("every time must be finite and above zero")
    return times


@dataclass(frozen=True, slots=True)
class Samples:
    """A history to a row, in rising order of time, with failures ahead of suspensions that tie."""

    times: Floats
    failed: NDArray[np.bool_]

    @staticmethod
    def of(datas: Sequence[LifeData]) -> "Samples":
        times = time_matrix([(*data.failures, *data.suspensions) for data in datas])
        order = np.argsort(times, axis=1, kind="stable")
        counts = np.array([len(data.failures) for data in datas])
        return Samples(np.take_along_axis(times, order, axis=1), order < counts[:, None])

    def rows(self, chosen: NDArray[np.bool_] | NDArray[np.intp]) -> "Samples":
        return Samples(self.times[chosen], self.failed[chosen])

    def since(self, locations: Floats) -> "Samples":
        """Ages counted from each row's location. A unit suspended before it keeps an age of zero."""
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
        rises = np.diff(latest, axis=1, prepend=0) > TIE * latest
        return np.asarray(rises.sum(axis=1), dtype=float)

    @property
    def log_times(self) -> Floats:
        """An age of zero gets a logarithm that is finite, yet so low that it weighs nothing."""
        return np.asarray(np.log(self.times, where=self.times > 0, out=np.full_like(self.times, -1e30)))

    def failure_mean(self, values: Floats) -> Floats:
        return np.asarray(np.where(self.failed, values, 0).sum(axis=1) / self.failure_count)
