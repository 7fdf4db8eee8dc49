"""Tables of times."""

import pytest

from rcmexpert.core.errors import InputError

COMPONENTS = "Machine,Component,TTF\nM1,Seal,300\nM2,SEAL ,100\nM1,Seal,200\nM2,Roller shaft,50\n"


def ids(history):
    return [finding.id for finding in history.findings]


@pytest.mark.parametrize(
    "text",
    [
        "hours\n300\n100.5\n200\n",
        "300\n100.5\n200",
        "300\nNA\n100.5\n200",
        "Lebensdauer\n300\n100,5\n200\n",
        "Pumps, all sites\n\nLebensdauer\n300\n100,5\n200\n",
        "Failures\n300\n100.5\n200\n",
        "No,Tag,Standzeit\n1,P1,300\n2,P1,100.5\n3,P1,200\n",
        "n,ttf\n1,300\n2,100.5\n3,200\n",
        "Installed,hours\n2020-01-01,300\n2020-01-01,100.5\n2020-01-01,200\n",
    ],
)
def test_a_column_of_times_is_failures_in_order(read, text):
    history = read(text)
    (group,) = history.groups
    assert history.kind == "times"
    assert (group.failures, group.suspensions) == ((300, 100.5, 200), ())
    assert group.sequences == ((300, 100.5, 200),)


@pytest.mark.parametrize(
    ("header", "failed", "running"),
    [
        ("status", "F", "S"),
        ("status", "1", "0"),
        ("status", "1.0", "0.0"),
        ("State", "Failed", "still running"),
        ("Kondisi", "rusak", "baik"),
        ("censored", "0", "1"),
        ("Censored?", "FALSE", "TRUE"),
        ("censored", "", "x"),
        ("failed", "yes", "no"),
        ("event", "1", "0"),
        ("Censor", "F", "C"),
        ("status", "", "S"),
        ("Zustand", "F", "S"),
        ("Work type", "Corrective", "Preventive"),
    ],
)
def test_statuses(read, header, failed, running):
    (group,) = read(f"hours,{header}\n10,{failed}\n20,{running}\n30,{failed}\n").groups
    assert (group.failures, group.suspensions, group.sequences) == ((10, 30), (20,), ())


@pytest.mark.parametrize(
    ("header", "failed", "running"), [("status", "2", "1"), ("censor", "0", "1"), ("status", "worn", "fine")]
)
def test_a_status_of_unknown_meaning_needs_the_option(read, refusal, header, failed, running):
    text = f"hours,{header}\n10,{failed}\n20,{running}\n"
    assert ":2:" in refusal(text)
    assert "--failure" in refusal(text)
    for option in ({"failure": (failed,)}, {"planned": (running,)}):
        (group,) = read(text, **option).groups
        assert (group.failures, group.suspensions) == ((10,), (20,))


@pytest.mark.parametrize("option", [{"failure": ("0",)}, {"planned": ("1",)}])
def test_an_option_can_turn_ones_and_zeros_round(read, option):
    (group,) = read("hours,status\n10,0\n20,1\n", **option).groups
    assert (group.failures, group.suspensions) == ((10,), (20,))


def test_a_plus_marks_a_suspension(read):
    (group,) = read("hours\n10\n20+\n>30\n").groups
    assert (group.failures, group.suspensions) == ((10,), (20, 30))


def test_counts_are_repeated_rows(read):
    (counted,) = read("hours,status,count\n10,F,2\n20,S,3\n30,F,\n").groups
    (repeated,) = read("hours,status\n10,F\n10,F\n20,S\n20,S\n20,S\n30,F\n").groups
    assert counted == repeated
    assert counted.events == 6


@pytest.mark.parametrize(
    ("text", "options", "hours"),
    [
        ("TTF (days)\n2\n", {}, 48),
        ("TTF (operating days)\n2\n", {}, 48),
        ("ttf_days\n2\n", {}, 48),
        ("Days to failure\n2\n", {}, 48),
        ("Day(s)\n2\n", {}, 48),
        ("Time in weeks\n2\n", {}, 336),
        ("Waktu antar kerusakan [hari]\n2\n", {}, 48),
        ("Life (TTF)\n2\n", {}, 2),
        ("ttf\ndays\n2\n", {}, 48),
        ("ttf,status\n(days),failed or not\n2,F\n", {}, 48),
        ("ttf,unit\n2,days\n", {}, 48),
        ("ttf (h)\n2 days\n", {}, 48),
        ("ttf\n2\n", {"unit": "years", "hours_per_year": 4000}, 8000),
        ("ttf (h)\n2\n", {"hours_per_year": 4000}, 2),
    ],
)
def test_units(read, text, options, hours):
    history = read(text, **options)
    assert history.groups[0].failures == (hours,)
    assert (history.rows, history.findings) == (1, ())


