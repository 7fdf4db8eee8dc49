"""The conditions in a rule's ``when``: which values meet them, and how they are written in words."""

import math
import operator
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from rcmexpert.files.file_model import Value

COMPARISONS: dict[str, Callable[[float, float], bool]] = {
    "above": operator.gt,
    "below": operator.lt,
    "at_least": operator.ge,
    "at_most": operator.le,
}
PLACEHOLDER = re.compile(r"\{(\w+)\}")


@dataclass(frozen=True, eq=False)
class Condition:
    """A test on one value: it must be one of `values`, or a number within all of `bounds`."""

    values: tuple[Value, ...] = ()
    bounds: tuple[tuple[str, float], ...] = ()

    def holds(self, value: Value) -> bool:
        if not self.bounds:
            return any(same(value, wanted) for wanted in self.values)
        if isinstance(value, bool | str):
            return False
        return all(COMPARISONS[word](value, limit) for word, limit in self.bounds)

    def __str__(self) -> str:
        if self.bounds:
            return " and ".join(f"{word.replace('_', ' ')} {spell(limit)}" for word, limit in self.bounds)
        return join_with_or(map(spell, self.values))


When = Mapping[str, Condition]


def same(one: Value, other: Value) -> bool:
    """Compare two values. Upper and lower case are equal, but yes does not equal the number 1."""
    if isinstance(one, str) and isinstance(other, str):
        return one.casefold() == other.casefold()
    return one == other and isinstance(one, bool) == isinstance(other, bool)


def holds(when: When, known: Mapping[str, Value]) -> bool:
    """Return whether all conditions are met. A condition on an unknown fact is not met."""
    return all(name in known and condition.holds(known[name]) for name, condition in when.items())


def may_hold(when: When, known: Mapping[str, Value]) -> bool:
    """Return whether all conditions could be met. A condition on an unknown fact counts as met."""
    return all(name not in known or condition.holds(known[name]) for name, condition in when.items())


def expected_kind(conditions: Sequence[Condition], value: Value) -> str | None:
    """Return the kind of value that the conditions need if `value` is of another kind, or else None."""
    if any(each.holds(value) for each in conditions):
        return None
    if any(each.bounds for each in conditions):
        return "a number" if isinstance(value, bool | str) else None
    listed = {type(wanted) for each in conditions for wanted in each.values}
    return "yes or no" if listed == {bool} and not isinstance(value, bool) else None


def trial_numbers(conditions: Iterable[Condition]) -> list[float]:
    """Return numbers to try: below, between and above the figures in the conditions, then those figures."""
    named = [value for each in conditions for value in (*each.values, *(limit for _, limit in each.bounds))]
    figures = sorted({value for value in named if not isinstance(value, bool | str)})
    if not figures:
        return [1.0]
    least, most = figures[0], figures[-1]
    below = least / 2 if least > 0 else least - max(1, -least)
    between = [low / 2 + high / 2 for low, high in pairwise(figures)]
    return [below, *between, most + (abs(most) or 1), *figures]


def describe(when: When) -> str:
    return ", and ".join(f"{name} is {condition}" for name, condition in when.items()) or "always"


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
