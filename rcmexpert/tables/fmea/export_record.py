"""What an exported workbook carries out of sight, so that an import can tell which cells were edited.

Each row of the two worksheets has a key in a hidden column, which moves with the row when it is sorted.
A hidden sheet holds the rows as they were written. It is compressed, so that 'Replace all' in a
spreadsheet cannot change it unnoticed.
"""

import base64
import json
import zlib
from pathlib import Path
from typing import Any

from pydantic import BaseModel, ConfigDict

from rcmexpert.core import limits
from rcmexpert.tables.fmea.exported import read_named_sheet
from rcmexpert.tables.sheet import Cell

RECORD_SHEET = "As exported"
_NOTE = "rcmexpert reads this sheet to tell which cells were edited. Do not change it."
_MARK = "#"  # It starts each piece, so that no spreadsheet takes one for a formula or a number.
_PIECE = 30_000  # A cell holds 32,767 characters.


class WrittenSheet(BaseModel):
    model_config = ConfigDict(defer_build=True)

    headers: list[str]
    first_line: int
    rows: list[list[Cell]]


class ExportRecord(BaseModel):
    model_config = ConfigDict(defer_build=True)

    study: str  # the name of the study's file
    sheets: dict[str, WrittenSheet]
    items: dict[str, Any]  # the study's `items`, with only the values that the workbook can change
    tasks: dict[str, list[str]]  # by mode: the decided task, and then the task of each numbered line
    review: list[tuple[tuple[str, ...], Any]] = []  # the team and the approvals, with their keys in the study

    def cells(self) -> list[str]:
        """Return the first column of the hidden sheet."""
        text = base64.b64encode(zlib.compress(json.dumps(self.model_dump()).encode(), 1)).decode()
        return [_NOTE, *(_MARK + text[at : at + _PIECE] for at in range(0, len(text), _PIECE))]


def read_record(path: Path) -> ExportRecord | None:
    """Return None if the file has no such record, or if it is damaged."""
    pieces = [str(row[0]).removeprefix(_MARK) for row in read_named_sheet(path, RECORD_SHEET)[1:]]
    try:
        text = zlib.decompressobj().decompress(
            base64.b64decode("".join(pieces)), limits.WORKBOOK_UNPACKED_BYTES
        )
        return ExportRecord.model_validate(json.loads(text))
    except (ValueError, zlib.error, RecursionError):
        return None
