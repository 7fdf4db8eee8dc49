"""The two RCM II worksheets. `import worksheet` reads them back, so in a workbook each is only its table."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache, partial
from typing import Any, NamedTuple

from rcmexpert.analysis import phrases
from rcmexpert.analysis.analyse import Analysis
from rcmexpert.analysis.modes import ModeResult
from rcmexpert.analysis.spares.phrases import spare_phrase
from rcmexpert.analysis.tasks.jobs import Job
from rcmexpert.analysis.tasks.near_best import NearBest
from rcmexpert.core.wording import counted, hours
from rcmexpert.logic.conditions import mark
from rcmexpert.report.views.findings import first_sentence
from rcmexpert.report.views.heading import NO_MODES, study_view
from rcmexpert.report.views.next_steps import may_harm, next_steps
from rcmexpert.report.views.view import (
    CellValue,
    Paragraph,
    Styled,
    View,
    ViewBlock,
    ViewColumn,
    ViewTable,
    grouped,
)
from rcmexpert.study.model import Item
from rcmexpert.study.modes import outline
from rcmexpert.tables.fmea.exported import MODE_INPUTS, RESULTS, TASK_INPUTS

_BEFORE_NUMBERED_LINE = re.compile(r"\s*\n\s*(?=\d{1,2}\.\s)")
_TALLEST_HEADER = 4
_MODE, _TASK = "Failure mode", "Proposed task"
_Column = ViewColumn[ModeResult]


class _OutlineRow(NamedTuple):
    """The ids on a row of the information worksheet. A function or a failure with no modes has a row too."""

    item_id: str
    item: Item
    function: str = ""
    failure: str = ""
    mode: str = ""

    def text(self, name: str) -> Any:
        return getattr(self.item.filled_in(self.item.modes[self.mode]), name) if self.mode else None


def information_view(analysis: Analysis) -> View:
    model = analysis.study.model
    columns: list[ViewColumn[_OutlineRow]] = [
        ViewColumn("Item id", lambda row: row.item_id, 14, only="workbook"),
        ViewColumn("Item", lambda row: row.item.name or row.item_id, 16, only="workbook"),
        *_numbered_text(
            "F", "Function", lambda row: (row.function, "", row.item.functions.get(row.function))
        ),
        *_numbered_text(
            "FF",
            "Functional failure",
            lambda row: (row.failure, row.function, row.item.failures.get(row.failure)),
        ),
        *_numbered_text("FM", _MODE, lambda row: (row.mode, row.failure, row.text("cause"))),
        ViewColumn("Failure effect", lambda row: row.text("effect"), 40),
    ]
    rows = [row for item_id, item in model.items.items() for row in _outline_rows(item_id, item)]
    blocks: list[ViewBlock] = [ViewTable(columns, rows, heading=_item_heading, ruled=True, frozen_columns=2)]
    if model.context:
        blocks.insert(0, Paragraph(f"Operating context: {model.context.strip()}", only="terminal"))
    return study_view(analysis.study, "Information", "Information worksheet", blocks)


def _numbered_text(
    letters: str, header: str, parts: Callable[[_OutlineRow], tuple[str, str, str | None]]
) -> Iterator[ViewColumn[_OutlineRow]]:
    """`parts` gives an id, its parent's id and its text. Only the workbook has a column for the id."""

    def with_id(row: _OutlineRow) -> str:
        own_id, _, text = parts(row)
        return own_id and f"{own_id}  {text or '(not described)'}"

    yield ViewColumn(
        letters, lambda row: parts(row)[0].removeprefix(parts(row)[1]), 4, "mark", only="workbook"
    )
    yield ViewColumn(header, lambda row: parts(row)[2], 30, only="workbook")
    yield ViewColumn(
        header, with_id, 22, only="screens", repeats=False, into=_MODE * (header != _MODE), fold=1
    )


def _outline_rows(item_id: str, item: Item) -> Iterator[_OutlineRow]:
    for function, failures in (outline(item) or {"": {}}).items():
        for failure, modes in (failures or {"": []}).items():
            yield from (_OutlineRow(item_id, item, function, failure, mode) for mode in modes or [""])


def _item_heading(row: _OutlineRow | ModeResult) -> str:
    place = row.mode if isinstance(row, ModeResult) else row
    item_id, name = place.item_id, place.item.name
    return f"{name} ({item_id})" if name and name != item_id else item_id


