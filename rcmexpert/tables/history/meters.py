"""Turns the readings of an hour meter into hours run, across a roll-over or a change of the meter."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple, TypeVar

from rcmexpert.core.errors import quote
from rcmexpert.tables.history.row_numbers import RowNumbers

_NEAR_THE_TOP = 0.8  # A meter can have rolled over only if it read this share of 10,000, 100,000 and so on.
_SMALLEST_TOP = 1000
_A_DAY = 24.0  # Dates often have no time of day, so a meter may gain this much on the calendar.
_Owner = TypeVar("_Owner", bound=Hashable)
_ODDITIES = {
    "rolled": (
        "meter-rolled-over",
        "{header} was taken to have rolled over to zero ({lines}), and counted on.",
    ),
    "changed": (
        "meter-changed",
        "{header} falls ({lines}), so the meter was taken to have been changed. The hours run across the "
        "change are not known, so that life is not counted as a failure, and ends at the old meter's last "
        "reading. To use all of it, give the old and the new reading in two rows of one date.",
    ),
    "swapped": ("meter-rolled-over", "{header} was taken to have been changed ({lines}), and counted on."),
    "stray": (
        "meter-reading-odd",
        "Readings under {header} do not fit those around them, and were ignored ({lines}).",
    ),
    "fast": (
        "meter-reading-odd",
        "{header} gains more hours than have passed ({lines}). Check the readings, and that they are hours.",
    ),
}


class MeterReading(NamedTuple):
    """One reading. In a table without dates, `moment` is only the row's place in order."""

    moment: float  # in hours
    value: float
    row: int


@dataclass
class Meter:
    """One machine's hours run at each reading. Hours can be compared only within one meter's service."""

    moments: list[float] = field(default_factory=list)
    hours: list[float] = field(default_factory=list)
    services: list[int] = field(default_factory=list)  # counts the changes of meter so far

    def run_between(self, start: float, end: float) -> tuple[float, bool]:
        """Return the hours that are known to have been run after `start`, and whether that is all."""
        if (first := self._at(start)) is None:
            return 0.0, False
        if (last := self._at(end)) and last[0] == first[0]:
            return last[1] - first[1], True
        return self.hours[bisect_left(self.services, first[0] + 1) - 1] - first[1], False

    def _at(self, moment: float) -> tuple[int, float] | None:
        """Between two readings, the machine is taken to have run at an even rate."""
        at = bisect_left(self.moments, moment)
        if at < len(self.moments) and self.moments[at] == moment:
            return self.services[at], self.hours[at]
        if not 0 < at < len(self.moments) or self.services[at - 1] != self.services[at]:
            return None
        share = (moment - self.moments[at - 1]) / (self.moments[at] - self.moments[at - 1])
        return self.services[at], self.hours[at - 1] + share * (self.hours[at] - self.hours[at - 1])


def read_meters(
    numbers: RowNumbers,
    header: str,
    readings: Iterable[tuple[_Owner, MeterReading]],
    dated: bool,
    scale: float | None,
) -> dict[_Owner, Meter]:
    """Return the meter of each owner of readings, and report what was odd about them.

    The readings are in hours. For a meter of use, such as an odometer, `scale` is the hours in one count.
    """
    by_owner: dict[_Owner, list[MeterReading]] = defaultdict(list)
    for owner, reading in readings:
        by_owner[owner].append(reading)
    odd: dict[str, list[int]] = defaultdict(list)
    meters = {owner: _follow(own, dated, scale, odd) for owner, own in by_owner.items()}
    falls = len(odd["changed"]) + len(odd["stray"])
    if falls > 2 and 4 * falls > sum(len(own) - 1 for own in by_owner.values()):
        message = f"{quote(header)} falls too often to be an hour meter"
        advice = f'if it holds lives, give --column "time={header}"; to ignore it, give --column meter='
        raise numbers.tables[0].refuse_header(
            f"{message}; {advice}; if it mixes machines, give --column machine=HEADER"
        )
    for what, rows in odd.items():
        for table, own in numbers.places(rows):
            name, text = _ODDITIES[what]
            table.add_finding(name, text.format(header=header, lines=table.name_lines(own)))
    return defaultdict(Meter, meters)


def _follow(
    readings: list[MeterReading], dated: bool, scale: float | None, odd: dict[str, list[int]]
) -> Meter:
    meter, ordered = Meter(), _without_strays(_in_order(readings), odd["stray"])
    hours, service = 0.0, 0
    for before, reading in zip([ordered[0], *ordered], ordered, strict=False):
        gain = reading.value - before.value
        most = reading.moment - before.moment + _A_DAY if dated and not scale else float("inf")
        if gain < 0:
            counts = 10 ** len(str(int(before.value / (scale or 1))))
            top = counts * (scale or 1)
            is_near_top = counts >= _SMALLEST_TOP and before.value >= _NEAR_THE_TOP * top
            if reading.moment == before.moment:
                what, gain = "swapped", 0.0
            elif is_near_top and gain + top <= min(most, top / 2):
                what, gain = "rolled", gain + top
            else:
                what, gain, service = "changed", 0.0, service + 1
            odd[what].append(reading.row)
        elif gain > most:
            odd["fast"].append(reading.row)
        hours += gain
        meter.moments.append(reading.moment)
        meter.hours.append(hours)
        meter.services.append(service)
    return meter


def _in_order(readings: list[MeterReading]) -> list[MeterReading]:
    """On one date, the readings that carry on from the day before come first, and a new meter's last."""
    ordered: list[MeterReading] = []
    for _, same_date in groupby(sorted(readings), key=lambda reading: reading.moment):
        so_far = ordered[-1].value if ordered else 0.0
        ordered += sorted(same_date, key=lambda reading: reading.value < so_far)
    return ordered


def _without_strays(readings: list[MeterReading], strays: list[int]) -> list[MeterReading]:
    """A reading that is out of line with both its neighbours is a typing error, and not a new meter."""
    kept = readings[:1]
    for at, reading in enumerate(readings[1:-1], 1):
        before, after = kept[-1].value, readings[at + 1].value
        if before <= after and not before <= reading.value <= after and reading.moment != kept[-1].moment:
            strays.append(reading.row)
        else:
            kept.append(reading)
    return kept + readings[1:][-1:]
