"""How many of a part the horizon needs: with no account of tasks, and under the decided ones."""

from dataclasses import dataclass, replace

from rcmexpert.analysis.calculation import Calculation
from rcmexpert.analysis.spares.usage import Draw, Usage
from rcmexpert.core.wording import figure, hours, joined, percent
from rcmexpert.numeric import stock
from rcmexpert.study.model import Settings
from rcmexpert.study.parts import Part, StockTerms

_NOISE = 1 + 1e-9
_QUANTILES = {
    "poisson": "q({failures})",
    "negative_binomial": "the negative binomial quantile for {failures} with variance {variance}",
}


@dataclass(frozen=True, slots=True)
class Stocks:
    """Rates are parts for each operating hour, under the decided tasks."""

    demand: float | None = None
    poisson_stock: int | None = None
    quantity: int | None = None
    planned_rate: float = 0.0
    purchase_rate: float | None = None  # parts that are used up; a repaired one comes back
    in_repair: float = 0.0  # the mean number away for repair


def with_defaults(part: Part, settings: Settings) -> Part:
    """A part with the terms that it takes from the settings."""
    names = settings.model_fields_set.intersection(StockTerms.__pydantic_fields__) - part.model_fields_set
    return part.model_copy(update={name: getattr(settings, name) for name in names}) if names else part


def stocks_for(part: Part, usage: Usage, settings: Settings, work: Calculation) -> Stocks:
    if not usage.is_known:
        work.missing += [f"life of {joined(usage.without_life, 3)}"] if usage.without_life else []
        return Stocks()
    horizon, confidence = settings.horizon_hours, settings.confidence
    demand = sum(_demand_of(draw, horizon, work) for draw in usage.draws)
    if len(usage.draws) > 1:
        work.step("Demand", "the sum of these", (), demand)
    need = stock.horizon_need(usage.uses, horizon, confidence)
    for draw in usage.draws:
        _show_age_limit(draw, horizon, work)
    known = Stocks(demand, planned_rate=need.planned / horizon)
    if part.repairable:
        return _repairable(part, usage, settings, need, known, work)
    poisson_stock = work.count(
        "Poisson stock", "q({demand})", (demand,), stock.poisson_quantile(demand, confidence)
    )
    _doubt_poisson(usage, poisson_stock, confidence, work)
    formula = "negative_binomial" if need.variance > need.failures * _NOISE else "poisson"
    values = (need.planned, need.failures, need.variance)[: 2 if formula == "poisson" else 3]
    work.count("Quantity", "ceil({planned}) + " + _QUANTILES[formula], values, need.by_method)
    if need.quantity > need.by_method:
        template = "raised until the renewals of these very lives are covered with {confidence}"
        work.count("Quantity", template, (confidence,), need.quantity)
    rate = (need.failures + need.planned) / horizon
    return replace(known, poisson_stock=poisson_stock, quantity=need.quantity, purchase_rate=rate)


def _demand_of(draw: Draw, horizon: float, work: Calculation) -> float:
    use = draw.use
    template, values = (
        "{parts fitted} x {horizon} / {mean life}",
        (use.units * use.parts_each, horizon, use.life.mean),
    )
    what, demand = f"Demand from {joined(draw.refs, 3)}", draw.untended_rate * horizon
    if use.share * _NOISE < 1:
        return work.step(what, template + " x {share}", (*values, use.share), demand)
    return work.step(what, template, values, demand)


def _show_age_limit(draw: Draw, horizon: float, work: Calculation) -> None:
    use = draw.use
    if use.age_limit is None:
        return
    behaviour, in_service = use.units * use.parts_each * horizon, use.life.mean_up_to(use.age_limit)
    failure_rate, planned_rate = use.rates
    refs = joined(draw.refs, 3)
    values = behaviour, use.share * use.life.unreliability(use.age_limit), in_service
    work.step(
        f"Failures of {refs} under its age limit",
        "{part hours} x {F(T)} / {M(T)}",
        values,
        behaviour * failure_rate,
    )
    if use.age_limit <= use.life.earliest:
        work.add_finding(
            "no-failures-expected",
            "The quantity allows for no failures at all before the age limit. The life model says that none "
            f"can happen before {hours(use.life.earliest)}, which few data can show; until the task has "
            "proved itself, hold at least the Poisson stock.",
        )
    if use.discards:
        values = behaviour, use.life.reliability(use.age_limit), in_service
        work.step(
            f"Planned discards of {refs}", "{part hours} x {R(T)} / {M(T)}", values, behaviour * planned_rate
        )


