"""The commands that turn a study into scheduled work, and into files for other people and programs."""

import sys
import time
from pathlib import Path
from typing import Annotated

import typer

from rcmexpert.report.terminal.console import printable
from rcmexpert.ui.cli.common import JsonOption, StudyArgument, analysed, print_json, show

_QUIET_SECONDS = 3.0


def plan(study: StudyArgument, as_json: JsonOption = False) -> None:
    """Show the work packages, what is still open, and a year's cost."""
    from rcmexpert.report.json.plan import plan_json
    from rcmexpert.report.views.plan import plan_view

    analysis = analysed(study)
    if as_json:
        print_json(plan_json(analysis))
    else:
        show(plan_view(analysis))


def export(
    study: StudyArgument,
    out: Annotated[
        Path,
        typer.Argument(metavar="OUT", help="The file to write: .xlsx, .html or .csv.", show_default=False),
    ],
) -> None:
    """Write a workbook (.xlsx), a report (.html) or a list of tasks (.csv)."""
    from rcmexpert.analysis.study import load_study
    from rcmexpert.report.export import export_study

    started = time.monotonic()

    def progress(step: str) -> None:
        if time.monotonic() - started >= _QUIET_SECONDS:
            print(f"{step}...", file=sys.stderr, flush=True)

    export_study(load_study(study), out, progress)
    print(printable(f"Wrote {out}"))
