"""A study's own workbook, edited or not, comes back in."""

import openpyxl
import pytest

import rcmexpert


@pytest.fixture
def decisions(tmp_path):
    def described(result):
        mode = result.mode
        return {
            "ref": result.ref,
            "function": mode.function,
            "failure": mode.failure,
            "cause": result.cause,
            "effect": mode.spec.effect,
            "columns": result.columns,
            "consequence": result.consequence,
            "task": result.task,
            "task_text": result.task_text,
            "jobs": [(job.task.id, job.text, job.done_by) for job in result.jobs],
        }

    return lambda name: list(map(described, rcmexpert.analyse(rcmexpert.load_study(tmp_path / name)).modes))


@pytest.fixture
def mill(cli):
    cli("new", "study.yaml", "--example", "coal-mill")
    cli("export", "study.yaml", "book.xlsx")


@pytest.fixture
def edit(tmp_path):
    """Set cells of the row under the header, or of a new row at the end."""

    def change(name, cells, is_new=False):
        book = openpyxl.load_workbook(tmp_path / "book.xlsx")
        sheet, header = book[name], 2 if name == "Decision" else 1
        columns = {cell.value.split("\n")[0]: cell.column for cell in sheet[header]}
        row = sheet.max_row + 1 if is_new else header + 1
        for title, value in cells.items():
            sheet.cell(row, columns[title]).value = value
        book.save(tmp_path / "book.xlsx")

    return change


@pytest.mark.parametrize("example", ["coal-mill", "feed-pump"])
def test_an_example_survives(cli, bring, decisions, written, tmp_path, example):
    cli("new", "study.yaml", "--example", example)
    cli("export", "study.yaml", "book.xlsx")
    before = (tmp_path / "study.yaml").read_bytes()
    report = bring("worksheet", "book.xlsx", "--replace")
    assert (report["changes"], report["findings"]) == ([], [])
    assert (tmp_path / "study.yaml").read_bytes() == before

    bring("worksheet", "book.xlsx", study="copy.yaml")
    assert decisions("copy.yaml") == decisions("study.yaml")
    names = [
        {key: item["name"] for key, item in written(f)["items"].items()} for f in ("copy.yaml", "study.yaml")
    ]
    assert names[0] == names[1]
    assert written("copy.yaml")["title"] == written()["title"]
    assert bring("worksheet", "book.xlsx", study="copy.yaml")["changes"] == []


def test_a_combination_and_an_unfinished_outline_survive(cli, bring, write_study, answers, written, modes):
    tasks = {
        "on_condition": {"task": "Listen", "pf_interval": "2 weeks", "done_by": "Operator"},
        "discard": {"task": "Renew it", "interval": "1234.5678 h"},
    }
    write_study(
        {"answers": answers("safety", "combination"), "per_task": tasks, "done_by": "Fitter"},
        {"answers": {"H": "not sure"}, "task": "Look,\nthen listen", "interval": 100},
        item={"functions": {"1": "To pump", "2": "To last"}},
        items={"spare": {"name": "Standby"}},
        settings={"hours_per_year": 6000, "steps": ["5 days", "1000 h"]},
    )
    cli("export", "study.yaml", "book.xlsx")
    assert bring("worksheet", "book.xlsx", "--replace")["changes"] == []
    bring("worksheet", "book.xlsx", study="copy.yaml")
    assert modes("copy.yaml")["pump/1A1"]["per_task"] == {
        "on_condition": {
            "task": "Listen",
            "interval": "5 days",
            "done_by": "Operator",
            "pf_interval": "230.137 h",
        },
        "discard": {"task": "Renew it", "interval": "1234.57 h", "done_by": "Fitter"},
    }
    copy = written("copy.yaml")
    assert copy["items"]["spare"] == {"name": "Standby"}
    assert copy["settings"] == {"fit_method": "bayes", "hours_per_year": "6000"}
    assert copy["items"]["pump"]["functions"] == {"1": "To pump", "2": "To last"}


@pytest.mark.parametrize("rules", ["lta", "moubray-id", "options"])
def test_other_rule_sets_survive(cli, bring, decisions, write_study, written, rules):
    write_study({}, {}, rules=rules)
    for ref, keys in (("1A1", "ynnyyyyyyy"), ("1A2", "nnnnnyyyyy")):
        cli("interview", "study.yaml", "--mode", ref, "--quick", lines=keys[:7])
    cli("export", "study.yaml", "book.xlsx")
    assert bring("worksheet", "book.xlsx")["changes"] == []
    bring("worksheet", "book.xlsx", study="copy.yaml")
    assert written("copy.yaml")["rules"] == rules
    assert all(mode["columns"] for mode in decisions("study.yaml"))
    assert decisions("copy.yaml") == decisions("study.yaml")


def test_an_old_export_brings_back_no_computed_interval(mill, bring, tmp_path):
    study = tmp_path / "study.yaml"
    text = study.read_text("utf-8").replace("pf_interval: 2 weeks", "pf_interval: 2 days")
    study.write_text(text.replace("settings:\n", "settings:\n  hours_per_year: 7000\n"), "utf-8")
    assert bring("worksheet", "book.xlsx", "--replace")["changes"] == []


@pytest.mark.parametrize(
    ("column", "cell", "interval"),
    [("Interval", "every 3 days", "3 days"), ("Scheduled (h)", 100, "100"), ("Stated (h)", 90, "90")],
)
def test_an_edited_interval_is_the_analysts_own(mill, edit, bring, modes, column, cell, interval):
    edit("Decision", {column: cell})
    assert len(bring("worksheet", "book.xlsx")["changes"]) == 1
    assert modes()["conveyor-belt/1A1"]["interval"] == interval


