"""What a decided task still needs: its numbers, its spare part, its wording and its trade."""

import re
from dataclasses import replace
from typing import TYPE_CHECKING

from rcmexpert.core.errors import closest
from rcmexpert.core.wording import joined
from rcmexpert.interview.describing import missing_description
from rcmexpert.interview.forms import Form, confirm, skipped
from rcmexpert.interview.improvements import offer_improvement
from rcmexpert.interview.inputs import PART_INPUTS, TASK_INPUTS, TRADE, WORDING
from rcmexpert.interview.interview import Interview
from rcmexpert.interview.life_estimate import ask_estimate
from rcmexpert.interview.multiple_failure import MultipleFailureForm, multiple_failure_inputs
from rcmexpert.interview.plan_inputs import own_interval, place_of, plan_inputs, site_inputs
from rcmexpert.interview.prompts import Back, Dialogue, Keys, Message, Prompt
from rcmexpert.logic.ruleset import Task
from rcmexpert.study.modes import FailureMode
from rcmexpert.study.new_study import id_from_name

if TYPE_CHECKING:
    from rcmexpert.analysis.better_decision import BetterDecision
    from rcmexpert.analysis.modes import ModeResult
    from rcmexpert.analysis.tasks.jobs import Job

TASK_SPECIFIC = {"task": "wording", "interval": "interval", "task_cost": "cost", "task_duration": "duration"}
"""The keys of a mode that would mislead if they were carried over to another kind of task, in words."""

_MOST_LISTED = 12


def missing_details(interview: Interview, result: "ModeResult") -> list[Prompt]:
    """A prompt for each value that a decided mode lacks. They can be filled in any order."""
    missing = [
        (place_of(interview, result.mode, job, name), prompt)
        for job in result.jobs
        for name, prompt in (_missing_numbers(job) | _wording(job)).items()
    ]
    missing += missing_description(result.mode) if result.jobs else []
    prompts = dict(missing)
    for keys, prompt in (*multiple_failure_inputs(result), *plan_inputs(interview, result)):
        prompts.setdefault(keys, prompt)
    return [interview.prompt_at(keys, prompt) for keys, prompt in prompts.items()]


def set_aside_earlier_task(interview: Interview, keys: Keys, task: Task) -> list[str]:
    """Keep what was written for another kind of task apart from this one. Return a note of that, if any."""
    written, tasks = interview.written, interview.study.rules.tasks
    earlier = written((*keys, "task_type"))
    if earlier == task.id or earlier not in tasks:
        return []
    own = {name: value for name in TASK_SPECIFIC if (value := written((*keys, name))) is not None}
    moved = [((*keys, "per_task", earlier, name), value) for name, value in own.items()]
    interview.write([*moved, *(((*keys, name), None) for name in (*own, "task_type"))])
    kept = f"the {joined([TASK_SPECIFIC[name] for name in own])} of '{tasks[earlier].label}'"
    return [f"The study keeps {kept}, for use only with that task."] if own else []


def _missing_numbers(job: "Job") -> dict[str, Prompt]:
    """A cost is asked as one figure, and not as the labour and time that would make it up."""
    spec = job.case.spec
    within_costs = {"task_cost": "task_duration", "failure_cost": "repair"}
    left_out = {part for cost, part in within_costs.items() if cost in job.missing}
    wanted = [name for name in TASK_INPUTS if name in job.missing and name not in left_out]
    return (
        {} if spec.interval else {name: TASK_INPUTS[name] for name in wanted if getattr(spec, name) is None}
    )


def _wording(job: "Job", review: bool = False) -> dict[str, Prompt]:
    spec = job.case.spec
    prompts = {"interval": TASK_INPUTS["interval"]} if review and spec.interval else {}
    prompts |= {"task": WORDING, "done_by": TRADE} if job.is_work else {}
    return {name: prompt for name, prompt in prompts.items() if review or getattr(spec, name) is None}


