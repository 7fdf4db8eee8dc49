"""What changes when a study is put through another decision logic."""

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.analysis.modes import ModeResult
from rcmexpert.analysis.phrases import task_phrase
from rcmexpert.core.wording import counted
from rcmexpert.report.views.findings import subject_names
from rcmexpert.report.views.heading import heading, rules_text
from rcmexpert.report.views.view import Paragraph, View, ViewBlock, ViewColumn, ViewTable


def changed_modes(own: Analysis, other: Analysis) -> list[tuple[ModeResult, ModeResult]]:
    pairs = zip(own.modes, other.modes, strict=True)
    return [
        (old, new) for old, new in pairs if (old.task, old.next_question) != (new.task, new.next_question)
    ]


def other_rules_view(own: Analysis, other: Analysis) -> View:
    changes, rules, names = changed_modes(own, other), other.study.rules, subject_names(own)

    def outcome(change: tuple[ModeResult, ModeResult]) -> str:
        question = change[1].next_question
        return task_phrase(change[1]) + (f"\n{rules.questions[question].ask}" if question else "")

    columns: list[ViewColumn[tuple[ModeResult, ModeResult]]] = [
        ViewColumn("Failure mode", lambda change: names[change[0].ref], 24),
        ViewColumn(f"Before, under {own.study.rules.name}", lambda change: task_phrase(change[0]), 20),
        ViewColumn(f"After, under {rules.name}", outcome, 30),
    ]
    opened = sum(new.next_question is not None for _, new in changes)
    count = f"Changed: {counted(len(changes) - opened, 'decision')}. Now open: {counted(opened, 'mode')}."
    title = f"Against the study's own rules ({rules_text(own.study.rules)})"
    blocks: list[ViewBlock] = [
        *heading(f"\n{title}"),
        *([ViewTable(columns, changes, ruled=True)] if changes else ()),
    ]
    return View(
        "Other rules",
        title,
        [*blocks, Paragraph(count if changes else "No decision changes, and no question opens.")],
    )
