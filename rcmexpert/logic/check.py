"""Check a rule set: try every path through it, run its tests, and report each flaw."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from rcmexpert.core.errors import Problem
from rcmexpert.core.findings import LEVELS
from rcmexpert.files.file_model import Value
from rcmexpert.logic.conditions import same, spell
from rcmexpert.logic.definition_checks import definition_flaws
from rcmexpert.logic.engine import Engine
from rcmexpert.logic.flaw import Flaw
from rcmexpert.logic.load import read_rules
from rcmexpert.logic.path_checks import path_flaws
from rcmexpert.logic.ruleset import Rule, RuleSet, RuleTest
from rcmexpert.logic.walk import PathPoint, PathWalk


@dataclass(frozen=True)
class CheckResult:
    rule_set: RuleSet
    paths: int
    complete: bool
    flaws: tuple[Flaw, ...]
    strict: bool = False  # warnings fail the check too

    @property
    def passed(self) -> bool:
        failing = ("error", "warning") if self.strict else ("error",)
        return not any(flaw.level in failing for flaw in self.flaws)


def check_rules(path: Path, most_paths: int, strict: bool = False) -> CheckResult:
    rule_set, impossible = read_rules(path)
    walk = PathWalk(rule_set, most_paths)
    ends = sorted(walk.ends, key=lambda end: (len(end.answers), len(end.facts)))
    flaws = [
        *(Flaw("impossible-condition", problem) for problem in impossible),
        *path_flaws(walk, ends),
        *(flaw for test in rule_set.tests for flaw in _test_failures(test, walk.engine)),
        *definition_flaws(rule_set),
        *(_find_unused(walk, ends) if walk.complete else [_too_many_paths(rule_set, most_paths)]),
    ]
    flaws.sort(key=lambda flaw: (LEVELS.index(flaw.level), flaw.problem.file != path, flaw.problem.line or 0))
    routes = {(tuple(end.route), tuple(end.answers.values())) for end in ends}
    return CheckResult(rule_set, len(routes), walk.complete, tuple(flaws), strict)


def _too_many_paths(rule_set: RuleSet, most_paths: int) -> Flaw:
    message = (
        f"The check is incomplete: there are more than {most_paths:,} paths to try. "
        "Ask each question only where it matters, or raise --max-paths."
    )
    return Flaw("check-incomplete", Problem(message, rule_set.path, 1))


def _find_unused(walk: PathWalk, ends: list[PathPoint]) -> Iterator[Flaw]:
    fired = {rule for end in ends for rule in end.step.fired}
    for rule in walk.rule_set.rules:
        if rule not in fired and (flaw := _why_unreachable(rule, walk, ends)):
            yield flaw
    asked = {rule.ask for rule in fired}
    for question in walk.rule_set.questions.values():
        if question.id not in asked:
            message = f"The question {question.id} is never asked. Add a rule that asks it, or remove it."
            yield Flaw("unasked-question", question.place.problem(message))


def _why_unreachable(rule: Rule, walk: PathWalk, ends: list[PathPoint]) -> Flaw | None:
    """Explain why a rule did not fire. Return None if it fires with facts that the walk did not try."""
    start = f"The rule '{rule.id}' never fires"
    for end in ends:
        if (facts := walk.facts_meeting(rule.when, end)) is None:
            continue
        if rule in walk.engine.step(end.answers, facts).fired:
            return None
        setting = [each for each in end.route if each.set.keys() & rule.set.keys()]
        rivals = setting or [each for each in end.route if each.decide or (each.ask and each.ask == rule.ask)]
        first = (rivals or end.route)[0].id
        message = f"{start}, because '{first}' comes first. Move it up, or remove it."
        return Flaw("unreachable-rule", rule.place.problem(message), end.answers, facts)
    message = f"{start}: there is no path on which {rule.describe()}. Correct its 'when', or remove it."
    return Flaw("unreachable-rule", rule.place.problem(message))


def _test_failures(test: RuleTest, engine: Engine) -> Iterator[Flaw]:
    step = engine.step(test.answers, test.facts)
    results = {"task": step.task, "next_question": step.question, **step.facts}
    wrong = [
        f"{name} is {_spell_result(results.get(name))}, not {_spell_result(wanted)}"
        for name, wanted in test.expect.items()
        if not same(_spell_result(results.get(name)), _spell_result(wanted))
    ]
    warned = [warning.id for warning in step.warnings]
    if test.warnings is not None and set(warned) != set(test.warnings):
        wrong.append(f"the warnings are [{', '.join(warned)}], not [{', '.join(test.warnings)}]")
    if test.added is not None and set(step.added) != set(test.added):
        wrong.append(f"the added tasks are [{', '.join(step.added)}], not [{', '.join(test.added)}]")
    if wrong:
        message = f"The test '{test.name}'" if test.name else "This test"
        message += f" fails: {'; '.join(wrong)}."
        if step.question and "next_question" not in test.expect:
            message += f" The rules ask {step.question}, which the test does not answer."
        yield Flaw("test-failed", test.place.problem(message), test.answers, test.facts)


def _spell_result(value: Value | None) -> str:
    return "left open" if value is None else spell(value)
