"""Run a rule set: from answers and facts to the next question, or to a decision and the rules behind it."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from itertools import product
from types import MappingProxyType

from rcmexpert.core.findings import Finding
from rcmexpert.files.file_model import Value
from rcmexpert.logic.conditions import (
    PLACEHOLDER,
    Comparison,
    When,
    expected_kind,
    fill_placeholders,
    mark,
    same,
    spell,
)
from rcmexpert.logic.masks import masker_for
from rcmexpert.logic.rete import Network
from rcmexpert.logic.ruleset import Never, Rule, RuleSet, Statement
from rcmexpert.logic.safety import DecidedPath, Hazard

_CACHED_PATHS = 1024


@dataclass(frozen=True, slots=True)
class Step:
    """The result of running the rules. Exactly one of `question`, `task` and `fault` is not None."""

    question: str | None
    task: str | None
    asked: tuple[str, ...]  # the answered questions on the path, in order
    facts: Mapping[str, Value]  # the facts that rules have set
    fired: tuple[Rule, ...]
    warnings: tuple[Finding, ...]
    fault: Finding | None  # dead-end, never-violated or fact-conflict
    added: tuple[str, ...]  # the tasks that `add` rules have given, without the decided one
    says: frozenset[Statement]  # what the answers on the path and the consequence establish
    hazards: tuple[Hazard, ...]  # what is unsafe about the decision
    like: str | None  # which of RCM II's five consequences the consequence is treated as
    basis: str | None  # what sets the interval: cost, risk or availability


@dataclass(slots=True)
class _CachedQuestion:
    """A question in the tree of cached steps. Its branches are keyed by mask; None means unanswered."""

    question: str
    branches: dict[Hashable, "_CachedQuestion | Step"] = field(default_factory=dict)


class Engine:
    """Runs experta once for each distinct path, and caches the step for other modes on the same path."""

    def __init__(self, rule_set: RuleSet) -> None:
        self.rule_set = rule_set
        self._maskers = {
            name: masker_for(rule_set, name) for name in [*rule_set.input_names, *rule_set.questions]
        }
        self._inputs = {name: self._maskers[name] for name in rule_set.input_names}
        self._cells = lru_cache(_CACHED_PATHS, typed=True)(self._cells_of)
        self._cache: dict[Hashable, _CachedQuestion | Step] = {}

    def step(self, answers: Mapping[str, Value], facts: Mapping[str, Value]) -> Step:
        """Run the rules. Pass all recorded answers; an answer is used only when a rule asks for it."""
        written, facts = facts, self.rule_set.read_facts(facts)
        start = [mask(facts[name]) if name in facts else 0 for name, mask in self._inputs.items()]
        for each in self.rule_set.comparisons:
            start += self._outcomes(each, answers, facts)
        node = self._cache.get(tuple(start))
        while type(node) is _CachedQuestion:
            question = node.question
            key = self._maskers[question](answers[question]) if question in answers else None
            node = node.branches.get(key)
        if not isinstance(node, Step):
            node = self._consult(answers, facts)
            self._cache_step(tuple(start), answers, node)
        return _fill_warnings(node, answers, written) if node.warnings else node

    def warnings(self, facts: Mapping[str, Value]) -> tuple[Finding, ...]:
        """Run a rule set that has only `warn` rules. `facts` must include the decision."""
        return self.step({}, facts).warnings

    def cells(self, step: Step, answers: Mapping[str, Value]) -> dict[str, str]:
        """Return the worksheet's cells, by column, for the questions that were asked."""
        return self._cells(step.asked, *map(answers.__getitem__, step.asked)).copy()

    def _cells_of(self, asked: tuple[str, ...], *answers: Value) -> dict[str, str]:
        return self.rule_set.cells(dict(zip(asked, map(mark, answers), strict=True)))

    def condition_mask(self, name: str, value: Value) -> int:
        """Values with equal masks take equal paths. See `masks`."""
        return self._maskers[name](value)

    def _outcomes(
        self, comparison: Comparison, answers: Mapping[str, Value], facts: Mapping[str, Value]
    ) -> list[bool]:
        """Whether the comparison holds, for each value that a rule could set, or for the values given."""
        operands = [
            self._settable.get(name) or [(facts if name in self._inputs else answers).get(name)]
            for name in comparison.names
        ]
        return [comparison.compare(*values) for values in product(*operands)]

    @cached_property
    def _settable(self) -> dict[str, list[Value | None]]:
        rules = self.rule_set
        return {
            name: [rule.set[name] for rule in rules.rules if name in rule.set] for name in rules.set_facts
        }

    @cached_property
    def _network(self) -> Network:
        return Network(self.rule_set.rules)

    def _consult(self, answers: Mapping[str, Value], facts: Mapping[str, Value]) -> Step:
        run = _Consultation(self.rule_set, answers)
        for name in sorted(self._inputs.keys() & facts.keys()):
            conditions, compared = self.rule_set.conditions.get(name, []), name in self.rule_set.compared
            if kind := expected_kind(conditions, compared, facts[name]):
                text = f"The rules need {name} to be {kind}, but it is '{{{name}}}'. Correct it in the study."
                run.warnings.append(Finding.of("unreadable-fact", text))
            else:
                run.known[name] = facts[name]
        self._network.consult(dict(run.known), run.act)
        return run.result()

    def _cache_step(self, start: Hashable, answers: Mapping[str, Value], step: Step) -> None:
        branches, key = self._cache, start
        for question in (*step.asked, step.question) if step.question else step.asked:
            cached = branches.setdefault(key, _CachedQuestion(question))
            assert isinstance(cached, _CachedQuestion)  # Equal masks always lead to the same question.
            branches = cached.branches
            key = self.condition_mask(question, answers[question]) if question in answers else None
        branches[key] = step


