"""Studies as people really write and save them."""

import json
from pathlib import Path

import pytest

from rcmexpert.files.bundled import EXAMPLES

FIXTURES = Path(__file__).parent.parent / "fixtures"
FAULTY = """\
format: 1
settings: {confidence: 95}
items:
  pump:
    modes:
      1A1:
        cuase: Wear
        pf_interval: 6 weaks
        part: baering
        task_cost: -5
        failure_cost: .inf
        answers: {H: maybe}
        facts: {wear_out: shown}
        per_task: {discrad: {}}
        effect: one
        effect: two
parts:
  bearing: {scrap_rate: 1.5}
"""


def test_every_problem_is_reported_at_once_with_its_line(cli):
    Path("bad.yaml").write_text(FAULTY)
    run = cli("interview", "bad.yaml", lines=["y"], status=2)
    problems = dict(line.removeprefix("bad.yaml:").split(": ", 1) for line in run.err.splitlines())
    assert list(map(int, problems)) == [2, *range(7, 15), 16, 18]
    for line, suggestion in {"7": "cause", "8": "weeks", "9": "bearing", "14": "discard"}.items():
        assert f"did you mean '{suggestion}'" in problems[line]
    assert (run.out, Path("bad.yaml").read_text()) == ("", FAULTY)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("format: 2\nnew_key: 1\n", "bad.yaml:1: format '2' is not known"),
        ("format: 1\nrules: mobray\n", "bad.yaml:2: "),
        ("format: 1\nrules: audit\n", "bad.yaml:2: the rule set 'audit' cannot decide a mode"),
        ("- a list\n", "bad.yaml:1: this is not a study"),
        ("items:\n  a:\n    life: {history: gone.csv}\n", "bad.yaml:3: gone.csv: there is no such file"),
        ("items:\n  a:\n    life: {failures: [10, 0]}\n", "bad.yaml:3: "),
        ("items:\n  a:\n    life: [2, 900]\n", "bad.yaml:3: life: a list could be times or parameters"),
        ("items:\n  a:\n    answers:\n      H: [yes, no]\n", "bad.yaml:4: H: expected one answer"),
        ("items:\n  a:\n    answers:\n      H: {S: yes}\n", "bad.yaml:4: H: expected one answer"),
        (
            "settings:\n  facts: {unit_price: 3}\n",
            "bad.yaml:2: 'unit_price' is the name of a fact that is worked out",
        ),
        (
            "items:\n  a:\n    per_task: {failure_finding: {devices_needed: 3}}\n"
            "    modes: {1A1: {devices: 2}}\n",
            "bad.yaml:3: devices_needed is 3, but devices is 2",
        ),
        ("items:\n  a: {}\nsystem:\n  k: 2\n  of: [a]\n", "bad.yaml:3: "),
    ],
)
def test_refusals(cli, text, message):
    Path("bad.yaml").write_text(text, "utf-8")
    assert message in cli("worksheet", "bad.yaml", status=2).err


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_encodings_and_line_ends_read_the_same(cli, encoding):
    text = (EXAMPLES / "feed-pump.yaml").read_text().replace("105 C", "105 °C")
    Path("clean.yaml").write_text(text, "utf-8")
    Path("saved.yaml").write_text(text, encoding, newline="\r\n")
    assert cli("worksheet", "saved.yaml", "--json").out == cli("worksheet", "clean.yaml", "--json").out


def test_a_doubtful_encoding_is_reported(cli):
    Path("s.yaml").write_text("title: Питательный насос\n", "cp1251")
    assert [each["id"] for each in cli("audit", "s.yaml", "--json").json["findings"]] == ["encoding-guessed"]


def test_a_line_in_another_encoding_is_named(cli):
    Path("s.yaml").write_bytes("title: Pompe à eau\n".encode() + "context: 80 °C\n".encode("cp1252"))
    assert "s.yaml:2: this is not UTF-8 text" in cli("worksheet", "s.yaml", status=2).err


def test_references_and_text_stay_text(cli):
    Path("s.yaml").write_text("items:\n  010:\n    modes:\n      1E1: {cause: no, effect: 1:30}\n")
    mode = cli("worksheet", "s.yaml", "--json").json["modes"][0]
    assert (mode["ref"], mode["cause"], mode["effect"]) == ("010/1E1", "no", "1:30")


def test_devices_may_be_counted_on_the_mode_and_needed_on_the_item(analysed):
    assert analysed({"devices": 3}, item={"devices_needed": 2}).modes[0].mode.spec.devices_needed == 2


def test_a_path_written_on_windows_finds_its_rule_set(analysed, tmp_path):
    (tmp_path / "site").mkdir()
    (tmp_path / "site" / "own.yaml").write_text("extends: moubray\n")
    assert analysed({}, rules="site\\own.yaml").modes[0].next_question == "H"


def test_format_1_keeps_opening(cli):
    """These two files are never edited: a later version must open them as they are."""
    modes = cli("worksheet", FIXTURES / "format-1" / "study.yaml", "--json").json["modes"]
    assert {mode["ref"]: (mode["task"], mode["scheduled_hours"]) for mode in modes} == {
        "pump/1A1": ("on_condition", 168),
        "pump/1A2": ("combination", 48),
        "valve/1A1": ("statutory", 14 * 730),
        "valve/1A2": ("failure_finding", 1008),
    }
    assert json.loads(cli("rules", "check", FIXTURES / "format-1" / "site.yaml", "--json").out)["paths"] > 24
    assert cli("spares", FIXTURES / "format-1" / "study.yaml", "--json").json["parts"][0]["index"]
