"""The `rank` and `ram` commands."""

from pathlib import Path
from typing import Annotated

import typer

from rcmexpert.core.errors import refuse
from rcmexpert.tables.options import HistoryOptions
from rcmexpert.ui.cli.common import JsonOption, PlotOption, StudyArgument, analysed, print_json, show
from rcmexpert.ui.cli.table_options import with_table_options


@with_table_options(without=("until", "hours_per_year", "usage"))
def rank(
    reading: HistoryOptions,
    files: Annotated[
        list[Path],
        typer.Argument(
            metavar="FILE_OR_STUDY...",
            help="A failure log or several, an FMEA table, or a study.",
            show_default=False,
        ),
    ],
    machine: Annotated[
        str | None,
        typer.Option(
            metavar="NAME", help="Rank this machine's components. Default: the one that fails most."
        ),
    ] = None,
    top: Annotated[int, typer.Option(metavar="ROWS", min=1, help="The rows to show in each table.")] = 12,
    plot: PlotOption = None,
    as_json: JsonOption = False,
) -> None:
    """Find where to start: rank by failures, hours down, cost, RPN and risk."""
    from rcmexpert.plant.ranking.rank import is_study, rank_study, rank_table
    from rcmexpert.report.json.rank import ranking_json
    from rcmexpert.report.plots.canvas import save_plots
    from rcmexpert.report.views.rank import ranking_plots, ranking_view

    file = next(filter(is_study, files), None)
    if file is None:
        ranking = rank_table(files, reading, machine)
    elif len(files) > 1:
        raise refuse("this is a study, and cannot be ranked together with other files; give it alone", file)
    elif reading == HistoryOptions():
        ranking = rank_study(analysed(file), machine)
    else:
        raise refuse("this is a study, not a table; leave out the options for reading tables", file)
    if plot:
        save_plots(ranking_plots(ranking), plot)
    if as_json:
        print_json(ranking_json(ranking))
    else:
        show(ranking_view(ranking, top))


def ram(
    study: StudyArgument,
    at: Annotated[
        str | None,
        typer.Option(
            metavar="TIME",
            help="Give the reliability over this time, such as 680 or '2 weeks'. Default: the horizon.",
        ),
    ] = None,
    plot: PlotOption = None,
    as_json: JsonOption = False,
) -> None:
    """Show the reliability, availability and maintainability of each item and of the system."""
    from rcmexpert.plant.ram.system import analyse_ram, system_settings
    from rcmexpert.report.json.ram import ram_json
    from rcmexpert.report.plots.canvas import save_plots
    from rcmexpert.report.views.ram import ram_plots, ram_view
    from rcmexpert.study.fields import parse_positive

    analysis = analysed(study)
    try:
        clock = system_settings(analysis.study.model).clock
        mission = None if at is None else parse_positive(clock.hours(at))
    except ValueError as error:
        raise refuse(f"--at: {error}") from None
    result = analyse_ram(analysis, mission)
    if plot:
        save_plots(ram_plots(result), plot)
    if as_json:
        print_json(ram_json(result))
    else:
        show(ram_view(result))
