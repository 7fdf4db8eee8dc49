"""Only what was edited comes back from an exported workbook, and it lands on the mode that it is about."""

import shutil
import subprocess

import openpyxl
import pytest

from rcmexpert.importing.merge import Target
from rcmexpert.importing.worksheet import WorksheetOptions, import_worksheet
from rcmexpert.study.document import Document

STUDY = """\
format: 1
items:
  mixer:
    functions: {1: To hold the slurry}
    failures: {1A: Leaks}
    modes:
      1A1:
        cause: Liner tears
        part: liner
        life: {distribution: weibull, shape: 5, scale: 9 years}
        task_cost: 100
        failure_cost: 5000
        answers: {H: yes, S: no, E: no, O: {answer: yes, why: No spare tank, by: AB, date: 2026-01-12},
                  O1: no, O2: no, O3: yes}
      1A2:
        cause: Gland wears
        part: gland
        life: {distribution: weibull, shape: 3, scale: 1 year}
        task_cost: 100
        failure_cost: 5000
        answers: {H: yes, S: no, E: no, O: yes, O1: no, O2: no, O3: yes}
parts: {liner: {price: 10}, gland: {price: 900}}
"""
SHEETS = ("Information", "Decision")
LINER, GLAND = "mixer/1A1", "mixer/1A2"
BOTH_KINDS = pytest.mark.parametrize("recorded", [True, False], ids=["with a record", "without"])


class Book:
    """The exported workbook. Rows are counted from 0, under the header."""

    def __init__(self, path, recorded):
        self.path, self.book = path, openpyxl.load_workbook(path)
        if not recorded:
            del self.book["As exported"]
            for name in SHEETS:
                self.book[name].delete_cols(self.column(name, "Row key"))

    def column(self, name, header):
        return next(
            c.column for c in self.book[name][self.line(name, -1)] if c.value.split("\n")[0] == header
        )

    def line(self, name, row):
        return row + (3 if name == "Decision" else 2)

    def set(self, name, row, cells):
        for header, value in cells.items():
            self.book[name].cell(self.line(name, row), self.column(name, header)).value = value

    def arrange(self, order, visible_only=False):
        """Sort, copy or drop the rows of both sheets."""
        for name in SHEETS:
            sheet = self.book[name]
            rows = list(sheet.iter_rows(min_row=self.line(name, 0), values_only=True))
            for at, source in enumerate(order):
                for column, value in enumerate(rows[source][: -1 if visible_only else None], 1):
                    sheet.cell(self.line(name, at), column).value = value
            sheet.delete_rows(self.line(name, len(order)), len(rows))

    def number(self, *numbers):
        for name in SHEETS:
            for row, number in enumerate(numbers):
                self.set(name, row, {"FM": number})


@pytest.fixture
def study(tmp_path):
    path = tmp_path / "study.yaml"
    path.write_text(STUDY)
    return path


@pytest.fixture
def export(cli, study, tmp_path):
    def run(recorded=True):
        cli("export", "study.yaml", "book.xlsx")
        return Book(tmp_path / "book.xlsx", recorded)

    return run


@pytest.fixture
def back(bring):
    def run(book, **where):
        book.book.save(book.path)
        return bring("worksheet", "book.xlsx", "--replace", **where)

    return run


def change(study, old, new):
    assert old in study.read_text()
    study.write_text(study.read_text().replace(old, new, 1))


def changes(report):
    return [(each["action"], each["ref"], each["what"]) for each in report["changes"]]


def text_of(report, name):
    return " ".join(finding["text"] for finding in report["findings"] if finding["id"] == name)


@BOTH_KINDS
def test_an_untouched_workbook_changes_nothing(export, back, study, recorded):
    change(
        study, "cause: Liner tears", 'cause: Liner tears\n        effect: "\\u202b\\u05d0\\u202c \\u202ex"'
    )
    report = back(export(recorded))
    assert (report["changes"], report["findings"]) == ([], [])


def test_marks_of_direction_reach_a_new_study(export, back, study, modes):
    change(study, "cause: Liner tears", 'cause: "\\u202b\\u05d0\\u202c"')
    back(export(), study="copy.yaml")
    assert modes("copy.yaml")[LINER]["cause"] == "\u202b\u05d0\u202c"


def test_the_keys_and_the_record_are_out_of_sight(export):
    book = export().book
    assert book["As exported"].sheet_state == "hidden"
    assert book["Information"].column_dimensions["J"].hidden


