"""The headers and words in knowledge/, and how different spellings are compared."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

from rcmexpert.files.bundled import KNOWLEDGE
from rcmexpert.files.yaml_file import read_yaml

_INVISIBLE = re.compile("\x1b\\[[0-9;]*m|[\u00ad\u200b\u200e\u200f\u2060\ufeff]")
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
_NOT_ALPHANUMERIC = re.compile(r"[\W_]+")


@dataclass(frozen=True, slots=True)
class Role:
    """What a column can be used for in one kind of table, such as the time to failure."""

    holds: str
    names: dict[str, int]  # the `key` of each known header, with its rank; the lowest rank wins
    beside: str | None  # another role that must have a column too
    not_with: frozenset[str]  # words that stop a longer header from being matched by its words


def tidy(text: str) -> str:
    """Return the text on one line, without extra spaces or invisible characters."""
    return " ".join(unicodedata.normalize("NFC", _INVISIBLE.sub("", text)).split())


def fold(name: str) -> str:
    """Return a user's name without case or spaces, for comparing. P-1.1 still differs from P-11."""
    return unicodedata.normalize("NFKC", tidy(name)).casefold().replace(" ", "").rstrip(".")


def unaccented(text: str) -> str:
    if text.isascii():
        return text
    letters = unicodedata.normalize("NFKD", text.replace("ß", "ss"))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def key(word: str) -> str:
    """Return only the letters and digits of a header or keyword, in lower case, for comparing."""
    return _NOT_ALPHANUMERIC.sub("", unicodedata.normalize("NFKD", word).casefold())


@cache
def roles_of(kind: str) -> dict[str, Role]:
    return {name: _role(kind, name) for name in _knowledge()["tables"][kind]}


def _role(kind: str, name: str) -> Role:
    own = _knowledge()["tables"][kind][name]
    like = _role(*own["like"].split(".")) if "like" in own else Role("", {}, None, frozenset())
    names = dict.fromkeys([*like.names, *_keys(own.get("names", ()))])
    not_with = [*own.get("not_with", ()), *_knowledge()["not_with"].get(kind, ())]
    return Role(
        own.get("holds", like.holds),
        {header: rank for rank, header in enumerate(names)},
        own.get("beside"),
        like.not_with.union(_keys(not_with)),
    )


def role_name(role: str) -> str:
    """Return what a role is called in a list to pick from."""
    return str(_knowledge()["role_names"].get(role, role.replace("_", " ")))


@cache
def words(meaning: str) -> frozenset[str]:
    """Return the `key` of each word that is listed under this meaning."""
    return frozenset(_keys(_knowledge()["words"][meaning]))


@cache
def blanks() -> frozenset[str]:
    """Return the ways in which people write 'no value', in lower case."""
    return frozenset({"", *_knowledge()["words"]["blank"]})


@cache
def misleading_headers() -> dict[str, frozenset[str]]:
    return {key(header): frozenset(map(key, signs)) for header, signs in _knowledge()["traps"].items()}


@cache
def months() -> dict[str, int]:
    """Return the number of the month for the `key` of each name. Each language lists twelve months."""
    return {name: at % 12 + 1 for at, names in enumerate(_knowledge()["months"]) for name in _keys(names)}


@cache
def meanings(section: str) -> dict[str, str]:
    """Return what each word of `units`, `periods` or `numerals` stands for, by the word's `key`."""
    return {word: meaning for meaning, listed in _knowledge()[section].items() for word in _keys(listed)}


def _keys(listed: Iterable[str]) -> Iterator[str]:
    """Yield each word's `key`. A word with an umlaut has two, because 'ä' is also written as 'ae'."""
    for word in listed:
        yield key(word)
        if not word.isascii():
            yield key(word.lower().translate(_UMLAUTS))


@cache
def _knowledge() -> Any:
    known = read_yaml(KNOWLEDGE / "columns.yaml").data
    for folder in ("columns", "languages"):
        for path in sorted((KNOWLEDGE / folder).glob("*.yaml")):
            known = _merged(known, read_yaml(path).data)
    return known


def _merged(known: Any, more: Any) -> Any:
    if isinstance(known, dict):
        return known | {name: _merged(known.get(name), each) for name, each in more.items()}
    return [*known, *more] if isinstance(known, list) else more
