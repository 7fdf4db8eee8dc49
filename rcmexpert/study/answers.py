"""Recorded answers. They stay text here: only the rule set knows what each question accepts."""

from functools import lru_cache
from typing import Annotated, Any

from pydantic import BeforeValidator, WrapValidator
from pydantic_core.core_schema import ValidatorFunctionWrapHandler

from rcmexpert.filemodel import FileModel, Flag
from rcmexpert.study.fields import without_blanks


class Answer(FileModel):
    """With no `answer`, it holds what was said so far about a question that is still open."""

    answer: str | None = None
    unsure: Flag = False
    why: str | None = None
    by: str | None = None
    date: str | None = None
    criteria: dict[str, str] | None = None


@lru_cache(maxsize=256)
def _bare(text: str) -> Answer:
    return Answer(answer=text)


def _answer(value: Any, handler: ValidatorFunctionWrapHandler) -> Any:
    return _bare(value) if isinstance(value, str) else handler(value)


Answers = Annotated[dict[str, Annotated[Answer, WrapValidator(_answer)]], BeforeValidator(without_blanks)]
