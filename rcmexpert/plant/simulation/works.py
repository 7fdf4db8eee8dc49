"""The kernel's rows that all units of a kind share: lives, works, stores and crews."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

import numpy as np

from rcmexpert.logic.ruleset import normalise_text
from rcmexpert.numeric.life import Exponential, Life, Lognormal, Normal, Weibull
from rcmexpert.numeric.uncertain_life import PossibleLives, UncertainWeibull
from rcmexpert.plant.simulation import prices
from rcmexpert.plant.simulation.arrays import (
    FIXED,
    LOGNORMAL,
    NONE,
    NORMAL,
    WEIBULL,
    LifeRow,
    NeedRow,
    PossibleWeibulls,
    StoreRow,
    WorkRow,
)
from rcmexpert.plant.simulation.played_plant import PlayedMode, PlayedPlant
from rcmexpert.plant.simulation.prices import Prices
from rcmexpert.plant.simulation.scenarios import Scenario, TaskShare
from rcmexpert.plant.simulation.wiring import Wiring
from rcmexpert.study.fields import ANY_TRADE

_EVERY_RANK = 2**62


@dataclass(frozen=True, slots=True)
class WorkAccount:
    """What one of the kernel's works stands for."""

    kind: Literal["repair", "planned_repair", "task", "failed_start", "issue"]
    ref: str
    name: str
    prices: Prices
    trade: str | None = None
    crew: int = NONE
    mean_hours: float = 0.0
    can_stop_plant: bool = False


class Routine(NamedTuple):
    """A task that neither stops nor renews anything. It is no event: its cost and its hours are added."""

    account: WorkAccount
    times_a_year: float


