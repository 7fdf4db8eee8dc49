"""Plots of rankings and of a RAM analysis."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from rcmexpert.core.errors import refuse
from rcmexpert.core.wording import figure, percent
from rcmexpert.plant.ram.system import Figures, Ram
from rcmexpert.plant.ranking.pareto import Bar
from rcmexpert.plant.ranking.rank import Ranking
from rcmexpert.plant.ranking.scores import Matrix
from rcmexpert.report.plots import (
    DATA_COLOUR,
    MODEL_COLOUR,
    blank_figure,
    check_picture_name,
    save_figure,
    styled,
)
from rcmexpert.report.ram import View, doubt_text, views
from rcmexpert.report.rank import charts, heat_colour
from rcmexpert.report.terminal.console import one_line

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MOST_CURVES = 6
_MOST_BARS = 12
_LONGEST_LABEL = 32
_LONGEST_TITLE = 56
_TRIVIAL_COLOUR = "#b8c4d0"


class Panel(NamedTuple):
    title: str
    draw: Callable[["Axes"], None]


def ram_panels(ram: Ram) -> list[Panel]:
    """Reliability and maintainability of the system, and of the items that fail most often."""
    shown = [*ram.weakest(_MOST_CURVES), ram.system]
    return [
        Panel(view.name, partial(_draw_curves, view=view, shown=shown))
        for view in views(ram)
        if any(view.chances_of(each).curve for each in shown)
    ]


def pareto_panels(ranking: Ranking) -> list[Panel]:
    panels = [
        _pareto_panel(chart.title, [bar.subject for bar in chart.bars], chart.bars)
        for chart in (charts(ranking.losses) if ranking.losses else ())
    ]
    if bars := ranking.scores.rpn:
        names = [f"{bar.subject.ref}: {bar.subject.text or bar.subject.item}" for bar in bars]
        panels.append(_pareto_panel("Risk priority numbers", names, bars))
    return panels


def ranking_panels(ranking: Ranking) -> list[Panel]:
    panels = pareto_panels(ranking)
    if matrix := ranking.scores.matrix:
        panels.append(
            Panel("Risk matrix: how many fall in each square", partial(_draw_matrix, matrix=matrix))
        )
    return panels


def panel_figure(panel: Panel) -> "Figure":
    """One panel, without its title."""
    with styled():
        sheet = blank_figure(1, 1)
        panel.draw(sheet.add_subplot())
    return sheet


def save_panels(panels: Sequence[Panel], path: Path) -> None:
    check_picture_name(path)
    if not panels:
        raise refuse("there are no figures to plot; run the command without --plot to see why", path)
    shape = (len(panels) + 1) // 2, min(len(panels), 2)
    with styled():
        sheet = blank_figure(*shape)
        for panel, part in zip(panels, sheet.subfigures(*shape, squeeze=False).flat, strict=False):
            part.suptitle(one_line(panel.title, _LONGEST_TITLE), fontweight="bold")
            panel.draw(part.add_subplot())
    save_figure(sheet, path)


def _pareto_panel(title: str, names: list[str], bars: Sequence[Bar[Any]]) -> Panel:
    rest = f" ({_MOST_BARS} of {len(bars):,})" if len(bars) > _MOST_BARS else ""
    return Panel(title + rest, partial(_draw_pareto, names=names[:_MOST_BARS], shown=bars[:_MOST_BARS]))


def _draw_curves(axes: "Axes", view: View, shown: Sequence[Figures]) -> None:
    """The last of those shown is the system."""
    lines, names = [], []
    for place, each in enumerate(shown):
        if curve := view.chances_of(each).curve:
            colour, width = ("black", 2.2) if each is shown[-1] else (f"C{place}", 1.2)
            lines += axes.plot(view.times.curve, curve, color=colour, linewidth=width)
            names.append(
                one_line(each.name, _LONGEST_LABEL) + (f" ({doubt_text(each)})" if each.doubts else "")
            )
    axes.set(xlabel=view.clock, xlim=(0, view.times.curve[-1]), ylim=(0, 1.02))
    axes.yaxis.set_major_formatter(lambda chance, _: percent(chance))
    axes.legend(lines, names, fontsize="small", edgecolor="none")


def _draw_pareto(axes: "Axes", names: list[str], shown: Sequence[Bar[Any]]) -> None:
    places = range(len(shown))
    colours = [DATA_COLOUR if bar.vital else _TRIVIAL_COLOUR for bar in shown]
    drawn = axes.barh(places, [100 * bar.share for bar in shown], color=colours)
    axes.plot([100 * bar.cumulative for bar in shown], places, "o-", color=MODEL_COLOUR, linewidth=1)
    axes.bar_label(drawn, [figure(bar.value) for bar in shown], padding=6, fontsize="small")
    axes.set_yticks(places, [one_line(name, _LONGEST_LABEL) for name in names], fontsize="small")
    axes.set(xlabel="Share, and cumulative share, %", xlim=(0, 110 * shown[-1].cumulative), axisbelow=True)
    axes.invert_yaxis()


def _draw_matrix(axes: "Axes", matrix: Matrix) -> None:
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
