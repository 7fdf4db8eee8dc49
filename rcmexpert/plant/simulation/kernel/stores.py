"""The stores. Jobs are served in turn and lead times are fixed, so a job learns at once when its parts will
be there, and a delivery needs no event."""

from collections.abc import Sequence

from rcmexpert.plant.simulation.arrays import (
    DRAWS,
    SHORTAGES,
    DeliveryRow,
    PlantArrays,
    RunRow,
    StoreRow,
    WorkRow,
)
from rcmexpert.plant.simulation.kernel.compiler import compiled
from rcmexpert.plant.simulation.kernel.draws import uniform


@compiled
def draw_parts(plant: PlantArrays, work: WorkRow, rank: int, wanted_at: float) -> float:
    """Take or order the parts for one job, and return the time at which they are all there."""
    run = plant.run[0]
    all_there = run.now
    for index in range(work.first_need, work.first_need + work.needs):
        need = plant.needs[index]
        if rank >= need.ranks:
            continue
        store = plant.stores[need.store]
        take_stock(run, store, plant.deliveries)
        if store.is_pool:
            is_scrapped = need.may_be_scrapped and uniform(plant.streams, store.stream) < store.scrap_rate
            away = store.lead_time if is_scrapped else store.turnaround
            _expect(store, plant.deliveries, wanted_at + away, need.parts)
        else:
            _reorder(run, store, plant.deliveries, need.parts)
        there = _hand_out(run, store, plant.deliveries, need.parts, wanted_at)
        plant.tallies[store.tally, DRAWS] += 1
        plant.tallies[store.tally, SHORTAGES] += there > wanted_at
        all_there = max(all_there, there)
    return all_there


@compiled
def take_stock(run: RunRow, store: StoreRow, deliveries: Sequence[DeliveryRow]) -> None:
    """Shelve what has arrived, and charge for holding. A pool is paid for wherever its parts are."""
    part_hours = (store.position if store.is_pool else store.on_shelf) * (run.now - store.counted_at)
    while store.deliveries and _delivery(store, deliveries, 0).time <= run.now:
        first = _delivery(store, deliveries, 0)
        store.on_shelf += first.parts
        part_hours += 0.0 if store.is_pool else first.parts * (run.now - first.time)
        _drop_first(store)
    run.holding_cost += part_hours * store.holding_cost
    store.counted_at = run.now


@compiled
def _reorder(run: RunRow, store: StoreRow, deliveries: Sequence[DeliveryRow], used: int) -> None:
    store.position -= used
    if store.position <= store.reorder_point:
        ordered = ((store.reorder_point - store.position) // store.lot + 1) * store.lot
        store.position += ordered
        run.cost += store.order_cost
        _expect(store, deliveries, run.now + store.lead_time, ordered)


@compiled
def _hand_out(
    run: RunRow, store: StoreRow, deliveries: Sequence[DeliveryRow], parts: int, wanted_at: float
) -> float:
    """What the shelf lacks is promised from the next deliveries. Return when the last of those comes."""
    owed, there = max(parts - store.on_shelf, 0), run.now
    store.on_shelf -= parts - owed
    while owed:
        first = _delivery(store, deliveries, 0)
        taken, there = min(owed, first.parts), first.time
        run.cost += taken * max(there - wanted_at, 0.0) * store.stockout_cost
        owed -= taken
        first.parts -= taken
        if not first.parts:
            _drop_first(store)
    return there


@compiled
def _expect(store: StoreRow, deliveries: Sequence[DeliveryRow], time: float, parts: int) -> None:
    place = store.deliveries
    while place and _delivery(store, deliveries, place - 1).time > time:
        later, moved = _delivery(store, deliveries, place - 1), _delivery(store, deliveries, place)
        moved.time, moved.parts = later.time, later.parts
        place -= 1
    added = _delivery(store, deliveries, place)
    added.time, added.parts = time, parts
    store.deliveries += 1


@compiled
def _delivery(store: StoreRow, deliveries: Sequence[DeliveryRow], place: int) -> DeliveryRow:
    """A store's deliveries are in the order of their times, in a ring."""
    return deliveries[store.first_delivery + (store.next_delivery + place) % store.room]


@compiled
def _drop_first(store: StoreRow) -> None:
    store.next_delivery += 1
    store.deliveries -= 1
