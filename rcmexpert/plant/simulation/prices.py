"""What each kind of job costs in the simulation.

The costs are those of the plan. But where the plan works one out from a cost of downtime, the simulation
prices the hours that the plant really loses, which are fewer with a standby and more with a wait.
"""

from collections.abc import Sequence
from typing import NamedTuple

from rcmexpert.analysis.calculation import Calculation
from rcmexpert.analysis.present.tasks import total_of
from rcmexpert.plant.simulation.played_plant import PlayedMode, PlayedPlant
from rcmexpert.plant.simulation.scenarios import TaskShare


class Prices(NamedTuple):
    """The cost of the job, and of an hour that the plant loses in each of its phases. None is 'not known'."""

    job: float | None
    for_parts: float | None = 0.0
    for_hands: float | None = 0.0
    at_work: float | None = 0.0


def of_repair(plant: PlayedPlant, mode: PlayedMode) -> Prices:
    cost = mode.spec.failure_cost
    waiting = _while_waiting(plant, mode, cost)
    if (
        cost is not None
    ):  # It holds the output lost in the repair, unless the failure was thought to lose none.
        return waiting._replace(at_work=0.0) if mode.is_operational else waiting
    parts, labour, downtime = _price_of_parts(mode), mode.rate("labour_rate"), mode.rate("downtime_cost")
    is_non_operational = not mode.is_operational and not mode.is_hidden
    is_simulated = plant.takes_unit_down(mode)
    if parts is None or labour is None or (downtime is None and not is_non_operational):
        return waiting
    hourly = labour if is_simulated or is_non_operational else labour + (downtime or 0.0)
    return waiting._replace(job=parts + mode.mttr * hourly)


def of_planned_repair(plant: PlayedPlant, mode: PlayedMode, checks: Sequence[TaskShare]) -> Prices:
    costs = (spec.planned_repair_cost for spec in (mode.spec, *(each.case.spec for each in checks)))
    waiting = _while_waiting(plant, mode, next((cost for cost in costs if cost is not None), None))
    return waiting._replace(at_work=0.0) if mode.is_operational else waiting


def of_failed_start(plant: PlayedPlant, mode: PlayedMode) -> Prices:
    """The study gives no cost for it, so it is the labour of the repair that it borrows from this mode."""
    downtime = plant.price_of_lost_hour(mode, mode.rate("downtime_cost"))
    return Prices(mode.mttr * (mode.rate("labour_rate") or 0.0), downtime, downtime, downtime)


def of_task(plant: PlayedPlant, shares: Sequence[TaskShare]) -> Prices:
    lead = shares[0]
    downtime = lead.case.behaviour.rate(lead.case.spec, "downtime_cost", Calculation())
    cost = total_of(each.cost for each in shares)
    if lead.cost_is_stated or not (lead.needs_stop and plant.placement(lead.mode.item_id).is_in_diagram):
        return Prices(cost, downtime, downtime, 0.0)
    stop = sum(each.duration or 0.0 for each in shares) * (downtime or 0.0)
    downtime = plant.price_of_lost_hour(lead.mode, downtime)
    return Prices(cost and max(cost - stop, 0.0), downtime, downtime, downtime)


def of_multiple_failure(mode: PlayedMode) -> float:
    """Harm is never priced."""
    return 0.0 if mode.can_harm or not mode.is_hidden else mode.spec.multiple_failure_cost or 0.0


def _while_waiting(plant: PlayedPlant, mode: PlayedMode, cost: float | None) -> Prices:
    """A priced multiple failure, or a part's cost of a stock-out, stands in for the lost hours."""
    downtime = (
        0.0 if of_multiple_failure(mode) else plant.price_of_lost_hour(mode, mode.rate("downtime_cost"))
    )
    parts = plant.analysis.part_by_id
    is_priced_by_part = mode.spec.part and all(parts[name].part.stockout_cost for name in mode.spec.part)
    return Prices(cost, 0.0 if is_priced_by_part else downtime, downtime, downtime)


def _price_of_parts(mode: PlayedMode) -> float | None:
    return mode.behaviour.price(mode.spec.part, Calculation())