def decision_view(analysis: Analysis) -> View:
    modes = analysis.modes
    reference: list[_Column] = [
        ViewColumn("Item id", lambda row: row.mode.item_id, 14, only="workbook"),
        ViewColumn("Item", lambda row: row.mode.item_name, 16, only="workbook"),
        ViewColumn("F", lambda row: row.mode.reference[0], 4, "mark"),
        ViewColumn("FF", lambda row: row.mode.reference[1], 4, "mark", joined=True),
        ViewColumn("FM", lambda row: row.mode.reference[2], 4, "mark", joined=True),
        ViewColumn(_MODE, lambda row: row.cause, 24, only="exports"),
    ]
    decided: list[_Column] = [
        ViewColumn(_MODE, lambda row: row.cause, 24, only="terminal"),
        ViewColumn("Consequence", phrases.consequence_phrase, 16, only="exports", into=_MODE, fold=1),
        ViewColumn("Task type", _task_types, 15, only="workbook"),
        ViewColumn("Task type", _task_label, only="screens", into=_TASK),
        ViewColumn(_TASK, _task_text, 30, into=_MODE, fold=3, labelled=False),
    ]

    def spares(row: ModeResult) -> str:
        return "\n".join(spare_phrase(analysis.part_by_id[name]) for name in row.mode.spec.all_parts)

    follow_up: list[_Column] = [
        ViewColumn("Spares", spares, 20, into=_TASK, fold=1, labelled=False),
        ViewColumn("Findings", _findings, 40, only="workbook"),
        ViewColumn("Findings", _warnings, only="page", into=_TASK),
        ViewColumn("Findings", partial(_warnings, gravest=True), only="terminal", into=_TASK),
    ]
    columns = [
        *grouped("Information reference", reference),
        *_answer_columns(analysis),
        *grouped("Decision", decided),
        *grouped("Schedule", _schedule_columns(analysis)),
        *grouped("Follow-up", follow_up),
        *grouped("Costs and durations", _input_columns()),
    ]
    table = ViewTable(columns, modes, heading=_item_heading, ruled=True, explained=True, frozen_columns=6)
    blocks: list[ViewBlock] = [table] if modes else [replace(table, only="exports"), NO_MODES]
    if any(phrases.assumed_inputs(row) and row.scheduled_hours for row in modes):
        blocks.append(
            Paragraph("* Rests on an estimated life, or on inputs marked as assumed.", "soft", "screens")
        )
    if modes:
        count = f"{sum(row.task is not None for row in modes):,} of {counted(len(modes), 'mode')} decided."
        blocks.append(Paragraph(f"{count} 'rcmexpert explain' shows the working of a row.", only="terminal"))
    blocks += next_steps(analysis, analysis.findings, "terminal")
    return study_view(analysis.study, "Decision", "Decision worksheet", blocks)


def _answer_columns(analysis: Analysis) -> Iterator[_Column]:
    """As on the paper form, a column that several questions share is headed by them all."""
    rules = analysis.study.rules
    asked = {name for row in analysis.modes for name in row.decision.step.asked}
    columns = {name: [q.id for q in rules.questions.values() if q.column == name] for name in rules.columns}
    others = [name for name, question in rules.questions.items() if name in asked and not question.column]
    marks = {row.ref: _answer_marks(row, others) for row in analysis.modes}
    evaluating = {name for rule in rules.rules if "consequence" in rule.set for name in rule.when}

    def cell(index: int, row: ModeResult) -> str:
        return marks[row.ref][index]

    was_shared = None
    for index, (name, questions) in enumerate([*columns.items(), *((name, [name]) for name in others)]):
        shared = len(questions) > 1 and name not in questions
        lines = questions if shared else [name]
        width = min(max(1.6 * max(map(len, {*lines, *(row[index] for row in marks.values())})), 3.6), 20)
        group = "Task selection" if evaluating.isdisjoint(questions) else "Consequence evaluation"
        column = ViewColumn(
            "\n".join(lines), partial(cell, index), width, "mark", group=group, only="exports"
        )
        yield column
        if index < len(columns):
            header = column.header if len(lines) <= _TALLEST_HEADER else name
            yield replace(column, header=header, only="terminal", joined=shared == was_shared)
        was_shared = shared


def _answer_marks(result: ModeResult, others: list[str]) -> list[str]:
    """A question mark follows an answer that stands for 'not sure'."""
    made = result.decision
    marks = {name: mark(made.answers[name]) + "?" * (name in made.unsure) for name in made.step.asked}
    cells = made.rules.cells(marks)
    return [*(cells.get(each, "") for each in made.rules.columns), *(marks.get(name, "") for name in others)]


