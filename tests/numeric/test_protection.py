"""The long-run figures of protective devices, against a plain simulation of their events."""

import math
import random

import numpy as np
import pytest

from rcmexpert.numeric.failure_finding import Protection
from rcmexpert.numeric.life import Weibull
from rcmexpert.numeric.protection import failed_when_needed, rates_with_renewal, rates_with_tests


def simulate_tests(protection, interval, demand_rate, until):
    """Return the share of time out of action, and the failures of devices in a unit of time."""
    rng, rate, common = random.Random(1), 1 / protection.mean_life, protection.common_cause
    now = down = 0.0
    failures, hidden, repairs, next_test = 0, 0, [], interval
    while now < until:
        working = protection.devices - hidden - len(repairs)
        rates = {"one": working * (1 - common) * rate, "all": common * rate, "demand": demand_rate}
        times = {event: now + rng.expovariate(each) for event, each in rates.items() if each}
        times |= {"test": next_test, "repaired": min(repairs, default=math.inf)}
        event = min(times, key=times.get)
        down += (times[event] - now) * (working < protection.needed)
        now = times[event]
        failed = {"one": 1, "all": working}.get(event, 0)
        hidden, failures = hidden + failed, failures + failed
        if event == "repaired":
            repairs.remove(now)
        if event == "test" or (event == "demand" and working < protection.needed):
            repairs += [now + rng.expovariate(1) * protection.repair_time for _ in range(hidden)]
            hidden = 0
        next_test += interval if event == "test" else 0
    return down / now, failures / now


@pytest.mark.parametrize(
    ("protection", "interval", "demand_rate"),
    [
        (Protection(10, repair_time=0.3), 4, 0.5),
        (Protection(10, repair_time=3), 2, 0),
        (Protection(10, 2, 1, 0.2, 1), 5, 0.2),
        (Protection(10, 3, 2), math.inf, 0.3),
        (Protection(100, 14, 13, 0, 0.1), 9, 0.1),
    ],
)
def test_tested_devices(protection, interval, demand_rate):
    expected = simulate_tests(protection, interval, demand_rate, 3e5)
    assert rates_with_tests(protection, interval, demand_rate)[:2] == pytest.approx(expected, rel=0.03)


@pytest.mark.parametrize(("devices", "needed", "demand_rate"), [(1, 1, 0), (1, 1, 0.5), (3, 2, 0.5)])
def test_renewed_devices(devices, needed, demand_rate):
    rng, limit, repair = random.Random(1), 8, 0.4
    time = down = 0.0
    for _ in range(30_000):
        lost = sorted(rng.weibullvariate(10, 2.5) for _ in range(devices))[devices - needed]
        end = min(limit, lost + rng.expovariate(demand_rate) if demand_rate else limit)
        down += (end - lost + repair) * (lost < limit)
        time += end + repair * (lost < limit)
    rates = rates_with_renewal(
        Protection(1, devices, needed, 0, repair), Weibull(2.5, 10), limit, demand_rate
    )
    assert rates.unavailability == pytest.approx(down / time, rel=0.02)


@pytest.mark.parametrize(("devices", "needed", "common"), [(1, 1, 0), (2, 2, 0), (3, 2, 0.2), (4, 1, 0.05)])
def test_the_number_of_untested_devices_that_a_demand_finds_failed(devices, needed, common):
    chance, count = np.random.default_rng(devices), 100_000
    lives = chance.exponential(1 / (1 - common), (count, devices))
    if common:
        lives = np.minimum(lives, chance.exponential(1 / common, (count, 1)))
    found_at = np.sort(lives, axis=1)[:, devices - needed] + chance.exponential(1 / 2, count)
    found = (lives < found_at[:, None]).sum(axis=1)
    chances, time = failed_when_needed(Protection(1.0, devices, needed, common), 2.0)
    assert chances == pytest.approx({n: np.mean(found == n) for n in np.unique(found).tolist()}, abs=0.006)
    assert time == pytest.approx(found_at.mean(), rel=0.01)


def test_numbers_that_a_demand_hardly_ever_finds_do_not_set_the_stock():
    """Thirty devices are all needed, and a demand comes ten times as often as any of them fails."""
    chances, _ = failed_when_needed(Protection(30.0, 30, 30), 10.0)
    assert max(chances) == 3
    assert sum(chances.values()) == pytest.approx(1)


def test_untested_devices_with_long_lives_in_hours():
    """After the second of two has failed, at 1.5 mean lives, the protection waits for a demand."""
    rates = rates_with_tests(Protection(4e5, 2, 1), math.inf, 1 / 1e5)
    assert rates.unavailability == pytest.approx(1e5 / (1.5 * 4e5 + 1e5), rel=1e-4)


def test_the_failures_of_devices_that_are_renewed_together():
    rates = rates_with_renewal(Protection(1.0, 3, 2), Weibull(2, 1000), 500)
    assert rates.failures == pytest.approx(3 * (1 - math.exp(-0.25)) / 500)


def test_with_constant_tests_only_the_repairs_count():
    rates = rates_with_tests(Protection(1.0, 1, 1, 0, 0.5), 1e-4, 0.0)
    assert rates.unavailability == pytest.approx(0.5 / 1.5, rel=1e-3)
