"""The result of one mode or part in a few lines, for a screen that redraws it after every edit."""

from collections.abc import Iterable, Iterator, Sequence

from rcmexpert.analysis import phrases
from rcmexpert.analysis.curves import cost_curve, has_cost_curve
from rcmexpert.analysis.modes import ModeResult
from rcmexpert.analysis.spares.parts import PartResult
from rcmexpert.analysis.spares.phrases import advice_phrases, policy_phrase, spare_phrase, today_phrases
from rcmexpert.core.findings import Finding
from rcmexpert.core.wording import figure, hours, money
from rcmexpert.programme.plan import plan_of
from rcmexpert.report.terminal.text_plots import interval_lines
from rcmexpert.report.views.open_points import on_screen
from rcmexpert.report.views.view import EntryList, ListEntry, Paragraph, TextDrawing, View, ViewBlock


def mode_result_view(result: ModeResult, parts: Sequence[PartResult], plot_rows: int) -> View:
    """What needs attention stands above the plot, and the notes below it."""
    entries = [*_jobs(result), *_costs(result)]
    entries += [ListEntry("Stock", spare_phrase(part)) for part in parts]
    grave = [each for each in result.findings if each.level != "info"]
    notes = [each for each in result.findings if each.level == "info"]
    blocks = [
        EntryList("", entries, "aligned"),
        *_findings(grave),
        *_plot(result, plot_rows),
        *_findings(notes),
    ]
    return View(result.ref, phrases.task_phrase(result), blocks)


def part_result_view(part: PartResult) -> View:
    entries = [ListEntry("Stock", spare_phrase(part)), ListEntry("Because", part.reason)]
    entries += [ListEntry("Ordering", text) for text in advice_phrases(part)]
    entries += [ListEntry("Today", text) for text in today_phrases(part)]
    return View(part.id, policy_phrase(part), [EntryList("", entries, "aligned"), *_findings(part.findings)])


def _jobs(result: ModeResult) -> Iterator[ListEntry]:
    for job in result.jobs:
        if job.text != phrases.task_phrase(result):
            yield ListEntry("Task", job.text)
        if schedule := phrases.schedule_phrase(job):
            basis = phrases.interval_phrase(job)
            yield ListEntry("Interval", f"{schedule} ({basis})" if basis else schedule, tone="good")
    load = plan_of([result]).load.hours_a_year
    trades = dict.fromkeys(job.done_by for job in result.jobs if job.is_work)
    if work := ", ".join(filter(None, [*trades, None if load is None else f"{hours(load, 3)} a year"])):
        yield ListEntry("Work", work)


def _costs(result: ModeResult) -> Iterator[ListEntry]:
    plan, currency = plan_of([result]), result.behaviour.settings.currency
    if cost := plan.costs.get(result.ref):
        text = f"{money(cost.with_task, currency)} a year"
        if cost.on_failure not in (None, cost.with_task):
            text += f", against {money(cost.on_failure, currency)} on failure"
        yield ListEntry(
            "Cost", text + (" (the risk is left out)" if result.ref in plan.risk_left_out else "")
        )
    elif result.task:
        yield ListEntry("Cost", plan.uncosted[result.ref], tone="soft")


def _findings(findings: Iterable[Finding]) -> list[ViewBlock]:
    return [
        Paragraph(each.text if each.level == "info" else f"! {each.text}", each.level)
        for each in on_screen(findings)
    ]


def _plot(result: ModeResult, rows: int) -> Iterator[ViewBlock]:
    if has_cost_curve(result):
        curve = cost_curve(result)
        yield Paragraph("Cost a year by interval (╌ with no task)", "soft")
        yield TextDrawing(
            "",
            lambda width, _: interval_lines(
                curve.points, curve.chosen, curve.on_failure, lambda cost: figure(cost, 2), (width, rows)
            ),
        )
