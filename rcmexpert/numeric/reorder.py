"""When to order spares, and how many at a time."""

import math
from dataclasses import dataclass

from rcmexpert.numeric._counts import poisson_above, poisson_at_most, poisson_exactly
from rcmexpert.numeric._rounding import least_whole, whole
from rcmexpert.numeric.stock import poisson_quantile

# Stock that is free to hold has no best lot. It is taken to cost this, so that the figures stay finite.
_LEAST_HOLDING_COST = 1e-24
_MOST_STEPS = 100


@dataclass(frozen=True, slots=True)
class Policy:
    """Order `order_quantity` when stock on hand and on order, less parts owed, falls to `reorder_point`.

    A point of -1 means ordering once a part is wanted. `cost` is per unit of time.
    """

    reorder_point: int
    order_quantity: int
    cost: float


def economic_lot(
    order_cost: float,
    machines: float,
    price: float,
    holding_rate: float,
    replaced_together: int,
    mtbf_years: float,
) -> float:
    """The sets to an order, by the modified EOQ of Wongmongkolrit and Rassameethes."""
    return _wilson_lot(machines / mtbf_years, order_cost, price * holding_rate * replaced_together)


def purchase_quantity(lot: float, replaced_together: int) -> int:
    return replaced_together * max(whole(lot), 1)


def safety_stock(expected_sets: float, replaced_together: int, confidence: float) -> int:
    return replaced_together * (1 + poisson_quantile(expected_sets, confidence))


def economic_order_quantity(demand_rate: float, order_cost: float, holding_cost: float) -> int:
    """The whole lot of least cost: the first Q for which Q (Q + 1) reaches the square of Wilson's lot."""
    return max(whole(math.hypot(_wilson_lot(demand_rate, order_cost, holding_cost), 0.5) - 0.5), 1)


def _wilson_lot(demand_rate: float, order_cost: float, holding_cost: float) -> float:
    return math.sqrt(2 * demand_rate * order_cost / max(holding_cost, _LEAST_HOLDING_COST))


def least_cost_policy(
    demand_rate: float, lead_time: float, holding_cost: float, stockout_cost: float, order_cost: float
) -> Policy:
    """The exact (r, Q) for Poisson demand. Holding and stock-out costs are per part and unit of time.

    Federgruen and Zheng (1992) show that the best policy runs through just those stock positions
    that cost less than it does. They add positions one at a time. Here each step takes in all that
    cost less than the policy so far, which is Newton's method and needs few steps at any size.
    """
    holding_cost, stockout_cost = (max(cost, _LEAST_HOLDING_COST) for cost in (holding_cost, stockout_cost))
    costs = _PositionCosts(demand_rate * lead_time, holding_cost, stockout_cost)
    best = costs.cheapest()

    def policy(below: int, above: int) -> Policy:
        quantity = below + 1 + above
        total = order_cost * demand_rate + costs.total(best - below - 1, best + above)
        return Policy(best - below - 1, quantity, total / quantity)

    def reach(side: int, cost: float, guess: int) -> int:
        return least_whole(lambda steps: costs.at(best + side * (steps + 1)) >= cost, guess)

    # The start is the answer for a steady demand.
    short = holding_cost / (holding_cost + stockout_cost)
    lot = _wilson_lot(demand_rate, order_cost, short * stockout_cost)
    below, above = int(lot * short), int(lot * stockout_cost / (holding_cost + stockout_cost))
    current = policy(below, above)
    for _ in range(_MOST_STEPS):
        below, above = reach(-1, current.cost, below), reach(1, current.cost, above)
        following = policy(below, above)
        if following.cost >= current.cost:
            break
        current = following
    return current


@dataclass(frozen=True, slots=True)
class _PositionCosts:
    """The cost rate of a stock position, once a lead time's demand of this `mean` has drawn on it.

    It is the cost at a steady demand, plus a loss function of the nearer tail, so that no digits cancel.
    """

    mean: float
    holding: float
    stockout: float

    def cheapest(self) -> int:
        def rises(position: int) -> bool:
            held = self.holding * poisson_at_most(position, self.mean)
            return held >= self.stockout * poisson_above(position, self.mean)

        return least_whole(rises, round(self.mean))

    def at(self, position: int) -> float:
        gap, tail, peak = self._terms(position)
        steady = self.stockout * gap if position <= self.mean else -self.holding * gap
        return steady + (self.holding + self.stockout) * max(peak - abs(gap) * tail, 0.0)

    def total(self, after: int, last: int) -> float:
        """The sum over the positions from `after` + 1 to `last`."""
        split = min(max(math.floor(self.mean), after), last)
        short = (split - after) * (self.mean - (after + 1 + split) / 2)
        held = (last - split) * ((split + 1 + last) / 2 - self.mean)
        losses = self._summed_loss(last) - self._summed_loss(after)
        if after <= self.mean < last:
            losses += ((self.mean - split) ** 2 + split) / 2
        return self.stockout * short + self.holding * held + (self.holding + self.stockout) * max(losses, 0.0)

    def _summed_loss(self, position: int) -> float:
        """Up to the mean, the losses of all positions so far; past it, minus those of all that follow."""
        gap, tail, peak = self._terms(position)
        side = 1 if position <= self.mean else -1
        return (side * (gap * gap + position) * tail - gap * peak) / 2

    def _terms(self, position: int) -> tuple[float, float, float]:
        tail = (poisson_at_most if position <= self.mean else poisson_above)(position, self.mean)
        return self.mean - position, tail, self.mean * poisson_exactly(position, self.mean)
