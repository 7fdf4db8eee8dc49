"""What `export --for` says about the load sheets that it has written."""

from rcmexpert.core.wording import counted
from rcmexpert.programme.load_sheets.layout import SheetLayout
from rcmexpert.programme.load_sheets.sheets import LoadSheets
from rcmexpert.report.views.findings import finding_list
from rcmexpert.report.views.view import Paragraph, View


def load_sheets_view(layout: SheetLayout, loaded: LoadSheets) -> View:
    tasks = counted(len({entry.task for entry in loaded.entries}), "task")
    rows = ", ".join(f"{sheet.name} has {counted(len(sheet.rows), 'row')}" for sheet in loaded.sheets)
    summary = Paragraph(f"{tasks} for {layout.name}: {rows}.", "strong")
    return View("Load sheets", "Load sheets", [summary, finding_list(loaded.findings)])
