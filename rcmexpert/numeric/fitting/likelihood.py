"""Maximum likelihood for the Weibull and the normal, with suspensions. Each row is one history."""

import math
from dataclasses import dataclass

import numpy as np
from scipy import special

from rcmexpert.numeric.fitting.samples import Samples, row_sums
from rcmexpert.numeric.roots import Floats, find_roots


@dataclass(frozen=True, slots=True)
class WeibullProfile:
    """The Weibull likelihood as a function of the shape alone, with the best scale for each shape.

    `logs` is ln(time / longest time) / `spread`, where `spread` makes the failures' mean -1. A "slope" is
    shape x `spread`. At least one failure must be earlier than the longest time.
    """

    logs: Floats
    spread: Floats
    log_longest: Floats

    @staticmethod
    def of(samples: Samples) -> "WeibullProfile":
        logs = samples.log_times
        relative = logs - logs[:, -1:]
        spread = -samples.failure_mean(relative)
        return WeibullProfile(relative / spread[:, None], spread, logs[:, -1])

    def log_sum(self, slope: Floats) -> Floats:
        """ln of the sum of (time / longest time) ^ shape."""
        return log_power_sum(self.logs, slope)

    def moments(self, slope: Floats) -> tuple[Floats, Floats, Floats]:
        """`log_sum` and its first two derivatives."""
        terms = np.exp(self.logs * slope[:, None])
        total = row_sums(terms)
        terms *= self.logs
        mean = row_sums(terms) / total
        terms *= self.logs
        return np.log(total), mean, row_sums(terms) / total - mean**2

    def peak(self, power: Floats) -> Floats:
        """Return the slope that maximises power x ln(slope) - slope - log_sum. Power 1 gives the best fit.

        It lies between power and power + ln(size), because -slope x mean is at most ln(size).
        """

        def score(log_slope: Floats) -> tuple[Floats, Floats]:
            slope = np.exp(log_slope)
            _, mean, variance = self.moments(slope)
            return 1 + mean - power / slope, slope * variance + power / slope

        low, high = np.log(power), np.log(power + math.log(self.logs.shape[1]))
        return np.exp(find_roots(score, low - 0.01, high + 0.01, (low + high) / 2, tolerance=1e-8))

    @property
    def best_shape(self) -> Floats:
        return self.peak(np.ones_like(self.spread)) / self.spread


def log_power_sum(logs: Floats, power: Floats) -> Floats:
    """Return ln(sum of exp(power x logs)) for each row. The largest entry of a row must be zero."""
    return np.log(row_sums(np.exp(logs * power[..., None])))


def weibull_log_scale(samples: Samples, shape: Floats) -> Floats:
    """ln of the most likely scale at a given shape: (sum of time ^ shape / failures) ^ (1 / shape)."""
    logs = samples.log_times
    log_sum = log_power_sum(logs - logs[:, -1:], shape)
    return logs[:, -1] + (log_sum - np.log(samples.failure_count)) / shape


def weibull_max_log_likelihood(samples: Samples) -> Floats:
    """The greatest Weibull log-likelihood, per failure."""
    shape = WeibullProfile.of(samples).best_shape
    mean_log = samples.failure_mean(samples.log_times)
    return np.log(shape) + shape * (mean_log - weibull_log_scale(samples, shape)) - mean_log - 1


@dataclass(frozen=True, slots=True)
class NormalProfile:
    """The normal likelihood in terms of precision = 1 / sd and offset = mean / sd, where it is concave.

    Values are scaled as (value - `origin`) / `unit`, where `origin` is the failures' mean. `weights` is the
    number of suspensions at each value in `suspended`. `squares` is the failures' sum of squares.
    """

    origin: Floats
    unit: Floats
    count: Floats
    squares: Floats
    suspended: Floats
    weights: Floats

    @staticmethod
    def of(samples: Samples, values: Floats) -> "NormalProfile":
        origin = samples.failure_mean(values)
        centred = values - origin[:, None]
        unit = np.maximum(centred[:, -1], -centred.min(axis=1, where=samples.failed, initial=0))
        reduced = centred / unit[:, None]
        count = samples.failure_count
        squares = count * samples.failure_mean(reduced**2)
        width = 0 if samples.failed.all() else values.shape[1]
        weights = np.where(samples.failed[:, :width], 0.0, 1.0)
        return NormalProfile(origin, unit, count, squares, reduced[:, :width], weights)

    def _hazards(self, precision: Floats, offset: Floats) -> tuple[Floats, Floats]:
        """The standard hazard at each suspension and its derivative, both weighted."""
        scores = precision[:, None] * self.suspended - offset[:, None]
        hazard = math.sqrt(2 / math.pi) / special.erfcx(np.maximum(scores, -35) / math.sqrt(2))
        return self.weights * hazard, self.weights * hazard * (hazard - scores)

    def best_offset(self, precision: Floats) -> Floats:
        def score(offset: Floats) -> tuple[Floats, Floats]:
            hazard, rise = self._hazards(precision, offset)
            return self.count * offset - hazard.sum(axis=1), self.count + rise.sum(axis=1)

        zero = np.zeros_like(precision)
        return find_roots(score, zero - 1, precision + 10, zero)

    def best_precision(self) -> Floats:
        def score(log_precision: Floats) -> tuple[Floats, Floats]:
            precision = np.exp(log_precision)
            hazard, rise = self._hazards(precision, self.best_offset(precision))
            gradient = precision * self.squares + (hazard * self.suspended).sum(axis=1)
            cross = (rise * self.suspended).sum(axis=1)
            curvature = (rise * self.suspended**2).sum(axis=1) - cross**2 / (self.count + rise.sum(axis=1))
            value = gradient - self.count / precision
            return value, precision * (self.squares + curvature) + self.count / precision

        limit = np.log(self.count + self.weights.sum(axis=1)) + 5
        return np.exp(find_roots(score, -limit, limit, np.zeros_like(limit)))


def normal_estimates(samples: Samples, values: Floats) -> tuple[Floats, Floats]:
    """Return the most likely mean and standard deviation of `values`: the times, or their logarithms."""
    profile = NormalProfile.of(samples, values)
    precision = profile.best_precision()
    sd = profile.unit / precision
    return profile.origin + sd * profile.best_offset(precision), sd
