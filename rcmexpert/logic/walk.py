"""Find every path through a rule set, by running the engine down each one.

The walk branches at each question that is asked. It branches on a study fact or on evidence only where the
value could change what happens next. So twenty short-cut rules add twenty branches, and not a million.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field

from rcmexpert.files.file_model import Value
from rcmexpert.logic.conditions import When, holds, may_hold, trial_numbers
from rcmexpert.logic.engine import Engine, Step
from rcmexpert.logic.evidence import evidence_for
from rcmexpert.logic.ruleset import Rule, RuleSet
from rcmexpert.logic.value_reader import Domain

EquivalentValues = list[Value | None]
"""Values that meet the same conditions, so that trying one of them is enough. None means 'not known'."""

ANY_OTHER_TEXT = "(any other)"


@dataclass(eq=False)
class PathPoint:
    """One point on a path. `branches_on` names the next question or fact, and is None at the path's end."""

    answers: dict[str, Value]
    facts: dict[str, Value]
    untried_facts: frozenset[str]  # facts with no value yet, because no value would have mattered so far
    step: Step
    branches_on: str | None = None
    branches: list[tuple[EquivalentValues, "PathPoint"]] = field(default_factory=list)

    @property
    def known(self) -> dict[str, Value]:
        decided = {"task": self.step.task} if self.step.task else {}
        return {**self.facts, **self.answers, **self.step.facts, **decided}

    @property
    def route(self) -> list[Rule]:
        """The rules that fired, except those that only warn."""
        return [rule for rule in self.step.fired if not rule.warn]


class PathWalk:
    """All the paths through a rule set. `points` are sorted by their distance from the start."""

    def __init__(self, rule_set: RuleSet, most_paths: int) -> None:
        self.rule_set, self.engine = rule_set, Engine(rule_set)
        given = rule_set.input_names
        self._trials = {name: self._group_values(name) for name in [*given, *rule_set.questions]}
        self._position = {rule: index for index, rule in enumerate(rule_set.rules)}
        self._rules_on_facts = [rule for rule in rule_set.rules if not rule.warn and given & rule.when.keys()]
        self.points = [PathPoint({}, {}, given, self.engine.step({}, {}))]
        self.complete = True
        paths = 1
        for point in self.points:  # The loop appends to this list, so the search is breadth-first.
            point.branches_on = self._fact_to_branch_on(point) or point.step.question
            if point.branches_on:
                paths += len(self._trials[point.branches_on]) - 1
                self.complete = self.complete and paths <= most_paths
            if point.branches_on and self.complete:
                groups = self._trials[point.branches_on]
                point.branches = [(group, self._next(point, group[0])) for group in groups]
                self.points += [after for _, after in point.branches]

    @property
    def ends(self) -> list[PathPoint]:
        return [point for point in self.points if not point.branches_on]

    def facts_meeting(self, when: When, point: PathPoint) -> dict[str, Value] | None:
        """Add values for untried facts so that `when` holds at this point. Return None if no values do."""
        chosen = {
            name: value
            for name in when.keys() & point.untried_facts
            for value, *_ in reversed(self._trials[name])
            if value is not None and when[name].holds(value)
        }
        return point.facts | dict(sorted(chosen.items())) if holds(when, point.known | chosen) else None

    def _next(self, point: PathPoint, value: Value | None) -> PathPoint:
        name = str(point.branches_on)
        answers, facts = dict(point.answers), dict(point.facts)
        if value is not None:
            (facts if name in point.untried_facts else answers)[name] = value
        return PathPoint(answers, facts, point.untried_facts - {name}, self.engine.step(answers, facts))

    def _group_values(self, name: str) -> list[EquivalentValues]:
        question = self.rule_set.questions.get(name)
        if question and question.kind != "number":
            return [[value] for value in Domain.of(question).values]
        groups: dict[int, EquivalentValues] = {} if question else {0: [None]}
        for value in self._values_to_try(name):
            groups.setdefault(self.engine.condition_mask(name, value), []).append(value)
        return list(groups.values())

    def _values_to_try(self, name: str) -> list[Value]:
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
        return [True, False] if kinds == {bool} else [*listed, ANY_OTHER_TEXT]

    def _fact_to_branch_on(self, point: PathPoint) -> str | None:
        """Return the first untried fact that, with some value, would have changed the path."""
        names = (name for when in self._conditions_that_could_act(point) for name in when)
        return next((name for name in names if name in point.untried_facts), None)

    def _conditions_that_could_act(self, point: PathPoint) -> Iterator[When]:
        """Replay the route, and yield the `when` of each rule that only untried facts kept from firing."""
        rivals = [rule for rule in self._rules_on_facts if point.untried_facts & rule.when.keys()]
        known, step = dict(point.facts), point.step
        stopped = step.question or (step.fault and step.fault.id != "dead-end")
        for fired in point.route if stopped else [*point.route, None]:
            for rule in rivals:
                ahead = fired is None or self._position[rule] < self._position[fired]
                could_act = rule.set or not ("task" in known or rule.ask in known)
                settled = {name: rule.when[name] for name in rule.when.keys() - point.untried_facts}
                if ahead and could_act and holds(settled, known):
                    yield rule.when
            if fired and fired.ask in point.answers:
                known[fired.ask] = point.answers[fired.ask]
            elif fired:
                known = {**fired.set, **({"task": fired.decide} if fired.decide else {}), **known}
        if step.fault and step.fault.id == "never-violated":
            decided = point.facts | {"task": known["task"]}
            yield from (each.when for each in self.rule_set.never if may_hold(each.when, decided))
