"""Rounding that ignores floating-point error, and a search among whole numbers."""

import math
from collections.abc import Callable


def is_whole(number: float) -> bool:
    return math.isclose(number, round(number), rel_tol=1e-12, abs_tol=1e-12)


def round_up(number: float) -> int:
    """Round up. 0.1 x 30, which is a little over 3 in floating point, gives 3."""
    return round(number) if is_whole(number) else math.ceil(number)


def round_down(number: float) -> int:
    """Round down. 0.3 / 0.1, which is a little under 3 in floating point, gives 3."""
    return -round_up(-number)


def smallest_integer(holds: Callable[[int], bool], guess: int = 0) -> int:
    """Return the smallest n >= 0 for which `holds(n)` is true. It must be true for every larger n too."""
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
