"""The order of the life models, and their measures of fit."""

import numpy as np
import pytest
from scipy import integrate, stats

from rcmexpert.numeric.fit import FitRequest, fit_many
from rcmexpert.numeric.lifedata import LifeData
from rcmexpert.numeric.ranking import RANK_BY, rank_many

DATA = LifeData(tuple((300 + 900 * np.random.default_rng(4).weibull(1.8, 30)).tolist()))


def rank_models(data, method="mle", ranks="exact", rank_by="aicc"):
    return rank_many([data], method, ranks, rank_by)[0]


def by_name(data, **options):
    return {model.fit.distribution: model for model in rank_models(data, **options)}


@pytest.mark.parametrize("distribution", ["exponential", "weibull", "weibull3", "normal", "lognormal"])
def test_measures_agree_with_their_definitions(distribution):
    model, size = by_name(DATA)[distribution], DATA.size
    chances = np.array([model.fit.life.unreliability(time) for time in sorted(DATA.failures)])
    ad = -size - np.mean((2 * np.arange(size) + 1) * np.log(chances * (1 - chances[::-1])))
    count = len(model.fit.life.parameters)
    aicc = 2 * count - 2 * model.fit.log_likelihood + 2 * count * (count + 1) / (size - count - 1)
    expected = (stats.kstest(chances, "uniform").statistic, ad, aicc)
    assert (model.ks, model.ad, model.aicc) == pytest.approx(expected)


def test_the_index_of_fit_is_the_correlation_on_the_models_paper():
    medians = stats.beta.median(np.arange(1, 31), np.arange(30, 0, -1))
    logs, models = np.log(sorted(DATA.failures)), by_name(DATA)
    assert models["weibull"].r == pytest.approx(np.corrcoef(logs, np.log(-np.log(1 - medians)))[0, 1])
    assert models["lognormal"].r == pytest.approx(np.corrcoef(logs, stats.norm.ppf(medians))[0, 1])


def test_with_suspensions_the_distances_are_from_kaplan_meier():
    data = LifeData((30, 49, 82, 90, 96), (10, 45, 100))
    model = by_name(data)["weibull"]
    seen = stats.ecdf(stats.CensoredData(data.failures, right=data.suspensions)).cdf.evaluate
    fitted = stats.weibull_min(model.fit.life.shape, scale=model.fit.life.scale)
    ages = np.linspace(1e-3, 100, 200_000)
    gaps = seen(ages) - fitted.cdf(ages)
    weighted = gaps**2 * fitted.pdf(ages) / (fitted.cdf(ages) * fitted.sf(ages))
    assert model.ks == pytest.approx(np.abs(gaps).max(), rel=1e-3)
    assert model.ad == pytest.approx(8 * integrate.trapezoid(weighted, ages), rel=1e-3)


@pytest.mark.parametrize("rank_by", RANK_BY)
def test_the_order_follows_the_measure_and_best_takes_the_first(rank_by):
    ranking = rank_models(DATA, rank_by=rank_by)
    values = [round(getattr(model, rank_by), 9) for model in ranking if getattr(model, rank_by) is not None]
    assert values == sorted(values, reverse=rank_by == "r")
    assert fit_many([FitRequest(DATA, "best", rank_by=rank_by)])[0] == ranking[0].fit


def test_models_within_two_of_the_least_aicc_tie():
    first, *others = rank_models(DATA)
    assert [model.tied for model in others] == [model.aicc <= first.aicc + 2 for model in others]
    assert {model.tied for model in others} == {True, False}
    assert not first.tied


@pytest.mark.parametrize(
    ("distribution", "model", "size"),
    [
        ("exponential", stats.expon(scale=100), 10),
        ("weibull", stats.weibull_min(0.6, scale=100), 200),
        ("lognormal", stats.lognorm(1.2, scale=100), 200),
        ("weibull3", stats.weibull_min(1.6, 500, 100), 200),
    ],
)
def test_the_true_model_usually_comes_first(distribution, model, size):
    rows = model.rvs((60, size), random_state=5).tolist()
    fits = fit_many([FitRequest(LifeData(tuple(row)), "best") for row in rows])
    assert [fit.distribution for fit in fits].count(distribution) > 40


@pytest.mark.parametrize("rank_by", RANK_BY)
def test_three_parameters_do_not_win_by_passing_through_three_points(rank_by):
    ranking = rank_models(LifeData((5640, 2112, 3072)), "rrx", rank_by=rank_by)
    assert ranking[-1].fit.distribution == "weibull3"


def test_best_of_very_few_times_says_that_it_means_little():
    assert "so few times" in fit_many([FitRequest(LifeData((1776, 2112, 1872)), "best")])[0].note


def test_no_failures_give_no_ranking():
    assert rank_models(LifeData((), (10, 20))) == ()
