"""The interview, fed with piped lines."""

from pathlib import Path

import pytest

from rcmexpert.files.yaml_file import read_yaml

TO_ON_CONDITION = ["y", "n", "n", "y", "y"]
OWN_LOGIC = """\
name: triage
questions:
  ZONE: {ask: Which zone is it in?, choices: [a, b], column: Zone}
  AGE: {ask: How many years old is it?, type: number, column: Age}
consequences: {nuisance: {label: A nuisance}}
tasks:
  watch: {label: Keep watch, interval: given}
  scrap: {label: Scrap it}
rules:
  - {id: zone, ask: ZONE}
  - {id: mild, when: {ZONE: b}, set: {consequence: nuisance}}
  - {id: age, ask: AGE}
  - {id: old, when: {AGE: {above: 20}}, decide: scrap}
  - {id: young, decide: watch, because: It has years left.}
"""


def written(path, id="1A1"):
    return read_yaml(path).data["items"]["pump"]["modes"][id]


def modes(cli, path):
    return cli("worksheet", path, "--json").json["modes"]


def test_from_nothing_to_a_worksheet(cli):
    described = ["Pump", "No standby", "", "", "To pump", "", "Stops", "", "Bearing seizes", "It trips", ""]
    details = [
        "6 weaks",
        "6 weeks",
        "",
        "Bearing 6312",
        "180",
        "5 weeks",
        "2 years",
        "Listen to it",
        "Fitter",
    ]
    run = cli("interview", "new.yaml", "--quick", lines=described + TO_ON_CONDITION + details)
    assert "did you mean 'weeks'" in run.out
    assert "Interval: 3 weeks" in run.out
    assert "Bearing 6312: hold 1" in run.out
    (mode,) = modes(cli, "new.yaml")
    texts = [mode[key] for key in ("function", "failure", "cause", "effect", "task_text", "done_by")]
    assert texts == ["To pump", "Stops", "Bearing seizes", "It trips", "Listen to it", "Fitter"]


def test_a_description_resumes_where_it_stopped(cli):
    cli("interview", "s.yaml", lines=["Pump", "No standby", "", "", "To pump"])
    cli("interview", "s.yaml", lines=["Stops"])
    cli("interview", "s.yaml", lines=["Bearing seizes", "", "", "n"])
    assert modes(cli, "s.yaml")[0]["next_question"] == "H1"


def test_one_line_at_a_time_reaches_the_same_decision(cli, write_study):
    path = write_study({})
    for line in ["y", "n", "n", "y", *"yyyyy"]:
        assert modes(cli, path)[0]["task"] is None
        cli("interview", path, lines=[line])
    assert written(path)["answers"] == {"H": "yes", "S": "no", "E": "no", "O": "yes", "O1": "yes"}


def test_one_failed_criterion_means_no(cli, write_study):
    path = write_study({})
    cli("interview", path, lines=["y", "y", "y", "y", "b", "n"])
    assert written(path)["answers"]["S1"] == {
        "answer": "no",
        "criteria": {"warning-sign": "yes", "steady-warning": "no"},
    }


def test_commands_at_a_question(cli, write_study):
    path = write_study({}, {})
    lines = [
        "",
        "perhaps",
        "?",
        "why",
        "b",
        "r",
        "It trips",
        "YES",
        "n",
        "back",
        "not sure",
        "n: No sign",
        "skip",
    ]
    run = cli("interview", path, "--quick", lines=[*lines, "no", "q", "y"])
    for expected in (
        "standby pump",
        "Rule 'ask-H'",
        "first question",
        "So far: H yes > S yes",
        "0 of 2 decided",
    ):
        assert expected in run.out
    assert written(path)["answers"] == {
        "H": {"answer": "yes", "why": "It trips"},
        "S": {"answer": "yes", "unsure": "yes"},
        "S1": {"answer": "no", "why": "No sign"},
    }
    assert written(path, "1A2")["answers"] == {"H": "no"}


def test_a_wrong_turn_that_is_taken_back_leaves_nothing(cli, write_study):
    path = write_study({})
    cli("interview", path, "--quick", lines=["y", "n", "n", "b", "b", "y", "y"])
    assert written(path)["answers"] == {"H": "yes", "S": "yes", "S1": "yes"}


def test_back_from_the_details_reopens_the_last_question(cli, write_study):
    path = write_study({})
    cli("interview", path, "--quick", lines=[*TO_ON_CONDITION, "b", "n", "y"])
    assert modes(cli, path)[0]["task"] == "restoration"


def test_reopening_does_not_carry_an_interval_over_to_another_task(cli, write_study, answers):
    path = write_study(
        {"answers": answers("operational", "on_condition"), "task": "Listen", "interval": "1 week"}
    )
    cli("interview", path, "--mode", "pump/1A1", "--quick", lines=["", "", "", "", "n"])
    cli("interview", path, "--quick", lines=["y"])
    (mode,) = modes(cli, path)
    assert (mode["task"], mode["interval_hours"]) == ("restoration", None)
    assert written(path)["per_task"] == {"on_condition": {"task": "Listen", "interval": "1 week"}}


