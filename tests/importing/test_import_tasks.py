"""`import tasks` and `confirm`: the shapes that plants keep their lists in, and what is proposed."""

from pathlib import Path

import pytest

import rcmexpert
from rcmexpert.files.bundled import EXAMPLES

HEAD = "PM No,Equipment,Task,Frequency\n"
STUDY = """\
items:
  pump:
    name: Feed pump
    tag: P-101
    modes:
      1A1: {cause: Bearing wears}
      1A2: {cause: Mechanical seal leaks}
      1A3: {cause: Drive belt snaps}
  fan:
    modes:
      1A1: {cause: Bearing wears}
"""


@pytest.fixture
def study(cli):
    Path("study.yaml").write_text(STUDY, "utf-8")


@pytest.fixture
def listed(written):
    return lambda *keys: [tuple(map(task.get, keys)) for task in written()["current_tasks"].values()]


def test_equipment_as_headings_with_bare_days_and_a_sheet_for_each_book(bring, workbook, listed, found):
    header = ["No", "Task", "FREQ", "Trade"]
    book = workbook(
        {
            "Book 1": [
                ["Maintenance schedule"],
                header,
                ["FEED PUMP"],
                [1, "Grease the bearings", 30, "M"],
                [2, "Megger the motor", 365, "E"],
                ["", "Air compressor"],
                [1, "Drain the receiver", 1, "O"],
                [2, "Ask the maker"],
            ],
            "Stores": [["Part", "Price"], ["Seal", 300]],
            "Book 2": [header, ["", "Equipment: Crane"], [1, "Inspect the rope", 90, "M"]],
        },
        merged=[("A3:D3", "FEED PUMP")],
    )
    report = bring("tasks", book)
    assert listed("item", "text", "interval", "done_by") == [
        ("feed-pump", "Grease the bearings", "30 days", "M"),
        ("feed-pump", "Megger the motor", "365 days", "E"),
        ("air-compressor", "Drain the receiver", "1 day", "O"),
        ("air-compressor", "Ask the maker", None, None),
        ("crane", "Inspect the rope", "90 days", "M"),
    ]
    assert {"unit-not-known", "sheet-chosen", "task-without-interval"} <= set(found(report))
    assert (report["used"], len(report["left_out"])) == (5, 3)
    assert not bring("tasks", book)["saved"]


@pytest.mark.parametrize(
    "table",
    [
        "Task,Freq\nPump,\n1. Check the oil,7\nFan,\n1. Clean the blades,30\n",
        "Equipment,Task,Freq\nPump,,\n,Check the oil,7\nFan,,\n,Clean the blades,30\n",
        "No,Task,Freq\n1,Pump,\n1.1,Check the oil,7\n2,Fan,\n2.1,Clean the blades,30\n",
        "Pump\nNo,Task,Freq\n1,Check the oil,7\nFan\nNo,Task,Freq\n1,Clean the blades,30\n",
        "Item,Description,Freq\n,Pump,\n1,Check the,7\n,oil,\n,Fan,\n2,Clean the blades,30\n",
        ",Pump room,Freq\n,Pump,\n1,Check the oil,7\n,Fan,\n1,Clean the blades,30\n",
    ],
)
def test_the_ways_to_write_a_heading(bring, listed, table):
    bring("tasks", table)
    assert listed("item", "text", "interval") == [
        ("pump", "Check the oil", "7 days"),
        ("fan", "Clean the blades", "30 days"),
    ]


def test_each_step_of_a_plan_is_a_task_and_together_they_take_its_time(study, bring, written):
    steps = ",".join(f"Instruction {n}" for n in range(1, 11))
    row = "PM7,Pump service,P-101,3,MONTHS,1.5,Grease the bearing,,Replace the seal,Check the belt"
    bring("tasks", f"PMNUM,Description,Asset Number,FREQUENCY,FREQUNIT,Hours,{steps}\n{row}\n")
    tasks = written()["current_tasks"]
    assert {id: task["proposed"] for id, task in tasks.items()} == {
        "PM7-1": {"kind": "servicing", "covers": ["pump/1A1"]},
        "PM7-3": {"kind": "discard", "covers": ["pump/1A2"]},
        "PM7-4": {"kind": "on_condition", "covers": ["pump/1A3"]},
    }
    assert {(t["item"], t["interval"], t["duration"], t["note"]) for t in tasks.values()} == {
        ("pump", "3 months", "30 min", "A step of: Pump service")
    }


