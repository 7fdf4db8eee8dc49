"""The rule set's questions on one mode or part: the path so far, the prompts, and the saving of answers."""

import re
from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Mapping
from datetime import date
from typing import Any

from rcmexpert.analysis.decide import Decision
from rcmexpert.core.wording import as_words, joined
from rcmexpert.files.file_model import Value
from rcmexpert.interview.interview import Interview
from rcmexpert.interview.prompts import Keys, QuestionPrompt, Reply, Skip
from rcmexpert.interview.similar import Offer
from rcmexpert.logic.conditions import spell
from rcmexpert.logic.ruleset import Question, Task
from rcmexpert.study.answers import EARLIER, Answer, as_earlier_reason
from rcmexpert.study.fields import as_list
from rcmexpert.study.outline import Node

_MARK = re.compile(f"^{EARLIER}[^:]*: ")


class Questionnaire(ABC):
    """Any question on the path can be asked or answered at any time, because all state is in the study."""

    def __init__(self, interview: Interview, keys: Keys) -> None:
        self.interview, self._keys, self._version = interview, keys, interview.version
        self.notes: list[str] = []  # what else the last answer changed

    @property
    def keys(self) -> Keys:
        """The present place of the mode or part. Raises Skip if it has been deleted."""
        if (keys := self.interview.follow(self._keys, self._version)) is None:
            raise Skip
        return keys

    @property
    def node(self) -> Node:
        return Node("mode" if self.keys[0] == "items" else "part", *self.keys[1::2])

    def offer(self, path: Mapping[str, Value], question: Question) -> Offer | None:
        """A similar mode that was decided along the same path, and has an answer to this question."""
        return None

    def _on_decision(self, task: Task) -> list[str]:
        """Make any further edits that the decision calls for, and return notes of them."""
        return []

    @abstractmethod
    def recorded(self) -> Mapping[str, Answer]:
        """Every answer in the study, including those that the path does not use."""

    @abstractmethod
    def decide_on(self, recorded: Mapping[str, Answer]) -> Decision:
        """Where the rules would stand on these answers."""

    def _evidence(self, question: Question) -> Iterable[str]:
        return ()

    def _edits_on_change(self) -> list[tuple[Keys, object]]:
        """What else to save when an answer is replaced."""
        return []

    def decision(self, without: Collection[str] = ()) -> Decision:
        """Where the rules stand, ignoring the answers in `without`. `step.asked` is the path so far."""
        return self.decide_on({id: answer for id, answer in self.recorded().items() if id not in without})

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
        offered = ""
        if current is None and (offer := self.offer(path, question)):
            answer = spell(offer.answers[question.id].value)
            offered = f"For {offer.source}, '{offer.cause}', the answer to {question.id} was {answer}."
        return QuestionPrompt(rules, question, criterion, current, path, consequence, evidence, why, offered)

    def entry(self, question: Question) -> Answer:
        return self.recorded().get(question.id) or Answer()

    def give_reason(self, question: Question, reason: str) -> None:
        self.interview.write(self._edits({question.id: {"why": reason}}))

    def answer(
        self, prompt: QuestionPrompt, reply: Reply, has_reason: bool = False, reopened: Collection[str] = ()
    ) -> bool:
        """Save a reply, as one step to undo. False if more criteria must be answered: a yes needs them all.

        `has_reason` says that the recorded reason was given for this reply, and not for an earlier one.
        `reopened` answers are still to be confirmed, so the decision is not yet final.
        """
        question, at = prompt.question, prompt.criterion
        criteria: dict[str, str] = {}
        changes: dict[str, Any] = {"why": reply.reason} if reply.reason else {}
        if at is not None:
            criteria = {each.id: "yes" for each in question.criteria[:at]}
            criteria[question.criteria[at].id] = "not sure" if reply.unsure else spell(reply.value)
            if reply.value and not reply.unsure:
                if at + 1 < len(question.criteria):
                    self.interview.write(self._edits({question.id: changes | {"criteria": criteria}}))
                    return False
                criteria = {}
        if new := self._changes_for(question, reply, prompt.current, has_reason):
            changes = new | {"criteria": criteria} | changes
        replaces = bool(new) and prompt.current is not None
        self._save({question.id: changes}, replaces, set(reopened) - {question.id})
        return True

    def answer_all(self, replies: Iterable[tuple[Question, Reply]]) -> None:
        """Save replies to several open questions. A reason that the group has already given stays."""
        changes = {
            question.id: self._changes_for(question, reply, None, has_reason=True)
            | {"criteria": None, "why": self.entry(question).why or reply.reason}
            for question, reply in replies
        }
        self._save(changes, replaces=False, reopened=())

    def change_answers(self, answers: Mapping[str, Value], reason: str) -> None:
        """Save answers that follow from one choice, as one step to undo. Earlier reasons are kept aside."""
        decision = self.decision()
        changes = {
            id: self._changes_for(decision.rules.questions[id], Reply(value), decision.answers.get(id), True)
            | {"criteria": None, "why": reason}
            for id, value in answers.items()
        }
        self._save(changes, replaces=True, reopened=())

    def _changes_for(
        self, question: Question, reply: Reply, earlier: Value | None, has_reason: bool
    ) -> dict[str, Any]:
        entry, by = self.entry(question), self.interview.by
        was_unsure = entry.unsure or self.decision().rules.means_unsure(entry.answer or "")
        if (reply.value, reply.unsure) == (earlier, was_unsure):
            return {}
        changes: dict[str, Any] = {"answer": spell(reply.value), "unsure": reply.unsure}
        if by or earlier is not None:
            changes |= {"by": by, "date": by and date.today().isoformat()}
        if entry.why and not has_reason and earlier not in (None, reply.value):
            # The old reason must not pass for that of the new answer, unless this is its own answer again.
            marked = as_earlier_reason(entry.why, spell(earlier))
            changes["why"] = marked.removeprefix(f"{EARLIER}{spell(reply.value)}: ")
        return changes

    def _save(self, changes: dict[str, dict[str, Any]], replaces: bool, reopened: Collection[str]) -> None:
        self.notes = []
        with self.interview.one_step():
            self.interview.write([*self._edits(changes), *(self._edits_on_change() if replaces else [])])
            self.settle(reopened, list(changes) if replaces else ())

    def settle(self, reopened: Collection[str] = (), replaced: Collection[str] = ()) -> None:
        """Once a changed answer has led to a decision, remove the answers that it has made needless.

        Until then the answer is marked as `changed` in the study, because the meeting may end first.
        """
        decision, own = self.decision(reopened), self.interview.written((*self.keys, "answers")) or {}
        marked = [id for id, entry in self.recorded().items() if entry.changed and id in own]
        unused = [id for id in own if id in decision.rules.questions and id not in decision.step.asked]
        if decision.task is None:
            if unused and replaced and not marked:
                self.interview.write(self._edits({id: {"changed": True} for id in replaced}))
            return
        if marked:
            self.interview.write(self._edits({id: {"changed": False} for id in marked}))
        if unused and (marked or replaced):
            reasons = [_reason_to_keep(id, self.recorded()[id]) for id in unused if self.recorded()[id].why]
            removals = [((*self.keys, "answers", id), None) for id in unused]
            self.interview.write([*removals, *self._keeping(reasons)])
            kept = " The reasons are kept with the study." if reasons else ""
            self.notes.append(
                f"What was answered to {joined(unused)} no longer applies, and is removed.{kept}"
            )
        self.notes += self._on_decision(decision.task)

    def _edits(self, changes: dict[str, dict[str, Any]]) -> list[tuple[Keys, object]]:
        edits: list[tuple[Keys, object]] = []
        replaced = []
        for id, changed in changes.items():
            old = self.recorded().get(id) or Answer()
            entry = {name: value for name, value in (old.model_dump() | changed).items() if value}
            if changed:
                edits.append(
                    (
                        (*self.keys, "answers", id),
                        entry["answer"] if len(entry) == 1 and "answer" in entry else entry,
                    )
                )
            if old.why and _MARK.sub("", old.why) not in entry.get("why", ""):
                replaced.append(_reason_to_keep(id, old))
        return edits + self._keeping(replaced)

    def _keeping(self, reasons: list[str]) -> list[tuple[Keys, object]]:
        keys = (*self.keys, "earlier_reasons")
        kept = as_list(self.interview.written(keys)) or []
        return [(keys, list(dict.fromkeys([*kept, *reasons])))] if reasons else []


def _reason_to_keep(id: str, entry: Answer) -> str:
    """The reason with its question and its answer, as in 'O was yes: There is no standby'."""
    return as_earlier_reason(entry.why or "", entry.answer or "open").replace(EARLIER, f"{id} was ", 1)
