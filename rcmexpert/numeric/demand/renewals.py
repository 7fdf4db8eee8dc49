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

from rcmexpert.numeric.age import removal_rates
from rcmexpert.numeric.life import Exponential, Life, Weibull
from rcmexpert.numeric.roots import Floats
from rcmexpert.numeric.rounding import round_up

Complexes = NDArray[np.complex128]

_MIN_CELLS, _CELLS_PER_CYCLE, _MAX_CYCLES = 32, 8, 64
# Late terms of a series are scaled down by this factor, so that they do not alias in the Fourier sum.
_DAMPING = 1e-10
_FEW_TERMS, _MAX_TERMS = 48, 2048


@dataclass(frozen=True)
class Use:
    """One use of a spare part: `units` installed units with this `life`.

    The fraction `share` of their failures needs `parts_each` parts. Each unit is renewed at `age_limit`, if
    there is one. If `discards` is true, that planned renewal needs `parts_each` parts too.
    """

    life: Life
    units: float
    parts_each: int = 1
    age_limit: float | None = None
    discards: bool = False
    share: float = 1.0

    @cached_property
    def rates(self) -> tuple[float, float]:
        """How often one unit needs parts, per unit of time: (after failures, for planned renewals)."""
        if self.age_limit is None:
            return self.share / self.life.mean, 0.0
        failure_rate, planned_rate = removal_rates(self.life, self.age_limit)
        return self.share * failure_rate, planned_rate if self.discards else 0.0


@dataclass(frozen=True, slots=True)
class _PartCount:
    """`copies` independent random counts, each with a mean of `mean` sets of `size` parts.

    In the formula above, `weights` take the average and `ratios` are p / (1 - c), for w on a circle.
    """

    copies: float
    size: int
    mean: float
    weights: Complexes
    ratios: Complexes

    @property
    def variance(self) -> float:
        """The variance of the number of parts, summed over all copies."""
        each = self.mean * (1 - self.mean + 2 * float((self.weights @ self.ratios).real))
        return self.copies * self.size**2 * max(each, 0.0)

    def log_characteristic(self, angles: Floats) -> Complexes:
        turn = np.expm1(1j * self.size * angles)
        change = turn * self.mean * (self.weights / (1 - turn[:, None] * self.ratios)).sum(axis=1)
        logs = np.asarray(special.log1p(change))
        # The modulus is 1 for a count that never varies. Rounding must not raise it above 1.
        return np.asarray(self.copies * np.clip(logs.real, -700, 0) + 1j * self.copies * logs.imag)


class Demand:
    """The distribution of the number of parts that `uses` need in `period`."""

    def __init__(self, uses: Sequence[Use], period: float) -> None:
        self._set_size = math.gcd(*(use.parts_each for use in uses)) or 1
        counts = [count for use in uses for count in _counts(use, period, use.parts_each // self._set_size)]
        mean = sum(count.copies * count.size * count.mean for count in counts)
        variance = sum(count.variance for count in counts)
        largest = max((count.size for count in counts), default=1)
        reach = 10 * (math.sqrt(variance) + max(largest, variance / mean if mean else 0))
        self._lowest = max(math.floor(mean - reach), 0)
        self._width = (math.ceil(mean + reach) - self._lowest) | 1
        # With many sets the distribution is a smooth bell, and the first few Fourier terms describe it fully.
        terms = min(self._width // 2, _FEW_TERMS if variance > (30 * largest) ** 2 else _MAX_TERMS)
        self._angles = 2 * math.pi / self._width * np.arange(1.0, terms + 1)
        logs = sum((count.log_characteristic(self._angles) for count in counts), 0j)
        self._terms = np.exp(logs - 1j * self._angles * float(self._lowest)) / np.expm1(-1j * self._angles)

    def at_most(self, stock: int) -> float:
        counts = stock // self._set_size - self._lowest + 1
        if not 0 < counts < self._width:
            return float(counts > 0)
        correction = float((self._terms @ np.expm1(-1j * self._angles * float(counts))).real)
        return min(max((counts + 2 * correction) / self._width, 0.0), 1.0)


def _counts(use: Use, period: float, size: int) -> Iterator[_PartCount]:
    life, limit = use.life, use.age_limit or math.inf
    cycle = life.mean_up_to(limit)
    rate = sum(use.rates) if use.age_limit else use.share / cycle
    if not rate * period * use.units:
        return
    constant = isinstance(life, Exponential) or (isinstance(life, Weibull) and life.shape == 1)
    if constant and not life.earliest and not use.rates[1]:
        # A Poisson count is the sum of very many trials, each with a very small probability.
        trials = rate * period * use.units * 1e20
        yield _PartCount(trials, size, 1e-20, np.ones(1, complex), np.zeros(1, complex))
        return
    units = math.ceil(use.units)
    # Cut a long period into independent stretches. A multiple of the age limit adds the least variance.
    longest = _MAX_CYCLES * cycle
    longest = longest // limit * limit if limit < longest else longest
    stretches, rest = divmod(period * (use.units / units), longest)
    for copies, length in ((units * stretches, longest), (units, rest)):
        if copies and length:
            yield _PartCount(copies, size, rate * length, *_series(use, length, cycle))


def _series(use: Use, period: float, cycle: float) -> tuple[Complexes, Complexes]:
    life, limit = use.life, use.age_limit or math.inf
    step = min(period / _MIN_CELLS, cycle / _CELLS_PER_CYCLE)
    if limit < period:
        step = limit / round_up(limit / step)
    cells, life_cells = round_up(period / step), round_up(min(limit, period) / step)
    # Each life is shared between the grid points on either side of it, which keeps the mean exact.
    served = life.means_up_to(np.minimum(np.arange(life_cells + 1) * step, limit))
    damping, circle, weights = _circle(2 * cells, step / period)
    survival = np.diff(served) / step
    in_service = (1 - circle) * np.fft.fft(survival * damping[:life_cells], 2 * cells)
    taking = use.share * (1 - in_service)
    if limit < period:
        taking += (use.discards - use.share) * life.reliability(limit) * circle**life_cells
    return weights, taking / in_service


@lru_cache(maxsize=256)
def _circle(size: int, step: float) -> tuple[Floats, Complexes, Complexes]:
    """For a Fourier sum: each term's damping, the values of w, and the weights that average over a period."""
    places = np.arange(float(size))
    damping = _DAMPING ** (places / size)
    weights = np.fft.ifft(np.maximum(1 - places * step, 0) / damping)
    return damping, damping[1] * np.exp(-2j * np.pi / size * places), weights / weights.sum()
