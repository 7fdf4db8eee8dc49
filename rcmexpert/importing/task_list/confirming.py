"""`confirm`: makes the proposals of an import count, as they are or corrected."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from rcmexpert.analysis.current_tasks import kinds_of_task
from rcmexpert.analysis.study import Study, study_from
from rcmexpert.core.errors import quote, refuse, suggest
from rcmexpert.files.yaml_file import garbage_collector_paused
from rcmexpert.study.current_tasks import CurrentTask
from rcmexpert.study.document import Document
from rcmexpert.study.editing.data_edits import ABSENT
from rcmexpert.study.modes import find_mode


class TaskLink(NamedTuple):
    """What somebody says of a present task. None leaves the proposal, or what is confirmed, to stand."""

    kind: str | None = None
    covers: Sequence[str] | None = None

    def edits(self, id: str, task: CurrentTask) -> Iterator[tuple[tuple[str, ...], object]]:
        """The values to write in the study. None removes a key."""
        kind = self.kind or task.proposed_kind
        covers = task.proposed_covers or None if self.covers is None else self.covers
        if kind:
            yield ("current_tasks", id, "kind"), kind
        if covers or (covers is not None and task.covers):
            yield ("current_tasks", id, "covers"), list(covers) or None
        if task.proposed:
            yield ("current_tasks", id, "proposed"), None


def with_proposals(study: Study) -> list[str]:
    tasks = study.model.current_tasks
    return [id for id, task in tasks.items() if task.proposed_kind or task.proposed_covers]


def confirm_tasks(path: Path, ids: Sequence[str] | None, link: TaskLink) -> tuple[Study, list[str]]:
    """Confirm these tasks, or with None all that have a proposal. Return the saved study, and their ids."""
    document = Document.open(path)
    study = study_from(document.file)
    tasks = study.model.current_tasks
    chosen = with_proposals(study) if ids is None else list(dict.fromkeys(_task_id(study, id) for id in ids))
    if link.kind and link.kind not in (kinds := kinds_of_task(study.rules)):
        raise refuse(
            f"--kind: {quote(link.kind)} is not a kind of recurring task; {suggest(link.kind, kinds)}"
        )
    edits = []
    for id in chosen:
        refs = link.covers and list(dict.fromkeys(_mode_ref(study, tasks[id], ref) for ref in link.covers))
        if not (own := list(link._replace(covers=refs).edits(id, tasks[id]))):
            raise refuse(f"nothing is proposed for {id}; say what it is with --kind and --covers", path)
        edits += own
    if edits:
        with garbage_collector_paused():
            document.set_many((keys, ABSENT if value is None else value) for keys, value in edits)
            document.save(check=study_from)
            study = study_from(document.file)
    return study, chosen


def _task_id(study: Study, name: str) -> str:
    tasks = study.model.current_tasks
    if name in tasks:
        return name
    if id := next((id for id in tasks if id.casefold() == name.casefold()), None):
        return id
    advice = suggest(name, tasks) if tasks else "read a list with 'rcmexpert import tasks' first"
    raise refuse(f"there is no present task {quote(name)}; {advice}", study.path)


def _mode_ref(study: Study, task: CurrentTask, ref: str) -> str:
    """A mode of the task's own item needs no item's id before it."""
    whole = f"{task.item}/{ref}" if task.item and "/" not in ref else ref
    return find_mode(study.modes, whole, tuple(study.model.items)).ref
