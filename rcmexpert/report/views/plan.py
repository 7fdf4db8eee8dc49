"""The maintenance plan: the work packages, what cannot be scheduled yet, and a year's cost."""

from collections.abc import Callable, Hashable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from rcmexpert.analysis import phrases
from rcmexpert.analysis.analyse import Analysis
from rcmexpert.analysis.curves import has_cost_curve
from rcmexpert.analysis.missing import input_words
from rcmexpert.analysis.modes import ModeResult
from rcmexpert.core.wording import counted, hours, joined, money
from rcmexpert.programme.improvements import improvements_of
from rcmexpert.programme.plan import CostComparison, Plan, plan_of
from rcmexpert.programme.rounds import rounds_to_join
from rcmexpert.programme.scheduled import Package, PlannedJob, Status, Workload
from rcmexpert.programme.year import FirstYear, first_year
from rcmexpert.report.plots.curves import draw_cost_curve
from rcmexpert.report.views.findings import subject_names
from rcmexpert.report.views.guesses import worth_checking_list
from rcmexpert.report.views.heading import NO_MODES, study_view
from rcmexpert.report.views.improvements import improvements_table
from rcmexpert.report.views.risks import risk_phrase, risk_table
from rcmexpert.report.views.view import (
    Band,
    CellValue,
    EntryList,
    ListEntry,
    Paragraph,
    Plot,
    PlotGroup,
    View,
    ViewBlock,
    ViewColumn,
    ViewTable,
    grouped,
    with_unit,
)
from rcmexpert.report.views.year import first_due, round_blocks, year_blocks

_APART: dict[Status, str] = {
    "no_interval": "No interval yet",
    "redesign": "Compulsory redesigns",
    "unscheduled": "Not scheduled",
}
RISK_NOTE = (
    "A task against harm or a hidden failure is judged by the risk that it removes. Its cost is in the "
    "total, but it counts as neither a saving nor a loss."
)
_MOST_REASONS = 12
_MODE, _WORK, _HOURS = "Failure mode", "Work to do", "Hours a year"


class _PlanRow(NamedTuple):
    mode: ModeResult
    work: PlannedJob | None = None  # None for a mode that is undecided, and in the table of costs


def plan_view(analysis: Analysis) -> View:
    return study_view(
        analysis.study, "Plan", "Maintenance plan", [*_blocks(analysis, plan_of(analysis.modes))]
    )


def _blocks(analysis: Analysis, plan: Plan) -> Iterator[ViewBlock]:
    """A workbook has room for the work and its cost in one table. A screen shows them as two."""
    settings, names = analysis.study.model.settings, subject_names(analysis)
    title = with_unit("A year's cost", settings.currency)

    def name(row: _PlanRow) -> str:
        return names[row.mode.ref] + (" (risk)" if row.mode.ref in plan.risk_left_out else "")

    def cost(header: str, row: _PlanRow) -> CellValue:
        """A mode with several tasks has its cost on the row of the first, so that the column adds up."""
        is_first = row.work is None or row.work.job is row.mode.jobs[0]
        return _cost_cells(plan.costs.get(row.mode.ref) if is_first else None)[header]

    costs = [ViewColumn(header, partial(cost, header), 16, "number") for header in _cost_cells(None)]
    moves = rounds_to_join(plan.packages, analysis.study.audit_rules)
    could_join = {move.task.lead.task_id: move.round for move in moves}
    remarks: list[ViewColumn[_PlanRow]] = [
        ViewColumn("Remarks", lambda row: "\n".join(_remarks(plan, row, could_join)), 44, only="workbook"),
        ViewColumn("Remarks", _obstacle, only="screens", tone="warning", into=_WORK),
    ]
    year = first_year(plan.packages, settings)
    columns = [
        *_work_columns(year, analysis.study.model.has_usage),
        *grouped(title, [replace(each, only="workbook") for each in costs]),
    ]
    columns += grouped("Follow-up", remarks)
    if not analysis.modes:
        yield from (ViewTable(columns, [], only="exports"), NO_MODES)
        return
    yield ViewTable(columns, [*_rows(plan)], frozen_columns=1)
    required = [ListEntry("", each.text) for each in analysis.required_findings]
    yield EntryList("Required work beyond this plan", required)
    yield from year_blocks(year, settings)
    yield from round_blocks(moves, settings.currency)
    if changes := improvements_of(analysis.modes):
        yield improvements_table(changes, names)
    if costed := [_PlanRow(mode) for mode in analysis.modes if mode.ref in plan.costs]:
        totals = [Band("Total", figures=_total_cells(plan))]
        if plan.compared and len(plan.compared) < len(plan.costs):  # Only these have a saving.
            totals.append(Band("Of that, the modes judged by cost", figures=_cost_cells(plan.total_compared)))
            totals[0] = Band("Total", figures={"With the task": plan.total.with_task if plan.total else None})
        yield ViewTable([ViewColumn(_MODE, name, 40), *costs], [*costed, *totals], title, only="screens")
    if plan.risks:
        yield replace(risk_table(plan, names, settings.currency), only="screens")
    if plan.risk_left_out:
        yield Paragraph(f"(risk) {RISK_NOTE}", "soft")
    yield from (Paragraph(phrase, "strong") for phrase in cost_phrases(plan, settings.currency))
    better = [
        ListEntry("", names[mode.ref], [mode.better.text])
        for mode in analysis.modes
        if mode.better and mode.better.task
    ]
    yield EntryList("Tasks that do not pay", better)
    yield _uncosted(plan, names)
    yield worth_checking_list(analysis, names)
    if keys := [*settings.assumed, *(key for mode in analysis.modes for key in phrases.assumed_inputs(mode))]:
        yield Paragraph(f"\nThe plan rests on estimated or assumed inputs: {_inputs(keys)}.", "soft")
    yield PlotGroup(f"{title} against the interval, the dearest task first.", partial(_plots, analysis, plan))


