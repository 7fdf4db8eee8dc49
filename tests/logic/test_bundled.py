"""The bundled logics, against their diagrams written out by another route."""

import json
import os
import subprocess
import sys
from itertools import product

import pytest

from rcmexpert.core.limits import RULE_PATHS
from rcmexpert.files.bundled import RULES, bundled
from rcmexpert.logic.check import check_rules
from rcmexpert.logic.engine import Engine
from rcmexpert.logic.load import load_rules

COLUMNS = ("H", "S", "E", "O", "1", "2", "3", "H4", "H5", "S4")
# The rows of the RCM II decision worksheet (Moubray). A dot is a cell left blank.
DIAGRAM = [
    line.split()
    for line in """
        N...Y..... hidden on_condition
        N...NY.... hidden restoration
        N...NNY... hidden discard
        N...NNNY.. hidden failure_finding
        N...NNNNY. hidden redesign
        N...NNNNN. hidden no_maintenance
        YY..Y..... safety on_condition
        YY..NY.... safety restoration
        YY..NNY... safety discard
        YY..NNN..Y safety combination
        YY..NNN..N safety redesign
        YNY.Y..... environmental on_condition
        YNY.NY.... environmental restoration
        YNY.NNY... environmental discard
        YNY.NNN..Y environmental combination
        YNY.NNN..N environmental redesign
        YNNYY..... operational on_condition
        YNNYNY.... operational restoration
        YNNYNNY... operational discard
        YNNYNNN... operational no_maintenance
        YNNNY..... non_operational on_condition
        YNNNNY.... non_operational restoration
        YNNNNNY... non_operational discard
        YNNNNNN... non_operational no_maintenance
    """.strip().splitlines()
]
LETTER = {"hidden": "H", "safety": "S", "environmental": "S", "operational": "O", "non_operational": "N"}
BASIS = {"H": "availability", "S": "risk", "O": "cost", "N": "cost"}
DECISION_LOGICS = ("moubray", "moubray-id", "options", "lta", "msg3", "navair")
TASKS = ("on_condition", "restoration", "discard")


def cells_of(row):
    return {column: cell for column, cell in zip(COLUMNS, row, strict=True) if cell != "."}


def answers_of(row, consequence):
    letter = LETTER[consequence]
    return {letter + key if key.isdigit() else key: cell == "Y" for key, cell in cells_of(row).items()}


@pytest.fixture(scope="module")
def engines():
    return {name: Engine(load_rules(name)) for name in DECISION_LOGICS}


@pytest.mark.parametrize("name", ["moubray", "moubray-id"])
@pytest.mark.parametrize(("row", "consequence", "task"), DIAGRAM)
def test_each_path_gives_its_task_and_cells(engines, name, row, consequence, task):
    engine, path = engines[name], answers_of(row, consequence)
    answers = dict.fromkeys(engine.rule_set.questions, True) | path  # Those off the path must not count.
    step = engine.step(answers, {})
    assert (step.task, step.asked) == (task, tuple(path))
    assert step.facts == {"consequence": consequence, "basis": BASIS[LETTER[consequence]]}
    assert engine.cells(step, answers) == cells_of(row)
    assert engine.rule_set.columns == COLUMNS


@pytest.mark.parametrize("seed", ["0", "4242"])
def test_the_hash_seed_changes_nothing(engines, seed):
    paths = [answers_of(row, consequence) for row, consequence, _ in DIAGRAM]
    script = (
        "import json; from rcmexpert.logic import engine, load; rules = load.load_rules('moubray');"
        f"run = engine.Engine(rules); steps = [run.step(answers, {{}}) for answers in {paths}];"
        "print(json.dumps([rules.digest, [[rule.id for rule in step.fired] for step in steps]]))"
    )
    output = subprocess.check_output(
        [sys.executable, "-c", script], env=os.environ | {"PYTHONHASHSEED": seed}
    )
    fired = [[rule.id for rule in engines["moubray"].step(answers, {}).fired] for answers in paths]
    assert json.loads(output) == [load_rules("moubray").digest, fired]


@pytest.mark.parametrize("name", bundled(RULES))
def test_each_passes_the_strict_check_and_guides_the_analyst(name):
    check = check_rules(RULES / f"{name}.yaml", RULE_PATHS, strict=True)
    assert (check.flaws, check.complete, check.passed) == ((), True, True)
    assert check.rule_set.tests
    assert check.paths == 24 or not name.startswith("moubray")
    assert all(q.help and q.why and q.unsure is not None for q in check.rule_set.questions.values())
    assert all(rule.because for rule in check.rule_set.rules if rule.decide)


def test_the_cautious_side_is_hidden_harmful_operational_and_not_feasible():
    questions = load_rules("moubray").questions
    assert {id for id, question in questions.items() if question.unsure} == {"S", "E", "O", "H5"}
    assert {id for id, question in questions.items() if not question.criteria} == {"H", "S", "E", "O", "H5"}


def test_the_translation_leaves_no_english_wording():
    def wording(rules):
        asked = [each for q in rules.questions.values() for each in (q, *q.criteria)]
        labelled = [*rules.tasks.values(), *rules.consequences.values()]
        return {text for each in asked for text in (each.ask, each.help)}.union(
            (question.why for question in rules.questions.values()),
            (each.label for each in labelled),
            (rule.because for rule in rules.rules if rule.because),
        )

    indonesian = load_rules("moubray-id")
    assert not wording(indonesian) & wording(load_rules("moubray"))
    assert [indonesian.parse_answer("H", word) for word in ("Ya", "TIDAK", "yes")] == [True, False, True]
    assert indonesian.means_unsure("Tidak  yakin")
    assert not load_rules("moubray").means_unsure("tidak yakin")


