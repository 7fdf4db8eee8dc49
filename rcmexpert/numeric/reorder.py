"""How many spares to order at a time, and the published safety stock.

Rates and times share one unit of time. `order_cost` is the cost of placing one order. `holding_cost` is per
part and unit of time. A "set" is the `set_size` parts that one repair uses.
"""

import math

from rcmexpert.numeric.rounding import round_up
from rcmexpert.numeric.stock import poisson_quantile

# If holding stock were free, the best order would be infinite. This minimum cost keeps the results finite.
_LEAST_HOLDING_COST = 1e-24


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
