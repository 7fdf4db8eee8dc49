import subprocess
import sys

import pytest

from rcmexpert.logic.engine import Engine
from rcmexpert.logic.load import load_rules
from rcmexpert.logic.rete import Network

SITE = """
    extends: moubray
    questions:
      LAW: {ask: Is there a law, unsure: yes, column: LAW}
    tasks:
      statutory: {label: Statutory inspection, interval: given}
    rules:
      - {id: ask-law, when: {consequence: [safety, environmental]}, ask: LAW}
      - {id: by-law, when: {LAW: yes}, decide: statutory}
      - {id: long-lead, when: {lead_weeks: {above: 26}}, warn: "{lead_weeks} weeks for {task}"}
"""
MINOR = {"H": True, "S": False, "E": False, "O": False, "N1": False, "N2": False, "N3": False}


def fired(step):
    return [rule.id for rule in step.fired]


def test_an_extension_comes_first_and_its_decision_ends_the_questions(engine_of):
    engine = engine_of(SITE)
    answers = {"H": True, "S": True, "S1": True}
    assert engine.step(answers, {}).question == "LAW"
    step = engine.step(answers | {"LAW": True}, {})
    assert (step.task, step.question, step.asked) == ("statutory", None, ("H", "S", "LAW"))
    assert fired(step) == ["ask-H", "ask-S", "safety", "ask-law", "by-law"]
    assert engine.step(answers | {"LAW": False}, {}).task == "on_condition"


def test_neither_an_unasked_answer_nor_a_fact_stands_in_for_a_question_or_a_rule(engine_of):
    smuggled = {"LAW": True, "consequence": "safety", "task": "discard"}
    assert engine_of(SITE).step(MINOR | {"LAW": True}, smuggled).task == "no_maintenance"


def test_a_cached_warning_quotes_this_calls_values(engine_of):
    engine = engine_of(SITE)
    steps = [engine.step(MINOR, {"lead_weeks": weeks}) for weeks in (26, 30.04, 12345.6)]
    assert [[warning.text for warning in step.warnings] for step in steps] == [
        [],
        ["30 weeks for no_maintenance"],
        ["12,346 weeks for no_maintenance"],
    ]
    assert steps[1].warnings[0][:2] == ("long-lead", "warning")


def test_a_warning_is_not_a_format_string(engine_of):
    engine = engine_of("rules: [{id: w, warn: '{a} {a.__class__} {b!r} {{ %s {b}', level: info}]")
    assert engine.warnings({"a": "{b}"})[0][1:3] == ("info", "{b} {a.__class__} {b!r} {{ %s not known")


def test_a_set_that_only_warns_is_told_the_decision(engine_of):
    engine = engine_of("rules: [{id: w, when: {task: discard, wear_out: ruled_out}, warn: No wear-out}]")
    assert [each.id for each in engine.warnings({"task": "discard", "wear_out": "ruled_out"})] == ["w"]
    assert engine.warnings({"task": "discard"}) == ()


@pytest.mark.parametrize(
    ("condition", "holding", "failing"),
    [
        ("yes", [True], [1, 1.0, False, "other"]),
        ("1", [1, 1.0], [True, 2]),
        ("0", [0.0], [False]),
        ("[Pump, 2]", ["pump", "PUMP", 2], ["fan", True]),
        ("{above: 1}", [1.01], [1, True, "text"]),
        ("{below: 1}", [0.99], [1, False]),
        ("{at_least: 1, at_most: 2}", [1, 2], [0.99, 2.01]),
    ],
)
def test_conditions(engine_of, condition, holding, failing):
    engine = engine_of(f"rules: [{{id: w, when: {{x: {condition}}}, warn: Holds}}]")
    found = [any(each.id == "w" for each in engine.warnings({"x": value})) for value in holding + failing]
    assert found == [True] * len(holding) + [False] * len(failing)
    assert engine.warnings({}) == ()


@pytest.mark.parametrize(
    ("condition", "harmless", "unreadable"), [("{above: 9}", 5, "5,000"), ("yes", False, 1)]
)
def test_a_fact_of_the_wrong_kind_is_an_error_and_no_way_round_a_never(
    engine_of, condition, harmless, unreadable
):
    engine = engine_of(f"extends: moubray\nnever: [{{dear: {condition}, task: no_maintenance}}]")
    assert engine.step(MINOR, {"dear": harmless}).task == "no_maintenance"
    step = engine.step(MINOR, {"dear": unreadable})
    assert (step.task, step.fault.id) == (None, "never-violated")
    assert step.warnings[0][:2] == ("unreadable-fact", "error")
    assert f"'{unreadable}'" in step.warnings[0].text


