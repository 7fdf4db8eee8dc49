"""Median ranks, and straight lines through the failures on probability paper."""

import numpy as np
from scipy import special

from rcmexpert.numeric._batches import Samples
from rcmexpert.numeric.roots import Floats

# This far from both ends, (rank - 1/3) / (size + 1/3) is the exact median rank to seven digits.
_FAR_FROM_ENDS = 1000


def median_ranks(samples: Samples, ranks: str) -> Floats:
    """Each failure's plotting position, with Johnson's adjustment. A suspension's cell is filler."""
    size = samples.times.shape[1]
    at_risk = np.arange(size, 0, -1)
    left = np.cumprod(np.where(samples.failed, at_risk / (at_risk + 1), 1), axis=1)
    order = np.where(samples.failed, (size + 1) * (1 - left), 1)
    offset = 0.3 if ranks == "benard" else 1 / 3
    medians: Floats = (order - offset) / (size + 1 - 2 * offset)
    if ranks == "benard":
        return medians
    near = np.minimum(order, size + 1 - order) < _FAR_FROM_ENDS
    distinct, places = np.unique(order[near], return_inverse=True)
    medians[near] = special.betaincinv(distinct, size + 1 - distinct, 0.5)[places]
    return medians


def _sums_about(samples: Samples, x: Floats, y: Floats, x0: Floats, y0: Floats) -> tuple[Floats, ...]:
    across, up = np.where(samples.failed, x - x0[:, None], 0), np.where(samples.failed, y - y0[:, None], 0)
    return (across * across).sum(axis=1), (across * up).sum(axis=1), (up * up).sum(axis=1)


def correlation(samples: Samples, x: Floats, y: Floats) -> Floats:
    xx, xy, yy = _sums_about(samples, x, y, samples.failure_mean(x), samples.failure_mean(y))
    return np.asarray(xy / np.sqrt(xx * yy))


def run_through(samples: Samples, x: Floats, y: Floats, point: tuple[Floats, Floats], method: str) -> Floats:
    """dx/dy of the least-squares line through `point`."""
    xx, xy, yy = _sums_about(samples, x, y, *point)
    return xy / yy if method == "rrx" else xx / xy


def line(samples: Samples, x: Floats, y: Floats, method: str) -> tuple[Floats, Floats]:
    """The least-squares line, as x at y = 0 and dx/dy."""
    mean_x, mean_y = samples.failure_mean(x), samples.failure_mean(y)
    run = run_through(samples, x, y, (mean_x, mean_y), method)
    return mean_x - run * mean_y, run
