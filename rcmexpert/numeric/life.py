"""Life models. Ages can be in any one unit of time; a hazard is per that unit."""

import math
import sys
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache

import numpy as np
from scipy import special
from scipy.special.cython_special import gammainc  # For one number it is several times as fast.

from rcmexpert.numeric.roots import Floats

_Figures = float | Floats

_LARGEST_LOG = math.log(sys.float_info.max)
_EPSILON = sys.float_info.epsilon
_LOG_ROOT_TWO_PI = 0.5 * math.log(2 * math.pi)
_MAX_AGE = 1e150  # The square of an age must not overflow.


def _exp(power: float) -> float:
    return math.inf if power > _LARGEST_LOG else math.exp(power)


class Life(ABC):
    """The distribution of a time to failure, or to repair."""

    @property
    @abstractmethod
    def distribution(self) -> str:
        """The model's name in a study."""

    @property
    @abstractmethod
    def parameters(self) -> dict[str, float]:
        """The parameters, named as in a study."""

    @property
    @abstractmethod
    def mean(self) -> float:
        """The mean life."""

    @property
    @abstractmethod
    def variation(self) -> float:
        """The coefficient of variation: 1 at a constant failure rate."""

    @property
    def earliest(self) -> float:
        """The age before which nothing fails: the location, where the model has one."""
        return 0.0

    @property
    def has_constant_rate(self) -> bool:
        """Whether a unit of any age is as likely to fail as a new one."""
        return False

    @abstractmethod
    def cumulative_hazard(self, age: float) -> float:
        """Return H(t) = -ln R(t), where R(t) is the chance of surviving to `age`."""

    @abstractmethod
    def age_at_hazard(self, cumulative_hazard: float) -> float:
        """Return the age at which H(t) reaches `cumulative_hazard`."""

    @abstractmethod
    def hazard(self, age: float) -> float:
        """Return h(t), the failure rate of units that have survived to `age`."""

    @abstractmethod
    def mean_up_to(self, age: float) -> float:
        """M(T), the integral of R from 0 to T: the mean time in service of a unit taken out at T."""

    def means_up_to(self, ages: Floats) -> Floats:
        """`mean_up_to` for many ages."""
        return np.array([self.mean_up_to(age) for age in ages.tolist()])

    def removal_rates(self, age: float) -> tuple[float, float]:
        """Return the long-run rates of failures and of planned renewals, with an age limit of `age`."""
        service, hazard = self.mean_up_to(age), self.cumulative_hazard(age)
        return -math.expm1(-hazard) / service, math.exp(-hazard) / service

    def reliability(self, age: float) -> float:
        return math.exp(-self.cumulative_hazard(age))

    def unreliability(self, age: float) -> float:
        return -math.expm1(-self.cumulative_hazard(age))

    def quantile(self, probability: float) -> float:
        """Return the age by which the fraction `probability` of units has failed: 0.1 gives the B10 life."""
        return self.age_at_hazard(-math.log1p(-probability))

    def share(self, fraction: float) -> "Life":
        """The life of a failure mode that carries `fraction` of this life's hazard."""
        return self if fraction == 1 else HazardShare(self, fraction)


