"""A series of prompts that fill in the study, and through which the analyst can go back."""

from contextlib import suppress
from typing import Any

from rcmexpert.files.file_model import NO, YES
from rcmexpert.interview.interview import Interview
from rcmexpert.interview.prompts import Back, Dialogue, Keys, Message, NoValue, Prompt, Skip

_YES_OR_NO = dict.fromkeys([*YES, "ya"], True) | dict.fromkeys([*NO, "tidak", "s", "skip", ""], False)


class Form:
    """With `back_leaves`, going back from the first prompt raises Back, for the caller to handle."""

    def __init__(self, interview: Interview, back_leaves: bool = False) -> None:
        self.interview, self._back_leaves = interview, back_leaves
        self.asked: list[tuple[Keys, Prompt]] = []

    def fill(self, keys: Keys, prompt: Prompt) -> Dialogue[bool]:
        """Ask and save. True if the study then has a value there."""
        placed = self.interview.prompt_at(keys, prompt)
        value = yield from self.ask(placed)
        if value is not NoValue.NOT_ASKED:
            self.asked.append((keys, prompt))
        self.interview.fill(placed, value)
        return self.interview.written(keys) is not None

    def ask(self, prompt: Prompt) -> Dialogue[Any]:
        """Ask without saving. The value is false if none was given."""
        while True:
            with suppress(Back):
                return (yield prompt)
            if self.asked:
                yield from self.fill(*self.asked.pop())
            elif self._back_leaves:
                raise Back
            else:
                yield Message("There is nothing to go back to.", "warning")


def confirm(question: str, terminal_only: bool = False) -> Dialogue[bool]:
    """No, unless the analyst says yes."""
    prompt = Prompt(question, "Answer y or n.", menu="y/N", words=_YES_OR_NO, terminal_only=terminal_only)
    while True:
        with suppress(Back, Skip):
            return bool((yield prompt))
        yield Message(prompt.help, "warning")
