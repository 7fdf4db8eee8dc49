"""The Weibull log-likelihood at known shapes, as a function of ln(rate), where H(t) = rate x t^shape."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import special

from rcmexpert.numeric.roots import Floats, find_roots


class PriorPull(NamedTuple):
    """A prior that adds -weight x ln(cosh(steepness x (ln(rate) - centre))) to the log-likelihood."""

    weight: Floats
    steepness: Floats
    centre: Floats


@dataclass(frozen=True, slots=True)
class RateLikelihood:
    """It is concave. Each array has a row for each history, and a column for each shape.

    `log_gaps` and `found` have a third axis, for the different pairs of inspection ages.
    """

    count: Floats
    constant: Floats
    log_exposure: Floats
    log_gaps: Floats
    found: Floats
    pull: PriorPull | None = None

    def height(self, log_rate: Floats) -> Floats:
        """Return the log-likelihood."""
        height = self.constant + self.count * log_rate - self._expected(log_rate)
        if self.found.size:
            log_hazards = self._log_hazards(log_rate)
            height += (self.found * (log_hazards + np.log(special.exprel(-np.exp(log_hazards))))).sum(axis=-1)
        if self.pull:
            weight, steepness, centre = self.pull
            error = np.abs(steepness * (log_rate - centre))
            height -= weight * (error + np.log((1 + np.exp(-2 * error)) / 2))
        return np.asarray(height)

    def slopes(self, log_rate: Floats) -> tuple[Floats, Floats]:
        """Return the log-likelihood's slope, and how fast that slope falls."""
        bend = self._expected(log_rate)
        slope = self.count - bend
        if self.found.size:
            hazards = np.exp(self._log_hazards(log_rate))
            rise = 1 / special.exprel(hazards)
            slope += (self.found * rise).sum(axis=-1)
            bend += (self.found * rise * (hazards + rise - 1)).sum(axis=-1)
        if self.pull:
            weight, steepness, centre = self.pull
            lean = np.tanh(steepness * (log_rate - centre))
            slope -= weight * steepness * lean
            bend += weight * steepness**2 * (1 - lean**2)
        return slope, bend

    def _expected(self, log_rate: Floats) -> Floats:
        return np.exp(np.minimum(log_rate + self.log_exposure, 600))

    def _log_hazards(self, log_rate: Floats) -> Floats:
        return np.minimum(log_rate[..., None] + self.log_gaps, 6)

    def _peak_range(self) -> tuple[Floats, Floats]:
        failures = self.count + self.found.sum(axis=-1)
        if self.pull:  # Without failures, only the prior draws the rate upwards.
            failures = np.where(failures > 0, failures, 0.7 * self.pull.weight * self.pull.steepness)
        gaps = np.logaddexp.reduce(self.log_gaps + np.log(self.found), axis=-1)
        low = np.log(failures) - np.logaddexp(self.log_exposure, gaps)
        high = np.log(failures) - self.log_exposure
        if self.pull:
            reach = 1 / self.pull.steepness
            return np.minimum(low, self.pull.centre - reach), np.maximum(high, self.pull.centre + reach)
        return low, high

    def peak(self) -> Floats:
        """Return the most likely ln(rate)."""
        low, high = self._peak_range()
        if not (self.found.size or self.pull):
            return high

        def fall(log_rate: Floats) -> tuple[Floats, Floats]:
            slope, bend = self.slopes(log_rate)
            return -slope, bend

        start = np.log(np.maximum(self.count + self.found.sum(axis=-1), 0.5)) - self.log_exposure
        return find_roots(fall, low, high, start if self.pull else low, tolerance=1e-6)

    def ends(self, drop: float) -> tuple[Floats, Floats]:
        """Return ln(rate) on each side of the peak, where the log-likelihood is lower by `drop`."""
        peak, (low, high) = self.peak(), self._peak_range()
        floor = self.height(peak) - drop

        def end(outer: Floats, side: int) -> Floats:
            def depth(log_rate: Floats) -> tuple[Floats, Floats]:
                return side * (floor - self.height(log_rate)), -side * self.slopes(log_rate)[0]

            return find_roots(depth, np.minimum(outer, peak), np.maximum(outer, peak), outer, tolerance=1e-5)

        # Outside the peak's range, the slope is at least half a failure's, or half the prior's.
        reach = 2 * drop / (self.pull.weight * self.pull.steepness) if self.pull else 0.0
        return end(low - 1 - 2 * drop - reach, -1), end(high + 2 + math.log(drop) + reach, 1)