@pytest.mark.parametrize(("column", "cell"), [("Interval", "-3 days"), ("Stated (h)", -90)])
def test_a_negative_interval_is_refused(mill, edit, cli, column, cell):
    edit("Decision", {column: cell})
    assert "more than zero" in cli("import", "worksheet", "book.xlsx", "study.yaml", status=2).err


def test_an_interval_that_cannot_be_read_is_refused(mill, edit, cli):
    edit("Decision", {"Interval": "now and then"})
    assert (
        "conveyor-belt/1A1: the interval"
        in cli("import", "worksheet", "book.xlsx", "study.yaml", status=2).err
    )


def test_edited_cells_come_in_with_replace(mill, edit, bring, decisions):
    before = decisions("study.yaml")
    edit("Decision", {"H1": "N", "H2": "Y", "Task type": "Scheduled restoration", "Proposed task": "Recoat"})
    edit("Information", {"Failure mode": "Cover is cut", "Function": "To feed the mill"})
    bring("worksheet", "book.xlsx")
    assert decisions("study.yaml") == before
    bring("worksheet", "book.xlsx", "--replace")
    first, *others = decisions("study.yaml")
    assert (first["task"], first["task_text"], first["cause"]) == ("restoration", "Recoat", "Cover is cut")
    assert (first["function"], others[3:]) == ("To feed the mill", before[4:])
    assert bring("worksheet", "book.xlsx", "--replace")["changes"] == []


def test_added_rows_come_in(mill, edit, bring, modes):
    place = {"Item id": "conveyor-belt", "F": 1, "FF": "A", "Failure mode": "Splice parts"}
    edit("Information", place | {"Failure effect": "The belt stops"}, is_new=True)
    edit("Decision", place | {"H": "y", "S": "y", "H1": "y", "Interval": "Weekly"}, is_new=True)
    edit("Decision", {"Item": "Seal fan", "Failure mode": "Stalls", "H": "N"}, is_new=True)
    bring("worksheet", "book.xlsx")
    assert modes()["conveyor-belt/1A5"] == {
        "cause": "Splice parts",
        "effect": "The belt stops",
        "answers": {"H": "yes", "S": "yes", "S1": "yes"},
        "interval": "1 week",
    }
    assert modes()["seal-fan/1A1"] == {"cause": "Stalls", "answers": {"H": "no"}}
    assert bring("worksheet", "book.xlsx")["changes"] == []


def test_a_new_study_is_told_that_computed_intervals_became_stated(cli, bring, found):
    cli("new", "study.yaml", "--example", "feed-pump")
    cli("export", "study.yaml", "book.xlsx")
    assert "interval-now-stated" in found(bring("worksheet", "book.xlsx", study="copy.yaml"))
    assert "interval-now-stated" not in found(bring("worksheet", "book.xlsx"))


def test_doubt_survives(cli, bring, edit, write_study, modes):
    doubts = {"H": {"answer": "yes", "unsure": "yes"}, "S": "not sure", "S1": "no"}
    write_study({"answers": doubts})
    cli("export", "study.yaml", "book.xlsx")
    assert bring("worksheet", "book.xlsx", "--replace")["changes"] == []
    bring("worksheet", "book.xlsx", study="copy.yaml")
    assert modes("copy.yaml")["pump/1A1"]["answers"] == doubts
    edit("Decision", {"S": "Y"})
    bring("worksheet", "book.xlsx", "--replace")
    assert modes()["pump/1A1"]["answers"]["S"] == "yes"


@pytest.mark.parametrize("kinds", [("discard",), ("discard", "on_condition")])
def test_wording_survives(cli, bring, write_study, answers, modes, kinds):
    words = {"cause": "None", "effect": "N/A", "task": "Look,\nthen renew"}
    tasks = {kind: {"task": f"First this\nThen {kind}"} for kind in kinds}
    write_study(words | {"answers": answers("safety", "combination"), "per_task": tasks}, {"effect": "A\nB"})
    cli("export", "study.yaml", "book.xlsx")
    assert bring("worksheet", "book.xlsx", "--replace")["changes"] == []
    bring("worksheet", "book.xlsx", study="copy.yaml")
    first, second = modes("copy.yaml").values()
    assert ({name: first[name] for name in words}, first["per_task"], second["effect"]) == (
        words,
        tasks,
        "A\nB",
    )


@pytest.mark.parametrize(
    ("sheet", "column", "told"),
    [
        ("Decision", "H", "an answer to H"),
        ("Decision", "Proposed task", "'Look'"),
        ("Decision", "Done by", "'Fitter'"),
        ("Decision", "Stated (h)", "'100'"),
        ("Information", "Failure effect", "'It stops'"),
    ],
)
def test_a_cleared_cell_is_kept_and_told(cli, bring, edit, write_study, sheet, column, told):
    write_study(
        {"effect": "It stops", "answers": {"H": "yes"}, "task": "Look", "done_by": "Fitter", "interval": 100}
    )
    cli("export", "study.yaml", "book.xlsx")
    edit(sheet, {column: None})
    report = bring("worksheet", "book.xlsx", "--replace")
    (finding,) = report["findings"]
    assert (report["saved"], finding["id"], told in finding["text"]) == (False, "cell-cleared", True)
