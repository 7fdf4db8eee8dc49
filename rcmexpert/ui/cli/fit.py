"""The `fit` command."""

from pathlib import Path
from typing import Annotated

import typer

from rcmexpert.tables.options import HistoryOptions
from rcmexpert.ui.cli.common import JsonOption, PlotOption, print_json, show
from rcmexpert.ui.cli.table_options import with_table_options


@with_table_options()
def fit(
    reading: HistoryOptions,
    files: Annotated[
        list[Path],
        typer.Argument(
            metavar="FILE...", help="A table of times or a dated log, or several.", show_default=False
        ),
    ],
    distribution: Annotated[
        str,
        typer.Option(
            metavar="MODEL", help="weibull, weibull3, exponential, exponential2, normal, lognormal or best."
        ),
    ] = "weibull",
    method: Annotated[
        str,
        typer.Option(
            metavar="mle|bayes|rrx|rry", help="Maximum likelihood, Bayes, or rank regression on X or Y."
        ),
    ] = "mle",
    ranks: Annotated[
        str, typer.Option(metavar="exact|benard", help="The formula for median ranks.")
    ] = "exact",
    rank_by: Annotated[
        str, typer.Option(metavar="aicc|r|ks|ad", help="The measure that ranks the models.")
    ] = "aicc",
    shape: Annotated[
        float | None, typer.Option(metavar="NUMBER", help="A known Weibull shape; only the scale is fitted.")
    ] = None,
    component: Annotated[str | None, typer.Option(metavar="NAME", help="Fit only this component.")] = None,
    plot: PlotOption = None,
    as_json: JsonOption = False,
) -> None:
    """Fit life models to a failure history, and test it for wear-out."""
    from rcmexpert.analysis.life.fitting import FitOptions, fit_file
    from rcmexpert.report.json.fit import fit_json
    from rcmexpert.report.plots import canvas, lives
    from rcmexpert.report.terminal.console import make_console, plain
    from rcmexpert.report.views.fit import fit_view

    options = FitOptions(distribution.lower(), method.lower(), ranks.lower(), shape, rank_by.lower())
    if plot:
        canvas.check_picture_name(plot)
    report = fit_file(files, reading, options, component, brief=not as_json)
    plotted = report.most_failing(lives.MOST_COMPONENTS)
    if plot:
        canvas.save_figure(lives.history_figure(plotted, options.ranks), plot)
    if as_json:
        print_json(fit_json(report))
        return
    show(fit_view(report))
    if plot:
        whose = f" of the {len(plotted)} that fail most" if len(plotted) < len(report.groups) else ""
        make_console().print(plain(f"\nSaved the plots{whose} in {plot}"))
