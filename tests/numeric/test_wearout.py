"""The conditional test for wear-out."""

import numpy as np
import pytest
from scipy import integrate, special

from rcmexpert.numeric.life import Exponential, Lognormal, Normal, Weibull
from rcmexpert.numeric.lifedata import LifeData
from rcmexpert.numeric.wearout import WearOut, stated_wear_out, wear_out_many


def wear_out(failures, suspensions=()):
    return wear_out_many([LifeData(tuple(failures), tuple(suspensions))])[0]


def share(verdict, datas):
    return np.mean([result.verdict == verdict for result in wear_out_many(datas)])


# Times from a coal mill (C. I. Sari, Institut Teknologi Sepuluh Nopember, 2020).
# The bounds were summed on a grid, and are good to three digits.
@pytest.mark.parametrize(
    ("times", "low", "high", "verdict"),
    [
        ((2640, 1416, 2736, 1032, 4008, 2760, 840), 1.026, 3.180, "shown"),
        ((7776, 936, 8376), 0.236, 2.360, "unclear"),
        ((5424, 1848, 2544, 1416), 0.575, 2.854, "unclear"),
        ((1776, 2112, 1872), 2.596, 21.672, "shown"),
        ((5640, 2112, 3072), 0.475, 4.004, "unclear"),
        ((1992, 1632, 600, 768), 0.659, 3.576, "unclear"),
    ],
)
def test_coal_mill_shape_bounds(times, low, high, verdict):
    found = wear_out(times)
    assert (found.shape_low, found.shape_high) == pytest.approx((low, high), rel=1e-3)
    assert found.verdict == verdict


@pytest.mark.parametrize(
    ("failures", "suspensions"),
    [
        ((10, 30), ()),
        ((10, 11), (500,) * 30),
        ((1, 2, 3, 4, 5), (6,) * 100),
        ((99, 100), (1,) * 50),
        ((0.001, 5, 9000), (20, 40)),
        (range(1, 300), ()),
    ],
)
def test_the_bounds_cut_five_percent_from_each_tail(failures, suspensions):
    found, count = wear_out(failures, suspensions), len(failures)
    logs = np.log([*failures, *suspensions])

    def log_density(shape):
        powers = shape * logs
        return (count - 2) * np.log(shape) + powers[:count].sum() - count * special.logsumexp(powers)

    middle = log_density((found.shape_low + found.shape_high) / 2)
    edges = (0, found.shape_low, found.shape_high, 30 * found.shape_high)
    areas = np.array(
        [integrate.quad(lambda b: np.exp(log_density(b) - middle), *edges[at : at + 2])[0] for at in range(3)]
    )
    assert areas / areas.sum() == pytest.approx([0.05, 0.9, 0.05], abs=1e-4)


@pytest.mark.parametrize("size", [3, 5, 20])
def test_random_failures_raise_a_false_alarm_one_time_in_twenty(size):
    datas = [LifeData(tuple(row)) for row in np.random.default_rng(size).exponential(50, (4000, size))]
    assert share("shown", datas) == pytest.approx(0.05, abs=0.01)
    assert share("ruled_out", datas) == pytest.approx(0.05, abs=0.01)


def test_suspensions_do_not_add_false_alarms():
    lives, ends = np.random.default_rng(1).exponential(50, (2, 4000, 12))
    datas = [
        LifeData(tuple(life[life <= end]), tuple(end[life > end]))
        for life, end in zip(lives, ends, strict=True)
    ]
    assert 0.01 < share("shown", datas) < 0.06


@pytest.mark.parametrize(("shape", "verdict"), [(3, "shown"), (0.4, "ruled_out")])
def test_twenty_failures_tell_a_clear_case(shape, verdict):
    assert (
        share(verdict, [LifeData(tuple(row)) for row in np.random.default_rng(2).weibull(shape, (200, 20))])
        > 0.97
    )


@pytest.mark.parametrize(("failures", "suspensions"), [((), ()), ((), (5,)), ((5,), (9,)), ((5, 5, 5), ())])
def test_nothing_is_said_without_two_different_failure_times(failures, suspensions):
    assert wear_out(failures, suspensions) == WearOut("unclear")


def test_units_order_and_batching_do_not_matter():
    datas = [LifeData((3, 9, 4), (7,)), LifeData((5, 5, 5, 5)), LifeData((4e9, 3e9, 9e9), (7e9,))]
    plain, _, scaled = together = wear_out_many(datas)
    assert together == [wear_out_many([data])[0] for data in datas]
    assert (scaled.shape_low, scaled.shape_high) == pytest.approx((plain.shape_low, plain.shape_high))


@pytest.mark.parametrize(
    ("life", "verdict"),
    [
        (Weibull(1.1, 100), "shown"),
        (Weibull(1, 100), "ruled_out"),
        (Weibull(0.7, 100, 50), "unclear"),
        (Exponential(100), "unclear"),
        (Normal(100, 20), "shown"),
        (Lognormal(4, 0.3), "shown"),
        (Lognormal(4, 2), "unclear"),
    ],
)
def test_stated_parameters(life, verdict):
    assert stated_wear_out(life) == WearOut(verdict)
