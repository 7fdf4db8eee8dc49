"""Whether units have failed more often than a life model expects.

The expected number is the sum of the cumulative hazards that the units went through, as in the one-sample
log-rank test. So it holds for any life, and with age limits, suspensions and units that were already old.
"""

import math
from collections.abc import Iterable

from rcmexpert.numeric.life import Life
from rcmexpert.numeric.lifedata import LifeData

_RATE_FACTORS = (2, 4, 8)
_MOST_HAZARD = 1e6  # Far beyond any age that a unit reaches, and it keeps a sum finite.
_LARGEST_LOG = 690.0


def expected_between(life: Life, ages: Iterable[tuple[float, float]]) -> float:
    """The failures to expect of units that each ran from the first of two ages to the second."""
    return math.fsum(_hazard(life, last) - _hazard(life, first) for first, last in ages)


def expected_in(life: Life, data: LifeData) -> float:
    """The failures to expect in all these lives. One that was found failed ran to its average end."""
    hazards = [_hazard(life, age) for age in data.ages_reached]
    for sound, failed in data.between:
        span = expected_between(life, [(sound, failed)])
        hazards.append(1 - span * math.exp(-span) / -math.expm1(-span) if span > 0 else 0.0)
    started = data.size - len(data.entries)
    entered = math.fsum(_hazard(life, age) for age in data.entries) + started * _hazard(life, 0.0)
    return math.fsum(hazards) - entered


def excess_odds(failures: int, expected: float, fitted_to: float | None = None) -> float:
    """How many times likelier the failures are at 2, 4 or 8 times the expected rate than at that rate.

    If the life is right, this ratio is a martingale. By Ville's inequality, the chance that it ever reaches
    K is then at most 1 / K, however often it is looked at. A p-value would give false alarms in the end.

    `fitted_to` is the number of failures that the life was fitted to. Its rate is then only known as a gamma
    distribution of that shape, and both likelihoods are averaged over it.
    """

    def log_ratio(factor: float) -> float:
        if fitted_to is None:
            return failures * math.log(factor) - (factor - 1) * expected
        exposure = (fitted_to + factor * expected) / (fitted_to + expected)
        return failures * math.log(factor) - (fitted_to + failures) * math.log(exposure)

    return sum(math.exp(min(log_ratio(each), _LARGEST_LOG)) for each in _RATE_FACTORS) / len(_RATE_FACTORS)


def _hazard(life: Life, age: float) -> float:
    return min(life.cumulative_hazard(age), _MOST_HAZARD)
