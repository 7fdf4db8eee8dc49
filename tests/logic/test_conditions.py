import pytest

from rcmexpert.core.errors import InputError
from rcmexpert.logic.check import check_rules
from rcmexpert.logic.graph import build_graph

FILE = """
tasks: {met: {interval: given}, unmet: {interval: given}}
rules:
  - {id: test, when: {%s}, decide: met}
  - {id: otherwise, decide: unmet}
"""


@pytest.mark.parametrize(
    ("when", "met", "unmet"),
    [
        ("any: [{a: yes}, {b: 2, c: 3}]", [{"a": True}, {"b": 2, "c": 3}], [{}, {"a": False, "b": 2}]),
        ("any: yes", [{"any": True}], [{"any": False}]),
        ("any: [red, blue]", [{"any": "Red"}], [{"any": "green"}]),
        ("not: {above: 3}", [{"not": 4}], [{"not": 3}]),
        ("zone: {not: [a, b]}", [{"zone": "c"}], [{"zone": "B"}, {}]),
        (
            "not: {a: yes, b: yes}",
            [{"a": False}, {"a": True, "b": False}],
            [{"a": True}, {"a": True, "b": True}],
        ),
        ("x: {known: no}", [{}], [{"x": False}, {"x": 0}]),
        ("x: {known: yes, not: 2}", [{"x": 1}], [{}, {"x": 2}]),
        ("mttr_hours: {above: 2 days}", [{"mttr_hours": 49}], [{"mttr_hours": 48, "hours_per_year": 2000}]),
        (
            "pf_hours: {at_least: 6 months}",
            [{"pf_hours": 4380}, {"pf_hours": 1000, "hours_per_year": 2000}],
            [{"pf_hours": 1000}, {"pf_hours": 999, "hours_per_year": 2000}],
        ),
        ("wait: {above: 1 month}", [{"wait": "5 weeks"}, {"wait": 731}], [{"wait": "4 weeks"}]),
        ("a: {below: b}", [{"a": 1, "b": 2}, {"a": 5, "b": 9}], [{"a": 2, "b": 2}, {"a": 1}, {"b": 2}]),
        ("code: 1.1, ok: no", [{"code": "1.10", "ok": "NO"}], [{"code": "1.11", "ok": "NO"}]),
    ],
)
def test_which_facts_meet_a_condition(engine_of, when, met, unmet):
    engine = engine_of(FILE % when)
    steps = [engine.step({}, facts) for facts in (*met, *unmet)]
    assert [step.task for step in steps] == ["met"] * len(met) + ["unmet"] * len(unmet)
    assert not any(step.warnings for step in steps)


def test_a_warning_shows_a_quoted_fact_as_it_is_written(engine_of):
    engine = engine_of("rules: [{id: w, when: {code: {above: 1}}, warn: 'Code {code}'}]")
    assert [warning.text for warning in engine.warnings({"code": "1.10"})] == ["Code 1.10"]


@pytest.mark.parametrize("when", ["x: {not: yes}", "x: {above: y1}", "y1: {above: x}", "x: {above: 1 week}"])
def test_text_where_it_cannot_be_compared_is_an_error_and_meets_nothing(engine_of, when):
    step = engine_of(FILE % when).step({}, {"x": "soon", "y1": 1})
    assert (step.task, [warning.id for warning in step.warnings]) == ("unmet", ["unreadable-fact"])


@pytest.mark.parametrize(
    ("when", "message"),
    [
        ("any: [{a: yes}, b]", "write each condition in braces"),
        ("any: {a: yes, b: yes}", "expected a list of conditions"),
        ("any: [{wear_out: shwon}]", "did you mean 'shown'"),
        ("any: [{interval_hours: 1}]", "known only after the decision"),
        ("x: {above: interval_hours}", "known only after the decision"),
        ("x: {knwon: no}", "did you mean 'known'"),
        ("x: {known: no, above: 1}", "cannot be unknown and also have a value"),
        ("x: {above: wear_out}", "wear_out is not a number"),
        ("x: {above: 2 moons}", "unknown unit"),
        ("x: {above: 2 years, below: 1 year}", "no number is above 2 years and below 1 year"),
        ("failure_count: {above: 2 days}", "it is not a time"),
    ],
)
def test_a_bad_condition_is_refused_at_its_line(rules_of, when, message):
    with pytest.raises(InputError, match=rf"site\.yaml:3: .*{message}"):
        rules_of(FILE % when)


def test_the_check_tries_each_operating_year_that_changes_the_order_of_two_limits(rule_file):
    text = """
        tasks: {mend: {interval: given}}
        rules:
          - {id: long, when: {pf_hours: {above: 500}}, decide: mend}
          - {id: short, when: {any: [{pf_hours: {at_most: 1 month}}, {pf_hours: {known: no}}]}, decide: mend}
    """
    (flaw,) = check_rules(rule_file(text), 100).flaws
    assert flaw.id == "dead-end"
    assert flaw.facts["hours_per_year"] / 12 < flaw.facts["pf_hours"] <= 500


def test_a_condition_is_described_and_drawn_in_words(rules_of):
    rules = rules_of(FILE % "zone: {not: a}, any: [{mttr_hours: {above: 2 days}}, {x: {known: no}}]")
    assert (
        rules.rules[0].describe() == "zone is not a, and either mttr_hours is above 2 days or x is not known"
    )
    assert "above 2 days" in {
        branch.label for node in build_graph(rules, 100).nodes for branch in node.branches
    }


def test_never_covers_an_added_task(engine_of):
    engine = engine_of("""
        extends: moubray
        tasks: {grease: {interval: 1 month}}
        rules: [{id: always, add: grease}]
        never: [{consequence: hidden, task: grease}]
    """)
    assert engine.step({"H": False, "H1": True}, {}).fault.id == "never-violated"
    assert engine.step({"H": True, "S": True, "S1": True}, {}).added == ("grease",)


def test_a_task_that_does_nothing_cannot_be_added(rules_of):
    with pytest.raises(InputError, match="no work to add"):
        rules_of("extends: moubray\nrules: [{id: a, add: no_maintenance}]")
