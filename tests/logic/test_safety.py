"""Unsafe rule sets fail the check whatever they call things, and their modes get the same error."""

from dataclasses import replace

import pytest

from rcmexpert.core.errors import InputError
from rcmexpert.logic.check import check_rules
from rcmexpert.logic.load import load_rules

DANGEROUS = {"H": "yes", "S": "yes"}
HIDDEN = {"H": "no", "H1": "no", "H2": "no", "H3": "no"}
NO_SAFETY_TASK = DANGEROUS | dict.fromkeys(["S1", "S2", "S3", "S4"], "no")
STANDALONE = """
tasks: {leave: Leave it, test: {label: Try it, interval: failure_finding}}
questions: {SEEN: {ask: Is it seen%s}, HURT: {ask: Could it hurt%s}}
rules:
  - {id: ask-seen, ask: SEEN}
  - {id: unseen, when: {SEEN: no}, set: {consequence: hidden}}
  - {id: ask-hurt, when: {SEEN: yes}, ask: HURT}
  - {id: hurts, when: {HURT: yes}, set: {consequence: safety}}
  - {id: harmless, when: {HURT: no}, set: {consequence: operational}}
"""


def extension(rules="", **blocks):
    return "\n".join(["extends: moubray", f"rules: [{rules}]", *(f"{k}: {{{v}}}" for k, v in blocks.items())])


# Each case: the file, answers that reach its unsafe decision, the error, and the task that is still decided.
UNSAFE = {
    "harm relabelled as operational": (
        extension("{id: safety, when: {S: yes}, set: {consequence: operational}}"),
        DANGEROUS | {"O1": "no", "O2": "no", "O3": "no"},
        "harm-left-to-fail",
        "no_maintenance",
    ),
    "a consequence like a harmless one": (
        extension(
            "{id: safety, when: {S: yes}, set: {consequence: scratch, basis: cost}}, "
            "{id: ask-N1, when: {consequence: [non_operational, scratch]}, ask: N1}",
            consequences="scratch: {like: non_operational}",
        ),
        DANGEROUS | {"N1": "no", "N2": "no", "N3": "no"},
        "harm-left-to-fail",
        "no_maintenance",
    ),
    "an idle task of its own": (
        extension("{id: S4-no, when: {S4: no}, decide: watch}", tasks="watch: Keep an eye on it"),
        NO_SAFETY_TASK,
        "harm-left-to-fail",
        "watch",
    ),
    "a redesign that is none": (
        extension(tasks="redesign: {redesign: no}"),
        NO_SAFETY_TASK,
        "harm-left-to-fail",
        "redesign",
    ),
    "grease does not excuse doing nothing": (
        extension(
            "{id: grease, add: grease}, {id: S4-no, when: {S4: no}, decide: watch}",
            tasks="watch: Watch, grease: {interval: 1 month}",
        ),
        NO_SAFETY_TASK,
        "harm-left-to-fail",
        "watch",
    ),
    "nothing done before harm is asked about": (
        extension("{id: early, when: {H: yes, machines: 1}, decide: watch}", tasks="watch: Watch"),
        DANGEROUS,
        "harm-left-to-fail",
        "watch",
    ),
    "an age limit by cost": (
        extension("{id: safety, when: {S: yes}, set: {consequence: safety, basis: cost}}"),
        DANGEROUS | {"S1": "no", "S2": "yes"},
        "harm-by-cost",
        "restoration",
    ),
    "a formula of costs": (
        extension(
            "{id: S1-yes, when: {S1: yes}, decide: look}",
            tasks='look: {interval: {formula: "100 * sqrt(task_cost)"}}',
        ),
        DANGEROUS | {"S1": "yes"},
        "harm-by-cost",
        "look",
    ),
    "hidden relabelled as cheap": (
        extension("{id: hidden, when: {H: no}, set: {consequence: non_operational}}"),
        {"H": "no", "N1": "no", "N2": "no", "N3": "no"},
        "hidden-left-to-fail",
        "no_maintenance",
    ),
    "the test is never considered": (
        extension("{id: ask-H4, when: {H3: no}, ask: H5}"),
        HIDDEN | {"H5": "no"},
        "hidden-left-to-fail",
        "no_maintenance",
    ),
    "the multiple failure is never considered": (
        extension("{id: ask-H5, when: {H4: no}, decide: watch}", tasks="watch: Watch"),
        HIDDEN | {"H4": "no"},
        "hidden-left-to-fail",
        "watch",
    ),
    "failure-finding for an evident failure": (
        extension("{id: S4-no, when: {S4: no}, decide: failure_finding}"),
        NO_SAFETY_TASK,
        "test-of-evident-failure",
        "failure_finding",
    ),
    "failure-finding added to an evident failure": (
        extension("{id: also, when: {S: yes}, add: failure_finding}"),
        NO_SAFETY_TASK,
        "test-of-evident-failure",
        "redesign",
    ),
    "not sure means harmless": (
        extension(questions="H5: {unsure: no}"),
        HIDDEN | {"H4": "no", "H5": "not sure"},
        "unsure-not-cautious",
        "no_maintenance",
    ),
    "not sure means evident": (
        extension(questions="H: {unsure: yes}"),
        {"H": "not sure", "S": "yes", "S1": "yes"},
        "unsure-not-cautious",
        "on_condition",
    ),
    "a file that extends nothing leaves harm": (
        STANDALONE % ("", "") + "  - {id: end, decide: leave}",
        {"SEEN": "yes", "HURT": "yes"},
        "harm-left-to-fail",
        "leave",
    ),
    "a file that extends nothing tests an evident failure": (
        STANDALONE % ("", "") + "  - {id: end, decide: test}",
        {"SEEN": "yes", "HURT": "no"},
        "test-of-evident-failure",
        "test",
    ),
    "a file that says nothing is incautious about harm": (
        STANDALONE % ("", ", unsure: no") + "  - {id: end, decide: leave}",
        {"SEEN": "yes", "HURT": "not sure"},
        "unsure-not-cautious",
        "leave",
    ),
    "a number that is incautious": (
        (STANDALONE % ("", ", type: number, unsure: 12") + "  - {id: end, decide: leave}")
        .replace("HURT: yes", "HURT: {above: 50}")
        .replace("HURT: no", "HURT: {at_most: 50}"),
        {"SEEN": "yes", "HURT": "not sure"},
        "unsure-not-cautious",
        "leave",
    ),
    "a file that says nothing is incautious about hiddenness": (
        STANDALONE % (", unsure: yes", ", unsure: yes") + "  - {id: end, decide: leave}",
        {"SEEN": "not sure", "HURT": "no"},
        "unsure-not-cautious",
        "leave",
    ),
}


