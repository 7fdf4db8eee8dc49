"""The `plan` and `export` commands, and the list of tasks."""

import csv

import pytest

from rcmexpert.ui.cli import export


@pytest.fixture
def pump(cli):
    cli("new", "pump.yaml", "--example", "feed-pump")
    return "pump.yaml"


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_the_plan_as_json(cli, pump):
    plan = cli("plan", pump, "--json").json
    first = plan["packages"][0]
    assert (first["interval"], first["scheduled_hours"], first["done_by"]) == ("2 days", 48, "Operator")
    assert first["hours_per_year"] == pytest.approx(365 / 2 * 3 / 60)
    assert [task["ref"] for task in plan["redesigns"]] == ["pump/2B1"]
    gauge = next(cost for cost in plan["costs"] if cost["ref"] == "pump/3A1")
    assert gauge["with_task"] == gauge["on_failure"] == pytest.approx((45 + 60 / 2) / 6)
    assert plan["totals"]["with_task"] == pytest.approx(sum(cost["with_task"] or 0 for cost in plan["costs"]))
    assert (plan["totals"]["modes_with_costs"], plan["totals"]["modes_without_costs"]) == (5, 2)


@pytest.mark.parametrize("width", [60, 80, 160])
def test_the_plan_in_the_terminal(cli, pump, monkeypatch, width):
    monkeypatch.setenv("COLUMNS", str(width))
    out = cli("plan", pump).out
    assert max(map(len, out.splitlines())) <= width
    for phrase in (
        "Every 3 weeks, Fitter",
        "Compulsory redesigns",
        "neither a saving nor a loss",
        "2 modes lack the costs",
    ):
        assert phrase in " ".join(out.split())


def test_a_plan_with_little_known_says_so(cli, write_study, answers):
    check = {"answers": answers("operational", "on_condition"), "task": "[red]Look\x1b[2J"}
    study = write_study(check, check | {"interval": "1 week"}, {})
    out = " ".join(cli("plan", study).out.split())
    for phrase in ("Missing: the P-F interval", "question H is next", "hours are not known", "[red]Look?[2J"):
        assert phrase in out
    assert cli("plan", study, "--json").json["totals"]["with_task"] is None


@pytest.mark.parametrize("name", ["out.xlsx", "out.HTML", "out.csv"])
def test_an_empty_study_exports_without_a_word_on_standard_error(
    cli, write_study, tmp_path, monkeypatch, name
):
    monkeypatch.setattr(export, "_QUIET_SECONDS", 1e9)
    result = cli("export", write_study(), name)
    assert (result.out, result.err) == (f"Wrote {name}\n", "")
    assert (tmp_path / name).stat().st_size


def test_long_work_shows_progress_on_standard_error(cli, pump, monkeypatch):
    monkeypatch.setattr(export, "_QUIET_SECONDS", 0)
    assert "Writing the sheet Decision" in cli("export", pump, "out.xlsx").err


@pytest.mark.parametrize(
    ("name", "complaint"),
    [
        ("out.pdf", "end the name with .xlsx"),
        ("out", "end the name with .xlsx"),
        ("nowhere/out.csv", "folder does not exist"),
        ("folder.html", "not an ordinary file"),
        ("study.yaml", "the study itself"),
        ("folder.html/../times.csv", "a history file"),
    ],
)
def test_a_bad_place_is_refused_and_nothing_changes(cli, write_study, tmp_path, name, complaint):
    (tmp_path / "folder.html").mkdir()
    (tmp_path / "times.csv").write_text("hours\n100\n250\n300\n")
    study = write_study({"life": {"history": "times.csv"}})
    before = {path: path.read_bytes() for path in tmp_path.iterdir() if path.is_file()}
    assert complaint in cli("export", study, name, status=2).err
    assert {path: path.read_bytes() for path in tmp_path.iterdir() if path.is_file()} == before


def test_the_list_has_a_row_for_each_task(cli, pump, tmp_path):
    cli("export", pump, "tasks.csv")
    assert (tmp_path / "tasks.csv").read_bytes().startswith(b"\xef\xbb\xbf")
    rows = rows_of(tmp_path / "tasks.csv")
    assert [row["status"] for row in rows] == ["scheduled"] * 6 + ["redesign"]
    seal = [(row["task"], row["scheduled_days"], row["done_by"]) for row in rows if row["ref"] == "pump/2A2"]
    assert seal == [("on_condition", "2", "Operator"), ("discard", "365", "Fitter")]


@pytest.mark.parametrize(
    ("text", "written"),
    [
        ("=1+1", "'=1+1"),
        (" \t+1", "'+1"),
        ("-2+3", "'-2+3"),
        ("\r@SUM(A1)", "'@SUM(A1)"),
        ("Look;=1+1", "Look;'=1+1"),
        ('Look, "twice"\n=1+1\x00', 'Look, "twice" =1+1?'),
        ("Prüfen; -5 °C", "Prüfen; -5 °C"),
    ],
)
def test_text_in_the_list_is_never_a_formula(cli, write_study, answers, tmp_path, text, written):
    cli("export", write_study({"answers": answers("operational", "on_condition"), "task": text}), "tasks.csv")
    assert [row["task_text"] for row in rows_of(tmp_path / "tasks.csv")] == [written]
