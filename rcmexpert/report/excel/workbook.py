"""Draws views as the sheets of an Excel workbook."""

import io
import math
import re
from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import repeat, zip_longest
from typing import Any

from xlsxwriter import Workbook

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.report.excel.recorder import RECORDED_SHEETS, Recorder
from rcmexpert.report.excel.row_heights import FONT, row_height
from rcmexpert.report.excel.row_sheet import NO_FORMAT, FormattedCell, RowSheet, format_number
from rcmexpert.report.terminal.console import printable
from rcmexpert.report.views.exported import exported_views
from rcmexpert.report.views.view import (
    Band,
    CellKind,
    CellValue,
    EntryList,
    Paragraph,
    Progress,
    Styled,
    View,
    ViewBlock,
    ViewColumn,
    ViewTable,
    group_headers,
)
from rcmexpert.tables.fmea.export_record import RECORD_SHEET
from rcmexpert.tables.fmea.exported import KEY_HEADER

_LONGEST_CELL = 32_767  # in UTF-16 units
_CELLS_REMEMBERED = 4096
_CUT = " [cut short]"
_LONGEST_PAGE_TITLE = 80
# Hebrew and Arabic text needs these marks of direction. Those that reverse letters are not among them.
_BETWEEN_DIRECTION_MARKS = re.compile("[^\u202a-\u202c\u2066-\u2069]+")
_A4, _A3, _WIDEST_ON_A4 = 9, 8, 200
_WIDTH_OF_TEXT = 110  # on a sheet with no table
_LINES = {"border": 1, "border_color": "#c9d1d9"}
_STYLES: dict[str, dict[str, Any]] = {
    "strong": _LINES | {"bold": True},
    "band": _LINES | {"bold": True, "bg_color": "#e4edf6"},
    "error": _LINES | {"bg_color": "#fbe3e0"},
    "warning": _LINES | {"bg_color": "#fff6dc"},
    "header": _LINES | {"bold": True, "font_color": "white", "bg_color": "#1f4e79", "valign": "vcenter"},
    "title": {"bold": True, "font_size": 12, "text_wrap": False},
    "note": {"font_color": "#333333"},
}
_ALIGNMENTS = {"text": "left", "mark": "center", "number": "right", "share": "right", "chance": "right"}


def workbook(analysis: Analysis, progress: Progress, added: Sequence[View] = ()) -> bytes:
    content = io.BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        writer = _SheetWriter(book, analysis.study.title, Recorder(analysis))
        for view in exported_views(analysis, added):
            progress(f"Writing the sheet {view.name}")
            writer.add(view)
        writer.add_record()
        progress("Packing the workbook")
    return content.getvalue()


