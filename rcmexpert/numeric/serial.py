"""Does each time between failures depend on the one before? Durbin and Watson's test."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import Literal

import numpy as np
from scipy import special

from rcmexpert.numeric._batches import TIE, batches, time_matrix
from rcmexpert.numeric.roots import Floats, find_root

_TAIL = 0.05
_FEWEST = 6
# Past this many terms, a beta distribution with the same mean and variance gives four decimals.
_MOST_FOR_IMHOF = 60


@dataclass(frozen=True, slots=True)
class Serial:
    """`statistic` is d, near 2 for independent times. `lower` and `upper` are dL and dU."""

    statistic: float
    lower: float
    upper: float
    verdict: Literal["none", "positive", "negative", "unclear"]


def serial_many(sequences: Sequence[Sequence[float]]) -> list[Serial | None]:
    """The test on residuals about a straight line. None under six times, or if all lie on the line."""
    results: list[Serial | None] = [None] * len(sequences)
    entries = (
        (position, len(times), len(times))
        for position, times in enumerate(sequences)
        if len(times) >= _FEWEST
    )
    for size, positions in batches(entries):
        times = time_matrix([sequences[position] for position in positions])
        times /= times.max(axis=1, keepdims=True)
        order = np.arange(size) - (size - 1) / 2
        residuals = times - times.mean(axis=1, keepdims=True)
        residuals -= order * (residuals * order).sum(axis=1, keepdims=True) / (order * order).sum()
        squares, changes = (residuals**2).sum(axis=1), (np.diff(residuals, axis=1) ** 2).sum(axis=1)
        for position, square, change in zip(positions, squares.tolist(), changes.tolist(), strict=True):
            if square > size * TIE**2:
                results[position] = _judged(change / square, *durbin_watson_bounds(size))
    return results


def _judged(statistic: float, lower: float, upper: float) -> Serial:
    nearer = min(statistic, 4 - statistic)
    if nearer < lower:
        return Serial(statistic, lower, upper, "positive" if statistic < 2 else "negative")
    return Serial(statistic, lower, upper, "none" if nearer > upper else "unclear")


@cache
def durbin_watson_bounds(n: int) -> tuple[float, float]:
    """dL and dU at 5%, for n points and a line of two coefficients."""
    if n < _FEWEST:
        raise ValueError(f"the Durbin-Watson bounds need {_FEWEST} points or more")
    eigenvalues = 2 * (1 - np.cos(np.pi * np.arange(1, n) / n))
    return _critical_value(eigenvalues[:-1]), _critical_value(eigenvalues[1:])


def _critical_value(eigenvalues: Floats) -> float:
    """The 5% point of the eigenvalues' mean when each is weighted by a squared standard normal."""
    if len(eigenvalues) <= _MOST_FOR_IMHOF:
        return find_root(lambda d: _chance_negative(eigenvalues - d) - _TAIL, 0.0, 2.5, 1e-8)
    mean, variance = eigenvalues.mean() / 4, eigenvalues.var() / (8 * (len(eigenvalues) + 2))
    total = mean * (1 - mean) / variance - 1
    return 4 * float(special.betaincinv(mean * total, (1 - mean) * total, _TAIL))


def _chance_negative(weights: Floats) -> float:
    """That a weighted sum of squared normals is below zero: Imhof's (1961) integral, taken over ln u."""
    log_u, step = np.linspace(-20, 10, 151, retstep=True)
    terms = np.outer(np.exp(log_u), weights)
    integrand = np.sin(np.arctan(terms).sum(axis=1) / 2) * np.exp(-np.log1p(terms**2).sum(axis=1) / 4)
    return 0.5 - float(step * integrand.sum()) / math.pi
