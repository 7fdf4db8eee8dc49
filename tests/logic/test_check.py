"""Each kind of problem is planted, and must be caught at its line by the shortest way there."""

import pytest

from rcmexpert.files.bundled import RULES
from rcmexpert.logic.check import check_rules

SOUND = """\
questions:
  A: Is it urgent
  AGE: {ask: How old is it, type: number}
tasks: {mend: Mend it, leave: Leave it}
rules:
  - {id: ask-A, ask: A}
  - {id: urgent, when: {A: yes}, decide: mend}
  - {id: ask-age, ask: AGE}
  - {id: old, when: {AGE: {above: 10}}, decide: mend}
  - {id: young, when: {AGE: {at_most: 10}}, decide: leave}
"""


@pytest.fixture
def check(rule_file):
    return lambda text, most_paths=1000: check_rules(rule_file(text), most_paths)


def summary(result):
    return [(flaw.id, flaw.problem.line, flaw.answers, flaw.facts) for flaw in result.flaws]


def test_a_sound_set_passes(check):
    result = check(SOUND)
    assert (result.paths, result.flaws, result.passed) == (3, (), True)


def test_a_gap_at_the_threshold_itself_is_a_dead_end(check):
    result = check(SOUND.replace("at_most", "below"))
    assert summary(result) == [("dead-end", 8, {"A": False, "AGE": 10}, {})]
    assert not result.passed


@pytest.mark.parametrize("name", ["price", "mean_life_hours"])
def test_a_fact_that_is_not_known_is_a_dead_end(check, name):
    result = check(f"""
        tasks: {{mend: Mend it}}
        rules:
          - {{id: high, when: {{{name}: {{above: 5}}}}, decide: mend}}
          - {{id: low, when: {{{name}: {{at_most: 5}}}}, decide: mend}}
    """)
    assert summary(result) == [("dead-end", 3, {}, {})]


def test_a_short_cut_that_lets_a_dangerous_failure_run(check):
    result = check("""
        extends: moubray
        rules:
          - id: cheap
            when: {S1: no, price: {at_least: 20, below: 21}}
            decide: no_maintenance
    """)
    assert summary(result) == [("never-violated", 3, {"H": True, "S": True, "S1": False}, {"price": 20.5})]


@pytest.mark.parametrize(
    ("rules", "flaw"),
    [
        ("{id: a, when: {S1: no}, decide: leave}", "harm-left-to-fail"),
        ("{id: safety, when: {S: yes}, set: {consequence: safety, basis: cost}}", "harm-by-cost"),
        ("{id: S4-no, when: {S4: no, zone: {above: 2}}, decide: redesign}", "dead-end"),
        ("{id: a, when: {task: redesign}, set: {x: 1}}, {id: b, when: {x: 1}, set: {x: 2}}", "fact-conflict"),
    ],
)
def test_an_extensions_fault_is_shown_in_the_extension(check, rules, flaw):
    result = check(f"extends: moubray\ntasks: {{leave: Leave it}}\nrules: [{rules}]")
    places = {(each.problem.file.name, each.problem.line) for each in result.flaws if each.id == flaw}
    assert places == {("site.yaml", 3)}


def test_an_extensions_never_is_shown_at_its_own_line(check):
    result = check("extends: moubray\nnever:\n  - {consequence: operational, task: no_maintenance}")
    assert [(flaw.id, flaw.problem.file.name, flaw.problem.line) for flaw in result.flaws] == [
        ("never-violated", "site.yaml", 3)
    ]


def test_rules_that_are_shadowed_or_ask_for_answers_from_two_paths(check):
    result = check(f"""{SOUND}\
  - {{id: late, when: {{A: yes, price: 3}}, decide: leave}}
  - {{id: both, when: {{A: yes, AGE: 3}}, warn: Never said}}
  - {{id: fine, when: {{task: leave, price: {{above: 1}}, wear_out: shown}}, warn: Said}}
""")
    assert summary(result) == [
        ("unreachable-rule", 11, {"A": True}, {"price": 3}),
        ("unreachable-rule", 12, {}, {}),
    ]
    assert "'urgent' comes first" in result.flaws[0].problem.message


def test_a_base_rule_that_an_extension_cuts_off_is_shown_in_the_base(check):
    result = check("extends: moubray\nrules: [{id: mine, when: {O3: no}, decide: redesign}]")
    assert [(flaw.id, flaw.problem.file) for flaw in result.flaws] == [
        ("unreachable-rule", RULES / "moubray.yaml")
    ]


