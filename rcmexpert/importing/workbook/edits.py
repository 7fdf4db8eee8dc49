"""Brings back only what was edited in a workbook that records how it was exported."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from rcmexpert.core.errors import quote
from rcmexpert.core.wording import joined
from rcmexpert.importing.merge import Merge
from rcmexpert.importing.modes import ModeMerge
from rcmexpert.importing.workbook.decision_edits import DecisionEdits
from rcmexpert.importing.workbook.edited_row import EditedRow
from rcmexpert.importing.workbook.identity import ExportedModes, is_unedited, pair_rows
from rcmexpert.importing.workbook.warnings import row_name, warn_of_other_cause
from rcmexpert.tables.fmea.export_record import ExportRecord
from rcmexpert.tables.fmea.joining import join_sheets
from rcmexpert.tables.fmea.outline import Ids
from rcmexpert.tables.fmea.rows import FmeaRow
from rcmexpert.tables.vocabulary import fold


def merge_edits(
    merge: Merge,
    modes: ModeMerge,
    record: ExportRecord,
    exported: Sequence[FmeaRow],
    rows: Sequence[FmeaRow],
    is_whole: bool,
) -> tuple[list[FmeaRow], dict[str, set[str]]]:
    """Return the rows that the study never had, and by item the modes that the other rows stand for.

    `is_whole` is False if some rows were not read, so that nothing is known of deleted ones.
    """
    known, (pairs, added, deleted) = ExportedModes(record, merge.study), pair_rows(exported, rows)
    outline = {
        (row.item_id, *each) for pair in pairs for row in pair if known.now(pair[0]) for each in _texts(row)
    }
    whole = []
    for before, row in pairs:
        if (ids := known.now(before)) is None:
            if known.is_same_study:
                _report_removed(merge, before, row)
            else:
                whole.append(row)
        elif not is_unedited(before, row):
            _merge_row(EditedRow(merge, modes.cells, known.data, before, row, ids), modes, known, record)
    if is_whole:
        _report_deleted(merge, known, deleted)
    new = [_without_known_texts(row, outline) for row in (*whole, *added)]
    described, decided = ([row for row in new if row.is_information_row == each] for each in (True, False))
    reserved = {item_id: set(ids.values()) for item_id, ids in known.ids_now.items()}
    return join_sheets(described, decided, merge.findings), reserved


def _merge_row(edit: EditedRow, modes: ModeMerge, known: ExportedModes, record: ExportRecord) -> None:
    before, row, merge = edit.before, edit.row, edit.merge
    if row.item_id != before.item_id:
        edit.not_taken(f"The row belongs to {edit.ref}. To move a mode to another item, use the study.")
        return
    if owner := _owner_of_cause(edit, known):
        warn_of_other_cause(merge, row, f"{row.item_id}/{owner}")
        return
    if row.ids != before.ids and before.ids.mode:
        number = row.ids.mode or "blank"
        text = f"The number of {quote(before.cause)} is {number} in the workbook, but the mode keeps its id."
        merge.add_finding("row-renumbered", f"{text} To renumber or move it, use the study.", edit.ref)
    if row.item != row.item_id:
        edit.offer_text(("name",), before.item, row.item, of_item=True)
    for tier, name in enumerate(("function", "failure")):
        was, now = getattr(before, name), getattr(row, name)
        if row.ids[tier] == before.ids[tier] == edit.ids[tier] != "":
            edit.offer_text((f"{name}s", edit.ids[tier]), was, now, of_item=True)
        elif was != now:
            edit.not_taken(f"The number of its {name} has changed, so {quote(now)} may describe another.")
    if not edit.ids.mode:
        return
    edit.offer_text(("cause",), before.cause, row.cause)
    edit.offer_text(("effect",), before.effect, row.effect)
    spec = merge.study.model.items[row.item_id]
    typed = replace(row, cause="", effect="", marks={}, task_cells={})  # the columns that the user added
    modes.offer(row.item_id, spec, edit.ids.mode, typed)
    if not row.is_information_row:
        DecisionEdits(edit, modes, record.tasks.get(f"{before.item_id}/{before.ids.mode}", [])).offer()


def _owner_of_cause(edit: EditedRow, known: ExportedModes) -> str | None:
    """Return the other mode that the row's cause now points to, if there is one."""
    before, row = edit.before, edit.row
    owners = known.with_cause(row.item_id, row.cause)
    if fold(row.cause) == fold(before.cause):  # Two modes with one cause differ only in their numbers.
        twin = known.ids_now[row.item_id].get(row.ids.mode)
        return twin if twin in owners and twin != edit.ids.mode else None
    return None if edit.ids.mode in owners else next(iter(owners), None)


def _texts(row: FmeaRow) -> tuple[tuple[str, str], ...]:
    return (row.ids.function, fold(row.function)), (row.ids.failure, fold(row.failure)), ("", fold(row.item))


def _without_known_texts(row: FmeaRow, outline: set[tuple[str, str, str]]) -> FmeaRow:
    """A new row repeats its neighbours' function, failure and item. That is no edit of them."""
    function, failure, item = ((row.item_id, *each) in outline for each in _texts(row))
    return replace(
        row,
        function="" if function else row.function,
        failure="" if failure else row.failure,
        item=row.item_id if item else row.item,
    )


def _subject(row: FmeaRow) -> str:
    return quote(row.cause or row.ids.mode or row.failure or row.function or row.item)


def _ref(item_id: str, ids: Ids) -> str:
    return f"{item_id}/{ids.mode}" if ids.mode else item_id


def _report_removed(merge: Merge, before: FmeaRow, row: FmeaRow) -> None:
    text = f"{_subject(before)} has been removed from the study since the export"
    is_edited = not is_unedited(before, row)
    lost = f", so the edits on {row_name(row)} were not imported" if is_edited else ", and was not put back"
    advice = "If you want it back, type it on a new row."
    ref = _ref(before.item_id, before.ids)
    merge.add_finding("mode-not-in-study", f"{text}{lost}. {advice}", ref, minor=not is_edited)


def _report_deleted(merge: Merge, known: ExportedModes, deleted: Sequence[FmeaRow]) -> None:
    sheets: dict[tuple[str, str], list[str]] = defaultdict(list)
    for row in deleted:
        if (ids := known.now(row)) is not None:
            sheets[_ref(row.item_id, ids), _subject(row)].append(quote(row.sheet))
    for (ref, subject), names in sheets.items():
        text = f"The row for {subject} was deleted from {joined(names)}, but the study keeps it."
        merge.add_finding("row-deleted", f"{text} To remove it, delete it in the study.", ref)
