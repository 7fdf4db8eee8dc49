"""The Weibull life that two estimated figures describe. A study checks these as it loads, without numpy."""

import math
from collections.abc import Mapping

_SHARE_FAILED = {"b10": 0.1, "b50": 0.5, "b90": 0.9}
LEAST_SHAPE, GREATEST_SHAPE = 0.05, 1000.0

# At these shapes the B50 and the B90 life are the greatest multiple of the mean that they can be.
_SHAPE_OF_GREATEST_B50, _SHAPE_OF_GREATEST_B90 = 7.0927, 0.5603


def shape_and_scale(figures: Mapping[str, float]) -> tuple[float, float] | None:
    """Return the Weibull that has two given figures, out of b10, b50, b90, mean and shape.

    None if no Weibull has them. Where two have, the one with the more usual shape is returned.
    """
    (name, age), *others = ((name, value) for name, value in figures.items() if name != "shape")
    shape = _shape_from_ages(name, age, *others[0]) if others else figures["shape"]
    return None if shape is None else (shape, age * math.exp(-_log_age(name, shape)))


def _log_age(name: str, shape: float) -> float:
    """Return ln of the named age, for a Weibull life whose scale is 1."""
    if name == "mean":
        return math.lgamma(1 + 1 / shape)
    return math.log(-math.log1p(-_SHARE_FAILED[name])) / shape


def _shape_from_ages(first: str, first_age: float, second: str, second_age: float) -> float | None:
    log_ratio, names = math.log(first_age / second_age), {first, second}

    def excess(shape: float) -> float:
        return _log_age(first, shape) - _log_age(second, shape) - log_ratio

    low = _SHAPE_OF_GREATEST_B90 if names == {"mean", "b90"} else LEAST_SHAPE
    high = _SHAPE_OF_GREATEST_B50 if names == {"mean", "b50"} else GREATEST_SHAPE
    if excess(low) * excess(high) > 0:
        return None
    if "mean" not in names:
        return (_log_age(first, 1) - _log_age(second, 1)) / log_ratio
    from rcmexpert.numeric.roots import find_root

    return find_root(excess, low, high)
