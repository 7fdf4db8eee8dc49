"""One entry of a ``when``: what it accepts, and how it reads in words."""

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
    """Holds for any of `values` or, where there are none, for a number within all of `bounds`."""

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
        return either(map(spell, self.values))


When = Mapping[str, Condition]


def same(one: Value, other: Value) -> bool:
    """Text is the same in any case, and yes is not the number 1."""
    if isinstance(one, str) and isinstance(other, str):
        return one.casefold() == other.casefold()
    return one == other and isinstance(one, bool) == isinstance(other, bool)


def holds(when: When, known: Mapping[str, Value]) -> bool:
    """An entry on a fact that is not known does not hold."""
    return all(name in known and condition.holds(known[name]) for name, condition in when.items())


def may_hold(when: When, known: Mapping[str, Value]) -> bool:
    """An entry on a fact that is not known may yet hold."""
    return all(name not in known or condition.holds(known[name]) for name, condition in when.items())


def kind_wanted(conditions: Sequence[Condition], value: Value) -> str | None:
    """What a value should have been, where it is '30 weeks' for a number or 'x' for a yes."""
    if any(each.holds(value) for each in conditions):
        return None
    if any(each.bounds for each in conditions):
        return "a number" if isinstance(value, bool | str) else None
    listed = {type(wanted) for each in conditions for wanted in each.values}
    return "yes or no" if listed == {bool} and not isinstance(value, bool) else None


def trial_numbers(conditions: Iterable[Condition]) -> list[float]:
    """A number on each side of every figure that the conditions name, and then the figures themselves."""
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


def either(words: Iterable[str]) -> str:
    *others, last = words
    return f"{', '.join(others)} or {last}" if others else last


def spell(value: Value) -> str:
    """A value as it would be typed."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    return value if isinstance(value, str) else f"{value:.12g}"


def mark(value: Value) -> str:
    """An answer as a worksheet shows it."""
    return "Y" if value is True else "N" if value is False else spell(value)


def fill(text: str, sources: Sequence[Mapping[str, Value]]) -> str:
    """Put in each ``{name}`` from the first source that has it."""

    def shown(match: re.Match[str]) -> str:
        value = next((source[match[1]] for source in sources if match[1] in source), "not known")
        return spell(value) if isinstance(value, bool | str) else _rounded(value)

    return PLACEHOLDER.sub(shown, text)


def _rounded(number: float) -> str:
    """Three significant figures, but every whole digit."""
    return f"{number:,.0f}" if 100 <= abs(number) < math.inf else f"{number:.3g}"
