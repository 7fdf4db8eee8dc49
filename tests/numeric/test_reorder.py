import numpy as np
import pytest

from rcmexpert.numeric.reorder import economic_lot, economic_order_quantity, purchase_quantity, safety_stock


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
