"""What happens next. Each thing that can happen has one timer, on one clock.

A clock keeps its timers in a tournament tree: entry 1 holds the earliest, and entry i is the earlier of
entries 2i and 2i + 1. That earliest is in turn a timer of the clock above. So a machine of any size is
stopped or started by setting one timer.
"""

from rcmexpert.plant.simulation.arrays import BITS_OF_KIND, CALENDAR, NEVER, NONE, EntryRow, PlantArrays
from rcmexpert.plant.simulation.kernel.compiler import compiled, inlined


@inlined
def set_timer(plant: PlantArrays, clock: int, timer: int, time: float, kind: int, row: int) -> None:
    _enter(plant, clock, timer, time, row << BITS_OF_KIND | kind)


@inlined
def clear_timer(plant: PlantArrays, clock: int, timer: int) -> None:
    _enter(plant, clock, timer, NEVER, NONE)


@inlined
def spend_timer(plant: PlantArrays, clock: int, timer: int) -> EntryRow:
    """Mark a timer that has gone off. Handling its event often sets it again, which saves clearing it."""
    own = plant.clocks[clock]
    entry = plant.entries[own.first_entry + own.timers + timer]
    entry.event = NONE
    return entry


@inlined
def time_on(plant: PlantArrays, clock: int, now: float) -> float:
    """What this clock shows when the calendar shows `now`."""
    lag = 0.0
    while clock != CALENDAR:
        own = plant.clocks[clock]
        if not own.is_running:
            return own.stopped_at - lag
        lag, clock = lag + own.lag, own.parent
    return now - lag


@compiled
def set_running(plant: PlantArrays, clock: int, is_running: bool, now: float) -> None:
    own = plant.clocks[clock]
    if own.is_running == is_running:
        return
    above, earliest = time_on(plant, own.parent, now), plant.entries[own.first_entry + 1]
    if is_running:
        own.lag = above - own.stopped_at
    else:
        own.stopped_at = above - own.lag
    own.is_running = is_running
    _enter(plant, own.parent, own.timer, earliest.time + own.lag if is_running else NEVER, earliest.event)


@inlined
def _enter(plant: PlantArrays, clock: int, timer: int, time: float, event: int) -> None:
    while True:
        own = plant.clocks[clock]
        first, place = own.first_entry, own.timers + timer
        while True:
            entry = plant.entries[first + place]
            entry.time, entry.event = time, event
            if place == 1:
                break
            # The winner is picked by its index, because the processor could not predict a branch here.
            rival = plant.entries[first + (place ^ 1)].time
            event = plant.entries[first + (place ^ (rival < time))].event
            time, place = min(rival, time), place >> 1
        if clock == CALENDAR or not own.is_running:
            return
        clock, timer, time = own.parent, own.timer, time + own.lag
