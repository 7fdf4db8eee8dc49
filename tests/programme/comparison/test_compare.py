"""`compare`: the verdicts, the unprotected modes and the totals."""

import random
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from pytest import approx

from rcmexpert.files.bundled import EXAMPLES

PLANT = EXAMPLES / "cooling-plant.yaml"
WEARS = {"distribution": "weibull", "shape": 3, "scale": 20000}


@pytest.fixture
def kinds(answers):
    """Modes by name. Each check is needed at half its P-F interval: monthly, unless it is `fast`."""
    check = {"pf_interval": "2 months", "task_duration": "1 h"}
    return {
        "checked": check | {"answers": answers("operational", "on_condition")},
        "fast": check | {"answers": answers("operational", "on_condition"), "pf_interval": "2 weeks"},
        "harmful": check | {"answers": answers("safety", "on_condition")},
        "left": {"answers": answers("operational", "no_maintenance")},
        "undecided": {"answers": {"H": "yes"}},
        "no_interval": {"answers": answers("operational", "on_condition")},
        "faulty": check | {"answers": answers("operational", "on_condition"), "interval": "3 months"},
        "redesigned": {"answers": answers("safety", "redesign") | {"S4": "no"}},
    }


@pytest.fixture
def compared(cli, write_study, kinds):
    def run(modes, *tasks, **top):
        usual = {"kind": "on_condition", "interval": "1 month", "duration": "1 h", "item": "pump"}
        usual["covers"] = [f"pump/1A{n + 1}" for n in range(len(modes))]
        present = {f"T{n}": usual | task for n, task in enumerate(tasks, 1)}
        modes = (kinds[mode] if isinstance(mode, str) else mode for mode in modes)
        return cli("compare", write_study(*modes, current_tasks=present, **top), "--json").json

    return run


def verdicts(result):
    return {task["id"]: task["verdict"] for task in result["tasks"]}


@pytest.mark.parametrize(
    ("modes", "task", "verdict", "hours"),
    [
        (["checked"], {}, "keep", 12),
        (["checked"], {"interval": "4 weeks"}, "keep", 365 / 28),
        (["checked"], {"interval": "1 week"}, "lengthen", 12),
        (["checked"], {"interval": "3 months"}, "shorten", 12),
        (["checked"], {"kind": "discard", "duration": "5 h"}, "replace", 12),
        (["left"], {}, "drop", 0),
        (["left"], {"kind": "servicing"}, "keep", 12),
        (["checked", "fast"], {}, "shorten", 365 / 7),
        (["checked", "fast"], {"interval": "1 day"}, "lengthen", 365 / 7),
        (["left", "checked"], {}, "keep", 12),
        (["left"], {"required_by": "Insurer"}, "keep", 12),
        (["checked"], {"required_by": "Insurer", "interval": "1 week"}, "keep", 365 / 7),
        (["checked"], {"required_by": "Insurer", "interval": "1 year"}, "shorten", 12),
        (["checked"], {"required_by": "Insurer", "kind": "discard"}, "keep", 24),
        (["left"], {"covers": []}, "unlinked", 12),
        (["left"], {"covers": [], "proposed": {"covers": "pump/1A1"}}, "unlinked", 12),
        (["checked"], {"kind": None, "proposed": {"kind": "discard"}}, "open", 12),
        (["left", "undecided"], {}, "open", 12),
        (["no_interval"], {}, "open", 12),
        (["faulty"], {}, "open", 12),
        (["redesigned"], {}, "open", 12),
    ],
)
def test_the_verdict_and_the_hours_that_follow(compared, modes, task, verdict, hours):
    result = compared(modes, task)
    assert verdicts(result) == {"T1": verdict}
    assert result["totals"]["hours_proposed"] == approx(hours)


def test_a_task_that_nothing_covers_is_new_and_a_second_of_the_same_kind_goes(compared):
    first = {"covers": "pump/1A1"}
    result = compared(["checked", "fast", "left"], first | {"interval": "1 week"}, first)
    assert verdicts(result) == {"T1": "drop", "T2": "keep"}
    assert [each["ref"] for each in result["added"]] == ["pump/1A2"]


def test_of_two_different_checks_against_harm_neither_is_advised_away(compared):
    result = compared(["harmful"], {"text": "Look for a weep"}, {"text": "Measure the wall"})
    assert sorted(verdicts(result).values()) == ["keep", "open"]


@pytest.mark.parametrize(
    ("mode", "tasks", "why"),
    [
        ("harmful", [{}], None),
        ("checked", [], None),
        ("harmful", [], "No present task covers it"),
        ("harmful", [{"interval": "5 weeks"}], "too seldom"),
        ("harmful", [{"kind": "servicing"}], "No present task is of the kind"),
        ("harmful", [{"covers": [], "proposed": {"covers": "pump/1A1"}}], "not confirmed: T1"),
        ("harmful", [{"interval": None}], "Nobody can tell yet"),
        ("redesigned", [{}], "until the redesign"),
    ],
)
def test_which_harmful_modes_are_unprotected(compared, mode, tasks, why):
    assert [why in gap["why"] for gap in compared([mode], *tasks)["unprotected"]] == [True] * bool(why)