def test_deciding_before_the_consequence_is_known_does_not_slip_past_a_never(engine_of):
    engine = engine_of("extends: moubray\nrules: [{id: cheap, when: {cheap: yes}, decide: no_maintenance}]")
    step = engine.step(MINOR, {"cheap": True})
    assert (step.task, step.question, step.fault.id, step.fault.level) == (
        None,
        None,
        "never-violated",
        "error",
    )
    assert "no_maintenance" in step.fault.text


@pytest.mark.parametrize(("name", "like"), [("nuclear", "safety"), ("trivial", "non_operational")])
def test_renaming_a_dangerous_consequence_does_not_slip_past_a_never(engine_of, name, like):
    engine = engine_of(f"""
        extends: moubray
        consequences: {{{name}: {{like: {like}}}}}
        rules:
          - {{id: rename, when: {{S: yes}}, set: {{consequence: {name}}}}}
          - {{id: leave, when: {{consequence: {name}}}, decide: no_maintenance}}
    """)
    assert engine.step({"H": True, "S": True}, {}).fault.id == "never-violated"


def test_an_early_decision_still_gets_its_consequence_and_basis(engine_of):
    engine = engine_of("extends: moubray\nrules: [{id: scrap, when: {S: yes}, decide: discard}]")
    step = engine.step({"H": True, "S": True}, {})
    assert (step.task, step.facts) == ("discard", {"consequence": "safety", "basis": "risk"})


def test_a_fact_set_to_two_values_gives_no_decision(engine_of):
    engine = engine_of("extends: moubray\nrules: [{id: mine, when: {S: yes}, set: {basis: cost}}]")
    step = engine.step({"H": True, "S": True, "S1": True}, {})
    assert (step.task, step.fault.id) == (None, "fact-conflict")


def test_choices_numbers_and_a_dead_end(engine_of):
    engine = engine_of("""
        questions:
          SIZE: {ask: How big, choices: [1, 2, 3, no], column: Q}
          AGE: {ask: How old, type: number, column: Q}
        tasks: {swap: Swap it}
        rules:
          - {id: size, ask: SIZE}
          - {id: age, when: {SIZE: {at_least: 2}}, ask: AGE}
          - {id: none, when: {SIZE: no}, decide: swap}
          - {id: old, when: {AGE: {above: 10}}, decide: swap}
    """)
    answers = {"SIZE": "3", "AGE": 12.5}
    assert engine.cells(engine.step(answers, {}), answers) == {"Q": "3/12.5"}
    assert engine.step({"SIZE": "no"}, {}).task == "swap"
    assert engine.step({"SIZE": "2", "AGE": 10.0}, {}).fault[:2] == ("dead-end", "error")


def test_experta_runs_once_for_each_distinct_path(engine_of, monkeypatch):
    runs, run = [], Network.run
    monkeypatch.setattr(Network, "run", lambda network: runs.append(run(network)))
    engine = engine_of(SITE)
    for weeks in range(100):
        engine.step(MINOR | {"S1": weeks % 2 == 0}, {"lead_weeks": weeks, "untested": weeks})
    assert len(runs) == 2


def test_engines_do_not_share_state(engine_of):
    site, plain = engine_of(SITE), Engine(load_rules("moubray"))
    assert [each.step({"H": True, "S": True}, {}).question for each in (site, plain)] == ["LAW", "S1"]


def test_loading_needs_no_experta_and_importing_it_leaves_no_trace():
    script = (
        "import collections, logging, sys; from rcmexpert.logic import load; load.load_rules('moubray');"
        "print('experta' in sys.modules, 'numpy' in sys.modules); import rcmexpert.logic.engine;"
        "print(logging.root.handlers, hasattr(collections, 'Mapping'))"
    )
    output = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert output.splitlines() == ["False False", "[] False"]


@pytest.mark.parametrize("order", [1, -1])
def test_numbers_share_a_run_of_the_rules_only_where_the_rules_cannot_tell_them_apart(engine_of, order):
    engine = engine_of("""
        rules:
          - {id: low, when: {x: {below: 2}}, warn: Low}
          - {id: middle, when: {x: {at_least: 2, at_most: 5}}, warn: Middle}
          - {id: seven, when: {x: 7}, warn: Seven}
          - {id: high, when: {x: {above: 5}}, warn: High}
    """)
    for x in [float("nan"), -1.0, 1.999, 2.0, 2, 2.001, 5.0, 5.001, 6.0, 7.0, 7.5, float("inf")][::order]:
        expected = {"low": x < 2, "middle": 2 <= x <= 5, "seven": x == 7, "high": x > 5}
        assert [each.id for each in engine.warnings({"x": x})] == [id for id in expected if expected[id]], x
