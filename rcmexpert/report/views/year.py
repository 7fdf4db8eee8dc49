"""The plan's first year: each trade's weekly hours, the stops, and the rounds that tasks could join."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from rcmexpert.core.wording import counted, joined
from rcmexpert.programme.rounds import RoundToJoin
from rcmexpert.programme.scheduled import ScheduledTask
from rcmexpert.programme.year import WEEKS, FirstYear, Stop, TradeYear, start_dates_note
from rcmexpert.report.plots.year import draw_year, month_marks
from rcmexpert.report.terminal.console import one_line
from rcmexpert.report.views.view import (
    Paragraph,
    Plot,
    PlotGroup,
    TextDrawing,
    ViewBlock,
    ViewColumn,
    ViewTable,
    with_unit,
)
from rcmexpert.study.settings import Settings

NO_TRADE = "No trade named"
_BARS = {False: "·▁▂▃▄▅▆▇█", True: " .:-=+*%#"}
_MOST_ON_A_SCREEN = 15
_TASK = "Task"


def first_due(year: FirstYear, task: ScheduledTask) -> str:
    """With several machines, the earliest and the latest of their dates."""
    dates = year.first_dates[task]
    return f"{min(dates)}" if min(dates) == max(dates) else f"{min(dates)} to {max(dates)}"


def year_blocks(year: FirstYear, settings: Settings) -> Iterator[ViewBlock]:
    if year.trades:
        columns: list[ViewColumn[TradeYear]] = [
            ViewColumn("Trade", lambda each: each.trade or NO_TRADE, 24),
            ViewColumn("Hours in the year", lambda each: sum(each.weekly_hours), 12, "number"),
            ViewColumn("Mean week", lambda each: sum(each.weekly_hours) / WEEKS, 12, "number"),
            ViewColumn("Busiest week", lambda each: max(each.weekly_hours), 12, "number"),
            ViewColumn("If all started together", lambda each: each.unlevelled_peak, 12, "number"),
        ]
        yield ViewTable(
            columns, year.trades, f"Hours of work in the {WEEKS} weeks from {year.start}", only="screens"
        )
        yield TextDrawing("Each trade's weeks, up to its busiest", partial(_chart_lines, year))
        yield PlotGroup("Each trade's hours, week by week.", partial(_plots, year))
    if year.stops:
        yield from _cut_short(_stop_table(year.stops, settings.machines), "stop")
    if year.first_dates:
        yield Paragraph(f"\n{start_dates_note(settings)}", "soft")


def _chart_lines(year: FirstYear, width: int, ascii_only: bool) -> list[str]:
    """A character for each week. In a narrow terminal, each trade's name stands above its weeks."""
    bars, room = _BARS[ascii_only], width - WEEKS - 4
    names = [one_line(each.trade or NO_TRADE, 24) for each in year.trades]
    margin = max(map(len, names)) + 2 if max(map(len, names)) <= room and all(map(str.isascii, names)) else 0
    lines, months = [], ""
    for name, trade in zip(names, year.trades, strict=True):
        peak = max(trade.weekly_hours) or 1.0
        weeks = "".join(
            bars[math.ceil(round(each / peak * (len(bars) - 1), 6))] for each in trade.weekly_hours
        )
        lines += [name.ljust(margin) + weeks] if margin else [name, weeks]
    for week, month in month_marks(year.start):
        months = months.ljust(week) + month
    return [f"  {line}".rstrip() for line in (*lines, " " * margin + months)]


def _plots(year: FirstYear) -> list[Plot]:
    busiest = sorted(year.trades, key=lambda each: -sum(each.weekly_hours))
    return [
        Plot(each.trade or NO_TRADE, partial(draw_year, trade=each, start=year.start)) for each in busiest
    ]


def _stop_table(stops: Sequence[Stop], machines: int) -> ViewTable[Stop]:
    columns: list[ViewColumn[Stop]] = [
        ViewColumn("Date", lambda stop: f"{stop.day}", 13),
        ViewColumn("Machine", lambda stop: joined([f"{each + 1}" for each in stop.machines[:50]], 3), 10),
        ViewColumn("Tasks", lambda stop: len(stop.tasks), 8, "number"),
        ViewColumn("Hours of work", lambda stop: stop.hours, 8, "number"),
        ViewColumn("For", lambda stop: joined([task.refs[0] for task in stop.tasks], 4), 50),
    ]
    shown = [column for column in columns if machines > 1 or column.header != "Machine"]
    return ViewTable(shown, stops, "Work that needs the machine stopped", only="screens")


def round_blocks(moves: Sequence[RoundToJoin], currency: str) -> Iterator[ViewBlock]:
    columns: list[ViewColumn[RoundToJoin]] = [
        ViewColumn(_TASK, lambda move: move.task.text, 36),
        ViewColumn("Reference", lambda move: joined(move.task.refs, 3), tone="soft", into=_TASK),
        ViewColumn("Trade", lambda move: move.round.trade, 12, into=_TASK, fold=1),
        ViewColumn("Interval now", lambda move: move.task.scheduled.label, 10),
        ViewColumn("Round to join", lambda move: move.round.scheduled.label, 10),
        ViewColumn("More hours a year", lambda move: move.extra_hours, 8, "number"),
        ViewColumn(with_unit("More cost a year", currency), lambda move: move.extra_cost, 8, "number"),
    ]
    if moves:
        title = "Tasks that could join a more frequent round at little cost"
        yield from _cut_short(ViewTable(columns, moves, title, only="screens"), "task")
        yield Paragraph(
            "Each would save a visit. To take a suggestion, enter the round's interval as your own.",
            "soft",
            "screens",
        )


def _cut_short(table: ViewTable[Any], noun: str) -> Iterator[ViewBlock]:
    """The page has all the rows, and the terminal only the first."""
    if (more := len(table.rows) - _MOST_ON_A_SCREEN) <= 0:
        yield table
        return
    yield replace(table, only="page")
    yield replace(table, rows=table.rows[:_MOST_ON_A_SCREEN], only="terminal")
    yield Paragraph(
        f"... and {counted(more, f'more {noun}')}. The HTML report lists them all.", "soft", "terminal"
    )
