"""The study file: what the plant is, and what the analyst answered. It never holds a result."""

from functools import cached_property
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, ValidationInfo, model_validator
from pydantic.functional_validators import ModelWrapValidatorHandler

from rcmexpert.files.file_model import FileModel, Flag, one_of
from rcmexpert.study import fields
from rcmexpert.study.answers import Answers
from rcmexpert.study.approval import Approval, Team
from rcmexpert.study.clock import Clock
from rcmexpert.study.current_tasks import CurrentTask
from rcmexpert.study.labels import Refers, key
from rcmexpert.study.lives import LifeSpec, RepairSpec
from rcmexpert.study.parts import CriticalitySpec, Part
from rcmexpert.study.screening import BlockSpec, RiskScales, Scores
from rcmexpert.study.settings import USAGE_HELP, Settings

FORMAT = 1
DEFAULT_RULES = "moubray"
DEFAULT_SPARES_RULES = "rcs"
DEFAULT_AUDIT_RULES = "audit"
IMPROVEMENTS = {"redesign": "Redesign", "procedure": "Change of procedure", "training": "Training"}
"""The keys of a mode that record a one-off change, each with its name in reports."""
NOT_INHERITED = frozenset({"approved"})
"""The keys of a mode that count only where they are written on the mode itself."""
_MERGED_BY_KEY = frozenset({"answers", "facts"})


class TaskInputs(FileModel):
    """The inputs for a task's interval and cost, the task's wording, and who does it."""

    pf_interval: fields.PfInterval | None = key(
        "the P-F interval (the warning time)",
        "6 weeks",
        ask="What is the P-F interval: the time from the first clear sign to the failure?",
        help="Take the shortest that is likely. It is unrelated to how often the item fails.",
    )
    response_time: fields.HoursOrZero | None = key(
        "the time needed to act on a warning",
        "1 week",
        ask="Once the sign is found, how long does it take to act?",
        help="Count the time to get the part, the people and a stop.",
    )
    detection: fields.Portion | None = key("the chance that one check finds the fault", "90%")
    tolerable_miss: fields.Chance | None = key(
        "the tolerable chance of missing the warning",
        "1%",
        ask="What chance can you accept that every check misses the fault before it fails?",
    )
    task_cost: fields.Money | None = key(
        "the cost of the task",
        "450",
        ask="What does the task cost, each time?",
        help="Count labour, parts and any planned downtime.",
    )
    failure_cost: fields.Money | None = key(
        "the cost of a failure",
        "8500",
        ask="What does one failure cost?",
        help="Count the repair, its parts and the lost output.",
    )
    planned_repair_cost: fields.Money | None = key(
        "the cost of a planned repair",
        "1200",
        ask="What does the repair cost when it is planned, after a check has found the fault?",
        help="Count labour, parts and any planned downtime.",
    )
    task_duration: fields.ClockHours | None = key(
        "how long the task takes", "15 min", ask="How long does the task take?"
    )
    labour_rate: fields.Money | None = key(
        "the labour rate", "60", help="An hour's cost, if it differs from the site's."
    )
    downtime_cost: fields.Money | None = key(
        "the cost of an hour of downtime", "500", help="Give it if it differs from the site's."
    )
    interval_method: Annotated[str, one_of("minimal_repair", "least_downtime")] | None = key(
        "the method for the age limit", "minimal_repair"
    )
    tolerable_probability: fields.Chance | None = key(
        "the tolerable chance of failure",
        "1 in 1000",
        ask="What share of the units may fail before the age limit, such as 0.1%?",
        help="The risk that your site accepts. There is no default, so you must state it.",
    )
    availability: fields.Chance | None = key(
        "the required availability of the protection",
        "99%",
        ask="What share of the time must the protection be working?",
        help="You can instead say how often the protection is called on, and how rare the multiple "
        "failure must be: see 'rcmexpert manual intervals'.",
    )
    demand_interval: fields.Hours | None = key(
        "how often the protection is needed",
        "2 years",
        ask="On average, how often is the protection called on?",
    )
    tolerable_interval: fields.Hours | None = key(
        "how often a multiple failure can be tolerated",
        "1000 years",
        ask="How rare must the multiple failure be? Give the average time between two.",
        help="The multiple failure is the protection failing just when it is needed.",
    )
    devices: fields.Devices = key("the number of protective devices fitted", "2", default=1)
    devices_needed: fields.Devices = key("the number of protective devices that must work", "1", default=1)
    common_cause: fields.Chance | None = key(
        "the share of failures that disable all the devices at once",
        "10%",
        ask="What share of the failures would disable all the devices at once?",
        help="A blocked sensing line, a shared power supply or a wrong setting can. This is the beta factor.",
    )
    multiple_failure: Annotated[str, one_of("economic", "safety", "environmental")] | None = key(
        "the consequence of the multiple failure", "safety"
    )
    multiple_failure_cost: fields.PositiveMoney | None = key(
        "the cost of a multiple failure",
        "50000",
        ask="What would the multiple failure cost?",
        help="The loss if the protection fails just when it is needed.",
    )
    interval: fields.Hours | None = key(
        "your own interval",
        "12 months",
        ask="How often is the task to be done?",
        help="It replaces the computed interval.",
    )
    task: str | None = key(
        "the wording of the task",
        "Measure vibration at the drive-end bearing",
        ask="How should the task be worded?",
        help="Write it as on a work order.",
    )
    done_by: str | None = key(
        "the trade that does the task", "Fitter", ask="Who does the task?", help="Name a trade or a team."
    )
    needs_stop: Flag | None = key(
        "whether the task needs the machine stopped",
        "yes",
        help="If you do not say, a replacement or an overhaul needs a stop, and other tasks do not.",
    )
    shared_task: str | None = key(
        "the name of a task that serves several modes",
        "bearing round",
        help="The modes of an item that give the same name have one task, at the shortest of their "
        "intervals. To join a task of another item, write that item's id first: pump/bearing round.",
    )
    load_key: fields.Words | None = key(
        "the task's key in the maintenance system",
        "PM1042",
        help="Give one for each of the item's tags. Without it, load sheets make a key of their own.",
    )