class _SheetWriter:
    def __init__(self, book: Any, title: str, recorder: Recorder) -> None:
        self._book, self._recorder = book, recorder
        # In a page header & starts a command, and XlsxWriter misreads a doubled one.
        self._title = "".join(filter(str.isprintable, title.replace("&", "+")))[:_LONGEST_PAGE_TITLE]
        self._format = cache(self._new_format)
        self._cell = lru_cache(_CELLS_REMEMBERED)(self._new_cell)  # Most cells are like one not far above.

    def add(self, view: View) -> None:
        sheet, blocks = self._book.add_worksheet(view.name, RowSheet), view.blocks_for("workbook")
        tables = [block for block in blocks if isinstance(block, ViewTable)]
        each_width = ([column.width for column in table.columns_for("workbook")] for table in tables)
        widths = [max(column) for column in zip_longest(*each_width, fillvalue=0)] or [_WIDTH_OF_TEXT]
        for column, width in enumerate(widths):
            sheet.set_column(column, column, width)
        row = 0
        for block in blocks:
            if isinstance(block, ViewTable | EntryList) and block.title:
                sheet.add_row(row, [self._cell(block.title, "text", "title")])
                row += 1
            if isinstance(block, ViewTable):
                has_keys = view.name in RECORDED_SHEETS and block is tables[0]
                row = self._header(sheet, row, block.columns_for("workbook"), widths, has_keys)
                if block is blocks[0] and len(tables) == 1:
                    sheet.freeze_panes(row, block.frozen_columns)
                    sheet.repeat_rows(0, row - 1)
                row = self._body(sheet, row, block, widths, has_keys)
            for note in _notes(block):
                self._merged_row(sheet, row, [(note, len(widths))], widths, "text", "note")
                row += 1
            row += not isinstance(block, Paragraph)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        if unprinted := sum(not column.printed for table in tables for column in table.columns):
            sheet.print_area(0, 0, row - 1, len(widths) - unprinted - 1)
        self._set_up_page(sheet, view.title, sum(widths[: len(widths) - unprinted]))

    def add_record(self) -> None:
        sheet = self._book.add_worksheet(RECORD_SHEET, RowSheet)
        for row, text in enumerate(self._recorder.record().cells()):
            sheet.add_row(row, [(text, NO_FORMAT)])
        sheet.hide()

    def _header(
        self, sheet: RowSheet, row: int, columns: list[ViewColumn[Any]], widths: list[float], has_keys: bool
    ) -> int:
        """The hidden column of keys touches the table, so that a spreadsheet sorts it with the rest."""
        if groups := group_headers(columns):
            self._merged_row(sheet, row, groups, widths, "mark", "header")
            row += 1
        headers = [column.header for column in columns]
        cells = [self._cell(column.header, column.kind, "header") for column in columns]
        if has_keys:
            self._recorder.start_sheet(sheet.name, headers, row + 2)
            sheet.set_column(len(columns), len(columns), None, None, {"hidden": True})
            cells.append(self._cell(KEY_HEADER, "text", "header"))
        sheet.add_row(row, cells, row_height(headers, widths, bold=True))
        return row + 1

    def _body(
        self, sheet: RowSheet, row: int, table: ViewTable[Any], widths: list[float], has_keys: bool
    ) -> int:
        columns = table.columns_for("workbook")
        kinds = [column.kind for column in columns]
        for subject in table.rows:
            if is_band := isinstance(subject, Band):
                cells = list(map(self._cell, _band_values(subject, columns, widths), kinds, repeat("band")))
            else:
                cells = list(map(self._cell, [column.cell(subject) for column in columns], kinds))
            values = [value for value, _ in cells]
            if has_keys:
                cells.append((self._recorder.add_row(sheet.name, values), NO_FORMAT))
            sheet.add_row(row, cells, row_height(values, widths, bold=is_band))
            row += 1
        return row

    def _merged_row(
        self,
        sheet: RowSheet,
        row: int,
        runs: Sequence[tuple[str, int]],
        widths: list[float],
        kind: CellKind,
        style: str,
    ) -> None:
        """Each text runs across that number of columns."""
        cells: list[FormattedCell] = []
        rooms = []
        for text, span in runs:
            start = len(cells)
            if span > 1:
                sheet.merge_range(row, start, row, start + span - 1, "")
            cells += [self._cell(text, kind, style), *[self._cell(None, kind, style)] * (span - 1)]
            rooms.append(sum(widths[start : start + span]))
        sheet.add_row(row, cells, row_height([text for text, _ in runs], rooms, bold=style == "header"))

    def _new_cell(self, value: CellValue | Styled, kind: CellKind, style: str = "") -> FormattedCell:
        if isinstance(value, Styled):
            value, style = value
        if value is None:
            return "", self._format(kind, style)
        if not isinstance(value, str) and math.isfinite(value):
            return float(value), self._format(kind, style, _number_format(value, kind))
        text = _fitted(str(value))
        quoted = text.startswith(("=", "+", "-", "@"))  # So it stays text when the cell is edited.
        return text, self._format(kind, style, "General", quoted)

    def _new_format(self, kind: CellKind, style: str, number: str = "General", quoted: bool = False) -> int:
        plain = FONT | {"valign": "top", "text_wrap": True, "align": _ALIGNMENTS[kind]}
        padded = number if number == "General" else number + "_)"
        look = _LINES | {"bg_color": style} if style.startswith("#") else _STYLES.get(style, _LINES)
        settings = plain | {"num_format": padded, "quote_prefix": quoted} | look
        return format_number(self._book.add_format(settings))

    def _set_up_page(self, sheet: RowSheet, title: str, width: float) -> None:
        sheet.hide_gridlines(2)
        sheet.set_landscape()
        sheet.set_paper(_A4 if width <= _WIDEST_ON_A4 else _A3)
        sheet.fit_to_pages(1, 0)
        sheet.set_margins(left=0.4, right=0.4, top=0.7, bottom=0.7)
        sheet.set_header(f"&L{self._title}&R{title}")
        sheet.set_footer("&RPage &P of &N")


def _band_values(band: Band, columns: list[ViewColumn[Any]], widths: list[float]) -> list[CellValue]:
    values = [band.title, *(band.figures.get(column.header) for column in columns[1:])]
    if band.note:  # It goes in the wider of the next two columns.
        values[max(range(1, min(band.span(columns), 3)), key=widths.__getitem__)] = band.note
    return values


def _notes(block: ViewBlock) -> list[str]:
    """A block of text, as cells that each run across the sheet."""
    if not isinstance(block, EntryList):
        return [block.text] if isinstance(block, Paragraph) else []
    return ["\n".join([": ".join(filter(None, each[:2])), *each.details]) for each in block.entries]


def _fitted(text: str) -> str:
    """The text without control characters, and cut short if it is more than a cell can hold."""
    text = text.strip()
    if not text.isprintable():
        text = _BETWEEN_DIRECTION_MARKS.sub(lambda part: printable(part[0]), text)
    if len(text) <= _LONGEST_CELL // 2 or len(units := text.encode("utf-16-le")) <= 2 * _LONGEST_CELL:
        return text
    return units[: 2 * (_LONGEST_CELL - len(_CUT))].decode("utf-16-le", "ignore") + _CUT


def _number_format(value: float, kind: CellKind) -> str:
    """Three figures or so. A share that is short of 1 never shows as 100%."""
    size = abs(value)
    if kind == "chance":
        return '"<0.01%"' if 0 < value < 0.00005 else '">99.99%"' if 0.99995 <= value < 1 else "0.00%"
    if kind == "share":
        return '">99.9%"' if 0.9995 <= value < 1 else "0.0%"
    if size >= 1e12 or 0 < size < 0.001:
        return "0.00E+00"
    if size >= 100 or math.isclose(size, round(size)):
        return "#,##0"
    return "0.0" if size >= 10 else "0.00" if size >= 0.1 else "0.00##"
