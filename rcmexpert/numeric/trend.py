"""Are failures coming faster or more slowly as time passes? If so, a single life model does not apply."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import Literal

import numpy as np
from scipy import special

from rcmexpert.numeric.fitting.likelihood import WeibullProfile
from rcmexpert.numeric.fitting.samples import TIE_TOLERANCE, in_batches, time_matrix
from rcmexpert.numeric.roots import Floats

_SIGNIFICANCE = 0.05
_MIN_TERMS = 2

# One sequence for each machine: its times between failures, in the order in which they happened.
History = Sequence[Sequence[float]]


@dataclass(frozen=True, slots=True)
class CrowAmsaa:
    """One machine's expected number of failures by time t is rate x t ^ shape."""

    shape: float
    rate: float


@dataclass(frozen=True, slots=True)
class Trend:
    """There is a trend if the chi-square `statistic` U is outside `lower` to `upper`."""

    statistic: float
    degrees_of_freedom: int
    lower: float
    upper: float
    laplace: float  # The Laplace test's standard normal score.
    verdict: Literal["none", "worsening", "improving"]
    crow_amsaa: CrowAmsaa | None


def trend_many(histories: Sequence[History]) -> list[Trend | None]:
    """Test each history, with its machines pooled. None unless it has two more failures than machines."""
    machines = [gaps for history in histories for gaps in history if len(gaps)]
    owners = np.array([at for at, history in enumerate(histories) for gaps in history if len(gaps)], int)
    sums = np.array(in_batches(machines, lambda gaps: (len(gaps), None), _machine_sums)).reshape(-1, 3)
    pooled = (np.bincount(owners, column, len(histories)).tolist() for column in sums.T)
    return list(map(_trend, histories, *pooled))


def _machine_sums(machines: list[Sequence[float]]) -> list[tuple[float, float, float]]:
    """Return each machine's number of terms, and its sums for the U statistic and the Laplace score."""
    logs = _log_cumulative(machines)
    earlier = logs[:, :-1] - logs[:, -1:]
    sums = zip((-2 * earlier.sum(axis=1)).tolist(), (np.exp(earlier) - 0.5).sum(axis=1).tolist(), strict=True)
    return [(earlier.shape[1], statistic, laplace_sum) for statistic, laplace_sum in sums]


def _log_cumulative(rows: Sequence[Sequence[float]]) -> Floats:
    return np.logaddexp.accumulate(np.log(time_matrix(rows)), axis=1)


def _trend(history: History, terms: float, statistic: float, laplace_sum: float) -> Trend | None:
    if terms < _MIN_TERMS:
        return None
    lower, upper = _critical_values(terms)
    laplace = laplace_sum / math.sqrt(terms / 12)
    if lower <= statistic <= upper:
        return Trend(statistic, 2 * int(terms), lower, upper, laplace, "none", None)
    growth = _crow_amsaa([_log_cumulative([gaps])[0] for gaps in history if len(gaps)])
    verdict: Literal["worsening", "improving"] = "worsening" if statistic < lower else "improving"
    return Trend(statistic, 2 * int(terms), lower, upper, laplace, verdict, growth)


@cache
def _critical_values(terms: float) -> tuple[float, float]:
    return 2 * float(special.gammaincinv(terms, _SIGNIFICANCE)), 2 * float(
        special.gammainccinv(terms, _SIGNIFICANCE)
    )


def _crow_amsaa(machines: list[Floats]) -> CrowAmsaa | None:
    """Fit the power law to each machine's ln(failure times). The equation has the form of the Weibull's."""
    events, ends = np.concatenate(machines), np.array([[logs[-1] for logs in machines]])
    latest = ends.max(axis=1)
    spread = latest - events.mean()
    if spread[0] <= TIE_TOLERANCE:
        return None
    profile = WeibullProfile((ends - latest) / spread, spread, latest)
    shape = profile.best_shape if len(machines) > 1 else 1 / spread
    log_rate = math.log(len(events)) - float((shape * latest + profile.log_sum(shape * spread))[0])
    return CrowAmsaa(float(shape[0]), math.exp(log_rate)) if abs(log_rate) < 700 else None
