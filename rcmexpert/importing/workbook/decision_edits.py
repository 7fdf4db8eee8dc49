"""Brings back the edited answers, tasks, intervals, costs and durations of one row of the Decision sheet."""

from functools import partial
from typing import Any

from rcmexpert.core.errors import quote
from rcmexpert.core.wording import joined
from rcmexpert.importing.answers import answer_entry, same_answer
from rcmexpert.importing.merge import Place
from rcmexpert.importing.modes import ModeMerge
from rcmexpert.importing.workbook.cell_values import INTERVAL_CELLS
from rcmexpert.importing.workbook.cleared_cells import warn_of_cleared
from rcmexpert.importing.workbook.edited_row import EditedRow
from rcmexpert.importing.workbook.identity import rounded
from rcmexpert.importing.workbook.warnings import row_name
from rcmexpert.study.answers import Answer
from rcmexpert.tables.fmea.exported import MODE_INPUTS, RESULTS, TASK_INPUTS, NumberedCell, TaskCells
from rcmexpert.tables.vocabulary import tidy

_OF_A_TASK = ("task", "done_by", *INTERVAL_CELLS, *TASK_INPUTS)


class DecisionEdits:
    """`exported_tasks` has the task that was decided at the export, and then that of each numbered line."""

    def __init__(self, edit: EditedRow, modes: ModeMerge, exported_tasks: list[str]) -> None:
        self._edit, self._modes, self._merge = edit, modes, edit.merge
        item = edit.merge.study.model.items[edit.before.item_id]
        self._spec = item.filled_in(item.modes[edit.ids.mode])
        self._decided = next(iter(exported_tasks), None)
        self._jobs = exported_tasks[1:]
        self._was, self._now = edit.before.task_cells, edit.row.task_cells
        self._edited = [name for name in self._now if _differ(self._was.get(name, ""), self._now[name])]
        self._facts = modes.facts_of(edit.ref, self._spec, edit.row)

    def offer(self) -> None:
        edit, in_study = self._edit, self._task_from({})
        answers, in_workbook = self._offer_answers()
        merged = self._task_from(answers) if self._merge.target.replace else in_study
        # If the study has moved on to another task, what was typed for the old one must not pass to it.
        is_stale = in_study != self._decided and self._task_from(answers) not in (in_workbook, self._decided)
        self._offer_kind({in_workbook, merged})
        typed = self._typed_by_task()
        for task, cells in typed.items():
            self._offer_task(task, cells, is_stale)
        for name in self._edited:
            if name in MODE_INPUTS:
                self._offer_figure(self._keys(None, name), self._now[name])
            elif name in RESULTS:
                edit.not_taken(f"{RESULTS[name]} is worked out by rcmexpert. Change what it is based on.")
        if merged and in_study and merged != in_study:
            self._warn_of_old_task(in_study, merged, typed.get(None, {}))

    def _task_from(self, answers: dict[str, Answer]) -> str | None:
        return self._modes.decider.decide(self._spec.answers | answers, self._facts).step.task

    def _offer_answers(self) -> tuple[dict[str, Answer], str | None]:
        """Return the answers that were edited, and the task that the row as a whole leads to."""
        edit, decider = self._edit, self._modes.decider
        before, row = edit.before, edit.row
        old = self._modes.read_answers(edit.ref, self._spec, before)
        new = self._modes.read_answers(edit.ref, self._spec, row)
        self._modes.report_faults(edit.ref, row, [fault for fault in new.faults if fault not in old.faults])
        touched = {q for each, text in row.marks.items() if text != before.marks.get(each) for q in each}
        changed = {q: answer for q, answer in new.answers.items() if old.answers.get(q) != answer}
        for question, answer in changed.items():
            keys = "answers", question
            entry = answer_entry(decider, question, answer, self._merge.current(edit.place(keys)))
            edit.offer(keys, entry, partial(same_answer, decider, question, True))
        if carried := [question for question in changed if question not in touched]:
            text = f"The changed answers on {row_name(row)} lead down another branch of the diagram."
            advice = f"Cells that were not edited now answer {joined(carried)}. Check that they still hold."
            self._merge.add_finding("answers-carried", f"{text} {advice}", edit.ref)
        blank = {question for each in before.marks.keys() - row.marks.keys() for question in each}
        asked = decider.decide(self._spec.answers | changed, self._facts).step.asked
        lost = [
            each for each in asked if each in blank and each in old.answers and each in self._spec.answers
        ]
        warn_of_cleared(self._merge, edit.ref, [f"an answer to {question}" for question in lost])
        return changed, new.task

    def _offer_kind(self, outcomes: set[str | None]) -> None:
        """A kind that the answers do not lead to is saved as a note, for the audit to compare."""
        was, now = (NumberedCell.of(cells.get("kind", "")).above for cells in (self._was, self._now))
        if not now or not _differ(was, now):
            return
        if (kind := self._modes.kinds.at_start(now)) is None:
            self._edit.not_taken(f"{quote(now)} is not a kind of task. Copy one from another row.")
        elif kind not in outcomes or self._spec.task_type:
            self._edit.offer(("task_type",), kind)
            if kind not in outcomes:
                text = f"The answers decide the task, so {quote(now)} on {row_name(self._edit.row)}"
                advice = "is only saved as a proposal. To have it scheduled, change the answers."
                self._merge.add_finding("cell-not-taken", f"{text} {advice}", self._edit.ref)

    def _typed_by_task(self) -> dict[str | None, TaskCells]:
        """Return the edited cells, or lines of cells, by their task. None stands for the mode's only task."""
        edited = [name for name in self._edited if name in _OF_A_TASK]
        tasks = self._numbered_tasks()
        if not tasks:
            return {None: {name: self._now[name] for name in edited}}
        typed: dict[str | None, TaskCells] = {task: {} for task in (None, *tasks.values())}
        for name in edited:
            was, now = NumberedCell.of(self._was.get(name, "")), NumberedCell.of(self._now[name])
            if name == "task" and now.lines:  # A combination's own wording stands above its tasks.
                typed[None] |= {name: now.above} if _differ(was.above, now.above) else {}
                was, now = was._replace(above=""), now._replace(above="")
            if now.lines.keys() - tasks.keys() or (now.above and len(tasks) > 1 and name != "done_by"):
                advice = "Start each line with the number that its task has under Task type, as in '1. '."
                self._edit.not_taken(f"It is not clear which task {quote(self._now[name])} is for. {advice}")
                continue
            for number, task in tasks.items():
                if _differ(was.lines.get(number, was.above), text := now.lines.get(number, now.above)):
                    typed[task][name] = text
        return typed

    def _numbered_tasks(self) -> dict[int, str]:
        """The lines under Task type say which task each number stands for. A new line adds a task."""
        was, now = (NumberedCell.of(cells.get("kind", "")).lines for cells in (self._was, self._now))
        tasks = {} if self._jobs in ([], [self._decided]) else dict(enumerate(self._jobs, 1))
        if was and not now:
            return tasks
        for number, text in now.items():
            if not _differ(was.get(number, ""), text):
                continue
            if kind := self._modes.kinds.at_start(text):
                tasks[number] = kind
                if kind not in self._spec.per_task:
                    self._edit.offer(("per_task", kind), {}, lambda old, new: True)
            else:
                self._edit.cells.refuse(
                    self._edit.ref, self._edit.row, f"{quote(text)} is not a kind of task"
                )
        kept = {tasks.get(number) for number in now}
        labels = self._merge.study.rules.tasks
        lost = [labels[task].label for task in self._jobs if was and task not in kept and task in labels]
        warn_of_cleared(self._merge, self._edit.ref, [f"the task {quote(label)}" for label in lost])
        return tasks

    def _keys(self, task: str | None, name: str) -> Place:
        own = self._spec.per_task.get(self._decided or "")
        if task is None and own and name in own.model_fields_set:
            task = self._decided
        return ("per_task", task, name) if task else (name,)

    def _offer_task(self, task: str | None, cells: TaskCells, is_stale: bool) -> None:
        edit = self._edit
        values: dict[str, Any] = {name: text for name, text in cells.items() if name not in INTERVAL_CELLS}
        if intervals := {name: text for name, text in cells.items() if name in INTERVAL_CELLS}:
            interval = edit.cells.typed_interval(edit.ref, edit.row, intervals)
            if interval or not any(intervals.values()):
                values["interval"] = interval or ""
        for name, text in values.items():
            keys = self._keys(task, name)
            if not text:
                edit.cleared(keys)
            elif is_stale:
                why = f"The workbook has {quote(text)} on {row_name(edit.row)}, for a task that"
                why = f"{why} the study no longer decides on."
                self._merge.report_clash(edit.place(keys), text, edit.row.line, why)
            elif name in TASK_INPUTS:
                self._offer_figure(keys, text)
            elif self._modes.says_something(edit.place(keys), text):
                edit.offer(keys, text)

    def _offer_figure(self, keys: Place, text: str) -> None:
        edit = self._edit
        if not text:
            edit.cleared(keys)
        elif (value := edit.cells.figure(edit.ref, edit.row, edit.place(keys), text)) is not None:
            edit.offer(keys, value)

    def _warn_of_old_task(self, old: str, new: str, typed: TaskCells) -> None:
        spec, tasks = self._spec, self._merge.study.rules.tasks
        left = [f"the wording {quote(spec.task)}"] if spec.task and "task" not in typed else []
        if spec.interval and typed.keys().isdisjoint(INTERVAL_CELLS):
            left.append("the stated interval")
        if left:
            text = f"The answers now lead to {quote(tasks[new].label)}, but the mode still has {joined(left)}"
            advice = f"from {quote(tasks[old].label)}. Change or delete what no longer fits."
            self._merge.add_finding("task-left-behind", f"{text} {advice}", self._edit.ref)


def _differ(was: str, now: str) -> bool:
    return rounded(tidy(was)) != rounded(tidy(now))
