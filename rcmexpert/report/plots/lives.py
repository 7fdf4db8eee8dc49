"""Plots of life data: probability, hazard, trend and lag."""

from collections.abc import Sequence
from itertools import accumulate, chain, pairwise
from typing import TYPE_CHECKING

import numpy as np

from rcmexpert.core.wording import figure, percent
from rcmexpert.numeric.fitting.probability_plot import can_plot
from rcmexpert.numeric.life import Life
from rcmexpert.numeric.lifedata import LifeData
from rcmexpert.numeric.ranking import probability_plot
from rcmexpert.report.plots.canvas import DATA_COLOUR, MODEL_COLOUR, blank_figure, styled
from rcmexpert.report.terminal.console import one_line

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from rcmexpert.analysis.life.fitting import GroupFit

MOST_COMPONENTS = 8

_LONGEST_TITLE = 60
_MOST_POINTS = 2000
_WIDEST_LEVEL_LABEL = 6


def history_figure(groups: Sequence["GroupFit"], ranks: str) -> "Figure":
    """The probability, hazard, trend and lag plots: two by two for one group, else a row for each."""
    rows, columns = (2, 2) if len(groups) == 1 else (1, 4)
    with styled():
        sheet = blank_figure(rows * len(groups), columns)
        for part, group in zip(sheet.subfigures(len(groups), squeeze=False).flat, groups, strict=True):
            part.suptitle(one_line(group.name, _LONGEST_TITLE), fontweight="bold")
            probability, hazard, trend, lag = part.subplots(rows, columns, squeeze=False).flat
            if group.repair and not group.data.size:
                draw_probability(probability, group.repair.data, group.repair.life, ranks, "Repaired")
            else:
                draw_probability(probability, group.data, group.life, ranks)
            _draw_hazard(hazard, group.life)
            _draw_trend(trend, group.sequences, group.open_ends)
            _draw_lag(lag, group.sequences)
    return sheet


def _leave_empty(axes: "Axes", reason: str) -> None:
    axes.set_axis_off()
    axes.text(0.5, 0.5, reason, ha="center", color="grey", transform=axes.transAxes)


def _draw_points(axes: "Axes", points: Sequence[tuple[float, float]]) -> None:
    """Very many go in as one image, which keeps an SVG or a PDF small."""
    axes.plot(
        *zip(*points, strict=True),
        "o",
        color=DATA_COLOUR,
        rasterized=len(points) > _MOST_POINTS,
        clip_on=False,
    )


def draw_probability(
    axes: "Axes", data: LifeData, life: Life | None, ranks: str, event: str = "Failed"
) -> None:
    axes.set_title(f"Probability ({life.distribution})" if life else "Probability")
    if life is None or not can_plot(data):
        _leave_empty(axes, "No failures to plot" if life else "No model fits")
        return
    plot = probability_plot(data, life, ranks)
    axes.plot(*zip(*plot.line, strict=True), color=MODEL_COLOUR)
    _draw_points(axes, [(point.x, point.y) for point in plot.points])
    axes.set_xticks(
        [tick.position for tick in plot.x_ticks], [figure(tick.value, 12) for tick in plot.x_ticks]
    )
    axes.set_yticks([tick.position for tick in plot.y_ticks], [percent(tick.value) for tick in plot.y_ticks])
    axes.set(xlabel="Hours", ylabel=event)
    if any(len(label.get_text()) > _WIDEST_LEVEL_LABEL for label in axes.get_xticklabels()):
        axes.tick_params(axis="x", labelrotation=30)


def _draw_hazard(axes: "Axes", life: Life | None) -> None:
    axes.set_title("Hazard")
    if life is None:
        _leave_empty(axes, "No life model")
        return
    # A falling hazard has no limit at the start, so the curve begins a little after it.
    oldest = life.quantile(0.95)
    ages = np.linspace(life.earliest, oldest, 101)[1:].tolist()
    rates = [1000 * life.hazard(age) for age in ages]
    axes.plot(ages, rates, color=MODEL_COLOUR)
    axes.set(
        xlabel="Age, hours", ylabel="Failures per 1,000 hours", xlim=(0, oldest), ylim=(0, 1.1 * max(rates))
    )


def _draw_trend(axes: "Axes", sequences: Sequence[Sequence[float]], open_ends: Sequence[float]) -> None:
    axes.set_title("Trend (straight at a steady rate)")
    if not any(sequences):
        _leave_empty(axes, "No failures in a known order")
        return
    for times, since_last in zip(sequences, open_ends, strict=True):
        if since_last:
            axes.plot([sum(times), sum(times) + since_last], [len(times)] * 2, linewidth=1, color=DATA_COLOUR)
        marker = "o" if len(times) < 100 else ""
        axes.plot(
            [0, *accumulate(times)], range(len(times) + 1), marker=marker, linewidth=1, color=DATA_COLOUR
        )
    axes.set(xlabel="Hours run", ylabel="Failures so far, on each machine", xlim=(0, None), ylim=(0, None))
    axes.locator_params(axis="y", integer=True)


def _draw_lag(axes: "Axes", sequences: Sequence[Sequence[float]]) -> None:
    axes.set_title("Lag (no pattern if independent)")
    pairs = list(chain.from_iterable(map(pairwise, sequences)))
    if not pairs:
        _leave_empty(axes, "No two times in a known order")
        return
    _draw_points(axes, pairs)
    limits = 0, 1.05 * max(map(max, pairs))
    axes.set(xlabel="Hours between failures", ylabel="Hours to the next", xlim=limits, ylim=limits)
