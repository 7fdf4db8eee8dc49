"""When an approval stands, when it is stale, and what reason is given."""

import json
import shutil
from datetime import date
from pathlib import Path

import pytest
import yaml

from rcmexpert.core.errors import InputError
from rcmexpert.interview.interview import Interview
from rcmexpert.interview.outline import Node, Outline
from rcmexpert.programme.approval.status import review_date

BEARING, GAUGE = "pump/1A1", "pump/1A2"
FIXTURES = Path(__file__).parents[2] / "fixtures"


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        ("6 weeks", "2 weeks", "The interval changed from 3 weeks to weekly."),
        ("Bearing wears", "Bearing seizes", "The cause changed from 'Bearing wears' to 'Bearing seizes'."),
        ("        effect: The motor trips\n", "", "The effect changed from 'The motor trips' to none."),
        ("Measure the", "Feel the", "from 'Measure the vibration' to 'Feel the vibration'."),
        ("        task:", "        done_by: Operator\n        task:", "from 'Fitter' to 'Operator'."),
        ("O: yes, O1: yes", "O: no, N1: yes", "The answer to O changed from yes to no."),
        ("O: yes, O1: yes", "O: no, N1: yes", "from operational to non operational."),
        ("O: yes, O1: yes", "O: not sure, O1: yes", "The answer to O changed from yes to yes (not sure)."),
        ("O1: yes", "O1: no, O2: no, O3: no", "'Scheduled on-condition task' to 'No scheduled maintenance'."),
        ("O1: yes", "O1: no", "from 'Scheduled on-condition task' to undecided."),
        (", O1: yes", "", "The answer to O1 (yes) is no longer given"),
        ("        pf_interval: 6 weeks\n", "", "The interval changed from 3 weeks to none."),
        ("items:", "settings: {steps: [10 days]}\nitems:", "from 3 weeks to 10 days."),
        ("items:", "settings: {hours_per_year: 4380}\nitems:", "(504 running hours) to 3 weeks (252 running"),
        ("6 weeks", "2 weeks\n        interval: 3 weeks", "It has an error: Checks every 504 h"),
    ],
)
def test_a_change_makes_that_mode_stale_and_is_named(approved, old, new, reason):
    approved.edit(old, new)
    statuses = approved.statuses()
    assert (statuses[BEARING].state, statuses[BEARING].is_approved) == ("stale", False)
    assert reason in statuses[BEARING].why
    assert statuses[GAUGE].state == "approved"


def test_a_change_to_the_function_concerns_all_its_modes(approved):
    approved.edit("40 m3/h", "60 m3/h")
    assert {each.why for each in approved.statuses().values()} == {
        "The function changed from 'To pump 40 m3/h' to 'To pump 60 m3/h'."
    }


def test_the_same_hours_are_another_interval_if_the_plant_runs_less(plant):
    plant.edit("pf_interval: 6 weeks", "interval: 730")
    plant.approve()
    plant.edit("items:", "settings: {hours_per_year: 4380}\nitems:")
    assert plant.statuses()[BEARING].why == "The interval changed from monthly to 2 months."


def test_a_changed_rule_makes_it_stale_only_if_it_changes_the_result(plant):
    rules = plant.path.with_name("site.yaml")
    head = "format: 1\nname: site\nversion: 1\nextends: moubray\n"
    rules.write_text(head)
    plant.edit("items:", "rules: site.yaml\nitems:")
    plant.approve()
    rules.write_text(head + "tasks:\n  on_condition: {label: Condition check}\n")
    assert set(plant.states().values()) == {"approved"}
    added = "tasks:\n  look: {label: Look round, interval: 1 month}\n"
    added += "rules:\n  - {id: look, when: {O: yes}, add: look}\n"
    rules.write_text(head + added)
    assert plant.statuses()[BEARING].why.startswith("The task 'Look round' was added.")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("# drive end", "# both ends"),
        ("6 weeks", "7 weeks"),
        ("6 weeks", "6 weeks\n        note: Ask the vendor\n        task_cost: 30"),
        ("{H: yes, S: no, E: no,", "{E: N, S: false, H: {answer: Y, why: An alarm sounds},"),
        ("effect: The motor trips", "effect: |\n          The motor\n          trips"),
        ("    done_by: Fitter", "    done_by: Fitter\n    answers: {H: yes}"),
        ("      1A2:", "      1A7:"),
        ("  pump:", "  p-101:"),
    ],
)
def test_a_harmless_edit_leaves_it_standing(approved, old, new):
    approved.edit(old, new)
    assert list(approved.states().values()) == ["approved", "approved"]


def test_another_program_may_rewrite_the_whole_file(approved):
    data = yaml.safe_load(approved.text)
    for text in (yaml.safe_dump(data, sort_keys=True, width=30), json.dumps(data, default=str)):
        approved.write(text.replace("\n", "\r\n"))
        assert set(approved.states().values()) == {"approved"}


def test_undoing_the_change_restores_the_approval(approved):
    approved.edit("6 weeks", "2 weeks")
    approved.edit("2 weeks", "6 weeks")
    assert approved.states()[BEARING] == "approved"


