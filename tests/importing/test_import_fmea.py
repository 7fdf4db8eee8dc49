"""FMEAs as people keep them, and what a second import may and may not do."""

import random

import pytest

FMEA = """Cooling water FMEA
Revision 3

System,Component,Failure mode,Effect(s),Sev,Potential cause(s),Occ,Det,RPN,Current controls
Cooling,Pump,Leaks,Floor is wet,4,Seal wears,3,2,24,Daily round
,,,,,Gasket splits,1,2,8,
,,Seizes,No flow,8,Bearing runs dry,2,5,80,
,Wiring,Shorts,Pump trips,7,Chafing,2,2,28,
Lighting,Wiring,Shorts,Lamps go out,2,Chafing,2,2,8,
"""


def test_blank_cells_continue_and_like_names_stay_apart(bring, modes, written):
    report = bring("worksheet", FMEA)
    assert (report["used"], report["left_out"], report["saved"]) == (5, [], True)
    assert {ref: mode["cause"] for ref, mode in modes().items()} == {
        "pump/1A1": "Leaks: Seal wears",
        "pump/1A2": "Leaks: Gasket splits",
        "pump/1A3": "Seizes: Bearing runs dry",
        "wiring/1A1": "Shorts: Chafing",
        "lighting-wiring/1A1": "Shorts: Chafing",
    }
    assert modes()["pump/1A2"] == {
        "cause": "Leaks: Gasket splits",
        "effect": "Floor is wet",
        "scores": {"severity": "4", "occurrence": "1", "detection": "2", "rpn": "8"},
    }
    assert modes()["pump/1A1"]["facts"] == {"current_controls": "Daily round"}
    assert written()["items"]["lighting-wiring"]["facts"] == {"system": "Lighting"}


def test_nothing_continues_from_another_item(bring, modes, written):
    bring(
        "worksheet",
        "Component,Function,Failure mode,Effect\nPump,To pump,Leaks,Wet\n,,Stops,-\nFan,,Shakes,\n",
    )
    assert modes()["pump/1A2"] == {"cause": "Stops"}
    assert modes()["fan/1A1"] == {"cause": "Shakes"}
    assert written()["items"]["fan"]["functions"] == {"1": ""}


def test_with_no_function_the_study_says_so_and_can_be_interviewed(bring, cli, modes, found):
    bring("worksheet", FMEA)
    assert "not-described" in found(cli("audit", "study.yaml", "--json").json)
    cli("interview", "study.yaml", "--mode", "pump/1A1", "--quick", lines=["y", "y"])
    assert modes()["pump/1A1"]["answers"].keys() == {"H", "S"}


def test_functions_and_failures_are_numbered(bring, modes):
    rows = ["To pump,No flow,Seizes", ",,Shaft snaps", ",Low flow,Wears", "To contain,Leaks,Seal wears"]
    bring("worksheet", "\n".join(["Function,Functional failure,Failure mode", *rows]), "--item", "Feed pump")
    assert list(modes()) == [f"feed-pump/{each}" for each in ("1A1", "1A2", "1B1", "2A1")]


def test_rows_that_read_the_same_are_each_a_mode_once(bring, modes):
    table = "Component,Failure mode\nPump,Leaks\nPump,Leaks\n"
    bring("worksheet", table)
    assert bring("worksheet", table)["changes"] == []
    bring("worksheet", table + "PUMP,leaks\n")
    assert list(modes()) == ["pump/1A1", "pump/1A2", "pump/1A3"]


@pytest.mark.parametrize("seed", range(5))
def test_the_same_rows_in_any_order_change_no_byte(bring, modes, tmp_path, seed):
    chance = random.Random(seed)
    choices = (
        ["A", "B"],
        ["Pump", "Hose", "P-1.1", "P-11"],
        ["To pump", "To hold"],
        ["Leaks", "Stops"],
        "xyz",
    )
    rows = [",".join(map(chance.choice, choices)) for _ in range(40)]
    header = "System,Component,Function,Failure mode,Effect"
    bring("worksheet", "\n".join([header, *rows]))
    before = (tmp_path / "study.yaml").read_bytes()
    chance.shuffle(rows)
    report = bring("worksheet", "\n".join([header, *rows]), "--replace")
    assert (len(modes()), report["changes"], report["saved"]) == (40, [], False)
    assert (tmp_path / "study.yaml").read_bytes() == before


