"""The study as the simulation plays it: its modes, and their places in the block diagram.

The plant's clock is that of its busiest item. An item that runs fewer hours ages more slowly on it.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.analysis.calculation import Calculation
from rcmexpert.analysis.harm import may_harm, only_money
from rcmexpert.analysis.modes import ModeResult
from rcmexpert.analysis.tasks.jobs import leading_case
from rcmexpert.analysis.tasks.task_case import FailureBehaviour
from rcmexpert.numeric.life import Life
from rcmexpert.plant.ram.items import usable_life
from rcmexpert.plant.ram.system import diagram_of, system_settings
from rcmexpert.study.model import Item, Mode
from rcmexpert.study.screening import BlockSpec
from rcmexpert.study.settings import Settings


@dataclass(frozen=True, slots=True, eq=False)
class PlayedMode:
    """A mode with a life and a repair time, or an item that has those and no modes."""

    ref: str
    name: str
    item_id: str
    item: Item
    spec: Mode  # with the inputs of its decided task, such as its devices and its demands
    behaviour: FailureBehaviour
    life: Life
    mttr: float
    result: ModeResult | None
    is_hidden: bool = False
    is_operational: bool = True  # whether the failure itself takes the item out of service
    repairs_minimally: bool = False

    @property
    def shares_item_life(self) -> bool:
        return bool(self.result and self.result.mode.has_item_life)

    @property
    def can_harm(self) -> bool:
        return bool(self.result and self.result.can_harm)

    @property
    def is_only_money(self) -> bool:
        """Whether the study has ruled out harm. Of an undecided mode, it may not have."""
        result = self.result
        return (
            result is not None
            and only_money(self.spec, result.decision)
            and not may_harm(self.spec, result.decision)
        )

    @property
    def failure_rate(self) -> float:
        """For one unit with all its devices, with no task."""
        return self.spec.devices * self.behaviour.share / self.life.mean

    def rate(self, name: str) -> float | None:
        """The mode's labour rate or downtime cost, or else the site's."""
        return self.behaviour.rate(self.spec, name, Calculation())


class UnplayedMode(NamedTuple):
    ref: str
    lacks_life: bool
    parts: tuple[str, ...]


class Placement(NamedTuple):
    is_in_diagram: bool = False
    redundant_with: tuple[str, ...] = ()  # the items of the outermost redundant block that it is in
    standby_with: tuple[str, ...] = ()  # the items of the standby block that it is in

    @property
    def is_redundant(self) -> bool:
        return bool(self.redundant_with)


@dataclass(frozen=True)
class PlayedPlant:
    analysis: Analysis = field(repr=False)
    diagram: BlockSpec | None
    modes: tuple[PlayedMode, ...]
    left_out: tuple[UnplayedMode, ...]

    @cached_property
    def settings(self) -> Settings:
        """Those of the busiest item."""
        return system_settings(self.analysis.study.model)

    @property
    def year(self) -> float:
        return self.settings.hours_per_year

    @property
    def site_hour(self) -> float:
        """The plant's hours in one of the site's, in which lead times are given."""
        return self.year / self.analysis.study.model.settings.hours_per_year

    @cached_property
    def by_ref(self) -> dict[str, PlayedMode]:
        return {mode.ref: mode for mode in self.modes}

    @cached_property
    def by_item(self) -> dict[str, list[PlayedMode]]:
        found: dict[str, list[PlayedMode]] = {}
        for mode in self.modes:
            found.setdefault(mode.item_id, []).append(mode)
        return found

    @cached_property
    def by_part(self) -> dict[str, list[PlayedMode]]:
        found: dict[str, list[PlayedMode]] = {}
        for mode in self.modes:
            for part in mode.spec.part:
                found.setdefault(part, []).append(mode)
        return found

    @cached_property
    def _placements(self) -> Mapping[str, Placement]:
        return dict(_placed(self.diagram, Placement(True))) if self.diagram else {}

    def placement(self, item_id: str) -> Placement:
        return self._placements.get(item_id, Placement())

    @cached_property
    def never_failing(self) -> list[str]:
        """The redundant items that have no evident mode to play, and so would run for ever."""
        redundant = (item_id for item_id, place in self._placements.items() if place.is_redundant)
        return [each for each in redundant if all(mode.is_hidden for mode in self.by_item.get(each, ()))]

    @cached_property
    def too_reliable(self) -> frozenset[str]:
        """The items that fail less often here than they really do."""
        return frozenset((*self.never_failing, *(each.ref.partition("/")[0] for each in self.left_out)))

    def takes_unit_down(self, mode: PlayedMode) -> bool:
        """In a redundant block every mode does, as a duty pump with a standby is non-operational."""
        place = self.placement(mode.item_id)
        return place.is_redundant or (place.is_in_diagram and mode.is_operational)

    def price_of_lost_hour(self, mode: PlayedMode, own: float | None) -> float | None:
        """A redundant unit's `own` cost of downtime is often zero, but a stop of the plant is not free."""
        site = self.settings.downtime_cost if self.placement(mode.item_id).is_redundant else None
        return own if site is None else max(own or 0.0, site)

    def longest_wait(self, mode: PlayedMode) -> float:
        """For the mode's parts, if none is in store."""
        parts = (self.analysis.part_by_id[name].part for name in mode.spec.part)
        return self.site_hour * max(
            (max(each.lead_time or 0.0, each.turnaround or 0.0) for each in parts), default=0.0
        )

    def calendar_hour(self, mode: PlayedMode) -> float:
        """The plant's hours that pass in one operating hour of the mode's item."""
        return self.year / mode.behaviour.settings.hours_per_year

    def running_hour(self, mode: PlayedMode) -> float:
        """The same while the item runs. In a standby block, whichever runs has the hours of the busiest."""
        partners = self.placement(mode.item_id).standby_with
        if mode.is_hidden or not partners:
            return self.calendar_hour(mode)
        model = self.analysis.study.model
        return self.year / max(model.settings_for(model.items[each]).hours_per_year for each in partners)


