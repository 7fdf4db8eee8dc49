"""An approval falls due when there have been clearly more failures since than were expected."""

from datetime import date, timedelta

import pytest
from pytest import approx

BEARING = "pump/1A1"
LATER = date(2030, 1, 1)
YEARLY = [date(year, 1, 1) for year in range(2016, 2027)]


@pytest.fixture
def with_life(plant):
    def approved_with(life):
        plant.edit("        task:", f"        life: {life}\n        task:")
        plant.approve()
        return plant

    return approved_with


@pytest.fixture
def log(plant):
    def write(days):
        rows = "".join(f"Bearing,{day}\n" for day in days)
        plant.path.with_name("log.csv").write_text(f"Component,Failure date\n{rows}")

    return write


def every(days, count, after):
    return [after + timedelta(days=days * number) for number in range(1, count + 1)]


@pytest.mark.parametrize(
    ("added", "state", "expected"),
    [("900, 1100, 1000", "approved", 3), ("5", "approved", 0.005), ("50, 90, 40, 120", "due", 0.3)],
)
def test_times_added_to_the_study(with_life, added, state, expected):
    plant = with_life("{distribution: exponential, failures: [500, 1500, 1000, 700, 1300]}")
    plant.edit("1300]", f"1300, {added}]")
    status = plant.statuses()[BEARING]
    assert (status.state, status.new_failures.failures) == (state, len(added.split()))
    assert status.new_failures.expected == approx(expected)
    assert ("gained 4 failures, against 0.3 expected" in status.why) == (state == "due")


def test_a_running_unit_that_fails_counts_only_the_time_since(with_life):
    plant = with_life("{distribution: exponential, failures: [500, 1100], suspensions: [400]}")
    plant.edit("1100], suspensions: [400]", "1100, 900], suspensions: [250]")
    assert plant.statuses()[BEARING].new_failures[:2] == (1, approx(0.75))


def test_data_that_replace_an_estimate_are_all_new(with_life):
    plant = with_life("{shape: 2, scale: 1000}")
    plant.edit("{shape: 2, scale: 1000}", "{failures: [100, 200, 300]}")
    status = plant.statuses()[BEARING]
    assert (status.state, status.new_failures.expected) == ("due", approx(0.01 + 0.04 + 0.09))


@pytest.mark.parametrize(("times", "state"), [("1000, 900, 1000, 950", "approved"), ("9, 30, 8, 20", "due")])
def test_revised_data_are_judged_whole(with_life, times, state):
    plant = with_life("{distribution: exponential, failures: [500, 1500], suspensions: [900, 900, 900]}")
    plant.edit("[500, 1500], suspensions: [900, 900, 900]", f"[{times}]")
    status = plant.statuses()[BEARING]
    assert (status.state, status.new_failures.is_all_data) == (state, True)


def test_a_mode_that_gets_its_own_life_expects_only_its_share_of_the_items(plant):
    plant.edit("    done_by:", "    life: 1000\n    done_by:")
    plant.approve()
    plant.edit("        task:", "        life: {failures: [1000, 3000]}\n        task:")
    assert plant.statuses()[BEARING].new_failures.expected == approx(2)


def test_a_dated_history(with_life, log):
    log(YEARLY)
    plant = with_life("{history: log.csv, distribution: exponential}")
    assert plant.statuses(LATER)[BEARING].new_failures[:2] == (0, 0)
    log([*YEARLY, *every(365, 3, YEARLY[-1])])
    assert plant.states(LATER)[BEARING] == "approved"
    log([*YEARLY, *every(40, 5, YEARLY[-1])])
    status = plant.statuses(LATER)[BEARING]
    assert (status.state, status.new_failures.expected) == ("due", approx(199 / 365.3))
    assert "5 failures after 2026-01-01, against 0.54 expected" in status.why
    plant.approve(today=LATER)
    assert plant.states(LATER)[BEARING] == "approved"


def test_a_log_that_holds_only_the_last_years_is_judged_by_its_dates(with_life, log):
    log(YEARLY)
    plant = with_life("{history: log.csv, distribution: exponential}")
    log([*YEARLY[-2:], *every(40, 5, YEARLY[-1])])
    status = plant.statuses(LATER)[BEARING]
    assert (status.state, status.new_failures.failures) == ("due", 5)


def test_old_failures_that_are_entered_late_are_not_failures_since(with_life, log):
    log(YEARLY)
    plant = with_life("{history: log.csv, distribution: exponential}")
    log([*YEARLY, *every(20, 8, YEARLY[3])])
    assert plant.states(LATER)[BEARING] == "approved"


def test_a_history_that_is_linked_later_counts_from_the_approval(with_life, log):
    plant = with_life("1 year")
    log([*every(20, 8, date(2025, 1, 1)), date(2026, 9, 1)])
    plant.edit("life: 1 year", "life: {history: log.csv}")
    status = plant.statuses(LATER)[BEARING]
    assert (status.state, status.new_failures[:2]) == ("approved", (1, approx(182 / 365)))


def test_new_history_that_moves_the_interval_makes_it_stale(plant):
    inputs = (
        "task_cost: 100\n        failure_cost: 2000\n        life: {failures: [9000, 11000, 10000, 12000]}"
    )
    plant.edit("pf_interval: 6 weeks", inputs)
    plant.edit("O1: yes", "O1: no, O2: no, O3: yes")
    plant.approve()
    plant.edit("12000]", "12000, 10500]")
    assert plant.states()[BEARING] == "approved"
    plant.edit("10500]", "10500, 3000]")
    status = plant.statuses()[BEARING]
    assert (status.state, status.why[:26]) == ("stale", "The interval changed from ")


def test_a_site_can_set_its_own_odds(with_life):
    plant = with_life("{distribution: exponential, failures: [500, 1500]}")
    plant.edit("1500]", "1500, 5]")
    rule = (
        "{id: more-failures-than-expected, when: {excess_failure_odds: {above: 3}}, warn: Call the engineer.}"
    )
    plant.path.with_name("own.yaml").write_text(f"format: 1\nname: own\nextends: audit\nrules:\n  - {rule}\n")
    plant.edit("items:", "audit_rules: own.yaml\nitems:")
    assert plant.statuses()[BEARING].why.endswith("Call the engineer.")
