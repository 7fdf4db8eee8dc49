"""The sections as an Excel workbook."""

import io
import math
from functools import cache
from itertools import zip_longest
from typing import Any

from xlsxwriter import Workbook

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.report.export.heights import FONT, row_height
from rcmexpert.report.export.layout import Cell, Kind, Progress, Section, Table
from rcmexpert.report.export.sections import sections
from rcmexpert.report.terminal.console import printable

_LONGEST_CELL = 32_767  # in UTF-16 units
_CUT = " [cut short]"
_LONGEST_PAGE_TITLE = 80
_A4, _A3, _WIDEST_ON_A4 = 9, 8, 200
_LINES = {"border": 1, "border_color": "#c9d1d9"}
_STYLES: dict[str, dict[str, Any]] = {
    "": _LINES,
    "band": _LINES | {"bold": True, "bg_color": "#e4edf6"},
    "error": _LINES | {"bg_color": "#fbe3e0"},
    "warning": _LINES | {"bg_color": "#fff6dc"},
    "header": _LINES | {"bold": True, "font_color": "white", "bg_color": "#1f4e79", "valign": "vcenter"},
    "title": {"bold": True, "font_size": 12, "text_wrap": False},
    "note": {"italic": True, "font_color": "#444444"},
}
_ALIGNMENTS = {"text": "left", "mark": "center", "number": "right", "share": "right", "chance": "right"}


def workbook(analysis: Analysis, progress: Progress) -> bytes:
    content = io.BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        writer = _Writer(book, analysis.study.title)
        for section in sections(analysis):
            progress(f"Writing the sheet {section.name}")
            writer.add(section)
        progress("Packing the workbook")
    return content.getvalue()


class _Writer:
    def __init__(self, book: Any, title: str) -> None:
        self._book = book
        # In a page header & starts a command, and XlsxWriter misreads a doubled one.
        self._title = "".join(filter(str.isprintable, title.replace("&", "+")))[:_LONGEST_PAGE_TITLE]
        self._format = cache(self._new_format)

    def add(self, section: Section) -> None:
        sheet = self._book.add_worksheet(section.name)
        columns = zip_longest(
            *([field.width for field in table.fields] for table in section.tables), fillvalue=0
        )
        widths = [max(column) for column in columns]
        for column, width in enumerate(widths):
            sheet.set_column(column, column, width)
        row = 0
        for table in section.tables:
            if table.title:
                self._write(sheet, row, 0, table.title, "text", "title")
                row += 1
            row = self._header(sheet, row, table, widths)
            if len(section.tables) == 1:
                sheet.freeze_panes(row, table.frozen_columns)
                sheet.repeat_rows(0, row - 1)
            row = self._body(sheet, row, table, widths) + 1
        for note in section.notes:
            self._merged(sheet, row, 0, len(widths), note, "text", "note")
            sheet.set_row(row, row_height([note], [sum(widths)]))
            row += 1
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        self._set_up_page(sheet, section.title, sum(widths))

    def _header(self, sheet: Any, row: int, table: Table, widths: list[float]) -> int:
        if table.groups:
            column, room = 0, []
            for name, span in table.groups:
                self._merged(sheet, row, column, span, name, "mark", "header")
                room.append(sum(widths[column : column + span]))
                column += span
            sheet.set_row(row, row_height([name for name, _ in table.groups], room, bold=True))
            row += 1
        for column, field in enumerate(table.fields):
            self._write(sheet, row, column, field.header, field.kind, "header")
        sheet.set_row(row, row_height([field.header for field in table.fields], widths, bold=True))
        return row + 1

    def _body(self, sheet: Any, row: int, table: Table, widths: list[float]) -> int:
        kinds = [field.kind for field in table.fields]
        for cells, style, _, tints in table.rows:
            styles = [tint or style for tint in tints] + [style] * (len(cells) - len(tints))
            for column, (cell, kind) in enumerate(zip(cells, kinds, strict=True)):
                self._write(sheet, row, column, cell, kind, styles[column])
            sheet.set_row(row, row_height(cells, widths, bold=style == "band"))
            row += 1
        return row

    def _merged(
        self, sheet: Any, row: int, column: int, span: int, text: str, kind: Kind, style: str
    ) -> None:
        if span > 1:
            sheet.merge_range(row, column, row, column + span - 1, "", self._format(kind, style))
        self._write(sheet, row, column, text, kind, style)

    def _write(self, sheet: Any, row: int, column: int, cell: Cell, kind: Kind, style: str) -> None:
        """Never by `sheet.write`, which takes some text for a formula or a link."""
        if cell is None or cell == "":
            sheet.write_blank(row, column, None, self._format(kind, style))
        elif not isinstance(cell, str) and math.isfinite(cell):
            sheet.write_number(row, column, cell, self._format(kind, style, _number_format(cell, kind)))
        elif (text := _fitted(str(cell))).startswith("<r>"):  # XlsxWriter would copy it in as XML.
            sheet.write_rich_string(row, column, "<", "r", text[2:], self._format(kind, style))
        else:
            quoted = text.startswith(("=", "+", "-", "@"))  # So it stays text when the cell is edited.
            sheet.write_string(row, column, text, self._format(kind, style, "General", quoted))

    def _new_format(self, kind: Kind, style: str, number: str = "General", quoted: bool = False) -> Any:
        plain = FONT | {"valign": "top", "text_wrap": True, "align": _ALIGNMENTS[kind]}
        padded = number if number == "General" else number + "_)"
        look = _STYLES.get(style, _LINES | {"bg_color": style})  # Any other style is a cell's tint.
        return self._book.add_format(plain | {"num_format": padded, "quote_prefix": quoted} | look)

    def _set_up_page(self, sheet: Any, title: str, width: float) -> None:
        sheet.hide_gridlines(2)
        sheet.set_landscape()
        sheet.set_paper(_A4 if width <= _WIDEST_ON_A4 else _A3)
        sheet.fit_to_pages(1, 0)
        sheet.set_margins(left=0.4, right=0.4, top=0.7, bottom=0.7)
        sheet.set_header(f"&L{self._title}&R{title}")
        sheet.set_footer("&RPage &P of &N")


def _fitted(text: str) -> str:
    """Text that a cell can hold."""
    text = printable(text.strip())
    if len(text) <= _LONGEST_CELL // 2 or len(units := text.encode("utf-16-le")) <= 2 * _LONGEST_CELL:
        return text
    return units[: 2 * (_LONGEST_CELL - len(_CUT))].decode("utf-16-le", "ignore") + _CUT


def _number_format(value: float, kind: Kind) -> str:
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
