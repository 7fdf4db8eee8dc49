"""Lives found failed between two ages, lives already in service, and lives with no failure at all."""

import math

import numpy as np
import pytest
from scipy import optimize, stats

from rcmexpert.numeric.bounds import b_life_lower_bound, mean_bounds
from rcmexpert.numeric.confidence.likelihood_ratio import RatioBounds
from rcmexpert.numeric.fit import FitRequest, fit_many
from rcmexpert.numeric.fitting.nonparametric import cumulative_hazards
from rcmexpert.numeric.fitting.probability_plot import can_plot, probability_plot
from rcmexpert.numeric.fitting.weibull_records import WeibullRecords
from rcmexpert.numeric.life import Weibull
from rcmexpert.numeric.lifedata import LifeData
from rcmexpert.numeric.ranking import rank_many
from rcmexpert.numeric.wearout import wear_out_many

EVERY_KIND = LifeData(
    failures=(910.0, 1520.0, 1180.0, 2210.0, 1760.0),
    suspensions=(600.0, 1900.0, 2500.0),
    between=((0.0, 500.0), (500.0, 1000.0), (1000.0, 1500.0), (1000.0, 1500.0), (1500.0, 2600.0)),
    entries=(300.0, 1000.0, 1700.0, 2000.0),
)
MODELS = {
    "exponential": lambda mean: stats.expon(scale=mean),
    "weibull": lambda shape, scale: stats.weibull_min(shape, scale=scale),
    "normal": lambda mean, sd: stats.norm(mean, sd),
    "lognormal": lambda mu, sigma: stats.lognorm(sigma, scale=math.exp(mu)),
}


def fitted(data, *options, **named):
    return fit_many([FitRequest(data, *options, **named)])[0]


def log_likelihood(model, data):
    found = sum(math.log(model.cdf(end) - (model.cdf(start) if start else 0)) for start, end in data.between)
    known = model.logpdf(data.failures).sum() + model.logsf(data.suspensions).sum()
    return known + found - model.logsf(data.entries).sum()


def inspected(random, units, shape):
    steps = random.uniform(0.2, 0.6, units)
    passed = np.floor(random.weibull(shape, units) / steps)
    return LifeData((), (), tuple(zip(passed * steps, (passed + 1) * steps, strict=True)))


def in_service(random, units, shape):
    entries = random.uniform(0.01, 1, units)
    lives, ends = (entries**shape + random.exponential(size=units)) ** (1 / shape), entries + 0.8
    return LifeData(tuple(lives[lives < ends]), tuple(ends[lives >= ends]), (), tuple(entries))


@pytest.mark.parametrize("distribution", MODELS)
def test_each_model_is_the_one_that_scipy_finds_most_likely(distribution):
    fit = fitted(EVERY_KIND, distribution)
    ours = np.array(list(fit.life.parameters.values()))

    def loss(factors):
        return -log_likelihood(MODELS[distribution](*ours * factors), EVERY_KIND)

    best = optimize.minimize(loss, np.full(len(ours), 1.05), method="Nelder-Mead", options={"fatol": 1e-7})
    assert best.x == pytest.approx(1, abs=1e-3)
    assert fit.log_likelihood == pytest.approx(-best.fun, abs=1e-5)


@pytest.mark.filterwarnings("ignore:divide by zero")  # scipy's search starts where the data are impossible.
def test_inspection_data_fit_as_in_scipy():
    pairs = ((0, 3000),) * 7 + ((3000, 6000),) * 9 + ((6000, 9000),) * 3
    shape, _, scale = stats.weibull_min.fit(stats.CensoredData(interval=pairs, right=[9000]), floc=0)
    life = fitted(LifeData((), (9000,), pairs)).life
    assert (life.shape, life.scale) == pytest.approx((shape, scale), rel=1e-4)


@pytest.mark.parametrize("shape", [0.3, 1, 4])
def test_the_likelihood_that_bayes_uses_is_scipys(shape):
    ours = WeibullRecords.of([EVERY_KIND]).log_likelihoods([Weibull(shape, 1800)])
    assert ours == pytest.approx([log_likelihood(MODELS["weibull"](shape, 1800), EVERY_KIND)])


def test_narrow_inspections_and_early_entries_change_nothing():
    times = (900.0, 2100.0, 1500.0, 1300.0, 400.0)
    plain = fitted(LifeData(times, (1800.0,))).life.parameters
    narrow = LifeData((), (1800.0,), tuple((time - 0.01, time + 0.01) for time in times))
    assert fitted(narrow).life.parameters == pytest.approx(plain, rel=1e-5)
    assert fitted(LifeData(times, (1800.0,), (), (1e-3,) * 6)).life.parameters == pytest.approx(
        plain, rel=1e-5
    )


