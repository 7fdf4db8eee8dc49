"""Bounds on a simulated mean, against scipy."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from rcmexpert.numeric.sampling_bounds import bounded_amount, bounded_difference


@pytest.mark.parametrize("events", [0, 1, 7])
def test_rare_counts_get_poissons_exact_bounds(events):
    _, low, high = bounded_amount(events, events, 100_000, one_event=1)
    exact = stats.chi2.ppf(0.025, 2 * events) / 2 if events else 0, stats.chi2.ppf(0.975, 2 * events + 2) / 2
    assert (100_000 * low, 100_000 * high) == approx(exact, rel=1e-3)


def test_many_events_get_students_bounds():
    runs = np.random.default_rng(1).normal(1000, 5, 12)
    exact = stats.t.interval(0.95, 11, runs.mean(), stats.sem(runs))
    assert bounded_amount(runs.sum(), runs @ runs, 12)[1:] == approx(exact, abs=0.05)
    assert bounded_difference(runs)[1:] == approx(exact)
    assert bounded_difference(runs, 10)[1:] == approx(
        stats.t.interval(0.995, 11, runs.mean(), stats.sem(runs))
    )


def test_one_run_has_no_bounds():
    assert bounded_amount(5, 25, 1) == (5, None, None)
