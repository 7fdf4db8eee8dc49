"""What a decided task still needs: its numbers, its part, its wording and its trade."""

import re
from typing import TYPE_CHECKING

from rcmexpert.core.errors import closest
from rcmexpert.core.wording import joined
from rcmexpert.logic.ruleset import Task
from rcmexpert.study.blank import id_from
from rcmexpert.study.model import TaskInputs
from rcmexpert.study.modes import FailureMode
from rcmexpert.ui.prompt import describing
from rcmexpert.ui.prompt.desk import Desk, Keys
from rcmexpert.ui.prompt.forms import Field, Form
from rcmexpert.ui.prompt.inputs import PART_INPUTS, TASK_INPUTS, TRADE, WORDING
from rcmexpert.ui.prompt.prompts import Back, Prompter

if TYPE_CHECKING:
    from rcmexpert.analysis.modes import ModeResult
    from rcmexpert.analysis.tasks.jobs import Job

OF_ONE_TASK = ("task", "interval", "task_cost", "task_duration")
"""A mode's fields that would mislead if they were carried over to another kind of task."""

_MOST_LISTED = 12


def needed_inputs(job: "Job") -> list[str]:
    """The inputs to ask for. A cost is asked whole, and not by the figures that would make it up."""
    spec = job.case.spec
    within_costs = {"task_cost": "task_duration", "failure_cost": "repair"}
    left_out = {part for cost, part in within_costs.items() if cost in job.missing}
    wanted = [name for name in TASK_INPUTS if name in job.missing and name not in left_out]
    return [] if spec.interval else [name for name in wanted if getattr(spec, name) is None]


def lacks_details(result: "ModeResult") -> bool:
    undescribed = not (result.mode.function and result.mode.failure)
    unworded = any(job.is_work and not job.case.spec.task for job in result.jobs)
    return bool(result.jobs) and (undescribed or unworded or any(map(needed_inputs, result.jobs)))


class Details(Form):
    """With `review`, the wording and the trade are offered again even where the study has them."""

    def __init__(self, desk: Desk, prompter: Prompter, mode: FailureMode, review: bool = False) -> None:
        super().__init__(desk, prompter)
        self._mode, self._review = mode, review
        self._tried: set[Keys] = set()

    @property
    def mode(self) -> FailureMode:
        return self.desk.current(self._mode)

    def at_start(self) -> None:
        raise Back

    def run(self, task: Task) -> None:
        self._set_aside_other_task(task)
        self.prompter.say("Press Enter to leave anything out for now.", "dim")
        if task.combines:
            self._choose_members()
        for index in range(len(self.desk.result(self._mode).jobs)):
            self._numbers(index)
        if not task.redesign:
            self._part()
        for job in self.desk.result(self._mode).jobs:
            self._wording(job)
        describing.name_function_and_failure(self, self.mode)

    def _set_aside_other_task(self, task: Task) -> None:
        keys = self._mode.keys
        earlier = self.desk.written((*keys, "task_type"))
        if earlier == task.id or earlier not in self.desk.study.rules.tasks:
            return
        own = {name: value for name in OF_ONE_TASK if (value := self.desk.written((*keys, name))) is not None}
        moved = [((*keys, "per_task", earlier, name), value) for name, value in own.items()]
        self.desk.write([*moved, *(((*keys, name), None) for name in (*own, "task_type"))])
        if own:
            self.prompter.say(f"The {joined(list(own))} written for {earlier} went under per_task.", "dim")

    def _choose_members(self) -> None:
        tasks = [each for each in self.desk.study.rules.tasks.values() if each.interval and not each.combines]
        if sum(task.id in self.mode.spec.per_task for task in tasks) > 1 or self.mode.spec.interval:
            return

        def chosen(line: str) -> list[Task]:
            by_number = {str(number): task for number, task in enumerate(tasks, 1)}
            if not (numbers := re.split(r"\W+", line)) or not by_number.keys() >= set(numbers):
                raise ValueError(f"Type numbers from 1 to {len(tasks)}, such as 1 3.")
            return [by_number[number] for number in numbers]

        for number, task in enumerate(tasks, 1):
            self.prompter.say(f"{number}  {task.label}", indent=2)
        members = self.ask(Field("Which tasks are combined? Type their numbers.", convert=chosen))
        if isinstance(members, list):
            new = [task.id for task in members if task.id not in self.mode.spec.per_task]
            self.desk.write(((*self._mode.keys, "per_task", name), {}) for name in new)

    def _numbers(self, index: int) -> None:
        jobs = self.desk.result(self._mode).jobs
        if len(jobs) > 1 and needed_inputs(jobs[index]):
            self.prompter.say(jobs[index].task.label, "cyan")
        while True:
            job = self.desk.result(self._mode).jobs[index]
            name = next(
                (name for name in needed_inputs(job) if self._place(job, name) not in self._tried), None
            )
            if name is None:
                return
            self._tried.add(self._place(job, name))
            given = self.fill(self._place(job, name), TASK_INPUTS[name])
            if given and name == "pf_interval" and job.case.spec.response_time is None:
                self.fill(self._place(job, "response_time"), TASK_INPUTS["response_time"])

    def _place(self, job: "Job", name: str) -> Keys:
        """A task that has its own block gets its inputs there, unless the mode has that one already."""
        keys = self._mode.keys
        in_block = (*keys, "per_task", job.task.id, name)
        own_block = job.task.id in self.mode.spec.per_task and name in TaskInputs.model_fields
        if own_block and (self.desk.written(in_block) or not self.desk.written((*keys, name))):
            return in_block
        return (*keys, name)

    def _part(self) -> None:
        if not self.mode.spec.part:
            self._choose_part()
        life = (*self._mode.keys, "life")
        if self.mode.spec.part and not self.mode.spec.life and life not in self._tried:
            self.prompter.say("The number of spares depends on the life.", "dim")
            self.fill(life, TASK_INPUTS["life"])

    def _choose_part(self) -> None:
        parts = self.desk.model.parts
        known = f" The study has: {joined(list(parts), _MOST_LISTED)}." if parts else ""
        name = self.ask(Field("Which spare part does a repair use?", f"A new name adds a part.{known}"))
        if not isinstance(name, str):
            return
        by_name = {text.casefold(): id for id, part in parts.items() for text in (part.name or id, id)}
        existing = by_name.get(name.casefold())
        likely = None if existing else closest(name, by_name, cutoff=0.85)
        if likely and self.prompter.confirm(f"Is that the part '{by_name[likely]}'?"):
            existing = by_name[likely]
        id = existing or id_from(name, parts)
        self.desk.write(
            [*([] if existing else [(("parts", id, "name"), name)]), ((*self._mode.keys, "part"), id)]
        )
        terms = Details(self.desk, self.prompter, self._mode)  # Going back from these takes the part back.
        try:
            for key in () if existing else ("price", "lead_time"):
                terms.fill(("parts", id, key), PART_INPUTS[key])
        except Back:
            self.desk.write([((*self._mode.keys, "part"), None), (("parts", id), None)])
            self._choose_part()
        self._trail += terms._trail

    def _wording(self, job: "Job") -> None:
        spec = job.case.spec
        fields = {"task": WORDING, "done_by": TRADE} if job.is_work else {}
        if self._review and spec.interval:
            fields = {"interval": TASK_INPUTS["interval"]} | fields
        wanted = [name for name in fields if self._review or getattr(spec, name) is None]
        if wanted and job.task.id != job.case.decision.step.task:
            self.prompter.say(job.task.label, "cyan")
        for name in wanted:
            self.fill(self._place(job, name), fields[name])
