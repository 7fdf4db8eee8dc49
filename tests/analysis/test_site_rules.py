"""A site's own rules on a study: its keys as facts, several tasks, formulas, stock policies and audits."""

from pathlib import Path

import openpyxl
import pytest

from rcmexpert.core.errors import InputError
from rcmexpert.logic.evidence import CLOCK_TIMES
from rcmexpert.study.labels import Unit, keys_of
from rcmexpert.study.model import Item
from rcmexpert.study.parts import Part
from rcmexpert.study.settings import Settings

LEFT = {"H": "yes", "S": "no", "E": "no", "O": "yes", "O1": "no", "O2": "no", "O3": "no"}
CHECKED = {"H": "yes", "S": "yes", "S1": "yes"}
WALL = """
tasks:
  wall: {label: Measure the wall, interval: {formula: "min(remaining_life / 2, 10 years)"}}
  law: {label: Statutory test, interval: 5 weeks}
rules:
  - {id: by-law, when: {statutory: yes}, add: law}
  - {id: S1-yes, when: {S1: yes}, decide: wall}
"""


@pytest.fixture
def site(tmp_path):
    def write(text, base="moubray"):
        (tmp_path / "site.yaml").write_text(f"extends: {base}\n{text}", "utf-8")
        return "site.yaml"

    return write


@pytest.fixture
def redesigns(site, analysed):
    """Which of these modes, all left to fail by the diagram, a rule with this condition sends to redesign."""

    def run(condition, *modes, **study):
        rules = site(f"rules: [{{id: mine, when: {{O3: no, {condition}}}, decide: redesign}}]")
        analysis = analysed(*({"answers": LEFT} | mode for mode in modes), rules=rules, **study)
        return [mode.task == "redesign" for mode in analysis.modes]

    return run


def ids(result):
    return [finding.id for finding in result.findings]


def test_a_name_is_looked_for_under_facts_and_then_among_the_keys(redesigns):
    modes = {}, {"downtime_cost": 5}, {"downtime_cost": 5, "facts": {"downtime_cost": 900}}
    assert redesigns("downtime_cost: {above: 100}", *modes, settings={"downtime_cost": 500}) == [
        True,
        False,
        True,
    ]
    assert redesigns("quantity: 2", {}, item={"quantity": 2}) == [True]
    of_a_task = {"per_task": {"on_condition": {"detection": "90%"}}}
    assert redesigns("detection: {known: no}", {}, {"detection": "90%"}, of_a_task) == [True, False, False]


def test_a_duration_takes_the_clock_of_its_fact(redesigns):
    one_shift = {"hours_per_year": 2920}  # a day is 8 operating hours
    repairs = [{"repair": {"mean": hours}} for hours in (47, 49)]
    assert redesigns("mttr_hours: {above: 2 days}", *repairs, settings=one_shift) == [False, True]
    warnings = [{"pf_interval": hours} for hours in (15, 17)]
    assert redesigns("pf_hours: {above: 2 days}", *warnings, settings=one_shift) == [False, True]


def test_the_keys_on_the_clock_are_those_of_the_study():
    keys = {name: key for block in (Item, Part, Settings) for name, key in keys_of(block).items()}
    assert {name for name, key in keys.items() if key.unit is Unit.CLOCK_TIME} == CLOCK_TIMES & keys.keys()


def test_the_yearly_cost_of_running_to_failure_can_decide(redesigns):
    modes = [
        {"life": {"mean": "6 months"}, "failure_cost": cost} for cost in (1001, 999)
    ]  # 2 a year, 3 units
    condition = "failure_cost_per_year: {above: 6000}"
    assert redesigns(condition, *modes, {}, item={"quantity": 3}) == [True, False, False]


