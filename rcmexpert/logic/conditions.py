"""The conditions in a rule's ``when``: which values meet them, and how they are written in words."""

import math
import operator
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import TypeGuard

from rcmexpert.files.durations import CALENDAR_HOURS
from rcmexpert.files.file_model import Value

COMPARISONS: dict[str, Callable[[float, float], bool]] = {
    "above": operator.gt,
    "below": operator.lt,
    "at_least": operator.ge,
    "at_most": operator.le,
}
_OPPOSITES = {"above": "at_most", "at_most": "above", "below": "at_least", "at_least": "below"}
PLACEHOLDER = re.compile(r"\{(\w+)\}")
YEAR = "hours_per_year"
"""The fact that turns days, weeks, months and years into operating hours."""
DEFAULT_FACTS: Mapping[str, Value] = {YEAR: CALENDAR_HOURS}


@dataclass(frozen=True, eq=False)
class Condition:
    """A test on one value: it must be one of `values`, or a number within all of `bounds`."""

    name: str
    values: tuple[Value, ...] = ()
    bounds: tuple[tuple[str, float], ...] = ()
    negated: bool = False

    @property
    def names(self) -> tuple[str, ...]:
        return (self.name,)

    @property
    def figures(self) -> list[float]:
        return [*filter(is_number, self.values), *(limit for _, limit in self.bounds)]

    def matches(self, value: Value) -> bool:
        """Whether the value is listed or within the bounds, before any negation."""
        if not self.bounds:
            return any(same(value, wanted) for wanted in self.values)
        return is_number(value) and all(COMPARISONS[word](value, limit) for word, limit in self.bounds)

    def accepts(self, value: Value) -> bool:
        return self.matches(value) != self.negated

    def holds(self, known: Mapping[str, Value]) -> bool:
        return self.name in known and self.accepts(known[self.name])

    def opposite(self) -> "Condition":
        return replace(self, negated=not self.negated)

    def __str__(self) -> str:
        bounds = " and ".join(f"{word.replace('_', ' ')} {spell(limit)}" for word, limit in self.bounds)
        return "not " * self.negated + (bounds or join_with_or(map(spell, self.values)))


@dataclass(frozen=True, eq=False)
class Comparison:
    """A test of a number against a duration or another fact. The limit is `factor` times `other`, if any."""

    name: str
    word: str
    other: str | None
    factor: float
    written: str

    @property
    def names(self) -> tuple[str, ...]:
        return (self.name, self.other) if self.other else (self.name,)

    def compare(self, value: Value | None, other: Value | None = 1.0) -> bool:
        """Converting units leaves rounding errors, so nearly equal numbers count as equal."""
        if not (is_number(value) and is_number(other)):
            return False
        limit = self.factor * other
        return COMPARISONS[self.word](limit if math.isclose(value, limit) else value, limit)

    def holds(self, known: Mapping[str, Value]) -> bool:
        return self.compare(*map(known.get, self.names))

    def opposite(self) -> "Comparison":
        return replace(self, word=_OPPOSITES[self.word])

    def __str__(self) -> str:
        return f"{self.word.replace('_', ' ')} {self.written}"


@dataclass(frozen=True, eq=False)
class Presence:
    """A test of whether a fact has a value."""

    name: str
    known: bool

    @property
    def names(self) -> tuple[str, ...]:
        return (self.name,)

    def holds(self, known: Mapping[str, Value]) -> bool:
        return (self.name in known) == self.known

    def opposite(self) -> "Presence":
        return replace(self, known=not self.known)

    def __str__(self) -> str:
        return "known" if self.known else "not known"


SimpleTest = Condition | Comparison | Presence
Alternative = tuple[SimpleTest, ...]


@dataclass(frozen=True, eq=False)
class When:
    """A whole condition. It is met if all the tests of any one alternative hold. It iterates over names."""

    alternatives: tuple[Alternative, ...] = ((),)
    text: str = ""

    @property
    def tests(self) -> list[SimpleTest]:
        return list(dict.fromkeys(test for way in self.alternatives for test in way))

    def holds(self, known: Mapping[str, Value]) -> bool:
        """A test of a value that is not known does not hold."""
        return any(all(test.holds(known) for test in way) for way in self.alternatives)

    def may_hold(self, known: Mapping[str, Value]) -> bool:
        """A test of a value that is not known counts as holding."""
        return any(
            all(test.holds(known) for test in way if all(name in known for name in test.names))
            for way in self.alternatives
        )

    def __iter__(self) -> Iterator[str]:
        return iter(dict.fromkeys(names_in(self.tests)))

    def __bool__(self) -> bool:
        return any(self.alternatives)

    def __str__(self) -> str:
        return self.text or "always"


def names_in(tests: Iterable[SimpleTest]) -> list[str]:
    return [name for test in tests for name in test.names]


def is_number(value: object) -> TypeGuard[float]:
    return isinstance(value, int | float) and not isinstance(value, bool)


def same(one: Value, other: Value) -> bool:
    """Compare two values. Upper and lower case are equal, but yes does not equal the number 1."""
    if isinstance(one, str) and isinstance(other, str):
        return one.casefold() == other.casefold()
    return one == other and isinstance(one, bool) == isinstance(other, bool)


def expected_kind(conditions: Sequence[Condition], compared: bool, value: Value) -> str | None:
    """Return the kind of value that the rules need if `value` is of another kind, or else None."""
    if any(each.matches(value) for each in conditions):
        return None
    if compared or any(each.bounds for each in conditions):
        return None if is_number(value) else "a number"
    listed = {type(wanted) for each in conditions for wanted in each.values}
    return "yes or no" if listed == {bool} and not isinstance(value, bool) else None


def trial_numbers(named: Iterable[float]) -> list[float]:
    """Return numbers to try: below, between and above the named figures, then those figures."""
    figures = sorted(set(named))
    if not figures:
        return [1.0]
    least, most = figures[0], figures[-1]
    below = least / 2 if least > 0 else least - max(1, -least)
    between = [low / 2 + high / 2 for low, high in pairwise(figures)]
    return [below, *between, most + (abs(most) or 1), *figures]


def join_with_or(words: Iterable[str]) -> str:
    *others, last = words
    return f"{', '.join(others)} or {last}" if others else last


def spell(value: Value) -> str:
    """Write a value as a user would type it."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    return value if isinstance(value, str) else f"{value:.12g}"


def mark(value: Value) -> str:
    """Write an answer as a worksheet cell shows it: Y, N, or the value itself."""
    return "Y" if value is True else "N" if value is False else spell(value)


def fill_placeholders(text: str, sources: Sequence[Mapping[str, Value]]) -> str:
    """Replace each ``{name}`` in the text with its value from the first source that has one."""

    def shown(match: re.Match[str]) -> str:
        value = next((source[match[1]] for source in sources if match[1] in source), "not known")
        return spell(value) if isinstance(value, bool | str) else _rounded(value)

    return PLACEHOLDER.sub(shown, text)


def _rounded(number: float) -> str:
    """Round to three significant figures, but keep every digit before the decimal point."""
    return f"{number:,.0f}" if 100 <= abs(number) < math.inf else f"{number:.3g}"
