"""Points for charts: the cost at other intervals, and the chance that other stock levels are enough."""

from dataclasses import dataclass

from rcmexpert.analysis.calculation import Calculation
from rcmexpert.analysis.modes import ModeResult
from rcmexpert.analysis.spares.parts import PartResult
from rcmexpert.analysis.tasks.costs import cost_rates
from rcmexpert.analysis.tasks.jobs import Job
from rcmexpert.numeric.stock import round_up

Point = tuple[float, float]

_STEPS, _LONGEST_MULTIPLE = 120, 4  # 120 intervals are tried, up to four times the chosen one.
_STOCK_STEPS = 24


@dataclass(frozen=True, slots=True)
class CostCurve:
    """Each point is an interval in hours, and the yearly cost for all the units."""

    points: list[Point]
    chosen: Point | None
    on_failure: float


@dataclass(frozen=True, slots=True)
class StockCurve:
    """Each point is a number of parts held, and the chance that they last the planning period."""

    points: list[Point]
    chosen: Point
    confidence: float


def has_cost_curve(mode: ModeResult) -> bool:
    """If only cost matters, even a task with no interval gets a curve: it shows why no interval pays."""
    if len(mode.jobs) != 1 or not mode.jobs[0].task.interval:
        return False
    job = mode.jobs[0]
    if job.scheduled is None and mode.decision.basis != "cost":
        return False
    return _cost_at(mode, job, _reference_interval(job)) is not None


def cost_curve(mode: ModeResult) -> CostCurve:
    """Call this only if `has_cost_curve(mode)` is true."""
    (job,) = mode.jobs
    reference = _reference_interval(job)
    steps = {reference * (step * _LONGEST_MULTIPLE / _STEPS) for step in range(1, _STEPS + 1)}
    intervals = sorted({*steps, job.interval_hours or reference})  # The minimum may be a sharp corner.
    points = [(hours, cost) for hours in intervals if (cost := _cost_at(mode, job, hours)) is not None]
    chosen = mode.a_year(job.costs.with_task)
    on_failure = mode.a_year(job.costs.on_failure) or 0.0
    return CostCurve(points, None if chosen is None else (reference, chosen), on_failure)


def _reference_interval(job: Job) -> float:
    return job.scheduled.hours if job.scheduled else (job.case.behaviour.mean_life or 0.0) / 2


def _cost_at(mode: ModeResult, job: Job, hours: float) -> float | None:
    return mode.a_year(cost_rates(job.case, hours, hours, Calculation()).with_task)


def stock_curve(part: PartResult) -> StockCurve:
    """The part's quantity must be known. The standard deviation of a demand is about its square root."""
    quantity = part.quantity or 0
    spread = round_up(max(quantity, 1) ** 0.5)
    lowest, highest = max(quantity - 6 * spread, 0), quantity + 2 * spread
    stocks = sorted({quantity, *range(lowest, highest + 1, round_up((highest - lowest) / _STOCK_STEPS))})
    chances = {held: part.cover(part.settings.horizon_hours, held) or 0.0 for held in stocks}
    return StockCurve(list(chances.items()), (quantity, chances[quantity]), part.settings.confidence)
