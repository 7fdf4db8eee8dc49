"""The arrays that the simulation's kernel works on. Each class describes one row of one array.

Rows refer to one another by index, and NONE means that there is none. In each class, the fields after the
blank line change during a run. Times are hours on the plant's clock.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, fields
from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from rcmexpert.numeric.roots import Floats

NONE = -1
NEVER = math.inf
CALENDAR = 0
"""The clock that never stops."""

FIXED, WEIBULL, NORMAL, LOGNORMAL = range(4)
"""The kinds of distribution."""

FAULT_FOUND, AGE_REACHED, LIFE_ENDED, JOB_DUE, START_FAILED, DATE_REACHED, TESTED, DEMANDED = range(8)
"""The kinds of event. An event is its row's index, with its kind in the lowest bits."""
BITS_OF_KIND = 3

FOR_PARTS, FOR_HANDS, AT_WORK, POSTPONED, IDLE = range(5)
"""The phases of a job. The first three are also the columns that tally the plant's hours lost in them."""

TIMES, HOURS_QUEUED, HOURS_UNPROTECTED, CALLS_MISSED = range(3, 7)
"""The other columns of a work's tallies."""
DRAWS, SHORTAGES = range(2)
"""The columns of a store's tallies. The stores' rows follow those of the works."""
TALLY_COLUMNS = 7

LOST_HOURS, COST, STOPS, UNPLANNED_STOPS = range(4)
"""The columns of a year's totals, and of a run's."""
TOTAL_COLUMNS = 4

Streams = NDArray[np.uint64]


@dataclass(slots=True)
class LifeRow:
    """The distribution of a life or of a duration."""

    kind: int
    mean: float
    scale: float = 0.0  # a Weibull's scale, or a standard deviation
    power: float = 1.0  # 1 / a Weibull's shape
    location: float = 0.0  # a Weibull's location, or the centre of a normal or of a lognormal's logarithm
    first_possible: int = 0  # Where the data leave the life uncertain, each run draws one of the possible.
    possibles: int = 0
    stretch: float = 1.0  # the plant's hours in one hour of those possible lives
    stream: int = NONE


class PossibleWeibulls(NamedTuple):
    cumulative_weights: Floats
    shapes: Floats
    log_scales: Floats


@dataclass(slots=True)
class WorkRow:
    """One kind of job: a mode's repair, its planned repair, or a task."""

    duration: int
    crew: int
    stops: bool  # whether the unit is out of service for it
    cost: float
    price_for_parts: float = 0.0  # of an hour that the plant loses in this phase
    price_for_hands: float = 0.0
    price_at_work: float = 0.0
    first_need: int = 0
    needs: int = 0


@dataclass(slots=True)
class NeedRow:
    """The parts that a job takes from one store."""

    store: int
    parts: int
    ranks: int  # Where fitted parts are replaced in groups, only the units below this rank draw a set.
    may_be_scrapped: bool = True


@dataclass(slots=True)
class ModeRow:
    """One of the ways in which a life can end."""

    cumulative_share: float
    repair: int
    planned_repair: int
    first_check: int
    checks: int


@dataclass(slots=True)
class CheckRow:
    interval: float
    warning: float  # the P-F interval
    response: float
    detection: float


@dataclass(slots=True)
class UnitRow:
    """One life of one fitted unit or protective device. The job of the same index repairs it."""

    life: int
    first_mode: int
    modes: int
    clock: int
    timer: int
    stream: int  # for its lives; the next stream is for everything else
    age_limit: float = NEVER
    renewal: int = NONE  # the work done at the age limit
    protection: int = NONE
    acts: float = 1.0  # the share of its unforeseen failures that take effect
    is_common_cause: bool = False
    is_only_demand: bool = False  # It stands for a part's past issues, and needs no repair.
    repairs_minimally: bool = False
    round: int = NONE  # the round that renews it
    run_in: float = 0.0  # how long before the rest of the plant it starts

    mode: int = NONE
    ends: float = NEVER
    notice: float = NEVER  # how long before the end a check finds the fault
    is_foreseen: bool = False
    is_unnoticed: bool = False
    age: float = 0.0  # These two are kept only where a repair leaves the unit as old as it was.
    hazard: float = 0.0


@dataclass(slots=True)
class JobRow:
    """The one piece of work, if any, that a unit, a round or a standby member has in hand."""

    node: int  # which it can take out of service
    timer: int
    stream: int
    holder: int  # itself; but a protective device's protection is what takes the node out of service
    unit: int = NONE
    round: int = NONE
    protection: int = NONE
    work: int = NONE
    rank: int = 0  # among the units of its kind on one machine

    phase: int = IDLE
    is_planned: bool = False
    has_drawn_parts: bool = False
    parts_at: float = 0.0
    queued_at: float = 0.0
    queue: int = NONE
    ahead: int = NONE
    behind: int = NONE
    is_holding: bool = False
    blame_at: float = 0.0
    next_holder: int = NONE


