"""The `rank` and `ram` commands, and their part of the exports."""

import json
import math
from pathlib import Path

import openpyxl
import pytest
from pytest import approx
from typer.testing import CliRunner

from rcmexpert.core.errors import InputError
from rcmexpert.files.bundled import EXAMPLES
from rcmexpert.ui.cli.app import app

CNC = str(EXAMPLES / "cnc-machine.yaml")
STUDY = """format: 1
settings: {hours_per_year: 3650}
items:
  a: {name: '[bold]$x^$ <i>', life: 1000, repair: 100, scores: {severity: 5, occurrence: 4, detection: 2}}
  b: {life: 1000, repair: 5, quantity: 2}
  c: {life: {failures: [9000, 2000, 700, 300, 100, 80, 30, 20, 10, 5]}, repair: 5}
  d: {life: 1000, repair: 5}
system: {series: [a, {k: 2, of: [b, c, d]}]}
"""
LOG = "machine,component,downtime\nA,Seal,2\nA,Seal,1\nA,Belt,9\nB,Motor,4\n"


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("study.yaml").write_text(STUDY)
    Path("bare.yaml").write_text("format: 1\nitems: {a: {}}\n")
    Path("log.csv").write_text(LOG)

    def run(*arguments, charset="utf-8", columns=80):
        monkeypatch.setenv("COLUMNS", str(columns))
        result = CliRunner(charset).invoke(app, arguments, catch_exceptions=False)
        assert result.exit_code == 0
        return json.loads(result.stdout) if "--json" in arguments else result.stdout

    return run


def test_ram_as_json(run):
    # Published by A. Radhwa, J. Alhilman and E. Budiasih, Telkom University.
    system = run("ram", CNC, "--at", "680", "--json")["system"]
    assert (system["reliability"], system["inherent_availability"]) == approx((0.3677, 0.9949), abs=5e-5)
    assert system["reliability_table"][-1] == {"hours": 680, "chance": system["reliability"]}


@pytest.mark.parametrize(
    ("options", "hours"), [((), 3650), (("--at", "2 weeks"), 140), (("--at", "30 min"), 0.5)]
)
def test_the_mission_time_is_in_operating_hours(run, options, hours):
    report = run("ram", "study.yaml", *options, "--json")
    assert (report["at_hours"], report["items"][0]["reliability"]) == approx((hours, math.exp(-hours / 1000)))


@pytest.mark.parametrize("at", ["0", "-5", "soon", "3 m", "inf", "1e30", ""])
def test_a_bad_mission_time_is_refused(run, at):
    with pytest.raises(InputError, match=r"^--at: "):
        run("ram", "study.yaml", f"--at={at}")


def test_what_is_not_known_is_null_and_named(run):
    report = run("ram", "bare.yaml", "--json")
    assert report["system"]["reliability"] is report["system"]["inherent_availability"] is None
    assert "no-life" in [finding["id"] for finding in report["findings"]]
    assert "Warning: a\n" in run("ram", "bare.yaml")
    (finding,) = run("rank", "bare.yaml", "--json")["findings"]
    assert finding["id"] == "nothing-to-rank"
    assert finding["text"] in " ".join(run("rank", "bare.yaml").split())


def test_the_diagram_is_wired_where_it_fits(run):
    assert ("─[[bold]$x^$ <i> 90.48%]──┬─[2 x b 81.87%]─┬─(2 of 3)─\n                          ├─[c") in run(
        "ram", "study.yaml", "--at", "100"
    )
    assert "└─ 2 of 3 needed\n   ├─ [2 x b 81.87%]" in run("ram", "study.yaml", "--at", "100", columns=50)


def test_no_item_is_advised_for_a_hopeless_mission(run):
    text = run("ram", CNC, "--at", "5 years")
    assert "next to no chance" in text
    assert "For reliability" not in text


def test_ram_says_what_its_figures_assume(run):
    text = " ".join(run("ram", "study.yaml").split())
    for phrase in ("assumes no trend", "no account of scheduled tasks", "between its stops", "90.91% LOW"):
        assert phrase in text


@pytest.mark.parametrize("arguments", [("ram", "study.yaml"), ("rank", "study.yaml"), ("rank", "log.csv")])
@pytest.mark.parametrize("columns", [60, 80])
def test_output_fits_a_narrow_ascii_console(run, arguments, columns):
    text = run(*arguments, charset="ascii", columns=columns)
    assert text.isascii()
    assert max(map(len, text.splitlines())) <= columns


def test_rank_marks_the_vital_few_and_keeps_to_the_top(run):
    text = " ".join(run("rank", "log.csv", "--top", "1", charset="ascii").split())
    assert "Belt | 9 | 56.25% | 56.25% | yes | ###" in text
    assert "2 of 3 make up 81.2% of the total. 2 more are not listed" in text


def test_rank_as_json(run):
    report = run("rank", "log.csv", "--machine", "B", "--json")
    first = {"name": "A", "value": 3, "share": 0.75, "cumulative_share": 0.75, "vital": True}
    assert (report["machines"]["failures"][0], report["within"]["machine"]) == (first, "B")
    scored = run("rank", "study.yaml", "--json")
    assert (scored["rpn"][0]["rpn"], scored["risk"][0]["band"]) == (40, "extreme")


def test_options_for_tables_are_not_ignored_on_a_study(run):
    with pytest.raises(InputError, match="leave out the options"):
        run("rank", "study.yaml", "--where", "machine=A")


@pytest.mark.parametrize("command", ["ram", "rank"])
def test_plots(run, command):
    run(command, "study.yaml", "--plot", "plot.svg")
    assert "[bold]$x^$ &lt;i&gt;" in Path("plot.svg").read_text(encoding="utf-8")
    with pytest.raises(InputError, match="no figures to plot"):
        run(command, "bare.yaml", "--plot", "plot.svg")


def test_the_workbook_has_the_sheets_only_with_the_data(run):
    run("export", CNC, "cnc.xlsx")
    book = openpyxl.load_workbook("cnc.xlsx")
    system = next(row for row in book["RAM"].iter_rows(values_only=True) if row[0] == "System")
    assert system[3] == approx(0.9949, abs=5e-5)
    square = next(cell for row in book["Risk"].iter_rows() for cell in row if cell.value == "20 extreme [1]")
    assert square.fill.fill_type == "solid"
    run("export", "bare.yaml", "bare.xlsx")
    assert {"RAM", "Risk"}.isdisjoint(openpyxl.load_workbook("bare.xlsx").sheetnames)


def test_the_page_has_both_sections_with_their_plots(run):
    run("export", "study.yaml", "study.html")
    risk, _, ram = (
        Path("study.html").read_text(encoding="utf-8").partition('id="risk"')[2].partition('id="ram"')
    )
    assert (risk.count("<svg"), ram.count("<svg")) == (1, 2)
    assert "in series ([bold]$x^$ &lt;i&gt;; 2 of 3 needed (b; c; d))" in ram


def test_items_with_no_life_at_all_share_one_warning(cli, tmp_path):
    modes = "{modes: {1A1: {cause: Leaks}, 1A2: {cause: Seizes}}}"
    (tmp_path / "new.yaml").write_text(f"format: 1\nitems:\n  a: {modes}\n  b: {modes}\n")
    assert "Warning: a and b\n" in cli("ram", "new.yaml").out
