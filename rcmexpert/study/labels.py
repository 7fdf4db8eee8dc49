"""The plain words of each key of a study. Forms, prompts and "Missing: ..." all take them from here.

A key is declared with `key(...)` as its default. Its unit comes from its type, as listed in `fields`.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from enum import Enum
from functools import cache
from typing import Any, NamedTuple, get_args, get_origin

from pydantic import Field

from rcmexpert.files.file_model import FileModel, OneOf

REQUIRED: Any = ...


class Unit(Enum):
    """What a value measures, in the words shown beside it."""

    NONE = ""
    NUMBER = "number"
    COUNT = "whole number"
    MONEY = "money"
    SHARE = "% or fraction"
    OPERATING_TIME = "operating hours, or with a unit"
    CLOCK_TIME = "clock hours, or with a unit"
    YES_OR_NO = "yes or no"


class Refers(Enum):
    """Marks a text as a reference, so that it follows when its target is renumbered or deleted."""

    ITEM = "an item's id"
    MODE = "a mode's reference, such as pump/1A1"
    PART = "a part's id"


@dataclass(frozen=True, slots=True)
class Label:
    words: str
    example: str
    ask: str = ""
    help: str = ""
    editable: bool = True

    @property
    def title(self) -> str:
        """The words as a form shows them: 'the cost of a failure' becomes 'Cost of a failure'."""
        words = self.words.removeprefix("the ")
        return words[:1].upper() + words[1:]


def key(
    words: str,
    example: str = "",
    *,
    ask: str = "",
    help: str = "",
    default: Any = None,
    factory: Callable[[], Any] | None = None,
    editable: bool = True,
) -> Any:
    """Declare a key of a study.

    `words` name it within a sentence: 'the cost of a failure'. `example` is a value as a user would type it;
    only a key that holds further blocks may go without. `ask` is the question that the interview puts, and
    `help` says what to count. A key that has commands of its own, or that only the program writes, is not
    `editable` in forms.
    """
    field: Any = Field(default_factory=factory) if factory else Field(default)
    field.metadata.append(Label(words, example, ask, help, editable))
    return field


class StudyKey(NamedTuple):
    """What a form needs to know about one key."""

    label: Label
    unit: Unit
    choices: tuple[str, ...]
    block: type[FileModel] | None  # the model of the block or blocks that it holds
    container: type | None  # dict or tuple, if it holds several values
    refers: Refers | None


@cache
def keys_of(block: type[FileModel]) -> dict[str, StudyKey]:
    """Describe each key of a block, in the order of its model."""
    described = {}
    for name, field in block.__pydantic_fields__.items():
        parts = [*field.metadata, *_type_parts(field.annotation)]
        unlabelled = Label(f"the {name.replace('_', ' ')}", "")
        described[name] = StudyKey(
            next((part for part in parts if isinstance(part, Label)), unlabelled),
            Unit.YES_OR_NO
            if field.annotation is bool or bool in get_args(field.annotation)
            else next((part for part in parts if isinstance(part, Unit)), Unit.NONE),
            next((part.choices for part in parts if isinstance(part, OneOf)), ()),
            next((part for part in parts if isinstance(part, type) and issubclass(part, FileModel)), None),
            next((part for part in parts if part is dict or part is tuple), None),
            next((part for part in parts if isinstance(part, Refers)), None),
        )
    return described


def key_at(block: type[FileModel], keys: Sequence[str]) -> StudyKey | None:
    """Describe the value that these keys lead to. An entry of a map, such as one mode, is a single value."""
    found = StudyKey(Label("", ""), Unit.NONE, (), block, None, None)
    for name in keys:
        if found.container is dict:
            found = found._replace(container=None, refers=None)
        elif found.block and name in keys_of(found.block):
            found = keys_of(found.block)[name]
        else:
            return None
    return found


def _type_parts(annotation: Any) -> Iterator[Any]:
    """Every type and marker within an annotation, from the outside in."""
    yield get_origin(annotation) or annotation
    for argument in get_args(annotation):
        yield from _type_parts(argument)
