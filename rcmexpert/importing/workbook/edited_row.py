"""One row with its cells as exported and as they are now, and the rule for taking an edited cell."""

from dataclasses import dataclass
from typing import Any

from rcmexpert.core.errors import quote
from rcmexpert.importing.merge import Comparison, Merge, Place, value_in
from rcmexpert.importing.workbook.cell_values import CellValues
from rcmexpert.importing.workbook.cleared_cells import warn_of_blanks
from rcmexpert.importing.workbook.warnings import row_name
from rcmexpert.study.links import Block
from rcmexpert.tables.fmea.outline import Ids
from rcmexpert.tables.fmea.rows import FmeaRow
from rcmexpert.tables.vocabulary import tidy


@dataclass(frozen=True)
class EditedRow:
    """The methods take `keys` that lead to a value from the row's mode, or with `of_item` from its item."""

    merge: Merge
    cells: CellValues
    exported: Block  # the study's data at the export
    before: FmeaRow
    row: FmeaRow
    ids: Ids  # in the study today

    @property
    def ref(self) -> str:
        return "/".join(filter(None, (self.before.item_id, self.ids.mode)))

    def place(self, keys: Place, of_item: bool = False, mode_id: str = "") -> Place:
        return "items", self.before.item_id, *(() if of_item else ("modes", mode_id or self.ids.mode)), *keys

    def offer(self, keys: Place, new: Any, same: Comparison | None = None, of_item: bool = False) -> None:
        """Take an edited value, unless the study's own has also changed since the export."""
        place, same = self.place(keys, of_item), same or self.cells.comparison(keys[-1], self.ref)
        was = value_in(self.exported, self.place(keys, of_item, self.before.ids.mode))
        now = self.merge.current(place)
        is_as_exported = was == now or (was is not None and now is not None and same(was, now))
        if is_as_exported or (now is not None and same(now, new)):
            self.merge.offer(place, new, self.row.line, same)
            return
        shown = new.get("answer", new.get("mean")) if isinstance(new, dict) else new
        why = f"The workbook has {quote(shown)} on {row_name(self.row)}, but the same value"
        self.merge.report_clash(
            place, new, self.row.line, f"{why} was changed in the study after the export."
        )

    def offer_text(self, keys: Place, was: str, now: str, of_item: bool = False) -> None:
        if tidy(was) == tidy(now):
            return
        if now:
            self.offer(keys, now, of_item=of_item)
        else:
            self.cleared(keys, of_item)

    def cleared(self, keys: Place, of_item: bool = False) -> None:
        name = keys[0].removesuffix("s") if of_item else keys[-1]
        warn_of_blanks(self.merge, self.ref, {name.replace("_", " "): (self.place(keys, of_item), "")})

    def not_taken(self, why: str) -> None:
        self.cells.not_taken(self.ref, self.row, why)
