import csv
import random
import re

import openpyxl
import pytest

from rcmexpert.files.bundled import DOCS
from rcmexpert.programme.load_sheets import entries
from rcmexpert.programme.load_sheets.cells import shortened
from rcmexpert.programme.load_sheets.fields import FIELDS

LONG = "Measure the vibration at the drive-end bearing, and compare it with the last three readings"
SETTINGS = {"site": "N1", "plan_start": "2027-01-04"}


@pytest.fixture
def task(answers):
    base = {"answers": answers("operational", "on_condition"), "done_by": "Fitter", "task_duration": 0.5}
    return lambda interval="1 month", **more: base | {"interval": interval} | more


@pytest.fixture
def load(cli, write_study, tmp_path):
    """The rows of each CSV file, by its sheet, and what the command said."""

    def export(system, *modes, item=None, settings=None, **top):
        item, settings = {"tag": "P-101"} | (item or {}), SETTINGS | (settings or {})
        said = cli(
            "export", write_study(*modes, item=item, settings=settings, **top), system, "--for", system
        )
        sheets = {}
        for path in (tmp_path / system).iterdir():
            lines = path.read_text("utf-8-sig").splitlines(keepends=True)
            sheets[path.stem] = [*csv.DictReader(lines[system == "maximo" :])]
        return sheets, " ".join(said.out.split())

    return export


def column(rows, *names):
    return [row[names[0]] if len(names) == 1 else tuple(row[name] for name in names) for row in rows]


def test_the_sheets_for_sap_refer_to_each_other(load, task):
    sheets, said = load("sap", task(task=LONG), task("3 weeks"), item={"quantity": 2})
    lists = column(sheets["PLKO"], "PLNNR")
    assert lists == column(sheets["PLPO"], "PLNNR") == column(sheets["MPOS"], "PLNNR")
    assert column(sheets["MPLA"], "WARPL") == column(sheets["MPOS"], "WARPL")
    assert [len(key) for key in set(lists)] == [8, 8]
    assert column(sheets["MPLA"], "ZYKL1", "ZEIEH") == [("1", "MON"), ("3", "WK")]
    assert column(sheets["MPOS"], "EQUNR", "IWERK", "GEWRK") == [("P-101", "N1", "Fitter")] * 2
    first = sheets["PLPO"][0]
    assert (first["LTXA1"], first["ARBEI"]) == ("Measure the vibration at the drive-end", "1")
    assert first["LONG_TEXT"].startswith(f"{LONG}\n")
    assert "2 of the 2 tasks are not approved" in said


def test_maximo_gets_its_first_line_and_a_meter_for_running_hours(load, task, tmp_path):
    sheets, said = load("maximo", task("1000 h"), task("2 years"))
    assert (tmp_path / "maximo/PM.csv").read_bytes().startswith(b"EXTSYS1,MXPMInterface,Add,EN\r\nPMNUM,")
    assert column(sheets["PM"], "FREQUENCY", "FREQUNIT") == [("41", "DAYS"), ("2", "YEARS")]
    assert column(sheets["PMMETER"], "PMNUM", "FREQUENCY") == [(sheets["PM"][0]["PMNUM"], "1000")]
    assert "'1000 h (41.67 days)', so it is rounded down to 41 days for pump/1A1." in said
    assert said.count("rounded down") == 1


def test_atlas_gets_the_plans_dates_and_no_id_of_ours(load, task, cli):
    sheets, _ = load("atlas", task("2 weeks"), task("2 weeks"), task("18 months", load_key="77"))
    tasks = [
        each for package in cli("plan", "study.yaml", "--json").json["packages"] for each in package["tasks"]
    ]
    assert column(sheets["PM"], "Starts On") == column(tasks, "start_date")
    assert column(sheets["PM"], "Frequency", "Recurrence Type", "Days Of Week", "ID") == [
        ("2", "weekly", "Monday", ""),
        ("2", "weekly", "Monday", ""),
        ("18", "monthly", "", "77"),
    ]
    assert len(set(column(sheets["PM"], "Name"))) == 3


def test_an_interval_under_a_day_is_never_lengthened(load, task):
    sheets, said = load("atlas", task("8 h"), task())
    assert len(sheets["PM"]) == 1
    assert "Error Atlas CMMS cannot express an interval as short as '8 h'" in said
    sheets, said = load("sap", task("4 h"), settings={"hours_per_year": 2000})
    assert column(sheets["MPLA"], "ZYKL1", "ZEIEH") == [("4", "H")]
    assert "assume the yearly running hours or use" in said


