"""An import before it is taken: each column's role, the other choices, and what would change."""

from collections import Counter
from collections.abc import Iterator

from rcmexpert.core.wording import counted, joined
from rcmexpert.interview.import_choices import ImportChoice, column_choices, other_choices
from rcmexpert.interview.pending_import import ImportTrial, PendingImport
from rcmexpert.report.views.findings import finding_list
from rcmexpert.report.views.imports import change_lines
from rcmexpert.report.views.reading import aligned, row_lines
from rcmexpert.report.views.view import Paragraph, Styled, View, ViewBlock, ViewColumn, ViewTable
from rcmexpert.tables.preview import Preview

_ROWS_SHOWN = 3
_LONGEST_CELL = 30
_VERBS = {"filled": "fill in", "replaced": "replace"}


def import_preview_view(pending: PendingImport) -> View:
    """The rows of its tables are choices."""
    return View("Import", "Import", list(_blocks(pending, pending.trial())))


def trial_outcome(trial: ImportTrial) -> str:
    if not trial.result:
        return "It cannot be imported in this way."
    changes = trial.result.changes
    added = Counter(change.what for change in changes if change.action == "added")
    counts = Counter(change.action for change in changes)
    deeds = [f"add {joined([counted(number, what) for what, number in added.items()])}"] if added else []
    deeds += [
        f"{_VERBS[verb]} {counted(number, 'value')}" for verb, number in counts.items() if verb in _VERBS
    ]
    text = f"It would {joined(deeds)}." if deeds else "It would change nothing."
    if counts["kept"]:
        text += f" The study would keep {counted(counts['kept'], 'value')} in which the file differs."
    warnings = sum(finding.level != "info" for finding in trial.result.findings)
    return f"{text} It has {counted(warnings, 'warning')}." if warnings else text


def _blocks(pending: PendingImport, trial: ImportTrial) -> Iterator[ViewBlock]:
    preview, result, refusal = trial
    sheet = f", sheet '{preview.sheet}'" if preview and preview.sheet else ""
    yield Paragraph(f"Import of {joined([file.name for file in pending.files])}{sheet}", "strong")
    yield Paragraph(trial_outcome(trial))
    if refusal:
        yield Paragraph(str(refusal), "error")
    findings = result.findings if result else ()
    yield finding_list(finding for finding in findings if finding.level != "info")
    if preview:
        yield ViewTable(_columns(preview), list(column_choices(pending, preview)))
    columns: list[ViewColumn[ImportChoice]] = [
        ViewColumn("Choice", lambda choice: choice.label, 36),
        ViewColumn("Now", lambda choice: Styled(choice.words, "good" if choice.value else "soft"), 44),
        ViewColumn("Option", lambda choice: choice.option, 13, tone="soft"),
    ]
    yield ViewTable(columns, list(other_choices(pending)))
    if result:
        rows = row_lines(result.source.used, result.source.left_out)
        yield aligned([*rows, *change_lines(result.changes)], "If it is taken")
        yield finding_list(finding for finding in findings if finding.level == "info")


def _columns(preview: Preview) -> list[ViewColumn[ImportChoice]]:
    def first_cells(at: int, line: int) -> ViewColumn[ImportChoice]:
        def cell(choice: ImportChoice) -> str:
            text = " ".join(choice.cells[at].split())
            return text if len(text) <= _LONGEST_CELL else f"{text[: _LONGEST_CELL - 3]}..."

        return ViewColumn(f"Line {line}", cell, _LONGEST_CELL)

    return [
        ViewColumn("Column", lambda choice: choice.label, 24, tone="name"),
        ViewColumn("Read as", lambda choice: Styled(choice.words, "good" if choice.value else "warning"), 24),
        *(first_cells(at, line) for at, line in enumerate(preview.lines[:_ROWS_SHOWN])),
    ]
