"""Search for the location (the failure-free period) of a three-parameter Weibull."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from rcmexpert.numeric.fitting.samples import MAX_CELLS, Samples
from rcmexpert.numeric.roots import Floats

# The search varies a "depth" d, where location = first failure time x (1 - exp(-d)).
_STEPS = np.concatenate([[0, 1e-5], np.linspace(0, 1, 40)[1:] ** 1.5])
_DEPTH_PAST_SPREAD = 16
_MAX_DEPTH = 30
_GOLDEN = (3 - math.sqrt(5)) / 2
_REFINEMENTS = 12

Rows = NDArray[np.intp]
# Takes ages minus a trial location, and the history that each row comes from. A higher result fits better.
FitMeasure = Callable[[Samples, Rows], Floats]


def best_locations(samples: Samples, measure: FitMeasure) -> Floats:
    """Return the location of the highest peak of `measure` before the first failure, or 0 if it has none.

    Only a local maximum counts, because the likelihood always grows without limit at the first failure.
    """
    first = samples.first_failure

    def score(rows: Rows, depths: Floats) -> Floats:
        return measure(samples.rows(rows).minus_location(-first[rows] * np.expm1(-depths)), rows)

    spread = np.minimum((samples.longest - first), first) / first
    depths = _STEPS[:, None] * np.minimum(_DEPTH_PAST_SPREAD - np.log(spread), _MAX_DEPTH)
    step = max(MAX_CELLS // samples.times.size, 1)
    blocks = (depths[start : start + step] for start in range(0, len(depths), step))
    scores = [score(np.tile(np.arange(len(first)), len(block)), block.ravel()) for block in blocks]
    heights = np.concatenate(scores).reshape(depths.shape)
    inner = heights[1:-1]
    peaks = (inner > heights[:-2]) & (inner > heights[2:]) & (inner > heights[0])
    rows, locations = np.flatnonzero(peaks.any(axis=0)), np.zeros_like(first)
    if len(rows):
        around = np.where(peaks, inner, -np.inf).argmax(axis=0)[rows] + np.arange(3)[:, None]
        depth = _find_peak(
            lambda trial: score(rows, trial), np.stack([depths, heights], axis=1)[around, :, rows]
        )
        locations[rows] = -first[rows] * np.expm1(-depth)
    return locations


def _find_peak(function: Callable[[Floats], Floats], points: Floats) -> Floats:
    """Find the maximum by golden-section search, and refine it with a parabola through the last points.

    `points` holds three (x, y) points for each row. The middle one must be the highest.
    """
    low, best, high = (point.T for point in points)
    for _ in range(_REFINEMENTS):
        further = np.where(high[0] - best[0] > best[0] - low[0], high[0], low[0])
        place = best[0] + _GOLDEN * (further - best[0])
        trial = np.array([place, function(place)])
        better = trial[1] > best[1]
        worse, best = np.where(better, best, trial), np.where(better, trial, best)
        low, high = np.where(worse[0] < best[0], worse, low), np.where(worse[0] > best[0], worse, high)
    (left, left_drop), (right, right_drop) = best - low, best - high
    bend = np.maximum(left * right_drop - right * left_drop, np.finfo(float).tiny)
    return np.asarray(best[0] - (left**2 * right_drop - right**2 * left_drop) / (2 * bend))