def test_an_interval_in_kilometres_goes_by_the_yearly_use(load, task):
    sheets, said = load("atlas", task("7000 km"), item={"usage": {"km": 60_000}})
    assert column(sheets["PM"], "Frequency", "Recurrence Type") == [("6", "weekly")]  # 42.6 days
    assert "7,000 km" in sheets["PM"][0]["Description"]
    assert "assume the yearly running hours or use" in said


@pytest.mark.parametrize("year", [8760, 5000])
def test_no_cycle_is_longer_than_its_interval_or_a_day_shorter(load, task, year):
    chance = random.Random(year)
    intervals = [round(25 * 2000 ** chance.random(), 1) for _ in range(60)]
    sheets, _ = load("maximo", *map(task, intervals), settings={"hours_per_year": year})
    days = {"DAYS": 1, "WEEKS": 7, "MONTHS": 365 / 12, "YEARS": 365}
    for interval, row in zip(intervals, sheets["PM"], strict=True):
        assert -1e-6 < interval / year * 365 - int(row["FREQUENCY"]) * days[row["FREQUNIT"]] < 1


def test_keys_survive_edits_and_differ_between_tags(load, task):
    def keys(*modes, **rest):
        sheets, _ = load("sap", *modes, **rest)
        return dict(column(sheets["MPOS"], "WARPL", "EQUNR"))

    named = task(shared_task="Round")
    before = keys(task(), named, named)
    other = {"fan": {"tag": "F-1", "modes": {"1A1": task()}}}
    after = keys(task("1 week", task="New words", done_by="Oiler"), named, named, named, task(), items=other)
    assert (len(before), len(after)) == (2, 4)
    assert before.items() < after.items()
    assert before.keys().isdisjoint(keys(task(), named, named, item={"tag": "P-102"}))


def test_keys_that_would_clash_are_made_again(load, task, monkeypatch):
    monkeypatch.setattr(entries, "_KEY_LETTERS", 1)
    sheets, _ = load("sap", *[task()] * 25)
    assert len(set(column(sheets["MPLA"], "WARPL"))) == 25


def test_a_stated_key_is_used_unless_it_is_given_twice(load, task):
    sheets, said = load("sap", task(load_key="PM1042"), task(load_key="A1"), task(load_key="a1"))
    keys = column(sheets["MPLA"], "WARPL")
    assert keys[0] == "PM1042"
    assert [len(key) for key in set(keys[1:])] == [8, 8]
    assert "are not used: 'A1' and 'a1'" in said


def test_each_machine_or_unit_has_its_row_and_missing_tags_are_named(load, task):
    sheets, said = load("atlas", task(), item={"tag": ["A", "B"], "quantity": 2}, settings={"machines": 3})
    assert column(sheets["PM"], "Asset Name", "Estimated Hours") == [("A", "1"), ("B", "1"), ("", "1")]
    assert len(set(column(sheets["PM"], "Starts On"))) == 3
    assert "name no equipment: pump, 1 of 3." in said
    sheets, said = load("atlas", task(), item={"tag": ["A", "B"], "quantity": 2})
    assert column(sheets["PM"], "Estimated Hours") == ["0.5", "0.5"]
    assert " tag" not in said
    assert "do not divide the number fitted" in load("atlas", task(), item={"tag": ["A", "B"]})[1]


def test_a_code_is_never_cut_but_a_trade_is(load, task):
    sheets, said = load(
        "sap", task(done_by="Electrician"), item={"tag": "X" * 19}, settings={"site": "NORTH"}
    )
    assert column(sheets["MPOS"], "EQUNR", "IWERK", "GEWRK") == [("", "", "Electric")]
    assert "takes 4 characters, so it is left blank for 'NORTH'" in said
    assert "'Electrician' to 'Electric'" in said


def test_approvals_errors_and_open_modes_are_reported(load, task, cli, answers):
    wrong, waiting = task(multiple_failure="safety"), {"answers": answers("safety", "discard")}
    _, said = load("atlas", task(), task(), wrong, waiting, {})
    assert "modes have an error: pump/1A3." in said
    assert re.search("lack the work for 2 modes.*: pump/1A4 and pump/1A5", said)
    cli("approve", "study.yaml", "--by", "AB", "--mode", "1A1")
    said = " ".join(cli("export", "study.yaml", "pm.csv", "--for", "atlas").out.split())
    assert "2 of the 3 tasks are not approved: pump/1A2 and pump/1A3." in said


