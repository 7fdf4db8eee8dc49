"""Reliability, availability and maintainability as a section of an export."""

from functools import partial

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.core.wording import hours
from rcmexpert.plant.ram.system import Figures, Indicator, Ram, analyse_ram
from rcmexpert.report.diagram import diagram_words
from rcmexpert.report.export.layout import Cell, Field, Plot, Row, Section, Table, grouped
from rcmexpert.report.findings import finding_notes
from rcmexpert.report.ram import View, advice, assumptions, doubt_text, target_text, units_text, views
from rcmexpert.report.screening_plots import panel_figure, ram_panels

_ITEM, _REMARK = Field("Item", 34), Field("Remark", 28)
_WIDTH = 12


def ram(analysis: Analysis) -> Section | None:
    result = analyse_ram(analysis)
    if not (result.diagram and result.has_figures):
        return None
    names = {item_id: item.name for item_id, item in result.items.items()}
    told_elsewhere = {finding.id for finding in analysis.findings}
    notes = [
        f"Block diagram: {diagram_words(result.diagram, names)}.",
        *advice(result),
        *assumptions(result),
        *finding_notes(finding for finding in result.findings if finding.id not in told_elsewhere),
    ]
    return Section(
        "RAM",
        "Reliability, availability and maintainability",
        [_availability(result), *(_over_time(result, view) for view in views(result))],
        notes,
        lambda: [Plot(panel.title, partial(panel_figure, panel)) for panel in ram_panels(result)],
        "The system, and the items that fail most often.",
    )


def _row(result: Ram, figures: Figures, *cells: Cell) -> Row:
    return Row((units_text(figures), *cells, doubt_text(figures)), "band" if figures is result.system else "")


def _availability(result: Ram) -> Table:
    indicator = Field("Availability", _WIDTH, "chance"), Field("Target", _WIDTH, "mark")
    fields = [
        _ITEM,
        *grouped("Mean times", Field("MTBF (h)", _WIDTH, "number"), Field("MTTR (h)", _WIDTH, "number")),
        *grouped("Inherent (leading)", *indicator),
        *grouped("Operational (lagging)", *indicator),
        _REMARK,
    ]
    rows = [
        _row(result, each, each.mtbf, each.mttr, *_judged(each.inherent), *_judged(each.operational))
        for each in (result.system, *result.items.values())
    ]
    return Table(fields, rows, target_text(result))


def _judged(indicator: Indicator) -> tuple[Cell, Cell]:
    return indicator.value, {True: "met", False: "LOW", None: None}[indicator.meets_target]


def _over_time(result: Ram, view: View) -> Table:
    times = [Field(hours(time), _WIDTH, "chance") for time in view.times.table]
    rows = [
        _row(result, each, *(view.chances_of(each).table or [None] * len(times)))
        for each in (result.system, *result.items.values())
    ]
    return Table([_ITEM, *times, _REMARK], rows, f"{view.name}: {view.meaning}")
