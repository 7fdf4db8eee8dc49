"""The share failed by each age, with no model assumed, for lives found between two ages or entered late."""

import numpy as np

from rcmexpert.numeric.lifedata import LifeData
from rcmexpert.numeric.roots import Floats

_MOST_ROUNDS, _TOLERANCE = 2000, 1e-7


def cumulative_hazards(data: LifeData) -> tuple[Floats, Floats]:
    """Return ages, and Turnbull's estimate of the cumulative hazard at each, from the first age watched.

    With exact failures it is the Kaplan-Meier estimate, in which a unit is at risk only after its entry, and
    each point is half way up its step. The age by which every unit at risk had failed has no point.
    """
    exact = np.array(data.failures, dtype=float)
    pairs = np.array(data.between, dtype=float).reshape(-1, 2)
    after = np.concatenate([np.nextafter(exact, 0), pairs[:, 0]])
    by = np.concatenate([exact, pairs[:, 1]])
    # Failures need only be placed at the first upper end that follows each lower end.
    ends = np.unique(by)
    ages = np.unique(ends[np.searchsorted(ends, after, side="right")])
    first, past = np.searchsorted(ages, after, side="right"), np.searchsorted(ages, by, side="right")

    def reaching(times: tuple[float, ...]) -> Floats:
        return np.asarray(len(times) - np.searchsorted(np.sort(times), ages), dtype=float)

    others = reaching(data.suspensions) - reaching(data.entries)
    chances = np.full(len(ages), 1 / (len(ages) + 1))
    for _ in range(_MOST_ROUNDS):
        surviving = np.concatenate([[1.0], np.cumprod(1 - chances)])
        claims = 1 / np.maximum(surviving[first] - surviving[past], 1e-300)
        # Each failure is shared among the ages that it could have had, in proportion to their chances.
        changes = np.bincount(first, claims, len(ages) + 1) - np.bincount(past, claims, len(ages) + 1)
        failed = surviving[:-1] * chances * changes.cumsum()[:-1]
        if not data.between:
            failed = np.bincount(first, minlength=len(ages)).astype(float)
        at_risk = others + failed[::-1].cumsum()[::-1]
        before, chances = chances, np.clip(failed / np.maximum(at_risk, 1e-300), 0, 1 - 1e-9)
        if np.abs(chances - before).max() < _TOLERANCE:
            break
    is_exact = np.isin(ages, exact)
    # Where the few units at risk all fail, Kaplan-Meier would end. The Nelson-Aalen step lets it go on.
    steps = np.where(chances > 0.999, 1.0, -np.log1p(-chances))
    hazards = steps.cumsum() - steps + np.where(is_exact, -np.log1p(-chances / 2), steps)
    shown = (chances > 1e-4 / len(ages)) & (is_exact | (chances <= 0.999))
    return ages[shown], hazards[shown]
