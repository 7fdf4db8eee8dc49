"""The settings of a study: what holds for the whole site."""

from functools import cached_property
from typing import Annotated, Any, Self

from pydantic import ValidationInfo, model_validator
from pydantic.functional_validators import ModelWrapValidatorHandler

from rcmexpert.files.file_model import Flag, one_of
from rcmexpert.study import fields
from rcmexpert.study.approval import Date, ReviewPeriod
from rcmexpert.study.clock import Clock
from rcmexpert.study.labels import key
from rcmexpert.study.lives import METHODS
from rcmexpert.study.parts import StockTerms
from rcmexpert.study.units import CALENDAR_HOURS

USAGE_HELP = "Intervals and lives can then be given in that unit, such as 10000 km, and are shown in it too."


class Settings(StockTerms):
    hours_per_year: fields.YearHours = key(
        "the running hours a year",
        "4000",
        ask="How many hours a year does it run? (Enter for all 8760)",
        help="This converts between running hours and weeks or months on the calendar.",
        default=CALENDAR_HOURS,
    )
    usage: fields.YearsUse = key("a year's use", "km: 60000", help=USAGE_HELP, factory=dict)
    machines: fields.Count = key(
        "the number of identical machines",
        "4",
        ask="How many identical machines run at this site, each with all of these items? (Enter for 1)",
        help="This multiplies the hours and costs of the plan, and the demand for spares. A standby unit"
        " is not one of them: it fails in other ways, so describe it as an item of its own.",
        default=1,
    )
    horizon: fields.Hours | None = key("the period of the budget for spares", "1 year")
    confidence: fields.Chance = key(
        "the share of repairs that must find their parts in store", "95%", default=0.95
    )
    fit_method: Annotated[str, one_of(*METHODS)] = key(
        "the fitting method for lives that name none", "bayes", default="mle"
    )
    currency: str = key(
        "the currency",
        "USD",
        ask="In which currency are the costs?",
        help="It is shown beside each cost. Nothing is converted.",
        default="",
    )
    labour_rate: fields.Money | None = key(
        "the labour rate",
        "60",
        ask="What does an hour of labour cost at this site?",
        help="The rate for one person, with overheads.",
    )
    downtime_cost: fields.Money | None = key(
        "the cost of an hour of downtime",
        "500",
        ask="What does an hour of downtime cost at this site?",
        help="The lost output. Give 0 if a stop costs nothing.",
    )
    steps: tuple[fields.Hours, ...] | None = key(
        "the intervals that your planners use", "1 week; 1 month; 1 year"
    )
    site: str | None = key(
        "the site's code in the maintenance system",
        "NORTH",
        help="Load sheets need it. SAP calls it the plant, and Maximo the site.",
    )
    plan_start: Date | None = key(
        "the date on which the plan starts",
        "2027-01-04",
        help="The tasks' start dates count from it. Without it, they count from next Monday.",
    )
    review_every: ReviewPeriod | None = key(
        "the time from an approval to its review",
        "2 years",
        help="It is calendar time. After it, an approved mode is shown as due for review.",
    )
    crews: fields.Crews = key(
        "the crews",
        "Fitter: 2, Electrician: 1",
        help="How many jobs can go on at once: one number, or one for each trade. A simulation needs it.",
        factory=dict,
    )
    wear_when_stopped: Flag = key(
        "whether units go on ageing while the plant is stopped", "no", default=False
    )
    planned_work_in_idle_time: Flag = key(
        "whether planned work is done while the plant would stand anyway",
        "yes",
        help="Say yes if it is done at weekends or in shutdowns. It then loses no hours in a simulation.",
        default=False,
    )
    availability_target: fields.Chance = key("the availability target", "95%", default=0.95)
    facts: fields.Facts = key("the facts for your own rules", "offshore: yes", factory=dict)
    assumed: fields.Words = key("the keys whose figures are guesses", "labour_rate", default=())
    skipped: fields.Words = key("the figures that are not to be asked for again", "currency", default=())

    @property
    def horizon_hours(self) -> float:
        return self.horizon or self.hours_per_year

    @property
    def clock(self) -> Clock:
        return Clock(self.hours_per_year, tuple(self.usage.items()))

    @cached_property
    def _written_steps(self) -> list[Any]:
        return list(self.steps or ())

    def on_clock(self, clock: Clock) -> "Settings":
        """The settings for an item with another clock. A step of a month is a month of that item's hours."""
        steps = tuple(filter(None, map(clock.hours_if_known, self._written_steps)))
        horizon = self.horizon and self.horizon * clock.hours_per_year / self.hours_per_year
        own = {"hours_per_year": clock.hours_per_year, "usage": dict(clock.usage)}
        return self.model_copy(update=own | {"steps": steps or None, "horizon": horizon})

    @model_validator(mode="wrap")
    @classmethod
    def _keep_steps(cls, data: Any, read: ModelWrapValidatorHandler[Self], info: ValidationInfo) -> Self:
        """A step in a unit that only some items have, such as 10000 km, is a step for those items alone."""
        steps = data.get("steps") if isinstance(data, dict) else None
        if not isinstance(steps, list) or not isinstance(reading := info.context, fields.DurationContext):
            return read(data)
        site, of_items = reading.clock, Clock(usage=reading.units_of_items)
        own = [step for step in steps if site.hours_if_known(step) or not of_items.hours_if_known(step)]
        settings = read(data | {"steps": own})
        settings.__dict__["_written_steps"] = steps
        return settings