@BOTH_KINDS
def test_an_interval_typed_into_both_of_its_cells_is_taken(export, back, modes, recorded):
    book = export(recorded)
    book.set("Decision", 1, {"Interval": "250 h", "Scheduled (h)": 250})
    assert changes(back(book)) == [("filled", GLAND, "interval")]
    assert modes()[GLAND]["interval"] == "250 h"


@BOTH_KINDS
def test_a_stated_interval_is_replaced_from_either_side(export, back, study, modes, recorded):
    change(study, "part: liner", "interval: 900")
    change(study, "part: gland", "interval: 800")
    book = export(recorded)
    book.set("Decision", 0, {"Interval": "250 h", "Scheduled (h)": 250})
    book.set("Decision", 1, {"Stated (h)": 300})
    back(book)
    assert [mode["interval"] for mode in modes().values()] == ["250 h", "300"]


@BOTH_KINDS
def test_an_interval_without_a_unit_is_not_taken(export, back, recorded):
    book = export(recorded)
    book.set("Decision", 0, {"Interval": 6})
    report = back(book)
    assert (report["changes"], "'6' has no unit" in text_of(report, "cell-not-taken")) == ([], True)


def test_two_different_intervals_are_not_taken(export, back):
    book = export()
    book.set("Decision", 0, {"Interval": "1 year", "Scheduled (h)": 250})
    report = back(book)
    assert (report["changes"], "'1 year' and '250'" in text_of(report, "cell-not-taken")) == ([], True)


@BOTH_KINDS
def test_after_a_deleted_row_the_renumbered_one_keeps_its_own_data(export, back, study, recorded):
    book = export(recorded)
    book.arrange([1])
    book.number(1)
    report = back(book)
    assert study.read_text() == STUDY
    assert "'Liner tears'" in text_of(report, "row-deleted")
    assert "Gland" not in text_of(report, "row-deleted")


@BOTH_KINDS
def test_an_inserted_row_takes_no_other_modes_data(export, back, modes, recorded):
    before, book = modes(), export(recorded)
    book.arrange([0, 0, 1])
    book.number(1, 2, 3)
    for name in SHEETS:
        book.set(name, 0, {"Failure mode": "Weld cracks"})
    back(book)
    after = modes()
    assert {ref: after.pop(ref) for ref in before} == before
    assert [(mode["cause"], "life" in mode) for mode in after.values()] == [("Weld cracks", False)]
    assert back(book)["changes"] == []


def test_a_sorted_and_renumbered_row_brings_its_edit_to_its_own_mode(export, back):
    book = export()
    book.arrange([1, 0])
    book.number(1, 2)
    book.set("Decision", 0, {"Done by": "Fitter"})
    assert changes(back(book)) == [("filled", GLAND, "done_by")]


def test_a_sort_that_leaves_the_keys_behind_changes_nothing(export, back):
    book = export()
    book.arrange([1, 0], visible_only=True)
    report = back(book)
    assert (report["changes"], report["findings"]) == ([], [])


def test_rows_are_found_without_the_hidden_column(export, back, found):
    book = export()
    book.arrange([1, 0])
    book.set("Decision", 0, {"Done by": "Fitter"})
    for name in SHEETS:
        book.book[name].delete_cols(book.column(name, "Row key"))
    report = back(book)
    assert (changes(report), found(report)) == ([("filled", GLAND, "done_by")], [])


@BOTH_KINDS
def test_a_row_with_another_modes_cause_is_not_taken(export, back, study, recorded):
    book = export(recorded)
    for name in SHEETS:
        book.set(name, 0, {"Failure mode": "Gland wears"})
    book.set("Decision", 0, {"Done by": "Fitter"})
    assert "belongs to mixer/1A2" in text_of(back(book), "row-of-other-mode")
    assert study.read_text() == STUDY


def test_a_plain_worksheet_cannot_give_a_mode_anothers_cause(bring, study):
    report = bring(
        "worksheet", "Item,Ref,Failure mode\nmixer,1A2,Gland wears\nmixer,1A1,Gland wears\n", "--replace"
    )
    assert "belongs to mixer/1A2" in text_of(report, "row-of-other-mode")
    assert study.read_text() == STUDY


@BOTH_KINDS
def test_a_changed_answer_keeps_its_reason_name_and_date(export, back, modes, recorded):
    book = export(recorded)
    book.set("Decision", 0, {"O": "N"})
    report = back(book)
    answers = modes()[LINER]["answers"]
    why = "For the earlier answer, yes: No spare tank"
    assert answers["O"] == {"answer": "no", "why": why, "by": "AB", "date": "2026-01-12"}
    assert [answers[each] for each in ("N1", "N2", "N3")] == ["no", "no", "yes"]
    assert ("N1, N2 and N3" in text_of(report, "answers-carried")) is recorded