def test_a_title_above_the_header_and_words_of_another_language(bring, listed):
    rows = "Bomba;Revisar fugas;Diario;10\n;Cambiar el sello;Anual;90\nHorno;Limpiar;Mensual;30\n"
    bring("tasks", f"Plan de mantenimiento 2026\n\nEquipo;Actividad;Frecuencia;Tiempo (min)\n{rows}")
    assert listed("item", "interval", "duration", "proposed") == [
        ("bomba", "1 day", "10 min", {"kind": "on_condition"}),
        ("bomba", "1 year", "1.5 h", {"kind": "discard"}),
        ("horno", "1 month", "30 min", {"kind": "servicing"}),
    ]


@pytest.mark.parametrize(
    ("cell", "interval"),
    [
        ("Q", "3 months"),
        ("6M", "6 months"),
        ("2 WK", "2 weeks"),
        ("Twice a year", "6 months"),
        ("every 500 hours", "500 h"),
        ("2000", "2000 h"),
        ("182", "182 days"),
        ("3.00E+01", "30 days"),
        ("Biweekly", None),
        ("Each shift", None),
        ("500 h or 6 months", None),
        ("10000 km", None),
        ("0", None),
    ],
)
def test_an_interval_is_read_or_kept_as_a_note(bring, listed, found, cell, interval):
    report = bring("tasks", f"{HEAD}A,Pump,Check it,{cell}\n")
    assert listed("interval", "note") == [(interval, None if interval else f"Interval in the list: {cell}")]
    assert ("task-without-interval" in found(report)) == (interval is None)


def test_a_bare_number_that_could_be_anything_is_refused(refused, bring, listed):
    assert "--unit" in refused("tasks", f"{HEAD}A,Pump,Check it,12\n")
    bring("tasks", "table.csv", "--unit", "months")
    assert listed("interval") == [("12 months",)]


def test_an_interval_in_the_items_own_unit(cli, bring, listed):
    Path("study.yaml").write_text("items:\n  truck: {usage: {km: 60000}}\n")
    bring("tasks", "Equipment,Task,Interval (km)\nTruck,Change the oil,10000\n")
    assert listed("item", "interval") == [("truck", "10000 km")]


def test_an_export_with_equipment_numbers_and_a_unit_beside_each_figure(bring, listed, written, found):
    report = bring(
        "tasks",
        "Plan no;Equipment;Equipment description;Functional location;Task;Cycle;Unit;Work;Unit for work\n"
        "7001;4711;Feed pump 1;PL-01;Check it;1;MON;30;MIN\n"
        "7002;4712;Feed pump 2;PL-01;Oil it;26;WK;1,5;H\n"
        "7003;4712;Feed pump 2;PL-01;Overhaul it;2;YR;3;DAY\n",
    )
    assert listed("item", "interval", "duration") == [
        ("4711", "1 month", "30 min"),
        ("4712", "26 weeks", "1.5 h"),
        ("4712", "2 years", None),
    ]
    assert written()["items"]["4711"] == {"name": "Feed pump 1", "tag": "4711"}
    assert "cells-not-read" in found(report)


def test_the_unit_of_a_duration_is_not_taken_for_that_of_the_interval(bring, listed):
    bring("tasks", "Task,Freq,Duration,Unit\nCheck it,30,20,min\n")
    assert listed("interval", "duration") == [("30 days", "20 min")]


def test_a_column_of_ticks_for_each_interval(bring, listed):
    rows = "Pump,,,,\nCheck it,,X,,\nOil it,x,,x,no\nPaint it,\u2713,,,\nSwap it,,,,yes,Fitter,Dirty\n"
    report = bring("tasks", f"Task,Annual,Daily,Monthly,500 h,Trade,Remarks\n{rows}")
    assert listed("item", "interval") == [("pump", each) for each in ("1 day", "1 month", "1 year", "500 h")]
    assert report["unread"] == []


def test_people_multiply_a_duration_but_not_man_hours(bring, listed):
    bring(
        "tasks",
        "Task,Interval,Duration (h),People,Man hours\nA b,Daily,2,3,\nC d,Daily,2,3,5\nE f,Daily,30m,,\n",
    )
    assert listed("duration") == [("6 h",), ("5 h",), ("30 min",)]


