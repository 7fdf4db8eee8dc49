"""The lives and repair times of one component."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain


@dataclass(frozen=True, slots=True)
class Group:
    """Lives are operating hours; the rest are clock hours."""

    name: str
    failures: tuple[float, ...] = ()
    suspensions: tuple[float, ...] = ()
    repair_times: tuple[float, ...] = ()
    sequences: tuple[tuple[float, ...], ...] = ()  # for each machine, its times between failures in order
    events: int = 0  # rows, with counts written out
    downtime_hours: float | None = None
    observed_hours: float | None = None  # calendar time watched, summed over the machines


ByMachine = dict[tuple[str, str], Group]
"""A group for each component and machine. Either name is empty where the table has no such column."""


def pool(name: str, groups: Sequence[Group]) -> Group:
    """One component's groups, from several machines, as one."""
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
