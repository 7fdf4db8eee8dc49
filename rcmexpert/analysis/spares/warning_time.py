"""The chance that a check finds a fault early enough for a part that is ordered then to arrive in time."""

from rcmexpert.analysis.modes import ModeResult
from rcmexpert.analysis.spares.usage import Usage
from rcmexpert.analysis.tasks.jobs import Job


def checks_of(mode: ModeResult) -> list[Job]:
    return [job for job in mode.jobs if job.task.interval == "on_condition"]


def chance_in_time(mode: ModeResult, lead_time: float) -> float | None:
    """0 for a mode with no checks, and None if the warning time of its checks is not known."""
    chances = [_chance_by(job, lead_time / mode.behaviour.site_hours) for job in checks_of(mode)]
    return None if None in chances else max((chance or 0.0 for chance in chances), default=0.0)


def share_in_time(usage: Usage, lead_time: float) -> float | None:
    """The share of all repairs whose part is there in time, if none is held."""
    if not lead_time:
        return 1.0
    in_time = total = 0.0
    for source in usage.sources:
        rate = source.use.units * source.use.rates[0]
        total += rate
        for mode in source.modes:
            if (chance := chance_in_time(mode, lead_time)) is None:
                return None
            in_time += chance * rate * mode.mode.share / source.use.share
    return min(in_time / total, 1.0) if total else None


def _chance_by(job: Job, lead_time: float) -> float | None:
    """The fault starts anywhere between two checks, so the last check that could be in time may not be."""
    spec, pf = job.case.spec, job.case.pf_hours
    if pf is None or job.scheduled is None:
        return None
    detection = spec.detection or 1.0
    checks, one_more = divmod(
        max(pf - max(lead_time, spec.response_time or 0.0), 0.0) / job.scheduled.hours, 1
    )
    return 1 - (1 - detection) ** int(checks) * (1 - one_more * detection)
