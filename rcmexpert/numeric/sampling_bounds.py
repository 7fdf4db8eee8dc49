"""95% bounds on a mean that independent runs of a simulation estimate."""

import math
from typing import NamedTuple

from scipy import special

from rcmexpert.numeric.roots import Floats

_TAIL = 0.025


class SampledMean(NamedTuple):
    """An estimate and its bounds, which are None if there was only one run."""

    value: float
    low: float | None
    high: float | None

    def times(self, factor: float) -> "SampledMean":
        return SampledMean(
            self.value * factor, self.low and self.low * factor, self.high and self.high * factor
        )

    def from_one(self) -> "SampledMean":
        """One less this share, kept from 0 to 1."""
        value, high, low = (None if each is None else min(max(1 - each, 0.0), 1.0) for each in self)
        return SampledMean(value or 0.0, low, high)


def bounded_amount(total: float, squares: float, runs: int, one_event: float = 0.0) -> SampledMean:
    """The mean of an amount that cannot be negative, from the sum over the runs and the sum of its squares.

    An amount made of a few rare events is skewed, and Student's bounds are then too low. These are Fay and
    Feuer's (1997), which allow for one more event than was seen: one of the usual size, or of the size
    `one_event` if that is more. For a count of rare events they are Poisson's exact bounds, and with many
    events they are Student's.
    """
    mean = max(total / runs, 0.0)
    if runs == 1:
        return SampledMean(mean, None, None) if mean else SampledMean(0.0, 0.0, -math.log(_TAIL) * one_event)
    variance = max(squares / runs - mean**2, 0.0) / (runs - 1)
    if variance <= (1e-7 * mean) ** 2:  # What is left is rounding.
        variance = 0.0
    tail = max(float(special.ndtr(special.stdtrit(runs - 1, _TAIL))), 1e-300) if variance else _TAIL
    extra = max(variance / mean if mean else 0.0, one_event / runs)
    low = _gamma_quantile(mean, variance, tail, upper=False)
    return SampledMean(mean, low, _gamma_quantile(mean + extra, variance + extra**2, tail, upper=True))


def bounded_difference(differences: Floats, comparisons: int = 1) -> SampledMean:
    """Student's bounds on a mean. With several `comparisons`, they all hold together (Bonferroni)."""
    runs, mean = len(differences), float(differences.mean())
    if runs == 1:
        return SampledMean(mean, None, None)
    margin = (
        -float(special.stdtrit(runs - 1, _TAIL / comparisons)) * float(differences.std(ddof=1)) / runs**0.5
    )
    return SampledMean(mean, mean - margin, mean + margin)


def _gamma_quantile(mean: float, variance: float, tail: float, upper: bool) -> float:
    if not (mean and variance):
        return mean
    inverse = special.gammainccinv if upper else special.gammaincinv
    quantile = float(inverse(mean**2 / variance, tail)) * variance / mean
    return max(quantile, mean) if upper else min(quantile, mean)