@pytest.fixture
def levels(rule_file):
    return lambda text: {flaw.id: flaw.level for flaw in check_rules(rule_file(text), 1000).flaws}


@pytest.mark.parametrize("case", UNSAFE)
def test_the_check_fails_at_a_line_of_the_file_itself(rule_file, case):
    text, _, error, _ = UNSAFE[case]
    result = check_rules(rule_file(text), 1000)
    assert {flaw.problem.file.name for flaw in result.flaws if flaw.id == error} == {"site.yaml"}
    assert not result.passed


@pytest.mark.parametrize("case", UNSAFE)
def test_the_mode_stays_decided_and_gets_the_error(rule_file, analysed, case):
    text, answers, error, task = UNSAFE[case]
    (mode,) = analysed({"answers": answers}, rules=rule_file(text).name).modes
    assert mode.task == task
    assert (error, "error") in [(finding.id, finding.level) for finding in mode.findings]


def test_a_safe_mode_under_an_unsafe_rule_set_gets_no_error(rule_file, analysed):
    rules = rule_file(UNSAFE["not sure means harmless"][0]).name
    (mode,) = analysed({"answers": HIDDEN | {"H4": "no", "H5": "no"}}, rules=rules).modes
    assert [finding for finding in mode.findings if finding.level == "error"] == []


def test_a_recorded_doubt_with_the_incautious_answer_is_an_error(analysed):
    (mode,) = analysed({"answers": HIDDEN | {"H4": "no", "H5": {"answer": "no", "unsure": "yes"}}}).modes
    assert "unsure-not-cautious" in [finding.id for finding in mode.findings]


