"""What is believed about a Weibull life before its failure data are seen."""

import math
from dataclasses import dataclass

from rcmexpert.numeric.life import Weibull

# One failure tells ln(shape) with this standard deviation, which is root(6) / pi.
_LOG_SHAPE_SD_OF_ONE_FAILURE = math.sqrt(6) / math.pi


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
    """An estimated life that counts as `weight` failures, spread exactly as that life would spread them."""

    life: Weibull
    weight: float

    @property
    def shape(self) -> float:
        return self.life.shape


Prior = ShapePrior | LifePrior

# 90% of this belief lies between shapes of 0.58 and 5. docs/estimates.md shows how well it chooses intervals.
DEFAULT_PRIOR = ShapePrior(1.7, 0.65)
