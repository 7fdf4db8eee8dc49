"""What is wrong with a rule set's logic, over every path through it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from rcmexpert.core.errors import Problem, closest
from rcmexpert.core.findings import LEVELS, Level
from rcmexpert.files.file_model import Value
from rcmexpert.logic.conditions import PLACEHOLDER, may_hold, same, spell
from rcmexpert.logic.engine import Engine
from rcmexpert.logic.evidence import HARMFUL, evidence_for
from rcmexpert.logic.load import read_rules
from rcmexpert.logic.ruleset import RESULTS, Place, Rule, RuleSet, RuleTest
from rcmexpert.logic.walk import Point, Walk

_NEAR_ENOUGH = 0.8  # for a study fact to look like another name misspelt


@dataclass(frozen=True)
class Flaw:
    """One problem, with the shortest answers and facts that lead to it."""

    id: str
    level: Level
    problem: Problem
    answers: Mapping[str, Value] = field(default_factory=dict)
    facts: Mapping[str, Value] = field(default_factory=dict)


@dataclass(frozen=True)
class Check:
    rule_set: RuleSet
    paths: int
    complete: bool
    flaws: tuple[Flaw, ...]

    @property
    def passed(self) -> bool:
        return all(flaw.level != "error" for flaw in self.flaws)


def check_rules(path: Path, most_paths: int) -> Check:
    rule_set, impossible = read_rules(path)
    walk = Walk(rule_set, most_paths)
    ends = sorted(walk.ends, key=lambda end: (len(end.answers), len(end.facts)))
    flaws = [
        *(Flaw("impossible-condition", "error", problem) for problem in impossible),
        *_on_paths(rule_set, ends),
        *(flaw for test in rule_set.tests for flaw in _failures(test, walk.engine)),
        *_misspellings(rule_set),
        *(_unused(walk, ends) if walk.complete else [_incomplete(rule_set, most_paths)]),
    ]
    flaws.sort(key=lambda flaw: (LEVELS.index(flaw.level), flaw.problem.file != path, flaw.problem.line or 0))
    routes = {(tuple(end.route), tuple(end.answers.values())) for end in ends}
    return Check(rule_set, len(routes), walk.complete, tuple(flaws))


def _incomplete(rule_set: RuleSet, most_paths: int) -> Flaw:
    message = (
        f"The check is incomplete: there are more than {most_paths:,} paths to try. "
        "Ask each question only where it matters, or raise --max-paths."
    )
    return Flaw("check-incomplete", "error", Problem(message, rule_set.path, 1))


def _on_paths(rule_set: RuleSet, ends: list[Point]) -> list[Flaw]:
    """Each fault once, on the first and so the shortest path that shows it."""
    flaws: dict[tuple[object, ...], Flaw] = {}
    for end in [] if rule_set.only_warns else ends:
        if found := _fault(rule_set, end) or _doubt(rule_set, end):
            last_answer = list(end.answers.items())[-1:] if found.id == "dead-end" else []
            cause = next((rule for rule in end.route if rule.decide), found.problem)
            flaws.setdefault((found.id, cause, *last_answer), found)
    return list(flaws.values())


def _fault(rule_set: RuleSet, end: Point) -> Flaw | None:
    if not (fault := end.step.fault):
        return None
    places = [rule.place for rule in end.route[-1:]] or [rule_set.rules[0].place]
    if fault.id == "dead-end" and end.answers:  # The gap is most likely among the rules on the last answer.
        places += [rule.place for rule in rule_set.rules if list(end.answers)[-1] in rule.when]
    elif fault.id == "fact-conflict":
        places += [rule.place for rule in end.route if rule.set.keys() & end.route[-1].set.keys()]
    elif fault.id == "never-violated":
        decision = next(rule for rule in end.route if rule.decide)
        known = end.known | {"task": str(decision.decide)}
        places = [decision.place, *(never.place for never in rule_set.never if may_hold(never.when, known))]
    problem = _own_place(rule_set, places).problem(fault.text)
    return Flaw(fault.id, fault.level, problem, end.answers, end.facts)


def _own_place(rule_set: RuleSet, places: list[Place]) -> Place:
    """Of the lines involved, one in the file being checked is the one that its author can change."""
    return min(places, key=lambda place: place.file.path != rule_set.path)


def _doubt(rule_set: RuleSet, end: Point) -> Flaw | None:
    """A decision that is allowed, but is likely to leave a risk untended."""
    facts, task = end.step.facts, rule_set.tasks[str(end.step.task)]
    like = rule_set.consequence(str(facts.get("consequence", ""))).like
    if task.interval == "age" and "basis" not in facts and like in (*HARMFUL, "hidden"):
        aim = "availability" if like == "hidden" else "risk"
        id, text = "missing-basis", f"no rule says what its age limit must aim for. Set 'basis: {aim}'."
    elif task.interval == "age" and facts.get("basis") == "cost" and like in HARMFUL:
        id, text = "risk-ignored", "its age limit aims for cost. Set 'basis: risk'."
    elif not task.is_work and _forbids_doing_nothing(rule_set, end):
        id, text = "left-to-fail", "it has no interval. If it is a one-off change, give it 'redesign: yes'."
    else:
        return None
    message = f"The task {task.id} is decided where {_risk(facts)}, but {text}"
    place = _own_place(rule_set, [rule.place for rule in reversed(end.route) if rule.decide or rule.set])
    return Flaw(id, "warning", place.problem(message), end.answers, end.facts)


def _risk(facts: Mapping[str, Value]) -> str:
    return f"the consequence is {facts['consequence']}" if "consequence" in facts else "harm is not ruled out"


def _forbids_doing_nothing(rule_set: RuleSet, end: Point) -> bool:
    """A `never` goes by the task's id, so a new name for running to failure would get past it."""
    idle = [task.id for task in rule_set.tasks.values() if not task.is_work]
    guards = [never.when for never in rule_set.never if "consequence" in never.when]
    return any(may_hold(when, end.known | {"task": id}) for when in guards for id in idle)


