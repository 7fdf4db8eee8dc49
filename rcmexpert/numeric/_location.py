"""The search for the three-parameter Weibull's location."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from rcmexpert.numeric._batches import Samples
from rcmexpert.numeric.roots import Floats

# A depth d stands for the location at which the first failure keeps exp(-d) of its age.
_STEPS = np.concatenate([[0, 1e-5], np.linspace(0, 1, 40)[1:] ** 1.5])
_DEPTH_PAST_SPREAD = 16
_DEEPEST = 30
_GOLDEN = (3 - math.sqrt(5)) / 2
_REFINEMENTS = 30

# Scores a matrix of ages past a location. It is also told which of the first rows these are.
Merit = Callable[[Samples, NDArray[np.bool_]], Floats]


def best_locations(samples: Samples, merit: Merit) -> Floats:
    """Where `merit` has its highest peak between zero and the first failure; zero where it has none.

    Only a true peak counts, since the likelihood always grows without limit at the first failure.
    """
    first = samples.first_failure
    spread = np.minimum((samples.longest - first), first) / first
    depths = _STEPS[:, None] * np.minimum(_DEPTH_PAST_SPREAD - np.log(spread), _DEEPEST)
    everyone = np.ones(len(first), dtype=bool)
    merits = np.array([merit(samples.since(-first * np.expm1(-depth)), everyone) for depth in depths])
    inner = merits[1:-1]
    peaks = (inner > merits[:-2]) & (inner > merits[2:]) & (inner > merits[0])
    found = peaks.any(axis=0)
    locations = np.zeros_like(first)
    if found.any():
        best, rows = np.where(peaks, inner, -np.inf).argmax(axis=0)[found] + 1, np.flatnonzero(found)
        peaked = samples.rows(found)
        depth = _climb(
            lambda trial: merit(peaked.since(-first[found] * np.expm1(-trial)), found),
            depths[best - 1, rows],
            depths[best, rows],
            depths[best + 1, rows],
        )
        locations[found] = -first[found] * np.expm1(-depth)
    return locations


def _climb(function: Callable[[Floats], Floats], low: Floats, best: Floats, high: Floats) -> Floats:
    """Golden-section search, from a point that stands higher than both ends."""
    at_best = function(best)
    for _ in range(_REFINEMENTS):
        trial = best + _GOLDEN * (np.where(high - best > best - low, high, low) - best)
        at_trial = function(trial)
        better = at_trial > at_best
        beaten, best = np.where(better, best, trial), np.where(better, trial, best)
        low, high = np.where(beaten < best, beaten, low), np.where(beaten > best, beaten, high)
        at_best = np.maximum(at_best, at_trial)
    return best
