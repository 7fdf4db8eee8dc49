"""The model of a life or a repair time, with the tests of that model and of the data behind it."""

from collections import ChainMap
from collections.abc import Iterable, Mapping, MutableMapping, Sequence
from copy import copy
from dataclasses import field, replace
from pathlib import Path
from typing import NamedTuple

from rcmexpert.analysis.life.histories import ComponentHistory, Histories
from rcmexpert.core.records import record
from rcmexpert.files.file_model import Value
from rcmexpert.numeric.adequacy import Adequacy, adequacy_many
from rcmexpert.numeric.estimated_life import shape_and_scale
from rcmexpert.numeric.fit import Fit, FitRequest, fit_many
from rcmexpert.numeric.life import Exponential, Life, Lognormal, Normal, Weibull
from rcmexpert.numeric.lifedata import LifeData
from rcmexpert.numeric.prior_agreement import prior_agreements
from rcmexpert.numeric.priors import DEFAULT_PRIOR, LifePrior, Prior, ShapePrior
from rcmexpert.numeric.serial_correlation import SerialCorrelation, serial_many
from rcmexpert.numeric.trend import History, Trend, trend_many
from rcmexpert.numeric.wearout import WearOut, stated_wear_out, wear_out_many
from rcmexpert.study.estimates import PriorSpec
from rcmexpert.study.lives import LifeSpec, RepairSpec, TimeSpec
from rcmexpert.study.units import CALENDAR_HOURS

# The p-values below which the data conflict with a stated prior, and deny it outright.
_CONFLICT, _DENIAL = 0.05, 0.001


@record
class LifeEstimate:
    """`life` is None if no model fits the data. `request` and `fit` are None if nothing was fitted."""

    life: Life | None
    wear_out: WearOut
    request: FitRequest | None = None
    fit: Fit | None = None
    trend: Trend | None = None
    serial: SerialCorrelation | None = None
    record: ComponentHistory | None = None  # set if the data came from a history file
    adequacy: Adequacy | None = None
    failures_next_year: float | None = None  # set if failures come ever faster
    judged: Mapping[str, float] = field(default_factory=dict)  # the figures of an estimate or a stated prior
    contradicted: Mapping[str, float] = field(default_factory=dict)  # a stated prior that the data deny
    data_alone: "LifeEstimate | None" = None  # set if the fit uses a prior

    @property
    def is_estimate(self) -> bool:
        """True if the life rests, in whole or in part, on figures that the analyst estimated."""
        return bool(self.judged)

    @property
    def mean_is_known(self) -> bool:
        """False if the fitted mean is far beyond the data. `life` is then a constant rate, not the fit."""
        return self.fit is None or self.life is self.fit.life

    @property
    def against_harm(self) -> "LifeEstimate":
        """The life to use where a failure can do harm. Only a stated prior counts, if the data agree."""
        return self.data_alone if self.data_alone and (self.contradicted or not self.judged) else self

    @property
    def youngest_judged_age(self) -> float:
        """An estimate says nothing about ages below this. It is zero for any other life."""
        ages = (age for name, age in self.judged.items() if name != "shape")
        return min(ages, default=float("inf") if self.judged else 0.0)

    @property
    def is_poor_fit(self) -> bool:
        """The test is of the Weibull. Another model is only doubted if a mixture of Weibulls beats it."""
        test, fit = self.adequacy, self.fit
        if not (test and test.is_poor and self.request and fit and fit.life):
            return False
        if fit.distribution in ("weibull", "exponential") or fit.log_likelihood is None:
            return True
        failures = self.request.data.failure_count
        return bool(test.mixture and test.mixture.beats(fit.log_likelihood, fit.parameter_count, failures))

    def evidence(self) -> dict[str, Value]:
        """The facts that rules can test. What is not known is left out."""
        facts: dict[str, Value] = {"wear_out": self.wear_out.verdict}
        if self.wear_out.shape_low is not None and self.wear_out.shape_high is not None:
            facts["shape_low"], facts["shape_high"] = self.wear_out.shape_low, self.wear_out.shape_high
        if self.life:
            facts["mean_life_hours"] = self.life.mean
            facts["share_below_zero"] = self.life.unreliability(0.0)
            facts["life_is_estimate"] = self.is_estimate
        if self.request and self.fit:
            facts["failure_count"] = failures = self.request.data.failure_count
            facts["suspension_count"] = len(self.request.data.suspensions)
            if self.life and failures:
                prior = self.request.prior
                worth = prior.weight if isinstance(prior, LifePrior) else 0
                facts["failures_per_parameter"] = (failures + worth) / self.fit.parameter_count
        if self.adequacy:
            facts["poor_fit"] = self.is_poor_fit
        if self.trend:
            facts["trend"] = self.trend.verdict
        if self.serial:
            facts["serial_correlation"] = self.serial.verdict
        return facts

    @property
    def mean_repair_time(self) -> float | None:
        """The model's mean, or the plain average if no model fits. Repair times have no suspensions."""
        if self.life:
            return self.life.mean
        times = self.request.data.failures if self.request else ()
        return sum(times) / len(times) if times else None


