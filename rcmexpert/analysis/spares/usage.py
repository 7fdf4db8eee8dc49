"""Who uses each part, and how fast: demand pooled over every item, mode and machine."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from rcmexpert.analysis.life.estimates import Lives
from rcmexpert.analysis.modes import ModeResult
from rcmexpert.numeric.stock import Use
from rcmexpert.study.model import StudyModel

_Shared = dict[tuple[str, str, int, bool, float | None], int]
"""Where the draws on an item's life stand: by part, item, parts to a repair, discard, and any other limit."""


@dataclass(frozen=True, slots=True)
class Draw:
    """One source of demand: a mode with its own life, or the modes that share their item's."""

    refs: tuple[str, ...]
    use: Use
    fitted: int  # parts on one machine
    mttr: float | None

    @property
    def untended_rate(self) -> float:
        """Parts an hour with no account of tasks."""
        return self.use.units * self.use.parts_each * self.use.share / self.use.life.mean


@dataclass(slots=True)
class Usage:
    modes: list[ModeResult] = field(default_factory=list)
    draws: list[Draw] = field(default_factory=list)
    without_life: list[str] = field(default_factory=list)
    has_item_without_modes: bool = False

    @property
    def is_known(self) -> bool:
        """Demand with a source left out would be too low, so it is known whole or not at all."""
        return bool(self.draws) and not self.without_life

    @property
    def largest_set(self) -> int:
        """The most parts that one repair takes."""
        return max(draw.use.parts_each for draw in self.draws)

    @property
    def uses(self) -> list[Use]:
        return [draw.use for draw in self.draws]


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
                usage[name].draws.append(Draw((item_id,), use, item.quantity * count, mttr))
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
    draw = Draw((result.ref,), use, mode.item.quantity * count, result.behaviour.mttr)
    if mode.has_item_life:
        key = name, mode.item_id, count, discards, None if discards else age_limit
        if key in shared:
            usage.draws[shared[key]] = _merged(usage.draws[shared[key]], draw)
            return
        shared[key] = len(usage.draws)
    usage.draws.append(draw)


def _discard_once(usage: dict[str, Usage], shared: _Shared) -> None:
    """However many of an item's modes call for it: at the shortest limit, and in the largest set."""
    discarding: dict[tuple[str, str], list[int]] = {}
    for (name, item_id, _, discards, _), index in shared.items():
        if discards:
            discarding.setdefault((name, item_id), []).append(index)
    for (name, _), indices in discarding.items():
        draws = usage[name].draws
        uses = {index: draws[index].use for index in indices}
        limit = min(use.age_limit or 0.0 for use in uses.values())
        most = max(use.parts_each for use in uses.values())
        for index, use in uses.items():
            once = replace(use, age_limit=limit, discards=use.parts_each == most)
            draws[index] = replace(draws[index], use=once)


def _merged(first: Draw, second: Draw) -> Draw:
    one, other = first.use, second.use
    share = one.share + other.share
    limit = min(one.age_limit, other.age_limit) if one.age_limit and other.age_limit else None
    mttr = (
        (first.mttr * one.share + second.mttr * other.share) / share if first.mttr and second.mttr else None
    )
    return Draw(
        first.refs + second.refs, replace(one, share=min(share, 1.0), age_limit=limit), first.fitted, mttr
    )