def takes_better_decision(better: "BetterDecision") -> Dialogue[bool]:
    yield Message(f"\n{better.problem} {better.text}", "warning", terminal_only=True)
    question = f"Change the decision to '{better.task.label}'?" if better.task else "Answer no, and go on?"
    return (yield from confirm(question, terminal_only=True))


class DetailsForm(Form):
    """With `review`, the wording and the trade are offered again even where the study has them."""

    def __init__(self, interview: Interview, mode: FailureMode, review: bool = False) -> None:
        super().__init__(interview, back_leaves=True)
        self._mode, self._review = mode, review
        self._asked_for: set[Keys] = set()

    @property
    def mode(self) -> FailureMode:
        return self.interview.current(self._mode)

    def run(self, task: Task) -> Dialogue["BetterDecision | None"]:
        """Stops early if the analyst takes a better decision, and returns it for the caller to record."""
        for note in set_aside_earlier_task(self.interview, self.mode.keys, task):
            yield Message(note, "note")
        yield Message("Press Enter to leave anything out for now.", "note")
        yield from self._ask_about_multiple_failure()
        if task.combines:
            yield from self._choose_combined_tasks()
        for index in range(len(self.interview.result(self._mode).jobs)):
            yield from self._ask_numbers(index)
        offered = self.interview.result(self._mode).better
        if offered and (yield from takes_better_decision(offered)):
            return offered
        if not (task.redesign or self.mode.spec.part):
            yield from self.choose_part()
        spec = self.mode.spec
        if not task.redesign and spec.part and not spec.life and ("life",) not in self._asked_for:
            yield Message("The number of spares depends on how often it fails.", "note")
            yield from self.fill((*self.mode.keys, "life"), TASK_INPUTS["life"])
        for job in self.interview.result(self._mode).jobs:
            prompts = _wording(job, self._review)
            if prompts and job.task.id != job.case.decision.step.task:
                yield Message(job.task.label, "topic")
            for name, prompt in prompts.items():
                yield from self.fill(self._place(job, name), prompt)
        for keys, prompt in missing_description(self.mode):
            yield from self.fill(keys, prompt)
        yield from self._ask_for_plan()
        if not any(job.task.is_work for job in self.interview.result(self._mode).jobs):
            yield from offer_improvement(self, self.mode)
        better = None if offered else self.interview.result(self._mode).better
        return better if better and (yield from takes_better_decision(better)) else None

    def _ask_about_multiple_failure(self) -> Dialogue[None]:
        """Only what was really asked counts as asked, so piped answers still meet their usual prompts."""
        form = MultipleFailureForm(self.interview, self._mode)
        yield from form.run()
        self.asked += form.asked
        self._asked_for.update(self._within_mode(prompt.keys) for prompt in form.asked)

    def _place(self, job: "Job", name: str) -> Keys:
        return place_of(self.interview, self.mode, job, name)

    def fill(self, keys: Keys, prompt: Prompt) -> Dialogue[bool]:
        is_new_life = keys[-1] == "life" and ("life",) not in self._asked_for and not self.mode.spec.life
        self._asked_for.add(self._within_mode(keys))
        if is_new_life and self._has_age_limit and (yield from ask_estimate(self, keys)):
            return True
        return (yield from super().fill(keys, prompt))

    @property
    def _has_age_limit(self) -> bool:
        return any(job.case.is_age_based for job in self.interview.result(self._mode).jobs)

    def _within_mode(self, keys: Keys) -> Keys:
        """A place that stays the same if the mode is renumbered."""
        return keys[4:] if keys[:4] == self.mode.keys else keys

    def _ask_for_plan(self) -> Dialogue[None]:
        """The hours and costs of the task. A figure of the whole site is asked only once, even if skipped."""
        interview = self.interview
        while True:
            result, asked = interview.result(self._mode), self._asked_for | skipped(interview)
            wanted = list(plan_inputs(interview, result))
            wanted += [
                (self._place(job, "interval"), ask) for job in result.jobs if (ask := own_interval(job))
            ]
            wanted += site_inputs(interview) if any(job.scheduled for job in result.jobs) else []
            if not (left := [each for each in wanted if self._within_mode(each[0]) not in asked]):
                return
            keys, prompt = left[0]
            if keys[-3:-2] == ("per_task",) and len(result.jobs) > 1:
                prompt = replace(prompt, notes=(interview.study.rules.tasks[keys[-2]].label,))
            if keys[0] == "settings":
                yield from self.fill_once(keys, replace(prompt, notes=(prompt.help,)))
            else:
                yield from self.fill(keys, prompt)

    def _choose_combined_tasks(self) -> Dialogue[None]:
        tasks = [
            each for each in self.interview.study.rules.tasks.values() if each.interval and not each.combines
        ]
        named = {*self.mode.spec.per_task, *self.interview.decision(self.mode).step.added}
        if sum(task.id in named for task in tasks) > 1 or self.mode.spec.interval:
            return

        def chosen(line: str) -> list[Task]:
            by_number = {str(number): task for number, task in enumerate(tasks, 1)}
            if not by_number.keys() >= set(numbers := re.split(r"\W+", line)):
                raise ValueError(f"Type numbers from 1 to {len(tasks)}, such as 1 3.")
            return [by_number[number] for number in numbers]

        ask, labels = "Which tasks are combined? Type their numbers.", tuple(task.label for task in tasks)
        if members := (yield from self.ask(Prompt(ask, convert=chosen, choices=labels))):
            new = [task.id for task in members if task.id not in self.mode.spec.per_task]
            self.interview.write(((*self.mode.keys, "per_task", id), {}) for id in new)

    def _ask_numbers(self, index: int) -> Dialogue[None]:
        """Each answer can change what else is needed, so the task is worked out afresh each time."""
        jobs = self.interview.result(self._mode).jobs
        if len(jobs) > 1 and _missing_numbers(jobs[index]):
            yield Message(jobs[index].task.label, "topic")
        while True:
            job = self.interview.result(self._mode).jobs[index]
            places = {name: self._within_mode(self._place(job, name)) for name in _missing_numbers(job)}
            name = next((name for name, place in places.items() if place not in self._asked_for), None)
            if name is None:
                return
            given = yield from self.fill(self._place(job, name), TASK_INPUTS[name])
            if given and name == "pf_interval" and job.case.spec.response_time is None:
                yield from self.fill(self._place(job, "response_time"), TASK_INPUTS["response_time"])

    def choose_part(self) -> Dialogue[None]:
        parts = self.interview.model.parts
        names = [part.name or id for id, part in parts.items()]
        known = f" The study has: {joined(names, _MOST_LISTED)}." if parts else ""
        help = f"A new name adds a part.{known}"
        prompt = Prompt("Which spare part does a repair use?", help, label="Spare part")
        if not (name := (yield from self.ask(prompt))):
            return
        by_name = {text.casefold(): id for id, part in parts.items() for text in (part.name or id, id)}
        existing = by_name.get(name.casefold())
        likely = None if existing else closest(name, by_name, cutoff=0.85)
        if likely and (yield from confirm(f"Do you mean the part '{by_name[likely]}'?")):
            existing = by_name[likely]
        place = (*self.mode.keys, "part")
        if existing:
            self.interview.write([(place, existing)])
            return
        id = id_from_name(name, parts)
        self.interview.write([(("parts", id, "name"), name), (place, id)])
        terms = Form(self.interview, back_leaves=True)
        try:
            for key in ("price", "lead_time"):
                self._asked_for.add(("parts", id, key))
                yield from terms.fill(("parts", id, key), PART_INPUTS[key])
        except Back:  # Going back from the price takes the new part back.
            self.interview.write([((*self.mode.keys, "part"), None), (("parts", id), None)])
            yield from self.choose_part()
        self.asked += terms.asked
