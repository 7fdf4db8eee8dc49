"""Fits against published values, against scipy, and on data that other packages get wrong."""

import math

import numpy as np
import pytest
from scipy import stats

from rcmexpert.numeric.fit import DISTRIBUTIONS, METHODS, FitRequest, fit_many
from rcmexpert.numeric.lifedata import LifeData

# NIST/SEMATECH e-Handbook, 8.4.1.3 and 8.2.2.1.
NIST = LifeData((54, 187, 216, 240, 244, 335, 361, 373, 375, 386), (500,) * 10)

# A coal mill (C. I. Sari, Institut Teknologi Sepuluh Nopember, 2020), fitted there with Weibull++.
BELT = (2640, 1416, 2736, 1032, 4008, 2760, 840)
CLAMP = (7776, 936, 8376)
SEGMENT = (5640, 2112, 3072)
ROD = (5424, 1848, 2544, 1416)
SHAFT = (1776, 2112, 1872)
VALVE = (864, 384, 4008)
PULL_ROD = (1992, 1632, 600, 768)


def fit(failures, suspensions=(), *choices, **options):
    return fit_many([FitRequest(LifeData(tuple(failures), tuple(suspensions)), *choices, **options)])[0]


def censored_history(seed, size=25, shape=1.8, location=0.0):
    random = np.random.default_rng(seed)
    lives, ends = location + 900 * random.weibull(shape, size), random.uniform(50, 3000, size)
    return LifeData(tuple(lives[lives <= ends].tolist()), tuple(ends[lives > ends].tolist()))


def scipy_model(life):
    given = life.parameters
    location = given.get("location", 0)
    if life.distribution.startswith("weibull"):
        return stats.weibull_min(given["shape"], location, given["scale"])
    if life.distribution.startswith("exponential"):
        return stats.expon(location, life.mean - location)
    if life.distribution == "normal":
        return stats.norm(given["mean"], given["sd"])
    return stats.lognorm(given["sigma"], scale=math.exp(given["mu"]))


def log_likelihood(model, data):
    return model.logpdf(data.failures).sum() + model.logsf(data.suspensions).sum()


def test_nist_maximum_likelihood():
    found = fit_many([FitRequest(NIST)])[0]
    assert found.life.parameters == pytest.approx({"shape": 1.7208, "scale": 606.528}, rel=2e-5)
    assert found.log_likelihood == pytest.approx(-75.135, abs=5e-4)


def test_nist_regression_on_y():
    assert fit_many([FitRequest(NIST, "weibull", "rry", "benard")])[0].life.shape == pytest.approx(1.457519)


def test_abernethy_regression_with_suspensions():
    # The New Weibull Handbook, figure 2-5.
    life = fit((30, 49, 82, 90, 96), (10, 45, 100), "weibull", "rrx", "benard").life
    assert life.parameters == pytest.approx({"shape": 2.024, "scale": 94.998}, abs=5e-4)


def test_sas_three_parameter_likelihood():
    # The SAS/OR documentation's example.
    failures = (143, 164, 188, 188, 190, 192, 206, 209, 213, 216, 220, 227, 230, 234, 246, 265, 304)
    life = fit(failures, (216, 244), "weibull3").life
    assert life.parameters == pytest.approx({"shape": 2.7112, "scale": 108.37, "location": 122.03}, rel=2e-4)


@pytest.mark.parametrize(
    ("times", "distribution", "published"),
    [
        (BELT, "weibull", {"shape": 1.9142, "scale": 2511.60}),
        (CLAMP, "weibull", {"shape": 0.8452, "scale": 6769.85}),
        ((88, 109, 127, 144), "weibull", {"shape": 4.7557, "scale": 127.2497}),
        ((26, 11, 37, 20, 24), "weibull", {"shape": 2.373, "scale": 26.982}),
        ((19, 24, 28, 17, 31), "lognormal", {"mu": 3.1444, "sigma": 0.2869}),
    ],
)
def test_weibull_plus_plus_to_four_digits(times, distribution, published):
    life = fit(times, (), distribution, "rrx").life
    assert {name: f"{value:.4g}" for name, value in life.parameters.items()} == {
        name: f"{value:.4g}" for name, value in published.items()
    }


