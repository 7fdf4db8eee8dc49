"""Planned work in a log: when it began, whether it was done, and that it is no repair."""

import pytest

FAILURES = """ASSETNUM,WORKTYPE,STATUS,REPORTDATE,ACTSTART,ACTFINISH
A,CM,CLOSE,2021-01-01 00:00,2021-01-01 01:00,2021-01-01 04:00
A,CM,CLOSE,2021-01-05 00:00,2021-01-05 00:00,2021-01-05 04:00
A,CM,CLOSE,2021-01-10 00:00,2021-01-10 00:00,2021-01-10 04:00
"""


def lives(history):
    (group,) = history.groups
    return group.failures, group.suspensions, group.repair_times


def test_planned_work_starts_when_it_was_begun_and_a_failure_when_it_was_reported(read):
    log = FAILURES + "A,PM,CLOSE,2021-01-02 00:00,2021-01-07 00:00,2021-01-07 02:00\n"
    assert lives(read(log)) == ((92, 70), (44,), (4, 4, 4))


def test_planned_work_with_no_actual_start_is_dated_by_its_end(read):
    log = FAILURES + "A,PM,CLOSE,2021-01-02 00:00,,2021-01-07 02:00\n"
    assert lives(read(log)) == ((92, 70), (46,), (4, 4, 4))
    assert lives(read(log, columns=(("actual_start", ""),))) == ((92, 70), (46,), (4, 4, 4))


@pytest.mark.parametrize("status", ["WAPPR", "APPR", "WSCH", "Open", "Not completed", "REL PRC", "", "X7"])
def test_planned_work_that_was_not_done_renews_nothing(read, status):
    history = read(FAILURES + f"A,PM,{status},2021-01-07 00:00,,\nA,PM,{status},2021-03-01 00:00,,\n")
    assert lives(history) == ((92, 116), (), (4, 4, 4))
    assert [(line, "not done" in reason) for line, reason in history.left_out] == [(5, True), (6, True)]


@pytest.mark.parametrize(
    ("statuses", "suspensions"),
    [(("REL TECO", "REL TECO"), (24,)), (("Unplanned", "Planned"), (24,)), (("Closed", "Open"), ())],
)
def test_a_status_alone_may_say_so(read, statuses, suspensions):
    log = "Date,Work type,Status\n2021-01-01,CM,{0}\n2021-01-02,PM,{1}\n2021-01-04,CM,{0}\n"
    assert read(log.format(*statuses)).groups[0].suspensions == suspensions


def test_planned_work_needs_no_end_where_its_date_is_a_real_one(read):
    log = "Failure date,Repair start,Repair end,Kind\n2021-01-01,2021-01-01,2021-01-02,CM\n2021-01-04,,,PM\n"
    assert read(log).groups[0].suspensions == (48,)


@pytest.mark.parametrize("start", ["04:00", "02:00", "00:00"])
def test_planned_work_that_joins_a_failure_is_downtime_but_no_repair(read, start):
    log = f"Start,End,Kind\n2021-01-01 00:00,2021-01-01 04:00,CM\n2021-01-01 {start},2021-01-03 00:00,PM\n"
    (group,) = read(log).groups
    assert (group.repair_times, group.downtime_hours) == ((4,), 48)


def test_a_failure_found_during_planned_work_has_its_own_hours(read):
    log = "Start,End,Kind\n2021-01-01 00:00,2021-01-03 00:00,PM\n2021-01-02 01:00,2021-01-02 04:00,CM\n"
    assert read(log).groups[0].repair_times == (3,)
