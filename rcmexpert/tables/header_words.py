"""Matches a header that is not known as a whole by its words: 'Task Status' is a status.

The known name must be the header's main words. So 'Asset To Work On' is a machine, but 'Asset Type' is not.
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from rcmexpert.tables.header import Heading, header_words, time_unit, without_articles
from rcmexpert.tables.vocabulary import Role, words

_LONGEST_NAME = 5  # words
_SHORTEST_NAME = 3  # letters
_BRACKETED = re.compile(r"[(\[].*?[)\]]")
_AND = re.compile(r"[&/,]")

_Words = tuple[str, ...]


class WordsMatch(NamedTuple):
    """How well a header's words suit a role."""

    strength: int  # the number of words that matched, or 0 for a word such as 'date', which says little
    rank: int  # the rank of that name among the role's names


def match_by_words(heading: Heading, role: Role) -> WordsMatch | None:
    """Return the best match between the header's words and the role's names, or None."""
    every = _words_of(heading.text)
    if not role.not_with.isdisjoint(every) or (
        role.holds == "name" and not words("leading").isdisjoint(every[:1])
    ):
        return None
    # Cells that are dates leave little doubt, so then the name may stand anywhere in the header.
    phrases = _runs(every) if role.holds in ("date", "clock", "moment") else _main_phrases(every)
    matches = [
        WordsMatch(0 if name in words("weak") else len(phrase), role.names[name])
        for phrase in map(without_articles, phrases)
        if (name := "".join(phrase)) in role.names
        and len(name) >= _SHORTEST_NAME
        and name not in words("whole_header_only")
    ]
    return min(matches, key=lambda match: (-match.strength, match.rank), default=None)


@lru_cache(maxsize=1000)
def _words_of(header: str) -> _Words:
    parts = header_words(_AND.sub(" and ", _BRACKETED.sub(" ", header)))
    return parts[:-1] if len(parts) > 1 and parts[-1] in ("min", "mins") else parts


def _runs(parts: _Words) -> Iterator[_Words]:
    for start in range(len(parts)):
        yield from (
            parts[start : start + size] for size in range(1, _LONGEST_NAME + 1) if parts[start:][size - 1 :]
        )


def _main_phrases(parts: _Words) -> Iterator[_Words]:
    """Yield the runs of words that end with the main word, or that include it and go on to the right."""
    main = _main_word(parts)
    for start in range(max(main - _LONGEST_NAME, 0), main + 1):
        yield from (parts[start:end] for end in range(main + 1, len(parts) + 1))


def _main_word(parts: _Words) -> int:
    """Return the position of the last word before 'of', 'to' and so on, apart from units and 'name'."""
    main = -1
    for at, word in enumerate(parts):
        if word in words("connecting"):
            if main >= 0:
                break
        elif not (word in words("filler") or word.isdecimal() or time_unit(word)):
            main = at
    return main
