"""The two RCM II worksheets. `import worksheet` reads them back, so they hold nothing but their table."""

import re
from collections.abc import Iterator, Sequence

from rcmexpert.analysis import phrases
from rcmexpert.analysis.analyse import Analysis
from rcmexpert.analysis.modes import ModeResult
from rcmexpert.core.wording import hours
from rcmexpert.logic.conditions import mark
from rcmexpert.logic.ruleset import RuleSet
from rcmexpert.report.export.layout import Cell, Field, Row, Section, Table, grouped
from rcmexpert.report.worksheet import column_questions
from rcmexpert.study.model import Item
from rcmexpert.study.modes import outline

_BEFORE_NUMBERED_LINE = re.compile(r"\s*\n\s*(?=\d{1,2}\.\s)")
_ITEM = Field("Item id", 14, on_page=False), Field("Item", 16)
_F, _FF, _FM = (Field(header, 4, "mark") for header in ("F", "FF", "FM"))


def information(analysis: Analysis) -> Section:
    fields = [*_ITEM, _F, Field("Function", 32), _FF, Field("Functional failure", 26), _FM]
    fields += [Field("Failure mode", 30), Field("Failure effect", 48)]
    rows = [
        Row((item_id, item.name or item_id, *cells, *[None] * (len(fields) - len(_ITEM) - len(cells))))
        for item_id, item in analysis.study.model.items.items()
        for cells in list(_outline_cells(item)) or [()]
    ]
    return Section("Information", "Information worksheet", [Table(fields, rows, frozen_columns=2)])


def _outline_cells(item: Item) -> Iterator[tuple[Cell, ...]]:
    """A function or a failure with nothing under it has a short row."""
    for function_id, failures in outline(item).items():
        function = function_id, item.functions.get(function_id)
        if not failures:
            yield function
        for failure_id, modes in failures.items():
            failure = *function, failure_id.removeprefix(function_id), item.failures.get(failure_id)
            if not modes:
                yield failure
            for mode_id in modes:
                mode = item.filled_in(item.modes[mode_id])
                yield *failure, mode_id.removeprefix(failure_id), mode.cause, mode.effect


def decision(analysis: Analysis) -> Section:
    rules = analysis.study.rules
    asked = {name for result in analysis.modes for name in result.decision.step.asked}
    others = [name for name, question in rules.questions.items() if name in asked and not question.column]
    answers = [_answer_cells(result, others) for result in analysis.modes]
    figures = (
        Field(f"{name} (h)", 11, "number", on_page=name == "Computed")
        for name in ("Scheduled", "Computed", "Stated")
    )
    fields = [
        *grouped("Information reference", *_ITEM, _F, _FF, _FM, Field("Failure mode", 24)),
        *_answer_fields(rules, others, answers),
        *grouped("Decision", Field("Consequence", 16), Field("Task type", 15), Field("Proposed task", 30)),
        *grouped("Schedule", Field("Interval", 11), *figures, Field("Done by", 14)),
        *grouped("Follow-up", Field("Spares", 20), Field("Findings", 20)),
    ]
    rows = [
        Row(
            (*_reference_cells(result), *cells, *_task_cells(result), *_follow_up(analysis, result)),
            "",
            result,
        )
        for result, cells in zip(analysis.modes, answers, strict=True)
    ]
    return Section("Decision", "Decision worksheet", [Table(fields, rows, frozen_columns=6)])


def _answer_fields(rules: RuleSet, others: list[str], answers: list[list[str]]) -> Iterator[Field]:
    """As on the paper form, a column that several questions share is headed by them all."""
    evaluating = {name for rule in rules.rules if "consequence" in rule.set for name in rule.when}
    columns = [*column_questions(rules).items(), *((name, [name]) for name in others)]
    for index, (name, questions) in enumerate(columns):
        lines = questions if len(questions) > 1 and name not in questions else [name]
        longest = max(map(len, {*lines, *(cells[index] for cells in answers)}))
        group = "Task selection" if evaluating.isdisjoint(questions) else "Consequence evaluation"
        yield Field("\n".join(lines), min(max(1.6 * longest, 3.6), 20), "mark", group)


def _answer_cells(result: ModeResult, others: list[str]) -> list[str]:
    """A question mark follows the answer that stands for 'not sure'."""
    made = result.decision
    marks = {name: mark(made.answers[name]) + "?" * (name in made.unsure) for name in made.step.asked}
    cells = made.rules.cells(marks)
    return [*(cells.get(each, "") for each in made.rules.columns), *(marks.get(name, "") for name in others)]


def _reference_cells(result: ModeResult) -> tuple[Cell, ...]:
    return result.mode.item_id, result.mode.item_name, *result.mode.reference, result.cause


def _task_cells(result: ModeResult) -> list[Cell]:
    task = result.decision.task
    jobs: list[tuple[Cell, ...]] = [
        (
            job.text,
            phrases.schedule_phrase(job) if job.scheduled else None,
            job.scheduled.hours if job.scheduled else None,
            job.computed_hours,
            job.case.spec.interval,
            job.done_by,
        )
        for job in result.jobs
    ]
    spec = result.mode.spec  # What is written of an undecided mode's task must come back on import too.
    columns = zip(*jobs or [(spec.task, None, None, None, spec.interval, spec.done_by)], strict=True)
    cells = [cells[0] if len(cells) == 1 else _numbered(cells) for cells in columns]
    if task and task.combines and spec.task and any(job.task.id != task.id for job in result.jobs):
        cells[0] = f"{_entry(spec.task)}\n{_numbered([job.text for job in result.jobs])}"
    return [phrases.consequence_phrase(result), _kinds(result) if task else None, *cells]


def _kinds(result: ModeResult) -> str:
    """Under a combination stand the kinds of its tasks, without which an import could not rebuild it."""
    members = (job.task.label for job in result.jobs if job.task.id != result.task)
    return "\n".join([phrases.task_phrase(result), *(f"{n}. {label}" for n, label in enumerate(members, 1))])


def _numbered(cells: Sequence[Cell]) -> str:
    """A line for each job. There a figure needs its unit, or '1. 48' reads as 1.48."""
    texts = (hours(cell, 6).replace(",", "") if isinstance(cell, float | int) else cell for cell in cells)
    return "\n".join(f"{number}. {_entry(text)}" for number, text in enumerate(texts, 1) if text)


def _entry(text: str) -> str:
    """A numbered line of its own would be read back as another job."""
    return _BEFORE_NUMBERED_LINE.sub(" ", text.strip())


def _follow_up(analysis: Analysis, result: ModeResult) -> tuple[str, str]:
    spares = (phrases.spare_phrase(analysis.part_by_id[name]) for name in result.mode.spec.part)
    found = dict.fromkeys(finding.id for finding in result.findings if finding.id != "undecided")
    return "\n".join(spares), "\n".join(found if result.task else [phrases.task_phrase(result), *found])
