"""What one policy leads to, worked out from its runs. Figures are for a year, and for all the machines."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from rcmexpert.numeric.roots import Floats
from rcmexpert.numeric.sampling_bounds import SampledMean, bounded_amount
from rcmexpert.numeric.store import Policy
from rcmexpert.plant.simulation import arrays
from rcmexpert.plant.simulation.played_plant import PlayedMode
from rcmexpert.plant.simulation.runner import Harvest
from rcmexpert.plant.simulation.scenarios import PolicyName
from rcmexpert.plant.simulation.works import WorkAccount

GOOD_AND_BAD = 0.1
"""One year in ten is better than a good year, and one in ten is worse than a bad one."""


class LostHours(NamedTuple):
    """Hours for which a machine stands. Jobs that stop it at the same time share them equally."""

    repair: float = 0.0
    for_parts: float = 0.0
    for_hands: float = 0.0
    planned: float = 0.0

    @property
    def total(self) -> float:
        return sum(self)

    @classmethod
    def added(cls, several: Iterable["LostHours"]) -> "LostHours":
        return cls(*map(math.fsum, zip(*several, strict=True)))


@dataclass(frozen=True, slots=True)
class ModeOutcome:
    ref: str
    name: str
    can_harm: bool
    is_hidden: bool
    is_unpriced: bool  # Its multiple failure does no harm that the study knows of, and has no cost.
    failures: SampledMean
    planned_repairs: float
    lost: LostHours
    multiple_failures: SampledMean | None  # None if it is evident, or if nothing says how often it is needed
    unprotected: SampledMean | None  # the share of time that a hidden function is out of action

    @property
    def events(self) -> SampledMean | None:
        """What the mode leads to: multiple failures if it is hidden, and otherwise its own."""
        return self.multiple_failures if self.is_hidden else self.failures


@dataclass(frozen=True, slots=True)
class PartOutcome:
    id: str
    name: str
    stock: Policy | None  # None if the part was taken to be always at hand
    draws: float = 0.0
    fill_rate: SampledMean | None = None


@dataclass(frozen=True, slots=True)
class CrewOutcome:
    trade: str
    size: int
    hours: float
    load: float
    hours_queued: float


class GoodAndBad(NamedTuple):
    good: float
    bad: float


@dataclass(frozen=True, slots=True)
class PolicyOutcome:
    policy: PolicyName
    availability: SampledMean
    stops: SampledMean
    unplanned_stops: SampledMean
    cost: SampledMean | None
    availability_of_years: GoodAndBad | None
    cost_of_years: GoodAndBad | None
    unpriced_hours: float  # lost hours that are not in the cost, because no cost of downtime is known
    modes: tuple[ModeOutcome, ...]
    parts: tuple[PartOutcome, ...]
    crews: tuple[CrewOutcome, ...]

    @property
    def lost(self) -> LostHours:
        return LostHours.added(mode.lost for mode in self.modes)


def every_account(harvest: Harvest) -> list[WorkAccount]:
    return [*harvest.blueprint.accounts, *(each.account for each in harvest.blueprint.routine)]


def yearly_costs(harvest: Harvest) -> Floats | None:
    """The mean yearly cost in each run. None if any job's cost is not known."""
    if any(account.prices.job is None for account in every_account(harvest)):
        return None
    return harvest.totals[:, arrays.COST] / harvest.blueprint.span.years + _routine_cost(harvest)


def availabilities(harvest: Harvest) -> Floats:
    return 1 - harvest.totals[:, arrays.LOST_HOURS] / harvest.blueprint.span.years / _machine_hours(harvest)


def outcome_of_runs(harvest: Harvest) -> PolicyOutcome:
    blueprint, totals, years = harvest.blueprint, harvest.totals, harvest.whole_years
    span, hours, costs = blueprint.span.years, _machine_hours(harvest), yearly_costs(harvest)
    longest_stop, dearest = _worst_events(harvest)

    def of_runs(amounts: Floats, one_event: float) -> SampledMean:
        return bounded_amount(float(amounts.sum()), float(amounts @ amounts), len(amounts), one_event)

    def of_years(amounts: Floats) -> GoodAndBad:
        return GoodAndBad(*np.quantile(amounts, [GOOD_AND_BAD, 1 - GOOD_AND_BAD]).tolist())

    lost = of_years(years[:, arrays.LOST_HOURS] / hours) if len(years) >= 1 / GOOD_AND_BAD else None
    can_stop = float(any(account.can_stop_plant for account in blueprint.accounts))
    stops, unplanned = (
        of_runs(totals[:, column], can_stop).times(1 / span)
        for column in (arrays.STOPS, arrays.UNPLANNED_STOPS)
    )
    return PolicyOutcome(
        blueprint.scenario.policy,
        of_runs(totals[:, arrays.LOST_HOURS], longest_stop).times(1 / span / hours).from_one(),
        stops,
        unplanned,
        None if costs is None else of_runs(costs, dearest / span),
        GoodAndBad(1 - lost.good, 1 - lost.bad) if lost else None,
        of_years(years[:, arrays.COST] + _routine_cost(harvest)) if lost and costs is not None else None,
        _unpriced_hours(harvest),
        tuple(_modes(harvest)),
        tuple(_parts(harvest)),
        tuple(_crews(harvest)),
    )


def _machine_hours(harvest: Harvest) -> float:
    plant = harvest.blueprint.plant
    return plant.year * plant.settings.machines


def _routine_cost(harvest: Harvest) -> float:
    return sum((account.prices.job or 0.0) * times for account, times in harvest.blueprint.routine)


