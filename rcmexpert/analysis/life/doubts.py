"""The findings on a life model: what it rests on, and where the data say that it is wrong."""

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

from rcmexpert.core.findings import Finding
from rcmexpert.core.wording import counted, figure, hours, joined, percent
from rcmexpert.study.estimates import JUDGED_WORDS

if TYPE_CHECKING:
    from rcmexpert.analysis.life.estimates import LifeEstimate
    from rcmexpert.numeric.fit import Fit, FitRequest
    from rcmexpert.numeric.fitting.mixture import Mixture
    from rcmexpert.numeric.trend import Trend

_TRENDS = {"none": "no trend", "worsening": "that failures come faster", "improving": "that they slow down"}
# In a mixture, the first kind is "early failure" if its median is under this share of the second's, and the
# second is "wear-out" if its shape is above this one.
_EARLY, _WEARING = 1 / 3, 1.5
_MANY_UNSEEN = 0.1


def estimate_phrase(judged: Mapping[str, float]) -> str:
    """The figures that the analyst gave: '1 in 10 fail by 8,760 h and half fail by 26,280 h'."""
    shown = {name: figure(value) if name == "shape" else hours(value) for name, value in judged.items()}
    return joined([f"{JUDGED_WORDS[name]} {text}" for name, text in shown.items()])


def disagreement_phrase(trend: "Trend") -> str:
    return (
        f"The two tests for a trend disagree: U finds {_TRENDS[trend.verdict]}, but Laplace's test finds "
        f"{_TRENDS[trend.by_laplace]}."
    )


def fit_findings(estimate: "LifeEstimate", what: str = "failure data") -> Iterator[Finding]:
    """Problems in the history file, why the model is not the one asked for, and doubts about it."""
    if estimate.record:
        yield from estimate.record.findings
    if estimate.is_estimate:
        text = f"The life {'rests partly on' if estimate.fit else 'is'} an estimate"
        advice = "Record the age of each unit that fails or is taken out, so that data can correct it."
        yield Finding.of("life-estimated", f"{text}: {estimate_phrase(estimate.judged)}. {advice}")
    if not (estimate.request and estimate.fit):
        return
    if estimate.fit.note:
        yield _not_as_asked(estimate.request, estimate.fit, what)
    yield from _model_findings(estimate, estimate.request, estimate.fit)


def _not_as_asked(request: "FitRequest", fit: "Fit", what: str) -> Finding:
    note, data = fit.note or "", request.data
    if fit.life and request.distribution == "best":
        return Finding.of("best-not-known", f"The {what} cannot show which model fits best. {note}")
    if fit.life:
        chosen = "method" if fit.distribution == request.distribution else "model"
        return Finding.of("fit-changed", f"The {chosen} that you chose was not used for the {what}. {note}")
    if data.suspensions and not data.failure_count:
        from rcmexpert.numeric.bounds import mean_life_lower_bound

        bound = hours(mean_life_lower_bound(data.total_time))
        note += f" If failures are random, the mean life is at least {bound}, with 95% confidence."
        note += " If you know the Weibull shape, state it: that gives a cautious life."
    return Finding.of("no-fit", f"No model fits the {what}. {note}")


def _model_findings(estimate: "LifeEstimate", request: "FitRequest", fit: "Fit") -> Iterator[Finding]:
    data = request.data
    if fit.method == "weibayes" and fit.life:
        yield Finding.of(
            "no-failures",
            "No unit has failed yet, so the life rests on the shape that you stated. It is a cautious life, "
            "which takes the first failure to be about to happen, and the true one may be far longer. Check "
            "the shape, and enter the ages again as the units grow older.",
        )
    unseen = fit.life.unreliability(data.first_age_watched) if fit.life and data.first_age_watched else 0
    if unseen > _MANY_UNSEEN:
        yield Finding.of(
            "no-young-lives",
            f"No unit was watched before the age of {hours(data.first_age_watched)}, by which the model has "
            f"{percent(unseen, 2)} failing. The mean life, and any younger age limit, rest on the model's "
            "shape alone. Add units that were watched from new.",
        )
    if estimate.life and not estimate.mean_is_known:
        yield Finding.of(
            "mean-not-known",
            "The data cannot tell the mean life: the fitted model puts it far beyond the "
            f"{hours(data.total_time)} that were observed. At a constant failure rate it is "
            f"{hours(estimate.life.mean)}, and a study uses that. Check whether a very short life is one "
            "failure that was entered twice.",
        )
    if estimate.contradicted:
        observed = f"{counted(data.failure_count, 'failure')} in {hours(data.total_time)}"
        outcome = (
            "The life in use is a compromise that may describe neither."
            if estimate.is_estimate
            else "The estimate is not used, and the life comes from the data."
        )
        yield Finding.of(
            "prior-conflict",
            f"The data ({observed}) conflict with your estimate that "
            f"{estimate_phrase(estimate.contradicted)}. {outcome} Check that both are about the same failure "
            "mode and duty. If they are, remove the estimate.",
        )
    if estimate.is_poor_fit and estimate.adequacy:
        yield Finding.of("poor-fit", _poor_fit(estimate.adequacy.mixture))
    if estimate.trend and estimate.trend.is_in_doubt:
        yield Finding.of(
            "trend-unclear",
            f"{disagreement_phrase(estimate.trend)} U is swayed most by the first failures in the record. "
            "Look at the trend plot ('rcmexpert fit' with --plot), and if it bends, use only the failures "
            "since the bend.",
        )
    if (expected := estimate.failures_next_year) is not None:
        yield Finding.of(
            "failures-rising",
            f"If failures go on coming faster, expect about {figure(expected, 2)} in the next year, on all "
            "the machines in the data. The life model takes no account of this, so it may understate the "
            "costs and the spares.",
        )


def _poor_fit(mixture: "Mixture | None") -> str:
    if mixture is None:
        return (
            "The life model does not fit the failures well, so its intervals may mislead. Look at the "
            "probability plot for a bend or a stray point, and check that the data hold one failure mode. "
            "Another distribution may fit better."
        )
    early, late = mixture.early.quantile(0.5), mixture.late.quantile(0.5)
    is_bathtub = early < _EARLY * late and mixture.late.shape > _WEARING
    kinds = "early failures and wear-out" if is_bathtub else "two kinds of failure"
    cause = "Early failures often come from fitting errors or bad parts. " * is_bathtub
    return (
        f"The life model does not fit the failures: it is likely that {kinds} are mixed. About "
        f"{percent(mixture.early_share, 2)} of the units fail at around {hours(early, 2)}, and the others at "
        f"around {hours(late, 2)} (Weibull shape {figure(mixture.late.shape, 2)}). {cause}Find the cause of "
        "each failure, and fit each cause as a failure mode of its own, with the others as suspensions."
    )
