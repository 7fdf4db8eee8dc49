"""The need over a horizon, against simulated plants. `pytest -s` prints the coverage of each."""

import math
from itertools import product

import numpy as np
import pytest
from scipy import stats

from rcmexpert.numeric.life import Exponential, Lognormal, Normal, Weibull
from rcmexpert.numeric.stock import Use, horizon_needs, need_coverage

PERIODS, LIVES = 40_000, 500_000
# Three standard errors at 95%, and as much again because the periods of one history overlap.
ERROR = 0.006
EARLY, RANDOM, WEARING = (Weibull(shape, 1000) for shape in (0.6, 1, 3))

PLANTS = {
    "shape 0.6, 1 unit": ([Use(EARLY, 1)], 5000),
    "shape 0.6, 1 unit, short horizon": ([Use(EARLY, 1)], 100),
    "shape 0.6, 10 units": ([Use(EARLY, 10)], 5000),
    "shape 0.6, 4 units, discard": ([Use(EARLY, 4, 1, 500, True)], 5000),
    "shape 0.6, 4 units, restoration": ([Use(EARLY, 4, 1, 500)], 5000),
    "shape 1, 1 unit": ([Use(RANDOM, 1)], 5000),
    "shape 1, 4 units, discard": ([Use(RANDOM, 4, 1, 500, True)], 5000),
    "shape 1, 2 units, sets of 4": ([Use(RANDOM, 2, 4)], 5000),
    "shape 3, 1 unit": ([Use(WEARING, 1)], 5000),
    "shape 3, 10 units": ([Use(WEARING, 10)], 5000),
    "shape 3, 1 unit, discard": ([Use(WEARING, 1, 1, 500, True)], 5000),
    "shape 3, 4 units, discard": ([Use(WEARING, 4, 1, 500, True)], 5200),
    "shape 3, 4 units, restoration": ([Use(WEARING, 4, 1, 500)], 5000),
    "shape 3, 1 unit, discard, short horizon": ([Use(WEARING, 1, 1, 500, True)], 200),
    "shape 3, 20 units, early discard, short horizon": ([Use(WEARING, 20, 1, 200, True)], 100),
    "shape 3, 8 units, early discard": ([Use(WEARING, 8, 1, 100, True)], 250),
    "shape 3, 2 units, 100 discards each": ([Use(WEARING, 2, 1, 50, True)], 5020),
    "shape 3, 1 unit, discard, sets of 6": ([Use(WEARING, 1, 6, 500, True)], 1200),
    "pooled": ([Use(EARLY, 2, 3, share=0.5), Use(WEARING, 3, 1, 400, True, 0.3), Use(RANDOM, 1, 2)], 3000),
}


def horizon_need(uses, horizon, confidence):
    return horizon_needs([uses], horizon, confidence)[0]


def simulated(uses, period):
    """The parts used in many periods. Each unit starts each one at a random moment of a long history."""
    rng = np.random.default_rng(1)
    parts = np.zeros(PERIODS)
    for use in uses:
        # Evenly spread quantiles, shuffled, so that the history's own mean adds no error.
        hazards = -np.log((rng.permutation(LIVES) + 0.5) / LIVES)
        lives = use.life.scale * hazards ** (1 / use.life.shape)
        limit = use.age_limit or math.inf
        ends = np.minimum(lives, limit).cumsum()
        taken = np.where(lives < limit, rng.random(len(lives)) < use.share, use.discards).cumsum()
        for _ in range(use.units):
            starts = np.sort(rng.uniform(ends[1000], ends[-1] - period, PERIODS))
            counts = taken[ends.searchsorted(starts + period) - 1] - taken[ends.searchsorted(starts) - 1]
            parts += use.parts_each * rng.permutation(counts)
    return parts


@pytest.mark.parametrize("name", PLANTS)
def test_the_quantity_covers_the_horizon(name):
    uses, horizon = PLANTS[name]
    need, parts = horizon_need(uses, horizon, 0.95), simulated(uses, horizon)
    by_method, covered = (parts <= need.by_method).mean(), (parts <= need.quantity).mean()
    print(f"\n| {name} | {horizon} | {need.by_method} | {by_method:.1%} | {need.quantity} | {covered:.1%} |")
    assert need.planned + need.failures == pytest.approx(parts.mean(), rel=0.02, abs=0.005)
    assert covered >= 0.95 - ERROR
    assert (need.formula == "renewal") == (need.quantity > need.by_method)
    if need.formula == "renewal":
        assert (parts < need.quantity).mean() < 0.95 + ERROR
    for stock in np.quantile(parts, [0.1, 0.5, 0.95]).astype(int).tolist():
        assert need_coverage(uses, horizon, stock) == pytest.approx((parts <= stock).mean(), abs=2 * ERROR)


