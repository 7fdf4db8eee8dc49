"""Pareto rankings and the risk matrix, in words, in the terminal and as JSON."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from rich.console import Console

from rcmexpert.core.wording import counted, figure, percent, spoken
from rcmexpert.plant.ranking.losses import Losses, Measure, Rankings
from rcmexpert.plant.ranking.pareto import VITAL_SHARE, Bar
from rcmexpert.plant.ranking.rank import Ranking
from rcmexpert.plant.ranking.scores import Matrix, Scored, Square
from rcmexpert.report.findings import finding_json, print_findings
from rcmexpert.report.grid import Cell, Column, Grid
from rcmexpert.report.terminal.console import plain

RPN_TITLE = "Risk priority numbers: severity x occurrence x detection"
MATRIX_TITLE = "Risk matrix: likelihood x severity, and in brackets how many fall there"
VITAL_NOTE = f"The vital few are those that it takes to reach {percent(VITAL_SHARE)}, and any tied with them."

_KINDS = {"log": "a failure log", "fmea": "an FMEA table"}
_HEAT_COLOURS = "#a9d8a0", "#ffe680", "#ffb066", "#f47c7c"  # Each is light enough for black text.
_BAR_WIDTHS = 6, 30
_SQUARE_WIDTH = 12


class Chart(NamedTuple):
    """One ranking of machines or components."""

    title: str
    subject: str
    measure: str
    bars: tuple[Bar[str], ...]


def charts(losses: Losses) -> Iterator[Chart]:
    groups = (
        ("Machines", "Machine", losses.machines),
        ("Components of all machines" if losses.within else "Components", "Component", losses.components),
        (f"Components of {losses.machine}", "Component", losses.within),
    )
    for title, subject, rankings in groups:
        for measure, bars in rankings.items():
            yield Chart(f"{title}, by {spoken(measure)}", subject, spoken(measure).capitalize(), bars)


def heat_colour(square: Square) -> str:
    return _HEAT_COLOURS[round(square.heat * (len(_HEAT_COLOURS) - 1))]


def _vital_text(bars: Sequence[Bar[Any]]) -> str:
    vital = [bar for bar in bars if bar.vital]
    return f"{len(vital):,} of {len(bars):,} make up {percent(vital[-1].cumulative)} of the total"


def remark(subject: Scored) -> str:
    """What a reader should know about a row's scores."""
    rating = subject.rating
    remarks = (
        f"worst for {spoken(rating.aspect)}" if rating.aspect else "",
        f"the file's RPN is {figure(rating.stated_rpn or 0)}" if subject.rpn_differs else "",
        "assumed scores" if subject.assumed else "",
    )
    return "; ".join(filter(None, remarks))


def print_ranking(console: Console, ranking: Ranking, top: int) -> None:
    console.print(plain(f"Ranking: {ranking.title}", "bold"))
    if ranking.columns:
        columns = ", ".join(f"{role}={header}" for role, header in ranking.columns.items())
        console.print(plain(f"Read as {_KINDS[ranking.kind]}: {columns}", "dim"))
    if ranking.credit:
        console.print(plain(ranking.credit.strip(), "dim"))
    if ranking.losses:
        console.print(f"{counted(ranking.losses.failures, 'failure')} in all", style="dim")
        for chart in charts(ranking.losses):
            names: list[list[Cell]] = [[bar.subject] for bar in chart.bars[:top]]
            _print_pareto(
                console, chart.title, [Column(chart.subject, flex=3)], names, chart.measure, chart.bars
            )
    if bars := ranking.scores.rpn:
        leading = [Column("Failure mode", flex=4), Column("S O D", right=True)]
        rows = [[_subject(bar.subject), _factors(bar.subject)] for bar in bars[:top]]
        _print_pareto(console, RPN_TITLE, leading, rows, "RPN", bars)
    if ranking.losses or ranking.scores.rpn:
        console.print(f"* {VITAL_NOTE}", style="dim")
    if matrix := ranking.scores.matrix:
        _print_matrix(console, matrix)
        _print_risks(console, matrix, top)
    if ranking.findings:
        console.print()
        print_findings(console, ranking.findings)


def ranking_json(ranking: Ranking) -> dict[str, Any]:
    losses, matrix = ranking.losses, ranking.scores.matrix
    return {
        "title": ranking.title,
        "kind": ranking.kind,
        "columns": ranking.columns,
        "left_out": [row._asdict() for row in ranking.left_out],
        "failures": losses and losses.failures,
        "machines": losses and _rankings_json(losses.machines),
        "components": losses and _rankings_json(losses.components),
        "within": {"machine": losses.machine} | _rankings_json(losses.within)
        if losses and losses.within
        else None,
        "rpn": [_rpn_json(bar) for bar in ranking.scores.rpn],
        "risk": [_risk_json(*pair) for pair in matrix.placed] if matrix else [],
        "findings": [finding_json(finding, with_ref=True) for finding in ranking.findings],
    }


