"""Tables that would give a wrong number without a word, if they were read at face value."""

import pytest
import xlsxwriter


def warnings(history):
    return {finding.id: finding.text for finding in history.findings if finding.level == "warning"}


def levels(history, name):
    return [finding.level for finding in history.findings if finding.id == name]


def test_dates_that_may_have_the_year_first(read):
    log = "Date\n21-01-14\n21-03-02\n22-01-09\n"
    assert "'21-01-14' was read as 2014-01-21" in warnings(read(log))["year-taken-last"]
    assert levels(read(log, dates="dmy"), "year-taken-last") == []
    assert levels(read("Date\n14-01-21\n02-03-21\n29-01-22\n"), "year-taken-last") == ["info"]


@pytest.mark.parametrize("dates", ["14-01-2021\n02-03-2021", "01/14/21\n03/02/21", "14-Jan-21\n02-Mar-21"])
def test_dates_that_cannot_have_the_year_first(read, dates):
    assert levels(read(f"Date\n{dates}\n"), "year-taken-last") == []


def test_running_totals_are_lives_only_if_the_user_says_so(read, refusal):
    table = "No,Cumulative hours\n1,100\n2,250\n3,600\n"
    assert "running totals" in refusal(table)
    assert read(table, columns=(("time", "Cumulative hours"),)).groups[0].failures == (100, 250, 600)


def test_a_column_that_counts_suspensions(read):
    history = read("Hours,Qty failed,Qty suspended\n100,1,0\n200,2,3\n")
    assert "'Qty suspended' was not read" in warnings(history)["column-not-used"]


def test_planned_work_in_a_column_that_is_not_known(read):
    log = "Date,Type\n2021-01-01,Leak\n2021-01-11,Overhaul\n2021-01-21,Jam\n"
    assert '--column "kind=Type"' in warnings(read(log))["column-not-used"]
    assert warnings(read(log, columns=(("kind", ""),))) == {}


@pytest.mark.parametrize(
    ("title", "is_pooled"),
    [("Part: Clamp", True), ("Part:,Clamp", True), ("Part: Belt", False), ("Page 2", False)],
)
def test_tables_one_under_another(read, title, is_pooled):
    history = read(f"Part: Belt\nNo,TTF\n1,300\n2,200\n\n{title}\nNo,TTF\n1,2500\n2,1000\n")
    assert ("tables-pooled" in warnings(history)) == is_pooled


def test_only_a_row_like_the_data_is_lost_above_the_header(read):
    table = "Part,Hours,Status\nSeal,300,F\nSeal,200,F\n"
    assert read(f"216-05,Plant,North\n{table}").left_out == ()
    assert [row.line for row in read(f"Seal,100,F\n{table}").left_out] == [1]


COUNTED = "Hours,Status,{}\n300,F,1\n100,F,2\n500,S,3\n200,F,1\n"


@pytest.mark.parametrize("header", ["Units", "No. of items", "Number of parts"])
def test_headers_that_surely_count(read, header):
    (group,) = read(COUNTED.format(header)).groups
    assert (group.failures, group.suspensions) == ((300, 100, 100, 200), (500, 500, 500))


@pytest.mark.parametrize("header", ["Number", "Amount", "Number of seals", "Anzahl"])
def test_a_column_that_may_count(read, header):
    assert f'--column "count={header}"' in warnings(read(COUNTED.format(header)))["column-not-used"]
    assert warnings(read(COUNTED.format(header), columns=(("count", ""),))) == {}


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("Number", "1 2 3 4"),
        ("Ke", "1 2 1 2"),
        ("Shift", "1 3 1 2"),
        ("Temperature", "60 75 60 80"),
        ("Cause", "Broken Worn Leak Worn"),
        ("Where", "Inspection_door Working_roll Lid Lid"),
        ("Noticed", "8:00_PM 9:00_AM 7:00_AM 1:00_PM"),
    ],
)
def test_other_columns_raise_no_doubt(read, header, cells):
    rows = (f"{hours},{cell}\n" for hours, cell in zip((30, 10, 50, 20), cells.split(), strict=True))
    assert warnings(read(f"TTF,{header}\n" + "".join(rows).replace("_", " "))) == {}


@pytest.mark.parametrize("words", [("failed", "good"), ("Failure", "Scheduled change"), ("Fail", "Pass")])
def test_a_status_is_known_by_its_words(read, words):
    (group,) = read("Hours,Why\n120,{0}\n310,{1}\n100,{0}\n".format(*words)).groups
    assert (group.failures, group.suspensions) == ((120, 100), (310,))


