"""Confidence bounds, against exact results and by how often they cover the truth."""

import math

import numpy as np
import pytest
from scipy import special, stats

from rcmexpert.numeric.bounds import (
    b_life_lower_bound,
    b_life_lower_bounds,
    mean_bounds,
    mean_life_lower_bound,
    mtbf_bounds,
)
from rcmexpert.numeric.fit import DISTRIBUTIONS, FitRequest, fit_many
from rcmexpert.numeric.lifedata import LifeData

TIMES = (2640, 1416, 2736, 1032, 4008, 2760, 840)


def fitted(failures, suspensions=(), *choices, **options):
    request = FitRequest(LifeData(tuple(failures), tuple(suspensions)), *choices, **options)
    return request, fit_many([request])[0]


def simulated(model, size, failures, count, distribution):
    """Tests of `size` units that stop at the last of `failures`."""
    rows = np.sort(model.rvs((count, size), random_state=size), axis=1)[:, :failures].tolist()
    requests = [
        FitRequest(LifeData(tuple(row), (row[-1],) * (size - failures)), distribution) for row in rows
    ]
    return zip(requests, fit_many(requests), strict=True)


def test_nist_mtbf_bounds():
    # NIST/SEMATECH e-Handbook, 8.4.5.1.
    assert mtbf_bounds(800, 2) == pytest.approx((127, 2251), abs=0.5)


def test_watching_until_a_failure_gives_fewer_degrees_of_freedom():
    expected = tuple(1600 / stats.chi2.ppf([0.95, 0.05], 4))
    assert mtbf_bounds(800, 2, time_truncated=False) == pytest.approx(expected)


def test_no_failures_give_only_a_lower_bound():
    low = 120 / stats.chi2.ppf(0.95, 2)
    assert mean_life_lower_bound(60) == pytest.approx(low)
    assert mtbf_bounds(60, 0) == (pytest.approx(low), None)
    assert mean_bounds(*fitted((), (10, 20, 30), "exponential")) == (pytest.approx(low), None)


def test_the_exponential_mean_has_the_chi_square_bounds():
    assert mean_bounds(*fitted((100, 200), (500,), "exponential")) == pytest.approx((127, 2251), abs=0.5)


def test_a_stated_shape_bounds_a_b_life_without_any_failure():
    scale = math.sqrt(2 * (400**2 + 850**2) / stats.chi2.ppf(0.95, 2))
    bound = b_life_lower_bound(*fitted((), (400, 850), shape=2), 0.1)
    assert bound == pytest.approx(stats.weibull_min.ppf(0.1, 2, scale=scale))


@pytest.mark.parametrize("times", [TIMES, (1000, 1100, 1150), (1000, 1010)])
def test_the_normal_mean_has_students_bounds(times):
    expected = stats.t.interval(0.9, len(times) - 1, np.mean(times), stats.sem(times))
    assert mean_bounds(*fitted(times, (), "normal")) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize("probability", [0.001, 0.1, 0.5])
def test_the_lognormal_b_life_has_the_tolerance_bound(probability):
    logs, root = np.log(TIMES), math.sqrt(len(TIMES))
    factor = stats.nct.ppf(0.95, len(TIMES) - 1, stats.norm.isf(probability) * root) / root
    expected = math.exp(logs.mean() - factor * logs.std(ddof=1))
    assert b_life_lower_bound(*fitted(TIMES, (), "lognormal"), probability) == pytest.approx(expected, 1e-4)


@pytest.mark.parametrize(("size", "failures"), [(3, 3), (5, 5), (20, 20), (30, 4)])
@pytest.mark.parametrize("probability", [0.01, 0.1])
def test_weibull_b_life_bounds_hold_95_times_in_100(size, failures, probability):
    model = stats.weibull_min(2.2, scale=700)
    cases = [(*each, probability, 1.0) for each in simulated(model, size, failures, 1500, "weibull")]
    covered = np.array(b_life_lower_bounds(cases)) <= model.ppf(probability)
    assert covered.mean() == pytest.approx(0.95, abs=0.017)


