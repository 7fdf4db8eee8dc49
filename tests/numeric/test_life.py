import math

import pytest
from scipy import integrate, stats

from rcmexpert.numeric.life import Exponential, HazardShare, Lognormal, Normal, Weibull

TWINS = [
    (Weibull(2.5, 1000), stats.weibull_min(2.5, scale=1000)),
    (Weibull(0.7, 2000, 1800), stats.weibull_min(0.7, loc=1800, scale=2000)),
    (Exponential(500), stats.expon(scale=500)),
    (Exponential(500, 200), stats.expon(200, 500)),
    (Normal(1000, 600), stats.norm(1000, 600)),
    (Lognormal(6, 0.8), stats.lognorm(0.8, scale=math.exp(6))),
]


@pytest.mark.parametrize(("life", "twin"), TWINS)
def test_agrees_with_scipy(life, twin):
    assert life.mean == pytest.approx(twin.mean())
    assert life.variation == pytest.approx(twin.std() / twin.mean())
    for chance in (0.06, 0.5, 0.999):
        age = twin.ppf(chance)
        assert life.quantile(chance) == pytest.approx(age)
        assert life.unreliability(age) == pytest.approx(chance)
        assert life.reliability(age) == pytest.approx(1 - chance)
        assert life.hazard(age) == pytest.approx(twin.pdf(age) / twin.sf(age))


@pytest.mark.parametrize("fraction", [1, 0.3])
@pytest.mark.parametrize("life", [life for life, _ in TWINS])
def test_mean_up_to_is_the_integral_of_reliability(life, fraction):
    life = life.share(fraction)
    for age in (1e-4, 150, 900, 2500, math.inf):
        start = min(life.earliest, age)
        area, _ = integrate.quad(life.reliability, start, age, limit=200)
        assert life.mean_up_to(age) == pytest.approx(start + area, rel=1e-6)


@pytest.mark.parametrize(("life", "twin"), TWINS)
def test_shares_of_the_hazard_multiply_to_the_whole(life, twin):
    age, part = twin.ppf(0.4), life.share(0.25)
    assert part.reliability(age) * life.share(0.75).reliability(age) == pytest.approx(0.6)
    assert part.hazard(age) == pytest.approx(twin.pdf(age) / 0.6 / 4)
    assert part.quantile(1 - 0.6**0.25) == pytest.approx(age)


def test_integrated_moments_match_a_family_that_holds_the_share():
    shared, twin = HazardShare(Weibull(2, 100), 0.25), stats.weibull_min(2, scale=200)
    assert (shared.mean, shared.variation) == pytest.approx((twin.mean(), twin.std() / twin.mean()))


def test_published_means():
    # Sari (2020), conveyor belt and wear segment; Putra, Atmaji and Budiasih, valve packing.
    lives = Weibull(1.9142, 2511.60), Weibull(0.7316, 2038.12, 1836.88), Weibull(0.600077, 1119.42)
    assert [life.mean for life in lives] == pytest.approx([2228.19, 4314.99, 1683.97], rel=1e-4)


@pytest.mark.parametrize(
    ("life", "distribution", "parameters"),
    [
        (Weibull(2, 9), "weibull", {"shape": 2, "scale": 9}),
        (Weibull(2, 9, 1), "weibull3", {"shape": 2, "scale": 9, "location": 1}),
        (Exponential(9), "exponential", {"mean": 9}),
        (Exponential(9, 1), "exponential2", {"scale": 9, "location": 1}),
        (Normal(9, 1), "normal", {"mean": 9, "sd": 1}),
        (Lognormal(2, 1).share(0.5), "lognormal", {"mu": 2, "sigma": 1, "share": 0.5}),
    ],
)
def test_is_named_as_in_a_study(life, distribution, parameters):
    assert (life.distribution, life.parameters) == (distribution, parameters)


def test_extremes_keep_their_digits():
    assert Weibull(1000, 1).reliability(1e15) == 0
    assert Weibull(3, 1e9).unreliability(1) == pytest.approx(1e-27, rel=1e-9, abs=0)
    assert Normal(1e15, 1e-3).mean_up_to(1e-4) == pytest.approx(1e-4)
    assert math.isfinite(Lognormal(30, 10).share(0.001).variation)
