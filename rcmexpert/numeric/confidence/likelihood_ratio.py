"""Bounds from the likelihood ratio, for lives found failed between two ages or already in service.

The usual limit on the ratio is too narrow with few failures, mainly because they make lives look more alike
than they are. It is widened so that the bounds hold in simulation: see tests/bench/calibration.py.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

from scipy import special

from rcmexpert.numeric.fitting.record_likelihood import LOG_SLOPES, RecordLikelihood, greatest
from rcmexpert.numeric.lifedata import LifeData
from rcmexpert.numeric.roots import find_root

# With r failures, the signed root of the ratio for the shape is too high by about this / root(r).
_BIAS = 1.1
_FIRST_STEP, _FARTHEST = 0.25, 64.0


@dataclass(frozen=True, slots=True)
class RatioBounds:
    """A bound is NaN where the data do not give one."""

    likelihood: RecordLikelihood
    failures: int
    offset: float
    slope: float
    height: float
    slope_is_stated: bool

    @staticmethod
    def of(data: LifeData, distribution: str, shape: float | None) -> "RatioBounds | None":
        """None if the data give no best fit, or have one failure and no stated shape."""
        if data.failure_count < (1 if shape else 2) or not data.has_survival:
            return None
        likelihood = RecordLikelihood.of(data, distribution)
        slope = shape or math.exp(greatest(likelihood.profile, *LOG_SLOPES)[0])
        offset, height = likelihood.best_offset(slope)
        return RatioBounds(likelihood, data.failure_count, offset, slope, height, shape is not None)

    def _floor(self, confidence: float, is_biased: bool) -> float:
        """Return the log-likelihood at a one-sided bound."""
        limit = float(special.ndtri(confidence)) * (1 + 0.5 / self.failures)
        if is_biased and not self.slope_is_stated:
            limit += _BIAS / math.sqrt(self.failures)
        return self.height - limit**2 / 2

    def shapes(self, confidence: float) -> tuple[float, float]:
        """Return the lower and the upper bound on the slope. One that is out of range is that range's end."""

        def bound(end: float, floor: float) -> float:
            def excess(log_slope: float) -> float:
                return self.likelihood.profile(log_slope) - floor

            return math.exp(end if excess(end) > 0 else find_root(excess, math.log(self.slope), end, 1e-5))

        return bound(LOG_SLOPES[0], self._floor(confidence, True)), bound(
            LOG_SLOPES[1], self._floor(confidence, False)
        )

    def age(self, height: Callable[[float], float], confidence: float) -> float:
        """Bound the age at which the model's line has a height, which may depend on the line's slope.

        A `confidence` above a half gives a lower bound, and one below it an upper bound.
        """
        floor = self._floor(max(confidence, 1 - confidence), True)

        def excess(x: float) -> float:
            def through(log_slope: float) -> float:
                slope = math.exp(log_slope)
                return self.likelihood.at(height(slope) - slope * x, slope)

            best = (
                through(math.log(self.slope)) if self.slope_is_stated else greatest(through, *LOG_SLOPES)[1]
            )
            return max(best - floor, -1e3)

        near = (height(self.slope) - self.offset) / self.slope
        step = -_FIRST_STEP if confidence > 0.5 else _FIRST_STEP
        while excess(near + step) > 0:
            near, step = near + step, 2 * step
            if abs(step) > _FARTHEST:
                return math.nan
        if excess(near) <= 0 or abs(near) > 500:
            return math.nan
        x = find_root(excess, near, near + step, 1e-6)
        return self.likelihood.unit * (math.exp(x) if self.likelihood.paper.logarithmic else 1 + x)
