"""A part's stock advice in words, for the interview, the terminal, the workbook and the HTML report."""

from rcmexpert.analysis.spares.parts import PartResult
from rcmexpert.core.wording import chance, figure, hours, joined, percent
from rcmexpert.numeric.store import Policy


def policy_phrase(result: PartResult) -> str:
    if result.policy_task:
        return result.policy_task.label
    return "No advice" if result.usage.is_empty else "Not decided"


def spare_phrase(result: PartResult) -> str:
    """What to do about a part: 'Bearing 6312: hold 3 (reorder at 1, order 2)'."""
    policy, label = result.advice.policy, policy_phrase(result).lower()
    if not result.is_held:
        return f"{result.name}: {label}"
    if policy is None:
        return f"{result.name}: {label} ({no_stock_figure_phrase(result)})"
    own_policy = "" if result.policy == "hold" else f"{label}, "
    ordering = f" ({_ordering(result, policy)})" if policy.order_quantity > 1 else ""
    return f"{result.name}: {own_policy}hold {policy.hold:,}{ordering}"


def no_stock_figure_phrase(result: PartResult) -> str:
    """What stands in place of the stock figure of a part that is to be held."""
    if result.quantity is None:
        return "quantity not known"
    least = result.usage.largest_repair if result.usage.sources else 1
    return f"keep at least {least:,}; no delivery time given; need over the horizon: {result.quantity:,}"


def advice_phrases(result: PartResult) -> list[str]:
    """How to run the stock, and what to order for planned work."""
    policy, phrases = result.advice.policy, []
    if result.is_held and policy is None:
        phrases.append(no_stock_figure_phrase(result))
    elif result.is_held and policy and result.part.repairable:
        replaced = ", and replace each one that is scrapped" if result.part.scrap_rate else ""
        phrases.append(f"keep a pool of {policy.hold:,}, counting those away for repair{replaced}")
        if (pool := result.pool_for_horizon) and pool > policy.hold:
            bought = " with no deliveries" if result.stocks.purchase_rate else ""
            phrases.append(
                f"to be {percent(result.settings.confidence)} sure of no shortage at all in the horizon "
                f"({hours(result.settings.horizon_hours)}){bought}, it would take {pool:,}"
            )
    elif result.is_held and policy:
        phrases.append(_ordering(result, policy))
    if result.advice.basis == "cost":
        phrases[0] += ", for the least yearly cost"
    if planned := result.planned_a_year:
        phrases.append(f"order {figure(planned, 3)} a year for planned work, each for its date")
    if phrases and (estimated := result.usage.estimated):
        phrases.append(f"this rests on an estimate of the life of {joined(estimated, 3)}")
    return phrases


def today_phrases(result: PartResult) -> list[str]:
    """The stock on hand, what to buy, and what today's policy or pool gives."""
    part, policy, phrases = result.part, result.planner.todays_policy, []
    if part.on_hand is not None:
        buy = (
            "" if result.buy_now is None else f", buy {result.buy_now:,}" if result.buy_now else ", buy none"
        )
        phrases.append(f"{part.on_hand:,} on hand{buy}")
    if policy:
        fill_rate, stated = result.todays_fill_rate, part.reorder_point is not None
        today = f"today's policy ({_ordering(result, policy)})" if stated else "that pool"
        if fill_rate is not None:
            phrases.append(f"{today} serves {chance(fill_rate)} of repairs at once")
        elif stated:
            phrases.append(today)
    if (part.repairable or result.hold is None) and (covered := result.covers_horizon) is not None:
        phrases.append(f"chance of no shortage in the whole horizon, with no deliveries: {chance(covered)}")
    return phrases


def fill_rate_phrase(result: PartResult) -> str | None:
    if result.fill_rate is None:
        return None
    return chance(result.fill_rate) if result.fill_rate else "0%"


def _ordering(result: PartResult, policy: Policy) -> str:
    (point, quantity), store = policy, result.planner.store
    when = f"reorder at {point:,}" if point >= 0 else "reorder when one is wanted and none is left"
    in_sets = quantity == 1 and store and store.largest_set > 1
    return f"{when}, order what was used" if in_sets else f"{when}, order {quantity:,}"
