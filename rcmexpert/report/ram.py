"""A RAM analysis in words, in the terminal and as JSON."""

from collections.abc import Callable, Iterator, Sequence
from operator import attrgetter
from typing import Any, NamedTuple

from rich.console import Console

from rcmexpert.core.wording import chance_text, figure, hours, joined, percent, spoken
from rcmexpert.plant.ram.system import Chances, Figures, Gain, Indicator, Ram, Times
from rcmexpert.report.diagram import diagram_lines
from rcmexpert.report.findings import finding_json, print_findings
from rcmexpert.report.grid import Cell, Column, Grid
from rcmexpert.report.terminal.console import one_line, plain
from rcmexpert.report.textplot import curve_lines
from rcmexpert.study.units import CALENDAR_HOURS

_HOPELESS = 0.0001
_LONGEST_LABEL = 28
_WIDTH_FOR_FULL_CURVE = 80


class View(NamedTuple):
    """Reliability or maintainability, over its times."""

    name: str
    meaning: str
    clock: str
    times: Times
    chances_of: Callable[[Figures], Chances]


def views(ram: Ram) -> list[View]:
    """Those that are known for any item."""
    running = "the chance of running this long without failure"
    repairing = "the chance that a repair is done within this time"
    both = (
        View("Reliability", running, "Operating hours", ram.mission_times, attrgetter("surviving")),
        View("Maintainability", repairing, "Clock hours", ram.repair_times, attrgetter("repaired")),
    )
    return [view for view in both if any(view.chances_of(item).table for item in ram.items.values())]


def units_text(figures: Figures) -> str:
    return f"{figures.quantity:,} x {figures.name}" if figures.quantity > 1 else figures.name


def doubt_text(figures: Figures) -> str:
    return f"assumes no {' or '.join(map(spoken, figures.doubts))}" if figures.doubts else ""


def target_text(ram: Ram) -> str:
    return f"Availability, against a target of {percent(ram.study.model.settings.availability_target, 6)}"


def advice(ram: Ram) -> Iterator[str]:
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


def assumptions(ram: Ram) -> Iterator[str]:
    """What a reader must know before quoting the figures."""
    yield (
        "The figures take no account of scheduled tasks, or of waiting for spares. Items fail independently, "
        "and reliability is that of new items, with no repair on the way."
    )
    if ram.redundant:
        yield (
            "Redundant items all run, and each is repaired at once. The system's MTBF is the long-run mean "
            "running time between its stops, and its MTTR their mean length. Its maintainability is left "
            "blank, as repairs can overlap."
        )
    if ram.study.model.settings.hours_per_year < CALENDAR_HOURS:
        yield "Repairs and downtime are clock time; each hour of them counts as an operating hour lost."
    if any(item.doubts for item in ram.items.values()):
        yield "Where a row says 'assumes no ...', its history shows just that: treat the row as rough."


def print_ram(console: Console, ram: Ram) -> None:
    study = ram.study
    console.print(plain(f"RAM analysis: {study.title}", "bold"))
    if study.model.credit:
        console.print(plain(study.model.credit.strip(), "dim"))
    if ram.diagram:
        labels = {item_id: _label(item) for item_id, item in ram.items.items()}
        _print_title(console, f"Block diagram, with reliability at {hours(ram.at)}")
        _print_drawing(console, diagram_lines(ram.diagram, labels, console.width, console.options.ascii_only))
        _print_title(console, target_text(ram))
        console.print(_summary(ram))
        for view in views(ram):
            _print_view(console, ram, view)
        console.print()
    for sentence in advice(ram):
        console.print(plain(sentence, "bold"))
    for sentence in assumptions(ram) if ram.has_figures else ():
        console.print(sentence, style="dim")
    if ram.findings:
        console.print()
        print_findings(console, ram.findings)


