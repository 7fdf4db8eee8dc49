"""Find every path through a rule set, by running the engine down each one.

The walk branches at each question that is asked. It branches on a study fact or on evidence only where the
value could change what happens next. So twenty short-cut rules add twenty branches, and not a million.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field

from rcmexpert.files.file_model import Value
from rcmexpert.logic.conditions import DEFAULT_FACTS, YEAR, Alternative, When, names_in
from rcmexpert.logic.engine import Engine, Step
from rcmexpert.logic.ruleset import Rule, RuleSet
from rcmexpert.logic.trial_values import EquivalentValues, TrialValues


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
        return {**DEFAULT_FACTS, **self.facts, **self.answers, **self.step.facts, **decided}

    @property
    def route(self) -> list[Rule]:
        """The rules that fired, except those that only warn."""
        return [rule for rule in self.step.fired if not rule.warn]


class PathWalk:
    """All the paths through a rule set. `points` are sorted by their distance from the start."""

    def __init__(self, rule_set: RuleSet, most_paths: int) -> None:
        self.rule_set, self.engine = rule_set, Engine(rule_set)
        self._trials = TrialValues(self.engine)
        given = rule_set.input_names - ({YEAR} if len(self._trials.of(YEAR, {})) == 1 else set())
        self._position = {rule: index for index, rule in enumerate(rule_set.rules)}
        self._rules_on_facts = [rule for rule in rule_set.rules if not rule.warn and given & {*rule.when}]
        self.points = [PathPoint({}, {}, given, self.engine.step({}, {}))]
        self.complete = True
        paths = 1
        for point in self.points:  # The loop appends to this list, so the search is breadth-first.
            if name := self._name_to_branch_on(point):
                point.branches_on, groups = name, self._trials.of(name, point.known)
                paths += len(groups) - 1
                self.complete = self.complete and paths <= most_paths
                if self.complete:
                    point.branches = [(group, self._next(point, group[0])) for group in groups]
                    self.points += [after for _, after in point.branches]

    @property
    def ends(self) -> list[PathPoint]:
        return [point for point in self.points if not point.branches_on]

    def facts_meeting(self, when: When, point: PathPoint) -> dict[str, Value] | None:
        """Add values for untried facts so that `when` holds at this point. Return None if no values do."""
        for way in when.alternatives:
            untried = sorted(point.untried_facts.intersection(names_in(way)), key=lambda n: (n != YEAR, n))
            if (chosen := self._values_meeting(way, untried, point.known)) is not None:
                return point.facts | chosen
        return None

    def _values_meeting(
        self, way: Alternative, untried: list[str], known: dict[str, Value]
    ) -> dict[str, Value] | None:
        if not _holds_so_far(way, frozenset(untried), known):
            return None
        if not untried:
            return {}
        for value, *_ in self._trials.of(untried[0], known):
            tried = {} if value is None else {untried[0]: value}
            if (others := self._values_meeting(way, untried[1:], known | tried)) is not None:
                return tried | others
        return None

    def _next(self, point: PathPoint, value: Value | None) -> PathPoint:
        name = str(point.branches_on)
        answers, facts = dict(point.answers), dict(point.facts)
        if value is not None:
            (facts if name in point.untried_facts else answers)[name] = value
        return PathPoint(answers, facts, point.untried_facts - {name}, self.engine.step(answers, facts))

    def _name_to_branch_on(self, point: PathPoint) -> str | None:
        """The first untried fact that could have changed the path, or else the next question."""
        names = (name for way in self._conditions_that_could_act(point) for name in names_in(way))
        name = next((name for name in names if name in point.untried_facts), point.step.question)
        return YEAR if name and YEAR in point.untried_facts and self._trials.goes_by_the_year(name) else name

    def _conditions_that_could_act(self, point: PathPoint) -> Iterator[Alternative]:
        """Replay the route, and yield each condition on which only untried facts settle what fires."""
        untried, step = point.untried_facts, point.step
        rivals = [rule for rule in self._rules_on_facts if not untried.isdisjoint(rule.when)]
        known = {**DEFAULT_FACTS, **point.facts}
        stopped = step.question or (step.fault and step.fault.id != "dead-end")
        for fired in point.route if stopped else [*point.route, None]:
            for rule in rivals:
                in_turn = fired is None or self._position[rule] <= self._position[fired]
                if in_turn and (rule.set or not ("task" in known or rule.ask in known)):
                    ways = [way for way in rule.when.alternatives if _holds_so_far(way, untried, known)]
                    if not any(untried.isdisjoint(names_in(way)) for way in ways):
                        yield from ways
            if fired and fired.ask in point.answers:
                known[fired.ask] = point.answers[fired.ask]
            elif fired:
                known = {**fired.set, **({"task": fired.decide} if fired.decide else {}), **known}
        if step.fault and step.fault.id == "never-violated":
            for task in (known["task"], *step.added):
                for never in self.rule_set.never:
                    if never.when.may_hold(point.facts | {"task": task}):
                        yield from never.when.alternatives


def _holds_so_far(way: Alternative, untried: frozenset[str], known: dict[str, Value]) -> bool:
    return all(test.holds(known) for test in way if untried.isdisjoint(test.names))
