"""Answers offered from a similar mode that is already decided. Nothing is recorded until it is confirmed."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING

from rcmexpert.analysis.decide import decider_for
from rcmexpert.analysis.study import Study
from rcmexpert.files.file_model import Value
from rcmexpert.interview.interview import Interview
from rcmexpert.interview.prompts import Reply
from rcmexpert.logic.conditions import spell
from rcmexpert.logic.ruleset import Question, RuleSet
from rcmexpert.study.answers import Answer
from rcmexpert.study.modes import FailureMode, modes_of

if TYPE_CHECKING:
    from rcmexpert.interview.questions import Questionnaire

_LEAST_LIKENESS = 0.5  # the share of their words that two causes must have in common
_MOST_OFFERS = 3
_MOST_TRIED = 200
_SMALL_WORDS = frozenset(
    [
        "a",
        "an",
        "and",
        "at",
        "because",
        "by",
        "due",
        "fail",
        "for",
        "from",
        "in",
        "is",
        "it",
        "its",
        "of",
        "on",
        "or",
        "the",
        "to",
        "with",
    ]
)


@dataclass(frozen=True)
class Offer:
    """`source` names the mode that the answers come from, and its study if that is another."""

    source: str
    cause: str
    answers: Mapping[str, Reply]
    task: str
    credit: str  # how a reason names the source; it holds no id, because ids can change

    def agrees_with(self, path: Mapping[str, Value]) -> bool:
        return all(self.answers[id].value == value for id, value in path.items() if id in self.answers)

    def to_confirm(self, questions: "Questionnaire") -> list[tuple[Question, Reply]]:
        """The next answers that can be confirmed together. They stop before any question about harm."""
        recorded, run = dict(questions.recorded()), []
        while (decision := questions.decide_on(recorded)).step.question in self.answers:
            question = decision.rules.questions[decision.step.question or ""]
            path = {id: decision.answers[id] for id in decision.step.asked}
            if _stands_alone(decision.rules, question) or not self.agrees_with(path):
                break
            run.append((question, self.answers[question.id]))
            recorded[question.id] = Answer(answer=spell(self.answers[question.id].value))
        return run

    def accept(self, questions: "Questionnaire") -> None:
        """Record what `to_confirm` gives, with its source as the reason. It is one step to undo."""
        questions.answer_all(
            (
                question,
                reply._replace(reason=f"{self.credit}: {reply.reason}" if reply.reason else self.credit),
            )
            for question, reply in self.to_confirm(questions)
        )


def offers(interview: Interview, mode: FailureMode) -> list[Offer]:
    """The decided modes that are most like this one, the closest first."""
    candidates = [each for study in (interview.study, *interview.like) for each in _alike(study, mode)]
    found: dict[object, Offer] = {}
    for _, study, item_id, mode_id in sorted(candidates, key=lambda each: -each[0])[:_MOST_TRIED]:
        is_own = study is interview.study
        if is_own and (item_id, mode_id) == (mode.item_id, mode.id):
            continue
        (other,) = modes_of(item_id, study.model.items[item_id], [mode_id])
        if offer := _offer(interview, study, other):
            found.setdefault(tuple((id, reply.value) for id, reply in offer.answers.items()), offer)
        if len(found) == _MOST_OFFERS:
            break
    return list(found.values())


def _stands_alone(rules: RuleSet, question: Question) -> bool:
    """Harm, and whether a failure is hidden, depend on where a machine stands and not on its kind.

    If a rule set does not say which questions are about harm, any of them may be.
    """

    def says(each: Question) -> Collection[str]:
        return {statement for _, statement in each.says}

    if not any("harm" in says(each) for each in rules.questions.values()):
        return True
    return "harm" in says(question) or "hidden" in says(question)


def _alike(study: Study, mode: FailureMode) -> Iterator[tuple[float, Study, str, str]]:
    """The cause decides what is alike. The item's name and the effect only set the order."""
    cause, name, effect = map(_stems, (mode.spec.cause, mode.item_name, mode.spec.effect))
    for item_id, item in study.model.items.items():
        same_item = _likeness(name, _stems(item.name or item_id))
        for mode_id, other in item.modes.items():
            if (other.answers or item.answers) and (
                likeness := _likeness(cause, _stems(other.cause))
            ) >= _LEAST_LIKENESS:
                yield (
                    likeness + (same_item + _likeness(effect, _stems(other.effect))) / 10,
                    study,
                    item_id,
                    mode_id,
                )


def _offer(interview: Interview, study: Study, mode: FailureMode) -> Offer | None:
    is_own, ours = study is interview.study, interview.study.rules.questions
    facts = study.model.settings.facts | mode.spec.facts
    decision = (
        interview.decision(mode) if is_own else decider_for(study.rules).decide(mode.spec.answers, facts)
    )
    if decision.task is None:
        return None
    answers = {
        id: Reply(decision.answers[id], id in decision.unsure, mode.spec.answers[id].why or "")
        for id in decision.step.asked
        if id in ours and ours[id].ask == study.rules.questions[id].ask
    }
    cause, where = mode.spec.cause or "", "" if is_own else f" in {study.path.name}"
    credit = f"As for '{cause}' of {mode.item_name}{where}"
    return Offer(mode.ref + where, cause, answers, decision.task.label, credit) if answers else None


@lru_cache(maxsize=50_000)
def _stems(text: str | None) -> frozenset[str]:
    """The words without their endings, so that 'Bearings seize' is like 'Bearing seized'."""
    words = re.findall(r"[^\W\d_]+", (text or "").casefold())
    stems = (
        re.sub(r"(?<=\w{3})(?:ings?|ure|age|ed|es|e|s)$", "", word)
        for word in words
        if word not in _SMALL_WORDS
    )
    return frozenset(stems) - _SMALL_WORDS


def _likeness(first: frozenset[str], second: frozenset[str]) -> float:
    return 2 * len(first & second) / (len(first) + len(second) + 0.5)