def test_a_formula_is_rounded_down_and_a_fixed_interval_is_kept(site, analysed):
    facts = [{"remaining_life": "9 years", "statutory": "yes"}, {"remaining_life": 1e6}]
    modes = ({"answers": CHECKED, "facts": each} for each in facts)
    first, second = analysed(*modes, rules=site(WALL), settings={"hours_per_year": 3650}).modes
    assert [(job.task.id, job.interval_hours, job.scheduled.hours) for job in first.jobs] == [
        ("law", 350, 350),
        ("wall", 4.5 * 3650, 4 * 3650),
    ]
    assert second.interval_hours == 36500


def test_explain_shows_the_formula_with_its_numbers(site, write_study, cli):
    study = write_study({"answers": CHECKED, "facts": {"remaining_life": 800}}, rules=site(WALL))
    assert "= min(800 / 2, 87,600)" in cli("explain", study, "1A1").out


@pytest.mark.parametrize(
    ("facts", "finding", "words"),
    [
        ({}, "missing-input", "without the remaining life"),
        ({"remaining_life": -40}, "formula-failed", "it gives -20 h"),
        ({"remaining_life": "long"}, "formula-failed", "is 'long', and not a number"),
    ],
)
def test_a_formula_without_usable_figures_schedules_nothing(site, analysed, facts, finding, words):
    (mode,) = analysed({"answers": CHECKED, "facts": facts}, rules=site(WALL)).modes
    assert (mode.task, mode.scheduled_hours) == ("wall", None)
    assert words in next(each.text for each in mode.findings if each.id == finding)


def test_a_formula_takes_a_key_from_its_own_task_first(site, analysed):
    rules = site(WALL.replace("min(remaining_life / 2, 10 years)", "pf_interval / 4"))
    mode = {"answers": CHECKED, "pf_interval": 4000, "per_task": {"wall": {"pf_interval": 800}}}
    assert analysed(mode, rules=rules).modes[0].interval_hours == 200


def test_a_longer_interval_than_the_rules_fix_is_reported(site, analysed):
    mode = {"answers": LEFT, "facts": {"statutory": "yes"}, "per_task": {"law": {"interval": "6 weeks"}}}
    assert "interval-too-long" in ids(analysed(mode, rules=site(WALL)).modes[0])


def test_under_msg3_the_answers_choose_the_tasks_and_stray_figures_do_not(analysed):
    answers = {"EVIDENT": "yes", "SAFETY": "yes", "LUBRICATE": "no", "INSPECT": "yes", "RESTORE": "yes"}
    mode = {
        "answers": answers | {"DISCARD": "no", "ENOUGH": "yes"},
        "per_task": {"discard": {"interval": 900}},
    }
    (result,) = analysed(mode, rules="msg3").modes
    assert [job.task.id for job in result.jobs] == ["on_condition", "restoration"]
    assert "input-not-used" in ids(result)


def test_a_study_under_msg3_goes_from_the_interview_to_the_plan_and_the_workbook(write_study, cli):
    study = write_study({"effect": "It stops"}, rules="msg3")
    answers = ["y", "n", "y", "y", "y"]  # evident, not safety, operational, lubricate, inspect
    figures = ["1 month", "6 months", "", ""]  # the greasing's interval, P-F, time to act, no part
    cli("interview", study, "--quick", lines=[*answers, *figures, "Grease it", "Oiler", "Listen", "Fitter"])
    packages = cli("plan", study, "--json").json["packages"]
    assert [(each["interval"], each["done_by"], each["tasks"][0]["task_text"]) for each in packages] == [
        ("monthly", "Oiler", "Grease it"),
        ("3 months", "Fitter", "Listen"),
    ]
    cli("export", study, "out.xlsx")
    cells = {cell for row in openpyxl.load_workbook(Path("out.xlsx"))["Plan"].values for cell in row}
    assert cells >= {"Grease it", "Listen"}


def test_navair_chooses_by_the_costs_in_the_study(analysed):
    answers = {"EVIDENT": "yes", "SAFETY": "no", "SERVICE": "no", "OC": "yes", "HT": "no", "OTHER": "no"}
    mode = {"answers": answers, "life": {"mean": "1 year"}, "failure_cost": 5000, "planned_repair_cost": 1000}
    # Twelve checks a year save 4,000, so they pay below 333 each.
    modes = [mode | {"pf_interval": "2 months", "task_cost": cost} for cost in (320, 350)]
    assert [each.task for each in analysed(*modes, rules="navair").modes] == [
        "on_condition",
        "no_maintenance",
    ]


