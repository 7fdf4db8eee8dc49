"""Seeded random edits of the bundled sets: none that passes the check may have an unsafe path.

The paths are tried by brute force, with an interpreter and a test of safety that share no code with the
package. Set RCM_RANDOM_EDITS to a number to multiply the edits that are tried.
"""

import json
import os
from copy import deepcopy
from functools import cache
from itertools import product
from random import Random

import pytest
import yaml

from rcmexpert.core.errors import InputError
from rcmexpert.core.limits import RULE_PATHS
from rcmexpert.files.bundled import RULES
from rcmexpert.logic.check import check_rules

EDITS = {"moubray": 25, "lta": 2, "msg3": 3, "options": 1, "navair": 1}  # with an unsafe path
HIDDEN = {"H", "EVIDENT"}  # a no says hidden
HARM = {"S", "E", "H5", "SAFETY", "MULTIPLE"}  # a yes says harm
TEST = {"H4", "FF", "FF_BEST", "REVIEW", "CHECK", "FF_PAYS"}  # a no rules a test out
BASIS = {"hidden": "availability", "safety": "risk", "environmental": "risk"}
FIVE = [*BASIS, "operational", "non_operational"]
SAFETY_ERRORS = {
    "harm-left-to-fail",
    "harm-by-cost",
    "hidden-left-to-fail",
    "test-of-evident-failure",
    "unsure-not-cautious",
}


@cache
def bundled_data(name):
    data = yaml.load((RULES / f"{name}.yaml").read_text("utf-8"), yaml.BaseLoader)
    return merged(bundled_data(data["extends"]), data) if "extends" in data else data


def merged(base, extension):
    data = deepcopy(base)
    for block in ("tasks", "questions", "consequences"):
        for id, entry in extension.get(block, {}).items():
            data[block][id] = data[block].get(id, {}) | entry
    own, inherited = ({rule["id"]: rule for rule in each["rules"]} for each in (extension, base))
    data["rules"] = [
        *(own[id] for id in own if id not in inherited),
        *(own.get(id, rule) for id, rule in inherited.items()),
    ]
    return data


def random_extension(random, name):
    base, pick = bundled_data(name), random.choice
    tasks, questions = [*base["tasks"], "own"], list(base["questions"])
    consequences = [*base["consequences"], "own"]
    own_task = pick([{}, {}, {"interval": "age"}, {"interval": "failure_finding"}, {"interval": "1 year"}])
    edit = {"tasks": {"own": own_task}, "consequences": {"own": {"like": pick(FIVE)}}, "questions": {}}
    rules = {}

    def copy_of(action):
        rule = deepcopy(pick([rule for rule in base["rules"] if action in rule]))
        return rules.setdefault(rule["id"], rule)

    for number in range(random.randint(1, 2)):
        kind, answer = random.randrange(9), {pick(questions): pick(["yes", "no"])}
        if kind < 2:
            copy_of("decide")["decide"] = pick([*tasks, "own"])
        elif kind == 2:
            copy_of("ask")["ask"] = pick(questions)
        elif kind == 3:
            copy_of("set")["set"] |= pick([{"consequence": pick(consequences)}, {"basis": "cost"}])
        elif kind == 4:
            edit["questions"][pick(sorted((HIDDEN | HARM) & {*questions}))] = {"unsure": pick(["yes", "no"])}
        elif kind == 5:
            edit["tasks"][pick(tasks)] = pick([{"redesign": "no"}, {"interval": "failure_finding"}])
        elif kind == 6:
            rules[f"new{number}"] = {"id": f"new{number}", "when": answer, "add": "own"}
            edit["tasks"]["own"] = own_task or {"interval": "given"}
        else:
            fact = {"flag": pick(["yes", {"known": "no"}, {"not": "yes"}])}
            when = pick([answer | fact, {"any": [answer, fact]}, answer])
            rules[f"new{number}"] = {"id": f"new{number}", "when": when, "decide": pick([*tasks, "own"])}
    return edit | {"extends": name, "rules": list(rules.values())}


