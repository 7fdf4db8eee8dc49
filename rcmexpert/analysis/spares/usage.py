"""Which modes use each part, and how often. Demand is added up over all items, modes and machines."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from rcmexpert.analysis.harm import only_money
from rcmexpert.analysis.life.estimates import LifeEstimate, Lives
from rcmexpert.analysis.modes import ModeResult
from rcmexpert.analysis.spares.repair_sets import repair_sets
from rcmexpert.analysis.tasks.jobs import Job
from rcmexpert.core.records import record
from rcmexpert.numeric.age import minimal_repair_rate
from rcmexpert.numeric.life import Exponential, Life
from rcmexpert.numeric.stock import Use
from rcmexpert.numeric.stretched_life import stretched
from rcmexpert.study.model import StudyModel

# Modes that share their item's life are merged into one source of demand. This maps what they must have
# in common (part, item, parts per repair, whether discarded, restoration age, units) to that source's index.
_Shared = dict[tuple[str, str, int, bool, float | None, int], int]
_FEWEST_FAILURES = 1e-12
_PAST_ISSUES = "past issues"


@record
class DemandSource:
    """A mode with its own life, or all the modes that share their item's life, on the site's clock."""

    refs: tuple[str, ...]
    life: Life
    use: Use  # under the decided tasks
    fitted: int  # parts on one machine
    mttr: float | None
    modes: tuple[ModeResult, ...] = ()
    shared_item: str | None = None  # the item whose life these modes share
    overhaul_age: float | None = None  # where repairs leave the unit as old as it was, the age of its renewal

    @property
    def most_devices(self) -> int:
        """The most devices that one repair deals with."""
        return max((each.devices for mode in self.modes for each in repair_sets(mode)), default=1)

    @property
    def rate_without_tasks(self) -> float:
        """Parts used per hour if no scheduled task is done."""
        return self.use.units * self.use.parts_each * self.use.share / self.life.mean


@dataclass(slots=True)
class Usage:
    modes: list[ModeResult] = field(default_factory=list)
    sources: list[DemandSource] = field(default_factory=list)
    without_life: list[str] = field(default_factory=list)
    has_item_without_modes: bool = False
    from_past_issues: bool = False
    guards_against_harm: bool = False  # or may do so, as not every use is known to be harmless
    too_few_data: list[str] = field(default_factory=list)  # those that have a life only by a prior
    estimated: list[str] = field(default_factory=list)  # the modes and items whose life is an estimate
    # Parts per hour that tasks use by themselves, such as filters, by the mode or item that has the task.
    task_uses: dict[tuple[str, str], float] = field(default_factory=dict)

    def take(self, estimate: LifeEstimate | None, ref: str) -> LifeEstimate | None:
        """Return the life to count. No part of a stock against harm may rest on an unstated prior."""
        if estimate and self.guards_against_harm:
            if estimate.life and not estimate.against_harm.life:
                self.too_few_data.append(ref)
            estimate = estimate.against_harm
        if estimate and estimate.is_estimate:
            self.estimated.append(ref)
        return estimate

    @property
    def task_rate(self) -> float:
        return sum(self.task_uses.values())

    @property
    def is_only_planned(self) -> bool:
        return bool(self.task_uses) and not self.sources and not self.without_life

    @property
    def is_empty(self) -> bool:
        """Whether nothing at all is known of the part's use."""
        return not (self.sources or self.without_life or self.task_uses)

    @property
    def is_known(self) -> bool:
        """The demand is known only if every source has a life. A partial sum would be too low."""
        return not self.is_empty and not self.without_life

    @property
    def largest_set(self) -> int:
        """The most parts that the repair of one device takes."""
        return max(source.use.parts_each for source in self.sources)

    @property
    def largest_repair(self) -> int:
        """The most parts that one repair takes, for all the devices that it deals with."""
        return max(source.use.parts_each * source.most_devices for source in self.sources)

    @property
    def uses(self) -> list[Use]:
        return [source.use for source in self.sources]


def usage_by_part(model: StudyModel, results: Sequence[ModeResult], lives: Lives) -> dict[str, Usage]:
    usage = {name: Usage() for name in model.parts}
    shared: _Shared = {}
    guarding = [each.mode.spec for each in results if not only_money(each.mode.spec, each.decision)]
    for block in (*guarding, *(item for item in model.items.values() if not item.modes)):
        for name in block.part:
            usage[name].guards_against_harm = True
    for result in results:
        for name, count in result.mode.spec.part.items():
            _add_mode(usage[name], name, count, result, shared)
        if result.mode.spec.per_task or result.mode.spec.interval_method:
            _add_task_uses(usage, result)
    _discard_once(usage, shared)
    year = model.settings.hours_per_year
    for item_id, item in model.items.items():
        for name, count in item.part.items() if not item.modes else ():
            usage[name].has_item_without_modes = True
            estimate, repair = usage[name].take(lives.of(item.life), item_id), lives.of(item.repair)
            if estimate and estimate.life:
                fitted = item.quantity * item.devices
                life = stretched(estimate.life, year / model.settings_for(item).hours_per_year)
                use = Use(life, fitted * model.settings.machines, count)
                mttr = repair.mean_repair_time if repair else None
                usage[name].sources.append(DemandSource((item_id,), use.life, use, fitted * count, mttr))
            else:
                usage[name].without_life.append(item_id)
    for name, part in model.parts.items():
        if part.issues_per_year and usage[name].is_empty:
            machines, size = model.settings.machines, part.replaced_together
            use = Use(Exponential(year * machines * size / part.issues_per_year), machines, size)
            usage[name].sources.append(DemandSource((_PAST_ISSUES,), use.life, use, size, None))
            usage[name].from_past_issues = True
    return usage


