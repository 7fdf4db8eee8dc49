"""The checks of a rule set that need no paths: its names, its labels and the facts that it sets."""

from collections.abc import Iterator

from rcmexpert.core.errors import closest
from rcmexpert.files.bundled import RULES, bundled
from rcmexpert.logic.conditions import PLACEHOLDER
from rcmexpert.logic.evidence import evidence_for
from rcmexpert.logic.flaw import Flaw
from rcmexpert.logic.load import load_rules
from rcmexpert.logic.ruleset import RESULTS, Place, RuleSet, Task, normalise_text

_MISSPELLING_SIMILARITY = 0.8  # a study fact at least this similar to a known name is reported


def definition_flaws(rule_set: RuleSet) -> Iterator[Flaw]:
    yield from _misspellings(rule_set)
    yield from _unread_facts(rule_set)
    yield from _false_labels(rule_set)
    for task in rule_set.tasks.values() if rule_set.subject == "part" else ():
        if task.holds is None:
            message = (
                f"The policy {task.id} does not say whether it keeps stock. Add 'holds: yes' or 'holds: no'."
            )
            yield Flaw("holds-not-said", task.place.problem(message))
    for question in rule_set.questions.values():
        if question.says_lost:
            message = (
                f"{question.id} has other answers here than in the base file, so the check does not know "
                "which of them means harm or a hidden failure. Keep its answers, or ask a new question."
            )
            yield Flaw("says-lost", question.place.problem(message))


def _unread_facts(rule_set: RuleSet) -> Iterator[Flaw]:
    for rule in rule_set.rules:
        for name in sorted(rule.set.keys() - rule_set.tested - RESULTS):
            advice = "Test it in another rule, or remove it."
            if name == "interval":
                advice = "To fix an interval, write it on the task, as in 'interval: 6 months'."
            elif meant := closest(name, sorted(RESULTS), _MISSPELLING_SIMILARITY):
                advice = f"Did you mean '{meant}'?"
            message = f"The rule '{rule.id}' sets {name}, but nothing reads it, so it has no effect. {advice}"
            yield Flaw("unread-fact", rule.place.at("set", name).problem(message))


def _false_labels(rule_set: RuleSet) -> Iterator[Flaw]:
    """Report a task that would pass for a bundled task of another kind, because it bears that one's label."""
    own = [task for task in rule_set.tasks.values() if task.place.file.path.parent != RULES]
    known = [task for name in bundled(RULES) for task in load_rules(name).tasks.values()] if own else []
    for task in own:
        namesakes = [each for each in known if normalise_text(each.label) == normalise_text(task.label)]
        if namesakes and not any(_is_like(task, each) for each in namesakes):
            message = (
                f"The task {task.id} has the label '{task.label}', which readers know as the bundled task "
                f"{namesakes[0].id}. That is another kind of task, so give this one a label of its own."
            )
            yield Flaw("false-label", task.place.at("label").problem(message))


def _is_like(task: Task, other: Task) -> bool:
    """A task may take the study's or a fixed interval where its namesake computes one."""
    if (task.is_work, task.redesign, task.combines) != (other.is_work, other.redesign, other.combines):
        return False
    clashes = any(
        {*pair} == {True, False} for pair in ((task.discards, other.discards), (task.holds, other.holds))
    )
    return not clashes and (task.interval == other.interval or "given" in (task.interval, other.interval))


def _misspellings(rule_set: RuleSet) -> Iterator[Flaw]:
    supplied = sorted({*rule_set.own_names, *RESULTS, *evidence_for(rule_set.subject)})
    for name in sorted(rule_set.study_facts):
        shuffled = (other for other in supplied if sorted(other.casefold()) == sorted(name.casefold()))
        if meant := closest(name, supplied, _MISSPELLING_SIMILARITY) or next(shuffled, None):
            message = f"'{name}' is not defined, so it is read from the study. Did you mean '{meant}'?"
            for place in _places_using(name, rule_set):
                yield Flaw("likely-misspelling", place.problem(message))


def _places_using(name: str, rule_set: RuleSet) -> Iterator[Place]:
    for rule in rule_set.rules:
        if name in rule.when:
            yield rule.place.at("when", name)
        elif name in PLACEHOLDER.findall(rule.warn or ""):
            yield rule.place.at("warn")
    yield from (never.place.at(name) for never in rule_set.never if name in never.when)
    for task in rule_set.tasks.values():
        if name in (task.feasible or ()):
            yield task.place.at("feasible")
        elif task.formula and name in task.formula.names:
            yield task.place.at("interval")
