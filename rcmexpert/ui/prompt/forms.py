"""Prompts that each fill in one value of the study."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from rcmexpert.core.errors import quote
from rcmexpert.files.file_model import FileModel
from rcmexpert.ui.prompt.desk import Desk, Keys
from rcmexpert.ui.prompt.prompts import Back, Prompter

_CLEAR = "-"
_BARE = re.compile(r"[\d\s.,;+]+")


@dataclass(frozen=True, slots=True)
class Field:
    """`block` is the model that checks the value, and `convert` turns a typed line into that value.

    With `in_hours`, a bare number is hours. A value that is not `removable` can only be retyped.
    """

    ask: str
    help: str = ""
    block: type[FileModel] | None = None
    convert: Callable[[str], object] = str
    in_hours: bool = False
    removable: bool = True


class Form:
    """A run of prompts, through which 'back' steps in reverse."""

    def __init__(self, desk: Desk, prompter: Prompter) -> None:
        self.desk, self.prompter = desk, prompter
        self._trail: list[tuple[Keys, Field]] = []

    def fill(self, keys: Keys, field: Field) -> bool:
        """Ask and save. True if the study then has a value there."""
        value = self.ask(field, keys)
        self._trail.append((keys, field))
        if value is not None:
            self.desk.write([(keys, None if value == _CLEAR else value)])
        return self.desk.written(keys) is not None

    def ask(self, field: Field, keys: Keys = ()) -> object:
        """The checked value, or None for an empty line. Raises Back where there is no earlier prompt."""
        now = self.desk.written(keys) if keys else None
        hint = (
            "" if now is None else f"[Enter keeps {quote(now) if isinstance(now, str) else 'what is there'}]"
        )
        while True:
            try:
                line = self.prompter.text(field.ask, field.help, hint)
                if line == _CLEAR and now is not None and not field.removable:
                    raise ValueError("This can be retyped here, but deleted only in the study file.")
                if line == _CLEAR or not line:
                    return _CLEAR if line and now is not None else None
                value = field.convert(line)
                if field.block:
                    self.desk.check(field.block, keys[-1], value)
                if field.in_hours and _BARE.fullmatch(line):
                    self.prompter.say("Taken as hours. Type b to go back and add a unit.", "dim", 2)
                return value
            except ValueError as error:
                self.prompter.say(str(error), "yellow")
            except Back:
                if not self._trail:
                    self.at_start()
                    continue
                self.fill(*self._trail.pop())

    def at_start(self) -> None:
        self.prompter.say("There is nothing to go back to.", "yellow")