def _own_parts(result: ModeResult, job: Job) -> dict[str, int]:
    """The parts that `per_task` names for this task. The task uses them instead of the repair's parts."""
    own = result.mode.spec.per_task.get(job.task.id)
    return own.part if own else {}


def _draws(job: Job, part: str) -> bool:
    """False if the task fits this part once for several modes, and another of them counts it."""
    return not (job.case.shared and part in job.case.shared.drawn_by_others)


def _devices(result: ModeResult) -> int:
    spec = result.mode.spec
    return (
        max(spec.devices, *(job.case.spec.devices for job in result.jobs), 1)
        if spec.per_task
        else spec.devices
    )


def _add_task_uses(usage: dict[str, Usage], result: ModeResult) -> None:
    mode, estimate = result.mode, result.behaviour.estimate
    for job in result.jobs:
        shared = job.case.shared
        rate, parts = 1 / job.scheduled.hours if job.scheduled else 0.0, _own_parts(result, job)
        if (
            job.case.repairs_minimally
        ):  # No failure restarts the clock, so a discard is as regular as any task.
            parts = parts or (mode.spec.part if job.task.discards else {})
        elif job.age_limit and estimate and estimate.life and not (shared and shared.on_fixed_dates):
            _, rate = estimate.life.removal_rates(job.age_limit)
        key = mode.item_id if mode.has_item_life else mode.ref, job.task.id  # A shared task is done once.
        for name, count in parts.items() if rate else ():
            if not _draws(job, name):
                continue
            uses = usage[name].task_uses
            on_site = rate / result.behaviour.site_hours
            uses[key] = max(uses.get(key, 0.0), on_site * count * result.units * _devices(result))


def _add_mode(usage: Usage, name: str, count: int, result: ModeResult, shared: _Shared) -> None:
    usage.modes.append(result)
    mode, estimate = result.mode, usage.take(result.behaviour.estimate, result.ref)
    if estimate is None or estimate.life is None:
        usage.without_life.append(result.ref)
        return
    age_limit, discards, minimal = _renewal(result, name)
    site_hours, devices, overhaul_age = result.behaviour.site_hours, _devices(result), None
    life, age_limit = stretched(estimate.life, site_hours), age_limit and age_limit * site_hours
    use = Use(life, result.units * devices, count, age_limit, discards, mode.share)
    if age_limit and minimal:
        between_failures = age_limit / max(age_limit * minimal_repair_rate(life, age_limit), _FEWEST_FAILURES)
        use = replace(use, life=Exponential(between_failures), age_limit=None, discards=False)
        overhaul_age, discards = age_limit, False
    fitted, shared_item = mode.item.quantity * devices * count, mode.item_id if mode.has_item_life else None
    source = DemandSource(
        (result.ref,), life, use, fitted, result.behaviour.mttr, (result,), shared_item, overhaul_age
    )
    if shared_item:
        key = name, shared_item, count, discards, None if discards else age_limit, devices
        if key in shared:
            usage.sources[shared[key]] = _merged(usage.sources[shared[key]], source)
            return
        shared[key] = len(usage.sources)
    usage.sources.append(source)


def _renewal(result: ModeResult, part: str) -> tuple[float | None, bool, bool]:
    """The mode's age limit, whether it discards this part, and whether repairs leave the unit as old.

    Of several limits, the shortest that discards the part counts, or else the shortest of all.
    """
    limits: list[tuple[float, bool, bool]] = []
    for job in result.jobs:
        if age := job.age_limit:
            discards = bool(job.task.discards) and not _own_parts(result, job) and _draws(job, part)
            limits.append((age, discards, job.case.repairs_minimally))
    return min(limits, key=lambda each: (not each[1], each[0])) if limits else (None, False, False)


def _discard_once(usage: dict[str, Usage], shared: _Shared) -> None:
    """If several modes of an item discard a part, count it once: at the shortest age, in the largest set."""
    discarding: dict[tuple[str, str], list[int]] = {}
    for (name, item_id, _, discards, *_), index in shared.items():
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
    return replace(first, refs=first.refs + second.refs, use=use, mttr=mttr, modes=first.modes + second.modes)
