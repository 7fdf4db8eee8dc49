"""Exporting a study: the file's ending chooses the writer, and no input is overwritten."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path

from rcmexpert.analysis.analyse import Analysis, analyse, time_specs
from rcmexpert.analysis.life.histories import history_path
from rcmexpert.analysis.study import Study
from rcmexpert.core.errors import refuse
from rcmexpert.files.atomic import ensure_writable, write_atomically
from rcmexpert.files.yaml_file import garbage_collector_paused
from rcmexpert.programme.load_sheets.layout import layout_path, load_layout
from rcmexpert.report.excel.workbook import workbook
from rcmexpert.report.html.page import page
from rcmexpert.report.load_sheets import load_files, load_paths
from rcmexpert.report.task_list import task_list
from rcmexpert.report.views.load_sheets import load_sheets_view
from rcmexpert.report.views.view import Progress, View

_REPORTS = {".xlsx": workbook, ".html": page}
_WRITERS: dict[str, Callable[[Analysis, Progress], bytes]] = {**_REPORTS, ".csv": task_list}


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


def report_writer(study: Study, out: Path) -> Callable[[Analysis, Sequence[View]], None]:
    """Check the name now, and return the function that writes the report with some views added."""
    _refuse_inputs(study, out)
    if (writer := _REPORTS.get(out.suffix.lower())) is None:
        raise refuse("end the name with .xlsx for a workbook, or with .html for a report", out)
    ensure_writable(out)
    return lambda analysis, added: write_atomically(out, writer(analysis, lambda _: None, added))


def export_load_sheets(study: Study, out: Path, target: str, progress: Progress) -> tuple[list[Path], View]:
    """Return the files written, and what a planner must know about them. `target` names a layout."""
    layout = load_layout(layout_path(target))
    paths = load_paths(layout, out)
    if paths[0].parent == out:
        with suppress(FileNotFoundError, FileExistsError):  # The check for writing names the trouble.
            out.mkdir(exist_ok=True)
    for path in paths:
        _refuse_inputs(study, path)
        ensure_writable(path)
    progress("Working out the study")
    analysis = analyse(study)
    progress("Writing the sheets")
    with garbage_collector_paused():
        files = load_files(analysis, layout, paths)
    for path, content in files.contents.items():
        write_atomically(path, content)
    return paths, load_sheets_view(layout, files.loaded)


def _refuse_inputs(study: Study, out: Path) -> None:
    histories = {name for _, spec in time_specs(study) for name in spec.history or ()}
    inputs = {history_path(study.path, name): "a history file that the study reads" for name in histories}
    for path, what in (inputs | {study.path: "the study itself"}).items():
        with suppress(OSError, ValueError):  # One of the two is not there, so they are not the same.
            if out.samefile(path):
                raise refuse(f"is {what}, and would be overwritten; choose another name", out)
