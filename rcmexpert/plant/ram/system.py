"""Reliability, availability and maintainability of each item, and of the whole system."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import filterfalse

import numpy as np

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.analysis.modes import ModeResult
from rcmexpert.analysis.study import Study
from rcmexpert.core.findings import Finding
from rcmexpert.numeric.blocks import Block, block_probability, importance
from rcmexpert.plant.ram.items import ItemModel, Repair, maintainability, mean_repair_time, model_item
from rcmexpert.plant.ram.standby import StandbyModel, model_standby
from rcmexpert.study.model import StudyModel
from rcmexpert.study.screening import BlockSpec
from rcmexpert.study.settings import Settings

_TABLE_TIMES = 6
_CURVE_POINTS = 61
_LOWEST_RELIABILITY_SHOWN = 0.02  # A curve is not drawn on far below this reliability.
_MOST_HALVINGS = 200
_SLOWEST_SHOWN = 0.95
_LEAST_UNAVAILABILITY = 1e-10  # Below this, 1 - availability has lost too many digits to divide by.
_TIE = 1e-9


@dataclass(frozen=True, slots=True)
class Times:
    """The times, in hours, to work out a chance for: a few round ones for a table, and many for a curve."""

    table: tuple[float, ...]
    curve: tuple[float, ...]

    @property
    def all(self) -> tuple[float, ...]:
        return *self.table, *self.curve


@dataclass(frozen=True, slots=True)
class Chances:
    """The chance at each time of a table and of a curve. Both are empty if the chance is not known."""

    table: tuple[float, ...]
    curve: tuple[float, ...]


@dataclass(frozen=True, slots=True)
class Availability:
    """An availability, and whether it meets the study's target."""

    value: float | None
    meets_target: bool | None


@dataclass(frozen=True, slots=True)
class RamFigures:
    """The figures of an item, with all its units, or of the system. None means not known."""

    name: str
    quantity: int
    mtbf: float | None
    mttr: float | None
    surviving: Chances
    repaired: Chances
    inherent: Availability
    operational: Availability
    doubts: tuple[str, ...]

    @property
    def reliability(self) -> float | None:
        """The reliability at the mission time, which is the last time in the table."""
        return self.surviving.table[-1] if self.surviving.table else None


@dataclass(frozen=True, slots=True)
class WeakestLink:
    """The items that limit the system most, and the system's figure if one of them never failed."""

    items: tuple[str, ...]
    reached: float


@dataclass(frozen=True, slots=True)
class Ram:
    study: Study
    diagram: BlockSpec | None  # None for a study with no items
    redundant: bool
    has_standby: bool
    mission_times: Times
    repair_times: Times
    items: dict[str, RamFigures]
    system: RamFigures
    reliability_gain: WeakestLink | None
    availability_gain: WeakestLink | None
    findings: tuple[Finding, ...]
    counts_hidden_time: bool
    hours_per_year: dict[str, float]  # of each item

    @property
    def at(self) -> float:
        return self.mission_times.table[-1]

    @property
    def has_figures(self) -> bool:
        return any(item.mtbf or item.operational.value for item in self.items.values())

    def weakest(self, count: int) -> list[RamFigures]:
        """The items that fail most often."""
        years = {id: item.mtbf / self.hours_per_year[id] for id, item in self.items.items() if item.mtbf}
        return [self.items[id] for id in sorted(years, key=years.__getitem__)[:count]]


