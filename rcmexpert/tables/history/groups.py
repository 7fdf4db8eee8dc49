"""The lives and repair times of one component."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain

from rcmexpert.numeric.lifedata import LifeData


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
    between: tuple[tuple[float, float], ...] = ()  # lives found failed: (last seen sound, found failed)
    entries: tuple[float, ...] = ()  # the age at which each life that was not watched from new came in
    since_last: tuple[float, ...] = ()  # for each of `sequences`, the time run after its last failure

    @property
    def life_data(self) -> LifeData:
        return LifeData(self.failures, self.suspensions, self.between, self.entries)

    @property
    def open_ends(self) -> tuple[float, ...]:
        """`since_last`, with zero for each sequence if it is not known."""
        return self.since_last or (0.0,) * len(self.sequences)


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
        tuple(chain.from_iterable(group.between for group in groups)),
        tuple(chain.from_iterable(group.entries for group in groups)),
        tuple(chain.from_iterable(group.open_ends for group in groups)),
    )


def name_with_mode(component: str, mode: str) -> str:
    return f"{component}: {mode}" if component and mode else component or mode


def _total(hours: list[float | None]) -> float | None:
    known = [each for each in hours if each is not None]
    return sum(known) if known else None
