"""Life data analysis of a history file, or of plain lists of times."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from numbers import Real

from rcmexpert.analysis.audit import data_findings
from rcmexpert.analysis.life.doubts import fit_findings
from rcmexpert.analysis.life.estimates import LifeEstimate, TimesToFit, as_one_machine, estimate_many
from rcmexpert.core.errors import InputError, Problem, quote, suggest
from rcmexpert.core.findings import Finding
from rcmexpert.numeric.adequacy import Adequacy
from rcmexpert.numeric.bounds import b_life_lower_bounds, mean_bounds, mtbf_bounds
from rcmexpert.numeric.estimated_life import GREATEST_SHAPE, LEAST_SHAPE
from rcmexpert.numeric.fit import DISTRIBUTIONS, METHODS, RANKS, Fit, FitRequest, fit_many
from rcmexpert.numeric.life import Life
from rcmexpert.numeric.lifedata import LifeData
from rcmexpert.numeric.ranking import RANK_BY, RankedFit, rank_many
from rcmexpert.numeric.serial_correlation import SerialCorrelation
from rcmexpert.numeric.trend import Trend
from rcmexpert.numeric.wearout import WearOut
from rcmexpert.study.clock import Clock
from rcmexpert.study.units import CALENDAR_HOURS
from rcmexpert.tables.history.read import Group, History, Paths, read_history
from rcmexpert.tables.options import HistoryOptions

MOST_IN_FULL = 3
_MOST_IN_BRIEF = 40
_B10 = 0.10
_LONGEST = 1e100  # Longer times would overflow when they are squared and added.


@dataclass(frozen=True, slots=True)
class FitOptions:
    """Which model to fit, and how. An unknown choice raises InputError."""

    distribution: str = "weibull"
    method: str = "mle"
    ranks: str = "exact"
    shape: float | None = None
    rank_by: str = "aicc"

    def __post_init__(self) -> None:
        if problems := list(self._problems()):
            raise InputError(*map(Problem, problems))

    def _problems(self) -> Iterator[str]:
        for name, given, choices in (
            ("distribution", self.distribution, (*DISTRIBUTIONS, "best")),
            ("method", self.method, METHODS),
            ("kind of ranks", self.ranks, RANKS),
            ("measure to rank by", self.rank_by, RANK_BY),
        ):
            if given not in choices:
                yield f"{quote(given)} is not a {name}; {suggest(str(given), choices)}"
        if self.method == "bayes" and self.distribution != "weibull":
            yield "the method bayes is for the weibull distribution; choose weibull, or another method"
        if self.shape is None:
            return
        if not (_is_number(self.shape) and LEAST_SHAPE <= self.shape <= GREATEST_SHAPE):
            limits = f"from {LEAST_SHAPE:g} to {GREATEST_SHAPE:g}"
            yield f"the shape must be a number {limits}, not {quote(self.shape)}"
        if self.distribution != "weibull":
            yield "a shape can be stated only for the weibull distribution; choose weibull, or omit the shape"

    @property
    def without_prior(self) -> "FitOptions":
        """The prior is about lives. Repair times are fitted, and models compared, without it."""
        return replace(self, method="mle") if self.method == "bayes" else self

    def request(self, data: LifeData) -> FitRequest:
        return FitRequest(data, self.distribution, self.method, self.ranks, self.shape, self.rank_by)


@dataclass(frozen=True, slots=True)
class Bounded:
    """A figure, and two bounds that each hold with 95% confidence. Each is None where it is not known."""

    value: float | None
    low: float | None
    high: float | None = None

    @property
    def is_rough(self) -> bool:
        """True if a bound is not known, or the upper bound is more than ten times the lower one."""
        return self.value is not None and not (self.low and self.high and self.high <= 10 * self.low)


@dataclass(frozen=True, slots=True)
class FittedTimes:
    """Times to failure or to repair, the model fitted to them, and how the other models compare."""

    data: LifeData
    fit: Fit
    mean: Bounded
    ranking: tuple[RankedFit, ...]

    @property
    def life(self) -> Life | None:
        """The fitted model, or None if no model fits the data."""
        return self.fit.life


@dataclass(frozen=True, slots=True)
class GroupFit(FittedTimes):
    """The results for one component's history. `mean` is its MTTF, and `repair.mean` its MTTR."""

    name: str
    b10: Bounded
    mtbf: Bounded
    wear_out: WearOut
    sequences: tuple[tuple[float, ...], ...]
    trend: Trend | None
    serial: SerialCorrelation | None
    repair: FittedTimes | None
    findings: tuple[Finding, ...]
    open_ends: tuple[float, ...] = ()  # for each of `sequences`, the time run since its last failure
    adequacy: Adequacy | None = None
    failures_next_year: float | None = None


@dataclass(frozen=True, slots=True)
class FitReport:
    history: History
    options: FitOptions
    groups: tuple[GroupFit, ...]
    clock: Clock

    def most_failing(self, count: int) -> list[GroupFit]:
        return sorted(self.groups, key=lambda group: -group.data.failure_count)[:count]


def fit_file(
    paths: Paths,
    reading: HistoryOptions,
    options: FitOptions,
    component: str | None = None,
    brief: bool = False,
) -> FitReport:
    """Fit every component of a history file, or the one named.

    If there are many components, `brief` fits only those that fail most often, and does not compare models.
    """
    history, clock = read_history(paths, reading), Clock(reading.hours_per_year, reading.usage)
    groups = history.groups if component is None else (history.group(component),)
    if brief and len(groups) > MOST_IN_FULL:
        most = sorted(groups, key=lambda group: -group.life_data.failure_count)[:_MOST_IN_BRIEF]
        return FitReport(
            history, options, _fit_groups(most, options, clock.hours_per_year, ranked=False), clock
        )
    return FitReport(history, options, _fit_groups(groups, options, clock.hours_per_year), clock)


