"""Every input of a mode, under every consequence and task, changes a result or is named as not used."""

import pytest

from rcmexpert.analysis.missing import input_words
from rcmexpert.programme.plan import plan_of
from rcmexpert.study.model import TaskInputs

# Two values for each input.
VALUES = {
    "pf_interval": (900, 500),
    "response_time": (600, 50),
    "detection": (0.7, 0.9),
    "tolerable_miss": (0.05, 0.001),
    "task_cost": (40, 70),
    "failure_cost": (9000, 14000),
    "planned_repair_cost": (700, 1100),
    "task_duration": (1, 2),
    "labour_rate": (50, 80),
    "downtime_cost": (300, 500),
    "interval_method": ("minimal_repair", "least_downtime"),
    "tolerable_probability": (0.001, 1e-5),
    "availability": (0.9, 0.999999),
    "demand_interval": (9000, 20000),
    "tolerable_interval": (2e5, 9e10),
    "devices": (3, 4),
    "devices_needed": (2, 3),
    "common_cause": (0.05, 0.2),
    "multiple_failure": ("economic", "safety"),
    "multiple_failure_cost": (5e4, 9e4),
    "interval": (300, 700),
    "task": ("One wording", "Another"),
    "done_by": ("Fitter", "Operator"),
    "needs_stop": (True, False),
    "shared_task": ("Round", "Overhaul"),
    "load_key": ("PM1", "PM2"),
}
LEFT_OUT = [(), ("task_cost", "failure_cost"), ("devices", "devices_needed", "detection", "demand_interval")]
ENDS = {"hidden": ("H4", "H5"), "safety": ("S4",)}
DECISIONS = [
    *(
        (each, task)
        for each in ("hidden", "safety", "operational", "non_operational")
        for task in ("on_condition", "restoration", "discard", "none")
    ),
    ("hidden", "failure_finding"),
    ("safety", "combination"),
]


def results(result):
    plan = plan_of([result])
    jobs = [(job.computed_hours, job.scheduled, job.text, job.done_by, job.missing) for job in result.jobs]
    jobs += [
        (job.case.needs_stop, job.case.shared and job.case.shared.id, job.case.spec.load_key)
        for job in result.jobs
        if job.task.interval or job.scheduled
    ]
    findings = [each for each in result.findings if each.id != "input-not-used"]
    return jobs, result.costs, result.can_harm, plan.load, [(each.id, each.text) for each in findings]


def test_every_input_has_values():
    assert VALUES.keys() == TaskInputs.model_fields.keys()


@pytest.mark.parametrize("left_out", LEFT_OUT)
@pytest.mark.parametrize(("consequence", "task"), DECISIONS)
def test_an_input_is_used_or_named(analysed, answers, consequence, task, left_out):
    recorded = answers(consequence, task) | dict.fromkeys(ENDS.get(consequence, ()) * (task == "none"), "no")
    inputs = {name: values[0] for name, values in VALUES.items() if name not in left_out}
    del inputs["shared_task"]  # It would make one task of all these modes.
    base = {"answers": recorded, "life": {"shape": 3, "scale": 40000}, "repair": 4} | inputs
    for name in ("interval", "interval_method"):
        del base[name]
    if task == "combination":
        base["per_task"] = {"on_condition": {}, "discard": {}}
    names = [name for name in inputs if name != "devices_needed" or "devices" in inputs]
    names.append("shared_task")
    modes = analysed(*(base | {name: value} for name in names for value in VALUES[name])).modes
    wrong = {}
    for name, one, other in zip(names, modes[::2], modes[1::2], strict=True):
        named = [
            any(input_words(name) in each.text for each in result.findings if each.id == "input-not-used")
            for result in (one, other)
        ]
        awaits_an_input = all("demand_interval" in job.missing + job.missing_for_cost for job in one.jobs)
        if results(one) == results(other) and not (any(named) or awaits_an_input):
            wrong[name] = "is ignored without a word"
        elif results(one) != results(other) and all(named):
            wrong[name] = "is used, but named as not used"
    assert wrong == {}


def test_a_target_that_nothing_keeps_to_is_a_warning(mode, found):
    assert (
        found(mode("safety", "on_condition", tolerable_probability=0.01))["input-not-used"].level == "warning"
    )
    assert found(mode("safety", "discard", pf_interval=100))["input-not-used"].level == "info"


def test_an_items_input_is_named_only_if_none_of_its_modes_uses_it(analysed, answers):
    check, discard = ({"answers": answers("safety", task)} for task in ("on_condition", "discard"))

    def named(*modes):
        findings = analysed(*modes, item={"tolerable_probability": 0.01}).findings
        return [finding.ref for finding in findings if finding.id == "input-not-used"]

    assert [named(check, discard), named(check, check), named(check, {})] == [[], ["pump"], []]


def test_the_inputs_of_another_task_are_named(mode, found):
    result = mode("operational", "on_condition", per_task={"discard": {"task_cost": 5}})
    assert "the cost of the task, as entered for 'Scheduled discard'" in found(result)["input-not-used"].text


@pytest.mark.parametrize(("consequence", "task"), [each for each in DECISIONS if each[1] != "none"])
@pytest.mark.parametrize("life", [None, 500, {"shape": 0.6, "scale": 900}, {"failures": [5, 900]}])
def test_no_task_is_left_without_an_interval_and_without_a_way_on(analysed, answers, consequence, task, life):
    inputs = {
        name: VALUES[name][1]
        for name in ("task_cost", "failure_cost", "tolerable_probability", "availability")
    }
    (result,) = analysed(
        {"answers": answers(consequence, task)} | inputs | ({"life": life} if life else {})
    ).modes
    assert result.scheduled_hours or result.better or "missing-input" in {each.id for each in result.findings}


def test_a_fact_that_no_rule_tests_is_named(analysed, found, tmp_path):
    (tmp_path / "own.yaml").write_text(
        "extends: moubray\nrules: [{id: far, when: {offshore: yes}, warn: It is far.}]\n"
    )
    right, misspelt = analysed(
        {"facts": {"offshore": "no"}}, {"facts": {"ofshore": "yes"}}, rules="own.yaml"
    ).modes
    assert "input-not-used" not in found(right)
    assert "under ofshore" in found(misspelt)["input-not-used"].text


def test_a_common_cause_is_not_used_where_every_device_is_needed(mode, found):
    result = mode("hidden", "failure_finding", devices=2, devices_needed=2, common_cause=0.1)
    assert input_words("common_cause") in found(result)["input-not-used"].text
