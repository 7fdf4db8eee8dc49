"""The one pure step: from answers and facts to the next question, or to a decision and its rules."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from types import MappingProxyType

from rcmexpert.core.findings import Finding
from rcmexpert.files.file_model import Value
from rcmexpert.logic.conditions import PLACEHOLDER, describe, fill, kind_wanted, mark, may_hold, same, spell
from rcmexpert.logic.rete import Network
from rcmexpert.logic.ruleset import Never, Rule, RuleSet

_REMEMBERED_VALUES = 1024  # of each name


@dataclass(frozen=True, slots=True)
class Step:
    """Exactly one of `question`, `task` and `fault` is filled."""

    question: str | None
    task: str | None
    asked: tuple[str, ...]  # the answered questions on the path, in order
    facts: Mapping[str, Value]  # those that rules set
    fired: tuple[Rule, ...]
    warnings: tuple[Finding, ...]
    fault: Finding | None  # dead-end, never-violated or fact-conflict


@dataclass(slots=True)
class _Fork:
    """A question in the tree of remembered steps. The branch None is for no answer."""

    question: str
    branches: dict[Hashable, "_Fork | Step"] = field(default_factory=dict)


class Engine:
    """experta runs once for each distinct path; after that, the step is looked up."""

    def __init__(self, rule_set: RuleSet) -> None:
        self.rule_set = rule_set
        self._truths = {name: self._truth_of(name) for name in [*rule_set.conditions, *rule_set.questions]}
        self._given = {name: self._truths[name] for name in rule_set.conditions.keys() - rule_set.own_names}
        self._remembered: dict[Hashable, _Fork | Step] = {}

    def step(self, answers: Mapping[str, Value], facts: Mapping[str, Value]) -> Step:
        """`answers` are all that are recorded; each counts only once a rule asks for it."""
        start = tuple([truth(facts[name]) if name in facts else 0 for name, truth in self._given.items()])
        node = self._remembered.get(start)
        while type(node) is _Fork:
            question = node.question
            node = node.branches.get(
                self._truths[question](answers[question]) if question in answers else None
            )
        if not isinstance(node, Step):
            node = self._consult(answers, facts)
            self._remember(start, answers, node)
        return _with_values(node, answers, facts) if node.warnings else node

    def warnings(self, facts: Mapping[str, Value]) -> tuple[Finding, ...]:
        """What a set of `warn` rules has to say, where `facts` include the decision."""
        return self.step({}, facts).warnings

    def cells(self, step: Step, answers: Mapping[str, Value]) -> dict[str, str]:
        """The worksheet's cells for the questions asked."""
        return self.rule_set.cells({id: mark(answers[id]) for id in step.asked})

    def truth(self, name: str, value: Value) -> int:
        """All that the rules can tell of a value. It is 0 where they cannot tell it from one not known."""
        return self._truths[name](value)

    def _truth_of(self, name: str) -> Callable[[Value], int]:
        conditions = self.rule_set.conditions.get(name, [])
        guarded = any(name in never.when for never in self.rule_set.never)

        @lru_cache(_REMEMBERED_VALUES, typed=True)
        def truth(value: Value) -> int:
            if kind_wanted(conditions, value):
                return -1
            return guarded + sum(2 << bit for bit, each in enumerate(conditions) if each.holds(value))

        return truth

    @cached_property
    def _network(self) -> Network:
        return Network(self.rule_set.rules)

    def _consult(self, answers: Mapping[str, Value], facts: Mapping[str, Value]) -> Step:
        run = _Run(self.rule_set, answers)
        for name in sorted(self._given.keys() & facts.keys()):
            if kind := kind_wanted(self.rule_set.conditions[name], facts[name]):
                text = f"The rules need {name} to be {kind}, but it is '{{{name}}}'. Correct it in the study."
                run.warnings.append(Finding.of("unreadable-fact", text))
            else:
                run.known[name] = facts[name]
        self._network.consult(dict(run.known), run.act)
        return run.result()

    def _remember(self, start: Hashable, answers: Mapping[str, Value], step: Step) -> None:
        branches, key = self._remembered, start
        for question in (*step.asked, step.question) if step.question else step.asked:
            fork = branches.setdefault(key, _Fork(question))
            assert isinstance(fork, _Fork)  # The same truths always lead to the same question.
            branches = fork.branches
            key = self.truth(question, answers[question]) if question in answers else None
        branches[key] = step


