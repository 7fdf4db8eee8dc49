"""The JSON of `spares`."""

from typing import Any

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.analysis.spares.parts import PartResult, StockTotals, by_criticality
from rcmexpert.report.json.common import finding_json, heading_json, rules_json
from rcmexpert.study.parts import FACTORS


def spares_json(analysis: Analysis) -> dict[str, Any]:
    scoring, totals = analysis.scoring, StockTotals.of(analysis.parts)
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
    point, quantity = result.advice.policy or (None, None)
    return {
        "id": result.id,
        "name": result.name,
        "hold": result.hold,
        "fill_rate": result.fill_rate,
        "stock_basis": result.advice.basis,
        "planned_per_year": result.planned_a_year,
        "pool_for_horizon": result.pool_for_horizon,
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
        "reorder_point": point,
        "order_quantity": quantity,
        "reorder_cost": result.advice.yearly_cost,
        "on_hand": result.part.on_hand,
        "current_reorder_point": result.part.reorder_point,
        "current_order_quantity": result.part.order_quantity,
        "current_fill_rate": result.todays_fill_rate,
        "covers_lead_time": result.covers_lead_time,
        "covers_horizon": result.covers_horizon,
        "buy_now": result.buy_now,
        "value_held": result.value_held,
        "yearly_spend": result.yearly_spend,
        "findings": [finding_json(finding) for finding in result.findings],
    }