def test_a_mode_is_known_again_after_its_function_was_written_or_corrected(bring, modes, tmp_path):
    study = tmp_path / "study.yaml"
    table = "Component,Function,Failure mode\nProbe,Measures temprature,Drifts\nFan,,Stops\n"
    bring("worksheet", table)
    study.write_text(study.read_text().replace("temprature", "temperature").replace(" 1:\n", " 1: To blow\n"))
    report = bring("worksheet", table)
    assert [(each["action"], each["what"]) for each in report["changes"]] == [("kept", "functions > 1")]
    assert len(modes()) == 2


def test_a_clash_is_told_and_kept_unless_replace_is_given(bring, cli, modes, tmp_path):
    bring("worksheet", FMEA)
    study = tmp_path / "study.yaml"
    study.write_text(study.read_text().replace("effect: No flow", "effect: Plant stops  # seen in May"))
    before = study.read_bytes()
    out = " ".join(cli("import", "worksheet", "table.csv", "study.yaml").out.split())
    assert "pump/1A3 effect: 'Plant stops', though line 7 gives 'No flow'" in out
    assert "--replace" in out
    assert bring("worksheet", FMEA, "--replace", "--dry-run")["changes"][0]["action"] == "replaced"
    assert study.read_bytes() == before
    bring("worksheet", FMEA, "--replace")
    assert modes()["pump/1A3"]["effect"] == "No flow"
    assert "# seen in May" in study.read_text()


def test_a_dry_run_creates_nothing(bring, tmp_path):
    report = bring("worksheet", FMEA, "--dry-run")
    assert sum(change["what"] == "mode" for change in report["changes"]) == 5
    assert [path.name for path in tmp_path.iterdir()] == ["table.csv"]


def test_new_modes_join_an_item_that_the_study_has(bring, modes, write_study):
    write_study({"cause": "Leaks", "answers": {"H": "yes"}}, item={"name": "Feed pump", "effect": "Trips"})
    bring(
        "worksheet", "Item,Function,Failure mode,Effect\nfeed PUMP,to pump,LEAKS,Trips\n,To warn,Is mute,-\n"
    )
    assert modes() == {
        "pump/1A1": {"cause": "Leaks", "answers": {"H": "yes"}},
        "pump/2A1": {"cause": "Is mute"},
    }


def test_a_workbook_with_merged_cells_two_header_rows_and_a_scale(bring, workbook, modes, found):
    rows = [
        ["No", "Component", "Failure mode", "Severity", "", "Likelihood", "MTTF (years)"],
        ["", "", "", "Safety", "Output", "", ""],
        [1, "", "Leaks", 1, 3, 4, 1.125],
        [2, "", "Seizes", 2, 5, 2, "9000 h"],
    ]
    scale = [["Severity", "Effect"], [1, "None"], [5, "Grave"]]
    report = bring(
        "worksheet", workbook({"FMEA": rows, "Scale": scale}, [("B3:B4", "Pump"), ("D1:E1", "Severity")])
    )
    assert modes()["pump/1A1"] == {
        "cause": "Leaks",
        "scores": {"severity": {"safety": "1", "output": "3"}, "likelihood": "4"},
        "life": {"mean": "1.125 years"},
    }
    assert modes()["pump/1A2"]["life"] == {"mean": "9000 h"}
    assert (len(modes()), found(report)) == (2, ["sheet-chosen"])


def test_a_sheet_for_each_item(bring, workbook, modes):
    rows = [["Failure mode"], ["Seizes"]]
    bring("worksheet", workbook({"Pump FMEA": rows, "Fan FMEA": rows}))
    assert list(modes()) == ["pump/1A1", "fan/1A1"]


def test_other_columns_are_facts_that_rules_can_compare(bring, modes, found):
    report = bring(
        "worksheet", "Item;Failure mode;Consequence;Mass (kg);MTBF (km)\nPump;Leaks;Bad;1.250,5;900\n"
    )
    assert modes()["pump/1A1"]["facts"] == {
        "consequence_imported": "Bad",
        "mass_kg": "1250.5",
        "mtbf_km": "900",
    }
    assert set(found(report)) == {"column-renamed", "unit-not-known"}


