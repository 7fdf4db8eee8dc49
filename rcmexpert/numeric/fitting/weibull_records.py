"""The Weibull likelihood of every kind of record, for many histories and many shapes at once.

Write the cumulative hazard as H(t) = rate x t^shape. With r exact failures, the likelihood is

    shape^r x rate^r x (product of their ages)^(shape - 1) x exp(-rate x exposure)

times 1 - exp(-rate x (failed^shape - sound^shape)) for each failure found between two ages. The exposure is
the sum of t^shape over the ages that units are known to have reached, less that over their ages at entry.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from rcmexpert.numeric.fitting.rate_likelihood import RateLikelihood
from rcmexpert.numeric.fitting.samples import MAX_CELLS
from rcmexpert.numeric.life import Weibull
from rcmexpert.numeric.lifedata import LifeData
from rcmexpert.numeric.roots import Floats

_LOG_OF_ZERO = -1e30  # It adds nothing to a sum of powers, but is still finite.
_TINY = 1e-300


def _logs(ages: Floats, log_unit: Floats) -> Floats:
    logs = np.log(ages, where=ages > 0, out=np.full_like(ages, _LOG_OF_ZERO))
    return np.asarray(logs - log_unit[:, None])


def layout(data: LifeData) -> tuple[int, bool, int]:
    """Histories can share a `WeibullRecords` if they have the same layout."""
    return data.size, bool(data.entries), len(set(data.between))


@dataclass(frozen=True, slots=True)
class WeibullRecords:
    """One history in each row. Ages are held as ln(age) less `log_unit`, so that no power overflows."""

    log_unit: Floats
    count: Floats
    log_product: Floats
    reached: Floats
    entered: Floats | None
    inspections: tuple[Floats, Floats]
    found: Floats

    @staticmethod
    def of(histories: Sequence[LifeData]) -> "WeibullRecords":
        """The histories must have one `layout`."""
        reached = np.array([data.ages_reached for data in histories], dtype=float)
        longest = reached.max(axis=1, initial=0)
        log_unit = np.log(np.where(longest > 0, longest, 1))
        count = np.array([len(data.failures) for data in histories], dtype=float)
        logs, entered = _logs(reached, log_unit), None
        log_product = np.where(np.arange(logs.shape[1]) < count[:, None], logs, 0).sum(axis=1)
        if histories[0].entries:
            # Any pairing of entries with later ages gives the same sum, and pairing them in order is one.
            entries = [(0.0,) * (data.size - len(data.entries)) + data.entries for data in histories]
            logs, entered = (
                np.sort(logs, axis=1),
                _logs(np.sort(np.array(entries, dtype=float), axis=1), log_unit),
            )
        found = [[(*pair, number) for pair, number in Counter(data.between).items()] for data in histories]
        sound, failed, numbers = np.array(found, dtype=float).reshape(len(found), -1, 3).transpose(2, 0, 1)
        inspections = _logs(sound, log_unit), _logs(failed, log_unit)
        return WeibullRecords(log_unit, count, log_product, logs, entered, inspections, numbers)

    def given(self, shapes: Floats) -> RateLikelihood:
        """`shapes` has a row for each history."""
        count, log_product = self.count[:, None], self.log_product[:, None]
        step = max(MAX_CELLS // max(self.reached.size, 1), 1)
        blocks = [self._exposure(shapes[:, at : at + step, None]) for at in range(0, shapes.shape[1], step)]
        log_exposure = np.log(np.concatenate(blocks, axis=1) + _TINY)
        sound, failed = (ages[:, None] for ages in self.inspections)
        powers = shapes[..., None]
        log_gaps = powers * failed + np.log(-np.expm1(powers * (sound - failed)))
        # The ages are put back into the data's own unit here, so that likelihoods can be compared.
        constant = count * (np.log(shapes) - self.log_unit[:, None]) + (shapes - 1) * log_product
        return RateLikelihood(count, constant, log_exposure, log_gaps, self.found[:, None])

    def log_likelihoods(self, lives: Sequence[Weibull]) -> Floats:
        """Return the log-likelihood of one life for each history."""
        shapes, scales = np.array([(life.shape, life.scale) for life in lives]).T[..., None]
        return self.given(shapes).height(shapes * (self.log_unit[:, None] - np.log(scales)))[:, 0]

    def _exposure(self, shapes: Floats) -> Floats:
        powers = np.exp(shapes * self.reached[:, None])
        if self.entered is not None:
            powers *= -np.expm1(shapes * np.minimum(self.entered - self.reached, 0)[:, None])
        return np.asarray(powers.sum(axis=-1))
