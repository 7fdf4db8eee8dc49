"""The result of one mode or part in a few lines, for a screen that redraws it after every edit."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from rcmexpert.analysis import phrases
from rcmexpert.analysis.curves import cost_curve, has_cost_curve, risk_curve
from rcmexpert.analysis.modes import ModeResult
from rcmexpert.analysis.spares.parts import PartResult
from rcmexpert.analysis.spares.phrases import advice_phrases, policy_phrase, spare_phrase, today_phrases
from rcmexpert.core.findings import Finding
from rcmexpert.core.wording import figure, hours, money, percent
from rcmexpert.programme.approval.status import ModeStatus
from rcmexpert.programme.plan import Plan, plan_of
from rcmexpert.report.terminal.text_plots import interval_lines
from rcmexpert.report.views.approvals import approval_entry
from rcmexpert.report.views.open_points import on_screen
from rcmexpert.report.views.risks import risk_phrase
from rcmexpert.report.views.view import EntryList, ListEntry, Paragraph, TextDrawing, View, ViewBlock

_PLOT_STEPS = 32


def mode_result_view(
    result: ModeResult, parts: Sequence[PartResult], plot_rows: int, approval: ModeStatus | None = None
) -> View:
    """What needs attention stands above the plot, and the notes below it."""
    plan = plan_of([result])
    entries = [*_jobs(result, plan), *_cost_and_risk(result, plan)]
    entries += [ListEntry("Stock", spare_phrase(part)) for part in parts]
    entries += [approval_entry(approval)] if approval else []
    grave = [each for each in result.findings if each.level != "info"]
    notes = [each for each in result.findings if each.level == "info"]
    blocks = [
        EntryList("", entries, "aligned"),
        *_findings(grave),
        *_plot(result, bool(plan.risks), plot_rows),
        *_findings(notes),
    ]
    return View(result.ref, phrases.task_phrase(result), blocks)


def part_result_view(part: PartResult) -> View:
    entries = [ListEntry("Stock", spare_phrase(part)), ListEntry("Because", part.reason)]
    entries += [ListEntry("Ordering", text) for text in advice_phrases(part)]
    entries += [ListEntry("Today", text) for text in today_phrases(part)]
    return View(part.id, policy_phrase(part), [EntryList("", entries, "aligned"), *_findings(part.findings)])


def _jobs(result: ModeResult, plan: Plan) -> Iterator[ListEntry]:
    for job in result.jobs:
        if job.text != phrases.task_phrase(result):
            yield ListEntry("Task", job.text)
        if schedule := phrases.schedule_phrase(job):
            basis = phrases.interval_phrase(job)
            yield ListEntry("Interval", f"{schedule} ({basis})" if basis else schedule, tone="good")
    load = plan.load.hours_a_year
    trades = dict.fromkeys(job.done_by for job in result.jobs if job.is_work)
    if work := ", ".join(filter(None, [*trades, None if load is None else f"{hours(load, 3)} a year"])):
        yield ListEntry("Work", work)


def _cost_and_risk(result: ModeResult, plan: Plan) -> Iterator[ListEntry]:
    currency, risk = result.behaviour.settings.currency, plan.risks.get(result.ref)
    if cost := plan.costs.get(result.ref):
        text = f"{money(cost.with_task, currency)} a year"
        if cost.on_failure not in (None, cost.with_task):
            text += f"; {money(cost.on_failure, currency)} with no task"
        yield ListEntry(
            "Cost", text + (", not counting the risk" if result.ref in plan.risk_left_out else "")
        )
    elif risk and risk.task_cost is not None:
        yield ListEntry("Cost", f"{money(risk.task_cost, currency)} a year for the task alone")
    elif result.task:
        yield ListEntry("Cost", plan.uncosted[result.ref], tone="soft")
    if risk:
        yield ListEntry("Risk left", risk_phrase(risk.with_task))


def _findings(findings: Iterable[Finding]) -> list[ViewBlock]:
    return [
        Paragraph(each.text if each.level == "info" else f"! {each.text}", each.level)
        for each in on_screen(findings)
    ]


def _plot(result: ModeResult, is_against_risk: bool, rows: int) -> list[ViewBlock]:
    """A task against harm or a hidden failure is judged by the risk that it leaves, and any other by cost."""
    if is_against_risk and (risk := risk_curve(result, _PLOT_STEPS)):
        caption = "Time out of action by interval" if risk.is_hidden else "Failures a year by interval"
        draw = partial(
            interval_lines,
            risk.points,
            risk.chosen,
            None,
            partial(percent if risk.is_hidden else figure, digits=2),
        )
    elif has_cost_curve(result):
        cost = cost_curve(result, _PLOT_STEPS)
        caption = "Cost a year by interval" + ("" if cost.on_failure is None else " (╌ with no task)")
        draw = partial(interval_lines, cost.points, cost.chosen, cost.on_failure, partial(figure, digits=2))
    else:
        return []
    return [Paragraph(caption, "soft"), TextDrawing("", lambda width, _: draw((width, rows)))]