@pytest.mark.parametrize("distribution", ["weibull3", "best"])
def test_a_fitted_location_does_not_make_the_bound_bold(distribution):
    model = stats.weibull_min(2.2, scale=700)
    cases = [(*each, 0.01, 1.0) for each in simulated(model, 8, 8, 150, distribution)]
    bounds = np.array([bound or 0 for bound in b_life_lower_bounds(cases)])
    assert (bounds <= model.ppf(0.01)).mean() > 0.92


@pytest.mark.parametrize(
    ("distribution", "model"),
    [("weibull", stats.weibull_min(1.5, scale=700)), ("lognormal", stats.lognorm(0.6, scale=700))],
)
def test_bounds_on_the_mean_hold_9_times_in_10(distribution, model):
    bounds = [mean_bounds(*each) for each in simulated(model, 10, 6, 200, distribution)]
    covered = [low <= model.mean() <= (high or math.inf) for low, high in bounds]
    assert np.mean(covered) == pytest.approx(0.9, abs=0.05)


def test_the_bound_on_the_mean_agrees_with_sampling_for_few_failures_among_many():
    failures, suspensions = np.array([0.2, 0.5]), np.ones(1500)
    random, shapes = np.random.default_rng(0), np.arange(2.5e-4, 12, 5e-4)
    sums = (failures ** shapes[:, None]).sum(axis=1) + len(suspensions)
    density = failures.prod() ** shapes / sums**2
    drawn = random.choice(len(shapes), 200_000, p=density / density.sum())
    log_scales = np.log(sums[drawn] / random.gamma(2, size=len(drawn))) / shapes[drawn]
    log_means = log_scales + special.gammaln(1 + 1 / shapes[drawn])
    bounds = mean_bounds(*fitted(failures, suspensions))
    assert [np.mean(log_means < math.log(bound)) for bound in bounds] == pytest.approx(
        [0.05, 0.95], abs=0.002
    )


def test_a_mode_with_half_the_hazard_is_bounded_where_the_whole_has_twice_as_much():
    half = b_life_lower_bound(*fitted(TIMES), 0.1, share=0.5)
    assert half == pytest.approx(b_life_lower_bound(*fitted(TIMES), 1 - 0.9**2))


@pytest.mark.parametrize("distribution", [*DISTRIBUTIONS, "best"])
def test_bounds_enclose_the_estimate_in_any_unit(distribution):
    def figures(unit):
        times = [unit * (time + 3000) for time in (*TIMES, 1900, 2100, 1500)]
        request, fit = fitted(times, [unit * 5000], distribution)
        low, high = mean_bounds(request, fit)
        b_life = b_life_lower_bound(request, fit, 0.1)
        assert low < fit.life.mean < high
        assert b_life <= fit.life.quantile(0.1)
        return [low / unit, high / unit, b_life / unit]

    assert figures(1e-9) == pytest.approx(figures(1e9), rel=1e-4)


@pytest.mark.parametrize(("failures", "suspensions"), [((), ()), ((), (5,)), ((5,), (9,)), ((5, 5, 5), ())])
@pytest.mark.parametrize("distribution", ["weibull", "weibull3", "normal", "lognormal"])
def test_no_bounds_where_the_data_cannot_tell(failures, suspensions, distribution):
    request, fit = fitted(failures, suspensions, distribution)
    assert mean_bounds(request, fit) == (None, None)
    assert b_life_lower_bound(request, fit, 0.1) is None


def test_a_batch_gives_what_single_calls_give():
    cases = [
        (*fitted(times, (), distribution), probability, 1.0)
        for times in (TIMES, TIMES[:3], (5, 5, 5))
        for distribution in (*DISTRIBUTIONS, "best")
        for probability in (0.01, 0.2)
    ]
    assert b_life_lower_bounds(cases) == [b_life_lower_bound(*case) for case in cases]
