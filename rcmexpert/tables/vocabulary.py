"""The headers and words in knowledge/columns.yaml, and how different spellings are compared."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

from rcmexpert.files.bundled import KNOWLEDGE
from rcmexpert.files.yaml_file import read_yaml

_INVISIBLE = re.compile("\x1b\\[[0-9;]*m|[\u00ad\u200b\u200e\u200f\u2060\ufeff]")
_NOT_ALPHANUMERIC = re.compile(r"[\W_]+")


@dataclass(frozen=True, slots=True)
class Role:
    """What a column can be used for in one kind of table, such as the time to failure."""

    holds: str
    names: dict[str, int]  # the `key` of each known header, with its rank; the lowest rank wins
    beside: str | None  # another role that must have a column too


def tidy(text: str) -> str:
    """Return the text on one line, without extra spaces or invisible characters."""
    return " ".join(unicodedata.normalize("NFC", _INVISIBLE.sub("", text)).split())


def fold(name: str) -> str:
    """Return a user's name without case or spaces, for comparing. P-1.1 still differs from P-11."""
    return unicodedata.normalize("NFKC", tidy(name)).casefold().replace(" ", "").rstrip(".")


def key(word: str) -> str:
    """Return only the letters and digits of a header or keyword, in lower case, for comparing."""
    return _NOT_ALPHANUMERIC.sub("", unicodedata.normalize("NFKD", word).casefold())


@cache
def roles_of(kind: str) -> dict[str, Role]:
    return {
        name: Role(
            role["holds"],
            {key(header): rank for rank, header in enumerate(_flattened(role["names"]))},
            role.get("beside"),
        )
        for name, role in _knowledge()["tables"][kind].items()
    }


@cache
def words(meaning: str) -> frozenset[str]:
    """Return the `key` of each word that is listed under this meaning."""
    return frozenset(map(key, _knowledge()["words"][meaning]))


@cache
def blanks() -> frozenset[str]:
    """Return the ways in which people write 'no value', in lower case."""
    return frozenset({"", *_knowledge()["words"]["blank"]})


@cache
def misleading_headers() -> dict[str, frozenset[str]]:
    return {key(header): frozenset(map(key, signs)) for header, signs in _knowledge()["traps"].items()}


@cache
def months() -> dict[str, int]:
    return {name: number for number, names in enumerate(_knowledge()["months"], 1) for name in names}


@cache
def _knowledge() -> Any:
    return read_yaml(KNOWLEDGE / "columns.yaml").data


def _flattened(names: list[Any]) -> Iterator[str]:
    for entry in names:
        yield from entry if isinstance(entry, list) else [entry]
