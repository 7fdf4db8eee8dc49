"""Fit life models to failure data. One call fits many histories, and none affects another's result."""

import math
from collections.abc import Hashable, Sequence
from dataclasses import replace

import numpy as np

from rcmexpert.core.records import record
from rcmexpert.numeric.fitting import models
from rcmexpert.numeric.fitting.models import DISTRIBUTIONS, RANKS, Fit, check_choice, fit_samples
from rcmexpert.numeric.fitting.posterior import Posterior, can_update, grid_size
from rcmexpert.numeric.fitting.record_fits import fit_records, fit_without_failures
from rcmexpert.numeric.fitting.samples import Samples, in_batches
from rcmexpert.numeric.fitting.weibull_records import WeibullRecords, layout
from rcmexpert.numeric.lifedata import LifeData
from rcmexpert.numeric.priors import DEFAULT_PRIOR, LifePrior, Prior
from rcmexpert.numeric.ranking import FEWEST_TO_RANK, rank_records, rank_samples

__all__ = ["DISTRIBUTIONS", "METHODS", "RANKS", "Fit", "FitRequest", "fit_many"]

METHODS = (*models.METHODS, "bayes")

_TAKE_A_SHAPE = ("weibull", "weibull3", "best")
_NAME_ONE = "Name the distribution to fit"
_TOO_FEW = f"With so few times the ranking (AICc) nearly always picks the exponential. {_NAME_ONE}."
_TOO_FEW_DIFFERENT = (
    "With fewer than three different times, only the exponential model can be tested. "
    f"{_NAME_ONE}, or record the times more precisely."
)


@record
class FitRequest:
    """What to fit, and how. `method` is one of METHODS, and `ranks` is one of RANKS.

    `distribution` is one of DISTRIBUTIONS, or "best" for the model that ranks first by `rank_by`. `shape` is
    a Weibull shape that the user states, so that only the scale is fitted. Only "bayes" uses the `prior`.
    """

    data: LifeData
    distribution: str = "weibull"
    method: str = "mle"
    ranks: str = "exact"
    shape: float | None = None
    rank_by: str = "aicc"
    prior: Prior = DEFAULT_PRIOR

    @property
    def uses_prior(self) -> bool:
        """Bayes' rule is for the two-parameter Weibull. Other models are fitted by maximum likelihood."""
        return self.method == "bayes" and self.distribution == "weibull" and can_update(self.data, self.prior)

    @property
    def method_without_prior(self) -> str:
        return "mle" if self.method == "bayes" else self.method

    @property
    def stated_shape(self) -> float | None:
        """The shape, if the model asked for can take one."""
        return self.shape if self.distribution in _TAKE_A_SHAPE else None


def fit_many(requests: Sequence[FitRequest]) -> list[Fit]:
    """Return a fit for each request, in the same order. Each life is in its data's unit of time."""

    def key(each: FitRequest) -> tuple[int, Hashable]:
        data = each.data
        kind = (
            (layout(data), grid_size(data, each.prior), isinstance(each.prior, LifePrior))
            if each.uses_prior
            else _is_usual(each)
        )
        return data.size, (each.distribution, each.method, each.ranks, each.rank_by, each.shape is None, kind)

    def fit(batch: list[FitRequest]) -> list[Fit]:
        first = batch[0]
        check_choice("distribution", first.distribution, (*DISTRIBUTIONS, "best"))
        if first.stated_shape is not None and not all(0 < (each.shape or 0) < math.inf for each in batch):
            raise ValueError("a stated shape must be finite and above zero")
        if first.uses_prior:
            return _fit_with_priors(batch)
        return _fit_batch(batch) if _is_usual(first) else list(map(_fit_alone, batch))

    return in_batches(requests, key, fit)


def posterior_of(requests: Sequence[FitRequest]) -> Posterior:
    shapes = np.array([each.shape for each in requests], dtype=float) if requests[0].shape else None
    return Posterior.of([each.data for each in requests], [each.prior for each in requests], shapes)


def _fit_with_priors(requests: list[FitRequest]) -> list[Fit]:
    lives = posterior_of(requests).lives(grid_size(requests[0].data, requests[0].prior))
    heights = WeibullRecords.of([each.data for each in requests]).log_likelihoods(lives).tolist()
    count = 1 if requests[0].shape else 2
    return [Fit(life, "weibull", "bayes", height, count) for life, height in zip(lives, heights, strict=True)]


def _is_usual(request: FitRequest) -> bool:
    data = request.data
    return data.is_plain and not (request.stated_shape and data.suspensions and not data.failures)


def _fit_alone(request: FitRequest) -> Fit:
    data, method, shape = request.data, request.method_without_prior, request.stated_shape
    if shape and not data.failure_count:
        return fit_without_failures(data, shape)
    if request.distribution != "best":
        return fit_records(data, request.distribution, method, shape)
    if shape:
        return fit_records(data, "weibull", method, shape)
    ranking = rank_records(data, method)
    fit = ranking[0].fit if ranking else fit_records(data, "exponential", method)
    return _with_note([fit], _TOO_FEW)[0] if data.size < FEWEST_TO_RANK else fit


def _fit_batch(requests: list[FitRequest]) -> list[Fit]:
    first = replace(requests[0], method=requests[0].method_without_prior)
    samples = Samples.of([request.data for request in requests])
    if first.stated_shape is not None:
        shapes = np.array([request.shape for request in requests], dtype=float)
        fits = fit_samples(samples, "weibull", first.method, first.ranks, shapes)
        if first.distribution == "weibull3":
            return _with_note(fits, "The shape is stated, so only the scale was fitted, and no location.")
        return fits
    if first.distribution == "best":
        rankings = rank_samples(samples, first.method, first.ranks, first.rank_by)
        simplest = fit_samples(samples, "exponential", first.method, first.ranks)
        fits = [ranking[0].fit if ranking else fit for ranking, fit in zip(rankings, simplest, strict=True)]
        if first.rank_by == "aicc" and first.data.size < FEWEST_TO_RANK:
            return _with_note(fits, _TOO_FEW)
        return [
            _with_note([fit], _TOO_FEW_DIFFERENT)[0] if 0 < len(set(request.data.failures)) <= 2 else fit
            for request, fit in zip(requests, fits, strict=True)
        ]
    fits = fit_samples(samples, first.distribution, first.method, first.ranks)
    unused = "The stated shape is not used, because only a Weibull model has a shape."
    return fits if first.shape is None else _with_note(fits, unused)


def _with_note(fits: list[Fit], note: str) -> list[Fit]:
    return [replace(fit, note=fit.note or note) for fit in fits]
