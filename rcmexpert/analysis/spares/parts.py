"""A row of the RCS worksheet: a part's policy, criticality and stock."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from rcmexpert.analysis import audit
from rcmexpert.analysis.calculation import Calculation
from rcmexpert.analysis.decide import Decider, Decision, known_facts
from rcmexpert.analysis.missing import describe_missing
from rcmexpert.analysis.spares.advice import StockAdvice, StockPlanner
from rcmexpert.analysis.spares.criticality import PartCriticality, Scoring, criticality_of
from rcmexpert.analysis.spares.input_checks import input_findings
from rcmexpert.analysis.spares.ordering import Ordering, ordering_for
from rcmexpert.analysis.spares.policy_facts import facts_from_modes, holds_stock
from rcmexpert.analysis.spares.stocks import HorizonNeeds, Stocks, demand_working, stocks_for
from rcmexpert.analysis.spares.usage import Usage
from rcmexpert.analysis.study_keys import part_keys
from rcmexpert.core.findings import Finding
from rcmexpert.core.wording import joined
from rcmexpert.logic.ruleset import Task
from rcmexpert.numeric.rounding import smallest_integer
from rcmexpert.numeric.stock import poisson_table
from rcmexpert.study.parts import Part
from rcmexpert.study.settings import Settings

_OPTIONAL = ("order_cost", "holding_rate", "levels.", "price bands")


@dataclass(frozen=True)
class PartResult:
    """Quantities are numbers of parts, and None is 'not known'. Each figure is worked out on first use."""

    id: str
    part: Part = field(repr=False)
    settings: Settings = field(repr=False)
    usage: Usage = field(repr=False)
    needs: HorizonNeeds = field(repr=False)
    scoring: Scoring = field(repr=False)
    decider: Decider = field(repr=False)
    _calculations: dict[str, Calculation] = field(default_factory=dict, repr=False)

    @cached_property
    def stocks(self) -> Stocks:
        need = self.needs.by_part.get(self.id)
        return stocks_for(self.part, self.usage, need, self.settings, self._calculation("stocks"))

    @cached_property
    def ordering(self) -> Ordering:
        return ordering_for(self.part, self.usage, self.settings, self._calculation("ordering"))

    @cached_property
    def planner(self) -> StockPlanner:
        return StockPlanner(self.part, self.usage, self.stocks, self.settings)

    @cached_property
    def advice(self) -> StockAdvice:
        work = self._calculation("advice")
        return StockAdvice() if self.usage.is_empty else self.planner.advice(self.is_held, work)

    @property
    def advice_working(self) -> Calculation:
        _ = self.advice
        return self._calculations["advice"]

    @cached_property
    def criticality(self) -> PartCriticality:
        decisions = [mode.decision for mode in self.usage.modes]
        work = self._calculation("criticality")
        return criticality_of(self.part, decisions, self._failures_a_year, self.scoring, work)

    @cached_property
    def decision(self) -> Decision:
        part, settings, yearly = self.part, self.settings, self._failures_a_year
        facts = (
            part_keys(self.decider.rules, part, settings)
            | settings.facts
            | part.facts
            | facts_from_modes(part, self.usage, self.scoring, settings.confidence)
        )
        facts |= known_facts(
            demand_per_year=yearly and max(yearly, self.stocks.planned_rate * settings.hours_per_year),
            unit_price=part.price or None,
            lead_time_hours=part.lead_time,
            lead_time_in_horizons=part.lead_time and part.lead_time / settings.horizon_hours,
            repairable=part.repairable,
            stock_quantity=self.quantity,
            stock_pays=self.planner.stock_pays,
        )
        if not self.decider.rules.tested.isdisjoint(("stockout_level", "criticality_index")):
            scored = self.criticality
            facts |= known_facts(stockout_level=scored.levels["stockout"], criticality_index=scored.index)
        return self.decider.decide(part.answers, facts)

    @cached_property
    def outcome(self) -> Decision:
        """The decision, with the cautious answer to every question that is still open."""
        return self.decider.with_cautious_answers(self.decision)

    @cached_property
    def published_working(self) -> Calculation:
        """The demand, the need over the horizon, the published formulas and the criticality."""
        _ = self.stocks, self.ordering, self.criticality
        stages = (self._calculations[stage] for stage in ("stocks", "ordering", "criticality"))
        return Calculation.joined((demand_working(self.usage, self.settings.horizon_hours), *stages))

    @cached_property
    def working(self) -> Calculation:
        return Calculation.joined((self.published_working, self.advice_working))

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        return tuple(finding._replace(ref=self.id) for finding in _findings(self))

    def _calculation(self, stage: str) -> Calculation:
        return self._calculations.setdefault(stage, Calculation())

    @property
    def _failures_a_year(self) -> float | None:
        return self.demand and self.demand * self.settings.hours_per_year / self.settings.horizon_hours

    @property
    def name(self) -> str:
        return self.part.name or self.id

    @property
    def demand(self) -> float | None:
        return self.stocks.demand

    @property
    def poisson_stock(self) -> int | None:
        return self.stocks.poisson_stock

    @cached_property
    def quantity(self) -> int | None:
        return self.stocks.quantity

    @cached_property
    def policy_task(self) -> Task | None:
        """None if the rules reach no policy, or if nothing is known of the part's use."""
        return None if self.usage.is_empty else self.outcome.task

    @cached_property
    def policy(self) -> str | None:
        return self.policy_task.id if self.policy_task else None

    @property
    def reason(self) -> str:
        if self.usage.is_empty:
            return "Nothing is known of its use."
        return " ".join(rule.because for rule in self.outcome.step.fired if rule.decide)

    @property
    def next_question(self) -> str | None:
        return None if self.usage.is_empty else self.decision.step.question

    @property
    def is_held(self) -> bool:
        """If the rules reach no policy for a part that is used, the cautious advice is to hold it."""
        return holds_stock(self.policy_task, self.usage) if self.policy_task else not self.usage.is_empty

    @cached_property
    def hold(self) -> int | None:
        """The reorder point plus the order quantity, or a repairable's pool. 0 if none is kept."""
        return self.advice.policy.hold if self.advice.policy else None

    @property
    def fill_rate(self) -> float | None:
        """The share of repairs that find all their parts at once."""
        return self.advice.fill_rate

    @property
    def todays_fill_rate(self) -> float | None:
        """Where the advice is to keep none because checks give warning, today's none does just as well."""
        policy = self.planner.todays_policy
        if policy and not policy.hold and self.hold == 0:
            return self.fill_rate
        return self.planner.fill_rate_of(policy) if policy else None

    @property
    def planned_a_year(self) -> float | None:
        """The parts for planned work, which are ordered for their date and not held."""
        return self.stocks.planned_rate * self.settings.hours_per_year if self.usage.is_known else None

    @property
    def value_held(self) -> float | None:
        if self.hold is None or (self.hold and not self.part.price):
            return None
        return (self.part.price or 0.0) * self.hold

    @property
    def yearly_spend(self) -> float | None:
        if not self.part.price or self.stocks.purchase_rate is None:
            return None
        return self.part.price * self.stocks.purchase_rate * self.settings.hours_per_year

    @property
    def buy_now(self) -> int | None:
        """What the advised policy orders today, if nothing is on order already."""
        policy, on_hand = self.advice.policy, self.part.on_hand
        return None if policy is None or on_hand is None else policy.to_order(on_hand)

    @property
    def covers_lead_time(self) -> float | None:
        return self.cover(self.part.lead_time, self.part.on_hand)

    @property
    def covers_horizon(self) -> float | None:
        return self.cover(self.settings.horizon_hours, self.part.on_hand)

    @cached_property
    def pool_for_horizon(self) -> int | None:
        """The least pool of a repairable that gets through the whole horizon with no shortage."""
        if not self.part.repairable or self.quantity is None:
            return None
        horizon, confidence = self.settings.horizon_hours, min(self.settings.confidence, 1 - 1e-9)
        return smallest_integer(lambda pool: (self.cover(horizon, pool) or 0.0) >= confidence, self.quantity)

    @property
    def poisson_table(self) -> list[tuple[int, float, float]]:
        """For each demand near the Poisson stock: its chance, and the chance of that demand or less."""
        return [] if self.demand is None else poisson_table(self.demand, self.settings.confidence)

    def cover(self, period: float | None, held: int | None) -> float | None:
        return self.planner.chance_of_cover(period, held)