@pytest.mark.parametrize(
    ("text", "finding"),
    [
        ("life (km)\n5 km\n", "unit-not-known"),
        ("life (1000 h)\n5\n", "unit-not-known"),
        ("hours (thousands)\n5\n", "unit-not-known"),
        ("time(s)\n5\n", "unit-not-known"),
        ("ttf\n5 days\n7\n", "unit-not-known"),
        ("ttf,d1\n5,1\n7,0\n", "column-not-used"),
        ("ttf,ttf\n5,6\n", "column-not-used"),
        ("ttf\n5\n3\n9\n4\n21\n", "may-be-a-total"),
        ("Equipment,ttf\nPump,5\nFan,3\n", "machines-pooled"),
    ],
)
def test_doubts_are_told(read, text, finding):
    assert ids(read(text)) == [finding]


def test_every_row_that_is_left_out_has_its_line_and_reason(read):
    rows = ["10,F,1", "", "0,F,1", "-5,F,1", "soon,F,1", ",F,1", "7,,1", "8,F,1.5", "1,2,F,1", "Total,,9"]
    history = read("\n".join(["hours,status,count", *rows]))
    expected = {4: "zero", 5: "negative", 6: "'soon'", 7: "no time", 8: "no status", 9: "1.5", 10: "4 cells"}
    expected[11] = "is a total"
    assert [line for line, _ in history.left_out] == list(expected)
    assert all(expected[line] in reason for line, reason in history.left_out)
    assert history.groups[0].failures == (10,)
    assert history.findings[0][:2] == ("rows-left-out", "warning")


def test_repair_times_beside_lives_and_alone(read):
    (both,) = read("TTF (days),TTR (days)\n-,1\n2,0.5\n", hours_per_year=4380).groups
    assert (both.failures, both.repair_times) == ((24,), (24, 12))
    (alone,) = read("Repair time\n90\n30\n", unit="min").groups
    assert (alone.failures, alone.repair_times) == ((), (1.5, 0.5))


def test_the_order_of_sorted_times_is_doubted_unless_they_are_dated(read):
    history = read("ttf\n1\n2\n3\n")
    assert (history.groups[0].sequences, ids(history)) == (((1, 2, 3),), ["order-not-known"])
    dated = read("date,ttf\n2020-03-01,1\n2020-01-01,2\n2020-02-01,3\n")
    assert (dated.kind, dated.groups[0].sequences) == ("times", ((2, 3, 1),))


def test_a_name_at_the_head_of_its_rows_continues(read):
    history = read("part,ttf\nSeal,3\n,1\nBelt,4\n,2\n")
    assert [(group.name, group.failures) for group in history.groups] == [("Belt", (4, 2)), ("Seal", (3, 1))]
    assert read("part,ttf\nSeal,3\n,1\nSeal,4\n,2\n").left_out[0] == (3, "it names no component")


def test_groups_are_found_whatever_the_case_and_spaces(read):
    history = read(COMPONENTS)
    assert history.group(" rollerSHAFT").failures == (50,)
    assert (history.group("seal").name, history.group("seal").failures) == ("Seal", (300, 200, 100))
    assert history.group("seal", "m 2").failures == (100,)
    assert read(COMPONENTS, columns=(("component", ""),)).group(None, "M2").failures == (100, 50)


@pytest.mark.parametrize(
    ("names", "told"),
    [((None,), "several components"), (("Seel",), "did you mean 'Seal'"), (("Roller shaft", "M1"), "M2")],
)
def test_an_unknown_group_is_refused_without_a_file(read, names, told):
    with pytest.raises(InputError, match=told) as caught:
        read(COMPONENTS).group(*names)
    assert caught.value.problems[0].file is None


@pytest.mark.parametrize(
    ("text", "options", "told"),
    [
        ("", {}, "the file is empty"),
        ("hours\n", {}, "no rows under"),
        ("hours\n0\n", {}, ":2: its life is zero"),
        ("450,1\n460,0\n", {}, "no header row"),
        ("Seal,Belt\n10,20\n30,40\n", {}, "--column time=HEADER"),
        ("hours\n5\n", {"columns": (("tyme", "hours"),)}, "did you mean 'time'"),
        ("hours\n5\n", {"columns": (("time", "huors"),)}, "did you mean 'hours'"),
        ("hours,x\n5,6\n", {"columns": (("cost", "x"),)}, "not a role"),
        ("hours\n5\n", {"failure": ("F",)}, "--column status=HEADER"),
        ("hours\n5\n", {"unit": "m"}, "--unit"),
        ("hours\n5\n", {"hours_per_year": float("nan")}, "--hours-per-year"),
        ("hours\n5\n", {"sheet": "Data"}, "no sheets"),
        (COMPONENTS, {"where": (("component", "Seel"),)}, "did you mean"),
    ],
)
def test_refusals_say_what_would_be_right(refusal, text, options, told):
    assert told in refusal(text, **options)
