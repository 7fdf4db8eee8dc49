"""Reads the cells of xlsx, xls and ods workbooks."""

import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from datetime import timedelta
from pathlib import Path
from typing import IO, TYPE_CHECKING
from xml.parsers import expat

from rcmexpert.core import limits
from rcmexpert.core.errors import InputError, quote, refuse, suggest
from rcmexpert.tables.sheet import Cell, Sheet, check_size
from rcmexpert.tables.vocabulary import fold

if TYPE_CHECKING:
    from python_calamine import CalamineSheet, CalamineWorkbook

_ZIP, _XLS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_STYLES = "xl/styles.xml"
_CHUNK = 4 * limits.MEGABYTE
_ODS_DURATION = re.compile(r"PT(\d+)H(\d\d)M(\d\d)(?:\.\d+)?S")  # calamine leaves 24 h or more as text.
_FILLED_CELL = re.compile(rb"""\sr=["']([A-Za-z]{1,9})(\d{1,12})["'][^<>/]{0,200}>""")
_NUMBER_FORMAT = re.compile(r'formatCode="([^"]{1,255})"')
_AFTER_NUMBER = re.compile(r"(?:[0#]|General) ?([A-Za-z]+)")


def is_workbook(content: bytes) -> bool:
    """Judge by the content, because some maintenance systems save plain text as .xls."""
    return content.startswith((_ZIP, _XLS))


def read_workbook(content: bytes, path: Path, wanted: str | None) -> list[Sheet]:
    """Read the sheet with the `wanted` name or number, or else every sheet that is not hidden."""
    from python_calamine import CalamineWorkbook

    with _refuse_if_damaged(path):
        format_words: frozenset[str] = frozenset()
        if content.startswith(_ZIP):
            _check_archive(content, path)
            format_words = _format_words(content)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheets, cells = [], 0
        for name in _sheet_names(book, wanted, path):
            sheet = book.get_sheet_by_name(name)
            last_row, last_column = sheet.end or (0, 0)
            cells += sheet.height * (last_column + 1)
            check_size(path, last_row, cells)
            sheets.append(replace(_read_sheet(sheet), format_words=format_words))
        return sheets


def visible_sheets(content: bytes, path: Path) -> list[str]:
    from python_calamine import CalamineWorkbook

    with _refuse_if_damaged(path):
        if content.startswith(_ZIP):
            _check_archive(content, path)
        return _sheet_names(CalamineWorkbook.from_filelike(io.BytesIO(content)), None, path)


@contextmanager
def _refuse_if_damaged(path: Path) -> Iterator[None]:
    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # A panic in the library's Rust code is not an Exception.
        advice = "if it opens in a spreadsheet program, save it again as .xlsx, with no password"
        raise refuse(f"cannot be read as a workbook ({quote(error)}); {advice}", path) from None


def _check_archive(content: bytes, path: Path) -> None:
    """Check the size first: calamine ends the process if a sheet's cells do not fit in memory."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > limits.WORKBOOK_UNPACKED_BYTES:
            limit = limits.WORKBOOK_UNPACKED_BYTES // limits.MEGABYTE
            raise refuse(f"is larger than the limit of {limit} MB when unpacked; split it", path)
        for member in archive.infolist():
            with archive.open(member) as stream:
                rows, columns = (_ods_extent if member.filename == "content.xml" else _xlsx_extent)(stream)
            check_size(path, rows, rows * columns)


def _format_words(content: bytes) -> frozenset[str]:
    """Return the units in number formats, such as 0 "days". Which cells use them is not known."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        styles = archive.read(_STYLES).decode(errors="replace") if _STYLES in archive.namelist() else ""
    codes = (code.replace("&quot;", "").replace("\\", "") for code in _NUMBER_FORMAT.findall(styles))
    return frozenset(word for code in codes if ":" not in code for word in _AFTER_NUMBER.findall(code))


@dataclass
class _OdsExtent:
    """Measures an ods file, which stores equal rows and cells once, with a repeat count."""

    rows: int = 0  # over all sheets, up to the last value of each
    columns: int = 0
    unused_rows: int = 0
    column: int = 0

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "table:table":
            self.unused_rows = 0
        elif tag == "table:table-row":
            self.unused_rows += abs(int(attributes.get("table:number-rows-repeated", 1)))
            self.column = 0
        elif tag.endswith("table-cell"):
            self.column += abs(int(attributes.get("table:number-columns-repeated", 1)))
            if any(name.startswith("office:") for name in attributes):
                self.rows, self.unused_rows = self.rows + self.unused_rows, 0
                self.columns = max(self.columns, self.column)


def _ods_extent(stream: IO[bytes]) -> tuple[int, int]:
    extent, parser = _OdsExtent(), expat.ParserCreate()
    parser.StartElementHandler = extent.start
    parser.ParseFile(stream)
    return extent.rows, extent.columns


def _xlsx_extent(stream: IO[bytes]) -> tuple[int, int]:
    """Return the last row and the last column in which an xlsx sheet has a value."""
    rows = columns = 0
    tail = b""
    while chunk := stream.read(_CHUNK):
        if places := _FILLED_CELL.findall(tail + chunk):
            letters, numbers = map(set, zip(*places, strict=True))
            rows = max(rows, *map(int, numbers))
            columns = max(columns, *map(_column_number, letters))
        tail = chunk[-300:]
    return rows, columns


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(letters.upper()[::-1]))


def _sheet_names(book: "CalamineWorkbook", wanted: str | None, path: Path) -> list[str]:
    from python_calamine import SheetTypeEnum, SheetVisibleEnum

    sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    if wanted is None:
        return [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]
    names = [sheet.name for sheet in sheets]
    known = {str(number): name for number, name in enumerate(names, 1)} | {fold(name): name for name in names}
    if fold(wanted) not in known:
        raise refuse(f"there is no sheet {quote(wanted)}; {suggest(wanted, names)}", path)
    return [known[fold(wanted)]]


def _read_sheet(sheet: "CalamineSheet") -> Sheet:
    top, left = sheet.start or (0, 0)
    margin: list[Cell] = [""] * left
    grid = [margin + [_convert_cell(value) for value in row] for row in sheet.to_python()]
    filled = [index for index, row in enumerate(grid) if row.count("") < len(row)]
    merged = [
        (first, last, column) for (first, column), (last, _) in sheet.merged_cell_ranges or () if last > first
    ]
    for first, last, column in merged:
        if top <= first < top + len(grid) and column < len(grid[0]):
            _fill_merged(grid, range(first - top, min(last - top + 1, len(grid))), column)
    lines = [top + index + 1 for index in filled]
    return Sheet(sheet.name, [grid[index] for index in filled], lines, has_merged_rows=bool(merged))


def _fill_merged(grid: list[list[Cell]], rows: range, column: int) -> None:
    """Copy a merged name or date into each of its rows. A number is not copied: it would count twice."""
    if rows and isinstance(text := grid[rows[0]][column], str) and text:
        for index in rows[1:]:
            if grid[index][column] != "":
                break
            grid[index][column] = text


def _convert_cell(value: object) -> Cell:
    if type(value) is str:
        if value.startswith("PT") and (span := _ODS_DURATION.fullmatch(value)):
            return ":".join(span.groups())
        return value.strip()
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return float(value)
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(abs(value.total_seconds())), 60)
        return f"{'-' if value.days < 0 else ''}{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    return str(value)  # A date or a time of day, in ISO form.
