"""Warns of cells that the user cleared in an exported workbook, because an import deletes nothing."""

from collections.abc import Sequence

from rcmexpert.core.errors import quote
from rcmexpert.importing.merge import Merge, Place
from rcmexpert.tables.fmea.exported import TaskCells
from rcmexpert.tables.fmea.outline import Ids
from rcmexpert.tables.fmea.rows import FmeaRow


def warn_of_cleared(merge: Merge, ref: str, cleared: Sequence[str]) -> None:
    if cleared:
        text = f"The workbook has a blank cell where the study has {', '.join(cleared)}."
        advice = "An import never deletes, so the value was kept. To remove it, delete it in the study."
        merge.add_finding("cell-cleared", f"{text} {advice}", ref)


def warn_of_cleared_texts(merge: Merge, item_id: str, ids: Ids, row: FmeaRow) -> None:
    item, mode = ("items", item_id), ("items", item_id, "modes", ids.mode)
    cells: dict[str, tuple[Place, str]] = {}
    if row.is_information_row:
        cells["function"] = (*item, "functions", ids.function), row.function
        cells["failure"] = (*item, "failures", ids.failure), row.failure
    if row.is_information_row and ids.mode:
        cells["effect"] = (*mode, "effect"), row.effect
    if ids.mode:
        cells["cause"] = (*mode, "cause"), row.cause
    warn_of_blanks(merge, f"{item_id}/{ids.mode}" if ids.mode else item_id, cells)


def warn_of_cleared_task(merge: Merge, ref: str, place: Place, task: TaskCells) -> None:
    """A stated interval is shown in three cells. Clearing either Interval or Stated counts."""
    cells: TaskCells = {name: task[name] for name in ("task", "done_by") if name in task}
    if "stated" in task:
        cells["interval"] = task["stated"] if task.get("interval") or not task.get("scheduled") else ""
    warn_of_blanks(merge, ref, {name: ((*place, name), text) for name, text in cells.items()})


def warn_of_blanks(merge: Merge, ref: str, cells: dict[str, tuple[Place, str]]) -> None:
    values = {name: merge.current(place) or "" for name, (place, text) in cells.items() if not text}
    cleared = [f"the {name} {quote(old)}" for name, old in values.items() if str(old).strip()]
    warn_of_cleared(merge, ref, cleared)
