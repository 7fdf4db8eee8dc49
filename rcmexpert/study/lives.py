"""How a study gives a life or a repair time: as parameters, an estimate, times to fit or a history file."""

from functools import cached_property
from typing import Annotated, ClassVar, Literal, Self

from pydantic import ValidationInfo, model_validator

from rcmexpert.core.wording import hours
from rcmexpert.files.file_model import FileModel, Flag, one_of
from rcmexpert.study import fields
from rcmexpert.study.clock import Clock
from rcmexpert.study.estimates import FIGURES, EstimatedAges, PriorSpec, Shape, check_estimate
from rcmexpert.study.labels import Unit, key

DISTRIBUTIONS = ("exponential", "exponential2", "weibull", "weibull3", "normal", "lognormal")
_WITHOUT_PRIOR = ("mle", "rrx", "rry")
METHODS = (*_WITHOUT_PRIOR, "bayes")
RANKS = ("exact", "benard")
RANKINGS = ("aicc", "r", "ks", "ad")

_PARAMETERS = {  # for each distribution: the required parameters, and the optional ones
    "exponential": ({"mean"}, set()),
    "exponential2": ({"scale", "location"}, set()),
    "weibull": ({"shape", "scale"}, {"location"}),
    "weibull3": ({"shape", "scale", "location"}, set[str]()),
    "normal": ({"mean", "sd"}, set()),
    "lognormal": ({"mu", "sigma"}, set()),
}
FIT_KEYS = ("distribution", "method", "ranks", "rank_by", "shape", "prior")
_HISTORY_KEYS = frozenset(
    {"history", "component", "machine", "sheet", "columns", "where", "dates", "decimal", "encoding"}
    | {"until", "failure", "planned", "unit", "match", "cumulative"}
)


class TimeSpec(FileModel):
    """The keys that lives and repair times have in common."""

    times_key: ClassVar[str]
    data_keys: ClassVar[frozenset[str]]

    distribution: Annotated[str, one_of(*DISTRIBUTIONS, "best")] | None = key("the distribution", "weibull")
    shape: Shape | None = key("the Weibull shape", "2.5")
    mu: Annotated[float, fields.between(-25, 35), Unit.NUMBER] | None = key("the lognormal mu", "9.1")
    sigma: Annotated[float, fields.between(1e-6, 10), Unit.NUMBER] | None = key("the lognormal sigma", "0.4")
    mean: fields.Positive | None = key("the mean", "9000")
    sd: fields.Positive | None = key("the standard deviation", "1500")
    scale: fields.Positive | None = key("the scale", "14000")
    location: fields.Amount = key("the location", "500", default=0.0)

    method: Annotated[str, one_of(*_WITHOUT_PRIOR)] = key("the fitting method", "mle", default="mle")
    ranks: Annotated[Literal["exact", "benard"], one_of(*RANKS)] = key(
        "the median ranks", "exact", default="exact"
    )
    rank_by: Annotated[Literal["aicc", "r", "ks", "ad"], one_of(*RANKINGS)] = key(
        "the measure that picks the best fit", "aicc", default="aicc"
    )

    history: fields.Words | None = key("the history file", "log.csv")
    component: str | None = key("the component in the history", "Bearing")
    machine: str | None = key("the machine in the history", "P-101")
    sheet: str | None = key("the sheet of the workbook", "Failures")
    columns: dict[str, fields.Words] | None = key("the columns of the history", "time: Hours run")
    where: dict[str, fields.Words] | None = key("the rows of the history to keep", "Site: North")
    dates: Annotated[Literal["dmy", "mdy"], one_of("dmy", "mdy")] | None = key(
        "the order of day and month", "dmy"
    )
    decimal: Annotated[Literal["point", "comma"], one_of("point", "comma")] | None = key(
        "the decimal mark", "comma"
    )
    encoding: str | None = key("the text encoding", "cp1252")
    until: str | None = key("the date on which the history ends", "2026-03-31")
    failure: fields.Words = key("the words that mark a failure", "breakdown; trip", default=())
    planned: fields.Words = key("the words that mark planned work", "overhaul; PM", default=())
    unit: str | None = key("the unit of the times in the history", "days")
    match: dict[str, fields.Words] | None = key("the words that name each component", "Seal: [seal, gland]")
    cumulative: Flag = key("whether the times in the history are running totals", "no", default=False)

    @cached_property
    def clock(self) -> Clock:
        """That of the item in which the block stands. A history's dates and meters are read by it."""
        return Clock()

    @property
    def is_stated(self) -> bool:
        return self.history is None and self.data_keys.isdisjoint(self.model_fields_set)

    @property
    def is_estimate(self) -> bool:
        return False

    @property
    def stated_distribution(self) -> str:
        """The distribution that is named or, if none is, the one that the given parameters belong to."""
        if self.distribution:
            return self.distribution
        if self.shape:
            return "weibull"
        return "lognormal" if self.sigma else "normal" if self.sd else "exponential"

    @classmethod
    def from_shorthand(cls, data: object) -> object:
        if isinstance(data, list):
            raise ValueError(
                f"a list could be times or parameters; write {{{cls.times_key}: [...]}}, "
                "or name each parameter, as in {shape: 2, scale: 900}"
            )
        return {"mean": data} if isinstance(data, str) else data

    @model_validator(mode="after")
    def _has_one_form(self, info: ValidationInfo) -> Self:
        given = self.model_fields_set
        if isinstance(info.context, fields.DurationContext):
            self.__dict__["clock"] = info.context.clock
        if self.is_estimate:
            form, extra = "an estimate", given - {*FIGURES, "distribution"}
        elif self.is_stated:
            if self.stated_distribution == "best":
                raise ValueError("'best' needs data to fit; give the times or a history")
            form = f"the {self.stated_distribution} distribution"
            needed, optional = _PARAMETERS[self.stated_distribution]
            if missing := needed - given:
                raise ValueError(f"{form} needs {' and '.join(sorted(missing))}; or give times to fit")
            extra = given - needed - optional - {"distribution"}
        else:
            form = "a history" if self.history else "times to fit"
            extra = given.difference(FIT_KEYS) - (_HISTORY_KEYS if self.history else self.data_keys)
            if self.times_key == "failures" and (judged := extra.intersection(FIGURES)):
                advice = "to let the data correct an estimate, put it under prior"
                raise ValueError(f"{' and '.join(sorted(judged))} cannot be used with {form}; {advice}")
            if self.shape and self.distribution not in (None, "weibull"):
                raise ValueError("a shape can be stated only for a two-parameter weibull")
        if extra:
            raise ValueError(f"{' and '.join(sorted(extra))} cannot be used with {form}; remove one of them")
        return self


