"""The plan's first year: start dates that level each trade's weekly hours, and keep stop work together."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rcmexpert.numeric.levelling import Choices, evenest_choice, level
from rcmexpert.programme.cycles import Cycle, longest_cycle
from rcmexpert.programme.scheduled import Package, ScheduledTask
from rcmexpert.study.settings import Settings

WEEKS = 52
_DAILY = Cycle(1, "day")
_MOST_VISITS = 20_000  # Beyond this, several machines share a date, so that a large fleet stays quick.
_LAST_DAY_IN_EVERY_MONTH = 28
_SATURDAY = 5
_LATEST_START = date(date.max.year - 2, 1, 1)


class TradeYear(NamedTuple):
    trade: str | None
    weekly_hours: list[float]
    stopped_hours: list[float]  # the part of those that needs the machine stopped
    unlevelled_peak: float  # the busiest week if every task started on the first day


class Stop(NamedTuple):
    """A day on which some machines are stopped for planned work."""

    day: date
    machines: range  # counted from 0
    tasks: list[ScheduledTask]

    @property
    def hours(self) -> float | None:
        """The hours of work on all these machines. None if no task has a duration."""
        known = [_hours_on_a_machine(task) for task in self.tasks if task.duration is not None]
        return sum(known) * len(self.machines) if known else None


@dataclass(frozen=True)
class FirstYear:
    start: date
    first_dates: dict[ScheduledTask, list[date]]  # for each lot of machines that are served together
    trades: list[TradeYear]
    stops: list[Stop]

    def first_date(self, task: ScheduledTask, machine: int) -> date:
        dates = self.first_dates[task]
        return dates[machine % len(dates)]


class _Crew(NamedTuple):
    """Tasks with no duration are spread by their number, apart from those whose hours are known."""

    trade: str | None
    has_hours: bool


class _Visit(NamedTuple):
    """Tasks with one interval that are done together on one lot of machines."""

    tasks: list[ScheduledTask]
    lot: int


def plan_start(settings: Settings) -> date:
    """The date in the settings, or else next Monday."""
    today = date.today()
    return min(settings.plan_start or today + timedelta(7 - today.weekday()), _LATEST_START)


def start_dates_note(settings: Settings) -> str:
    chosen = "" if settings.plan_start else ", next Monday, as the settings give no start for the plan"
    return (
        f"The start dates count from {plan_start(settings)}{chosen}. They take no account of when a task was "
        "last done or of how old a unit is, so bring forward any task that would be overdue by its date."
    )


def first_year(packages: Sequence[Package], settings: Settings) -> FirstYear:
    return _Planner(packages, plan_start(settings), settings.machines).plan()


def _hours_on_a_machine(task: ScheduledTask) -> float:
    return (1.0 if task.duration is None else task.duration) * task.lead.mode.mode.item.quantity


class _Planner:
    def __init__(self, packages: Sequence[Package], start: date, machines: int) -> None:
        self._start, self._end = start, start + timedelta(weeks=WEEKS)
        self._crews = {
            task: _Crew(package.trade, task.duration is not None)
            for package in packages
            for task in package.tasks
        }
        self._cycles = {
            task: longest_cycle(package.tasks[0], ("year", "month", "week", "day")) or _DAILY
            for package in packages
            for task in package.tasks
        }
        lots = min(machines, WEEKS, max(_MOST_VISITS // max(len(self._crews), 1), 1))
        self._lots = [range(lot, machines, lots) for lot in range(lots)]
        self._machines = machines
        self._loads: dict[_Crew, NDArray[np.float64]] = defaultdict(lambda: np.zeros(WEEKS))
        self._first_dates = {task: [start] * lots for task in self._crews}
        self._known_times: dict[tuple[Cycle, date], NDArray[np.float64]] = {}

    def plan(self) -> FirstYear:
        stopped, running = defaultdict(list), defaultdict(list)
        # Where starts are equally good, the first task gets the earliest, so those against harm go first.
        for task in sorted(self._crews, key=lambda task: not task.is_against_risk):
            if self._cycles[task].days < 7:
                self._loads[self._crews[task]] += self._weekly_mean(task)
            elif task.needs_stop:
                stopped[self._cycles[task]].append(task)
            else:
                running[self._crews[task]].append(task)
        stops = [stop for lot in range(len(self._lots)) for stop in self._place_stops(stopped, lot)]
        for crew, tasks in running.items():
            self._place_running(crew, tasks)
        stops.sort(key=lambda stop: stop.day)
        return FirstYear(self._start, self._first_dates, [*self._trades()], stops)

    def _weekly_mean(self, task: ScheduledTask) -> float:
        return _hours_on_a_machine(task) * self._machines * 7 / max(task.calendar_days, 1e-9)

    def _times(self, cycle: Cycle, first: date) -> NDArray[np.float64]:
        """How often the work falls in each week."""
        if (cycle, first) not in self._known_times:
            weeks = [(day - self._start).days // 7 for day in cycle.dates(first, self._end)]
            self._known_times[cycle, first] = np.bincount(weeks, minlength=WEEKS).astype(float)
        return self._known_times[cycle, first]

    def _choices(self, cycle: Cycle, starts: Iterable[date]) -> Choices:
        return Choices.of(np.array([self._times(cycle, first) for first in starts]))

    def _starts(self, cycle: Cycle, by_month: bool) -> list[date]:
        """The first working day of each week, for as long as one interval lasts, within the year."""
        starts: dict[int, date] = {}
        for offset in range(min(int(cycle.days), 7 * WEEKS)):
            day = self._start + timedelta(offset)
            if day.weekday() < _SATURDAY and not (by_month and day.day > _LAST_DAY_IN_EVERY_MONTH):
                starts.setdefault(offset // 7, day)
        return [*starts.values()] or [self._start]

    def _place_stops(self, stopped: dict[Cycle, list[ScheduledTask]], lot: int) -> list[Stop]:
        """The most frequent work sets the stops. The rest starts at one of them, and adds the fewest more."""
        stops: dict[date, list[ScheduledTask]] = {}
        by_month = any(cycle.goes_by_month for cycle in stopped)
        for cycle in sorted(stopped, key=lambda cycle: cycle.days):
            starts = [day for day in sorted(stops) if (day - self._start).days < cycle.days]
            starts = starts or self._starts(cycle, by_month)
            if stops:
                added = [len(set(cycle.dates(first, self._end)) - stops.keys()) for first in starts]
                starts = [first for first, more in zip(starts, added, strict=True) if more == min(added)]
            hours: dict[_Crew, float] = defaultdict(float)
            for task in stopped[cycle]:
                hours[self._crews[task]] += _hours_on_a_machine(task) * len(self._lots[lot])
            loads = np.array([self._loads[crew] for crew in hours])
            first = starts[evenest_choice(self._choices(cycle, starts), np.array([*hours.values()]), loads)]
            for crew, each in hours.items():
                self._loads[crew] += each * self._times(cycle, first)
            self._set_date(_Visit(stopped[cycle], lot), first)
            for day in cycle.dates(first, self._end):
                stops.setdefault(day, []).extend(stopped[cycle])
        return [Stop(day, self._lots[lot], tasks) for day, tasks in stops.items()]

    def _place_running(self, crew: _Crew, tasks: list[ScheduledTask]) -> None:
        cycles = {self._cycles[task] for task in tasks}
        starts = {cycle: self._starts(cycle, cycle.goes_by_month) for cycle in cycles}
        choices = {cycle: self._choices(cycle, starts[cycle]) for cycle in cycles}
        visits = [_Visit(group, lot) for group in self._groups(tasks) for lot in range(len(self._lots))]
        work = [
            (choices[self._cycles[group[0]]], sum(map(_hours_on_a_machine, group)) * len(self._lots[lot]))
            for group, lot in visits
        ]
        for visit, choice in zip(visits, level(work, self._loads[crew]), strict=True):
            self._set_date(visit, starts[self._cycles[visit.tasks[0]]][choice])

    def _groups(self, tasks: list[ScheduledTask]) -> list[list[ScheduledTask]]:
        """A package stays together as one round, up to an hour or a tenth of the trade's week."""
        room = max(sum(map(self._weekly_mean, tasks)) / 10 / len(self._lots[0]), 1.0)
        groups: list[list[ScheduledTask]] = []
        last: dict[Cycle, tuple[list[ScheduledTask], float]] = {}
        for task in tasks:
            cycle, hours = self._cycles[task], _hours_on_a_machine(task)
            group, so_far = last.get(cycle, ([], room))
            if not group or so_far + hours > room * (1 + 1e-9):
                groups.append(group := [])
                so_far = 0.0
            group.append(task)
            last[cycle] = group, so_far + hours
        return groups

    def _set_date(self, visit: _Visit, first: date) -> None:
        for task in visit.tasks:
            self._first_dates[task][visit.lot] = first

    def _trades(self) -> Iterator[TradeYear]:
        tasks = defaultdict(list)
        for task, crew in self._crews.items():
            if crew.has_hours:
                tasks[crew.trade].append(task)
        for trade in sorted(tasks, key=lambda trade: (not trade, (trade or "").casefold())):
            total, stopped, unlevelled = np.zeros((3, WEEKS))
            for task in tasks[trade]:
                weekly = self._weekly_hours(task, self._first_dates[task])
                total += weekly
                stopped += weekly * task.needs_stop
                unlevelled += self._weekly_hours(task, [self._start] * len(self._lots))
            yield TradeYear(trade, total.tolist(), stopped.tolist(), float(unlevelled.max()))

    def _weekly_hours(self, task: ScheduledTask, firsts: Sequence[date]) -> NDArray[np.float64]:
        cycle = self._cycles[task]
        if cycle.days < 7:
            return np.full(WEEKS, self._weekly_mean(task))
        times = (len(lot) * self._times(cycle, first) for lot, first in zip(self._lots, firsts, strict=True))
        return _hours_on_a_machine(task) * sum(times, np.zeros(WEEKS))