def _subject(subject: Scored) -> Cell:
    return [(subject.name, ""), ("; ".join(filter(None, (subject.ref, remark(subject)))), "dim")]


def _factors(subject: Scored) -> str:
    return " ".join("-" if factor is None else figure(factor) for factor in subject.rating.factors)


def _print_pareto(
    console: Console,
    title: str,
    leading: list[Column],
    rows: list[list[Cell]],
    measure: str,
    bars: Sequence[Bar[Any]],
) -> None:
    """`rows` holds the `leading` cells of the bars to show."""
    console.print(plain(f"\n{title}", "bold"))
    figures = [Column(header, right=True) for header in (measure, "Share", "Cum.")]
    grid = Grid([*leading, *figures, Column(" "), Column("", joined=True)], ruled=False)
    longest = min(max(console.width - 60 - 10 * len(leading), _BAR_WIDTHS[0]), _BAR_WIDTHS[1])
    block = "#" if console.options.ascii_only else "█"
    for cells, bar in zip(rows, bars, strict=False):
        drawn = block * max(round(longest * bar.value / bars[0].value), 1)
        shares = f"{bar.share:.2%}", f"{bar.cumulative:.2%}"
        grid.add_row(
            *cells, figure(bar.value), *shares, "*" * bar.vital, [(drawn, "red" if bar.vital else "dim")]
        )
    console.print(grid)
    console.print(f"{_vital_text(bars)}.{_unlisted(len(bars), len(rows))}", style="dim")


def _unlisted(count: int, listed: int) -> str:
    return f" {count - listed:,} more are not listed: see --top." if count > listed else ""


def _print_matrix(console: Console, matrix: Matrix) -> None:
    console.print(f"\n{MATRIX_TITLE}", style="bold")
    squares = [
        Column(f"{level}\n{label}", joined=level > 1)
        for level, label in enumerate(matrix.severities, start=1)
    ]
    grid = Grid([Column("Severity\nLikelihood", flex=1), *squares], ruled=False)
    width = min(_SQUARE_WIDTH, (console.width - 18) // len(squares))
    for row, label in zip(matrix.rows, reversed(matrix.likelihoods), strict=True):
        grid.add_row(f"{row[0].likelihood} {label}", *(_square(each, width) for each in row))
    console.print(grid)


def _square(square: Square, width: int) -> Cell:
    style = f"#000000 on {heat_colour(square)}"
    count = f"[{square.count:,}]" if square.count else ""
    return [
        (f"{square.risk} {square.band}"[:width].center(width), style),
        (count.center(width), f"bold {style}"),
    ]


def _print_risks(console: Console, matrix: Matrix, top: int) -> None:
    figures = [Column(header, right=True) for header in ("Likelihood", "Severity", "Risk")]
    grid = Grid([Column("Highest risks", flex=1), *figures, Column("Band")], ruled=False)
    for subject, square in matrix.placed[:top]:
        band = [(square.band, f"#000000 on {heat_colour(square)}")]
        grid.add_row(_subject(subject), *map(str, (square.likelihood, square.severity, square.risk)), band)
    console.print()
    console.print(grid)
    if unlisted := _unlisted(len(matrix.placed), top):
        console.print(unlisted.lstrip(), style="dim")


def _shares_json(bar: Bar[Any]) -> dict[str, Any]:
    return {"share": bar.share, "cumulative_share": bar.cumulative, "vital": bar.vital}


def _rankings_json(rankings: Rankings) -> dict[Any, Any]:
    measures: tuple[Measure, ...] = "failures", "hours_down", "cost"
    return {
        measure: [
            {"name": bar.subject, "value": bar.value} | _shares_json(bar) for bar in rankings.get(measure, ())
        ]
        for measure in measures
    }


def _rpn_json(bar: Bar[Scored]) -> dict[str, Any]:
    rating = bar.subject.rating
    return {
        "ref": bar.subject.ref,
        "name": bar.subject.name,
        "severity": rating.severity,
        "occurrence": rating.occurrence,
        "detection": rating.detection,
        "rpn": bar.value,
        "stated_rpn": rating.stated_rpn,
    } | _shares_json(bar)


def _risk_json(subject: Scored, square: Square) -> dict[str, Any]:
    return {
        "ref": subject.ref,
        "name": subject.name,
        "likelihood": square.likelihood,
        "severity": square.severity,
        "risk": square.risk,
        "band": square.band,
    }
