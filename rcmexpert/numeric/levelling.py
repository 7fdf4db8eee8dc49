"""Choose when each piece of recurring work starts, so that the weekly hours are as even as they can be."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

_MOST_PASSES = 4
_TIE = 1e-9


class Choices(NamedTuple):
    """`times[c, w]` is how often the work falls in week w if it has start number c."""

    times: NDArray[np.float64]
    centred: NDArray[np.float64]  # each row less its mean, so that no start gains by falling less often
    spread: NDArray[np.float64]  # the sum of the squares of each centred row

    @classmethod
    def of(cls, times: NDArray[np.float64]) -> "Choices":
        centred = times - times.mean(axis=1, keepdims=True)
        return cls(times, centred, (centred**2).sum(axis=1))


def evenest_choice(choices: Choices, hours: NDArray[np.float64], loads: NDArray[np.float64]) -> int:
    """The start that adds least to the variance of the weekly hours. Of equal starts, the first wins.

    Each time, the work takes `hours[t]` of trade t, which already has `loads[t, w]` hours in week w.
    """
    added = 2 * choices.centred @ (hours @ loads) + (hours @ hours) * choices.spread
    return int(np.argmax(added <= added.min() + _TIE * (1 + np.abs(added).max())))


def level(work: Sequence[tuple[Choices, float]], load: NDArray[np.float64]) -> list[int]:
    """Return a start for each piece of one trade's work, and add its hours to the weekly `load`.

    The largest piece is placed first. Then each in turn is moved to its best start, until none moves.
    """
    order = sorted(range(len(work)), key=lambda at: (len(work[at][0].times) > 1, -work[at][1]))
    chosen: dict[int, int] = {}
    for _ in range(_MOST_PASSES):
        before = dict(chosen)
        for at in order:
            choices, hours = work[at]
            if at in chosen:
                load -= hours * choices.times[chosen[at]]
            chosen[at] = evenest_choice(choices, np.array([hours]), load[None])
            load += hours * choices.times[chosen[at]]
        if chosen == before:
            break
    return [chosen[at] for at in range(len(work))]
