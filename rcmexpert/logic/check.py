"""Check a rule set: try every path through it, run its tests, and report each flaw."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain
from pathlib import Path

from rcmexpert.core.errors import Problem
from rcmexpert.core.findings import LEVELS
from rcmexpert.core.wording import joined
from rcmexpert.files.file_model import Value
from rcmexpert.logic.caution import incautious_answer
from rcmexpert.logic.conditions import same, spell
from rcmexpert.logic.definition_checks import definition_flaws
from rcmexpert.logic.engine import Engine
from rcmexpert.logic.flaw import Flaw, best_place
from rcmexpert.logic.load import read_rules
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
        *_path_flaws(walk, ends),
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


def _path_flaws(walk: PathWalk, ends: list[PathPoint]) -> list[Flaw]:
    """Report each flaw once, on the shortest path that shows it. `ends` must be sorted shortest first."""
    rule_set = walk.rule_set
    flaws: dict[tuple[str, object], Flaw] = {}
    for end in [] if rule_set.only_warns else ends:
        found = _path_faults(rule_set, end), _path_hazards(walk, end), _missing_basis(rule_set, end)
        for cause, flaw in chain(*found, _overlaps(walk, end)):
            flaws.setdefault((flaw.id, cause), flaw)
    return list(flaws.values())


def _path_faults(rule_set: RuleSet, end: PathPoint) -> Iterator[tuple[object, Flaw]]:
    if not (fault := end.step.fault):
        return
    decision = next((rule for rule in end.route if rule.decide), None)
    places = [rule.place for rule in end.route[-1:]] or [rule_set.rules[0].place]
    if fault.id == "dead-end" and end.answers:  # Point at the rules that test the last answer.
        places += [rule.place for rule in rule_set.rules if list(end.answers)[-1] in rule.when]
    elif fault.id == "fact-conflict":
        places += [rule.place for rule in end.route if rule.set.keys() & end.route[-1].set.keys()]
    elif fault.id == "never-violated":
        places = [
            place
            for rule in end.route[::-1]
            for never in rule_set.never
            if rule.task and never.when.may_hold(end.known | {"task": rule.task})
            for place in (rule.place, never.place)
        ] or [rule.place for rule in end.route if rule.decide]
    problem = best_place(rule_set, places).problem(fault.text)
    last_answer = list(end.answers.items())[-1:] if fault.id == "dead-end" else []
    yield (decision or problem, *last_answer), Flaw(fault.id, problem, end.answers, end.facts)


def _path_hazards(walk: PathWalk, end: PathPoint) -> Iterator[tuple[object, Flaw]]:
    """Yield what is unsafe on a path, each with its cause, so that one cause is reported once."""
    rule_set = walk.rule_set
    for finding, rule, remedy in end.step.hazards:
        places = [rule.place, rule_set.tasks[str(rule.task)].place, *(each.place for each in end.route[::-1])]
        problem = best_place(rule_set, places).problem(f"{finding.text} {remedy}")
        yield rule, Flaw(finding.id, problem, end.answers, end.facts)
    for index, (id, answer) in enumerate(end.answers.items()):
        question = rule_set.questions[id]
        if answer == question.unsure and (
            found := incautious_answer(walk.engine, id, end.answers, end.facts)
        ):
            problem = question.place.at("unsure").problem(f"{found.text} Give that answer as its 'unsure'.")
            yield id, Flaw(found.id, problem, dict(list(end.answers.items())[: index + 1]), end.facts)


def _missing_basis(rule_set: RuleSet, end: PathPoint) -> Iterator[tuple[object, Flaw]]:
    for rule in end.route if end.step.task and "basis" not in end.step.facts else ():
        if rule.task and rule_set.tasks[rule.task].interval == "age" and end.step.says & {"harm", "hidden"}:
            risk, basis = (
                ("is hidden", "availability") if "hidden" in end.step.says else ("can do harm", "risk")
            )
            message = (
                f"The task {rule.task} is decided where the failure {risk}, but no rule sets the basis of "
                f"its age limit. Set 'basis: {basis}'."
            )
            place = best_place(rule_set, [each.place for each in end.route[::-1] if each.task or each.set])
            yield rule, Flaw("missing-basis", place.problem(message), end.answers, end.facts)


def _overlaps(walk: PathWalk, end: PathPoint) -> Iterator[tuple[object, Flaw]]:
    """Find a rule that would decide otherwise on other facts of the study, and loses only by its place.

    A rule that tests all the facts of another, and more, is an exception to it, and is not reported.
    """
    rule_set = walk.rule_set
    winner = next((rule for rule in end.route if rule.decide), None)
    if not winner or not (own := rule_set.study_facts.intersection(winner.when)):
        return
    for rival in rule_set.rules[rule_set.rules.index(winner) + 1 :]:
        theirs = rule_set.study_facts.intersection(rival.when)
        if rival.decide in (None, winner.decide) or own <= theirs or theirs <= own:
            continue
        facts = walk.facts_meeting(rival.when, end)
        if facts is not None and winner in walk.engine.step(end.answers, facts).fired:
            message = (
                f"The rules '{winner.id}' and '{rival.id}' can both apply. One decides {winner.decide} and "
                f"the other {rival.decide}, and '{winner.id}' wins only because it comes first. Say which "
                f"should win, by testing {joined(sorted(theirs - own))} in '{winner.id}' too."
            )
            problem = best_place(rule_set, [rival.place, winner.place]).problem(message)
            yield (winner, rival), Flaw("overlapping-rules", problem, end.answers, facts)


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