@pytest.mark.parametrize(
    ("times", "location"), [(SEGMENT, 1836.88), (ROD, 1319.80), (SHAFT, 1746.04), (VALVE, 345.64)]
)
def test_weibull_plus_plus_locations(times, location):
    assert fit(times, (), "weibull3", "rrx").life.location == pytest.approx(location, rel=0.003)


@pytest.mark.parametrize(
    ("times", "distribution", "fitted", "stock"),
    [
        (BELT, "weibull", 1, 7),
        (CLAMP, "weibull", 4, 8),
        (ROD, "weibull3", 1, 5),
        (SHAFT, "weibull3", 1, 8),
        (VALVE, "weibull3", 1, 5),
    ],
)
def test_coal_mill_stocks_of_parts_thrown_away(times, distribution, fitted, stock):
    demand = fitted * 8640 / fit(times, (), distribution, "rrx").life.mean
    assert stats.poisson.ppf(0.95, demand) == stock


@pytest.mark.parametrize(
    ("times", "repairs", "repair_model"),
    [
        (SEGMENT, (88, 109, 127, 144), "weibull"),
        (SEGMENT, (25, 34, 24, 19), "weibull3"),
        (PULL_ROD, (19, 24, 28, 17, 31), "lognormal"),
        (ROD, (26, 11, 37, 20, 24), "weibull"),
    ],
)
def test_coal_mill_stocks_of_repairable_parts(times, repairs, repair_model):
    mean_life = fit(times, (), "weibull3", "rrx").life.mean
    mttr = fit(repairs, (), repair_model, "rrx").life.mean
    in_repair, in_a_year = stats.poisson.ppf(0.95, [mttr / mean_life, 8640 / mean_life])
    assert 1 + in_repair + math.ceil(0.1 * in_a_year) == 2


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    ("distribution", "family", "fixed"),
    [
        ("exponential", stats.expon, {"floc": 0}),
        ("weibull", stats.weibull_min, {"floc": 0}),
        ("normal", stats.norm, {}),
        ("lognormal", stats.lognorm, {"floc": 0}),
    ],
)
def test_likelihood_agrees_with_scipy(seed, distribution, family, fixed):
    data = censored_history(seed)
    theirs = family(*family.fit(stats.CensoredData(data.failures, right=data.suspensions), **fixed))
    ours = fit_many([FitRequest(data, distribution)])[0]
    assert ours.log_likelihood >= log_likelihood(theirs, data) - 1e-9
    assert ours.life.mean == pytest.approx(theirs.mean(), rel=1e-3)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("distribution", DISTRIBUTIONS)
def test_log_likelihood_is_that_of_the_model_returned(distribution, method):
    data = censored_history(4, size=60, location=400)
    found = fit_many([FitRequest(data, distribution, method)])[0]
    assert found.distribution == distribution
    assert found.log_likelihood == pytest.approx(log_likelihood(scipy_model(found.life), data))


def test_three_parameter_likelihood_is_a_peak_over_locations():
    data = censored_history(4, size=60, location=400)
    found = fit_many([FitRequest(data, "weibull3")])[0]
    for location in np.linspace(0, 0.99 * min(data.failures), 6):
        later = [time for time in data.suspensions if time > location]
        fitted = stats.weibull_min.fit(stats.CensoredData(data.failures, right=later), 2, floc=location)
        assert found.log_likelihood >= log_likelihood(stats.weibull_min(*fitted), data)


