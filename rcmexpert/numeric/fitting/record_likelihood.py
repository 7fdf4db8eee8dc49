"""Maximum likelihood for lives found failed between two ages, or first watched part of the way through.

On its probability paper a model is the line y = offset + slope x, where x is measured from the oldest age
that a unit is known to have reached. For the Weibull the slope is the shape.
"""

import math
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np

from rcmexpert.numeric.estimated_life import GREATEST_SHAPE, LEAST_SHAPE
from rcmexpert.numeric.fitting.probability_paper import LOGNORMAL, NORMAL, WEIBULL, Paper
from rcmexpert.numeric.life import Exponential, Life, Lognormal, Normal, Weibull
from rcmexpert.numeric.lifedata import LifeData
from rcmexpert.numeric.roots import Floats

PAPERS = {"exponential": WEIBULL, "weibull": WEIBULL, "normal": NORMAL, "lognormal": LOGNORMAL}
LOG_SLOPES = math.log(LEAST_SHAPE), math.log(GREATEST_SHAPE)
_MAX_OFFSET = 30.0
_FROM_NEW = -1e6  # x at an age of zero, where nothing has failed
# A peak must stand this far above both ends of the range of slopes, or the data do not settle the slope.
_LEAST_PEAK = 1e-3


def greatest(function: Callable[[float], float], low: float, high: float) -> tuple[float, float]:
    """Return where a function with one peak is greatest, and its value there."""
    from scipy.optimize import minimize_scalar  # It is slow to import, and most data do not need it.

    with np.errstate(over="ignore", invalid="ignore"):
        best = minimize_scalar(lambda x: -function(x), bounds=(low, high), options={"xatol": 1e-7})
    return float(best.x), -float(best.fun)


@dataclass(frozen=True, slots=True)
class RecordLikelihood:
    """Each kind of record is held as its different values of x, with the number of lives at each."""

    distribution: str
    unit: float
    failures: tuple[Floats, Floats]
    survivals: tuple[Floats, Floats]  # An entry counts as minus one.
    between: tuple[Floats, Floats, Floats]

    @staticmethod
    def of(data: LifeData, distribution: str) -> "RecordLikelihood":
        """The data must have a failure, and `has_survival`."""
        unit = float(max(data.ages_reached))

        def x(ages: Iterable[float]) -> Floats:
            ratios = np.fromiter(ages, float) / unit
            if PAPERS[distribution].logarithmic:
                return np.asarray(np.log(ratios, where=ratios > 0, out=np.full_like(ratios, _FROM_NEW)))
            return np.where(ratios > 0, ratios - 1, _FROM_NEW)

        def numbers(counts: Iterable[int]) -> Floats:
            return np.fromiter(counts, float)

        failures, survivals, pairs = Counter(data.failures), Counter(data.suspensions), Counter(data.between)
        survivals.subtract(data.entries)
        return RecordLikelihood(
            distribution,
            unit,
            (x(failures), numbers(failures.values())),
            (x(survivals), numbers(survivals.values())),
            (x(sound for sound, _ in pairs), x(failed for _, failed in pairs), numbers(pairs.values())),
        )

    @property
    def paper(self) -> Paper:
        return PAPERS[self.distribution]

    def at(self, offset: float, slope: float) -> float:
        """Return the log-likelihood of a line."""
        if offset > _MAX_OFFSET:  # Out here the terms would cancel each other, so they are not worked out.
            return -1e30 * offset
        paper, (x, numbers) = self.paper, self.failures
        density = paper.log_density(offset + slope * x) + math.log(slope / self.unit) - x * paper.logarithmic
        total = numbers @ density + self.survivals[1] @ paper.log_reliability(
            offset + slope * self.survivals[0]
        )
        if len(self.between[2]):
            sound, failed = (paper.log_reliability(offset + slope * ages) for ages in self.between[:2])
            total += self.between[2] @ (sound + np.log(np.maximum(-np.expm1(failed - sound), 1e-300)))
        return float(total)

    def best_offset(self, slope: float) -> tuple[float, float]:
        """Return the most likely offset at this slope, and its log-likelihood."""
        return greatest(lambda offset: self.at(offset, slope), -_MAX_OFFSET, _MAX_OFFSET)

    def profile(self, log_slope: float) -> float:
        return self.best_offset(math.exp(log_slope))[1]

    def best_slope(self) -> float | None:
        """None if the likelihood is level, or still rises at an end of the range of slopes."""
        log_slope, height = greatest(self.profile, *LOG_SLOPES)
        return math.exp(log_slope) if height > max(map(self.profile, LOG_SLOPES)) + _LEAST_PEAK else None

    def life(self, offset: float, slope: float) -> Life:
        centre = -offset / slope
        if self.distribution == "normal":
            return Normal(self.unit * (1 + centre), self.unit / slope)
        if self.distribution == "lognormal":
            return Lognormal(math.log(self.unit) + centre, 1 / slope)
        scale = self.unit * math.exp(centre)
        return Exponential(scale) if self.distribution == "exponential" else Weibull(slope, scale)
