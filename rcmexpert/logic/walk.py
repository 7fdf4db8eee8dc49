"""Every path through a rule set, found by running the engine down each one.

A question forks the walk where it is asked. A study fact or a piece of evidence forks it only where its
value could change what happens next, so that twenty short cuts cost twenty forks and not a million.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field

from rcmexpert.files.file_model import Value
from rcmexpert.logic.conditions import When, holds, may_hold, trial_numbers
from rcmexpert.logic.engine import Engine, Step
from rcmexpert.logic.evidence import evidence_for
from rcmexpert.logic.names import Domain
from rcmexpert.logic.ruleset import Rule, RuleSet

Alike = list[Value | None]
"""Values that no rule can tell apart. None is 'not known'."""

SOMETHING_ELSE = "(any other)"


@dataclass(eq=False)
class Point:
    """A place on the way. It is the end of a path if nothing `forks` here."""

    answers: dict[str, Value]
    facts: dict[str, Value]
    open_facts: frozenset[str]  # those that have made no difference so far, whatever their values
    step: Step
    forks: str | None = None
    branches: list[tuple[Alike, "Point"]] = field(default_factory=list)

    @property
    def known(self) -> dict[str, Value]:
        decided = {"task": self.step.task} if self.step.task else {}
        return {**self.facts, **self.answers, **self.step.facts, **decided}

    @property
    def route(self) -> list[Rule]:
        """The rules that fired, without those that only warn."""
        return [rule for rule in self.step.fired if not rule.warn]


class Walk:
    """`points` are in the order of their distance from the start."""

    def __init__(self, rule_set: RuleSet, most_paths: int) -> None:
        self.rule_set, self.engine = rule_set, Engine(rule_set)
        given = frozenset(rule_set.conditions.keys() - rule_set.own_names)
        self._trials = {name: self._alike(name) for name in [*given, *rule_set.questions]}
        self._position = {rule: index for index, rule in enumerate(rule_set.rules)}
        self._on_facts = [rule for rule in rule_set.rules if not rule.warn and given & rule.when.keys()]
        self.points = [Point({}, {}, given, self.engine.step({}, {}))]
        self.complete = True
        paths = 1
        for point in self.points:  # It grows as it is read.
            point.forks = self._telling_fact(point) or point.step.question
            if point.forks:
                paths += len(self._trials[point.forks]) - 1
                self.complete = self.complete and paths <= most_paths
            if point.forks and self.complete:
                point.branches = [(alike, self._next(point, alike[0])) for alike in self._trials[point.forks]]
                self.points += [after for _, after in point.branches]

    @property
    def ends(self) -> list[Point]:
        return [point for point in self.points if not point.forks]

    def facts_meeting(self, when: When, point: Point) -> dict[str, Value] | None:
        """The point's facts, with values for the open ones that make `when` hold there, if any do."""
        chosen = {
            name: value
            for name in when.keys() & point.open_facts
            for value, *_ in reversed(self._trials[name])
            if value is not None and when[name].holds(value)
        }
        return point.facts | dict(sorted(chosen.items())) if holds(when, point.known | chosen) else None

    def _next(self, point: Point, value: Value | None) -> Point:
        name = str(point.forks)
        answers, facts = dict(point.answers), dict(point.facts)
        if value is not None:
            (facts if name in point.open_facts else answers)[name] = value
        return Point(answers, facts, point.open_facts - {name}, self.engine.step(answers, facts))

    def _alike(self, name: str) -> list[Alike]:
        question = self.rule_set.questions.get(name)
        if question and question.kind != "number":
            return [[value] for value in Domain.of(question).values]
        groups: dict[int, Alike] = {} if question else {0: [None]}
        for value in self._values(name):
            groups.setdefault(self.engine.truth(name, value), []).append(value)
        return list(groups.values())

    def _values(self, name: str) -> list[Value]:
        conditions = self.rule_set.conditions.get(name, [])
        source = self.rule_set.questions.get(name) or evidence_for(self.rule_set.subject).get(name)
        domain = Domain.of(source) if source else Domain()
        if domain.values:
            return list(domain.values)
        numbers = trial_numbers(conditions)
        if domain.numeric:
            return [*numbers]
        listed = [value for each in conditions for value in each.values if isinstance(value, bool | str)]
        kinds = {type(value) for each in conditions for value in each.values}
        if float in kinds or any(each.bounds for each in conditions):
            return [*listed, *numbers]
        return [True, False] if kinds == {bool} else [*listed, SOMETHING_ELSE]

    def _telling_fact(self, point: Point) -> str | None:
        """The first open fact with a value that would have led somewhere else."""
        for when in self._conditions_in_reach(point):
            if telling := [name for name in when if name in point.open_facts]:
                return telling[0]
        return None

    def _conditions_in_reach(self, point: Point) -> Iterator[When]:
        """Go over the route again, for rules that lacked only open facts to fire first."""
        rivals = [rule for rule in self._on_facts if point.open_facts & rule.when.keys()]
        known, step = dict(point.facts), point.step
        stopped = step.question or (step.fault and step.fault.id != "dead-end")
        for fired in point.route if stopped else [*point.route, None]:
            for rule in rivals:
                ahead = fired is None or self._position[rule] < self._position[fired]
                could_act = rule.set or not ("task" in known or rule.ask in known)
                settled = {name: each for name, each in rule.when.items() if name not in point.open_facts}
                if ahead and could_act and holds(settled, known):
                    yield rule.when
            if fired and fired.ask in point.answers:
                known[fired.ask] = point.answers[fired.ask]
            elif fired:
                known = {**fired.set, **({"task": fired.decide} if fired.decide else {}), **known}
        if step.fault and step.fault.id == "never-violated":
            decided = {"task": known["task"]}
            yield from (
                each.when for each in self.rule_set.never if may_hold(each.when, point.facts | decided)
            )
