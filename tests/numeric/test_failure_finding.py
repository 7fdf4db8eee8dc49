import numpy as np
import pytest
from scipy import integrate, stats

from rcmexpert.numeric.failure_finding import (
    Protection,
    economic_failure_finding_interval,
    failure_finding_interval,
    simplified_unavailability,
)
from rcmexpert.numeric.protection import rates_with_tests

VOTES = [(1, 1), (2, 1), (3, 2), (4, 4), (100, 50), (100, 1)]


def exact_unavailability(interval, mean_life, devices, needed):
    def down(time):
        return stats.binom.sf(devices - needed, devices, -np.expm1(-time / mean_life))

    return integrate.fixed_quad(down, 0, interval, n=400)[0] / interval


def test_published_interval():
    # Moubray: 99% availability of a device with a mean life of 8 years.
    assert failure_finding_interval(Protection(8), 0.01) == pytest.approx(0.16)


def test_textbook_votes():
    # 1 of 2 is down for (T / D)^2 / 3 of the time, and 2 of 3 for (T / D)^2.
    assert simplified_unavailability(Protection(10, 2, 1), 1) == pytest.approx(0.01 / 3)
    assert simplified_unavailability(Protection(10, 3, 2), 1) == pytest.approx(0.01)


@pytest.mark.parametrize("beta", [0.02, 0.1, 0.2])
def test_one_out_of_two_follows_iec_61508(beta):
    rate, interval, repair = 2.5e-6, 8760, 8
    channel, group = interval / 2 + repair, interval / 3 + repair
    expected = 2 * ((1 - beta) * rate) ** 2 * channel * group + beta * rate * (interval / 2 + repair)
    protection = Protection(1 / rate, 2, 1, beta, repair)
    assert failure_finding_interval(protection, expected) == pytest.approx(interval)
    assert 0.98 * expected < rates_with_tests(protection, interval).unavailability < expected


@pytest.mark.parametrize("vote", VOTES)
def test_the_interval_errs_on_the_safe_side(vote):
    protection = Protection(5000, *vote)
    interval = failure_finding_interval(protection, 0.01)
    exact = exact_unavailability(interval, 5000, *vote)
    assert simplified_unavailability(protection, interval) == pytest.approx(0.01)
    assert rates_with_tests(protection, interval).unavailability == pytest.approx(exact, rel=1e-4)
    assert exact < 0.01


def test_any_interval_meets_its_target():
    rng = np.random.default_rng(1)
    for _ in range(200):
        devices = int(rng.integers(1, 6))
        needed = int(rng.integers(1, devices + 1))
        common = rng.choice([0, 0.1]) * (needed < devices)
        protection = Protection(10_000, devices, needed, common, rng.choice([0, 5, 50, 500]))
        allowed = 10 ** rng.uniform(-5, -1)
        if interval := failure_finding_interval(protection, allowed):
            assert rates_with_tests(protection, interval).unavailability <= allowed


def test_the_economic_interval_costs_least():
    assert economic_failure_finding_interval(Protection(10), 1, 1000, 1e5) == pytest.approx(0.4472, abs=1e-4)
    intervals = np.linspace(0.05, 2, 4000)
    best = intervals[np.argmin(1000 / intervals + 1e5 * (intervals / 10) ** 2 / 3)]
    assert economic_failure_finding_interval(Protection(10, 2), 1, 1000, 1e5) == pytest.approx(best, abs=1e-3)


def test_extremes():
    assert rates_with_tests(Protection(1e-12, 100, 1), 1e15).unavailability == pytest.approx(1)
    assert rates_with_tests(Protection(1e15), 1e-12).unavailability == pytest.approx(5e-28, rel=1e-9, abs=0)
