"""The RCM II decision worksheet and information worksheet, for the terminal and as JSON."""

from collections.abc import Iterator
from itertools import groupby
from typing import Any

from rich.console import Console

from rcmexpert.analysis import phrases
from rcmexpert.analysis.analyse import Analysis
from rcmexpert.analysis.modes import ModeResult
from rcmexpert.core.wording import counted, joined
from rcmexpert.logic.ruleset import RuleSet
from rcmexpert.report.findings import finding_json, print_short_findings, tally
from rcmexpert.report.grid import Cell, Column, Grid
from rcmexpert.report.heading import heading_json, print_heading
from rcmexpert.report.terminal.console import LEVEL_STYLES, plain
from rcmexpert.study.model import Item
from rcmexpert.study.modes import outline

# The room that the text columns need before each of these gets a column of its own.
_ROOM_FOR_DETAILS, _ROOM_FOR_CAUSE = 72, 110
_WIDE_INFORMATION = 110
_TALLEST_HEADER = 4
_Paragraphs = list[tuple[str, str]]


def worksheet_json(analysis: Analysis) -> dict[str, Any]:
    return heading_json(analysis.study) | {"modes": [mode_json(analysis, mode) for mode in analysis.modes]}


def mode_json(analysis: Analysis, result: ModeResult) -> dict[str, Any]:
    mode, job = result.mode, result.most_frequent
    parts = [analysis.part_by_id[name] for name in mode.spec.part]
    return {
        "ref": result.ref,
        "function": mode.function,
        "failure": mode.failure,
        "cause": result.cause,
        "effect": mode.spec.effect,
        "consequence": result.consequence,
        "task": result.task,
        "task_text": result.task_text,
        "done_by": result.done_by,
        "columns": result.columns,
        "next_question": result.next_question,
        "interval_hours": job.interval_hours if job else None,
        "computed_hours": job.computed_hours if job else None,
        "scheduled_hours": job.scheduled.hours if job and job.scheduled else None,
        "spares": [{"part": part.id, "quantity": part.quantity, "policy": part.policy} for part in parts],
        "assumed": phrases.assumed_inputs(result),
        "findings": [finding_json(finding) for finding in result.findings],
    }


def column_questions(rules: RuleSet) -> dict[str, list[str]]:
    """The questions whose answers go in each of the worksheet's columns."""
    return {
        column: [question.id for question in rules.questions.values() if question.column == column]
        for column in rules.columns
    }


def print_decision_worksheet(console: Console, analysis: Analysis) -> None:
    print_heading(console, analysis.study, "Decision worksheet")
    if not analysis.modes:
        console.print("There are no failure modes yet. Add them with 'rcmexpert interview'.")
        return
    rules = analysis.study.rules
    fixed = [Column("F"), Column("FF", joined=True), Column("FM", joined=True), *_answer_columns(rules)]
    room = console.width - sum(len(max(column.header.split("\n"), key=len)) + 1 for column in fixed) - 8
    grid = Grid([*fixed, *_text_columns(room)])
    for _, group in groupby(analysis.modes, key=lambda result: result.mode.item_id):
        results = list(group)
        grid.add_heading(_item_heading(results[0].mode.item_id, results[0].mode.item))
        for result in results:
            answers = [result.columns.get(column, "") for column in rules.columns]
            grid.add_row(*result.mode.reference, *answers, *_text_cells(analysis, result, room))
    console.print(grid, crop=False)
    _print_footer(console, analysis)


def _answer_columns(rules: RuleSet) -> Iterator[Column]:
    """As on the paper form, a column that several questions share is headed by them all."""
    was_shared = None
    for name, questions in column_questions(rules).items():
        shared = 1 < len(questions) <= _TALLEST_HEADER and name not in questions
        yield Column("\n".join(questions) if shared else name, joined=shared == was_shared)
        was_shared = shared


def _text_columns(room: int) -> list[Column]:
    if room < _ROOM_FOR_DETAILS:
        return [Column("Failure mode, proposed task,\ninterval, done by, spares", flex=1)]
    details = [Column("Interval", flex=2), Column("Done by", flex=2), Column("Spares", flex=2)]
    if room < _ROOM_FOR_CAUSE:
        return [Column("Failure mode and proposed task", flex=5), *details]
    return [Column("Failure mode", flex=3), Column("Proposed task", flex=5), *details]


