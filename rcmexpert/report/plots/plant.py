"""Plots of the plant as a whole: rankings, the risk matrix and RAM curves."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from rcmexpert.core.wording import figure, percent
from rcmexpert.plant.ranking.pareto import Bar
from rcmexpert.plant.ranking.scores import Matrix, Square
from rcmexpert.report.plots.canvas import DATA_COLOUR, MODEL_COLOUR, PALE_COLOUR
from rcmexpert.report.terminal.console import one_line

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_LONGEST_LABEL = 32
_HEAT_COLOURS = "#a9d8a0", "#ffe680", "#ffb066", "#f47c7c"  # Each is light enough for black text.


def heat_colour(square: Square) -> str:
    return _HEAT_COLOURS[round(square.heat * (len(_HEAT_COLOURS) - 1))]


def draw_curves(
    axes: "Axes", clock: str, times: Sequence[float], curves: Sequence[tuple[str, Sequence[float]]]
) -> None:
    """Draw each named curve of chances against time. The last is the system's, and is drawn heavier."""
    lines, names = [], []
    for place, (name, curve) in enumerate(curves, 1):
        if curve:
            colour, width = ("black", 2.2) if place == len(curves) else (f"C{place - 1}", 1.2)
            lines += axes.plot(times, curve, color=colour, linewidth=width)
            names.append(name)
    axes.set(xlabel=clock, xlim=(0, times[-1]), ylim=(0, 1.02))
    axes.yaxis.set_major_formatter(lambda chance, _: percent(chance))
    axes.legend(lines, names, fontsize="small", edgecolor="none")


def draw_bars(
    axes: "Axes",
    names: Sequence[str],
    series: Mapping[str, Sequence[float]],
    colours: Sequence[str],
    unit: str,
) -> None:
    """Draw a group of horizontal bars for each name, with one bar from each series."""
    height = 0.8 / len(series)
    for place, ((label, values), colour) in enumerate(zip(series.items(), colours, strict=True)):
        places = [row - 0.4 + height * (place + 0.5) for row in range(len(names))]
        bars = axes.barh(places, values, height, color=colour, label=label)
        axes.bar_label(bars, [figure(value, 3) for value in values], padding=3, fontsize="small")
    axes.set_yticks(range(len(names)), [one_line(name, _LONGEST_LABEL) for name in names])
    axes.set(xlabel=unit, xticks=[], xmargin=0.25, ylim=(max(len(names), 3) - 0.5, -0.5))
    axes.grid(False)
    axes.figure.legend(loc="outside upper center", ncols=len(series), edgecolor="none")


def draw_pareto(axes: "Axes", names: list[str], shown: Sequence[Bar[Any]]) -> None:
    places = range(len(shown))
    colours = [DATA_COLOUR if bar.vital else PALE_COLOUR for bar in shown]
    drawn = axes.barh(places, [100 * bar.share for bar in shown], color=colours)
    axes.plot([100 * bar.cumulative for bar in shown], places, "o-", color=MODEL_COLOUR, linewidth=1)
    axes.bar_label(drawn, [figure(bar.value) for bar in shown], padding=6, fontsize="small")
    axes.set_yticks(places, [one_line(name, _LONGEST_LABEL) for name in names], fontsize="small")
    axes.set(xlabel="Share, and cumulative share, %", xlim=(0, 110 * shown[-1].cumulative), axisbelow=True)
    axes.invert_yaxis()


def draw_matrix(axes: "Axes", matrix: Matrix) -> None:
    for square in (square for row in matrix.rows for square in row):
        x, y = square.severity, square.likelihood
        axes.bar(x, 1, 1, y - 0.5, color=heat_colour(square), edgecolor="white")
        axes.text(x, y - 0.36, one_line(square.band, 10), ha="center", fontsize="x-small", color="#444444")
        if square.count:
            axes.text(x, y, f"{square.count:,}", ha="center", fontsize="large", fontweight="bold")
    for axis, labels in ((axes.xaxis, matrix.severities), (axes.yaxis, matrix.likelihoods)):
        texts = [f"{level}\n{one_line(label, 14)}" for level, label in enumerate(labels, start=1)]
        axis.set_ticks(range(1, len(labels) + 1), texts, fontsize="x-small")
    axes.set(xlabel="Severity", ylabel="Likelihood", xlim=(0.5, 5.5), ylim=(0.5, 5.5))
    axes.grid(False)
