"""`diff`: two versions of a study."""

import shutil
from pathlib import Path

import pytest

from rcmexpert.files.bundled import EXAMPLES
from rcmexpert.interview.interview import Interview
from rcmexpert.interview.outline import Node, Outline


@pytest.fixture
def diff(cli):
    for name in ("old.yaml", "new.yaml"):
        shutil.copy(EXAMPLES / "feed-pump.yaml", name)

    def after(*edits):
        text = Path("new.yaml").read_text("utf-8")
        for old, new in zip(edits[::2], edits[1::2], strict=True):
            assert old in text
            text = text.replace(old, new, 1)
        Path("new.yaml").write_text(text, "utf-8")
        changes = cli("diff", "old.yaml", "new.yaml", "--json").json["changes"]
        return {(each["ref"], each["what"]): (each["old"], each["new"]) for each in changes}

    return after


def test_another_way_to_write_the_same_is_no_change(cli, diff):
    edits = ("6 weeks", "42 days", "H: yes\n", "H: {answer: Y}  # An alarm\n", "{mean: 4 h}", "240 min")
    assert diff(*edits, "95%", "0.95", "part: bearing", "part: {bearing: 1}") == {}
    assert "No input and no result differs." in cli("diff", "old.yaml", "new.yaml").out


def test_an_input_and_the_interval_that_follows(cli, diff):
    assert diff("pf_interval: 6 weeks", "pf_interval: 2 months") == {
        ("pump/1A1", "pf_interval"): ("6 weeks", "2 months"),
        ("pump/1A1", "scheduled_interval"): ("3 weeks (504 h)", "monthly (730 h)"),
    }
    shown = cli("diff", "old.yaml", "new.yaml").out
    assert "P-F interval" in shown and "pf_interval" not in shown


def test_an_answer_and_the_decision_that_follows(diff):
    changes = diff("O1: no, O2: yes", "O1: no, O2: no, O3: no")
    assert changes["pump/1B1", "answers.O2"] == ("yes", "no")
    assert changes["pump/1B1", "answers.O3"] == (None, "no")
    assert changes["pump/1B1", "decision"] == ("Scheduled restoration", "No scheduled maintenance")
    assert changes["pump/1B1", "scheduled_interval"] == ("18 months (13,140 h)", None)


def test_a_lead_time_and_the_stock_that_follows(cli, diff):
    changes = diff("price: 180, lead_time: 1 week", "price: 180, lead_time: 30 weeks")
    old, new = (
        next(part["hold"] for part in cli("spares", name, "--json").json["parts"] if part["id"] == "bearing")
        for name in ("old.yaml", "new.yaml")
    )
    assert changes["bearing", "lead_time"] == ("1 week", "30 weeks")
    assert changes["bearing", "hold"] == (str(old), str(new))


def test_nested_inputs_settings_and_zero(diff):
    changes = diff("rate: 60", "rate: 70", "4 days", "2 days", "on_hand: 0, ", "", "18100]", "18100, 20000]")
    assert changes["", "settings.labour_rate"] == ("60", "70")
    assert changes["pump/2A2", "per_task.on_condition.pf_interval"] == ("4 days", "2 days")
    assert changes["pump/2A2", "scheduled_interval.on_condition"] == ("2 days (48 h)", "daily (24 h)")
    assert changes["hose", "on_hand"] == ("0", None)
    assert changes["pump/1B1", "life.failures"][1].endswith("18100, 20000]")


def test_a_mode_is_followed_to_its_new_number(diff):
    outline = Outline(Interview.open(Path("new.yaml")))
    outline.add(Node("failure", "pump", "2A"), ["Gasket blows"], before=Node("mode", "pump", "2A1"))
    outline.delete(Node("mode", "pump", "2B1"))
    outline.rename(Node("item", "trip"), "fsl-101")
    assert diff() == {
        ("pump/2A1", "added"): (None, "Gasket blows"),
        ("pump/2A2", "id"): ("pump/2A1", "pump/2A2"),
        ("pump/2A3", "id"): ("pump/2A2", "pump/2A3"),
        ("pump/2B1", "removed"): ("Oil sight glass is struck and breaks", None),
        ("fsl-101", "id"): ("trip", "fsl-101"),
    }


def test_present_tasks_and_approvals(cli, diff):
    cli("approve", "new.yaml", "--by", "AB", "--mode", "trip")
    changes = diff("\nparts:", "\ncurrent_tasks: {PM-1: {text: Grease it}}\nparts:")
    assert changes.pop(("trip/1A1", "approval"))[1].startswith("approved; by AB on ")
    assert changes == {("PM-1", "added"): (None, "Grease it")}


def test_the_same_text_with_another_history_and_other_rules(cli):
    mode = "{life: {history: lives.csv}}"
    for folder, times in (("old", "900\n1200\n"), ("new", "900\n1200\n400\n")):
        Path(folder).mkdir()
        Path(folder, "s.yaml").write_text(f"rules: site.yaml\nitems: {{fan: {{modes: {{1A1: {mode}}}}}}}")
        Path(folder, "lives.csv").write_text(f"Hours\n{times}")
        Path(folder, "site.yaml").write_text(f"format: 1\nname: site\nversion: {folder}\nextends: moubray\n")
    changes = {
        each["what"]: each["new"]
        for each in cli("diff", "old/s.yaml", "new/s.yaml", "--json").json["changes"]
    }
    assert changes.pop("rules_file").startswith("site, version new")
    assert changes == {"history_failures": "3", "history_hours": "2,500 h"}
