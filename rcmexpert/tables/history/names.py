"""Names of machines or components that are so alike that they may be one."""

import re
from collections import defaultdict

from rcmexpert.core.errors import quote
from rcmexpert.tables.table import Column, Table, some

_MARKS = r"[\s!-/:-@\[-`{-~\u2010-\u2015\u2018\u2019]+"
_BETWEEN_DIGITS = re.compile(rf"(?<=\d){_MARKS}(?=\d)")
_PUNCTUATION = re.compile(_MARKS)
_PLURAL = re.compile(r"(?:(?<=[cs]h|ss|[a-z]x)es|(?<=[a-z]{2}[a-rt-z])s)(?![a-z0-9])")


def doubt_alike(table: Table, column: Column, names: list[str]) -> None:
    """They stay apart, since only the user knows that CT1 is CT-1."""
    spellings: dict[str, list[str]] = defaultdict(list)
    for name in filter(None, dict.fromkeys(names)):
        spellings[_skeleton(name)].append(name)
    if alike := [own for own in spellings.values() if len(own) > 1]:
        kept = {names[row] for row in table.kept()}
        if told := [some(list(map(quote, own)), " and ") for own in alike if not kept.isdisjoint(own)]:
            text = (
                f"Under {column.header}, names that are nearly the same were kept apart: {some(told, '; ')}."
            )
            table.add_finding("names-alike", f"{text} If they mean one thing, spell them alike.")


def _skeleton(name: str) -> str:
    """Without punctuation, spaces or plurals. A mark between digits still counts: P-1.1 is not P-11."""
    return _PUNCTUATION.sub("", _BETWEEN_DIGITS.sub("\0", _PLURAL.sub("", name.casefold())))
