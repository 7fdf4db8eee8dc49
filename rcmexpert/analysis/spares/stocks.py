"""How many of a part are needed in the planning period, both without and with the decided tasks."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from rcmexpert.analysis.calculation import Calculation
from rcmexpert.analysis.spares.usage import DemandSource, Usage
from rcmexpert.core.wording import figure, hours, joined, percent
from rcmexpert.numeric import stock
from rcmexpert.study.parts import Part, StockTerms
from rcmexpert.study.settings import Settings

_JUST_OVER_ONE = 1 + 1e-9


@dataclass(frozen=True, slots=True)
class Stocks:
    """The rates are in parts per operating hour, with the decided tasks being done."""

    demand: float | None = None
    poisson_stock: int | None = None
    quantity: int | None = None
    planned_rate: float = 0.0
    purchase_rate: float | None = None  # parts that are used up; a repaired one comes back
    used_rate: float = 0.0  # parts that are fitted after a failure, or in a planned discard


@dataclass(frozen=True)
class HorizonNeeds:
    """The need of these parts over the horizon. When one is asked for, all are worked out together."""

    usage: Mapping[str, Usage]
    settings: Settings

    @cached_property
    def by_part(self) -> dict[str, stock.Need]:
        uses = {name: usage.uses for name, usage in self.usage.items() if usage.is_known}
        needs = stock.horizon_needs(
            list(uses.values()), self.settings.horizon_hours, self.settings.confidence
        )
        return dict(zip(uses, needs, strict=True))


def with_defaults(part: Part, settings: Settings) -> Part:
    """The part, with the stock terms that it does not state filled in from the settings."""
    names = settings.model_fields_set.intersection(StockTerms.__pydantic_fields__) - part.model_fields_set
    if not part.repairable:
        names -= {"scrap_rate", "scrap_basis"}
    return part.model_copy(update={name: getattr(settings, name) for name in names}) if names else part


def stocks_for(
    part: Part, usage: Usage, need: stock.Need | None, settings: Settings, work: Calculation
) -> Stocks:
    """`need` is None if the demand is not known."""
    if need is None:
        work.missing += [f"life of {joined(usage.without_life, 3)}"] if usage.without_life else []
        return Stocks()
    stocks = (
        Stocks(0.0, 0, 0, purchase_rate=0.0)
        if usage.is_only_planned
        else _for_modes(part, usage, need, settings, work)
    )
    rate = usage.task_rate
    if not rate or stocks.quantity is None or stocks.purchase_rate is None:
        return stocks
    used = rate * settings.horizon_hours
    quantity = stocks.quantity + stock.round_up(used)
    work.step("Quantity", "{for repairs} + ceil({used by tasks})", (stocks.quantity, used), quantity)
    rates = stocks.planned_rate + rate, stocks.purchase_rate + rate, stocks.used_rate + rate
    return Stocks(stocks.demand, stocks.poisson_stock, quantity, *rates)


def _for_modes(part: Part, usage: Usage, need: stock.Need, settings: Settings, work: Calculation) -> Stocks:
    horizon, confidence = settings.horizon_hours, settings.confidence
    demand = sum(source.rate_without_tasks * horizon for source in usage.sources)
    rate = (need.failures + need.planned) / horizon
    partial = Stocks(demand, planned_rate=need.planned / horizon, used_rate=rate)
    if part.repairable:
        return _repairable(part, usage, settings, need, partial, work)
    poisson_stock = work.step(
        "Poisson stock", "q({demand})", (demand,), stock.poisson_quantile(demand, confidence)
    )
    _check_poisson_stock(usage, poisson_stock, confidence, work)
    if need.variance > need.failures * _JUST_OVER_ONE:
        template = "ceil({planned}) + the negative binomial quantile for {failures} with variance {variance}"
        work.step("Quantity", template, (need.planned, need.failures, need.variance), need.by_method)
    else:
        template = "ceil({planned}) + q({failures})"
        work.step("Quantity", template, (need.planned, need.failures), need.by_method)
    if need.quantity > need.by_method:
        template = "raised until it is enough with chance {confidence}, using the exact life models"
        work.step("Quantity", template, (confidence,), need.quantity)
    return replace(partial, poisson_stock=poisson_stock, quantity=need.quantity, purchase_rate=rate)


def demand_working(usage: Usage, horizon: float) -> Calculation:
    """How each source adds to the demand, without and with its age limit."""
    work, sources = Calculation(), usage.sources if usage.is_known else []
    demand = sum(_demand_of(source, horizon, work) for source in sources)
    if len(sources) > 1:
        work.step("Demand", "the sum of these", (), demand)
    for source in sources:
        _record_age_limit(source, horizon, work)
    return work


def _demand_of(source: DemandSource, horizon: float, work: Calculation) -> float:
    use = source.use
    template = "{parts fitted} x {horizon} / {mean life}"
    values = use.units * use.parts_each, horizon, source.life.mean
    what, demand = f"Demand from {joined(source.refs, 3)}", source.rate_without_tasks * horizon
    if use.share * _JUST_OVER_ONE < 1:
        return work.step(what, template + " x {share}", (*values, use.share), demand)
    return work.step(what, template, values, demand)


def _record_age_limit(source: DemandSource, horizon: float, work: Calculation) -> None:
    use = source.use
    if use.age_limit is None:
        return
    part_hours, in_service = use.units * use.parts_each * horizon, source.life.mean_up_to(use.age_limit)
    failure_rate, planned_rate = use.rates
    refs = joined(source.refs, 3)
    values = part_hours, use.share * use.life.unreliability(use.age_limit), in_service
    what = f"Failures of {refs} under its age limit"
    work.step(what, "{part hours} x {F(T)} / {M(T)}", values, part_hours * failure_rate)
    if use.age_limit <= use.life.earliest:
        work.add_finding(
            "no-failures-expected",
            "The stock allows for no failures before the age limit. It assumes that nothing can fail before "
            f"{hours(use.life.earliest)}, which takes a lot of data to prove. Until experience confirms "
            "that, choose a life model that allows early failures, or hold more.",
        )
    if use.discards:
        values = part_hours, use.life.reliability(use.age_limit), in_service
        what = f"Planned discards of {refs}"
        work.step(what, "{part hours} x {R(T)} / {M(T)}", values, part_hours * planned_rate)


def _check_poisson_stock(usage: Usage, poisson_stock: int, confidence: float, work: Calculation) -> None:
    variation = max(source.life.variation for source in usage.sources)
    if variation > _JUST_OVER_ONE:
        work.add_finding(
            "poisson-optimistic",
            f"The published Poisson stock of {poisson_stock:,} may be enough in fewer than "
            f"{percent(confidence)} of periods. This part's life varies more than that formula assumes "
            f"(coefficient of variation {figure(variation, 3)}). The advised stock allows for this.",
        )


def _repairable(
    part: Part, usage: Usage, settings: Settings, need: stock.Need, partial: Stocks, work: Calculation
) -> Stocks:
    turnarounds = [source.mttr if part.turnaround is None else part.turnaround for source in usage.sources]
    work.note_missing(scrap_rate=part.scrap_rate, turnaround=None if None in turnarounds else 0)
    if part.scrap_rate is None or None in turnarounds:
        return partial
    pairs = [(source, time or 0.0) for source, time in zip(usage.sources, turnarounds, strict=True)]
    without_tasks = sum(source.rate_without_tasks * time for source, time in pairs)
    with_tasks = sum(_rate_to_repair(source) * time for source, time in pairs)
    scrap, horizon, confidence = part.scrap_rate, settings.horizon_hours, settings.confidence
    work.step("Failures during one turnaround", "the failure rate x the turnaround", (), without_tasks)

    def pool(what: str, in_repair: float, failures: float, dispersion: float) -> int:
        """One for the shelf, plus those away for repair, plus those that are scrapped."""

        def quantile(mean: float) -> int:
            return stock.demand_quantile(mean, mean * dispersion, confidence)

        if part.scrap_basis == "stock":
            template, scrapped = (
                "ceil({scrap_rate} x q({demand}))",
                stock.round_up(scrap * quantile(failures)),
            )
        else:
            template, scrapped = "q({scrap_rate} x {demand})", quantile(scrap * failures)
        if dispersion > _JUST_OVER_ONE:
            template += ", with q from the negative binomial"
        total = 1 + quantile(in_repair) + scrapped
        return work.step(what, "1 + q({in repair}) + " + template, (in_repair, scrap, failures), total)

    poisson_stock = pool("Poisson stock", without_tasks, partial.demand or 0.0, 1.0)
    _check_poisson_stock(usage, poisson_stock, confidence, work)
    if not math.isclose(with_tasks, without_tasks):
        work.step("Removals during one turnaround", "failures and scheduled restorations", (), with_tasks)
    dispersion = need.variance / need.failures if need.failures else 1.0
    quantity = pool("Quantity", with_tasks, need.failures, dispersion)
    if (size := usage.largest_set) > 1:
        sets = pool(f"Sets of {size}", with_tasks / size, need.failures / size, dispersion)
        template = "the greater of {that} and {sets} x {parts to a repair}"
        quantity = work.step("Quantity", template, (quantity, sets, size), max(quantity, sets * size))
    if need.planned:
        total = quantity + stock.round_up(need.planned)
        quantity = work.step("Quantity", "{that} + ceil({planned discards})", (quantity, need.planned), total)
    rate = (scrap * need.failures + need.planned) / horizon
    return replace(partial, poisson_stock=poisson_stock, quantity=quantity, purchase_rate=rate)


def _rate_to_repair(source: DemandSource) -> float:
    """Parts sent for repair per hour: the failed ones and the restored ones, but not the discarded ones."""
    use = source.use
    failure_rate, planned_rate = replace(use, discards=not use.discards).rates
    return use.units * use.parts_each * (failure_rate + planned_rate)
