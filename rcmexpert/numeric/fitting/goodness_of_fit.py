"""Measure how closely fitted models of one family match their failure data."""

import numpy as np

from rcmexpert.numeric.fitting.probability_paper import coordinates, model_line
from rcmexpert.numeric.fitting.rank_regression import correlation
from rcmexpert.numeric.fitting.samples import Samples
from rcmexpert.numeric.life import Life
from rcmexpert.numeric.roots import Floats


def goodness(samples: Samples, lives: list[Life], medians: Floats) -> tuple[Floats, Floats, Floats]:
    """Return the index of fit r, Kolmogorov-Smirnov's D and Anderson-Darling's A2. NaN or inf is undefined.

    D and A2 measure the distance from the Kaplan-Meier estimate, up to the longest time in the data. Without
    suspensions they are the textbook statistics.
    """
    paper = model_line(lives[0])[0]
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
        # Where Kaplan-Meier is a constant c, (c - F)^2 / (F R) integrates to c^2 ln F - (1 - c)^2 ln R - F.
        log_chance = np.log(chance)
        steps = (after - before) * ((after + before) * log_chance + (2 - after - before) * log_reliability)
        last = after[:, -1]
        end = last**2 * log_chance[:, -1] - (1 - last) ** 2 * log_reliability[:, -1] - chance[:, -1]
        ad = size * (np.where(last == 1, -1, end) - np.where(samples.failed, steps, 0).sum(axis=1))
    return np.where(samples.distinct_failures > 1, np.minimum(r, 1), np.nan), ks, ad
