"""Hidden functions: how many devices work, and for how long too few of them do."""

import math

from rcmexpert.plant.simulation.arrays import (
    CALENDAR,
    DEMANDED,
    HOURS_UNPROTECTED,
    NEVER,
    NONE,
    TESTED,
    PlantArrays,
    ProtectionRow,
)
from rcmexpert.plant.simulation.kernel import diagram
from rcmexpert.plant.simulation.kernel.agenda import clear_timer, set_timer
from rcmexpert.plant.simulation.kernel.compiler import compiled
from rcmexpert.plant.simulation.kernel.draws import exponential


@compiled
def lose_device(plant: PlantArrays, index: int, repair: int) -> None:
    """`repair` is the work of the mode to which any time without protection is charged."""
    protection = plant.protections[index]
    protection.working -= 1
    if protection.is_down or protection.working >= protection.needed:
        return
    holder = plant.jobs[protection.job]
    protection.is_down, protection.down_since, holder.work = True, plant.run[0].now, repair
    await_demand(plant, index)
    if holder.node != NONE:
        diagram.hold(plant, protection.job)
        if diagram.stops_the_plant(plant, holder):
            set_timer(plant, CALENDAR, protection.test_timer, plant.run[0].now, TESTED, index)


@compiled
def regain_device(plant: PlantArrays, index: int) -> None:
    protection = plant.protections[index]
    protection.working += 1
    if not protection.is_down or protection.working < protection.needed:
        return
    count_time_unprotected(plant, protection)
    protection.is_down = False
    clear_timer(plant, CALENDAR, protection.demand_timer)
    if plant.jobs[protection.job].is_holding:
        diagram.release(plant, protection.job)


@compiled
def await_test(plant: PlantArrays, index: int) -> None:
    """Tests are events only when they will find something. An interval of zero finds it at once."""
    protection, now = plant.protections[index], plant.run[0].now
    due, interval = now, protection.test_interval
    if interval == NEVER:
        return
    if interval:
        due = protection.first_test + math.ceil((now - protection.first_test) / interval) * interval
    set_timer(plant, CALENDAR, protection.test_timer, due, TESTED, index)


@compiled
def await_demand(plant: PlantArrays, index: int) -> None:
    """Demands come at random, so only those that find the protection down need to be events."""
    protection = plant.protections[index]
    if protection.demand_rate:
        due = plant.run[0].now + exponential(plant.streams, protection.stream) / protection.demand_rate
        set_timer(plant, CALENDAR, protection.demand_timer, due, DEMANDED, index)


@compiled
def count_time_unprotected(plant: PlantArrays, protection: ProtectionRow) -> None:
    """The time unprotected gives the multiple failures to expect, which scatter far less than their count."""
    run = plant.run[0]
    hours, protection.down_since = run.now - protection.down_since, run.now
    plant.tallies[plant.jobs[protection.job].work, HOURS_UNPROTECTED] += hours
    run.luck -= hours * protection.demand_rate * protection.multiple_failure_cost