class Works:
    def __init__(self, plant: PlayedPlant, scenario: Scenario, wiring: Wiring) -> None:
        self._plant, self._scenario, self._wiring = plant, scenario, wiring
        self.lives: list[LifeRow] = []
        self.rows: list[WorkRow] = []
        self.accounts: list[WorkAccount] = []
        self.needs: list[NeedRow] = []
        self.routine: list[Routine] = []
        self._possible: list[PossibleLives] = []
        self._possibles = 0
        self._life_places: dict[tuple[object, float], int] = {}
        self._crew_places = {normalise_text(trade): index for index, trade in enumerate(scenario.crews)}
        self._store_places = {name: index for index, name in enumerate(scenario.stock)}

    def life(self, life: Life | float, hour: float = 1.0, name: str = "") -> int:
        """A number is a fixed time. `hour` is the plant's hours in one of the life's.

        Only a life with a `name` is left as uncertain as its data leave it.
        """
        is_uncertain = bool(name) and isinstance(life, UncertainWeibull)
        key = (id(life) if is_uncertain else life), hour
        if key not in self._life_places:
            self._life_places[key], row = len(self.lives), _life_row(life, hour)
            self.lives.append(row)
            if is_uncertain and isinstance(life, UncertainWeibull):
                row.first_possible, row.possibles = self._possibles, len(life.possible.weights)
                row.stream, row.stretch = self._wiring.streams(f"life {name}"), hour
                self._possible.append(life.possible)
                self._possibles += row.possibles
        return self._life_places[key]

    def possible_weibulls(self) -> PossibleWeibulls:
        columns = ([np.zeros(0)], [np.zeros(0)], [np.zeros(0)])
        for each in self._possible:
            for column, values in zip(
                columns, (np.cumsum(each.weights), each.shapes, each.log_scales), strict=True
            ):
                column.append(values)
        return PossibleWeibulls(*map(np.concatenate, columns))

    def repair(self, mode: PlayedMode) -> int:
        account = self._of_mode("repair", mode, prices.of_repair(self._plant, mode), mode.mttr)
        return self._add(account, _repair_time(mode), not mode.is_hidden, self._needs(mode, mode.spec.part))

    def planned_repair(self, mode: PlayedMode, checks: Sequence[TaskShare]) -> int:
        stated, price = mode.spec.planned_repair_time, prices.of_planned_repair(self._plant, mode, checks)
        account = self._of_mode("planned_repair", mode, price, mode.mttr if stated is None else stated)
        if self._plant.settings.planned_work_in_idle_time and not mode.is_hidden:
            return self._add_unhindered(replace(account, can_stop_plant=False))
        return self._add(account, _repair_time(mode) if stated is None else stated, not mode.is_hidden)

    def failed_start(self, item_id: str, like: PlayedMode) -> int:
        name = self._plant.analysis.study.model.items[item_id].name or item_id
        trade = _repair_trade(like)
        account = WorkAccount(
            "failed_start",
            f"{item_id}/start",
            f"{name}: does not start when it is called from standby",
            prices.of_failed_start(self._plant, like),
            trade,
            self._crew(trade),
            like.mttr,
            True,
        )
        return self._add(account, _repair_time(like), True)

    def past_issue(self, part: str, size: int) -> int:
        need = NeedRow(self._store_places[part], size, _EVERY_RANK)
        return self._add(WorkAccount("issue", part, part, Prices(0.0)), 0.0, False, [need])

    def task(self, shares: Sequence[TaskShare], devices: int = 1, is_free: bool = False) -> int:
        """With `devices`, each of them has this work by itself, and bears its part of the task."""
        account = self._of_task(shares, devices)
        needs: dict[int, NeedRow] = {}
        for each in (each for each in shares if each.renews and not each.case.task.discards):
            parts = self._plant.analysis.part_by_id
            pooled = [name for name in each.mode.spec.part if parts[name].part.repairable]
            for need in self._needs(each.mode, () if each.mode.repairs_minimally else pooled):
                need.parts, need.may_be_scrapped = need.parts * each.mode.spec.devices // devices, False
                needs.setdefault(need.store, need)
        if shares[0].needs_stop:
            work = self._add(account, account.mean_hours, True, list(needs.values()))
        else:
            work = self._add_unhindered(account, list(needs.values()))
        if is_free:
            self.rows[work].cost = 0.0
        return work

    def add_routine(self, shares: Sequence[TaskShare]) -> None:
        mode = shares[0].mode
        units = mode.item.quantity * self._plant.settings.machines
        times = units * mode.behaviour.settings.hours_per_year / shares[0].hours
        self.routine.append(Routine(self._of_task(shares, 1), times))

    def stores(self) -> list[StoreRow]:
        """Call this once all the works have been added."""
        sizes: dict[int, int] = {}
        for need in self.needs:
            sizes[need.store] = math.gcd(sizes.get(need.store, 0), need.parts)
        rows, hour, year, deliveries = [], self._plant.site_hour, self._plant.year, 0
        for index, (name, policy) in enumerate(self._scenario.stock.items()):
            part, users = self._plant.analysis.part_by_id[name].part, self._plant.by_part.get(name, ())
            if part.repairable:
                policy = policy._replace(reorder_point=policy.hold - 1, order_quantity=1)
            turnaround = max((each.mttr for each in users), default=0.0)
            rows.append(
                StoreRow(
                    reorder_point=policy.reorder_point,
                    lot=policy.order_quantity,
                    stride=math.gcd(sizes.get(index, 1), policy.order_quantity),
                    lead_time=(part.lead_time or 0.0) * hour,
                    turnaround=turnaround if part.turnaround is None else part.turnaround * hour,
                    scrap_rate=part.scrap_rate or 0.0,
                    is_pool=part.repairable,
                    order_cost=part.order_cost or 0.0,
                    holding_cost=(part.price or 0.0) * (part.holding_rate or 0.0) / year,
                    stockout_cost=(part.stockout_cost or 0.0) / year,
                    tally=len(self.rows) + index,
                    stream=self._wiring.streams(f"store {name}"),
                    first_delivery=deliveries,
                    room=policy.hold // policy.order_quantity + 3,
                )
            )
            deliveries += rows[-1].room
        return rows

    def _of_mode(
        self, kind: Literal["repair", "planned_repair"], mode: PlayedMode, price: Prices, hours: float
    ) -> WorkAccount:
        trade, stops = _repair_trade(mode), self._plant.takes_unit_down(mode)
        return WorkAccount(kind, mode.ref, mode.name, price, trade, self._crew(trade), hours, stops)

    def _of_task(self, shares: Sequence[TaskShare], devices: int) -> WorkAccount:
        lead, price = shares[0], prices.of_task(self._plant, shares)
        hours = sum(each.duration or 0.0 for each in shares) / devices
        stops = lead.needs_stop and hours > 0 and self._plant.placement(lead.mode.item_id).is_in_diagram
        price = price._replace(job=price.job and price.job / devices)
        return WorkAccount(
            "task", lead.mode.ref, lead.text, price, lead.trade, self._crew(lead.trade), hours, stops
        )

    def _add(
        self, account: WorkAccount, duration: Life | float, may_stop: bool, needs: Sequence[NeedRow] = ()
    ) -> int:
        cost, *hourly = (price or 0.0 for price in account.prices)
        stops = may_stop and account.can_stop_plant
        for_parts, for_hands, at_work = hourly
        self.rows.append(
            WorkRow(
                self.life(duration),
                account.crew,
                stops,
                cost,
                for_parts,
                for_hands,
                at_work,
                len(self.needs),
                len(needs),
            )
        )
        self.accounts.append(account)
        self.needs += needs
        return len(self.rows) - 1

    def _add_unhindered(self, account: WorkAccount, needs: Sequence[NeedRow] = ()) -> int:
        """Work that stops nothing is done when it is due. Its hours still count in its crew's load."""
        work = self._add(account, 0.0, False, needs)
        self.rows[work].crew = NONE
        return work

    def _needs(self, mode: PlayedMode, names: Iterable[str]) -> list[NeedRow]:
        needs = []
        for name in (name for name in names if name in self._store_places):
            count, together = (
                mode.spec.part[name],
                self._plant.analysis.part_by_id[name].part.replaced_together,
            )
            fitted = mode.item.quantity * mode.spec.devices * count
            groups = -(-fitted // together) if together > count else _EVERY_RANK
            needs.append(NeedRow(self._store_places[name], max(count, together), groups))
        return needs

    def _crew(self, trade: str | None) -> int:
        """Work that names no trade goes to the only crew, if there is just one."""
        places = self._crew_places
        if ANY_TRADE in places or (len(places) == 1 and not trade):
            return 0
        return places.get(normalise_text(trade or ""), NONE)


def _repair_trade(mode: PlayedMode) -> str | None:
    return mode.spec.repaired_by or mode.spec.done_by


def _repair_time(mode: PlayedMode) -> Life | float:
    """Where no model fits the repair times, every repair takes their average."""
    return (mode.behaviour.repair and mode.behaviour.repair.life) or mode.mttr


def _life_row(life: Life | float, hour: float) -> LifeRow:
    match life:
        case Weibull():
            return LifeRow(WEIBULL, life.mean * hour, life.scale * hour, 1 / life.shape, life.location * hour)
        case Exponential():
            return LifeRow(WEIBULL, life.mean * hour, life.scale * hour, location=life.location * hour)
        case Normal():
            return LifeRow(NORMAL, life.mean * hour, life.sd * hour, location=life.centre * hour)
        case Lognormal():
            return LifeRow(LOGNORMAL, life.mean * hour, life.sigma, location=life.mu + math.log(hour))
    assert not isinstance(life, Life)
    return LifeRow(FIXED, life * hour)
