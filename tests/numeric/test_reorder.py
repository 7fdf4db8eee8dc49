import math
from itertools import product

import numpy as np
import pytest
from scipy import stats

from rcmexpert.numeric.reorder import (
    economic_lot,
    economic_order_quantity,
    least_cost_policy,
    purchase_quantity,
    safety_stock,
)


def searched(demand_rate, lead_time, holding, stockout, order_cost):
    """The least cost for every lot size, over the cheapest positions, with each position summed directly."""
    mean = demand_rate * lead_time
    positions = np.arange(round(mean) - 20_000, round(mean) + 20_000)
    below = stats.poisson.cdf(positions - 1, mean)
    held = below.cumsum()
    costs = holding * held + stockout * (held + mean - positions)
    order = np.argsort(costs, kind="stable")
    totals = (order_cost * demand_rate + costs[order].cumsum()) / np.arange(1, len(order) + 1)
    quantity = totals.argmin() + 1
    return positions[order[:quantity]].min() - 1, quantity, totals.min()


def test_published_policy():
    # Snyder and Shen, example 5.8.
    policy = least_cost_policy(1.5, 2, 20, 150, 100)
    assert (policy.reorder_point, policy.order_quantity, round(policy.cost, 4)) == (3, 5, 107.9236)


@pytest.mark.parametrize(
    "inputs",
    [
        (1e6, 0.2, 20, 150, 100),
        (0.001, 0.1, 20, 150, 100),
        (0.001, 1, 20, 1e7, 100),
        (5, 0, 20, 150, 100),
        (5, 1, 20, 150, 0),
        *(10 ** np.random.default_rng(1).uniform([-2, -2, 0, 0, 0], [3, 0.5, 2, 4, 3], (40, 5))).tolist(),
    ],
)
def test_policy_agrees_with_a_search(inputs):
    policy = least_cost_policy(*inputs)
    point, quantity, cost = searched(*inputs)
    assert (policy.reorder_point, policy.order_quantity) == (point, quantity)
    assert policy.cost == pytest.approx(cost)


def test_extreme_policies_stay_finite():
    for rate, *others in product([1e-12, 1e15], *[[0, 1e-12, 1e15]] * 4):
        policy = least_cost_policy(rate, *others)
        assert policy.order_quantity >= 1
        assert 0 <= policy.cost < math.inf


def test_the_order_quantity_is_the_cheapest_whole_lot():
    lots = np.arange(1, 2000)
    for rate, order_cost, holding in 10 ** np.random.default_rng(1).uniform(-1, 1.7, (200, 3)):
        best = lots[(order_cost * rate / lots + holding * lots / 2).argmin()]
        assert economic_order_quantity(rate, order_cost, holding) == best
    assert economic_order_quantity(5, 0, 1) == 1


def test_published_jet_dyeing_figures():
    # Putra, Atmaji and Budiasih: 17 machines for 5,376 h each.
    parts = [(1683.97, 4), (14910.1, 1), (4925.32, 1), (1493.78, 2)]
    assert [safety_stock(17 * 5376 / life, size, 0.95) for life, size in parts] == [272, 11, 27, 150]
    lots = [(0.357280521, 1), (404.478151, 2), (359.2610842, 4)]
    assert [purchase_quantity(*lot) for lot in lots] == [1, 810, 1440]


def test_the_economic_lot_balances_ordering_against_holding():
    lot = economic_lot(50, 17, 8, 0.2, 4, 0.3)
    assert 50 * 17 / 0.3 / lot == pytest.approx(lot * 4 / 2 * 8 * 0.2)
    assert purchase_quantity(economic_lot(0, 17, 8, 0.2, 4, 0.3), 4) == 4
