"""Exporting a study: the file's ending chooses the writer, and no input is overwritten."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from rcmexpert.analysis.analyse import Analysis, analyse, time_specs
from rcmexpert.analysis.life.histories import history_path
from rcmexpert.analysis.study import Study
from rcmexpert.core.errors import refuse
from rcmexpert.files.atomic import ensure_writable, write_atomically
from rcmexpert.files.yaml_file import garbage_collector_paused
from rcmexpert.report.excel.workbook import workbook
from rcmexpert.report.html.page import page
from rcmexpert.report.task_list import task_list
from rcmexpert.report.views.view import Progress

_WRITERS: dict[str, Callable[[Analysis, Progress], bytes]] = {
    ".xlsx": workbook,
    ".html": page,
    ".csv": task_list,
}


def export_study(study: Study, out: Path, progress: Progress) -> None:
    """Check the name and the folder first, so that a mistake is reported before the long work starts."""
    _refuse_inputs(study, out)
    writer = _WRITERS.get(out.suffix.lower())
    if writer is None:
        raise refuse(
            "the ending does not say what to write; end the name with .xlsx for a workbook, "
            ".html for a report or .csv for a list of tasks",
            out,
        )
    ensure_writable(out)
    progress("Working out the study")
    analysis = analyse(study)
    with garbage_collector_paused():
        write_atomically(out, writer(analysis, progress))


def _refuse_inputs(study: Study, out: Path) -> None:
    histories = {name for _, spec in time_specs(study) for name in spec.history or ()}
    inputs = {history_path(study.path, name): "a history file that the study reads" for name in histories}
    for path, what in (inputs | {study.path: "the study itself"}).items():
        with suppress(OSError, ValueError):  # One of the two is not there, so they are not the same.
            if out.samefile(path):
                raise refuse(f"is {what}, and would be overwritten; choose another name", out)