def played_plant(analysis: Analysis) -> PlayedPlant:
    candidates = [*map(_of_mode, analysis.modes), *_of_items_without_modes(analysis)]
    return PlayedPlant(
        analysis,
        diagram_of(analysis.study.model),
        tuple(each for each in candidates if isinstance(each, PlayedMode)),
        tuple(each for each in candidates if isinstance(each, UnplayedMode)),
    )


def _placed(block: BlockSpec, place: Placement) -> Iterator[tuple[str, Placement]]:
    if block.item is not None:
        yield block.item, place
    partners = place.standby_with or (tuple(block.item_ids) if block.standby else ())
    section = place.redundant_with or (tuple(block.item_ids) if block.is_redundant else ())
    for member in block.members:
        yield from _placed(member, Placement(True, section, partners))


def _of_mode(result: ModeResult) -> PlayedMode | UnplayedMode:
    mode, behaviour, cases = result.mode, result.behaviour, [job.case for job in result.jobs]
    spec, life = leading_case(cases).spec if cases else mode.spec, usable_life(behaviour.estimate)
    if life is None or behaviour.mttr is None:
        return UnplayedMode(result.ref, life is None, tuple(spec.part))
    is_hidden = result.decision.says_hidden or any(case.is_hidden for case in cases)
    return PlayedMode(
        result.ref,
        f"{mode.item_name}: {result.cause or mode.id}",
        mode.item_id,
        mode.item,
        spec,
        behaviour,
        life,
        behaviour.mttr,
        result,
        is_hidden,
        not is_hidden and result.decision.like != "non_operational",
        any(case.repairs_minimally for case in cases),
    )


def _of_items_without_modes(analysis: Analysis) -> Iterator[PlayedMode | UnplayedMode]:
    """Also an item's own life where none of its modes shares it, since `ram` counts that too."""
    model, lives = analysis.study.model, analysis.lives
    for item_id, item in model.items.items():
        if item.modes and not (item.life and all(mode.life for mode in item.modes.values())):
            continue
        estimate, repair = lives.of(item.life), lives.of(item.repair)
        life, mttr = usable_life(estimate), repair.mean_repair_time if repair else None
        if life is None or mttr is None:
            yield UnplayedMode(item_id, life is None, tuple(item.part))
            continue
        behaviour = FailureBehaviour(
            model.settings_for(item), model.parts, estimate, repair, 1.0, life.mean, mttr
        )
        yield PlayedMode(item_id, item.name or item_id, item_id, item, item, behaviour, life, mttr, None)