def test_what_is_required_is_kept_and_what_may_be_is_named(bring, listed, found):
    rows = "Test the valve,Yearly,Yes\nGrease it,Yearly,No\nInsurance inspection,Yearly,\n"
    report = bring("tasks", f"Task,Frequency,Statutory\n{rows}", "--item", "Boiler")
    assert listed("item", "required_by") == [("boiler", "the list (Statutory)"), *[("boiler", None)] * 2]
    assert "task-may-be-required" in found(report)


def test_costs_in_another_currency_are_refused(cli, refused):
    Path("study.yaml").write_text("settings: {currency: EUR}\n")
    assert "USD" in refused("tasks", "Task,Frequency,Cost (USD)\nCheck it,Daily,5\n")


@pytest.mark.parametrize(
    ("equipment", "text", "kind", "covers"),
    [
        ("P-101", "Replace the bearings", "discard", ["pump/1A1"]),
        ("Feed Pump", "Check the belt for wear and cracks", "on_condition", ["pump/1A3"]),
        ("P-101 Main feed pump", "Inspect bearings and seals", "on_condition", ["pump/1A1", "pump/1A2"]),
        ("pump", "Replace the belt if worn", "on_condition", ["pump/1A3"]),
        ("pump", "Look for leaks", "on_condition", ["pump/1A2"]),
        ("pump", "Inspect the coupling for wear", "on_condition", None),
        ("Fan", "Bearing greasing", "servicing", ["fan/1A1"]),
        ("", "Overhaul the fan bearing", "restoration", ["fan/1A1"]),
        ("", "Test the bearing", "failure_finding", None),
    ],
)
def test_what_is_proposed(study, bring, listed, equipment, text, kind, covers):
    bring("tasks", f"{HEAD}A,{equipment},{text},Monthly\n")
    assert listed("kind", "covers", "proposed") == [
        (None, None, {"kind": kind} | ({"covers": covers} if covers else {}))
    ]


@pytest.mark.parametrize(
    ("rules", "text", "kind"),
    [("lta", "Replace it", "time_directed_discard"), ("msg3", "Grease it", "lubrication")],
)
def test_a_proposed_kind_is_one_of_the_rule_sets_own(cli, bring, listed, rules, text, kind):
    Path("study.yaml").write_text(f"rules: {rules}\n")
    bring("tasks", f"{HEAD}A,Pump,{text},Monthly\n")
    assert listed("proposed") == [({"kind": kind},)]


def test_what_the_list_states_needs_no_confirming(study, bring, listed):
    bring("tasks", "Equipment,Task,Interval,Kind,Covers\npump,Do it,Daily,Scheduled discard,1A1; fan/1A1\n")
    assert listed("kind", "covers", "proposed") == [("discard", ["pump/1A1", "fan/1A1"], None)]


def test_a_proposal_counts_only_once_it_is_confirmed(study, cli, bring, listed):
    bring("tasks", f"{HEAD}A,P-101,Replace the seal,Yearly\nB,P-101,Check the belt,Weekly\n")

    def verdicts():
        return {task["id"]: task["verdict"] for task in cli("compare", "study.yaml", "--json").json["tasks"]}

    assert "Mechanical seal leaks" in cli("confirm", "study.yaml").out
    assert verdicts() == {"A": "unlinked", "B": "unlinked"}
    cli("confirm", "study.yaml", "a")
    assert verdicts() == {"A": "open", "B": "unlinked"}
    cli("confirm", "study.yaml", "B", "--kind", "servicing", "--covers", "1A1", "--covers", "fan/1A1")
    assert not bring("tasks", "table.csv")["saved"]
    cli("confirm", "study.yaml", "A", "--covers", "none")
    assert listed("kind", "covers", "proposed") == [
        ("discard", None, None),
        ("servicing", ["pump/1A1", "fan/1A1"], None),
    ]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["C"], "no present task 'C'"),
        (["A", "--kind", "redesign"], "not a kind of recurring task"),
        (["A", "--covers", "9Z9"], "9Z9"),
        (["--kind", "discard"], "name the task"),
        (["A", "--all"], "not both"),
        (["A", "B"], "nothing is proposed for B"),
    ],
)
def test_a_bad_confirmation_changes_nothing(study, cli, bring, arguments, message):
    bring("tasks", f"{HEAD}A,P-101,Replace the seal,Yearly\nB,P-101,Ask the maker,Weekly\n")
    before = Path("study.yaml").read_bytes()
    assert message in cli("confirm", "study.yaml", *arguments, status=2).err
    assert Path("study.yaml").read_bytes() == before