class LifeSpec(EstimatedAges, TimeSpec):
    """A time to failure, in operating hours."""

    times_key = "failures"
    data_keys = frozenset({"failures", "suspensions", "between", "entry", "prior"})

    mean: fields.Hours | None = key("the mean life", "8 years")
    sd: fields.Hours | None = key("the standard deviation of the life", "1500")
    scale: fields.Hours | None = key("the characteristic life (Weibull scale)", "14000")
    location: fields.HoursOrZero = key("the failure-free time", "500", default=0.0)
    failures: fields.Times = key(
        "the ages at failure",
        "2640; 1416; 2736",
        help="Give them in the order of events. You can paste a column from a spreadsheet.",
        default=(),
    )
    suspensions: fields.Times = key("the ages of units that have not failed", "900; 1200", default=())
    between: fields.AgeRanges = key(
        "the ages between which units failed",
        "4000 to 8000; 0 to 4000",
        help="For a unit found failed at an inspection: its age when last seen sound, and when found.",
        default=(),
    )
    entry: fields.TimesOrZeros = key(
        "the ages of units that were already in service when records began",
        "12000; 8500",
        help="Give one age for each such unit, in any order. Count all its other ages from new.",
        default=(),
    )
    prior: PriorSpec | None = key("the estimate that the data correct")
    method: Annotated[str, one_of(*METHODS)] = key("the fitting method", "bayes", default="mle")

    @property
    def is_estimate(self) -> bool:
        """A mean alone is a constant failure rate, and a shape with a scale is a stated model."""
        is_judged = bool(self.b10 or self.b50 or self.b90 or (self.mean and self.shape and not self.scale))
        return is_judged and self.is_stated

    @model_validator(mode="after")
    def _suits_its_method(self, info: ValidationInfo) -> Self:
        names_method = "method" in self.model_fields_set
        if self.is_estimate:
            check_estimate(self.figures)
        if self.prior and names_method and self.method != "bayes":
            raise ValueError(f"a prior needs method: bayes, not {self.method}; remove the method")
        if self.prior and self.shape and len(self.prior.figures) == 1:
            raise ValueError("the shape is stated, so a prior on the shape has no effect; remove one of them")
        if self.distribution not in (None, "weibull") and (
            self.is_estimate or self.prior or self.method == "bayes"
        ):
            what = "an estimate" if self.is_estimate else "a prior" if self.prior else "method: bayes"
            raise ValueError(f"{what} is for the weibull distribution, not {self.distribution}; remove one")
        if self.entry:
            self._check_entries()
        if not names_method and isinstance(info.context, fields.DurationContext):
            self.__dict__["method"] = info.context.fit_method  # It is a default, so it is not marked as set.
        return self

    def _check_entries(self) -> None:
        """Each entry needs a life that was sound at that age. If any pairing works, sorted order does."""
        reached = [(age, False) for age in (*self.failures, *self.suspensions)]
        reached += [(sound, True) for sound, _ in self.between]
        entries = sorted(filter(None, self.entry), reverse=True)
        if len(entries) > len(reached):
            raise ValueError("entry has more ages than there are lives; give at most one for each life")
        for entry, end in zip(entries, sorted(reached, reverse=True), strict=False):
            if end < (entry, True):
                raise ValueError(
                    f"no life is left to go on from the entry at {hours(entry)}; count every age from new, "
                    "not from the start of the records"
                )


class RepairSpec(TimeSpec):
    """A time to repair, in clock hours."""

    times_key = "times"
    data_keys = frozenset({"times"})

    mean: fields.ClockHours | None = key("the mean repair time", "4 h")
    sd: fields.ClockHours | None = key("the standard deviation of the repair time", "1 h")
    scale: fields.ClockHours | None = key("the Weibull scale of the repair time", "5 h")
    location: fields.ClockHoursOrZero = key("the shortest possible repair time", "30 min", default=0.0)
    times: fields.ClockTimes = key("the past repair times", "3; 4.5; 8", default=())
