"""The search for the three-parameter Weibull's location."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from rcmexpert.numeric._batches import MOST_CELLS, Samples
from rcmexpert.numeric.roots import Floats

# A depth d stands for the location at which the first failure keeps exp(-d) of its age.
_STEPS = np.concatenate([[0, 1e-5], np.linspace(0, 1, 40)[1:] ** 1.5])
_DEPTH_PAST_SPREAD = 16
_DEEPEST = 30
_GOLDEN = (3 - math.sqrt(5)) / 2
_REFINEMENTS = 12

Rows = NDArray[np.intp]
# Scores a matrix of ages past a location. It is also told which history each row comes from.
Merit = Callable[[Samples, Rows], Floats]


def best_locations(samples: Samples, merit: Merit) -> Floats:
    """Where `merit` has its highest peak between zero and the first failure; zero where it has none.

    Only a true peak counts, since the likelihood always grows without limit at the first failure.
    """
    first = samples.first_failure

    def score(rows: Rows, depths: Floats) -> Floats:
        return merit(samples.rows(rows).since(-first[rows] * np.expm1(-depths)), rows)

    spread = np.minimum((samples.longest - first), first) / first
    depths = _STEPS[:, None] * np.minimum(_DEPTH_PAST_SPREAD - np.log(spread), _DEEPEST)
    step = max(MOST_CELLS // samples.times.size, 1)
    blocks = (depths[start : start + step] for start in range(0, len(depths), step))
    scores = [score(np.tile(np.arange(len(first)), len(block)), block.ravel()) for block in blocks]
    merits = np.concatenate(scores).reshape(depths.shape)
    inner = merits[1:-1]
    peaks = (inner > merits[:-2]) & (inner > merits[2:]) & (inner > merits[0])
    rows, locations = np.flatnonzero(peaks.any(axis=0)), np.zeros_like(first)
    if len(rows):
        around = np.where(peaks, inner, -np.inf).argmax(axis=0)[rows] + np.arange(3)[:, None]
        depth = _climb(lambda trial: score(rows, trial), np.stack([depths, merits], axis=1)[around, :, rows])
        locations[rows] = -first[rows] * np.expm1(-depth)
    return locations


def _climb(function: Callable[[Floats], Floats], points: Floats) -> Floats:
    """Golden-section search, ending at the top of a parabola.

    It starts from three (place, height) points for each row, of which the middle one is the highest.
    """
    low, best, high = (point.T for point in points)
    for _ in range(_REFINEMENTS):
        further = np.where(high[0] - best[0] > best[0] - low[0], high[0], low[0])
        place = best[0] + _GOLDEN * (further - best[0])
        trial = np.array([place, function(place)])
        better = trial[1] > best[1]
        beaten, best = np.where(better, best, trial), np.where(better, trial, best)
        low, high = np.where(beaten[0] < best[0], beaten, low), np.where(beaten[0] > best[0], beaten, high)
    (left, left_drop), (right, right_drop) = best - low, best - high
    bend = np.maximum(left * right_drop - right * left_drop, np.finfo(float).tiny)
    return np.asarray(best[0] - (left**2 * right_drop - right**2 * left_drop) / (2 * bend))
