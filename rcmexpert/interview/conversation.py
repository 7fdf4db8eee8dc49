"""A dialogue, run one answer at a time. It never waits, so a loop or a screen's events can drive it."""

import re
from collections.abc import Callable
from typing import Any

from rcmexpert.interview.prompts import Dialogue, Leave, Message, NoValue, Prompt, QuestionPrompt

_NO_UNIT = re.compile(r"[\d\s.,;+]+")


class Conversation:
    """`prompt` is what to ask next, or None at the end. Messages go to `show` as they arise.

    A dialogue finds its place from the study, so after an undo or another edit, start a new conversation.
    """

    prompt: Prompt | QuestionPrompt | None

    def __init__(self, dialogue: Dialogue[Any], show: Callable[[Message], None], piped: bool = False) -> None:
        self._dialogue, self._show, self._piped = dialogue, show, piped
        self._advance(dialogue.send, None)

    def read(self, text: str) -> object:
        """The value of a typed answer, for `give`. Raises ValueError, and the prompt then stays open."""
        assert self.prompt
        if isinstance(self.prompt, QuestionPrompt):
            return self.prompt.read(text, self._piped)
        value = self.prompt.read(text, self._piped)
        if self._piped:
            if self.prompt.in_hours and _NO_UNIT.fullmatch(text):
                self._show(
                    Message("Taken as hours. For another unit, go back and add it: 6 weeks.", "note", 2)
                )
        elif (understood := self.prompt.understood(text)) and not understood.endswith(f" as {text}."):
            self._show(Message(understood, "note", 2))
        return value

    def answer(self, text: str) -> None:
        self.give(self.read(text))

    def give(self, value: object) -> None:
        """Answer with a value. At a question, that is a `Reply`, or plain text to record as the reason."""
        self._advance(self._dialogue.send, value)

    def leave(self, how: Leave) -> None:
        """Go back, skip or quit."""
        self._advance(self._dialogue.throw, how)

    def _advance(self, resume: Callable[[Any], Prompt | QuestionPrompt | Message], value: object) -> None:
        self.prompt = None
        try:
            step = resume(value)
            while isinstance(step, Message) or (step.terminal_only and self._piped):
                if isinstance(step, Message) and step.error and self._piped:
                    raise step.error
                if isinstance(step, Message) and not (step.terminal_only and self._piped):
                    self._show(step)
                step = self._dialogue.send(NoValue.NOT_ASKED)
        except (StopIteration, Leave):
            return
        self.prompt = step
