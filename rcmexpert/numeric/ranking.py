"""Rank the life models by how well each fits a failure history."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from rcmexpert.numeric.fitting.goodness_of_fit import goodness
from rcmexpert.numeric.fitting.models import DISTRIBUTIONS, WITHOUT_LOCATION, Fit, check_choice, fit_samples
from rcmexpert.numeric.fitting.probability_plot import ProbabilityPlot, probability_plot
from rcmexpert.numeric.fitting.rank_regression import median_ranks
from rcmexpert.numeric.fitting.record_fits import fit_records
from rcmexpert.numeric.fitting.record_likelihood import PAPERS
from rcmexpert.numeric.fitting.samples import Samples, in_batches
from rcmexpert.numeric.life import Weibull
from rcmexpert.numeric.lifedata import LifeData

__all__ = ["FEWEST_TO_RANK", "RANK_BY", "ProbabilityPlot", "RankedFit", "probability_plot", "rank_many"]

# A model this close to the best one ties with it. 2 is the usual value for AICc; the others are assumed.
_NEAR_TIE = {"aicc": 2.0, "r": 0.005, "ks": 0.01, "ad": 0.1}
RANK_BY = tuple(_NEAR_TIE)
# With fewer times, AICc's penalty for a second parameter is undefined, or so large that it decides alone.
FEWEST_TO_RANK = 5


@dataclass(frozen=True, slots=True)
class RankedFit:
    """A model and its measures of fit. `tied` means that the data cannot tell it from the best model.

    `set_aside` means that it has a parameter for each different failure time, so it would fit any data.
    """

    fit: Fit
    aicc: float | None
    r: float | None
    ks: float | None
    ad: float | None
    tied: bool = False
    set_aside: bool = False


def rank_many(
    histories: Sequence[LifeData], method: str, ranks: str, rank_by: str
) -> list[tuple[RankedFit, ...]]:
    """Return each history's models, best first. A model that could not be fitted as asked is left out."""

    def rank(batch: list[LifeData]) -> list[tuple[RankedFit, ...]]:
        if batch[0].is_plain:
            return rank_samples(Samples.of(batch), method, ranks, rank_by)
        return [rank_records(data, method) for data in batch]

    return in_batches(histories, lambda data: (data.size, data.is_plain), rank)


def rank_records(data: LifeData, method: str) -> tuple[RankedFit, ...]:
    """Rank data that are not plain. Of the measures, only AICc allows for them."""
    fits = (fit_records(data, distribution, method) for distribution in PAPERS)
    models = [RankedFit(fit, _aicc(fit, data.size), None, None, None) for fit in fits if fit.life]
    return _ordered(models, "aicc", data.different_failures)


def rank_samples(samples: Samples, method: str, ranks: str, rank_by: str) -> list[tuple[RankedFit, ...]]:
    check_choice("rank_by", rank_by, RANK_BY)
    candidates: list[list[RankedFit]] = [[] for _ in samples.times]
    medians = median_ranks(samples, ranks)
    for distribution in DISTRIBUTIONS:
        fits = fit_samples(samples, distribution, method, ranks)
        lives = [fit.life for fit in fits if fit.life and not fit.note]
        if not lives:
            continue
        kept = np.array([not fit.note for fit in fits])
        with np.errstate(over="ignore"):
            measures = np.array(goodness(samples.rows(kept), lives, medians[kept])).T.tolist()
        for row, values in zip(np.flatnonzero(kept), measures, strict=True):
            r, ks, ad = (value if math.isfinite(value) else None for value in values)
            candidates[row].append(RankedFit(fits[row], _aicc(fits[row], samples.times.shape[1]), r, ks, ad))
    return [
        _ordered(models, rank_by, distinct)
        for models, distinct in zip(candidates, samples.distinct_failures.tolist(), strict=True)
    ]


def _aicc(fit: Fit, size: int) -> float | None:
    # The exponential's location is fitted at the first failure. By chance alone, that raises the
    # log-likelihood twice as much as an ordinary parameter does, so it counts as two parameters.
    count = fit.parameter_count + (fit.distribution == "exponential2")
    # With a shape below 1 the density is infinite at the location, so a high likelihood proves nothing.
    unbounded = isinstance(fit.life, Weibull) and fit.life.location > 0 and fit.life.shape < 1
    if fit.log_likelihood is None or unbounded or size <= count + 1:
        return None
    return 2 * count * size / (size - count - 1) - 2 * fit.log_likelihood


def _ordered(models: list[RankedFit], rank_by: str, distinct_failures: float) -> tuple[RankedFit, ...]:
    def loss(model: RankedFit) -> float:
        """Infinite for a model that cannot be judged, as when it has a parameter for every failure."""
        value: float | None = getattr(model, rank_by)
        if value is None or model.set_aside:
            return math.inf
        return -value if rank_by == "r" else value

    def order(model: RankedFit) -> tuple[float, float, bool, int]:
        judged = loss(model) < math.inf and model.aicc is not None
        return (
            round(loss(model), 9),
            round(model.aicc or 0, 6) if judged else math.inf,
            model.fit.distribution in WITHOUT_LOCATION,
            model.fit.parameter_count,
        )

    if not models:
        return ()
    marked = (
        replace(each, set_aside=each.fit.parameter_count >= max(distinct_failures, 2)) for each in models
    )
    first, *others = sorted(marked, key=order)
    limit = loss(first) + _NEAR_TIE[rank_by]
    return (first, *(replace(model, tied=loss(model) <= limit) for model in others))
