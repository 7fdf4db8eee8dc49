"""A file as people save it gives the same result as a clean one."""

import io
import zipfile
from datetime import datetime, timedelta
from pathlib import Path

import pytest
import xlsxwriter

from rcmexpert.core import limits

HEADER = "Component,TTF (h),Status\n"
BODY = "Écran,1250.5,F\nÉcran,300,S\nSeal,75.25,F\n"
CLEAN = HEADER + BODY
CONTINENTAL = CLEAN.replace(",", ";").replace("1250.5", "1.250,5").replace("75.25", "75,25")
VARIANTS = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16 with tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "cp1252": CLEAN.encode("cp1252"),
    "one stray byte": CLEAN.encode().replace("É".encode(), b"\xc9", 1),
    "accent apart": CLEAN.replace("É", "E\u0301", 1),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "decimal commas": CONTINENTAL,
    "titles with commas": "Plant 2, line 1\nPumps, fans\nBy A, B\n" + CONTINENTAL,
    "declared separator": "sep=;\n" + CONTINENTAL,
    "thousands": CLEAN.replace("1250.5", '"1,250.5"'),
    "spaces": CLEAN.replace(",", " , "),
    "ruled": "".join(
        f"| {x.replace(',', ' | ')} |\n" for x in (HEADER + "---,---,---\n" + BODY).splitlines()
    ),
    "titles": "Failure report,,\nMachine:,Mill 2,\nPrinted,2024-05-01,\n,,\n" + CLEAN,
    "group names": ",Life data,\n" + CLEAN,
    "row of units": "Component,TTF,Status\n,h,\n" + BODY,
    "empty rows": CLEAN.replace("\n", "\n,,\n  \n"),
    "repeated header": "Report\n" + CLEAN.replace("Seal", f"Report\n{HEADER.upper()}Seal"),
    "trailing separator": CLEAN.replace("\n", ",\n"),
    "total": CLEAN + "Total,1625.75,\n",
    "subtotals": CLEAN + "Seal Total,75.25,\nTotal hours,1625.75,\n",
    "header with a filler": CLEAN.replace("Component", "COMPONENT_NAME"),
}


def xlsx(**sheets):
    """A workbook from rows of cells, or from a function that writes the sheet."""
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"default_date_format": "yyyy-mm-dd hh:mm"}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows(book, sheet) or () if callable(rows) else rows):
                sheet.write_row(number, 0, row)
    return content.getvalue()


def ods(rows):
    content = io.BytesIO()
    spaces = " ".join(
        f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table")
    )
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="A">{rows}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return content.getvalue()


def ods_row(value, rows=1, columns=1):
    return (
        f'<table:table-row table:number-rows-repeated="{rows}"><table:table-cell office:value-type="float" '
        f'office:value="{value}" table:number-columns-repeated="{columns}"/></table:table-row>'
    )


@pytest.mark.parametrize("content", VARIANTS.values(), ids=VARIANTS)
def test_text_files(read, content):
    history = read(content)
    assert [(group.name, group.failures, group.suspensions) for group in history.groups] == [
        ("Seal", (75.25,), ()),
        ("Écran", (1250.5,), (300,)),
    ]
    assert (history.used, history.findings) == (3, ())


def test_a_guessed_code_page_is_told(read):
    content = "part,ttf\nШкив ведущий,5\n".encode("cp1251")
    assert [finding.id for finding in read(content).findings] == ["encoding-guessed"]
    assert read(content, encoding="cp1251").groups[0].name == "Шкив ведущий"


def test_lines_are_those_that_an_editor_shows(read):
    history = read('Title\n\nttf,note\n5,"two\nlines"\n\n0,x\n')
    assert [line for line, _ in history.left_out] == [7]


@pytest.mark.parametrize("later", ["7,b,c", '7,"b,c', '7,",c'])
def test_a_stray_quote_does_not_swallow_rows(refusal, later):
    assert ":2: a quote" in refusal(f'ttf,note,by\n5,"a,c\n6,b,c\n{later}\n')


def test_details_above_the_header_name_no_column(read):
    assert read("Machine,Mill 2\nhours\n5\n").columns == {"time": "hours"}
    assert read("Machine,Mill 2,\nNo,hours,status\n1,5,F\n").columns == {"time": "hours", "status": "status"}


def test_data_above_the_header_is_accounted_for(read):
    assert [line for line, _ in read("5,F\nttf,status\n6,F\n").left_out] == [1]


