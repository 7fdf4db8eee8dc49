"""Decision worksheets that were filled in elsewhere."""

import pytest

from rcmexpert.importing.tasks import TaskKinds
from rcmexpert.logic.load import load_rules

PLAIN = "F,FF,FM,H,S,E,O,1,2,3,H4,H5,S4,Proposed task,Initial interval,Can be done by\n"
HEADERS = {
    "numbers": PLAIN,
    "first ids": PLAIN.replace("1,2,3", "H1,H2,H3"),
    "slashes": PLAIN.replace("1,2,3", "H1/S1/O1/N1,H2/S2/O2/N2,H3/S3/O3/N3"),
    "two rows": (
        "RCM II decision worksheet\n"
        'Information reference,,,Consequence evaluation,,,,"H1\nS1\nO1\nN1","H2\nS2\nO2\nN2",'
        '"H3\nS3\nO3\nN3",'
        "Default action,,,Proposed task,Initial interval,Can be done by\nF,FF,FM,H,S,E,O,,,,H4,H5,S4,,,\n"
    ),
    "four rows": (
        "System,Feed pump\n"
        "Information reference,,,Consequence evaluation,,,,H1,H2,H3,Default action,,,Proposed task,"
        "Initial interval,Can be done by\n,,,,,,,S1,S2,S3\n,,,,,,,O1,O2,O3\n"
        "F,FF,FM,H,S,E,O,N1,N2,N3,H4,H5,S4\n"
    ),
}
ROWS = """1,A,1,Y,N,N,Y,Y,,,,,,Check the bearing for noise,Weekly,Fitter
1,A,2,Y,Y,,,N,N,Y,,,,Scheduled discard: renew the hose,3 months,Fitter
1,B,1,Y,N,N,N,N,N,N,,,,No scheduled maintenance,,
2,A,1,N,,,,N,N,N,Y,,,Failure-finding: lift the valve,500 h,Operator
"""


def results(cli):
    return {mode["ref"]: mode for mode in cli("worksheet", "study.yaml", "--json").json["modes"]}


@pytest.mark.parametrize("header", HEADERS)
def test_shared_columns_follow_the_path(bring, cli, modes, header):
    report = bring("worksheet", HEADERS[header] + ROWS, name="pump.csv")
    assert report["left_out"] == []
    assert {ref: (m["consequence"], m["task"], m["interval_hours"]) for ref, m in results(cli).items()} == {
        "pump/1A1": ("operational", "on_condition", 168),
        "pump/1A2": ("safety", "discard", 2190),
        "pump/1B1": ("non_operational", "no_maintenance", None),
        "pump/2A1": ("hidden", "failure_finding", 500),
    }
    assert modes()["pump/1A2"] == {
        "answers": {"H": "yes", "S": "yes", "S1": "no", "S2": "no", "S3": "yes"},
        "task_type": "discard",
        "task": "Scheduled discard: renew the hose",
        "interval": "3 months",
        "done_by": "Fitter",
    }
    assert "task" not in modes()["pump/1B1"]
    assert bring("worksheet", "pump.csv", "--replace")["changes"] == []


def test_audit_checks_the_work(bring, cli, modes):
    rows = "1,A,1,Y,Y,N,Y,Y,N,,,,,Look at it,,\n1,A,2,Y,N,N,Y,Y,,,,,,Scheduled restoration,,\n"
    bring("worksheet", PLAIN + rows, name="pump.csv")
    assert modes()["pump/1A1"]["answers"].keys() == {"H", "S", "E", "O", "S1", "S2"}
    told = {(each["ref"], each["id"]) for each in cli("audit", "study.yaml", "--json").json["findings"]}
    assert {each for each in told if each[1] in ("answer-off-path", "task-disagrees")} == {
        ("pump/1A1", "answer-off-path"),
        ("pump/1A2", "task-disagrees"),
    }


