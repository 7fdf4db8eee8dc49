"""Today's tasks beside the study's: what is unprotected, what to change, and what that saves."""

from collections import Counter
from collections.abc import Iterator
from functools import partial
from itertools import groupby

from rcmexpert.analysis import phrases
from rcmexpert.analysis.analyse import Analysis
from rcmexpert.core.wording import counted, hours, joined, money
from rcmexpert.programme.comparison.changes import Sides
from rcmexpert.programme.comparison.compare import TaskComparison, TradeTotals, compare
from rcmexpert.programme.comparison.protection import Unprotected
from rcmexpert.report.plots.canvas import DATA_COLOUR, PALE_COLOUR
from rcmexpert.report.plots.plant import draw_bars
from rcmexpert.report.views.comparison_rows import ChangeRow, change_columns, new_row, present_row
from rcmexpert.report.views.heading import study_view
from rcmexpert.report.views.view import (
    Band,
    CellValue,
    EntryList,
    ListEntry,
    Paragraph,
    Plot,
    PlotGroup,
    Styled,
    View,
    ViewBlock,
    ViewColumn,
    ViewTable,
    with_unit,
)

_MOST_NAMED, _MOST_REASONS, _MOST_BARS, _MOST_IN_OVERVIEW = 5, 6, 8, 5
_NO_TRADE = "No trade named"
_NO_TASKS = (
    "The study lists no present tasks, so all of its tasks are new. 'rcmexpert import tasks' reads a list."
)
_UNPROTECTED = "Harmful failures that today's tasks leave unprotected"
_BANDS = {
    "keep": "To keep",
    "open": "Open: the study cannot judge these yet",
    "unlinked": "Not linked to a failure mode",
}
_FIGURES = ("Hours now", "Hours proposed", "Cost now", "Cost proposed")
_VERDICT_COUNTS = {
    "drop": "to drop",
    "replace": "to replace",
    "lengthen": "to do less often",
    "shorten": "to do more often",
    "keep": "to keep",
    "open": "open",
    "unlinked": "not linked",
}


def comparison_view(analysis: Analysis) -> View:
    blocks = [*_blocks(analysis, compare(analysis))]
    return study_view(analysis.study, "Compare", "Today's tasks and the study's", blocks)


def exported_comparison_view(analysis: Analysis) -> View | None:
    return comparison_view(analysis) if analysis.study.model.current_tasks else None


def comparison_overview(analysis: Analysis) -> Iterator[ViewBlock]:
    """The comparison in short, for a report's first page. Nothing if the study has no present tasks."""
    if not analysis.study.model.current_tasks:
        return
    comparison, currency = compare(analysis), analysis.study.model.settings.currency
    lines = [ListEntry("", text) for text in _summary(comparison, currency)]
    if comparison.beyond_the_plan:
        lines.append(ListEntry("", _beyond_the_plan(comparison)))
    if any(_not_counted(comparison)):
        lines.append(ListEntry("", "Some figures are not known. 'Compare' says what the totals leave out."))
    yield EntryList("What changes from today", lines)
    yield from _unprotected_blocks(analysis, comparison, _MOST_IN_OVERVIEW)
    savings = [each for each in comparison.tasks if (comparison.costs.savings.get(each) or 0) > 0]
    if rows := [present_row(each, comparison) for each in savings[:_MOST_IN_OVERVIEW]]:
        yield ViewTable(change_columns(currency, in_short=True), rows, "The largest savings")
    yield PlotGroup("", lambda: list(comparison_plots(comparison, currency)))


def comparison_plots(comparison: TaskComparison, currency: str) -> Iterator[Plot]:
    trades = [(each.trade or _NO_TRADE, each.hours) for each in comparison.trades if each.hours]
    if trades:
        yield _bars("Hours of work by trade, today and as proposed", trades[:_MOST_BARS], "Hours a year")
    work = Sides.total(sides for _, sides in comparison.costs.work)
    parts = {
        "Tasks": work,
        "Failures and repairs": comparison.cost_of_failures,
        "In all": comparison.total_cost,
    }
    if costs := [(name, sides) for name, sides in parts.items() if sides]:
        yield _bars("A year's cost, today and as proposed", costs, with_unit("Cost a year", currency))


def _bars(title: str, rows: list[tuple[str, Sides]], unit: str) -> Plot:
    series = {"Today": [sides.now for _, sides in rows], "Proposed": [sides.proposed for _, sides in rows]}
    names, colours = [name for name, _ in rows], (PALE_COLOUR, DATA_COLOUR)
    return Plot(title, partial(draw_bars, names=names, series=series, colours=colours, unit=unit))


