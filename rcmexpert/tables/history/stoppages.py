"""The stoppages of one component on one machine, and the lives between them."""

import math
from array import array
from dataclasses import dataclass
from datetime import datetime
from itertools import pairwise
from typing import NamedTuple

from rcmexpert.study.units import CALENDAR_HOURS
from rcmexpert.tables.history.groups import Group

_HOUR = 3600.0  # Times are held in whole seconds, so that their differences are exact.
_BACK_TO_BACK = 60.0  # seconds; a stoppage may end at 23:59 and continue in a row at 00:00
_FIELDS = 5


class ObservedPeriod(NamedTuple):
    """The period in which a machine's stoppages were logged."""

    start: datetime
    end: datetime
    counts_running: bool  # whether the life still running at the end is a suspension
    hours_per_year: float


@dataclass(slots=True)
class Stoppage:
    start: float
    end: float
    hours: float | None
    failed: bool
    rows: list[int]
    repair: float | None  # the hours spent on failures, without any planned work
    repair_end: float  # when the last repair ended


class Timeline:
    """Collects rows in any order. They are packed in an array, which is faster for a long log."""

    def __init__(self) -> None:
        self._numbers = array("d")

    def add(self, start: datetime, end: datetime, hours: float | None, failed: bool, row: int) -> None:
        self._numbers.fromlist(
            [_seconds(start), _seconds(end), row, failed, math.nan if hours is None else hours]
        )

    def stoppages(self) -> list[Stoppage]:
        """Join rows that touch or overlap. The stoppage is a failure if any of its rows is."""
        stoppages: list[Stoppage] = []
        rows = zip(*(self._numbers[field::_FIELDS] for field in range(_FIELDS)), strict=True)
        for start, end, row, failed, hours in sorted(rows):
            if not stoppages or start - stoppages[-1].end > _BACK_TO_BACK:
                down = None if math.isnan(hours) else hours
                repair, repair_end = (down, end) if failed else (None, start)
                stoppages.append(Stoppage(start, end, down, bool(failed), [int(row)], repair, repair_end))
                continue
            last = stoppages[-1]
            if not math.isnan(hours):
                last.hours = _add_without_overlap(last.hours, hours, min(last.end, end) - start)
                if failed:
                    last.repair = _add_without_overlap(last.repair, hours, min(last.repair_end, end) - start)
                    last.repair_end = max(last.repair_end, end)
            last.end, last.failed = max(last.end, end), last.failed or bool(failed)
            last.rows.append(int(row))
        return stoppages


def lives_between(name: str, stoppages: list[Stoppage], period: ObservedPeriod) -> Group:
    """The first stoppage starts the clock. Planned work ends a life, but not a time between failures."""
    share = period.hours_per_year / CALENDAR_HOURS
    failures, suspensions, sequence = [], [], []
    since_failure = 0.0 if stoppages[0].failed else None
    for before, stoppage in pairwise(stoppages):
        life = (stoppage.start - before.end) / _HOUR * share
        since_failure = None if since_failure is None else since_failure + life
        if stoppage.failed:
            failures.append(life)
            if since_failure is not None:
                sequence.append(since_failure)
            since_failure = 0.0
        else:
            suspensions.append(life)
    restarted, end = stoppages[-1].end, _seconds(period.end)
    if period.counts_running and end > restarted:
        suspensions.append((end - restarted) / _HOUR * share)
    down = [stoppage.hours for stoppage in stoppages if stoppage.hours is not None]
    return Group(
        name,
        tuple(failures),
        tuple(suspensions),
        repair_times=tuple(stoppage.repair for stoppage in stoppages if stoppage.repair),
        sequences=(tuple(sequence),) if sequence else (),
        events=sum(len(stoppage.rows) for stoppage in stoppages),
        downtime_hours=sum(down) if down else None,
        observed_hours=(max(end, restarted) - _seconds(period.start)) / _HOUR or None,
    )


def _add_without_overlap(so_far: float | None, hours: float, shared_seconds: float) -> float:
    return max((so_far or 0.0) + hours - max(shared_seconds, 0) / _HOUR, so_far or 0.0, hours)


def _seconds(moment: datetime) -> float:
    return (moment - datetime.min).total_seconds()