def test_a_hidden_failure_left_alone_is_only_a_warning_where_no_answer_says_anything(levels):
    rules = "  - {id: fix, when: {HURT: yes}, decide: redesign}\n  - {id: end, decide: leave}"
    text = STANDALONE.replace("tasks: {", "tasks: {redesign: Change it, ") + rules
    assert levels(text % (", unsure: no", ", unsure: yes")) == {"left-to-fail": "warning"}
    assert levels(text % (", says: {no: hidden}", "")) == {"hidden-left-to-fail": "error"}


def test_a_formula_of_costs_is_allowed_against_harm_if_something_else_caps_it(levels):
    task = 'look: {interval: {formula: "min(100 * sqrt(task_cost), pf_hours / 2)"}}'
    assert levels(extension("{id: S1-yes, when: {S1: yes}, decide: look}", tasks=task)) == {}


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (extension(tasks="redesign: {label: no scheduled maintenance}"), "false-label"),
        (extension(tasks="restoration: {label: Scheduled discard}"), "false-label"),
        (extension("{id: every, when: {O1: yes}, set: {interval: 500}}"), "unread-fact"),
        (
            extension(
                "{id: a, when: {N1: yes, mass: {below: 5}}, decide: no_maintenance}, "
                "{id: b, when: {N1: yes, sealed: yes}, decide: discard}"
            ),
            "overlapping-rules",
        ),
        (extension("{id: hidden, when: {H: no}, set: {consequence: hidden, basis: cost}}"), "hidden-by-cost"),
        (
            extension(
                "{id: ask-S, when: {H: yes, bay: {known: no}}, ask: S}, "
                "{id: ask-E, when: {any: [{S: no}, {H: yes, bay: {known: yes}}]}, ask: E}"
            ),
            "left-to-fail",
        ),
        (
            extension(
                "{id: ask-S, when: {H: yes, bay: {known: no}}, ask: S}, "
                "{id: ask-O, when: {any: [{E: no}, {H: yes, bay: {known: yes}}]}, ask: O}"
            ),
            "left-to-fail",
        ),
    ],
)
def test_a_warning_fails_only_the_strict_check(rule_file, text, warning):
    result = check_rules(rule_file(text), 1000, strict=True)
    assert {flaw.id for flaw in result.flaws} == {warning}
    assert (result.passed, replace(result, strict=False).passed) == (False, True)


@pytest.mark.parametrize(
    "first",
    ["mass: {below: 5}, sealed: no", "mass: {below: 5}, sealed: yes", "mass: 1, sealed: {known: no}"],
)
def test_rules_that_exclude_each_other_or_make_an_exception_do_not_overlap(levels, first):
    rules = f"{{id: a, when: {{N1: yes, {first}}}, decide: restoration}}, "
    assert levels(extension(rules + "{id: b, when: {N1: yes, sealed: yes}, decide: discard}")) == {}


@pytest.mark.parametrize("change", ["S: {says: {no: harm}}", "S: {says: {}}", "H3: {says: {no: no_test}}"])
def test_an_extension_cannot_change_what_an_answer_says(rules_of, change):
    with pytest.raises(InputError, match=r"site\.yaml:3: an extension cannot change what the answers"):
        rules_of(extension(questions=change))


def test_a_question_given_other_answers_still_opens_and_is_reported(levels):
    rules = (
        "{id: H5-yes, when: {H5: grave}, decide: redesign}, {id: H5-no, when: {H5: mild}, decide: redesign}"
    )
    found = levels(extension(rules, questions="H5: {choices: [grave, mild], unsure: grave}"))
    assert found["says-lost"] == "warning"


@pytest.mark.parametrize(("file", "name"), [("site.yaml", "name: Moubray"), ("moubray.yaml", "")])
def test_a_file_that_takes_a_bundled_name_is_shown_with_its_path(rule_file, file, name):
    path = rule_file(f"extends: moubray\n{name}", file)
    assert load_rules(str(path)).name == str(path)


def test_a_bundled_name_is_known_in_any_letter_case(rules_of):
    assert load_rules("MSG3") is load_rules("msg3")
    assert rules_of("extends: Moubray").questions.keys() == load_rules("moubray").questions.keys()
