"""Fits the plant out for one scenario: a row for every unit, protection and round on every machine."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field

from rcmexpert.numeric.life import Exponential
from rcmexpert.plant.simulation import prices
from rcmexpert.plant.simulation.arrays import (
    CALENDAR,
    NEVER,
    NONE,
    CheckRow,
    JobRow,
    ModeRow,
    ProtectionRow,
    RoundRow,
    UnitRow,
)
from rcmexpert.plant.simulation.played_plant import PlayedMode, PlayedPlant
from rcmexpert.plant.simulation.scenarios import Scenario, TaskShare
from rcmexpert.plant.simulation.wiring import Wiring
from rcmexpert.plant.simulation.works import Works

_CYCLES_TO_SETTLE = 5
"""An untested protection is played for this many of its cycles before the rest of the plant starts."""


@dataclass(slots=True)
class _OneLife:
    """The modes that end the same life of a unit, under the same task of renewal."""

    modes: list[PlayedMode]
    renewal: TaskShare | None
    test_hours: float
    first_mode: int = NONE
    limit_work: int = NONE

    @property
    def is_renewed_by_date(self) -> bool:
        if self.renewal is None:
            return False
        shared, lead = self.renewal.case.shared, self.modes[0]
        return lead.is_hidden or lead.repairs_minimally or bool(shared and shared.on_fixed_dates)


@dataclass(slots=True)
class _DatedTask:
    shares: list[TaskShare]
    work: int
    cost_for_each_renewed: float = 0.0
    lives: list[_OneLife] = field(default_factory=list)


class FittedPlant:
    """The rows of a scenario. `events_an_hour` says roughly how much work it is to play."""

    def __init__(self, plant: PlayedPlant, scenario: Scenario) -> None:
        settings = plant.settings
        self.plant, self.scenario = plant, scenario
        self.wiring = Wiring(plant.diagram, settings.machines, settings.wear_when_stopped)
        self.works = Works(plant, scenario, self.wiring)
        self.modes: list[ModeRow] = []
        self.checks: list[CheckRow] = []
        self.units: list[UnitRow] = []
        self.protections: list[ProtectionRow] = []
        self.rounds: list[RoundRow] = []
        self.renewed: list[int] = []
        self.test_hours: dict[str, float] = {}  # of each hidden mode; zero if nothing would ever reveal it
        self.events_an_hour = 0.0
        self._unit_jobs: list[JobRow] = []
        self._other_jobs: list[JobRow] = []
        self._first_other_job = count_units(plant, scenario)
        self._shares: dict[str, list[TaskShare]] = {}
        for share in scenario.tasks:
            self._shares.setdefault(share.mode.ref, []).append(share)
        for item_id, modes in plant.by_item.items():
            self._fit_item(item_id, modes)
        self._add_failed_starts()
        self._add_past_issues()
        self.stores = self.works.stores()

    @property
    def jobs(self) -> list[JobRow]:
        """A unit's job has the unit's index. Modes that share a life leave some of those places unused."""
        unused = [JobRow(NONE, NONE, NONE, NONE)] * (self._first_other_job - len(self._unit_jobs))
        return [*self._unit_jobs, *unused, *self._other_jobs]

    def _fit_item(self, item_id: str, modes: Sequence[PlayedMode]) -> None:
        tasks: dict[Hashable, list[TaskShare]] = {}
        for share in (share for mode in modes for share in self._shares.get(mode.ref, ())):
            tasks.setdefault(share.task, []).append(share)
        lives = self._lives_of(modes)
        for life in lives:
            life.first_mode = self._add_modes(life.modes)
            if life.renewal and not life.is_renewed_by_date:
                life.limit_work = self.works.task(tasks[life.renewal.task], life.modes[0].spec.devices)
        dated = self._dated_tasks(tasks, lives)
        for machine in range(self.plant.settings.machines):
            for number in range(modes[0].item.quantity):
                units = {id(life): self._add_life(life, machine, number) for life in lives}
                for task in dated:
                    self._add_round(
                        task, machine, number, [each for life in task.lives for each in units[id(life)]]
                    )

    def _lives_of(self, modes: Sequence[PlayedMode]) -> list[_OneLife]:
        """As in the plan, a task prevents only the failures of the modes that it is done for."""
        lives: dict[Hashable, _OneLife] = {}
        for mode in modes:
            shares = self._shares.get(mode.ref, ())
            renewal = min((each for each in shares if each.renews), key=lambda each: each.hours, default=None)
            test = min((each.hours for each in shares if each.reveals and mode.is_hidden), default=NEVER)
            sharing: Hashable = mode.item_id if mode.shares_item_life else mode.ref
            if mode.is_hidden:
                sharing = mode.behaviour.pool.refs if mode.behaviour.pool else (mode.ref,)
            key = (
                sharing,
                id(mode.life),
                mode.spec.devices,
                mode.repairs_minimally,
                renewal and renewal.task,
                test,
            )
            lives.setdefault(key, _OneLife([], renewal, test)).modes.append(mode)
        return list(lives.values())

    def _add_modes(self, modes: Sequence[PlayedMode]) -> int:
        share = 0.0
        for mode in modes:
            checks = [each for each in self._shares.get(mode.ref, ()) if each.checks]
            share += mode.behaviour.share
            repair = self.works.repair(mode)
            planned = self.works.planned_repair(mode, checks) if checks else NONE
            self.modes.append(ModeRow(round(share, 12), repair, planned, len(self.checks), len(checks)))
            self.checks += (_check_row(each, self.plant.running_hour(mode)) for each in checks)
        return len(self.modes) - len(modes)

    def _dated_tasks(
        self, tasks: dict[Hashable, list[TaskShare]], lives: Sequence[_OneLife]
    ) -> list[_DatedTask]:
        """Those that are events on fixed dates. The others are age limits, or routine."""
        renewed: dict[Hashable, list[_OneLife]] = {}
        for life in lives:
            if life.renewal:
                renewed.setdefault(life.renewal.task, []).append(life)
        dated = []
        for task, shares in tasks.items():
            by_date = [life for life in renewed.get(task, ()) if life.is_renewed_by_date]
            stops = shares[0].needs_stop and any(each.duration for each in shares)
            if by_date or (stops and task not in renewed):
                # A hidden function's own renewal costs a device that is found failed nothing but its repair.
                is_own = len(by_date) == 1 and _is_protections_own(by_date[0])
                work = self.works.task(shares, is_free=is_own)
                each = (self.works.accounts[work].prices.job or 0.0) / shares[0].mode.spec.devices
                dated.append(_DatedTask(shares, work, each if is_own else 0.0, by_date))
            elif task not in renewed:
                self.works.add_routine(shares)
        return dated

    def _add_life(self, life: _OneLife, machine: int, number: int) -> range:
        """Add a unit for each device, and return their indices."""
        lead, first = life.modes[0], len(self.units)
        spec, hour = lead.spec, self.plant.running_hour(lead)
        node, clock = self.wiring.place(machine, lead.item_id)
        name = f"{lead.item_id if lead.shares_item_life else lead.ref} {machine} {number}"
        if lead.shares_item_life and sum(each.behaviour.share for each in life.modes) < 1 - 1e-9:
            name += f" {lead.ref}"
        common = (spec.common_cause or 0.0) if lead.is_hidden and spec.devices > spec.devices_needed else 0.0
        model = self.works.life(lead.life, hour, "" if lead.is_hidden else lead.ref)
        limit = life.renewal.hours if life.renewal else NEVER
        is_planned = any(mode.ref in self._shares for mode in life.modes)
        for device in range(spec.devices + bool(common)):
            own = CALENDAR if lead.is_hidden else clock
            unit = self._add_unit(
                model, life.first_mode, len(life.modes), own, node, f"{name} {device}", is_planned
            )
            unit.is_common_cause, unit.repairs_minimally = device == spec.devices, lead.repairs_minimally
            unit.acts = common if unit.is_common_cause else 1 - common
            self._unit_jobs[-1].rank = number * spec.devices + device
            if life.limit_work != NONE:
                unit.age_limit, unit.renewal = limit * hour, life.limit_work
            self.events_an_hour += 2 / hour * _renewals_an_hour(lead, limit)
        if lead.is_hidden:
            self._add_protection(life, first, node, name)
        return range(first, len(self.units))

    def _add_unit(
        self,
        life: int,
        first_mode: int,
        modes: int,
        clock: int,
        node: int,
        name: str,
        is_planned: bool = False,
    ) -> UnitRow:
        """With no planned work, a unit never ages while its job waits, so one timer can serve them both."""
        index, stream, timer = len(self.units), self.wiring.streams(name, 3), self.wiring.timer(clock)
        self.units.append(UnitRow(life, first_mode, modes, clock, timer, stream))
        timer = timer if clock == CALENDAR and not is_planned else self.wiring.timer()
        self._unit_jobs.append(JobRow(node, timer, stream + 2, index, unit=index))
        return self.units[-1]

    def _add_job(self, node: int, name: str, work: int = NONE) -> tuple[int, JobRow]:
        index = self._first_other_job + len(self._other_jobs)
        self._other_jobs.append(
            JobRow(node, self.wiring.timer(), self.wiring.streams(name), index, work=work)
        )
        return index, self._other_jobs[-1]

    def _add_protection(self, life: _OneLife, first: int, node: int, name: str) -> None:
        lead, wiring = life.modes[0], self.wiring
        spec, hour, is_redundant = lead.spec, self.plant.calendar_hour(lead), self.plant.takes_unit_down(lead)
        test, between_demands = life.test_hours * hour, (spec.demand_interval or NEVER) * hour
        if min(test, between_demands) == NEVER and not life.renewal and not is_redundant:
            test = 0.0
        self.test_hours |= {mode.ref: test for mode in life.modes}
        job, holder = self._add_job(node if is_redundant else NONE, f"holder {name}")
        holder.protection = len(self.protections)
        self.protections.append(
            ProtectionRow(
                first,
                spec.devices,
                spec.devices_needed,
                test,
                1 / between_demands,
                prices.of_multiple_failure(lead),
                job,
                wiring.timer(),
                wiring.timer(),
                wiring.streams(f"protection {name}"),
                working=spec.devices,
            )
        )
        cycle = lead.life.mean * hour / sum(mode.behaviour.share for mode in life.modes) + between_demands
        run_in = min(2 * test, _CYCLES_TO_SETTLE * cycle)
        for index in range(first, len(self.units)):
            self.units[index].protection = holder.protection
            self.units[index].run_in = run_in if run_in < NEVER else 0.0
            self._unit_jobs[index].holder = job
        self.events_an_hour += lead.failure_rate / hour * (1 + lead.mttr / between_demands)

    def _add_round(self, task: _DatedTask, machine: int, number: int, units: Sequence[int]) -> None:
        lead, index = task.shares[0], len(self.rounds)
        name = f"{lead.mode.ref} {lead.case.task.id} {machine} {number}"
        place, job = self._add_job(self.wiring.place(machine, lead.mode.item_id)[0], name, task.work)
        job.round, job.rank, interval = index, number, lead.hours * self.plant.calendar_hour(lead.mode)
        self.rounds.append(
            RoundRow(
                interval,
                place,
                self.wiring.timer(),
                job.stream,
                len(self.renewed),
                len(units),
                task.cost_for_each_renewed,
            )
        )
        self.renewed += units
        for unit in units:
            self.units[unit].round = index
        if len(task.lives) == 1 and _is_protections_own(task.lives[0]) and task.lives[0].test_hours == NEVER:
            self.protections[self.units[units[0]].protection].round = index
        self.events_an_hour += (2 + len(units)) / interval

    def _add_failed_starts(self) -> None:
        """A failed start takes the repair of the commonest failure of the member, or else of its partners."""
        works: dict[str, int] = {}
        for node, member in self.wiring.standby_members:
            item_id, row = member.item_ids[0], self.wiring.nodes[node]
            partners = self.plant.placement(item_id).standby_with
            if like := _commonest(self.plant, member.item_ids) or _commonest(self.plant, partners):
                if item_id not in works:
                    works[item_id] = self.works.failed_start(item_id, like)
                row.start_job, _ = self._add_job(node, f"start {item_id} {row.machine}", works[item_id])

    def _add_past_issues(self) -> None:
        for name in self.scenario.stock:
            result = self.plant.analysis.part_by_id[name]
            if result.usage.from_past_issues:
                size = result.part.replaced_together
                between = self.plant.year * size / (result.part.issues_per_year or 1.0)
                self.modes.append(ModeRow(1.0, self.works.past_issue(name, size), NONE, 0, 0))
                life = self.works.life(Exponential(between))
                self._add_unit(
                    life, len(self.modes) - 1, 1, CALENDAR, NONE, f"issues {name}"
                ).is_only_demand = True
                self.events_an_hour += 1 / between


def count_units(plant: PlayedPlant, scenario: Scenario) -> int:
    """The most units that the plant can have, known before any is made."""
    of_modes = sum(
        mode.item.quantity * (mode.spec.devices + bool(mode.spec.common_cause)) for mode in plant.modes
    )
    return of_modes * plant.settings.machines + len(scenario.stock)


def _commonest(plant: PlayedPlant, item_ids: Iterable[str]) -> PlayedMode | None:
    modes = (mode for item_id in item_ids for mode in plant.by_item.get(item_id, ()))
    return max(modes, key=lambda mode: mode.failure_rate, default=None)


def _is_protections_own(life: _OneLife) -> bool:
    shared = life.renewal.case.shared if life.renewal else None
    return life.modes[0].is_hidden and not (shared and shared.on_fixed_dates)


def _check_row(share: TaskShare, hour: float) -> CheckRow:
    """With no warning time, the plan takes every check to find the fault, and so does this."""
    spec, response = share.case.spec, share.case.spec.response_time or 0.0
    warning = share.case.pf_hours or response + 2 * share.hours
    return CheckRow(share.hours * hour, warning * hour, response * hour, spec.detection or 1.0)


def _renewals_an_hour(mode: PlayedMode, limit: float) -> float:
    if mode.repairs_minimally:
        age = min(limit, 10 * mode.life.mean)
        return (1 + mode.life.cumulative_hazard(age)) / age
    return 1 / min(mode.life.mean, limit)
