"""Finds which exported row each row of the workbook is, and which of the study's modes that is today."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from typing import NamedTuple

from rcmexpert.analysis.study import Study
from rcmexpert.importing.merge import value_in
from rcmexpert.importing.mode_ids import ids_of
from rcmexpert.study.links import Block, block
from rcmexpert.tables.fmea.export_record import ExportRecord
from rcmexpert.tables.fmea.outline import Ids
from rcmexpert.tables.fmea.rows import FmeaRow
from rcmexpert.tables.vocabulary import fold


class RowPairs(NamedTuple):
    pairs: list[tuple[FmeaRow, FmeaRow]]  # each row as it was exported, and as it is now
    added: list[FmeaRow]
    deleted: list[FmeaRow]


def pair_rows(exported: Sequence[FmeaRow], rows: Sequence[FmeaRow]) -> RowPairs:
    """The surest matches come first, because a copied row has its original's key, and a retyped one none."""
    keys = {row.key for row in exported if row.key}

    def if_keyless(mark: Callable[[FmeaRow], Hashable]) -> Callable[[FmeaRow, bool], Hashable]:
        return lambda row, is_old: mark(row) if is_old or row.key not in keys else None

    marks: list[Callable[[FmeaRow, bool], Hashable]] = [
        lambda row, _: (row.key, _content(row)),
        lambda row, _: _content(row),  # A sort of the visible columns alone leaves the keys behind.
        lambda row, _: row.key and (row.key, row.ids, fold(row.cause)),
        lambda row, _: row.key and (row.key, fold(row.cause)),
        lambda row, _: row.key and (row.key, row.ids),
        lambda row, _: row.key,
        if_keyless(lambda row: (row.item_id, row.ids, fold(row.cause))),
        if_keyless(lambda row: row.cause and (row.item_id, fold(row.cause))),
    ]
    if not keys:  # The hidden column was deleted, so a row with a new cause is known only by its number.
        marks.append(lambda row, _: (row.item_id, row.ids))
    old, new, paired = dict(enumerate(exported)), dict(enumerate(rows)), {}
    for mark in marks:
        waiting: dict[Hashable, list[int]] = defaultdict(list)
        for at, row in old.items():
            waiting[row.is_information_row, mark(row, True)].append(at)
        for at, row in list(new.items()):
            if (own := mark(row, False)) and (found := waiting[row.is_information_row, own]):
                paired[at] = old.pop(found.pop(0)), new.pop(at)
    return RowPairs([paired[at] for at in sorted(paired)], list(new.values()), list(old.values()))


def is_unedited(before: FmeaRow, row: FmeaRow) -> bool:
    return _content(before) == _content(row)


def _content(row: FmeaRow) -> str:
    """A spreadsheet may change the last digits of a number when it saves."""
    cells = {name: rounded(text) for name, text in row.task_cells.items()}
    return repr(replace(row, line=0, key="", task_cells=cells))


def rounded(text: str) -> str:
    try:
        return f"{float(text):.11g}" if "." in text and len(text) > 12 else text
    except ValueError:
        return text


class ExportedModes:
    """The exported modes may have been renumbered, reworded or removed in the study since."""

    def __init__(self, record: ExportRecord, study: Study) -> None:
        self.data: Block = {"items": record.items}
        self._study = study
        has_an_item = not record.items.keys().isdisjoint(study.model.items)
        self.is_same_study = has_an_item and record.study.casefold() == study.path.name.casefold()
        self._causes: dict[tuple[str, str], list[str]] = defaultdict(list)
        self.ids_now = {item_id: self._match(item_id) for item_id in record.items}

    def now(self, row: FmeaRow) -> Ids | None:
        """Return the ids that an exported row has in the study, or None if the study lacks it."""
        item = self._study.model.items.get(row.item_id)
        if item is None or row.item_id not in self.ids_now:
            return None
        if row.ids.mode:
            mode_id = self.ids_now[row.item_id].get(row.ids.mode)
            return ids_of(mode_id) if mode_id else None
        is_there = row.ids.failure in item.failures if row.ids.failure else row.ids.function in item.functions
        return row.ids if is_there or not row.ids.function else None

    def with_cause(self, item_id: str, cause: str) -> list[str]:
        """Return the modes of the item that had this cause at the export, or have it in the study."""
        return self._causes[item_id, fold(cause)] if cause else []

    def _match(self, item_id: str) -> dict[str, str]:
        old, new = (self._causes_in(data, item_id) for data in (self.data, self._study.file.data))
        found = {mode_id: mode_id for mode_id, cause in old.items() if new.get(mode_id) == cause}
        free: dict[str, list[str]] = defaultdict(list)
        for mode_id, cause in new.items():
            self._causes[item_id, cause].append(mode_id)
            if cause and mode_id not in found:
                free[cause].append(mode_id)
        for mode_id, cause in old.items():
            if mode_id not in found and free[cause]:
                found[mode_id] = free[cause].pop(0)
        taken = set(found.values())
        for mode_id, cause in old.items():
            is_reworded = mode_id not in found and mode_id in new and mode_id not in taken
            if is_reworded and (self.is_same_study or self._has_same_failure(item_id, mode_id)):
                found[mode_id] = mode_id
            self._causes[item_id, cause].append(found.get(mode_id, mode_id))
        return found

    @staticmethod
    def _causes_in(data: Block, item_id: str) -> dict[str, str]:
        modes = block(block(block(data, "items"), item_id), "modes")
        causes = {each: value_in(data, ("items", item_id, "modes", each, "cause")) for each in modes}
        return {mode_id: fold(str(cause or "")) for mode_id, cause in causes.items()}

    def _has_same_failure(self, item_id: str, mode_id: str) -> bool:
        place = ("items", item_id, "failures", ids_of(mode_id).failure)
        return bool(value_in(self.data, place) == value_in(self._study.file.data, place))
