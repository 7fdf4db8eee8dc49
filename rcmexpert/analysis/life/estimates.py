"""What is known of a life or a repair time: its model, and what its data say about that model."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from rcmexpert.analysis.life.histories import Histories, Record
from rcmexpert.files.file_model import Value
from rcmexpert.numeric.fit import Fit, FitRequest, fit_many
from rcmexpert.numeric.life import Exponential, Life, Lognormal, Normal, Weibull
from rcmexpert.numeric.lifedata import LifeData
from rcmexpert.numeric.serial import Serial, serial_many
from rcmexpert.numeric.trend import History, Trend, trend_many
from rcmexpert.numeric.wearout import WearOut, stated_wear_out, wear_out_many
from rcmexpert.study.lives import LifeSpec, RepairSpec, TimeSpec


@dataclass(frozen=True, slots=True)
class LifeEstimate:
    """`life` is None where the data allow no fit. `request` and `fit` are None for stated parameters."""

    life: Life | None
    wear_out: WearOut
    request: FitRequest | None = None
    fit: Fit | None = None
    trend: Trend | None = None
    serial: Serial | None = None
    record: Record | None = None  # where the data came from a history file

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
        """The model's mean. Repair times are complete, so where no model fits them their average serves."""
        if self.life:
            return self.life.mean
        times = self.request.data.failures if self.request else ()
        return sum(times) / len(times) if times else None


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
    """The estimates behind a study's `life` and `repair` blocks, each worked out once."""

    def __init__(self, study_path: Path) -> None:
        self._histories = Histories(study_path)
        # By identity, as blocks do not hash. Holding the block keeps its id from being used again.
        self._known: dict[int, tuple[TimeSpec, LifeEstimate]] = {}

    def of(self, spec: TimeSpec | None, hours_per_year: float) -> LifeEstimate | None:
        if spec is None:
            return None
        if id(spec) not in self._known:
            self.prepare([spec], hours_per_year)
        return self._known[id(spec)][1]

    def prepare(self, specs: Iterable[TimeSpec | None], hours_per_year: float) -> None:
        """Fitting many histories in one call is far faster than one by one."""
        to_fit = []
        for key, spec in {id(each): each for each in specs if each and id(each) not in self._known}.items():
            if spec.is_stated:
                life = _stated(spec)
                self._known[key] = spec, LifeEstimate(life, stated_wear_out(life))
            else:
                to_fit.append(spec)
        records = self._histories.records(to_fit, hours_per_year)
        estimates = estimate_many(list(map(_case, to_fit, records))) if to_fit else []
        for spec, record, estimate in zip(to_fit, records, estimates, strict=True):
            self._known[id(spec)] = spec, replace(estimate, record=record) if record else estimate


def _stated(spec: TimeSpec) -> Life:
    if spec.shape and spec.scale:
        return Weibull(spec.shape, spec.scale, spec.location)
    if spec.sigma and spec.mu is not None:
        return Lognormal(spec.mu, spec.sigma)
    if spec.mean and spec.sd:
        return Normal(spec.mean, spec.sd)
    return Exponential(spec.scale or spec.mean or 0.0, spec.location)


def _case(spec: TimeSpec, record: Record | None) -> tuple[FitRequest, History]:
    history: History = ()
    if isinstance(spec, RepairSpec):
        data = LifeData(record.repair_times if record else spec.times)
    elif record:
        data, history = LifeData(record.group.failures, record.group.suspensions), record.group.sequences
    else:
        assert isinstance(spec, LifeSpec)
        data = LifeData(spec.failures, spec.suspensions)
        # One machine leaves one life unfinished at most. More, and the list is not one run of events.
        history = (spec.failures,) if len(spec.suspensions) <= 1 else ()
    request = FitRequest(
        data, spec.distribution or "weibull", spec.method, spec.ranks, spec.shape, spec.rank_by
    )
    return request, history
