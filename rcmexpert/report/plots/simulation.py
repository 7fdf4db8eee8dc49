"""Plots of a simulation."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from rcmexpert.core.wording import figure
from rcmexpert.report.plots.canvas import DATA_COLOUR, MODEL_COLOUR, PALE_COLOUR
from rcmexpert.report.terminal.console import one_line

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_LONGEST_LABEL = 40
_PART_COLOURS = DATA_COLOUR, MODEL_COLOUR, "#e8b931", PALE_COLOUR


def draw_stacked(axes: "Axes", names: Sequence[str], parts: Mapping[str, Sequence[float]], unit: str) -> None:
    """A bar for each name, made of its parts, with its total at the end."""
    totals = [0.0] * len(names)
    for (label, values), colour in zip(parts.items(), _PART_COLOURS, strict=True):
        bars = axes.barh(range(len(names)), values, 0.6, totals, color=colour, label=label)
        totals = [total + value for total, value in zip(totals, values, strict=True)]
    axes.bar_label(bars, [figure(total, 3) for total in totals], padding=3, fontsize="small")
    _frame(axes, names, unit, max(totals))
    axes.figure.legend(loc="outside lower center", ncols=len(parts), edgecolor="none", fontsize="x-small")


def draw_with_years(
    axes: "Axes",
    names: Sequence[str],
    means: Sequence[float],
    years: Sequence[tuple[float, float] | None],
    unit: str,
) -> None:
    """A bar for each mean, with a line from a good year to a bad one."""
    axes.barh(range(len(names)), means, 0.6, color=PALE_COLOUR, label="Average year")
    for row, (mean, spread) in enumerate(zip(means, years, strict=True)):
        axes.annotate(
            figure(mean, 3),
            (mean, row - 0.17),
            (3, 0),
            textcoords="offset points",
            va="center",
            fontsize="small",
        )
        if spread:
            axes.plot(
                spread, (row + 0.1,) * 2, "|-", color=DATA_COLOUR, label="_" * row + "Good year to bad year"
            )
    _frame(axes, names, unit, max([*means, *(max(spread) for spread in years if spread)]))
    axes.figure.legend(loc="outside lower center", ncols=2, edgecolor="none", fontsize="x-small")


def _frame(axes: "Axes", names: Sequence[str], unit: str, most: float) -> None:
    axes.set_yticks(range(len(names)), [one_line(name, _LONGEST_LABEL) for name in names], fontsize="small")
    axes.set(xlabel=unit, xticks=[], xlim=(0, 1.25 * most or 1), ylim=(max(len(names), 3) - 0.5, -0.5))
    axes.grid(False)
