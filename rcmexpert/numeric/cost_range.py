"""The range of intervals that cost little more than the best one. Its upper end is infinite if it is open."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import special

from rcmexpert.core.records import record
from rcmexpert.numeric.age import age_cost_rate
from rcmexpert.numeric.life import Life, Weibull
from rcmexpert.numeric.roots import Floats, find_root
from rcmexpert.numeric.uncertain_life import UncertainWeibull

Flags = NDArray[np.bool_]

MARGIN = 0.05
"""How much more than the least cost an interval within the range may cost, as a share of that cost."""

# A search goes outwards in steps of ln(interval), each longer than the last, as far as this.
_FIRST_STEP, _GROWTH, _FARTHEST = 0.1, 1.3, 20.0
_LIVES_AT_ONCE, _MOST_STEPS, _LAST_STEP = 200, 12, 0.01
_LOG_HAZARDS = (-600.0, 7.0)


@record
class AgeCost:
    """The long-run cost of an age limit, as a function of that limit."""

    life: Life
    task_cost: float
    failure_cost: float

    def __call__(self, age: float) -> float:
        return age_cost_rate(self.life, age, self.task_cost, self.failure_cost)


class CostValley(NamedTuple):
    """A cost that depends on the interval. It is least at `best`, but none above `longest` is allowed."""

    cost: Callable[[float], float]
    best: float
    longest: float = math.inf


def near_best_ranges(valleys: Sequence[CostValley]) -> list[tuple[float, float]]:
    """For each, the shortest and the longest allowed interval that cost at most `MARGIN` above the least."""
    usual = [at for at, valley in enumerate(valleys) if _is_smooth(valley)]
    found: dict[int, list[float]] = {}
    for start in range(0, len(usual), _LIVES_AT_ONCE):
        places = usual[start : start + _LIVES_AT_ONCE]
        found.update(zip(places, _Weibulls([valleys[at] for at in places]).ends().tolist(), strict=True))
    ranges = []
    for at, valley in enumerate(valleys):
        low, high = found.get(at, (math.nan, math.nan))
        low = _search(valley, -1) if math.isnan(low) else low
        high = _search(valley, 1) if math.isnan(high) else high
        ranges.append((low, min(high, valley.longest)))
    return ranges


def _search(valley: CostValley, direction: int) -> float:
    """One end of one range, for any cost at all."""
    if direction > 0 and valley.best >= valley.longest:
        return valley.longest
    best = min(valley.best, valley.longest)
    most = valley.cost(best) * (1 + MARGIN)

    def excess(distance: float) -> float:
        return min(valley.cost(best * math.exp(direction * distance)), 1e300) - most

    near, step = 0.0, _FIRST_STEP
    while near < _FARTHEST:
        if excess(near + step) > 0:
            return best * math.exp(direction * find_root(excess, near, near + step, 1e-6))
        near, step = near + step, step * _GROWTH
    return math.inf if direction > 0 else 0.0


def _is_smooth(valley: CostValley) -> bool:
    cost = valley.cost
    is_weibull = isinstance(cost, AgeCost) and isinstance(cost.life, Weibull) and not cost.life.location
    return is_weibull and valley.best <= valley.longest


class _Weibulls:
    """Age limits of many Weibull lives at once. An uncertain life has a row for each life that it may be."""

    def __init__(self, valleys: Sequence[CostValley]) -> None:
        costs = [valley.cost for valley in valleys if isinstance(valley.cost, AgeCost)]
        lives = [cost.life for cost in costs if isinstance(cost.life, Weibull)]
        if any(isinstance(life, UncertainWeibull) for life in lives):
            rows = list(map(_possible_lives, lives))
            columns, counts = np.concatenate(rows, axis=1), [each.shape[1] for each in rows]
        else:
            columns, counts = np.array(list(map(_one_life, lives))).T, [1] * len(lives)
        self._weights, self._shapes, log_scales, self._rates = columns
        self._owners = np.repeat(np.arange(len(lives)), counts)
        self._best = np.array([valley.best for valley in valleys])
        self._log_ages = np.log(self._best)[self._owners] - log_scales
        self._ratios = np.array([cost.task_cost / cost.failure_cost for cost in costs])
        self._usual_shapes = np.array([life.shape for life in lives])

    def ends(self) -> Floats:
        """A row of two ends for each life. An end that Newton's method does not settle is NaN."""
        everyone = np.ones(len(self._best), dtype=bool)
        with np.errstate(all="ignore"):
            least, _ = self._cost(np.zeros(len(everyone)), everyone)
            is_open = np.bincount(self._owners, self._weights * self._rates) <= least * (1 + MARGIN)
            # While few units fail, ln(cost) rises by (shape - 1) / 2 times the square of the distance.
            guess = np.sqrt(2 * math.log1p(MARGIN) / np.maximum(self._usual_shapes - 1, 0.3))
            low, high = self._solve(-guess, least, everyone), self._solve(guess, least, ~is_open)
        distances = np.stack([low, np.where(is_open, math.inf, high)], axis=1)
        ends: Floats = self._best[:, None] * np.exp(distances)
        return ends

    def _solve(self, distances: Floats, least: Floats, wanted: Flags) -> Floats:
        """The root of ln(cost / least) is nearly straight, so Newton's method needs two steps on it."""
        aim, moving = math.sqrt(math.log1p(MARGIN)), wanted.copy()
        for _ in range(_MOST_STEPS):
            if not moving.any():
                break
            cost, slope = self._cost(distances, moving)
            height = np.sqrt(np.log(cost / least))
            factors = 1 + (aim - height) * 2 * height * cost / (slope * distances)
            factors = np.where(slope * distances > 0, np.clip(factors, 0.5, 2), math.nan)
            distances = np.where(moving, distances * factors, distances)
            moving &= np.abs(factors - 1) > _LAST_STEP
        return np.where(moving, math.nan, distances)

    def _cost(self, distances: Floats, wanted: Flags) -> tuple[Floats, Floats]:
        """The cost, in failures, of limits at these distances in ln(age) from the best, and its slope."""
        rows = wanted[self._owners]
        owners, shapes = self._owners[rows], self._shapes[rows]
        hazards = np.exp(np.clip(shapes * (self._log_ages[rows] + distances[owners]), *_LOG_HAZARDS))
        renewals = self._rates[rows] / special.gammainc(1 / shapes, hazards)
        ratios, surviving, weights = self._ratios[owners], np.exp(-hazards), self._weights[rows]
        costs = (ratios - (1 - ratios) * np.expm1(-hazards)) * renewals
        ages = (self._best * np.exp(distances))[owners]
        slopes = surviving * renewals * ((1 - ratios) * shapes * hazards - costs * ages)
        count = len(wanted)
        cost, slope = (np.bincount(owners, weights * each, count).astype(float) for each in (costs, slopes))
        return cost, slope


def _one_life(life: Weibull) -> tuple[float, float, float, float]:
    return 1.0, life.shape, math.log(life.scale), 1 / life.mean


def _possible_lives(life: Weibull) -> Floats:
    """Rows of weights, shapes, ln(scale) and 1 / mean life."""
    if not isinstance(life, UncertainWeibull):
        return np.array(_one_life(life))[:, None]
    lives = life.possible
    return np.array([lives.weights, lives.shapes, lives.log_scales, lives.rates])