@pytest.mark.parametrize(
    ("old", "new", "part"), [("wears", "seizes", "description"), ("Fitter", "Operator", "task")]
)
def test_a_search_and_replace_does_not_carry_the_approval_along(approved, old, new, part):
    approved.write(approved.text.replace(old, new))
    status = approved.statuses()[BEARING]
    assert status.state == "stale"
    assert status.why.startswith(f"The {part} changed in the record of the approval itself")


def test_the_records_of_an_earlier_version_still_stand(plant):
    shutil.copy(FIXTURES / "approved.yaml", plant.path)
    assert list(plant.states(date(2027, 1, 1)).values()) == ["approved"] * 7


def test_a_record_by_hand_cannot_show_that_nothing_has_changed(plant):
    plant.edit("        task:", "        approved: {by: AB, date: 2026-03-02}\n        task:")
    status = plant.statuses()[BEARING]
    assert (status.state, status.record.by) == ("stale", "AB")
    assert "does not say what was approved" in status.why
    plant.approve()
    assert plant.states()[BEARING] == "approved"


def test_an_items_approval_is_not_its_modes(plant):
    plant.edit("    done_by:", "    approved: {by: AB, date: 2026-03-02}\n    done_by:")
    status = plant.statuses()[BEARING]
    assert (status.state, status.record) == ("decided", None)
    assert "written on its item does not count" in status.why


def test_an_approval_cannot_be_in_the_future(approved):
    assert approved.states(date(2026, 3, 1))[BEARING] == "approved"  # In another time zone it is the 2nd.
    assert "is in the future" in approved.statuses(date(2026, 2, 1))[BEARING].why


@pytest.mark.parametrize("copy_first", [False, True])
def test_a_mode_copied_in_an_editor_is_not_approved(approved, copy_first):
    data = yaml.safe_load(approved.text)
    pump = data["items"]["pump"]
    data["items"] = {"twin": pump, "pump": pump} if copy_first else {"pump": pump, "twin": pump}
    approved.write(yaml.safe_dump(data, sort_keys=False))
    statuses = approved.statuses()
    assert (statuses[BEARING].state, statuses["twin/1A1"].state) == ("approved", "decided")
    assert "copied from pump/1A1" in statuses["twin/1A1"].why
    approved.approve("twin", by="CD")
    by = {ref: (each.state, each.record.by) for ref, each in approved.statuses().items()}
    assert (by[BEARING], by["twin/1A1"]) == (("approved", "AB"), ("approved", "CD"))


def test_copying_moving_and_renumbering_in_the_outline(approved):
    outline = Outline(Interview.open(approved.path))
    outline.copy(Node("item", "pump"), name="Third")
    outline.copy(Node("mode", "pump", "1A1"))
    assert approved.text.count("approved:") == 2
    outline.shift(Node("mode", "pump", "1A1"), 1)
    outline.move(Node("mode", "pump", "1A1"), Node("failure", "spare", "1A"))
    assert approved.states() == {
        "pump/1A2": "approved",
        "pump/1A3": "decided",
        "spare/1A1": "stale",
        "third/1A1": "decided",
        "third/1A2": "decided",
    }
    assert approved.statuses()["spare/1A1"].why == "The item changed from 'Duty pump' to 'Standby pump'."


def test_it_falls_due_on_the_day_of_its_review(approved):
    approved.edit("items:", "settings: {review_every: 2 years}\nitems:")
    assert approved.states(date(2028, 3, 1))[BEARING] == "approved"
    due = approved.statuses(date(2028, 3, 2))[BEARING]
    assert (due.state, due.is_approved, due.why) == ("due", True, "Its review was due on 2028-03-02.")
    approved.edit("6 weeks", "2 weeks")
    assert approved.states(date(2028, 3, 2)) == {BEARING: "stale", GAUGE: "due"}
    approved.approve(today=date(2028, 3, 2))
    assert set(approved.states(date(2028, 3, 2)).values()) == {"approved"}


@pytest.mark.parametrize(
    ("start", "hours", "end"),
    [
        (date(2026, 8, 31), 4380, date(2027, 2, 28)),
        (date(2024, 2, 29), 8760, date(2025, 2, 28)),
        (date(2026, 3, 2), 6 * 168, date(2026, 4, 13)),
        (date(9999, 1, 1), 8760, date.max),
    ],
)
def test_review_dates(start, hours, end):
    assert review_date(start, hours) == end


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("items:", "settings: {review_every: 2}\nitems:", "needs a unit"),
        ("items:", "settings: {review_every: 3 h}\nitems:", "from 1 day"),
        ("items:", "team: [AB, AB]\nitems:", "named twice"),
        ("date: 2026-03-02", "date: 02/03/2026", "year-month-day"),
        ("          by: AB\n", "", "'by' is missing"),
        ("          check:", "          life: {shape: 2}\n          check:", "not the parameters of a life"),
    ],
)
def test_bad_input_is_refused_with_its_line(approved, old, new, message):
    approved.edit(old, new)
    with pytest.raises(InputError, match=message) as raised:
        approved.states()
    assert raised.value.problems[0].line
