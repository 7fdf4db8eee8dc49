"""The spares worksheet: which parts matter, what to hold, and when to order."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.analysis.phrases import policy_phrase
from rcmexpert.analysis.spares.criticality import Scoring
from rcmexpert.analysis.spares.parts import PartResult, StockTotals, by_criticality
from rcmexpert.core.wording import chance, counted, hours, money, percent
from rcmexpert.report.plots.curves import draw_stock_curve
from rcmexpert.report.views.heading import study_view
from rcmexpert.report.views.next_steps import next_steps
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
    grouped,
    with_unit,
)
from rcmexpert.study.model import Settings
from rcmexpert.study.parts import FACTORS

_LEGEND = (
    "Go by the quantity: it is the need over the horizon under the decided tasks. To buy as you go instead, "
    "use the reorder point and the order quantity. The Poisson stock, the safety stock and the purchase "
    "quantity are published formulas that ignore the tasks, shown for comparison."
)
_WEIGHT_SOURCES = {
    "pairwise": "from the pairwise matrix",
    "stated": "as stated",
    "equal": "equal, as none are given",
}
_PLOT_NOTE = (
    "Stock against confidence. The curves follow the lives themselves, so where parts wear out they can show "
    "that the formula's quantity is on the safe side."
)
_CLASS_TONES = {"high": "error", "medium": "warning"}
_Column = ViewColumn[PartResult]


def spares_view(analysis: Analysis) -> View:
    study, parts = analysis.study, by_criticality(analysis.parts)
    settings = study.model.settings
    table = ViewTable(_columns(settings.currency), parts, ruled=True, explained=True, frozen_columns=2)
    stocked = [part for part in parts if part.quantity is not None]
    blocks: list[ViewBlock] = [
        table,
        Paragraph(
            f"{basis_text(settings)} {totals_text(StockTotals.of(parts), settings.currency)}", "strong"
        ),
        Paragraph(_LEGEND, "soft"),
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


def _columns(currency: str) -> list[_Column]:
    def number(
        header: str, cell: Callable[[PartResult], CellValue], fold: int = 0, into: str = ""
    ) -> _Column:
        return ViewColumn(header, cell, 10, "number", into=into, fold=fold)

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
    need = [
        number("Demand", lambda row: row.demand, 4, "Name"),
        number("Poisson stock", lambda row: row.poisson_stock, 4, "Name"),
        replace(number("Quantity", lambda row: row.quantity), tone="good"),
    ]
    ordering = [
        number("Safety stock", lambda row: row.ordering.safety_stock, 2, "Policy"),
        number("Purchase quantity", lambda row: row.ordering.purchase_quantity, 2, "Policy"),
        number("Reorder point", lambda row: row.ordering.reorder_point, 4, "Policy"),
        number("Order quantity", lambda row: row.ordering.order_quantity, 4, "Policy"),
    ]
    today: list[_Column] = [
        ViewColumn("On hand", lambda row: row.part.on_hand, 10, "number", only="workbook"),
        ViewColumn("Buy now", lambda row: row.buy_now, 10, "number", only="workbook"),
        ViewColumn("Covers the horizon", lambda row: row.covers_horizon, 10, "share", only="workbook"),
        ViewColumn("In stock", lambda row: "; ".join(today_phrases(row)), only="screens", into="Policy"),
    ]
    values: list[_Column] = [
        ViewColumn(
            with_unit("Value held", currency), lambda row: row.value_held, 14, "number", only="exports"
        ),
        ViewColumn(
            with_unit("A year's spend", currency), lambda row: row.yearly_spend, 14, "number", only="exports"
        ),
    ]
    groups = {"Part": part, "Criticality": criticality, "Decision": decision, "Need over the horizon": need}
    groups |= {"Ordering": ordering, "Today": today, "Money": values}
    return [column for group, columns in groups.items() for column in grouped(group, columns)]


def _criticality(result: PartResult) -> Styled:
    index, class_name = result.criticality.index, result.criticality.class_name
    return Styled(
        None if index is None else f"{index:.2f} {class_name}", _CLASS_TONES.get(class_name or "", "")
    )


def _policy(result: PartResult) -> str:
    return policy_phrase(result) + (" (for now)" if result.next_question else "")


def basis_text(settings: Settings) -> str:
    return (
        f"For {counted(settings.machines, 'machine')} over {hours(settings.horizon_hours)}, "
        f"with {percent(settings.confidence)} confidence."
    )


def totals_text(totals: StockTotals, currency: str) -> str:
    text = f"Value held: {money(totals.value_held, currency)}. "
    text += f"A year's spend: {money(totals.yearly_spend, currency)}."
    if totals.left_out:
        text += f" These leave out {counted(totals.left_out, 'part')} with no price or no demand."
    return text


def weights_text(scoring: Scoring) -> str:
    weights = ", ".join(
        f"{factor} {weight:.2f}" for factor, weight in zip(FACTORS, scoring.weights, strict=True)
    )
    ratio = (
        "" if scoring.consistency_ratio is None else f" Consistency ratio {scoring.consistency_ratio:.2f}."
    )
    return f"Criticality weights, {_WEIGHT_SOURCES[scoring.source]}: {weights}.{ratio}"


def today_phrases(result: PartResult) -> list[str]:
    """The stock on hand, and the chance that it lasts through the lead time and the horizon."""
    if result.part.on_hand is None:
        return []
    chances = {"lead time": result.covers_lead_time, "horizon": result.covers_horizon}
    covers = [
        f"covers the {period}: {chance(share)}" for period, share in chances.items() if share is not None
    ]
    return [
        f"{result.part.on_hand:,} on hand" + (f", buy {result.buy_now:,}" if result.buy_now else ""),
        *covers,
    ]
