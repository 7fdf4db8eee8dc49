"""Recorded answers. They stay text here: only the rule set knows what each question accepts."""

from functools import lru_cache
from typing import Annotated, Any

from pydantic import WrapValidator
from pydantic_core.core_schema import ValidatorFunctionWrapHandler

from rcmexpert.core.errors import closest
from rcmexpert.files.file_model import FileModel, Flag
from rcmexpert.study.fields import without_blanks
from rcmexpert.study.labels import key

EARLIER = "For the earlier answer, "


class Answer(FileModel):
    """A recorded answer. If `answer` is None, the question is still open and only its notes are stored."""

    answer: str | None = key("the answer", "yes")
    unsure: Flag = key("whether the group was unsure", "yes", default=False)
    why: str | None = key("the reason", "There is no standby")
    by: str | None = key("who answered", "AB")
    date: str | None = key("the date of the answer", "2026-01-12")
    criteria: dict[str, str] | None = key("the answers to the criteria", editable=False)
    changed: Flag = key(
        "whether a new decision is still to follow from a change", default=False, editable=False
    )


def as_earlier_reason(why: str, earlier: str) -> str:
    """Mark the reason for an answer that has been changed, so that it cannot pass for the new reason."""
    return why if why.startswith(EARLIER) else f"{EARLIER}{earlier}: {why}"


@lru_cache(maxsize=256)
def _plain_answer(text: str) -> Answer:
    return Answer(answer=text)


def _validate(value: Any, handler: ValidatorFunctionWrapHandler) -> Any:
    if isinstance(value, str):
        return _plain_answer(value)
    if isinstance(value, list) or (isinstance(value, dict) and not _is_answer_block(value)):
        raise ValueError(
            "expected one answer, not a list or a block of them; write it like yes, "
            "or {answer: yes, why: No standby}"
        )
    return handler(value)


def _is_answer_block(block: dict[str, Any]) -> bool:
    """Reject ``{yes}`` and a next question that is indented too far. A misspelt key is reported elsewhere."""
    keys = Answer.__pydantic_fields__
    has_answer_key = not block or any(name in keys or closest(name, keys) for name in block)
    return has_answer_key and not isinstance(block.get("answer"), dict | list)


def _validate_all(value: Any, handler: ValidatorFunctionWrapHandler) -> Any:
    """A block of plain answers, the usual case, is read faster."""
    if type(value) is dict and {*map(type, value), *map(type, value.values())} == {str}:
        return dict(zip(value, map(_plain_answer, value.values()), strict=True))
    return handler(without_blanks(value))


Answers = Annotated[dict[str, Annotated[Answer, WrapValidator(_validate)]], WrapValidator(_validate_all)]