class _System:
    """The reliability block diagram, and the models of the items in it."""

    def __init__(
        self,
        diagram: BlockSpec | None,
        models: dict[str, ItemModel],
        paces: dict[str, float],
        with_hidden_modes: set[str],
    ) -> None:
        self.ids: list[str] = []  # A standby block goes by the id of its duty unit.
        self.members: list[ItemModel | StandbyModel] = []
        self.redundant = False
        self._models, self._pace_of, self._with_hidden_modes = models, paces, with_hidden_modes
        self._paces: list[float] = []
        self.block = Block(1, (self._place(diagram),) if diagram else ())

    def _place(self, spec: BlockSpec) -> Block | int:
        self.redundant |= spec.is_redundant
        if spec.item is None and not spec.standby:
            return Block(spec.needed, tuple(map(self._place, spec.members)))
        self.ids.append(spec.item_ids[0])
        self.members.append(self._standby(spec) if spec.standby else self._models[self.ids[-1]])
        self._paces.append(1.0 if spec.standby else self._pace_of[self.ids[-1]])
        return len(self.ids) - 1

    def _standby(self, spec: BlockSpec) -> StandbyModel:
        """Whichever member runs, it runs the hours of the busiest."""
        pace = max(self._pace_of[item_id] for item_id in spec.item_ids)
        running = {id: self._models[id].at_pace(pace / self._pace_of[id]) for id in spec.item_ids}
        return model_standby(spec, running, not self._with_hidden_modes.isdisjoint(running))

    @property
    def standby_blocks(self) -> list[StandbyModel]:
        return [member for member in self.members if isinstance(member, StandbyModel)]

    def reliability(self, hours: Sequence[float]) -> list[float]:
        curves = [np.array(member.reliability(hours)) for member in self.members]
        return block_probability(self.block, curves).tolist() if curves and all(map(len, curves)) else []

    def chance(self, chances: Sequence[float | None]) -> float | None:
        known = _all_known(chances)
        return block_probability(self.block, known) if known else None

    def gain(self, chances: Sequence[float | None]) -> WeakestLink | None:
        known = _all_known(chances)
        gains = importance(self.block, known) if known else ()
        if not (most := max(gains, default=0)):
            return None
        tied = (item_id for item_id, gain in zip(self.ids, gains, strict=True) if gain >= most * (1 - _TIE))
        return WeakestLink(tuple(tied), min(block_probability(self.block, known) + most, 1))

    @property
    def repairs(self) -> list[Repair]:
        """The repairs that stop the system. Empty with redundancy, where not every repair does."""
        if self.redundant or not all(member.repairs for member in self.members):
            return []
        return [repair for member in self.members for repair in member.repairs]

    def mean_times(self) -> tuple[float | None, float | None]:
        """The mean time from one stop to the next, and the mean length of a stop."""
        rates = _all_known([member.failure_rate for member in self.members])
        if not self.redundant:
            return 1 / sum(rates) if rates else None, mean_repair_time(self.repairs)
        ups = _all_known([member.inherent_availability for member in self.members])
        if not (rates and ups):
            return None, None
        ups = [up / (up + (1 - up) * pace) for up, pace in zip(ups, self._paces, strict=True)]
        # The system stops when an item fails while the system depends on it. In the long run this formula
        # is right for any life and repair models, if each item is repaired at once and independently.
        gains = importance(self.block, ups)
        stops = sum(
            gain / (1 - up) * up * rate for gain, up, rate in zip(gains, ups, rates, strict=True) if gain
        )
        up = block_probability(self.block, ups)
        return (up / stops, (1 - up) / stops) if stops and 1 - up > _LEAST_UNAVAILABILITY else (None, None)


def system_settings(model: StudyModel) -> Settings:
    """The system runs whenever its busiest item does, so its times are on that item's clock."""
    of_items = map(model.settings_for, model.items.values())
    return max(of_items, key=lambda each: each.hours_per_year, default=model.settings)


def analyse_ram(analysis: Analysis, at: float | None = None) -> Ram:
    """`at` is the mission time, in the system's operating hours; by default the study's horizon."""
    model = analysis.study.model
    settings, diagram = system_settings(model), diagram_of(model)
    years = {item_id: model.settings_for(item).hours_per_year for item_id, item in model.items.items()}
    paces = {item_id: year / settings.hours_per_year for item_id, year in years.items()}
    hidden = {mode.ref: _time_out_of_action(mode) for mode in analysis.modes if mode.decision.says_hidden}
    models = {
        item_id: model_item(
            item_id, item, analysis.lives, years[item_id], hidden, analysis.study.audit_rules
        ).at_pace(paces[item_id])
        for item_id, item in model.items.items()
    }
    system = _System(diagram, models, paces, {ref.partition("/")[0] for ref in hidden})
    missions = _mission_times(system, list(models.values()), at or settings.horizon_hours)
    repairs = _repair_times([repair for each in models.values() for repair in each.repairs])
    target = settings.availability_target * (1 - 1e-12)

    def against_target(value: float | None) -> Availability:
        return Availability(value, None if value is None else value >= target)

    items = {
        item_id: RamFigures(
            model.items[item_id].name or item_id,
            each.quantity,
            paces[item_id] / each.failure_rate if each.failure_rate else None,
            mean_repair_time(each.repairs),
            _chances(each.reliability(missions.all)),
            _chances(maintainability(each.repairs, repairs.all)),
            against_target(each.inherent_availability),
            against_target(each.operational_availability),
            each.doubts,
        )
        for item_id, each in models.items()
    }
    inherent = [member.inherent_availability for member in system.members]
    whole = RamFigures(
        "System",
        1,
        *system.mean_times(),
        _chances(system.reliability(missions.all)),
        _chances(maintainability(system.repairs, repairs.all)),
        against_target(system.chance(inherent)),
        against_target(system.chance([member.operational_availability for member in system.members])),
        tuple(dict.fromkeys(doubt for member in system.members for doubt in member.doubts)),
    )
    return Ram(
        analysis.study,
        diagram,
        system.redundant,
        bool(system.standby_blocks),
        missions,
        repairs,
        items,
        whole,
        system.gain([next(iter(member.reliability(missions.table[-1:])), None) for member in system.members]),
        system.gain(inherent),
        (
            *_system_findings(system, diagram, models, whole),
            *(f for each in models.values() for f in each.findings),
        ),
        any(hidden.values()),
        years,
    )


