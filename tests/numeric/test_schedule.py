import subprocess
import sys

import numpy as np
import pytest

from rcmexpert.numeric.schedule import ScheduledInterval, next_step, scheduled_interval


@pytest.mark.parametrize(
    ("hours", "step", "label"),
    [
        (0.005, 0.005, "0.3 min"),
        (0.51, 0.5, "30 min"),
        (5.9, 5, "5 h"),
        (23.9, 23, "23 h"),
        (24, 24, "daily"),
        (167, 72, "3 days"),
        (168, 168, "weekly"),
        (729, 504, "3 weeks"),
        (1007.99, 730, "monthly"),
        (1008, 1008, "6 weeks"),
        (8759, 6570, "9 months"),
        (13139, 8760, "yearly"),
        (17519, 13140, "18 months"),
        (70000, 61320, "7 years"),
    ],
)
def test_rounds_down_to_a_step(hours, step, label):
    scheduled = scheduled_interval(hours)
    assert (scheduled.hours, scheduled.label) == (pytest.approx(step), label)


@pytest.mark.parametrize("year", [8760, 8640, 5376, 2000, 333.3])
@pytest.mark.parametrize(
    ("days", "label"), [(3, "3 days"), (42, "6 weeks"), (365 / 4, "3 months"), (730, "2 years")]
)
def test_float_noise_loses_no_step(year, days, label):
    assert scheduled_interval(days * year / 365 * (1 - 1e-15), year).label == label


def test_is_never_longer_and_never_under_two_fifths():
    rng = np.random.default_rng(1)
    for hours, year in (10 ** rng.uniform([-12, 0], [15, 3.94], (3000, 2))).tolist():
        scheduled = scheduled_interval(hours, year)
        assert 0.4 * hours < scheduled.hours <= hours * (1 + 1e-11)
        assert scheduled_interval(scheduled.hours, year) == scheduled


@pytest.mark.parametrize("year", [8760, 3000])
def test_no_step_lies_between_an_interval_and_the_next_step(year):
    for hours in np.geomspace(0.1, 1e5, 300):
        step = next_step(hours, year)
        assert step > hours
        assert scheduled_interval(step, year).hours == pytest.approx(step)
        assert scheduled_interval(step * 0.9999, year).hours <= hours
    assert [next_step(hours, year, [250, 500]) for hours in (100, 250, 600)] == [250, 500, None]


def test_a_study_sets_its_own_steps():
    steps = [4380, 250, 500]
    assert scheduled_interval(999, steps=steps) == ScheduledInterval(500, "500 h")
    assert scheduled_interval(1e6, steps=steps) == ScheduledInterval(4380, "6 months")
    assert scheduled_interval(200, steps=steps) == ScheduledInterval(168, "weekly")


def test_the_light_modules_load_without_numpy():
    code = (
        "import sys; from rcmexpert.numeric import on_condition, schedule, weights;"
        "sys.exit('numpy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
