"""The life of a unit: it ages, a check may find its fault, and it is renewed or it fails."""

import math

from rcmexpert.plant.simulation.arrays import (
    AGE_REACHED,
    CALENDAR,
    DATE_REACHED,
    FAULT_FOUND,
    IDLE,
    LIFE_ENDED,
    NEVER,
    NONE,
    ModeRow,
    PlantArrays,
    UnitRow,
)
from rcmexpert.plant.simulation.kernel import jobs, protections
from rcmexpert.plant.simulation.kernel.agenda import clear_timer, set_timer, time_on
from rcmexpert.plant.simulation.kernel.compiler import compiled, inlined, merged
from rcmexpert.plant.simulation.kernel.draws import age_at_hazard, draw, exponential, uniform
from rcmexpert.plant.simulation.kernel.stores import draw_parts


@inlined
def restart(plant: PlantArrays, index: int, now: float) -> None:
    """Put the unit back in service: as good as new or, under minimal repair, as old as it was."""
    unit = plant.units[index]
    life = plant.lives[unit.life]
    if unit.repairs_minimally:
        unit.hazard += exponential(plant.streams, unit.stream)
        length = max(age_at_hazard(life, unit.hazard) - unit.age, 0.0)
        unit.age += length
    else:
        length = draw(life, plant.streams, unit.stream)
    begin_life(plant, index, time_on(plant, unit.clock, now), 0.0, length)


@inlined
def begin_life(plant: PlantArrays, index: int, time: float, age: float, length: float) -> None:
    """Settle how this life will end. `time` is on the unit's own clock."""
    unit = plant.units[index]
    unit.ends, unit.mode, unit.is_foreseen = time - age + length, _pick_mode(plant, unit), False
    due, kind = unit.ends, LIFE_ENDED
    if length > unit.age_limit:
        due, kind = time - age + unit.age_limit, AGE_REACHED
    elif unit.mode != NONE and plant.modes[unit.mode].checks:
        mode = plant.modes[unit.mode]
        unit.notice = _notice_from_checks(plant, mode, unit.stream + 1)
        unit.is_foreseen = unit.notice >= 0
        if unit.is_foreseen and plant.works[mode.repair].needs and not unit.is_common_cause:
            due, kind = max(unit.ends - unit.notice, time), FAULT_FOUND
    set_timer(plant, unit.clock, unit.timer, due, kind, index)


@inlined
def _pick_mode(plant: PlantArrays, unit: UnitRow) -> int:
    """NONE if the life ends in one of the item's other modes, which restarts this age too."""
    if plant.modes[unit.first_mode].cumulative_share >= 1:
        return unit.first_mode
    drawn = uniform(plant.streams, unit.stream)
    for mode in range(unit.first_mode, unit.first_mode + unit.modes):
        if drawn < plant.modes[mode].cumulative_share:
            return mode
    return NONE


@compiled
def _notice_from_checks(plant: PlantArrays, mode: ModeRow, stream: int) -> float:
    """How long before the failure a check finds the fault. Below zero if none does in time to act."""
    notice = -NEVER
    for index in range(mode.first_check, mode.first_check + mode.checks):
        check = plant.checks[index]
        first, luck = uniform(plant.streams, stream), exponential(plant.streams, stream)
        misses = luck // -math.log1p(-check.detection) if check.detection < 1 else 0.0
        left = check.warning - (first + misses) * check.interval
        notice = max(notice, left) if left >= check.response else notice
    return notice


@compiled
def order_for_fault(plant: PlantArrays, index: int) -> None:
    """A check has found the fault, so the parts for its repair are set aside or ordered."""
    unit, job, now = plant.units[index], plant.jobs[index], plant.run[0].now
    wanted_at = now + unit.ends - time_on(plant, unit.clock, now)
    job.parts_at = draw_parts(plant, plant.works[plant.modes[unit.mode].repair], job.rank, wanted_at)
    job.has_drawn_parts = True
    set_timer(plant, unit.clock, unit.timer, unit.ends, LIFE_ENDED, index)


@merged
def reach_age_limit(plant: PlantArrays, index: int) -> None:
    """The unit runs on until the work begins, and may fail first."""
    unit = plant.units[index]
    set_timer(plant, unit.clock, unit.timer, unit.ends, LIFE_ENDED, index)
    request(plant, index, unit.renewal, True)


@merged
def end_life(plant: PlantArrays, index: int) -> None:
    unit = plant.units[index]
    is_overdue = plant.jobs[index].phase != IDLE
    if is_overdue:
        jobs.withdraw(plant, index)
    if unit.mode == NONE or unit.is_only_demand or unit.acts < 1 or unit.is_foreseen:
        _end_life_otherwise(plant, index, is_overdue)
    elif unit.protection != NONE:
        _fail_unnoticed(plant, index, unit.mode)
    else:
        jobs.count(plant, plant.modes[unit.mode].repair)
        jobs.open_job(plant, index, plant.modes[unit.mode].repair, False)


