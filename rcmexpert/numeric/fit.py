"""Life models fitted to data. One call fits many histories, and none affects another's result."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from rcmexpert.numeric._batches import Samples, batches
from rcmexpert.numeric._fitting import DISTRIBUTIONS, METHODS, RANKS, Fit, check_choice, fit_samples
from rcmexpert.numeric.lifedata import LifeData
from rcmexpert.numeric.ranking import FEWEST_TO_RANK, rank_samples

__all__ = ["DISTRIBUTIONS", "METHODS", "RANKS", "Fit", "FitRequest", "fit_many"]

_TAKE_A_SHAPE = ("weibull", "weibull3", "best")
_SET_ASIDE = (
    "With under three different times, every model but the exponential is set aside. Name a distribution, "
    "or record the times more finely."
)


@dataclass(frozen=True, slots=True)
class FitRequest:
    """`distribution` may also be "best", the first by `rank_by`. `shape` is a stated Weibull shape."""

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
    fits: dict[int, Fit] = {}
    entries = (
        (
            position,
            each.data.size,
            (each.distribution, each.method, each.ranks, each.rank_by, each.shape is None),
        )
        for position, each in enumerate(requests)
    )
    for _, positions in batches(entries):
        fits.update(zip(positions, _fit_alike([requests[position] for position in positions]), strict=True))
    return [fits[position] for position in range(len(requests))]


def _fit_alike(requests: list[FitRequest]) -> list[Fit]:
    first = requests[0]
    check_choice("distribution", first.distribution, (*DISTRIBUTIONS, "best"))
    samples = Samples.of([request.data for request in requests])
    if first.stated_shape is not None:
        shapes = np.array([request.shape for request in requests], dtype=float)
        if not ((shapes > 0) & (shapes < math.inf)).all():
            raise ValueError("a stated shape must be finite and above zero")
        fits = fit_samples(samples, "weibull", first.method, first.ranks, shapes)
        if first.distribution == "weibull3":
            return _noted(fits, "With a stated shape no location is fitted, only the scale.")
        return fits
    if first.distribution == "best":
        rankings = rank_samples(samples, first.method, first.ranks, first.rank_by)
        simplest = fit_samples(samples, "exponential", first.method, first.ranks)
        fits = [ranking[0].fit if ranking else fit for ranking, fit in zip(rankings, simplest, strict=True)]
        if first.rank_by == "aicc" and first.data.size < FEWEST_TO_RANK:
            return _noted(fits, "With so few times AICc favours the exponential. Name a distribution.")
        return [
            _noted([fit], _SET_ASIDE)[0] if 0 < len(set(request.data.failures)) <= 2 else fit
            for request, fit in zip(requests, fits, strict=True)
        ]
    fits = fit_samples(samples, first.distribution, first.method, first.ranks)
    return (
        fits if first.shape is None else _noted(fits, "The stated shape is not used: only a Weibull has one.")
    )


def _noted(fits: list[Fit], note: str) -> list[Fit]:
    return [replace(fit, note=fit.note or note) for fit in fits]
