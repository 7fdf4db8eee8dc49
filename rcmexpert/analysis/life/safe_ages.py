"""How young an age a life model can vouch for, where a failure can do harm."""

from typing import NamedTuple

from rcmexpert.analysis.life.doubts import estimate_phrase
from rcmexpert.analysis.life.estimates import LifeEstimate
from rcmexpert.core.wording import percent
from rcmexpert.numeric.priors import LifePrior

_ROUNDING = 1 - 1e-9


class AgeBound(NamedTuple):
    """A lower 95% bound, or None if there is none, and what it comes from."""

    hours: float | None
    source: str


def estimate_reaches(estimate: LifeEstimate, share_failed: float) -> bool:
    """False if the life rests on an estimate whose youngest age has a greater share failed than this.

    Two guessed ages fix a whole curve, but nobody guessed its tail. `share_failed` counts all the modes that
    share the life.
    """
    if not estimate.is_estimate:
        return True
    prior = estimate.request and estimate.request.prior
    judged_life = prior.life if isinstance(prior, LifePrior) else None if prior else estimate.life
    if judged_life is None:  # An estimate of the shape alone states no age.
        return False
    return share_failed >= judged_life.unreliability(estimate.youngest_judged_age) * _ROUNDING


def beyond_estimate_text(estimate: LifeEstimate, share_failed: float) -> str:
    too_few = " The data alone are too few to support a practical limit." if estimate.request else ""
    return (
        "An estimate cannot set an age limit against harm at which only "
        f"{percent(share_failed, 2)} have failed. It says that {estimate_phrase(estimate.judged)}, and "
        f"nothing about the earliest failures.{too_few} Enter the lives of real units, including those that "
        "have not failed, with a Weibull shape if tests have shown one; or enter the maker's safe life as "
        "your own interval."
    )


def lower_age_bound(estimate: LifeEstimate, probability: float, share: float) -> AgeBound | None:
    """Bound the age by which `probability` fail, of a mode that has `share` of the life's failures.

    None if the life was not fitted to data. A prior counts only if it was stated, and reaches that young.
    """
    from rcmexpert.numeric.bounds import b_life_bound_with_prior, b_life_lower_bound

    estimate = estimate.against_harm
    if estimate.request is None:
        return None
    if estimate.data_alone and estimate_reaches(estimate, 1 - (1 - probability) ** (1 / share)):
        return AgeBound(
            b_life_bound_with_prior(estimate.request, probability, share), "the data and the prior"
        )
    alone = estimate.data_alone or estimate
    assert alone.request is not None and alone.fit is not None
    source = (
        "the data" if alone is estimate else "the data alone, as the prior does not reach so young an age"
    )
    return AgeBound(b_life_lower_bound(alone.request, alone.fit, probability, share), source)
