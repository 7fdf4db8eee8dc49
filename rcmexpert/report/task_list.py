"""The tasks as a CSV file for a maintenance system, one to a line."""

import csv
import io
import re
from collections.abc import Callable

from rcmexpert.analysis import phrases
from rcmexpert.analysis.analyse import Analysis
from rcmexpert.programme.plan import PlannedJob, plan_of
from rcmexpert.programme.year import first_year
from rcmexpert.report.terminal.console import printable
from rcmexpert.report.views.plan import package_name
from rcmexpert.report.views.view import CellValue, Progress

# Where the list separator is a semicolon, Excel starts a cell at each one and each line, quoted or not.
_FORMULA_START = re.compile('(?:^|(?<=;))(?="*[-=+@\uff0d\uff1d\uff0b\uff20])', re.MULTILINE)
_COLUMNS: dict[str, Callable[[PlannedJob], CellValue]] = {
    "ref": lambda work: work.mode.ref,
    "item_id": lambda work: work.mode.mode.item_id,
    "item": lambda work: work.mode.mode.item_name,
    "cause": lambda work: work.mode.cause,
    "consequence": lambda work: work.mode.consequence,
    "task": lambda work: work.job.task.id,
    "task_text": lambda work: work.job.text,
    "status": lambda work: work.status,
    "interval": lambda work: work.job.scheduled.label if work.job.scheduled else None,
    "scheduled_hours": lambda work: work.job.scheduled.hours if work.job.scheduled else None,
    "scheduled_days": lambda work: work.calendar_days,
    "done_by": lambda work: work.job.done_by,
    "units": lambda work: work.mode.units,
    "duration_hours": lambda work: work.duration,
    "hours_per_year": lambda work: work.hours_a_year,
    "parts": lambda work: ", ".join(f"{count} x {name}" for name, count in _parts(work).items()),
    "assumed": lambda work: ", ".join(phrases.assumed_inputs(work.mode)),
}


def task_list(analysis: Analysis, progress: Progress) -> bytes:
    """The file starts with a byte order mark, which Excel needs in order to read it as UTF-8."""
    progress("Writing the tasks")
    plan, content = plan_of(analysis.modes), io.StringIO()
    packages = {work.task_id: package_name(package) for package in plan.packages for work in package.work}
    tasks = [work for package in plan.packages for work in package.work]
    tasks += [work for listed in plan.apart.values() for work in listed if work.job.is_work]
    writer = csv.writer(content)
    year = first_year(plan.packages, analysis.study.model.settings)
    starts = {task.lead.task_id: min(dates).isoformat() for task, dates in year.first_dates.items()}
    columns = _COLUMNS | {
        "package": lambda work: packages.get(work.task_id),
        "start_date": lambda work: starts.get(work.task_id),
        "scheduled_usage": lambda work: phrases.use_phrase(work.job.scheduled_use),
        "shared_with": lambda work: ", ".join(work.shared_with),
    }
    writer.writerow(columns)
    writer.writerows([_text(cell(work)) for cell in columns.values()] for work in tasks)
    return content.getvalue().encode("utf-8-sig")


def _parts(work: PlannedJob) -> dict[str, int]:
    """The parts that the task itself uses or, for a mode's only task, those of the repair."""
    return work.job.parts or (work.mode.mode.spec.part if len(work.mode.jobs) == 1 else {})


def csv_text(text: str) -> str:
    """Text that a spreadsheet does not take for a formula."""
    return _FORMULA_START.sub("'", printable(text))


def _text(cell: CellValue) -> str:
    if isinstance(cell, str):
        return csv_text(" ".join(cell.split()))
    return "" if cell is None else f"{cell:.10g}"
