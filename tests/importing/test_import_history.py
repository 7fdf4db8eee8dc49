"""Histories, linked from a study."""

import pytest

import rcmexpert

TIMES = "hours\n250\n100\n400\n"
LOG = """Machine,Component,Start,Downtime (h),Order type
A,FEED PUMP,01/01/2024 00:00,2,Z1
A,Feed pump,11/01/2024 02:00,4,Z1
A,Feed pump,11/02/2024 06:00,3,Z1
A,Drive belt,01/03/2024 00:00,1,Z1
A,Drive belt,02/03/2024 01:00,1,Z1
B,Drive belt,05/03/2024 00:00,9,Z1
"""
OPTIONS = ("--dates", "dmy", "--failure", "Z1", "--until", "none", "--where", "Machine=A")


def failures(path, ref):
    result = rcmexpert.analyse(rcmexpert.load_study(path)).find(ref)
    return list(result.behaviour.estimate.request.data.failures)


def test_a_log_is_linked_with_the_options_that_read_it(bring, write_study, written):
    study = write_study({}, item={"name": "Feed pump"})
    bring("history", LOG, *OPTIONS)
    items = written()["items"]
    link = {
        "history": "table.csv",
        "where": {"Machine": ["A"]},
        "dates": "dmy",
        "until": "none",
        "failure": ["Z1"],
    }
    assert items["pump"]["life"] == items["pump"]["repair"] == link | {"component": "Feed pump"}
    assert (items["drive-belt"]["name"], items["drive-belt"]["life"]["component"]) == ("Drive belt",) * 2
    assert failures(study, "pump/1A1") == [240, 744]
    before = study.read_bytes()
    assert bring("history", LOG, *OPTIONS, "--replace")["changes"] == []
    assert study.read_bytes() == before


def test_the_link_is_relative_and_follows_the_file(bring, write_study, tmp_path, written):
    (tmp_path / "data").mkdir()
    (tmp_path / "work").mkdir()
    study = write_study({}).rename(tmp_path / "work" / "study.yaml")
    bring("history", TIMES, "--to", "1a1", name="data/times.csv", study="work/study.yaml")
    assert written("work/study.yaml")["items"]["pump"]["modes"]["1A1"]["life"] == {
        "history": "../data/times.csv"
    }
    (tmp_path / "data" / "times.csv").write_text(TIMES + "90\n")
    assert failures(study, "pump/1A1") == [250, 100, 400, 90]


def test_components_find_modes_by_cause_or_by_part(bring, write_study, written, modes, found):
    parts = {"seal": {"name": "Shaft seal"}, "oil": {}, "hose": {}}
    write_study({}, {"part": "seal"}, {"part": "oil"}, {"part": "oil"}, parts=parts)
    report = bring("history", "Component,TTF\ncause 1,10\nSHAFT SEAL,20\nOil,30\nHose,40\n")
    assert [mode.get("life", {}).get("component") for mode in modes().values()] == [
        "cause 1",
        "SHAFT SEAL",
        None,
        None,
    ]
    assert written()["items"]["hose"]["part"] == "hose"
    assert found(report) == ["component-not-linked"]


@pytest.mark.parametrize("to", ["pump", "pump/1A1"])
def test_a_life_is_never_replaced_silently(bring, write_study, to):
    study = write_study({}, item={"life": {"failures": [5, 6, 8], "method": "rrx"}})
    assert [change["action"] for change in bring("history", TIMES, "--to", to)["changes"]] == ["kept"]
    assert failures(study, "pump/1A1") == [5, 6, 8]
    (change,) = bring("history", TIMES, "--to", to, "--replace")["changes"]
    assert (change["action"], change["new"]) == ("replaced", {"history": "table.csv", "method": "rrx"})
    assert failures(study, "pump/1A1") == [250, 100, 400]


def test_repair_times_alone_give_no_life(bring, written):
    bring("history", "Repair time\n3\n5\n", name="Gearbox.csv")
    assert written()["items"] == {"gearbox": {"name": "Gearbox", "repair": {"history": "Gearbox.csv"}}}


def test_an_items_life_that_no_mode_uses_is_told(bring, write_study, found):
    write_study({"life": {"mean": 500}})
    assert found(bring("history", TIMES, "--to", "pump")) == ["life-not-used"]


@pytest.mark.parametrize(
    ("table", "options", "message"),
    [
        (LOG, ("--failure", "Z1"), "--dates"),
        (LOG, (*OPTIONS, "--to", "pump"), "--component"),
        (TIMES, ("--to", "pump/1A7"), "no 'pump/1A7'"),
        ("Failure date\n2024-01-05\n", (), "table.csv"),
    ],
)
def test_refusals(refused, write_study, table, options, message):
    write_study({})
    assert message in refused("history", table, *options)


BELTS = "Machine,Component,TTF\nA,Belt,300\nA,Belt,100\nB,Belt,200\nA,Gear,900\n"


def test_a_component_that_is_linked_belongs_to_that_place(bring, written, write_study, found):
    write_study({})
    bring("history", BELTS, "--component", "Belt", "--to", "pump/1A1")
    bring("history", BELTS)
    assert list(written()["items"]) == ["pump", "gear"]
    assert "linked-twice" in found(bring("history", BELTS, "--component", "Belt", "--to", "fan"))


def test_only_rows_that_are_not_linked_make_a_new_item(bring, written, found):
    bring("history", BELTS, "--where", "Machine=A", "--component", "Belt", "--to", "fan")
    assert "component-not-linked" in found(bring("history", BELTS, "--component", "Belt"))
    assert list(written()["items"]) == ["fan"]
    bring("history", BELTS, "--where", "Machine=B")
    assert list(written()["items"]) == ["fan", "belt"]
