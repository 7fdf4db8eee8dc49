import numpy as np
import pytest

from rcmexpert.numeric.on_condition import (
    checks_needed,
    least_downtime_interval,
    miss_probability,
    on_condition_interval,
)


def test_published_half_interval():
    # Basanta, Alhilman and Musnansyah.
    assert on_condition_interval(817.4) == pytest.approx(408.7)


@pytest.mark.parametrize(
    ("response_time", "checks", "interval"), [(100, 1, 500), (700, 1, 300), (100, 3, 300), (1200, 1, 0)]
)
def test_response_time_and_checks_shorten_the_interval(response_time, checks, interval):
    assert on_condition_interval(1000, response_time, checks) == interval


@pytest.mark.parametrize(
    ("detection", "miss", "checks"),
    [(0.9, 0.01, 2), (0.9, 0.001, 3), (0.7, 0.09, 2), (0.9, 0.0099, 3), (1, 1e-9, 1), (0.99, 0.5, 1)],
)
def test_checks_needed(detection, miss, checks):
    assert checks_needed(detection, miss) == checks


def test_the_computed_interval_meets_the_tolerable_miss():
    rng = np.random.default_rng(1)
    for pf, late, detection, miss in rng.uniform([1, 0, 0.05, 1e-4], [1e4, 0.99, 0.99, 0.2], (500, 4)):
        interval = on_condition_interval(pf, late * pf, checks_needed(detection, miss))
        assert miss_probability(pf, late * pf, interval, detection) <= miss


@pytest.mark.parametrize(
    ("pf", "response_time", "interval", "detection", "miss"),
    [
        (0.3, 0, 0.1, 0.5, 0.125),
        (0.29, 0, 0.1, 0.5, 0.1 * 0.25 + 0.9 * 0.125),
        (5, 1, 6, 1, 1 / 3),
        (5, 9, 1, 0.5, 1),
        (5, 1, 2, 1, 0),
    ],
)
def test_one_more_check_fits_in_some_of_the_time(pf, response_time, interval, detection, miss):
    assert miss_probability(pf, response_time, interval, detection) == pytest.approx(miss)


def test_least_downtime_agrees_with_a_search():
    checks = np.linspace(0.1, 20, 100_000)
    downtime = 730 / 243 / checks * 24 + checks * 8
    assert least_downtime_interval(243, 24, 8, 730) == pytest.approx(
        730 / checks[downtime.argmin()], rel=1e-3
    )
