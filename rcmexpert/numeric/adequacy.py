"""Does any Weibull life describe the data? If none does, are two kinds of failure mixed?

The test is a score test. It asks whether the failure rate of the best Weibull needs a factor that bends it,
exp(a root(H) + b H), where H is that Weibull's cumulative hazard. Like the likelihood itself, it allows for
suspensions and for units already in service, and it needs no table for each pattern of them.
"""

import math
from collections.abc import Sequence
from functools import cache

import numpy as np

from rcmexpert.core.records import record
from rcmexpert.numeric.fitting.likelihood import WeibullProfile, weibull_log_scale
from rcmexpert.numeric.fitting.mixture import Mixture, likely_mixtures
from rcmexpert.numeric.fitting.record_fits import fit_records
from rcmexpert.numeric.fitting.samples import Samples, in_batches, row_sums
from rcmexpert.numeric.life import Weibull
from rcmexpert.numeric.lifedata import LifeData
from rcmexpert.numeric.roots import Floats

FEWEST_TO_TEST = 8
_FEWEST_DIFFERENT = 5
_CHI_SQUARE_LIMIT = 5.991  # The 5% point with two degrees of freedom.
# The terms of the logarithm of the failure rate, each as (a, k) for root(H)^a x ln(H)^k. Two are fitted.
_TERMS = ((0, 0), (0, 1), (1, 0), (2, 0))


@record
class Adequacy:
    """One true Weibull sample in twenty has a `statistic` above the `limit`."""

    statistic: float
    limit: float
    mixture: Mixture | None = None

    @property
    def is_poor(self) -> bool:
        return self.statistic > self.limit


def adequacy_many(histories: Sequence[LifeData]) -> list[Adequacy | None]:
    """Test each history. None if it has too few failures, or any that were found between two ages."""

    def key(data: LifeData) -> tuple[int, str]:
        if data.between or len(data.failures) < FEWEST_TO_TEST:
            return 0, "untested"
        return data.size, "entered" if data.entries else "plain"

    def test(batch: list[LifeData]) -> list[Adequacy | None]:
        kind = key(batch[0])[1]
        if kind == "untested":
            return [None] * len(batch)
        return _test_plain(batch) if kind == "plain" else list(map(_test_entered, batch))

    return in_batches(histories, key, test)


def _test_plain(histories: list[LifeData]) -> list[Adequacy | None]:
    results: list[Adequacy | None] = [None] * len(histories)
    everything = Samples.of(histories)
    rows = np.flatnonzero(everything.distinct_failures >= _FEWEST_DIFFERENT)
    if not len(rows):
        return results
    samples = everything.rows(rows)
    shape = WeibullProfile.of(samples).best_shape
    log_hazards = shape[:, None] * (samples.log_times - weibull_log_scale(samples, shape)[:, None])
    statistics = _statistic(log_hazards, samples.failed.astype(np.float64), np.ones_like(log_hazards))
    limits = _limit(samples.failure_count, log_hazards)
    poor = statistics > limits
    mixtures = iter(likely_mixtures(samples.rows(poor)) if poor.any() else ())
    for row, statistic, limit in zip(rows.tolist(), statistics.tolist(), limits.tolist(), strict=True):
        results[row] = Adequacy(statistic, limit, next(mixtures) if statistic > limit else None)
    return results


def _test_entered(data: LifeData) -> Adequacy | None:
    life = fit_records(data, "weibull", "mle").life
    if not isinstance(life, Weibull) or len(set(data.failures)) < _FEWEST_DIFFERENT:
        return None
    log_hazards = life.shape * np.log(np.array([[*data.ages_reached, *data.entries]]) / life.scale)
    places = np.arange(log_hazards.size)[None]
    failed, signs = (places < len(data.failures)).astype(np.float64), np.where(places < data.size, 1.0, -1.0)
    statistic, limit = _statistic(log_hazards, failed, signs), _limit(failed.sum(axis=1), log_hazards)
    return Adequacy(float(statistic[0]), float(limit[0]))


def _statistic(log_hazards: Floats, failed: Floats, signs: Floats) -> Floats:
    """`failed` is 1 at each failure. `signs` is 1 where a life ends, and -1 where one comes under watch."""
    logs = log_hazards - log_hazards.max(axis=1, keepdims=True)  # The test is the same in any unit of H.
    hazards, roots = signs * np.exp(log_hazards), np.exp(logs / 2)

    @cache
    def expected(root_power: int, log_power: int) -> Floats:
        """Integrate root(H)^root_power x ln(H)^log_power over H, through every life."""
        c = 2 / (root_power + 2)
        factor = 1.0 if not log_power else logs - c if log_power == 1 else (logs - c) ** 2 + c * c
        return c * row_sums(math.prod([roots] * root_power, start=hazards) * factor)

    scores = np.stack([row_sums(failed * roots**a * logs**k) - expected(a, k) for a, k in _TERMS], axis=1)
    information = np.array([[expected(a + b, k + m) for b, m in _TERMS] for a, k in _TERMS])
    information = information.transpose(2, 0, 1) * (1 + 1e-12 * np.eye(len(_TERMS)))  # It is never singular.
    return np.asarray((scores * np.linalg.solve(information, scores[..., None])[..., 0]).sum(axis=1))


def _limit(failures: Floats, log_hazards: Floats) -> Floats:
    """Correct chi-square's limit for few failures. The correction was found by simulation.

    Data that reach the old ages give larger values than chi-square, and data that stop short smaller ones.
    """
    reach = -np.expm1(-np.exp(log_hazards.max(axis=1)))
    return np.asarray(_CHI_SQUARE_LIMIT + np.interp(reach, (0.5, 0.85), (-3.2, 4.6)) / np.sqrt(failures))
