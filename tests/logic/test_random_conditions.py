"""Seeded random rule sets in the whole language of conditions, against an interpreter of the written file."""

import json
import operator
from itertools import product
from random import Random

import pytest

from rcmexpert.logic.check import check_rules
from rcmexpert.logic.engine import Engine
from rcmexpert.logic.walk import PathWalk

ANSWERS = {"A": [True, False], "N": [10, 24, 30, 40, 50]}
# These lie at, between and beyond a day and 40, with room for every order of the numbers that are compared.
FACTS = {
    "flag": [None, True, False],
    "size": [None, 3, 5, 10, 12, 20, 24, 27, 30, 35, 40, 45, 50, 60],
    "hours_per_year": [8760, 3650],
}
SIGNS = {"above": operator.gt, "below": operator.lt, "at_least": operator.ge, "at_most": operator.le}


def random_when(random, depth=0):
    pick = random.choice
    entries = {
        "A": pick(["yes", "no", {"not": "yes"}, {"known": "no"}]),
        "flag": pick(["yes", {"not": "yes"}, {"known": "no"}, {"known": "yes"}]),
        "N": {pick(list(SIGNS)): pick([40, "size"])},
        "size": pick(
            [{pick(list(SIGNS)): pick([40, "N", "1 day"])}, {"not": {"above": "N"}}, {"known": "no"}]
        ),
    }
    if depth < 2:
        entries["any"] = [random_when(random, depth + 2) for _ in range(2)]
        entries["not"] = random_when(random, depth + 1)
    return {name: entries[name] for name in random.sample(list(entries), random.randint(1, 2))}


def random_rules(random):
    rules = [
        *({"when": random_when(random) if random.random() < 0.4 else {}, "ask": id} for id in ANSWERS),
        *({"when": random_when(random), "decide": random.choice(["t1", "t2"])} for _ in range(4)),
        {"when": random_when(random), "add": "t3"},
    ]
    random.shuffle(rules)
    return [{"id": f"r{index}", **rule} for index, rule in enumerate(rules)]


def truth(when, known):
    """True, False, or None where it turns on a value that is not known (Kleene's logic)."""

    def every(values):
        return False if False in values else None if None in values else True

    def opposite(value):
        return None if value is None else not value

    def entry(name, wanted):
        if name == "any":
            return opposite(every([opposite(truth(each, known)) for each in wanted]))
        if name == "not":
            return opposite(truth(wanted, known))
        ((word, limit),) = wanted.items() if isinstance(wanted, dict) else [("is", wanted)]
        if word == "known":
            return (name in known) == (limit == "yes")
        if word == "not":
            return opposite(entry(name, limit))
        limit = {**known, "1 day": known["hours_per_year"] / 365, 40: 40, "yes": True, "no": False}.get(limit)
        return (
            None if name not in known or limit is None else SIGNS.get(word, operator.eq)(known[name], limit)
        )

    return every([entry(*each) for each in when.items()])


def fired_by_hand(rules, answers, facts):
    known, waiting, fired = dict(facts), list(rules), []
    while rule := next((rule for rule in waiting if truth(rule["when"], known)), None):
        waiting.remove(rule)
        fired.append(rule["id"])
        if "decide" in rule:
            return tuple(fired), rule["decide"]
        if "ask" in rule:
            known[rule["ask"]] = answers[rule["ask"]]
    return tuple(fired), None


@pytest.mark.parametrize("seed", range(16))
def test_the_engine_and_the_check_agree_with_trying_every_combination(rule_file, seed):
    rules = random_rules(Random(seed))
    questions = {"A": "a", "N": {"ask": "n", "type": "number"}}
    tasks = {id: {"interval": "given"} for id in ("t1", "t2", "t3")}
    check = check_rules(
        rule_file(json.dumps({"questions": questions, "tasks": tasks, "rules": rules})), 10_000
    )
    engine, routes = Engine(check.rule_set), set()
    for replies, values in product(product(*ANSWERS.values()), product(*FACTS.values())):
        answers = dict(zip(ANSWERS, replies, strict=True))
        facts = {name: value for name, value in zip(FACTS, values, strict=True) if value is not None}
        step, route = engine.step(answers, facts), fired_by_hand(rules, answers, facts)
        assert (tuple(rule.id for rule in step.fired), step.task) == route
        routes.add(route)
    unreachable = {
        flaw.problem.message.split("'")[1] for flaw in check.flaws if flaw.id == "unreachable-rule"
    }
    assert unreachable == {rule["id"] for rule in rules} - {id for fired, _ in routes for id in fired}
    assert ("dead-end" in {flaw.id for flaw in check.flaws}) == any(task is None for _, task in routes)
    walked = {
        (tuple(rule.id for rule in end.route), end.step.task) for end in PathWalk(check.rule_set, 10_000).ends
    }
    assert walked >= routes
