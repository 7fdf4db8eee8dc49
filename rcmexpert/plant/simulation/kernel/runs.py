"""One run of the plant, from its start to its last year."""

import math

import numpy as np
from numpy.typing import NDArray

from rcmexpert.numeric.roots import Floats
from rcmexpert.plant.simulation.arrays import (
    AGE_REACHED,
    AT_WORK,
    BITS_OF_KIND,
    CALENDAR,
    COST,
    DATE_REACHED,
    FAULT_FOUND,
    JOB_DUE,
    LIFE_ENDED,
    LOST_HOURS,
    NEVER,
    NONE,
    START_FAILED,
    STOPS,
    TESTED,
    UNPLANNED_STOPS,
    NodeRow,
    PlantArrays,
    PossibleWeibulls,
)
from rcmexpert.plant.simulation.kernel import diagram, jobs, protections, stores, units
from rcmexpert.plant.simulation.kernel.agenda import clear_timer, set_timer, spend_timer, time_on
from rcmexpert.plant.simulation.kernel.compiler import compiled, merged
from rcmexpert.plant.simulation.kernel.draws import life_in_progress, scrambled, uniform


@merged
def play_run(
    plant: PlantArrays, possible: PossibleWeibulls, key: np.uint64, years: Floats, halt: NDArray[np.bool_]
) -> None:
    """Play a plant that is in its blank state. `years` gets each year's totals, and `plant` the tallies."""
    run = plant.run[0]
    for stream in range(len(plant.streams)):
        plant.streams[stream] = scrambled(plant.streams[stream] + key)
    _pick_lives(plant, possible)
    _start_calendars(plant)
    for hidden in (True, False):
        _start_units(plant, hidden)
        _play_until(plant, -run.warm_up, halt)
    for year in range(-1, len(years)):  # The warm-up comes first, and is then forgotten.
        _play_until(plant, min((year + 1) * run.year, run.horizon), halt)
        _settle_lost_hours(plant)
        if year == -1 or year == len(years) - 1:
            _settle_stores_and_protections(plant)
        if year == -1:
            _forget_warm_up(plant)
        else:
            years[year, LOST_HOURS], years[year, COST] = run.lost_hours, run.cost
            years[year, STOPS], years[year, UNPLANNED_STOPS] = run.stops, run.unplanned_stops
        run.lost_hours, run.cost, run.stops, run.unplanned_stops = 0.0, 0.0, 0, 0


@compiled
def _play_until(plant: PlantArrays, end: float, halt: NDArray[np.bool_]) -> None:
    run, earliest = plant.run[0], plant.entries[1]
    while earliest.time <= end and not halt[0]:
        run.now = max(earliest.time, run.now)
        row, kind = earliest.event >> BITS_OF_KIND, earliest.event & ((1 << BITS_OF_KIND) - 1)
        if kind == LIFE_ENDED:
            clock, timer = plant.units[row].clock, plant.units[row].timer
            spent = spend_timer(plant, clock, timer)
            units.end_life(plant, row)
        elif kind == JOB_DUE and plant.jobs[row].phase == AT_WORK:
            clock, timer = CALENDAR, plant.jobs[row].timer
            spent = spend_timer(plant, clock, timer)
            _finish_job(plant, row)
        else:
            _handle_rarer_event(plant, kind, row)
            continue
        if spent.event == NONE:
            clear_timer(plant, clock, timer)
    run.now = end


@merged
def _finish_job(plant: PlantArrays, index: int) -> None:
    job = plant.jobs[index]
    jobs.finish(plant, index)
    if job.unit != NONE:
        units.restart(plant, index, plant.run[0].now)
    elif job.round != NONE:
        units.finish_round(plant, job.round)


@merged
def _handle_rarer_event(plant: PlantArrays, kind: int, row: int) -> None:
    if kind == JOB_DUE:
        clear_timer(plant, CALENDAR, plant.jobs[row].timer)
        jobs.resume(plant, row)
    elif kind == START_FAILED:
        clear_timer(plant, CALENDAR, plant.jobs[row].timer)
        jobs.count(plant, plant.jobs[row].work)
        units.request(plant, row, plant.jobs[row].work, False)
    elif kind == FAULT_FOUND:
        units.order_for_fault(plant, row)
    elif kind == AGE_REACHED:
        units.reach_age_limit(plant, row)
    elif kind == DATE_REACHED:
        units.begin_round(plant, row)
    elif kind == TESTED:
        units.reveal(plant, row)
    else:
        units.suffer_multiple_failure(plant, row)


