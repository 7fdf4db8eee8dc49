"""The rule set's questions on one mode or part: the path so far, the prompts, and the saving of answers."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from datetime import date
from typing import Any

from rcmexpert.analysis.decide import Decision
from rcmexpert.core.wording import as_words
from rcmexpert.interview.interview import Interview
from rcmexpert.interview.prompts import Back, Dialogue, Keys, Message, QuestionPrompt, Reply
from rcmexpert.logic.conditions import spell
from rcmexpert.logic.ruleset import Question
from rcmexpert.study.answers import Answer

_EARLIER = "For the earlier answer, "


class Questionnaire(ABC):
    """Any question on the path can be asked or answered at any time, because all state is in the study."""

    def __init__(self, interview: Interview, keys: Keys) -> None:
        self.interview, self.keys = interview, keys

    @abstractmethod
    def recorded(self) -> Mapping[str, Answer]:
        """Every answer in the study, including those that the path does not use."""

    @abstractmethod
    def _decide(self, recorded: Mapping[str, Answer]) -> Decision: ...

    def _evidence(self, question: Question) -> Iterable[str]:
        return ()

    def _edits_on_change(self) -> list[tuple[Keys, object]]:
        """What else to save when an answer is replaced."""
        return []

    def decision(self, without: Collection[str] = ()) -> Decision:
        """Where the rules stand, ignoring the answers in `without`. `step.asked` is the path so far."""
        return self._decide({id: answer for id, answer in self.recorded().items() if id not in without})

    def prompt(self, reopened: Collection[str] = ()) -> QuestionPrompt | None:
        """The first question on the path that is open or `reopened`. None if there is none."""
        decision = self.decision(reopened)
        if not decision.step.question:
            return None
        rules = decision.rules
        question = rules.questions[decision.step.question]
        current, criterion = self.decision().answers.get(question.id), None
        # A recorded answer is confirmed or changed whole, so that it is never left half replaced.
        if question.criteria and current is None and not self.interview.quick:
            given = self.entry(question).criteria or {}
            criterion = next(
                (at for at, each in enumerate(question.criteria) if given.get(each.id) != "yes"), 0
            )
        rule = [rule for rule in decision.step.fired if rule.ask == question.id][-1]
        why = (
            " ".join(filter(None, [question.why, rule.because])) or "The decision depends on it.",
            f"Rule '{rule.id}' asks it" + (f" when {as_words(rule.describe())}." if rule.when else "."),
        )
        path = {id: decision.answers[id] for id in decision.step.asked}
        consequence = rules.consequence(decision.consequence).label if decision.consequence else ""
        evidence = tuple(self._evidence(question))
        return QuestionPrompt(rules, question, criterion, current, path, consequence, evidence, why)

    def entry(self, question: Question) -> Answer:
        return self.recorded().get(question.id) or Answer()

    def give_reason(self, question: Question, reason: str) -> None:
        self._update(question, {"why": reason})

    def answer(self, prompt: QuestionPrompt, reply: Reply, has_reason: bool = False) -> bool:
        """Save a reply. False if more criteria must be answered: a yes needs them all to hold.

        `has_reason` says that the recorded reason was given for this reply, and not for an earlier one.
        """
        question, at = prompt.question, prompt.criterion
        with self.interview.one_step():
            if reply.reason:
                self.give_reason(question, reply.reason)
            criteria: dict[str, str] = {}
            if at is not None:
                criteria = {each.id: "yes" for each in question.criteria[:at]}
                criteria[question.criteria[at].id] = "not sure" if reply.unsure else spell(reply.value)
                if reply.value and not reply.unsure:
                    if at + 1 < len(question.criteria):
                        self._update(question, {"criteria": criteria})
                        return False
                    criteria = {}
            self._record(prompt, reply, criteria, has_reason or bool(reply.reason))
        return True

    def _record(
        self, prompt: QuestionPrompt, reply: Reply, criteria: dict[str, str], has_reason: bool
    ) -> None:
        entry, earlier, by = self.entry(prompt.question), prompt.current, self.interview.by
        was_unsure = entry.unsure or prompt.rules.means_unsure(entry.answer or "")
        if (reply.value, reply.unsure) == (earlier, was_unsure):
            return
        changes: dict[str, Any] = {"answer": spell(reply.value), "unsure": reply.unsure, "criteria": criteria}
        if by or earlier is not None:
            changes |= {"by": by, "date": by and date.today().isoformat()}
        why = None if has_reason else entry.why
        if why and earlier not in (None, reply.value) and not why.startswith(_EARLIER):
            changes["why"] = f"{_EARLIER}{spell(earlier)}: {why}"  # It must not pass for the new reason.
        self._update(prompt.question, changes, [] if earlier is None else self._edits_on_change())

    def _update(
        self, question: Question, changes: dict[str, Any], also: Iterable[tuple[Keys, object]] = ()
    ) -> None:
        entry = {
            name: value for name, value in (self.entry(question).model_dump() | changes).items() if value
        }
        value = entry["answer"] if entry.keys() == {"answer"} else entry
        self.interview.write([((*self.keys, "answers", question.id), value), *also])


class QuestionRound:
    """The questions in order, until the rules decide. A `reopened` answer must be confirmed to count."""

    def __init__(self, questions: Questionnaire, reopened: Iterable[str] = ()) -> None:
        self._questions, self._reopened = questions, set(reopened)
        self._new: set[str] = set()

    def run(self) -> Dialogue[Decision]:
        while prompt := self._questions.prompt(self._reopened):
            try:
                yield from self._ask(prompt)
            except Back:
                yield from self.step_back()
            else:
                self._reopened.discard(prompt.question.id)
                if prompt.current is None:
                    self._new.add(prompt.question.id)
        decision = self._questions.decision(self._reopened)
        # Answers that were given and then left behind by going back are not worth keeping.
        if unused := self._new.difference(decision.step.asked):
            self._questions.interview.write(((*self._questions.keys, "answers", id), None) for id in unused)
            self._new -= unused
        return decision

    def step_back(self) -> Dialogue[None]:
        if asked := self._questions.decision(self._reopened).step.asked:
            self._reopened.add(asked[-1])
        else:
            yield Message("This is the first question.", "warning")

    def _ask(self, prompt: QuestionPrompt) -> Dialogue[None]:
        questions, question, has_reason = self._questions, prompt.question, False
        while True:
            try:
                reply = yield prompt
            except Back:
                if not prompt.criterion:
                    raise
                prompt = replace(prompt, criterion=prompt.criterion - 1)
                continue
            if reply is None:
                return
            if isinstance(reply, str):
                questions.give_reason(question, reply)
                has_reason = True
                yield Message("The reason is saved. Now answer the question.", "note", 2)
                continue
            if reply.unsure:
                yield Message(f"Taking the cautious answer, {spell(reply.value)}.", "note", 2)
            has_reason = has_reason or bool(reply.reason)
            reason = reply.reason or questions.entry(question).why
            if questions.answer(prompt, reply, has_reason):
                if questions.entry(question).why != reason:
                    yield Message("The old reason is kept, marked as that of the earlier answer.", "note", 2)
                return
            prompt = replace(prompt, criterion=(prompt.criterion or 0) + 1)
