"""The `fit` command, from a file to what is printed."""

import json
import re

import pytest
import typer
from typer.testing import CliRunner

from rcmexpert.core.errors import InputError
from rcmexpert.ui.cli.fit import fit

# A coal mill (C. I. Sari, Institut Teknologi Sepuluh Nopember, 2020).
BELT = "hours\n2640\n1416\n2736\n1032\n4008\n2760\n840\n"
REPAIRS = "repair time\n88\n127\n109\n144\n"
LOG = """machine,component,start,end
A,Seal,2024-01-01 00:00,2024-01-01 02:00
A,Seal,2024-01-11 02:00,2024-01-11 06:00
A,Seal,2024-01-16 06:00,2024-01-16 09:00
A,Belt,2024-01-20 00:00,2024-01-20 01:00
"""


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "80")
    app = typer.Typer()
    app.command()(fit)

    def run(content, *options, charset="utf-8"):
        (tmp_path / "history.csv").write_text(content, encoding="utf-8")
        result = CliRunner(charset).invoke(app, ["history.csv", *options], catch_exceptions=False)
        assert result.exit_code == 0
        return json.loads(result.stdout) if "--json" in options else result.stdout

    return run


def words(output):
    return " ".join(output.split())


def parts(count):
    rows = (f"Part {n},{time + n}" for n in range(count) for time in (500, 90, 300, 700)[: 3 + (n == 7)])
    return "\n".join(["component,hours", *rows])


def test_json_holds_the_published_fit(run):
    (group,) = run(BELT, "--method", "RRX", "--json")["groups"]
    published = {"shape": 1.9142, "scale": 2511.60, "mean": 2228.19}
    assert group["fit"].pop("distribution") == "weibull"
    assert group["fit"] == pytest.approx(published, rel=1e-5)
    assert (group["failures"], group["suspensions"], group["wear_out"]) == (7, 0, "shown")
    assert (group["findings"], group["repair"]) == ([], None)


def test_best_is_the_first_by_the_measure_chosen(run):
    (group,) = run(BELT, "--distribution", "best", "--rank-by", "ks", "--json")["groups"]
    distances = [model["ks"] for model in group["ranking"]]
    assert distances == sorted(distances)
    assert group["fit"].items() <= group["ranking"][0].items()


def test_the_report_tells_the_columns_the_verdict_and_the_ties(run):
    output = run(BELT, "--method", "rrx")
    for expected in (
        "time=hours",
        "7 read, 7 used",
        "shape 1.9142",
        "Wear-out Shown",
        "MTTF 2,228 h",
        "1= weibull",
    ):
        assert expected in words(output)
    assert "●" in output
    assert max(map(len, output.splitlines())) <= 80


def test_a_console_that_is_not_utf8_gets_ascii(run):
    assert run(BELT, charset="cp1252").isascii()


def test_a_zero_is_named_and_left_out(run):
    assert re.search(r"1 left out line 3: .*zero", words(run("hours\n10\n0\n30\n20\n")))
    report = run("hours\n10\n0\n30\n20\n", "--json")
    assert ([row["line"] for row in report["left_out"]], report["groups"][0]["failures"]) == ([3], 3)


def test_no_fit_is_an_answer(run):
    content = "hours,status\n900,F\n400,S\n850,S\n"
    (group,) = run(content, "--json")["groups"]
    assert (group["fit"], [finding["id"] for finding in group["findings"]]) == (None, ["no-fit"])
    assert "State a Weibull shape" in words(run(content))
    assert "with the shape as stated" in words(run(content, "--shape", "2"))


def test_a_log_gives_lives_and_repair_times(run):
    (seal,) = run(LOG, "--component", "seal", "--distribution", "exponential", "--until", "none", "--json")[
        "groups"
    ]
    assert (seal["name"], seal["failures"], seal["suspensions"]) == ("Seal", 2, 0)
    assert (seal["mttf"]["value"], seal["repair"]["mttr"]["value"]) == pytest.approx((180, 3))
    assert "MTTR 1 h (the data give no bounds), the average" in words(run(LOG))


def test_a_stated_shape_is_for_lives_and_not_their_repairs(run):
    (seal,) = run(LOG, "--component", "Seal", "--shape", "2", "--json")["groups"]
    assert seal["fit"]["shape"] == 2 != seal["repair"]["fit"]["shape"]


def test_repair_times_alone(run):
    (group,) = run(REPAIRS, "--method", "rrx", "--json")["groups"]
    assert group["repair"]["mttr"]["value"] == pytest.approx(116.50, abs=0.005)
    assert group["findings"] == []
    output = run(REPAIRS)
    assert "Share repaired" in output
    assert "Wear-out" not in output


def test_many_components_get_a_line_each_with_most_failures_first(run):
    output = run(parts(45))
    listed = re.findall(r"^(Part \d+) +│ +\d+ +0 ", output, re.MULTILINE)
    assert (len(listed), listed[0]) == (40, "Part 7")
    assert "and 5 more" in output
    assert len(run(parts(45), "--json")["groups"]) == 45


def test_a_mean_that_rests_on_one_failure_is_marked(run):
    content = "component,hours,status\n" + "".join(f"{name},600,F\n{name},900,S\n" for name in "ABCD")
    assert len(re.findall(r"^[A-D] .* ~\d", run(content), re.MULTILINE)) == 4


def test_names_stay_text(run):
    output = run("component,hours\n" + "".join(f"[red]a\x1b[2J,{time}\n" for time in (5, 9, 7)))
    assert "[red]a" in output
    assert "\x1b" not in output


@pytest.mark.parametrize(
    ("content", "name", "start"), [(LOG, "a.PNG", b"\x89PNG"), (REPAIRS, "a.pdf", b"%PDF")]
)
def test_plots_are_saved(run, tmp_path, content, name, start):
    assert name in run(content, "--plot", name)
    assert (tmp_path / name).read_bytes().startswith(start)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (("--plot", "history.csv"), "end it with .png"),
        (("--plot", "nowhere/a.svg"), "its folder does not exist"),
        (("--component", "Sael"), "did you mean 'Seal'"),
        (("--rank-by", "bic"), "not a measure"),
    ],
)
def test_bad_options_are_refused(run, options, message):
    with pytest.raises(InputError, match=message):
        run(LOG, *options)


def test_models_that_two_different_times_cannot_test_are_set_aside(cli, tmp_path):
    (tmp_path / "repairs.csv").write_text("TTR\n2\n3\n2\n2\n3\n2\n")
    (group,) = cli("fit", "repairs.csv", "--distribution", "best", "--json").json["groups"]
    judged = [model["distribution"] for model in group["repair"]["ranking"] if not model["set_aside"]]
    assert (judged, [finding["id"] for finding in group["findings"]]) == (["exponential"], ["best-not-known"])
    assert "set aside: 2 different times" in cli("fit", "repairs.csv").out
