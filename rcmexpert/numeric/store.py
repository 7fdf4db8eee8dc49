"""The stock policy of one part: its fill rate, its cost, and the best policy for either.

Under "reorder at r, order Q", the stock position is spread evenly over the Q values above r, whatever the
demand. So a policy's figures are means of the curves in `Outstanding`. Quantities are in parts, and rates
and costs share the streams' unit of time.
"""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from rcmexpert.numeric.demand.distributions import poisson_at_most
from rcmexpert.numeric.demand.outstanding import Outstanding
from rcmexpert.numeric.demand.streams import Stream
from rcmexpert.numeric.roots import Floats
from rcmexpert.numeric.rounding import smallest_integer

_TRIALS = 96  # the whole numbers that a search tries at once
_MAX_LOT = 1e15


class Policy(NamedTuple):
    """Order `order_quantity`, or as many multiples as it takes, when the stock position falls to
    `reorder_point` or below. A reorder point of -1 means ordering only when a part is wanted."""

    reorder_point: int
    order_quantity: int

    @property
    def hold(self) -> int:
        return self.reorder_point + self.order_quantity

    def to_order(self, position: int) -> int:
        """The parts to order at this stock position."""
        return max((self.reorder_point - position) // self.order_quantity + 1, 0) * self.order_quantity


ON_DEMAND = Policy(-1, 1)


class Positions(NamedTuple):
    """The `lot` stock positions from `lowest` up, among which a policy moves."""

    lowest: int
    lot: int


class StockCosts(NamedTuple):
    """`holding` and `stockout` are per part and unit of time, and `order` is per order.

    Without `stockout`, each draw's own waiting cost counts. A `pool` of repairables costs as much to own
    while it is away as on the shelf.
    """

    holding: float
    order: float
    stockout: float | None = None
    pool: bool = False


class Store:
    def __init__(self, streams: Sequence[Stream]) -> None:
        self.outstanding = Outstanding(streams)
        self.set_size, self.largest_set = self.outstanding.set_size, self.outstanding.largest_set

    def positions(self, policy: Policy, start: int | None = None) -> Positions:
        """If parts always move in sets, the odd ones in the stock at the `start` stay for ever, unused."""
        stride = math.gcd(self.set_size, policy.order_quantity)
        first = policy.reorder_point + 1
        first += ((policy.hold if start is None else start) - first) % stride
        return Positions(first - first % stride, policy.order_quantity)

    def policy(self, positions: Positions, least_point: int = -1, start: int | None = None) -> Policy:
        """The policy with the lowest reorder point, from `least_point` up, that keeps to these positions."""
        lowest, lot = positions
        if lot == self.set_size:  # Whatever is used is replaced.
            return Policy(lowest - 1, 1)
        has_odd_parts = bool(start and start % self.set_size)
        return Policy(max(lowest - (1 if has_odd_parts else self.set_size), least_point), lot)

    def fill_rate(self, positions: Positions) -> float:
        """The share of repairs that find all their parts at once."""
        return min(max(1 - float(self.outstanding.shortages[0].mean(*positions).max()), 0.0), 1.0)

    def guarded_fill_rate(self, positions: Positions) -> float | None:
        """The lowest fill rate of any guarded draw. None if there is none."""
        guarded = self.outstanding.shortages[1]
        return max(1 - float(guarded.mean(*positions).max()), 0.0) if guarded.values.size else None

    def for_confidence(self, lot: int, confidence: float) -> Positions:
        """The lowest positions that serve the largest set, and all repairs and each guarded draw in time."""
        least = self.largest_set

        def is_enough(sets: int) -> bool:
            return bool(self._worst_shortage(least + sets * self.set_size, lot, True) <= 1 - confidence)

        guess = int(max(self.outstanding.mean - least, 0) / self.set_size)
        return Positions(least + self.set_size * smallest_integer(is_enough, guess), lot)

    def cost_terms(
        self, lowest: ArrayLike, lot: ArrayLike, costs: StockCosts
    ) -> tuple[Floats, Floats, Floats]:
        """The costs per unit of time of ordering, of holding and of waiting."""
        outstanding, lots = self.outstanding, np.asarray(lot, float)
        orders = np.minimum(outstanding.sizes / lots[..., None], 1.0) @ outstanding.rates
        owed = outstanding.parts_owed.mean(lowest, lot)
        position = np.asarray(lowest, float) + np.maximum(lots - self.set_size, 0) / 2
        away = outstanding.surely_away * (outstanding.mean - owed)
        held = position if costs.pool else np.maximum(position - away, 0.0)
        waiting = costs.stockout * owed if costs.stockout else outstanding.waiting_cost.mean(lowest, lot)
        return costs.order * orders, costs.holding * held, waiting

    def cost(self, positions: Positions, costs: StockCosts) -> float:
        return float(sum(self.cost_terms(*positions, costs)))

    def least_cost(
        self, costs: StockCosts, confidence: float, of_all: bool, in_lots: bool = True
    ) -> Positions:
        """The cheapest positions that hold at least the largest set, and at which each guarded draw reaches
        the confidence. With `of_all`, all repairs together must reach it too."""
        size, outstanding = self.set_size, self.outstanding
        most = outstanding.top // size

        def lowest_sets(lots: Floats) -> Floats:
            def cost_at(sets: Floats) -> Floats:
                return np.asarray(sum(self.cost_terms(sets * size, lots[:, None], costs)))

            fewest = np.maximum((self.largest_set - lots) / size + 1, 0 if size == 1 else 1)
            enough = self._fewest_sets(fewest, lots, confidence, of_all)
            return _least(cost_at, enough, np.full_like(enough, most))

        def cost_of(lot_sets: Floats) -> Floats:
            lots = lot_sets[0] * size
            return np.asarray(sum(self.cost_terms(lowest_sets(lots) * size, lots, costs)))[None]

        steady_lot = math.sqrt(2 * costs.order * (outstanding.rates @ outstanding.sizes) / costs.holding)
        longest = math.ceil(min(2 * steady_lot + outstanding.top, _MAX_LOT) / size) if in_lots else 1
        lots = size * _least(cost_of, np.ones(1), np.full(1, float(longest)))
        return Positions(size * int(lowest_sets(lots)[0]), int(lots[0]))

    def _worst_shortage(self, lowest: ArrayLike, lot: ArrayLike, of_all: bool) -> Floats:
        overall, guarded = self.outstanding.shortages
        worst = overall.mean(lowest, lot).max(axis=0) if of_all else np.zeros(np.shape(lowest))
        return np.maximum(worst, guarded.mean(lowest, lot).max(axis=0)) if guarded.values.size else worst

    def _fewest_sets(self, fewest: Floats, lots: Floats, confidence: float, of_all: bool) -> Floats:
        """For each lot, the lowest position in sets, from `fewest` up, that reaches the confidence."""
        low, high = fewest, np.full_like(fewest, self.outstanding.top // self.set_size)
        for _ in range((self.outstanding.top // self.set_size).bit_length()):
            middle = np.floor((low + high) / 2)
            enough = self._worst_shortage(middle * self.set_size, lots, of_all) <= 1 - confidence
            low, high = np.where(enough, low, middle + 1), np.where(enough, middle, high)
        return high

    def chance_of_no_shortage(self, pool: int, period: float, scrapped_sets: float) -> float:
        """The chance that a pool of repairables never runs short in `period`, if none is bought.

        `scrapped_sets` is the mean number of sets that leave the pool for good in the period.
        """
        outstanding, size = self.outstanding, self.largest_set
        reach = 8 * math.sqrt(scrapped_sets) + 8
        most = min(scrapped_sets + reach, pool // size)
        counts = np.unique(np.floor(np.linspace(min(max(scrapped_sets - reach, 0), most), most, _TRIALS)))
        chances = np.diff([0.0, *(poisson_at_most(int(count), scrapped_sets) for count in counts)])
        whole_sets = pool - pool % self.set_size
        rates = outstanding.run_out_rate.mean(whole_sets - counts * size, counts * size + self.set_size)
        at_the_start = outstanding.owes_nothing[min(pool, outstanding.top - 1) // outstanding.cell]
        return min(float(at_the_start * chances @ np.exp(-period * np.maximum(rates, 0))), 1.0)


def _least(cost: Callable[[Floats], Floats], lows: Floats, highs: Floats) -> Floats:
    """For each range, the whole number of least cost. A wide range is narrowed round the best trial."""
    rows = np.arange(len(lows))
    while True:
        widest = float((highs - lows).max())
        count = int(min(widest + 1, _TRIALS))
        trials = np.round(lows[:, None] + (highs - lows)[:, None] * np.linspace(0, 1, count))
        best = cost(trials).argmin(axis=1)
        if widest < _TRIALS or widest < 1e-12 * highs.max():
            return np.asarray(trials[rows, best])
        lows, highs = trials[rows, np.maximum(best - 2, 0)], trials[rows, np.minimum(best + 2, count - 1)]