def _unused(walk: Walk, ends: list[Point]) -> Iterator[Flaw]:
    fired = {rule for end in ends for rule in end.step.fired}
    for rule in walk.rule_set.rules:
        if rule not in fired and (flaw := _unreachable(rule, walk, ends)):
            yield flaw
    asked = {rule.ask for rule in fired}
    for question in walk.rule_set.questions.values():
        if question.id not in asked:
            message = f"The question {question.id} is never asked. Add a rule that asks it, or remove it."
            yield Flaw("unasked-question", "warning", question.place.problem(message))


def _unreachable(rule: Rule, walk: Walk, ends: list[Point]) -> Flaw | None:
    """A `warn` rule forks no path, so here it gets the facts that it needs."""
    start = f"The rule '{rule.id}' never fires"
    for end in ends:
        if (facts := walk.facts_meeting(rule.when, end)) is None:
            continue
        if rule in walk.engine.step(end.answers, facts).fired:
            return None
        setting = [each for each in end.route if each.set.keys() & rule.set.keys()]
        rivals = setting or [each for each in end.route if each.decide or (each.ask and each.ask == rule.ask)]
        message = (
            f"{start}: where it holds, '{(rivals or end.route)[0].id}' comes first. Move it up, or remove it."
        )
        return Flaw("unreachable-rule", "warning", rule.place.problem(message), end.answers, facts)
    message = f"{start}: there is no path on which {rule.describe()}. Correct it, or remove it."
    return Flaw("unreachable-rule", "warning", rule.place.problem(message))


def _failures(test: RuleTest, engine: Engine) -> Iterator[Flaw]:
    step = engine.step(test.answers, test.facts)
    results = {"task": step.task, "next_question": step.question, **step.facts}
    wrong = [
        f"{name} is {_shown(results.get(name))}, not {_shown(wanted)}"
        for name, wanted in test.expect.items()
        if not same(_shown(results.get(name)), _shown(wanted))
    ]
    warned = [warning.id for warning in step.warnings]
    if test.warnings is not None and set(warned) != set(test.warnings):
        wrong.append(f"the warnings are [{', '.join(warned)}], not [{', '.join(test.warnings)}]")
    if wrong:
        message = f"The test '{test.name}'" if test.name else "This test"
        message += f" fails: {'; '.join(wrong)}."
        if step.question and "next_question" not in test.expect:
            message += f" The rules ask {step.question}, which the test does not answer."
        yield Flaw("test-failed", "error", test.place.problem(message), test.answers, test.facts)


def _shown(value: Value | None) -> str:
    return "left open" if value is None else spell(value)


def _misspellings(rule_set: RuleSet) -> Iterator[Flaw]:
    supplied = sorted({*rule_set.own_names, *RESULTS, *evidence_for(rule_set.subject)})
    for name in sorted(rule_set.study_facts):
        shuffled = (other for other in supplied if sorted(other.casefold()) == sorted(name.casefold()))
        if meant := closest(name, supplied, _NEAR_ENOUGH) or next(shuffled, None):
            message = f"'{name}' is taken for a fact that the study gives. Did you mean '{meant}'?"
            for place in _uses(name, rule_set):
                yield Flaw("likely-misspelling", "warning", place.problem(message))


def _uses(name: str, rule_set: RuleSet) -> Iterator[Place]:
    for rule in rule_set.rules:
        if name in rule.when:
            yield rule.place.at("when", name)
        elif name in PLACEHOLDER.findall(rule.warn or ""):
            yield rule.place.at("warn")
    yield from (never.place.at(name) for never in rule_set.never if name in never.when)
    yield from (
        task.place.at("feasible") for task in rule_set.tasks.values() if name in (task.feasible or ())
    )
