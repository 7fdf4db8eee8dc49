"""Fit two Weibull lives that are mixed in one population, by expectation and maximisation."""

import math
from dataclasses import dataclass

import numpy as np

from rcmexpert.numeric.fitting.models import fit_samples
from rcmexpert.numeric.fitting.samples import Samples, row_sums
from rcmexpert.numeric.life import Weibull
from rcmexpert.numeric.roots import Floats

_PARAMETERS = 5
_FIRST_SHARES = (0.2, 0.5, 0.8)  # Each search starts by calling this share of the failures early.
_ROUNDS = 16
_CLEARLY_BETTER = 4.0
_LONGEST_LOG_ODDS = 230.0  # Each time keeps a trace of both parts, so that no sum is zero.
# A life of unlimited shape could sit on two close failures, and so fit any data.
_SHAPES, _FEWEST_FAILURES = (0.2, 20.0), 1.8


@dataclass(frozen=True, slots=True)
class Mixture:
    """`early_share` of the units have the `early` life, and the others the `late` one."""

    early_share: float
    early: Weibull
    late: Weibull
    log_likelihood: float

    def beats(self, log_likelihood: float, parameters: int, failures: int) -> bool:
        """True if it fits clearly better than another model, by the Bayesian information criterion."""
        penalty = (_PARAMETERS - parameters) * math.log(failures)
        return 2 * (self.log_likelihood - log_likelihood) - penalty > _CLEARLY_BETTER


def likely_mixtures(samples: Samples) -> list[Mixture | None]:
    """Return each row's best mixture, or None if one Weibull or one lognormal life describes it as well."""
    rows, starts = len(samples.times), len(_FIRST_SHARES)
    tries = samples.rows(np.repeat(np.arange(rows), starts))
    heights, shares, shapes, log_scales = _search(tries, np.tile(_FIRST_SHARES, rows))
    best = heights.reshape(rows, starts).argmax(axis=1) + starts * np.arange(rows)
    rivals = zip(
        *(fit_samples(samples, name, "mle", "exact") for name in ("weibull", "lognormal")), strict=True
    )
    mixtures: list[Mixture | None] = []
    for at, fits, failures in zip(best, rivals, samples.failure_count, strict=True):
        lives = [Weibull(float(shapes[part, at]), float(np.exp(log_scales[part, at]))) for part in (0, 1)]
        early = int(lives[1].quantile(0.5) < lives[0].quantile(0.5))
        mixture = Mixture(float(shares[early, at]), lives[early], lives[1 - early], float(heights[at]))
        known = [fit.log_likelihood for fit in fits if fit.log_likelihood is not None]
        mixtures.append(mixture if known and mixture.beats(max(known), 2, int(failures)) else None)
    return mixtures


def _search(samples: Samples, first_shares: Floats) -> tuple[Floats, Floats, Floats, Floats]:
    """Return the log-likelihoods, and the shares, shapes and ln(scale)s. Their first axis is the part."""
    log_longest, failed = np.log(samples.longest), samples.failed
    logs = samples.log_times - log_longest[:, None]
    is_early = failed.cumsum(axis=1) <= np.round(first_shares * samples.failure_count)[:, None]
    members = np.clip(np.stack([is_early, ~is_early]).astype(float), 1e-12, 1)
    shapes = np.full(members.shape[:2], 2.0)
    powers, squares = np.exp(shapes[..., None] * logs), logs * logs
    for _ in range(_ROUNDS):
        failing = members * failed
        failures = row_sums(failing)
        mean_log = row_sums(failing * logs) / failures
        # One step of Newton's method towards each part's most likely shape.
        terms = members * powers
        first, second = (row_sums(terms * each) / row_sums(terms) for each in (logs, squares))
        step = (1 / shapes + mean_log - first) / (1 / shapes + shapes * (second - first**2))
        shapes = np.clip(shapes * np.exp(np.clip(step, -0.7, 0.7)), *_SHAPES)
        log_powers = shapes[..., None] * logs
        powers = np.exp(log_powers)
        log_rates = np.log(failures / row_sums(members * powers))
        log_hazards = np.minimum(log_rates[..., None] + log_powers, 600)
        shares = row_sums(members) / logs.shape[1]
        parts = (
            np.log(shares)[..., None]
            - np.exp(log_hazards)
            + failed * (np.log(shapes)[..., None] + log_hazards)
        )
        members = 1 / (1 + np.exp(np.minimum(parts[::-1] - parts, _LONGEST_LOG_ODDS)))
    heights = (np.logaddexp(*parts) - failed * samples.log_times).sum(axis=1)
    log_scales = np.minimum(log_longest - log_rates / shapes, 600)
    return np.where(failures.min(axis=0) < _FEWEST_FAILURES, -np.inf, heights), shares, shapes, log_scales
