"""A series of prompts that fill in the study, and through which the analyst can go back."""

from contextlib import suppress
from typing import Any

from rcmexpert.core.errors import InputError
from rcmexpert.files.file_model import NO, YES
from rcmexpert.interview.interview import Interview
from rcmexpert.interview.prompts import Back, Dialogue, Keys, Message, NoValue, Prompt, Skip

_YES_OR_NO = dict.fromkeys([*YES, "ya"], True) | dict.fromkeys([*NO, "tidak", "s", "skip", ""], False)


class Form:
    """With `back_leaves`, going back from the first prompt raises Back, for the caller to handle."""

    def __init__(self, interview: Interview, back_leaves: bool = False) -> None:
        self.interview, self._back_leaves = interview, back_leaves
        self.asked: list[Prompt] = []

    def fill(self, keys: Keys, prompt: Prompt) -> Dialogue[bool]:
        """Ask and save. True if the study then has a value there. What cannot be saved is asked again."""
        placed = self.interview.prompt_at(keys, prompt)
        while True:
            value = yield from self.ask(placed)
            try:
                self.interview.fill(placed, value)
                break
            except InputError as error:
                yield not_saved(error)
            placed = self.interview.prompt_at(self._place_of(placed), prompt)
        if value is not NoValue.NOT_ASKED:
            self.asked.append(placed)
        return self.interview.written(self._place_of(placed)) is not None

    def fill_once(self, keys: Keys, prompt: Prompt) -> Dialogue[None]:
        """Ask for a figure of the whole site. If it is shown and left out, the study remembers that."""
        is_given = yield from self.fill(keys, prompt)
        if not is_given and any(each.keys == keys for each in self.asked):
            names = dict.fromkeys([*self.interview.model.settings.skipped, keys[-1]])
            with suppress(InputError):  # At worst, it is asked again.
                self.interview.write([(("settings", "skipped"), list(names))])

    def _place_of(self, prompt: Prompt) -> Keys:
        if (keys := self.interview.follow(prompt.keys, prompt.version)) is None:
            raise Skip
        return keys

    def ask(self, prompt: Prompt) -> Dialogue[Any]:
        """Ask without saving. The value is false if none was given."""
        while True:
            with suppress(Back):
                return (yield prompt)
            if self.asked:
                earlier = self.asked.pop()
                yield from self.fill(self._place_of(earlier), earlier)
            elif self._back_leaves:
                raise Back
            else:
                yield Message("There is nothing to go back to.", "warning")


def skipped(interview: Interview) -> set[Keys]:
    """The site's figures that were asked for and left out. They are not asked for again."""
    return {("settings", name) for name in interview.model.settings.skipped}


def not_saved(error: InputError) -> Message:
    return Message(str(error), "error", error=error)


def confirm(question: str, terminal_only: bool = False) -> Dialogue[bool]:
    """No, unless the analyst says yes."""
    prompt = Prompt(question, "Answer y or n.", menu="y/N", words=_YES_OR_NO, terminal_only=terminal_only)
    while True:
        with suppress(Back, Skip):
            return bool((yield prompt))
        yield Message(prompt.help, "warning")
