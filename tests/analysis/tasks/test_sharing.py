import math

import numpy as np
import pytest

from rcmexpert.programme.plan import plan_of
from rcmexpert.programme.scheduled import scheduled_tasks

WEEK = 7 * 24
RATES = {"labour_rate": 60, "downtime_cost": 500}


@pytest.fixture
def check(answers):
    def mode(pf_weeks, consequence="operational", **inputs):
        given = {"pf_interval": f"{pf_weeks} weeks", "life": 20000, "failure_cost": 9000}
        return given | {"answers": answers(consequence, "on_condition"), "planned_repair_cost": 900} | inputs

    return mode


def ids(mode):
    return {finding.id for finding in mode.findings}


def test_a_shared_task_is_counted_once_at_the_shortest_interval(analysed, check):
    described = {"task": "Measure vibration", "task_duration": "30 min", "done_by": "Fitter"}
    modes = analysed(
        check(12, shared_task="Round", **described),
        check(4, shared_task="round "),
        check(6, shared_task="round"),
        item={"quantity": 2},
        settings=RATES,
    ).modes
    (task,) = scheduled_tasks(modes)
    visits = 2 * 8760 / (2 * WEEK)
    assert [mode.scheduled_hours for mode in modes] == [2 * WEEK] * 3
    assert [mode.interval_hours for mode in modes] == [6 * WEEK, 2 * WEEK, 3 * WEEK]
    assert {(mode.task_text, mode.done_by) for mode in modes} == {("Measure vibration", "Fitter")}
    assert (task.hours_a_year, task.cost_a_year) == pytest.approx((visits / 2, visits * 30))
    plan = plan_of(modes)
    assert (plan.load.tasks, plan.load.hours_a_year) == (1, pytest.approx(visits / 2))
    assert plan.total.with_task == pytest.approx(visits * 30 + 3 * 2 * 8760 / 20000 * 900)


def test_the_risk_is_that_of_the_interval_at_which_the_task_is_done(analysed, answers, check):
    hidden = {"answers": answers("hidden", "failure_finding"), "life": 100000, "availability": 0.98}
    test, _ = analysed(hidden | {"shared_task": "a"}, check(2, shared_task="a")).modes
    exposure = WEEK / 100000
    assert test.costs.decided.unavailability == pytest.approx(1 + math.expm1(-exposure) / exposure, rel=1e-3)


def test_a_long_own_interval_is_judged_by_when_the_task_is_really_done(analysed, check):
    late = check(4, interval="10 weeks")
    alone, shared, _ = analysed(late, late | {"shared_task": "a"}, check(2, shared_task="a")).modes
    assert {"net-pf-too-short", "interval-too-long"} <= ids(alone) - ids(shared)
    assert shared.jobs[0].net_pf_hours == pytest.approx(3 * WEEK)


def test_a_mode_with_no_interval_is_not_taken_to_be_served(analysed, check):
    unknown = check(4, shared_task="a", pf_interval=None)
    first, second = analysed(check(4, shared_task="a", task_duration=1), unknown).modes
    assert second.scheduled_hours is None and "task-not-shared" in ids(second)
    assert plan_of([first, second]).load.hours_a_year == pytest.approx(8760 / (2 * WEEK))


def test_a_name_belongs_to_its_item_unless_another_is_named(analysed, check):
    def motor(name, **item):
        modes = {"1A1": check(2, shared_task=name)}
        return {"motor": {"functions": {"1": "To turn"}, "failures": {"1A": "Stops"}, "modes": modes} | item}

    def result(*arguments, **item):
        modes = analysed(check(12, shared_task="a"), items=motor(*arguments, **item)).modes
        return len(scheduled_tasks(modes)), modes[0].scheduled_hours, "task-not-shared" in ids(modes[1])

    assert result("pump/a") == (1, WEEK, False)
    assert result("a") == result("pump/b") == result("pump/a", quantity=2) == (2, 6 * WEEK, True)


def test_modes_that_disagree_get_the_longest_duration_and_a_warning(analysed, check):
    modes = analysed(*(check(4, shared_task="a", task_duration=hours) for hours in (1, 3))).modes
    assert scheduled_tasks(modes)[0].duration == 3
    assert "shared-task-differs" in ids(modes[0])


def test_only_the_whole_task_has_to_pay(analysed, check):
    def unpaid(cost):
        slight = check(4, shared_task="a", task_cost=cost, failure_cost=950)
        return ["not-worth-doing" in ids(mode) for mode in analysed(slight, check(4, shared_task="a")).modes]

    assert (unpaid(50), unpaid(500)) == ([False, False], [True, True])


def test_a_stop_adds_downtime_to_the_cost_of_a_task(analysed, check):
    modes = analysed(*(check(4, task_duration=1, needs_stop=stop) for stop in ("no", "yes")), settings=RATES)
    visits = 8760 / (2 * WEEK)
    costs = [task.cost_a_year for task in scheduled_tasks(modes.modes)]
    assert costs == pytest.approx([60 * visits, 560 * visits])


def test_a_shared_overhaul_costs_what_a_simulated_plant_pays(analysed, answers):
    lives, parts = [(3, 9000), (4, 14000)], [{"bearing": 1}, {"bearing": 1, "seal": 2}]
    overhaul = {"answers": answers("operational", "discard"), "shared_task": "a", "failure_cost": 8000}
    analysis = analysed(
        *(
            overhaul | {"life": {"shape": shape, "scale": scale}, "part": part, "task_duration": 1}
            for (shape, scale), part in zip(lives, parts, strict=True)
        ),
        settings=RATES,
        parts={"bearing": {"price": 100}, "seal": {"price": 20}},
    )
    (task,) = scheduled_tasks(analysis.modes)
    interval, random = task.scheduled.hours, np.random.default_rng(1)
    failures = sum(
        (np.cumsum(scale * random.weibull(shape, (100_000, 3)), axis=1) < interval).sum() / 100_000
        for shape, scale in lives
    )
    assert task.parts == {"bearing": 1, "seal": 2}
    assert plan_of(analysis.modes).total.with_task == pytest.approx(
        (560 + 140 + 8000 * failures) * 8760 / interval, rel=0.03
    )
    assert sum(use.discards for use in analysis.part_by_id["bearing"].usage.uses) == 1


@pytest.mark.parametrize("quantity", [1, 3])
def test_an_item_with_fewer_or_more_units_keeps_its_own_task(analysed, check, quantity):
    other = {"fan": {"quantity": quantity, "modes": {"1A1": check(12, shared_task="pump/round")}}}
    pump, fan = analysed(check(4, shared_task="round"), item={"quantity": 2}, items=other).modes
    assert (pump.scheduled_hours, fan.scheduled_hours) == (2 * WEEK, 6 * WEEK)
    assert "task-not-shared" in ids(fan)
