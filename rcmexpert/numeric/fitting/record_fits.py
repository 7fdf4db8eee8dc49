"""Fit a model to lives that were found between two ages, that entered late, or that have not failed."""

import math

import numpy as np

from rcmexpert.numeric.fitting.models import (
    NO_FAILURES,
    OUT_OF_RANGE,
    WITHOUT_LOCATION,
    Fit,
    fallback_note,
    is_usable,
)
from rcmexpert.numeric.fitting.record_likelihood import RecordLikelihood
from rcmexpert.numeric.fitting.weibull_records import WeibullRecords
from rcmexpert.numeric.life import Weibull
from rcmexpert.numeric.lifedata import LifeData

_NEVER_SOUND = (
    "Every unit had failed by its first inspection, so the data cannot tell how long they last. "
    "Inspect sooner, or give an estimate of the life."
)
_NO_SPREAD = (
    "The data cannot show how much lives vary: there are too few different ages of failure or of inspection. "
    "State a Weibull shape, or fit the exponential model."
)
_NEEDS = "needs lives that were watched from new until a known age"
_NO_RANKS = f"Rank regression {_NEEDS}, so maximum likelihood was used."


def fit_records(data: LifeData, asked: str, method: str, shape: float | None = None) -> Fit:
    """Fit by maximum likelihood, whichever `method` was asked for. `shape` is a stated Weibull shape."""
    distribution = WITHOUT_LOCATION.get(asked, asked)
    slope = 1.0 if distribution == "exponential" else shape
    count = 1 if slope else 2

    def no_fit(note: str) -> Fit:
        return Fit(None, distribution, "mle", None, count, note)

    if not (data.failure_count and data.has_survival):
        return no_fit(_NEVER_SOUND if data.failure_count else NO_FAILURES)
    likelihood = RecordLikelihood.of(data, distribution)
    if (slope := slope or likelihood.best_slope()) is None:
        return no_fit(_NO_SPREAD)
    offset, log_likelihood = likelihood.best_offset(slope)
    if not is_usable(life := likelihood.life(offset, slope)):
        return no_fit(OUT_OF_RANGE)
    note = None if method == "mle" else _NO_RANKS
    if asked != distribution:
        note = fallback_note(asked, f"A location (a minimum time) {_NEEDS}")
    return Fit(life, distribution, "mle", log_likelihood, count, note)


def log_exposure(data: LifeData, shape: float) -> tuple[float, float]:
    """Return ln(unit), and ln of the running time in that unit with each age raised to the power `shape`."""
    records = WeibullRecords.of([data])
    return float(records.log_unit[0]), float(records.given(np.array([[shape]])).log_exposure[0, 0])


def fit_without_failures(data: LifeData, shape: float) -> Fit:
    """Weibayes: take the first failure to be about to happen. The scale is a lower bound, 63% confident."""
    log_unit, log_sum = log_exposure(data, shape)
    life = Weibull(shape, math.exp(min(log_unit + log_sum / shape, 700)))
    if not is_usable(life):
        return Fit(None, "weibull", "weibayes", None, 1, OUT_OF_RANGE)
    return Fit(life, "weibull", "weibayes", -1.0, 1)