def test_a_newer_list_is_matched_by_its_wording_and_replaces_only_if_asked(study, bring, listed, found):
    head = "No,Equipment,Task,Frequency\n"
    bring(
        "tasks", f"{head}1,pump,Check the belt,Weekly\n2,pump,Replace the seal,Yearly\n3,pump,Paint,Yearly\n"
    )
    report = bring("tasks", f"{head}1,pump,Replace the seal,12 months\n2,pump,Check the belt,Daily\n")
    assert [(each["action"], each["ref"], each["new"]) for each in report["changes"]] == [
        ("kept", "pump-1", "1 day")
    ]
    assert "tasks-not-listed" in found(report)
    bring("tasks", "table.csv", "--replace")
    assert listed("interval") == [("1 day",), ("1 year",), ("1 year",)]


def test_one_number_on_several_rows_and_a_number_that_is_taken(study, bring, written, found):
    bring(
        "tasks",
        f"{HEAD}A,pump,Check it,Daily\nA,fan,Check it,Daily\nA,fan,Check it,Daily\nB,fan,Oil it,Daily\n",
    )
    assert not bring("tasks", "table.csv")["saved"]
    assert "id-changed" in found(bring("tasks", f"{HEAD}B,pump,Paint it,Yearly\n"))
    items = {id: task["item"] for id, task in written()["current_tasks"].items()}
    assert items == {"A-1": "pump", "A-2": "fan", "B": "fan", "B-1": "pump"}


def test_a_row_for_each_unit_of_an_item_is_one_task(cli, bring, listed, found):
    Path("study.yaml").write_text("items:\n  pump: {quantity: 2, tag: [P-1, P-2]}\n")
    assert "task-on-some-units" not in found(
        bring("tasks", f"{HEAD}A,P-1,Oil it,Daily\nB,P-2,Oil it,Daily\n")
    )
    assert listed("item", "text") == [("pump", "Oil it")]
    assert "task-on-some-units" in found(bring("tasks", f"{HEAD}C,P-1,Paint it,Yearly\n"))


def test_the_same_name_with_another_tag_is_another_machine(study, bring, listed, found):
    report = bring(
        "tasks", "Tag,Equipment,Task,Interval\nP-101,Feed pump,A b,Daily\nP-102,Feed pump,A b,Daily\n"
    )
    assert listed("item") == [("pump",), ("p-102",)]
    assert "item-not-known" in found(report)


def test_a_table_with_no_tasks_is_refused(refused):
    assert "--column text=HEADER" in refused("tasks", "Part,Price\nSeal,5\n")


def test_the_examples_tables_give_the_bundled_study(cli):
    cli("new", "plant.yaml", "--example", "cooling-plant", "--bare")
    assert not rcmexpert.load_study(Path("plant.yaml")).model.current_tasks
    cli("import", "history", "cooling-plant-history.csv", "plant.yaml")
    cli("import", "tasks", "cooling-plant-tasks.csv", "plant.yaml")
    cli("confirm", "plant.yaml", "PM-118", "--kind", "restoration")
    cli("confirm", "plant.yaml", "--all")
    ours, bundled = (
        cli("compare", path, "--json").json for path in ("plant.yaml", EXAMPLES / "cooling-plant.yaml")
    )
    assert ours["totals"] == pytest.approx(bundled["totals"])
    assert [task["why"] for task in ours["tasks"]] == [task["why"] for task in bundled["tasks"]]


def test_an_example_never_replaces_a_file_of_the_users(cli):
    Path("cooling-plant-tasks.csv").write_text("mine")
    assert "left as it is" in cli("new", "plant.yaml", "--example", "cooling-plant", status=2).err
    assert [(path.name, path.read_text()) for path in Path().iterdir()] == [
        ("cooling-plant-tasks.csv", "mine")
    ]
