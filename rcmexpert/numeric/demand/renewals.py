"""The distribution of the parts that units use in a period, when the period starts at a random moment.

The generating functions of the units' counts multiply, and a Fourier sum turns the product into chances.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import field
from typing import NamedTuple

import numpy as np
from scipy import special

from rcmexpert.core.records import record
from rcmexpert.numeric.demand.unit_counts import MOST_LISTED, Complexes, UnitCount, UnitPeriod, unit_counts
from rcmexpert.numeric.life import Life
from rcmexpert.numeric.roots import Floats

POISSON_TRIAL = 1e-20
"""A Poisson count is the sum of very many trials with this chance."""

_ONE_TRIAL = UnitCount(np.eye(MOST_LISTED)[0], 0.0)
_MAX_CYCLES = 64
_FEW_TERMS, _MAX_TERMS = 48, 2048
_COUNTS_AT_ONCE = 256  # to limit the use of memory


@record
class Use:
    """One use of a spare part: `units` installed units with this `life`.

    The fraction `share` of their failures needs `parts_each` parts. Each unit is renewed at `age_limit`, if
    there is one. If `discards` is true, that planned renewal needs `parts_each` parts too.
    """

    life: Life
    units: float
    parts_each: int = 1
    age_limit: float | None = None
    discards: bool = False
    share: float = 1.0
    # How often one unit needs parts, per unit of time: (after failures, for planned renewals).
    rates: tuple[float, float] = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        limit = self.age_limit
        failures, planned = (1 / self.life.mean, 0.0) if limit is None else self.life.removal_rates(limit)
        object.__setattr__(self, "rates", (self.share * failures, planned if self.discards else 0.0))


class _Copies(NamedTuple):
    """So many independent counts, each with a mean of `mean` sets. Without a `unit`, each is one trial."""

    copies: float
    parts_each: int
    mean: float
    unit: UnitPeriod | None


def demands(cases: Sequence[Sequence[Use]], period: float) -> list["Demand"]:
    """The demand of each list of uses in `period`. Working them out together is much faster."""
    groups = [[each for use in uses for each in _copies(use, period)] for uses in cases]
    counts = iter(unit_counts([each.unit for group in groups for each in group if each.unit]))
    return [Demand(group, [next(counts) if each.unit else _ONE_TRIAL for each in group]) for group in groups]


class Demand:
    """The distribution of the number of parts that some uses need in a period."""

    def __init__(self, groups: Sequence[_Copies], counts: Sequence[UnitCount]) -> None:
        self._set_size = math.gcd(*[each.parts_each for each in groups]) or 1
        by_size: dict[int, list[tuple[_Copies, UnitCount]]] = {}
        mean = variance = 0.0
        for group, count in zip(groups, counts, strict=True):
            size = group.parts_each // self._set_size
            by_size.setdefault(size, []).append((group, count))
            sets = group.copies * group.mean
            mean += sets * size
            variance += sets * size**2 * max(1 - group.mean + 2 * count.pairs, 0.0)
        largest = max(by_size, default=1)
        reach = 10 * (math.sqrt(variance) + max(largest, variance / mean if mean else 0))
        self._lowest = max(math.floor(mean - reach), 0)
        self._width = (math.ceil(mean + reach) - self._lowest) | 1
        # With many sets the distribution is a smooth bell, and the first few Fourier terms describe it fully.
        terms = min(self._width // 2, _FEW_TERMS if variance > (30 * largest) ** 2 else _MAX_TERMS)
        self._angles = 2 * math.pi / self._width * np.arange(1.0, terms + 1)
        turned = np.asarray(np.exp(-1j * float(self._lowest) * self._angles), complex)
        self._terms = turned / np.expm1(-1j * self._angles)
        for size, members in by_size.items():
            for start in range(0, len(members), _COUNTS_AT_ONCE):
                self._terms *= _characteristic(members[start : start + _COUNTS_AT_ONCE], size * self._angles)

    def at_most(self, stock: int) -> float:
        counts = stock // self._set_size - self._lowest + 1
        if not 0 < counts < self._width:
            return float(counts > 0)
        correction = float((self._terms @ np.expm1(-1j * float(counts) * self._angles)).real)
        return min(max((counts + 2 * correction) / self._width, 0.0), 1.0)


def _characteristic(members: Sequence[tuple[_Copies, UnitCount]], angles: Floats) -> Complexes:
    """That of all these counts together. One count's is 1 + (z - 1) x the sum of z^k P(more than k sets)."""
    turns = np.expm1(1j * angles)
    above = np.array([count.above for _, count in members])
    listed = int(above.any(axis=0).sum())
    sums = above[:, :listed] @ np.vander(turns + 1, listed, increasing=True).T
    for row, (_, count) in enumerate(members):
        if count.long_tail:
            sums[row] = count.long_tail.summed(turns)
    copies, means = np.array([(group.copies, group.mean) for group, _ in members]).T
    changes = means[:, None] * turns * sums
    return np.asarray(((1 + changes) * of_other_copies(changes, copies)).prod(axis=0))


def of_other_copies(changes: Complexes, copies: Floats) -> Complexes:
    """Each row of `changes` is one copy's generating function, less one. Return that of the other copies."""
    others, several = np.ones_like(changes), copies != 1
    if several.any():
        others[several] = np.exp((copies[several, None] - 1) * log_generating(changes[several]))
    return others


def log_generating(change: Complexes) -> Complexes:
    """ln(1 + change) of a generating function, whose modulus must stay between 0 and 1 despite rounding."""
    logs: Complexes = special.log1p(change)
    logs.real = np.minimum(np.maximum(logs.real, -700), 0)
    return logs


def _copies(use: Use, period: float) -> Iterator[_Copies]:
    life, limit = use.life, use.age_limit or math.inf
    cycle = life.mean_up_to(limit)
    rate = sum(use.rates) if use.age_limit else use.share / cycle
    if not rate * period * use.units:
        return
    if life.has_constant_rate and not use.rates[1]:
        yield _Copies(rate * period * use.units / POISSON_TRIAL, use.parts_each, POISSON_TRIAL, None)
        return
    units = math.ceil(use.units)
    # Cut a long period into independent stretches. A multiple of the age limit adds the least variance.
    longest = _MAX_CYCLES * cycle
    longest = longest // limit * limit if limit < longest else longest
    stretches, rest = divmod(period * (use.units / units), longest)
    for copies, length in ((units * stretches, longest), (units, rest)):
        if copies and length:
            unit = UnitPeriod(life, limit, cycle, use.share, use.discards, length)
            yield _Copies(copies, use.parts_each, rate * length, unit)
