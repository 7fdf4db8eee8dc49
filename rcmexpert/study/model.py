"""The study file: what the plant is, and what the analyst answered. It never holds a result."""

from functools import cached_property
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from rcmexpert.files.file_model import FileModel, one_of
from rcmexpert.study import fields
from rcmexpert.study.answers import Answers
from rcmexpert.study.lives import LifeSpec, RepairSpec
from rcmexpert.study.parts import CriticalitySpec, Part, StockTerms
from rcmexpert.study.screening import BlockSpec, RiskScales, Scores
from rcmexpert.study.units import CALENDAR_HOURS, LEAP_YEAR_HOURS

FORMAT = 1
DEFAULT_RULES = "moubray"
DEFAULT_SPARES_RULES = "rcs"
_MERGED_BY_KEY = frozenset({"answers", "facts"})

YearHours = Annotated[float, fields.between(1, LEAP_YEAR_HOURS)]


class Settings(StockTerms):
    hours_per_year: YearHours = CALENDAR_HOURS
    machines: fields.Count = 1
    horizon: fields.Hours | None = None
    confidence: fields.Chance = 0.95
    currency: str = ""
    labour_rate: fields.Amount | None = None
    downtime_cost: fields.Amount | None = None
    steps: tuple[fields.Hours, ...] | None = None
    availability_target: fields.Chance = 0.95
    facts: fields.Facts = Field(default_factory=dict)
    assumed: fields.Words = ()

    @property
    def horizon_hours(self) -> float:
        return self.horizon or self.hours_per_year


class TaskInputs(FileModel):
    """The inputs for a task's interval and cost, the task's wording, and who does it."""

    pf_interval: fields.PfInterval | None = None
    response_time: fields.HoursOrZero | None = None
    detection: fields.Portion | None = None
    tolerable_miss: fields.Chance | None = None
    task_cost: fields.Amount | None = None
    failure_cost: fields.Amount | None = None
    planned_repair_cost: fields.Amount | None = None
    task_duration: fields.ClockHours | None = None
    labour_rate: fields.Amount | None = None
    downtime_cost: fields.Amount | None = None
    interval_method: Annotated[str, one_of("minimal_repair", "least_downtime")] | None = None
    tolerable_probability: fields.Chance | None = None
    availability: fields.Chance | None = None
    demand_interval: fields.Hours | None = None
    tolerable_interval: fields.Hours | None = None
    devices: fields.Devices = 1
    devices_needed: fields.Devices = 1
    multiple_failure: Annotated[str, one_of("economic", "safety", "environmental")] | None = None
    multiple_failure_cost: fields.Positive | None = None
    interval: fields.Hours | None = None
    task: str | None = None
    done_by: str | None = None


def _count_parts(value: Any) -> Any:
    names = fields.as_list(value)
    if isinstance(names, list) and all(isinstance(name, str) for name in names):
        return {name: str(names.count(name)) for name in names}
    return value


class Mode(TaskInputs):
    """A failure mode as written in the file. A field given on its item applies to all the item's modes."""

    cause: str | None = None
    effect: str | None = None
    part: Annotated[dict[str, fields.Count], BeforeValidator(_count_parts)] = Field(default_factory=dict)
    life: LifeSpec | None = None
    repair: RepairSpec | None = None
    share: fields.Share | None = None
    answers: Answers = Field(default_factory=dict)
    facts: fields.Facts = Field(default_factory=dict)
    per_task: dict[str, TaskInputs] = Field(default_factory=dict)
    task_type: str | None = None  # the id of the task that `task` describes, such as one from an import
    scores: Scores | None = None
    warning_signs: str | None = None
    monitoring: str | None = None
    assumed: fields.Words = ()
    note: str | None = None

    def for_task(self, task: str) -> "Mode":
        """Return the mode with the inputs from `per_task` for this kind of task applied."""
        own = self.per_task.get(task)
        return self if own is None else self.model_copy(update=_given_fields(own))


class Item(Mode):
    name: str | None = None
    quantity: fields.Count = 1
    operational_availability: fields.Portion | None = None
    functions: dict[fields.FunctionId, str | None] = Field(default_factory=dict)
    failures: dict[fields.FailureId, str | None] = Field(default_factory=dict)
    modes: dict[fields.ModeId, Mode] = Field(default_factory=dict)

    @cached_property
    def _defaults(self) -> dict[str, Any]:
        return {
            name: value for name, value in _given_fields(self).items() if name in Mode.__pydantic_fields__
        }

    def filled_in(self, mode: Mode) -> Mode:
        """Return the mode with each field that it does not give taken from this item."""
        if not self._defaults:
            return mode
        own = mode.model_fields_set
        update = {name: value for name, value in self._defaults.items() if name not in own}
        for name in _MERGED_BY_KEY.intersection(self._defaults, own):
            update[name] = self._defaults[name] | getattr(mode, name)
        if self.per_task and mode.per_task:
            update["per_task"] = self.per_task | {
                task: self.per_task.get(task, inputs).model_copy(update=_given_fields(inputs))
                for task, inputs in mode.per_task.items()
            }
        update["assumed"] = mode.assumed + tuple(name for name in self.assumed if name not in own)
        return mode.model_copy(update=update)


class StudyModel(FileModel):
    format: Literal["1"] = "1"
    title: str = ""
    context: str = ""
    credit: str = ""
    rules: str = DEFAULT_RULES
    spares_rules: str = DEFAULT_SPARES_RULES
    settings: Settings = Field(default_factory=Settings)
    items: dict[fields.ItemId, Item] = Field(default_factory=dict)
    parts: dict[str, Part] = Field(default_factory=dict)
    criticality: CriticalitySpec = Field(default_factory=CriticalitySpec)
    risk: RiskScales | None = None
    system: BlockSpec | None = None


def _given_fields(block: FileModel) -> dict[str, Any]:
    return {name: getattr(block, name) for name in block.model_fields_set}
