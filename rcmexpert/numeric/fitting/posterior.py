"""Bayes' rule for a Weibull life, on a grid of shapes and rates, so that every run gives the same result."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from rcmexpert.numeric.estimated_life import GREATEST_SHAPE, LEAST_SHAPE
from rcmexpert.numeric.fitting.rate_likelihood import PriorPull, RateLikelihood
from rcmexpert.numeric.fitting.weibull_records import WeibullRecords
from rcmexpert.numeric.lifedata import LifeData
from rcmexpert.numeric.priors import LOG_HAZARD_OF_PRIOR_AGE, LifePrior, Prior
from rcmexpert.numeric.roots import Floats, find_root
from rcmexpert.numeric.uncertain_life import PossibleLives, UncertainWeibull, failure_rates

# The grid reaches out to where the logarithm of the density is this far below its peak.
_DROP = 10.0
_SEARCH = np.linspace(0, 1, 28)
_MOST_SEARCHES = 8
_LEAST_WEIGHT = 1e-6
_NODES_FOR_A_BOUND, _NODES_FOR_A_PEAK = 96, 40


def grid_size(data: LifeData, prior: Prior) -> int:
    """Return the nodes on each axis that give a cost to about four digits. Skewed densities need more."""
    if isinstance(prior, LifePrior):
        return 24
    return 10 if len(data.failures) >= 10 else 14 if len(data.failures) >= 4 else 20


def can_update(data: LifeData, prior: Prior) -> bool:
    """A prior on the shape alone leaves the scale to the data, which must bound it on both sides."""
    return isinstance(prior, LifePrior) or (data.failure_count > 0 and data.has_survival)


def _with_a_start(data: LifeData) -> LifeData:
    """If no unit was watched from new, count the youngest as if it had been.

    Otherwise nothing rules out lives so short that no unit could have been found in service at such an age,
    and their failure rates would swamp every average.
    """
    if not data.first_age_watched:
        return data
    return replace(data, entries=(0.0, *sorted(data.entries)[1:]))


@dataclass(frozen=True, slots=True)
class Posterior:
    """The density over ln(shape) and ln(rate), for each history. `stated_shapes` fixes the shapes."""

    records: WeibullRecords
    shape_priors: Floats  # each row has ln(median shape), and the standard deviation of ln(shape)
    age_priors: Floats | None  # each row has the weight, the shape and ln(age) of a LifePrior
    stated_shapes: Floats | None

    @staticmethod
    def of(histories: Sequence[LifeData], priors: Sequence[Prior], shapes: Floats | None) -> "Posterior":
        """The priors must be of one kind, and the histories of one layout."""
        on_shape = np.array([(math.log(each.shape), each.log_sd) for each in priors])
        on_age = [(each.weight, each.shape, each.log_age) for each in priors if isinstance(each, LifePrior)]
        records = WeibullRecords.of(list(map(_with_a_start, histories)))
        return Posterior(records, on_shape, np.array(on_age) if on_age else None, shapes)

    def _given(self, log_shapes: Floats) -> RateLikelihood:
        """Return the likelihood times the priors, each of which is 1 at its peak."""
        shapes, (centre, sd) = np.exp(log_shapes), self.shape_priors.T[..., None]
        likelihood, pull = self.records.given(shapes), None
        if self.age_priors is not None:
            weight, shape, log_age = self.age_priors.T[..., None]
            log_rate = LOG_HAZARD_OF_PRIOR_AGE - shapes * (log_age - self.records.log_unit[:, None])
            pull = PriorPull(weight, shape / shapes, log_rate)
        surprise = ((log_shapes - centre) / sd) ** 2 / 2 if self.stated_shapes is None else 0
        return replace(likelihood, constant=likelihood.constant - surprise, pull=pull)

    def _ridge(self, log_shapes: Floats) -> Floats:
        """Return the highest value of `_given` at each shape."""
        likelihood = self._given(log_shapes)
        return likelihood.height(likelihood.peak())

    def _log_shapes(self, nodes: int) -> Floats:
        """Close in on the shapes that matter, and return evenly spaced nodes among them."""
        if self.stated_shapes is not None:
            return np.log(self.stated_shapes)[:, None]
        rows, last = np.arange(len(self.records.count)), len(_SEARCH) - 1
        low, high = (np.full(len(rows), math.log(limit)) for limit in (LEAST_SHAPE, GREATEST_SHAPE))
        settled = np.zeros(len(rows), dtype=bool)
        for _ in range(_MOST_SEARCHES):
            trials = low[:, None] + (high - low)[:, None] * _SEARCH
            heights = self._ridge(trials) - trials
            inside = heights > heights.max(axis=1, keepdims=True) - _DROP
            first, final = inside.argmax(axis=1), last - inside[:, ::-1].argmax(axis=1)
            low = np.where(settled, low, trials[rows, np.maximum(first - 1, 0)])
            high = np.where(settled, high, trials[rows, np.minimum(final + 1, last)])
            settled |= 2 * (final - first) > last
            if settled.all():
                break
        return np.asarray(low[:, None] + (high - low)[:, None] * (np.arange(nodes) + 0.5) / nodes)

    def _grid(self, nodes: int) -> tuple[Floats, Floats, Floats]:
        """Return the weights, shapes and ln(scale)s. The axes are the history, the shape and the rate.

        The shapes are the same along the last axis, so they have only one place on it.
        """
        log_shapes = self._log_shapes(nodes)
        shapes = np.exp(log_shapes)
        likelihood = self._given(log_shapes)
        low, high = likelihood.ends(_DROP)
        log_rates = [low + (high - low) * (node + 0.5) / nodes for node in range(nodes)]
        heights = np.stack([likelihood.height(each) for each in log_rates], axis=-1)
        # The priors are on ln(age), and a step in ln(rate) is a step of 1 / shape in that.
        heights += (np.log(high - low) - log_shapes)[..., None]
        weights = np.exp(heights - heights.max(axis=(1, 2), keepdims=True))
        log_scales = self.records.log_unit[:, None, None] - np.stack(log_rates, axis=-1) / shapes[..., None]
        return weights / weights.sum(axis=(1, 2), keepdims=True), shapes[..., None], log_scales

    def lives(self, nodes: int) -> list[UncertainWeibull]:
        weights, shapes, log_scales = self._grid(nodes)
        kept = weights > _LEAST_WEIGHT
        weights /= weights.sum(axis=(1, 2), keepdims=True, where=kept)
        grids = np.broadcast_arrays(weights, shapes, log_scales, failure_rates(shapes, log_scales))
        columns, ends = np.array([grid[kept] for grid in grids]), kept.sum(axis=(1, 2)).cumsum().tolist()
        return [
            UncertainWeibull.of(PossibleLives(*columns[:, start:end])) for start, end in pairwise([0, *ends])
        ]

    def log_age_bound(self, log_hazard: float, confidence: float) -> float:
        """Return ln of the age that, with this probability, comes before the first history's hazard."""
        weights, shapes, log_scales = (axis[0] for axis in self._grid(_NODES_FOR_A_BOUND))
        log_ages = log_scales + log_hazard / shapes  # They fall along each row, in equal steps.
        steps = log_ages[:, :1] - log_ages[:, 1:2]

        def excess(log_age: float) -> float:
            return float((weights * np.clip((log_ages - log_age) / steps + 0.5, 0, 1)).sum()) - confidence

        return find_root(excess, float((log_ages - steps).min()), float((log_ages + steps).max()), 1e-8)

    @property
    def greatest_heights(self) -> Floats:
        """Each history's greatest log-likelihood, less what its priors take away."""
        return np.asarray(self._ridge(self._log_shapes(_NODES_FOR_A_PEAK)).max(axis=1))