def test_the_valve_packing_needs_more_than_its_published_stock():
    # Putra, Atmaji and Budiasih publish 469 for 95%.
    life = Weibull(0.600077, 1119.42)
    uses, twin = [Use(life, 136)], stats.weibull_min(life.shape, scale=life.scale)
    need, parts = horizon_need(uses, 5376, 0.95), simulated(uses, 5376)
    dispersion = twin.var() / twin.mean() ** 2
    expected = stats.nbinom.ppf(0.95, 136 * 5376 / twin.mean() / (dispersion - 1), 1 / dispersion)
    print(f"\n469 covers {(parts <= 469).mean():.1%}, {need.quantity} {(parts <= need.quantity).mean():.1%}")
    assert (need.quantity, need.formula) == (expected, "negative_binomial")
    assert (parts <= 469).mean() == pytest.approx(need_coverage(uses, 5376, 469), abs=ERROR)
    assert (parts <= 469).mean() < 0.89
    assert (parts <= need.quantity).mean() > 0.95


@pytest.mark.parametrize(("units", "limit"), list(product([1, 2, 4], [336, 504, 730])))
def test_ordinary_discards_take_the_formula(units, limit):
    twin = stats.weibull_min(2.5, scale=1000)
    cycles = units * 8760 / twin.expect(lambda age: min(age, limit), lb=0, ub=5000, points=[limit])
    expected = math.ceil(cycles * twin.sf(limit)) + stats.poisson.ppf(0.95, cycles * twin.cdf(limit))
    need = horizon_need([Use(Weibull(2.5, 1000), units, 1, limit, True)], 8760, 0.95)
    assert (need.quantity, need.by_method, need.formula) == (expected, expected, "poisson")


def test_every_quantity_reaches_its_confidence():
    rng = np.random.default_rng(1)
    for _ in range(1000):
        shape, location, limit, horizon = np.exp(rng.uniform([-1, -4, -3, -4], [2, 1, 1, 3])).tolist()
        lives = (
            Weibull(shape, 1),
            Weibull(shape, 1, location),
            Normal(1, 1 / shape),
            Lognormal(0, 0.5 / shape),
        )
        units, age_limit = int(rng.choice([1, 1, 3, 20])), rng.choice([None, limit])
        uses = [Use(rng.choice(lives), units, 1, age_limit, rng.random() < 0.6)]
        confidence = rng.choice([0.6, 0.9, 0.95, 0.99])
        quantity = horizon_need(uses, horizon, confidence).quantity
        assert need_coverage(uses, horizon, quantity) >= confidence


@pytest.mark.parametrize("mean", [0.001, 3, 1e6])
def test_a_constant_rate_is_poisson_in_sets(mean):
    uses, sets = [Use(Exponential(1000 / mean), 2, 4)], int(stats.poisson.ppf(0.95, mean))
    assert horizon_need(uses, 500, 0.95).quantity == 4 * sets
    assert need_coverage(uses, 500, 4 * sets + 3) == pytest.approx(stats.poisson.cdf(sets, mean))


def test_discards_out_of_phase_are_binomial():
    uses = [Use(Weibull(3, 1000, 500), 10, 1, 400, True)]
    chances = [need_coverage(uses, 900, 20 + extra) for extra in range(-1, 11)]
    assert chances == pytest.approx(stats.binom.cdf(range(-1, 11), 10, 0.25), abs=1e-6)


@pytest.mark.parametrize("limit", [500, 730, 8760 / 7])
def test_a_whole_number_of_discards_needs_no_margin(limit):
    need = horizon_need([Use(Weibull(3, 1000, 2000), 3, 1, limit, True)], 7 * limit, 0.999)
    assert (need.quantity, need.formula) == (21, "poisson")


def test_no_use_and_no_time_need_nothing():
    assert horizon_need([], 100, 0.5).quantity == 0
    assert need_coverage([Use(WEARING, 3)], 0, 0) == 1


@pytest.mark.parametrize(
    "life", [Weibull(0.05, 1e-12), Weibull(1000, 1e15), Normal(1e15, 1e-12), Lognormal(-25, 10)], ids=repr
)
def test_extremes_stay_finite(life):
    for units, limit, horizon in product([1, 1e18], [None, 1e-12, 1e15], [1e-12, 1e15]):
        uses = [Use(life, units, 2, limit, True)]
        need = horizon_need(uses, horizon, 0.95)
        assert need.quantity >= need.by_method >= 0
        assert 0.95 <= need_coverage(uses, horizon, need.quantity) <= 1


def test_a_low_confidence_is_reached_too():
    uses = [Use(Weibull(4, 1000), 1)]
    need, parts = horizon_need(uses, 1500, 0.5), simulated(uses, 1500)
    assert (parts < need.quantity).mean() < 0.5 <= (parts <= need.quantity).mean()


def test_a_need_is_the_same_alone_and_among_others():
    cases = [uses for uses, _ in PLANTS.values()] + [[Use(Lognormal(7, 1), 3, 2, 900, True)], []]
    assert horizon_needs(cases, 5000, 0.8) == [horizon_need(uses, 5000, 0.8) for uses in cases]


@pytest.mark.parametrize("mean", [0.5, 10, 20, 25, 30, 60])
def test_a_count_is_right_on_both_sides_of_the_longest_that_is_listed(mean):
    # A unit with a constant rate that never reaches its limit has a Poisson count, but not by the short cut.
    uses = [Use(Exponential(1), 1, 1, 200, True)]
    stocks = range(3 * math.ceil(mean) + 3)
    chances = [need_coverage(uses, mean, stock) for stock in stocks]
    assert chances == pytest.approx(stats.poisson.cdf(stocks, mean), abs=1e-3)
