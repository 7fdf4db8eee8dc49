"""Fit one named model to a batch of histories. Where that is not possible, a note says why."""

import math
from dataclasses import replace

import numpy as np

from rcmexpert.core.records import record
from rcmexpert.numeric.fitting import estimators
from rcmexpert.numeric.fitting.probability_paper import log_likelihoods
from rcmexpert.numeric.fitting.samples import TIE_TOLERANCE, Samples
from rcmexpert.numeric.life import Life
from rcmexpert.numeric.roots import Floats

_MODELS = {  # Each model's estimator, and its number of parameters.
    "exponential": (estimators.exponential, 1),
    "exponential2": (estimators.exponential2, 2),
    "weibull": (estimators.weibull, 2),
    "weibull3": (estimators.weibull3, 3),
    "normal": (estimators.normal, 2),
    "lognormal": (estimators.lognormal, 2),
}
DISTRIBUTIONS = tuple(_MODELS)
METHODS = ("mle", "rrx", "rry")
RANKS = ("exact", "benard")
WITHOUT_LOCATION = {"weibull3": "weibull", "exponential2": "exponential"}

_ADVICE = "State a Weibull shape, or fit the exponential model."
NO_FAILURES = "There are no failures to fit. The running time gives only a lower bound on the mean life."
_NO_MAXIMUM = f"All failures are at the longest time, so the data cannot show how much lives vary. {_ADVICE}"
_NO_LINE = f"Rank regression needs at least two different times to draw a line. {_ADVICE}"
OUT_OF_RANGE = f"The times are too far apart to give a mean life. Check them for typing errors. {_ADVICE}"
_FALLBACK = {"weibull3": "two-parameter Weibull", "exponential2": "one-parameter exponential"}


@record
class Fit:
    """The result of a fit. `distribution` is the model that was really fitted; `life` is None if none was.

    `note` tells the user why there is no fit, or why it is not the one asked for.
    """

    life: Life | None
    distribution: str
    method: str
    log_likelihood: float | None
    parameter_count: int
    note: str | None = None


def check_choice(name: str, value: str, choices: tuple[str, ...]) -> None:
    if value not in choices:
        raise ValueError(f"{name} must be one of {', '.join(choices)}, not {value!r}")


def fit_samples(
    samples: Samples, distribution: str, method: str, ranks: str, shapes: Floats | None = None
) -> list[Fit]:
    """Fit `distribution` to each row. Give `shapes` to fit only the scale of a two-parameter Weibull."""
    check_choice("method", method, METHODS)
    check_choice("ranks", ranks, RANKS)
    estimator, count = _MODELS[distribution]
    count -= shapes is not None
    if not samples.failed.any():
        return _too_little_data(samples, distribution, method, ranks, count)
    if count == 1 or method != "mle" or distribution in WITHOUT_LOCATION:
        fittable = samples.distinct_failures >= count
    else:
        fittable = samples.first_failure < samples.longest * (1 - TIE_TOLERANCE)
    fitted, unfitted = [], []
    if fittable.any():
        rows = samples.rows(fittable)
        with np.errstate(over="ignore"):  # A fit whose parameter overflows is rejected below.
            if shapes is None:
                lives = estimator(rows, method, ranks)
            else:
                lives = estimators.weibull_with_shape(rows, shapes[fittable], method, ranks)
            fitted = _checked_fits(rows, lives, distribution, method, count)
    if not fittable.all():
        unfitted = _too_little_data(samples.rows(~fittable), distribution, method, ranks, count)
    results = {True: iter(fitted), False: iter(unfitted)}
    return [next(results[is_fittable]) for is_fittable in fittable.tolist()]


def _checked_fits(samples: Samples, lives: list[Life], asked: str, method: str, count: int) -> list[Fit]:
    usable = [is_usable(life) for life in lives]
    kept = [life for life, is_kept in zip(lives, usable, strict=True) if is_kept]
    likelihoods = iter(log_likelihoods(samples.rows(np.array(usable)), kept).tolist() if kept else ())
    fits = []
    for life, is_kept in zip(lives, usable, strict=True):
        if not is_kept:
            fits.append(Fit(None, asked, method, None, count, OUT_OF_RANGE))
        elif life.distribution == asked:
            fits.append(Fit(life, asked, method, next(likelihoods), count))
        else:
            note = fallback_note(asked, "The data show no clear location (a minimum time)")
            fits.append(Fit(life, life.distribution, method, next(likelihoods), count - 1, note))
    return fits


def is_usable(life: Life) -> bool:
    for name, value in life.parameters.items():
        if not 0 < value < math.inf and name != "mu":
            return False
    return 0 < life.mean < math.inf


def _too_little_data(samples: Samples, asked: str, method: str, ranks: str, count: int) -> list[Fit]:
    if asked not in WITHOUT_LOCATION:
        why = _NO_MAXIMUM if method == "mle" else _NO_LINE
        notes = [why if row.any() else NO_FAILURES for row in samples.failed]
        return [Fit(None, asked, method, None, count, note) for note in notes]
    note = fallback_note(asked, f"A location (a minimum time) needs at least {count} different times")
    simpler = fit_samples(samples, WITHOUT_LOCATION[asked], method, ranks)
    return [replace(fit, note=fit.note or note) for fit in simpler]


def fallback_note(asked: str, reason: str) -> str:
    return f"{reason}, so the {_FALLBACK[asked]} was fitted instead."
