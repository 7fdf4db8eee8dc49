"""Dated logs: as lives, and as work orders."""

import random
from datetime import datetime, timedelta

import pytest

from rcmexpert.tables.history.events import Event, read_log

LOG = """Machine,Component,Start,End,Work type
A,Seal,2020-01-01 00:00,2020-01-01 06:00,Corrective
A,Seal,2020-01-03 00:00,2020-01-03 02:00,Preventive
A,Seal,2020-01-04 00:00,2020-01-04 04:00,Corrective
A,Seal,2020-01-05 00:00,2020-01-05 01:00,Inspection
B,Seal,2020-01-02 00:00,2020-01-02 01:00,Corrective
B,Belt,2020-01-10 00:00,2020-01-11 00:00,Corrective
"""
CODES = "Asset,Date,Order Type\nA,2020-01-01,Z1\nA,2020-01-02,Z2\nA,2020-01-04,Z1\nA,2020-01-08,Z3\n"


def ids(history):
    return [finding.id for finding in history.findings]


def test_a_life_runs_from_the_end_of_the_last_repair(read):
    history = read(LOG)
    seal = history.group("Seal")
    assert (seal.failures, seal.suspensions) == ((22,), (42, 164, 215))
    assert (seal.repair_times, seal.sequences, seal.events) == ((6, 4, 1), ((64,), ()), 4)
    assert seal.since_last == (164, 215)
    assert (seal.downtime_hours, seal.observed_hours) == (13, 240 + 216)
    assert [line for line, _ in history.left_out] == [5]


def test_the_coal_mills_published_lives_are_differences_of_dates(read):
    """Failure dates, repair times and lives of one part in the coal mill study among the examples."""
    text = "Tanggal kerusakan;Waktu perbaikan (jam)\n20-Apr-18;88\n11-Des-18;109\n9-Mar-19;127\n15-Jul-19;144"
    (group,) = read(text).groups
    assert (group.failures, group.suspensions) == ((5640, 2112, 3072), ())
    assert group.repair_times == (88, 109, 127, 144)


@pytest.mark.parametrize(
    ("until", "failures", "suspensions"),
    [("none", (22,), (42,)), ("2020-01-06", (22,), (42, 44, 95)), ("3 Jan 2020", (), (42, 23))],
)
def test_until(read, until, failures, suspensions):
    seal = read(LOG, until=until).group("Seal")
    assert (seal.failures, seal.suspensions) == (failures, suspensions)


def test_until_is_read_as_the_log_is(read, refusal):
    assert read("date\n1/20/2020\n", until="2/1/2020").groups[0].suspensions == (12 * 24,)
    assert "two ways" in refusal(LOG, until="2/1/2020")
    assert "not a date" in refusal(LOG, until="soon")


def test_lives_are_scaled_to_operating_hours_but_repairs_are_not(read):
    seal = read(LOG, hours_per_year=4380).group("Seal")
    assert (seal.failures, seal.repair_times, seal.observed_hours) == ((11,), (6, 4, 1), 456)


def test_choosing_a_component_does_not_shorten_the_watch(read):
    assert read(LOG, where=(("component", "SEAL"),)).groups == (read(LOG).group("Seal"),)
    years = "date,year\n2019-01-01,2019\n2020-01-01,2020\n2021-01-01,2021\n"
    (group,) = read(years, where=(("year", "2019"), ("year", "2020"))).groups
    assert (group.failures, group.suspensions) == ((8760,), ())


def test_rows_that_touch_or_overlap_are_one_stoppage(read):
    history = read(
        "start,end\n2020-01-01 20:00,2020-01-01 23:59\n2020-01-02 00:00,2020-01-02 04:00\n"
        "2020-01-02 01:00,2020-01-02 02:00\n2020-01-03 00:00,2020-01-03 01:00\n"
    )
    assert history.groups[0].failures == (20,)
    assert history.groups[0].repair_times == pytest.approx((8 - 1 / 60, 1))
    assert (history.used, ids(history)) == (4, ["rows-joined"])


@pytest.mark.parametrize(
    "text",
    [
        "Equipment;Description;Description;Malfunct. start;Start Malfn (T);Malfunct.end;Malfunction end\n"
        "7;a;b;14.01.2021;22:00:00;15.01.2021;01:00:00\n7;c;d;16.01.2021;01:00:00;16.01.2021;02:00:00",
        "Equipment;Malfunct. start;Start Malfn (T);Breakdown dur.;Unit\n"
        "7;14.01.2021;22:00:00;3,00;H\n7;16.01.2021;01:00:00;60,00;MIN",
        "WONUM,ASSETNUM,STATUS,ACTSTART,ACTFINISH,Downtime,Duration\n1,7,CLOSE,1/14/21 10:00 PM,"
        "1/15/21 1:00 AM,1,8\n2,7,COMP,1/16/21 1:00 AM,1/16/21 2:00 AM,1,8\n3,7,CAN,1/15/21 9:00 AM,,0,8",
        "EVT_OBJECT,EVT_START,EVT_DOWNTIME,EVT_DOWNTIMEHRS\n7,14-JAN-2021 22:00,900,3\n"
        "7,16-JAN-2021 01:00,300,1",
        "Mesin,Tanggal,Jam mulai,Jam selesai\n7,14 Januari 2021,22.00,01.00\n7,16 Januari 2021,01.00,02.00",
        "equipment_id,actual_finish,duration\n7,1/15/21 1:00,3:00\n7,1/16/21 2:00,1:00",
        "Machine,Start,,End,\n,Date,Time,Date,Time\n"
        "7,2021-01-14,22:00,2021-01-15,01:00\n7,2021-01-16,01:00,2021-01-16,02:00",
        "Machine,Wann,Downtime (s)\n7,2021-01-14T22:00,10800\n7,2021-01-16T01:00,3600",
    ],
    ids=["SAP", "SAP durations", "Maximo", "Infor", "Indonesian", "finish", "two rows", "unknown header"],
)
def test_exports_of_the_same_two_stoppages(read, text):
    history = read(text)
    group = history.group(None, "7")
    assert (history.kind, group.failures, group.repair_times) == ("log", (24,), (3, 1))


