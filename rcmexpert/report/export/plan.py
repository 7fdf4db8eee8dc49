"""The maintenance plan as a section of an export: one table, with a band over each package and list."""

from collections.abc import Iterator
from functools import partial

from rcmexpert.analysis import phrases
from rcmexpert.analysis.analyse import Analysis
from rcmexpert.analysis.curves import has_cost_curve
from rcmexpert.core.wording import counted, joined
from rcmexpert.programme.plan import Plan, Work, plan_of
from rcmexpert.report.export.figures import cost_figure
from rcmexpert.report.export.layout import Cell, Field, Plot, Row, Section, Table, grouped, with_unit
from rcmexpert.report.plan import APART, RISK_NOTE, cost_figures, cost_phrases, load_phrase, package_name


def plan(analysis: Analysis) -> Section:
    made, currency = plan_of(analysis.modes), analysis.study.model.settings.currency
    work = (Field(name, 8.5, "number") for name in ("Units", "Times a year", "Hours each", "Hours a year"))
    costs = (Field(name, 16, "number") for name in ("With the task", "On failure", "Saving"))
    fields = [
        *grouped("Task", Field("Package and mode", 28), Field("Failure mode", 26), Field("Work to do", 40)),
        *grouped("Work", *work),
        *grouped(with_unit("A year's cost", currency), *costs),
        *grouped("Follow-up", Field("Remarks", 44)),
    ]
    notes = [*cost_phrases(made, currency), *([RISK_NOTE] if made.risk_left_out else [])]
    plot_note = with_unit("A year's cost against the interval", currency) + ", the dearest task first."
    table = Table(fields, list(_rows(made)) if analysis.modes else [], frozen_columns=1)
    return Section("Plan", "Maintenance plan", [table], notes, partial(_plots, analysis, made), plot_note)


def _rows(made: Plan) -> Iterator[Row]:
    for package in made.packages:
        yield _row(package_name(package), None, load_phrase(package.load), package.load.hours_a_year)
        yield from (_work_row(made, work) for work in package.work)
    for status, title in APART.items():
        if listed := made.apart[status]:
            yield _row(title, None, counted(len(listed), "mode" if status == "unscheduled" else "task"))
            yield from (_work_row(made, work) for work in listed)
    if made.undecided:
        yield _row("Undecided", None, counted(len(made.undecided), "mode"))
        for mode in made.undecided:
            yield _row(mode.ref, mode.cause, phrases.task_phrase(mode))._replace(style="")
    totals = None, None, None, made.load.hours_a_year, *cost_figures(made.total)
    scope = f"Costs of the {counted(len(made.costs), 'mode')} with both" if made.costs else None
    yield Row(("Total", None, load_phrase(made.load) if made.packages else None, *totals, scope), "band")


def _row(name: str, cause: Cell, text: str, hours_a_year: Cell = None) -> Row:
    return Row((name, cause, text, None, None, None, hours_a_year, None, None, None, None), "band")


def _work_row(made: Plan, work: Work) -> Row:
    mode = work.mode
    figures = mode.units, work.times_a_year, work.duration, work.hours_a_year
    costs = cost_figures(made.costs.get(mode.ref))
    return Row((mode.ref, mode.cause, work.job.text, *figures, *costs, "\n".join(_remarks(made, work))))


def _remarks(made: Plan, work: Work) -> Iterator[str]:
    ref = work.mode.ref
    if work.status == "no_interval":
        yield f"No interval: {work.why_no_interval}"
    elif work.status == "redesign":
        yield f"By: {work.job.done_by or 'no trade named'}"
    elif ref in made.uncosted:
        yield f"Cost not known: {made.uncosted[ref]}"
    if ref in made.risk_left_out:
        yield "The costs leave the risk out"
    if assumed := phrases.assumed_inputs(work.mode):
        yield f"Assumed: {joined(assumed)}"


def _plots(analysis: Analysis, made: Plan) -> list[Plot]:
    modes = sorted(
        filter(has_cost_curve, analysis.modes),
        key=lambda mode: -made.costs[mode.ref].with_task if mode.ref in made.costs else 0,
    )
    return [
        Plot(
            f"{mode.ref}: {mode.task_text}"
            + (" (the risk is left out)" if mode.ref in made.risk_left_out else ""),
            partial(cost_figure, mode),
        )
        for mode in modes
    ]
