"""The Durbin-Watson test for serial correlation."""

import numpy as np
import pytest

from rcmexpert.numeric.serial_correlation import durbin_watson_bounds, serial_many


@pytest.mark.parametrize(
    ("size", "bounds"),
    [
        (6, (0.610, 1.400)),
        (10, (0.879, 1.320)),
        (13, (1.010, 1.340)),
        (20, (1.201, 1.411)),
        (100, (1.654, 1.694)),
    ],
)
def test_published_durbin_watson_bounds(size, bounds):
    assert durbin_watson_bounds(size) == pytest.approx(bounds, abs=6e-4)


def test_durbin_watson_is_taken_about_a_straight_line():
    times = [410, 95, 730, 260, 55, 880, 340, 120, 615]
    order = np.arange(len(times))
    residuals = times - np.polyval(np.polyfit(order, times, 1), order)
    expected = (np.diff(residuals) ** 2).sum() / (residuals**2).sum()
    assert serial_many([times])[0].statistic == pytest.approx(expected)


def test_runs_and_alternation_are_found():
    runs, alternating = serial_many([([10] * 5 + [90] * 5) * 2, [10, 90] * 10])
    assert (runs.verdict, alternating.verdict) == ("positive", "negative")


def test_independent_times_seldom_look_correlated():
    results = serial_many(np.random.default_rng(3).exponential(80, (2000, 20)).tolist())
    verdicts = [found.verdict for found in results]
    assert verdicts.count("positive") < 100
    assert verdicts.count("negative") < 100
    assert verdicts.count("none") > 1600
