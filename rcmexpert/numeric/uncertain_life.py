"""A Weibull life whose parameters the data leave uncertain. Its long-run rates are averaged over them."""

import math
from dataclasses import dataclass, field

import numpy as np
from scipy import special

from rcmexpert.numeric.life import Life, Weibull
from rcmexpert.numeric.roots import Floats

# Beyond these limits of ln(cumulative hazard), no unit has failed, or every unit has.
_NONE_FAILED, _ALL_FAILED = -36.0, 7.0
_LARGEST_LOG = 690.0


def failure_rates(shapes: Floats, log_scales: Floats) -> Floats:
    """Return 1 / mean life for each Weibull."""
    return np.exp(-np.clip(log_scales + special.gammaln(1 + 1 / shapes), -_LARGEST_LOG, _LARGEST_LOG))


@dataclass(frozen=True, slots=True)
class PossibleLives:
    """Weibull lives, each with its probability. `of` works out `rates`, which are 1 / mean life."""

    weights: Floats
    shapes: Floats
    log_scales: Floats
    rates: Floats

    @staticmethod
    def of(weights: Floats, shapes: Floats, log_scales: Floats) -> "PossibleLives":
        return PossibleLives(weights / weights.sum(), shapes, log_scales, failure_rates(shapes, log_scales))

    def at(self, age: float) -> tuple[Floats, Floats]:
        """Return each life's cumulative hazard at an age limit, and its renewals per unit of time."""
        log_hazards = np.minimum(self.shapes * (math.log(age) - self.log_scales), _ALL_FAILED)
        hazards = np.exp(log_hazards)
        served = special.gammainc(1 / self.shapes, hazards)
        renewals = np.full_like(served, 1 / age)
        return hazards, np.divide(self.rates, served, out=renewals, where=log_hazards > _NONE_FAILED)


@dataclass(frozen=True, slots=True)
class UncertainWeibull(Weibull):
    """As a Weibull, it stands for all the `possible` lives.

    Its shape is their geometric mean, and 1 / its mean is their average failure rate. So running to failure
    costs the same whether it is worked out from this one life or from them all.
    """

    possible: PossibleLives = field(kw_only=True, repr=False, compare=False)
    # An analysis asks for the rates at the same few ages many times.
    _rates: dict[float, tuple[float, float]] = field(
        default_factory=dict, init=False, repr=False, compare=False
    )

    @staticmethod
    def of(possible: PossibleLives) -> "UncertainWeibull":
        shape = math.exp(possible.weights @ np.log(possible.shapes))
        scale = math.exp(-math.lgamma(1 + 1 / shape)) / float(possible.weights @ possible.rates)
        return UncertainWeibull(shape, scale, possible=possible)

    def share(self, fraction: float) -> Life:
        if fraction == 1:
            return self
        lives = self.possible
        log_scales = lives.log_scales - math.log(fraction) / lives.shapes
        return UncertainWeibull.of(PossibleLives.of(lives.weights, lives.shapes, log_scales))

    def removal_rates(self, age: float) -> tuple[float, float]:
        """Return the average rates of failures and of planned renewals, with an age limit of `age`."""
        if age not in self._rates:
            hazards, renewals = self.possible.at(age)
            renewals *= self.possible.weights
            self._rates[age] = -float(renewals @ np.expm1(-hazards)), float(renewals @ np.exp(-hazards))
        return self._rates[age]

    def mean_hazard(self, age: float) -> float:
        """Return the average cumulative hazard: the failures by `age`, if repairs leave the unit as old."""
        lives = self.possible
        log_hazards = lives.shapes * (math.log(age) - lives.log_scales)
        return float(lives.weights @ np.exp(np.minimum(log_hazards, _LARGEST_LOG)))

    def cost_trend(self, age: float, cost_ratio: float) -> tuple[float, float]:
        """Return ln(rise / fall) of the average cost at an age limit, and the slope of that in ln(age).

        The first is above zero where a later limit costs more. `cost_ratio` is Cp / (Cf - Cp). For one life,
        the cost changes as R / M^2 x (h M - F - cost_ratio): h M is its rise, and the rest its fall.
        """
        lives = self.possible
        hazards, renewals = lives.at(age)
        cycles, surviving, steepness = renewals * age, np.exp(-hazards), lives.shapes * hazards
        planned = cycles * surviving
        weights = lives.weights * planned
        rises, falls = weights * steepness, weights * cycles * (cost_ratio - np.expm1(-hazards))
        rise, fall = float(rises.sum()), float(falls.sum())
        if not (rise and fall):
            return math.inf if rise else -math.inf, 0.0
        rise_slope = float(rises @ (lives.shapes - steepness - planned)) + rise
        fall_slope = float(rises @ planned - falls @ (2 * planned + steepness)) + 2 * fall
        return math.log(rise) - math.log(fall), rise_slope / rise - fall_slope / fall
