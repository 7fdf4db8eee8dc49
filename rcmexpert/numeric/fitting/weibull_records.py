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
from scipy import special

from rcmexpert.numeric.fitting.samples import MAX_CELLS
from rcmexpert.numeric.life import Weibull
from rcmexpert.numeric.lifedata import LifeData
from rcmexpert.numeric.priors import LifePrior
from rcmexpert.numeric.roots import Floats, find_roots

_LOG_OF_ZERO = -1e30  # It adds nothing to a sum of powers, but is still finite.
_TINY = 1e-300


def _logs(ages: Floats, log_unit: Floats) -> Floats:
    logs = np.log(ages, where=ages > 0, out=np.full_like(ages, _LOG_OF_ZERO))
    return np.asarray(logs - log_unit[:, None])


def layout(data: LifeData) -> tuple[int, bool, int]:
    """Histories can share a `WeibullRecords` if they have the same layout."""
    return data.size, bool(data.entries), len(set(data.between))


@dataclass(frozen=True, slots=True)
class RateLikelihood:
    """The log-likelihood as a function of ln(rate), for each history (row) and shape (column).

    It is concave. `log_gaps` and `found` have a third axis, for the different pairs of inspection ages.
    """

    count: Floats
    constant: Floats
    log_exposure: Floats
    log_gaps: Floats
    found: Floats

    def at(self, log_rate: Floats) -> tuple[Floats, Floats, Floats]:
        """Return the log-likelihood, its slope, and how fast that slope falls."""
        expected = np.exp(log_rate + self.log_exposure)
        height, slope = self.constant + self.count * log_rate - expected, self.count - expected
        if not self.found.size:
            return height, slope, expected
        log_hazards = np.minimum(log_rate[..., None] + self.log_gaps, 6)
        hazards = np.exp(log_hazards)
        pull = 1 / special.exprel(hazards)
        return (
            height + (self.found * (log_hazards + np.log(special.exprel(-hazards)))).sum(axis=-1),
            slope + (self.found * pull).sum(axis=-1),
            expected + (self.found * pull * (hazards + pull - 1)).sum(axis=-1),
        )

    def _peak_range(self) -> tuple[Floats, Floats]:
        log_failures = np.log(self.count + self.found.sum(axis=-1))
        gaps = np.logaddexp.reduce(self.log_gaps + np.log(self.found), axis=-1)
        return log_failures - np.logaddexp(self.log_exposure, gaps), log_failures - self.log_exposure

    def peak(self) -> Floats:
        """Return the most likely ln(rate)."""
        low, high = self._peak_range()
        if not self.found.size:
            return high

        def fall(log_rate: Floats) -> tuple[Floats, Floats]:
            _, slope, bend = self.at(log_rate)
            return -slope, bend

        return find_roots(fall, low, high, low, tolerance=1e-5)

    def ends(self, drop: float) -> tuple[Floats, Floats]:
        """Return ln(rate) on each side of the peak, where the log-likelihood is lower by `drop`."""
        peak, (low, high) = self.peak(), self._peak_range()
        floor = self.at(peak)[0] - drop

        def end(outer: Floats, side: int) -> Floats:
            def depth(log_rate: Floats) -> tuple[Floats, Floats]:
                height, slope, _ = self.at(log_rate)
                return side * (floor - height), -side * slope

            return find_roots(depth, np.minimum(outer, peak), np.maximum(outer, peak), outer, tolerance=1e-5)

        return end(low - 1 - 2 * drop, -1), end(high + 2 + np.log(drop), 1)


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
    priors: Floats | None  # each row has the weight, the shape and ln(scale) of an estimated life

    @staticmethod
    def of(histories: Sequence[LifeData], priors: Sequence[LifePrior] = ()) -> "WeibullRecords":
        """The histories must have one `layout`. Give a prior for each of them, or for none."""
        reached = np.array([data.ages_reached for data in histories], dtype=float)
        estimates = np.array([(each.weight, each.shape, np.log(each.life.scale)) for each in priors])
        scales = np.exp(estimates[:, 2]) if priors else 0.0
        log_unit = np.log(np.maximum(reached.max(axis=1, initial=_TINY), scales))
        count = np.array([len(data.failures) for data in histories], dtype=float)
        logs, entered = _logs(reached, log_unit), None
        log_product = np.where(np.arange(logs.shape[1]) < count[:, None], logs, 0).sum(axis=1)
        if histories[0].entries:
            # Any pairing of entries with later ages gives the same sum, and pairing them in order is one.
            entries = [(0.0,) * (data.size - len(data.entries)) + data.entries for data in histories]
            logs, entered = np.sort(logs, axis=1), _logs(np.sort(entries, axis=1), log_unit)
        found = [[(*pair, number) for pair, number in Counter(data.between).items()] for data in histories]
        sound, failed, numbers = np.array(found, dtype=float).reshape(len(found), -1, 3).transpose(2, 0, 1)
        inspections = _logs(sound, log_unit), _logs(failed, log_unit)
        return WeibullRecords(
            log_unit, count, log_product, logs, entered, inspections, numbers, estimates if priors else None
        )

    def given(self, shapes: Floats) -> RateLikelihood:
        """`shapes` has a row for each history."""
        count, log_product = self.count[:, None], self.log_product[:, None]
        step = max(MAX_CELLS // max(self.reached.size, 1), 1)
        blocks = [self._exposure(shapes[:, at : at + step, None]) for at in range(0, shapes.shape[1], step)]
        log_exposure = np.log(np.concatenate(blocks, axis=1) + _TINY)
        if self.priors is not None:
            weight, shape, log_scale = self.priors.T[..., None]
            log_scale = log_scale - self.log_unit[:, None]
            count, log_product = count + weight, log_product + weight * (log_scale - np.euler_gamma / shape)
            imagined = np.log(weight) + shapes * log_scale + special.gammaln(1 + shapes / shape)
            log_exposure = np.logaddexp(log_exposure, imagined)
        sound, failed = (ages[:, None] for ages in self.inspections)
        powers = shapes[..., None]
        log_gaps = powers * failed + np.log(-np.expm1(powers * (sound - failed)))
        # The ages are put back into the data's own unit here, so that likelihoods can be compared.
        constant = count * (np.log(shapes) - self.log_unit[:, None]) + (shapes - 1) * log_product
        return RateLikelihood(count, constant, log_exposure, log_gaps, self.found[:, None])

    def log_likelihoods(self, lives: Sequence[Weibull]) -> Floats:
        """Return the log-likelihood of one life for each history."""
        shapes, scales = np.array([(life.shape, life.scale) for life in lives]).T[..., None]
        return self.given(shapes).at(shapes * (self.log_unit[:, None] - np.log(scales)))[0][:, 0]

    def _exposure(self, shapes: Floats) -> Floats:
        powers = np.exp(shapes * self.reached[:, None])
        if self.entered is not None:
            powers *= -np.expm1(shapes * np.minimum(self.entered - self.reached, 0)[:, None])
        return np.asarray(powers.sum(axis=-1))
