"""The worksheet that is written by rows, against XlsxWriter's own."""

import io

import openpyxl
from xlsxwriter import Workbook

from rcmexpert.report.excel.row_sheet import NO_FORMAT, RowSheet, format_number

ROWS = {
    0: (["Pump", "", 0.1 + 0.2, 3.0, -1e-300, 1e22], 17),
    1: (["a & b < c", "_x0041_", "two\nlines", "Pump", "ポンプ"], 409),
    5: ([float(column) for column in range(30)], None),
}


def read_back(write):
    content = io.BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        write(book, [None, book.add_format({"bold": True}), book.add_format({"num_format": "0.0%"})] * 10)
    sheet = openpyxl.load_workbook(content).active
    cells = [(cell.value, cell.data_type, cell.font.b, cell.number_format) for row in sheet for cell in row]
    return cells, {row: size.height for row, size in sheet.row_dimensions.items()}


def by_rows(book, formats):
    sheet = book.add_worksheet("Sheet", RowSheet)
    numbers = [format_number(each) if each else NO_FORMAT for each in formats]
    for row, (values, points) in ROWS.items():
        sheet.add_row(row, list(zip(values, numbers, strict=False)), points)


def by_cells(book, formats):
    sheet = book.add_worksheet("Sheet")
    for row, (values, points) in ROWS.items():
        for column, value in enumerate(values):
            sheet.write(row, column, value, formats[column])
        if points:
            sheet.set_row_pixels(row, round(points * 4 / 3))


def test_it_holds_what_is_written_cell_by_cell():
    assert read_back(by_rows) == read_back(by_cells)


def test_a_row_beyond_the_last_that_excel_has_is_left_out():
    def write(book, _):
        sheet = book.add_worksheet("Sheet", RowSheet)
        sheet.add_row(0, [("kept", NO_FORMAT)])
        sheet.add_row(1_048_576, [("lost", NO_FORMAT)])

    assert [value for value, *_ in read_back(write)[0]] == ["kept"]
