"""Plots of a task's cost against its interval, and of a part's stock against confidence."""

from typing import TYPE_CHECKING

from rcmexpert.analysis.curves import cost_curve
from rcmexpert.analysis.modes import ModeResult
from rcmexpert.analysis.phrases import schedule_phrase
from rcmexpert.analysis.spares.curve import stock_curve
from rcmexpert.analysis.spares.parts import PartResult
from rcmexpert.core.wording import chance, figure, percent
from rcmexpert.report.plots.canvas import DATA_COLOUR, MODEL_COLOUR

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_HEADROOM = 1.6  # The cost has no limit at short intervals, so the top of the curve is cut off.


def draw_cost_curve(axes: "Axes", mode: ModeResult) -> None:
    curve = cost_curve(mode)
    intervals, costs = zip(*curve.points, strict=True)
    axes.plot(intervals, costs, color=DATA_COLOUR, label="With the task")
    if curve.on_failure is not None:
        axes.axhline(curve.on_failure, color="grey", linestyle="--", linewidth=1, label="Repair on failure")
    if curve.chosen:
        label = f"Scheduled: {schedule_phrase(mode.jobs[0])}"
        axes.plot(*curve.chosen, "o", color=MODEL_COLOUR, markersize=7, label=label)
    top = _HEADROOM * max(curve.on_failure or 0, curve.chosen[1] if curve.chosen else min(costs))
    axes.set(xlabel="Interval, hours", ylabel="Cost a year", xlim=(0, intervals[-1]), ylim=(0, top or 1))
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(lambda value, _: figure(value))
    axes.locator_params(nbins=5)
    axes.legend(loc="best", edgecolor="none")


def draw_stock_curve(axes: "Axes", part: PartResult) -> None:
    curve = stock_curve(part)
    axes.plot(*zip(*curve.points, strict=True), "o-", color=DATA_COLOUR, linewidth=1)
    wanted = f"Wanted: {percent(curve.confidence)}"
    axes.axhline(curve.confidence, color="grey", linestyle="--", linewidth=1, label=wanted)
    label = f"{'Need' if part.hold is None else 'Hold'} {curve.chosen[0]:,}: {chance(curve.chosen[1])}"
    axes.plot(*curve.chosen, "o", color=MODEL_COLOUR, markersize=7, label=label)
    measure = "Chance of covering the horizon" if part.hold is None else "Repairs served at once"
    axes.set(xlabel="Parts in stock", ylabel=measure, ylim=(-0.03, 1.05))
    axes.yaxis.set_major_formatter(lambda value, _: percent(value))
    axes.xaxis.set_major_formatter(lambda value, _: figure(value))
    axes.locator_params(axis="x", integer=True, nbins=7)
    axes.legend(loc="best", edgecolor="none")