@pytest.mark.parametrize("method", ["rrx", "rry"])
def test_regression_lines_agree_with_least_squares(method):
    times = np.sort(BELT)
    medians = stats.beta.median(np.arange(1, 8), np.arange(7, 0, -1))
    scores, hazards = stats.norm.ppf(medians), -np.log(1 - medians)
    if method == "rrx":
        sd, mean_life = np.polyfit(scores, times, 1)[0], times @ hazards / (hazards @ hazards)
    else:
        sd, mean_life = 1 / np.polyfit(times, scores, 1)[0], times @ times / (times @ hazards)
    assert fit(BELT, (), "normal", method).life.parameters == pytest.approx({"mean": times.mean(), "sd": sd})
    assert fit(BELT, (), "exponential", method).life.mean == pytest.approx(mean_life)


def test_a_stated_shape_fits_only_the_scale():
    found = fit([900], [400, 400, 850], shape=2)
    assert found.life.parameters == pytest.approx({"shape": 2, "scale": math.hypot(900, 400, 400, 850)})
    assert found.parameter_count == 1


def test_a_stated_shape_that_cannot_be_used_is_noted():
    assert "not used" in fit(BELT, (), "normal", shape=2).note


@pytest.mark.parametrize(("failures", "suspensions"), [([900], [400, 400, 850]), ([100] * 4, [])])
@pytest.mark.parametrize("distribution", ["weibull", "weibull3", "normal", "lognormal"])
def test_no_finite_maximum_gives_no_fit_and_offers_a_stated_shape(failures, suspensions, distribution):
    found = fit(failures, suspensions, distribution)
    assert found.life is None
    assert "cannot show how much lives vary" in found.note
    assert "State a Weibull shape" in found.note


@pytest.mark.parametrize("distribution", [*DISTRIBUTIONS, "best"])
def test_no_failures_give_no_fit(distribution):
    found = fit([], [10, 20, 30], distribution)
    assert found.life is None
    assert "lower bound" in found.note


@pytest.mark.parametrize("time", [0, -1, math.nan, math.inf])
def test_a_time_that_is_no_life_is_refused(time):
    with pytest.raises(ValueError, match="above zero"):
        fit([time, 10, 20, 30])


def test_no_interior_maximum_falls_back_to_two_parameters():
    found = fit([500, 600, 700, 800], (), "weibull3")
    assert found.life == fit([500, 600, 700, 800]).life
    assert (found.distribution, found.parameter_count) == ("weibull", 2)
    assert "two-parameter" in found.note


def test_heavy_censoring():
    life = fit([1, 2, 3, 4, 5], [6] * 100).life
    assert life.parameters == pytest.approx({"shape": 1.21554, "scale": 71.8322}, rel=5e-6)


@pytest.mark.parametrize("unit", [1e-9, 1, 1e9])
def test_the_shape_is_free_of_the_unit(unit):
    times = [time * unit for time in (16, 34, 53, 75, 93, 120)]
    assert fit(times).life.shape == pytest.approx(1.93268, abs=5e-6)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("distribution", [*DISTRIBUTIONS, "best"])
def test_units_and_order_do_not_matter(distribution, method):
    data = censored_history(4, size=60, location=400)
    plain = fit_many([FitRequest(data, distribution, method)])[0]
    for unit in (1e-9, 3600, 1e9):
        turned = [[time * unit for time in reversed(times)] for times in (data.failures, data.suspensions)]
        found = fit(*turned, distribution, method)
        assert found.distribution == plain.distribution
        assert found.life.quantile(0.3) / unit == pytest.approx(plain.life.quantile(0.3), rel=1e-6)


def test_a_batch_gives_what_single_calls_give():
    datas = [censored_history(seed, size=5) for seed in range(4)]
    datas += [LifeData((7,) * 5), LifeData((), (1, 2, 3, 4, 5)), LifeData(()), LifeData(SHAFT)]
    requests = [
        FitRequest(data, distribution, method, shape=shape)
        for data in datas
        for distribution in (*DISTRIBUTIONS, "best")
        for method, shape in (("mle", None), ("rrx", None), ("mle", 1 + data.total_time % 2))
    ]
    assert fit_many(requests) == [fit_many([request])[0] for request in requests]
