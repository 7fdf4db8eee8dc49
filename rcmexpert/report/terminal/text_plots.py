"""Plots drawn in characters."""

from collections.abc import Sequence

from rcmexpert.core.wording import figure, hours, percent
from rcmexpert.numeric.ranking import ProbabilityPlot

_ROWS = 13
_CURVE_ROWS = 9
_MOST_COLUMNS = 64
_FEWEST_COLUMNS = 20
# A failure, the model's line, the upright axis and its tick, the corner, the level axis and its tick.
_MARKS = {False: tuple("●·│┤└─┬"), True: tuple("o.|++-+")}


def plot_lines(plot: ProbabilityPlot, width: int, ascii_only: bool) -> list[str]:
    """The plot with its axes, in lines no wider than `width` where that leaves room to draw."""
    failure, model, upright, upright_tick, corner, level, level_tick = _MARKS[ascii_only]
    labels = {_cell(tick.position, plot.y_range, _ROWS): percent(tick.value) for tick in plot.y_ticks}
    margin = max(map(len, labels.values()), default=0) + 1
    columns = min(max(width - margin - 1, _FEWEST_COLUMNS), _MOST_COLUMNS)

    grid = [[" "] * columns for _ in range(_ROWS)]
    for mark, places in ((model, plot.line), (failure, [(point.x, point.y) for point in plot.points])):
        for x, y in places:
            grid[_cell(y, plot.y_range, _ROWS)][_cell(x, plot.x_range, columns)] = mark
    lines = [
        (f"{labels[row]} {upright_tick}" if row in labels else upright).rjust(margin + 1) + "".join(grid[row])
        for row in reversed(range(_ROWS))
    ]

    axis, ages = [level] * columns, ""
    for tick in plot.x_ticks:
        column, label = _cell(tick.position, plot.x_range, columns), figure(tick.value, 12)
        start = margin + 1 + min(column - len(label) // 2, columns - len(label))
        if start > len(ages):
            axis[column], ages = level_tick, ages.ljust(start) + label
    return [*(line.rstrip() for line in lines), " " * margin + corner + "".join(axis), ages]


def curve_lines(name: str, times: Sequence[float], chances: Sequence[float], ascii_only: bool) -> list[str]:
    """A chance against evenly spread times from zero, with a column for each."""
    point, _, upright, upright_tick, corner, level, level_tick = _MARKS[ascii_only]
    rows = [_cell(chance, (0, 1), _CURVE_ROWS) for chance in chances]
    labels = {_cell(chance, (0, 1), _CURVE_ROWS): percent(chance) for chance in (0, 0.5, 1)}
    margin, half = len(name) + 2, len(times) // 2
    lines = [
        (f"{labels[row]} {upright_tick}" if row in labels else upright).rjust(margin)
        + "".join(point if each == row else " " for each in rows).rstrip()
        for row in reversed(range(_CURVE_ROWS))
    ]
    axis = (level_tick + level * (half - 1)) * 2 + level_tick
    ages = "0".ljust(half) + hours(times[half]).ljust(half) + hours(times[-1])
    return [*lines, f"{name} {corner}{axis}", " " * margin + ages]


def _cell(position: float, limits: tuple[float, float], cells: int) -> int:
    low, high = limits
    return round((position - low) / (high - low) * (cells - 1))
