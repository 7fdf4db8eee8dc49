"""The RCS worksheet, for the terminal and as JSON."""

from typing import Any

from rich.console import Console

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.analysis.phrases import policy_phrase
from rcmexpert.analysis.spares.criticality import Scoring
from rcmexpert.analysis.spares.parts import PartResult, Totals, by_criticality
from rcmexpert.core.wording import chance, counted, figure, hours, money, percent
from rcmexpert.report.findings import finding_json, print_short_findings
from rcmexpert.report.grid import Cell, Column, Grid
from rcmexpert.report.heading import heading_json, print_heading, rules_json
from rcmexpert.report.terminal.console import plain
from rcmexpert.study.model import Settings
from rcmexpert.study.parts import FACTORS

_WIDE = 130
_LEGEND = (
    "Go by the quantity: it is the need over the horizon under the decided tasks. To buy as you go instead, "
    "use the reorder point and the order quantity. The Poisson stock, the safety stock and the purchase "
    "quantity are published formulas that ignore the tasks, shown for comparison."
)
_CLASS_STYLES = {"high": "bold red", "medium": "yellow"}
_WEIGHT_SOURCES = {
    "pairwise": "from the pairwise matrix",
    "stated": "as stated",
    "equal": "equal, as none are given",
}


def spares_json(analysis: Analysis) -> dict[str, Any]:
    scoring, totals = analysis.scoring, Totals.of(analysis.parts)
    return heading_json(analysis.study) | {
        "spares_rules": rules_json(analysis.study.spares_rules),
        "weights": dict(zip(FACTORS, scoring.weights, strict=True)),
        "consistency_ratio": scoring.consistency_ratio,
        "value_held": totals.value_held,
        "yearly_spend": totals.yearly_spend,
        "parts_not_in_totals": totals.left_out,
        "parts": [part_json(part) for part in by_criticality(analysis.parts)],
        "findings": [finding_json(finding, with_ref=True) for finding in analysis.spares_findings],
    }


def part_json(result: PartResult) -> dict[str, Any]:
    ordering, criticality = result.ordering, result.criticality
    return {
        "id": result.id,
        "name": result.name,
        "demand": result.demand,
        "poisson_stock": result.poisson_stock,
        "quantity": result.quantity,
        "policy": result.policy,
        "reason": result.reason,
        "next_question": result.next_question,
        "levels": criticality.levels,
        "index": criticality.index,
        "class": criticality.class_name,
        "safety_stock": ordering.safety_stock,
        "lead_time_safety_stock": ordering.lead_time_safety_stock,
        "purchase_quantity": ordering.purchase_quantity,
        "reorder_point": ordering.reorder_point,
        "order_quantity": ordering.order_quantity,
        "reorder_cost": ordering.yearly_cost,
        "on_hand": result.part.on_hand,
        "covers_lead_time": result.covers_lead_time,
        "covers_horizon": result.covers_horizon,
        "buy_now": result.buy_now,
        "value_held": result.value_held,
        "yearly_spend": result.yearly_spend,
        "findings": [finding_json(finding) for finding in result.findings],
    }


def print_spares(console: Console, analysis: Analysis) -> None:
    study, settings = analysis.study, analysis.study.model.settings
    print_heading(console, study, "Spares worksheet", study.spares_rules)
    if not analysis.parts:
        console.print(
            "The study has no parts yet. List them under 'parts:', and name one in each mode's 'part'."
        )
        return
    console.print(basis_text(settings) + "\n")
    wide = console.width >= _WIDE
    grid = Grid(_columns(wide))
    for part in by_criticality(analysis.parts):
        grid.add_row(*_cells(part, wide))
    console.print(grid, crop=False)
    console.print(plain(totals_text(Totals.of(analysis.parts), settings.currency), "bold"))
    console.print(_LEGEND, style="dim")
    console.print(weights_text(analysis.scoring) + "\n", style="dim")
    print_short_findings(console, analysis.spares_findings)


def basis_text(settings: Settings) -> str:
    return (
        f"For {counted(settings.machines, 'machine')} over {hours(settings.horizon_hours)}, "
        f"with {percent(settings.confidence)} confidence."
    )


def totals_text(totals: Totals, currency: str) -> str:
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


def _columns(wide: bool) -> list[Column]:
    figures = [
        Column("Demand", right=True),
        Column("Poisson\nstock", right=True),
        Column("Quantity", right=True),
    ]
    if not wide:
        return [Column("Part, criticality, policy", flex=1), *figures, Column("Ordering")]
    ordering = ["Safety\nstock", "Purchase\nquantity", "Reorder\npoint", "Order\nquantity"]
    return [
        Column("Part", flex=2),
        Column("Criticality"),
        Column("Policy", flex=3),
        *figures,
        *(Column(header, right=True) for header in ordering),
        Column("Today", flex=2),
    ]


def _cells(result: PartResult, wide: bool) -> list[Cell]:
    name = [(result.name, "bold"), (result.id if result.id != result.name else "", "cyan")]
    index, class_name, ordering = result.criticality.index, result.criticality.class_name, result.ordering
    criticality = (
        "" if index is None else f"{index:.2f} {class_name}",
        _CLASS_STYLES.get(class_name or "", ""),
    )
    policy = policy_phrase(result) + (" (for now)" if result.next_question else ""), ""
    figures: list[Cell] = [
        _figure(result.demand),
        _figure(result.poisson_stock),
        [(_figure(result.quantity), "bold green")],
    ]
    orders = {
        "safety stock": ordering.safety_stock,
        "purchase": ordering.purchase_quantity,
        "reorder at": ordering.reorder_point,
        "order": ordering.order_quantity,
    }
    today = [(text, "") for text in today_phrases(result)]
    if wide:
        return [
            name,
            [criticality],
            [policy, (result.reason, "dim")],
            *figures,
            *map(_figure, orders.values()),
            today,
        ]
    stacked = "\n".join(f"{label} {value:,}" for label, value in orders.items() if value is not None)
    return [[*name, criticality, policy, *today], *figures, stacked]


def today_phrases(result: PartResult) -> list[str]:
    """How far the stock on hand goes."""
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


def _figure(value: float | None) -> str:
    return "" if value is None else figure(value, 3)