def test_old_units_are_not_taken_for_wear_out():
    random = np.random.default_rng(3)
    entries = random.uniform(2, 4, 40)
    lives = tuple(entries + random.exponential(size=40))
    verdicts = wear_out_many([LifeData(lives), LifeData(lives, entries=tuple(entries))])
    assert [each.verdict for each in verdicts] == ["shown", "unclear"]


@pytest.mark.parametrize("draw", [inspected, in_service])
def test_the_lower_bounds_hold_and_are_not_idle(draw):
    """tests/bench/calibration.py has the larger trial."""
    random, b10 = np.random.default_rng(5), stats.weibull_min(2).ppf(0.1)
    lows, shapes = np.empty((2, 20))
    for trial in range(20):
        bounds = RatioBounds.of(draw(random, 40, 2.0), "weibull", None)
        lows[trial] = bounds.age(lambda _: math.log(-math.log(0.9)), 0.95)
        shapes[trial] = bounds.shapes(0.95)[0]
    assert (lows > b10).sum() <= 3  # One is expected, and four would be a chance of 2%.
    assert (shapes > 2).sum() <= 3
    assert np.median(lows) > b10 / 3
    assert np.median(shapes) > 1


@pytest.mark.parametrize("distribution", MODELS)
def test_with_many_failures_the_bounds_are_those_of_exact_data(distribution):
    times = tuple(np.random.default_rng(1).weibull(3, 150).tolist())
    narrow = LifeData((), (), tuple((time * 0.999, time * 1.001) for time in times))

    def bounds(data):
        request, fit = FitRequest(data, distribution), fitted(data, distribution)
        return *mean_bounds(request, fit), b_life_lower_bound(request, fit, 0.1)

    assert bounds(narrow) == pytest.approx(bounds(LifeData(times)), rel=0.01)


def test_one_inspection_cannot_tell_the_shape():
    data = LifeData((), (4000.0,) * 6, ((0.0, 4000.0),) * 4)
    assert "cannot show how much lives vary" in fitted(data).note
    assert wear_out_many([data])[0].verdict == "unclear"
    assert fitted(data, shape=2).life.unreliability(4000) == pytest.approx(0.4)


@pytest.mark.parametrize("method", ["mle", "bayes"])
def test_units_never_seen_sound_give_no_life(method):
    data = LifeData((), (), ((0.0, 4000.0),) * 4)
    assert "Every unit had failed by its first inspection" in fitted(data, method=method).note
    assert not can_plot(data)


def test_what_needs_exact_ages_is_replaced_with_a_word():
    assert "maximum likelihood was used" in fitted(EVERY_KIND, method="rrx").note
    assert "two-parameter Weibull was fitted instead" in fitted(EVERY_KIND, "weibull3").note
    (ranking,) = rank_many([EVERY_KIND], "mle", "exact", "ks")
    assert [model.aicc for model in ranking] == sorted(model.aicc for model in ranking)
    assert {model.ks for model in ranking} == {None}
    assert fitted(EVERY_KIND, "best").life == ranking[0].fit.life


def test_plotted_shares_are_those_counted_at_common_inspections():
    data = LifeData((), (30.0,) * 2, ((0.0, 10.0),) * 2 + ((10.0, 20.0),) * 5 + ((20.0, 30.0),))
    points = probability_plot(data, fitted(data).life).points
    assert [point.time for point in points] == [10, 20, 30]
    assert [point.median_rank for point in points] == pytest.approx([0.2, 0.7, 0.8])


def test_a_unit_is_at_risk_only_after_its_entry():
    # Two units are at risk at 10, and three at 20. Each point is half way up its step.
    ages, hazards = cumulative_hazards(LifeData((10.0, 20.0), (30.0, 30.0), (), (15.0, 15.0)))
    assert ages.tolist() == [10, 20]
    assert np.exp(-hazards) == pytest.approx([(1 + 1 / 2) / 2, (1 / 2 + 1 / 3) / 2])


def test_overlapping_inspections_follow_the_true_life():
    ages, hazards = cumulative_hazards(inspected(np.random.default_rng(2), 1500, 2.0))
    assert -np.expm1(-hazards) == pytest.approx(stats.weibull_min(2).cdf(ages), abs=0.06)


def test_without_failures_a_known_shape_gives_the_success_run_bound():
    request = FitRequest(LifeData((), (12000.0,) * 25), shape=2.5)
    (fit,) = fit_many([request])
    limit = b_life_lower_bound(request, fit, 0.01)
    at_the_bound = stats.weibull_min(2.5, scale=limit / stats.weibull_min(2.5).ppf(0.01))
    assert at_the_bound.sf(12000) ** 25 == pytest.approx(0.05)
    assert fit.life.reliability(12000) ** 25 == pytest.approx(math.exp(-1))


def test_without_failures_only_the_time_watched_counts():
    life = fitted(LifeData((), (5000.0,) * 4, (), (3000.0,) * 4), shape=2).life
    assert life.scale == pytest.approx(math.sqrt(4 * (5000**2 - 3000**2)))
