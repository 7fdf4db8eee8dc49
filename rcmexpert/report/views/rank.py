"""Pareto rankings of failures and of risk priority numbers, and the risk matrix."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.core.wording import as_words, counted, figure, joined, percent
from rcmexpert.plant.ranking.pareto import VITAL_SHARE, Bar
from rcmexpert.plant.ranking.rank import Ranking, rank_study
from rcmexpert.plant.ranking.scores import Matrix, Scored, Square
from rcmexpert.report.plots.plant import draw_matrix, draw_pareto, heat_colour
from rcmexpert.report.views.findings import finding_list
from rcmexpert.report.views.heading import heading
from rcmexpert.report.views.view import (
    CellValue,
    Paragraph,
    Plot,
    PlotGroup,
    Styled,
    View,
    ViewBlock,
    ViewColumn,
    ViewTable,
)

_MOST_UNREAD = 12
_KINDS = {"log": "a failure log", "fmea": "an FMEA table"}
_VITAL_NOTE = (
    f"The vital few are those that it takes to reach {percent(VITAL_SHARE)}, and any tied with them."
)
_BAR_LENGTH, _MOST_PLOTTED = 14, 12
_NAME_WIDTH, _WIDTH = 40, 14
_SUBJECT = "Failure mode or item"


class _Pareto(NamedTuple):
    title: str
    measure: str
    bars: Sequence[Bar[Any]]
    columns: list[ViewColumn[Any]]  # those that describe a bar's subject
    label: Callable[[Any], str] = str  # of a bar's subject, in a plot


def ranking_view(ranking: Ranking, top: int | None = None) -> View:
    """`top` limits the rows of each table."""
    columns = ", ".join(f"{role}={header}" for role, header in (ranking.columns or {}).items())
    read_as = columns and f"Read as {_KINDS[ranking.kind]}: {columns}"
    unread = f"Not read: {joined(ranking.unread, _MOST_UNREAD)}" if ranking.unread else None
    count = f"{counted(ranking.losses.failures, 'failure')} in all" if ranking.losses else None
    paretos, matrix = list(_paretos(ranking)), ranking.scores.matrix
    blocks: list[ViewBlock] = [*heading(f"Ranking: {ranking.title}", read_as, unread, ranking.credit, count)]
    blocks += [block for pareto in paretos for block in _pareto_blocks(pareto, top)]
    blocks += [Paragraph(_VITAL_NOTE, "soft")] if paretos else []
    blocks += [_squares(matrix), _risks(matrix, top)] if matrix else []
    if matrix and (unlisted := _unlisted(len(matrix.placed), top)):
        blocks.append(Paragraph(unlisted.lstrip(), "soft"))
    blocks += [
        finding_list(ranking.findings),
        PlotGroup("The vital few are the dark bars.", lambda: [*map(_plot, paretos)]),
    ]
    return View("Risk", "Risk and ranking", blocks)


def study_ranking_view(analysis: Analysis) -> View | None:
    ranking = rank_study(analysis)
    return None if ranking.is_empty else ranking_view(ranking)


def ranking_plots(ranking: Ranking) -> list[Plot]:
    plots = [*map(_plot, _paretos(ranking))]
    if matrix := ranking.scores.matrix:
        plots.append(Plot("Risk matrix: how many fall in each square", partial(draw_matrix, matrix=matrix)))
    return plots


def _paretos(ranking: Ranking) -> Iterator[_Pareto]:
    if losses := ranking.losses:
        for title, subject, rankings in (
            ("Machines", "Machine", losses.machines),
            ("Components of all machines" if losses.within else "Components", "Component", losses.components),
            (f"Components of {losses.machine}", "Component", losses.within),
        ):
            name: ViewColumn[Any] = ViewColumn(subject, lambda bar: bar.subject, _NAME_WIDTH)
            for measure, bars in rankings.items():
                yield _Pareto(
                    f"{title}, by {as_words(measure)}", as_words(measure).capitalize(), bars, [name]
                )

    def factor(index: int, bar: Any) -> CellValue:
        subject: Scored = bar.subject
        return subject.rating.factors[index]

    if ranking.scores.rpn:
        columns = _subject_columns(lambda bar: bar.subject) + [
            ViewColumn(
                header, partial(factor, index), _WIDTH, "number", into=_SUBJECT, fold=2, joined=index > 0
            )
            for index, header in enumerate(("Severity", "Occurrence", "Detection"))
        ]
        title = "Risk priority numbers: severity x occurrence x detection"
        yield _Pareto(
            title, "RPN", ranking.scores.rpn, columns, lambda each: f"{each.ref}: {each.text or each.item}"
        )


def _subject_columns(subject: Callable[[Any], Scored]) -> list[ViewColumn[Any]]:
    return [
        ViewColumn(_SUBJECT, lambda row: subject(row).name, _NAME_WIDTH),
        ViewColumn("Reference", lambda row: subject(row).ref, _WIDTH, tone="soft", into=_SUBJECT),
        ViewColumn("Remark", lambda row: _remark(subject(row)), 24, tone="soft", into=_SUBJECT),
    ]


def _pareto_blocks(pareto: _Pareto, top: int | None) -> Iterator[ViewBlock]:
    bars, name = pareto.bars, pareto.columns[0].header

    def drawn(bar: Bar[Any]) -> Styled:
        return Styled(
            "█" * max(round(_BAR_LENGTH * bar.value / bars[0].value), 1), "error" if bar.vital else "soft"
        )

    columns: list[ViewColumn[Bar[Any]]] = [
        *pareto.columns,
        ViewColumn(pareto.measure, lambda bar: bar.value, _WIDTH, "number", digits=4),
        ViewColumn("Share", lambda bar: bar.share, _WIDTH, "chance"),
        ViewColumn("Cumulative", lambda bar: bar.cumulative, _WIDTH, "chance"),
        ViewColumn("Vital few", lambda bar: "yes" if bar.vital else None, 9, "mark"),
        ViewColumn("Size", drawn, kind="mark", only="terminal", into=name, fold=1, labelled=False),
    ]
    yield ViewTable(columns, bars[:top], pareto.title)
    vital = [bar for bar in bars if bar.vital]
    share = f"{len(vital):,} of {len(bars):,} make up {percent(vital[-1].cumulative)} of the total."
    yield Paragraph(share + _unlisted(len(bars), top), "soft")


def _unlisted(count: int, top: int | None) -> str:
    return f" {count - top:,} more are not listed: see --top." if top and count > top else ""


def _plot(pareto: _Pareto) -> Plot:
    shown, count = pareto.bars[:_MOST_PLOTTED], len(pareto.bars)
    title = pareto.title.partition(": severity")[0] + f" ({len(shown)} of {count:,})" * (count > len(shown))
    return Plot(title, partial(draw_pareto, names=[pareto.label(bar.subject) for bar in shown], shown=shown))


def _squares(matrix: Matrix) -> ViewTable[Sequence[Square]]:
    def square(index: int, row: Sequence[Square]) -> Styled:
        each = row[index]
        return Styled(f"{each.risk} {each.band}" + f" [{each.count:,}]" * bool(each.count), heat_colour(each))

    columns: list[ViewColumn[Sequence[Square]]] = [
        ViewColumn(
            "Likelihood",
            lambda row: f"{row[0].likelihood} {matrix.likelihoods[row[0].likelihood - 1]}",
            _WIDTH,
        ),
        *(
            ViewColumn(
                f"{index + 1} {label}",
                partial(square, index),
                _WIDTH,
                "mark",
                group="Severity",
                joined=index > 0,
            )
            for index, label in enumerate(matrix.severities)
        ),
    ]
    return ViewTable(
        columns, matrix.rows, "Risk matrix: likelihood x severity, and in brackets how many fall there"
    )


def _risks(matrix: Matrix, top: int | None) -> ViewTable[tuple[Scored, Square]]:
    columns: list[ViewColumn[tuple[Scored, Square]]] = [
        *_subject_columns(lambda row: row[0]),
        ViewColumn("Likelihood", lambda row: row[1].likelihood, _WIDTH, "number"),
        ViewColumn("Severity", lambda row: row[1].severity, _WIDTH, "number"),
        ViewColumn("Risk", lambda row: row[1].risk, _WIDTH, "number"),
        ViewColumn("Band", lambda row: Styled(row[1].band, heat_colour(row[1])), _WIDTH, "mark"),
    ]
    return ViewTable(columns, matrix.placed[:top], "Risks, the highest first")


def _remark(subject: Scored) -> str:
    """What a reader should know about a row's scores."""
    rating = subject.rating
    remarks = (
        f"worst for {as_words(rating.aspect)}" if rating.aspect else "",
        f"the file's RPN is {figure(rating.stated_rpn or 0)}" if subject.rpn_differs else "",
        "assumed scores" if subject.assumed else "",
    )
    return "; ".join(filter(None, remarks))
