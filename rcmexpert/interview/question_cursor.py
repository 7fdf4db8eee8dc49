"""Moving to and fro along the path of one mode or part, and answering wherever the cursor stands."""

from dataclasses import replace

from rcmexpert.interview.prompts import Dialogue, NoValue, Prompt, QuestionPrompt, Reply
from rcmexpert.interview.questions import Questionnaire
from rcmexpert.interview.similar import Offer
from rcmexpert.logic.ruleset import Question


class QuestionCursor:
    """It stands at the open question until it is moved. Moving it records nothing."""

    def __init__(self, questions: Questionnaire) -> None:
        self.questions = questions
        self._reopened: str | None = None
        self._criterion: int | None = None  # an earlier criterion of the open question
        self._reason_is_for: str | None = None
        self.update()

    def update(self) -> None:
        """Catch up with the study."""
        self.decision = self.questions.decision()
        if self._reopened not in self.decision.step.asked:
            self._reopened = None
        self.prompt = self.questions.prompt([self._reopened] if self._reopened else [])
        if self.prompt and self._criterion is not None and self._criterion < (self.prompt.criterion or 0):
            self.prompt = replace(self.prompt, criterion=self._criterion)
        prompt = self.prompt
        self.offer: Offer | None = (
            self.questions.offer(prompt.path, prompt.question) if prompt and prompt.offered else None
        )
        self.offered = self.offer.to_confirm(self.questions) if self.offer else []

    def accept_offer(self) -> None:
        """Record the answers in `offered`, which come from a similar mode."""
        if self.offer:
            self.offer.accept(self.questions)
        self.pick(None)

    @property
    def is_back(self) -> bool:
        return self._reopened is not None or self._criterion is not None

    @property
    def can_step_back(self) -> bool:
        return bool(self.prompt.path or self.prompt.criterion if self.prompt else self.decision.step.asked)

    def pick(self, question: str | None) -> None:
        """Go to an answered question, or with any other value to the open one."""
        self._reopened, self._criterion = question, None
        self.update()

    def step(self, by: int) -> None:
        """Go one question, or one criterion of the open question, back (-1) or on (1)."""
        if by < 0 and self.prompt and self.prompt.criterion:
            self._criterion = self.prompt.criterion - 1
            self.update()
            return
        path: list[str | None] = [*self.decision.step.asked, None]
        self.pick(path[min(max(path.index(self._reopened) + by, 0), len(path) - 1)])

    def answer(self, reply: Reply, whole: bool = False) -> None:
        """With `whole`, the reply is to the question with all its criteria."""
        assert self.prompt
        prompt = replace(self.prompt, criterion=None) if whole else self.prompt
        if self.questions.answer(prompt, reply, self._reason_is_for == prompt.question.id):
            self._reason_is_for = None
        self.pick(None)

    def typed_answer(self) -> Dialogue[None]:
        """For a question whose answer is a number, or one of many choices."""
        prompt: QuestionPrompt | None = self.prompt
        if prompt and isinstance(reply := (yield prompt), Reply):
            self.answer(reply)

    @property
    def in_view(self) -> Question | None:
        """The question at the cursor or, once the rules have decided, the one that decided it."""
        asked = self.decision.step.asked
        return (
            self.prompt.question
            if self.prompt
            else self.decision.rules.questions[asked[-1]]
            if asked
            else None
        )

    def ask_reason(self) -> Dialogue[None]:
        if not (question := self.in_view):
            return
        help = "It stays with the answer, for whoever reviews the study. Type - to remove it."
        reason = yield Prompt(
            f"What is the reason for the answer to {question.id}?",
            help,
            current=self.questions.entry(question).why,
        )
        if reason or reason is NoValue.CLEAR:
            self.questions.give_reason(question, "" if reason is NoValue.CLEAR else reason)
            self._reason_is_for = question.id