def _blocks(analysis: Analysis, comparison: TaskComparison) -> Iterator[ViewBlock]:
    currency = analysis.study.model.settings.currency
    if not comparison.tasks:
        yield Paragraph(_NO_TASKS, "warning")
    yield from _unprotected_blocks(analysis, comparison)
    if rows := [*_rows(comparison)]:
        yield ViewTable(change_columns(currency), rows, "What to change")
    if comparison.total_hours or comparison.total_cost:
        yield _totals_table(comparison, currency)
    yield from (Paragraph(text, "strong") for text in _summary(comparison, currency))
    yield EntryList("What the totals leave out", [*_not_counted(comparison)])
    yield from (Paragraph(text, "soft") for text in _cautions(analysis, comparison))
    yield PlotGroup("", lambda: list(comparison_plots(comparison, currency)))


def _unprotected_blocks(
    analysis: Analysis, comparison: TaskComparison, most: int | None = None
) -> Iterator[ViewBlock]:
    gaps = comparison.unprotected
    columns: list[ViewColumn[Unprotected]] = [
        ViewColumn(
            "What can fail", lambda gap: f"{gap.mode.mode.item_name}: {gap.mode.cause or gap.mode.ref}", 36
        ),
        ViewColumn("Mode", lambda gap: gap.mode.ref, 16, tone="soft", into="What can fail"),
        ViewColumn("Consequence", lambda gap: phrases.consequence_phrase(gap.mode) or "Not known yet", 16),
        ViewColumn("Why", lambda gap: Styled(gap.why, "error" if gap.is_certain else "warning"), 60),
    ]
    if gaps:
        yield ViewTable(columns, gaps[:most], _UNPROTECTED)
    elif any(mode.can_harm for mode in analysis.modes):
        text = "None. Each mode that the study says can do harm has the tasks that it needs, often enough."
        yield EntryList(_UNPROTECTED, [ListEntry("", text)])
    if most and len(gaps) > most:
        yield Paragraph(f"These are the first {most} of {len(gaps):,}. 'Compare' lists them all.")


def _rows(comparison: TaskComparison) -> Iterator[ChangeRow | Band]:
    changed = [each for each in comparison.tasks if each.is_changed]
    if changed:
        yield Band("To change, the largest saving first", counted(len(changed), "task"))
        yield from (present_row(each, comparison) for each in changed)
    if comparison.added:
        yield Band("New: no present task does this", counted(len(comparison.added), "task"))
        yield from (new_row(each, comparison) for each in comparison.added)
    for verdict, group in groupby(comparison.tasks[len(changed) :], lambda each: each.judgement.verdict):
        rows = [present_row(each, comparison) for each in group]
        yield Band(_BANDS[verdict], counted(len(rows), "task"))
        yield from rows


def _totals_table(comparison: TaskComparison, currency: str) -> ViewTable[TradeTotals]:
    def cells(row: TradeTotals) -> dict[str, CellValue]:
        return dict(zip(_FIGURES, (*(row.hours or (None, None)), *(row.cost or (None, None))), strict=True))

    def cell(header: str, row: TradeTotals) -> CellValue:
        return cells(row)[header]

    columns: list[ViewColumn[TradeTotals]] = [
        ViewColumn("Trade", lambda row: row.trade or _NO_TRADE, 28),
        *(ViewColumn(header, partial(cell, header), 14, "number") for header in _FIGURES),
    ]
    failures = comparison.cost_of_failures
    rows: list[TradeTotals | Band] = [
        *comparison.trades,
        *([TradeTotals("Failures and repairs", None, failures)] if failures else []),
        Band("Total", figures=cells(TradeTotals(None, comparison.total_hours, comparison.total_cost))),
    ]
    return ViewTable(columns, rows, with_unit("A year's hours and cost, by trade", currency))


