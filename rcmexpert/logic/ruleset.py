"""A loaded rule set, with the files that it extends merged in."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Literal, NamedTuple

from rcmexpert.core.errors import Problem, quote, suggest
from rcmexpert.core.findings import Level
from rcmexpert.files.file_model import NO, YES, Value, parse_number
from rcmexpert.files.yaml_file import YamlFile
from rcmexpert.logic.conditions import PLACEHOLDER, Condition, When, describe, holds, same
from rcmexpert.logic.evidence import CONSEQUENCES, HARMFUL, Kind, Subject, evidence_for

Interval = Literal["on_condition", "age", "failure_finding", "given"]

Statement = Literal["harm", "hidden", "no_test"]
"""What an answer can establish: the failure can do harm, it is hidden, or no test can find it."""

RESULTS = frozenset({"task", "consequence", "basis"})
"""Facts that the analysis reads from every rule set. Only rules set them, never a study."""


class Place(NamedTuple):
    """A position in a rule file, as a path of keys. Its line number is looked up only to report a problem."""

    file: YamlFile
    keys: tuple[str | int, ...] = ()

    def at(self, *keys: str | int) -> "Place":
        return Place(self.file, (*self.keys, *keys))

    def problem(self, message: str) -> Problem:
        return self.file.problem(self.keys, message)


@dataclass(frozen=True)
class Words:
    """The words that an analyst may type for each answer, in lower case."""

    yes: tuple[str, ...] = tuple(sorted(YES))
    no: tuple[str, ...] = tuple(sorted(NO))
    unsure: tuple[str, ...] = ("not sure", "unsure", "don't know", "dont know")


@dataclass(frozen=True)
class Criterion:
    """A sub-question. A question's answer is yes only if all of its criteria are met."""

    id: str
    ask: str
    help: str = ""


@dataclass(frozen=True)
class Question:
    id: str
    ask: str
    help: str
    why: str
    kind: Kind
    choices: tuple[str, ...]
    unsure: Value | None  # the cautious answer
    column: str | None
    criteria: tuple[Criterion, ...]
    show: tuple[str, ...]  # the evidence to show with the question
    place: Place = field(repr=False, compare=False)
    says: tuple[tuple[Value, Statement], ...] = ()  # what each answer establishes

    def statements(self, answer: Value) -> set[Statement]:
        return {statement for value, statement in self.says if same(value, answer)}

    def parse(self, text: str, words: Words) -> Value:
        if self.kind == "number":
            return parse_number(text)
        word = normalise_text(text)
        if self.kind == "choice":
            for choice in self.choices:
                if normalise_text(choice) == word:
                    return choice
            raise ValueError(f"{quote(text)} is not a choice for {self.id}; {suggest(text, self.choices)}")
        if word not in words.yes and word not in words.no:
            raise ValueError(f"{quote(text)} is not an answer to {self.id}; answer yes or no")
        return word in words.yes


@dataclass(frozen=True, eq=False)
class Task:
    id: str
    label: str
    interval: Interval | None
    discards: bool | None  # each task uses up a spare part; None if the rule set does not say
    combines: bool  # consists of the tasks in the mode's per_task
    redesign: bool  # a one-off change, not scheduled work
    holds: bool | None  # a stock policy that keeps the part in store; None if the rule set does not say
    feasible: When | None  # when the task is a candidate for `cheapest`
    place: Place = field(repr=False)

    @property
    def is_work(self) -> bool:
        return bool(self.interval or self.combines or self.redesign)


@dataclass(frozen=True)
class Consequence:
    id: str
    label: str
    like: str | None  # which of Moubray's five consequences it is treated as, for costs and criticality

    @property
    def statements(self) -> set[Statement]:
        return {"harm"} if self.like in HARMFUL else {"hidden"} if self.like == "hidden" else set()


@dataclass(frozen=True, eq=False)
class Rule:
    """A condition and one action: exactly one of `ask`, `set`, `add`, `decide` and `warn` is given."""

    id: str
    when: When
    ask: str | None
    set: Mapping[str, Value]
    add: str | None
    decide: str | None
    warn: str | None
    because: str
    level: Level
    place: Place = field(repr=False)

    def describe(self) -> str:
        return describe(self.when)