def _count_parts(value: Any) -> Any:
    names = fields.as_list(value)
    if isinstance(names, list) and all(isinstance(name, str) for name in names):
        return {name: str(names.count(name)) for name in names}
    return value


PartCounts = Annotated[dict[str, fields.Count], BeforeValidator(_count_parts), Refers.PART]


class PerTask(TaskInputs):
    """What applies to one kind of task only."""

    part: PartCounts = key("the spare parts that the task itself uses", "filter: 2", factory=dict)


class Mode(TaskInputs):
    """A failure mode as written in the file. A field given on its item applies to all the item's modes."""

    cause: str | None = key("the cause of the failure", "Bearing seizes from normal wear")
    effect: str | None = key("the effect of the failure", "The pump trips, and the standby starts")
    multiple_failure_effect: str | None = key(
        "the description of the multiple failure",
        "The tank overflows into the yard",
        ask="What happens if this item has failed, and is then needed?",
        help="This is the multiple failure. Describe it as if nothing else stood in its way.",
    )
    part: PartCounts = key("the spare parts that a repair uses", "bearing: 2, seal: 1", factory=dict)
    life: LifeSpec | None = key(
        "the life data",
        "8 years",
        ask="On average, how long does one run before it fails in this way? Or list past lives, with ; "
        "between.",
        help="Give the mean life; or the past lives in order, with + after one that has not failed yet "
        "(1200; 1850; 990; 400+); two rough ages (first few 1 year; half 3 years); or a Weibull shape "
        "and scale (weibull 2.5 14000). For a log or a long list, use 'rcmexpert import history'.",
    )
    repair: RepairSpec | None = key("the repair time", "4 h", ask="How long does a repair take, on average?")
    planned_repair_time: fields.ClockHoursOrZero | None = key(
        "how long a planned repair stops the unit",
        "2 h",
        help="For the simulation, after a check has found the fault. By default it is the repair time.",
    )
    repaired_by: str | None = key(
        "the trade that does the repair",
        "Fitter",
        help="For the simulation. If you do not say, it is the trade that does the task.",
    )
    share: fields.Share | None = key("the share of the item's failures", "25%")
    answers: Answers = key("the answers", factory=dict, editable=False)
    facts: fields.Facts = key("the facts for your own rules", "lead_weeks: 30", factory=dict)
    per_task: dict[str, PerTask] = key("the inputs for one kind of task", factory=dict)
    task_type: str | None = key("the kind of task that the wording is for", "on_condition")
    redesign: str | None = key(
        "the redesign that is desirable",
        "Fit a strainer ahead of the pump",
        ask="What should be redesigned?",
        help="It is not compulsory. The plan lists it, so that the idea is not lost.",
    )
    procedure: str | None = key(
        "the change of procedure that is desirable",
        "Vent the casing before every start",
        ask="Which procedure should change, and how?",
    )
    training: str | None = key(
        "the training that is desirable",
        "Teach the fitters laser alignment",
        ask="Who should be trained, and in what?",
    )
    scores: Scores | None = key("the FMEA scores")
    warning_signs: str | None = key("the warning signs", "Noise and heat")
    monitoring: str | None = key("the present monitoring", "Monthly vibration round")
    assumed: fields.Words = key("the keys whose figures are guesses", "life; failure_cost", default=())
    earlier_reasons: fields.Words = key(
        "the reasons given for answers that were later changed", "O was yes: There is no standby", default=()
    )
    note: str | None = key("the note", "Ask the vendor")
    approved: Approval | None = key("the approval", editable=False)

    def for_task(self, task: str) -> "Mode":
        """Return the mode with the inputs from `per_task` for this kind of task applied.

        Its `part` stays that of a repair.
        """
        own = self.per_task.get(task)
        return self if own is None else self.model_copy(update=_given_fields(own) | {"part": self.part})

    @property
    def all_parts(self) -> list[str]:
        """The ids of the parts that a repair or any task under `per_task` uses."""
        if not self.per_task:
            return list(self.part)
        of_tasks = (name for inputs in self.per_task.values() for name in inputs.part)
        return list(dict.fromkeys([*self.part, *of_tasks]))