def _time_out_of_action(mode: ModeResult) -> float | None:
    """With the mode's scheduled tasks or, while it has none, with only a demand to reveal the failure."""
    if (costs := mode.costs) is None:
        return None
    if not (scheduled := [job for job in mode.jobs if job.timed]):
        return costs.untreated.unavailability
    return costs.decided.unavailability if any(job.case.is_modelled for job in scheduled) else None


def diagram_of(model: StudyModel) -> BlockSpec | None:
    """Without a diagram, all the items are in series."""
    if model.system or not model.items:
        return model.system
    return BlockSpec(series=tuple(BlockSpec(item=item_id) for item_id in model.items))


def _all_known(values: Sequence[float | None]) -> list[float]:
    known = [value for value in values if value is not None]
    return known if len(known) == len(values) else []


def _chances(values: Sequence[float]) -> Chances:
    return Chances(tuple(values[:_TABLE_TIMES]), tuple(values[_TABLE_TIMES:]))


def _spread(span: float) -> tuple[float, ...]:
    return tuple(np.linspace(0, span, _CURVE_POINTS).tolist())


def _mission_times(system: _System, models: Sequence[ItemModel], at: float) -> Times:
    """Round times (1, 2, 5, 10...), and then `at`. The round times end early if nothing lasts that long."""
    span = at
    for _ in range(_MOST_HALVINGS):
        half = [span / 2]
        chances = system.reliability(half) or [chance for each in models for chance in each.reliability(half)]
        if max(chances, default=1) >= _LOWEST_RELIABILITY_SHOWN:
            break
        span /= 2
    top = math.floor(math.log10(span))
    steps = [float(f"{step}e{power}") for power in range(top - 3, top + 1) for step in (1, 2, 5)]
    return Times((*[step for step in steps if step < span][1 - _TABLE_TIMES :], at), _spread(span))


def _repair_times(repairs: Sequence[Repair]) -> Times:
    """Times that double (1, 2, 4 h...), until nearly every repair is finished."""
    slowest = max((each.model.quantile(_SLOWEST_SHOWN) for each in repairs if each.model), default=1.0)
    top = math.ceil(math.log2(slowest))
    return Times(tuple(2.0**power for power in range(top + 1 - _TABLE_TIMES, top + 1)), _spread(2.0**top))


def _system_findings(
    system: _System, diagram: BlockSpec | None, models: dict[str, ItemModel], whole: RamFigures
) -> Iterator[Finding]:
    if not models:
        yield Finding.of("no-items", "The study has no items. Run 'rcmexpert interview' to add them.")
    placed = diagram.item_ids if diagram else []
    yield from (finding for block in system.standby_blocks for finding in block.findings)
    for item_id in filterfalse(set(placed).__contains__, models):
        yield not_in_system(item_id)
    if whole.inherent.value and whole.mtbf is None:
        text = "The system's MTBF is blank, because independent failures would almost never stop it."
        yield Finding.of("stops-too-seldom", f"{text} Look for causes that can stop several items at once.")
    unknown = [item_id for item_id in placed if models[item_id].operational_availability is None]
    for item_id in [""] if unknown and len(unknown) == len(placed) else unknown:
        text = (
            "No downtime is known, so operational availability is blank. Enter that availability for each "
            "item, or take the item's life from a failure log that has dates and downtime."
        )
        yield Finding.of("no-downtime", text, item_id)


def not_in_system(item_id: str) -> Finding:
    text = "This item is not in the system diagram. Add it there if its failure can stop the system."
    return Finding.of("not-in-system", text, item_id)
