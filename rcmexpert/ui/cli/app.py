"""The command line. Commands import their workers when they run, so that each starts quickly."""

import errno
import io
import os
import sys
from typing import Annotated, Any, NoReturn

import typer

from rcmexpert.core.errors import InputError
from rcmexpert.ui.cli import (
    approvals,
    export,
    fit,
    imports,
    manual,
    present_tasks,
    rules,
    screening,
    simulate,
    start,
    worksheets,
)
from rcmexpert.ui.cli.common import BAD_INPUT

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)

for command in (start.demo, start.workbench, start.interview, start.new, manual.manual):
    app.command(rich_help_panel="Start")(command)
for report in (worksheets.worksheet, worksheets.explain, worksheets.spares, worksheets.audit):
    app.command(rich_help_panel="Results")(report)
for output in (present_tasks.compare, export.plan, export.export):
    app.command(rich_help_panel="Results")(output)
app.command(rich_help_panel="Results")(screening.ram)
app.command(rich_help_panel="Results")(simulate.simulate)
for review in (approvals.approve, approvals.status, approvals.diff):
    app.command(rich_help_panel="Approval")(review)
app.command(rich_help_panel="Data")(screening.rank)
app.command(rich_help_panel="Data")(fit.fit)
app.command(rich_help_panel="Data")(export.layout)
app.add_typer(imports.app, name="import", rich_help_panel="Data")
app.command(rich_help_panel="Data")(present_tasks.confirm)
app.add_typer(rules.app, name="rules", rich_help_panel="Data")


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"rcmexpert {version('rcmexpert')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Show the version.")
    ] = False,
) -> None:
    """Decide, for each way in which a machine can fail, what to do, how often, and which spares to hold."""


def _hide_the_type_of_flags(command: Any) -> None:
    """A flag takes no value, but typer's help shows `<bool>` beside it as if it did."""
    for parameter in command.get_params(command.context_class(command)):
        if getattr(parameter, "is_flag", False):
            parameter.metavar = ""
    for subcommand in getattr(command, "commands", {}).values():
        _hide_the_type_of_flags(subcommand)


def _stop_with(message: str) -> NoReturn:
    from rcmexpert.report.terminal.console import printable

    print(printable(message), file=sys.stderr)
    sys.exit(BAD_INPUT)


def main() -> None:
    command = typer.main.get_command(app)
    _hide_the_type_of_flags(command)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # A console that is not UTF-8 shows '?', and goes on.
    try:
        try:
            command(prog_name="rcmexpert")
        finally:
            sys.stdout.flush()
    except InputError as error:
        _stop_with(str(error))
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # Or Python tries again as it exits.
        if error.errno not in (errno.EPIPE, errno.EINVAL):  # A closed pipe is the second on Windows.
            _stop_with(f"{error.filename or 'rcmexpert'}: {error.strerror or error}")
