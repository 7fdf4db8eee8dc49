"""The command `simulate`."""

import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest

QUICK = "--runs", 20


@pytest.fixture
def example(cli):
    cli("new", "plant.yaml", "--example", "cooling-plant")
    return "plant.yaml"


def test_the_json_has_the_decided_policy_at_its_top_and_all_three_below(cli, example):
    result = cli("simulate", example, "--json", *QUICK).json
    assert [each["policy"] for each in result["policies"]] == ["decided", "current", "on_failure"]
    assert (result["runs"], result["share_simulated"]) == (20, 1)
    for name in ("availability", "cost_per_year", "stops_per_year"):
        assert result[name]["low"] < result[name]["value"] < result[name]["high"]
    lost = sum(mode["downtime_hours_per_year"] for mode in result["modes"])
    assert lost == pytest.approx(8760 * (1 - result["availability"]["value"]))
    assert all(mode["failures_per_year"] > 0 for mode in result["modes"])
    assert any(mode["upper_bounds"] for mode in result["modes"])
    assert result == cli("simulate", example, "--json", *QUICK).json


def test_one_policy_gives_what_it_gives_beside_the_others(cli, example):
    alone = cli("simulate", example, "--json", "--policy", "current", *QUICK).json
    beside = cli("simulate", example, "--json", *QUICK).json["policies"][1]
    assert alone["availability"] == pytest.approx(beside["availability"])


def test_the_report_is_in_the_terminal_the_workbook_the_page_and_a_picture(cli, example):
    shown = cli("simulate", example, *QUICK, "--export", "plant.xlsx", "--plot", "plant.svg").out
    cli("simulate", example, *QUICK, "--export", "plant.html")
    sheet = str(list(openpyxl.load_workbook("plant.xlsx")["Simulation"].values))
    for text in (shown, sheet, Path("plant.html").read_text("utf-8")):
        assert all(words in text for words in ("Repair on failure", "Waiting for parts", "mixed ages"))
    assert "Good year to bad year" in Path("plant.svg").read_text("utf-8")


def test_with_nothing_to_simulate_there_is_no_availability(cli, write_study):
    study = write_study({"life": 500})
    assert "Nothing can be simulated" in cli("simulate", study).out
    assert cli("simulate", study, "--json").json["availability"]["value"] is None


@pytest.mark.parametrize(
    "options",
    [
        ("--years", 0),
        ("--years", "nan"),
        ("--runs", 0),
        ("--runs", 10**9),
        ("--seed", -1),
        ("--export", "a.csv"),
    ],
)
def test_a_wrong_option_is_refused_before_any_work(cli, example, options):
    assert (
        str(options[-1] if options[0] == "--export" else options[0])
        in cli("simulate", example, *options, status=2).err
    )


def test_no_other_command_imports_numba(cli, example):
    commands = [["ram", example], ["export", example, "plant.xlsx"], ["compare", example]]
    script = (
        "import sys; from rcmexpert.ui.cli.app import app\n"
        f"for words in {commands}: app(words, standalone_mode=False)\n"
        "sys.exit('numba' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, check=False).returncode == 0


def test_a_test_does_not_look_a_waste_because_its_multiple_failure_has_no_cost(cli, write_study, answers):
    valve = {
        "answers": answers("hidden", "failure_finding"),
        "life": 9000,
        "repair": 2,
        "demand_interval": 9000,
    }
    study = write_study(valve | {"interval": 700, "task_cost": 50, "failure_cost": 10})
    shown = " ".join(cli("simulate", study, *QUICK).out.split())
    assert "more. Multiple failures with no cost entered are not in the cost, and come to 0.0" in shown


def test_an_error_in_the_study_is_repeated(cli, write_study, answers):
    mode = {"answers": answers("operational", "on_condition"), "pf_interval": 300, "interval": 2000}
    result = cli("simulate", write_study(mode | {"life": 9000, "repair": 2}), "--json", *QUICK).json
    assert result["findings"][0]["id"] == "net-pf-too-short"