@dataclass(frozen=True, slots=True)
class Weibull(Life):
    shape: float
    scale: float
    location: float = 0.0
    _mean_past_location: float = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "_mean_past_location", self.scale * _exp(math.lgamma(1 + 1 / self.shape)))

    @property
    def distribution(self) -> str:
        return "weibull3" if self.location else "weibull"

    @property
    def parameters(self) -> dict[str, float]:
        location = {"location": self.location} if self.location else {}
        return {"shape": self.shape, "scale": self.scale} | location

    @property
    def mean(self) -> float:
        return self.location + self._mean_past_location

    @property
    def variation(self) -> float:
        ratio = _exp(math.lgamma(1 + 2 / self.shape) - 2 * math.lgamma(1 + 1 / self.shape))
        return math.sqrt(max(ratio - 1, 0.0)) / (1 + self.location / self._mean_past_location)

    @property
    def earliest(self) -> float:
        return self.location

    @property
    def has_constant_rate(self) -> bool:
        return math.isclose(self.shape, 1) and not self.location

    def cumulative_hazard(self, age: float) -> float:
        if age <= self.location:
            return 0.0
        try:
            return math.pow((age - self.location) / self.scale, self.shape)
        except OverflowError:
            return math.inf

    def age_at_hazard(self, cumulative_hazard: float) -> float:
        if cumulative_hazard <= 0:
            return self.location
        return self.location + self.scale * _exp(math.log(cumulative_hazard) / self.shape)

    def hazard(self, age: float) -> float:
        past = age - self.location
        return self.shape * self.cumulative_hazard(age) / past if past > 0 else 0.0

    def mean_up_to(self, age: float) -> float:
        hazard = self.cumulative_hazard(age)
        if hazard < _EPSILON:
            return age
        return self.location + self._mean_past_location * gammainc(1 / self.shape, hazard)

    def removal_rates(self, age: float) -> tuple[float, float]:
        """The same as for any life, but faster, as the hazard is worked out only once."""
        hazard, service = self.cumulative_hazard(age), age
        if hazard >= _EPSILON:
            service = self.location + self._mean_past_location * gammainc(1 / self.shape, hazard)
        return -math.expm1(-hazard) / service, math.exp(-hazard) / service

    def means_up_to(self, ages: Floats) -> Floats:
        return _weibull_means(ages, self.shape, self.scale, self.location, self._mean_past_location)

    def share(self, fraction: float) -> Life:
        return Weibull(self.shape, self.scale * _exp(-math.log(fraction) / self.shape), self.location)


def means_up_to_many(lives: Sequence[Life], ages: Floats) -> Floats:
    """`means_up_to` for many lives. `ages` has a row for each."""
    weibulls = [life for life in lives if isinstance(life, Weibull)]
    if len(weibulls) < len(lives):
        return np.array([life.means_up_to(row) for life, row in zip(lives, ages, strict=True)])
    figures = [(life.shape, life.scale, life.location, life._mean_past_location) for life in weibulls]
    return _weibull_means(ages, *np.array(figures).T[..., None])


def _weibull_means(
    ages: Floats, shape: _Figures, scale: _Figures, location: _Figures, past: _Figures
) -> Floats:
    """`past` is the mean life beyond the location."""
    with np.errstate(over="ignore"):
        hazards = (np.maximum(ages - location, 0) / scale) ** shape
    return np.where(hazards < _EPSILON, ages, location + past * special.gammainc(1 / shape, hazards))


@dataclass(frozen=True, slots=True)
class Exponential(Life):
    """A constant failure rate of 1 / `scale`, from `location` on."""

    scale: float
    location: float = 0.0

    @property
    def distribution(self) -> str:
        return "exponential2" if self.location else "exponential"

    @property
    def parameters(self) -> dict[str, float]:
        return {"scale": self.scale, "location": self.location} if self.location else {"mean": self.scale}

    @property
    def mean(self) -> float:
        return self.location + self.scale

    @property
    def variation(self) -> float:
        return self.scale / self.mean

    @property
    def earliest(self) -> float:
        return self.location

    @property
    def has_constant_rate(self) -> bool:
        return not self.location

    def cumulative_hazard(self, age: float) -> float:
        return max(age - self.location, 0.0) / self.scale

    def age_at_hazard(self, cumulative_hazard: float) -> float:
        return self.location + self.scale * cumulative_hazard

    def hazard(self, age: float) -> float:
        return 1 / self.scale if age >= self.location else 0.0

    def mean_up_to(self, age: float) -> float:
        return min(age, self.location) + self.scale * self.unreliability(age)

    def share(self, fraction: float) -> Life:
        return Exponential(self.scale / fraction, self.location)


@dataclass(frozen=True, slots=True)
class Normal(Life):
    """A normal life with mean `centre`. Any part of it below zero counts as failed at age zero."""

    centre: float
    sd: float
    distribution = "normal"

    @property
    def parameters(self) -> dict[str, float]:
        return {"mean": self.centre, "sd": self.sd}

    @property
    def mean(self) -> float:
        return self.centre

    @property
    def variation(self) -> float:
        return self.sd / self.centre

    def cumulative_hazard(self, age: float) -> float:
        return -float(special.log_ndtr((self.centre - age) / self.sd))

    def age_at_hazard(self, cumulative_hazard: float) -> float:
        return self.centre - self.sd * float(special.ndtri_exp(-cumulative_hazard))

    def hazard(self, age: float) -> float:
        return _standard_hazard((age - self.centre) / self.sd) / self.sd

    def mean_up_to(self, age: float) -> float:
        if age < 1e-5 * self.sd:  # The difference below would lose its digits.
            return age * self.reliability(age / 2)
        score, at_zero = (age - self.centre) / self.sd, _normal_loss(self.centre / self.sd)
        return min(age, self.centre) - self.sd * (_normal_loss(abs(score)) - at_zero)


