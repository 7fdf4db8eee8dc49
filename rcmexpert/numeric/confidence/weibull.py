"""Lawless's conditional method for the Weibull: exact confidence at any number of failures.

With r failures, the shape b has a density proportional to
b^(r - 2) x (product of the failure times)^b / (sum of all times^b)^r,
and given b, (sum of all times^b) / scale^b is Gamma(r). It needs two failures at different times.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import special

from rcmexpert.numeric.fitting.likelihood import WeibullProfile, log_power_sum
from rcmexpert.numeric.fitting.samples import MAX_CELLS, Samples, row_sums
from rcmexpert.numeric.roots import Floats, find_roots

# The density is integrated out to where its logarithm is this far below its peak.
_LOG_DENSITY_DROP = 18.0


def log_shape_range(power: Floats) -> tuple[Floats, Floats]:
    """Return how far ln b must go below and above its peak until a density with b^power is negligible."""
    fall = _LOG_DENSITY_DROP / power
    reach = np.sqrt(2 * fall)
    return -reach - fall, np.log1p(reach + fall)


def cube_root_grid(log_low: Floats, log_high: Floats, places: Floats) -> Floats:
    """Map `places` (0 to 1) to values between two limits, evenly spaced in the cube root.

    On that scale a gamma density is bell-shaped, so the midpoint rule needs few points.
    """
    low, high = np.exp(log_low / 3)[:, None], np.exp(log_high / 3)[:, None]
    roots = low + (high - low) * places
    return np.asarray(roots * roots * roots)


def midpoints(count: int) -> Floats:
    return (np.arange(count, dtype=float) + 0.5) / count


@dataclass(frozen=True, slots=True)
class ShapeDensity:
    """The shape's distribution, for each history: `weights` are the probabilities of `slopes`."""

    profile: WeibullProfile
    count: Floats
    ends: tuple[Floats, Floats]
    slopes: Floats  # The grid points, or "nodes". WeibullProfile says what a slope is.
    log_sums: Floats
    weights: Floats

    @staticmethod
    def of(samples: Samples, nodes: int) -> "ShapeDensity":
        profile, count = WeibullProfile.of(samples), samples.failure_count
        ends = _integration_limits(profile, count)
        slopes = cube_root_grid(*ends, midpoints(nodes))
        log_sums = _log_sums(profile, slopes)
        heights = (count[:, None] - 4 / 3) * np.log(slopes) - count[:, None] * (slopes + log_sums)
        weights = np.exp(heights - heights.max(axis=1, keepdims=True))
        return ShapeDensity(
            profile, count, ends, slopes, log_sums, weights / weights.sum(axis=1, keepdims=True)
        )

    @property
    def shapes(self) -> Floats:
        return self.slopes / self.profile.spread[:, None]

    def shape_quantile(self, probability: float) -> Floats:
        """Return a quantile of the shape. A cosine series interpolates the density between the nodes."""
        nodes = self.weights.shape[1]
        orders = np.pi * np.arange(1, nodes)
        terms = 2 * np.einsum("rn,kn->rk", self.weights, np.cos(np.outer(orders, midpoints(nodes))))

        def excess(place: Floats) -> tuple[Floats, Floats]:
            waves = np.cumprod(np.broadcast_to(np.exp(1j * np.pi * place)[:, None], terms.shape), axis=1)
            below = place + row_sums(terms * waves.imag / orders)
            return below - probability, 1 + row_sums(terms * waves.real)

        start = (self._node_at(probability) + 0.5) / nodes
        place = find_roots(excess, np.zeros_like(start), np.ones_like(start), start, tolerance=1e-6)
        return cube_root_grid(*self.ends, place[:, None])[:, 0] / self.profile.spread

    def _node_at(self, probability: float) -> NDArray[np.intp]:
        return np.asarray((self.weights.cumsum(axis=1) < probability).sum(axis=1))

    def log_age_bound(self, log_hazards: Floats, confidence: float) -> Floats:
        """Return ln of the lower confidence bound on the age at which a cumulative hazard is reached.

        `log_hazards` has one column, or one for each node if the hazard depends on the shape.
        """
        count = self.count[:, None]
        levels, log_gamma = log_hazards + self.log_sums, special.gammaln(count)

        def shortfall(log_age: Floats) -> tuple[Floats, Floats]:
            log_limit = np.minimum(levels - self.slopes * log_age[:, None], 100)
            limit = np.exp(log_limit)
            density = self.slopes * np.exp(count * log_limit - limit - log_gamma)
            chance = (self.weights * special.gammainc(count, limit)).sum(axis=1)
            return confidence - chance, (self.weights * density).sum(axis=1)

        # Take each node in turn as a known shape. The true bound lies within the range of those bounds.
        known = (levels - np.log(special.gammaincinv(count, confidence))) / self.slopes
        start = known[np.arange(len(known)), self._node_at(0.1)]
        log_age = find_roots(shortfall, known.min(axis=1), known.max(axis=1), start, tolerance=1e-5)
        return self.profile.log_longest + self.profile.spread * log_age


def nodes_for_bound(size: int, failures: int, hazard: float) -> int:
    """Return the number of nodes that gives five digits. A bound far from the failures needs more."""
    distance = min(abs(math.log(hazard) + math.log(size / failures)), 40)
    return 16 * math.ceil((distance + 3) * (8 + 120 / failures**2) / 16)


def _log_sums(profile: WeibullProfile, slopes: Floats) -> Floats:
    """Return `profile.log_sum` at every node, in blocks that limit the use of memory."""
    step = max(MAX_CELLS // profile.logs.size, 1)
    blocks = (slopes[:, start : start + step] for start in range(0, slopes.shape[1], step))
    return np.concatenate([log_power_sum(profile.logs[:, None], block) for block in blocks], axis=1)


def _integration_limits(profile: WeibullProfile, count: Floats) -> tuple[Floats, Floats]:
    """Return ln(slope) on each side of the peak, where the log density has dropped by _LOG_DENSITY_DROP."""
    peak = profile.peak(1 - 1 / count)
    log_peak = np.log(peak)
    floor = (count - 1) * log_peak - count * (peak + profile.log_sum(peak)) - _LOG_DENSITY_DROP

    def end(outer: Floats, side: int) -> Floats:
        def depth(log_slope: Floats) -> tuple[Floats, Floats]:
            slope = np.exp(log_slope)
            log_sum, mean, _ = profile.moments(slope)
            height = (count - 1) * log_slope - count * (slope + log_sum)
            return side * (floor - height), side * (count * slope * (1 + mean) - count + 1)

        low, high = np.minimum(outer, log_peak), np.maximum(outer, log_peak)
        return find_roots(depth, low, high, outer, tolerance=0.02)

    down, up = log_shape_range(count - 1)
    return end(log_peak + down, -1), end(log_peak + up, 1)