def _doubt_poisson(usage: Usage, poisson_stock: int, confidence: float, work: Calculation) -> None:
    variation = max(draw.use.life.variation for draw in usage.draws)
    if variation > _NOISE:
        work.add_finding(
            "poisson-optimistic",
            "The Poisson stock promises too much, as the lives vary more than exponential ones. Their "
            f"coefficient of variation is {figure(variation, 3)}, so {poisson_stock:,} may cover fewer than "
            f"{percent(confidence)} of periods; go by the quantity, which allows for that.",
        )


def _repairable(
    part: Part, usage: Usage, settings: Settings, need: stock.Need, known: Stocks, work: Calculation
) -> Stocks:
    turnarounds = [draw.mttr if part.turnaround is None else part.turnaround for draw in usage.draws]
    work.note_missing(scrap_rate=part.scrap_rate, turnaround=None if None in turnarounds else 0)
    if part.scrap_rate is None or None in turnarounds:
        return known
    pairs = [(draw, time or 0.0) for draw, time in zip(usage.draws, turnarounds, strict=True)]
    untended = sum(draw.untended_rate * time for draw, time in pairs)
    tended = sum(_rate_to_repair(draw) * time for draw, time in pairs)
    horizon, confidence = settings.horizon_hours, settings.confidence
    work.step("Failures during one turnaround", "the failure rate x the turnaround", (), untended)
    poisson_stock = _rotable("Poisson stock", part, untended, known.demand or 0.0, 1.0, confidence, work)
    _doubt_poisson(usage, poisson_stock, confidence, work)
    if tended != untended:
        work.step("Removals during one turnaround", "failures and restorations under the tasks", (), tended)
    dispersion = need.variance / need.failures if need.failures else 1.0
    quantity = _rotable("Quantity", part, tended, need.failures, dispersion, confidence, work)
    if (size := usage.largest_set) > 1:
        sets = _rotable(
            f"Sets of {size}", part, tended / size, need.failures / size, dispersion, confidence, work
        )
        template = "the greater of {that} and {sets} x {parts to a repair}"
        quantity = work.count("Quantity", template, (quantity, sets, size), max(quantity, sets * size))
    if need.planned:
        template = "{that} + ceil({planned discards})"
        quantity = work.count(
            "Quantity", template, (quantity, need.planned), quantity + stock.whole(need.planned)
        )
    rate = (part.scrap_rate * need.failures + need.planned) / horizon
    return replace(
        known, poisson_stock=poisson_stock, quantity=quantity, purchase_rate=rate, in_repair=tended
    )


def _rate_to_repair(draw: Draw) -> float:
    """A restored part goes to the workshop just as a failed one does. A discarded one does not."""
    use = draw.use
    failure_rate, planned_rate = replace(use, discards=not use.discards).rates
    return use.units * use.parts_each * (failure_rate + planned_rate)


def _rotable(
    what: str,
    part: Part,
    in_repair: float,
    failures: float,
    dispersion: float,
    confidence: float,
    work: Calculation,
) -> int:
    """One on the shelf, those away for repair, and those that are scrapped."""
    scrap = part.scrap_rate or 0.0

    def quantile(mean: float) -> int:
        return stock.demand_quantile(mean, mean * dispersion, confidence)

    if part.scrap_basis == "stock":
        template, scrapped = "ceil({scrap_rate} x q({demand}))", stock.whole(scrap * quantile(failures))
    else:
        template, scrapped = "q({scrap_rate} x {demand})", quantile(scrap * failures)
    if dispersion > _NOISE:
        template += ", with q from the negative binomial"
    total = 1 + quantile(in_repair) + scrapped
    return work.count(what, "1 + q({in repair}) + " + template, (in_repair, scrap, failures), total)
