"""Merges one row of an FMEA or a worksheet into its failure mode."""

import math
from collections import defaultdict
from dataclasses import replace
from functools import cached_property, partial
from pathlib import Path
from typing import Any

from rcmexpert.analysis.analyse import analyse
from rcmexpert.analysis.decide import Decider
from rcmexpert.core.errors import quote
from rcmexpert.files.file_model import Value, parse_value
from rcmexpert.importing.answers import RowAnswers, answer_entry, read_answers, same_answer
from rcmexpert.importing.merge import Merge, Place, same_period
from rcmexpert.importing.names import FactNames
from rcmexpert.importing.tasks import TaskKinds
from rcmexpert.importing.workbook.cell_values import CellValues
from rcmexpert.importing.workbook.cleared_cells import warn_of_cleared, warn_of_cleared_task
from rcmexpert.study.model import Item, Mode
from rcmexpert.study.units import CALENDAR_HOURS
from rcmexpert.tables.fmea.exported import MODE_INPUTS, TASK_INPUTS, TaskCells, split_tasks
from rcmexpert.tables.fmea.rows import FmeaRow
from rcmexpert.tables.fmea.scores import OVERALL
from rcmexpert.tables.sheet import text_of
from rcmexpert.tables.vocabulary import fold

TASK_TYPE = "Task type"
"""The name of the fact that holds a kind of task that the rules do not know."""