def test_reopening_and_keeping_everything_changes_nothing(cli, write_study, answers):
    path = write_study(
        {"answers": answers("operational", "on_condition"), "task": "Listen", "pf_interval": 99}
    )
    before = path.read_bytes()
    assert "Interval: 2 days" in cli("interview", path, "--mode", "1a1", lines=[""] * 12).out
    assert path.read_bytes() == before


def test_an_old_reason_does_not_pass_for_a_new_answers(cli, write_study):
    path = write_study({})
    cli("interview", path, lines=["y: It trips", "y: It is hot", "b", "n: It is fenced", "b", "b", "n"])
    assert written(path)["answers"] == {
        "H": {"answer": "no", "changed": "yes", "why": "For the earlier answer, yes: It trips"},
        "S": {"answer": "no", "why": "It is fenced"},
    }


def test_only_what_is_lacking_is_asked(cli, write_study):
    mode = {
        "life": {"shape": 2.5, "scale": 1000},
        "task_cost": 1,
        "task": "Swap",
        "done_by": "Fitter",
        "part": "p",
    }
    path = write_study(mode, parts={"p": {}})
    cli("interview", path, "--quick", lines=["y", "n", "n", "y", "n", "n", "y", "5"])
    assert modes(cli, path)[0]["interval_hours"] == pytest.approx(493.047)


def test_skipped_numbers_are_offered_again(cli, write_study, answers):
    path = write_study({"answers": answers("operational", "on_condition")})
    cli("interview", path, lines=["y", "100"])
    assert modes(cli, path)[0]["interval_hours"] == 50


@pytest.mark.parametrize(
    ("line", "life"),
    [
        ("8 years", {"mean": "8 years"}),
        ("1200 1850 400+", {"failures": ["1200", "1850"], "suspensions": ["400"]}),
        ("3 years, 5 years", {"failures": ["3 years", "5 years"]}),
        ("Weibull 2.5, 9 years", {"distribution": "weibull", "shape": "2.5", "scale": "9 years"}),
        ("10; 12; 14 months", None),
        ("14,000", None),
        ("14 000", None),
    ],
)
def test_ways_to_give_a_life(cli, write_study, line, life):
    path = write_study({})
    cli("interview", path, "--quick", lines=["n", "n", "n", "n", "y", line])
    assert written(path).get("life") == life


def test_answers_as_people_type_them(cli, write_study):
    path = write_study({"life": {"shape": 3, "scale": 9000}}, {})
    first = [
        "Yes, the alarm sounds",
        "don't know",
        "No.",
        "n",
        "y",
        "1 in 1000",
        "none",
        "why",
        "not sure",
        "",
    ]
    second = [*TO_ON_CONDITION, "-5", "quarterly", "2", "Sael", "b", "Seal", "$300"]
    assert "Taken as hours" in cli("interview", path, "--quick", lines=first + second).out
    assert written(path).keys() == {"cause", "life", "answers", "tolerable_probability"}
    assert written(path)["answers"]["H"] == {"answer": "yes", "why": "the alarm sounds"}
    assert (written(path)["tolerable_probability"], written(path, "1A2")["pf_interval"]) == (
        "0.001",
        "3 months",
    )
    assert read_yaml(path).data["parts"] == {"seal": {"name": "Seal", "price": "300"}}


def test_a_mistaken_function_can_be_taken_back(cli):
    cli("interview", "s.yaml", lines=["Pump", "", "4000", "", "To pump", "Oops", "b", "-", "", "Stops"])
    study = read_yaml(Path("s.yaml")).data
    assert study["items"]["pump"] == {
        "name": "Pump",
        "functions": {"1": "To pump"},
        "failures": {"1A": "Stops"},
    }
    assert study["settings"] == {"fit_method": "bayes", "hours_per_year": "4000"}


def test_the_rest_of_a_template_can_be_taken_later(cli):
    cli("new", "whole.yaml", "--template", "fan")
    cli("interview", "s.yaml", lines=["Fan", "", "", "fan", "y", "q"])
    assert "standard" in cli("audit", "s.yaml").out
    cli("interview", "s.yaml", lines=["skip", "fan", "template", "all"])
    assert [mode["cause"] for mode in modes(cli, "s.yaml")] == [
        mode["cause"] for mode in modes(cli, "whole.yaml")
    ]


def test_a_new_study_under_another_logic(cli):
    Path("triage.yaml").write_text(OWN_LOGIC)
    Path("plant").mkdir()
    cli("new", "plant/s.yaml", "--template", "fan", "--rules", "triage.yaml")
    assert modes(cli, "plant/s.yaml")[0]["next_question"] == "ZONE"
    assert "did you mean 'lta'" in cli("new", "t.yaml", "--rules", "ltaa", status=2).err
    assert not Path("t.yaml").exists()


