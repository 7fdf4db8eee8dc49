"""Estimate each model's parameters by maximum likelihood ("mle") or rank regression ("rrx", "rry")."""

from collections.abc import Callable

import numpy as np

from rcmexpert.numeric.fitting.likelihood import (
    WeibullProfile,
    normal_estimates,
    weibull_log_scale,
    weibull_max_log_likelihood,
)
from rcmexpert.numeric.fitting.location import best_locations
from rcmexpert.numeric.fitting.probability_paper import EXPONENTIAL, NORMAL, WEIBULL
from rcmexpert.numeric.fitting.rank_regression import correlation, fit_line, inverse_slope, median_ranks
from rcmexpert.numeric.fitting.samples import Samples
from rcmexpert.numeric.life import Exponential, Life, Lognormal, Normal, Weibull
from rcmexpert.numeric.roots import Floats


def _lives(model: Callable[..., Life], *parameters: Floats) -> list[Life]:
    return [model(*row) for row in zip(*(column.tolist() for column in parameters), strict=True)]


def _weibull_at_location(samples: Samples, locations: Floats, method: str, ranks: str) -> list[Life]:
    aged = samples.minus_location(locations)
    if method == "mle":
        shape = WeibullProfile.of(aged).best_shape
        return _lives(Weibull, shape, np.exp(weibull_log_scale(aged, shape)), locations)
    log_scale, inverse = fit_line(aged, aged.log_times, WEIBULL.height(median_ranks(samples, ranks)), method)
    return _lives(Weibull, 1 / inverse, np.exp(log_scale), locations)


def weibull(samples: Samples, method: str, ranks: str) -> list[Life]:
    return _weibull_at_location(samples, np.zeros_like(samples.longest), method, ranks)


def weibull3(samples: Samples, method: str, ranks: str) -> list[Life]:
    if method == "mle":
        locations = best_locations(samples, lambda aged, _: weibull_max_log_likelihood(aged))
    else:
        y = WEIBULL.height(median_ranks(samples, ranks))
        locations = best_locations(samples, lambda aged, rows: correlation(aged, aged.log_times, y[rows]))
    return _weibull_at_location(samples, locations, method, ranks)


def weibull_with_shape(samples: Samples, shape: Floats, method: str, ranks: str) -> list[Life]:
    if method == "mle":
        return _lives(Weibull, shape, np.exp(weibull_log_scale(samples, shape)))
    y = WEIBULL.height(median_ranks(samples, ranks))
    return _lives(Weibull, shape, np.exp(samples.failure_mean(samples.log_times - y / shape[:, None])))


def _exponential_at_location(samples: Samples, locations: Floats, method: str, ranks: str) -> list[Life]:
    aged = samples.minus_location(locations)
    if method == "mle":
        return _lives(Exponential, aged.times.sum(axis=1) / samples.failure_count, locations)
    x, unit = _in_units_of_last_failure(aged)
    y, zero = EXPONENTIAL.height(median_ranks(samples, ranks)), np.zeros_like(unit)
    return _lives(Exponential, unit * inverse_slope(samples, x, y, zero, zero, method), locations)


def exponential(samples: Samples, method: str, ranks: str) -> list[Life]:
    return _exponential_at_location(samples, np.zeros_like(samples.longest), method, ranks)


def exponential2(samples: Samples, method: str, ranks: str) -> list[Life]:
    """If the fitted location is below zero or after the first failure, move it to that limit and refit."""
    locations = samples.first_failure
    if method != "mle":
        x, unit = _in_units_of_last_failure(samples)
        start, _ = fit_line(samples, x, EXPONENTIAL.height(median_ranks(samples, ranks)), method)
        locations = np.clip(start * unit, 0, locations)
    return _exponential_at_location(samples, locations, method, ranks)


def normal(samples: Samples, method: str, ranks: str) -> list[Life]:
    if method == "mle":
        x, unit = samples.times / samples.longest[:, None], samples.longest
    else:
        x, unit = _in_units_of_last_failure(samples)
    mean, sd = _mean_and_sd(samples, x, method, ranks)
    return _lives(Normal, mean * unit, sd * unit)


def lognormal(samples: Samples, method: str, ranks: str) -> list[Life]:
    return _lives(Lognormal, *_mean_and_sd(samples, samples.log_times, method, ranks))


def _mean_and_sd(samples: Samples, x: Floats, method: str, ranks: str) -> tuple[Floats, Floats]:
    if method == "mle":
        return normal_estimates(samples, x)
    return fit_line(samples, x, NORMAL.height(median_ranks(samples, ranks)), method)


def _in_units_of_last_failure(samples: Samples) -> tuple[Floats, Floats]:
    """Return the failure times divided by the last one, and that time. Their squares cannot overflow."""
    failures = np.where(samples.failed, samples.times, 0)
    unit = failures.max(axis=1)
    return failures / unit[:, None], unit
