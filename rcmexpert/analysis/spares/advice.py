"""The stock advice for one part: reorder at r and order Q, with the fill rate that this gives."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from rcmexpert.analysis.calculation import Calculation
from rcmexpert.analysis.spares.draws import is_economic, repair_loop_streams, store_streams, waiting_cost
from rcmexpert.analysis.spares.stocks import Stocks
from rcmexpert.analysis.spares.usage import Usage
from rcmexpert.analysis.spares.warning_time import chance_in_time, checks_of, share_in_time
from rcmexpert.numeric import stock
from rcmexpert.numeric.reorder import economic_order_quantity
from rcmexpert.numeric.store import ON_DEMAND, Policy, Positions, StockCosts, Store
from rcmexpert.study.parts import Part
from rcmexpert.study.settings import Settings


@dataclass(frozen=True, slots=True)
class StockAdvice:
    """`policy` is None if an input is missing. `yearly_cost` is that of ordering, holding and waiting."""

    policy: Policy | None = None
    fill_rate: float | None = None
    yearly_cost: float | None = None
    basis: Literal["confidence", "cost"] | None = None  # what set the stock, if any is held


@dataclass(frozen=True)
class StockPlanner:
    """Sets one part's stock, and gives the figures of any other policy for it."""

    part: Part
    usage: Usage
    stocks: Stocks
    settings: Settings

    @cached_property
    def store(self) -> Store | None:
        """None if the demand, or the time for which a part is away, is not known."""
        part = self.part
        needs_deliveries = not part.repairable or part.scrap_rate
        if not self.usage.sources or self.stocks.purchase_rate is None:
            return None
        if needs_deliveries and part.lead_time is None:
            return None
        return Store(store_streams(part, self.usage, self.costs is not None and not part.stockout_cost))

    @cached_property
    def knows_waiting_cost(self) -> bool:
        return bool(self.part.stockout_cost) or any(map(waiting_cost, self.usage.modes))

    @cached_property
    def costs(self) -> StockCosts | None:
        """The costs per operating hour. None unless both holding a part and waiting for one have a cost."""
        part, year = self.part, self.settings.hours_per_year
        if not (part.price and part.holding_rate and self.knows_waiting_cost):
            return None
        order = 0.0 if part.repairable else part.order_cost or 0.0  # Any pool scraps, and orders, as many.
        stockout = part.stockout_cost and part.stockout_cost / year
        return StockCosts(part.price * part.holding_rate / year, order, stockout, part.repairable)

    @cached_property
    def stock_pays(self) -> bool | None:
        """Whether the best stock costs less than none. None unless every use has a known cost of waiting."""
        costs = self.costs
        if costs is None or self.store is None:
            return None
        has_unpriced_use = self.usage.has_item_without_modes or None in map(waiting_cost, self.usage.modes)
        if has_unpriced_use and not costs.stockout:
            return None
        ordering, _, waiting = self.store.cost_terms(0, 1, costs)
        in_time = [chance_in_time(mode, self.part.lead_time or 0.0) or 0.0 for mode in self.usage.modes]
        without_stock = float(ordering + waiting * (1 - min(in_time, default=0.0)))
        return self.store.cost(self._best, costs) < without_stock

    @cached_property
    def _best(self) -> Positions:
        store, part, confidence = self.store, self.part, self.settings.confidence
        assert store is not None
        if self.costs:
            can_harm = not all(map(is_economic, self.usage.modes))
            return store.least_cost(self.costs, confidence, can_harm, in_lots=bool(self.costs.order))
        size, sets = store.set_size, 1
        if not part.repairable and part.price and part.holding_rate and part.order_cost:
            sets = economic_order_quantity(
                self._used_a_year(store) / size, part.order_cost, part.price * part.holding_rate * size
            )
        return store.for_confidence(sets * size, confidence)

    def _used_a_year(self, store: Store) -> float:
        return float(store.outstanding.rates @ store.outstanding.sizes) * self.settings.hours_per_year

    def advice(self, is_held: bool, work: Calculation) -> StockAdvice:
        if not is_held:
            return self._without_stock(work)
        store = self.store
        if store is None:
            return StockAdvice()
        least_point = -1 if self.costs else store.largest_set - 1
        policy = store.policy(self._best, least_point, self.part.on_hand)
        self._record_demand(store, work)
        self._record_policy(store, policy, work)
        what = "the share of repairs that find all their parts at once, from the life models"
        fill_rate = work.step("Fill rate", what, (), store.fill_rate(self._best), "share")
        if (guarded := store.guarded_fill_rate(self._best)) is not None:
            work.step("Lowest fill rate of a use that must reach the confidence", what, (), guarded, "share")
        if any(map(checks_of, self.usage.modes)):
            self._fill_rate_without_stock(work)
        cost = self._record_cost(store, policy, work)
        return StockAdvice(policy, fill_rate, cost, "cost" if self.costs else "confidence")

    def _fill_rate_without_stock(self, work: Calculation) -> float | None:
        lead_time = self.part.lead_time
        if lead_time is None or not (self.usage.is_known and self.usage.sources):
            return None
        if (fill_rate := share_in_time(self.usage, lead_time)) is None:
            return None
        what = "the share of repairs for which a check finds the fault a whole lead time before the failure"
        return work.step("Fill rate with no stock", what, (), fill_rate, "share")

    def _without_stock(self, work: Calculation) -> StockAdvice:
        fill_rate, cost = self._fill_rate_without_stock(work), None
        if self.costs and self.store and not any(map(checks_of, self.usage.modes)):
            cost = self._record_cost(self.store, ON_DEMAND, work)
            best = self.store.cost(self._best, self.costs) * self.settings.hours_per_year
            work.step("Yearly cost with the best stock", "for comparison", (), best, "money/year")
        return StockAdvice(ON_DEMAND, fill_rate, cost)

    def _record_demand(self, store: Store, work: Calculation) -> None:
        what = "failures under the decided tasks; planned discards are ordered for their date"
        work.step("Parts drawn from the store in a year", what, (), self._used_a_year(store))
        away = "Parts away for repair or on order" if self.part.repairable else "Parts used in one lead time"
        work.step(away, "on average", (), store.outstanding.mean)
        if store.largest_set > 1:
            work.step("Largest set", "the most parts that one repair takes", (), store.largest_set)

    def _record_policy(self, store: Store, policy: Policy, work: Calculation) -> None:
        how, values = "the least at which the fill rate reaches {confidence}", (self.settings.confidence,)
        if self.costs:
            how = "the least yearly cost, with at least one repair's parts"
            if store.guarded_fill_rate(self._best) is not None:
                how += ", and a fill rate of {confidence} wherever more than a known cost is at stake"
        if self.part.repairable:
            work.step("Pool to hold", how, values if "{" in how else (), policy.hold)
            return
        lot = "the cheapest whole lot near sqrt(2 x parts a year x order cost / yearly cost of holding one)"
        if policy.order_quantity == 1:
            lot = "whatever is used is replaced"
        elif self.costs:
            lot = "the least yearly cost, together with the reorder point"
        work.step("Order quantity, Q", lot, (), policy.order_quantity)
        work.step("Reorder point, r", how, values if "{" in how else (), policy.reorder_point)
        work.step("Hold", "{r} + {Q}", policy, policy.hold)

    def _record_cost(self, store: Store, policy: Policy, work: Calculation) -> float | None:
        if self.costs is None:
            return None
        year = self.settings.hours_per_year
        terms = store.cost_terms(*store.positions(policy), self.costs)
        ordering, holding, waiting = (float(term) * year for term in terms)
        if policy.order_quantity % store.set_size == 0:  # Odd parts that make no set lie on the shelf.
            holding += policy.hold % store.set_size * self.costs.holding * year
        source = "the cost of a stock-out" if self.costs.stockout else "the modes' cost of downtime"
        work.step("Cost of waiting for parts", f"the mean wait, at {source}", (), waiting, "money/year")
        template = "{ordering} + {holding} + {waiting}"
        total = ordering + holding + waiting
        return work.step("Yearly cost", template, (ordering, holding, waiting), total, "money/year")

    @property
    def todays_policy(self) -> Policy | None:
        """The stated policy. Without one, a repairable's pool is what is on hand."""
        part = self.part
        if part.reorder_point is not None:
            return Policy(part.reorder_point, part.order_quantity or 1)
        return Policy(part.on_hand - 1, 1) if part.repairable and part.on_hand is not None else None

    def fill_rate_of(self, policy: Policy) -> float | None:
        store = self.store
        return store.fill_rate(store.positions(policy, self.part.on_hand)) if store else None

    @cached_property
    def _repair_loop(self) -> Store:
        return Store(repair_loop_streams(self.part, self.usage))

    def chance_of_cover(self, period: float | None, held: int | None) -> float | None:
        """The chance of no shortage at any time in `period` hours, with `held` parts and no deliveries."""
        stocks = self.stocks
        if held is None or period is None or stocks.purchase_rate is None:
            return None
        held -= stock.round_up(self.usage.task_rate * period)
        without_repairs = stock.need_coverage(self.usage.uses, period, held) if period else 1.0
        if not self.part.repairable or not self.usage.sources:
            return without_repairs
        if any(use.age_limit and not use.discards for use in self.usage.uses):
            without_repairs = 0.0  # Restorations draw on the pool too, and that figure leaves them out.
        loop = self._repair_loop
        pool = held - stock.round_up((stocks.planned_rate - self.usage.task_rate) * period)
        if pool < loop.largest_set:
            return without_repairs
        scrapped_sets = max(stocks.purchase_rate - stocks.planned_rate, 0.0) * period / loop.largest_set
        return max(loop.chance_of_no_shortage(pool, period, scrapped_sets), without_repairs)
