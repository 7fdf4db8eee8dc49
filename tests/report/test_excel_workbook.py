"""The workbook, read back by another library."""

import io
import zipfile

import openpyxl
import pytest

import rcmexpert
from rcmexpert.report.excel import workbook as module
from rcmexpert.report.excel.row_heights import row_height
from rcmexpert.report.views.view import Paragraph, View, ViewColumn, ViewTable


def content_of(analysis):
    return io.BytesIO(module.workbook(analysis, lambda step: None))


def book_of(analysis):
    return openpyxl.load_workbook(content_of(analysis))


def records(sheet, header_row):
    headers, *rows = sheet.iter_rows(min_row=header_row, values_only=True)
    return [dict(zip(headers, row, strict=True)) for row in rows]


@pytest.fixture
def pump(cli):
    cli("new", "pump.yaml", "--example", "feed-pump")
    return book_of(rcmexpert.analyse(rcmexpert.load_study("pump.yaml")))


def test_every_sheet_is_set_up_for_reading_and_printing(pump):
    wanted = ["Summary", "Information", "Decision", "Spares", "Life data", "Plan", "Findings"]
    assert [name for name in pump.sheetnames if name in wanted] == wanted
    for sheet in map(pump.__getitem__, wanted):
        assert sheet.freeze_panes
        assert sheet.print_title_rows
        assert sheet.page_setup.orientation == "landscape"
        assert sheet["B2"].alignment.wrap_text


def test_the_decision_worksheet_has_its_familiar_form(pump):
    sheet = pump["Decision"]
    assert (sheet["A1"].value, sheet["G1"].value) == ("Information reference", "Consequence evaluation")
    assert {"A1:F1", "G1:J1"} <= set(map(str, sheet.merged_cells.ranges))
    shared = ["H1\nS1\nO1\nN1", "H2\nS2\nO2\nN2", "H3\nS3\nO3\nN3"]
    assert [cell.value for cell in sheet[2][6:16]] == [*"HSEO", *shared, "H4", "H5", "S4"]
    assert [cell.value for cell in sheet[3][:11]] == [
        *("pump", "Feed pump", "1", "A", "1", "Bearing seizes from normal wear"),
        *"YNNYY",
    ]
    bearing, _, _, seal, *_ = records(sheet, 2)
    assert (bearing["Interval"], bearing["Scheduled (h)"], bearing["Stated (h)"]) == ("3 weeks", 504, None)
    assert seal["Proposed task"] == "1. Look for a weep at the seal\n2. Replace the seal"
    assert (seal["Scheduled (h)"], seal["Done by"]) == ("1. 48 h\n2. 8760 h", "1. Operator\n2. Fitter")


def test_figures_are_numbers_and_the_plan_adds_up(pump):
    gauge = next(row for row in records(pump["Spares"], 2) if row["Part id"] == "gauge")
    assert gauge["Demand"] == pytest.approx(1 / 6)
    bearing = records(pump["Life data"], 2)[0]
    assert (bearing["Shape"], bearing["Scale (h)"]) == (2.5, 14000)
    plan = {row["Package and mode"]: row for row in records(pump["Plan"], 2)}
    total = plan.pop("Total")
    assert total["On failure"] == pytest.approx(sum(row["On failure"] or 0 for row in plan.values()))


def test_the_summary_names_the_rules_the_credit_and_what_is_assumed(analysed):
    analysis = analysed({"pf_interval": 100, "assumed": ["pf_interval"]}, title="Feed", credit="The site")
    summary = dict(book_of(analysis)["Summary"].values)
    assert (summary["Title"], summary["Credit"], summary["Failure modes"]) == ("Feed", "The site", 1)
    assert summary["Rules"] == f"moubray, version 1, hash {analysis.study.rules.digest}"
    assert summary["Assumed inputs"] == "the P-F interval (the warning time), in pump/1A1"


