"""Reduces a value to what the rules can tell about it, so that like values share one run of the rules.

A mask has one bit for each condition that the value meets. It is 0 if the value acts like an unknown one,
and -1 if it is of the wrong kind.
"""

from bisect import bisect_left
from collections.abc import Callable
from functools import lru_cache

from rcmexpert.files.file_model import Value
from rcmexpert.logic.conditions import Presence, expected_kind
from rcmexpert.logic.ruleset import RuleSet

_CACHED_MASKS = 1024  # for each fact or question


def masker_for(rule_set: RuleSet, name: str) -> Callable[[Value], int]:
    """The function that gives the mask of a value of this fact or question."""
    conditions = rule_set.conditions.get(name, [])
    compared = name in rule_set.compared
    presence = any(isinstance(test, Presence) and test.name == name for test in rule_set.rule_tests)
    being_known_matters = compared or presence or any(name in never.when for never in rule_set.never)

    @lru_cache(_CACHED_MASKS, typed=True)
    def mask(value: Value) -> int:
        if expected_kind(conditions, compared, value):
            return -1
        met = sum(2 << bit for bit, each in enumerate(conditions) if each.accepts(value))
        return being_known_matters + met

    figures = sorted({figure for each in conditions for figure in each.figures})
    between_figures: dict[int, int] = {}

    def mask_by_range(value: Value) -> int:
        """Worked-out numbers hardly ever repeat, but all those between two named figures act alike."""
        if type(value) is not float or value != value or value in figures:
            return mask(value)
        if (place := bisect_left(figures, value)) not in between_figures:
            between_figures[place] = mask(value)
        return between_figures[place]

    return mask_by_range if figures or compared else mask
