"""Headers that are not known as a whole, and columns that have no role."""

import pytest

from rcmexpert.tables.options import ReadOptions
from rcmexpert.tables.reader import read_tables
from rcmexpert.tables.roles import headers, match_roles
from rcmexpert.tables.unread import repeated_names, unread_headers


@pytest.fixture
def table(saved):
    return lambda text, kind="log", **options: read_tables(saved(text), ReadOptions(**options), [kind])[0]


@pytest.mark.parametrize(
    ("kind", "header", "cell", "role"),
    [
        ("log", "Task Status", "Closed", "status"),
        ("log", "Status of the job", "Closed", "status"),
        ("log", "Asset To Work On", "Saw", "machine"),
        ("log", "Name of affected equipment", "Saw", "machine"),
        ("log", "Affected machine ID", "17", "machine"),
        ("log", "Downtime Started", "2024-01-13", "start"),
        ("log", "When it was repaired (local)", "2024-01-13", "end"),
        ("log", "Line downtime hours", "3", "downtime"),
        ("fmea", "Handbook MTTF (Y)", "40", "mttf"),
        ("fmea", "Component Function", "To seal", "function"),
        ("fmea", "Failure Mode & Mechanism", "Leaks", "mode"),
        ("log", "Asset Type", "Saw", None),
        ("log", "Type of equipment", "Saw", None),
        ("log", "Machine operator", "Ana", None),
        ("log", "Cost centre", "4100", None),
        ("log", "Estimated downtime", "3", None),
        ("log", "Target start", "2024-01-13", None),
        ("log", "Unplanned part", "60", None),
        ("log", "Parent asset", "Line 1", None),
        ("fmea", "Revised severity", "3", None),
    ],
)
def test_a_header_is_known_by_its_main_words(table, kind, header, cell, role):
    found = headers(match_roles(table(f"Component,{header}\nSeal,{cell}\n", kind), kind))
    assert {text: name for name, text in found.items()}.get(header) == role


def test_a_whole_header_comes_before_words_and_a_word_before_a_letter(table):
    assert headers(match_roles(table("Task status,Status\nOpen,Open\n"), "log")) == {"status": "Status"}
    assert headers(match_roles(table("T,Hours\n80,900\n", "times"), "times")) == {"time": "Hours"}


def test_a_column_that_chooses_rows_is_not_unread(table):
    log = table("Machine,Site,Crew\nA,North,Red\n", where=(("site", "North"),))
    assert unread_headers(log, match_roles(log, "log")) == ("Crew",)


@pytest.mark.parametrize(
    ("cells", "names"),
    [("Saw Mill Mill saw Mill", ["Mill", "saw"]), ("A B C D A", []), ("A A A A A", []), ("1 2 1 2 1", [])],
)
def test_names_that_repeat_split_the_rows(table, cells, names):
    log = table("Machine,Other\n" + "".join(f"M,{cell}\n" for cell in cells.split()))
    assert repeated_names(log, log.columns[1]) == names
