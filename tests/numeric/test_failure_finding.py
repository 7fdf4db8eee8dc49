import numpy as np
import pytest
from scipy import integrate, stats

from rcmexpert.numeric.failure_finding import (
    economic_failure_finding_interval,
    failure_finding_cost_rate,
    failure_finding_interval,
    unavailability_at,
)

VOTES = [(1, 1), (2, 1), (3, 2), (4, 4), (100, 50), (100, 1)]


def exact_unavailability(interval, mean_life, devices, needed):
    def down(time):
        return stats.binom.sf(devices - needed, devices, -np.expm1(-time / mean_life))

    return integrate.fixed_quad(down, 0, interval, n=400)[0] / interval


def test_published_interval():
    # Moubray: 99% availability of a device with a mean life of 8 years.
    assert failure_finding_interval(8, 0.01) == pytest.approx(0.16)


def test_textbook_votes():
    # 1 of 2 is down for (T / D)^2 / 3 of the time, and 2 of 3 for (T / D)^2.
    assert unavailability_at(1, 10, 2, 1) == pytest.approx(0.01 / 3)
    assert unavailability_at(1, 10, 3, 2) == pytest.approx(0.01)


@pytest.mark.parametrize("vote", VOTES)
def test_the_interval_errs_on_the_safe_side(vote):
    interval = failure_finding_interval(5000, 0.01, *vote)
    assert unavailability_at(interval, 5000, *vote) == pytest.approx(0.01)
    assert exact_unavailability(interval, 5000, *vote) < 0.01


@pytest.mark.parametrize(("devices", "needed"), [(1, 1), (3, 2)])
def test_simulated_unavailability(devices, needed):
    interval = failure_finding_interval(1000, 0.01, devices, needed)
    lives = np.sort(np.random.default_rng(1).exponential(1000, (1_000_000, devices)))
    down = np.maximum(1 - lives[:, devices - needed] / interval, 0).mean()
    assert down == pytest.approx(exact_unavailability(interval, 1000, devices, needed), rel=0.03)
    assert 0.0085 < down < 0.0103


def test_the_economic_interval_costs_least():
    intervals = np.linspace(0.05, 2, 4000)
    costs = [failure_finding_cost_rate(t, 10, 1000, 300, 1e5, 1, unavailability_at(t, 10)) for t in intervals]
    assert economic_failure_finding_interval(10, 1, 1000, 1e5) == pytest.approx(0.4472, abs=1e-4)
    assert intervals[np.argmin(costs)] == pytest.approx(0.4472, abs=1e-3)
    assert min(costs) == pytest.approx(2 * 1000 / 0.44721 + 30, rel=1e-4)


def test_extremes():
    assert unavailability_at(1e15, 1e-12, 100, 1) == 1
    assert unavailability_at(1e-12, 1e15) == pytest.approx(5e-28, rel=1e-9, abs=0)
