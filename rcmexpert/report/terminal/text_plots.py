"""Plots drawn in characters."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np

from rcmexpert.core.wording import figure, hours, percent
from rcmexpert.numeric.ranking import ProbabilityPlot

_ROWS = 13
_CURVE_ROWS = 9
_MOST_COLUMNS = 64
_FEWEST_COLUMNS = 20
_BRAILLE = 0x2800
_BRAILLE_DOTS = (0x40, 0x04, 0x02, 0x01), (0x80, 0x20, 0x10, 0x08)  # left and right, each from the bottom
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


def interval_lines(
    points: Sequence[tuple[float, float]],
    chosen: tuple[float, float] | None,
    level: float | None,
    label: Callable[[float], str],
    size: tuple[int, int],
) -> list[str]:
    """A cost or a risk against the interval, in fine dots. `size` is the width and the height in characters.

    The chosen interval is marked with a large dot, and `level` is drawn as a dashed line to compare with.
    """
    least, longest = min(y for _, y in points), points[-1][0]
    marked = max(least, level or 0, chosen[1] if chosen else 0)
    top = min(max(marked, *(y for _, y in points)), max(1.3 * marked, min(3 * least, 2 * marked))) or 1.0
    margin = len(label(top)) + 1
    columns, rows = max(size[0] - margin - 1, 2), size[1] - 2
    dots = [[0] * columns for _ in range(rows)]
    xs, ys = np.array(points).T
    values = np.interp(np.linspace(0, longest, 2 * columns), xs, ys, left=np.inf)
    for across, value in enumerate(values.tolist()):
        if value <= top:
            up = _cell(value, (0, top), 4 * rows)
            dots[up // 4][across // 2] |= _BRAILLE_DOTS[across % 2][up % 4]
    dashed = None if level is None else _cell(level, (0, top), 4 * rows) // 4
    grid = [
        [chr(_BRAILLE + bits) if bits else "╌" if row == dashed else " " for bits in dots[row]]
        for row in range(rows)
    ]
    if chosen:
        grid[_cell(chosen[1], (0, top), 4 * rows) // 4][_cell(chosen[0], (0, longest), columns)] = "●"
    labels = {rows - 1: label(top), 0: "0"}
    lines = [
        (f"{labels[row]} ┤" if row in labels else "│").rjust(margin + 1) + "".join(grid[row]).rstrip()
        for row in reversed(range(rows))
    ]
    return [*lines, " " * margin + "└" + "─" * columns, " " * margin + "0" + hours(longest, 3).rjust(columns)]


def stacked_bar_lines(
    names: Sequence[str], parts: Mapping[str, Sequence[float]], width: int, ascii_only: bool
) -> list[str]:
    """A bar for each name, made of up to four parts, and a key to the parts."""
    marks, totals = (
        "#=+." if ascii_only else "█▓▒░",
        [sum(each) for each in zip(*parts.values(), strict=True)],
    )
    margin = max(map(len, names))
    room, lines = max(min(width - margin - 10, 60), 10) / max(totals), []
    for row, name in enumerate(names):
        bar, drawn = "", 0.0
        for mark, values in zip(marks, parts.values(), strict=False):
            drawn += values[row]
            bar += mark * (round(drawn * room) - len(bar))
        lines.append(f"{name:{margin}} {bar} {figure(totals[row], 3)}")
    key = [
        f"{mark} {name.lower()}"
        for mark, (name, values) in zip(marks, parts.items(), strict=False)
        if any(values)
    ]
    return [*lines, "  ".join(key)] if len("  ".join(key)) <= width else [*lines, *key]


def _cell(position: float, limits: tuple[float, float], cells: int) -> int:
    low, high = limits
    return round((position - low) / (high - low) * (cells - 1))
