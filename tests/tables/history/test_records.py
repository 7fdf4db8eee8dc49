"""Records that are not plain lives: late entry, inspections, competing modes, meters and running totals."""

import random
from datetime import date, timedelta

import pytest


def texts(history):
    return {finding.id: finding.text for finding in history.findings}


def test_units_that_were_in_service_when_records_began(read):
    history = read("entry,time (days),event\n10,30,1\n0,20,1\n5,40,0\n9,9,0\n50,45,1\n")
    (group,) = history.groups
    assert (group.failures, group.suspensions, group.entries) == ((720, 480), (960,), (240, 120))
    assert (group.sequences, [row.line for row in history.left_out]) == ((), [5, 6])


def test_failures_found_at_an_inspection(read):
    history = read(
        "Last inspected (h),Time failed (h),Qty\n0,400,2\n400,800,1\n500,500,1\n800,,3\n900,inf,1\n9,3,1\n"
    )
    (group,) = history.groups
    assert group.between == ((0, 400), (0, 400), (400, 800))
    assert (group.failures, group.suspensions) == ((500,), (800, 800, 800, 900))
    assert [row.line for row in history.left_out] == [7]


def test_an_earlier_age_under_an_unknown_header_is_named(read, refusal):
    text = "age1,age2\n0,40\n40,70\n10,15\n60,90\n"
    assert "--column entry=HEADER" in refusal(text)
    assert 'time_from="age1"' in texts(read(text, columns=(("time", "age2"),)))["column-not-used"]
    assert "--column time=HEADER" in refusal("L,U,T\n5,9,2\n7,8,3\n")


MODES = "Hours,Failure mode\n100,Leak\n300,Crack\n200,Leak\n500,{}\n"


@pytest.mark.parametrize("unfailed", ["", "Censored", "none"])
def test_each_mode_is_a_suspension_for_the_others(read, unfailed):
    crack, leak = read(MODES.format(unfailed)).groups
    assert (crack.failures, crack.suspensions) == ((300,), (100, 200, 500))
    assert (leak.failures, leak.suspensions, leak.sequences) == ((100, 200), (300, 500), ())


def test_modes_that_were_timed_apart_do_not_compete(read):
    assert (
        read(MODES.format("Leak"), columns=(("component", "Failure mode"),)).group("Crack").suspensions == ()
    )
    assert read("Failure mode,TBF\nLeak,5\nLeak,7\nCrack,9\n").group("Crack").suspensions == ()


def test_modes_compete_only_within_their_component(read):
    text = "Component,Hours,Why\nPump,100,Leak\nPump,300,Crack\nFan,700,Crack\n"
    groups = read(text, columns=(("mode", "Why"),)).groups
    assert [(each.name, each.failures, each.suspensions) for each in groups] == [
        ("Fan: Crack", (700,), ()),
        ("Pump: Crack", (300,), (100,)),
        ("Pump: Leak", (100,), (300,)),
    ]


def test_in_a_log_any_mode_renews_the_unit_if_the_modes_are_named(read):
    text = "Date,Why\n2022-01-01,Leak\n2022-01-02,Crack\n2022-01-04,Leak\n"
    leak = read(text, columns=(("mode", "Why"),)).group("Leak")
    assert (leak.failures, leak.suspensions) == ((48,), (24,))


def metered(*readings, header="Hour meter"):
    days = (date(2022, 1, 1) + timedelta(days=100 * at) for at in range(len(readings)))
    return f"Date,{header}\n" + "".join(f"{day},{each}\n" for day, each in zip(days, readings, strict=True))


@pytest.mark.parametrize(
    ("readings", "failures", "finding"),
    [
        ((1000, 1300, 1900, 2100), (300, 600, 200), "lives-from-meter"),
        ((9500, 9900, 300, 800), (400, 400, 500), "meter-rolled-over"),
        ((4000, 4400, 300, 800), (400, 500), "meter-changed"),
        ((1000, 13000, 1900, 2100), (450, 450, 200), "meter-reading-odd"),
        ((1000, "", 1900, 2100), (450, 450, 200), "meter-reading-odd"),
        ((1000, 1300, 9000), (300, 7700), "meter-reading-odd"),
    ],
)
def test_an_hour_meter_gives_the_lives(read, readings, failures, finding):
    history = read(metered(*readings))
    assert history.groups[0].failures == pytest.approx(failures)
    assert finding in texts(history)


def test_a_change_of_meter_loses_nothing_if_both_readings_are_given(read):
    (group,) = read(
        "Date,Work type,SMU\n2022-01-01,CM,4000\n2022-03-01,Inspection,0\n2022-03-01,Inspection,4400\n"
        "2022-06-01,CM,250\n2022-09-01,Inspection,900\n"
    ).groups
    assert (group.failures, group.suspensions, group.since_last) == ((650,), (650,), (650,))