def _summary(comparison: TaskComparison, currency: str) -> Iterator[str]:
    counts = Counter(str(each.judgement.verdict) for each in comparison.tasks)
    if counts:
        parts = [f"{counts[name]:,} {words}" for name, words in _VERDICT_COUNTS.items() if counts[name]]
        new = f" The study adds {counted(len(comparison.added), 'new task')}." if comparison.added else ""
        yield f"{counted(len(comparison.tasks), 'present task')}: {joined(parts)}.{new}"
    if total := comparison.total_hours:
        least = "at least " if comparison.hours.new_unknown else ""
        now, proposed = (hours(each, 3) for each in total)
        yield f"The work takes {now} a year today, and {least}{proposed} as proposed."
    else:
        yield "The hours of work are not known, because no task has both a duration and an interval."
    if (cost := comparison.total_cost) is None:
        yield "The cost is not known."
        return
    change = f"{money(abs(cost.saving), currency)} {'less' if cost.saving > 0 else 'more'}"
    left_out = len(comparison.costs.modes_left_out)
    yield (
        f"Tasks and failures cost {money(cost.now, currency)} a year today, and "
        f"{money(cost.proposed, currency)} as proposed"
        + f", which is {change}" * (abs(cost.saving) > 1e-9 * cost.now)
        + "."
        + f" That leaves out {counted(left_out, 'mode')} whose tasks change." * bool(left_out)
    )


def _not_counted(comparison: TaskComparison) -> Iterator[ListEntry]:
    work, costs = comparison.hours, comparison.costs
    by_reason: dict[str, list[str]] = {}
    for ref, reason in costs.modes_left_out.items():
        by_reason.setdefault(reason, []).append(ref)
    reasons = list(by_reason.items())
    if len(reasons) > _MOST_REASONS:
        rest = [ref for _, refs in reasons[_MOST_REASONS:] for ref in refs]
        reasons[_MOST_REASONS:] = [("'compare --json' gives the reason for each.", rest)]
    for label, names, text in (
        (
            "Hours",
            work.present_unknown,
            "No duration or no interval. Left out of both sides, with any replacement.",
        ),
        (
            "Hours",
            work.replacement_unknown,
            "The replacement's hours are not known, so today's count on both sides.",
        ),
        (
            "Hours",
            work.new_unknown,
            "The new task has no duration or no interval, so the proposed hours are too low.",
        ),
        *(
            ("Cost", refs, f"Left out of both sides, so the saving may differ. {why}")
            for why, refs in reasons
        ),
        (
            "Cost",
            list(costs.tasks_left_out),
            "What the task costs is not known. It is the same on both sides.",
        ),
        (
            "Cost",
            costs.failures_left_out,
            "What its failures cost is not known. It is the same on both sides.",
        ),
    ):
        if names:
            yield ListEntry(f"{label} of {joined(names, _MOST_NAMED)}", "", [text], "warning")


def _beyond_the_plan(comparison: TaskComparison) -> str:
    ids = joined([each.id for each in comparison.beyond_the_plan], _MOST_NAMED)
    return (
        f"The proposed figures include work that is required, or that the study does not judge: {ids}. "
        "Keep it in the maintenance system. The plan, its cost and the load sheets have only the study's own "
        "tasks."
    )


def _cautions(analysis: Analysis, comparison: TaskComparison) -> Iterator[str]:
    if comparison.beyond_the_plan:
        yield f"\n{_beyond_the_plan(comparison)}"
    unlinked = [each.task.present.spec for each in comparison.tasks if each.judgement.verdict == "unlinked"]
    if unlinked:
        proposed = sum(bool(spec.proposed_covers) for spec in unlinked)
        review = f", or review the {counted(proposed, 'proposal')} with 'rcmexpert confirm'" * bool(proposed)
        yield (
            f"\n{counted(len(unlinked), 'task is', 'tasks are')} not linked to a failure mode, and so not "
            "credited with preventing any. Until that is done, a 'new' task may be one that you already do, "
            f"and the saving may be too high. Link tasks in the workbench{review}."
        )
    on_modes = (on_mode for each in comparison.tasks if each.is_changed for on_mode in each.task.on_modes)
    if blind := list(dict.fromkeys(each.present.id for each in on_modes if not each.is_credited)):
        yield (
            f"\nThe savings count only the cost of doing {joined(blind, _MOST_NAMED)}. What such a task "
            "prevents cannot be worked out: it is servicing, or a check with no P-F interval, or its kind is "
            "not known."
        )
    if any(each.judgement.verdict in ("drop", "replace", "lengthen") for each in comparison.tasks):
        yield (
            "\nBefore you cut a task, check that it guards against nothing else, and that the lives in the "
            "study hold without it."
        )
    if analysis.parts:
        yield (
            "\nThe costs take every part to be at hand. A part that is not stocked can cost far more than "
            "any task: 'rcmexpert simulate' counts the stock and the waiting too."
        )
    if any(mode.can_harm for mode in analysis.modes):
        yield "\nHarm is never priced. A task against harm may cost more than it saves, and is still needed."
    if analysis.study.model.settings.assumed or any(map(phrases.assumed_inputs, analysis.modes)):
        yield "\nSome of the inputs are assumed, not measured."