class TimesToFit(NamedTuple):
    """A request to fit, and what else is known of its data."""

    request: FitRequest
    sequences: History = ()  # each machine's times between failures, in order
    open_ends: Sequence[float] = ()  # the time that each has run since its last failure
    is_life: bool = True  # False for repair times
    record: ComponentHistory | None = None
    judged: PriorSpec | None = None
    hours_per_year: float = CALENDAR_HOURS
    contradicted: PriorSpec | None = None

    def after_test_of_prior(self, agreement: float) -> "TimesToFit":
        """A prior gives way if the data deny it outright, and have as many failures as it is worth.

        A compromise between two far-apart lives has a low shape, and would hide the wear-out of both.
        """
        request, prior = self.request, self.judged
        if prior is None or not request.uses_prior or agreement > _CONFLICT:
            return self
        if agreement > _DENIAL or request.data.failure_count < prior.weight:
            return self._replace(contradicted=prior)
        return self._replace(request=replace(request, prior=DEFAULT_PRIOR), judged=None, contradicted=prior)


def as_one_machine(data: LifeData) -> tuple[tuple[tuple[float, ...], ...], tuple[float, ...]]:
    """Return the failures as one machine's history, and its one suspension as the time run since the last.

    More suspensions, or lives that are not plain, mean several machines, and so no history.
    """
    if len(data.suspensions) > 1 or not data.is_plain:
        return (), ()
    return (data.failures,), data.suspensions


def estimate_many(cases: Sequence[TimesToFit]) -> list[LifeEstimate]:
    """Fit and test each case."""
    agreements = iter(prior_agreements([case.request for case in cases if case.judged]))
    cases = [case.after_test_of_prior(next(agreements)) if case.judged else case for case in cases]
    requests = [case.request for case in cases]
    plain = [replace(each, method="mle", prior=DEFAULT_PRIOR) for each in requests if each.uses_prior]
    without_priors = zip(plain, fit_many(plain), strict=True)
    results = zip(
        cases,
        fit_many(requests),
        wear_out_many([request.data for request in requests]),
        trend_many([case.sequences for case in cases], [case.open_ends for case in cases]),
        serial_many([max(case.sequences, key=len, default=()) for case in cases]),
        adequacy_many([case.request.data if case.is_life else LifeData(()) for case in cases]),
        strict=True,
    )
    estimates = []
    for case, fit, wear_out, trend, serial, adequacy in results:
        request, next_year = case.request, trend and trend.failures_in_next(case.hours_per_year)
        tests = trend, serial, case.record, adequacy, next_year
        alone, denied = None, case.contradicted.figures if case.contradicted else {}
        judged = case.judged.figures if case.judged and request.uses_prior else {}
        if request.uses_prior:
            plain_request, plain_fit = next(without_priors)
            alone = LifeEstimate(
                _believed(case, plain_fit), wear_out, plain_request, plain_fit, *tests, {}, denied
            )
        life = fit.life if judged else _believed(case, fit)
        estimates.append(LifeEstimate(life, wear_out, request, fit, *tests, judged, denied, alone))
    return estimates


