"""The questions on one mode or part, asked in order until the rules decide."""

from collections.abc import Iterable
from dataclasses import replace

from rcmexpert.analysis.decide import Decision
from rcmexpert.interview.amending import amend
from rcmexpert.interview.forms import confirm, not_saved
from rcmexpert.interview.open_study import NotSaved
from rcmexpert.interview.prompts import Back, Dialogue, Edit, Message, QuestionPrompt
from rcmexpert.interview.questions import Questionnaire
from rcmexpert.logic.conditions import spell
from rcmexpert.study.answers import EARLIER


class QuestionRound:
    """The questions in order, until the rules decide. A `reopened` answer must be confirmed to count."""

    def __init__(self, questions: Questionnaire, reopened: Iterable[str] = ()) -> None:
        self._questions, self._reopened = questions, set(reopened)
        self._has_offered = False

    def run(self) -> Dialogue[Decision]:
        questions = self._questions
        while prompt := questions.prompt(self._reopened):
            node = questions.node
            try:
                if not (yield from self._offer_answers(prompt)):
                    yield from self._ask(prompt)
            except Back:
                yield from self.step_back()
            except Edit:
                yield from amend(questions.interview, questions.node)
            except NotSaved as error:
                yield not_saved(error)
            else:
                self._reopened.discard(prompt.question.id)
            if questions.node != node:
                title = questions.interview.written(questions.node.title_keys)
                yield Message(f"'{title}' is now {questions.node.ref}. The questions are about it.", "topic")
        questions.settle(self._reopened)
        while questions.notes:
            yield Message(questions.notes.pop(0), "note")
        return questions.decision(self._reopened)

    def _offer_answers(self, prompt: QuestionPrompt) -> Dialogue[bool]:
        """Offer a similar mode's answers once. True if they were taken."""
        questions = self._questions
        if (
            self._has_offered
            or self._reopened
            or not (offer := questions.offer(prompt.path, prompt.question))
        ):
            return False
        if not (run := offer.to_confirm(questions)):
            return False
        self._has_offered = True
        source = f"\nA similar mode is {offer.source}, '{offer.cause}'. Its decision: {offer.task}."
        yield Message(source, "topic", terminal_only=True)
        for question, reply in run:
            answer = spell(reply.value) + " (not sure)" * reply.unsure
            yield Message(f"{question.id}  {question.ask}  {answer}", indent=2, terminal_only=True)
        if taken := (yield from confirm("Do these answers hold here too?", terminal_only=True)):
            offer.accept(questions)
        return taken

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
            if questions.answer(prompt, reply, has_reason, self._reopened):
                why = questions.entry(question).why or ""
                if why != reason and why.startswith(EARLIER):
                    yield Message("The old reason is kept, marked as that of the earlier answer.", "note", 2)
                return
            prompt = replace(prompt, criterion=(prompt.criterion or 0) + 1)