@dataclass(slots=True)
class ProtectionRow:
    """The devices of one hidden function, which are consecutive units."""

    first_unit: int
    devices: int
    needed: int
    test_interval: float
    demand_rate: float
    multiple_failure_cost: float
    job: int
    test_timer: int
    demand_timer: int
    stream: int
    round: int = NONE  # the renewal that a multiple failure brings forward

    working: int = 0
    first_test: float = 0.0
    is_down: bool = False
    down_since: float = 0.0


@dataclass(slots=True)
class RoundRow:
    """A task on fixed dates that stops a unit, or renews some."""

    interval: float
    job: int
    timer: int
    stream: int
    first_renewed: int
    renewed: int
    cost_for_each_renewed: float = 0.0


@dataclass(slots=True)
class NodeRow:
    """A block of the diagram. The first nodes are the machines, and a block's members are consecutive.

    A section is an outermost redundant block, or a machine with all that is in series in it. The plant's
    lost hours are shared equally between the jobs that hold something down in a section that is down.
    """

    parent: int
    machine: int
    section: int
    clock: int = NONE  # its own, if it can stand while its parent runs
    first_member: int = 0
    members: int = 0
    needed: int = 0
    is_standby: bool = False
    start_failure: float = 0.0  # the chance that it does not start when it is called from standby
    start_job: int = NONE

    working: int = 0
    active: int = NONE
    holds: int = 0
    is_up: bool = True
    first_holder: int = NONE
    holders: int = 0
    section_blame: float = 0.0
    culprits: int = 0  # These three are for a machine.
    blame: float = 0.0  # the hours that a job would have been charged with, had it always been a culprit
    settled_at: float = 0.0


@dataclass(slots=True)
class StoreRow:
    reorder_point: int
    lot: int
    stride: int  # the stock moves in multiples of this
    lead_time: float
    turnaround: float
    scrap_rate: float
    is_pool: bool
    order_cost: float
    holding_cost: float  # of one part for an hour
    stockout_cost: float
    tally: int
    stream: int
    first_delivery: int
    room: int

    on_shelf: int = 0
    position: int = 0
    next_delivery: int = 0
    deliveries: int = 0
    counted_at: float = 0.0


@dataclass(slots=True)
class DeliveryRow:
    time: float = 0.0
    parts: int = 0


@dataclass(slots=True)
class CrewRow:
    """A crew's two queues have the indices 2 x its own, for work that stops the plant, and the next."""

    free: int


@dataclass(slots=True)
class QueueRow:
    first: int = NONE
    last: int = NONE


@dataclass(slots=True)
class ClockRow:
    """Running time. A clock stands while its node does, or while the clock above it does."""

    parent: int
    timer: int  # its place among the timers of that parent
    first_entry: int = 0
    timers: int = 0

    is_running: bool = True
    lag: float = 0.0  # behind the parent, while it runs
    stopped_at: float = 0.0


@dataclass(slots=True)
class EntryRow:
    time: float = NEVER
    event: int = NONE


@dataclass(slots=True)
class RunRow:
    """There is one row."""

    machines: int
    year: float
    horizon: float
    warm_up: float
    starts_new: bool

    now: float = 0.0
    lost_hours: float = 0.0  # These four are for the year so far.
    cost: float = 0.0
    stops: int = 0
    unplanned_stops: int = 0
    holding_cost: float = 0.0
    luck: float = 0.0  # the cost of the multiple failures that happened, less that of those expected


class PlantArrays(NamedTuple):
    run: Sequence[RunRow]
    clocks: Sequence[ClockRow]
    entries: Sequence[EntryRow]
    streams: Streams
    lives: Sequence[LifeRow]
    works: Sequence[WorkRow]
    needs: Sequence[NeedRow]
    modes: Sequence[ModeRow]
    checks: Sequence[CheckRow]
    units: Sequence[UnitRow]
    jobs: Sequence[JobRow]
    protections: Sequence[ProtectionRow]
    rounds: Sequence[RoundRow]
    renewed: NDArray[np.int64]
    nodes: Sequence[NodeRow]
    stores: Sequence[StoreRow]
    deliveries: Sequence[DeliveryRow]
    crews: Sequence[CrewRow]
    queues: Sequence[QueueRow]
    tallies: Floats


def array_of(kind: type, rows: Sequence[Any]) -> NDArray[np.void]:
    """Pack rows into a record array, whose fields the kernel reads as attributes."""
    types = {int: np.int64, float: np.float64, bool: np.bool_}
    layout = [(each.name, types[each.type]) for each in fields(kind)]  # type: ignore[index]
    values = attrgetter(*(name for name, _ in layout))
    return np.array([values(row) for row in rows], np.dtype(layout, align=True))
