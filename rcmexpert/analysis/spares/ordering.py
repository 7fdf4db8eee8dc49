"""The published safety stock and purchase quantity: Wongmongkolrit and Rassameethes's modified EOQ."""

from dataclasses import dataclass

from rcmexpert.analysis.calculation import Calculation
from rcmexpert.analysis.spares.usage import Usage
from rcmexpert.numeric import reorder
from rcmexpert.study.parts import Part
from rcmexpert.study.settings import Settings


@dataclass(frozen=True, slots=True)
class Ordering:
    safety_stock: int | None = None
    lead_time_safety_stock: int | None = None
    purchase_quantity: int | None = None


def ordering_for(part: Part, usage: Usage, settings: Settings, work: Calculation) -> Ordering:
    work.note_missing(price=part.price or None, lead_time=part.lead_time)
    work.note_missing(order_cost=part.order_cost, holding_rate=part.holding_rate)
    if not usage.is_known or not usage.sources:
        return Ordering()
    return Ordering(*_modified_eoq(part, usage, settings, work))


def _modified_eoq(
    part: Part, usage: Usage, settings: Settings, work: Calculation
) -> tuple[int, int | None, int | None]:
    together, machines, confidence = part.replaced_together, settings.machines, settings.confidence
    mtbf = 1 / sum(source.use.share / source.life.mean for source in usage.sources)
    if (fitted := max(source.fitted for source in usage.sources)) > together:
        work.add_finding(
            "sets-undercounted",
            f"The published safety stock and purchase quantity are too low: they count {together:,} per "
            f"machine, but {fitted:,} are fitted. The advised stock counts them all.",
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
