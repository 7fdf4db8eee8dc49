"""When to order spares, and how many at a time.

Rates and times share one unit of time. `order_cost` is the cost of placing one order. `holding_cost` is per
part and unit of time. A "set" is the `set_size` parts that one repair uses.
"""

import math
from dataclasses import dataclass

from rcmexpert.numeric.demand.distributions import poisson_above, poisson_at_most, poisson_exactly
from rcmexpert.numeric.rounding import round_up, smallest_integer
from rcmexpert.numeric.stock import poisson_quantile

# If holding stock were free, the best order would be infinite. This minimum cost keeps the results finite.
_LEAST_HOLDING_COST = 1e-24
_MAX_STEPS = 100


@dataclass(frozen=True, slots=True)
class Policy:
    """Order `order_quantity` when stock on hand and on order, less parts owed, falls to `reorder_point`.

    A reorder point of -1 means ordering only when a part is needed. `cost` is per unit of time.
    """

    reorder_point: int
    order_quantity: int
    cost: float


def economic_lot(
    order_cost: float, machines: float, price: float, holding_rate: float, set_size: int, mtbf_years: float
) -> float:
    """Return the sets per order (Wongmongkolrit and Rassameethes). `holding_rate` x price is per year."""
    return _wilson_eoq(machines / mtbf_years, order_cost, price * holding_rate * set_size)


def purchase_quantity(lot: float, set_size: int) -> int:
    """Return the parts per order: `lot` rounded up to whole sets, and at least one set."""
    return set_size * max(round_up(lot), 1)


def safety_stock(expected_sets: float, set_size: int, confidence: float) -> int:
    """Return the parts that cover a Poisson demand of `expected_sets` with `confidence`, plus one set."""
    return set_size * (1 + poisson_quantile(expected_sets, confidence))


def economic_order_quantity(demand_rate: float, order_cost: float, holding_cost: float) -> int:
    """Return the whole order size that costs least: the first Q with Q (Q + 1) >= Wilson's EOQ squared."""
    return max(round_up(math.hypot(_wilson_eoq(demand_rate, order_cost, holding_cost), 0.5) - 0.5), 1)


def _wilson_eoq(demand_rate: float, order_cost: float, holding_cost: float) -> float:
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
        return smallest_integer(lambda steps: costs.at(best + side * (steps + 1)) >= cost, guess)

    # The start is the answer for a steady demand.
    short = holding_cost / (holding_cost + stockout_cost)
    lot = _wilson_eoq(demand_rate, order_cost, short * stockout_cost)
    below, above = int(lot * short), int(lot * stockout_cost / (holding_cost + stockout_cost))
    current = policy(below, above)
    for _ in range(_MAX_STEPS):
        below, above = reach(-1, current.cost, below), reach(1, current.cost, above)
        following = policy(below, above)
        if following.cost >= current.cost:
            break
        current = following
    return current


@dataclass(frozen=True, slots=True)
class _PositionCosts:
    """The cost per unit of time of each stock position, when demand in the lead time has this `mean`.

    It is the cost at a steady demand plus the loss function of the nearer tail, which keeps its precision.
    """

    mean: float
    holding: float
    stockout: float

    def cheapest(self) -> int:
        def cost_rises(position: int) -> bool:
            held = self.holding * poisson_at_most(position, self.mean)
            return held >= self.stockout * poisson_above(position, self.mean)

        return smallest_integer(cost_rises, round(self.mean))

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
        """Sum the losses up to `position`. Above the mean, return minus the sum of those after it."""
        gap, tail, peak = self._terms(position)
        side = 1 if position <= self.mean else -1
        return (side * (gap * gap + position) * tail - gap * peak) / 2

    def _terms(self, position: int) -> tuple[float, float, float]:
        tail = (poisson_at_most if position <= self.mean else poisson_above)(position, self.mean)
        return self.mean - position, tail, self.mean * poisson_exactly(position, self.mean)
