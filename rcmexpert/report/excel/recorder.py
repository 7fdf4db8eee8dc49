"""Notes what is written on the two worksheets, so that `import worksheet` can tell what was edited."""

import zlib
from collections.abc import Sequence
from typing import Any

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.analysis.study import Study
from rcmexpert.study.editing.data_edits import ABSENT, KeyPath, value_at
from rcmexpert.tables.fmea.export_record import ExportRecord, WrittenSheet
from rcmexpert.tables.fmea.exported import KEY_HEADER, MODE_INPUTS, TASK_INPUTS
from rcmexpert.tables.sheet import Cell

RECORDED_SHEETS = ("Information", "Decision")
_EDITABLE = frozenset(
    {"name", "functions", "failures", "cause", "effect", "task_type", "task", "interval", "done_by"}
    | {"answer", "unsure", *TASK_INPUTS, *MODE_INPUTS}
)
_NESTED = frozenset({"modes", "answers", "per_task"})


class Recorder:
    def __init__(self, analysis: Analysis) -> None:
        self._analysis = analysis
        self._sheets: dict[str, WrittenSheet] = {}
        # Part of each key comes from the study, so that a row pasted from another export is not mistaken.
        self._stamp = f"{zlib.crc32(analysis.study.file.text.encode(errors='replace')):08x}"

    def start_sheet(self, name: str, headers: Sequence[str], first_line: int) -> None:
        self._sheets[name] = WrittenSheet(headers=[*headers, KEY_HEADER], first_line=first_line, rows=[])

    def add_row(self, name: str, cells: Sequence[Cell]) -> str:
        """Return the key to write beside the row."""
        rows = self._sheets[name].rows
        row_key = f"#{self._stamp}{name[0]}{len(rows)}"
        rows.append([*cells, row_key])
        return row_key

    def record(self) -> ExportRecord:
        study = self._analysis.study
        return ExportRecord.model_construct(
            study=study.path.name,
            sheets=self._sheets,
            items=_each_entry(study.file.data.get("items")),
            tasks={
                mode.ref: [mode.task, *(job.task.id for job in mode.jobs)]
                for mode in self._analysis.modes
                if mode.task
            },
            review=_review_entries(study),
        )


def _review_entries(study: Study) -> list[tuple[KeyPath, Any]]:
    approvals = ((*mode.keys, "approved") for mode in study.modes if mode.spec.approved)
    places = ("team",), ("settings", "review_every"), *approvals
    return [
        (keys, value) for keys in places if (value := value_at(study.file.data, keys)) not in (None, ABSENT)
    ]


def _each_entry(block: dict[str, Any] | None) -> dict[str, Any]:
    return {name: _editable(entry) for name, entry in (block or {}).items()}


def _editable(block: Any) -> Any:
    if not isinstance(block, dict):
        return block
    nested = {name: _each_entry(value) for name, value in block.items() if name in _NESTED}
    return {name: value for name, value in block.items() if name in _EDITABLE} | nested
