"""The same life model on another scale of time."""

import math

from rcmexpert.numeric.life import Exponential, HazardShare, Life, Lognormal, Normal, Weibull
from rcmexpert.numeric.uncertain_life import PossibleLives, UncertainWeibull


def stretched(life: Life, factor: float) -> Life:
    """Return the life of units that each last `factor` times as long."""
    if factor == 1:
        return life
    if isinstance(life, UncertainWeibull):
        lives = life.possible
        log_scales = lives.log_scales + math.log(factor)
        return UncertainWeibull.of(PossibleLives.of(lives.weights, lives.shapes, log_scales))
    if isinstance(life, Weibull):
        return Weibull(life.shape, life.scale * factor, life.location * factor)
    if isinstance(life, Exponential):
        return Exponential(life.scale * factor, life.location * factor)
    if isinstance(life, Normal):
        return Normal(life.centre * factor, life.sd * factor)
    if isinstance(life, Lognormal):
        return Lognormal(life.mu + math.log(factor), life.sigma)
    assert isinstance(life, HazardShare)
    return HazardShare(stretched(life.whole, factor), life.fraction)