def _believed(case: TimesToFit, fit: Fit) -> Life | None:
    """The fitted life, or a constant rate if its mean comes from a tail that the data never reached."""
    data = case.request.data
    if not (fit.life and case.is_life) or case.request.stated_shape or data.can_tell(fit.life.mean):
        return fit.life
    return Exponential(data.total_time / data.failure_count)


class Lives:
    """A cache of the estimates for a study's `life` and `repair` blocks, so that each is fitted once."""

    def __init__(self, study_path: Path) -> None:
        self._histories = Histories(study_path)
        # Keyed by id(), because blocks are not hashable. Keeping the block stops Python reusing its id.
        self._known: MutableMapping[int, tuple[TimeSpec, LifeEstimate]] = {}

    def for_trials(self) -> "Lives":
        """A cache that knows all that this one does, and adds nothing to it."""
        trials = copy(self)
        trials._known = ChainMap({}, self._known)
        return trials

    def of(self, spec: TimeSpec | None) -> LifeEstimate | None:
        if spec is None:
            return None
        if id(spec) not in self._known:
            self.prepare([spec])
        return self._known[id(spec)][1]

    def prepare(self, specs: Iterable[TimeSpec | None]) -> None:
        """Fit all these blocks in one call, which is much faster than one by one."""
        to_fit = []
        for key, spec in {id(each): each for each in specs if each and id(each) not in self._known}.items():
            if spec.is_stated:
                self._known[key] = spec, _stated(spec)
            else:
                to_fit.append(spec)
        sound = []
        for spec, history in zip(to_fit, self._histories.records(to_fit), strict=True):
            if history and history.has_error:
                self._known[id(spec)] = spec, LifeEstimate(None, WearOut("unclear"), record=history)
            else:
                sound.append((spec, _times_to_fit(spec, history)))
        estimates = estimate_many([times for _, times in sound]) if sound else []
        for (spec, _), estimate in zip(sound, estimates, strict=True):
            self._known[id(spec)] = spec, estimate


def _stated(spec: TimeSpec) -> LifeEstimate:
    judged = spec.figures if isinstance(spec, LifeSpec) and spec.is_estimate else {}
    life = _estimated_life(judged) if judged else _stated_life(spec)
    return LifeEstimate(life, stated_wear_out(life), judged=judged)


def _estimated_life(figures: Mapping[str, float]) -> Weibull:
    parameters = shape_and_scale(figures)
    assert parameters is not None  # The study refuses figures that no life has.
    return Weibull(*parameters)


def _stated_life(spec: TimeSpec) -> Life:
    if spec.shape and spec.scale:
        return Weibull(spec.shape, spec.scale, spec.location)
    if spec.sigma and spec.mu is not None:
        return Lognormal(spec.mu, spec.sigma)
    if spec.mean and spec.sd:
        return Normal(spec.mean, spec.sd)
    return Exponential(spec.scale or spec.mean or 0.0, spec.location)


def _prior(spec: PriorSpec | None) -> Prior:
    if spec is None:
        return DEFAULT_PRIOR
    if spec.shape and len(spec.figures) == 1:
        return ShapePrior.worth(spec.shape, spec.weight)
    return LifePrior(_estimated_life(spec.figures), spec.weight)


def _times_to_fit(spec: TimeSpec, record: ComponentHistory | None) -> TimesToFit:
    model = spec.distribution or "weibull"
    if isinstance(spec, RepairSpec):
        times = LifeData(record.repair_times if record else spec.times)
        request = FitRequest(times, model, spec.method, spec.ranks, spec.shape, spec.rank_by)
        return TimesToFit(request, is_life=False, record=record)
    assert isinstance(spec, LifeSpec)
    if record:
        data, order = record.group.life_data, (record.group.sequences, record.group.open_ends)
    else:
        data = LifeData(spec.failures, spec.suspensions, spec.between, tuple(filter(None, spec.entry)))
        order = as_one_machine(data)
    method = "bayes" if spec.prior else spec.method
    request = FitRequest(data, model, method, spec.ranks, spec.shape, spec.rank_by, _prior(spec.prior))
    return TimesToFit(
        request, *order, record=record, judged=spec.prior, hours_per_year=spec.clock.hours_per_year
    )
