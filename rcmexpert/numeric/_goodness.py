"""How closely fitted models of one family follow their histories."""

import numpy as np

from rcmexpert.numeric._batches import Samples
from rcmexpert.numeric._paper import coordinates, line_of
from rcmexpert.numeric._regression import correlation
from rcmexpert.numeric.life import Life
from rcmexpert.numeric.roots import Floats


def goodness(samples: Samples, lives: list[Life], medians: Floats) -> tuple[Floats, Floats, Floats]:
    """The index of fit r, Kolmogorov-Smirnov's D and Anderson-Darling's A2; not finite where undefined.

    Both distances are from the Kaplan-Meier estimate, over the ages that the data reach. Without
    suspensions they are the usual statistics.
    """
    paper = line_of(lives[0])[0]
    x, y = coordinates(samples, lives)
    size = x.shape[1]
    after = 1 - np.cumprod(1 - samples.failed / np.arange(size, 0, -1), axis=1)
    before = np.concatenate([np.zeros_like(after[:, :1]), after[:, :-1]], axis=1)
    log_reliability = paper.log_reliability(y)
    chance = -np.expm1(log_reliability)
    ks = np.maximum(after - chance, chance - before).max(axis=1)
    with np.errstate(divide="ignore", invalid="ignore"):
        x = np.where(samples.failed, x, 0)
        r = correlation(samples, x / np.abs(x).max(axis=1, keepdims=True), paper.height(medians))
        # (c - F)^2 / (F (1 - F)) integrates to c^2 ln F - (1 - c)^2 ln R - F between the steps of c.
        log_chance = np.log(chance)
        steps = (after - before) * ((after + before) * log_chance + (2 - after - before) * log_reliability)
        last = after[:, -1]
        end = last**2 * log_chance[:, -1] - (1 - last) ** 2 * log_reliability[:, -1] - chance[:, -1]
        ad = size * (np.where(last == 1, -1, end) - np.where(samples.failed, steps, 0).sum(axis=1))
    return np.where(samples.distinct_failures > 1, np.minimum(r, 1), np.nan), ks, ad
