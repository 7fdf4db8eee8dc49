"""Names the tasks that someone requires today, and that the study's own tasks would not satisfy."""

from collections.abc import Iterator, Mapping

from rcmexpert.analysis.current_tasks import PresentTask, present_tasks
from rcmexpert.analysis.modes import ModeResult
from rcmexpert.analysis.study import Study
from rcmexpert.core.findings import Finding

_ROUNDING_MARGIN = 1 + 1e-9


def required_beyond_the_plan(study: Study, modes: Mapping[str, ModeResult]) -> Iterator[Finding]:
    """The plan and the load sheets hold the study's tasks alone, so following them must not drop these."""
    if not any(task.required_by for task in study.model.current_tasks.values()):
        return
    for task in present_tasks(study.model, study.rules):
        if not task.spec.required_by:
            continue
        jobs = [
            job for ref in task.refs for job in modes[ref].jobs if task.kind and job.task.id == task.kind.id
        ]
        scheduled = [
            (job.scheduled, job.case.behaviour.settings.hours_per_year) for job in jobs if job.scheduled
        ]
        slower = [each.label for each, year in scheduled if not _is_often_enough(each.hours / year, task)]
        if scheduled and len(scheduled) >= len(task.refs) and not slower:
            continue
        interval = f" ({task.interval_text})" if task.hours else ""
        in_plan = (
            f"The plan's interval for it is longer: {slower[0]}" if slower else "The plan does not have it"
        )
        yield Finding.of(
            "required-not-in-plan",
            f"Keep today's task {task.id}, '{task.text}'{interval}, which is required by "
            f"{task.spec.required_by}. {in_plan}.",
            task.refs[0] if task.refs else task.item_id or "",
        )


def _is_often_enough(years: float, task: PresentTask) -> bool:
    return task.hours is None or years <= task.hours / task.settings.hours_per_year * _ROUNDING_MARGIN