def test_text_stays_text(load, task, cli, tmp_path):
    formula = "=HYPERLINK(1) {tag} " + "x" * 20
    sheets, said = load("sap", task(task=formula), task(task="a\x1b[2J\n@b"), item={"tag": "=A1-M1"})
    assert column(sheets["PLPO"], "LTXA1") == ["'=HYPERLINK(1) {tag}", "a?[2J; @b"]
    assert sheets["PLPO"][1]["LONG_TEXT"].startswith("a?[2J\n'@b\n")
    assert "stay text in this kind of file: '=A1-M1'" in said
    cli("export", "study.yaml", "sap.xlsx", "--for", "sap")
    book = openpyxl.load_workbook(tmp_path / "sap.xlsx")
    assert book.sheetnames == ["PLKO", "PLPO", "MPLA", "MPOS"]
    assert [cell.value for cell in book["MPOS"][2][2:4]] == [formula, "=A1-M1"]
    assert {cell.data_type for sheet in book for row in sheet for cell in row} == {"s", "n"}


@pytest.mark.parametrize(
    ("text", "short"),
    [
        ("one two 34", "one two 34"),
        ("one two 34 5", "one two 34"),
        ("one, twothree", "one"),
        ("a" * 11, "a" * 10),
    ],
)
def test_a_text_is_cut_at_a_word(text, short):
    assert shortened(text, 10) == short


def test_a_site_edits_its_copy_of_a_layout(cli, write_study, task, tmp_path):
    study = write_study(task("3 months", task="Ölstand prüfen"), settings=SETTINGS)
    cli("layout", "sap", "ours")
    assert "exists already" in cli("layout", "atlas", "ours.yaml", status=2).err
    layout = tmp_path / "ours.yaml"
    text = (
        layout.read_text("utf-8")
        .replace("# codes:\n# ", "codes:\n")
        .replace("month: MON, week: WK, day: D, hour: H", "week: WK")
    )
    layout.write_text(text.replace("utf-8-sig", "cp1252\nseparator: semicolon\ndecimal: comma"), "utf-8")
    assert "rounded down to 13 weeks" in " ".join(cli("export", study, "a.csv", "--for", layout).out.split())
    assert ";Ölstand prüfen;MECH01;N1;PM01;0,5;H;" in (tmp_path / "a-PLPO.csv").read_text("cp1252")
    write_study(task(task="点検"))
    assert "cannot hold '点検'" in cli("export", study, "a.csv", "--for", layout, status=2).err
    assert "Ölstand" in (tmp_path / "a-PLKO.csv").read_text("cp1252")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("{tag}", "{tga}", "ours.yaml:7: value: there is no field 'tga'"),
        ("{tag}", "{tag", "a bracket too many"),
        ("Jobs", "../Jobs", "cannot name a file"),
        ("day: D", "fortnight: F", "ours.yaml:2:"),
        ("day: D", "day: D, week: W", "which unit {cycle} is in"),
        ('"{tag}"', "{value: ABC, length: 2}", "longer than its length"),
        ("name: Ours", "name: Ours\ndates: DD.MM", "must have YYYY, MM and DD"),
        ("name: Ours", "name: Ours\nencoding: hex", "is not an encoding"),
    ],
)
def test_a_wrong_layout_is_refused_with_its_place(cli, write_study, tmp_path, old, new, message):
    text = "name: Ours\nunits: {day: D}\nsheets:\n  Jobs:\n    columns:\n"
    text += '      Days: {cycle}\n      Asset: "{tag}"\n'
    (tmp_path / "ours.yaml").write_text(text, "utf-8")
    cli("export", write_study(), "fine.csv", "--for", "ours.yaml")
    (tmp_path / "ours.yaml").write_text(text.replace(old, new), "utf-8")
    assert message in cli("export", write_study(), "out", "--for", "ours.yaml", status=2).err
    assert not (tmp_path / "out").exists()


def test_wrong_names_are_refused_and_no_input_is_overwritten(cli, write_study, tmp_path):
    (tmp_path / "log.csv").write_text("hours\n100\n200\n300\n", "utf-8")
    study = write_study({"life": {"history": "log.csv"}})
    assert "use atlas, maximo, sap" in cli("export", study, "a.csv", "--for", "sapp", status=2).err
    assert ".xlsx or .csv" in cli("export", study, "a.html", "--for", "sap", status=2).err
    assert "would be overwritten" in cli("export", study, "log.csv", "--for", "atlas", status=2).err


def test_the_manual_lists_every_field():
    table = (DOCS / "load-sheets.md").read_text("utf-8").partition("| field | holds |")[2]
    assert set(re.findall(r"`(\w+)`", " ".join(re.findall(r"^\|(.*?)\|", table, re.MULTILINE)))) == set(
        FIELDS
    )
