"""Probability paper: the axes on which a family of life models is a straight line."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import special

from rcmexpert.numeric.fitting.samples import Samples
from rcmexpert.numeric.life import Exponential, Life, Lognormal, Normal, Weibull
from rcmexpert.numeric.roots import Floats


@dataclass(frozen=True, slots=True)
class Paper:
    """The axes of one kind of paper. x is the age minus the location, or the logarithm of that.

    `height` gives y for a probability of failure. The other two functions take y.
    """

    logarithmic: bool
    height: Callable[[Floats], Floats]
    log_reliability: Callable[[Floats], Floats]
    log_density: Callable[[Floats], Floats]


def _weibull_hazard(y: Floats) -> Floats:
    return np.exp(np.minimum(y, 600))  # Capped, so that a sum of many cannot overflow.


def _normal_paper(logarithmic: bool) -> Paper:
    return Paper(
        logarithmic,
        special.ndtri,
        lambda y: special.log_ndtr(-y),
        lambda y: -(y * y + math.log(2 * math.pi)) / 2,
    )


WEIBULL = Paper(
    True,
    lambda chance: np.log(-np.log1p(-chance)),
    lambda y: -_weibull_hazard(y),
    lambda y: y - _weibull_hazard(y),
)
EXPONENTIAL = Paper(False, lambda chance: -np.log1p(-chance), np.negative, np.negative)
NORMAL = _normal_paper(logarithmic=False)
LOGNORMAL = _normal_paper(logarithmic=True)


def model_line(life: Life) -> tuple[Paper, float, float]:
    """Return the model's probability paper, and its line on that paper: x at y = 0, and dx/dy."""
    match life:
        case Weibull():
            return WEIBULL, math.log(life.scale), 1 / life.shape
        case Exponential():
            return EXPONENTIAL, 0.0, life.scale
        case Normal():
            return NORMAL, life.centre, life.sd
        case Lognormal():
            return LOGNORMAL, life.mu, life.sigma
    raise ValueError("a normal or lognormal life that is shared among modes has no probability paper")


def coordinates(samples: Samples, lives: list[Life]) -> tuple[Floats, Floats]:
    """Return x for each time, and y on the line of that row's model. The models must be of one family."""
    return _on_paper(samples, lives)[2:]


def _on_paper(samples: Samples, lives: list[Life]) -> tuple[Paper, Floats, Floats, Floats]:
    """Return the paper, each line's dx/dy, and the coordinates."""
    papers, *lines = zip(*map(model_line, lives), strict=True)
    centres, inverse_slopes = np.array(lines)[..., None]
    aged = samples.minus_location(np.array([life.earliest for life in lives]))
    x = aged.log_times if papers[0].logarithmic else aged.times
    return papers[0], inverse_slopes, x, np.clip((x - centres) / inverse_slopes, -1e100, 1e100)


def log_likelihoods(samples: Samples, lives: list[Life]) -> Floats:
    paper, inverse_slopes, x, y = _on_paper(samples, lives)
    terms = paper.log_density(y) - np.log(inverse_slopes) - (x if paper.logarithmic else 0)
    suspended = ~samples.failed
    terms[suspended] = paper.log_reliability(y[suspended])
    return np.asarray(terms.sum(axis=1))
