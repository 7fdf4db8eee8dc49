"""When to order and how many, and the chance that the stock on hand is enough."""

import math
from dataclasses import dataclass

from rcmexpert.analysis.calculation import Calculation
from rcmexpert.analysis.spares.stocks import Stocks
from rcmexpert.analysis.spares.usage import Usage
from rcmexpert.numeric import reorder, stock
from rcmexpert.study.model import Settings
from rcmexpert.study.parts import Part


@dataclass(frozen=True, slots=True)
class Ordering:
    safety_stock: int | None = None
    lead_time_safety_stock: int | None = None
    purchase_quantity: int | None = None
    reorder_point: int | None = None
    order_quantity: int | None = None
    yearly_cost: float | None = None  # of ordering, holding and running short, under the least-cost policy


def ordering_for(part: Part, usage: Usage, stocks: Stocks, settings: Settings, work: Calculation) -> Ordering:
    work.note_missing(price=part.price or None, lead_time=part.lead_time)
    work.note_missing(order_cost=part.order_cost, holding_rate=part.holding_rate)
    if not usage.is_known:
        return Ordering()
    return Ordering(
        *_modified_eoq(part, usage, settings, work), *_reorder(part, usage, stocks, settings, work)
    )


def chance_of_cover(
    part: Part, usage: Usage, stocks: Stocks, period: float | None, held: int | None
) -> float | None:
    """The chance that `held` parts are enough for `period` hours, if nothing is delivered meanwhile."""
    if held is None or period is None or stocks.purchase_rate is None:
        return None
    without_repairs = stock.need_coverage(usage.uses, period, held) if period else 1.0
    # As in the stock formula, the parts for one repair must be on the shelf while others are away.
    size = usage.largest_set
    spare = (held - stock.round_up(stocks.planned_rate * period)) // size - 1
    if not part.repairable or spare < 0:
        return without_repairs
    scrapped = max(stocks.purchase_rate - stocks.planned_rate, 0.0) * period
    return max(stock.coverage(spare, (stocks.in_repair + scrapped) / size), without_repairs)


def _modified_eoq(
    part: Part, usage: Usage, settings: Settings, work: Calculation
) -> tuple[int, int | None, int | None]:
    together, machines, confidence = part.replaced_together, settings.machines, settings.confidence
    mtbf = 1 / sum(source.use.share / source.use.life.mean for source in usage.sources)
    if (fitted := max(source.fitted for source in usage.sources)) > together:
        work.add_finding(
            "sets-undercounted",
            f"The safety stock and purchase quantity are too low: they count {together:,} per machine, but "
            f"{fitted:,} are fitted. Use the quantity instead, or correct the number replaced together.",
        )

    def safety_stock(what: str, name: str, period: float) -> int:
        template = "{replaced_together} x (1 + q({machines} x {" + name + "} / {MTBF}))"
        result = reorder.safety_stock(machines * period / mtbf, together, confidence)
        return work.step(what, template, (together, machines, period, mtbf), result)

    over_horizon = safety_stock("Safety stock", "horizon", settings.horizon_hours)
    over_lead_time = None
    if part.lead_time is not None:
        over_lead_time = safety_stock("Safety stock over the lead time", "lead_time", part.lead_time)
    if not part.price or part.order_cost is None or part.holding_rate is None:
        return over_horizon, over_lead_time, None
    mtbf_years = mtbf / settings.hours_per_year
    values = part.order_cost, machines, part.price, part.holding_rate, together, mtbf_years
    template = (
        "sqrt(2 x {order_cost} x {machines} "
        "/ ({price} x {holding_rate} x {replaced_together} x {MTBF in years}))"
    )
    lot = work.step("Sets per order, n", template, values, reorder.economic_lot(*values))
    bought = reorder.purchase_quantity(lot, together)
    work.step("Purchase quantity", "{replaced_together} x ceil({n})", (together, lot), bought)
    return over_horizon, over_lead_time, bought


def _reorder(
    part: Part, usage: Usage, stocks: Stocks, settings: Settings, work: Calculation
) -> tuple[int | None, int | None, float | None]:
    """The reorder point, order quantity and yearly cost. Parts always used in sets are counted as sets."""
    if not stocks.purchase_rate:
        return None, None, None
    size = math.gcd(*(source.use.parts_each for source in usage.sources))
    sets = "" if size == 1 else f", in sets of {size}"
    yearly = stocks.purchase_rate * settings.hours_per_year
    lead_years = None if part.lead_time is None else part.lead_time / settings.hours_per_year
    holding = part.price * part.holding_rate if part.price and part.holding_rate else None
    if part.stockout_cost:
        if lead_years is None or holding is None or part.order_cost is None:
            return None, None, None
        best = reorder.least_cost_policy(
            yearly / size, lead_years, holding * size, part.stockout_cost * size, part.order_cost
        )
        template = (
            "the least yearly cost of ordering at {order_cost}, holding at {holding cost} and running short "
            "at {stockout_cost}, for a Poisson lead-time demand of {demand a year} x {lead time in years}"
        )
        values = part.order_cost, holding, part.stockout_cost, yearly, lead_years
        work.step("Cost of the best (r, Q) policy", template + sets, values, best.cost, "money/year")
        point = work.step("Reorder point, r", "of that policy", (), best.reorder_point * size)
        quantity = work.step("Order quantity, Q", "of that policy", (), best.order_quantity * size)
        return point, quantity, best.cost
    level = lot = None
    if lead_years is not None:
        level = size * stock.poisson_quantile(yearly * lead_years / size, settings.confidence)
        template = "q({demand a year} x {lead time in years})"
        work.step("Reorder point, r", template + sets, (yearly, lead_years), level)
    if holding and part.order_cost is not None:
        lot = size * reorder.economic_order_quantity(yearly / size, part.order_cost, holding * size)
        template = "the cheapest whole number near sqrt(2 x {demand a year} x {order_cost} / {holding cost})"
        work.step("Order quantity, Q", template + sets, (yearly, part.order_cost, holding), lot)
    return level, lot, None
