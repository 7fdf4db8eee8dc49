"""Runs the recorded answers and facts through the rules, to get the next question or the decision."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import lru_cache
from typing import cast

from rcmexpert.core.findings import Finding
from rcmexpert.core.records import record
from rcmexpert.files.file_model import Value
from rcmexpert.logic.caution import incautious_answer
from rcmexpert.logic.engine import Engine, Step
from rcmexpert.logic.evidence import ECONOMIC as ECONOMIC
from rcmexpert.logic.evidence import EVIDENCE
from rcmexpert.logic.ruleset import RuleSet, Task
from rcmexpert.study.answers import Answer

_CACHED_ANSWERS = 1024  # sets of answers; many modes have the same


@record
class Decision:
    """What the rules have concluded so far for one mode or part."""

    rules: RuleSet
    step: Step
    answers: Mapping[str, Value]
    unsure: tuple[str, ...]  # the questions on the path that were answered "not sure"
    facts: Mapping[str, Value]  # those stated in the study, and those worked out from its numbers

    @property
    def task(self) -> Task | None:
        return self.rules.tasks[self.step.task] if self.step.task else None

    @property
    def added(self) -> tuple[Task, ...]:
        """The tasks that are done as well as the decided one. There are none until that is decided."""
        added = self.step.added
        return tuple(self.rules.tasks[id] for id in added) if added and self.step.task else ()

    @property
    def says_harm(self) -> bool:
        """Whether an answer on the path, or the consequence, says that the failure can do harm."""
        return "harm" in self.step.says

    @property
    def says_hidden(self) -> bool:
        """Whether an answer on the path, or the consequence, says that the failure is hidden."""
        return "hidden" in self.step.says

    @property
    def consequence(self) -> str | None:
        value = self.step.facts.get("consequence")
        return None if value is None else str(value)

    @property
    def like(self) -> str | None:
        """Which of RCM II's five consequences this one is treated as. A rule set can define its own."""
        return self.step.like

    @property
    def is_economic(self) -> bool:
        """Whether only money is at stake. Outside the five consequences, that means a basis of cost."""
        return like in ECONOMIC if (like := self.like) else self.basis == "cost"

    @property
    def basis(self) -> str | None:
        """What sets the interval: cost, risk or availability. By default the consequence decides."""
        return self.step.basis


def known_facts(**facts: Value | None) -> dict[str, Value]:
    """Leave out the facts that are None. The rules treat an absent fact as not known."""
    if None not in facts.values():
        return cast("dict[str, Value]", facts)
    return {name: value for name, value in facts.items() if value is not None}


class Decider:
    """Feeds a study's recorded answers to the engine of one rule set."""

    def __init__(self, rules: RuleSet) -> None:
        self.rules = rules
        self.engine = Engine(rules)
        self.tests_evidence = not rules.tested.isdisjoint(EVIDENCE)
        self.deciding_facts = {name for rule in rules.rules if not rule.warn for name in rule.when}
        self.deciding_facts.update(name for never in rules.never for name in never.when)
        self.steers_by_evidence = not self.deciding_facts.isdisjoint(EVIDENCE)
        self._parsed = lru_cache(_CACHED_ANSWERS)(self._parse_all)

    def decide(self, recorded: Mapping[str, Answer], facts: Mapping[str, Value]) -> Decision:
        answers, unsure = self._parsed(*[(id, each.answer, each.unsure) for id, each in recorded.items()])
        step = self.engine.step(answers, facts)
        return Decision(self.rules, step, answers, tuple(filter(step.asked.__contains__, unsure)), facts)

    def safety_findings(self, decision: Decision) -> Iterator[Finding]:
        """Where the rules have taken an unsafe course for this mode. Their decision stands, with an error."""
        for finding, _, _ in decision.step.hazards:
            advice = "Do not act on it until the rule set is corrected; 'rcmexpert rules check' shows how."
            yield finding._replace(text=f"{finding.text} {advice}")
        for question in decision.unsure:
            path = {id: decision.answers[id] for id in decision.step.asked}
            if found := incautious_answer(self.engine, question, path, decision.facts):
                yield found._replace(text=f"{found.text} Find out the real answer, or take that one.")

    def with_cautious_answers(self, decision: Decision) -> Decision:
        """The decision that follows if each open question gets its cautious ('not sure') answer."""
        while (question := decision.step.question) and (
            answer := self.rules.questions[question].unsure
        ) is not None:
            answers = {**decision.answers, question: answer}
            decision = replace(decision, step=self.engine.step(answers, decision.facts), answers=answers)
        return decision

    def _parse_all(
        self, *recorded: tuple[str, str | None, bool]
    ) -> tuple[Mapping[str, Value], tuple[str, ...]]:
        """The values of the answers that count, and which of them were "not sure"."""
        answers, unsure = {}, []
        for question, text, is_marked in recorded:
            value, is_unsure = self._parse(question, text, is_marked)
            if value is not None:
                answers[question] = value
                if is_unsure:
                    unsure.append(question)
        return answers, tuple(unsure)

    def _parse(self, question: str, text: str | None, unsure: bool) -> tuple[Value | None, bool]:
        if question not in self.rules.questions:
            return None, False
        if text is None or self.rules.means_unsure(text):
            return self.rules.questions[question].unsure if text or unsure else None, True
        try:
            return self.rules.parse_answer(question, text), unsure
        except ValueError:  # The answer is for another rule set. The study's own was checked on loading.
            return None, False


@lru_cache(maxsize=8)
def decider_for(rules: RuleSet) -> Decider:
    """One Decider for each rule set, so that all callers share the engine's cache."""
    return Decider(rules)
