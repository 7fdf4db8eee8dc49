"""Are failures coming faster or more slowly as time passes? If so, a single life model does not apply."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import starmap
from typing import Literal

import numpy as np
from scipy import special

from rcmexpert.core.records import record
from rcmexpert.numeric.fitting.likelihood import WeibullProfile
from rcmexpert.numeric.fitting.samples import TIE_TOLERANCE, in_batches, time_matrix
from rcmexpert.numeric.roots import Floats

_SIGNIFICANCE = 0.05
_MIN_TERMS = 2
# Laplace's score shows a trend beyond the first limit. To put U in doubt, it must pass the second.
_LAPLACE_LIMIT, _LAPLACE_CLEAR = 1.645, 1.96

# One sequence for each machine: its times between failures, in the order in which they happened.
History = Sequence[Sequence[float]]
Direction = Literal["none", "worsening", "improving"]


@record
class _Machine:
    gaps: Sequence[float]
    steps: Sequence[float]  # the gaps, and then the time run since the last failure, if there is any


def _fleet(history: History, open_ends: Sequence[float]) -> list[_Machine]:
    machines = []
    for gaps, since_last in zip(history, open_ends or [0.0] * len(history), strict=False):
        if since_last or len(gaps):
            machines.append(_Machine(gaps, (*gaps, since_last) if since_last else gaps))
    return machines


@dataclass(frozen=True, slots=True)
class CrowAmsaa:
    """One machine's expected number of failures by time t is rate x t ^ shape."""

    shape: float
    rate: float


@record
class Trend:
    """There is a trend if the chi-square `statistic` U is outside `lower` to `upper`."""

    statistic: float
    degrees_of_freedom: int
    lower: float
    upper: float
    laplace: float  # The Laplace test's standard normal score.
    verdict: Direction
    crow_amsaa: CrowAmsaa | None
    times_run: tuple[float, ...] = ()  # for each machine, if there is a Crow-AMSAA fit

    @property
    def is_in_doubt(self) -> bool:
        """True if Laplace's test clearly finds a trend that U does not, or the opposite one."""
        return abs(self.laplace) > _LAPLACE_CLEAR and self.by_laplace != self.verdict

    @property
    def by_laplace(self) -> Direction:
        return _direction(self.laplace > _LAPLACE_LIMIT, self.laplace < -_LAPLACE_LIMIT)

    def failures_in_next(self, time: float) -> float | None:
        """Return the failures expected if each machine runs `time` more, and a worsening trend goes on."""
        if self.verdict != "worsening" or not (growth := self.crow_amsaa):
            return None
        run = np.array(self.times_run)
        with np.errstate(over="ignore"):
            so_far = np.exp(math.log(growth.rate) + growth.shape * np.log(run))
            expected = float(so_far @ np.expm1(growth.shape * np.log1p(time / run)))
        return expected if math.isfinite(expected) else None


def _direction(worsening: bool, improving: bool) -> Direction:
    return "worsening" if worsening else "improving" if improving else "none"


def trend_many(histories: Sequence[History], open_ends: Sequence[Sequence[float]] = ()) -> list[Trend | None]:
    """Test each history, with its machines pooled. None if it has too few failures.

    `open_ends` has, for each history, the time that each machine has run since its last failure.
    """
    fleets = list(starmap(_fleet, zip(histories, open_ends or [()] * len(histories), strict=True)))
    steps = [machine.steps for fleet in fleets for machine in fleet]
    owners = np.repeat(np.arange(len(fleets)), np.array([len(fleet) for fleet in fleets], int))
    sums = np.array(in_batches(steps, lambda times: (len(times), None), _machine_sums)).reshape(-1, 3)
    pooled = (np.bincount(owners, column, len(histories)).tolist() for column in sums.T)
    return list(map(_trend, fleets, *pooled))


def _machine_sums(machines: list[Sequence[float]]) -> list[tuple[float, float, float]]:
    """Return each machine's number of terms, and its sums for the U statistic and the Laplace score."""
    logs = _log_cumulative(machines)
    earlier = logs[:, :-1] - logs[:, -1:]
    sums = zip((-2 * earlier.sum(axis=1)).tolist(), (np.exp(earlier) - 0.5).sum(axis=1).tolist(), strict=True)
    return [(earlier.shape[1], statistic, laplace_sum) for statistic, laplace_sum in sums]


def _log_cumulative(rows: Sequence[Sequence[float]]) -> Floats:
    return np.logaddexp.accumulate(np.log(time_matrix(rows)), axis=1)


def _trend(fleet: list[_Machine], terms: float, statistic: float, laplace_sum: float) -> Trend | None:
    if terms < _MIN_TERMS:
        return None
    lower, upper = _critical_values(terms)
    laplace = laplace_sum / math.sqrt(terms / 12)
    figures = statistic, 2 * int(terms), lower, upper, laplace
    verdict = _direction(statistic < lower, statistic > upper)
    if verdict == "none":
        return Trend(*figures, verdict, None)
    return Trend(*figures, verdict, _crow_amsaa(fleet), tuple(math.fsum(machine.steps) for machine in fleet))


@cache
def _critical_values(terms: float) -> tuple[float, float]:
    return 2 * float(special.gammaincinv(terms, _SIGNIFICANCE)), 2 * float(
        special.gammainccinv(terms, _SIGNIFICANCE)
    )


def _crow_amsaa(fleet: list[_Machine]) -> CrowAmsaa | None:
    """Fit the power law to each machine's ln(failure times). The equation has the form of the Weibull's."""
    machines = [_log_cumulative([machine.steps])[0] for machine in fleet]
    events = np.concatenate([logs[: len(each.gaps)] for logs, each in zip(machines, fleet, strict=True)])
    ends = np.array([[logs[-1] for logs in machines]])
    latest = ends.max(axis=1)
    spread = latest - events.mean()
    if spread[0] <= TIE_TOLERANCE:
        return None
    profile = WeibullProfile((ends - latest) / spread, spread, latest)
    shape = profile.best_shape if len(machines) > 1 else 1 / spread
    log_rate = math.log(len(events)) - float((shape * latest + profile.log_sum(shape * spread))[0])
    return CrowAmsaa(float(shape[0]), math.exp(log_rate)) if abs(log_rate) < 700 else None
