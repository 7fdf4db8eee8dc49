"""Who uses each part, and how fast: demand pooled over every item, mode and machine."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from rcmexpert.analysis.life.estimates import Lives
from rcmexpert.analysis.modes import ModeResult
from rcmexpert.numeric.stock import Use
from rcmexpert.study.model import StudyModel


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
    shared: dict[tuple[object, ...], int] = {}
    for result in results:
        for name, count in result.mode.spec.part.items():
            _add_mode(usage[name], name, count, result, shared)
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


def _add_mode(
    usage: Usage, name: str, count: int, result: ModeResult, shared: dict[tuple[object, ...], int]
) -> None:
    usage.modes.append(result)
    mode, estimate = result.mode, result.exposure.estimate
    if estimate is None or estimate.life is None:
        usage.without_life.append(result.ref)
        return
    limits = [
        (job.scheduled.hours, job.task.discards)
        for job in result.jobs
        if job.case.is_age_based and job.scheduled
    ]
    age_limit, discards = min(limits, key=lambda limit: (not limit[1], limit[0]), default=(None, False))
    use = Use(estimate.life, result.units, count, age_limit, discards, mode.share)
    draw = Draw((result.ref,), use, mode.item.quantity * count, result.exposure.mttr)
    if mode.has_item_life:
        # An item's part is discarded once, at the shortest limit, however many of its modes call for that.
        key = name, mode.item_id, count, discards or age_limit
        if key in shared:
            usage.draws[shared[key]] = _merged(usage.draws[shared[key]], draw)
            return
        shared[key] = len(usage.draws)
    usage.draws.append(draw)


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