@pytest.mark.parametrize(
    ("content", "told"),
    [
        ("<html><table><tr><td>5", "save it as .xlsx"),
        (bytes(range(1, 128)) * 9, "not a table"),
        (b"PK\x03\x04 cut short", "cannot be read as a workbook"),
        (b"\xd0\xcf\x11\xe0 cut short", "cannot be read as a workbook"),
    ],
    ids=["web page", "binary", "xlsx", "xls"],
)
def test_what_is_no_table(refusal, content, told):
    assert told in refusal(content)


def test_a_workbooks_own_numbers_dates_and_merged_cells(read):
    def write(book, sheet):
        sheet.merge_range("B2:E2", "Stoppages")
        sheet.merge_range("B4:B5", "Machine")
        sheet.merge_range("C4:D4", "Failure")
        sheet.merge_range("E4:E5", "Preventive")
        sheet.write_row("C5", ["Date", "Downtime"])
        sheet.merge_range("B6:B8", "P1")
        sheet.write_row("C6", [datetime(2020, 3, 4, 6), 1.125, False])
        sheet.write_row("C7", [datetime(2020, 3, 5, 6), None, False])
        sheet.write_datetime("D7", timedelta(hours=30), book.add_format({"num_format": "[h]:mm"}))
        sheet.write_row("C8", ["never", 1, True])

    history = read(xlsx(Notes=[["Read me"], ["first"]], Log=write), decimal="comma")
    group = history.group(None, "P1")
    assert (group.failures, group.repair_times) == ((22.875,), (1.125, 30))
    assert [line for line, _ in history.left_out] == [8]


def test_several_sheets_need_a_choice(read, refusal):
    content = xlsx(Seal=[["ttf"], [5]], Belt=[["ttf"], [7]], Empty=[])
    assert "('Seal', 'Belt'); choose one with --sheet" in refusal(content)
    assert read(content, sheet="belt").groups[0].failures == (7,)
    assert read(content, sheet="1").groups[0].failures == (5,)
    assert "did you mean 'Belt'" in refusal(content, sheet="Bolt")


def test_dates_that_a_spreadsheet_half_converted(read):
    history = read(xlsx(Log=[["date"], [datetime(2020, 3, 4)], ["25/04/2020"]]))
    assert [finding.id for finding in history.findings] == ["dates-may-be-swapped"]


def test_xls(read):
    """Saved by LibreOffice: a title, a merged name, and Excel's own dates, times of day and durations."""
    history = read(Path(__file__).parents[1] / "fixtures" / "log.xls")
    group = history.group(None, "Mill")
    assert (group.failures, group.repair_times) == ((240, 240), (2.5, 26, 1.5))


def test_ods_durations_of_a_day_or_more(read):
    cell = '<table:table-cell office:value-type="time" office:time-value="PT{}H30M00S"/>'
    rows = "".join(f"<table:table-row>{cell.format(hours)}</table:table-row>" for hours in ("02", "26"))
    assert read(ods(rows)).groups[0].failures == (2.5, 26.5)


def test_ods(read):
    assert read(ods(ods_row(1.125, rows=2) + ods_row(0.5))).groups[0].failures == (1.125, 1.125, 0.5)


@pytest.mark.parametrize(
    ("limit", "content"),
    [
        ("TABLE_BYTES", CLEAN),
        ("TABLE_ROWS", CLEAN),
        ("TABLE_CELLS", CLEAN),
        ("LIVES", CLEAN),
        ("TABLE_ROWS", xlsx(A=[[1]] * 5)),
        ("WORKBOOK_UNPACKED_BYTES", xlsx(A=[[1]])),
    ],
    ids=["bytes", "rows", "cells", "lives", "workbook rows", "unpacked"],
)
def test_limits(refusal, monkeypatch, limit, content):
    monkeypatch.setattr(limits, limit, 2)
    assert "limit of" in refusal(content)


@pytest.mark.parametrize(
    "content",
    [
        "ttf,count\n5,1e15\n",
        "ttf" + "," * 20_000 + "\n" + "5\n" * 20_000,
        xlsx(A=lambda _, sheet: sheet.write("A1", 1) or sheet.write("XFD1048576", 1)),
        ods(ods_row(1, rows=1_000_000, columns=16_000)),
        ods(ods_row(1, rows=10**12)),
    ],
    ids=["count", "wide header", "far corner", "ods block", "ods rows"],
)
def test_small_files_that_stand_for_huge_tables(refusal, content):
    assert "limit of" in refusal(content)