def ram_json(ram: Ram) -> dict[str, Any]:
    gains = {"reliability": ram.reliability_gain, "inherent_availability": ram.availability_gain}
    return {
        "title": ram.study.title,
        "at_hours": ram.at,
        "availability_target": ram.study.model.settings.availability_target,
        "system": _figures_json(ram, ram.system),
        "items": [
            {"id": key, "name": item.name} | _figures_json(ram, item) for key, item in ram.items.items()
        ],
        "improve_first": {aim: _gain_json(gain) for aim, gain in gains.items()},
        "findings": [finding_json(finding, with_ref=True) for finding in ram.findings],
    }


def _label(item: Figures) -> str:
    return f"{one_line(units_text(item), _LONGEST_LABEL)} {chance_text(item.reliability) or '?'}"


def _print_title(console: Console, title: str) -> None:
    console.print(plain(f"\n{title}", "bold"))


def _print_drawing(console: Console, lines: Sequence[str]) -> None:
    console.print(plain("\n".join(lines)), no_wrap=True, overflow="crop")


def _rows(ram: Ram) -> Iterator[tuple[Figures, Cell, str]]:
    """Each row's figures, name and style."""
    for each in (*ram.items.values(), ram.system):
        style = "bold" if each is ram.system else ""
        yield each, [(units_text(each), style), (doubt_text(each), "yellow")], style


def _summary(ram: Ram) -> Grid:
    headers = "MTBF h", "MTTR h", "Inherent\n(leading)", "Operational\n(lagging)"
    grid = Grid([Column("Item", flex=1), *(Column(header, right=True) for header in headers)], ruled=False)
    for each, name, style in _rows(ram):
        means = ([("" if mean is None else figure(mean), style)] for mean in (each.mtbf, each.mttr))
        grid.add_row(name, *means, _indicator(each.inherent), _indicator(each.operational))
    return grid


def _indicator(indicator: Indicator) -> Cell:
    if indicator.value is None:
        return ""
    verdict, style = ("met", "green") if indicator.meets_target else ("LOW", "bold red")
    return [(f"{chance_text(indicator.value)} {verdict}", style)]


def _print_view(console: Console, ram: Ram, view: View) -> None:
    *_, times, chances_of = view
    _print_title(console, f"{view.name}: {view.meaning}")
    columns = [
        Column(f"{hours(time):>8}", right=True, joined=place > 0) for place, time in enumerate(times.table)
    ]
    grid = Grid([Column("Item", flex=1), *columns], ruled=False)
    for each, name, style in _rows(ram):
        chances: Sequence[float | None] = chances_of(each).table or [None] * len(columns)
        grid.add_row(name, *([(chance_text(chance), style)] for chance in chances))
    console.print(grid)
    if curve := chances_of(ram.system).curve:
        step = 1 if console.width >= _WIDTH_FOR_FULL_CURVE else 2
        lines = curve_lines("System", times.curve[::step], curve[::step], console.options.ascii_only)
        _print_drawing(console, lines)


def _figures_json(ram: Ram, figures: Figures) -> dict[str, Any]:
    return {
        "mtbf_hours": figures.mtbf,
        "mttr_hours": figures.mttr,
        "reliability": figures.reliability,
        "inherent_availability": figures.inherent.value,
        "operational_availability": figures.operational.value,
        "meets_target": {
            "inherent": figures.inherent.meets_target,
            "operational": figures.operational.meets_target,
        },
        "reliability_table": _table_json(ram.mission_times, figures.surviving),
        "maintainability_table": _table_json(ram.repair_times, figures.repaired),
        "doubts": figures.doubts,
    }


def _table_json(times: Times, chances: Chances) -> list[dict[str, float]] | None:
    return [
        {"hours": time, "chance": chance} for time, chance in zip(times.table, chances.table, strict=False)
    ] or None


def _gain_json(gain: Gain | None) -> dict[str, Any] | None:
    return {"items": gain.items, "system_would_reach": gain.reached} if gain else None
