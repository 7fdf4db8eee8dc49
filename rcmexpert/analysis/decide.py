"""Recorded answers and facts go through the rules, to the next question or a decision."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

from rcmexpert.files.file_model import Value
from rcmexpert.logic.engine import Engine, Step
from rcmexpert.logic.evidence import EVIDENCE
from rcmexpert.logic.ruleset import RuleSet, Task
from rcmexpert.study.answers import Answer

ECONOMIC = ("operational", "non_operational")
_BASIS_BY_CONSEQUENCE = {"hidden": "availability", "safety": "risk", "environmental": "risk"}


@dataclass(frozen=True, slots=True)
class Decision:
    """Where the rules stand on one mode or part."""

    rules: RuleSet
    step: Step
    answers: Mapping[str, Value]
    unsure: tuple[str, ...]  # the questions on the path that were answered "not sure"
    facts: Mapping[str, Value]  # the study's facts and the evidence

    @property
    def task(self) -> Task | None:
        return self.rules.tasks[self.step.task] if self.step.task else None

    @property
    def consequence(self) -> str | None:
        value = self.step.facts.get("consequence")
        return None if value is None else str(value)

    @property
    def like(self) -> str | None:
        """The one of RCM II's five consequences that this one is, or is like."""
        return self.rules.consequence(self.consequence).like if self.consequence else None

    @property
    def is_economic(self) -> bool:
        """For a consequence that is like none of the five, the basis tells."""
        return self.like in ECONOMIC if self.like else self.basis == "cost"

    @property
    def basis(self) -> str | None:
        """What an age limit aims for. Where no rule says, it follows from the consequence."""
        if stated := self.step.facts.get("basis"):
            return str(stated)
        return "cost" if self.like in ECONOMIC else _BASIS_BY_CONSEQUENCE.get(self.like or "")


def known(**facts: Value | None) -> dict[str, Value]:
    """Facts for the rules, which take one that is absent as not known."""
    return {name: value for name, value in facts.items() if value is not None}


class Decider:
    """One rule set's engine, fed from a study's recorded answers."""

    def __init__(self, rules: RuleSet) -> None:
        self.rules = rules
        self.engine = Engine(rules)
        self.tests_evidence = not rules.tested.isdisjoint(EVIDENCE)
        self.steering = {name for rule in rules.rules if not rule.warn for name in rule.when}
        self.steering.update(name for never in rules.never for name in never.when)
        self.steers_by_evidence = not self.steering.isdisjoint(EVIDENCE)
        self._read: dict[tuple[str, str | None, bool], tuple[Value | None, bool]] = {}

    def decide(self, recorded: Mapping[str, Answer], facts: Mapping[str, Value]) -> Decision:
        answers, unsure = {}, []
        for question, answer in recorded.items():
            key = question, answer.answer, answer.unsure
            value, in_doubt = self._read.get(key) or self._read.setdefault(key, self._value(*key))
            if value is not None:
                answers[question] = value
                if in_doubt:
                    unsure.append(question)
        step = self.engine.step(answers, facts)
        return Decision(self.rules, step, answers, tuple(q for q in unsure if q in step.asked), facts)

    def cautiously(self, decision: Decision) -> Decision:
        """Where the cautious answer to each open question leads."""
        while (question := decision.step.question) and (
            answer := self.rules.questions[question].unsure
        ) is not None:
            answers = {**decision.answers, question: answer}
            decision = replace(decision, step=self.engine.step(answers, decision.facts), answers=answers)
        return decision

    def _value(self, question: str, text: str | None, unsure: bool) -> tuple[Value | None, bool]:
        if question not in self.rules.questions:
            return None, False
        if text is None or self.rules.means_unsure(text):
            return self.rules.questions[question].unsure if text or unsure else None, True
        try:
            return self.rules.parse_answer(question, text), unsure
        except ValueError:  # Recorded under another logic. Loading refuses it under the study's own.
            return None, False


@lru_cache(maxsize=8)
def decider_for(rules: RuleSet) -> Decider:
    """One for each rule set, so that the steps it remembers are shared."""
    return Decider(rules)