def test_an_untouched_cell_does_not_undo_a_newer_value(export, back, study):
    book = export()
    change(study, "answer: yes, why: No spare tank", "answer: no, why: Tank added")
    change(study, "cause: Gland wears", "cause: Packing wears")
    change(study, "To hold the slurry", "To hold 4 m3")
    book.set("Information", 1, {"Failure effect": "It drips"})
    report = back(book)
    assert (changes(report), report["findings"]) == ([("filled", GLAND, "effect")], [])


@pytest.mark.parametrize("damage", ["removed", "garbled"])
def test_a_workbook_that_cannot_tell_what_was_edited_says_so(export, back, study, found, damage):
    book = export(recorded=damage == "garbled")
    if damage == "garbled":
        book.book["As exported"]["A2"] = "#AAAA"
    change(study, "answer: yes, why: No spare tank", "answer: no, why: Tank added")
    assert "edits-not-known" in found(back(book))


@pytest.mark.parametrize(
    ("sheet", "cells", "old", "new"),
    [
        ("Information", {"Failure mode": "Liner splits"}, "Liner tears", "Liner wears"),
        ("Information", {"Function": "To hold it"}, "To hold the slurry", "To mix"),
        ("Decision", {"Task cost": 120}, "task_cost: 100", "task_cost: 130"),
        ("Decision", {"Interval": "1 year"}, "part: liner", "interval: 2 years"),
        ("Decision", {"O": "N?"}, "answer: yes, why", "answer: no, why"),
        ("Decision", {"Interval": "1 year"}, "O1: no, O2", "O1: yes, O2"),  # It was typed for another task.
    ],
)
def test_a_change_on_both_sides_is_a_clash(export, back, study, found, sheet, cells, old, new):
    book = export()
    book.set(sheet, 0, cells)
    change(study, old, new)
    report = back(book)
    assert (changes(report)[0][0], "cell-clash" in found(report)) == ("kept", True)
    assert new in study.read_text()


def test_the_same_change_on_both_sides_is_none(export, back, study):
    book = export()
    book.set("Decision", 0, {"Task cost": 120})
    change(study, "task_cost: 100", "task_cost: 120")
    report = back(book)
    assert (report["changes"], report["findings"]) == ([], [])


def test_an_edit_follows_a_mode_that_the_study_has_renumbered(export, back, study, modes):
    book = export()
    book.set("Decision", 0, {"Done by": "Welder"})
    study.write_text(STUDY.replace("1A1:", "1A9:").replace("1A2:", "1A1:"))
    assert changes(back(book)) == [("filled", "mixer/1A9", "done_by")]


def test_a_mode_that_the_study_has_removed_stays_away(export, back, study, modes):
    book = export()
    book.set("Decision", 0, {"Done by": "Welder"})
    study.write_text(
        STUDY[: STUDY.index("      1A1:")] + STUDY[STUDY.index("      1A2:") :].replace("1A2", "1A1")
    )
    report = back(book)
    assert (report["changes"], "were not imported" in text_of(report, "mode-not-in-study")) == ([], True)


def test_another_study_gets_the_rows_that_it_never_had(export, back, tmp_path, modes):
    (tmp_path / "other.yaml").write_text(STUDY[: STUDY.index("      1A2:")] + "parts: {liner: {}}\n")
    assert changes(back(export(), study="other.yaml")) == [("added", GLAND, "mode")]
    assert modes("other.yaml")[GLAND]["failure_cost"] == "5000"


def test_costs_and_durations_come_back(export, back, modes):
    book = export()
    book.set("Decision", 1, {"Task cost": 140.5, "Failure cost": 0, "Task duration (h)": "90 min"})
    book.set("Decision", 1, {"Repair time (h)": 6, "P-F interval (h)": "6 weeks", "Planned repair cost": 70})
    assert back(book)["findings"] == []
    assert (
        modes()[GLAND].items()
        >= {
            "task_cost": "140.5",
            "failure_cost": "0",
            "task_duration": "90 min",
            "repair": {"mean": "6"},
            "pf_interval": "6 weeks",
            "planned_repair_cost": "70",
        }.items()
    )


@pytest.mark.parametrize(
    "cells",
    [
        {"Task cost": "a lot"},
        {"Task cost": -5},
        {"Repair time (h)": 3},
        {"Computed (h)": 5},
        {"Item id": "fan"},
    ],
)
def test_a_cell_that_cannot_be_taken_is_named(export, back, study, found, cells):
    change(study, "part: liner", "repair: {times: [2, 4, 5]}")
    book = export()
    book.set("Decision", 0, cells)
    report = back(book)
    assert (report["changes"], found(report)) == ([], ["cell-not-taken"])


