"""Whether a hidden failure's tasks together, or doing nothing, leave it out of action for too long."""

from collections.abc import Iterator, Sequence

from rcmexpert.analysis.calculation import Calculation
from rcmexpert.analysis.tasks.jobs import Job, leading_case
from rcmexpert.analysis.tasks.outcomes import outcome_of
from rcmexpert.analysis.tasks.targets import allowed_unavailability, has_availability_target
from rcmexpert.core.findings import Finding
from rcmexpert.core.wording import percent


def missed_target(jobs: Sequence[Job]) -> Iterator[Finding]:
    if not any(job.case.is_hidden for job in jobs):
        return
    modelled = [job for job in jobs if job.case.is_modelled]
    timed = [job.timed for job in modelled if job.timed]
    case = leading_case([job.case for job in modelled or jobs])
    if not (case.is_hidden and has_availability_target(case)) or len(timed) < len(modelled):
        return
    # An own interval is checked against the computed one, and what any other task prevents is not known.
    is_checked = any(
        job.case.spec.interval and job.task.interval in ("age", "failure_finding") for job in jobs
    )
    if is_checked or (not modelled and any(job.task.interval for job in jobs)):
        return
    is_alone = len(jobs) == len(timed) == 1
    reached = (jobs[0].costs.decided if is_alone else outcome_of(case, timed, Calculation())).unavailability
    allowed = allowed_unavailability(case, Calculation())
    if reached and allowed and reached / case.weight > allowed * (1 + 1e-6):
        state, advice = "With no task", "Find a way to test it, or change the design."
        if timed:
            state = "With this task" if len(timed) == 1 else "With these tasks"
            advice = "Do it more often, repair faster, or add a second device."
        yield Finding.of(
            "target-missed",
            f"{state} the protection is out of action {percent(reached / case.weight)} of the time, and only "
            f"{percent(allowed)} is allowed. {advice}",
        )
