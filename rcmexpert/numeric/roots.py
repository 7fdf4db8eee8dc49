"""A bracketed root finder. It spares the half second that importing scipy.optimize takes."""

import math
from collections.abc import Callable

_MOST_STEPS = 200


def find_root(function: Callable[[float], float], low: float, high: float, tolerance: float = 1e-12) -> float:
    """Where `function` changes sign between `low` and `high`, to within `tolerance` (Chandrupatla, 1997)."""
    newest, other = low, high
    at_newest, at_other = function(low), function(high)
    if at_newest == 0 or at_other == 0:
        return low if at_newest == 0 else high
    if not (at_newest < 0 < at_other or at_other < 0 < at_newest):
        raise ArithmeticError("the bracket holds no change of sign")
    step = 0.5
    for _ in range(_MOST_STEPS):
        trial = newest + step * (other - newest)
        at_trial = function(trial)
        if (at_trial > 0) == (at_newest > 0):
            dropped, at_dropped = newest, at_newest
        else:
            dropped, at_dropped, other, at_other = other, at_other, newest, at_newest
        newest, at_newest = trial, at_trial
        width, resolution = abs(other - newest), tolerance / 2 + 2 * math.ulp(newest)
        if at_newest == 0 or width <= 2 * resolution:
            return newest if abs(at_newest) <= abs(at_other) else other
        position = (newest - other) / (dropped - other)
        height = (at_newest - at_other) / (at_dropped - at_other)
        step = 0.5
        if height * height < position and (1 - height) * (1 - height) < 1 - position:
            near = at_newest / (at_other - at_newest) * at_dropped / (at_other - at_dropped)
            far = at_newest / (at_dropped - at_newest) * at_other / (at_dropped - at_other)
            step = near + (dropped - newest) / (other - newest) * far
        step = min(max(step, resolution / width), 1 - resolution / width)
    raise ArithmeticError("the root was not found")
