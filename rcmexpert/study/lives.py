"""How a study gives a life or a repair time: stated parameters, times to fit, or a history file."""

from typing import Annotated, ClassVar, Literal, Self

from pydantic import model_validator

from rcmexpert.files.file_model import FileModel, one_of
from rcmexpert.study import fields

DISTRIBUTIONS = ("exponential", "exponential2", "weibull", "weibull3", "normal", "lognormal")
METHODS = ("mle", "rrx", "rry")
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
FIT_KEYS = ("distribution", "method", "ranks", "rank_by", "shape")
_HISTORY_KEYS = frozenset(
    {"history", "component", "machine", "sheet", "columns", "where", "dates", "decimal", "encoding"}
    | {"until", "failure", "planned", "unit"}
)


class TimeSpec(FileModel):
    """The keys that lives and repair times have in common."""

    data_keys: ClassVar[frozenset[str]]

    distribution: Annotated[str, one_of(*DISTRIBUTIONS, "best")] | None = None
    shape: Annotated[float, fields.between(0.05, 1000)] | None = None
    mu: Annotated[float, fields.between(-25, 35)] | None = None
    sigma: Annotated[float, fields.between(1e-6, 10)] | None = None
    mean: float | None = None
    sd: float | None = None
    scale: float | None = None
    location: float = 0.0

    method: Annotated[Literal["mle", "rrx", "rry"], one_of(*METHODS)] = "mle"
    ranks: Annotated[Literal["exact", "benard"], one_of(*RANKS)] = "exact"
    rank_by: Annotated[Literal["aicc", "r", "ks", "ad"], one_of(*RANKINGS)] = "aicc"

    history: str | None = None
    component: str | None = None
    machine: str | None = None
    sheet: str | None = None
    columns: dict[str, str] | None = None
    where: dict[str, fields.Words] | None = None
    dates: Annotated[Literal["dmy", "mdy"], one_of("dmy", "mdy")] | None = None
    decimal: Annotated[Literal["point", "comma"], one_of("point", "comma")] | None = None
    encoding: str | None = None
    until: str | None = None
    failure: fields.Words = ()
    planned: fields.Words = ()
    unit: str | None = None

    @property
    def is_stated(self) -> bool:
        return self.history is None and self.data_keys.isdisjoint(self.model_fields_set)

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
                f"a list could be times or parameters; write {{{min(cls.data_keys)}: [...]}}, "
                "or name each parameter, as in {shape: 2, scale: 900}"
            )
        return {"mean": data} if isinstance(data, str) else data

    @model_validator(mode="after")
    def _has_one_form(self) -> Self:
        given = self.model_fields_set
        if self.is_stated:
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
            if self.shape and self.distribution not in (None, "weibull"):
                raise ValueError("a shape can be stated only for a two-parameter weibull")
        if extra:
            raise ValueError(f"{' and '.join(sorted(extra))} cannot be used with {form}; remove one of them")
        return self


class LifeSpec(TimeSpec):
    """A time to failure, in operating hours."""

    data_keys = frozenset({"failures", "suspensions"})

    mean: fields.Hours | None = None
    sd: fields.Hours | None = None
    scale: fields.Hours | None = None
    location: fields.HoursOrZero = 0.0
    failures: fields.Times = ()
    suspensions: fields.Times = ()


class RepairSpec(TimeSpec):
    """A time to repair, in clock hours."""

    data_keys = frozenset({"times"})

    mean: fields.ClockHours | None = None
    sd: fields.ClockHours | None = None
    scale: fields.ClockHours | None = None
    location: fields.ClockHoursOrZero = 0.0
    times: fields.ClockTimes = ()
