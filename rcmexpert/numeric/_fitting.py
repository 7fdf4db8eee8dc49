"""Fits of one named model to a batch of histories, each with the reason where there is none."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from rcmexpert.numeric import _estimators
from rcmexpert.numeric._batches import TIE, Samples
from rcmexpert.numeric._paper import log_likelihoods
from rcmexpert.numeric.life import Life
from rcmexpert.numeric.roots import Floats

_MODELS = {
    "exponential": (_estimators.exponential, 1),
    "exponential2": (_estimators.exponential2, 2),
    "weibull": (_estimators.weibull, 2),
    "weibull3": (_estimators.weibull3, 3),
    "normal": (_estimators.normal, 2),
    "lognormal": (_estimators.lognormal, 2),
}
DISTRIBUTIONS = tuple(_MODELS)
METHODS = ("mle", "rrx", "rry")
RANKS = ("exact", "benard")
WITHOUT_LOCATION = {"weibull3": "weibull", "exponential2": "exponential"}

_ADVICE = "State a Weibull shape, or fit the exponential model."
_NO_FAILURES = "There are no failures to fit; the running time gives only a lower bound on the mean life."
_NO_MAXIMUM = (
    f"No failure is earlier than the longest time, so the likelihood has no finite maximum. {_ADVICE}"
)
_NO_LINE = f"Rank regression needs failures at two different times or more. {_ADVICE}"
_OUT_OF_RANGE = f"The times are spread so widely that the model has no usable mean. Check them. {_ADVICE}"
_FALLBACK = {"weibull3": "two-parameter Weibull", "exponential2": "one-parameter exponential"}


@dataclass(frozen=True, slots=True)
class Fit:
    """`distribution` is the model really fitted. `note` says why that is none, or not the one asked for."""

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
    """`shapes` are the stated shapes of a two-parameter Weibull."""
    check_choice("method", method, METHODS)
    check_choice("ranks", ranks, RANKS)
    estimator, count = _MODELS[distribution]
    count -= shapes is not None
    if not samples.failed.any():
        return _unable(samples, distribution, method, ranks, count)
    if count == 1 or method != "mle" or distribution in WITHOUT_LOCATION:
        able = samples.distinct_failures >= count
    else:
        able = samples.first_failure < samples.longest * (1 - TIE)
    fitted: Iterator[Fit] = iter(())
    if able.any():
        rows = samples.rows(able)
        with np.errstate(over="ignore"):  # A parameter that overflows is refused below.
            if shapes is None:
                lives = estimator(rows, method, ranks)
            else:
                lives = _estimators.weibull_of_shape(rows, shapes[able], method, ranks)
            fitted = _described(rows, lives, distribution, method, count)
    unfitted = iter(() if able.all() else _unable(samples.rows(~able), distribution, method, ranks, count))
    return [next(fitted if is_able else unfitted) for is_able in able.tolist()]


def _described(samples: Samples, lives: list[Life], asked: str, method: str, count: int) -> Iterator[Fit]:
    usable = [_is_usable(life) for life in lives]
    kept = [life for life, is_usable in zip(lives, usable, strict=True) if is_usable]
    heights = iter(log_likelihoods(samples.rows(np.array(usable)), kept).tolist() if kept else ())
    fits = []
    for life, is_usable in zip(lives, usable, strict=True):
        if not is_usable:
            fits.append(Fit(None, asked, method, None, count, _OUT_OF_RANGE))
        elif life.distribution == asked:
            fits.append(Fit(life, asked, method, next(heights), count))
        else:
            merit = "likelihood" if method == "mle" else "index of fit"
            reason = f"The {merit} has no peak at a location between zero and the first failure"
            fits.append(
                Fit(life, life.distribution, method, next(heights), count - 1, _fell_back(asked, reason))
            )
    return iter(fits)


def _is_usable(life: Life) -> bool:
    return 0 < life.mean < math.inf and all(
        0 < value < math.inf for name, value in life.parameters.items() if name != "mu"
    )


def _unable(samples: Samples, asked: str, method: str, ranks: str, count: int) -> list[Fit]:
    if asked not in WITHOUT_LOCATION:
        why = _NO_MAXIMUM if method == "mle" else _NO_LINE
        notes = [why if row.any() else _NO_FAILURES for row in samples.failed]
        return [Fit(None, asked, method, None, count, note) for note in notes]
    note = _fell_back(asked, f"A location needs failures at {count} different times or more")
    return [
        Fit(fit.life, fit.distribution, method, fit.log_likelihood, fit.parameter_count, fit.note or note)
        for fit in fit_samples(samples, WITHOUT_LOCATION[asked], method, ranks)
    ]


def _fell_back(asked: str, reason: str) -> str:
    return f"{reason}, so the {_FALLBACK[asked]} was fitted instead."
