"""The store's model, against brute force and against a plain event simulation."""

import math
from collections import deque
from itertools import product

import numpy as np
import pytest
from pytest import approx
from scipy import integrate, stats

from rcmexpert.numeric.demand.streams import Draw, Stream
from rcmexpert.numeric.life import Exponential, Weibull
from rcmexpert.numeric.store import Policy, Positions, StockCosts, Store

BATCHES = 20


def poisson_store(rate, lead_time, parts=1):
    return Store([Stream(Exponential(1 / rate), 1, (Draw(1, parts),), lead_time)])


def repairs_of(streams, length, chance, tests_together=True):
    """Play each unit's lives. A repair is (time, parts, waiting cost, the draw's number)."""
    repairs, number = [], 0
    for stream in streams:
        life, limit, interval = stream.life, stream.age_limit or math.inf, stream.test_interval
        shares = np.cumsum([draw.share for draw in stream.draws])
        for _ in range(stream.units):
            lives = life.scale * chance.weibull(life.shape, int(1.5 * length / life.mean_up_to(limit)) + 200)
            times = np.cumsum(np.minimum(lives, limit))[(lives < limit) | stream.limit_draws]
            times -= chance.uniform(0.05, 0.1) * length
            if interval:
                phase = 0 if tests_together else chance.uniform(0, interval)
                times = np.unique(np.ceil((times - phase) / interval)) * interval + phase
                times += chance.uniform(0, 1e-6, len(times))
            times = times[(times > 0) & (times < length)]
            for time, index in zip(times, shares.searchsorted(chance.random(len(times))), strict=True):
                if index < len(shares):
                    repairs.append((time, *stream.draws[index][1:3], number + index))
        number += len(shares)
    return sorted(repairs)