def test_the_information_worksheet_fills_every_row_and_keeps_bare_branches(analysed):
    item = {"functions": {"1": "To pump", "2": "To seal"}, "failures": {"1A": "Stops", "1B": "Slows"}}
    rows = list(book_of(analysed({}, {"effect": "Trips"}, item=item))["Information"].values)[1:]
    assert [row[2:9] for row in rows] == [
        ("1", "To pump", "A", "Stops", "1", "Cause 1", None),
        ("1", "To pump", "A", "Stops", "2", "Cause 2", "Trips"),
        ("1", "To pump", "B", "Slows", None, None, None),
        ("2", "To seal", None, None, None, None, None),
    ]


def test_an_undecided_mode_keeps_what_is_written_of_its_task(analysed):
    (row,) = records(book_of(analysed({"task": "Look", "interval": 100, "done_by": "Fitter"}))["Decision"], 2)
    assert (row["Task type"], row["Proposed task"], row["Stated (h)"]) == (None, "Look", 100)
    assert row["Findings"].startswith("Not decided: question H is next")


def test_an_asked_question_with_no_column_gets_one(analysed, tmp_path):
    (tmp_path / "site.yaml").write_text(
        "{format: 1, name: site, version: 1, extends: moubray,"
        " questions: {ZONE: {ask: 'Where?', choices: [in, out]}, LAW: {ask: 'By law?'}},"
        " rules: [{id: zone, ask: ZONE}, {id: law, when: {ZONE: out}, ask: LAW}]}"
    )
    (row,) = records(book_of(analysed({"answers": {"ZONE": "in"}}, rules="site.yaml"))["Decision"], 2)
    assert row["ZONE"] == "in"
    assert "LAW" not in row


@pytest.mark.parametrize(
    "text",
    [
        "=1+1",
        "{=A1}",
        "@x",
        "http://example.invalid/",
        "007",
        "1e3",
        "<r><t>x</t></r>",
        "<r>&</r>",
        "a &G &P",
    ],
)
def test_text_stays_text(analysed, text):
    content = content_of(analysed({"cause": text, "task": text}, title=text, settings={"currency": text}))
    book = openpyxl.load_workbook(content)
    assert book["Decision"]["F3"].value == book["Summary"]["B2"].value == text
    with zipfile.ZipFile(content) as archive:
        sheets = b"".join(archive.read(name) for name in archive.namelist() if "worksheets/" in name)
    assert b"<f" not in sheets
    assert b"hyperlink" not in sheets


def test_what_a_cell_cannot_hold_is_replaced_or_cut(analysed):
    modes = {"cause": "a\x00b\x1b\u202ec"}, {"cause": "x" * 40_000}, {"cause": "\U0001f527" * 20_000}
    sheet = book_of(analysed(*modes, title="\x07\uffff" * 300))["Decision"]
    assert sheet["F3"].value == "a?b??c"
    for cell in (sheet["F4"], sheet["F5"]):
        assert cell.value.endswith("[cut short]")
        assert 32_000 < len(cell.value.encode("utf-16-le")) / 2 <= 32_767
    assert sheet.row_dimensions[4].height == pytest.approx(409, abs=0.75)  # Excel's limit, to the pixel


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        ("short", 1),
        ("a\n\nb", 3),
        ("sixsix sixsix sixsix", 3),
        ("x" * 35, 4),
        ("ABCDEFGHI", 2),
        ("\u6cf5" * 9, 2),
    ],
)
def test_a_row_is_as_tall_as_its_wrapped_text(text, lines):
    assert row_height([1.5, None, text], [10, 10, 10]) == 13 * lines + 4


def test_a_view_may_hold_several_tables(analysed, monkeypatch):
    tables = [
        ViewTable([ViewColumn("A", str, 5)], ["x"], "First"),
        ViewTable(
            [ViewColumn("B", min, 9, "share"), ViewColumn("C", max, 9, "number")],
            [(0.5, float("inf"))],
            "Second",
        ),
    ]
    monkeypatch.setattr(
        module, "exported_views", lambda *_: [View("Two", "Two", [*tables, Paragraph("Note")])]
    )
    sheet = book_of(analysed())["Two"]
    assert [cell.value for cell in sheet["A"]] == ["First", "A", "x", None, "Second", "B", 0.5, None, "Note"]
    assert (sheet["B7"].value, sheet.freeze_panes) == ("inf", None)