def _text_cells(analysis: Analysis, result: ModeResult, room: int) -> list[Cell]:
    cause, task = [(result.cause or "", "italic")], _task(result)
    trades = joined(list(dict.fromkeys(job.done_by for job in result.jobs if job.done_by and job.is_work)))
    spares = [(phrases.spare_phrase(analysis.part_by_id[name]), "") for name in result.mode.spec.part]
    doubts = {
        (f"! {each.id}", LEVEL_STYLES[each.level]): None for each in result.findings if each.level != "info"
    }
    if room < _ROOM_FOR_DETAILS:
        intervals = [
            (f"Interval: {text} ({basis})" if basis else f"Interval: {text}", "green")
            for text, basis in _intervals(result)
        ]
        return [[*cause, *task, *intervals, (f"By: {trades}" if trades else "", ""), *spares, *doubts]]
    intervals = [each for text, basis in _intervals(result) for each in ((text, "green"), (basis, "dim"))]
    if room < _ROOM_FOR_CAUSE:
        return [[*cause, *task, *doubts], intervals, trades, spares]
    return [cause, [*task, *doubts], intervals, trades, spares]


def _task(result: ModeResult) -> _Paragraphs:
    label, task = phrases.task_phrase(result), result.decision.task
    paragraphs = [(label, "bold red" if task and task.redesign else "bold" if task else "yellow")]
    if len(result.jobs) > 1:
        return paragraphs + [(f"{number}. {job.text}", "") for number, job in enumerate(result.jobs, 1)]
    return paragraphs + [(job.text, "") for job in result.jobs if job.text != label]


def _intervals(result: ModeResult) -> Iterator[tuple[str, str]]:
    for number, job in enumerate(result.jobs, 1):
        if text := phrases.schedule_phrase(job):
            mark = "*" if job.scheduled and phrases.assumed_inputs(result) else ""
            yield (f"{number}. " if len(result.jobs) > 1 else "") + text + mark, phrases.interval_phrase(job)


def _item_heading(item_id: str, item: Item) -> _Paragraphs:
    return [(f"{item.name} ({item_id})" if item.name and item.name != item_id else item_id, "bold cyan")]


def _print_footer(console: Console, analysis: Analysis) -> None:
    if any(result.mode.spec.assumed and result.scheduled_hours for result in analysis.modes):
        console.print("* Rests on inputs that the study marks as assumed.", style="dim")
    decided = sum(result.task is not None for result in analysis.modes)
    findings = [finding for finding in analysis.findings if finding.id != "undecided"]
    console.print(f"{decided:,} of {counted(len(analysis.modes), 'mode')} decided; {tally(findings)}.\n")
    print_short_findings(console, findings)
    if findings:
        console.print("\nIn full: 'rcmexpert audit'. A row's working: 'rcmexpert explain'.", style="dim")


def print_information_worksheet(console: Console, analysis: Analysis) -> None:
    model, wide = analysis.study.model, console.width >= _WIDE_INFORMATION
    print_heading(console, analysis.study, "Information worksheet")
    if model.context:
        console.print(plain(f"Operating context: {model.context.strip()}\n"))
    columns = [Column("Failure mode", flex=2), Column("Failure effect", flex=3)]
    grid = Grid(
        [Column("Function", flex=2), Column("Functional failure", flex=2), *columns] if wide else columns
    )
    for item_id, item in model.items.items():
        grid.add_heading(_item_heading(item_id, item))
        for function, failure, cause, effect in _information_rows(item):
            if wide:
                grid.add_row(function, failure, cause, effect)
                continue
            if function or failure:
                grid.add_heading(
                    [(function and f"Function {function}", "bold"), (failure and f"Failure {failure}", "")]
                )
            if cause:
                grid.add_row(cause, effect)
    console.print(grid, crop=False)


def _information_rows(item: Item) -> Iterator[tuple[str, str, str, str]]:
    """A function or a failure is named on its first row only, and has a row even with nothing under it."""
    for function, failures in outline(item).items():
        function_text = f"{function}  {item.functions.get(function) or '(not described)'}"
        if not failures:
            yield function_text, "", "", ""
        for failure, modes in failures.items():
            failure_text = f"{failure}  {item.failures.get(failure) or '(not described)'}"
            if not modes:
                yield function_text, failure_text, "", ""
            for mode in modes:
                spec = item.filled_in(item.modes[mode])
                yield function_text, failure_text, f"{mode}  {spec.cause or ''}", spec.effect or ""
                function_text = failure_text = ""
            function_text = ""
