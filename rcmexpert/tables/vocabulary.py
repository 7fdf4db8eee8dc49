"""The names in knowledge/columns.yaml, and how two spellings of a name are compared."""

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
    """A part that a column can play in a kind of table."""

    holds: str
    names: dict[str, int]  # by `key`, with the rank of each: the lowest is the best
    beside: str | None


def tidy(text: str) -> str:
    """Text on one line, without stray spaces or invisible marks."""
    return " ".join(unicodedata.normalize("NFC", _INVISIBLE.sub("", text)).split())


def fold(name: str) -> str:
    """What two spellings of a user's own name share. Punctuation counts: P-1.1 is not P-11."""
    return unicodedata.normalize("NFKC", tidy(name)).casefold().replace(" ", "").rstrip(".")


def key(word: str) -> str:
    """What two spellings of a header or a keyword share: letters and digits alone."""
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
    """The keys of the words that have a meaning."""
    return frozenset(map(key, _knowledge()["words"][meaning]))


@cache
def blanks() -> frozenset[str]:
    """What people write for 'nothing', in lower case."""
    return frozenset({"", *_knowledge()["words"]["blank"]})


@cache
def traps() -> dict[str, frozenset[str]]:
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
