"""Logs in which a row is not simply one failure."""

import pytest

from rcmexpert.tables.history.events import read_log

DAY = 24
LINES = """WO No.,Date,Asset,Cost
100,2023-01-05,A,10
100,2023-01-05,A,5
101,2023-01-15,A,10
101,2023-01-16,A,1
102,2023-02-04,A,10
"""


def findings(history):
    return {finding.id: finding for finding in history.findings}


def test_the_lines_of_one_order_are_one_failure_once_their_column_is_named(read):
    doubts = [finding.text for finding in read(LINES, read_log).findings if finding.level == "warning"]
    assert ['--column "order=WO No."' in text for text in doubts] == [True]
    chosen = (("order", "WO No."),)
    events = read(LINES, read_log, columns=chosen).events
    assert (sum(each.failures for each in events), sum(each.cost for each in events)) == (3, 36)
    assert read(LINES, columns=chosen).groups[0].failures == (10 * DAY, 20 * DAY)


def test_one_order_for_two_machines_is_two_failures(read):
    text = "Order,Date,Asset\n100,2023-01-05,A\n100,2023-01-05,B\n101,2023-01-15,A\n"
    assert "order=" not in " ".join(finding.text for finding in read(text).findings)


def test_a_description_that_repeats_is_no_order(read):
    text = "WO description,Date,Asset\nLeak,2023-01-05,A\nLeak,2023-01-15,A\n"
    assert "order=" not in " ".join(finding.text for finding in read(text).findings)


def daily(days, step=1):
    rows = (
        f"2023-{1 + day * step // 28:02}-{1 + day * step % 28:02},P1,{flag}\n"
        for day, flag in enumerate(days)
    )
    return "Date,Machine,Failure\n" + "".join(rows)


def test_a_day_without_failure_renews_nothing(read):
    history = read(daily("0100010010"))
    assert history.groups[0].failures == (4 * DAY, 3 * DAY)
    assert "--planned 0" in findings(history)["rows-are-readings"].text
    assert read(daily("0100010010"), planned=("0",)).groups[0].failures == (DAY, DAY, DAY)


def test_replacements_that_are_weeks_apart_are_no_readings(read):
    assert "rows-are-readings" not in findings(read(daily("0100010", step=28)))


@pytest.mark.parametrize(("closed", "level"), [("01-06", "info"), ("01-25", "warning")])
def test_the_time_for_which_an_order_was_open_is_not_called_downtime_without_a_word(read, closed, level):
    text = f"Asset,Created,Completed\nA,2023-01-05,2023-{closed}\n"
    assert findings(read(text, read_log))["downtime-includes-waiting"].level == level
    assert "downtime-includes-waiting" not in findings(read(text.replace("Created", "Failed on"), read_log))


@pytest.mark.parametrize("word", ["Changeover", "Material shortage", "Rüsten"])
def test_a_stop_of_production_under_any_header_is_doubted(read, word):
    text = f"Date,Machine,Cause\n2023-01-05,A,Mechanical\n2023-01-09,A,{word}\n2023-02-09,A,Electrical\n"
    assert '--column "kind=Cause"' in findings(read(text))["column-not-used"].text


def test_of_two_columns_the_one_whose_words_are_known_is_named(read):
    text = "Date,Machine,Action,Why\n2023-01-05,A,Cleaning,Scheduled\n2023-01-09,A,New tool,Scheduled\n"
    assert '--column "kind=Why"' in findings(read(text))["column-not-used"].text


@pytest.mark.parametrize(
    "kind", ["Corretiva não planejada", "Repair, not planned", "Correctivo no programado"]
)
def test_work_that_is_said_to_be_not_planned_is_a_failure(read, kind):
    text = f'Date,Machine,Work type\n2023-01-05,A,CM\n2023-01-09,A,"{kind}"\n'
    assert read(text).groups[0].failures == (4 * DAY,)
