"""Pareto ranking: the few causes that make up most of a total."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

VITAL_SHARE = 0.8
_ROUNDING_ERROR = 1e-9

_Subject = TypeVar("_Subject")


@dataclass(frozen=True, slots=True)
class Bar(Generic[_Subject]):
    subject: _Subject
    value: float
    share: float
    cumulative: float
    vital: bool


def pareto(values: Sequence[tuple[_Subject, float]]) -> tuple[Bar[_Subject], ...]:
    """The values above zero, largest first and otherwise in the order given.

    The 'vital few' are the largest values that together reach 80% of the total, and any equal to the last.
    """
    ranked = sorted((pair for pair in values if pair[1] > 0), key=lambda pair: -pair[1])
    total = math.fsum(value for _, value in ranked)
    bars: list[Bar[_Subject]] = []
    so_far, least_vital = 0.0, math.inf
    for subject, value in ranked:
        if so_far < VITAL_SHARE * total * (1 - _ROUNDING_ERROR):
            least_vital = value
        so_far += value
        bars.append(Bar(subject, value, value / total, min(so_far / total, 1), value >= least_vital))
    return tuple(bars)
