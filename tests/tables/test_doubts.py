"""Tables that would give a wrong number without a word, if they were read at face value."""

import pytest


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
