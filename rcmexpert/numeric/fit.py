"""Fit life models to failure data. One call fits many histories, and none affects another's result."""

import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from rcmexpert.numeric.fitting.models import DISTRIBUTIONS, METHODS, RANKS, Fit, check_choice, fit_samples
from rcmexpert.numeric.fitting.samples import Samples, in_batches
from rcmexpert.numeric.lifedata import LifeData
from rcmexpert.numeric.ranking import FEWEST_TO_RANK, rank_samples

__all__ = ["DISTRIBUTIONS", "METHODS", "RANKS", "Fit", "FitRequest", "fit_many"]

_TAKE_A_SHAPE = ("weibull", "weibull3", "best")
_NAME_ONE = "Name the distribution to fit"
_TOO_FEW = f"With so few times the ranking (AICc) nearly always picks the exponential. {_NAME_ONE}."
_TOO_FEW_DIFFERENT = (
    "With fewer than three different times, only the exponential model can be tested. "
    f"{_NAME_ONE}, or record the times more precisely."
)


@dataclass(frozen=True, slots=True)
class FitRequest:
    """What to fit, and how. `method` is one of METHODS, and `ranks` is one of RANKS.

    `distribution` is one of DISTRIBUTIONS, or "best" for the model that ranks first by `rank_by`. `shape` is
    a Weibull shape that the user states, so that only the scale is fitted.
    """

    data: LifeData
    distribution: str = "weibull"
    method: str = "mle"
    ranks: str = "exact"
    shape: float | None = None
    rank_by: str = "aicc"

    @property
    def stated_shape(self) -> float | None:
        """The shape, if the model asked for can take one."""
        return self.shape if self.distribution in _TAKE_A_SHAPE else None


def fit_many(requests: Sequence[FitRequest]) -> list[Fit]:
    """Return a fit for each request, in the same order. Each life is in its data's unit of time."""

    def key(each: FitRequest) -> tuple[int, Hashable]:
        return each.data.size, (each.distribution, each.method, each.ranks, each.rank_by, each.shape is None)

    return in_batches(requests, key, _fit_batch)


def _fit_batch(requests: list[FitRequest]) -> list[Fit]:
    first = requests[0]
    check_choice("distribution", first.distribution, (*DISTRIBUTIONS, "best"))
    samples = Samples.of([request.data for request in requests])
    if first.stated_shape is not None:
        shapes = np.array([request.shape for request in requests], dtype=float)
        if not ((shapes > 0) & (shapes < math.inf)).all():
            raise ValueError("a stated shape must be finite and above zero")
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
