"""What is shown of a file before it is taken."""

import xlsxwriter

from rcmexpert.tables.history.read import read_history
from rcmexpert.tables.options import HistoryOptions, ReadOptions
from rcmexpert.tables.preview import preview_table


def preview_history(path, options):
    return preview_table(path, options.read, ("log", "times"), lambda: read_history(path, options).columns)


def roles(preview):
    return {column.header: column.role for column in preview.columns}


def test_the_first_rows_with_each_columns_role(saved):
    path = saved(
        "Year,Month,Day,Tag,Kit\n" + "".join(f"2022,1,{day},P1,K{day % 2}\n" for day in range(1, 20))
    )
    preview = preview_history(path, HistoryOptions())
    assert roles(preview) == {
        "Year": "start",
        "Month": "start",
        "Day": "start",
        "Tag": "machine",
        "Kit": None,
    }
    assert (preview.lines[:2], preview.columns[-1].cells[:2], len(preview.lines)) == ((2, 3), ("K1", "K0"), 8)
    assert preview.refusal is None
    options = preview.with_role(preview.with_role(ReadOptions(), "Kit", "component"), "Tag", None)
    changed = roles(preview_history(path, HistoryOptions(options)))
    assert (changed["Tag"], changed["Kit"]) == (None, "component")


def test_a_file_that_is_refused_can_still_be_seen(saved):
    path = saved("Date\n03/04/2022\n05/06/2022\n")
    preview = preview_history(path, HistoryOptions())
    assert (roles(preview), "--dates dmy" in str(preview.refusal)) == ({"Date": "start"}, True)
    assert preview_history(path, HistoryOptions(ReadOptions(dates="dmy"))).refusal is None


def test_the_sheet_that_is_read_is_the_one_shown(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "book.xlsx") as book:
        book.add_worksheet("Notes").write_column(0, 0, ["Read me", "From the stores"])
        book.add_worksheet("Lives").write_column(0, 0, ["TTF", 12, 30])
    preview = preview_history(tmp_path / "book.xlsx", HistoryOptions())
    assert preview.sheet == "Lives"
    assert preview_history(tmp_path / "book.xlsx", HistoryOptions(ReadOptions("Notes"))).sheet == "Notes"
