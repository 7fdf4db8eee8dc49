"""Errors in the user's input. Each is shown as ``file:line: what is wrong, and how to put it right``."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path

_MOST_LISTED = 12
_MOST_QUOTED = 60


@dataclass(frozen=True, slots=True)
class Problem:
    """One thing that is wrong with the input, and the file and line where it is."""

    message: str
    file: Path | str | None = None
    line: int | None = None

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line) if part is not None)
        return f"{place}: {self.message}" if place else self.message


class InputError(Exception):
    """Input that cannot be used. It carries every problem that was found, not only the first."""

    def __init__(self, *problems: Problem) -> None:
        self.problems = tuple(sorted(dict.fromkeys(problems), key=lambda p: (str(p.file), p.line or 0)))
        super().__init__(*self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def refuse(message: str, file: Path | str | None = None, line: int | None = None) -> InputError:
    """Return an InputError with a single problem, for the caller to raise."""
    return InputError(Problem(message, file, line))


def quote(value: object) -> str:
    """Put a user's value in quotes for a message, and shorten it if it is long."""
    text = str(value)
    return f"'{text}'" if len(text) <= _MOST_QUOTED else f"'{text[:_MOST_QUOTED]}...'"


def closest(word: str, known: Iterable[str], cutoff: float = 0.6) -> str | None:
    """Return the known name that is most like `word`, or None if no name is close."""
    by_folded = {name.casefold(): name for name in known}
    matches = get_close_matches(word[:_MOST_QUOTED].casefold(), by_folded, n=1, cutoff=cutoff)
    return by_folded[matches[0]] if matches else None


def suggest(word: str, known: Iterable[str]) -> str:
    """Return the advice for an unknown name: the name that was probably meant, or else a list of names."""
    names = list(known)
    if match := closest(word, names):
        return f"did you mean '{match}'?"
    if not names:
        return "none is defined"
    return f"use one of: {', '.join(names[:_MOST_LISTED])}{', ...' if len(names) > _MOST_LISTED else ''}"
