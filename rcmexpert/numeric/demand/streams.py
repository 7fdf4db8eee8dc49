"""The repairs that draw on a store, and how many parts they have drawn that are not yet replaced.

A part that is drawn is missing from the shelf for a window of time: the lead time, or the turnaround of a
repairable. The parts drawn within the last window are "outstanding". A repair does not see them as they are
at a random moment, because its own unit has just failed: early failures come in bunches, and worn-out units
do not fail twice in a row. So each stream has two distributions, one at a random moment and one at its own
repairs. Both are handled as generating functions, which multiply when streams are pooled.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from rcmexpert.core.records import record
from rcmexpert.numeric.demand.renewals import POISSON_TRIAL, log_generating, of_other_copies
from rcmexpert.numeric.demand.unit_counts import Complexes
from rcmexpert.numeric.life import Life
from rcmexpert.numeric.roots import Floats
from rcmexpert.numeric.rounding import round_up

# Below this chance of a second failure within the window, the chance of k more is taken as its k-th power.
# That is never too low, and it is too high by less than the square of this figure.
_RARE_REPEAT = 0.02
_NEGLIGIBLE = 1e-10
_MIN_CELLS, _MAX_CELLS, _CELLS_PER_CYCLE, _MAX_CYCLES, _MAX_REPEATS = 64, 1024, 24, 32, 2000


class Draw(NamedTuple):
    """The fraction `share` of a stream's failures takes `parts` parts from the store.

    `waiting_cost` is the cost of one such repair waiting for a unit of time. A `guarded` draw must reach the
    confidence by itself.
    """

    share: float
    parts: int
    waiting_cost: float = 0.0
    guarded: bool = False


class Stream(NamedTuple):
    """`units` installed units that fail independently with this `life`, and are then as good as new.

    A unit is also renewed at `age_limit`. That draws parts only if `limit_draws` is true. With a
    `test_interval`, failures are hidden until a test finds them. All times are in the life's unit.

    A stream may overstate the draws to be safe. Only the share `surely_away` of its outstanding parts is
    then counted as off the shelf, so that the cost of holding them is not understated.
    """

    life: Life
    units: float
    draws: tuple[Draw, ...]
    window: float
    age_limit: float | None = None
    limit_draws: bool = False
    test_interval: float | None = None
    surely_away: float = 1.0

    @property
    def unit_rate(self) -> float:
        """How often one unit fails, or is removed at its limit where that draws parts."""
        limit = self.age_limit or math.inf
        in_service = self.life.mean_up_to(limit)
        return (self.life.unreliability(limit) if self.age_limit and not self.limit_draws else 1) / in_service


@record
class RenewalCounts:
    """A stream's failures in its window, as the sum of `copies` independent counts.

    `at_random[k]` is the chance that one count is above k. `at_repair` is the same for the count of the unit
    that has just failed, without that failure.
    """

    copies: float
    at_random: Sequence[float]
    at_repair: Sequence[float]

    @property
    def variance(self) -> float:
        mean = square = 0.0
        for count, chance in enumerate(self.at_random):
            mean += chance
            square += (2 * count + 1) * chance
        return self.copies * max(square - mean * mean, 0.0)


def renewal_counts(stream: Stream, unit_rate: float) -> RenewalCounts:
    life, mean = stream.life, unit_rate * stream.window
    if not mean:
        return RenewalCounts(1.0, (0.0,), (0.0,))
    if life.has_constant_rate and not stream.limit_draws:
        return RenewalCounts(1 + stream.units * mean / POISSON_TRIAL, (POISSON_TRIAL,), (0.0,))
    stretches = math.ceil(mean / _MAX_CYCLES)  # A long window is cut into independent stretches.
    window, mean = stream.window / stretches, mean / stretches
    repeat = _chance_of_repeat(stream, window)
    if repeat > _RARE_REPEAT or mean > 0.5:
        return RenewalCounts(stream.units * stretches, *_counts_on_a_grid(stream, window, unit_rate, repeat))
    terms = 1 if repeat < _NEGLIGIBLE else math.ceil(math.log(_NEGLIGIBLE, repeat))
    powers = [repeat**count for count in range(terms + 1)]
    # A failure at a random moment of the window has only the rest of it in which to be repeated.
    again = repeat
    if window <= (stream.age_limit or math.inf):
        again = min(max(1 - life.mean_up_to(window) / window, 0.0), repeat)
    later = [mean * again * (1 - repeat) * power for power in powers[: terms - 1]]
    return RenewalCounts(stream.units, [mean * (1 - again), *later], powers[1:])


def _chance_of_repeat(stream: Stream, window: float) -> float:
    """The chance that a new unit draws parts within the window."""
    life, limit = stream.life, stream.age_limit or math.inf
    if window <= limit:
        return life.unreliability(window)
    if stream.limit_draws:
        return 1.0
    renewals, age = divmod(window, limit)
    return -math.expm1(-renewals * life.cumulative_hazard(limit) - life.cumulative_hazard(age))


def _mean_waits(stream: Stream, times: Floats) -> Floats:
    """The mean time for which a new unit draws nothing, if it is watched for each of `times`."""
    life, limit = stream.life, stream.age_limit or math.inf
    if stream.limit_draws or limit >= times[-1]:
        return life.means_up_to(np.minimum(times, limit))
    renewals, ages = np.divmod(times, limit)
    hazard = min(life.cumulative_hazard(limit), 700.0)
    whole = life.mean_up_to(limit) * np.expm1(-hazard * renewals) / math.expm1(-hazard)
    return np.asarray(whole + np.exp(-hazard * renewals) * life.means_up_to(ages))


def _counts_on_a_grid(
    stream: Stream, window: float, unit_rate: float, repeat: float
) -> tuple[list[float], list[float]]:
    """Add up lives one at a time. Each is shared between two grid points, which keeps its mean exact."""
    spread = min(max(stream.life.variation * 4, 0.1), 1.0)
    cells = min(max(round_up(window * unit_rate * _CELLS_PER_CYCLE / spread), _MIN_CELLS), _MAX_CELLS)
    step = window / cells
    survival = np.diff(_mean_waits(stream, step * np.arange(cells + 2.0))) / step
    one_life = np.maximum(np.concatenate(([1.0], survival[:-1])) - survival, 0.0)
    time_left = window - step * np.arange(cells + 1)
    lives, earlier_time_left = one_life, window
    at_random, at_repair = [], []
    for _ in range(_MAX_REPEATS):
        mean_time_left = float(lives @ time_left)
        at_random.append(unit_rate * (earlier_time_left - mean_time_left))
        at_repair.append(float(lives.sum() - lives[-1] / 2))
        if at_repair[-1] < _NEGLIGIBLE:
            break
        lives, earlier_time_left = np.convolve(lives, one_life)[: cells + 1], mean_time_left
    return at_random, [repeat, *(min(chance, repeat) for chance in at_repair[1:])]


def renewal_functions(counts: Sequence[RenewalCounts], turns: Complexes) -> tuple[Complexes, Complexes]:
    """The generating functions at a random moment and at a repair, with one row for each stream.

    `turns` is the generating function, less one, of the parts that one failure of each stream draws.
    """
    terms = max(len(each.at_random) for each in counts)
    padding = [0.0] * terms
    rows = [[*chances, *padding][:terms] for each in counts for chances in (each.at_random, each.at_repair)]
    tails = np.array(rows).reshape(len(counts), 2, terms, 1).transpose(2, 1, 0, 3)
    total, points = np.zeros((2, *turns.shape), complex), turns + 1
    for chances in tails[::-1]:
        total *= points
        total += chances
    changes = turns * total[0]
    others = of_other_copies(changes, np.array([each.copies for each in counts], float))
    return others * (1 + changes), others * (1 + turns * total[1])


def tested_functions(stream: Stream, turns: Complexes) -> tuple[Complexes, Complexes]:
    """The same two functions for a stream whose units are all tested on the same day.

    A repair then comes after those of the earlier tests in the window, and anywhere among those of its own.
    """
    interval = stream.test_interval or math.inf
    change = min(stream.unit_rate * interval, 1.0) * turns
    one_test = stream.units * log_generating(change)
    tests, fraction = divmod(stream.window / interval, 1)
    at_random = np.exp(tests * one_test) * (1 + fraction * np.expm1(one_test))
    ahead = np.divide(np.expm1(one_test), stream.units * change, np.ones_like(turns), where=change != 0)
    earlier = np.exp(max(round_up(stream.window / interval) - 1, 0) * one_test)
    return np.asarray(at_random, complex), np.asarray(ahead * earlier, complex)