def _fill_warnings(step: Step, answers: Mapping[str, Value], facts: Mapping[str, Value]) -> Step:
    """Put this mode's values into the warnings. The cached step is shared, so it keeps its placeholders."""
    if not any(PLACEHOLDER.search(warning.text) for warning in step.warnings):
        return step
    decided = {"task": step.task} if step.task else {}
    sources = [decided, step.facts, {id: answers[id] for id in step.asked}, facts]
    warnings = [each._replace(text=fill_placeholders(each.text, sources)) for each in step.warnings]
    return replace(step, warnings=tuple(warnings))


class _Consultation:
    """One run of experta: it carries out each rule that fires, and collects the results."""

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
        learnt: Mapping[str, Value] | None = None  # stays None if the rule is skipped
        if rule.warn:
            self.warnings.append(Finding(rule.id, rule.level, rule.warn))
            learnt = {}
        elif self.question or self.fault:
            pass
        elif rule.set:
            learnt = self._set(rule)
        elif not self.decision:
            learnt = self._ask(rule.ask) if rule.ask else {} if rule.add else self._decide(rule)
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
        added = tuple(dict.fromkeys(rule.add for rule in fired if rule.add and rule.add != task))
        path = {id: self.answers[id] for id in asked}
        says, set_facts = self.rule_set.statements(path, facts), MappingProxyType(facts)
        of_a_mode = task and self.rule_set.subject == "mode"
        hazards = tuple(DecidedPath(self.rule_set, path, facts, self.fired).hazards()) if of_a_mode else ()
        return Step(
            self.question,
            task,
            asked,
            set_facts,
            fired,
            warnings,
            self.fault,
            added,
            says,
            hazards,
            like=self.rule_set.consequence(str(facts.get("consequence", ""))).like,
            basis=self.rule_set.basis(facts),
        )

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
        self._check_never(rule, self.known)
        return {} if self.fault else decided

    def _set(self, rule: Rule) -> Mapping[str, Value] | None:
        changed = [name for name, value in rule.set.items() if not same(self.known.get(name, value), value)]
        if not changed:
            return {name: value for name, value in rule.set.items() if name not in self.known}
        name = changed[0]
        first = next(each for each in self.fired if name in each.set)
        if self.decision and self.fired.index(first) < self.fired.index(self.decision):
            # The first value stays, but check whether the second would have forbidden the decision.
            self._check_never(self.decision, {**self.known, **rule.set})
            return {} if self.fault else None
        self.fault = Finding.of(
            "fact-conflict",
            f"The rule '{first.id}' sets {name} to {spell(first.set[name])}, and '{rule.id}' sets it to "
            f"{spell(rule.set[name])}. Change one rule's 'when' so that they cannot both fire.",
        )
        return {}

    def _check_never(self, decision: Rule, known: Mapping[str, Value]) -> None:
        """Check the decided task, and each task that was added to it."""
        for rule in (decision, *(each for each in self.fired if each.add)):
            case = {**known, "task": str(rule.task)}
            if never := next((each for each in self.rule_set.never if each.when.may_hold(case)), None):
                self.fault = Finding.of("never-violated", self._never_message(rule, never, case))
                return

    def _never_message(self, rule: Rule, never: Never, known: Mapping[str, Value]) -> str:
        task, action = self.rule_set.tasks[str(rule.task)], "decides" if rule.decide else "adds"
        way = next(way for way in never.when.alternatives if When((way,)).may_hold(known))
        others = [test for test in way if test.name != "task"]
        text = f"The rule '{rule.id}' {action} {task.id} ({task.label}), which is never allowed"
        text += f" where {', and '.join(f'{test.name} is {test}' for test in others)}." if others else "."
        if unknown := [name for name in When((tuple(others),)) if name not in known]:
            return f"{text} That is not ruled out here, so add {' and '.join(unknown)} to the rule's 'when'."
        return f"{text} Exclude this case in the rule's 'when', or decide another task."
