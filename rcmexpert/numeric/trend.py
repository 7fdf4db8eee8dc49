"""Are failures coming faster or more slowly as time passes? If so, no one life model describes them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import Literal

import numpy as np
from scipy import special

from rcmexpert.numeric._batches import TIE, batches, time_matrix
from rcmexpert.numeric._likelihood import WeibullProfile
from rcmexpert.numeric.roots import Floats

_TAIL = 0.05
_FEWEST_TERMS = 2

# One sequence for each machine: its times between failures, in the order in which they happened.
History = Sequence[Sequence[float]]


@dataclass(frozen=True, slots=True)
class CrowAmsaa:
    """One machine's expected number of failures by time t is rate x t ^ shape."""

    shape: float
    rate: float


@dataclass(frozen=True, slots=True)
class Trend:
    """`statistic` is U, and a trend puts it outside `lower` to `upper`. `laplace` is a normal score."""

    statistic: float
    degrees_of_freedom: int
    lower: float
    upper: float
    laplace: float
    verdict: Literal["none", "worsening", "improving"]
    crow_amsaa: CrowAmsaa | None


def trend_many(histories: Sequence[History]) -> list[Trend | None]:
    """Each history's test, pooled over its machines. None under three failures' worth of evidence."""
    machines = [(owner, gaps) for owner, history in enumerate(histories) for gaps in history if len(gaps)]
    sums = np.zeros((3, len(machines)))
    for _, positions in batches((position, len(gaps), None) for position, (_, gaps) in enumerate(machines)):
        logs = _log_cumulative([machines[position][1] for position in positions])
        earlier = logs[:, :-1] - logs[:, -1:]
        sums[0, positions] = earlier.shape[1]
        sums[1:, positions] = -2 * earlier.sum(axis=1), (np.exp(earlier) - 0.5).sum(axis=1)
    owners = np.array([owner for owner, _ in machines], dtype=int)
    pooled = (np.bincount(owners, row, len(histories)).tolist() for row in sums)
    return list(map(_trend, histories, *pooled))


def crow_amsaa(cumulative_times: Sequence[float]) -> CrowAmsaa | None:
    """The power-law fit to one machine, watched until its last failure. None if there is no fit."""
    return (
        _power_law([np.log(np.sort(time_matrix([cumulative_times])[0]))]) if len(cumulative_times) else None
    )


def _log_cumulative(rows: Sequence[Sequence[float]]) -> Floats:
    return np.logaddexp.accumulate(np.log(time_matrix(rows)), axis=1)


def _trend(history: History, terms: float, statistic: float, lateness: float) -> Trend | None:
    if terms < _FEWEST_TERMS:
        return None
    lower, upper = _critical_values(terms)
    laplace = lateness / math.sqrt(terms / 12)
    if lower <= statistic <= upper:
        return Trend(statistic, 2 * int(terms), lower, upper, laplace, "none", None)
    growth = _power_law([_log_cumulative([gaps])[0] for gaps in history if len(gaps)])
    return Trend(
        statistic,
        2 * int(terms),
        lower,
        upper,
        laplace,
        "worsening" if statistic < lower else "improving",
        growth,
    )


@cache
def _critical_values(terms: float) -> tuple[float, float]:
    return 2 * float(special.gammaincinv(terms, _TAIL)), 2 * float(special.gammainccinv(terms, _TAIL))


def _power_law(machines: list[Floats]) -> CrowAmsaa | None:
    """Crow's estimates from ln(failure times). His equation is the Weibull's, summed over the end times."""
    events, ends = np.concatenate(machines), np.array([[logs[-1] for logs in machines]])
    latest = ends.max(axis=1)
    spread = latest - events.mean()
    if spread[0] <= TIE:
        return None
    profile = WeibullProfile((ends - latest) / spread, spread, latest)
    shape = profile.best_shape if len(machines) > 1 else 1 / spread
    log_rate = math.log(len(events)) - float((shape * latest + profile.log_sum(shape * spread))[0])
    return CrowAmsaa(float(shape[0]), math.exp(log_rate)) if abs(log_rate) < 700 else None
