"""The tables of a simulation: the policies side by side, and each mode, part, crew and suggestion."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple, TypeVar

from rcmexpert.core.wording import figure
from rcmexpert.numeric.sampling_bounds import SampledMean
from rcmexpert.plant.simulation.outcomes import CrewOutcome, ModeOutcome, PartOutcome, PolicyOutcome
from rcmexpert.plant.simulation.simulate import Simulation
from rcmexpert.plant.simulation.suggestions import Suggestion
from rcmexpert.report.views.view import Band, CellValue, Media, Styled, ViewColumn, ViewTable, with_unit

T = TypeVar("T")

POLICY_NAMES = {
    "decided": "Decided tasks",
    "current": "Today's tasks and stock",
    "on_failure": "Repair on failure",
}
LOST_HOURS_NAMES = "Repair", "Waiting for parts", "Waiting for a crew", "Planned work"
MOST_ON_SCREEN = 10
_WIDTH = 20


class _Figure(NamedTuple):
    name: str
    cell: Callable[[PolicyOutcome], CellValue | Styled]


def three_digits(amount: float) -> str:
    return figure(amount, 3)


def uptime(share: float, like: float | None = None) -> str:
    """An availability, with enough decimals to show two digits of the time that `like` leaves down."""
    down = 1 - (share if like is None else like)
    decimals = min(max(2, math.ceil(-math.log10(down)) - 1), 9) if down > 0 else 0
    return f"{100 * share:.{decimals}f}%"


def estimate(amount: SampledMean | None) -> CellValue:
    """An event that no run had is shown by its upper bound."""
    if amount and not amount.value and amount.high:
        return f"under {figure(amount.high, 2)}"
    return amount.value if amount else None


def between(amount: SampledMean | None, written: Callable[[float], str] = three_digits) -> str | None:
    if amount is None or amount.low is None or amount.high is None:
        return None
    return f"{written(amount.low)} to {written(amount.high)}"


def availability_text(outcome: PolicyOutcome) -> str:
    value, low, _ = outcome.availability
    return f"over {uptime(low)}" if value == 1 and low is not None and low < 1 else uptime(value)


def policy_table(simulation: Simulation) -> ViewTable[_Figure | Band]:
    def bounds(text: str | None) -> Styled:
        return Styled(text, "soft")

    def with_years(spread: tuple[float, float] | None, written: Callable[[float], str]) -> str | None:
        return " to ".join(map(written, spread)) if spread else None

    cost = with_unit("Cost a year", simulation.plant.settings.currency)
    rows: list[_Figure | Band] = [
        _Figure("Availability", lambda each: Styled(availability_text(each), "strong")),
        _Figure(
            "95% bounds",
            lambda each: bounds(between(each.availability, partial(uptime, like=each.availability.low))),
        ),
        _Figure("Good year to bad year", lambda each: with_years(each.availability_of_years, uptime)),
        _Figure(cost, lambda each: Styled(estimate(each.cost) if each.cost else "not known", "strong")),
        _Figure("95% bounds", lambda each: bounds(between(each.cost))),
        _Figure("Good year to bad year", lambda each: with_years(each.cost_of_years, three_digits)),
        _Figure("Stops a year", lambda each: Styled(estimate(each.stops), "strong")),
        _Figure("95% bounds", lambda each: bounds(between(each.stops))),
        _Figure("Of those, unplanned", lambda each: estimate(each.unplanned_stops)),
        _Figure("Lost hours a year", lambda each: Styled(each.lost.total, "strong")),
        *(_Figure(name, partial(_lost_hours, place)) for place, name in enumerate(LOST_HOURS_NAMES)),
    ]
    columns: list[ViewColumn[_Figure]] = [
        ViewColumn("", lambda row: Styled(row.name, "strong" * _is_headline(row, simulation)), 26),
        *(
            ViewColumn(POLICY_NAMES[outcome.policy], partial(_figure_of, outcome), _WIDTH, "number")
            for outcome in simulation.outcomes
        ),
    ]
    return ViewTable(columns, rows, "The policies side by side")  # type: ignore[arg-type]


def _is_headline(row: _Figure, simulation: Simulation) -> bool:
    cell = row.cell(simulation.outcomes[0])
    return isinstance(cell, Styled) and cell.tone == "strong"


def _figure_of(outcome: PolicyOutcome, row: _Figure) -> CellValue | Styled:
    return row.cell(outcome)


def _lost_hours(place: int, outcome: PolicyOutcome | ModeOutcome) -> float:
    return round(outcome.lost[place], 3)


def by_lost_hours(outcome: PolicyOutcome) -> list[ModeOutcome]:
    return sorted(outcome.modes, key=lambda mode: -mode.lost.total)


def lost_hours_tables(simulation: Simulation) -> Iterator[ViewTable[ModeOutcome]]:
    """The terminal has the worst modes of the first policy, and the exports every mode of every policy."""
    columns: list[ViewColumn[ModeOutcome]] = [
        ViewColumn("Failure mode", lambda row: row.name, 44),
        ViewColumn("Reference", lambda row: row.ref, 16, only="workbook"),
        ViewColumn("Failures a year", lambda row: estimate(row.failures), 12, "number", digits=2),
        ViewColumn(
            "Faults found in time",
            lambda row: row.planned_repairs or None,
            10,
            "number",
            only="exports",
            digits=2,
        ),
        ViewColumn("Lost hours", lambda row: Styled(row.lost.total, "strong"), 9, "number", digits=2),
        *(
            ViewColumn(name, partial(_hours_or_blank, place), 9, "number", joined=True, digits=2)
            for place, name in enumerate(LOST_HOURS_NAMES)
        ),
    ]
    for outcome in simulation.outcomes:
        modes, title = (
            by_lost_hours(outcome),
            f"Lost hours a year, by mode: {POLICY_NAMES[outcome.policy].lower()}",
        )
        worst = [mode for mode in modes[:MOST_ON_SCREEN] if mode.lost.total]
        is_first = outcome is simulation.outcomes[0]
        if worst:
            cut = f" (the worst {len(worst)} of {len(modes):,})" if len(worst) < len(modes) else ""
            yield ViewTable(columns, worst, title + cut, only="screens" if is_first else "page")
        yield ViewTable(columns, modes, title, only="workbook")


def _hours_or_blank(place: int, mode: ModeOutcome) -> float | None:
    return _lost_hours(place, mode) or None


def risk_tables(simulation: Simulation) -> Iterator[ViewTable[Sequence[ModeOutcome]]]:
    def events(mode: ModeOutcome) -> CellValue:
        return estimate(mode.events) or "not known"

    def event(row: Sequence[ModeOutcome]) -> Styled:
        kind = "Multiple failure" if row[0].is_hidden else "Failure"
        return Styled(f"{kind}, with harm", "warning") if row[0].can_harm else Styled(kind)

    rows = [
        row for row in _alongside(simulation, lambda each: each.modes) if row[0].is_hidden or row[0].can_harm
    ]
    rows.sort(key=lambda row: (not row[0].can_harm, -max(map(_risk, row))))
    columns: list[ViewColumn[Sequence[ModeOutcome]]] = [
        ViewColumn("Failure mode", lambda row: row[0].name, 44),
        ViewColumn("Event", event, 16, into="Failure mode"),
        *_policy_columns(simulation, events, 2),
    ]
    return _cut_for_the_terminal(columns, rows, "Multiple failures, and failures that can do harm, in a year")


def _risk(mode: ModeOutcome) -> float:
    return mode.events.value if mode.events else math.inf


def part_tables(simulation: Simulation) -> Iterator[ViewTable[Sequence[PartOutcome]]]:
    def served(part: PartOutcome) -> str | None:
        if part.stock is None:
            return None
        rate = part.fill_rate
        if rate is None:
            return f"not drawn (hold {part.stock.hold:,})"
        is_bound = rate.value == 1 and rate.low is not None
        share = math.floor(1000 * ((rate.low or 0.0) if is_bound else rate.value)) / 10
        return f"{'over ' * is_bound}{share:g}% (hold {part.stock.hold:,})"

    rows = [row for row in _alongside(simulation, lambda each: each.parts) if any(part.stock for part in row)]
    rows.sort(key=lambda row: min(part.fill_rate.value if part.fill_rate else 1 for part in row))
    columns = [
        ViewColumn[Sequence[PartOutcome]]("Part", lambda row: row[0].name, 30),
        *_policy_columns(simulation, served),
    ]
    return _cut_for_the_terminal(columns, rows, "The share of repairs that find their part at once")


def crew_tables(simulation: Simulation) -> Iterator[ViewTable[Sequence[CrewOutcome]]]:
    def load(crew: CrewOutcome) -> str:
        return f"{figure(100 * crew.load, 2)}% ({figure(crew.hours, 3)} h)"

    columns: list[ViewColumn[Sequence[CrewOutcome]]] = [
        ViewColumn("Crew", lambda row: row[0].trade or "All trades", 20),
        ViewColumn("Size", lambda row: row[0].size, 6, "number"),
        *_policy_columns(simulation, load),
    ]
    return _cut_for_the_terminal(
        columns,
        _alongside(simulation, lambda each: each.crews),
        "Each crew's load, and its hours of work a year",
    )


def suggestion_table(suggestions: Sequence[Suggestion], currency: str) -> ViewTable[Suggestion]:
    def text(row: Suggestion) -> str:
        return row.change.text + ". The saving is before that person's pay" * (row.change.kind == "crew")

    columns: list[ViewColumn[Suggestion]] = [
        ViewColumn("Change", text, 60),
        ViewColumn(
            with_unit("Saving a year", currency), lambda row: row.saving.value, 12, "number", digits=2
        ),
        ViewColumn(
            "Bounds", lambda row: between(row.saving, partial(figure, digits=2)), 18, "number", tone="soft"
        ),
    ]
    return ViewTable(columns, suggestions, "Changes that clearly save money, each by itself")


def _alongside(simulation: Simulation, rows_of: Callable[[PolicyOutcome], Sequence[T]]) -> list[Sequence[T]]:
    """Every policy lists the same modes, parts and crews in the same order."""
    return list(zip(*map(rows_of, simulation.outcomes), strict=True))


def _policy_columns(
    simulation: Simulation, cell: Callable[[T], CellValue], digits: int = 3
) -> Iterator[ViewColumn[Sequence[T]]]:
    def under(place: int, row: Sequence[T]) -> CellValue:
        return cell(row[place])

    for place, outcome in enumerate(simulation.outcomes):
        yield ViewColumn(POLICY_NAMES[outcome.policy], partial(under, place), _WIDTH, "number", digits=digits)


def _cut_for_the_terminal(
    columns: Sequence[ViewColumn[T]], rows: Sequence[T], title: str
) -> Iterator[ViewTable[T]]:
    is_long = len(rows) > MOST_ON_SCREEN
    if is_long:
        yield ViewTable(
            columns,
            rows[:MOST_ON_SCREEN],
            f"{title} (the worst {MOST_ON_SCREEN} of {len(rows):,})",
            only="terminal",
        )
    if rows:
        only: Media = "exports" if is_long else "everywhere"
        yield ViewTable(columns, rows, title, only=only)