def test_a_choice_by_cost_shows_what_is_known_and_what_is_not(cli, write_study):
    path = write_study({"life": "1 year", "failure_cost": 900}, rules="options")
    out = cli("interview", path, "--quick", lines=[*"ynnyynn"]).out
    assert "No scheduled maintenance: 900 a year" in out
    assert "Missing: the P-F interval (the warning time) and the cost of the task." in " ".join(out.split())


def test_a_combination_asks_for_each_of_its_tasks(cli, write_study):
    path = write_study({"life": {"shape": 3, "scale": 9000}})
    cli(
        "interview",
        path,
        "--quick",
        lines=[*"yynnny", "1 3", "4 days", "", "1%", "", "Look", "Operator", "Swap"],
    )
    assert written(path)["per_task"] == {
        "on_condition": {"pf_interval": "4 days", "task": "Look", "done_by": "Operator"},
        "discard": {"tolerable_probability": "1%", "task": "Swap"},
    }


def test_the_data_speak_at_an_age_question(cli, write_study):
    path = write_study({"life": {"failures": [7776, 936, 8376]}})
    out = cli("interview", path, "--quick", lines=["y", "n", "n", "y", "n"]).out
    assert "cannot tell" in out.partition("O2 ")[2]


def test_answers_can_be_signed(cli, write_study):
    path = write_study({})
    cli("interview", path, "--by", "AB", lines=["y"])
    assert written(path)["answers"]["H"].keys() == {"answer", "by", "date"}


def test_modes_in_order_of_risk(cli, write_study):
    path = write_study(*({"scores": {"severity": s, "occurrence": 2, "detection": 2}} for s in (2, 5, 3)))
    cli("interview", path, "--by-risk", lines=["y", "skip", "n"])
    assert [mode["columns"] for mode in modes(cli, path)] == [{}, {"H": "Y"}, {"H": "N"}]


def test_adding_to_a_finished_study(cli, write_study, answers):
    path = write_study({"answers": answers("operational", "no_maintenance")})
    cli(
        "interview",
        path,
        lines=["pump", "1a", "Shaft breaks", "", "", "skip", "new", "Fan", "", "fan", "y", "q"],
    )
    assert [mode["ref"] for mode in modes(cli, path)] == ["pump/1A1", "pump/1A2", "fan/1A1"]


def test_parts_are_asked_about_after_the_modes(cli, write_study, answers):
    mode = {"answers": answers("non_operational", "no_maintenance"), "part": "p", "life": "1 year"}
    path = write_study(mode, parts={"p": {}})
    figures = ["y", "300", "2 weeks", "3", "80", "20%", "EUR", "50; 250; 1000; 5000"]
    cli("interview", path, lines=["y", *figures, "y", "3", "1/2", "40", "4"])
    run = cli("interview", path, lines=["y", "5", "3", "2"])
    assert "0.43" in run.out
    spares = cli("spares", path, "--json").json
    assert spares["weights"]["consequence"] == pytest.approx(0.35, abs=0.005)
    assert (spares["parts"][0]["policy"], spares["parts"][0]["levels"]["price"]) == ("order_on_demand", 3)
    assert spares["parts"][0]["demand"] == 3
    assert spares["parts"][0]["purchase_quantity"] == 3  # sqrt(2 x 80 x 3 / 60) = 2.8


def test_indonesian(cli, write_study):
    path = write_study({}, rules="moubray-id")
    assert "Apakah" in cli("interview", path, "--quick", lines=["ya", "tidak", "Tidak", "ya", "ya"]).out
    assert modes(cli, path)[0]["task"] == "on_condition"


def test_a_logic_that_shares_nothing_with_moubrays(cli, write_study):
    Path("triage.yaml").write_text(OWN_LOGIC)
    path = write_study({}, rules="triage.yaml")
    cli("interview", path, lines=["c", "b", "old", "12.5", "6 months"])
    (mode,) = modes(cli, path)
    assert (mode["consequence"], mode["task"], mode["interval_hours"]) == ("nuisance", "watch", 4380)
    assert mode["columns"] == {"Zone": "b", "Age": "12.5"}
    assert "Zone Age" in cli("worksheet", path).out
    assert "It has years left." in cli("explain", path, "1A1").out


def test_a_question_is_shown_whole_for_each_mode(cli, write_study):
    path = write_study({"answers": {"H": "no"}}, {"answers": {"H": "no"}})
    assert cli("interview", path, lines=["y", "skip"]).out.count("So far: H no") == 2


def test_a_result_shows_no_finding_ids_and_no_keys(cli, write_study):
    out = cli("interview", write_study({}), "--quick", lines=[*TO_ON_CONDITION, *[""] * 4]).out
    assert "Warning: " in out
    assert "missing-input" not in out
    assert "pf_interval" not in out
