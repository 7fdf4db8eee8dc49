"""Lives that people estimate from experience, and the priors that failure data then correct."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from rcmexpert.numeric.life import Weibull
from rcmexpert.numeric.roots import find_root

SHARE_FAILED = {"b10": 0.1, "b50": 0.5, "b90": 0.9}
LEAST_SHAPE, GREATEST_SHAPE = 0.05, 1000.0

# One failure tells ln(shape) with this standard deviation, which is root(6) / pi.
_LOG_SHAPE_SD_OF_ONE_FAILURE = math.sqrt(6) / math.pi
# At these shapes the B50 and the B90 life are the greatest multiple of the mean that they can be.
_SHAPE_OF_GREATEST_B50, _SHAPE_OF_GREATEST_B90 = 7.0927, 0.5603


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


def estimated_weibull(figures: Mapping[str, float]) -> Weibull:
    """Return the Weibull life that has two given figures, out of b10, b50, b90, mean and shape.

    Raises ValueError if none has. Where two have, the one with the more usual shape is returned.
    """
    (first, age), *others = ((name, value) for name, value in figures.items() if name != "shape")
    shape = figures["shape"] if not others else _shape_from_ages(first, age, *others[0])
    return Weibull(shape, age * math.exp(-_log_age(first, shape)))


def _log_age(name: str, shape: float) -> float:
    """Return ln of the named age, for a Weibull life whose scale is 1."""
    if name == "mean":
        return math.lgamma(1 + 1 / shape)
    return math.log(-math.log1p(-SHARE_FAILED[name])) / shape


def _shape_from_ages(first: str, first_age: float, second: str, second_age: float) -> float:
    def excess(shape: float) -> float:
        return _log_age(first, shape) - _log_age(second, shape) - math.log(first_age / second_age)

    low, high = LEAST_SHAPE, GREATEST_SHAPE
    if {first, second} == {"mean", "b90"}:
        low = _SHAPE_OF_GREATEST_B90
    elif {first, second} == {"mean", "b50"}:
        high = _SHAPE_OF_GREATEST_B50
    if excess(low) * excess(high) > 0:
        raise ValueError(f"no Weibull life has this {first} and this {second}")
    return find_root(excess, low, high)
