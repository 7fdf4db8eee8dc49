"""Points for a chart of a task's cost, or of the risk that it leaves, at other intervals."""

from dataclasses import dataclass

from rcmexpert.analysis.modes import ModeResult
from rcmexpert.analysis.tasks.jobs import Job
from rcmexpert.analysis.tasks.outcomes import outcome_at

Point = tuple[float, float]

_STEPS, _LONGEST_MULTIPLE = 120, 4  # 120 intervals are tried, up to four times the chosen one.


@dataclass(frozen=True, slots=True)
class CostCurve:
    """Each point is an interval in hours, and the yearly cost for all the units."""

    points: list[Point]
    chosen: Point | None
    on_failure: float | None  # None where it would mislead: see `Costs.is_comparable`


@dataclass(frozen=True, slots=True)
class RiskCurve:
    """Each point is an interval in hours, and the failures a year of all the units.

    For a hidden failure, it is the share of time that the function is out of action.
    """

    points: list[Point]
    chosen: Point
    is_hidden: bool


def has_cost_curve(mode: ModeResult) -> bool:
    """If only cost matters, even a task with no interval gets a curve: it shows why no interval pays."""
    if len(mode.jobs) != 1 or not mode.jobs[0].task.interval:
        return False
    job = mode.jobs[0]
    if job.scheduled is None and mode.decision.basis != "cost":
        return False
    return _cost_at(mode, job, _reference_interval(job)) is not None


def cost_curve(mode: ModeResult, steps: int = _STEPS) -> CostCurve:
    """Call this only if `has_cost_curve(mode)` is true."""
    (job,) = mode.jobs
    reference = _reference_interval(job)
    intervals = _intervals(job, steps)
    points = [(hours, cost) for hours in intervals if (cost := _cost_at(mode, job, hours)) is not None]
    chosen = mode.a_year(job.costs.with_task)
    on_failure = mode.a_year(job.costs.on_failure) if job.costs.is_comparable else None
    return CostCurve(points, None if chosen is None else (reference, chosen), on_failure)


def risk_curve(mode: ModeResult, steps: int = _STEPS) -> RiskCurve | None:
    """None unless the mode has one scheduled task, and its risk is known and changes with the interval."""
    if len(mode.jobs) != 1 or (scheduled := (job := mode.jobs[0]).scheduled) is None:
        return None

    def risk_at(hours: float) -> float | None:
        outcome = outcome_at(job.case, hours)
        return outcome.unavailability if job.case.is_hidden else mode.a_year(outcome.failures)

    if (chosen := risk_at(scheduled.hours)) is None:
        return None
    points = [(hours, risk) for hours in _intervals(job, steps) if (risk := risk_at(hours)) is not None]
    varies = len({risk for _, risk in points}) > 1
    return RiskCurve(points, (scheduled.hours, chosen), job.case.is_hidden) if varies else None


def _intervals(job: Job, steps: int) -> list[float]:
    reference = _reference_interval(job)
    even = {reference * (step * _LONGEST_MULTIPLE / steps) for step in range(1, steps + 1)}
    return sorted({*even, job.interval_hours or reference})  # The least cost may be at a sharp corner.


def _reference_interval(job: Job) -> float:
    return job.scheduled.hours if job.scheduled else (job.case.mean_life or 0.0) / 2


def _cost_at(mode: ModeResult, job: Job, hours: float) -> float | None:
    return mode.a_year(outcome_at(job.case, hours).cost)