def test_an_end_with_a_time_but_no_date_is_open(read):
    text = "start,end date,end time\n2021-01-14 08:00,,00:00\n2021-01-15 08:00,2021-01-15,09:00\n"
    history = read(text)
    assert (history.groups[0].failures, ids(history)) == ((24,), ["repair-times-missing"])


def test_a_sites_own_codes_are_failures_with_a_warning(read):
    history = read(CODES)
    (finding,) = history.findings
    assert history.groups[0].failures == (24, 48, 96)
    assert finding[:2] == ("kinds-not-known", "warning")
    assert all(word in finding.text for word in ("'Z1' (2)", "--failure", "--planned"))


def test_the_options_settle_a_sites_codes(read, refusal):
    history = read(CODES, failure=("z1",), planned=("Z2",))
    assert (history.groups[0].failures, history.groups[0].suspensions) == ((48,), (24, 96))
    assert (history.findings, [line for line, _ in history.left_out]) == ((), [5])
    assert "no row has 'Z9'" in refusal(CODES, failure=("Z9",))
    assert "both" in refusal(CODES, failure=("Z1",), planned=("z1",))
    assert ids(read(CODES, failure=("Z1", "Z9"))) == ["kind-not-found"]


@pytest.mark.parametrize(
    ("header", "failed", "planned"),
    [("preventive", "FALSE", "TRUE"), ("Breakdown", "X", ""), ("Status", "F", "S"), ("Art", "CM", "PM")],
)
def test_other_ways_to_tell_planned_work(read, header, failed, planned):
    text = f"date,{header}\n2020-01-01,{failed}\n2020-01-02,{planned}\n2020-01-04,{failed}\n"
    assert (read(text).groups[0].failures, read(text).groups[0].suspensions) == ((48,), (24,))
    assert read(text, planned=("none",)).groups[0].failures == (72,)


@pytest.mark.parametrize(
    ("text", "finding"),
    [
        ("start,end\n2020-01-05 08:00,2020-01-02 08:00\n", "end-before-start"),
        ("date\n2020-01-01\n2020-02-01\n2020-03-01\n2020-04-01\n2091-05-01\n", "date-far-off"),
        ("start,end\n2020-01-01,2020-06-01\n2020-06-03,2020-12-01\n", "mostly-down"),
        ("start\n41000\n43500\n", "numbers-as-dates"),
        ("date,downtime\n2020-01-01,-4\n", "cells-not-read"),
        ("date,hours\n2020-01-01,4\n", "column-not-used"),
    ],
)
def test_doubts_are_told(read, text, finding):
    assert ids(read(text)) == [finding]


def test_shuffled_logs_give_back_the_lives_that_made_them(read):
    generator = random.Random(3)
    for _ in range(20):
        rows, lives = [], {True: [], False: []}
        for machine in "ABC":
            clock = datetime(2020, 1, 13)
            for number in range(generator.randint(2, 12)):
                life, repair, failed = (generator.randint(1, most) for most in (2000, 30, 2))
                start = clock + timedelta(hours=life if number else 0)
                clock = start + timedelta(hours=repair)
                lives[failed == 1] += [life] if number else []
                rows.append(f"{machine},{start:%d/%m/%Y %H:%M},{clock},{'CM' if failed == 1 else 'PM'}")
        generator.shuffle(rows)
        (group,) = read("\n".join(["machine,start,end,kind", *rows]), until="none").groups
        assert (list(group.failures), list(group.suspensions)) == (lives[True], lives[False])


def test_every_work_order_is_an_event_but_a_shifted_one(read):
    text = (
        "Date,Asset,Text,Order type,Cost,Part\n2020-01-01,A,leak,Z1,10.5,Hose\n2020-01-01,a,leak,Z1,?!,HOSE\n"
        "2020-01-02,B,can,t lift,Z1,20\nNA,A,noise,CM,0,NA\n2020-01-03,A,swap,PM,7,Hose\n"
    )
    log = read(text, reader=read_log)
    day = datetime(2020, 1, 1)
    assert log.events == (
        Event(2, "A", "Hose", day, None, None, 10.5, None),
        Event(3, "A", "Hose", day, None, None, None, None),
        Event(5, "A", "", None, None, None, 0, True),
        Event(6, "A", "Hose", day + timedelta(days=2), None, None, 7, False),
    )
    assert (log.left_out[0].line, "shifted" in log.left_out[0].reason) == (4, True)
    assert "shifted" in dict(read(text).left_out)[4]
    assert ids(log) == ["rows-left-out", "kinds-not-known", "cells-not-read"]


def test_a_log_for_ranking_needs_names_but_no_dates(read, refusal):
    (event,) = read("EVT_OBJECT,Downtime,EVT_LABTOTAL,EVT_MATTOTAL\nP1,2:30,10,5\n", reader=read_log).events
    assert (event.machine, event.hours_down, event.cost) == ("P1", 2.5, 15)
    assert "--column machine=HEADER" in refusal("date\n2020-01-01\n", reader=read_log)
