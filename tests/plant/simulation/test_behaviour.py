"""What stops the plant, what is priced, and what the result owns up to."""

import pytest
from pytest import approx

from rcmexpert.core.errors import InputError
from rcmexpert.plant.simulation.runner import Watcher
from rcmexpert.plant.simulation.simulate import SimulationOptions, simulate

UNIT = {"life": 1000, "repair": 50}
WEARING = {"life": {"shape": 3, "scale": 9000}, "repair": 8, "failure_cost": 5000, "task_cost": 200}


def found(simulation):
    return {(finding.id, finding.ref) for finding in simulation.findings}


@pytest.mark.parametrize("consequence", ["non_operational", "hidden"])
def test_such_a_failure_does_not_stop_the_plant_by_itself(outcome, answers, consequence):
    result = outcome({"a": [UNIT | {"answers": answers(consequence, None), "demand_interval": 500}]})
    assert result.availability == (1, 1, 1)
    assert result.modes[0].failures.value > 5


def test_but_in_a_redundant_block_it_takes_its_unit_down_at_the_sites_cost(outcome, answers, agrees):
    mode = UNIT | {"answers": answers("non_operational", None), "failure_cost": 0, "downtime_cost": 0}
    system, settings = {"parallel": ["a", "b"]}, {"downtime_cost": 100}
    result = outcome({"a": [mode], "b": [mode]}, system=system, settings=settings)
    assert agrees(result.availability, 1 - (50 / 1050) ** 2)
    assert result.cost.value == approx(100 * result.lost.total)


def test_a_standby_that_failed_unnoticed_is_found_when_it_is_called(outcome, answers, agrees):
    """Between tests it is failed for half their interval over its life, less what the calls reveal."""
    dormant = {
        "life": 40_000,
        "repair": 0.01,
        "answers": answers("hidden", "failure_finding"),
        "interval": 800,
    }
    items = {"duty": {"life": 20_000, "repair": 1}, "spare": [dormant]}
    result = outcome(items, 4000, 100, system={"standby": ["duty", "spare"]})
    calls_missed = 8760 / 20_000 * 800 / 2 / 40_000
    assert agrees(result.modes[0].multiple_failures, calls_missed, 0.03)
    assert agrees(result.stops, calls_missed, 0.03)


def test_planned_work_waits_until_the_partner_can_cover(outcome, answers):
    overhaul = {"answers": answers("operational", "restoration"), "interval": 1000, "task_duration": 100}
    unit = [{"life": {"shape": 5, "scale": 10**6}, "repair": 1} | overhaul]
    assert outcome({"a": unit, "b": unit}, starts_new=True, system={"parallel": ["a", "b"]}).lost.total == 0
    assert outcome({"a": unit}).lost.planned == approx(8760 * 100 / 1100, rel=0.002)


def test_a_task_that_needs_a_stop_takes_its_hours_on_its_dates(outcome, answers):
    check = {"answers": answers("operational", "on_condition"), "pf_interval": 2000, "interval": 876}
    mode = check | {"life": 10**9, "repair": 5, "task_duration": 3}
    assert outcome({"a": [mode | {"needs_stop": "yes"}]}).lost.planned == approx(30, rel=0.002)
    running = outcome({"a": [mode]}, settings={"crews": 1})
    assert running.lost.planned < 0.01
    assert running.crews[0].hours == approx(30, rel=0.002)


def test_planned_work_in_idle_time_costs_the_same_and_loses_no_hours(outcome, answers, agrees):
    check = {
        "answers": answers("operational", "on_condition"),
        "pf_interval": 900,
        "planned_repair_cost": 900,
    }
    renewal = {
        "answers": answers("operational", "discard"),
        "interval": 3000,
        "task_duration": 2,
        "task_cost": None,
    }
    items, rates = {"a": [WEARING | check, WEARING | renewal]}, {"labour_rate": 50, "downtime_cost": 100}
    usual, idle = (
        outcome(items, settings=rates | {"planned_work_in_idle_time": each}) for each in ("no", "yes")
    )
    assert idle.lost.planned == 0 < usual.lost.planned
    assert agrees(idle.cost, usual.cost.value, 0.003)


@pytest.mark.parametrize(("lead_time", "is_in_time"), [(300, True), (1500, False)])
def test_a_part_is_ordered_when_the_fault_is_found(outcome, answers, lead_time, is_in_time):
    mode = {"life": {"shape": 8, "scale": 9000}, "repair": 6, "planned_repair_time": 2, "part": "seal"}
    mode |= {"answers": answers("operational", "on_condition"), "pf_interval": 1000, "interval": 500}
    today = {"PM": {"kind": "on_condition", "interval": 500, "covers": ["a/1A1"]}}
    part = {"lead_time": lead_time, "reorder_point": -1}
    result = outcome({"a": [mode]}, policy="current", parts={"seal": part}, current_tasks=today)
    (seal,), (mode,) = result.parts, result.modes
    assert seal.fill_rate.value == is_in_time
    assert mode.lost.planned == approx(2 * mode.planned_repairs, rel=0.01)
    assert mode.lost.for_parts == approx(750 * mode.failures.value, rel=0.02)  # 500 to 1,000 h of notice
    assert bool(mode.failures.value) != is_in_time


def test_units_age_while_the_plant_stands_only_if_the_study_says_so(outcome, agrees):
    items = {name: {"life": 100, "repair": 50} for name in "ab"}
    assert agrees(outcome(items, 50).availability, 1 / 2)
    assert agrees(outcome(items, 50, settings={"wear_when_stopped": "yes"}).availability, 4 / 9)


