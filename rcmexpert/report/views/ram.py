"""The reliability, availability and maintainability (RAM) of each item and of the system."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from operator import attrgetter
from typing import NamedTuple

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.core.wording import as_words, chance_text, hours, joined, percent
from rcmexpert.plant.ram.system import Availability, Chances, Ram, RamFigures, Times, analyse_ram
from rcmexpert.report.plots.plant import draw_curves
from rcmexpert.report.terminal.console import one_line
from rcmexpert.report.terminal.diagram import diagram_lines, diagram_words
from rcmexpert.report.terminal.text_plots import curve_lines
from rcmexpert.report.views.findings import finding_list
from rcmexpert.report.views.heading import heading
from rcmexpert.report.views.view import (
    CellValue,
    EntryList,
    ListEntry,
    Paragraph,
    Plot,
    PlotGroup,
    Styled,
    TextDrawing,
    View,
    ViewBlock,
    ViewColumn,
    ViewTable,
)
from rcmexpert.study.units import CALENDAR_HOURS

_HOPELESS = 0.0001
_LONGEST_LABEL = 28
_WIDTH_FOR_FULL_CURVE = 80
_MOST_CURVES = 6
_WIDTH = 12


class _Measure(NamedTuple):
    """Reliability or maintainability, with the times at which it is worked out."""

    name: str
    meaning: str
    clock: str
    times: Times
    chances_of: Callable[[RamFigures], Chances]


def ram_view(ram: Ram) -> View:
    blocks: list[ViewBlock] = [*heading(f"RAM analysis: {ram.study.title}", ram.study.model.credit)]
    if ram.diagram:
        labels = {item_id: _label(item) for item_id, item in ram.items.items()}
        names = {item_id: item.name for item_id, item in ram.items.items()}
        blocks += [
            TextDrawing(
                f"Block diagram, with reliability at {hours(ram.at)}",
                partial(diagram_lines, ram.diagram, labels),
            ),
            _availability(ram),
            *(block for measure in _measures(ram) for block in _over_time(ram, measure)),
            Paragraph(f"Block diagram: {diagram_words(ram.diagram, names)}.", only="exports"),
        ]
    blocks.append(EntryList("", [ListEntry(sentence) for sentence in _advice(ram)]))
    blocks += [Paragraph(sentence, "soft") for sentence in _assumptions(ram) if ram.has_figures]
    blocks += [
        finding_list(ram.findings),
        PlotGroup("The system, and the items that fail most often.", partial(ram_plots, ram)),
    ]
    return View("RAM", "Reliability, availability and maintainability", blocks)


def study_ram_view(analysis: Analysis) -> View | None:
    """For an export, which has the study's own findings in another section."""
    ram, in_audit = analyse_ram(analysis), {finding.id for finding in analysis.findings}
    findings = tuple(finding for finding in ram.findings if finding.id not in in_audit)
    return ram_view(replace(ram, findings=findings)) if ram.diagram and ram.has_figures else None


def ram_plots(ram: Ram) -> list[Plot]:
    shown, plots = [*ram.weakest(_MOST_CURVES), ram.system], []
    for name, _, clock, times, chances_of in _measures(ram):
        curves = [
            (
                one_line(each.name, _LONGEST_LABEL) + f" ({_doubts(each)})" * bool(each.doubts),
                chances_of(each).curve,
            )
            for each in shown
        ]
        if any(curve for _, curve in curves):
            plots.append(Plot(name, partial(draw_curves, clock=clock, times=times.curve, curves=curves)))
    return plots


def _item_table(ram: Ram, title: str, figures: list[ViewColumn[RamFigures]]) -> ViewTable[RamFigures]:
    columns: list[ViewColumn[RamFigures]] = [
        ViewColumn("Item", lambda row: Styled(_units(row), "strong" * (row is ram.system)), 28),
        *figures,
        ViewColumn("Remark", _doubts, 28, tone="warning", into="Item"),
    ]
    return ViewTable(columns, [*ram.items.values(), ram.system], title)


def _availability(ram: Ram) -> ViewTable[RamFigures]:
    def judged(
        header: str, indicator: Callable[[RamFigures], Availability]
    ) -> Iterator[ViewColumn[RamFigures]]:
        verdicts = {True: Styled("met", "good"), False: Styled("LOW", "error"), None: None}
        yield ViewColumn(header, lambda row: indicator(row).value, _WIDTH, "chance")
        yield ViewColumn(
            "Target", lambda row: verdicts[indicator(row).meets_target], _WIDTH, "mark", joined=True
        )

    figures: list[ViewColumn[RamFigures]] = [
        ViewColumn("MTBF (h)", lambda row: row.mtbf, _WIDTH, "number", digits=4, into="Item", fold=1),
        ViewColumn("MTTR (h)", lambda row: row.mttr, _WIDTH, "number", digits=4, into="Item", fold=1),
        *judged("Inherent (leading)", attrgetter("inherent")),
        *judged("Operational (lagging)", attrgetter("operational")),
    ]
    target = percent(ram.study.model.settings.availability_target, 6)
    return _item_table(ram, f"Availability, against a target of {target}", figures)


