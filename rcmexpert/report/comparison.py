"""What changes when a study is put through another decision logic."""

from typing import Any

from rich.console import Console

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.analysis.modes import ModeResult
from rcmexpert.analysis.phrases import task_phrase
from rcmexpert.core.wording import counted
from rcmexpert.report.grid import Column, Grid
from rcmexpert.report.heading import rules_json, rules_text
from rcmexpert.report.terminal.console import plain


def comparison_json(own: Analysis, other: Analysis) -> dict[str, Any]:
    changes = [
        {"ref": new.ref, "before": old.task, "after": new.task, "next_question": new.next_question}
        for old, new in _changes(own, other)
    ]
    return {"compared_with": rules_json(own.study.rules), "changes": changes}


def print_comparison(console: Console, own: Analysis, other: Analysis) -> None:
    changes = _changes(own, other)
    console.print(plain(f"\nAgainst the study's own rules ({rules_text(own.study.rules)})", "bold"))
    if not changes:
        console.print("No decision changes, and no question opens.")
        return
    rules = other.study.rules
    grid = Grid(
        [
            Column("Mode"),
            Column(f"Under {own.study.rules.name}", flex=1),
            Column(f"Under {rules.name}", flex=2),
        ]
    )
    for old, new in changes:
        question = rules.questions[new.next_question].ask if new.next_question else ""
        grid.add_row(new.ref, task_phrase(old), [(task_phrase(new), "bold"), (question, "")])
    console.print(grid, crop=False)
    opened = sum(new.next_question is not None for _, new in changes)
    console.print(
        f"Changed: {counted(len(changes) - opened, 'decision')}. Now open: {counted(opened, 'mode')}."
    )


def _changes(own: Analysis, other: Analysis) -> list[tuple[ModeResult, ModeResult]]:
    pairs = zip(own.modes, other.modes, strict=True)
    return [
        (old, new) for old, new in pairs if (old.task, old.next_question) != (new.task, new.next_question)
    ]
