"""The reasons that were recorded for answers, with who gave them and when."""

from typing import NamedTuple

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.analysis.decide import Decision
from rcmexpert.report.views.explain import answer_text
from rcmexpert.report.views.findings import subject_names
from rcmexpert.report.views.view import View, ViewColumn, ViewTable
from rcmexpert.study.answers import Answer


class _Reason(NamedTuple):
    subject: str
    decision: Decision
    question: str
    answer: Answer


def reasons_view(analysis: Analysis) -> View | None:
    names = subject_names(analysis)
    subjects = [(names[mode.ref], mode.decision, mode.mode.spec.answers) for mode in analysis.modes]
    subjects += [(part.name, part.decision, part.part.answers) for part in analysis.parts]
    rows = [
        _Reason(name, decision, question, answer)
        for name, decision, answers in subjects
        for question in decision.step.asked
        if (answer := answers[question]).why or answer.by or answer.unsure
    ]
    columns: list[ViewColumn[_Reason]] = [
        ViewColumn("Concerns", lambda row: row.subject, 32, repeats=False),
        ViewColumn(
            "Question", lambda row: f"{row.question}: {row.decision.rules.questions[row.question].ask}", 50
        ),
        ViewColumn("Answer", lambda row: answer_text(row.decision, row.question), 14),
        ViewColumn("Reason", lambda row: row.answer.why, 50),
        ViewColumn("By", lambda row: row.answer.by, 14, into="Reason", fold=1),
        ViewColumn("Date", lambda row: row.answer.date, 11, into="Reason", fold=1),
    ]
    return (
        View("Reasons", "Reasons for the answers", [ViewTable(columns, rows, frozen_columns=1)])
        if rows
        else None
    )
