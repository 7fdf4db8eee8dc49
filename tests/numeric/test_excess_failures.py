"""The test for too many failures, against simulated units and against integration."""

import numpy as np
import pytest
from pytest import approx
from scipy import integrate, stats

from rcmexpert.numeric.excess_failures import excess_odds, expected_in
from rcmexpert.numeric.life import Lognormal, Normal, Weibull
from rcmexpert.numeric.lifedata import LifeData

ODDS = 20


def alarm_share(factor, looks, fitted_to=None, runs=1000):
    """The share of plants that ever pass the odds, if they are looked at after each failure."""
    random = np.random.default_rng(1)
    alarms = 0
    for _ in range(runs):
        rate = fitted_to / random.exponential(size=fitted_to).sum() if fitted_to else 1
        ages = random.exponential(1 / factor, looks).cumsum()
        alarms += any(excess_odds(n, rate * age, fitted_to) > ODDS for n, age in enumerate(ages.tolist(), 1))
    return alarms / runs


@pytest.mark.parametrize("fitted_to", [None, 3, 10])
def test_under_one_plant_in_twenty_ever_has_a_false_alarm(fitted_to):
    assert 0 < alarm_share(1, 40, fitted_to) < 1 / ODDS


@pytest.mark.parametrize(("factor", "looks"), [(4, 10), (2, 30)])
def test_a_risen_rate_is_found_nearly_as_often_as_by_the_best_single_look(factor, looks):
    """The best test that looks once, with 1% of false alarms, follows from the gamma distribution."""
    best = stats.gamma.cdf(stats.gamma.ppf(0.01, looks), looks, scale=1 / factor)
    assert alarm_share(factor, looks) > 0.85 * best > 0.75


def test_a_risen_rate_is_mostly_found_even_if_the_life_rests_on_ten_failures():
    assert alarm_share(4, 10, fitted_to=10) > 2 / 3


def test_one_failure_is_never_enough():
    assert excess_odds(1, 0) < ODDS < excess_odds(2, 0.01)


def test_the_odds_against_scipy():
    def likelihood(factor):
        return integrate.quad(
            lambda rate: stats.poisson.pmf(6, 1.5 * factor * rate) * stats.gamma.pdf(rate, 5, scale=1 / 5),
            0,
            9,
        )[0]

    known = np.mean(stats.poisson.pmf(6, [3, 6, 12])) / stats.poisson.pmf(6, 1.5)
    assert excess_odds(6, 1.5) == approx(known)
    assert excess_odds(6, 1.5, 5) == approx(np.mean([*map(likelihood, (2, 4, 8))]) / likelihood(1))
    assert excess_odds(10**6, 1) > 1e200


@pytest.mark.parametrize(
    ("life", "model"),
    [
        (Weibull(3, 1000), stats.weibull_min(3, scale=1000)),
        (Lognormal(7, 0.5), stats.lognorm(0.5, scale=np.exp(7))),
        (Normal(500, 400), stats.norm(500, 400)),
    ],
)
def test_as_many_fail_as_expected_with_an_age_limit_late_entry_and_inspections(life, model):
    ages = model.rvs(12_000, random_state=2)
    watched, late, inspected = ages[:4000], ages[4000:8000], ages[8000:]
    late, inspected = late[late > 600], inspected[inspected > 0]
    exact = np.concatenate([watched[watched > 0], late])
    between = [(sound, sound + 300) for sound in (inspected // 300 * 300).tolist()]
    data = LifeData(
        tuple(exact[exact < 900]), (900.0,) * int((exact >= 900).sum()), tuple(between), (600.0,) * len(late)
    )
    assert expected_in(life, data) == approx(data.failure_count, abs=3 * data.failure_count**0.5)
