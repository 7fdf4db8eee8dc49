"""Check a rule set: try every path through it, run its tests, and report each flaw."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from rcmexpert.core.catalogue import CATALOGUE
from rcmexpert.core.errors import Problem, closest
from rcmexpert.core.findings import LEVELS, Level
from rcmexpert.files.file_model import Value
from rcmexpert.logic.conditions import PLACEHOLDER, may_hold, same, spell
from rcmexpert.logic.engine import Engine
from rcmexpert.logic.evidence import HARMFUL, evidence_for
from rcmexpert.logic.load import read_rules
from rcmexpert.logic.ruleset import RESULTS, Place, Rule, RuleSet, RuleTest
from rcmexpert.logic.walk import PathPoint, PathWalk

_MISSPELLING_SIMILARITY = 0.8  # a study fact at least this similar to a known name is reported


@dataclass(frozen=True)
class Flaw:
    """One problem in a rule set, with the fewest answers and facts that lead to it."""

    id: str
    problem: Problem
    answers: Mapping[str, Value] = field(default_factory=dict)
    facts: Mapping[str, Value] = field(default_factory=dict)

    @property
    def level(self) -> Level:
        return CATALOGUE[self.id].level


@dataclass(frozen=True)
class CheckResult:
    rule_set: RuleSet
    paths: int
    complete: bool
    flaws: tuple[Flaw, ...]

    @property
    def passed(self) -> bool:
        return all(flaw.level != "error" for flaw in self.flaws)


def check_rules(path: Path, most_paths: int) -> CheckResult:
    rule_set, impossible = read_rules(path)
    walk = PathWalk(rule_set, most_paths)
    ends = sorted(walk.ends, key=lambda end: (len(end.answers), len(end.facts)))
    flaws = [
        *(Flaw("impossible-condition", problem) for problem in impossible),
        *_path_flaws(rule_set, ends),
        *(flaw for test in rule_set.tests for flaw in _test_failures(test, walk.engine)),
        *_misspellings(rule_set),
        *(_find_unused(walk, ends) if walk.complete else [_too_many_paths(rule_set, most_paths)]),
    ]
    flaws.sort(key=lambda flaw: (LEVELS.index(flaw.level), flaw.problem.file != path, flaw.problem.line or 0))
    routes = {(tuple(end.route), tuple(end.answers.values())) for end in ends}
    return CheckResult(rule_set, len(routes), walk.complete, tuple(flaws))


def _too_many_paths(rule_set: RuleSet, most_paths: int) -> Flaw:
    message = (
        f"The check is incomplete: there are more than {most_paths:,} paths to try. "
        "Ask each question only where it matters, or raise --max-paths."
    )
    return Flaw("check-incomplete", Problem(message, rule_set.path, 1))


def _path_flaws(rule_set: RuleSet, ends: list[PathPoint]) -> list[Flaw]:
    """Report each flaw once, on the shortest path that shows it. `ends` must be sorted shortest first."""
    flaws: dict[tuple[object, ...], Flaw] = {}
    for end in [] if rule_set.only_warns else ends:
        if found := _path_error(rule_set, end) or _path_warning(rule_set, end):
            last_answer = list(end.answers.items())[-1:] if found.id == "dead-end" else []
            cause = next((rule for rule in end.route if rule.decide), found.problem)
            flaws.setdefault((found.id, cause, *last_answer), found)
    return list(flaws.values())


def _path_error(rule_set: RuleSet, end: PathPoint) -> Flaw | None:
    if not (fault := end.step.fault):
        return None
    places = [rule.place for rule in end.route[-1:]] or [rule_set.rules[0].place]
    if fault.id == "dead-end" and end.answers:  # Point at the rules that test the last answer.
        places += [rule.place for rule in rule_set.rules if list(end.answers)[-1] in rule.when]
    elif fault.id == "fact-conflict":
        places += [rule.place for rule in end.route if rule.set.keys() & end.route[-1].set.keys()]
    elif fault.id == "never-violated":
        decision = next(rule for rule in end.route if rule.decide)
        known = end.known | {"task": str(decision.decide)}
        places = [decision.place, *(never.place for never in rule_set.never if may_hold(never.when, known))]
    problem = _best_place(rule_set, places).problem(fault.text)
    return Flaw(fault.id, problem, end.answers, end.facts)


def _best_place(rule_set: RuleSet, places: list[Place]) -> Place:
    """Choose a place in the file being checked if there is one, because its author can change that file."""
    return min(places, key=lambda place: place.file.path != rule_set.path)


def _path_warning(rule_set: RuleSet, end: PathPoint) -> Flaw | None:
    """Warn of a decision that is allowed, but probably leaves a risk without a suitable task."""
    facts, task = end.step.facts, rule_set.tasks[str(end.step.task)]
    like = rule_set.consequence(str(facts.get("consequence", ""))).like
    if task.interval == "age" and "basis" not in facts and like in (*HARMFUL, "hidden"):
        aim = "availability" if like == "hidden" else "risk"
        id, text = "missing-basis", f"no rule sets the basis of its age limit. Set 'basis: {aim}'."
    elif task.interval == "age" and facts.get("basis") == "cost" and like in HARMFUL:
        id, text = "risk-ignored", "its age limit is chosen by cost, not by risk. Set 'basis: risk'."
    elif not task.is_work and _forbids_doing_nothing(rule_set, end):
        id, text = "left-to-fail", "it has no interval. If it is a one-off change, give it 'redesign: yes'."
    else:
        return None
    risk = f"the consequence is {facts['consequence']}" if "consequence" in facts else "harm is not ruled out"
    message = f"The task {task.id} is decided where {risk}, but {text}"
    place = _best_place(rule_set, [rule.place for rule in reversed(end.route) if rule.decide or rule.set])
    return Flaw(id, place.problem(message), end.answers, end.facts)


def _forbids_doing_nothing(rule_set: RuleSet, end: PathPoint) -> bool:
    """Return whether a `never` entry forbids, on this path, any task that means running to failure."""
    idle = [task.id for task in rule_set.tasks.values() if not task.is_work]
    guards = [never.when for never in rule_set.never if "consequence" in never.when]
    return any(may_hold(when, end.known | {"task": id}) for when in guards for id in idle)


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
    if wrong:
        message = f"The test '{test.name}'" if test.name else "This test"
        message += f" fails: {'; '.join(wrong)}."
        if step.question and "next_question" not in test.expect:
            message += f" The rules ask {step.question}, which the test does not answer."
        yield Flaw("test-failed", test.place.problem(message), test.answers, test.facts)


def _spell_result(value: Value | None) -> str:
    return "left open" if value is None else spell(value)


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