def _cost_cells(cost: CostComparison | None) -> dict[str, CellValue]:
    figures = (cost.with_task, cost.on_failure, cost.saving) if cost else (None, None, None)
    return dict(zip(("With the task", "On failure", "Saving"), figures, strict=True))


def _total_cells(plan: Plan) -> dict[str, CellValue]:
    """The sum of each column. Only the first has a figure for every mode."""
    return _cost_cells(plan.total_compared) | {"With the task": plan.total.with_task if plan.total else None}


def package_name(package: Package) -> str:
    """'Weekly, Fitter', or 'Every 3 months, Fitter'."""
    label = package.scheduled.label
    when = f"Every {label}" if label[0].isdigit() else label.capitalize()
    return f"{when}, {package.trade or 'no trade named'}"


def load_phrase(load: Workload) -> str:
    tasks = counted(load.tasks, "task")
    if load.hours_a_year is None:
        return f"{tasks}; the hours are not known, as no duration is given"
    lacking = f", not counting {load.without_duration:,} with no duration" if load.without_duration else ""
    return f"{tasks}, {hours(load.hours_a_year, 3)} of work a year{lacking}"


def cost_phrases(plan: Plan, currency: str) -> Iterator[str]:
    if (total := plan.total) and len(plan.costs) > len(plan.compared):
        modes = counted(len(plan.costs), "mode")
        yield f"A year costs {money(total.with_task, currency)} in all, for the {modes} whose cost is known."
    if compared := plan.total_compared:
        yield (
            f"A year costs {money(compared.with_task, currency)} with the tasks, against "
            f"{money(compared.on_failure or 0, currency)} repairing on failure, for the "
            f"{counted(len(plan.compared), 'mode')} judged by cost."
        )
    if plan.risk_left_out:
        modes = counted(len(plan.risk_left_out), "mode")
        yield f"{money(plan.cost_against_risk, currency)} is spent on the {modes} judged by risk."
    if unbounded := len(plan.costs) - len(plan.compared) - len(plan.risk_left_out):
        yield (
            f"No saving is counted for {counted(unbounded, 'mode')} under minimal repair, where the cost "
            "without renewal grows every year."
        )
    if lacking := len(plan.uncosted):
        yield f"{counted(lacking, 'mode lacks', 'modes lack')} the costs for a comparison."


