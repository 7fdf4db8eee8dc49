"""Which modes use each part, and how often. Demand is added up over all items, modes and machines."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from rcmexpert.analysis.life.estimates import Lives
from rcmexpert.analysis.modes import ModeResult
from rcmexpert.numeric.stock import Use
from rcmexpert.study.model import StudyModel

# Modes that share their item's life are merged into one source of demand. This maps what they must have
# in common (part, item, parts per repair, whether discarded, restoration age) to that source's index.
_Shared = dict[tuple[str, str, int, bool, float | None], int]


@dataclass(frozen=True, slots=True)
class DemandSource:
    """A mode with its own life, or all the modes that share their item's life."""

    refs: tuple[str, ...]
    use: Use
    fitted: int  # parts on one machine
    mttr: float | None

    @property
    def rate_without_tasks(self) -> float:
        """Parts used per hour if no scheduled task is done."""
        return self.use.units * self.use.parts_each * self.use.share / self.use.life.mean


@dataclass(slots=True)
class Usage:
    modes: list[ModeResult] = field(default_factory=list)
    sources: list[DemandSource] = field(default_factory=list)
    without_life: list[str] = field(default_factory=list)
    has_item_without_modes: bool = False

    @property
    def is_known(self) -> bool:
        """The demand is known only if every source has a life. A partial sum would be too low."""
        return bool(self.sources) and not self.without_life

    @property
    def largest_set(self) -> int:
        """The most parts that one repair takes."""
        return max(source.use.parts_each for source in self.sources)

    @property
    def uses(self) -> list[Use]:
        return [source.use for source in self.sources]


def usage_by_part(model: StudyModel, results: Iterable[ModeResult], lives: Lives) -> dict[str, Usage]:
    usage = {name: Usage() for name in model.parts}
    shared: _Shared = {}
    for result in results:
        for name, count in result.mode.spec.part.items():
            _add_mode(usage[name], name, count, result, shared)
    _discard_once(usage, shared)
    year = model.settings.hours_per_year
    for item_id, item in model.items.items():
        for name, count in item.part.items() if not item.modes else ():
            usage[name].has_item_without_modes = True
            estimate, repair = lives.of(item.life, year), lives.of(item.repair, year)
            if estimate and estimate.life:
                use = Use(estimate.life, item.quantity * model.settings.machines, count)
                mttr = repair.mean_repair_time if repair else None
                usage[name].sources.append(DemandSource((item_id,), use, item.quantity * count, mttr))
            else:
                usage[name].without_life.append(item_id)
    return usage


def _add_mode(usage: Usage, name: str, count: int, result: ModeResult, shared: _Shared) -> None:
    usage.modes.append(result)
    mode, estimate = result.mode, result.behaviour.estimate
    if estimate is None or estimate.life is None:
        usage.without_life.append(result.ref)
        return
    limits = [
        (job.scheduled.hours, bool(job.task.discards))
        for job in result.jobs
        if job.case.is_age_based and job.scheduled
    ]
    age_limit, discards = min(limits, key=lambda limit: (not limit[1], limit[0]), default=(None, False))
    use = Use(estimate.life, result.units, count, age_limit, discards, mode.share)
    source = DemandSource((result.ref,), use, mode.item.quantity * count, result.behaviour.mttr)
    if mode.has_item_life:
        key = name, mode.item_id, count, discards, None if discards else age_limit
        if key in shared:
            usage.sources[shared[key]] = _merged(usage.sources[shared[key]], source)
            return
        shared[key] = len(usage.sources)
    usage.sources.append(source)


def _discard_once(usage: dict[str, Usage], shared: _Shared) -> None:
    """If several modes of an item discard a part, count it once: at the shortest age, in the largest set."""
    discarding: dict[tuple[str, str], list[int]] = {}
    for (name, item_id, _, discards, _), index in shared.items():
        if discards:
            discarding.setdefault((name, item_id), []).append(index)
    for (name, _), indices in discarding.items():
        sources = usage[name].sources
        uses = {index: sources[index].use for index in indices}
        limit = min(use.age_limit or 0.0 for use in uses.values())
        most = max(use.parts_each for use in uses.values())
        for index, use in uses.items():
            once = replace(use, age_limit=limit, discards=use.parts_each == most)
            sources[index] = replace(sources[index], use=once)


def _merged(first: DemandSource, second: DemandSource) -> DemandSource:
    one, other = first.use, second.use
    share = one.share + other.share
    limit = min(one.age_limit, other.age_limit) if one.age_limit and other.age_limit else None
    mttr = None
    if first.mttr and second.mttr:
        mttr = (first.mttr * one.share + second.mttr * other.share) / share
    use = replace(one, share=min(share, 1.0), age_limit=limit)
    return DemandSource(first.refs + second.refs, use, first.fitted, mttr)
