"""How many spares cover the demand of a period. Demand is in parts, and `confidence` is from 0 to 1."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal

from scipy import special

from rcmexpert.numeric.demand.distributions import negative_binomial_at_most, poisson_at_most, poisson_exactly
from rcmexpert.numeric.demand.renewals import Demand, Use, demands
from rcmexpert.numeric.rounding import round_up, smallest_integer

__all__ = ["Use", "round_up"]  # Imported from here by other packages.

Formula = Literal["poisson", "negative_binomial", "renewal"]
# A variance within this factor of the mean counts as equal to it.
_ROUNDING_MARGIN = 1 + 1e-9
# The cap on variance / mean. A larger ratio changes no practical answer, and could overflow.
_MAX_DISPERSION = 1e15


@dataclass(frozen=True, slots=True)
class Need:
    """The parts needed over a horizon.

    `planned` and `failures` are the expected parts for planned renewals and for failures. `variance` is that
    of `failures`. `by_method` is ceil(planned) + the quantile of the failures. `quantity` is the same, unless
    more are needed to reach the confidence; then `formula` is "renewal".
    """

    planned: float
    failures: float
    variance: float
    quantity: int
    by_method: int
    formula: Formula


def coverage(stock: int, mean: float, variance: float | None = None) -> float:
    """The chance that demand is at most `stock`: Poisson, or negative binomial where variance > mean."""
    if variance is None or variance <= mean * _ROUNDING_MARGIN:
        return poisson_at_most(stock, mean)
    return negative_binomial_at_most(stock, mean, variance)


def demand_quantile(mean: float, variance: float, confidence: float) -> int:
    """Return the smallest stock that covers a demand of this mean and variance with `confidence`."""
    guess = round(mean + float(special.ndtri(confidence)) * math.sqrt(max(mean, variance)))
    return smallest_integer(lambda stock: coverage(stock, mean, variance) >= confidence, guess)


def poisson_quantile(mean: float, confidence: float) -> int:
    return demand_quantile(mean, mean, confidence)


def poisson_table(mean: float, confidence: float, most_rows: int = 15) -> list[tuple[int, float, float]]:
    """Rows of (n, the chance of n, the chance of n or fewer), which end one past the quantile."""
    last = poisson_quantile(mean, confidence) + (most_rows > 2)
    counts = range(max(last - most_rows + 1, 0), last + 1)
    return [(count, poisson_exactly(count, mean), poisson_at_most(count, mean)) for count in counts]


def need_coverage(uses: Sequence[Use], period: float, stock: int) -> float:
    """Return the chance that `stock` covers the demand of `period`, which is in the lives' unit of time."""
    return _demand(tuple(uses), period).at_most(stock)


@lru_cache(maxsize=8)
def _demand(uses: tuple[Use, ...], period: float) -> Demand:
    """A search or a chart asks about many stocks for the same demand."""
    return demands([uses], period)[0]


def horizon_needs(cases: Sequence[Sequence[Use]], horizon: float, confidence: float) -> list[Need]:
    """For each list of uses, the parts that it needs with `confidence` over `horizon`, in the lives' unit."""
    needs = [_by_formula(uses, horizon, confidence) for uses in cases]
    doubted = [at for at, uses in enumerate(cases) if not _formula_suffices(uses, needs[at], confidence)]
    for at, demand in zip(doubted, demands([cases[at] for at in doubted], horizon), strict=True):
        needs[at] = _raised(needs[at], demand, confidence)
    return needs


def _by_formula(uses: Sequence[Use], horizon: float, confidence: float) -> Need:
    planned = failures = variance = 0.0
    for use in uses:
        failure_rate, planned_rate = use.rates
        exposure = use.units * use.parts_each * horizon
        planned += exposure * planned_rate
        failures += exposure * failure_rate
        variance += exposure * failure_rate * _dispersion(use)
    quantity = round_up(planned) + demand_quantile(failures, variance, confidence)
    formula: Formula = "negative_binomial" if variance > failures * _ROUNDING_MARGIN else "poisson"
    return Need(planned, failures, variance, quantity, quantity, formula)


def _raised(need: Need, demand: Demand, confidence: float) -> Need:
    extra = smallest_integer(lambda extra: demand.at_most(need.by_method + extra) >= confidence)
    return replace(need, quantity=need.by_method + extra, formula="renewal") if extra else need


def _dispersion(use: Use) -> float:
    """Return variance / mean of the failures: the squared coefficient of variation, if that is above 1."""
    variation = 1.0 if use.age_limit else use.life.variation
    return 1 + use.share * (min(variation * variation, _MAX_DISPERSION) - 1) if variation > 1 else 1.0


def _formula_suffices(uses: Sequence[Use], need: Need, confidence: float) -> bool:
    """Whether the simple formula is known to reach the confidence, so that `Demand` is not needed."""
    discarded = [use for use in uses if use.age_limit and use.discards]
    return (
        confidence >= 0.9
        and (need.by_method > round_up(need.planned) or need.failures <= 1 - confidence)
        and need.variance <= need.failures * (_ROUNDING_MARGIN + need.failures)
        and sum(use.units for use in discarded) <= 1
        and all(use.share == 1 for use in discarded)
        and all(use.parts_each == 1 and not _failures_cluster(use) for use in uses)
    )


def _failures_cluster(use: Use) -> bool:
    """Early failures come in clusters. The formula misses that at age zero, and under an age limit."""
    fails_when_new = use.life.unreliability(0) > 1e-3
    return fails_when_new or (use.age_limit is not None and use.life.variation > _ROUNDING_MARGIN)
