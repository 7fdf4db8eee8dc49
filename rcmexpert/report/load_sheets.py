"""Writes load sheets: as one workbook, or as a CSV file for each sheet."""

import csv
import io
from pathlib import Path
from typing import NamedTuple

from xlsxwriter import Workbook

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.core.errors import quote, refuse
from rcmexpert.programme.load_sheets.layout import SheetLayout
from rcmexpert.programme.load_sheets.sheets import LoadSheet, LoadSheets, load_sheets
from rcmexpert.report.task_list import csv_text
from rcmexpert.report.terminal.console import printable

_NARROWEST, _WIDEST = 8, 60
_EXCEL_ROWS, _EXCEL_CELL = 1_048_576, 32_767


class LoadFiles(NamedTuple):
    loaded: LoadSheets
    contents: dict[Path, bytes]


def load_paths(layout: SheetLayout, out: Path) -> list[Path]:
    """The files that `out` stands for. A name with no ending is a folder."""
    ending = out.suffix.lower()
    if out.is_dir() or not ending:
        return [out / f"{name}.csv" for name in layout.sheets]
    if ending == ".xlsx" or (ending == ".csv" and len(layout.sheets) == 1):
        return [out]
    if ending == ".csv":
        return [out.with_stem(f"{out.stem}-{name}") for name in layout.sheets]
    raise refuse("load sheets need a name that ends in .xlsx or .csv, or the name of a folder", out)


def load_files(analysis: Analysis, layout: SheetLayout, paths: list[Path]) -> LoadFiles:
    if paths[0].suffix.lower() == ".xlsx":
        loaded = load_sheets(analysis, layout, printable)
        return LoadFiles(loaded, {paths[0]: _workbook(loaded.sheets, paths[0])})
    loaded = load_sheets(analysis, layout, csv_text)
    pairs = zip(paths, loaded.sheets, strict=True)
    return LoadFiles(loaded, {path: _flat_file(sheet, layout, path) for path, sheet in pairs})


def _flat_file(sheet: LoadSheet, layout: SheetLayout, path: Path) -> bytes:
    content = io.StringIO()
    if sheet.first_line:
        content.write(f"{sheet.first_line}\r\n")
    writer = csv.writer(content, delimiter=layout.delimiter)
    writer.writerow(sheet.headers)
    for row in sheet.rows:
        writer.writerow(cell if isinstance(cell, str) else layout.number_text(cell) for cell in row)
    try:
        return content.getvalue().encode(layout.encoding)
    except UnicodeEncodeError as error:
        letters = quote(error.object[error.start : error.end])
        message = f"the layout's encoding, {layout.encoding}, cannot hold {letters}; change it to utf-8"
        raise refuse(message, path) from None


def _workbook(sheets: list[LoadSheet], path: Path) -> bytes:
    """Each sheet is a row of headers and the rows under it, with nothing that a loader would trip on."""
    texts = (cell for sheet in sheets for row in sheet.rows for cell in row if isinstance(cell, str))
    if max(len(sheet.rows) for sheet in sheets) >= _EXCEL_ROWS or any(len(t) > _EXCEL_CELL for t in texts):
        raise refuse("a workbook cannot hold so many rows or so long a text; end the name with .csv", path)
    content = io.BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        bold, text = book.add_format({"bold": True}), book.add_format({"num_format": "@"})
        for sheet in sheets:
            page = book.add_worksheet(sheet.name)
            for column, header in enumerate(sheet.headers):
                cells = [row[column] for row in sheet.rows]
                width = max(len(cell) for cell in (header, *cells) if isinstance(cell, str))
                page.set_column(column, column, min(max(width + 2, _NARROWEST), _WIDEST))
                page.write_string(0, column, header, bold)
                for row, cell in enumerate(cells, 1):
                    if isinstance(cell, str):
                        page.write_string(row, column, cell, text)
                    elif cell is not None:
                        page.write_number(row, column, round(cell, 3))
            page.freeze_panes(1, 0)
            page.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    return content.getvalue()
