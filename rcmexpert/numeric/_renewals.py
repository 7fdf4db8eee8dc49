"""The distribution of the parts that units use in a period, when the period starts at a random moment.

Each unit is a renewal process in its steady state. With its lives laid on a grid of time, let c(w) be the
generating function of a cycle's length, and p(w) the part of c that takes a part. Renewal theory gives
the generating function of the unit's count as

    1 + (z - 1) x mean x [the average, over the period, of the running sum of 1 / (1 - (z - 1) p / (1 - c))]

where the bracket is a power series in w. Fourier sums invert it, first in w, then, for all units, in z.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray
from scipy import special

from rcmexpert.numeric._rounding import whole
from rcmexpert.numeric.age import removal_rates
from rcmexpert.numeric.life import Exponential, Life, Weibull

Complexes = NDArray[np.complex128]

_FEWEST_CELLS, _CELLS_A_CYCLE, _MOST_CYCLES = 32, 8, 64
# What is left of a series' terms when they wrap round the Fourier sum.
_DAMPING = 1e-10
_FEW_WAVES, _MOST_WAVES = 48, 2048


@dataclass(frozen=True)
class Use:
    """`units` fitted units with this life, of whose failures `share` take `parts_each` of a part.

    At `age_limit` a unit is renewed; with `discards`, that takes `parts_each` too.
    """

    life: Life
    units: float
    parts_each: int = 1
    age_limit: float | None = None
    discards: bool = False
    share: float = 1.0

    @cached_property
    def rates(self) -> tuple[float, float]:
        """How often one unit takes parts: on failing, and by plan."""
        if self.age_limit is None:
            return self.share / self.life.mean, 0.0
        failure_rate, planned_rate = removal_rates(self.life, self.age_limit)
        return self.share * failure_rate, planned_rate if self.discards else 0.0


@dataclass(frozen=True, slots=True)
class _Tally:
    """`copies` independent counts, each of `mean` sets of `size` parts.

    `weights` and `echoes` are the average and p / (1 - c) of the formula above, round a circle of w.
    """

    copies: float
    size: int
    mean: float
    weights: Complexes
    echoes: Complexes

    @property
    def variance(self) -> float:
        """Of the parts, over all copies."""
        each = self.mean * (1 - self.mean + 2 * float((self.weights @ self.echoes).real))
        return self.copies * self.size**2 * max(each, 0.0)

    def log_characteristic(self, angles: NDArray[np.float64]) -> Complexes:
        turn = np.expm1(1j * self.size * angles)
        change = turn * self.mean * (self.weights / (1 - turn[:, None] * self.echoes)).sum(axis=1)
        logs = np.asarray(special.log1p(change))
        # A count of exactly one size has a modulus of 1, which rounding must not lift.
        return np.asarray(self.copies * np.clip(logs.real, -700, 0) + 1j * self.copies * logs.imag)


class Demand:
    """The parts that these uses take in a period."""

    def __init__(self, uses: Sequence[Use], period: float) -> None:
        self._set = math.gcd(*(use.parts_each for use in uses)) or 1
        tallies = [tally for use in uses for tally in _tallies(use, period, use.parts_each // self._set)]
        mean = sum(tally.copies * tally.size * tally.mean for tally in tallies)
        variance = sum(tally.variance for tally in tallies)
        largest = max((tally.size for tally in tallies), default=1)
        reach = 10 * (math.sqrt(variance) + max(largest, variance / mean if mean else 0))
        self._least = max(math.floor(mean - reach), 0)
        self._width = (math.ceil(mean + reach) - self._least) | 1
        # Many sets make a smooth bell, which the longest waves describe in full.
        waves = min(self._width // 2, _FEW_WAVES if variance > (30 * largest) ** 2 else _MOST_WAVES)
        self._angles = 2 * math.pi / self._width * np.arange(1.0, waves + 1)
        logs = sum((tally.log_characteristic(self._angles) for tally in tallies), 0j)
        self._waves = np.exp(logs - 1j * self._angles * float(self._least)) / np.expm1(-1j * self._angles)

    def at_most(self, stock: int) -> float:
        counts = stock // self._set - self._least + 1
        if not 0 < counts < self._width:
            return float(counts > 0)
        ripple = float((self._waves @ np.expm1(-1j * self._angles * float(counts))).real)
        return min(max((counts + 2 * ripple) / self._width, 0.0), 1.0)


def _tallies(use: Use, period: float, size: int) -> Iterator[_Tally]:
    life, limit = use.life, use.age_limit or math.inf
    cycle = life.mean_up_to(limit)
    rate = sum(use.rates) if use.age_limit else use.share / cycle
    if not rate * period * use.units:
        return
    constant = isinstance(life, Exponential) or (isinstance(life, Weibull) and life.shape == 1)
    if constant and not life.earliest and not use.rates[1]:
        # A Poisson count is the sum of very many chances, each very small.
        yield _Tally(rate * period * use.units * 1e20, size, 1e-20, np.ones(1, complex), np.zeros(1, complex))
        return
    units = math.ceil(use.units)
    # A long period is cut into stretches, taken as independent. Whole age limits add the least variance.
    longest = _MOST_CYCLES * cycle
    longest = longest // limit * limit if limit < longest else longest
    stretches, rest = divmod(period * (use.units / units), longest)
    for copies, length in ((units * stretches, longest), (units, rest)):
        if copies and length:
            yield _Tally(copies, size, rate * length, *_series(use, length, cycle))


def _series(use: Use, period: float, cycle: float) -> tuple[Complexes, Complexes]:
    life, limit = use.life, use.age_limit or math.inf
    step = min(period / _FEWEST_CELLS, cycle / _CELLS_A_CYCLE)
    if limit < period:
        step = limit / whole(limit / step)
    cells, life_cells = whole(period / step), whole(min(limit, period) / step)
    # Each life is shared between the grid points on either side of it, which keeps the mean exact.
    served = life.means_up_to(np.minimum(np.arange(life_cells + 1) * step, limit))
    damping, circle, weights = _circle(2 * cells, step / period)
    unended = (1 - circle) * np.fft.fft((served[1:] - served[:-1]) / step * damping[:life_cells], 2 * cells)
    taking = use.share * (1 - unended)
    if limit < period:
        taking += (use.discards - use.share) * life.reliability(limit) * circle**life_cells
    return weights, taking / unended


@lru_cache(maxsize=256)
def _circle(size: int, step: float) -> tuple[NDArray[np.float64], Complexes, Complexes]:
    """For a Fourier sum: each term's damping, the values of w, and the weights that average over a period."""
    places = np.arange(float(size))
    damping = _DAMPING ** (places / size)
    weights = np.fft.ifft(np.maximum(1 - places * step, 0) / damping)
    return damping, damping[1] * np.exp(-2j * np.pi / size * places), weights / weights.sum()
