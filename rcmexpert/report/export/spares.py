"""The RCS worksheet as a section of an export."""

from functools import partial

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.analysis.phrases import policy_phrase
from rcmexpert.analysis.spares.parts import PartResult, Totals, by_criticality
from rcmexpert.report.export.figures import stock_figure
from rcmexpert.report.export.layout import Cell, Field, Plot, Row, Section, Table, grouped, with_unit
from rcmexpert.report.spares import basis_text, totals_text, weights_text

_PLOT_NOTE = (
    "Stock against confidence. The curves follow the lives themselves, so where parts wear out they can show "
    "that the formula's quantity is on the safe side."
)


def spares(analysis: Analysis) -> Section:
    settings, parts = analysis.study.model.settings, by_criticality(analysis.parts)
    money = (
        Field(with_unit(name, settings.currency), 14, "number") for name in ("Value held", "A year's spend")
    )
    fields = [
        *grouped("Part", Field("Part id", 15), Field("Name", 18)),
        *grouped("Criticality", Field("Index", 7, "number"), Field("Class", 10)),
        *grouped("Decision", Field("Policy", 14), Field("Because", 34)),
        *grouped("Need over the horizon", *_numbers("Demand", "Poisson stock", "Quantity")),
        *grouped(
            "Ordering", *_numbers("Safety stock", "Purchase quantity", "Reorder point", "Order quantity")
        ),
        *grouped("Today", *_numbers("On hand", "Buy now"), Field("Covers the horizon", 10, "share")),
        *grouped("Money", *money),
    ]
    table = Table(fields, [Row(_cells(part), "", part) for part in parts], frozen_columns=2)
    notes = [
        f"{basis_text(settings)} Poisson stock ignores the tasks; quantity is the need under them.",
        totals_text(Totals.of(parts), settings.currency),
        weights_text(analysis.scoring),
    ]
    plots = partial(_plots, parts)
    return Section("Spares", "Spares worksheet", [table], notes if parts else [], plots, _PLOT_NOTE)


def _numbers(*headers: str) -> list[Field]:
    return [Field(header, 10, "number") for header in headers]


def _cells(result: PartResult) -> tuple[Cell, ...]:
    ordering = result.ordering
    return (
        result.id,
        result.name,
        result.criticality.index,
        result.criticality.class_name,
        policy_phrase(result) + (" (for now)" if result.next_question else ""),
        result.reason,
        result.demand,
        result.poisson_stock,
        result.quantity,
        ordering.safety_stock,
        ordering.purchase_quantity,
        ordering.reorder_point,
        ordering.order_quantity,
        result.part.on_hand,
        result.buy_now,
        result.covers_horizon,
        result.value_held,
        result.yearly_spend,
    )


def _plots(parts: list[PartResult]) -> list[Plot]:
    return [Plot(part.name, partial(stock_figure, part)) for part in parts if part.quantity is not None]
