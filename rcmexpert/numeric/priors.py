"""What is believed about a Weibull life before its failure data are seen."""

import math
from dataclasses import dataclass

from rcmexpert.numeric.life import Weibull

# One failure tells ln(shape) with this standard deviation, which is root(6) / pi.
_LOG_SHAPE_SD_OF_ONE_FAILURE = math.sqrt(6) / math.pi
# Failures tell the age at this ln(cumulative hazard) independently of the shape. It is 1 - Euler's constant.
LOG_HAZARD_OF_PRIOR_AGE = 0.42278


@dataclass(frozen=True, slots=True)
class ShapePrior:
    """A lognormal belief about the Weibull shape. The belief about ln(scale) is flat."""

    shape: float  # the median
    log_sd: float

    @staticmethod
    def worth(shape: float, failures: float) -> "ShapePrior":
        return ShapePrior(shape, _LOG_SHAPE_SD_OF_ONE_FAILURE / math.sqrt(failures))


@dataclass(frozen=True, slots=True)
class LifePrior:
    """An estimated life that tells as much about the shape, and about the age, as `weight` failures would.

    The belief about ln(age) has the density of sech(shape x its error) ^ weight. Its tails are long: however
    wrong the estimate is, it pulls no harder than that many failures, so that enough data always correct it.
    """

    life: Weibull
    weight: float

    @property
    def shape(self) -> float:
        return self.life.shape

    @property
    def log_sd(self) -> float:
        return ShapePrior.worth(self.shape, self.weight).log_sd

    @property
    def log_age(self) -> float:
        return math.log(self.life.scale) + LOG_HAZARD_OF_PRIOR_AGE / self.shape


Prior = ShapePrior | LifePrior

# 90% of this belief lies between shapes of 0.58 and 5. docs/estimates.md shows how well it chooses intervals.
DEFAULT_PRIOR = ShapePrior(1.7, 0.65)
