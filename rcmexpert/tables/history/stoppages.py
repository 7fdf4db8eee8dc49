"""The stoppages of one component on one machine, and the lives between them."""

import math
from array import array
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import pairwise
from operator import sub
from typing import NamedTuple

from rcmexpert.study.units import CALENDAR_HOURS
from rcmexpert.tables.history.groups import DatedLives, Group, in_seconds
from rcmexpert.tables.history.log import LogColumns
from rcmexpert.tables.history.meters import Meter
from rcmexpert.tables.history.row_numbers import RowNumbers

_HOUR = 3600.0  # Times are held in whole seconds, so that their differences are exact.
_BACK_TO_BACK = 60.0  # seconds; a stoppage may end at 23:59 and continue in a row at 00:00
_FIELDS = 5


class ObservedPeriod(NamedTuple):
    """The period in which a machine's stoppages were logged."""

    start: datetime
    end: datetime
    counts_running: bool  # whether the life still running at the end is a suspension
    hours_per_year: float
    meter: Meter | None = None  # If there is one, it measures the lives.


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
            [in_seconds(start), in_seconds(end), row, failed, math.nan if hours is None else hours]
        )

    def joined_rows(self) -> Iterator[list[int]]:
        """Yield the rows of each stoppage that has several. It is quick to see that there is none."""
        starts, ends = sorted(self._numbers[0::_FIELDS]), sorted(self._numbers[1::_FIELDS])
        if min(map(sub, starts[1:], ends), default=math.inf) <= _BACK_TO_BACK:
            yield from (stoppage.rows for stoppage in self.stoppages() if len(stoppage.rows) > 1)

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


def timelines_of(logs: Sequence[LogColumns], numbers: RowNumbers) -> dict[tuple[str, str], Timeline]:
    """Return the failures and planned replacements of each component on each machine."""
    timelines: dict[tuple[str, str], Timeline] = defaultdict(Timeline)
    for log, offset in zip(logs, numbers.offsets, strict=True):
        for row in log.table.kept():
            if (start := log.starts[row]) and (outcome := log.outcomes[row]) in ("failure", "planned"):
                timeline = timelines[log.components[row], log.machines[row]]
                timeline.add(
                    start, log.ends[row] or start, log.hours[row], outcome == "failure", offset + row
                )
    return timelines


def repeated_failures(logs: Sequence[LogColumns]) -> list[list[int]]:
    """Return, for each file, the failures that belong to the same stoppage as an earlier failure."""
    numbers = RowNumbers(log.table for log in logs)
    outcomes = [outcome for log in logs for outcome in log.outcomes]
    named = ["component" in logs[0].roles, "machine" in logs[0].roles]
    repeated: list[int] = []
    for names, timeline in timelines_of(logs, numbers).items():
        if list(map(bool, names)) == named:
            for rows in timeline.joined_rows():
                repeated += [row for row in rows if outcomes[row] == "failure"][1:]
    return numbers.by_file(repeated)


def _runs(stoppages: list[Stoppage], period: ObservedPeriod) -> Iterator[tuple[float, bool | None]]:
    """Yield the hours run after each stoppage, and whether a failure ended them (None if cut off)."""
    share, end = period.hours_per_year / CALENDAR_HOURS, in_seconds(period.end)
    for before, after in pairwise(stoppages):
        if period.meter is None:
            yield (after.start - before.end) / _HOUR * share, after.failed
        else:
            hours, is_whole = period.meter.run_between(before.start / _HOUR, after.start / _HOUR)
            yield hours, after.failed if is_whole else None
    if not period.counts_running:
        yield 0.0, None
    elif period.meter is None:
        yield max(end - stoppages[-1].end, 0) / _HOUR * share, None
    else:
        yield period.meter.run_between(stoppages[-1].start / _HOUR, math.inf)[0], None


def lives_between(name: str, stoppages: list[Stoppage], period: ObservedPeriod) -> Group:
    """The first stoppage starts the clock. Planned work ends a life, but not a time between failures."""
    failures, suspensions, sequences, since_last = list[float](), list[float](), [], []
    sequence: list[float] = []
    since_failure = None
    restarted, end, dated = stoppages[-1].end, in_seconds(period.end), DatedLives(period.end)
    run_ends = [*(stoppage.start for stoppage in stoppages[1:]), end]
    for before, run_end, (hours, failed) in zip(stoppages, run_ends, _runs(stoppages, period), strict=True):
        if since_failure is None and before.failed:
            sequence, since_failure = [], 0.0
        if hours > 0:
            (failures if failed else suspensions).append(hours)
            dated.add(before.end, run_end, hours, bool(failed))
        if since_failure is not None:
            since_failure += hours
            if failed and since_failure > 0:
                sequence.append(since_failure)
                since_failure = 0.0
            elif failed is None:
                if sequence or since_failure:
                    sequences.append(sequence)
                    since_last.append(since_failure)
                since_failure = None
    down = [stoppage.hours for stoppage in stoppages if stoppage.hours is not None]
    return Group(
        name,
        tuple(failures),
        tuple(suspensions),
        repair_times=tuple(stoppage.repair for stoppage in stoppages if stoppage.repair),
        sequences=tuple(map(tuple, sequences)),
        since_last=tuple(since_last),
        events=sum(len(stoppage.rows) for stoppage in stoppages),
        downtime_hours=sum(down) if down else None,
        observed_hours=(max(end, restarted) - in_seconds(period.start)) / _HOUR or None,
        dated=(dated,),
    )


def _add_without_overlap(so_far: float | None, hours: float, shared_seconds: float) -> float:
    return max((so_far or 0.0) + hours - max(shared_seconds, 0) / _HOUR, so_far or 0.0, hours)


def in_hours(moment: datetime) -> float:
    return in_seconds(moment) / _HOUR
