"""The base of the models for study and rule files: it checks keys and values, and gives errors a line."""

import math
import re
from dataclasses import dataclass
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, ConfigDict, PlainValidator, ValidationError, model_validator
from pydantic_core import ErrorDetails

from rcmexpert.core.errors import InputError, Problem, closest, quote, refuse, suggest
from rcmexpert.files.yaml_file import Quoted, YamlFile

YES = frozenset({"yes", "y", "true"})
NO = frozenset({"no", "n", "false"})

Value = bool | float | str
"""An answer or a fact."""

_ModelT = TypeVar("_ModelT", bound=BaseModel)
_MODE_REFERENCE = re.compile("[0-9]+E[0-9]+")  # 1E1 is a failure mode, not ten.
_EXPECTED = {
    "dict_type": "a block of 'name: value' lines",
    "model_type": "a block of 'name: value' lines",
    "list_type": "a list, such as [a, b]",
    "tuple_type": "a list, such as [a, b]",
    "string_type": "plain text; put it in quotes if it contains ': ' or starts with a bracket",
}


class FileModel(BaseModel):
    """A block of a file. Unknown keys are refused, and a key with no value counts as absent."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _prepare_keys(cls, data: Any) -> Any:
        data = cls.from_shorthand(data)
        if type(data) is not dict:
            return {} if data is None else data
        known = cls.__pydantic_fields__
        if data.keys() <= known.keys() and None not in data.values():
            return data
        return {
            key: value if key in known else _UnknownKey(tuple(known))
            for key, value in data.items()
            if value is not None or key not in known
        }

    @classmethod
    def from_shorthand(cls, data: Any) -> Any:
        """Expand a short form of the block into its full keys. Override this if the block has one."""
        return data


class _UnknownKey(tuple[str, ...]):
    """Replaces the value of an unknown key with the known keys, so that the error can suggest one."""


def scalar(value: object) -> str:
    if isinstance(value, (dict, list)):
        raise ValueError("expected a single value here, not a list or a block")
    if value is None:
        raise ValueError("a value is missing here")
    return str(value).strip()


def parse_flag(value: object) -> bool:
    word = scalar(value).casefold()
    if word not in YES and word not in NO:
        raise ValueError(f"{quote(value)} is neither yes nor no")
    return word in YES


def parse_number(value: object) -> float:
    text = scalar(value)
    try:
        number = float(text.replace("\N{MINUS SIGN}", "-"))
    except ValueError:
        hint = (
            "a point for decimals and no thousands separators" if "," in text else "digits only, such as 12.5"
        )
        raise ValueError(f"{quote(text)} is not a number; write it with {hint}") from None
    if not math.isfinite(number):
        raise ValueError(f"{quote(text)} is not a finite number; give a number, or leave the key out")
    return number


def parse_value(value: object) -> Value:
    """Read a value of any type: yes or no if possible, otherwise a number, otherwise text."""
    text = scalar(value)
    if text.casefold() in YES or text.casefold() in NO:
        return parse_flag(text)
    if _MODE_REFERENCE.fullmatch(text):
        return text
    try:
        return parse_number(text)
    except ValueError:
        return text


@dataclass(frozen=True)
class OneOf(PlainValidator):
    choices: tuple[str, ...] = ()


def parse_fact(value: object) -> Value:
    """Quoted text keeps its spelling, as "1.10" does. A rule still reads it as a number or a yes."""
    return scalar(value) if isinstance(value, Quoted) and _is_respelt(value) else parse_value(value)


def keeping_spelling(text: str) -> str:
    """Mark a text to be written in quotes if it would otherwise be shown differently, as 1.10 would."""
    return Quoted(text) if _is_respelt(text) else text


def _is_respelt(text: str) -> bool:
    value = parse_value(text)
    if isinstance(value, bool):
        return text != ("yes" if value else "no")
    return isinstance(value, float) and text != f"{value:.15g}"


def one_of(*choices: str) -> OneOf:
    """Return a validator that accepts one of these lower-case words, in capitals or not."""

    def parse(value: object) -> str:
        word = scalar(value).casefold()
        if word not in choices:
            raise ValueError(f"{quote(value)} is not a choice here; {suggest(word, choices)}")
        return word

    return OneOf(parse, choices=choices)


Flag = Annotated[bool, PlainValidator(parse_flag)]
Number = Annotated[float, PlainValidator(parse_number)]


def check_format(file: YamlFile, newest: int, kind: str) -> None:
    """Refuse a newer format before its keys can be mistaken for misspellings."""
    if not isinstance(file.data, dict):
        message = f"this is not a {kind}: expected 'name: value' lines, starting with 'format: {newest}'"
        raise InputError(*file.problems, Problem(message, file.path, 1))
    written = file.data.get("format") or str(newest)
    if written not in [str(number) for number in range(1, newest + 1)]:
        message = f"format {quote(written)} is not known: this version reads format {newest}"
        raise refuse(f"{message}; upgrade rcmexpert to open a newer one", file.path, file.line(["format"]))


def validate(
    model: type[_ModelT], file: YamlFile, context: Any = None
) -> tuple[_ModelT | None, list[Problem]]:
    """Return the file's model (None if its data is not valid), and all the problems found so far."""
    try:
        return model.model_validate(file.data, context=context), list(file.problems)
    except ValidationError as error:
        return None, [*file.problems, *(file.problem(each["loc"], describe(each)) for each in error.errors())]


def describe(error: ErrorDetails) -> str:
    """Turn one of pydantic's errors into a message for the user."""
    name = next((key for key in reversed(error["loc"]) if isinstance(key, str) and key != "[key]"), "")
    if error["type"] == "extra_forbidden":
        known = error["input"] if isinstance(error["input"], _UnknownKey) else ()
        if " " in name and not closest(name, known):
            return f"unknown key {quote(name)}; inside brackets, put text that contains a comma in quotes"
        return f"unknown key {quote(name)}; {suggest(name, known)}"
    if error["type"] == "missing":
        return f"{quote(name)} is missing here; add it"
    if error["type"] == "value_error":
        what = str(error["ctx"]["error"])
    else:
        what = f"expected {_EXPECTED[error['type']]}" if error["type"] in _EXPECTED else error["msg"].lower()
    return f"{name}: {what}" if name else what