def test_hours_that_may_be_a_meter_or_are_none(read, refusal):
    rising = read(metered(100, 300, 700, 800, header="Run hours"))
    assert '--column "meter=Run hours"' in texts(rising)["column-not-used"]
    assert '--column "time=Hour meter"' in refusal(metered(900, 300, 200, 700, 100, 50))


@pytest.mark.parametrize("rows", ["1000\n1300\n1900", "1900\n1300\n1000"])
def test_meter_readings_need_no_dates(read, rows):
    assert read(f"Hour meter\n{rows}\n").groups[0].failures == (300, 600)


def test_running_totals_give_back_the_lives_that_made_them(read):
    chance, rows, lives = random.Random(5), [], {}
    for machine in "ABC":
        lives[machine] = [chance.randint(1, 900) for _ in range(5)]
        rows += [f"{machine},{sum(lives[machine][: at + 1])},{'FS'[at == 4]}" for at in range(5)]
    in_order = read("\n".join(["Machine,Age,Status", *rows]))
    chance.shuffle(rows)
    for history in (in_order, read("\n".join(["Machine,Age,Status", *rows]), cumulative=True)):
        (group,) = history.groups
        assert group.sequences == tuple(tuple(each[:4]) for each in lives.values())
        assert group.suspensions == group.since_last == tuple(each[4] for each in lives.values())
    assert "--cumulative" in texts(in_order)["times-cumulative"]


def test_event_times_of_several_systems_are_running_totals_unless_named_as_lives(read):
    text = "System_ID,Event_Time_hours\nA,100\nA,250\nA,300\nB,90\nB,200\nB,400\n"
    assert read(text).group("A").failures == (100, 150, 50)
    assert read(text, columns=(("time", "Event_Time_hours"),)).group("A").failures == (100, 250, 300)


SERVICES = """Position,Date installed,Date removed,Reason for removal
1,2022-01-01,2022-01-11,Failed
2,2022-01-01,2022-01-21,Scheduled
1,2022-01-11,,
3,2022-02-01,2022-01-05,Failed
4,2022-01-26,2022-02-10,Failed
"""


@pytest.mark.parametrize(
    ("until", "failures", "suspensions"),
    [(None, [10, 15], [20, 30]), ("none", [10, 15], [20]), ("2022-01-31", [10], [5, 20, 20])],
)
def test_installation_and_removal_dates(read, until, failures, suspensions):
    (group,) = read(SERVICES, until=until, hours_per_year=365).groups
    assert (sorted(group.failures), sorted(group.suspensions), group.sequences) == (failures, suspensions, ())


def test_installation_dates_as_excels_day_numbers_are_not_taken_for_hours(read):
    dated = read("Installed,Removed\n43831,43841\n43841,43861\n")
    assert (dated.groups[0].failures, "numbers-as-dates" in texts(dated)) == ((240, 480), True)
    for header in ("Installed (h),Removed (h)", "Hours at install,Hours at removal"):
        assert read(f"{header}\n43831,43841\n43841,43861\n").groups[0].failures == (10, 20)


def test_installation_and_removal_readings(read):
    assert read("Hours at install,Hours at removal\n100,400\n400,900\n").groups[0].sequences == ((300, 500),)


def test_a_log_that_repeats_the_machines_installation_date_is_still_a_log(read):
    history = read("Machine,Install date,Failure date\nA,2015-01-01,2022-01-01\nA,2015-01-01,2022-01-03\n")
    assert (history.kind, history.groups[0].failures) == ("log", (48,))


def test_the_time_since_the_last_failure_is_kept_for_the_trend(read):
    assert read("hours,status\n90,F\n110,F\n5000,S\n").groups[0].since_last == (5000,)
    log = "Date,Kind\n2022-01-01,CM\n2022-01-02,CM\n2022-01-04,PM\n"
    assert read(log, until="2022-01-12").groups[0].since_last == (240,)


@pytest.mark.parametrize(
    ("text", "option"),
    [
        ("Hours,Wall thickness (mm)\n500,7.9\n1200,7.4\n2100,7.1\n", ("time", "Hours")),
        ("Hours,Gap\n500,0.11\n1000,0.14\n1500,0.19\n2000,0.22\n", ("time", "Hours")),
        ("Date,Vibration\n2022-01-01,2.1\n2022-02-01,2.4\n2022-03-01,3.9\n", ("start", "Date")),
    ],
)
def test_readings_of_wear_are_not_lives(read, refusal, text, option):
    assert "a reading is not a failure" in refusal(text)
    assert '--column "{}={}"'.format(*option) in refusal(text)
    assert read(text, columns=(option,)).groups[0].failures


def test_a_measurement_beside_failures_is_no_reason_to_stop(read):
    assert read("Hours,Status,Wear (mm)\n500,F,1\n900,S,2\n1400,F,3\n").groups[0].failures == (500, 1400)
