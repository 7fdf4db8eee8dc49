import re
from pathlib import Path

import pytest
from rich.cells import cell_len

from rcmexpert.files.bundled import EXAMPLES

PUMP = EXAMPLES / "feed-pump.yaml"
HOSTILE = "[/bold] :smile: {x} \x1b[2J\x07 \u202e 泵泵泵"


@pytest.mark.parametrize("width", [60, 80, 120, 160])
@pytest.mark.parametrize(
    "command", [["worksheet"], ["worksheet", "--sheet", "information"], ["spares"], ["audit"]]
)
def test_reports_fit_the_terminal_in_plain_text(cli, monkeypatch, command, width):
    monkeypatch.setenv("COLUMNS", str(width))
    out = cli(*command, PUMP).out
    assert max(map(cell_len, out.splitlines())) <= width
    assert "\x1b" not in out
    assert re.search(r"moubray, version 1, hash \w{8}", out)


def test_the_decision_worksheet_shows_the_cells_of_the_path(cli):
    out = cli("worksheet", PUMP).out
    assert "1 B  1  │ Y N N Y │ N  Y     │          │ Wear rings erode" in out
    assert "1 A  1  │ N       │ N  N  N  │ Y        │ Flow switch sticks" in out


def test_json_keys(cli):
    mode = cli("worksheet", PUMP, "--json").json["modes"][0]
    assert mode.items() >= {
        "ref": "pump/1A1",
        "cause": "Bearing seizes from normal wear",
        "consequence": "operational",
        "task": "on_condition",
        "task_text": "Measure vibration at the drive-end bearing",
        "columns": {"H": "Y", "S": "N", "E": "N", "O": "Y", "1": "Y"},
        "next_question": None,
        "interval_hours": 504,
        "scheduled_hours": 504,
        "spares": [{"part": "bearing", "hold": 0, "quantity": 2, "policy": "order_on_demand"}],
        "findings": [],
    }.items()  # fmt: skip
    figures = (
        "id demand poisson_stock quantity policy safety_stock purchase_quantity reorder_point order_quantity"
    )
    parts = cli("spares", PUMP, "--json").json["parts"]
    assert all(part[key] is not None for part in parts for key in figures.split())
    assert [part["index"] for part in parts] == sorted((part["index"] for part in parts), reverse=True)


@pytest.mark.parametrize(
    "command",
    [
        ["worksheet"],
        ["worksheet", "--sheet", "information"],
        ["spares"],
        ["explain", "1A1"],
        ["explain", "p"],
    ],
)
def test_users_text_stays_text(cli, write_study, answers, command):
    mode = {"answers": answers("operational", "on_condition"), "cause": HOSTILE, "task": HOSTILE, "part": "p"}
    out = cli(command[0], write_study(mode, title=HOSTILE, parts={"p": {"name": HOSTILE}}), *command[1:]).out
    assert "[/bold] :smile: {x}" in out
    assert not re.search("[\x1b\x07\u202e]", out)


def test_explain_puts_the_numbers_into_each_formula(cli):
    out = cli("explain", PUMP, "trip/1A1").out
    for expected in (
        "H4 = yes",
        "decide failure_finding",
        "2 x (U x mean life - MTTR)",
        "= 2 x (0.01 x 70,080 - 2)",
        "1,397.6 h",
    ):
        assert expected in out
    explained = cli("explain", PUMP, "pump/1A1", "--json").json
    assert (
        explained["answers"][3] | {"question": "O", "why": "There is no standby pump"}
        == explained["answers"][3]
    )
    assert explained["working"][0]["inputs"] == {"P-F": 1008, "response_time": 0, "n": 1}


def test_every_mode_and_part_of_the_examples_can_be_explained(cli):
    for path in (PUMP, EXAMPLES / "coal-mill.yaml"):
        modes = [mode["ref"] for mode in cli("worksheet", path, "--json").json["modes"]]
        for ref in modes + [part["id"] for part in cli("spares", path, "--json").json["parts"]]:
            assert "{" not in cli("explain", path, ref).out
            assert cli("explain", path, ref, "--json").json["fired"]


def test_explain_shows_a_parts_poisson_table(cli):
    assert re.search(
        r"7: +0\.05\d\d +cumulative 0\.95\d\d +<- q",
        cli("explain", EXAMPLES / "coal-mill.yaml", "conveyor-belt").out,
    )


def test_explain_suggests_a_reference(cli):
    assert "did you mean 'pump/1B1'" in cli("explain", PUMP, "pmup/1B1", status=2).err
    assert "several items" in cli("explain", PUMP, "1A1", status=2).err


def test_audit_exits_with_1_only_on_an_error(cli, write_study, answers):
    mode = {"answers": answers("safety", "on_condition"), "pf_interval": 10}
    assert cli("audit", write_study(mode), "--json").json["findings"] == []
    (finding,) = cli("audit", write_study(mode | {"response_time": 10}), "--json", status=1).json["findings"]
    assert (finding["ref"], finding["id"], finding["level"]) == ("pump/1A1", "net-pf-too-short", "error")


def test_a_broken_never_is_an_error_on_the_mode(cli, write_study):
    Path("lax.yaml").write_text(
        "extends: moubray\nrules:\n  - {id: cheap, when: {cheap: yes}, decide: no_maintenance}\n"
    )
    study = write_study({"facts": {"cheap": "yes"}}, rules="lax.yaml")
    mode = cli("worksheet", study, "--json").json["modes"][0]
    assert (mode["task"], mode["findings"][0]["id"]) == (None, "never-violated")
    assert "never-violated" in cli("audit", study, status=1).out


def test_trying_another_logic(cli):
    site = Path(__file__).parents[2] / "fixtures" / "format-1" / "site.yaml"
    tried = cli("worksheet", PUMP, "--rules", site, "--json").json
    assert tried["rules"]["name"] == "site"
    assert [(change["ref"], change["next_question"]) for change in tried["changes"]] == [
        (f"pump/{id}", "LAW") for id in ("2A1", "2A2", "2B1")
    ]
    assert "Now open: 3 modes" in cli("worksheet", PUMP, "--rules", site).out
    assert "No decision changes" in cli("worksheet", PUMP, "--rules", "moubray-id").out


def test_new_never_overwrites(cli):
    cli("new", "mill.yaml", "--example", "coal-mill")
    assert "exists already" in cli("new", "mill.yaml", status=2).err
    assert cli("worksheet", "mill.yaml", "--json").out == cli("demo", "--json").out
    assert "did you mean 'coal-mill'" in cli("new", "x.yaml", "--example", "coalmill", status=2).err


def test_new_offers_a_template_mode_by_mode(cli):
    cli("new", "all.yaml", "--template", "fan")
    cli("new", "some.yaml", "--template", "fan", lines=["n", "y", "n", "", "quit"])
    every, some = (cli("worksheet", name, "--json").json["modes"] for name in ("all.yaml", "some.yaml"))
    assert some == [every[1], every[3]]
    assert all(mode["next_question"] == "H" and mode["function"] for mode in every)
    assert "model-written" in Path("some.yaml").read_text()
