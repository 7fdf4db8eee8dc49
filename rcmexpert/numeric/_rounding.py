"""Whole numbers: rounding that ignores float noise, and a search among them."""

import math
from collections.abc import Callable


def is_whole(number: float) -> bool:
    return math.isclose(number, round(number), rel_tol=1e-12, abs_tol=1e-12)


def whole(number: float) -> int:
    """Rounded up, though 0.1 x 30 stays 3."""
    return round(number) if is_whole(number) else math.ceil(number)


def whole_below(number: float) -> int:
    """Rounded down, though 0.3 / 0.1 stays 3."""
    return -whole(-number)


def least_whole(holds: Callable[[int], bool], guess: int = 0) -> int:
    """The least n from 0 on for which `holds`, which must then hold for every greater n too."""
    low, high, stride = max(guess, 0) - 1, max(guess, 0), 1
    while not holds(high):
        low, high, stride = high, high + stride, 2 * stride
    if stride == 1:
        while low >= 0 and holds(low):
            low, high, stride = max(low - stride, -1), low, 2 * stride
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if holds(middle) else (middle, high)
    return high