def test_odd_scores_are_named_and_lose_no_mode(bring, modes, found):
    report = bring("worksheet", "Item,Failure mode,S,O,D,RPN\nA,x,2,2,3,0\nB,y,0,high,3,\nC,z,1,1,1,1\n")
    assert found(report) == ["cells-not-read", "cells-not-read", "rpn-disagrees"]
    assert modes()["b/1A1"]["scores"] == {"detection": "3"}


def test_where_sees_the_continued_cells(bring, modes):
    assert len(bring("worksheet", FMEA, "--where", "Component=pump")["left_out"]) == 2
    assert len(modes()) == 3


def test_text_stays_text(bring, cli):
    causes = ["no", "=1+1", "a: [b] # c", "010", "*x"]
    bring("worksheet", "\n".join(["Item,Failure mode", *(f"A/B,{cause}" for cause in causes)]))
    assert [mode["cause"] for mode in cli("worksheet", "study.yaml", "--json").json["modes"]] == causes


@pytest.mark.parametrize(
    ("table", "options", "message"),
    [
        ("Colour,Size\nred,big\n", (), "--column mode=HEADER"),
        ("Item,Failure mode\n", (), "with rows under it"),
        ("\n", (), "table.csv"),
        (FMEA, ("--column", "mode=Fault"), "no column 'Fault'"),
        (FMEA, ("--rules", "lta"), "--rules is only for a new study"),
        ("Item,Failure mode,MTTF\nA,x,1.250\n", (), "--decimal"),
    ],
)
def test_what_cannot_be_read_leaves_the_study_alone(refused, write_study, table, options, message):
    write_study({})
    assert message in refused("worksheet", table, *options)


def test_a_faulty_study_and_swapped_names_are_refused(refused, cli, tmp_path):
    (tmp_path / "study.yaml").write_text("format: 1\nitmes: {}\n")
    assert "study.yaml:2" in refused("worksheet", FMEA)
    assert "table first" in cli("import", "worksheet", "study.yaml", "table.csv", status=2).err


def test_scores_after_the_action_are_not_the_modes_own(bring, modes):
    bring(
        "worksheet",
        "Item,Failure mode,Sev,Occur,Detec,RPN,Action,Sev,Occ,Det,RPN\nPump,Leaks,8,3,4,96,Seal,7,1,2,14\n",
    )
    assert modes()["pump/1A1"]["scores"] == {
        "severity": "8",
        "occurrence": "3",
        "detection": "4",
        "rpn": "96",
    }


def test_s_and_d_under_a_group_are_not_seconds_and_days(bring, modes):
    bring("worksheet", "Item,Failure mode,Rating,,,MTTF\n,,S,O,D,d\nPump,Leaks,8,3,4,90\n")
    mode = modes()["pump/1A1"]
    assert mode["scores"] == {"severity": "8", "occurrence": "3", "detection": "4"}
    assert mode["life"] == {"mean": "90 days"}


def test_a_merged_score_holds_for_each_cause(bring, modes, workbook):
    rows = [
        ["Item", "Failure mode", "S", "Cause", "O", "D"],
        ["", "", "", "Wear", 3, 4],
        ["", "", "", "Dirt", 2, 2],
    ]
    bring("worksheet", workbook({"A": rows}, [("A2:A3", "Pump"), ("B2:B3", "Leaks"), ("C2:C3", 8)]))
    assert [mode["scores"]["severity"] for mode in modes().values()] == ["8", "8"]


def test_a_workbooks_numbers_do_not_settle_the_decimal_mark_of_its_text(cli, bring, modes, workbook):
    book = workbook(
        {"A": [["Item", "Failure mode", "MTTF (days)"], ["Fan", "Wears", 1.125], ["Fan", "Cracks", "1.200"]]}
    )
    assert "two ways" in cli("import", "worksheet", book, "study.yaml", status=2).err
    bring("worksheet", book, "--decimal", "comma")
    assert [mode["life"]["mean"] for mode in modes().values()] == ["1.125 days", "1200 days"]
