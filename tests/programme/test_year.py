"""Start dates, checked by counting each date again on a plain calendar."""

import itertools
import random
from collections import Counter
from datetime import date, timedelta

import numpy as np
import pytest

from rcmexpert.numeric.levelling import Choices, level

START = date(2027, 1, 4)
MONTHS = {
    "monthly": 1,
    "2 months": 2,
    "3 months": 3,
    "4 months": 4,
    "6 months": 6,
    "yearly": 12,
    "2 years": 24,
}
DAYS = {"weekly": 7, "2 weeks": 14, "3 weeks": 21, "6 weeks": 42, "1000 h": 41}


@pytest.fixture
def task(answers):
    def of(interval, duration=4, kind="on_condition", consequence="operational", **more):
        written = {"monthly": "1 month", "yearly": "1 year", "weekly": "1 week"}.get(interval, interval)
        inputs = {"interval": written, "task_duration": duration, "done_by": "Fitter"}
        return {"answers": answers(consequence, kind)} | inputs | more

    return of


@pytest.fixture
def planned(cli, write_study):
    def plan(*modes, item=None, **settings):
        study = write_study(*modes, item=item, settings={"plan_start": str(START)} | settings)
        return cli("plan", study, "--json").json

    return plan


def due(interval, first):
    first = date.fromisoformat(first)
    if interval in DAYS:
        days = [first + timedelta(DAYS[interval] * n) for n in range(53)]
    else:
        months = [first.month - 1 + MONTHS[interval] * n for n in range(13)]
        days = [first.replace(year=first.year + month // 12, month=month % 12 + 1) for month in months]
    return [day for day in days if day < START + timedelta(weeks=52)]


def tasks_of(plan):
    return {each["ref"]: package | each for package in plan["packages"] for each in package["tasks"]}


def weekly_hours(plan, trade):
    weeks = Counter()
    for each in tasks_of(plan).values():
        for first in each["start_dates"] * (each["done_by"] == trade):
            for day in due(each["interval"], first):
                weeks[(day - START).days // 7] += each["duration_hours"]
    return [weeks[week] for week in range(52)]


def test_equal_tasks_fill_the_weeks_evenly(planned, task):
    plan = planned(*[task("yearly", 8)] * 52, *[task("2 weeks", 3)] * 4)
    assert weekly_hours(plan, "Fitter") == [14] * 52


@pytest.mark.parametrize("seed", range(6))
def test_the_chart_is_what_the_dates_give_and_no_task_starts_late(planned, task, seed):
    chance = random.Random(seed)
    modes = [
        task(
            chance.choice([*MONTHS, *DAYS]),
            chance.randint(1, 8),
            chance.choice(["on_condition"] * 5 + ["discard"] * (seed % 2)),
            done_by=chance.choice(["Fitter", "Electrician"]),
        )
        for _ in range(60)
    ]
    plan = planned(*modes, machines=chance.choice([1, 3]))
    for trade in plan["first_year"]["trades"]:
        weeks = weekly_hours(plan, trade["done_by"])
        assert trade["weekly_hours"] == pytest.approx(weeks)
        assert seed % 2 or max(weeks) < 1.2 * np.mean(weeks) + 4
    for each in tasks_of(plan).values():
        for first in map(date.fromisoformat, each["start_dates"]):
            assert 0 <= (first - START).days < min(each["scheduled_hours"] / 24, 364)


def test_small_cases_come_close_to_the_best_of_all_choices():
    chance, ratios = random.Random(1), []
    for _ in range(30):
        periods = chance.choices([2, 3, 4, 6], k=5)
        times = [
            np.array([np.arange(12) % period == at for at in range(period)], float) for period in periods
        ]
        hours = [chance.randint(1, 9) for _ in periods]
        load = np.zeros(12)
        level([(Choices.of(each), size) for each, size in zip(times, hours, strict=True)], load)
        best = min((np.dot(hours, rows) ** 2).sum() for rows in itertools.product(*times))
        ratios.append((load**2).sum() / best)
    assert max(ratios) < 1.05
    assert np.median(ratios) == pytest.approx(1)


def test_stop_work_shares_the_stops_whatever_its_trade(planned, task):
    plan = planned(
        task("3 months", kind="discard"),
        task("6 months", kind="restoration", done_by="Electrician"),
        task("yearly", needs_stop="yes"),
        task("yearly", kind="discard", done_by="Rigger"),
        task("yearly", kind="discard", needs_stop="no"),
        machines=2,
    )
    tasks, stops = tasks_of(plan), plan["first_year"]["stops"]
    assert [tasks[f"pump/1A{n}"]["needs_stop"] for n in range(1, 6)] == [True] * 4 + [False]
    assert len(stops) == len({stop["date"] for stop in stops}) == 8
    for machine in (0, 1):
        days = [set(due(each["interval"], each["start_dates"][machine])) for each in tasks.values()]
        assert {str(day) for day in days[0]} == {s["date"] for s in stops if s["machines"] == [machine + 1]}
        assert sum(each <= days[0] for each in days) == 4
    assert tasks["pump/1A3"]["start_dates"] == tasks["pump/1A4"]["start_dates"]
    assert sum(stop["hours"] for stop in stops) == sum(
        4 * len(due(each["interval"], first))
        for each in tasks.values()
        if each["needs_stop"]
        for first in each["start_dates"]
    )


def test_a_task_against_harm_gets_the_earlier_of_two_equal_dates(planned, task):
    tasks = tasks_of(planned(task("yearly"), task("yearly"), task("yearly", consequence="safety")))
    assert tasks["pump/1A3"]["start_date"] == str(START) < tasks["pump/1A1"]["start_date"]


def test_a_short_round_is_not_split(planned, task):
    plan = planned(*[task("monthly", "10 min")] * 6, *[task("2 months", 1)] * 3)
    assert [len({each["start_date"] for each in package["tasks"]}) for package in plan["packages"]] == [1, 3]


def test_frequent_work_and_work_with_no_duration(planned, task):
    plan = planned(task("12 h", 0.5), task("monthly", None), task("monthly", None))
    assert plan["first_year"]["trades"][0]["weekly_hours"] == pytest.approx([7] * 52)
    assert len({each["start_date"] for each in tasks_of(plan).values() if not each["duration_hours"]}) == 2


def test_without_a_start_the_plan_begins_next_monday_and_says_so(cli, write_study, task):
    study = write_study(task("monthly"), task("yearly", kind="discard"))
    start = date.fromisoformat(cli("plan", study, "--json").json["first_year"]["start"])
    assert start.weekday() == 0 < (start - date.today()).days <= 7
    text = " ".join(cli("plan", study).out.split())
    assert "next Monday" in text
    assert "bring forward any task that would be overdue" in text
    assert "Work that needs the machine stopped" in text


CHECK = {"life": "5 years", "failure_cost": 20_000, "planned_repair_cost": 5000, "pf_interval": "1 year"}


def test_a_cheap_task_is_offered_the_next_round_at_its_true_cost(planned, task):
    modes = [task("3 months", task_cost=500, **CHECK), task("4 months", 1, task_cost=30, **CHECK)]
    before = planned(*modes, item={"quantity": 2})
    (move,) = before["rounds_to_join"]
    assert (move["refs"], move["round"]) == (["pump/1A2"], "3 months")
    assert move["extra_hours_per_year"] == pytest.approx(2)
    after = planned(modes[0], modes[1] | {"interval": "3 months"}, item={"quantity": 2})
    assert move["extra_cost_per_year"] == pytest.approx(60)
    assert after["totals"]["with_task"] - before["totals"]["with_task"] == pytest.approx(60)


@pytest.mark.parametrize(
    "other",
    [
        {"task_cost": 3000},
        {"done_by": "Electrician"},
        {"needs_stop": "yes"},
        {"multiple_failure": "safety"},  # an error, since the answers deny harm
    ],
)
def test_no_round_is_suggested_where_it_is_dear_or_does_not_fit(planned, task, other):
    second = task("4 months", task_cost=30, **CHECK) | other
    assert planned(task("3 months"), second)["rounds_to_join"] == []


def test_no_round_is_suggested_that_would_bring_more_failures(planned, task):
    def suggested(shape):
        life = {"shape": shape, "scale": "2 years"}
        second = task("4 months", kind="discard", life=life, task_cost=1, failure_cost=900)
        return planned(task("3 months", kind="discard"), second)["rounds_to_join"]

    assert suggested(2)
    assert not suggested(0.9)


def test_with_no_costs_the_hours_decide(planned, task):
    assert planned(task("3 months"), task("4 months", 2))["rounds_to_join"][0]["extra_cost_per_year"] is None
    assert not planned(task("3 months"), task("4 months", 3))["rounds_to_join"]
    assert not planned(task("3 months"), task("yearly", 0.1))["rounds_to_join"]


def test_the_page_has_a_job_sheet_for_each_package(cli, write_study, task, tmp_path):
    study = write_study(
        task("monthly", kind="discard", task="Change the <b>filter</b>", part={"filter": 2}),
        task("monthly", 0.25, task="Listen", warning_signs="A rumble", pf_interval=1000),
        task("weekly", done_by="Operator"),
        item={"tag": "P-101", "quantity": 3},
        parts={"filter": {"name": "Oil filter"}},
        team={"AB": "Facilitator"},
    )
    cli("export", study, "page.html")
    _, weekly, monthly = (tmp_path / "page.html").read_text("utf-8").split('<article class="job-sheet"')
    assert "Job sheet: Weekly, Operator" in weekly
    assert "Stop the machine" not in weekly
    assert monthly.index("Listen") < monthly.index("Change the &lt;b&gt;filter") < monthly.index("Stop the")
    for text in (
        "P-101",
        "6 x Oil filter",
        "A rumble",
        "15 min",
        "12.8 h of work",
    ):
        assert text in monthly
    assert monthly.count("Not approved.") == 2


def test_the_plan_and_the_list_of_tasks_give_an_interval_of_use(cli, write_study, task, tmp_path):
    shared = task("15000 km", shared_task="Service")
    study = write_study(shared, shared, item={"usage": {"km": 60_000}}, settings={"plan_start": str(START)})
    assert "At the latest every 15,000 km." in cli("plan", study).out
    cli("export", study, "tasks.csv")
    lines = (tmp_path / "tasks.csv").read_text("utf-8-sig").splitlines()
    assert lines[0].endswith(",package,start_date,scheduled_usage,shared_with")
    assert lines[1].endswith(f',{START},"15,000 km",pump/1A2')
