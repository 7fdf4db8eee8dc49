"""The life models in order of how well they fit a history."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from rcmexpert.numeric._batches import Samples, batches
from rcmexpert.numeric._fitting import DISTRIBUTIONS, WITHOUT_LOCATION, Fit, check_choice, fit_samples
from rcmexpert.numeric._goodness import goodness
from rcmexpert.numeric._plot import PlotPoint, ProbabilityPlot, Tick, probability_plot
from rcmexpert.numeric._regression import median_ranks
from rcmexpert.numeric.life import Weibull
from rcmexpert.numeric.lifedata import LifeData

__all__ = [
    "FEWEST_TO_RANK",
    "RANK_BY",
    "PlotPoint",
    "ProbabilityPlot",
    "Ranked",
    "Tick",
    "probability_plot",
    "rank_many",
]

# How far behind the first a model can be and still tie. 2 for AICc is customary; the rest are assumed.
_NEAR_TIE = {"aicc": 2.0, "r": 0.005, "ks": 0.01, "ad": 0.1}
RANK_BY = tuple(_NEAR_TIE)
# With fewer times, AICc for a second parameter is undefined, or outweighs all but the plainest evidence.
FEWEST_TO_RANK = 5


@dataclass(frozen=True, slots=True)
class Ranked:
    """`tied` marks a later model that the data cannot tell from the first.

    One is `set_aside` if it has a parameter for each different failure time, and so would fit any such times.
    """

    fit: Fit
    aicc: float | None
    r: float | None
    ks: float | None
    ad: float | None
    tied: bool = False
    set_aside: bool = False


def rank_many(datas: Sequence[LifeData], method: str, ranks: str, rank_by: str) -> list[tuple[Ranked, ...]]:
    """Best first. A model that has no fit, or fell back to a simpler one, is left out."""
    rankings: dict[int, tuple[Ranked, ...]] = {}
    for _, positions in batches((position, data.size, None) for position, data in enumerate(datas)):
        samples = Samples.of([datas[position] for position in positions])
        rankings.update(zip(positions, rank_samples(samples, method, ranks, rank_by), strict=True))
    return [rankings[position] for position in range(len(datas))]


def rank_samples(samples: Samples, method: str, ranks: str, rank_by: str) -> list[tuple[Ranked, ...]]:
    check_choice("rank_by", rank_by, RANK_BY)
    candidates: list[list[Ranked]] = [[] for _ in samples.times]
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
            candidates[row].append(Ranked(fits[row], _aicc(fits[row], samples.times.shape[1]), r, ks, ad))
    return [
        _ordered(models, rank_by, distinct)
        for models, distinct in zip(candidates, samples.distinct_failures.tolist(), strict=True)
    ]


def _aicc(fit: Fit, size: int) -> float | None:
    # The exponential's location sits against the first failure. Chance alone then gains it twice
    # the likelihood that an ordinary parameter gains, so it is charged twice.
    count = fit.parameter_count + (fit.distribution == "exponential2")
    # Below shape 1 the density is infinite at the location: nearness to it is no sign of a good fit.
    unbounded = isinstance(fit.life, Weibull) and fit.life.location > 0 and fit.life.shape < 1
    if fit.log_likelihood is None or unbounded or size <= count + 1:
        return None
    return 2 * count * size / (size - count - 1) - 2 * fit.log_likelihood


def _ordered(models: list[Ranked], rank_by: str, distinct_failures: float) -> tuple[Ranked, ...]:
    def loss(model: Ranked) -> float:
        """Infinite for a model that cannot be judged, as when it has a parameter for every failure."""
        value: float | None = getattr(model, rank_by)
        if value is None or model.set_aside:
            return math.inf
        return -value if rank_by == "r" else value

    def order(model: Ranked) -> tuple[float, float, bool, int]:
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
