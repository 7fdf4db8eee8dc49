"""A loaded rule set, with the files that it extends merged in."""

import hashlib
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Literal, NamedTuple

from rcmexpert.core.errors import Problem, quote, suggest
from rcmexpert.core.findings import Level
from rcmexpert.files.durations import CALENDAR_HOURS, parse_duration
from rcmexpert.files.file_model import NO, YES, Value, parse_number, parse_value
from rcmexpert.files.yaml_file import YamlFile
from rcmexpert.logic.conditions import (
    DEFAULT_FACTS,
    PLACEHOLDER,
    YEAR,
    Comparison,
    Condition,
    SimpleTest,
    When,
    is_number,
    names_in,
    same,
)
from rcmexpert.logic.evidence import CLOCK_TIMES, CONSEQUENCES, ECONOMIC, HARMFUL, Kind, Subject, evidence_for
from rcmexpert.logic.formula import Formula

Interval = Literal["on_condition", "age", "failure_finding", "given"]

Statement = Literal["harm", "hidden", "no_test"]
"""What an answer can establish: the failure can do harm, it is hidden, or no test can find it."""

RESULTS = frozenset({"task", "consequence", "basis"})
"""Facts that the analysis reads from every rule set. Only rules set them, never a study."""

_BASIS_BY_CONSEQUENCE = (
    {"hidden": "availability"} | dict.fromkeys(HARMFUL, "risk") | dict.fromkeys(ECONOMIC, "cost")
)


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
    says_lost: bool = False  # an extension has replaced the answers that said something

    def statements(self, answer: Value) -> set[Statement]:
        return {statement for value, statement in self.says if same(value, answer)}

    def can_say(self, statement: Statement) -> bool:
        return any(said == statement for _, said in self.says)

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
    formula: Formula | None  # gives the interval where the rule file does; `interval` is then 'given'
    discards: bool | None  # each task uses up a spare part; None if the rule set does not say
    combines: bool  # consists of the tasks in the mode's per_task
    redesign: bool  # a one-off change, not scheduled work
    holds: bool | None  # a stock policy that keeps the part in store; None if the rule set does not say
    feasible: When | None  # when the task is a candidate for `cheapest`
    place: Place = field(repr=False)

    @property
    def recurs(self) -> bool:
        """Whether it is done again and again, so that it needs an interval."""
        return bool(self.interval or self.combines)

    @property
    def is_work(self) -> bool:
        return self.recurs or self.redesign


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

    @property
    def task(self) -> str | None:
        return self.decide or self.add

    def describe(self) -> str:
        return str(self.when)


@dataclass(frozen=True, eq=False)
class Never:
    """A decision that no rule may make."""

    when: When
    place: Place = field(repr=False)

    def describe(self) -> str:
        return str(self.when)


@dataclass(frozen=True, eq=False)
class RuleTest:
    name: str
    answers: Mapping[str, Value]
    facts: Mapping[str, Value]
    expect: Mapping[str, Value | None]  # task, next_question, and facts that rules set
    warnings: tuple[str, ...] | None
    added: tuple[str, ...] | None
    place: Place = field(repr=False)


@dataclass(frozen=True, eq=False)
class RuleSet:
    name: str = field(repr=False)  # what reports call it; its path, if it takes a bundled set's name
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
    def rule_tests(self) -> list[SimpleTest]:
        """Every test in the rules and in `never`."""
        whens = [rule.when for rule in self.rules] + [never.when for never in self.never]
        return [test for when in whens for test in when.tests]

    @cached_property
    def conditions(self) -> dict[str, list[Condition]]:
        """For each fact or question, the tests of it against listed values and plain numbers."""
        found: dict[str, list[Condition]] = {}
        for test in self.rule_tests:
            if isinstance(test, Condition):
                found.setdefault(test.name, []).append(test)
        return found

    @cached_property
    def comparisons(self) -> list[Comparison]:
        return [test for test in self.rule_tests if isinstance(test, Comparison)]

    @cached_property
    def compared(self) -> frozenset[str]:
        """The names that are compared with a duration or with each other."""
        return frozenset(names_in(self.comparisons))

    @cached_property
    def _may_be_durations(self) -> frozenset[str]:
        tasks = self.tasks.values()
        feasible = [test for task in tasks if task.feasible for test in task.feasible.tests]
        in_formulas = [name for task in tasks if task.formula for name in task.formula.names]
        return self.compared.union(in_formulas, names_in(t for t in feasible if isinstance(t, Comparison)))

    @cached_property
    def tested(self) -> frozenset[str]:
        """Every name whose value is read: by a condition, by a formula or by a warning's text."""
        feasible = [name for task in self.tasks.values() for name in task.feasible or ()]
        shown = [name for rule in self.rules for name in PLACEHOLDER.findall(rule.warn or "")]
        return self._may_be_durations.union(names_in(self.rule_tests), feasible, shown)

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
        return frozenset({*names_in(self.rule_tests)} - self.own_names)

    @cached_property
    def study_facts(self) -> frozenset[str]:
        implied = set() if YEAR in self.conditions else {YEAR}
        return self.tested - self.own_names - RESULTS - evidence_for(self.subject).keys() - implied

    @cached_property
    def only_warns(self) -> bool:
        return all(rule.warn for rule in self.rules)

    def consequence(self, id: str) -> Consequence:
        return self.consequences.get(id) or _undeclared_consequence(id)

    def basis(self, facts: Mapping[str, Value]) -> str | None:
        """What sets an age limit: cost, risk or availability. Unless a rule sets it, the consequence does."""
        like = self.consequence(str(facts.get("consequence", ""))).like
        return str(facts.get("basis", "")) or _BASIS_BY_CONSEQUENCE.get(like or "")

    def read_facts(self, facts: Mapping[str, Value]) -> Mapping[str, Value]:
        """Read a study's text as a yes, a number or a duration, where the rules test it as one."""
        if YEAR in self.tested:
            facts = {**DEFAULT_FACTS, **facts}
        texts = [name for name in self.study_facts if isinstance(facts.get(name), str)]
        return {**facts, **{name: self.read_fact(name, facts) for name in texts}} if texts else facts

    def read_fact(self, name: str, facts: Mapping[str, Value]) -> Value:
        value, year = facts[name], None if name in CLOCK_TIMES else facts.get(YEAR)
        if isinstance(value, str) and name in self._may_be_durations:
            with suppress(ValueError):
                return parse_duration(value, year if is_number(year) else CALENDAR_HOURS)
        return parse_value(value) if isinstance(value, str) else value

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
        tasks, known = self.tasks.values(), self.read_facts(facts)
        return [task.id for task in tasks if task.feasible is not None and task.feasible.holds(known)]

    def parse_answer(self, question_id: str, text: str) -> Value:
        return self.questions[question_id].parse(text, self.words)

    def means_unsure(self, text: str) -> bool:
        return normalise_text(text) in self.words.unsure


def normalise_text(text: str) -> str:
    return " ".join(text.casefold().split())


def label_of(id: str) -> str:
    """Make a label from an id: `on_condition` gives 'On condition'."""
    return id[:1].upper() + id[1:].replace("_", " ")


@lru_cache(maxsize=64)
def _undeclared_consequence(id: str) -> Consequence:
    return Consequence(id, label_of(id), id if id in CONSEQUENCES else None)
