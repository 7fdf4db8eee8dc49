"""Whether failure data and a stated prior describe the same life, by their likelihood ratio."""

from collections.abc import Hashable, Sequence
from dataclasses import replace

from scipy import special

from rcmexpert.numeric.fit import FitRequest, posterior_of
from rcmexpert.numeric.fitting.samples import in_batches
from rcmexpert.numeric.fitting.weibull_records import layout
from rcmexpert.numeric.priors import LifePrior, ShapePrior

# The data's own best fit is sought under this weak pull towards the stated shape. Without it, one or two
# failures would fit an enormous shape perfectly, and so conflict with every prior.
_WEAK_LOG_SD = 1.0


def prior_agreements(requests: Sequence[FitRequest]) -> list[float]:
    """Return the p-value for each request. A small one says that its data and its prior conflict."""
    weak = [
        replace(each, prior=ShapePrior(each.shape or each.prior.shape, _WEAK_LOG_SD)) for each in requests
    ]
    results = []
    for request, free, held in zip(requests, _heights(weak), _heights(requests), strict=True):
        parameters = max(isinstance(request.prior, LifePrior) + (request.shape is None), 1)
        results.append(float(special.chdtrc(parameters, max(2 * (free - held), 0.0))))
    return results


def _heights(requests: Sequence[FitRequest]) -> list[float]:
    """Data that do not bound the life, such as suspensions alone, can be given a likelihood of 1."""

    def key(each: FitRequest) -> tuple[int, Hashable]:
        kind = isinstance(each.prior, LifePrior), each.shape is None, each.uses_prior
        return each.data.size, (layout(each.data), kind)

    def heights(batch: list[FitRequest]) -> list[float]:
        if not (batch[0].data.size and batch[0].uses_prior):
            return [0.0] * len(batch)
        return list(posterior_of(batch).greatest_heights.tolist())

    return in_batches(requests, key, heights)
