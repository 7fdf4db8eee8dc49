"""Points for the chart of a part: how well other stock levels would serve."""

from dataclasses import dataclass

from rcmexpert.analysis.spares.parts import PartResult
from rcmexpert.numeric.rounding import round_up
from rcmexpert.numeric.store import Policy

_STEPS = 24


@dataclass(frozen=True, slots=True)
class StockCurve:
    """Each point is a number of parts held, and its fill rate with the advised order quantity.

    If there is no stock figure, the chance that they last the horizon stands in place of the fill rate.
    """

    points: list[tuple[int, float]]
    chosen: tuple[int, float]
    confidence: float


def stock_curve(part: PartResult) -> StockCurve:
    """The part's quantity must be known. The standard deviation of a demand is about its square root."""
    policy = part.advice.policy
    chosen = policy.hold if policy else part.quantity or 0
    spread = round_up(max(chosen, 1) ** 0.5)
    lowest, highest = (
        max(chosen - 6 * spread, policy.order_quantity - 1 if policy else 0),
        chosen + 2 * spread,
    )

    def chance(held: int) -> float | None:
        if policy is None:
            return part.cover(part.settings.horizon_hours, held)
        return part.planner.fill_rate_of(Policy(held - policy.order_quantity, policy.order_quantity))

    stocks = sorted({chosen, *range(lowest, highest + 1, round_up((highest - lowest) / _STEPS))})
    chances = {held: chance(held) or 0.0 for held in stocks}
    return StockCurve(list(chances.items()), (chosen, chances[chosen]), part.settings.confidence)
