"""The commands that turn a study into scheduled work, and into files for other people and programs."""

import sys
import time
from pathlib import Path
from typing import Annotated

import typer

from rcmexpert.core.errors import refuse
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
    target: Annotated[
        str | None,
        typer.Option(
            "--for",
            metavar="SYSTEM",
            help="Write load sheets for sap, maximo, atlas or your own layout file. OUT may be a folder.",
        ),
    ] = None,
) -> None:
    """Write a workbook (.xlsx), a report (.html), a list of tasks (.csv) or load sheets."""
    from rcmexpert.analysis.study import load_study
    from rcmexpert.report.export import export_load_sheets, export_study

    started = time.monotonic()

    def progress(step: str) -> None:
        if time.monotonic() - started >= _QUIET_SECONDS:
            print(f"{step}...", file=sys.stderr, flush=True)

    if target is None:
        export_study(load_study(study), out, progress)
        print(printable(f"Wrote {out}"))
        return
    paths, view = export_load_sheets(load_study(study), out, target, progress)
    print(printable("\n".join(f"Wrote {path}" for path in paths)), flush=True)
    show(view)


def layout(
    system: Annotated[
        str, typer.Argument(metavar="SYSTEM", help="sap, maximo or atlas.", show_default=False)
    ],
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The copy to write.", show_default=False)],
) -> None:
    """Copy the layout of a system's load sheets, to fit it to your site."""
    from rcmexpert.files.atomic import write_if_unchanged
    from rcmexpert.programme.load_sheets.layout import layout_path

    if file.name and not file.suffix:
        file = file.with_suffix(".yaml")
    if not write_if_unchanged(file, layout_path(system).read_bytes(), None):
        raise refuse("exists already, and is left as it is; choose another name", file)
    print(printable(f"Wrote {file}. Edit it, then run: rcmexpert export STUDY sheets.xlsx --for {file}"))