@merged
def _end_life_otherwise(plant: PlantArrays, index: int, is_overdue: bool) -> None:
    """The ends that are not a plain failure of this unit."""
    unit, job, now = plant.units[index], plant.jobs[index], plant.run[0].now
    if unit.is_foreseen and not unit.is_common_cause:
        # The repair is planned for now. It can wait for a crew as long as the notice that it had.
        is_in_time = not is_overdue and not (job.has_drawn_parts and job.parts_at > now)
        mode = plant.modes[unit.mode]
        if is_in_time:
            set_timer(plant, unit.clock, unit.timer, unit.ends + unit.notice, LIFE_ENDED, index)
            request(plant, index, mode.planned_repair, True)
        elif unit.protection != NONE:
            _fail_unnoticed(plant, index, unit.mode)
            reveal(plant, unit.protection)
        else:
            jobs.count(plant, mode.repair)
            request(plant, index, mode.repair, False)
        return
    acts = unit.mode != NONE and not unit.is_foreseen and uniform(plant.streams, unit.stream + 1) < unit.acts
    if acts and unit.is_only_demand:
        draw_parts(plant, plant.works[plant.modes[unit.mode].repair], job.rank, now)
    elif acts and unit.is_common_cause:
        _fail_together(plant, unit)
    elif acts:
        _fail_unnoticed(plant, index, unit.mode)
        return
    renew(plant, index, now)


@compiled
def _fail_unnoticed(plant: PlantArrays, index: int, mode: int) -> None:
    unit = plant.units[index]
    unit.is_unnoticed, unit.mode = True, mode
    clear_timer(plant, unit.clock, unit.timer)
    jobs.count(plant, plant.modes[mode].repair)
    protections.await_test(plant, unit.protection)
    protections.lose_device(plant, unit.protection, plant.modes[mode].repair)


@compiled
def _fail_together(plant: PlantArrays, cause: UnitRow) -> None:
    protection = plant.protections[cause.protection]
    for index in range(protection.first_unit, protection.first_unit + protection.devices):
        if plant.jobs[index].phase == IDLE and not plant.units[index].is_unnoticed:
            _fail_unnoticed(plant, index, cause.mode)


@compiled
def reveal(plant: PlantArrays, index: int) -> None:
    """Begin the repair of each of this protection's devices that has failed unnoticed."""
    protection = plant.protections[index]
    clear_timer(plant, CALENDAR, protection.test_timer)
    for device in range(protection.first_unit, protection.first_unit + protection.devices):
        unit = plant.units[device]
        if unit.is_unnoticed:
            unit.is_unnoticed = False
            request(plant, device, plant.modes[unit.mode].repair, False)


@merged
def suffer_multiple_failure(plant: PlantArrays, index: int) -> None:
    protection, run = plant.protections[index], plant.run[0]
    run.cost += protection.multiple_failure_cost
    run.luck += protection.multiple_failure_cost
    protections.await_demand(plant, index)
    reveal(plant, index)
    if protection.round != NONE:
        renewal = plant.rounds[protection.round]
        set_timer(plant, CALENDAR, renewal.timer, run.now + renewal.interval, DATE_REACHED, protection.round)
        finish_round(plant, protection.round)


@merged
def begin_round(plant: PlantArrays, index: int) -> None:
    """A round is skipped while the last one is still not done."""
    due, run = plant.rounds[index], plant.run[0]
    set_timer(plant, CALENDAR, due.timer, run.now + due.interval, DATE_REACHED, index)
    if plant.jobs[due.job].phase == IDLE:
        request(plant, due.job, plant.jobs[due.job].work, True)


@compiled
def finish_round(plant: PlantArrays, index: int) -> None:
    """Renew the round's units. One that it finds failed is repaired instead."""
    done, run = plant.rounds[index], plant.run[0]
    for place in range(done.first_renewed, done.first_renewed + done.renewed):
        renewed = plant.renewed[place]
        unit = plant.units[renewed]
        unit.age = unit.hazard = 0.0
        if unit.is_unnoticed:
            reveal(plant, unit.protection)
        elif plant.jobs[renewed].phase == IDLE:
            run.cost += 0.0 if unit.is_common_cause else done.cost_for_each_renewed
            renew(plant, renewed, run.now)


@compiled
def renew(plant: PlantArrays, index: int, now: float) -> None:
    """`restart`, for the rarer events. Parts that were set aside for the old life go with it."""
    plant.jobs[index].has_drawn_parts = False
    restart(plant, index, now)


@compiled
def request(plant: PlantArrays, index: int, work: int, is_planned: bool) -> None:
    """`jobs.open_job`, for the rarer events."""
    jobs.open_job(plant, index, work, is_planned)