@dataclass(frozen=True, slots=True)
class Lognormal(Life):
    mu: float
    sigma: float
    distribution = "lognormal"

    @property
    def parameters(self) -> dict[str, float]:
        return {"mu": self.mu, "sigma": self.sigma}

    @property
    def mean(self) -> float:
        return _exp(self.mu + self.sigma**2 / 2)

    @property
    def variation(self) -> float:
        return math.sqrt(_exp(self.sigma**2) - 1)

    def _score(self, age: float) -> float:
        return (math.log(age) - self.mu) / self.sigma if age > 0 else -math.inf

    def cumulative_hazard(self, age: float) -> float:
        return -float(special.log_ndtr(-self._score(age)))

    def age_at_hazard(self, cumulative_hazard: float) -> float:
        return _exp(self.mu - self.sigma * float(special.ndtri_exp(-cumulative_hazard)))

    def hazard(self, age: float) -> float:
        return _standard_hazard(self._score(age)) / (self.sigma * age) if age > 0 else 0.0

    def mean_up_to(self, age: float) -> float:
        if age == math.inf:
            return self.mean
        return self.mean * float(special.ndtr(self._score(age) - self.sigma)) + age * self.reliability(age)


@dataclass(frozen=True, slots=True)
class HazardShare(Life):
    """A normal or lognormal life with its hazard multiplied by `fraction`, which gives R(t) ^ fraction."""

    whole: Life
    fraction: float

    @property
    def distribution(self) -> str:
        return self.whole.distribution

    @property
    def parameters(self) -> dict[str, float]:
        return self.whole.parameters | {"share": self.fraction}

    @property
    def mean(self) -> float:
        return self._moment(1, math.inf)

    @property
    def variation(self) -> float:
        return math.sqrt(max(self._moment(2, math.inf) / self.mean**2 - 1, 0.0))

    def cumulative_hazard(self, age: float) -> float:
        return self.fraction * self.whole.cumulative_hazard(age)

    def age_at_hazard(self, cumulative_hazard: float) -> float:
        return self.whole.age_at_hazard(cumulative_hazard / self.fraction)

    def hazard(self, age: float) -> float:
        return self.fraction * self.whole.hazard(age)

    def mean_up_to(self, age: float) -> float:
        return self._moment(1, age)

    def _moment(self, order: int, age: float) -> float:
        """The mean of min(life, age) to the power `order`, integrated over the chance of failure."""
        first, last = self.unreliability(0), self.unreliability(age)
        chances = ((first + (last - first) * node, weight) for node, weight in _tanh_sinh())
        ages = ((self.quantile(chance), weight) for chance, weight in chances if 0 < chance < 1)
        failed = sum(weight * min(failed_at, _MAX_AGE) ** order for failed_at, weight in ages)
        return (last - first) * failed + (age**order * (1 - last) if last < 1 else 0.0)


@cache
def _tanh_sinh() -> list[tuple[float, float]]:
    """Nodes and weights on (0, 1) that stay accurate where the integrand is steep at both ends."""
    steps, spacing = np.linspace(-3.1, 3.1, 49, retstep=True)
    nodes = special.expit(np.pi * np.sinh(steps))
    weights = spacing * np.pi * np.cosh(steps) * nodes * (1 - nodes)
    return list(zip(nodes.tolist(), weights.tolist(), strict=True))


def _standard_hazard(score: float) -> float:
    return _exp(-score * score / 2 - _LOG_ROOT_TWO_PI - float(special.log_ndtr(-score)))


def _normal_loss(score: float) -> float:
    """The integral of the standard normal's R from `score` on."""
    if score == math.inf:
        return 0.0
    return math.exp(-score * score / 2 - _LOG_ROOT_TWO_PI) - score * float(special.ndtr(-score))
