"""The risk matrix and the Pareto rankings as a section of an export."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.plant.ranking.pareto import Bar
from rcmexpert.plant.ranking.rank import rank_study
from rcmexpert.plant.ranking.scores import Matrix, Scored
from rcmexpert.report.export.layout import Cell, Field, Plot, Row, Section, Table
from rcmexpert.report.findings import finding_notes
from rcmexpert.report.rank import MATRIX_TITLE, RPN_TITLE, VITAL_NOTE, Chart, charts, heat_colour, remark
from rcmexpert.report.screening_plots import panel_figure, pareto_panels

_NAME_WIDTH, _WIDTH = 46, 14
_SUBJECT = Field("Failure mode or item", _NAME_WIDTH), Field("Reference", _WIDTH)
_SHARES = (
    Field("Share", _WIDTH, "chance"),
    Field("Cumulative", _WIDTH, "chance"),
    Field("Vital few", 9, "mark"),
)


def risk(analysis: Analysis) -> Section | None:
    ranking = rank_study(analysis)
    if ranking.is_empty:
        return None
    matrix, bars = ranking.scores.matrix, ranking.scores.rpn
    paretos = [
        *([_rpns(bars)] if bars else ()),
        *map(_losses, charts(ranking.losses) if ranking.losses else ()),
    ]
    return Section(
        "Risk",
        "Risk and ranking",
        [*((_squares(matrix), _risks(matrix)) if matrix else ()), *paretos],
        [*([VITAL_NOTE] if paretos else ()), *finding_notes(ranking.findings)],
        lambda: [Plot(panel.title, partial(panel_figure, panel)) for panel in pareto_panels(ranking)],
        "The vital few are the dark bars.",
    )


def _numbers(*headers: str) -> list[Field]:
    return [Field(header, _WIDTH, "number") for header in headers]


def _squares(matrix: Matrix) -> Table:
    fields = [
        Field(f"{level} {label}", _WIDTH, "mark", "Severity")
        for level, label in enumerate(matrix.severities, start=1)
    ]
    rows = [
        Row(
            [
                f"{row[0].likelihood} {label}",
                *(f"{each.risk} {each.band}" + (f" [{each.count:,}]" if each.count else "") for each in row),
            ],
            tints=("", *map(heat_colour, row)),
        )
        for row, label in zip(matrix.rows, reversed(matrix.likelihoods), strict=True)
    ]
    return Table([Field("Likelihood", _NAME_WIDTH), *fields], rows, MATRIX_TITLE)


def _risks(matrix: Matrix) -> Table:
    fields = [
        *_SUBJECT,
        *_numbers("Likelihood", "Severity", "Risk"),
        Field("Band", _WIDTH),
        Field("Remark", 18),
    ]
    rows = [
        Row(
            (each.name, each.ref, square.likelihood, square.severity, square.risk, square.band, remark(each)),
            tints=("",) * 5 + (heat_colour(square),),
        )
        for each, square in matrix.placed
    ]
    return Table(fields, rows, "Risks, the highest first")


def _shares(bar: Bar[Any]) -> tuple[Cell, ...]:
    return bar.value, bar.share, bar.cumulative, "yes" if bar.vital else None


def _rpns(bars: Sequence[Bar[Scored]]) -> Table:
    fields = [
        *_SUBJECT,
        *_numbers("Severity", "Occurrence", "Detection", "RPN"),
        *_SHARES,
        Field("Remark", 26),
    ]
    rows = [
        Row(
            (
                bar.subject.name,
                bar.subject.ref,
                *bar.subject.rating.factors,
                *_shares(bar),
                remark(bar.subject),
            )
        )
        for bar in bars
    ]
    return Table(fields, rows, RPN_TITLE)


def _losses(chart: Chart) -> Table:
    fields = [Field(chart.subject, _NAME_WIDTH), *_numbers(chart.measure), *_SHARES]
    return Table(fields, [Row((bar.subject, *_shares(bar))) for bar in chart.bars], chart.title)
