"""Build a rule set's decision graph from the paths that the engine follows."""

from dataclasses import dataclass
from typing import Literal

from rcmexpert.core.errors import refuse
from rcmexpert.files.file_model import Value
from rcmexpert.logic.conditions import YEAR, join_with_or, spell
from rcmexpert.logic.ruleset import RuleSet
from rcmexpert.logic.trial_values import ANY_OTHER_TEXT, EquivalentValues
from rcmexpert.logic.walk import PathPoint, PathWalk

Facts = tuple[tuple[str, str], ...]

ADDED = "add task"
_OTHERWISE = "otherwise"


@dataclass(frozen=True)
class Branch:
    label: str
    sets: Facts  # the facts that rules set along this branch, and each added task as (ADDED, its id)
    to: int  # an index into Graph.nodes


@dataclass(frozen=True)
class GraphNode:
    kind: Literal["question", "fact", "task", "fault"]
    id: str
    text: str
    branches: tuple[Branch, ...] = ()


@dataclass(frozen=True)
class Graph:
    """Paths that continue in the same way share nodes. `start` is None if the rules only warn."""

    rule_set: RuleSet
    nodes: tuple[GraphNode, ...]
    start: Branch | None


def build_graph(rule_set: RuleSet, most_paths: int) -> Graph:
    if rule_set.only_warns:
        return Graph(rule_set, (), None)
    walk = PathWalk(rule_set, most_paths)
    if not walk.complete:
        raise refuse(f"there are more than {most_paths:,} paths to draw; raise --max-paths", rule_set.path)
    numbers: dict[GraphNode, int] = {}
    arrivals: dict[PathPoint, tuple[Facts, int]] = {}  # for each point: the facts set, and its node
    for point in reversed(walk.points):
        onward = [(values, *arrivals[after]) for values, after in point.branches]
        concluded = tuple((name, spell(value)) for name, value in point.step.facts.items())
        concluded += tuple((ADDED, task) for task in point.step.added)
        if point.branches_on in point.untried_facts:
            if len({(facts, to) for _, facts, to in onward}) == 1:
                arrivals[point] = onward[0][1:]
                continue
            concluded = tuple(fact for fact in concluded if all(fact in facts for _, facts, _ in onward))
        ways: dict[tuple[Facts, int], EquivalentValues] = {}
        for values, facts, to in onward:
            ways.setdefault((tuple(fact for fact in facts if fact not in concluded), to), []).extend(values)
        branches = [Branch(_label(rule_set, point, values), *way) for way, values in ways.items()]
        branches.sort(key=lambda branch: branch.label.startswith((_OTHERWISE, "not known")))
        node = _node(rule_set, point, tuple(branches))
        arrivals[point] = concluded, numbers.setdefault(node, len(numbers))
    return Graph(rule_set, tuple(numbers), Branch("", *arrivals[walk.points[0]]))


def _node(rule_set: RuleSet, point: PathPoint, branches: tuple[Branch, ...]) -> GraphNode:
    name = point.branches_on
    if name in rule_set.questions:
        return GraphNode("question", name, rule_set.questions[name].ask, branches)
    if name:
        source = "a fact in the study" if name in rule_set.study_facts else "worked out from the data"
        return GraphNode("fact", name, source, branches)
    if point.step.fault:
        return GraphNode("fault", point.step.fault.id, "No decision; run rules check")
    task = rule_set.tasks[str(point.step.task)]
    return GraphNode("task", task.id, task.label)


def _label(rule_set: RuleSet, point: PathPoint, values: EquivalentValues) -> str:
    words = list(dict.fromkeys(_describe_value(rule_set, point, each) for each in values if each is not None))
    words = [_OTHERWISE] if _OTHERWISE in words else words
    return join_with_or([*words, "not known"] if None in values else words)


def _describe_value(rule_set: RuleSet, point: PathPoint, value: Value) -> str:
    """Write a value as a branch label. A trial number is written as the range that it stands for."""
    name = str(point.branches_on)
    met = [each for each in rule_set.conditions.get(name, []) if each.accepts(value)]
    listed = any(each.values and not each.negated for each in met)
    if name == YEAR or (value != ANY_OTHER_TEXT and (isinstance(value, bool | str) or listed)):
        return spell(value)
    known = point.known | {name: value}
    compared = [each for each in rule_set.comparisons if name in each.names and each.holds(known)]
    words = [
        *map(str, met),
        *(str(each) if each.name == name else f"{each.name} {each}" for each in compared),
    ]
    return " and ".join(dict.fromkeys(words)) or _OTHERWISE
