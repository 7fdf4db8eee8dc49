"""The `import` commands."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from rcmexpert.ui.cli import table_options as table
from rcmexpert.ui.cli.common import JsonOption, print_json

if TYPE_CHECKING:
    from rcmexpert.importing.merge import Imported

app = typer.Typer(no_args_is_help=True, help="Bring a spreadsheet into a study.")

_File = Annotated[Path, typer.Argument(metavar="FILE", help="A CSV file or a workbook.", show_default=False)]
_Study = Annotated[
    Path, typer.Argument(metavar="STUDY", help="The study, which is created if need be.", show_default=False)
]
_Replace = Annotated[
    bool, typer.Option("--replace", help="Where the file and the study differ, take the file's.")
]
_DryRun = Annotated[bool, typer.Option("--dry-run", help="Show what would change, and write nothing.")]
_Unit = Annotated[
    str | None,
    typer.Option("--unit", metavar="UNIT", help="The unit of times that name none. Default: hours."),
]


@app.command()
def worksheet(
    file: _File,
    study: _Study,
    replace: _Replace = False,
    dry_run: _DryRun = False,
    item: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="The item of rows that name none. Default: the file's name."),
    ] = None,
    rules: Annotated[
        str | None, typer.Option(metavar="NAME|FILE", help="The rule set of a new study.")
    ] = None,
    unit: _Unit = None,
    as_json: JsonOption = False,
    sheet: table.SheetOption = None,
    column: table.ColumnOption = None,
    where: table.WhereOption = None,
    decimal: table.DecimalOption = None,
    encoding: table.EncodingOption = None,
) -> None:
    """Bring in the failure modes of an FMEA, or a filled RCM II worksheet with its answers and tasks."""
    from rcmexpert.importing.merge import Target
    from rcmexpert.importing.worksheet import WorksheetOptions, import_worksheet

    read = table.read_options(sheet, column, where, None, decimal, encoding)
    options = WorksheetOptions(read, item, rules, unit)
    _report(import_worksheet(file, Target(study, replace, dry_run), options), as_json)


@app.command()
def parts(
    file: _File,
    study: _Study,
    replace: _Replace = False,
    dry_run: _DryRun = False,
    unit: _Unit = None,
    as_json: JsonOption = False,
    sheet: table.SheetOption = None,
    column: table.ColumnOption = None,
    where: table.WhereOption = None,
    decimal: table.DecimalOption = None,
    encoding: table.EncodingOption = None,
) -> None:
    """Bring in a list of spare parts, with their prices, lead times and stock."""
    from rcmexpert.importing.merge import Target
    from rcmexpert.importing.parts import import_parts

    read = table.read_options(sheet, column, where, None, decimal, encoding)
    _report(import_parts(file, Target(study, replace, dry_run), read, unit), as_json)


@app.command()
def history(
    file: _File,
    study: _Study,
    to: Annotated[
        str | None, typer.Option(metavar="REF", help="The item or mode that the times belong to.")
    ] = None,
    component: Annotated[str | None, typer.Option(metavar="NAME", help="Only this component.")] = None,
    replace: _Replace = False,
    dry_run: _DryRun = False,
    as_json: JsonOption = False,
    sheet: table.SheetOption = None,
    column: table.ColumnOption = None,
    where: table.WhereOption = None,
    dates: table.DatesOption = None,
    decimal: table.DecimalOption = None,
    encoding: table.EncodingOption = None,
    until: table.UntilOption = None,
    failure: table.FailureOption = None,
    planned: table.PlannedOption = None,
    unit: table.UnitOption = None,
) -> None:
    """Link a failure history to the study's items, so that their lives are fitted from it."""
    from rcmexpert.importing.history import Choice, import_history
    from rcmexpert.importing.merge import Target

    read = table.read_options(sheet, column, where, dates, decimal, encoding)
    options = table.history_options(read, until, failure=failure, planned=planned, unit=unit)
    _report(import_history(file, Target(study, replace, dry_run), options, Choice(component, to)), as_json)


def _report(result: "Imported", as_json: bool) -> None:
    from rcmexpert.report.imports import import_json, print_import
    from rcmexpert.report.terminal.console import make_console

    if as_json:
        print_json(import_json(result))
    else:
        print_import(make_console(), result)