def _schedule_columns(analysis: Analysis) -> list[_Column]:
    """An undecided mode keeps its stated interval and its trade, so that they come back on import."""

    def marked(row: ModeResult) -> CellValue:
        star = "*" * bool(phrases.assumed_inputs(row))
        return _each_job(lambda job: phrases.schedule_phrase(job) + star * bool(job.scheduled), row)

    def stated(row: ModeResult) -> CellValue:
        return _each_job(lambda job: job.case.spec.interval, row, row.mode.spec.interval)

    def trade(row: ModeResult) -> CellValue:
        return _each_job(lambda job: job.done_by, row, row.mode.spec.done_by)

    basis = partial(_each_job, phrases.interval_phrase)
    label = partial(_each_job, lambda job: job.scheduled.label if job.scheduled else None)
    scheduled = partial(_each_job, lambda job: job.scheduled.hours if job.scheduled else None)
    use = partial(_each_job, lambda job: phrases.use_phrase(job.scheduled_use))
    computed = partial(_each_job, lambda job: job.computed_hours)
    ranges = cache(lambda: NearBest(job for mode in analysis.modes for job in mode.jobs))
    low = partial(_each_job, lambda job: ranges().of(job).low)
    high = partial(_each_job, lambda job: ranges().of(job).high)
    return [
        ViewColumn("Interval", marked, 20, only="screens", tone="good", into=_TASK, fold=2),
        ViewColumn("Basis", basis, only="screens", tone="soft", into="Interval"),
        ViewColumn("Interval", label, 11, only="workbook"),
        *([ViewColumn(RESULTS["use"], use, 12, only="workbook")] if analysis.study.model.has_usage else ()),
        ViewColumn("Scheduled (h)", scheduled, 11, "number", only="workbook"),
        ViewColumn("Computed (h)", computed, 11, "number", only="workbook"),
        ViewColumn(RESULTS["low"], low, 12, "number", only="workbook"),
        ViewColumn(RESULTS["high"], high, 12, "number", only="workbook"),
        ViewColumn("Stated (h)", stated, 11, "number", only="workbook"),
        ViewColumn("Done by", trade, 14, into=_TASK, fold=1),
    ]


def _input_columns() -> list[_Column]:
    """The figures that the study states, so that they can be reviewed and edited in the workbook."""

    def of_each_task(name: str, row: ModeResult) -> CellValue:
        def cell(job: Job) -> CellValue:
            value: CellValue = getattr(job.case.spec, name)
            is_money = value is not None and name.endswith("cost")
            return f"{value:.15g}" if is_money and len(row.jobs) > 1 else value

        return _each_job(cell, row, getattr(row.mode.spec, name))

    def failure_cost(row: ModeResult) -> CellValue:
        return row.mode.spec.for_task(row.task or "").failure_cost

    def repair_time(row: ModeResult) -> CellValue:
        return row.mode.spec.repair.mean if row.mode.spec.repair else None

    cells: dict[str, Callable[[ModeResult], CellValue]]
    cells = {header: partial(of_each_task, name) for name, header in TASK_INPUTS.items()}
    cells |= {MODE_INPUTS["failure_cost"]: failure_cost, MODE_INPUTS["repair"]: repair_time}
    return [
        ViewColumn(header, cell, 10, "number", only="workbook", printed=False)
        for header, cell in cells.items()
    ]


def _each_job(cell: Callable[[Job], CellValue], result: ModeResult, undecided: CellValue = None) -> CellValue:
    """Several jobs get a numbered line each. There a figure needs its unit, or '1. 48' reads as 1.48."""
    cells = [cell(job) for job in result.jobs] or [undecided]
    if len(cells) == 1:
        return cells[0]
    texts = (hours(each, 6).replace(",", "") if isinstance(each, float | int) else each for each in cells)
    return "\n".join(f"{number}. {_one_entry(text)}" for number, text in enumerate(texts, 1) if text)


def _one_entry(text: str) -> str:
    """Join numbered lines within a text, which would be read back as further jobs."""
    return _BEFORE_NUMBERED_LINE.sub(" ", text.strip())


def _task_label(result: ModeResult) -> Styled:
    task = result.decision.task
    return Styled(
        phrases.task_phrase(result), "warning" if not task else "error" if task.redesign else "strong"
    )


def _task_types(result: ModeResult) -> str | None:
    """Several tasks are listed by their kinds, which an import needs in order to rebuild them."""
    is_one_task = all(job.task.id == result.task for job in result.jobs)
    members = [] if is_one_task else [job.task.label for job in result.jobs]
    lines = [phrases.task_phrase(result), *(f"{n}. {label}" for n, label in enumerate(members, 1))]
    return "\n".join(lines) if result.task else None


def _task_text(result: ModeResult) -> CellValue:
    task, wording = result.decision.task, result.mode.spec.task
    if task and task.combines and wording and any(job.task.id != task.id for job in result.jobs):
        jobs = (f"{number}. {_one_entry(job.text)}" for number, job in enumerate(result.jobs, 1))
        return "\n".join([_one_entry(wording), *jobs])
    return _each_job(lambda job: job.text, result, wording)


def _findings(result: ModeResult) -> str:
    found = dict.fromkeys(first_sentence(each) for each in result.findings if each.id != "undecided")
    return "\n".join(found if result.task else [phrases.task_phrase(result), *found])


def _warnings(result: ModeResult, gravest: bool = False) -> Styled:
    """With `gravest`, a warning is shown only if the mode can harm. An error is always shown."""
    levels = ("error",) if gravest and not may_harm(result) else ("error", "warning")
    found = {f"! {first_sentence(each)}": each.level for each in result.findings if each.level in levels}
    return Styled("\n".join(found), "error" if "error" in found.values() else "warning")