def test_a_question_that_is_never_asked(check):
    assert summary(check(SOUND.replace("tasks:", "  B: Is it blue\ntasks:"))) == [
        ("unasked-question", 4, {}, {})
    ]


def test_a_fact_set_to_two_values(check):
    result = check("extends: moubray\nrules:\n  - {id: mine, when: {S: yes, old: yes}, set: {basis: cost}}")
    assert summary(result) == [("fact-conflict", 3, {"H": True, "S": True}, {"old": True})]


@pytest.mark.parametrize(
    "when",
    ["A: maybe", "A: {above: 0}", "AGE: old", "AGE: {above: 5, below: 5}", "wear_out: yes", "task: mnd"],
)
def test_a_condition_that_no_answer_can_meet(check, when):
    result = check(f"{SOUND}  - {{id: w, when: {{{when}}}, warn: Careful}}")
    assert summary(result)[0] == ("impossible-condition", 11, {}, {})
    assert not result.passed


@pytest.mark.parametrize(
    ("test", "message"),
    [
        ("{answers: {A: yes}, expect: {task: leave}}", "task is mend, not leave"),
        ("{answers: {A: no}, expect: {task: leave}}", "The rules ask AGE"),
        ("{answers: {A: yes}, expect: {next_question: AGE}}", "next_question is left open"),
        ("{answers: {A: yes}, facts: {x: 1}, expect: {warnings: []}}", "warnings are [w], not []"),
    ],
)
def test_a_failing_test(check, test, message):
    (flaw,) = check(f"{SOUND}  - {{id: w, when: {{x: 1}}, warn: Careful}}\ntests:\n  - {test}").flaws
    assert (flaw.id, flaw.level, flaw.problem.line) == ("test-failed", "error", 13)
    assert message in flaw.problem.message


@pytest.mark.parametrize(("name", "meant"), [("age", "AGE"), ("AEG", "AGE"), ("wearout", "wear_out")])
def test_a_study_fact_that_looks_like_a_misspelling(check, name, meant):
    (flaw,) = check(f"{SOUND}  - {{id: w, when: {{{name}: 1, lead_weeks: 2}}, warn: Careful}}").flaws
    assert (flaw.id, flaw.problem.line) == ("likely-misspelling", 11)
    assert f"Did you mean '{meant}'?" in flaw.problem.message


def test_an_age_limit_for_a_dangerous_failure_needs_a_basis(check):
    result = check("""
        tasks: {swap: {interval: age}}
        rules:
          - {id: harmful, set: {consequence: safety}}
          - {id: always, decide: swap}
    """)
    assert summary(result) == [("missing-basis", 4, {}, {})]


def test_past_the_limit_the_check_is_incomplete_and_claims_nothing_unreachable(check):
    questions = {f"Q{number}": "Is it so" for number in range(5)}
    rules = [*({"id": id, "ask": id} for id in questions), {"id": "end", "decide": "mend"}]
    text = f"questions: {questions}\ntasks: {{mend: Mend it}}\nrules: {rules}"
    assert (check(text, 32).paths, check(text, 32).passed) == (32, True)
    result = check(text, 31)
    assert ([flaw.id for flaw in result.flaws], result.passed) == (["check-incomplete"], False)


def test_many_independent_facts_do_not_multiply_the_paths(check):
    short_cuts = [{"id": f"cut{n}", "when": {f"x{n}": "yes"}, "decide": "mend"} for n in range(20)]
    warnings = [{"id": f"warn{n}", "when": {f"y{n}": {"above": n}}, "warn": "Careful"} for n in range(20)]
    result = check(
        f"tasks: {{mend: Mend it}}\nrules: {[*warnings, *short_cuts, {'id': 'end', 'decide': 'mend'}]}"
    )
    assert (result.paths, result.flaws) == (21, ())


@pytest.mark.parametrize(("added", "passes"), [("[oil]", True), ("[]", False), ("[oil, leave]", False)])
def test_a_test_of_the_added_tasks_needs_exactly_those(check, added, passes):
    result = check(f"""
        tasks: {{oil: {{label: Oil it, interval: given}}, mend: Mend it, leave: Leave it}}
        rules: [{{id: oil, add: oil}}, {{id: mend, decide: mend}}]
        tests: [{{expect: {{added: {added}}}}}]
        """)
    assert ("test-failed" not in [flaw.id for flaw in result.flaws]) is passes


def test_a_task_may_bear_the_label_of_its_own_kind(check):
    result = check("""
        tasks: {swap: {label: Scheduled discard, interval: age, discards: yes}}
        rules: [{id: swap, decide: swap}]
        """)
    assert "false-label" not in [flaw.id for flaw in result.flaws]
