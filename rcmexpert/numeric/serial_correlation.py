"""The Durbin-Watson test: does each time between failures depend on the one before?"""

import math
from collections.abc import Sequence
from functools import cache
from typing import Literal

import numpy as np
from scipy import special

from rcmexpert.core.records import record
from rcmexpert.numeric.fitting.samples import TIE_TOLERANCE, in_batches, time_matrix
from rcmexpert.numeric.roots import Floats, find_root

_SIGNIFICANCE = 0.05
_MIN_TIMES = 6
# With more terms than this, a beta distribution with the same mean and variance gives four decimals.
_MAX_FOR_IMHOF = 60


@record
class SerialCorrelation:
    """`statistic` is d, near 2 for independent times. `lower` and `upper` are dL and dU."""

    statistic: float
    lower: float
    upper: float
    verdict: Literal["none", "positive", "negative", "unclear"]


def serial_many(sequences: Sequence[Sequence[float]]) -> list[SerialCorrelation | None]:
    """Test each series of times between failures. None if it has under six, or all lie on a straight line."""
    return in_batches(sequences, lambda times: (len(times), None), _test_batch)


def _test_batch(sequences: list[Sequence[float]]) -> list[SerialCorrelation | None]:
    if (size := len(sequences[0])) < _MIN_TIMES:
        return [None] * len(sequences)
    times = time_matrix(sequences)
    times /= times.max(axis=1, keepdims=True)
    order = np.arange(size) - (size - 1) / 2
    residuals = times - times.mean(axis=1, keepdims=True)
    residuals -= order * (residuals * order).sum(axis=1, keepdims=True) / (order * order).sum()
    squares, changes = (residuals**2).sum(axis=1), (np.diff(residuals, axis=1) ** 2).sum(axis=1)
    bounds = durbin_watson_bounds(size)
    return [
        _with_verdict(change / square, *bounds) if square > size * TIE_TOLERANCE**2 else None
        for square, change in zip(squares.tolist(), changes.tolist(), strict=True)
    ]


def _with_verdict(statistic: float, lower: float, upper: float) -> SerialCorrelation:
    nearer = min(statistic, 4 - statistic)
    if nearer < lower:
        return SerialCorrelation(statistic, lower, upper, "positive" if statistic < 2 else "negative")
    return SerialCorrelation(statistic, lower, upper, "none" if nearer > upper else "unclear")


@cache
def durbin_watson_bounds(n: int) -> tuple[float, float]:
    """Return the critical values dL and dU at 5%, for the residuals of n points about a straight line."""
    if n < _MIN_TIMES:
        raise ValueError(f"the Durbin-Watson bounds need {_MIN_TIMES} points or more")
    eigenvalues = 2 * (1 - np.cos(np.pi * np.arange(1, n) / n))
    return _critical_value(eigenvalues[:-1]), _critical_value(eigenvalues[1:])


def _critical_value(eigenvalues: Floats) -> float:
    """The 5% point of the eigenvalues' mean when each is weighted by a squared standard normal."""
    if len(eigenvalues) <= _MAX_FOR_IMHOF:
        return find_root(lambda d: _chance_negative(eigenvalues - d) - _SIGNIFICANCE, 0.0, 2.5, 1e-8)
    mean, variance = eigenvalues.mean() / 4, eigenvalues.var() / (8 * (len(eigenvalues) + 2))
    total = mean * (1 - mean) / variance - 1
    return 4 * float(special.betaincinv(mean * total, (1 - mean) * total, _SIGNIFICANCE))


def _chance_negative(weights: Floats) -> float:
    """Return the chance that a weighted sum of squared normals is negative (Imhof, 1961, over ln u)."""
    log_u, step = np.linspace(-20, 10, 151, retstep=True)
    terms = np.outer(np.exp(log_u), weights)
    integrand = np.sin(np.arctan(terms).sum(axis=1) / 2) * np.exp(-np.log1p(terms**2).sum(axis=1) / 4)
    return 0.5 - float(step * integrand.sum()) / math.pi
