"""Seeded random rule sets: the memory against experta, experta against a plain loop, the check against
brute force."""

import json
from itertools import product
from random import Random

import pytest

from rcmexpert.logic.check import check_rules
from rcmexpert.logic.engine import Engine
from rcmexpert.logic.load import load_rules

ANSWERS = {"A": [True, False], "B": ["x", "y", "z"], "C": [0.0, 1.0, 1.5, 2.0, 3.0]}
FACTS = {"flag": [None, True, False], "size": [None, 0, 1, 1.5, 2, 3]}
TASKS = ["t1", "t2"]
LIMITS = [{"above": 1}, {"at_least": 1}, {"below": 2}, {"at_least": 1, "at_most": 2}, 1]
CONDITIONS = {
    "A": ["yes", "no"],
    "B": ["x", "z", ["x", "y"]],
    "C": LIMITS,
    "flag": ["yes", "no"],
    "size": LIMITS,
    "level": ["low", "high"],
}


def random_rules(random):
    def when(most, **extra):
        choices = CONDITIONS | extra
        return {
            name: random.choice(choices[name]) for name in random.sample(list(choices), random.randint(*most))
        }

    rules = [
        *({"when": when((0, 1)), "ask": question} for question in [*ANSWERS, "A"]),
        *({"when": when((1, 2), task=TASKS), "set": {"level": level}} for level in CONDITIONS["level"]),
        *({"when": when((1, 3)), "decide": random.choice(TASKS)} for _ in range(4)),
        *({"when": when((1, 3), task=TASKS), "warn": "{size} and {C}"} for _ in range(2)),
    ]
    random.shuffle(rules)
    rules += [{"decide": "t1"}] * random.randint(0, 1)
    return json.dumps(
        {
            "questions": {
                "A": "a",
                "B": {"ask": "b", "choices": ANSWERS["B"]},
                "C": {"ask": "c", "type": "number"},
            },
            "tasks": dict.fromkeys(TASKS),
            "rules": [{"id": f"r{index}", **rule} for index, rule in enumerate(rules)],
            "never": [when((1, 2)) | {"task": "t2"}],
        },
        indent=1,
    )


def by_the_book(rules, answers, facts):
    """The language's definition as a loop: the next question, the task or the fault, and what fired."""
    known, fired, waiting, outcome = dict(facts), [], list(rules.rules), None

    def forbidden(known):
        return any(never.when.may_hold(known) for never in rules.never)

    while rule := next((rule for rule in waiting if rule.when.holds(known)), None):
        waiting.remove(rule)
        decided = outcome in TASKS
        if not rule.warn and ((outcome and not (decided and rule.set)) or rule.ask in known):
            continue
        if rule.ask in answers:
            known[rule.ask] = answers[rule.ask]
        elif rule.ask:
            outcome = rule.ask
        elif rule.decide:
            outcome = "never-violated" if forbidden(known | {"task": rule.decide}) else rule.decide
            known |= {"task": outcome} if outcome in TASKS else {}
        elif known | rule.set == rule.set | known:
            known |= rule.set
        elif decided and not forbidden(known | rule.set):
            continue
        else:
            outcome = "never-violated" if decided else "fact-conflict"
        fired.append(rule.id)
    return outcome or "dead-end", fired


def known_only(names, values):
    return {name: value for name, value in zip(names, values, strict=True) if value is not None}


@pytest.mark.parametrize("seed", range(12))
def test_the_cached_step_is_that_of_a_fresh_run(rule_file, seed):
    random = Random(seed)
    rules = load_rules(str(rule_file(random_rules(random))))
    remembering, fresh = Engine(rules), Engine(rules)
    for _ in range(40):
        answers = known_only(
            ANSWERS, [random.choice([None, *values, *values]) for values in ANSWERS.values()]
        )
        facts = known_only(FACTS, map(random.choice, FACTS.values()))
        step = remembering.step(answers, facts)
        fresh._cache.clear()
        assert step == fresh.step(answers, facts)
        outcome = step.question or step.task or step.fault.id
        assert (outcome, [rule.id for rule in step.fired]) == by_the_book(rules, answers, facts)


@pytest.mark.parametrize("seed", range(100, 114))
def test_the_check_finds_just_what_trying_every_combination_finds(rule_file, seed):
    path = rule_file(random_rules(Random(seed)))
    check = check_rules(path, most_paths=10_000)
    rules = check.rule_set
    runs = [
        by_the_book(rules, known_only(ANSWERS, answers), known_only(FACTS, facts))
        for answers in product(*ANSWERS.values())
        for facts in product(*FACTS.values())
    ]
    errors = [flaw for flaw in check.flaws if flaw.level == "error"]
    assert {flaw.id for flaw in errors} == {outcome for outcome, _ in runs} - set(TASKS)
    assert all(by_the_book(rules, flaw.answers, flaw.facts)[0] == flaw.id for flaw in errors)
    unreachable = {
        flaw.problem.message.split("'")[1] for flaw in check.flaws if flaw.id == "unreachable-rule"
    }
    assert unreachable == {rule.id for rule in rules.rules} - {id for _, fired in runs for id in fired}
