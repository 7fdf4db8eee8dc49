"""The `fit` command."""

from pathlib import Path
from typing import Annotated

import typer

from rcmexpert.ui.cli import table_options as table
from rcmexpert.ui.cli.common import JsonOption, PlotOption, print_json


def fit(
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="A table of times, or a dated log.", show_default=False)
    ],
    distribution: Annotated[
        str,
        typer.Option(
            metavar="MODEL", help="weibull, weibull3, exponential, exponential2, normal, lognormal or best."
        ),
    ] = "weibull",
    method: Annotated[
        str, typer.Option(metavar="mle|rrx|rry", help="Maximum likelihood, or rank regression on X or Y.")
    ] = "mle",
    ranks: Annotated[str, typer.Option(metavar="exact|benard", help="The median ranks.")] = "exact",
    rank_by: Annotated[str, typer.Option(metavar="aicc|r|ks|ad", help="What orders the models.")] = "aicc",
    shape: Annotated[
        float | None, typer.Option(metavar="NUMBER", help="A known Weibull shape; only the scale is fitted.")
    ] = None,
    component: Annotated[str | None, typer.Option(metavar="NAME", help="Only this component.")] = None,
    plot: PlotOption = None,
    as_json: JsonOption = False,
    sheet: table.SheetOption = None,
    column: table.ColumnOption = None,
    where: table.WhereOption = None,
    dates: table.DatesOption = None,
    decimal: table.DecimalOption = None,
    encoding: table.EncodingOption = None,
    until: table.UntilOption = None,
    hours_per_year: table.HoursPerYearOption = 8760.0,
    failure: table.FailureOption = None,
    planned: table.PlannedOption = None,
    unit: table.UnitOption = None,
) -> None:
    """Fit life models to a failure history, and test it for wear-out."""
    from rcmexpert.analysis.life.fitting import FitOptions, fit_file
    from rcmexpert.report import plots
    from rcmexpert.report.fit import print_fit
    from rcmexpert.report.fit_json import fit_json
    from rcmexpert.report.terminal.console import make_console, plain

    options = FitOptions(distribution.lower(), method.lower(), ranks.lower(), shape, rank_by.lower())
    read = table.read_options(sheet, column, where, dates, decimal, encoding)
    reading = table.history_options(read, until, hours_per_year, failure, planned, unit)
    if plot:
        plots.check_picture_name(plot)
    report = fit_file(file, reading, options, component, brief=not as_json)
    plotted = report.most_failing(plots.MOST_COMPONENTS)
    if plot:
        plots.save_figure(plots.history_figure(plotted, options.ranks), plot)
    if as_json:
        print_json(fit_json(report))
        return
    console = make_console()
    print_fit(console, report)
    if plot:
        whose = f" of the {len(plotted)} that fail most" if len(plotted) < len(report.groups) else ""
        console.print(plain(f"\nSaved the plots{whose} in {plot}"))
