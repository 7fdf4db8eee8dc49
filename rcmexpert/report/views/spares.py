"""The spares worksheet: which parts matter, what to hold, and when to order."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.analysis.spares.criticality import Scoring
from rcmexpert.analysis.spares.parts import PartResult, StockTotals, by_criticality
from rcmexpert.analysis.spares.phrases import advice_phrases, fill_rate_phrase, policy_phrase, today_phrases
from rcmexpert.core.wording import counted, hours, money, percent
from rcmexpert.report.plots.curves import draw_stock_curve
from rcmexpert.report.views.heading import study_view
from rcmexpert.report.views.next_steps import next_steps
from rcmexpert.report.views.view import (
    CellValue,
    Media,
    Paragraph,
    Plot,
    PlotGroup,
    Styled,
    View,
    ViewBlock,
    ViewColumn,
    ViewTable,
    grouped,
    with_unit,
)
from rcmexpert.study.parts import FACTORS
from rcmexpert.study.settings import Settings

_LEGEND = (
    "Order when the stock on hand and on order, less what is owed, falls to the reorder point. Hold is the "
    "reorder point plus the order quantity. The fill rate is the share of repairs that find all their parts "
    "at once."
)
_PUBLISHED_LEGEND = (
    "The figures for comparison are not the stock to hold. The need is what the decided tasks and "
    "the failures may use over the horizon: a budget. The Poisson stock, the safety stock and the purchase "
    "quantity are published formulas that ignore the tasks."
)
_WEIGHT_SOURCES = {
    "pairwise": "from the pairwise matrix",
    "stated": "as stated",
    "equal": "equal, as none are given",
}
_PLOT_NOTE = (
    "Stock against confidence. Each curve gives the fill rate at other stock levels. For a part with no "
    "delivery time, it gives the chance of covering the horizon."
)
_CLASS_TONES = {"high": "error", "medium": "warning"}
_Column = ViewColumn[PartResult]


def spares_view(analysis: Analysis, published: bool = False) -> View:
    """The published figures are always in an export, and in the terminal only with `published`."""
    study, parts = analysis.study, by_criticality(analysis.parts)
    settings = study.model.settings
    table = ViewTable(_columns(settings.currency), parts, ruled=True, explained=True, frozen_columns=2)
    stocked = [part for part in parts if part.quantity is not None and part.is_held and part.usage.sources]
    compared = ViewTable(
        [ViewColumn("Part", lambda row: row.name, 24, tone="strong"), *_published_columns("everywhere")],
        parts,
        "For comparison: the need over the horizon, and the published formulas",
        only="screens" if published else "page",
    )
    blocks: list[ViewBlock] = [
        table,
        Paragraph(
            f"{basis_text(settings)} {totals_text(StockTotals.of(parts), settings.currency)}", "strong"
        ),
        Paragraph(_LEGEND, "soft"),
        compared,
        Paragraph(_PUBLISHED_LEGEND, "soft", "everywhere" if published else "exports"),
        Paragraph(weights_text(analysis.scoring), "soft"),
        *next_steps(analysis, analysis.spares_findings, "terminal"),
        PlotGroup(
            _PLOT_NOTE, lambda: [Plot(part.name, partial(draw_stock_curve, part=part)) for part in stocked]
        ),
    ]
    if not parts:
        advice = (
            "The study has no parts yet. Add them with 'rcmexpert interview' or 'rcmexpert import parts'."
        )
        blocks = [replace(table, only="exports"), Paragraph(advice, only="terminal")]
    return study_view(study, "Spares", "Spares worksheet", blocks, study.spares_rules)


def _number(header: str, cell: Callable[[PartResult], CellValue], only: Media = "everywhere") -> _Column:
    return ViewColumn(header, cell, 10, "number", only=only)


def _published_columns(only: Media) -> list[_Column]:
    return [
        _number("Demand", lambda row: row.demand, only),
        _number("Need over the horizon", lambda row: row.quantity, only),
        _number("Poisson stock", lambda row: row.poisson_stock, only),
        _number("Safety stock", lambda row: row.ordering.safety_stock, only),
        _number("Purchase quantity", lambda row: row.ordering.purchase_quantity, only),
    ]


def _columns(currency: str) -> list[_Column]:
    part: list[_Column] = [
        ViewColumn("Part id", lambda row: row.id, 15, only="workbook"),
        ViewColumn("Name", lambda row: row.name, 24, tone="strong"),
        ViewColumn("Id", lambda row: row.id, only="screens", tone="soft", into="Name"),
    ]
    criticality: list[_Column] = [
        ViewColumn("Index", lambda row: row.criticality.index, 7, "number", only="workbook"),
        ViewColumn("Class", lambda row: row.criticality.class_name, only="workbook"),
        ViewColumn("Criticality", _criticality, 12, only="screens", into="Name", fold=1),
    ]
    decision: list[_Column] = [
        ViewColumn("Policy", _policy, 30, into="Name", fold=3, labelled=False),
        ViewColumn("Because", lambda row: row.reason, 34, tone="soft", into="Policy"),
    ]
    stock: list[_Column] = [
        replace(_number("Hold", lambda row: row.hold), tone="good"),
        _number("Reorder point", lambda row: _policy_figure(row, 0), "workbook"),
        _number("Order quantity", lambda row: _policy_figure(row, 1), "workbook"),
        ViewColumn("Fill rate", lambda row: row.fill_rate, 10, "share", only="workbook"),
        ViewColumn("Fill rate", fill_rate_phrase, 10, "number", only="screens"),
        _number("Planned use a year", lambda row: row.planned_a_year, "workbook"),
        ViewColumn("Advice", lambda row: _sentences(advice_phrases(row)), 34, into="Policy"),
    ]
    today: list[_Column] = [
        _number("On hand", lambda row: row.part.on_hand, "workbook"),
        _number("Buy now", lambda row: row.buy_now, "workbook"),
        _number("Today's reorder point", lambda row: row.part.reorder_point, "workbook"),
        _number("Today's order quantity", lambda row: row.part.order_quantity, "workbook"),
        ViewColumn("Today's fill rate", lambda row: row.todays_fill_rate, 10, "share", only="workbook"),
        ViewColumn("Covers the horizon", lambda row: row.covers_horizon, 10, "share", only="workbook"),
        ViewColumn("In stock", lambda row: _sentences(today_phrases(row)), only="screens", into="Policy"),
    ]
    values: list[_Column] = [
        ViewColumn(
            with_unit("Value held", currency), lambda row: row.value_held, 14, "number", only="exports"
        ),
        ViewColumn(
            with_unit("A year's spend", currency), lambda row: row.yearly_spend, 14, "number", only="exports"
        ),
    ]
    groups = {"Part": part, "Criticality": criticality, "Decision": decision, "Stock": stock}
    groups |= {"Today": today, "Money": values, "For comparison": _published_columns("workbook")}
    return [column for group, columns in groups.items() for column in grouped(group, columns)]


def _policy_figure(result: PartResult, index: int) -> int | None:
    policy = result.advice.policy
    return policy[index] if policy and result.is_held and not result.part.repairable else None


def _sentences(phrases: list[str]) -> str:
    return " ".join(f"{phrase[0].upper()}{phrase[1:]}." for phrase in phrases)


def _criticality(result: PartResult) -> Styled:
    index, class_name = result.criticality.index, result.criticality.class_name
    return Styled(
        None if index is None else f"{index:.2f} {class_name}", _CLASS_TONES.get(class_name or "", "")
    )


def _policy(result: PartResult) -> str:
    return policy_phrase(result) + (" (for now)" if result.next_question else "")


def basis_text(settings: Settings) -> str:
    return (
        f"For {counted(settings.machines, 'machine')}, with {percent(settings.confidence)} confidence and a "
        f"horizon of {hours(settings.horizon_hours)}."
    )


def totals_text(totals: StockTotals, currency: str) -> str:
    text = f"Value held: {money(totals.value_held, currency)}. "
    text += f"A year's spend: {money(totals.yearly_spend, currency)}."
    if totals.left_out:
        text += f" These leave out {counted(totals.left_out, 'part')} with no price, delivery time or demand."
    return text


def weights_text(scoring: Scoring) -> str:
    weights = ", ".join(
        f"{factor} {weight:.2f}" for factor, weight in zip(FACTORS, scoring.weights, strict=True)
    )
    ratio = (
        "" if scoring.consistency_ratio is None else f" Consistency ratio {scoring.consistency_ratio:.2f}."
    )
    return f"Criticality weights, {_WEIGHT_SOURCES[scoring.source]}: {weights}.{ratio}"
