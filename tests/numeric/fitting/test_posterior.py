"""Bayes' rule, against a fine grid of scipy's densities over ln(shape) and ln(scale)."""

import math
from itertools import combinations

import numpy as np
import pytest
from scipy import optimize, special, stats

from rcmexpert.numeric import age
from rcmexpert.numeric.bounds import b_life_bound_with_prior
from rcmexpert.numeric.estimated_life import shape_and_scale
from rcmexpert.numeric.fit import FitRequest, fit_many
from rcmexpert.numeric.life import Weibull
from rcmexpert.numeric.lifedata import LifeData
from rcmexpert.numeric.prior_agreement import prior_agreements
from rcmexpert.numeric.priors import DEFAULT_PRIOR, LifePrior, ShapePrior

THREE = LifeData((900.0, 2100.0, 1500.0))
ESTIMATE = LifePrior(Weibull(3, 2000), 3)
CASES = {
    "three failures": (THREE, DEFAULT_PRIOR),
    "one failure": (LifeData((900.0,), (1200.0, 700.0)), DEFAULT_PRIOR),
    "twelve failures": (LifeData(tuple(range(700, 3100, 200)), (2500.0,)), DEFAULT_PRIOR),
    "every kind": (LifeData((900.0, 2100.0), (1800.0,), ((0, 800), (800, 1600)), (500.0,)), DEFAULT_PRIOR),
    "a stated shape": (THREE, ShapePrior.worth(4, 5)),
    "an estimate": (THREE, ESTIMATE),
    "an estimate and no failure": (LifeData((), (1500.0,) * 4), ESTIMATE),
}
SHAPES, SCALES = np.meshgrid(np.geomspace(0.08, 30, 50), np.geomspace(5, 5e9, 1000))


def bayes(data, prior=DEFAULT_PRIOR, **options):
    return fit_many([FitRequest(data, method="bayes", prior=prior, **options)])[0].life


def grid_weights(data, prior):
    model = stats.weibull_min(SHAPES, scale=SCALES)
    with np.errstate(all="ignore"):
        logs = sum(map(model.logpdf, data.failures)) + sum(map(model.logsf, data.suspensions))
        logs += sum(np.log(model.sf(start) - model.sf(end)) for start, end in data.between)
        logs -= sum(map(model.logsf, data.entries))
    logs += stats.norm(math.log(prior.shape), prior.log_sd).logpdf(np.log(SHAPES))
    if isinstance(prior, LifePrior):
        share = -math.expm1(-math.exp(1 - np.euler_gamma))
        logs -= prior.weight * np.log(
            np.cosh(prior.shape * np.log(model.ppf(share) / prior.life.quantile(share)))
        )
    weights = np.nan_to_num(np.exp(logs - np.nanmax(logs)))
    return weights / weights.sum()


def true_cost(shape, scale, limit, cost_ratio):
    hazard = (limit / scale) ** shape
    served = scale * special.gamma(1 + 1 / shape) * special.gammainc(1 / shape, hazard)
    return (cost_ratio - (cost_ratio - 1) * np.exp(-hazard)) / served


@pytest.mark.parametrize("case", CASES)
def test_the_age_limit_has_the_least_average_cost(case):
    weights, life = grid_weights(*CASES[case]), bayes(*CASES[case])
    kept = weights > 1e-9

    def average(limit):
        return weights[kept] @ true_cost(SHAPES[kept], SCALES[kept], limit, 10)

    best = age.optimal_age(life, 1, 10)
    assert best.cost_rate == pytest.approx(average(best.age), rel=3e-3)
    assert average(best.age) <= min(map(average, np.geomspace(200, 8000, 25))) * (1 + 1e-4)
    assert 10 / life.mean == pytest.approx(average(math.inf), rel=5e-3)


def test_minimal_repair_has_the_least_average_cost():
    weights = grid_weights(THREE, DEFAULT_PRIOR)
    limits = np.geomspace(300, 1200, 80)
    costs = [(1 + 10 * (weights * (limit / SCALES) ** SHAPES).sum()) / limit for limit in limits]
    assert age.average_minimal_repair_age(bayes(THREE), 1, 10) == pytest.approx(
        limits[np.argmin(costs)], rel=0.01
    )


def test_the_search_finds_the_best_of_all_ages():
    random = np.random.default_rng(4)
    for _ in range(25):
        data = LifeData(tuple(random.weibull(random.uniform(0.7, 6), random.integers(1, 12)).tolist()))
        life, ratio = bayes(data), random.choice([1.5, 3, 10, 1000])
        best = age.optimal_age(life, 1, ratio)
        least = min(
            age.age_cost_rate(life, limit, 1, ratio) for limit in [*np.geomspace(1e-3, 30, 60), math.inf]
        )
        assert (best.cost_rate if best else ratio / life.mean) <= least * (1 + 1e-4)


