"""Prompts and messages as data, for any kind of screen to draw."""

import re
from collections.abc import Callable, Generator, Mapping
from dataclasses import dataclass, field
from enum import Enum
from typing import Any, Literal, NamedTuple, TypeVar

from rcmexpert.core.errors import InputError
from rcmexpert.files.file_model import FileModel, Value
from rcmexpert.interview.figures import tidy_figure
from rcmexpert.interview.understanding import in_words
from rcmexpert.logic.ruleset import Question, RuleSet
from rcmexpert.study.labels import Unit
from rcmexpert.study.settings import Settings

Keys = tuple[str, ...]
"""The keys that lead to a value in the study file."""

Tone = Literal["plain", "note", "heading", "topic", "result", "warning", "error"]

_WITH_REASON = re.compile(r"(.+?)(?:\s*[:;]\s+|,?\s+because\s+|(?<!\d),\s+)(.+)", re.IGNORECASE)


class Leave(Exception):  # noqa: N818 - the analyst's wish, not an error
    """The analyst leaves a prompt without answering it."""


class Back(Leave):
    """Return to the previous prompt."""


class Skip(Leave):
    """Leave this mode, part or item for later."""


class Edit(Leave):
    """Change the mode or part that a question is about, and then return to its questions."""


class Quit(Leave):
    """Stop the interview."""


class NoValue(Enum):
    CLEAR = "the analyst removes the value"
    NOT_ASKED = "the prompt was not shown, because the answers are piped in"

    def __bool__(self) -> bool:
        return False


class Message(NamedTuple):
    """Something to show that needs no answer. Text that starts with a line break begins a new paragraph."""

    text: str
    tone: Tone = "plain"
    indent: int = 0
    terminal_only: bool = False
    error: InputError | None = None  # a script cannot react to this, so it stops one


@dataclass(frozen=True, slots=True)
class Prompt:
    """A request for one value or, if it has a `menu` of keys to show, for a choice of what to do."""

    ask: str
    help: str = ""
    block: type[FileModel] | None = None  # the block of the study whose model checks the value
    convert: Callable[[str], object] = str  # from typed text to the value; may raise ValueError
    in_hours: bool = False  # a number with no unit means hours
    removable: bool = True
    terminal_only: bool = False  # left out when answers are piped in, so that scripts keep their order
    notes: tuple[str, ...] = ()
    choices: tuple[str, ...] = ()  # chosen by number, from 1
    menu: str = ""
    words: Mapping[str, object] = field(default_factory=dict)  # if any, the only answers, in lower case
    label: str = ""  # the name of the value, as a form shows it
    unit: Unit = Unit.NONE
    example: str = ""
    tidy: Callable[[str, str], str] = lambda text, currency: text  # from a person's spelling to the study's
    takes_list: bool = False  # a column of figures can be pasted
    keys: Keys = ()  # where the value goes, and
    current: object = None  # what stands there; `Interview.prompt_at` fills in both
    version: int = 0  # the version of the study in which `keys` lead there
    site: Settings | None = None  # for the currency and the running hours

    def read(self, text: str, piped: bool = False) -> object:
        """The value that the text stands for, or None for no text.

        Raises ValueError with advice, or `figures.Ambiguous` with the meanings to choose from. A script
        cannot be asked what it meant, so `piped` text must be written as in a study.
        """
        if text.casefold() in self.words:
            return self.words[text.casefold()]
        if self.words:
            raise ValueError(self.help)
        if text != "-" or self.menu:
            if not text.strip():
                return None
            return self.convert(
                text if piped else self.tidy(text.strip(), self.site.currency if self.site else "")
            )
        if self.current is not None and not self.removable:
            raise ValueError("You can retype this here. To delete it, type edit at one of its questions.")
        return None if self.current is None else NoValue.CLEAR

    def understood(self, text: str) -> str:
        """How a figure is taken, as in 'Understood as 1,200 USD.' Empty for text, and for what is refused."""
        try:
            words = in_words(self.read(text), self.unit, self.site)
        except ValueError:
            return ""
        return words and f"Understood as {words}."


class Reply(NamedTuple):
    value: Value
    unsure: bool = False
    reason: str = ""


@dataclass(frozen=True, slots=True)
class QuestionPrompt:
    """A question of the rule set, or one of its criteria."""

    rules: RuleSet
    question: Question
    criterion: int | None  # the index of the criterion to answer; None for the whole question
    current: Value | None  # the answer that is recorded
    path: Mapping[str, Value]  # the answers that lead here
    consequence: str  # as far as those answers establish it
    evidence: tuple[str, ...]
    why: tuple[str, ...]
    offered: str = ""  # what was answered for a similar mode, and which mode that is
    terminal_only = False

    def read(self, text: str, piped: bool = False) -> Reply | None:
        """Understand an answer, such as 'no, because there is a standby'. None keeps the current one."""
        if self.question.kind == "number" and not piped:
            text = tidy_figure(text, Unit.NUMBER)
        return None if not text and self.current is not None else self._reply(text)

    def _reply(self, text: str) -> Reply:
        try:
            return Reply(self.rules.parse_answer(self.question.id, text))
        except ValueError:
            if self.rules.means_unsure(text) or text.casefold() in ("u", "/u"):
                if self.question.unsure is None:
                    advice = "This question has no cautious answer. Find out the answer, or skip it for now."
                    raise ValueError(advice) from None
                return Reply(self.question.unsure, unsure=True)
            if text.endswith((".", "!")) and " " not in text:
                return self._reply(text.rstrip(".!"))
            if not (match := _WITH_REASON.fullmatch(text)):
                raise
        return self._reply(match[1])._replace(reason=match[2])


_T = TypeVar("_T")
Dialogue = Generator[Prompt | QuestionPrompt | Message, Any, _T]
"""A part of the interview. It yields messages and prompts, and is sent the value of each answer."""
