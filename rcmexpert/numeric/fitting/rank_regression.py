"""Median ranks, and straight lines through the failures on probability paper."""

import numpy as np
from scipy import special

from rcmexpert.numeric.fitting.samples import Samples
from rcmexpert.numeric.roots import Floats

# For a rank this far from the first and the last, (rank - 1/3) / (size + 1/3) is right to seven digits.
_FAR_FROM_ENDS = 1000


def median_ranks(samples: Samples, ranks: str) -> Floats:
    """Return each failure's median rank, with Johnson's adjustment. Ignore the values at suspensions."""
    size = samples.times.shape[1]
    at_risk = np.arange(size, 0, -1)
    surviving = np.cumprod(np.where(samples.failed, at_risk / (at_risk + 1), 1), axis=1)
    order = np.where(samples.failed, (size + 1) * (1 - surviving), 1)
    offset = 0.3 if ranks == "benard" else 1 / 3
    medians: Floats = (order - offset) / (size + 1 - 2 * offset)
    if ranks == "benard":
        return medians
    near = np.minimum(order, size + 1 - order) < _FAR_FROM_ENDS
    distinct, places = np.unique(order[near], return_inverse=True)
    medians[near] = special.betaincinv(distinct, size + 1 - distinct, 0.5)[places]
    return medians


def _sums_of_products(samples: Samples, x: Floats, y: Floats, x0: Floats, y0: Floats) -> tuple[Floats, ...]:
    dx, dy = np.where(samples.failed, x - x0[:, None], 0), np.where(samples.failed, y - y0[:, None], 0)
    return (dx * dx).sum(axis=1), (dx * dy).sum(axis=1), (dy * dy).sum(axis=1)


def correlation(samples: Samples, x: Floats, y: Floats) -> Floats:
    xx, xy, yy = _sums_of_products(samples, x, y, samples.failure_mean(x), samples.failure_mean(y))
    return np.asarray(xy / np.sqrt(xx * yy))


def inverse_slope(samples: Samples, x: Floats, y: Floats, x0: Floats, y0: Floats, method: str) -> Floats:
    """Return dx/dy of the least-squares line that passes through (x0, y0)."""
    xx, xy, yy = _sums_of_products(samples, x, y, x0, y0)
    return xy / yy if method == "rrx" else xx / xy


def fit_line(samples: Samples, x: Floats, y: Floats, method: str) -> tuple[Floats, Floats]:
    """Return the least-squares line through the failures, as (x at y = 0, dx/dy)."""
    mean_x, mean_y = samples.failure_mean(x), samples.failure_mean(y)
    run = inverse_slope(samples, x, y, mean_x, mean_y, method)
    return mean_x - run * mean_y, run