def _with_values(step: Step, answers: Mapping[str, Value], facts: Mapping[str, Value]) -> Step:
    """A remembered step serves many values, so its warnings get theirs last."""
    if not any(PLACEHOLDER.search(warning.text) for warning in step.warnings):
        return step
    decided = {"task": step.task} if step.task else {}
    sources = [decided, step.facts, {id: answers[id] for id in step.asked}, facts]
    warnings = tuple(Finding(id, level, fill(text, sources)) for id, level, text, _ in step.warnings)
    return Step(step.question, step.task, step.asked, step.facts, step.fired, warnings, step.fault)


class _Run:
    """What one consultation has found so far, and what each kind of rule does to it."""

    def __init__(self, rule_set: RuleSet, answers: Mapping[str, Value]) -> None:
        self.rule_set, self.answers = rule_set, answers
        self.known: dict[str, Value] = {}
        self.asked: list[str] = []
        self.fired: list[Rule] = []
        self.warnings: list[Finding] = []
        self.question: str | None = None
        self.decision: Rule | None = None
        self.fault: Finding | None = None

    def act(self, rule: Rule) -> Mapping[str, Value]:
        learnt: Mapping[str, Value] | None = None  # where the rule is passed over
        if rule.warn:
            self.warnings.append(Finding(rule.id, rule.level, rule.warn))
            learnt = {}
        elif self.question or self.fault:
            pass
        elif rule.set:
            learnt = self._set(rule)
        elif not self.decision:
            learnt = self._ask(rule.ask) if rule.ask else self._decide(rule)
        if learnt is not None:
            self.fired.append(rule)
            self.known |= learnt
        return learnt or {}

    def result(self) -> Step:
        if not (self.question or self.decision or self.fault):
            text = f"The rule set '{self.rule_set.name}' reaches no decision here. Add a rule for this case."
            self.fault = Finding.of("dead-end", text)
        task = self.decision.decide if self.decision and not self.fault else None
        facts = {name: value for name, value in self.known.items() if name in self.rule_set.set_facts}
        asked, fired, warnings = tuple(self.asked), tuple(self.fired), tuple(self.warnings)
        return Step(self.question, task, asked, MappingProxyType(facts), fired, warnings, self.fault)

    def _ask(self, question: str) -> Mapping[str, Value] | None:
        if question in self.asked:
            return None
        if question not in self.answers:
            self.question = question
            return {}
        self.asked.append(question)
        return {question: self.answers[question]}

    def _decide(self, rule: Rule) -> Mapping[str, Value]:
        self.decision = rule
        decided = {"task": str(rule.decide)}
        self._guard(rule, self.known | decided)
        return {} if self.fault else decided

    def _set(self, rule: Rule) -> Mapping[str, Value] | None:
        changed = [name for name, value in rule.set.items() if not same(self.known.get(name, value), value)]
        if not changed:
            return {name: value for name, value in rule.set.items() if name not in self.known}
        name = changed[0]
        first = next(each for each in self.fired if name in each.set)
        if self.decision and self.fired.index(first) < self.fired.index(self.decision):
            # Too late to change the decision, but not to show that it was a forbidden one.
            self._guard(self.decision, {**self.known, **rule.set})
            return {} if self.fault else None
        self.fault = Finding.of(
            "fact-conflict",
            f"The rule '{first.id}' sets {name} to {spell(first.set[name])}, and '{rule.id}' sets it to "
            f"{spell(rule.set[name])}. Narrow the conditions of one of them.",
        )
        return {}

    def _guard(self, decision: Rule, known: Mapping[str, Value]) -> None:
        if never := next((each for each in self.rule_set.never if may_hold(each.when, known)), None):
            self.fault = Finding.of("never-violated", self._refusal(decision, never, known))

    def _refusal(self, decision: Rule, never: Never, known: Mapping[str, Value]) -> str:
        task = self.rule_set.tasks[str(decision.decide)]
        others = {name: condition for name, condition in never.when.items() if name != "task"}
        text = f"The rule '{decision.id}' decides {task.id} ({task.label}), which is never allowed"
        text += f" where {describe(others)}." if others else "."
        if unknown := [name for name in others if name not in known]:
            return f"{text} What is not known counts as a match: make the rule test {' and '.join(unknown)}."
        return f"{text} Narrow the rule's conditions, or decide another task."
