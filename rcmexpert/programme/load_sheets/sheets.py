"""The load sheets of a study in one layout."""

from collections.abc import Callable
from typing import NamedTuple

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.core.findings import Finding, by_level
from rcmexpert.programme.cycles import longest_cycle
from rcmexpert.programme.load_sheets import checks
from rcmexpert.programme.load_sheets.cells import CellMaker
from rcmexpert.programme.load_sheets.entries import LoadEntry, entries_of
from rcmexpert.programme.load_sheets.fields import FieldValue
from rcmexpert.programme.load_sheets.layout import SheetLayout
from rcmexpert.programme.scheduled import packages_of, scheduled_tasks
from rcmexpert.programme.year import first_year


class LoadSheet(NamedTuple):
    name: str
    first_line: str
    headers: list[str]
    rows: list[list[FieldValue]]


class LoadSheets(NamedTuple):
    sheets: list[LoadSheet]
    entries: list[LoadEntry]
    findings: list[Finding]


def load_sheets(analysis: Analysis, layout: SheetLayout, as_text: Callable[[str], str]) -> LoadSheets:
    """`as_text` makes a text safe for the kind of file that is to be written."""
    model, tasks = analysis.study.model, scheduled_tasks(analysis.modes)
    cycles = {task: cycle for task in tasks if (cycle := longest_cycle(task, layout.units))}
    entries, unused_keys = entries_of(model, cycles, first_year(packages_of(tasks), model.settings))
    maker = CellMaker(layout, as_text)
    values = [maker.values(entry) for entry in entries]
    sheets = [
        LoadSheet(
            name,
            sheet.first_line,
            list(sheet.columns),
            [
                [maker.cell(header, column, each) for header, column in sheet.columns.items()]
                for each in values
                if sheet.only_with is None or each[sheet.only_with]
            ],
        )
        for name, sheet in layout.sheets.items()
    ]
    findings = [
        *checks.of_the_study(analysis, [*cycles]),
        *checks.of_intervals(layout, tasks, cycles),
        *checks.of_names(layout, model, entries, unused_keys),
        *checks.of_cells(layout, maker),
    ]
    return LoadSheets(sheets, entries, by_level(findings))
