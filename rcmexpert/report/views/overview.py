"""What a manager asks first: what is to be done, what it costs and saves, and which risks are open."""

from collections import Counter
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from rcmexpert.analysis import phrases
from rcmexpert.analysis.analyse import Analysis
from rcmexpert.analysis.modes import ModeResult
from rcmexpert.analysis.phrases import assumed_inputs
from rcmexpert.analysis.spares.parts import StockTotals
from rcmexpert.core.findings import by_level
from rcmexpert.core.wording import figure, money
from rcmexpert.programme.plan import Plan, PlannedJob, Workload, plan_of
from rcmexpert.report.plots.canvas import DATA_COLOUR, MODEL_COLOUR, PALE_COLOUR
from rcmexpert.report.plots.plant import draw_bars
from rcmexpert.report.views.comparison import comparison_overview
from rcmexpert.report.views.findings import subject_names
from rcmexpert.report.views.next_steps import harm_rank, may_harm, next_steps
from rcmexpert.report.views.plan import RISK_NOTE, cost_phrases, load_phrase
from rcmexpert.report.views.risks import risk_table
from rcmexpert.report.views.view import (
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

_MOST_RISKS, _MOST_BARS = 12, 8
_RISK_MEANING = (
    "A risk is open where a mode has an error, or where a safety, environmental, hidden or not yet known "
    "consequence has no decision, no interval, a redesign still to make, or a warning."
)


class _OpenRisk(NamedTuple):
    mode: ModeResult
    why: Styled


def overview_view(analysis: Analysis) -> View:
    plan, currency = plan_of(analysis.modes), analysis.study.model.settings.currency
    risks = [_OpenRisk(mode, why) for mode in analysis.modes if (why := _why_open(mode))]
    risks.sort(key=lambda risk: (risk.why.tone != "error", harm_rank(risk.mode)))
    costs = [" ".join(cost_phrases(plan, currency)), RISK_NOTE if plan.risk_left_out else ""]
    if any(map(assumed_inputs, analysis.modes)) or analysis.study.model.settings.assumed:
        costs.append("Some of the inputs are assumed, not measured. 'About this study' lists them.")
    blocks: list[ViewBlock] = [
        EntryList("", list(_key_figures(analysis, plan, len(risks))), "figures"),
        *comparison_overview(analysis),
        _work_table(plan),
        EntryList("What it costs and saves", [ListEntry("", text) for text in costs if text]),
        PlotGroup("", lambda: list(_plots(analysis, plan, risks))),
        *([risk_table(plan, subject_names(analysis), currency, _MOST_RISKS)] if plan.risks else []),
        *_risk_blocks(risks),
        *next_steps(analysis, analysis.findings, "exports"),
    ]
    return View("Overview", "Overview", blocks)


def _key_figures(analysis: Analysis, plan: Plan, open_risks: int) -> Iterator[ListEntry]:
    currency, modes, total = analysis.study.model.settings.currency, len(analysis.modes), plan.total
    yield ListEntry("Failure modes decided", f"{modes - len(plan.undecided):,} of {modes:,}")
    yield ListEntry(
        "Scheduled work",
        f"{plan.load.tasks:,} of {plan.load.tasks + len(plan.apart['no_interval']):,}",
        ["recurring tasks have an interval"],
    )
    scope = [f"for {len(plan.costs):,} of {modes:,} modes"] if total else []
    yield ListEntry("Cost a year", money(total.with_task, currency) if total else "Not known", scope)
    if total and total.saving is not None and plan.compared:
        label = "Saving a year" if total.saving >= 0 else "Extra cost a year"
        basis = "against repairing on failure" + ", where only money is at stake" * bool(plan.risk_left_out)
        yield ListEntry(label, money(abs(total.saving), currency), [basis])
    stock = StockTotals.of(analysis.parts)
    if priced := len(analysis.parts) - stock.left_out:
        yield ListEntry(
            "Spares to hold",
            money(stock.value_held, currency),
            [f"for {priced:,} of {len(analysis.parts):,} parts"],
        )
    yield ListEntry("Open risks", figure(open_risks), tone="error" if open_risks else "strong")


def _work_table(plan: Plan) -> ViewTable[tuple[str, list[PlannedJob]]]:
    kinds: dict[str, list[PlannedJob]] = {}
    for listed in (*(package.work for package in plan.packages), *plan.apart.values()):
        for work in listed:
            kinds.setdefault(work.job.task.label, []).append(work)

    def scheduled(row: tuple[str, list[PlannedJob]]) -> str:
        timed = [work for work in row[1] if work.status == "scheduled"]
        return load_phrase(Workload.of(timed)) if timed else ""

    columns: list[ViewColumn[tuple[str, list[PlannedJob]]]] = [
        ViewColumn("Decision", lambda row: row[0], 36),
        ViewColumn("Failure modes", lambda row: len({work.mode.ref for work in row[1]}), 16, "number"),
        ViewColumn("On the schedule", scheduled, 60),
        ViewColumn(
            "With no interval yet",
            lambda row: sum(work.status == "no_interval" for work in row[1]) or None,
            16,
            "number",
        ),
    ]
    return ViewTable(columns, sorted(kinds.items(), key=lambda kind: -len(kind[1])), "What is to be done")


def _why_open(mode: ModeResult) -> Styled | None:
    gravest = next(iter(by_level(mode.findings)), None)
    if gravest and gravest.level == "error":
        return Styled(gravest.text, "error")
    if not may_harm(mode):
        return None
    if mode.task is None:
        return Styled("No task has been decided yet.")
    for work in (PlannedJob(mode, job) for job in mode.jobs):
        if work.status == "redesign":
            return Styled(f"The risk stays until the redesign is made: {work.job.text}")
        if work.status == "no_interval":
            return Styled(f"The task has no interval yet. {work.why_no_interval}")
    return Styled(gravest.text) if gravest and gravest.level == "warning" else None


def _risk_blocks(risks: list[_OpenRisk]) -> Iterator[ViewBlock]:
    title = "Which risks are open"
    columns: list[ViewColumn[_OpenRisk]] = [
        ViewColumn(
            "What can fail", lambda row: f"{row.mode.mode.item_name}: {row.mode.cause or row.mode.ref}", 36
        ),
        ViewColumn("Consequence", lambda row: phrases.consequence_phrase(row.mode) or "Not known yet", 16),
        ViewColumn("Why it is open", lambda row: row.why, 60),
        ViewColumn("Mode", lambda row: row.mode.ref, 16),
    ]
    if risks:
        yield ViewTable(columns, risks[:_MOST_RISKS], title, only="page")
        yield ViewTable(columns, risks, title, only="workbook")
    else:
        yield EntryList(title, [ListEntry("", "None of the failure modes in this study has an open risk.")])
    if len(risks) > _MOST_RISKS:
        yield Paragraph(
            f"These are the {_MOST_RISKS} gravest of {len(risks):,}. The workbook lists them all.",
            only="page",
        )
    yield Paragraph(_RISK_MEANING, "soft")


def _plots(analysis: Analysis, plan: Plan, risks: list[_OpenRisk]) -> Iterator[Plot]:
    compared = plan.compared
    dearest = sorted(
        (mode for mode in analysis.modes if mode.ref in compared),
        key=lambda mode: -(compared[mode.ref].on_failure or 0),
    )[:_MOST_BARS]
    if dearest:
        costs = [plan.costs[mode.ref] for mode in dearest]
        series = {
            "Repairing on failure": [each.on_failure or 0 for each in costs],
            "With the task": [each.with_task for each in costs],
        }
        names = [mode.cause or mode.ref for mode in dearest]
        unit = with_unit("Cost a year", analysis.study.model.settings.currency)
        draw = partial(draw_bars, names=names, series=series, colours=(PALE_COLOUR, DATA_COLOUR), unit=unit)
        yield Plot("A year's cost of the dearest failure modes that are judged by cost", draw)
    every, still_open = (
        Counter(phrases.consequence_phrase(mode) or "Not known yet" for mode in modes)
        for modes in (sorted(analysis.modes, key=harm_rank), [risk.mode for risk in risks])
    )
    if every:
        counts = {"All modes": [*every.values()], "With an open risk": [still_open[name] for name in every]}
        draw = partial(
            draw_bars,
            names=[*every],
            series=counts,
            colours=(PALE_COLOUR, MODEL_COLOUR),
            unit="Failure modes",
        )
        yield Plot("Failure modes by consequence", draw)