@dataclass(frozen=True, eq=False)
class Never:
    """A decision that no rule may make."""

    when: When
    place: Place = field(repr=False)

    def describe(self) -> str:
        return describe(self.when)


@dataclass(frozen=True, eq=False)
class RuleTest:
    name: str
    answers: Mapping[str, Value]
    facts: Mapping[str, Value]
    expect: Mapping[str, Value | None]  # task, next_question, and facts that rules set
    warnings: tuple[str, ...] | None
    place: Place = field(repr=False)


@dataclass(frozen=True, eq=False)
class RuleSet:
    name: str
    version: str
    title: str
    subject: Subject
    questions: dict[str, Question]
    tasks: dict[str, Task]
    consequences: dict[str, Consequence]
    columns: tuple[str, ...]
    words: Words
    rules: tuple[Rule, ...]
    never: tuple[Never, ...]
    tests: tuple[RuleTest, ...]
    path: Path = field(repr=False)

    @cached_property
    def digest(self) -> str:
        """A hash of the merged content. Paths, comments and layout are not in the repr, so do not count."""
        return hashlib.sha256(ascii(self).encode()).hexdigest()[:8]

    @cached_property
    def conditions(self) -> dict[str, list[Condition]]:
        """For each fact or question, the conditions on it in the rules and in `never`."""
        found: dict[str, list[Condition]] = {}
        for when in [rule.when for rule in self.rules] + [never.when for never in self.never]:
            for name, condition in when.items():
                found.setdefault(name, []).append(condition)
        return found

    @cached_property
    def tested(self) -> frozenset[str]:
        feasible = [name for task in self.tasks.values() for name in task.feasible or ()]
        shown = [name for rule in self.rules for name in PLACEHOLDER.findall(rule.warn or "")]
        return frozenset([*self.conditions, *feasible, *shown])

    @cached_property
    def set_facts(self) -> frozenset[str]:
        return frozenset(name for rule in self.rules for name in rule.set)

    @cached_property
    def own_names(self) -> frozenset[str]:
        """The names that get their values from an answer or a rule, and never from the study."""
        return self.set_facts.union(self.questions, () if self.only_warns else RESULTS)

    @cached_property
    def input_names(self) -> frozenset[str]:
        """The names that conditions test and that the caller supplies: study facts and evidence."""
        return frozenset(self.conditions.keys() - self.own_names)

    @cached_property
    def study_facts(self) -> frozenset[str]:
        return self.tested - self.own_names - RESULTS - evidence_for(self.subject).keys()

    @cached_property
    def only_warns(self) -> bool:
        return all(rule.warn for rule in self.rules)

    def consequence(self, id: str) -> Consequence:
        return self.consequences.get(id) or Consequence(id, label_of(id), id if id in CONSEQUENCES else None)

    def statements(self, answers: Mapping[str, Value], facts: Mapping[str, Value]) -> frozenset[Statement]:
        """What these answers establish, together with the consequence among the facts that rules have set."""
        said = self.consequence(str(facts.get("consequence", ""))).statements
        return frozenset(said.union(*(self.questions[id].statements(value) for id, value in answers.items())))

    def cells(self, marks: Mapping[str, str]) -> dict[str, str]:
        """Turn answers by question into cells by column. Two answers in one column are shown as Y/N."""
        cells: dict[str, str] = {}
        for id, mark in marks.items():
            if column := self.questions[id].column:
                cells[column] = f"{cells[column]}/{mark}" if column in cells else mark
        return cells

    def first_task(self, interval: Interval) -> Task | None:
        return next((task for task in self.tasks.values() if task.interval == interval), None)

    def feasible_tasks(self, facts: Mapping[str, Value]) -> list[str]:
        """The tasks whose `feasible` condition holds for these answers and facts."""
        tasks = self.tasks.values()
        return [task.id for task in tasks if task.feasible is not None and holds(task.feasible, facts)]

    def parse_answer(self, question_id: str, text: str) -> Value:
        return self.questions[question_id].parse(text, self.words)

    def means_unsure(self, text: str) -> bool:
        return normalise_text(text) in self.words.unsure


def normalise_text(text: str) -> str:
    return " ".join(text.casefold().split())


def label_of(id: str) -> str:
    """Make a label from an id: `on_condition` gives 'On condition'."""
    return id[:1].upper() + id[1:].replace("_", " ")
