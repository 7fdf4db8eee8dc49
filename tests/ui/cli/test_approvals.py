"""`approve` and `status`, and the approvals in the exports."""

import difflib
from datetime import date
from pathlib import Path

import openpyxl
import pytest

from rcmexpert.programme.approval import approve

TEAM = 'team: {AB: Facilitator, "=1+1": "<b>Operator"}\nsettings:\n  review_every: 2 years\n'


@pytest.fixture
def study(cli):
    cli("new", "study.yaml", "--example", "feed-pump")
    path = Path("study.yaml")
    path.write_text(path.read_text("utf-8").replace("settings:\n", TEAM), "utf-8")
    return path


def states(cli, name="study.yaml"):
    return {mode["ref"]: (mode["state"], mode["by"]) for mode in cli("status", name, "--json").json["modes"]}


def test_approving_only_adds_lines_and_changes_no_result(cli, study):
    before, worksheet = study.read_text("utf-8"), cli("worksheet", study, "--json").json
    assert f"Approved 7 modes, by AB on {date.today()}." in cli("approve", study, "--by", "AB").out
    lines = difflib.ndiff(before.splitlines(), study.read_text("utf-8").splitlines())
    assert {line[0] for line in lines} == {" ", "+"}
    assert cli("worksheet", study, "--json").json == worksheet
    status = cli("status", study, "--json").json
    assert status["totals"] == {"undecided": 0, "decided": 0, "approved": 7, "stale": 0, "due": 0}
    assert status["team"][0] == {"name": "AB", "role": "Facilitator"}


def test_a_standing_approval_keeps_its_name_unless_its_mode_is_named(cli, study):
    cli("approve", study, "--by", "AB", "--mode", "TRIP")
    report = cli("approve", study, "--by", "CD", "--json").json
    assert (len(report["approved"]), report["unchanged"]) == (6, [{"ref": "trip/1A1"}])
    assert states(cli)["trip/1A1"] == ("approved", "AB")
    assert "EF is not in the study's team" in cli("approve", study, "--by", "EF", "--mode", "trip/1A1").out
    assert states(cli)["trip/1A1"] == ("approved", "EF")


def test_an_undecided_mode_and_one_with_an_error_are_refused(cli, write_study, answers):
    check = {"answers": answers("safety", "on_condition"), "pf_interval": "1 week"}
    path = write_study(check, {"answers": {"H": "yes"}}, check | {"interval": "2 weeks"})
    before = path.read_bytes()
    for ref, why in (("1A2", "question S has no answer"), ("1A3", "It has an error")):
        assert why in cli("approve", path, "--by", "AB", "--mode", ref, status=1).out
    assert path.read_bytes() == before
    report = cli("approve", path, "--by", "AB", "--json", status=1).json
    assert [each["ref"] for each in report["refused"]] == ["pump/1A2", "pump/1A3"]
    assert list(states(cli).values()) == [("approved", "AB"), ("undecided", None), ("decided", None)]


def test_a_warning_is_shown_to_the_approver(cli, write_study, answers):
    path = write_study({"answers": answers("safety", "on_condition")})
    assert "There is no interval without" in cli("approve", path, "--by", "AB").out


def test_bad_arguments(cli, study):
    assert "say who approves" in cli("approve", study, "--by", " ", status=2).err
    assert "did you mean" in cli("approve", study, "--by", "AB", "--mode", "pump/1A9", status=2).err


def test_an_edit_made_meanwhile_is_neither_lost_nor_approved(cli, study, monkeypatch):
    edited, analyse = study.read_text("utf-8").replace("6 weeks", "2 weeks"), approve.analyse
    monkeypatch.setattr(
        approve, "analyse", lambda opened: study.write_text(edited, "utf-8") and analyse(opened)
    )
    assert "another program changed the file" in cli("approve", study, "--by", "AB", status=2).err
    assert study.read_text("utf-8") == edited


@pytest.mark.parametrize(
    "team", ["[AB, CD]", "{AB: Fitter, CD: }", "[{name: AB, role: Fitter}, CD]", "[AB: Fitter, CD]"]
)
def test_the_ways_to_write_a_team(cli, team):
    Path("study.yaml").write_text(f"team: {team}\n")
    assert [each["name"] for each in cli("status", "study.yaml", "--json").json["team"]] == ["AB", "CD"]


def test_the_exports_carry_the_team_and_the_approvals_and_the_workbook_comes_back(cli, study):
    cli("approve", study, "--by", "=1+1")
    study.write_text(study.read_text("utf-8").replace("6 weeks", "2 weeks"), "utf-8")
    cli("export", study, "page.html")
    page = Path("page.html").read_text("utf-8")
    assert "&lt;b&gt;Operator" in page and "The interval changed from 3 weeks to weekly." in page
    cli("export", study, "book.xlsx")
    cells = [cell for row in openpyxl.load_workbook("book.xlsx")["Approvals"] for cell in row]
    assert {"AB: Facilitator", "Stale", "=1+1", str(date.today())} <= {cell.value for cell in cells}
    assert all(cell.data_type != "f" for cell in cells)
    before = study.read_bytes()
    cli("import", "worksheet", "book.xlsx", study, "--replace")
    assert study.read_bytes() == before
    cli("import", "worksheet", "book.xlsx", "copy.yaml")
    old, new = (cli("status", name, "--json").json for name in (study, "copy.yaml"))
    assert new["team"] == old["team"]
    assert [(m["why"], m["review_on"]) for m in new["modes"]] == [
        (m["why"], m["review_on"]) for m in old["modes"]
    ]