@pytest.mark.parametrize("case", CASES)
@pytest.mark.parametrize("limit", [100, 900, 2500])
def test_the_trend_of_the_cost_has_the_right_sign_and_slope(case, limit):
    life, step = bayes(*CASES[case]), 1e-5
    earlier, later = limit * math.exp(-step), limit * math.exp(step)
    trend, slope = life.cost_trend(limit, 1 / 9)
    assert (trend > 0) == (age.age_cost_rate(life, later, 1, 10) > age.age_cost_rate(life, earlier, 1, 10))
    change = life.cost_trend(later, 1 / 9)[0] - life.cost_trend(earlier, 1 / 9)[0]
    assert slope == pytest.approx(change / (2 * step), rel=1e-5)


@pytest.mark.parametrize("case", CASES)
@pytest.mark.parametrize("failure_cost", [10, 100, 10_000])
def test_the_best_age_is_the_one_that_scipy_finds(case, failure_cost):
    life = bayes(*CASES[case])
    best = age.optimal_age(life, 1, failure_cost).age
    found = optimize.minimize_scalar(
        lambda factor: age.age_cost_rate(life, best * factor, 1, failure_cost),
        bounds=(0.5, 2),
        options={"xatol": 1e-7},
    )
    assert found.x == pytest.approx(1, abs=2e-5)


def test_a_result_depends_on_neither_the_unit_nor_the_other_histories():
    others = [LifeData((1.0, 1.001, 1.002)), LifeData((1.0, 50.0, 9000.0))]
    together = fit_many([FitRequest(data, method="bayes") for data in (*others, THREE)])[-1].life
    scaled = bayes(LifeData(tuple(time * 1e6 for time in reversed(THREE.failures))))
    assert together.parameters == pytest.approx(bayes(THREE).parameters, rel=1e-12)
    assert (scaled.shape, scaled.scale / 1e6) == pytest.approx((together.shape, together.scale))


def test_a_stated_shape_of_one_gives_the_observed_rate():
    assert bayes(THREE, shape=1).mean == pytest.approx(1500, rel=1e-3)


def test_a_share_of_the_life_is_averaged_too():
    weights = grid_weights(THREE, DEFAULT_PRIOR)
    rates = 0.25 ** (1 / SHAPES) / (SCALES * special.gamma(1 + 1 / SHAPES))
    assert 1 / bayes(THREE).share(0.25).mean == pytest.approx((weights * rates).sum(), rel=1e-3)


@pytest.mark.parametrize("error", [1 / 15, 15])
def test_enough_data_correct_any_estimate(error):
    data = LifeData(tuple(stats.weibull_min(3, scale=1000).ppf((np.arange(50) + 0.5) / 50)))
    prior = LifePrior(Weibull(3, 1000 * error), 3)
    assert bayes(data, prior).parameters == pytest.approx({"shape": 3, "scale": 1000}, rel=0.03)
    assert prior_agreements([FitRequest(data, method="bayes", prior=prior)])[0] < 0.05


def test_a_heavier_estimate_pulls_harder():
    means = [bayes(THREE, LifePrior(Weibull(3, 3000), weight)).mean for weight in (1, 3, 30)]
    assert 1500 < means[0] < means[1] < means[2] < Weibull(3, 3000).mean


def test_a_true_estimate_seldom_conflicts():
    random = np.random.default_rng(2)
    samples = [LifeData(tuple(2000 * random.weibull(3, size))) for size in (1, 3, 10) * 30]
    requests = [FitRequest(data, method="bayes", prior=ESTIMATE) for data in samples]
    assert sum(chance < 0.05 for chance in prior_agreements(requests)) <= 4


def test_the_bound_with_a_prior_has_its_probability():
    bound = b_life_bound_with_prior(FitRequest(THREE, method="bayes", prior=ESTIMATE), 0.1)
    b10 = stats.weibull_min(SHAPES, scale=SCALES).ppf(0.1)
    assert grid_weights(THREE, ESTIMATE)[b10 > bound].sum() == pytest.approx(0.95, abs=1e-3)


@pytest.mark.parametrize("shape", [0.7, 1, 2.5, 6])
def test_any_two_figures_give_the_life_back(shape):
    model = stats.weibull_min(shape, scale=5000)
    figures = {f"b{share}": model.ppf(share / 100) for share in (10, 50, 90)} | {
        "mean": model.mean(),
        "shape": shape,
    }
    for first, second in combinations(figures, 2):
        assert shape_and_scale({first: figures[first], second: figures[second]}) == pytest.approx(
            (shape, 5000)
        )
