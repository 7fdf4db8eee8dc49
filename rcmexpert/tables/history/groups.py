"""The lives and repair times of one component."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain


@dataclass(frozen=True, slots=True)
class Group:
    """Lives are in operating hours. Repair times, downtime and observed time are in clock hours."""

    name: str
    failures: tuple[float, ...] = ()
    suspensions: tuple[float, ...] = ()
    repair_times: tuple[float, ...] = ()
    sequences: tuple[tuple[float, ...], ...] = ()  # for each machine, its times between failures in order
    events: int = 0  # the number of rows; a row with a count of 3 is three events
    downtime_hours: float | None = None
    observed_hours: float | None = None  # the calendar time observed, added up over the machines


ByMachine = dict[tuple[str, str], Group]
"""A group for each component and machine. Either name is empty where the table has no such column."""


def pool(name: str, groups: Sequence[Group]) -> Group:
    """Combine one component's groups from several machines."""
    return Group(
        name,
        tuple(chain.from_iterable(group.failures for group in groups)),
        tuple(chain.from_iterable(group.suspensions for group in groups)),
        tuple(chain.from_iterable(group.repair_times for group in groups)),
        tuple(chain.from_iterable(group.sequences for group in groups)),
        sum(group.events for group in groups),
        _total([group.downtime_hours for group in groups]),
        _total([group.observed_hours for group in groups]),
    )


def _total(hours: list[float | None]) -> float | None:
    known = [each for each in hours if each is not None]
    return sum(known) if known else None
