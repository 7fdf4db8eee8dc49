"""Does the chance of failure rise with age?"""

from collections.abc import Sequence
from typing import Literal

import numpy as np

from rcmexpert.core.records import record
from rcmexpert.numeric.confidence.likelihood_ratio import RatioBounds
from rcmexpert.numeric.confidence.weibull import ShapeDensity
from rcmexpert.numeric.fitting.samples import Samples, in_batches
from rcmexpert.numeric.life import Exponential, Life, Weibull
from rcmexpert.numeric.lifedata import LifeData

_SIGNIFICANCE = 0.05


@record
class WearOut:
    """The verdict. For failure data, also the 5% and 95% confidence bounds on the Weibull shape."""

    verdict: Literal["shown", "ruled_out", "unclear"]
    shape_low: float | None = None
    shape_high: float | None = None


def wear_out_many(histories: Sequence[LifeData]) -> list[WearOut]:
    """Test each history. With under two different failure times it is unclear.

    Plain data are tested by Lawless's method, and others by their likelihood ratio.
    """
    return in_batches(
        histories,
        lambda data: (data.size, (data.is_plain, _nodes(len(data.failures)))),
        lambda batch: _test_batch(batch) if batch[0].is_plain else list(map(_test_records, batch)),
    )


def _test_records(data: LifeData) -> WearOut:
    bounds = RatioBounds.of(data, "weibull", None)
    return _with_verdict(*bounds.shapes(1 - _SIGNIFICANCE)) if bounds else WearOut("unclear")


def _with_verdict(low: float, high: float) -> WearOut:
    return WearOut("shown" if low > 1 else "ruled_out" if high < 1 else "unclear", low, high)


def _test_batch(histories: list[LifeData]) -> list[WearOut]:
    results, samples = [WearOut("unclear")] * len(histories), Samples.of(histories)
    if (enough := samples.distinct_failures >= 2).any():
        density = ShapeDensity.of(samples.rows(enough), _nodes(len(histories[0].failures)))
        lows, highs = (density.shape_quantile(tail).tolist() for tail in (_SIGNIFICANCE, 1 - _SIGNIFICANCE))
        for row, low, high in zip(np.flatnonzero(enough).tolist(), lows, highs, strict=True):
            results[row] = _with_verdict(low, high)
    return results


def _nodes(failures: int) -> int:
    """Return the grid size that gives four digits. Few failures give a skewed density, which needs more."""
    return 96 if failures < 3 else 40 if failures < 8 else 20


def stated_wear_out(life: Life) -> WearOut:
    """Judge a life whose parameters the user stated. A mean life alone says nothing about wear-out."""
    if isinstance(life, Weibull):
        return WearOut("shown" if life.shape > 1 else "unclear" if life.location else "ruled_out")
    if isinstance(life, Exponential):
        return WearOut("unclear")
    rising = life.hazard(life.quantile(0.5001)) > life.hazard(life.quantile(0.4999))
    return WearOut("shown" if rising else "unclear")