def test_a_mode_without_a_life_or_a_repair_time_is_named_and_left_out(plant, played):
    result = played(plant({"a": [UNIT, {"life": 500}, {"repair": 5}, UNIT]}), 5)
    assert result.share_simulated == 0.5
    assert {("not-simulated", "a/1A2"), ("not-simulated", "a/1A3")} <= found(result)
    assert [mode.ref for mode in result.outcomes[0].modes] == ["a/1A1", "a/1A4"]


def test_a_missing_cost_blanks_only_the_cost(plant, played, answers):
    result = played(plant({"a": [WEARING | {"answers": answers("operational", "discard")}, UNIT]}), 20)
    assert result.outcomes[0].cost is None
    assert 0.9 < result.outcomes[0].availability.value < 1
    assert {("simulated-cost-missing", "a/1A2"), ("task-takes-no-time", "a/1A1")} <= found(result)


def test_hours_that_have_no_price_are_named(plant, played):
    part = {"lead_time": 200, "reorder_point": -1}
    analysis = plant({"a": UNIT | {"failure_cost": 9, "part": "seal"}}, parts={"seal": part})
    assert ("lost-hours-unpriced", "") in found(played(analysis, 20, policy="current"))


def test_a_cost_that_cannot_hold_its_own_downtime_is_named(plant, played):
    def is_named(cost):
        analysis = plant({"a": UNIT | {"failure_cost": cost}}, settings={"downtime_cost": 100})
        return ("cost-below-downtime", "a") in found(played(analysis, 2))

    assert is_named(4000)
    assert not is_named(5000)


def test_an_event_that_no_run_had_gets_an_upper_bound(outcome):
    result = outcome({"a": {"life": 10**12, "repair": 10, "failure_cost": 500}}, 100, 10)
    assert result.stops == approx((0, 0, 3.689 / 1000), rel=1e-3)
    assert result.availability.low < 1
    assert result.cost.high == approx(500 * 3.689 / 1000, rel=1e-3)


def test_harm_is_never_priced(outcome, answers):
    valve = {"life": 20_000, "repair": 1, "failure_cost": 0, "task_cost": 0, "interval": 4000}
    valve |= {
        "answers": answers("hidden", "failure_finding"),
        "demand_interval": 5000,
        "multiple_failure_cost": 10**6,
    }
    assert outcome({"a": [valve | {"multiple_failure": "safety"}]}).cost.value == 0
    assert outcome({"a": [valve | {"multiple_failure": "economic"}]}).cost.value > 10**5


def test_repair_on_failure_gets_the_stock_that_it_would_need(plant, played, answers):
    mode = WEARING | {"answers": answers("operational", "on_condition"), "pf_interval": 4000, "part": "seal"}
    analysis = plant({"a": [mode]}, parts={"seal": {"lead_time": 500}})
    decided, on_failure = played(analysis, 50, policy=None).outcomes
    assert decided.parts[0].stock.hold == 0 < on_failure.parts[0].stock.hold
    assert on_failure.parts[0].fill_rate.value >= 0.95


def test_the_policies_meet_the_same_luck(plant, played, answers):
    items = {"a": [WEARING | {"answers": answers("operational", "discard")}], "b": UNIT}
    decided, on_failure = played(
        plant(items, settings={"wear_when_stopped": "yes"}), 20, policy=None
    ).outcomes
    assert decided.modes[1].failures == on_failure.modes[1].failures


def test_the_result_is_the_same_on_any_number_of_threads(plant, played, monkeypatch):
    analysis, results = plant({"a": {"life": 20, "repair": 1, "quantity": 9}}), []
    for threads in (1, 3):
        monkeypatch.setattr(
            "rcmexpert.plant.simulation.kernel.entry.usable_cores", lambda count=threads: count
        )
        results.append(played(analysis, 23, 10).outcomes)
    assert results[0] == results[1] != played(analysis, 23, 10, seed=2).outcomes


def test_it_stops_by_itself_once_the_bounds_are_tight(plant):
    result = simulate(plant({"a": UNIT}), SimulationOptions())
    value, low, high = result.outcomes[0].availability
    assert result.ending == "tight"
    assert high - low < 0.021 * (1 - value)


def test_an_interruption_gives_the_result_so_far(plant, played):
    class Impatient(Watcher):
        def advanced(self, runs, share_done):
            raise KeyboardInterrupt

    analysis = plant({"a": UNIT})
    result = simulate(analysis, SimulationOptions(runs=10**6, policy="decided"), Impatient())
    assert result.ending == "interrupted"
    assert result.outcomes == played(analysis, result.runs, 10).outcomes


@pytest.mark.parametrize(
    ("item", "message"),
    [(UNIT | {"quantity": 10**8}, "units to simulate"), ({"life": 1e-6, "repair": 1e-6}, "billion events")],
)
def test_a_size_that_cannot_finish_is_refused(plant, played, item, message):
    with pytest.raises(InputError, match=message):
        played(plant({"a": item}))


def test_checks_that_cannot_miss_are_a_warning_where_harm_is_at_stake(plant, played, answers):
    check = WEARING | {"answers": answers("safety", "on_condition"), "pf_interval": 900, "interval": 300}
    findings = played(plant({"a": [check, check | {"detection": 0.9}]}), 2).findings
    assert [(each.ref, each.level) for each in findings if each.id == "checks-never-miss"] == [
        ("a/1A1", "warning")
    ]
