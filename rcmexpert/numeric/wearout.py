"""Does the chance of failure rise with age?"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from rcmexpert.numeric._batches import Samples, batches
from rcmexpert.numeric._conditional import ShapeDensity
from rcmexpert.numeric.life import Exponential, Life, Weibull
from rcmexpert.numeric.lifedata import LifeData

_TAIL = 0.05


@dataclass(frozen=True, slots=True)
class WearOut:
    """The verdict, and the 5% and 95% points of the Weibull shape where data give them."""

    verdict: Literal["shown", "ruled_out", "unclear"]
    shape_low: float | None = None
    shape_high: float | None = None


def wear_out_many(datas: Sequence[LifeData]) -> list[WearOut]:
    """Lawless's conditional test. Without failures at two different times, nothing can be said."""
    results = [WearOut("unclear")] * len(datas)
    entries = ((position, data.size, _nodes(len(data.failures))) for position, data in enumerate(datas))
    for nodes, positions in batches(entries):
        samples = Samples.of([datas[position] for position in positions])
        able = samples.distinct_failures >= 2
        if not able.any():
            continue
        density = ShapeDensity.of(samples.rows(able), nodes)
        lows, highs = density.shape_quantile(_TAIL).tolist(), density.shape_quantile(1 - _TAIL).tolist()
        for position, low, high in zip(np.array(positions)[able].tolist(), lows, highs, strict=True):
            results[position] = WearOut(
                "shown" if low > 1 else "ruled_out" if high < 1 else "unclear", low, high
            )
    return results


def _nodes(failures: int) -> int:
    """Enough for four digits. The fewer the failures, the less like a bell the density is."""
    return 96 if failures < 3 else 40 if failures < 8 else 20


def stated_wear_out(life: Life) -> WearOut:
    """The verdict on parameters that were stated, not fitted. A bare mean says nothing either way."""
    if isinstance(life, Weibull):
        return WearOut("shown" if life.shape > 1 else "unclear" if life.location else "ruled_out")
    if isinstance(life, Exponential):
        return WearOut("unclear")
    rising = life.hazard(life.quantile(0.5001)) > life.hazard(life.quantile(0.4999))
    return WearOut("shown" if rising else "unclear")