def _a_year(harvest: Harvest) -> Floats:
    return harvest.sums / harvest.runs / harvest.blueprint.span.years


def _tallied(harvest: Harvest, row: int, column: int, one_event: float) -> SampledMean:
    total, squares = float(harvest.sums[row, column]), float(harvest.squares[row, column])
    return bounded_amount(total, squares, harvest.runs, one_event).times(1 / harvest.blueprint.span.years)


def _worst_events(harvest: Harvest) -> tuple[float, float]:
    """A long stop and a dear event, since the bounds must allow for one more of each than the runs had."""
    plant, longest, dearest = harvest.blueprint.plant, 0.0, 0.0
    for account, tallies in zip(harvest.blueprint.accounts, harvest.sums.tolist(), strict=False):
        mode = plant.by_ref.get(account.ref) if account.kind == "repair" else None
        may_wait = tallies[arrays.FOR_PARTS] or not tallies[arrays.TIMES]
        wait = plant.longest_wait(mode) if mode and may_wait else 0.0
        work, wait = (2 * account.mean_hours, wait) if account.can_stop_plant else (0.0, 0.0)
        cost, for_parts, _, at_work = (price or 0.0 for price in account.prices)
        longest, dearest = max(longest, work + wait), max(dearest, cost + work * at_work + wait * for_parts)
    return min(longest, harvest.blueprint.span.years * plant.year), dearest


def _unpriced_hours(harvest: Harvest) -> float:
    rows = zip(harvest.blueprint.accounts, _a_year(harvest).tolist(), strict=False)
    return math.fsum(
        hours
        for account, tallies in rows
        for price, hours in zip(account.prices[1:], tallies, strict=False)
        if price is None
    )


def _modes(harvest: Harvest) -> Iterator[ModeOutcome]:
    blueprint, yearly = harvest.blueprint, _a_year(harvest).tolist()
    rows: dict[str, list[int]] = {mode.ref: [] for mode in blueprint.plant.modes}
    for row, account in enumerate(blueprint.accounts):
        if account.kind != "issue":
            rows.setdefault(account.ref, []).append(row)
    for ref, (repair, *planned) in rows.items():  # A mode's repair is always the first of its works.
        mode, own = blueprint.plant.by_ref.get(ref), [yearly[row] for row in (repair, *planned)]
        lost = LostHours(
            own[0][arrays.AT_WORK],
            sum(each[arrays.FOR_PARTS] for each in own),
            sum(each[arrays.FOR_HANDS] for each in own),
            sum(each[arrays.AT_WORK] for each in own[1:]),
        )
        found = sum(
            yearly[row][arrays.TIMES] for row in planned if blueprint.accounts[row].kind == "planned_repair"
        )
        multiple, unprotected = (
            _protection(harvest, mode, repair) if mode and mode.is_hidden else (None, None)
        )
        yield ModeOutcome(
            ref,
            blueprint.accounts[repair].name,
            bool(mode and mode.can_harm),
            bool(mode and mode.is_hidden),
            bool(mode and mode.is_hidden and not mode.can_harm and not mode.spec.multiple_failure_cost),
            _tallied(harvest, repair, arrays.TIMES, 1.0),
            found,
            lost,
            multiple,
            unprotected,
        )


def _protection(
    harvest: Harvest, mode: PlayedMode, row: int
) -> tuple[SampledMean | None, SampledMean | None]:
    """The multiple failures, and the share of time without protection."""
    plant, test = harvest.blueprint.plant, harvest.blueprint.test_hours[mode.ref]
    if not test:
        return None, None
    between_demands = (mode.spec.demand_interval or math.inf) * plant.calendar_hour(mode)
    longest = min(test, between_demands, harvest.blueprint.span.years * plant.year) + mode.mttr
    hours = _tallied(harvest, row, arrays.HOURS_UNPROTECTED, longest)
    multiple = hours.times(1 / between_demands) if mode.spec.demand_interval else None
    if multiple is None and plant.takes_unit_down(mode):
        multiple = _tallied(harvest, row, arrays.CALLS_MISSED, 1.0)
    return multiple, hours.times(1 / _machine_hours(harvest) / mode.item.quantity).from_one().from_one()


def _parts(harvest: Harvest) -> Iterator[PartOutcome]:
    blueprint = harvest.blueprint
    rows = {name: row for row, name in enumerate(blueprint.scenario.stock, len(blueprint.accounts))}
    for part in blueprint.plant.analysis.parts:
        if part.id not in rows:
            yield PartOutcome(part.id, part.name, None)
            continue
        draws = _tallied(harvest, rows[part.id], arrays.DRAWS, 0.0).value
        short = _tallied(harvest, rows[part.id], arrays.SHORTAGES, 1.0)
        fill_rate = short.times(1 / draws).from_one() if draws else None
        yield PartOutcome(part.id, part.name, blueprint.scenario.stock[part.id], draws, fill_rate)


def _crews(harvest: Harvest) -> Iterator[CrewOutcome]:
    blueprint, yearly = harvest.blueprint, _a_year(harvest)
    work = [*zip(blueprint.accounts, yearly[:, arrays.TIMES].tolist(), strict=False), *blueprint.routine]
    for index, (trade, size) in enumerate(blueprint.scenario.crews.items()):
        hours = math.fsum(account.mean_hours * times for account, times in work if account.crew == index)
        rows = [row for row, account in enumerate(blueprint.accounts) if account.crew == index]
        queued = float(yearly[rows, arrays.HOURS_QUEUED].sum())
        yield CrewOutcome(trade, size, hours, hours / size / blueprint.plant.year, queued)