@pytest.mark.parametrize("feasible", list(product([True, False], repeat=3)))
def test_options_takes_the_cheapest_where_only_money_is_at_stake(engines, feasible):
    engine = engines["options"]
    answers = answers_of("YNNY......", "operational") | dict(zip(("O1", "O2", "O3"), feasible, strict=True))
    first = engine.step(answers, {})
    options = [task for task, yes in zip(TASKS, feasible, strict=True) if yes] + ["no_maintenance"]
    assert engine.rule_set.feasible_tasks(first.facts) == options
    assert (first.question is not None) == any(feasible)  # Without costs, it asks rather than guesses.
    assert [engine.step(answers, {"cheapest": task}).task for task in options] == options


@pytest.mark.parametrize("feasible", list(product([True, False], repeat=3)))
def test_options_never_lets_cost_outweigh_risk(engines, feasible):
    engine = engines["options"]
    answers = {"H": True, "S": True, "S4": False} | dict(zip(("S1", "S2", "S3"), feasible, strict=True))
    tolerable = [task for task, yes in zip(TASKS, feasible, strict=True) if yes]
    assert engine.rule_set.feasible_tasks(engine.step(answers, {}).facts) == tolerable
    for cheapest in (*TASKS, "no_maintenance"):
        expected = cheapest if cheapest in tolerable else [*tolerable, "redesign"][0]
        assert engine.step(answers, {"cheapest": cheapest}).task == expected


@pytest.mark.parametrize(("evident", "safety", "outage"), list(product([True, False], repeat=3)))
def test_lta_sorts_into_its_six_categories(engines, evident, safety, outage):
    step = engines["lta"].step({"EVIDENT": evident, "SAFETY": safety, "OUTAGE": outage}, {})
    category = "A" if safety else "B" if outage else "C"
    assert step.facts["consequence"] == (category if evident else f"D/{category}")


@pytest.mark.parametrize("name", DECISION_LOGICS)
def test_texts_for_the_screen_hold_no_keys(name):
    rules = load_rules(name)
    asked = [each for question in rules.questions.values() for each in (question, *question.criteria)]
    texts = [text for each in asked for text in (each.ask, each.help, getattr(each, "why", ""))]
    texts += [rule.because for rule in rules.rules] + [task.label for task in rules.tasks.values()]
    assert [text for text in texts if "_" in text or "`" in text] == []


MSG3_CATEGORIES = {
    "5": {"EVIDENT": True, "SAFETY": True},
    "6": {"EVIDENT": True, "SAFETY": False, "OPERATION": True},
    "7": {"EVIDENT": True, "SAFETY": False, "OPERATION": False},
    "8": {"EVIDENT": False, "MULTIPLE": True},
    "9": {"EVIDENT": False, "MULTIPLE": False},
}
MSG3_TASKS = {
    "LUBRICATE": "lubrication",
    "CHECK": "failure_finding",
    "INSPECT": "on_condition",
    "RESTORE": "restoration",
    "DISCARD": "discard",
}


@pytest.mark.parametrize("category", MSG3_CATEGORIES)
def test_msg3_takes_lubrication_and_then_the_first_task_or_for_safety_all_of_them(engines, category):
    questions = [id for id in MSG3_TASKS if id != "CHECK" or category in "89"]
    for *replies, enough in product([True, False], repeat=len(questions) + 1):
        answers = dict(zip(questions, replies, strict=True))
        step = engines["msg3"].step(MSG3_CATEGORIES[category] | answers | {"ENOUGH": enough}, {})
        lubrication = ["lubrication"] * answers["LUBRICATE"]
        others = [MSG3_TASKS[id] for id in questions[1:] if answers[id]]
        if category in "58":
            assert set(questions) <= set(step.asked)
            wanted = lubrication + (others if enough and any(replies) else ["redesign"])
        else:
            wanted = lubrication + others[:1] or ["no_maintenance"]
        assert step.facts["consequence"] == category
        assert step.asked[len(MSG3_CATEGORIES[category])] == "LUBRICATE"
        assert [task for task in (*step.added, step.task) if task != "combination"] == wanted


@pytest.mark.parametrize(("evident", "safety"), list(product([True, False], repeat=2)))
def test_navair_takes_the_cheapest_option_and_never_no_task_against_harm(engines, evident, safety):
    engine = engines["navair"]
    answers = {"EVIDENT": evident, "SAFETY": safety, "OC": True, "HT": True, "REPLACE": True, "FF": True}
    answers |= {"SERVICE": False, "OTHER": False, "FF_PAYS": False}
    first = engine.step(answers, {})
    options = [
        "on_condition",
        "discard",
        *["failure_finding"] * (not evident),
        *["no_maintenance"] * (not safety),
    ]
    assert engine.rule_set.feasible_tasks({id: answers[id] for id in first.asked}) == options
    assert [engine.step(answers, {"cheapest": task}).task for task in options] == options
    assert ("harm" in first.says, "hidden" in first.says) == (safety, not evident)
    assert engine.step(answers | {"OTHER": True}, {}).task == "redesign"
    nothing_suits = answers | dict.fromkeys(["OC", "HT", "FF"], False)
    assert engine.step(nothing_suits, {}).task == ("redesign" if safety else "no_maintenance")