def test_a_shared_task_is_needed_at_its_shortest_interval_and_counts_once(compared, kinds):
    modes = [kinds[name] | {"shared_task": "round"} for name in ("checked", "fast")]
    assert compared(modes)["totals"]["hours_proposed"] == approx(365 / 7)
    assert compared(modes, {})["totals"]["hours_proposed"] == approx(365 / 7)
    slow, fast = {"covers": "pump/1A1"}, {"covers": "pump/1A2", "interval": "1 week"}
    (alone,) = compared(modes, slow)["tasks"]
    assert (alone["verdict"], alone["interval_proposed"]) == ("shorten", 168)
    assert "one task with that for pump/1A2" in alone["why"]
    assert verdicts(compared(modes, slow, fast)) == {"T1": "keep", "T2": "keep"}


def test_hours_count_every_unit_on_its_own_clock_and_add_up_by_trade(compared):
    tasks = [
        {"interval": "500 h", "done_by": "Fitter"},
        {"covers": [], "interval": "6 months", "duration": "2 h", "done_by": "fitter"},
        {"covers": [], "done_by": "Operator"},
    ]
    result = compared(
        ["left"], *tasks, item={"quantity": 2, "hours_per_year": 2000}, settings={"machines": 3}
    )
    assert {each["trade"]: (each["hours_now"], each["hours_proposed"]) for each in result["trades"]} == {
        "Operator": approx((72, 72)),
        "Fitter": approx((48, 24)),
    }


def test_the_costs_hold_for_simulated_units(compared, answers):
    mode = {
        "answers": answers("operational", "discard"),
        "life": WEARS,
        "task_cost": 500,
        "failure_cost": 9000,
    }
    result = compared([mode], {"kind": "discard", "interval": "2 years", "cost": 500})
    lives = 20000 * np.random.default_rng(1).weibull(3, 400_000)

    def simulated(limit):
        return 8760 * np.where(lives < limit, 9000, 500).sum() / np.minimum(lives, limit).sum()

    (task,), totals = result["tasks"], result["totals"]
    assert totals["cost_now"] == approx(simulated(17520), rel=0.01)
    assert totals["cost_proposed"] == approx(simulated(task["interval_proposed"]), rel=0.01)
    assert task["saving"] == approx(totals["cost_now"] - totals["cost_proposed"])


def test_less_work_is_no_saving_until_the_failures_are_priced(compared):
    result = compared(["left"], {"kind": "discard", "cost": 500})
    assert (result["tasks"][0]["saving"], result["totals"]["cost_now"]) == (None, None)
    assert [each["ref"] for each in result["not_counted"]["cost_of_modes"]] == ["pump/1A1"]


@pytest.mark.parametrize("seed", range(25))
def test_the_advice_once_taken_protects_every_mode_and_is_not_changed_again(compared, seed):
    chance = random.Random(seed)
    modes = chance.choices(["checked", "fast", "harmful", "left"], k=4)
    tasks = [
        {
            "text": "Do it",
            "kind": chance.choice(["on_condition", "on_condition", "discard", "servicing"]),
            "interval": chance.choice([24, 168, 730, 8760]),
            "covers": [f"pump/1A{n}" for n in chance.sample(range(1, 5), chance.randrange(4))],
            "required_by": chance.choice([None, None, None, "Law"]),
        }
        for _ in range(5)
    ]
    first, taken = compared(modes, *tasks), []
    new = {each["ref"]: each for task in first["tasks"] for each in task["replaced_by"]}
    for each in first["tasks"]:
        task = tasks[int(each["id"][1:]) - 1]
        if task["required_by"] or not task["covers"]:
            assert each["interval_proposed"] <= task["interval"]
        if each["interval_proposed"]:
            taken.append(task | {"interval": each["interval_proposed"]})
    taken += [
        {"text": "Do it", "covers": each["ref"], "interval": each["scheduled_hours"]}
        for each in (*first["added"], *new.values())
    ]
    second = compared(modes, *taken)
    assert (second["unprotected"], second["added"]) == ([], [])
    assert set(verdicts(second).values()) <= {"keep", "unlinked"}
    assert second["totals"]["hours_now"] == approx(first["totals"]["hours_proposed"])


def test_the_example_leads_with_harm_and_then_the_largest_saving(cli):
    result, shown = cli("compare", PLANT, "--json").json, cli("compare", PLANT).out
    assert len(set(verdicts(result).values())) == 7
    assert sorted(result["beyond_the_plan"]) == ["PM-104", "PM-118", "PM-119", "PM-122", "PM-127"]
    savings = [task["saving"] for task in result["tasks"] if task["saving"]]
    assert savings == sorted(savings, reverse=True)
    totals = result["totals"]
    assert sum(savings) + sum(each["saving"] for each in result["added"]) == approx(
        totals["cost_now"] - totals["cost_proposed"]
    )
    assert shown.index("unprotected") < shown.index(f"{result['tasks'][0]['id']}:") < shown.index("by trade")


def test_the_exports_have_it_only_if_the_study_has_present_tasks(cli):
    cli("export", PLANT, "plant.xlsx")
    book = openpyxl.load_workbook("plant.xlsx")
    assert "PM-115" in {cell for row in book["Compare"].values for cell in row}
    assert "What changes from today" in {cell for row in book["Overview"].values for cell in row}
    cli("export", EXAMPLES / "feed-pump.yaml", "pump.xlsx")
    assert "Compare" not in openpyxl.load_workbook("pump.xlsx").sheetnames


def test_the_pages_first_section_has_the_chart_and_users_text_stays_text(cli, compared):
    compared(["left"], {"text": "<b>Look", "done_by": "<i>$a$"})
    cli("export", "study.yaml", "page.html")
    page = Path("page.html").read_text("utf-8")
    assert page.index("today and as proposed") < page.index("What is to be done")
    assert "&lt;b&gt;Look" in page and "<b>Look" not in page and "<i>$" not in page
