"""How many of a mode's devices need their parts at the same moment."""

from collections.abc import Iterator
from typing import NamedTuple

from rcmexpert.analysis.modes import ModeResult
from rcmexpert.analysis.tasks.jobs import Job
from rcmexpert.analysis.tasks.task_case import TaskCase
from rcmexpert.numeric.protection import failed_when_needed

_RAREST = 1e-9  # A draw keeps a share, so that it still has a fill rate.


class RepairSet(NamedTuple):
    """A repair of so many devices comes `per_failure` times for each failure that their life gives."""

    devices: int
    per_failure: float


_ONE_DEVICE = RepairSet(1, 1.0)


def searches(mode: ModeResult) -> list[Job]:
    """The tests and checks that find a hidden failure, and may find several at once."""
    kinds = ("failure_finding", "on_condition")
    return [job for job in mode.jobs if job.case.is_hidden and job.task.interval in kinds]


def repair_sets(mode: ModeResult) -> list[RepairSet]:
    """A common cause takes all the devices at once. So may a multiple failure, if nothing else finds them."""
    hidden = [job for job in mode.jobs if job.case.is_hidden and not job.task.redesign]
    if hidden and not searches(mode) and (limited := [job for job in hidden if job.age_limit]):
        return [_renewed_together(mode, min(limited, key=lambda job: job.age_limit or 0.0))]
    spec = mode.mode.spec.for_task(mode.task or "")
    if hidden and not searches(mode):
        return [*_found_together(hidden[-1].case)]
    if spec.devices > 1 and (common := spec.common_cause):
        return [RepairSet(1, 1 - common), RepairSet(spec.devices, common / spec.devices)]
    return [_ONE_DEVICE]


def _renewed_together(mode: ModeResult, job: Job) -> RepairSet:
    """A multiple failure has all the devices renewed. Any other failure waits for the planned renewal."""
    case, costs = job.case, mode.costs
    multiple = costs.decided.multiple_failures if costs else None
    if multiple is None or case.life is None or job.age_limit is None:
        return RepairSet(case.spec.devices, 1.0)
    failures = case.spec.devices * case.behaviour.share * case.life.removal_rates(job.age_limit)[0]
    return RepairSet(case.spec.devices, min(max(multiple / failures, _RAREST), 1.0) if failures else 1.0)


def _found_together(case: TaskCase) -> Iterator[RepairSet]:
    """With no rate of demands, all the devices may have failed by the time that one is needed."""
    mean_life, between_demands = case.mean_life, case.spec.demand_interval
    if not (mean_life and between_demands):
        yield RepairSet(case.spec.devices, 1 / case.spec.devices)
        return
    chances, cycle = failed_when_needed(case.protection(mean_life), 1 / between_demands)
    for devices, chance in chances.items():
        yield RepairSet(devices, chance * mean_life / (cycle * case.spec.devices))