def _work_columns(year: FirstYear, has_usage: bool) -> list[ViewColumn[_PlanRow]]:
    due = {task.lead.task_id: first_due(year, task) for task in year.first_dates}

    def first_date(row: _PlanRow) -> str | None:
        return due.get(row.work.task_id) if row.work and row.work.status == "scheduled" else None

    def in_use(row: _PlanRow) -> str | None:
        return phrases.use_phrase(row.work.job.scheduled_use) if row.work else None

    def work_text(row: _PlanRow) -> str:
        if row.work is None:
            return phrases.task_phrase(row.mode)
        use = phrases.use_phrase(row.work.job.scheduled_use)
        return row.work.job.text + (f"\nAt the latest every {use}." if use else "")

    def number(header: str, cell: Callable[[PlannedJob], CellValue]) -> ViewColumn[_PlanRow]:
        return ViewColumn(header, lambda row: cell(row.work) if row.work else None, 8.5, "number")

    task: list[ViewColumn[_PlanRow]] = [
        ViewColumn("Package and mode", lambda row: row.mode.ref, 28, only="workbook"),
        ViewColumn(_MODE, lambda row: row.mode.cause, 26),
        ViewColumn("Reference", lambda row: row.mode.ref, only="screens", tone="soft", into=_MODE),
        ViewColumn(_WORK, work_text, 36, into=_MODE, fold=2, labelled=False),
        ViewColumn("First due", first_date, 13, into=_WORK, fold=1),
        *([ViewColumn("Or every", in_use, 13, into=_WORK, fold=1)] if has_usage else ()),
    ]
    figures = [
        number("Units", lambda work: work.mode.units),
        replace(number("Times a year", lambda work: work.times_a_year), only="exports"),
        number("Hours each", lambda work: work.duration),
        number(_HOURS, lambda work: work.hours_a_year),
        replace(number("Cost of the task a year", lambda work: work.cost_a_year), only="exports"),
    ]
    return [*grouped("Task", task), *grouped("Work", figures)]


def _rows(plan: Plan) -> Iterator[_PlanRow | Band]:
    for package in plan.packages:
        yield Band(package_name(package), load_phrase(package.load), {_HOURS: package.load.hours_a_year})
        yield from (_PlanRow(work.mode, work) for work in package.work)
    for status, title in _APART.items():
        if listed := plan.apart[status]:
            yield Band(title, counted(len(listed), "mode" if status == "unscheduled" else "task"))
            yield from (_PlanRow(work.mode, work) for work in listed)
    if plan.undecided:
        yield Band("Undecided", counted(len(plan.undecided), "mode"))
        yield from map(_PlanRow, plan.undecided)
    packages = f"{counted(len(plan.packages), 'work package')}: {load_phrase(plan.load)}"
    total = packages if plan.packages else "No task has an interval yet, so there are no work packages."
    yield Band("Total", total, {_HOURS: plan.load.hours_a_year} | _total_cells(plan))


def _obstacle(row: _PlanRow) -> str:
    """Why a task is in no package, who is to make a redesign, or which other modes the task serves."""
    if row.work and (others := row.work.shared_with):
        return f"Done once, together with {joined(others, 3)}."
    if row.work and row.work.status == "redesign":
        return f"By: {row.work.job.done_by or 'no trade named'}"
    return row.work.why_no_interval if row.work and row.work.status == "no_interval" else ""


def _remarks(plan: Plan, row: _PlanRow, could_join: Mapping[Hashable, Package]) -> Iterator[str]:
    ref = row.mode.ref
    if obstacle := _obstacle(row):
        yield obstacle
    if row.work and (round := could_join.get(row.work.task_id)):
        yield f"It could join the round '{package_name(round)}' at little cost."
    if ref in plan.uncosted and (not obstacle or (row.work and row.work.status == "scheduled")):
        yield f"The cost is not known. {plan.uncosted[ref]}"
    if ref in plan.risk_left_out:
        yield "Judged by risk, not by cost."
    if risk := plan.risks.get(ref):
        yield f"With the task: {risk_phrase(risk.with_task)}."
        yield f"Without it: {risk_phrase(risk.without, risk.is_hidden)}."
    if assumed := phrases.assumed_inputs(row.mode):
        yield f"Assumed: {_inputs(assumed)}."


def _inputs(keys: list[str]) -> str:
    return joined(list(dict.fromkeys(map(input_words, keys))))


def _uncosted(plan: Plan, names: dict[str, str]) -> EntryList:
    by_reason: dict[str, list[str]] = {}
    for ref, reason in plan.uncosted.items():
        by_reason.setdefault(reason, []).append(names[ref])
    entries = [ListEntry("", joined(modes, 3), [reason]) for reason, modes in by_reason.items()]
    if len(entries) > _MOST_REASONS:
        entries[_MOST_REASONS:] = [ListEntry("", "... and more. The workbook gives each mode's reason.")]
    return EntryList("Why a cost is not known", entries, only="screens")


def _plots(analysis: Analysis, plan: Plan) -> list[Plot]:
    modes = sorted(
        filter(has_cost_curve, analysis.modes),
        key=lambda mode: -plan.costs[mode.ref].with_task if mode.ref in plan.costs else 0,
    )
    return [
        Plot(
            f"{mode.ref}: {mode.task_text}"
            + (" (the risk is left out)" if mode.ref in plan.risk_left_out else ""),
            partial(draw_cost_curve, mode=mode),
        )
        for mode in modes
    ]
