"""The command `simulate`."""

import math
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from rcmexpert.core import limits
from rcmexpert.core.errors import refuse
from rcmexpert.ui.cli.common import JsonOption, PlotOption, StudyArgument, print_json, show


class PolicyChoice(StrEnum):
    decided = "decided"
    current = "current"
    on_failure = "on_failure"


class StartChoice(StrEnum):
    mixed = "mixed"
    new = "new"


def simulate(
    study: StudyArgument,
    years: Annotated[float, typer.Option(metavar="NUMBER", help="The length of each run.")] = 10,
    runs: Annotated[
        int | None,
        typer.Option(metavar="NUMBER", help="Default: until the bounds are tight, or for about ten seconds."),
    ] = None,
    seed: Annotated[
        int, typer.Option(metavar="NUMBER", help="The same seed and runs give the same result.")
    ] = 1,
    policy: Annotated[
        PolicyChoice | None, typer.Option(help="Only this policy; 'current' is today's. Default: all three.")
    ] = None,
    start: Annotated[
        StartChoice, typer.Option(help="The ages of the units at the start.")
    ] = StartChoice.mixed,
    suggest: Annotated[
        bool, typer.Option("--suggest", help="Try single changes to stock, crews and intervals.")
    ] = False,
    plot: PlotOption = None,
    export: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE", help="Also write the workbook (.xlsx) or report (.html), with this in it."
        ),
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """Simulate the plant with its stores and crews, under the decided tasks, today's tasks and none."""
    from rcmexpert.analysis.analyse import analyse
    from rcmexpert.analysis.study import load_study
    from rcmexpert.plant.simulation.simulate import SimulationOptions
    from rcmexpert.plant.simulation.simulate import simulate as run
    from rcmexpert.report.json.simulation import simulation_json
    from rcmexpert.report.plots.canvas import check_picture_name, save_plots
    from rcmexpert.report.terminal.progress import shown_progress
    from rcmexpert.report.views.simulation import simulation_plots, simulation_view

    _check_numbers(years, runs, seed)
    loaded = load_study(study)
    if plot:
        check_picture_name(plot)
    if export:
        from rcmexpert.report.export import report_writer

        write_report = report_writer(loaded, export)
    options = SimulationOptions(years, runs, seed, policy.value if policy else None, start == "new", suggest)
    analysis = analyse(loaded)
    with shown_progress() as watcher:
        result = run(analysis, options, watcher)
    if export:
        write_report(analysis, [simulation_view(result)])
    if plot and (plots := simulation_plots(result)):
        save_plots(plots, plot)
    if as_json:
        print_json(simulation_json(result))
    else:
        show(simulation_view(result))
    if plot and not plots:
        raise refuse("there is nothing to plot, because no hours are lost and no cost is known", plot)


def _check_numbers(years: float, runs: int | None, seed: int) -> None:
    if not (math.isfinite(years) and 1e-6 <= years <= limits.SIMULATED_YEARS):
        raise refuse(f"--years must be above 0, and the limit is {limits.SIMULATED_YEARS:,}")
    if runs is not None and not 1 <= runs <= limits.SIMULATED_RUNS:
        raise refuse(f"--runs must be at least 1, and the limit is {limits.SIMULATED_RUNS:,}")
    if seed < 0:
        raise refuse("--seed must be a whole number from 0 up")
