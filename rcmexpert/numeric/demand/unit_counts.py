"""The sets of parts that one unit takes in a period that starts at a random moment, for many units at once.

A unit is a renewal process in its steady state. With its lives laid on a grid of time, let c(w) be the
generating function of a cycle's length, p(w) the part of c that takes a set, and q = p / (1 - c + p). Then
q^k is a power series in w, and renewal theory gives the mean number of sets beyond the first k as

    mean x [the average, over the period, of the running sum of q^k]

That average is a Fourier sum over values of w on a circle.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rcmexpert.numeric.fitting.samples import in_batches
from rcmexpert.numeric.life import Life, means_up_to_many
from rcmexpert.numeric.roots import Floats
from rcmexpert.numeric.rounding import round_up

Complexes = NDArray[np.complex128]

MOST_LISTED = 48
"""The chances of a count are listed up to this number of sets."""

_MIN_CELLS, _CELLS_PER_CYCLE = 32, 8
# Late terms of a series are scaled down by this factor, so that they do not alias in the Fourier sum.
_DAMPING = 1e-10
_NEGLIGIBLE = 1e-9  # of the mean


class UnitPeriod(NamedTuple):
    """A unit that is watched for `length`. It is renewed at `limit`, and its mean time in service is `cycle`.

    The fraction `share` of its failures takes a set. So does a renewal at the limit, if it `discards`.
    """

    life: Life
    limit: float
    cycle: float
    share: float
    discards: bool
    length: float


@dataclass(frozen=True, slots=True)
class LongTail:
    """A count that is too widely spread to list. `weights` take the average, and `ratios` are p / (1 - c)."""

    weights: Complexes
    ratios: Complexes

    def summed(self, turns: Complexes) -> Complexes:
        """The sum over k of z^k x the chance of more than k sets, over the mean. `turns` is z - 1."""
        return np.asarray((self.weights / (1 - turns[:, None] * self.ratios)).sum(axis=1))


class UnitCount(NamedTuple):
    """`above[k]` is the chance of more than k sets, and `pairs` the mean number of pairs of sets.

    Both are divided by the mean count. If there is a `long_tail`, it takes the place of `above`.
    """

    above: Floats
    pairs: float
    long_tail: LongTail | None = None


class _Grid(NamedTuple):
    unit: UnitPeriod
    step: float
    cells: int  # in the period
    life_cells: int  # up to the age limit, or to the end of the period


def unit_counts(units: Sequence[UnitPeriod]) -> list[UnitCount]:
    """The count of each unit. None affects another's result."""
    return in_batches(list(map(_grid, units)), _padded_sizes, _count_batch)


def _grid(unit: UnitPeriod) -> _Grid:
    limit, length = unit.limit, unit.length
    step = min(length / _MIN_CELLS, unit.cycle / _CELLS_PER_CYCLE)
    if limit >= length:
        cells = round_up(length / step)
        return _Grid(unit, step, cells, cells)
    life_cells = round_up(limit / step)
    return _Grid(unit, limit / life_cells, round_up(length / limit * life_cells), life_cells)


def _padded_sizes(grid: _Grid) -> tuple[int, int]:
    """The points on the circle, and the cells of a life. Both are rounded up, so that more grids match."""
    return -(-grid.cells // 8) * 16, -(-grid.life_cells // 8) * 8


def _count_batch(grids: list[_Grid]) -> list[UnitCount]:
    """Only half of the circle is used, as the other half is its mirror image."""
    weights, ratios = _series(grids)
    terms, factors = weights.copy(), ratios / (1 + ratios)
    beyond = np.zeros((len(grids), MOST_LISTED + 1))
    beyond[:, 0] = 1.0
    for sets in range(1, MOST_LISTED + 1):
        terms *= factors
        left = terms.real.sum(axis=1)
        beyond[:, sets] = np.where((left > _NEGLIGIBLE) & (beyond[:, sets - 1] > 0), left, 0.0)
        if not beyond[:, sets].any():
            break
    tails: list[LongTail | None] = [None] * len(grids)
    for row in np.flatnonzero(beyond[:, -1]):
        tails[row] = LongTail(_mirrored(weights[row]) / 2, _mirrored(ratios[row]))
    pairs = (weights * ratios).real.sum(axis=1).tolist()
    return list(map(UnitCount, beyond[:, :-1] - beyond[:, 1:], pairs, tails))


def _mirrored(half: Complexes) -> Complexes:
    return np.concatenate([half, half.conj()])


def _series(grids: list[_Grid]) -> tuple[Complexes, Complexes]:
    """For each grid and each w: the weight in the average over the period, and p / (1 - c)."""
    size, widest = _padded_sizes(grids[0])
    steps, life_cells, limits, lengths, shares, at_limit = np.array(list(map(_figures, grids))).T[..., None]
    places = np.arange(float(size))
    damping = _DAMPING ** (places / size)
    log_circle = (np.log(_DAMPING) - 2j * np.pi * places[: size // 2 + 1]) / size
    # Each life is shared between the grid points on either side of it, which keeps the mean exact.
    ages = np.minimum(np.minimum(places[: widest + 1], life_cells) * steps, limits)
    survival = np.diff(means_up_to_many([grid.unit.life for grid in grids], ages)) / steps
    in_service = -np.expm1(log_circle) * np.fft.rfft(survival * damping[:widest], size)
    ends, rows = np.unique(life_cells[:, 0], return_inverse=True)
    taking = shares * (1 - in_service) + at_limit * np.exp(ends[:, None] * log_circle)[rows]
    weights = np.fft.rfft(np.maximum(1 - places * (steps / lengths), 0) / damping).conj()
    weights[:, 1:-1] *= 2
    return weights / weights.real.sum(axis=1, keepdims=True), taking / in_service


def _figures(grid: _Grid) -> tuple[float, ...]:
    """The last is the chance of reaching the limit, times how many more sets that takes than a failure."""
    life, limit, _, share, discards, length = grid.unit
    at_limit = (discards - share) * life.reliability(limit) if limit < length else 0.0
    return grid.step, grid.life_cells, limit, length, share, at_limit