def test_the_plan_lists_each_desirable_change_once(write_study, cli):
    modes = {"answers": LEFT, "redesign": "Fit a strainer"}, {"answers": LEFT, "procedure": "Vent it first"}
    study = write_study(*modes, item={"training": "Teach alignment"})
    changes = cli("plan", study, "--json").json["desirable_changes"]
    assert [(each["kind"], each["refs"], each["compulsory"]) for each in changes] == [
        ("redesign", ["pump/1A1"], False),
        ("procedure", ["pump/1A2"], False),
        ("training", ["pump/1A1", "pump/1A2"], False),
    ]
    assert "Vent it first" in cli("plan", study).out
    cli("export", study, "out.xlsx")
    assert "Fit a strainer" in {
        cell for sheet in openpyxl.load_workbook("out.xlsx") for row in sheet.values for cell in row
    }


@pytest.mark.parametrize("policy", ["Do not stock", "{holds: no}"])
def test_a_policy_that_holds_nothing_buys_nothing(site, analysed, policy):
    rules = (
        f"tasks: {{skip: {policy}}}\nrules: [{{id: cheap, when: {{price: {{below: 900}}}}, decide: skip}}]"
    )
    mode, parts = (
        {"answers": LEFT, "part": "seal", "life": "1 year"},
        {"seal": {"price": 40, "lead_time": 200}},
    )
    (part,) = analysed(mode, parts=parts, spares_rules=site(rules, "rcs")).parts
    assert (part.decision.step.task, part.hold) == ("skip", 0)


def test_no_policy_that_holds_nothing_passes_where_harm_is_at_stake(site, cli):
    rules = site("tasks: {skip: {holds: no}}\nrules: [{id: a, when: {price: 1}, decide: skip}]", "rcs")
    assert [each["id"] for each in cli("rules", "check", rules, "--json", status=1).json["problems"]] == [
        "never-violated"
    ]


def test_a_study_can_change_a_threshold_of_the_audit_and_add_a_check(site, analysed):
    own = "{id: slow, when: {task: on_condition, response_time: {above: 1 week}}, warn: Too slow}"
    audit = site(
        f"rules: [{{id: high-unavailability, when: {{unavailable_percent: {{above: 2}}}}}}, {own}]", "audit"
    )
    hidden = {"H": "no", "H1": "no", "H2": "no", "H3": "no", "H4": "yes"}
    modes = [
        {"answers": hidden, "life": {"mean": "20 years"}, "availability": "96%"},
        {"answers": CHECKED, "pf_interval": "1 year", "response_time": "2 weeks"},
    ]
    assert set(ids(analysed(*modes, audit_rules=audit))) - set(ids(analysed(*modes))) == {
        "high-unavailability",
        "slow",
    }


@pytest.mark.parametrize("text", ["extends: moubray", "rules: [{id: a, warn: Only mine}]"])
def test_an_audit_must_extend_the_bundled_one(tmp_path, analysed, text):
    (tmp_path / "mine.yaml").write_text(text, "utf-8")
    with pytest.raises(InputError, match=r"study\.yaml:2: .* is not an audit"):
        analysed({}, audit_rules="mine.yaml")


def test_reports_do_not_call_a_borrowed_name_moubray(site, write_study, cli):
    study = write_study({"answers": LEFT}, rules=site("name: moubray"))
    assert cli("worksheet", study, "--json").json["rules"]["name"].endswith("site.yaml")


def test_strict_fails_on_a_warning(site, cli):
    rules = site("rules: [{id: a, set: {colour: red}}]")
    assert "Passed" in cli("rules", "check", rules).out
    assert "Failed" in cli("rules", "check", rules, "--strict", status=1).out
