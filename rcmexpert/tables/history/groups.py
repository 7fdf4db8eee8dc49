"""The lives and repair times of one component."""

from array import array
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from itertools import chain

from rcmexpert.numeric.lifedata import LifeData


def in_seconds(moment: datetime) -> float:
    return (moment - datetime.min).total_seconds()


class DatedLives:
    """When each life on one machine began and ended. They are packed in an array, as a log can be long."""

    def __init__(self, until: datetime) -> None:
        self.until = until  # the end of observation
        self._numbers = array("d")

    def add(self, start: float, end: float, hours: float, failed: bool) -> None:
        """`start` and `end` are moments `in_seconds`."""
        self._numbers.fromlist([start, end, hours, failed])

    def after(self, moment: datetime) -> Iterator[tuple[float, float, bool]]:
        """For each life that went on after this moment: its age then, its last age, and whether it failed."""
        cut, numbers = in_seconds(moment), iter(self._numbers)
        for start, end, hours, failed in zip(numbers, numbers, numbers, numbers, strict=True):
            if end > cut:
                yield hours * (cut - start) / (end - start) if start < cut else 0.0, hours, bool(failed)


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
    dated: tuple[DatedLives, ...] = field(default=(), compare=False, repr=False)  # only from a dated log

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
        tuple(chain.from_iterable(group.dated for group in groups)),
    )


def name_with_mode(component: str, mode: str) -> str:
    return f"{component}: {mode}" if component and mode else component or mode


def _total(hours: list[float | None]) -> float | None:
    known = [each for each in hours if each is not None]
    return sum(known) if known else None
