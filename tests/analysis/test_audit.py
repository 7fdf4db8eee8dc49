import pytest

WEARING = [940, 1010, 1180, 1090, 870, 1050, 1130, 990]
RANDOM = [120, 2300, 900, 40, 310, 1500, 3800, 610]


@pytest.fixture
def found(analysed, answers):
    def findings(task="discard", **inputs):
        mode = {"answers": answers("operational", task), "task_cost": 1, "failure_cost": 50, **inputs}
        return {finding.id: finding for finding in analysed(mode).findings}

    return findings


@pytest.mark.parametrize(
    ("life", "doubted"),
    [
        ({"failures": WEARING}, False),
        ({"failures": RANDOM}, True),
        ({"failures": RANDOM, "shape": 4}, True),
        ({"failures": WEARING, "distribution": "exponential"}, False),
        ({"shape": 2, "scale": 900}, False),
        ({"shape": 1, "scale": 900}, True),
        ({"mean": 900}, True),
        (None, True),
    ],
)
def test_an_age_limit_needs_wear_out(found, life, doubted):
    assert ("wear-out-not-shown" in found(life=life)) == doubted
    assert "wear-out-not-shown" not in found("on_condition", life=life)


def test_trend_and_serial_correlation(found):
    assert (
        "worsening" in found(life={"failures": [3000, 2100, 900, 1000, 300, 120, 150, 40, 20]})["trend"].text
    )
    assert (
        "negative"
        in found(life={"failures": [100, 900, 120, 950, 90, 870, 110, 910]})["serial-correlation"].text
    )
    assert found(life={"failures": RANDOM}).keys().isdisjoint({"trend", "serial-correlation", "few-failures"})


def test_too_few_failures_depends_on_the_model(found):
    assert "few-failures" in found(life={"failures": WEARING[:3]})
    assert "few-failures" not in found(life={"failures": WEARING[:3], "shape": 3})


def test_two_different_times_show_no_best_model(found):
    assert "best-not-known" in found(life={"failures": [400, 500] * 4, "distribution": "best"})
    assert "best-not-known" not in found(life={"failures": WEARING, "distribution": "best"})


def test_data_without_a_fit_give_no_number(found):
    findings = found(life={"suspensions": [10, 20, 30]})
    assert "20.03 h" in findings["no-fit"].text  # 60 h / -ln 0.05
    assert "life" in findings["missing-input"].text


@pytest.mark.parametrize("answer", ["not sure", {"answer": "yes", "unsure": "yes"}, {"unsure": "yes"}])
def test_not_sure_takes_the_cautious_answer_and_is_reported(analysed, answer):
    mode = analysed({"answers": {"H": "yes", "S": answer, "S1": "yes"}}).modes[0]
    assert mode.consequence == "safety"
    assert 'to S was "not sure"' in next(
        finding.text for finding in mode.findings if finding.id == "not-sure"
    )


def test_a_misspelt_question_is_kept_and_reported(analysed):
    findings = {finding.id: finding.text for finding in analysed({"answers": {"h": "yes"}}).findings}
    assert "Did you mean H?" in findings["answer-off-path"]


def test_answers_ahead_of_an_open_question_are_not_off_path(analysed):
    assert [finding.id for finding in analysed({"answers": {"S": "no", "E": "no"}}).findings] == ["undecided"]


def test_a_written_task_is_compared_with_the_answers(found):
    assert "task-disagrees" in found(task_type="on_condition")
    assert "task-disagrees" not in found(task_type="discard")


def test_the_checks_apply_under_any_logic(analysed, tmp_path):
    (tmp_path / "own.yaml").write_text(
        "tasks: {swap: {label: Swap, interval: age}}\n"
        "rules:\n"
        "  - {id: aim, set: {basis: risk}}\n"
        "  - {id: always, decide: swap}\n"
        "  - {id: rare, when: {interval_hours: {above: 5}}, warn: 'Every {interval_hours} h'}\n"
    )
    mode = analysed({"life": {"mean": 1000}, "interval": 10}, rules="own.yaml").modes[0]
    assert {finding.id for finding in mode.findings} == {"wear-out-not-shown", "rare", "interval-unchecked"}


def test_trying_out_an_age_limit_gives_no_finding_on_the_decided_task(analysed, answers, tmp_path):
    (tmp_path / "own.yaml").write_text(
        "extends: moubray\nrules: [{id: dear, when: {worth_doing: no}, warn: It does not pay.}]\n"
    )
    random = {"life": {"mean": 1000}, "task_cost": 1, "failure_cost": 50, "pf_interval": 336}
    checked, left = analysed(
        random | {"answers": answers("operational", "on_condition")},
        random | {"answers": answers("operational", "no_maintenance")},
        rules="own.yaml",
    ).modes
    assert (checked.findings, [finding.id for finding in left.findings]) == ((), ["input-not-used"])


def test_evidence_is_that_of_the_task_concerned(analysed, answers, tmp_path):
    (tmp_path / "own.yaml").write_text(
        "extends: moubray\nrules:\n"
        "  - {id: leave, when: {consequence: operational, O2: no, worth_doing: no}, decide: no_maintenance}\n"
        "  - {id: dear, when: {worth_doing: no}, warn: It does not pay.}\n"
        "  - {id: brief, when: {pf_hours: {below: 400}, tag: 1E1}, warn: '{tag}'}\n"
    )
    check = {"pf_interval": 336, "task_cost": 1, "planned_repair_cost": 1}
    mode = {"answers": answers("operational", "on_condition"), "life": {"mean": 1000}, "failure_cost": 5000}
    mode |= {"task_cost": 9000, "per_task": {"on_condition": check}, "facts": {"tag": "1E1"}}
    brief, overridden_cost = analysed(mode, rules="own.yaml").findings
    assert (brief.id, brief.text, overridden_cost.id) == ("brief", "1E1", "input-not-used")


def test_a_life_from_a_history_file(analysed, tmp_path):
    rows = [f"Seal,{time}" for time in WEARING] + [f"Bearing,{time}" for time in RANDOM] + ["Seal,0"]
    (tmp_path / "log.csv").write_text("\n".join(["component,hours", *rows]))
    linked, listed = analysed(
        {"life": {"history": "log.csv", "component": "seal"}}, {"life": {"failures": WEARING}}
    ).modes
    assert linked.behaviour.mean_life == pytest.approx(listed.behaviour.mean_life)
    assert "rows-left-out" in {finding.id for finding in linked.findings}


def test_a_misspelt_criterion_is_named(analysed, answers):
    recorded = answers("operational", "on_condition") | {
        "O1": {"answer": "yes", "criteria": {"warnig": "no"}}
    }
    texts = [each.text for each in analysed({"answers": recorded}).findings if each.id == "input-not-used"]
    assert ["O1 has no criterion 'warnig'" in text for text in texts] == [True]
