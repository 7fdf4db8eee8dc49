import math
from itertools import product

import numpy as np
import pytest
from scipy import integrate

from rcmexpert.numeric.age import (
    age_cost_rate,
    minimal_repair_age,
    optimal_age,
)
from rcmexpert.numeric.failure_finding import Protection
from rcmexpert.numeric.life import Exponential, Lognormal, Normal, Weibull
from rcmexpert.numeric.protection import availability_age

LIVES = [
    Weibull(1.3, 1000),
    Weibull(12, 1000),
    Weibull(2, 1000, 400),
    Weibull(0.7, 1000, 400),
    Exponential(1000, 300),
    Normal(1000, 150),
    Normal(1000, 900),
    *(Lognormal(6.5, sigma) for sigma in (0.1, 0.6, 0.9, 1.2, 2)),
    Normal(1000, 200).share(0.4),
    Lognormal(6.5, 0.4).share(0.4),
]
EXTREME_LIVES = [
    *(Weibull(*p) for p in product([0.05, 1.0001, 1000], [1e-12, 1e15], [0, 1e-12, 1e15])),
    *(Normal(*p) for p in product([1e-12, 1e15], repeat=2)),
    *(Lognormal(*p) for p in product([-25, 35], [1e-6, 10])),
]


def test_published_optima():
    # ReliaWiki, and ReliaSoft's HotWire 156.
    optimum = optimal_age(Weibull(2.5, 1000), 1, 5)
    assert (round(optimum.age, 3), round(optimum.cost_rate, 6)) == (493.047, 0.003462)
    assert optimal_age(Weibull(6, 10000), 30, 5000).age == pytest.approx(3263.16, abs=0.005)


@pytest.mark.parametrize("failure_cost", [1.5, 4, 12, 40, 1000])
@pytest.mark.parametrize("life", LIVES, ids=repr)
def test_no_age_on_a_grid_costs_less(life, failure_cost):
    ages = np.union1d([0, life.earliest], np.geomspace(0.1, 1e9, 6000))
    surviving = np.array([life.reliability(age) for age in ages.tolist()])
    service = integrate.cumulative_trapezoid(surviving, ages)
    costs = (surviving + failure_cost * (1 - surviving))[1:] / service
    optimum = optimal_age(life, 1, failure_cost)
    assert (optimum.saving if optimum else 0) == pytest.approx(1 - costs.min() / costs[-1], abs=1e-4)
    if optimum and optimum.saving > 1e-3:
        assert optimum.age == pytest.approx(ages[1 + costs.argmin()], rel=0.005)
        assert optimum.cost_rate == pytest.approx(costs.min(), rel=1e-3)


@pytest.mark.parametrize(
    ("life", "task_cost", "failure_cost"),
    [
        (Weibull(1, 1000), 1, 1e15),
        (Weibull(0.5, 1000), 1, 100),
        (Exponential(1000), 1, 100),
        (Exponential(1000, 10), 1, 5),
        (Lognormal(6, 1.5), 1, 5),
        (Weibull(3, 1000), 5, 5),
        (Weibull(3, 1000), 0, 0),
        (Weibull(3, 1000), 0, 5),
    ],
)
def test_no_optimum(life, task_cost, failure_cost):
    assert optimal_age(life, task_cost, failure_cost) is None


def test_the_optimum_can_lie_at_the_location():
    assert optimal_age(Weibull(0.7676, 202.34, 1746.04), 1, 5).age == 1746.04


def test_slight_wear_out_has_an_optimum_that_saves_nothing():
    assert optimal_age(Weibull(1.1, 1000), 1, 2).saving == pytest.approx(0)


@pytest.mark.parametrize("unit", [1e-12, 1e11])
def test_units_do_not_matter(unit):
    assert optimal_age(Weibull(2.5, 1000 * unit), unit, 5 * unit).age / unit == pytest.approx(493.047)


def test_simulated_rates():
    lives = 1000 * np.random.default_rng(1).weibull(2.5, 500_000)
    hours, failures, planned = np.minimum(lives, 493).sum(), (lives < 493).sum(), (lives >= 493).sum()
    life = Weibull(2.5, 1000)
    assert life.removal_rates(493) == pytest.approx((failures / hours, planned / hours), rel=0.01)
    assert age_cost_rate(life, 493, 1, 5) == pytest.approx((planned + 5 * failures) / hours, rel=0.005)


def test_minimal_repair_agrees_with_a_search():
    ages = np.arange(400, 500, 0.01)
    best = ages[((1 + 5 * (ages / 1000) ** 2.5) / ages).argmin()]
    assert minimal_repair_age(2.5, 1000, 1, 5) == pytest.approx(best, abs=0.01)
    assert [minimal_repair_age(b, 1000, *costs) for b, *costs in [(1, 1, 5), (2, 0, 5), (2, 1, 0)]] == [
        None
    ] * 3


@pytest.mark.parametrize("availability", [0.3, 0.8])
@pytest.mark.parametrize("life", LIVES, ids=repr)
def test_availability_age_gives_that_availability(life, availability):
    age = availability_age(Protection(life.mean), life, 1 - availability)
    assert integrate.quad(life.reliability, 0, age)[0] / age == pytest.approx(availability, rel=1e-5)


def test_no_age_gives_more_availability_than_a_new_unit_has():
    assert availability_age(Protection(1000), Normal(1000, 900), 0.01) == 0


@pytest.mark.parametrize("life", EXTREME_LIVES, ids=repr)
def test_extremes_stay_finite(life):
    for task_cost, failure_cost in product([0, 1e-12, 1, 1e15], repeat=2):
        optimum = optimal_age(life, task_cost, failure_cost)
        assert optimum is None or (0 < optimum.age < math.inf and 0 <= optimum.saving <= 1)
    assert all(
        0 <= availability_age(Protection(1), life, chance) < math.inf for chance in (1e-12, 0.5, 1 - 1e-12)
    )
    assert all(0 < age_cost_rate(life, age, 1, 2) < math.inf for age in (1e-12, 1e15))
