"""What a mode costs, and what risk is left, under today's tasks."""

from collections.abc import Sequence
from dataclasses import replace

from rcmexpert.analysis.calculation import Calculation
from rcmexpert.analysis.current_tasks import kinds_of_task
from rcmexpert.analysis.modes import ModeResult
from rcmexpert.analysis.present.tasks import TaskOnMode, case_of_kind
from rcmexpert.analysis.tasks.jobs import Job, leading_case
from rcmexpert.analysis.tasks.outcomes import Outcome, TimedTask, outcome_of
from rcmexpert.analysis.tasks.task_case import TaskCase
from rcmexpert.study.current_tasks import SERVICING


def effect_of(
    mode: ModeResult, tasks: Sequence[TaskOnMode], jobs: Sequence[Job] = (), work: Calculation | None = None
) -> Outcome:
    """The failures and repairs with these present tasks and these of the study's, as if the tasks were free.

    `work` is told which inputs are missing.
    """
    credited = [each for each in tasks if each.is_credited]
    timed = [TimedTask(each.case, each.hours) for each in credited if each.hours]
    if len(timed) < len(credited):
        return Outcome()
    timed += [job.timed for job in jobs if job.timed]
    free = [TimedTask(_free_of_charge(case), hours) for case, hours in timed]
    return outcome_of(_case_of_the_failure(mode, credited), free, work or Calculation())


def _free_of_charge(case: TaskCase) -> TaskCase:
    return replace(case, spec=case.spec.model_copy(update={"task_cost": 0.0}))


def _case_of_the_failure(mode: ModeResult, tasks: Sequence[TaskOnMode]) -> TaskCase:
    """A test of a failure that the study calls evident does not make that failure hidden."""
    hidden = mode.decision.says_hidden
    cases = [each.case for each in tasks if hidden or each.case.task.interval != "failure_finding"]
    cases += [job.case for job in mode.jobs]
    return leading_case(cases or [case_of_kind(mode, kinds_of_task(mode.decision.rules)[SERVICING])])
