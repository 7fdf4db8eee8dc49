"""A scenario packed into arrays, from which each thread makes a plant of its own to play."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from rcmexpert.core import limits
from rcmexpert.core.errors import refuse
from rcmexpert.numeric.roots import Floats
from rcmexpert.plant.simulation import arrays
from rcmexpert.plant.simulation.arrays import PlantArrays, array_of
from rcmexpert.plant.simulation.fitting_out import FittedPlant, count_units
from rcmexpert.plant.simulation.played_plant import PlayedPlant
from rcmexpert.plant.simulation.scenarios import Scenario

_SHORTEST_WARM_UP_YEARS, _LONGEST_WARM_UP_YEARS = 0.25, 30


class Span(NamedTuple):
    """How long each run is, and how it starts."""

    years: float
    starts_new: bool


class _Region(NamedTuple):
    offset: int
    shape: tuple[int, ...]
    layout: np.dtype[Any]


class Blueprint:
    """All that changes in a run lies in one block of memory, so that one copy resets it."""

    def __init__(self, plant: PlayedPlant, scenario: Scenario, span: Span) -> None:
        _check_size(plant, scenario)
        fitted = FittedPlant(plant, scenario)
        wiring, works, settings = fitted.wiring, fitted.works, plant.settings
        self.plant, self.scenario, self.span = plant, scenario, span
        self.accounts, self.routine, self.test_hours = works.accounts, works.routine, fitted.test_hours
        self.warm_up = 0.0 if span.starts_new else _warm_up(plant)
        horizon = span.years * plant.year
        self.events_a_run = (
            fitted.events_an_hour * (horizon + self.warm_up) + 2 * len(fitted.units) + span.years
        )
        self.possible = works.possible_weibulls()
        self.tally_shape = len(works.rows) + len(fitted.stores), arrays.TALLY_COLUMNS
        self._constant: dict[str, Any] = {
            "works": array_of(arrays.WorkRow, works.rows),
            "needs": array_of(arrays.NeedRow, works.needs),
            "modes": array_of(arrays.ModeRow, fitted.modes),
            "checks": array_of(arrays.CheckRow, fitted.checks),
            "renewed": np.array(fitted.renewed, np.int64),
        }
        entries, room = wiring.finish(), sum(store.room for store in fitted.stores)
        run = arrays.RunRow(settings.machines, plant.year, horizon, self.warm_up, span.starts_new)
        changing: dict[str, NDArray[Any]] = {
            "run": array_of(arrays.RunRow, [run]),
            "clocks": array_of(arrays.ClockRow, wiring.clocks),
            "entries": array_of(arrays.EntryRow, [arrays.EntryRow()]).repeat(entries),
            "streams": np.array(wiring.stream_keys, np.uint64),
            "lives": array_of(arrays.LifeRow, works.lives),
            "units": array_of(arrays.UnitRow, fitted.units),
            "jobs": array_of(arrays.JobRow, fitted.jobs),
            "protections": array_of(arrays.ProtectionRow, fitted.protections),
            "rounds": array_of(arrays.RoundRow, fitted.rounds),
            "nodes": array_of(arrays.NodeRow, wiring.nodes),
            "stores": array_of(arrays.StoreRow, fitted.stores),
            "deliveries": array_of(arrays.DeliveryRow, [arrays.DeliveryRow()]).repeat(room),
            "crews": array_of(arrays.CrewRow, [arrays.CrewRow(size) for size in scenario.crews.values()]),
            "queues": array_of(arrays.QueueRow, [arrays.QueueRow()]).repeat(2 * len(scenario.crews)),
            "tallies": np.zeros(self.tally_shape),
        }
        offsets = np.cumsum([0, *(each.nbytes for each in changing.values())]).tolist()
        self._regions = {
            name: _Region(offset, each.shape, each.dtype)
            for (name, each), offset in zip(changing.items(), offsets, strict=False)
        }
        self.blank = np.frombuffer(b"".join(each.tobytes() for each in changing.values()), np.uint64).copy()

    def new_plant(self) -> tuple[PlantArrays, NDArray[np.uint64]]:
        """The arrays, and the block of memory that they lie in."""
        state = np.empty_like(self.blank)
        views: dict[str, Any] = {
            name: np.ndarray(region.shape, region.layout, state, region.offset)
            for name, region in self._regions.items()
        }
        return PlantArrays(**views, **self._constant), state

    def new_tallies(self) -> Floats:
        return np.zeros(self.tally_shape)


def _check_size(plant: PlayedPlant, scenario: Scenario) -> None:
    file = plant.analysis.study.path
    size = count_units(plant, scenario) + plant.settings.machines * len(plant.analysis.study.model.items)
    if size > limits.SIMULATED_UNITS:
        raise refuse(
            f"the plant has {size:,} units to simulate, counting each item and each mode on every unit and "
            f"machine, and the limit is {limits.SIMULATED_UNITS:,}. Lower 'machines' or 'quantity'",
            file,
        )
    if (
        lots := sum(policy.hold // policy.order_quantity for policy in scenario.stock.values())
    ) > limits.SIMULATED_LOTS:
        raise refuse(
            f"the stores hold {lots:,} lots of parts, and a simulation can follow {limits.SIMULATED_LOTS:,}. "
            "Check the reorder points and the numbers on hand",
            file,
        )


def _warm_up(plant: PlayedPlant) -> float:
    """Long enough for the queues and the stores to settle. It is the same under every policy."""
    needed = [_SHORTEST_WARM_UP_YEARS * plant.year]
    needed += (2 * (each.part.lead_time or 0.0) * plant.site_hour for each in plant.analysis.parts)
    for mode in plant.modes:
        needed.append(10 * mode.mttr + 2 * plant.longest_wait(mode))
        if mode.is_hidden and not mode.spec.demand_interval and plant.takes_unit_down(mode):
            needed.append(3 * plant.calendar_hour(mode) / mode.failure_rate)  # Only its block reveals it.
    return min(max(needed), _LONGEST_WARM_UP_YEARS * plant.year)
