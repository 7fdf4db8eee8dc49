"""The `import` commands."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from rcmexpert.tables.options import HistoryOptions
from rcmexpert.ui.cli.common import JsonOption, print_json, show
from rcmexpert.ui.cli.table_options import ONLY_FOR_HISTORIES, with_table_options

if TYPE_CHECKING:
    from rcmexpert.importing.merge import ImportResult

app = typer.Typer(no_args_is_help=True, help="Bring a spreadsheet into a study.")

_File = Annotated[Path, typer.Argument(metavar="FILE", help="A CSV file or a workbook.", show_default=False)]
_Study = Annotated[
    Path, typer.Argument(metavar="STUDY", help="The study. It is created if missing.", show_default=False)
]
_Replace = Annotated[
    bool, typer.Option("--replace", help="Where the file and the study differ, use the file's value.")
]
_DryRun = Annotated[bool, typer.Option("--dry-run", help="Show what would change, and write nothing.")]


@app.command()
@with_table_options(without=ONLY_FOR_HISTORIES)
def worksheet(
    reading: HistoryOptions,
    file: _File,
    study: _Study,
    replace: _Replace = False,
    dry_run: _DryRun = False,
    item: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="The item for rows without one. Default: the file's name."),
    ] = None,
    rules: Annotated[
        str | None, typer.Option(metavar="NAME|FILE", help="The rule set of a new study.")
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """Bring in the failure modes of an FMEA, or a filled RCM II worksheet with its answers and tasks."""
    from rcmexpert.importing.merge import Target
    from rcmexpert.importing.worksheet import WorksheetOptions, import_worksheet

    options = WorksheetOptions(reading.read, item, rules, reading.unit)
    _report(import_worksheet(file, Target(study, replace, dry_run), options), as_json)


@app.command()
@with_table_options(without=ONLY_FOR_HISTORIES)
def parts(
    reading: HistoryOptions,
    file: _File,
    study: _Study,
    replace: _Replace = False,
    dry_run: _DryRun = False,
    as_json: JsonOption = False,
) -> None:
    """Bring in a list of spare parts, with their prices, lead times and stock."""
    from rcmexpert.importing.merge import Target
    from rcmexpert.importing.parts import import_parts

    _report(import_parts(file, Target(study, replace, dry_run), reading.read, reading.unit), as_json)


@app.command()
@with_table_options(without=("hours_per_year", "usage"))
def history(
    reading: HistoryOptions,
    files: Annotated[
        list[Path],
        typer.Argument(metavar="FILE...", help="A history, in one file or several.", show_default=False),
    ],
    study: _Study,
    to: Annotated[
        str | None, typer.Option(metavar="REF", help="The item or mode that the times belong to.")
    ] = None,
    component: Annotated[str | None, typer.Option(metavar="NAME", help="Link only this component.")] = None,
    replace: _Replace = False,
    dry_run: _DryRun = False,
    as_json: JsonOption = False,
) -> None:
    """Link a failure history to the study's items, so that their lives are fitted from it."""
    from rcmexpert.importing.history import LinkChoice, import_history
    from rcmexpert.importing.merge import Target

    _report(
        import_history(files, Target(study, replace, dry_run), reading, LinkChoice(component, to)), as_json
    )


@app.command()
@with_table_options(without=ONLY_FOR_HISTORIES)
def tasks(
    reading: HistoryOptions,
    file: _File,
    study: _Study,
    replace: _Replace = False,
    dry_run: _DryRun = False,
    item: Annotated[str | None, typer.Option(metavar="NAME", help="The item for rows without one.")] = None,
    as_json: JsonOption = False,
) -> None:
    """Bring in the preventive tasks that the plant does today, and propose what each prevents."""
    from rcmexpert.importing.merge import Target
    from rcmexpert.importing.task_list.merging import import_tasks

    _report(import_tasks(file, Target(study, replace, dry_run), reading.read, reading.unit, item), as_json)


def _report(result: "ImportResult", as_json: bool) -> None:
    from rcmexpert.report.json.imports import import_json
    from rcmexpert.report.views.imports import import_view

    if as_json:
        print_json(import_json(result))
    else:
        show(import_view(result))