def test_a_cell_is_never_guessed(bring, modes, found):
    report = bring("worksheet", PLAIN + "1,A,1,Y,N,,Y,Y\n1,A,2,Y,maybe\n1,A,3,Y,Y,,,,Y\n", name="pump.csv")
    assert [list(mode["answers"]) for mode in modes().values()] == [["H", "S", "O"], ["H"], ["H", "S", "S2"]]
    assert found(report).count("cells-not-read") == 2


def test_an_indonesian_worksheet(bring, modes):
    header = "Komponen;Mode kegagalan;H;S;E;O;H1;H2;H3;Jenis perawatan;Interval (jam);Dilakukan oleh\n"
    bring("worksheet", header + "Pompa;Aus;Y;T;T;Ya;Tidak;T;Y;Penggantian terjadwal;1.250,5;Mekanik\n")
    mode = modes()["pompa/1A1"]
    assert "".join(answer[0] for answer in mode["answers"].values()) == "ynnynny"
    assert (mode["task_type"], mode["interval"], mode["done_by"]) == ("discard", "1250.5 h", "Mekanik")


def test_the_two_paper_forms_are_joined(bring, workbook, modes, written):
    information = [
        ["Function", "", "Functional failure", "", "Failure mode", "", "Failure effect"],
        [1, "To pump", "A", "No flow", 1, "Bearing seizes", "Trips"],
        ["", "", "", "", 2, "Shaft snaps", "Races"],
        [2, "To contain", "A", "Leaks", 1, "Seal wears", "Drips"],
    ]
    decision = [PLAIN.strip().split(","), [2, "A", 1, "N"], [1, "A", 2, "Y", "Y"]]
    bring("worksheet", workbook({"Information": information, "Decision": decision}), "--item", "Pump")
    assert {ref: (mode["cause"], mode.get("answers")) for ref, mode in modes().items()} == {
        "pump/1A1": ("Bearing seizes", None),
        "pump/1A2": ("Shaft snaps", {"H": "yes", "S": "yes"}),
        "pump/2A1": ("Seal wears", {"H": "no"}),
    }
    assert written()["items"]["pump"]["failures"] == {"1A": "No flow", "2A": "Leaks"}


def test_an_answer_and_its_reason_are_replaced_only_when_asked(bring, modes, write_study):
    answers = {"H": {"answer": "yes", "why": "An alarm sounds"}, "S": {"answer": "no", "why": "Fenced"}}
    write_study({"answers": answers})
    table = PLAIN + "1,A,1,Y,Y\n"
    assert [change["action"] for change in bring("worksheet", table)["changes"]] == ["kept"]
    assert modes()["pump/1A1"]["answers"] == answers
    assert bring("worksheet", table, "--replace")["changes"][0]["old"] == answers["S"]
    assert modes()["pump/1A1"]["answers"] == answers | {
        "S": {"answer": "yes", "why": "For the earlier answer, no: Fenced"}
    }


def test_another_mode_under_the_same_id_gets_no_answers(bring, modes, write_study, found):
    write_study({})
    report = bring("worksheet", "Item,Ref,Failure mode,H,S,E\nPump,1A1,Is struck by lightning,Y,Y,\n")
    assert (found(report), modes()) == (["mode-differs"], {"pump/1A1": {"cause": "Cause 1"}})


def test_an_id_that_is_given_twice_loses_no_row(bring, modes, found):
    table = "Item,Ref,Failure mode\nPump,1A1,Leaks\nPump,1A1,Stops\nPump,1-A-2,Shakes\n"
    assert found(bring("worksheet", table)) == ["id-changed"]
    assert {ref: mode["cause"] for ref, mode in modes().items()} == {
        "pump/1A1": "Leaks",
        "pump/1A2": "Shakes",
        "pump/1A3": "Stops",
    }
    assert bring("worksheet", table)["changes"] == []