class Item(Mode):
    name: str | None = key("the name of the item", "Cooling water pump")
    tag: fields.Words = key(
        "the item's tag in the maintenance system",
        "P-101A",
        help="Its equipment or asset number. With several machines, give a tag for each.",
        default=(),
    )
    quantity: fields.Count = key("the number fitted to each machine", "2", default=1)
    hours_per_year: fields.YearHours | None = key(
        "its own running hours a year", "3000", help="Give them if they differ from the site's."
    )
    usage: fields.YearsUse = key("a year's use of one unit", "km: 60000", help=USAGE_HELP, factory=dict)
    operational_availability: fields.Portion | None = key("the known operational availability", "97%")
    functions: dict[fields.FunctionId, str | None] = key("the functions", factory=dict, editable=False)
    failures: dict[fields.FailureId, str | None] = key(
        "the functional failures", factory=dict, editable=False
    )
    modes: dict[fields.ModeId, Mode] = key("the failure modes", factory=dict, editable=False)

    @model_validator(mode="wrap")
    @classmethod
    def _on_its_clock(cls, data: Any, read: ModelWrapValidatorHandler[Self], info: ValidationInfo) -> Self:
        if not isinstance(reading := info.context, fields.DurationContext):
            return read(data)
        site, reading.clock = reading.clock, fields.clock_of(data, reading.clock)
        try:
            return read(data)
        finally:
            reading.clock = site

    @cached_property
    def _defaults(self) -> dict[str, Any]:
        inherited = Mode.__pydantic_fields__.keys() - NOT_INHERITED
        return {name: value for name, value in _given_fields(self).items() if name in inherited}

    def filled_in(self, mode: Mode) -> Mode:
        """Return the mode with each field that it does not give taken from this item."""
        if not self._defaults:
            return mode
        own = mode.model_fields_set
        update = self._defaults.copy()
        for name in own.intersection(update):
            if name in _MERGED_BY_KEY:
                update[name] = update[name] | getattr(mode, name)
            else:
                del update[name]
        if self.per_task and mode.per_task:
            update["per_task"] = self.per_task | {
                task: self.per_task.get(task, inputs).model_copy(update=_given_fields(inputs))
                for task, inputs in mode.per_task.items()
            }
        if self.assumed:
            update["assumed"] = (*mode.assumed, *(name for name in self.assumed if name not in own))
        return mode.model_copy(update=update)


class StudyModel(FileModel):
    format: Literal["1"] = key("the format of the file", default="1", editable=False)
    title: str = key("the title of the study", "Cooling water system", default="")
    context: str = key("the operating context", "Runs day and night, with one standby pump", default="")
    credit: str = key("the source of the data", "Work orders, 2019 to 2025", default="")
    team: Team = key(
        "the review team",
        "AB: Facilitator, CD: Operator",
        help="Give each member's name or initials, and their role.",
        factory=dict,
    )
    rules: str = key("the decision rules", "moubray", default=DEFAULT_RULES)
    spares_rules: str = key("the rules for spares", "rcs", default=DEFAULT_SPARES_RULES)
    audit_rules: str = key(
        "the rules that check decisions against the data", "audit", default=DEFAULT_AUDIT_RULES
    )
    settings: Settings = key("the settings", factory=Settings)
    items: dict[fields.ItemId, Item] = key("the items", factory=dict, editable=False)
    parts: dict[str, Part] = key("the spare parts", factory=dict, editable=False)
    current_tasks: dict[str, CurrentTask] = key("the tasks that are done today", factory=dict, editable=False)
    criticality: CriticalitySpec = key("the criticality of parts", factory=CriticalitySpec)
    risk: RiskScales | None = key("the risk scales")
    system: BlockSpec | None = key("the block diagram", "series: [tank, {parallel: [pump-a, pump-b]}]")

    @property
    def has_usage(self) -> bool:
        return bool(self.settings.usage) or any(item.usage for item in self.items.values())

    def settings_for(self, item: Item | None) -> Settings:
        """The settings on the item's own clock. Use these for every time that concerns the item."""
        site = self.settings
        if item is None or not (item.hours_per_year or item.usage):
            return site
        usage = fields.with_usage(item.usage, site.clock.usage)
        return site.on_clock(Clock(item.hours_per_year or site.hours_per_year, usage))


def _given_fields(block: FileModel) -> dict[str, Any]:
    return {name: getattr(block, name) for name in block.model_fields_set}
