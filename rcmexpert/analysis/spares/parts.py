"""A row of the RCS worksheet: a part's policy, criticality and quantities."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from rcmexpert.analysis import audit
from rcmexpert.analysis.calculation import Calculation
from rcmexpert.analysis.decide import Decider, Decision, known_facts
from rcmexpert.analysis.missing import describe_missing
from rcmexpert.analysis.spares.criticality import PartCriticality, Scoring, consequence_level, criticality_of
from rcmexpert.analysis.spares.ordering import Ordering, chance_of_cover, ordering_for
from rcmexpert.analysis.spares.stocks import Stocks, stocks_for
from rcmexpert.analysis.spares.usage import Usage
from rcmexpert.core.findings import Finding
from rcmexpert.core.wording import joined
from rcmexpert.files.file_model import Value
from rcmexpert.numeric.stock import poisson_table
from rcmexpert.study.model import Settings
from rcmexpert.study.parts import Part

_OPTIONAL = ("order_cost", "holding_rate", "levels.", "price bands")


@dataclass(frozen=True)
class PartResult:
    """Quantities are numbers of parts, and None is 'not known'. Each figure is worked out on first use."""

    id: str
    part: Part = field(repr=False)
    settings: Settings = field(repr=False)
    usage: Usage = field(repr=False)
    scoring: Scoring = field(repr=False)
    decider: Decider = field(repr=False)
    _calculations: dict[str, Calculation] = field(default_factory=dict, repr=False)

    @cached_property
    def stocks(self) -> Stocks:
        return stocks_for(self.part, self.usage, self.settings, self._calculation("stocks"))

    @cached_property
    def ordering(self) -> Ordering:
        return ordering_for(self.part, self.usage, self.stocks, self.settings, self._calculation("ordering"))

    @cached_property
    def criticality(self) -> PartCriticality:
        decisions = [mode.decision for mode in self.usage.modes]
        work = self._calculation("criticality")
        return criticality_of(self.part, decisions, self._failures_a_year, self.scoring, work)

    @cached_property
    def decision(self) -> Decision:
        part, settings, yearly = self.part, self.settings, self._failures_a_year
        facts = settings.facts | part.facts | _facts_from_modes(part, self.usage, self.scoring)
        facts |= known_facts(
            demand_per_year=yearly and max(yearly, self.stocks.planned_rate * settings.hours_per_year),
            unit_price=part.price or None,
            lead_time_hours=part.lead_time,
            lead_time_in_horizons=part.lead_time and part.lead_time / settings.horizon_hours,
            repairable=part.repairable,
            stock_quantity=self.quantity,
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
    def working(self) -> Calculation:
        _ = self.stocks, self.ordering, self.criticality
        return Calculation.joined(
            self._calculations[stage] for stage in ("stocks", "ordering", "criticality")
        )

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        found = _findings(self.part, self.usage, self.decision, self.outcome, self.working)
        return tuple(finding._replace(ref=self.id) for finding in found)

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

    @property
    def quantity(self) -> int | None:
        return self.stocks.quantity

    @property
    def policy(self) -> str | None:
        return self.outcome.step.task

    @property
    def reason(self) -> str:
        return " ".join(rule.because for rule in self.outcome.step.fired if rule.decide)

    @property
    def next_question(self) -> str | None:
        return self.decision.step.question

    @property
    def is_held(self) -> bool:
        return self.policy != "order_on_demand"

    @property
    def value_held(self) -> float | None:
        if not self.is_held:
            return 0.0
        return self.part.price * self.quantity if self.part.price and self.quantity is not None else None

    @property
    def yearly_spend(self) -> float | None:
        if not self.part.price or self.stocks.purchase_rate is None:
            return None
        return self.part.price * self.stocks.purchase_rate * self.settings.hours_per_year

    @property
    def buy_now(self) -> int | None:
        if self.part.on_hand is None or self.quantity is None:
            return None
        return max(self.quantity - self.part.on_hand, 0) if self.is_held else 0

    @property
    def covers_lead_time(self) -> float | None:
        return self.cover(self.part.lead_time, self.part.on_hand)

    @property
    def covers_horizon(self) -> float | None:
        return self.cover(self.settings.horizon_hours, self.part.on_hand)

    @property
    def poisson_table(self) -> list[tuple[int, float, float]]:
        """For each demand near the Poisson stock: its chance, and the chance of that demand or less."""
        return [] if self.demand is None else poisson_table(self.demand, self.settings.confidence)

    def cover(self, period: float | None, held: int | None) -> float | None:
        return chance_of_cover(self.part, self.usage, self.stocks, period, held)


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


def by_criticality(parts: Sequence[PartResult]) -> list[PartResult]:
    return sorted(parts, key=lambda part: -(part.criticality.index or 0))


def _facts_from_modes(part: Part, usage: Usage, scoring: Scoring) -> dict[str, Value]:
    """Facts for the spares rules, taken from the decisions on the modes that use the part."""
    modes = usage.modes
    if not modes or usage.has_item_without_modes or not all(mode.task for mode in modes):
        return {"all_decided": False}
    checks = [[job for job in mode.jobs if job.task.interval == "on_condition"] for mode in modes]
    warnings = [job.net_pf_hours for jobs in checks for job in jobs]
    least = min(hours or 0.0 for hours in warnings) if all(checks) and None not in warnings else None
    covered = None if least is None or part.lead_time is None else least > part.lead_time
    worst = max(modes, key=lambda mode: consequence_level(mode.decision, scoring.scales) or 6)
    return known_facts(
        all_decided=True,
        all_economic=all(mode.decision.is_economic for mode in modes),
        all_on_condition=all(checks),
        least_net_pf_hours=least,
        warning_covers_lead_time=covered,
        times_compared=covered is not None,
        worst_consequence=worst.decision.like,
    )


def _findings(
    part: Part, usage: Usage, decision: Decision, outcome: Decision, work: Calculation
) -> Iterator[Finding]:
    if not usage.modes and not usage.sources and not usage.without_life:
        text = "No failure mode uses this part, so its demand is not known. Add it to the modes that need it."
        yield Finding.of("part-unused", text)
        return
    if outcome.step.fault:
        yield outcome.step.fault
    yield from decision.step.warnings
    yield from work.findings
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
