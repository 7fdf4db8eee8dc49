"""The model of a life or a repair time, with the tests for wear-out, trend and serial correlation."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from rcmexpert.analysis.life.histories import ComponentHistory, Histories
from rcmexpert.files.file_model import Value
from rcmexpert.numeric.fit import Fit, FitRequest, fit_many
from rcmexpert.numeric.life import Exponential, Life, Lognormal, Normal, Weibull
from rcmexpert.numeric.lifedata import LifeData
from rcmexpert.numeric.serial_correlation import SerialCorrelation, serial_many
from rcmexpert.numeric.trend import History, Trend, trend_many
from rcmexpert.numeric.wearout import WearOut, stated_wear_out, wear_out_many
from rcmexpert.study.lives import LifeSpec, RepairSpec, TimeSpec


@dataclass(frozen=True, slots=True)
class LifeEstimate:
    """`life` is None if no model fits the data. `request` and `fit` are None if the model was stated."""

    life: Life | None
    wear_out: WearOut
    request: FitRequest | None = None
    fit: Fit | None = None
    trend: Trend | None = None
    serial: SerialCorrelation | None = None
    record: ComponentHistory | None = None  # set if the data came from a history file

    def evidence(self) -> dict[str, Value]:
        """The facts that rules can test. What is not known is left out."""
        facts: dict[str, Value] = {"wear_out": self.wear_out.verdict}
        if self.wear_out.shape_low is not None and self.wear_out.shape_high is not None:
            facts["shape_low"], facts["shape_high"] = self.wear_out.shape_low, self.wear_out.shape_high
        if self.life:
            facts["mean_life_hours"] = self.life.mean
            facts["share_below_zero"] = self.life.unreliability(0.0)
        if self.request and self.fit:
            facts["failure_count"] = failures = len(self.request.data.failures)
            facts["suspension_count"] = len(self.request.data.suspensions)
            if self.life:
                facts["failures_per_parameter"] = failures / self.fit.parameter_count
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


def as_one_machine(data: LifeData) -> tuple[tuple[float, ...], ...]:
    """The failures as one machine's history. Two or more suspensions mean several machines: no history."""
    return (data.failures,) if len(data.suspensions) <= 1 else ()


def estimate_many(cases: Sequence[tuple[FitRequest, History]]) -> list[LifeEstimate]:
    """Fit and test each request. Its history holds each machine's times between failures, in order."""
    requests = [request for request, _ in cases]
    results = zip(
        requests,
        fit_many(requests),
        wear_out_many([request.data for request in requests]),
        trend_many([history for _, history in cases]),
        serial_many([max(history, key=len, default=()) for _, history in cases]),
        strict=True,
    )
    return [
        LifeEstimate(fit.life, wear_out, request, fit, trend, serial)
        for request, fit, wear_out, trend, serial in results
    ]


class Lives:
    """A cache of the estimates for a study's `life` and `repair` blocks, so that each is fitted once."""

    def __init__(self, study_path: Path) -> None:
        self._histories = Histories(study_path)
        # Keyed by id(), because blocks are not hashable. Keeping the block stops Python reusing its id.
        self._known: dict[int, tuple[TimeSpec, LifeEstimate]] = {}

    def of(self, spec: TimeSpec | None, hours_per_year: float) -> LifeEstimate | None:
        if spec is None:
            return None
        if id(spec) not in self._known:
            self.prepare([spec], hours_per_year)
        return self._known[id(spec)][1]

    def prepare(self, specs: Iterable[TimeSpec | None], hours_per_year: float) -> None:
        """Fit all these blocks in one call, which is much faster than one by one."""
        to_fit = []
        for key, spec in {id(each): each for each in specs if each and id(each) not in self._known}.items():
            if spec.is_stated:
                life = _stated_life(spec)
                self._known[key] = spec, LifeEstimate(life, stated_wear_out(life))
            else:
                to_fit.append(spec)
        records = self._histories.records(to_fit, hours_per_year)
        estimates = estimate_many(list(map(_fit_request, to_fit, records))) if to_fit else []
        for spec, record, estimate in zip(to_fit, records, estimates, strict=True):
            self._known[id(spec)] = spec, replace(estimate, record=record) if record else estimate


def _stated_life(spec: TimeSpec) -> Life:
    if spec.shape and spec.scale:
        return Weibull(spec.shape, spec.scale, spec.location)
    if spec.sigma and spec.mu is not None:
        return Lognormal(spec.mu, spec.sigma)
    if spec.mean and spec.sd:
        return Normal(spec.mean, spec.sd)
    return Exponential(spec.scale or spec.mean or 0.0, spec.location)


def _fit_request(spec: TimeSpec, record: ComponentHistory | None) -> tuple[FitRequest, History]:
    history: History = ()
    if isinstance(spec, RepairSpec):
        data = LifeData(record.repair_times if record else spec.times)
    elif record:
        data, history = LifeData(record.group.failures, record.group.suspensions), record.group.sequences
    else:
        assert isinstance(spec, LifeSpec)
        data = LifeData(spec.failures, spec.suspensions)
        history = as_one_machine(data)
    request = FitRequest(
        data, spec.distribution or "weibull", spec.method, spec.ranks, spec.shape, spec.rank_by
    )
    return request, history
