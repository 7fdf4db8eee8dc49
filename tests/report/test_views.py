"""What the views say, and how their tables are fitted to a width."""

import re

import pytest

import rcmexpert
from rcmexpert.core.findings import Finding
from rcmexpert.files.bundled import EXAMPLES
from rcmexpert.report.table_layout import lay_out
from rcmexpert.report.views.exported import exported_views
from rcmexpert.report.views.next_steps import next_steps
from rcmexpert.report.views.overview import overview_view
from rcmexpert.report.views.reasons import reasons_view
from rcmexpert.report.views.view import Band, ViewColumn, ViewTable

KEY = re.compile(r"\b[a-z]+_[a-z_]+\b")


def texts_of(table, medium="page", room=1000):
    _, rows = lay_out(table, medium, room)
    return [["\n".join(text for text, _ in cell if text) for cell in row.cells] for row in rows]


@pytest.fixture
def three_modes(analysed, answers):
    return analysed(
        *(
            {"answers": answers(kind, "on_condition"), "pf_interval": 100}
            for kind in ("operational", "operational", "safety")
        )
    )


def test_errors_come_first_then_harm_and_a_shared_finding_is_told_once(three_modes):
    findings = [
        Finding("few", "warning", "There are 3 failures. Add more.", "pump/1A1"),
        Finding("few", "warning", "There are 4 failures. Add more.", "pump/1A2"),
        Finding("doubt", "warning", "It is in doubt. Check it.", "pump/1A3"),
        Finding("wrong", "error", "It is wrong. Mend it.", "pump/1A2"),
        Finding("aside", "info", "It is so.", "pump/1A3"),
    ]
    steps, rest = next_steps(three_modes, findings)
    assert [(step.label, *step.details) for step in steps.entries] == [
        ("1. Error in Cause 2 (pump/1A2)", "It is wrong. Mend it."),
        ("2. Cause 3 (pump/1A3)", "It is in doubt. Check it."),
        ("3. Cause 1 (pump/1A1)", "There are 3 failures. Add more.", "Likewise: Cause 2 (pump/1A2)."),
    ]
    assert "Not shown here: 1 note." in rest.text


def test_what_is_beyond_the_first_five_is_counted(three_modes):
    steps, rest = next_steps(three_modes, [Finding(name, "error", f"{name}.") for name in "abcdefg"])
    assert (len(steps.entries), "2 errors" in rest.text) == (5, True)


@pytest.mark.parametrize("example", ["coal-mill", "feed-pump", "cnc-machine"])
def test_reports_show_no_keys_and_no_finding_ids(cli, example):
    path = EXAMPLES / f"{example}.yaml"
    analysis = rcmexpert.analyse(rcmexpert.load_study(path))
    tables = (
        block
        for view in exported_views(analysis)
        for block in view.blocks_for("page")
        if isinstance(block, ViewTable)
    )
    text = str([*map(texts_of, tables)]) + "".join(
        cli(name, path).out for name in ("worksheet", "plan", "spares")
    )
    assert KEY.findall(text) == []
    assert [each.id for each in analysis.findings if "-" in each.id and each.id in text] == []


def test_the_audit_names_the_keys_to_write(cli, write_study, answers):
    out = cli("audit", write_study({"answers": answers("operational", "on_condition")})).out
    assert re.search(r"missing-input: pump/1A1.*In the study file: pf_interval", out, re.DOTALL)


def test_a_risk_is_open_until_a_harmful_mode_has_a_task_with_an_interval(analysed, answers):
    harmful, costly = ({"answers": answers(kind, "on_condition")} for kind in ("safety", "operational"))
    too_late = {"pf_interval": 10, "response_time": 10}
    view = overview_view(analysed({}, harmful, harmful | {"pf_interval": 100}, costly, costly | too_late))
    (risks,) = (
        block for block in view.blocks_for("page") if getattr(block, "title", "") == "Which risks are open"
    )
    assert [row[-1] for row in texts_of(risks)] == ["pump/1A5", "pump/1A2", "pump/1A1"]


def test_reasons_are_listed_with_their_questions(analysed):
    (table,) = reasons_view(
        analysed({"answers": {"H": {"answer": "yes", "why": "It trips", "by": "AB"}}})
    ).blocks
    ((concerns, question, *rest),) = texts_of(table, "workbook")
    assert (concerns, question[:3], rest) == ("Cause 1 (pump/1A1)", "H: ", ["yes", "It trips", "AB"])


def test_columns_fold_in_order_and_nothing_is_lost():
    columns = [
        ViewColumn("Part", lambda row: row[0]),
        ViewColumn("Trade", lambda row: row[1], into="Task", fold=1),
        ViewColumn("Task", lambda row: row[2], into="Part", fold=2, labelled=False),
        ViewColumn("Hours", lambda row: row[3], kind="number"),
    ]
    table = ViewTable(columns, [("Seal", "Fitter", "Look", 1234.5), Band("Total", figures={"Hours": 2})])
    assert texts_of(table, room=28) == [["Seal", "Fitter", "Look", "1,234"], ["Total", "2"]]
    assert texts_of(table, room=27)[0] == ["Seal", "Trade: Fitter\nLook", "1,234"]
    assert texts_of(table, room=22)[0] == ["Seal\nTrade: Fitter\nLook", "1,234"]
