"""How many spares cover the demand of a period, with a stated confidence."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from scipy import special

from rcmexpert.numeric._counts import negative_binomial_at_most, poisson_at_most, poisson_exactly
from rcmexpert.numeric._renewals import Demand, Use
from rcmexpert.numeric._rounding import least_whole, whole

__all__ = [
    "Need",
    "Use",
    "coverage",
    "demand_quantile",
    "horizon_need",
    "need_coverage",
    "poisson_quantile",
    "poisson_table",
    "whole",
]

# A variance this close to the mean is the mean, but for rounding.
_NOISE = 1 + 1e-9
# The most variance for each unit of the mean. More would change no answer that matters, and could overflow.
_WILDEST = 1e15


@dataclass(frozen=True, slots=True)
class Need:
    """The parts needed over a horizon.

    `planned` and `failures` are the parts expected for each, and `variance` is the one that the formula
    gives the failures. `by_method` is ceil(planned) + the failures' quantile. `quantity` is the same,
    unless that falls short of the confidence; then `formula` is "renewal".
    """

    planned: float
    failures: float
    variance: float
    quantity: int
    by_method: int
    formula: Literal["poisson", "negative_binomial", "renewal"]


def coverage(stock: int, mean: float, variance: float | None = None) -> float:
    """The chance that demand is at most `stock`: Poisson, or negative binomial where variance > mean."""
    if variance is None or variance <= mean * _NOISE:
        return poisson_at_most(stock, mean)
    return negative_binomial_at_most(stock, mean, variance)


def demand_quantile(mean: float, variance: float, confidence: float) -> int:
    """The least stock whose `coverage` reaches the confidence."""
    guess = round(mean + float(special.ndtri(confidence)) * math.sqrt(max(mean, variance)))
    return least_whole(lambda stock: coverage(stock, mean, variance) >= confidence, guess)


def poisson_quantile(mean: float, confidence: float) -> int:
    return demand_quantile(mean, mean, confidence)


def poisson_table(mean: float, confidence: float, most_rows: int = 15) -> list[tuple[int, float, float]]:
    """Rows of (n, the chance of n, the chance of n or fewer), which end one past the quantile."""
    last = poisson_quantile(mean, confidence) + (most_rows > 2)
    counts = range(max(last - most_rows + 1, 0), last + 1)
    return [(count, poisson_exactly(count, mean), poisson_at_most(count, mean)) for count in counts]


def need_coverage(uses: Sequence[Use], period: float, stock: int) -> float:
    """The chance that `stock` covers a period in the steady state, from the lives themselves."""
    return Demand(uses, period).at_most(stock)


def horizon_need(uses: Sequence[Use], horizon: float, confidence: float) -> Need:
    planned = failures = variance = 0.0
    for use in uses:
        failure_rate, planned_rate = use.rates
        exposure = use.units * use.parts_each * horizon
        planned += exposure * planned_rate
        failures += exposure * failure_rate
        variance += exposure * failure_rate * _dispersion(use)
    for_failures = demand_quantile(failures, variance, confidence)
    quantity = by_method = whole(planned) + for_failures
    if not _formula_suffices(uses, failures, variance, for_failures, confidence):
        demand = Demand(uses, horizon)
        quantity += least_whole(lambda extra: demand.at_most(by_method + extra) >= confidence)
    if quantity > by_method:
        return Need(planned, failures, variance, quantity, by_method, "renewal")
    bursty = variance > failures * _NOISE
    return Need(
        planned, failures, variance, quantity, by_method, "negative_binomial" if bursty else "poisson"
    )


def _dispersion(use: Use) -> float:
    """The failures' variance over their mean: the life's squared variation, where that is above 1."""
    variation = 1.0 if use.age_limit else use.life.variation
    return 1 + use.share * (min(variation * variation, _WILDEST) - 1) if variation > 1 else 1.0


def _formula_suffices(
    uses: Sequence[Use], failures: float, variance: float, for_failures: int, confidence: float
) -> bool:
    """The common cases, in which the formula reaches the confidence and the distribution can be spared."""
    discarded = [use for use in uses if use.age_limit and use.discards]
    return (
        confidence >= 0.9
        and (for_failures > 0 or failures <= 1 - confidence)
        and variance <= failures * (_NOISE + failures)
        and sum(use.units for use in discarded) <= 1
        and all(use.share == 1 for use in discarded)
        and all(use.parts_each == 1 and not _has_unseen_bursts(use) for use in uses)
    )


def _has_unseen_bursts(use: Use) -> bool:
    """Early failures bunch together. The formula's variance misses those at age zero or under a limit."""
    return use.life.unreliability(0) > 1e-3 or (use.age_limit is not None and use.life.variation > _NOISE)
