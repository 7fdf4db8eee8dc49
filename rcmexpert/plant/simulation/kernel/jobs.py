"""A job waits for its parts, then for a crew, and is then done."""

from rcmexpert.plant.simulation.arrays import (
    AT_WORK,
    CALENDAR,
    FOR_HANDS,
    FOR_PARTS,
    HOURS_QUEUED,
    IDLE,
    JOB_DUE,
    NONE,
    POSTPONED,
    TIMES,
    JobRow,
    PlantArrays,
)
from rcmexpert.plant.simulation.kernel import diagram, protections, queues
from rcmexpert.plant.simulation.kernel.agenda import clear_timer, set_timer
from rcmexpert.plant.simulation.kernel.compiler import compiled, inlined, merged
from rcmexpert.plant.simulation.kernel.draws import draw
from rcmexpert.plant.simulation.kernel.stores import draw_parts

_POSTPONEMENT = 8.0
"""The hours after which planned work that lacked cover is tried again."""


@inlined
def count(plant: PlantArrays, work: int) -> None:
    plant.tallies[work, TIMES] += 1
    plant.run[0].cost += plant.works[work].cost


@inlined
def open_job(plant: PlantArrays, index: int, work: int, is_planned: bool) -> None:
    """A failed unit is out of service from now. For planned work it runs on, unless parts are lacking."""
    job, kind, now = plant.jobs[index], plant.works[work], plant.run[0].now
    job.work, job.is_planned = work, is_planned
    if not job.has_drawn_parts:
        job.parts_at = draw_parts(plant, kind, job.rank, now) if kind.needs else now
    job.has_drawn_parts = True
    if job.parts_at > now and is_planned:
        _take_out_of_service(plant, index)
    elif not is_planned and kind.stops:
        diagram.hold(plant, index)
    if job.parts_at > now:
        _enter_phase(plant, job, FOR_PARTS)
        set_timer(plant, CALENDAR, job.timer, job.parts_at, JOB_DUE, index)
    else:
        _seek_crew(plant, index)


@compiled
def resume(plant: PlantArrays, index: int) -> None:
    """Go on with a job whose parts have come, or which was postponed."""
    _seek_crew(plant, index)


@inlined
def _seek_crew(plant: PlantArrays, index: int) -> None:
    job = plant.jobs[index]
    crew = plant.works[job.work].crew
    if crew == NONE or plant.crews[crew].free:
        _start(plant, index)
        return
    _enter_phase(plant, job, FOR_HANDS)
    job.queued_at = plant.run[0].now
    queues.join(plant.queues, plant.jobs, index, 2 * crew + (not diagram.stops_the_plant(plant, job)))


@compiled
def withdraw(plant: PlantArrays, index: int) -> None:
    """Give up planned work that has not begun. The job keeps the parts of a planned repair."""
    job = plant.jobs[index]
    if job.phase == FOR_HANDS:
        queues.leave(plant.queues, plant.jobs, index)
    clear_timer(plant, CALENDAR, job.timer)
    job.phase = IDLE
    job.has_drawn_parts = job.work != plant.units[job.unit].renewal


@merged
def finish(plant: PlantArrays, index: int) -> None:
    job = plant.jobs[index]
    if job.is_holding:
        diagram.release(plant, index)
    elif job.holder != index:
        protections.regain_device(plant, plant.units[job.unit].protection)
    job.phase, job.has_drawn_parts = IDLE, False
    crew = plant.works[job.work].crew
    if crew != NONE:
        plant.crews[crew].free += 1
        if plant.queues[2 * crew].first != NONE or plant.queues[2 * crew + 1].first != NONE:
            _start_next(plant, crew)


@compiled
def _start_next(plant: PlantArrays, crew: int) -> None:
    """Work that stops the plant goes first. A job that no longer stops it goes back among the rest."""
    urgent, other = plant.queues[2 * crew], plant.queues[2 * crew + 1]
    while plant.crews[crew].free and (urgent.first != NONE or other.first != NONE):
        is_urgent = urgent.first != NONE
        index = urgent.first if is_urgent else other.first
        job = plant.jobs[index]
        queues.leave(plant.queues, plant.jobs, index)
        if is_urgent and not diagram.stops_the_plant(plant, job):
            queues.join(plant.queues, plant.jobs, index, 2 * crew + 1)
        else:
            plant.tallies[job.work, HOURS_QUEUED] += plant.run[0].now - job.queued_at
            _start(plant, index)


@inlined
def _start(plant: PlantArrays, index: int) -> None:
    job, now = plant.jobs[index], plant.run[0].now
    work = plant.works[job.work]
    if job.is_planned and work.stops and diagram.lacks_cover(plant, job):
        diagram.reveal_hidden_failures(plant, plant.nodes[plant.nodes[job.node].section], False)
        job.phase, due = POSTPONED, now + _POSTPONEMENT
    else:
        if job.is_planned:
            _take_out_of_service(plant, index)
        if work.crew != NONE:
            plant.crews[work.crew].free -= 1
        _enter_phase(plant, job, AT_WORK)
        due = now + draw(plant.lives[work.duration], plant.streams, job.stream)
    set_timer(plant, CALENDAR, job.timer, due, JOB_DUE, index)


@compiled
def _take_out_of_service(plant: PlantArrays, index: int) -> None:
    """Planned work can no longer be overtaken by a failure, so it is counted, and goes on like a repair."""
    job = plant.jobs[index]
    count(plant, job.work)
    if job.unit != NONE:
        unit = plant.units[job.unit]
        clear_timer(plant, unit.clock, unit.timer)
        if unit.protection != NONE:
            protections.lose_device(plant, unit.protection, plant.modes[unit.mode].repair)
    if plant.works[job.work].stops:
        diagram.hold(plant, index)
    job.is_planned = False


@inlined
def _enter_phase(plant: PlantArrays, job: JobRow, phase: int) -> None:
    holder = plant.jobs[job.holder]
    if holder.is_holding and holder.phase != IDLE:
        diagram.charge_lost_hours(plant, holder)
    job.phase = holder.phase = phase
