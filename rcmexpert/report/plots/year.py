"""The chart of one trade's hours in each week of the plan's first year."""

from datetime import date, timedelta
from typing import TYPE_CHECKING

from rcmexpert.programme.year import WEEKS, TradeYear
from rcmexpert.report.plots.canvas import DATA_COLOUR, MODEL_COLOUR

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MONTHS = "Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"


def month_marks(start: date) -> list[tuple[int, str]]:
    """The first week that begins in each month, with the month's name."""
    months = [(start + timedelta(weeks=week)).month for week in range(WEEKS)]
    marks = [
        (week, _MONTHS[month - 1]) for week, month in enumerate(months) if months[week - 1 : week] != [month]
    ]
    return marks[1:] if marks[1][0] < 4 else marks


def draw_year(axes: "Axes", trade: TradeYear, start: date) -> None:
    running = [
        hours - stopped for hours, stopped in zip(trade.weekly_hours, trade.stopped_hours, strict=True)
    ]
    axes.bar(range(WEEKS), running, 0.85, color=DATA_COLOUR, label="Running")
    if any(trade.stopped_hours):
        axes.bar(range(WEEKS), trade.stopped_hours, 0.85, running, color=MODEL_COLOUR, label="Stopped")
    axes.axhline(sum(trade.weekly_hours) / WEEKS, color="black", linewidth=0.8, linestyle="--", label="Mean")
    axes.set_xticks(*zip(*month_marks(start), strict=True), fontsize="small")
    axes.set(ylabel="Hours in the week", xlim=(-1, WEEKS), ylim=(0, 1.05 * max(trade.weekly_hours) or 1))
    axes.set_axisbelow(True)
    axes.grid(False, axis="x")
    axes.figure.legend(loc="outside upper center", ncols=3, edgecolor="none")