def test_a_second_row_for_one_mode_is_no_new_mode(bring, modes):
    table = PLAIN + "1,A,1,Y,Y,,,N,N,N,,,Y,Listen,Daily,\n,,,,,,,,,,,,,Renew it,,Fitter\n"
    (finding,) = (each for each in bring("worksheet", table)["findings"] if each["level"] == "warning")
    assert (finding["id"], "'Renew it'" in finding["text"]) == ("further-task", True)
    (mode,) = modes().values()
    assert (mode["task"], mode.get("done_by"), mode["facts"]) == (
        "Listen",
        None,
        {"task_2": "Renew it; Fitter"},
    )
    assert bring("worksheet", table, "--replace")["changes"] == []


def test_rows_of_one_task_that_differ(bring, found):
    assert "rows-differ" in found(
        bring("worksheet", PLAIN + "1,A,1,Y,Y,,,Y,,,,,,Listen,Daily,\n,,,,,,,,,,,,,Listen,Weekly,\n")
    )


def test_a_task_worded_as_an_order_names_its_kind():
    kinds = TaskKinds(load_rules("moubray"))
    assert [kinds.at_start(text) for text in ("Do the scheduled discard task", "Do the rounds")] == [
        "discard",
        None,
    ]


def test_a_column_can_be_named_for_a_question(bring, modes):
    bring("worksheet", "Item,Failure mode,Evident?\nPump,Leaks,no\n", "--column", "H=Evident?")
    assert modes()["pump/1A1"] == {"cause": "Leaks", "answers": {"H": "no"}}


@pytest.mark.parametrize(
    ("cell", "interval"),
    [
        ("Daily", "1 day"),
        ("6-monthly", "6 months"),
        ("Every 2 weeks", "2 weeks"),
        ("Quarterly", "3 months"),
        ("Annually", "1 year"),
        ("once a month", "1 month"),
        ("setiap 3 bulan sekali", "3 months"),
        ("Mingguan", "1 week"),
        ("4 000 running hours", "4000 h"),
        ("2.5 yrs", "2.5 years"),
        *((unread, None) for unread in ("Biweekly", "2-3 months", "Every shift", "3M", "5000 km", "-4 h")),
    ],
)
def test_intervals_in_words(bring, modes, cell, interval):
    bring("worksheet", f"Item,Failure mode,Task,Frequency\nPump,Leaks,Look,{cell}\n")
    mode = modes()["pump/1A1"]
    assert (mode.get("interval"), mode.get("facts")) == (interval, None if interval else {"frequency": cell})


@pytest.mark.parametrize(
    ("rules", "text", "kind"),
    [
        ("moubray", "Scheduled On Condition Task", "on_condition"),
        ("moubray", "CBM - vibration", "on_condition"),
        ("moubray", "Scheduled restoration task of the gearbox", "restoration"),
        ("moubray", "Discard task", "discard"),
        ("moubray", "Run-to-failure", "no_maintenance"),
        ("moubray", "Redesign may be desirable", "no_maintenance"),
        ("moubray", "Redesign the guard", "redesign"),
        ("moubray", "Scheduled restoration or discard", None),
        ("moubray", "Discard the used oil", None),
        ("moubray", "Replace the seal", None),
        ("moubray", "Check the SD card", None),
        ("moubray-id", "Scheduled discard", "discard"),
        ("lta", "Scheduled discard", "time_directed_discard"),
        ("lta", "Time-directed task: overhaul", "time_directed"),
        ("lta", "No scheduled maintenance", "run_to_failure"),
    ],
)
def test_kinds_of_task(rules, text, kind):
    assert TaskKinds(load_rules(rules)).at_start(text) == kind


@pytest.mark.parametrize(
    ("cell", "interval"),
    [
        ("Twice a year", "6 months"),
        ("4 times per year", "3 months"),
        ("2x/week", "0.5 weeks"),
        ("2 kali sebulan", "0.5 months"),
        ("Twice daily", "0.5 days"),
    ],
)
def test_so_many_times_in_a_period(bring, modes, cell, interval):
    bring("worksheet", f"Item;Failure mode;Interval\nFan;Stops;{cell}\nFan;Shakes;2.000 h\n;Hums;1,5 weeks\n")
    assert [mode["interval"] for mode in modes().values()] == [interval, "2000 h", "1.5 weeks"]
