"""The table of what to change: one row for each present task, and for each new one."""

from dataclasses import replace
from typing import NamedTuple

from rcmexpert.analysis import phrases
from rcmexpert.core.wording import joined
from rcmexpert.programme.comparison.changes import ComparedTask, NewTask
from rcmexpert.programme.comparison.compare import TaskComparison
from rcmexpert.programme.comparison.verdicts import is_about_harm
from rcmexpert.report.views.view import Styled, ViewColumn, with_unit

_VERDICTS = {
    "keep": Styled("Keep", "good"),
    "lengthen": Styled("Do less often", "strong"),
    "shorten": Styled("Do more often", "strong"),
    "replace": Styled("Replace", "strong"),
    "drop": Styled("Drop", "strong"),
    "open": Styled("Open", "warning"),
    "unlinked": Styled("Not linked", "warning"),
}
_TASK, _VERDICT = "Task", "Verdict"


class ChangeRow(NamedTuple):
    task_id: str | None  # None for a new task
    ref: str | None  # the first mode that it covers
    text: str
    modes: str
    trade: str | None
    verdict: Styled
    why: str
    now: str
    proposed: str
    hours_now: float | None
    hours_proposed: float | None
    saving: float | None


def present_row(task: ComparedTask, comparison: TaskComparison) -> ChangeRow:
    present, follows = task.task.present, task.judgement.follows
    jobs = [follows.job] if follows and follows.job else [new.work.job for new in task.replaced_by]
    proposed = joined(list(dict.fromkeys(map(phrases.schedule_phrase, jobs))))
    return ChangeRow(
        task.id,
        next(iter(present.refs), None),
        present.text,
        joined(present.refs) or present.item_id or "",
        task.task.trade,
        _VERDICTS[task.judgement.verdict],
        task.judgement.why,
        present.interval_text,
        proposed if task.is_changed else present.interval_text,
        task.hours_now,
        task.hours_proposed,
        comparison.costs.savings.get(task),
    )


def new_row(new: NewTask, comparison: TaskComparison) -> ChangeRow:
    mode, job = new.work.mode, new.work.job
    notes = [
        f"No present task does this for: {mode.cause or mode.ref}.",
        "Harm is at stake." * is_about_harm(mode),
        f"It is one task with that for {joined(others, 3)}." if (others := new.work.shared_with) else "",
        "" if job.scheduled else f"It has no interval yet. {new.work.why_no_interval}",
        "The mode has an error: correct that first." * any(each.level == "error" for each in mode.findings),
    ]
    return ChangeRow(
        None,
        mode.ref,
        job.text,
        mode.ref,
        job.done_by,
        Styled("New", "strong"),
        " ".join(filter(None, notes)),
        "",
        phrases.schedule_phrase(job),
        0.0,
        new.work.hours_a_year,
        comparison.costs.savings.get(new),
    )


def change_columns(currency: str, in_short: bool = False) -> list[ViewColumn[ChangeRow]]:
    def on_screen(row: ChangeRow) -> str:
        return f"{row.task_id}: {row.text}" if row.task_id and row.task_id != row.text else row.text

    def intervals(row: ChangeRow) -> str:
        both = row.now and row.proposed and row.now != row.proposed
        return f"from {row.now} to {row.proposed}" if both else row.now or row.proposed

    saving: ViewColumn[ChangeRow] = ViewColumn(
        with_unit("Saving a year", currency), lambda row: row.saving, 12, "number"
    )
    verdict: ViewColumn[ChangeRow] = ViewColumn(_VERDICT, lambda row: row.verdict, 16)
    why: ViewColumn[ChangeRow] = ViewColumn("Why", lambda row: row.why, 60)
    if in_short:
        return [ViewColumn(_TASK, on_screen, 36), verdict, why, saving]
    return [
        ViewColumn(_TASK, on_screen, 34, only="screens"),
        ViewColumn(_TASK, lambda row: row.text, 36, only="workbook"),
        ViewColumn("Number", lambda row: row.task_id, 16, only="workbook"),
        verdict,
        ViewColumn("Interval", intervals, 14, only="screens", into=_VERDICT, fold=3, labelled=False),
        replace(why, width=44, into=_TASK, fold=2, labelled=False),
        ViewColumn("For", lambda row: row.modes, 16, tone="soft", into=_TASK),
        ViewColumn("Interval now", lambda row: row.now, 11, only="workbook"),
        ViewColumn("Interval proposed", lambda row: row.proposed, 11, only="workbook"),
        ViewColumn("Trade", lambda row: row.trade, 12, into=_TASK, fold=1),
        ViewColumn("Hours now", lambda row: row.hours_now, 9, "number"),
        ViewColumn("Hours proposed", lambda row: row.hours_proposed, 9, "number"),
        saving,
    ]
