"""Root finders for a known range. They are here because importing scipy.optimize takes half a second."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

_MAX_STEPS = 200


def find_root(function: Callable[[float], float], low: float, high: float, tolerance: float = 1e-12) -> float:
    """Where `function` changes sign between `low` and `high`, to within `tolerance` (Chandrupatla, 1997)."""
    newest, other = low, high
    at_newest, at_other = function(low), function(high)
    if at_newest == 0 or at_other == 0:
        return low if at_newest == 0 else high
    if not (at_newest < 0 < at_other or at_other < 0 < at_newest):
        raise ArithmeticError("the function has no change of sign between the two limits")
    step = 0.5
    for _ in range(_MAX_STEPS):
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


def find_roots(
    function: Callable[[Floats], tuple[Floats, Floats]],
    low: Floats,
    high: Floats,
    start: Floats,
    tolerance: float = 1e-9,
) -> Floats:
    """Solve many rising functions at once. `function` gives (values, slopes); each root is in low..high.

    It takes Newton's steps, and bisects where a step leaves the range or gains too little. A root is fixed
    once its step is within `tolerance` (relative, for roots above 1), so the others do not affect it.
    """
    trial = np.clip(start, low, high)
    settled = np.zeros(trial.shape, dtype=bool)
    last_step = step_before = 2 * (high - low)
    for _ in range(_MAX_STEPS):
        value, slope = function(trial)
        low, high = np.where(value < 0, trial, low), np.where(value > 0, trial, high)
        with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
            newton = trial - value / slope
        trusted = (low <= newton) & (newton <= high) & (2 * np.abs(newton - trial) <= step_before)
        following = np.where(settled, trial, np.where(trusted, newton, (low + high) / 2))
        step_before, last_step, trial = last_step, np.abs(following - trial), following
        settled |= last_step <= tolerance * np.maximum(np.abs(trial), 1)
        if settled.all():
            return trial
    raise ArithmeticError("a root was not found")


def find_minimum(
    function: Callable[[float], float], low: float, high: float, tolerance: float = 1e-7
) -> float:
    """Where a function that falls and then rises is least between `low` and `high`, by golden section."""
    ratio = (math.sqrt(5) - 1) / 2
    left, right = high - ratio * (high - low), low + ratio * (high - low)
    at_left, at_right = function(left), function(right)
    while high - low > tolerance:
        if at_left <= at_right:
            high, right, at_right = right, left, at_left
            at_left = function(left := high - ratio * (high - low))
        else:
            low, left, at_left = left, right, at_right
            at_right = function(right := low + ratio * (high - low))
    return (low + high) / 2