def test_a_kind_of_work_is_known_by_its_words(read):
    log = "Date,Work\n2021-01-01,Breakdown\n2021-01-02,PM service\n2021-01-03,Annual inspection\n"
    (group,) = read(log + "2021-01-05,Breakdown repair\n").groups
    assert (group.failures, group.suspensions) == ((72,), (24,))


@pytest.mark.parametrize(
    ("header", "words"),
    [
        ("Why", ("Failed", "Sold")),
        ("Why", ("Worn", "PM 500 h")),
        ("Why", ("Worn", "OK")),
        ("Result", ("Kaputt", "Heil")),
        ("Event", ("2", "1")),
    ],
)
def test_a_status_whose_words_are_not_known(read, header, words):
    history = read("Hours,{2}\n120,{0}\n310,{1}\n100,{0}\n".format(*words, header))
    assert f'--column "status={header}"' in warnings(history)["column-not-used"]


def test_figures_about_the_times_are_no_times(read):
    labels = "N", "Std. dev.", "Median", "Max TTF", "Min (h)", "Range"
    history = read("No,TTF\n1,120\n2,250\n3,100\n" + "".join(f"{label},97\n" for label in labels))
    assert (history.groups[0].failures, len(history.left_out)) == ((120, 250, 100), 6)
    assert "'B10' has no row number" in warnings(read("No,TTF\n1,120\n2,250\nB10,97\n"))["may-be-a-total"]
    assert read("Machine,TTF\nAlpha,5\nBeta,9\nBeta,7\nTotal,21\n").groups[0].failures == (5, 9, 7)


@pytest.mark.parametrize(
    ("title", "life", "repair", "is_doubted"),
    [
        ("All times in days", 48, 72, False),
        ("Seal data (unit: days)", 48, 72, False),
        ('"TTF in days, TTR in minutes"', 48, 0.05, False),
        ("TTF in days", 48, 3, False),
        ("Seal lives in days", 2, 3, True),
        ("Measured in days since fitting", 2, 3, True),
        ("Failures in 12 months", 2, 3, False),
        ("Stops in day shift", 2, 3, False),
    ],
)
def test_a_unit_in_a_title(read, title, life, repair, is_doubted):
    history = read(f"{title}\n\nPart,TTF,TTR\nSeal,2,3\n")
    assert (*history.groups[0].failures, *history.groups[0].repair_times) == pytest.approx((life, repair))
    assert ("unit-not-known" in warnings(history)) == is_doubted


@pytest.mark.parametrize(("shown", "is_doubted"), [('0 "days"', True), ('0.0 "h"', False), ("[h]:mm", False)])
def test_a_unit_in_a_number_format(read, tmp_path, shown, is_doubted):
    with xlsxwriter.Workbook(tmp_path / "book.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write(0, 0, "TTF")
        sheet.write_column(1, 0, [12, 30], book.add_format({"num_format": shown}))
    assert ("unit-not-known" in warnings(read(tmp_path / "book.xlsx"))) == is_doubted


def test_times_and_statuses_need_no_header(read, refusal):
    (group,) = read("120,F\n310,S\n250,F\n").groups
    assert (group.failures, group.suspensions) == ((120, 250), (310,))
    assert read("S;310\nS;90\n").groups[0].suspensions == (310, 90)
    assert "no header row" in refusal("Seal,120,F\nBelt,310,S\n")


def test_an_m_after_hours_is_minutes(read):
    assert read("TTR\n1h 30m\n45m\n2H15M\n").groups[0].repair_times == (1.5, 0.75, 2.25)
    assert [row.line for row in read("TTR\n2\n3m\n").left_out] == [3]


@pytest.mark.parametrize(
    ("names", "are_alike"),
    [
        (("CT-1", "CT1"), True),
        (("Fan belt", "Fan-belts"), True),
        (("Brush", "Brushes"), True),
        (("Pump A", "Pump B"), False),
        (("Pump", "Pump S"), False),
        (("P-101", "P-101S"), False),
        (("P-1.1", "P-11"), False),
    ],
)
def test_names_that_are_nearly_the_same(read, names, are_alike):
    history = read("Component,TTF\n{},5\n{},7\n".format(*names))
    assert (len(history.groups), "names-alike" in warnings(history)) == (2, are_alike)


def test_one_bad_date_is_one_warning(read):
    assert list(warnings(read("Date\n14/01/2021\n31/02/2021\n15/03/2021\n"))) == ["rows-left-out"]