def fit_times(
    failures: Iterable[float],
    suspensions: Iterable[float] = (),
    distribution: str = "weibull",
    method: str = "mle",
    ranks: str = "exact",
    shape: float | None = None,
) -> GroupFit:
    """Fit a life model to times to failure, and to the times of units that had not yet failed.

    The trend and serial tests take the failures in the order given. Bad values raise InputError.
    """
    options = FitOptions(distribution, method, ranks, shape)
    problems: list[Problem] = []
    failed, suspended = _times("failures", failures, problems), _times("suspensions", suspensions, problems)
    if not (problems or failed or suspended):
        problems.append(Problem("there are no times to fit; give failures, suspensions or both"))
    if problems:
        raise InputError(*problems)
    sequences, open_ends = as_one_machine(LifeData(failed, suspended))
    group = Group("", failed, suspended, sequences=sequences, since_last=open_ends)
    return _fit_groups([group], options, CALENDAR_HOURS)[0]


def _is_number(value: object) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool)


def _times(name: str, given: Iterable[float], problems: list[Problem]) -> tuple[float, ...]:
    if isinstance(given, str | bytes | dict) or not isinstance(given, Iterable):
        problems.append(Problem(f"{name} must be a list of times, not {quote(given)}"))
        return ()
    times = []
    for position, time in enumerate(given):
        if _is_number(time) and 0 < time < _LONGEST:
            times.append(float(time))
        else:
            problems.append(Problem(f"{name}[{position}] is {quote(time)}; give a finite number above zero"))
    return tuple(times)


def _fit_groups(
    groups: Sequence[Group], options: FitOptions, hours_per_year: float, ranked: bool = True
) -> tuple[GroupFit, ...]:
    def fitted(cases: list[TimesToFit]) -> list[tuple[LifeEstimate, FittedTimes]]:
        histories, method = [case.request.data for case in cases], options.without_prior.method
        rankings = (
            rank_many(histories, method, options.ranks, options.rank_by) if ranked else [()] * len(cases)
        )
        estimates = estimate_many([case._replace(hours_per_year=hours_per_year) for case in cases])
        return list(zip(estimates, map(_fitted_times, estimates, rankings), strict=True))

    lives = fitted(
        [TimesToFit(options.request(each.life_data), each.sequences, each.open_ends) for each in groups]
    )
    # A stated shape applies to the lives. It applies to repair times only if the file has no lives.
    shape = None if any(times.data.size for _, times in lives) else options.shape
    request = replace(options.without_prior, shape=shape).request
    repairs = fitted([TimesToFit(request(LifeData(each.repair_times)), is_life=False) for each in groups])
    b10_lows = b_life_lower_bounds(
        [(options.request(times.data), times.fit, _B10, 1.0) for _, times in lives]
    )
    return tuple(map(_group_fit, groups, lives, repairs, b10_lows))


def _fitted_times(estimate: LifeEstimate, ranking: tuple[RankedFit, ...]) -> FittedTimes:
    request, fit = estimate.request, estimate.fit
    assert request is not None and fit is not None
    # Without a failure the model is only a lower bound, so its mean is no estimate.
    is_told = estimate.mean_is_known and request.data.failure_count
    mean = Bounded(fit.life.mean if fit.life and is_told else None, *mean_bounds(request, fit))
    return FittedTimes(request.data, fit, mean, ranking)


def _group_fit(
    group: Group,
    lives: tuple[LifeEstimate, FittedTimes],
    repairs: tuple[LifeEstimate, FittedTimes],
    b10_low: float | None,
) -> GroupFit:
    (estimate, times), (repair_estimate, repair) = lives, repairs
    findings = data_findings(estimate) if times.data.size or not repair.data.size else ()
    if repair.life:  # If no model fits the repair times, their average is used and no finding is needed.
        findings += tuple(fit_findings(repair_estimate, "repair times"))
    mttr = replace(repair.mean, value=repair_estimate.mean_repair_time)
    return GroupFit(
        data=times.data,
        fit=times.fit,
        mean=times.mean,
        ranking=times.ranking,
        name=group.name,
        b10=Bounded(None if times.fit.method == "weibayes" else _b10(times.life), b10_low),
        mtbf=_mtbf(times.data),
        wear_out=estimate.wear_out,
        sequences=group.sequences,
        trend=estimate.trend,
        serial=estimate.serial,
        repair=replace(repair, mean=mttr) if repair.data.size else None,
        findings=tuple(finding._replace(ref=group.name) for finding in findings),
        open_ends=group.open_ends,
        adequacy=estimate.adequacy,
        failures_next_year=estimate.failures_next_year,
    )


def _b10(life: Life | None) -> float | None:
    """The age by which 10% fail. None if it is not above zero, as can happen with a normal model."""
    return age if life and (age := life.quantile(_B10)) > 0 else None


def _mtbf(data: LifeData) -> Bounded:
    if not data.size:
        return Bounded(None, None)
    if data.between:  # The time that such a unit ran is not known, so the constant rate must be fitted.
        request = FitRequest(data, "exponential")
        (fit,) = fit_many([request])
        return Bounded(fit.life.mean if fit.life else None, *mean_bounds(request, fit))
    count = data.failure_count
    bounds = mtbf_bounds(data.total_time, count, time_truncated=bool(data.suspensions))
    return Bounded(data.total_time / count if count else None, *bounds)