def run_store(repairs, policy, lead_time, costs, length):
    """Return whether each repair was served at once, and the cost per unit of time in each batch."""
    point, lot = policy
    shelf = position = point + lot
    deliveries, waiting, served, spent, now = deque(), deque(), [], np.zeros(BATCHES), 0.0

    def pass_time(until):
        nonlocal now
        rate = costs.holding * max(shelf - sum(each[0] for each in waiting), 0) + sum(
            each[1] for each in waiting
        )
        spent[int(BATCHES * now / length)] += rate * (until - now)
        now = until

    for time, parts, waiting_cost, _ in repairs:
        while deliveries and deliveries[0][0] <= time:
            pass_time(deliveries[0][0])
            shelf += deliveries.popleft()[1]
            while waiting and waiting[0][0] <= shelf:
                shelf -= waiting.popleft()[0]
        pass_time(time)
        served.append(not waiting and shelf >= parts)
        if served[-1]:
            shelf -= parts
        else:
            waiting.append((parts, waiting_cost))
        position -= parts
        if position <= point:
            ordered = lot * ((point - position) // lot + 1)
            position += ordered
            deliveries.append((time + lead_time, ordered))
            spent[int(BATCHES * now / length)] += costs.order
    return np.array(served), spent / (length / BATCHES)


def mean_and_error(values):
    means = [batch.mean() for batch in np.array_split(values, BATCHES)]
    return np.mean(means), np.std(means, ddof=1) / math.sqrt(BATCHES)


def random_streams(chance):
    lead_time, streams = 10 ** chance.uniform(1.5, 3.2), []
    for _ in range(chance.integers(1, 4)):
        life = Weibull(chance.choice([0.5, 0.7, 1, 1.5, 3, 6]), 10 ** chance.uniform(2.7, 3.7))
        draws = tuple(
            Draw(share, int(chance.choice([1, 1, 2, 4])), 10 ** chance.uniform(0, 2), chance.random() < 0.3)
            for share in [(1.0,), (0.6,), (0.3, 0.7)][chance.integers(3)]
        )
        limit = life.scale * chance.uniform(0.5, 1.2) if chance.random() < 0.4 else None
        units = int(chance.choice([1, 1, 2, 8]))
        streams.append(Stream(life, units, draws, lead_time, limit, bool(limit) and chance.random() < 0.3))
    return streams


@pytest.mark.parametrize("seed", range(24))
def test_fill_rates_and_costs_hold_in_a_simulated_store(seed):
    chance = np.random.default_rng(seed)
    streams, costs = random_streams(chance), StockCosts(1.0, 10 ** chance.uniform(1, 4))
    store = Store(streams)
    by_cost = seed % 2
    lot = store.set_size * int(chance.integers(1, 6))
    positions = store.least_cost(costs, 0.9, False) if by_cost else store.for_confidence(lot, 0.9)
    policy, length = store.policy(positions), 10_000 / store.outstanding.rates.sum()
    repairs = repairs_of(streams, length, chance)
    served, spent = run_store(repairs, policy, streams[0].window, costs, length)
    fill_rate, error = mean_and_error(served)
    assert store.fill_rate(positions) == approx(fill_rate, abs=4 * error + 0.001)
    assert policy.hold >= store.largest_set
    for number, draw in enumerate(draw for stream in streams for draw in stream.draws):
        own = served[[repair[3] == number for repair in repairs]]
        if draw.guarded and len(own) > 200:
            fill_rate, error = mean_and_error(own)
            assert fill_rate >= 0.9 - 4 * error
    if by_cost and policy.hold % store.set_size == 0:
        cost, error = mean_and_error(spent)
        assert store.cost(positions, costs) == approx(cost, abs=4 * error + 0.02 * cost)


@pytest.mark.parametrize(("lead_time", "units"), [(100, 12), (900, 12), (2500, 6), (100, 1)])
def test_failures_found_by_tests_are_covered_however_the_tests_are_spread(lead_time, units):
    streams = [Stream(Weibull(1, 10_000), units, (Draw(1, 1),), lead_time, test_interval=1000)]
    store, length = Store(streams), 8000 * 10_000 / units
    positions = store.for_confidence(1, 0.9)
    simulated = []
    for together in (True, False):
        repairs = repairs_of(streams, length, np.random.default_rng(1), together)
        simulated.append(
            run_store(repairs, store.policy(positions), lead_time, StockCosts(0, 0), length)[0].mean()
        )
    assert -0.01 < min(simulated) - store.fill_rate(positions) < 0.04


def searched(demand_rate, lead_time, holding, stockout, order_cost):
    """Try every policy that holds something, with each position's cost summed from the Poisson chances."""
    mean, positions = demand_rate * lead_time, np.arange(1500)
    held = stats.poisson.cdf(positions - 1, mean).cumsum()
    sums = np.concatenate(([0], np.cumsum(holding * held + stockout * (held + mean - positions))))
    lowest, lots = np.meshgrid(np.arange(750), np.arange(1, 750))
    costs = (order_cost * demand_rate + sums[lowest + lots] - sums[lowest]) / lots
    return costs[lowest + lots > 1].min()


@pytest.mark.parametrize(
    "inputs",
    [
        (0.001, 0.1, 20, 150, 100),
        (0.001, 1, 20, 1e7, 100),
        (5, 0, 20, 150, 100),
        (5, 1, 20, 150, 0),
        *(10 ** np.random.default_rng(1).uniform([-2, -2, 0, 0, 0], [2, 0.5, 2, 4, 2.5], (20, 5))).tolist(),
    ],
)
def test_the_least_cost_agrees_with_a_search(inputs):
    rate, lead_time, holding, stockout, order_cost = inputs
    store, costs = poisson_store(rate, lead_time), StockCosts(holding, order_cost, stockout)
    assert store.cost(store.least_cost(costs, 0.95, False), costs) == approx(searched(*inputs))


@pytest.mark.parametrize(("mean", "lot"), product([0.01, 2, 70, 5000], [1, 12]))
def test_the_reorder_point_is_the_least_that_reaches_the_confidence(mean, lot):
    store = poisson_store(mean, 1)
    point = store.policy(store.for_confidence(lot, 0.99)).reorder_point
    fill_rates = [stats.poisson.cdf(np.arange(lot) + each, mean).mean() for each in (point - 1, point)]
    assert fill_rates[0] < 0.99 <= fill_rates[1]
    assert store.fill_rate(Positions(point + 1, lot)) == approx(fill_rates[1])


@pytest.mark.parametrize("mean", [1e6, 1e12])
def test_a_huge_demand_errs_a_little_on_the_safe_side(mean):
    lowest = poisson_store(mean, 1).for_confidence(1, 0.95).lowest
    assert 1 <= lowest / (mean + 1.645 * math.sqrt(mean)) < 1.001


def test_extreme_policies_stay_finite():
    for rate, lead_time, holding, order in product([1e-12, 1e15], [0, 1e15], [1e-24, 1e15], [0, 1e15]):
        store, costs = poisson_store(rate, lead_time), StockCosts(holding, order, 100)
        positions = store.least_cost(costs, 0.95, True)
        assert store.policy(positions).hold >= 1
        assert 0 <= store.cost(positions, costs) < math.inf


def test_odd_parts_that_make_no_set_do_not_count():
    store = poisson_store(0.3, 1, parts=4)
    assert store.policy(Positions(8, 8)) == (4, 8)
    assert store.policy(Positions(8, 8), start=5) == (7, 8)
    assert store.fill_rate(store.positions(Policy(4, 8), start=5)) == approx(
        stats.poisson.cdf([0, 1], 0.3).mean()
    )
    assert store.fill_rate(store.positions(Policy(7, 8), start=5)) == approx(
        stats.poisson.cdf([1, 2], 0.3).mean()
    )


@pytest.mark.parametrize(
    ("rate", "turnaround", "scrap", "pool"),
    [(37.7, 0.0438, 0, 5), (37.7, 0.0438, 0, 7), (20, 0.08, 0.25, 10), (2, 0.1, 0.1, 1), (4, 0.2, 0.5, 4)],
)
def test_the_chance_that_a_pool_never_runs_short(rate, turnaround, scrap, pool):
    chance = np.random.default_rng(2)
    times = np.cumsum(chance.exponential(1 / rate, (6000, 80)), axis=1) - turnaround
    scrapped = chance.random(times.shape) < scrap
    back = np.where(scrapped, np.where(times > 0, np.inf, 0), times + turnaround)
    short = np.zeros(len(times), bool)
    for index, time in enumerate(times.T):
        short |= ((back[:, : index + 1] > np.maximum(time, 0)[:, None]).sum(axis=1) > pool) & (time < 1)
    store = poisson_store(rate * (1 - scrap), turnaround)
    assert store.chance_of_no_shortage(pool, 1, rate * scrap) == approx(1 - short.mean(), abs=0.03)


@pytest.mark.parametrize(("mean", "confidence"), product([0.4, 7, 300], [0.4, 0.99]))
def test_the_cheapest_stock_against_harm_is_the_least_that_reaches_the_confidence(mean, confidence):
    """Waiting costs next to nothing here, so only the confidence keeps the stock up."""
    positions = poisson_store(mean, 1).least_cost(StockCosts(1, 0, 1e-6), confidence, True, in_lots=False)
    assert positions.lowest == stats.poisson.ppf(confidence, mean) + 1


def test_a_wide_search_ends_at_the_very_best_stock():
    positions = poisson_store(4000, 1).least_cost(StockCosts(1, 0, 19), 0.5, False, in_lots=False)
    assert positions.lowest == stats.poisson.ppf(19 / 20, 4000)


def test_a_unit_that_wears_out_seldom_keeps_a_second_repair_waiting():
    life, lead_time = stats.weibull_min(3, scale=7500), 1500
    store = Store([Stream(Weibull(3, 7500), 1, (Draw(1, 1),), lead_time)])
    owed = integrate.quad(life.cdf, 0, lead_time)[0] / life.mean()
    assert store.cost(Positions(1, 1), StockCosts(0, 0, 1)) == approx(owed, rel=0.02)


def test_a_lead_time_that_spans_several_age_limits():
    streams, chance = [Stream(Weibull(2, 1000), 1, (Draw(1, 1),), 1500, 400)], np.random.default_rng(1)
    times = np.array([repair[0] for repair in repairs_of(streams, 4e7, chance)])
    nothing_on_order = np.maximum(np.diff(times) - 1500, 0).sum() / (times[-1] - times[0])
    assert Store(streams).outstanding.owes_nothing[0] == approx(nothing_on_order, abs=0.01)


def test_a_cheap_part_is_ordered_in_a_lot_far_above_its_lead_time_demand():
    positions = poisson_store(0.01, 1).least_cost(StockCosts(1e-5, 500, 100), 0.95, False)
    assert positions.lot == approx(math.sqrt(2 * 500 * 0.01 / 1e-5), rel=0.01)
