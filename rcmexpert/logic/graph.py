"""A rule set's logic as a decision graph, taken from the paths that the engine really follows."""

from dataclasses import dataclass
from typing import Literal

from rcmexpert.core.errors import refuse
from rcmexpert.files.file_model import Value
from rcmexpert.logic.conditions import either, spell
from rcmexpert.logic.ruleset import RuleSet
from rcmexpert.logic.walk import SOMETHING_ELSE, Alike, Point, Walk

Facts = tuple[tuple[str, str], ...]

_OTHERWISE = "otherwise"


@dataclass(frozen=True)
class Branch:
    label: str
    sets: Facts  # what the rules conclude on the way
    to: int


@dataclass(frozen=True)
class Node:
    kind: Literal["question", "fact", "task", "fault"]
    id: str
    text: str
    branches: tuple[Branch, ...] = ()


@dataclass(frozen=True)
class Graph:
    """Paths that go on alike share their nodes. A set that only warns has no `start`."""

    rule_set: RuleSet
    nodes: tuple[Node, ...]
    start: Branch | None


def build_graph(rule_set: RuleSet, most_paths: int) -> Graph:
    if rule_set.only_warns:
        return Graph(rule_set, (), None)
    walk = Walk(rule_set, most_paths)
    if not walk.complete:
        raise refuse(f"there are more than {most_paths:,} paths to draw; raise --max-paths", rule_set.path)
    numbers: dict[Node, int] = {}
    arrivals: dict[Point, tuple[Facts, int]] = {}  # all that is concluded at a point, and its node
    for point in reversed(walk.points):
        onward = [(alike, *arrivals[after]) for alike, after in point.branches]
        concluded = tuple((name, spell(value)) for name, value in point.step.facts.items())
        if point.forks in point.open_facts:
            if len({(facts, to) for _, facts, to in onward}) == 1:
                arrivals[point] = onward[0][1:]
                continue
            concluded = tuple(fact for fact in concluded if all(fact in facts for _, facts, _ in onward))
        ways: dict[tuple[Facts, int], Alike] = {}
        for alike, facts, to in onward:
            ways.setdefault((tuple(fact for fact in facts if fact not in concluded), to), []).extend(alike)
        branches = [Branch(_label(rule_set, str(point.forks), alike), *way) for way, alike in ways.items()]
        branches.sort(key=lambda branch: branch.label.startswith((_OTHERWISE, "not known")))
        node = _node(rule_set, point, tuple(branches))
        arrivals[point] = concluded, numbers.setdefault(node, len(numbers))
    return Graph(rule_set, tuple(numbers), Branch("", *arrivals[walk.points[0]]))


def _node(rule_set: RuleSet, point: Point, branches: tuple[Branch, ...]) -> Node:
    if point.forks in rule_set.questions:
        return Node("question", point.forks, rule_set.questions[point.forks].ask, branches)
    if point.forks:
        source = "a fact in the study" if point.forks in rule_set.study_facts else "evidence from the numbers"
        return Node("fact", point.forks, source, branches)
    if point.step.fault:
        return Node("fault", point.step.fault.id, "No decision; run rules check")
    task = rule_set.tasks[str(point.step.task)]
    return Node("task", task.id, task.label)


def _label(rule_set: RuleSet, name: str, values: Alike) -> str:
    words = list(dict.fromkeys(_words_for(rule_set, name, value) for value in values if value is not None))
    words = [_OTHERWISE] if _OTHERWISE in words else words
    return either([*words, "not known"] if None in values else words)


def _words_for(rule_set: RuleSet, name: str, value: Value) -> str:
    """A trial number stands for a range, which the comparisons that it meets describe."""
    met = [each for each in rule_set.conditions.get(name, []) if each.holds(value)]
    if value != SOMETHING_ELSE and (isinstance(value, bool | str) or any(each.values for each in met)):
        return spell(value)
    return " and ".join(dict.fromkeys(map(str, met))) or _OTHERWISE