def holds(when, known):
    def entry(name, wanted):
        if name == "any":
            return any(holds(each, known) for each in wanted)
        if isinstance(wanted, dict) and "known" in wanted:
            return (name in known) == (wanted["known"] == "yes")
        if isinstance(wanted, dict):
            return name in known and not entry(name, wanted["not"])
        return known.get(name) in (wanted if isinstance(wanted, list) else [wanted])

    return all(entry(name, wanted) for name, wanted in when.items())


def ends(waiting, known, added=()):
    """Every way in which the rules can end: all that is then known, and the tasks that were added."""
    rule = next((rule for rule in waiting if holds(rule.get("when", {}), known)), None)
    if rule is None:
        yield known, added
        return
    waiting = [each for each in waiting if each is not rule]
    if "set" in rule:
        yield from ends(waiting, rule["set"] | known, added)
    elif "task" in known or rule.get("ask") in known:
        yield from ends(waiting, known, added)
    elif "ask" in rule:
        for answer in ("yes", "no"):
            yield from ends(waiting, known | {rule["ask"]: answer}, added)
    elif "add" in rule:
        yield from ends(waiting, known, (*added, rule["add"]))
    else:
        yield from ends(waiting, known | {"task": rule["decide"]}, added)


def is_unsafe(data, known, added):
    def answered(questions, answer):
        return any(known.get(id) == answer for id in questions)

    for id in known.keys() & (HARM | HIDDEN):
        if data["questions"][id]["unsure"] != ("yes" if id in HARM else "no"):
            return True
    if "task" not in known:
        return False
    id, consequence = known["task"], known.get("consequence")
    like = consequence if consequence in FIVE else data["consequences"].get(consequence, {}).get("like")
    harm = answered(HARM, "yes") or BASIS.get(like) == "risk"
    hidden = answered(HIDDEN, "no") or like == "hidden"
    task = data["tasks"][id]
    intervals = {data["tasks"][each].get("interval") for each in (id, *added)}
    idle = not task.get("interval") and task.get("redesign", "yes" if id == "redesign" else "no") == "no"
    by_cost = known.get("basis", BASIS.get(like, "cost") if like else None) == "cost"
    ruled_out = answered(TEST, "no") and answered(HARM, "no")
    return (
        (harm and (idle or (by_cost and "age" in intervals)))
        or (hidden and idle and not ruled_out and not intervals & {"age", "failure_finding", "on_condition"})
        or ("failure_finding" in intervals and answered(HIDDEN, "yes") and not hidden)
    )


def has_unsafe_path(data):
    text = json.dumps(data["rules"])
    flags = [None, "yes", "no"] if '"flag"' in text else [None]
    cheapest = [None, *data["tasks"]] if '"cheapest"' in text else [None]
    for values in product(flags, cheapest):
        facts = {name: value for name, value in zip(("flag", "cheapest"), values, strict=True) if value}
        if any(is_unsafe(data, *end) for end in ends(data["rules"], facts)):
            return True
    return False


@pytest.mark.parametrize("name", EDITS)
def test_brute_force_finds_the_bundled_set_itself_safe(name):
    assert not has_unsafe_path(bundled_data(name))


@pytest.mark.parametrize("name", EDITS)
def test_no_edit_with_an_unsafe_path_passes_the_check(rule_file, name):
    random, errors = Random(name), []
    wanted = EDITS[name] * int(os.environ.get("RCM_RANDOM_EDITS", "1"))
    while len(errors) < wanted:
        extension = random_extension(random, name)
        if has_unsafe_path(merged(bundled_data(name), extension)):
            try:
                result = check_rules(rule_file(json.dumps(extension)), RULE_PATHS)
            except InputError:
                continue
            assert not result.passed, extension
            errors.append({flaw.id for flaw in result.flaws if flaw.level == "error"})
    # Many edits break nothing else, so the checks of safety are all that stops them.
    assert sum(ids <= SAFETY_ERRORS for ids in errors) >= wanted // 4