def _over_time(ram: Ram, measure: _Measure) -> Iterator[ViewBlock]:
    name, meaning, _, times, chances_of = measure
    curve = chances_of(ram.system).curve

    def chance(index: int, row: RamFigures) -> CellValue:
        return table[index] if (table := chances_of(row).table) else None

    def draw(width: int, ascii_only: bool) -> list[str]:
        step = 1 if width >= _WIDTH_FOR_FULL_CURVE else 2
        return curve_lines("System", times.curve[::step], curve[::step], ascii_only)

    columns = [
        ViewColumn(hours(time), partial(chance, index), _WIDTH, "chance", joined=index > 0)
        for index, time in enumerate(times.table)
    ]
    yield _item_table(ram, f"{name}: {meaning}", columns)
    if curve:
        yield TextDrawing("", draw)


def _measures(ram: Ram) -> list[_Measure]:
    """Reliability and maintainability, each only if it is known for some item."""
    running = "the chance of running this long without failure"
    repairing = "the chance that a repair is done within this time"
    both = (
        _Measure("Reliability", running, "Operating hours", ram.mission_times, attrgetter("surviving")),
        _Measure("Maintainability", repairing, "Clock hours", ram.repair_times, attrgetter("repaired")),
    )
    return [each for each in both if any(each.chances_of(item).table for item in ram.items.values())]


def _units(figures: RamFigures) -> str:
    return f"{figures.quantity:,} x {figures.name}" if figures.quantity > 1 else figures.name


def _doubts(figures: RamFigures) -> str:
    return f"assumes no {' or '.join(map(as_words, figures.doubts))}" if figures.doubts else ""


def _label(item: RamFigures) -> str:
    return f"{one_line(_units(item), _LONGEST_LABEL)} {chance_text(item.reliability) or '?'}"


def _advice(ram: Ram) -> Iterator[str]:
    """Which item to improve first."""
    aims = (
        (f"reliability at {hours(ram.at)}", ram.reliability_gain),
        ("inherent availability", ram.availability_gain),
    )
    if ram.system.reliability is not None and ram.system.reliability < _HOPELESS:
        yield (
            f"The system has next to no chance of running {hours(ram.at)} without failure. "
            "For a shorter time, run 'rcmexpert ram' with --at."
        )
    for aim, gain in aims:
        if gain and gain.reached >= _HOPELESS and len(ram.items) > 1:
            names = joined([ram.items[item_id].name for item_id in gain.items], 4)
            which, subject = (names, "it") if len(gain.items) == 1 else (f"any one of {names}", "that one")
            yield (
                f"For {aim}, improve {which} first: "
                f"if {subject} never failed, the system would reach {chance_text(gain.reached)}."
            )


def _assumptions(ram: Ram) -> Iterator[str]:
    """What a reader must know before quoting the figures."""
    yield (
        "The figures take no account of scheduled tasks, or of waiting for spares or for a crew: 'rcmexpert "
        "simulate' does. Items fail independently, and reliability is that of new items, with no repair on "
        "the way."
    )
    if ram.counts_hidden_time:
        yield (
            "Hidden failures are the exception: inherent availability counts the time that they go "
            "unnoticed, with their tasks as scheduled. MTTR is only the repair itself."
        )
    if ram.has_standby:
        yield (
            "A unit on standby does not fail while it waits. Its own row gives its figures while it runs. "
            "No formula gives a standby block's operational availability, so the system's is blank."
        )
    if ram.redundant:
        yield (
            f"{'Other redundant' if ram.has_standby else 'Redundant'} items all run, and each is repaired at "
            "once. The system's MTBF is the long-run mean "
            "running time between its stops, and its MTTR their mean length. Its maintainability is left "
            "blank, as repairs can overlap."
        )
    if len(years := set(ram.hours_per_year.values())) > 1:
        yield (
            "The items run different hours. An item's MTBF and availability are in its own running hours. "
            f"The mission times and the system's MTBF are in those of the busiest, {max(years):,g} a year."
        )
    if min(years, default=CALENDAR_HOURS) < CALENDAR_HOURS:
        yield "Repairs and downtime are clock time; each hour of them counts as an operating hour lost."
    if any(item.doubts for item in ram.items.values()):
        yield "Where a row says 'assumes no ...', its history shows just that: treat the row as rough."