@compiled
def _pick_lives(plant: PlantArrays, possible: PossibleWeibulls) -> None:
    for index in range(len(plant.lives)):
        life = plant.lives[index]
        if life.possibles:
            drawn, place = uniform(plant.streams, life.stream), life.first_possible
            while (
                place < life.first_possible + life.possibles - 1
                and possible.cumulative_weights[place] < drawn
            ):
                place += 1
            life.power, life.scale = (
                1 / possible.shapes[place],
                life.stretch * math.exp(possible.log_scales[place]),
            )
            life.mean = life.scale * math.exp(math.lgamma(1 + life.power))


@compiled
def _start_calendars(plant: PlantArrays) -> None:
    """Unless the plant starts new, each store and each calendar starts at a random point of its cycle.

    A unit that a round renews starts at the last round, and a protection early enough to settle.
    """
    run, streams = plant.run[0], plant.streams
    mixed, run.now = not run.starts_new, -NEVER
    for index in range(len(plant.stores)):
        store = plant.stores[index]
        used = int(mixed * uniform(streams, store.stream) * (store.lot // store.stride)) * store.stride
        store.on_shelf = store.position = store.reorder_point + store.lot - used
    for index in range(len(plant.rounds)):
        each = plant.rounds[index]
        began = -run.warm_up - mixed * uniform(streams, each.stream) * each.interval
        set_timer(plant, CALENDAR, each.timer, began + each.interval, DATE_REACHED, index)
        for place in range(each.first_renewed, each.first_renewed + each.renewed):
            units.renew(plant, plant.renewed[place], began)
    for index in range(len(plant.protections)):
        protection = plant.protections[index]
        if mixed and protection.test_interval < NEVER:
            protection.first_test = uniform(streams, protection.stream) * protection.test_interval


@compiled
def _start_units(plant: PlantArrays, hidden: bool) -> None:
    """Each has the age that it would have at a random moment in a plant that has long run this way."""
    run = plant.run[0]
    for index in range(len(plant.units)):
        unit = plant.units[index]
        if unit.round != NONE or (unit.protection != NONE) != hidden:
            continue
        if run.starts_new or unit.repairs_minimally:
            units.renew(plant, index, 0.0 if hidden else run.now)
        else:
            age, length = life_in_progress(plant.lives[unit.life], unit.age_limit, plant.streams, unit.stream)
            time = time_on(plant, unit.clock, -run.warm_up) - unit.run_in
            units.begin_life(plant, index, time, age, length)


@compiled
def _settle_lost_hours(plant: PlantArrays) -> None:
    for index in range(plant.run[0].machines):
        machine = plant.nodes[index]
        _charge_holders(plant, machine)
        for section in range(machine.first_member, machine.first_member + machine.members):
            _charge_holders(plant, plant.nodes[section])


@compiled
def _charge_holders(plant: PlantArrays, section: NodeRow) -> None:
    index = section.first_holder
    while index != NONE:
        diagram.charge_lost_hours(plant, plant.jobs[index])
        index = plant.jobs[index].next_holder


@compiled
def _settle_stores_and_protections(plant: PlantArrays) -> None:
    for index in range(len(plant.stores)):
        store = plant.stores[index]
        stores.take_stock(plant.run[0], store, plant.deliveries)
    for index in range(len(plant.protections)):
        protection = plant.protections[index]
        if protection.is_down:
            protections.count_time_unprotected(plant, protection)


@compiled
def _forget_warm_up(plant: PlantArrays) -> None:
    plant.run[0].holding_cost = plant.run[0].luck = 0.0
    for row in range(plant.tallies.shape[0]):
        for column in range(plant.tallies.shape[1]):
            plant.tallies[row, column] = 0.0