class ModeMerge:
    """For an exported workbook, `hours_per_year` is the value that the study had at the export."""

    def __init__(self, merge: Merge, file: Path, facts: FactNames, hours_per_year: float) -> None:
        self._merge, self.facts, self.cells = merge, facts, CellValues(merge, file, hours_per_year)
        self._settings = merge.study.model.settings
        self.decider, self.kinds = Decider(merge.study.rules), TaskKinds(merge.study.rules)
        self._tasks: dict[str, list[str]] = defaultdict(list)  # the task texts seen so far, by mode

    def offer(self, item_id: str, item: Item, mode_id: str, row: FmeaRow) -> None:
        place, ref = ("items", item_id, "modes", mode_id), f"{item_id}/{mode_id}"
        spec = item.filled_in(item.modes.get(mode_id, Mode()))
        if row.effect:
            self._merge.offer((*place, "effect"), row.effect, row.line, self.cells.comparison("effect", ref))
        self._offer_scores(place, ref, row)
        self._offer_periods(place, row)
        if row.decided_on:
            row = replace(row, sheet=row.decided_on[0], line=row.decided_on[1])
        outcomes = self._offer_answers(place, ref, spec, row) if row.marks or row.task_cells else set()
        if row.task_cells:
            self._offer_exported(place, ref, spec, row, outcomes, is_new=mode_id not in item.modes)
        else:
            self._offer_task(place, ref, spec, row)
        for name, text in self.facts.of(row.facts).items():
            self._merge.offer((*place, "facts", name), text, row.line)

    def _offer_scores(self, place: Place, ref: str, row: FmeaRow) -> None:
        if row.severity:
            by_aspect = {aspect: text_of(score) for aspect, score in row.severity.items()}
            self._merge.offer((*place, "scores", "severity"), by_aspect.get(OVERALL, by_aspect), row.line)
        for name in ("occurrence", "detection", "likelihood", "rpn"):
            if (score := getattr(row, name)) is not None:
                self._merge.offer((*place, "scores", name), text_of(score), row.line)
        if row.severity and row.occurrence and row.detection and row.rpn is not None:
            scores = max(row.severity.values()), row.occurrence, row.detection
            if len(row.severity) == 1 and not math.isclose(math.prod(scores), row.rpn, abs_tol=0.5):
                product = f"{' x '.join(map(text_of, scores))} is {text_of(math.prod(scores))}"
                text = f"The RPN on line {row.line} is {text_of(row.rpn)}, but {product}. Check its scores."
                self._merge.add_finding("rpn-disagrees", text, ref)

    def _offer_periods(self, place: Place, row: FmeaRow) -> None:
        same = same_period(*self.cells.settings_of(place[1]).clock)
        if mean := row.periods.get("mttf"):
            self._merge.offer((*place, "life"), {"mean": mean}, row.line, same)
        if mean := row.periods.get("mttr"):
            self._merge.offer((*place, "repair"), {"mean": mean}, row.line, same_period(CALENDAR_HOURS))
        if warning := row.periods.get("pf_interval"):
            self._merge.offer((*place, "pf_interval"), warning, row.line, same)

    def read_answers(self, ref: str, spec: Mode, row: FmeaRow) -> RowAnswers:
        return read_answers(self.decider, row.marks, spec.answers, self.facts_of(ref, spec, row))

    def facts_of(self, ref: str, spec: Mode, row: FmeaRow) -> dict[str, Value]:
        written = {name: parse_value(text) for name, text in self.facts.of(row.facts).items()}
        return {**self._settings.facts, **spec.facts, **self._evidence.get(ref, {}), **written}

    def report_faults(self, ref: str, row: FmeaRow, faults: list[str]) -> None:
        for fault in faults:
            text = f"A cell on line {row.line} was not read: {fault}. Correct the file."
            self._merge.add_finding("cells-not-read", text, ref)

    def _offer_answers(self, place: Place, ref: str, spec: Mode, row: FmeaRow) -> set[str | None]:
        """Return the task that the row's answers lead to, and the one that the merged answers lead to."""
        facts = self.facts_of(ref, spec, row)
        answers, task, faults = self.read_answers(ref, spec, row)
        for question, answer in answers.items():
            at = (*place, "answers", question)
            entry = answer_entry(self.decider, question, answer, self._merge.current(at))
            is_open = (saved := spec.answers.get(question)) and saved.answer is None and not saved.unsure
            same = partial(same_answer, self.decider, question, row.is_exported)
            self._merge.offer(at, entry, row.line, same, is_blank=bool(is_open))
        if row.task_cells:
            marked = {question for questions in row.marks for question in questions}
            asked = self.decider.decide(spec.answers, facts).step.asked
            blank = [each for each in asked if each in spec.answers and each not in marked]
            warn_of_cleared(self._merge, ref, [f"an answer to {question}" for question in blank])
        self.report_faults(ref, row, faults)
        if self._merge.target.replace or not spec.answers:
            return {task}
        return {task, self.decider.decide(answers | spec.answers, facts).step.task}

    @cached_property
    def _evidence(self) -> dict[str, dict[str, Value]]:
        """The facts that the analysis gives each mode, if the rules test any."""
        if not (self.decider.tests_evidence or self.decider.rules.study_facts):
            return {}
        return {result.ref: dict(result.decision.facts) for result in analyse(self._merge.study).modes}

    def _offer_task(self, place: Place, ref: str, spec: Mode, row: FmeaRow) -> None:
        tasks = self._tasks[ref]
        if row.task and fold(row.task) not in tasks:
            tasks.append(fold(row.task))
        if row.task and (number := tasks.index(fold(row.task))):
            self._offer_extra_task(place, ref, row, f"task_{number + 1}")
            return
        stated = self.kinds.at_start(row.task_type)
        if kind := stated or self.kinds.at_start(row.task):
            self._merge.offer((*place, "task_type"), kind, row.line)
        if row.task_type and not stated:
            self._merge.offer((*place, "facts", self.facts[TASK_TYPE]), row.task_type, row.line)
            text = f"{quote(row.task_type)} is not a known kind of task, so it was only saved as a fact."
            self._merge.add_finding("task-not-known", f"{text} Set task_type to have it audited.", ref)
        values = {"task": row.task, "interval": row.periods.get("interval", ""), "done_by": row.done_by}
        self._offer_details(place, spec, kind, values, row.line)

    def _offer_extra_task(self, place: Place, ref: str, row: FmeaRow, name: str) -> None:
        """A mode has one task. Save another as a fact, with its interval, so that the two never mix."""
        cells = row.task_type, row.task, row.periods.get("interval"), row.done_by
        self._merge.offer((*place, "facts", name), "; ".join(filter(None, cells)), row.line)
        text = f"The extra task {quote(row.task)} on line {row.line} was only saved as the fact {name}."
        self._merge.add_finding("further-task", f"{text} To schedule it, give it its own mode.", ref)

    def _offer_exported(
        self, place: Place, ref: str, spec: Mode, row: FmeaRow, outcomes: set[str | None], is_new: bool
    ) -> None:
        """Save the kind of task only if the user changed it from the one that the answers lead to."""
        whole, members = split_tasks(row.task_cells)
        kind = self.kinds.at_start(whole.get("kind", ""))
        if (written := kind or self.kinds.at_start(whole.get("task", ""))) and written not in outcomes:
            self._merge.offer((*place, "task_type"), written, row.line)
        own = (*place, "per_task", kind) if kind in spec.per_task else place
        self._offer_details(place, spec, kind, self._task_values(ref, own, whole, row, is_new), row.line)
        if not members:
            warn_of_cleared_task(self._merge, ref, own, whole)
        for member in members:
            if kind := self.kinds.at_start(member["kind"]):
                at = (*place, "per_task", kind)
                if kind not in spec.per_task:
                    self._merge.put(at, {})
                self._offer_details(at, spec, None, self._task_values(ref, at, member, row, is_new), row.line)
                warn_of_cleared_task(self._merge, ref, at, member)
            else:
                self.cells.refuse(ref, row, f"{quote(member['kind'])} is not a kind of task; see other rows")

    def _task_values(
        self, ref: str, place: Place, task: TaskCells, row: FmeaRow, is_new: bool
    ) -> dict[str, Any]:
        """A new mode has no data to compute an interval from, so it takes the one in the workbook."""
        values: dict[str, Any] = {"task": task.get("task"), "interval": None, "done_by": task.get("done_by")}
        for name in (*TASK_INPUTS, *MODE_INPUTS):
            values[name] = self.cells.figure(ref, row, (*place, name), task.get(name, ""))
        interval = self.cells.likely_interval(ref, row, task, self._merge.current((*place, "interval")))
        if interval and is_new and not interval.is_stated:
            text = "The interval was copied as a fixed value, because the workbook lacks the data behind it."
            advice = "When the study has that data, delete 'interval' to have it computed again."
            self._merge.add_finding("interval-now-stated", f"{text} {advice}", ref)
        return values | {"interval": interval.text} if interval and (interval.is_stated or is_new) else values

    def _offer_details(
        self, place: Place, spec: Mode, kind: str | None, values: dict[str, Any], line: int
    ) -> None:
        own = spec.per_task[kind].model_fields_set if kind in spec.per_task else ()
        for name, text in values.items():
            at = (*place, "per_task", kind, name) if kind and name in own else (*place, name)
            if text and self.says_something(at, text):
                self._merge.offer(at, text, line, self.cells.comparison(name, place[1]))

    def says_something(self, place: Place, text: str) -> bool:
        """A task's wording that only names its kind is not worth adding to the study."""
        return place[-1] != "task" or bool(self._merge.current(place)) or not self.kinds.is_only_a_kind(text)
