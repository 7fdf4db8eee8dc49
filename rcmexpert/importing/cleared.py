"""Cells that are blank in a study's own workbook, though the study has a value for them."""

from collections.abc import Iterator, Sequence

from rcmexpert.core.errors import quote
from rcmexpert.importing.merge import Merge, Place
from rcmexpert.tables.fmea.exported import ExportedTask
from rcmexpert.tables.fmea.outline import Ids
from rcmexpert.tables.fmea.read import FmeaRow


def tell_cleared(merge: Merge, ref: str, cleared: Sequence[str]) -> None:
    if cleared:
        text = f"The workbook has a blank where the study has {', '.join(cleared)}."
        advice = "An import deletes nothing, so that was kept. To be rid of it, delete it in the study."
        merge.add_finding("cell-cleared", f"{text} {advice}", ref)


def cleared_texts(merge: Merge, item_id: str, ids: Ids, row: FmeaRow) -> Iterator[str]:
    item, mode = ("items", item_id), ("items", item_id, "modes", ids.mode)
    cells: dict[str, tuple[Place, str]] = {}
    if row.describes:
        cells["function"] = (*item, "functions", ids.function), row.function
        cells["failure"] = (*item, "failures", ids.failure), row.failure
    if row.describes and ids.mode:
        cells["effect"] = (*mode, "effect"), row.effect
    if ids.mode:
        cells["cause"] = (*mode, "cause"), row.cause
    return _blank(merge, cells)


def cleared_task(merge: Merge, place: Place, task: ExportedTask) -> Iterator[str]:
    """A stated interval is shown up to three times, and clearing it in words or as stated counts."""
    interval = task.stated if task.interval or not task.scheduled else ""
    cells = {"task": task.text, "done_by": task.done_by, "interval": interval}
    return _blank(merge, {name: ((*place, name), text) for name, text in cells.items()})


def _blank(merge: Merge, cells: dict[str, tuple[Place, str]]) -> Iterator[str]:
    for name, (place, text) in cells.items():
        if not text and (value := merge.current(place)) and str(value).strip():
            yield f"the {name} {quote(value)}"
