"""The block diagram: what is up, what runs, and which jobs the plant's lost hours are charged to."""

from rcmexpert.plant.simulation.arrays import (
    AT_WORK,
    CALENDAR,
    CALLS_MISSED,
    FOR_PARTS,
    NONE,
    START_FAILED,
    TESTED,
    JobRow,
    NodeRow,
    PlantArrays,
    RunRow,
)
from rcmexpert.plant.simulation.kernel import queues
from rcmexpert.plant.simulation.kernel.agenda import set_running, set_timer
from rcmexpert.plant.simulation.kernel.compiler import compiled, inlined
from rcmexpert.plant.simulation.kernel.draws import uniform


@inlined
def hold(plant: PlantArrays, index: int) -> None:
    """Take the job's node out of service."""
    job = plant.jobs[index]
    node = plant.nodes[job.node]
    section, machine = plant.nodes[node.section], plant.nodes[node.machine]
    settle_machine(plant.run[0], machine)
    job.is_holding, job.blame_at = True, _blame(section, machine)
    job.next_holder, section.first_holder = section.first_holder, index
    section.holders += 1
    machine.culprits += not section.is_up
    node.holds += 1
    _pass_upwards(plant, job.node, job.is_planned)


@inlined
def release(plant: PlantArrays, index: int) -> None:
    job = plant.jobs[index]
    node = plant.nodes[job.node]
    section, machine = plant.nodes[node.section], plant.nodes[node.machine]
    charge_lost_hours(plant, job)
    job.is_holding = False
    if section.first_holder == index:
        section.first_holder = job.next_holder
    else:
        before = plant.jobs[section.first_holder]
        while before.next_holder != index:
            before = plant.jobs[before.next_holder]
        before.next_holder = job.next_holder
    section.holders -= 1
    machine.culprits -= not section.is_up
    node.holds -= 1
    _pass_upwards(plant, job.node, job.is_planned)


@inlined
def charge_lost_hours(plant: PlantArrays, job: JobRow) -> None:
    """Charge a holding job, in its present phase, with its share of the hours lost since it last was."""
    node, run = plant.nodes[job.node], plant.run[0]
    machine = plant.nodes[node.machine]
    settle_machine(run, machine)
    blame = _blame(plant.nodes[node.section], machine)
    if blame != job.blame_at:
        work, hours, phase = plant.works[job.work], blame - job.blame_at, min(job.phase, AT_WORK)
        waiting = work.price_for_parts if phase == FOR_PARTS else work.price_for_hands
        run.cost += hours * (work.price_at_work if phase == AT_WORK else waiting)
        plant.tallies[job.work, phase] += hours
        job.blame_at = blame


@inlined
def settle_machine(run: RunRow, machine: NodeRow) -> None:
    if not machine.is_up:
        run.lost_hours += run.now - machine.settled_at
        machine.blame += (run.now - machine.settled_at) / machine.culprits
    machine.settled_at = run.now


@inlined
def stops_the_plant(plant: PlantArrays, job: JobRow) -> bool:
    return plant.jobs[job.holder].is_holding and not plant.nodes[plant.nodes[job.node].section].is_up


@compiled
def lacks_cover(plant: PlantArrays, job: JobRow) -> bool:
    """Whether taking the node out of service would stop a redundant block, because its partners are down."""
    index, section = job.node, plant.nodes[job.node].section
    if index == section:
        return False
    while index != section:
        node = plant.nodes[index]
        parent = plant.nodes[node.parent]
        if not node.is_up or parent.working != parent.needed:
            return False
        index = node.parent
    return True


@compiled
def reveal_hidden_failures(plant: PlantArrays, section: NodeRow, is_a_call: bool) -> None:
    """When a block is lost or wanted, its unnoticed failures come to light.

    Where the study does not say how often a protection is needed, the block's own calls are its demands.
    """
    run, index = plant.run[0], section.first_holder
    while index != NONE:
        job = plant.jobs[index]
        if job.protection != NONE:
            protection = plant.protections[job.protection]
            set_timer(plant, CALENDAR, protection.test_timer, run.now, TESTED, job.protection)
            if is_a_call and not protection.demand_rate:
                plant.tallies[job.work, CALLS_MISSED] += 1
                run.cost += protection.multiple_failure_cost
        index = job.next_holder


@inlined
def _blame(section: NodeRow, machine: NodeRow) -> float:
    return section.section_blame if section.is_up else section.section_blame + machine.blame


@inlined
def _pass_upwards(plant: PlantArrays, index: int, is_planned: bool) -> None:
    run = plant.run[0]
    while True:
        node = plant.nodes[index]
        is_up = node.holds == 0 and node.working >= node.needed
        if is_up == node.is_up:
            return
        node.is_up = is_up
        if index == node.section:
            _section_changed(plant, node, is_planned)
        if node.parent != NONE and plant.nodes[node.parent].is_standby:
            _change_over(plant, index)
        elif node.clock != NONE:
            set_running(plant, node.clock, is_up, run.now)
        if node.parent == NONE:
            return
        plant.nodes[node.parent].working += 1 if is_up else -1
        index = node.parent


@compiled
def _section_changed(plant: PlantArrays, section: NodeRow, is_planned: bool) -> None:
    machine, run = plant.nodes[section.machine], plant.run[0]
    section.section_blame += machine.blame if section.is_up else -machine.blame
    machine.culprits += -section.holders if section.is_up else section.holders
    if section.is_up:
        return
    if section.parent == NONE:
        run.stops += 1
        run.unplanned_stops += not is_planned
        return
    reveal_hidden_failures(plant, section, True)
    index = section.first_holder
    while index != NONE:
        job = plant.jobs[index]
        if job.protection == NONE:
            _hurry(plant, index)
        else:
            protection = plant.protections[job.protection]
            for device in range(protection.first_unit, protection.first_unit + protection.devices):
                _hurry(plant, device)
        index = job.next_holder


@compiled
def _hurry(plant: PlantArrays, index: int) -> None:
    """Move a job that now stops the plant to its crew's urgent queue."""
    job = plant.jobs[index]
    if job.queue != NONE and job.queue % 2:
        urgent = job.queue - 1
        queues.leave(plant.queues, plant.jobs, index)
        queues.join(plant.queues, plant.jobs, index, urgent)


@compiled
def _change_over(plant: PlantArrays, changed: int) -> None:
    """Run the first member of a standby block that is up. One that has just been repaired always starts."""
    block, now = plant.nodes[plant.nodes[changed].parent], plant.run[0].now
    first = NONE
    for member in range(block.first_member + block.members - 1, block.first_member - 1, -1):
        first = member if plant.nodes[member].is_up else first
    if first == block.active:
        return
    if block.active != NONE:
        set_running(plant, plant.nodes[block.active].clock, False, now)
    block.active = first
    if first == NONE:
        return
    called = plant.nodes[first]
    set_running(plant, called.clock, True, now)
    if first != changed and called.start_job != NONE:
        job = plant.jobs[called.start_job]
        if uniform(plant.streams, job.stream) < called.start_failure:
            set_timer(plant, CALENDAR, job.timer, now, START_FAILED, called.start_job)
