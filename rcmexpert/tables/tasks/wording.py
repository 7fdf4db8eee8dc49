"""What the wording of a task suggests: its kind, and the things that it is done on."""

import re
from functools import cache, lru_cache

from rcmexpert.tables.vocabulary import key, meanings, words

_WORD = re.compile(r"[^\W\d_]+|[,;:&/+]")
_STEM_LETTERS = 6


def kind_named(text: str) -> str | None:
    """Return the kind that the first verb suggests. 'Replace it if worn' is a check of its condition."""
    parts = _words_in(text)
    kind = next(filter(None, map(_kind_of_verb, parts)), None)
    return "on_condition" if kind == "discard" and not words("conditional").isdisjoint(parts) else kind


def starts_with_verb(text: str) -> bool:
    return any(word in meanings("task_verbs") for word in _words_in(text)[:1])


def sounds_compulsory(text: str) -> bool:
    return not words("compulsory").isdisjoint(_words_in(text))


@lru_cache(maxsize=4096)
def stems(text: str) -> frozenset[str]:
    """Return the stems of the words that say something, so that 'bearings' matches 'Bearing'."""
    return frozenset(_stem(word) for word in _words_in(text) if _says_something(word))


def clauses(text: str) -> list[frozenset[str]]:
    """Return the stems of each part of 'Check the belts and the bearings', without its leading verb."""
    found: list[list[str]] = [[]]
    for word in _words_in(text):
        if not word or word in words("and"):
            found.append([])
        elif _says_something(word) and (found[-1] or not _kind_of_verb(word)):
            found[-1].append(_stem(word))
    return [frozenset(clause) for clause in found if clause]


@cache
def damage_stems() -> frozenset[str]:
    return frozenset(map(_stem, words("damage")))


def _words_in(text: str) -> list[str]:
    """A mark of punctuation gives an empty word."""
    return [key(word) for word in _WORD.findall(text)]


def _says_something(word: str) -> bool:
    return len(word) > 1 and word not in words("everyday") and word not in words("says_nothing")


def _kind_of_verb(word: str) -> str | None:
    verbs, root = meanings("task_verbs"), re.sub("(?:s|ed|ing)$", "", word)
    return verbs.get(word) or verbs.get(root) or verbs.get(f"{root}e")


def _stem(word: str) -> str:
    return (re.sub("(?:(?<!s)s|es|e|ed|ings?)$", "", word) if len(word) > 3 else word)[:_STEM_LETTERS]