def test_a_new_decision_warns_of_the_old_tasks_interval(export, back, study):
    change(study, "part: liner", "interval: 2 years")
    book = export()
    book.set("Decision", 0, {"H1": "Y"})
    assert "the stated interval" in text_of(back(book), "task-left-behind")


@pytest.fixture
def two_tasks(study, tmp_path):
    """A site's rules add lubrication to the decided task."""
    (tmp_path / "site.yaml").write_text(
        "{format: 1, name: site, version: 1, extends: moubray,"
        " tasks: {grease: {label: Lubrication, interval: given}},"
        " rules: [{id: grease, when: {greased: yes}, add: grease}]}"
    )
    change(study, "format: 1", "format: 1\nrules: site.yaml")
    change(study, "part: liner", "facts: {greased: yes}\n        per_task: {grease: {interval: 1 week}}")


@pytest.mark.usefixtures("two_tasks")
def test_each_of_several_tasks_takes_its_own_line(export, back, bring, modes):
    book = export()
    assert back(book)["changes"] == []
    lines = book.book["Decision"].cell(3, book.column("Decision", "Interval")).value
    book.set(
        "Decision", 0, {"Interval": lines.replace("1. weekly", "1. 3 days"), "Task cost": "1. 100\n2. 110"}
    )
    assert back(book)["findings"] == []
    assert modes()[LINER]["per_task"] == {"grease": {"interval": "3 days"}, "discard": {"task_cost": "110"}}
    bring("worksheet", "book.xlsx", "--rules", "site.yaml", study="copy.yaml")
    assert modes("copy.yaml")[LINER]["per_task"]["grease"]["interval"] == "3 days"


@pytest.mark.usefixtures("two_tasks")
def test_one_interval_for_several_tasks_is_not_taken(export, back):
    book = export()
    book.set("Decision", 0, {"Interval": "3 days"})
    report = back(book)
    assert (report["changes"], "which task '3 days'" in text_of(report, "cell-not-taken")) == ([], True)


def test_an_import_can_be_worked_out_against_an_open_study(export, study):
    book, document = export(), Document.open(study)
    book.set("Decision", 1, {"Task cost": 140, "Done by": "Fitter"})
    book.book.save(book.path)
    result = import_worksheet(
        book.path, Target(study, replace=True, opened=document.file), WorksheetOptions()
    )
    assert (result.saved, len(result.changes), study.read_text()) == (False, 2, STUDY)
    document.set_many(result.edits)
    assert document.data["items"]["mixer"]["modes"]["1A2"]["task_cost"] == "140"


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_a_workbook_survives_being_saved_by_libreoffice(export, bring, study, tmp_path):
    book = export()
    book.arrange([1, 0])
    book.set("Decision", 0, {"Done by": "Fitter"})
    book.book.save(book.path)
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    convert = ["soffice", profile, "--headless", "--convert-to", "ods", "--outdir", tmp_path, book.path]
    subprocess.run(convert, check=True, capture_output=True, timeout=120)
    change(study, "answer: yes, why: No spare tank", "answer: no, why: Tank added")
    report = bring("worksheet", "book.ods", "--replace")
    assert (changes(report), report["findings"]) == ([("filled", GLAND, "done_by")], [])


@pytest.mark.parametrize(("typed", "taken"), [(("2 months", 1460), None), (("3 months", 2190), "3 months")])
def test_in_a_workbook_of_the_first_release_an_interval_was_rounded_down(export, back, modes, typed, taken):
    book = export(recorded=False)
    book.book["Decision"].delete_cols(book.column("Decision", "P-F interval (h)"), 6)
    book.arrange([1])
    book.set("Decision", 0, {"Interval": typed[0], "Scheduled (h)": typed[1], "Computed (h)": 1900.8})
    back(book)
    assert modes()[GLAND].get("interval") == taken


def test_a_decision_that_rests_on_a_key_of_the_study_is_no_clash(export, back, study, tmp_path):
    (tmp_path / "site.yaml").write_text(
        "{format: 1, name: site, version: 1, extends: moubray,"
        " rules: [{id: dear, when: {H: yes, S: no, E: no, failure_cost: {above: 900}}, decide: restoration}]}"
    )
    change(study, "format: 1", "format: 1\nrules: site.yaml")
    book = export()
    book.set("Decision", 0, {"Done by": "Fitter"})
    assert (
        book.book["Decision"].cell(3, book.column("Decision", "Task type")).value == "Scheduled restoration"
    )
    assert changes(back(book)) == [("filled", LINER, "done_by")]
