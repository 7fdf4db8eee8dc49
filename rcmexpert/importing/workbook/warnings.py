"""Warnings about whole rows of an exported workbook."""

from collections.abc import Collection

from rcmexpert.core.errors import quote
from rcmexpert.core.wording import counted
from rcmexpert.importing.merge import Merge
from rcmexpert.tables.fmea.rows import FmeaRow


def row_name(row: FmeaRow) -> str:
    return f"line {row.line} of {quote(row.sheet)}" if row.sheet else f"line {row.line}"


def warn_of_other_cause(merge: Merge, row: FmeaRow, owner: str) -> None:
    """Taking such a row would give one mode's life, parts and costs to another."""
    text = f"The row on {row_name(row)} was not imported: its cause, {quote(row.cause)}, belongs to {owner}."
    advice = "Give the row its own cause and number back, or make the change in the study."
    merge.add_finding("row-of-other-mode", f"{text} {advice}", owner)


def warn_of_unrecorded_edits(merge: Merge, seen: Collection[tuple[str, str]] | None) -> None:
    """For a workbook without a record. `seen` has each row's item and mode, unless only some were read."""
    for mode in merge.study.modes if seen is not None else ():
        if (mode.item_id, mode.id) not in (seen or ()):
            text = f"The workbook has no row for {quote(mode.spec.cause or mode.id)}, and the study keeps it."
            advice = "If the row was deleted on purpose, delete the mode in the study too."
            merge.add_finding("row-deleted", f"{text} {advice}", mode.ref)
    if differing := [change for change in merge.changes if change.action != "added" and not merge.is_new]:
        merge.add_finding(
            "edits-not-known",
            f"This workbook differs from the study in {counted(len(differing), 'value')}, but it does not "
            "record which cells were edited. A cell that nobody touched may undo a newer value in the study. "
            "Check each one in the list above. A new export records its edits.",
        )