@dataclass(frozen=True, slots=True)
class StockTotals:
    value_held: float
    yearly_spend: float
    left_out: int  # the number of parts missing from one or both totals

    @classmethod
    def of(cls, parts: Sequence[PartResult]) -> "StockTotals":
        return cls(
            sum(part.value_held or 0.0 for part in parts),
            sum(part.yearly_spend or 0.0 for part in parts),
            sum(part.value_held is None or part.yearly_spend is None for part in parts),
        )


def advise_all(parts: Sequence[PartResult]) -> None:
    """Work out the advice one stage at a time, which a processor runs faster than part by part."""
    used = [part for part in parts if not part.usage.is_empty]
    held = [part for part in used if part.is_held]
    _ = [part.planner.store for part in held], [part.advice for part in used]


def by_criticality(parts: Sequence[PartResult]) -> list[PartResult]:
    return sorted(parts, key=lambda part: -(part.criticality.index or 0))


def _findings(result: PartResult) -> Iterator[Finding]:
    part, decision, outcome, work = result.part, result.decision, result.outcome, result.working
    if result.usage.is_empty:
        issues = "none was issued" if part.issues_per_year == 0 else "its past issues are not given"
        text = (
            f"No stock is advised, because no failure mode or scheduled task uses this part and {issues}. "
            "Add it to the modes that need it, or enter the number issued in a year."
        )
        yield Finding.of("part-unused", text)
        return
    yield from _policy_findings(result)
    yield from input_findings(result.planner, decision.rules)
    if outcome.step.fault:
        yield outcome.step.fault
    yield from decision.step.warnings
    yield from work.findings
    if refs := result.usage.too_few_data:
        yield Finding.of(
            "no-fit",
            f"The failure data of {joined(refs, 3)} are too few to set the stock of a part that may guard "
            "against harm. Decide every failure mode that uses the part, or add your own estimate of the "
            "life, or fit the exponential model.",
        )
    if work.missing:
        needed = describe_missing(work.missing)
        text = f"Some figures are blank without {needed}. Run 'rcmexpert interview' to enter what is missing."
        optional = all(name.startswith(_OPTIONAL) for name in work.missing)
        yield Finding.of("missing-input", text, minor=optional)
    if question := decision.step.question:
        text = f"This is the cautious advice, because question {question} is not answered yet."
        yield Finding.of("undecided", f"{text} Run 'rcmexpert interview' to answer it.")
    if decision.unsure:
        yield from audit.evidence_findings(
            {"unsure_count": len(decision.unsure), "unsure_questions": joined(decision.unsure)}
        )
    if part.answers:
        yield from audit.unused_answers(decision.rules, decision.step, part.answers, minor=True)


def _policy_findings(result: PartResult) -> Iterator[Finding]:
    policy = result.policy_task
    if policy and policy.holds is None:
        taken = "stock is held" if result.is_held else "no stock is held"
        text = (
            f"The rule file does not say whether the policy '{policy.label}' keeps the part in store. It is "
            f"taken to mean that {taken}. Add 'holds: yes' or 'holds: no' to the policy there."
        )
        yield Finding.of("holds-not-said", text)
    if (
        policy
        and not result.is_held
        and (harmful := [mode.ref for mode in result.usage.modes if mode.can_harm])
    ):
        text = (
            f"The policy '{policy.label}' keeps none in store, but {joined(harmful, 3)} can harm people or "
            "the environment while the repair waits. Hold the part, or change the rule that chose the policy."
        )
        yield Finding.of("harm-not-stocked", text)
