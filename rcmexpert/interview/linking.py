"""Going down the list of today's tasks, to answer of each: which failure does this prevent?"""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import NamedTuple

from rcmexpert.analysis.current_tasks import has_mode, kinds_of_task
from rcmexpert.core.errors import quote, refuse
from rcmexpert.files.file_model import NO, YES
from rcmexpert.importing.task_list.confirming import TaskLink
from rcmexpert.importing.task_list.proposals import Proposer
from rcmexpert.interview.forms import Form
from rcmexpert.interview.inputs import prompt_for
from rcmexpert.interview.interview import Interview
from rcmexpert.interview.prompts import Back, Dialogue, Keys, Message, NoValue, Prompt
from rcmexpert.study.current_tasks import CurrentTask
from rcmexpert.study.fields import MODE_ID
from rcmexpert.study.modes import outline
from rcmexpert.study.new_study import id_from_name
from rcmexpert.study.outline import Node, new_id

_MOST_LISTED = 20
_DETAILS = ("interval", "duration", "done_by", "required_by")
_WHICH_HELP = (
    "Type the numbers of the modes, such as 1 3, or a mode of another item, such as fan/1A2. To add a mode, "
    "type its cause: Bearing seizes from lack of grease. Type - for none."
)

_Edits = list[tuple[Keys, object]]


class _Picked(NamedTuple):
    refs: Sequence[str] = ()
    new_cause: str = ""


def tasks_to_link(interview: Interview) -> list[str]:
    """The tasks that lack a confirmed mode or a confirmed kind."""
    return [id for id, task in interview.model.current_tasks.items() if not (task.covers and task.kind)]


class Linking:
    """`show` is told of each item that is being asked about. `linked` collects the tasks that were saved."""

    def __init__(self, interview: Interview, show: Callable[[Node], None]) -> None:
        self._interview, self._show = interview, show
        self.linked: set[str] = set()

    def down_the_list(self, ids: Sequence[str]) -> Dialogue[None]:
        at = 0
        while at < len(ids):
            try:
                yield from self._link(ids[at], f" ({at + 1:,} of {len(ids):,})", ("interval",), again=False)
                at += 1
            except Back:
                at = max(at - 1, 0)

    def one(self, id: str) -> Dialogue[None]:
        """Also offers the task's other figures for correction."""
        with suppress(Back):
            yield from self._link(id, "", _DETAILS, again=True)

    def _link(self, id: str, position: str, details: Sequence[str], again: bool) -> Dialogue[None]:
        while task := self._interview.model.current_tasks.get(id):
            version, heading = self._interview.version, _heading(id, task, position)
            item, edits = yield from self._item(task, id, heading)
            if item is None:
                return
            yield heading
            if not isinstance(picked := (yield self._modes_prompt(task, item)), _Picked):
                if not task.covers:
                    return
                picked = _Picked(task.covers)
            refs, kind = list(picked.refs), None
            try:
                if picked.new_cause:
                    refs.append((yield from self._new_mode(item, picked.new_cause, edits, heading)))
                if refs:
                    yield heading
                    kind = yield from self._kind(task)
            except Back:
                continue
            if self._interview.version != version:
                raise refuse(f"The modes were renumbered just now, so {id} was not linked. Try again.")
            self._interview.write([*edits, *TaskLink(kind, refs).edits(id, _without_proposed_kind(task))])
            self.linked.add(id)
            form = Form(self._interview, back_leaves=True)
            with suppress(Back):
                for name in (name for name in details if again or (refs and not getattr(task, name))):
                    yield heading
                    yield from form.fill(("current_tasks", id, name), prompt_for(CurrentTask, name))
                return

    def _item(self, task: CurrentTask, id: str, heading: Message) -> Dialogue[tuple[str | None, _Edits]]:
        """The item, which may be a new one, and the edits that record it. None leaves the task for later."""
        items, refs = self._interview.model.items, task.covers or task.proposed_covers
        if (known := task.item or "".join(refs[:1]).partition("/")[0]) in items:
            self._show(Node("item", known))
            return known, []
        listed = list(items)[:_MOST_LISTED]
        by_name = {
            name.casefold(): id for id, item in items.items() for name in (id, item.name or id, *item.tag)
        }
        yield heading
        name = yield Prompt(
            "Which item is it done on?",
            "Type a number, or an item's name or tag. Another name adds an item.",
            convert=lambda text: by_name.get(text.casefold()) or _numbered(text, listed) or text,
            choices=tuple(items[each].name or each for each in listed),
            menu="Enter for later",
        )
        if not name or name == "-":
            return None, []
        if name in items:
            self._show(Node("item", name))
            return name, [(("current_tasks", id, "item"), name)]
        new = id_from_name(name, items)
        return new, [(("items", new, "name"), name), (("current_tasks", id, "item"), new)]

    def _modes_prompt(self, task: CurrentTask, item: str) -> Prompt:
        model = self._interview.model
        guessed = task.proposed_covers or Proposer(self._interview.study).covers(item, task.text or "")
        first = [ref for ref in task.covers or guessed if has_mode(model, ref)]
        own = [f"{item}/{id}" for id in model.items[item].modes] if item in model.items else []
        listed = list(dict.fromkeys([*first, *own]))[: max(_MOST_LISTED, len(first))]

        def worded(ref: str) -> str:
            item_id, _, id = ref.partition("/")
            mark = ("  (linked)" if task.covers else "  (proposed)") * (ref in first)
            return f"{id if item_id == item else ref} {model.items[item_id].modes[id].cause or ''}{mark}"

        def mode_named(word: str) -> str:
            other, _, id = word.rpartition("/")
            ref = _numbered(word, listed) or f"{other or item}/{id.upper()}"
            if not has_mode(model, ref):
                raise ValueError(f"There is no failure mode {quote(word)}. {_WHICH_HELP}")
            return ref

        def picked(text: str) -> _Picked:
            if text.casefold() in YES:
                if not first:
                    raise ValueError(f"Nothing is proposed. {_WHICH_HELP}")
                return _Picked(first)
            if text.casefold() in ("-", "none", *NO):
                return _Picked()
            names = [name for name in re.split(r"[\s,;]+", text) if name]
            if all(name.isdecimal() or MODE_ID.fullmatch(name.rpartition("/")[2].upper()) for name in names):
                return _Picked(list(dict.fromkeys(map(mode_named, names))))
            same = (ref for ref in own if _cause_of(self._interview, ref).casefold() == text.casefold())
            return _Picked([ref]) if (ref := next(same, None)) else _Picked(task.covers, text)

        unlisted = len(set(own) - set(listed))
        accept = (
            "Enter keeps it" if task.covers else "y takes the proposal; " * bool(first) + "Enter for later"
        )
        return Prompt(
            "Which failure does this prevent?",
            _WHICH_HELP,
            convert=picked,
            notes=(f"The item has {unlisted:,} more modes. Type the id of any of them.",) if unlisted else (),
            choices=tuple(map(worded, listed)),
            menu=accept,
        )

    def _new_mode(self, item_id: str, cause: str, edits: _Edits, heading: Message) -> Dialogue[str]:
        """Add the edits for a new mode, and return its reference. Its function can be described later."""
        model = self._interview.model
        item = model.items.get(item_id)
        described = [id for id, text in item.failures.items() if text][:_MOST_LISTED] if item else []
        yield heading
        answer = yield Prompt(
            f"What then goes wrong, when: {cause}?",
            "This is the functional failure. Type a number, or describe another: Delivers nothing.",
            convert=lambda text: _numbered(text, described) or (text,),
            choices=tuple(f"{id} {item.failures[id]}" for id in described if item),
            menu="Enter for later",
        )
        blank = (
            [id for each in outline(item).values() for id in each if not item.failures.get(id)]
            if item
            else []
        )
        if isinstance(answer, str):
            failure = answer
        elif blank and not answer:
            failure = blank[0]
        else:
            failure = f"{new_id(model, Node('item', item_id))}A"
            edits += [(("items", item_id, "failures", failure), text) for text in answer or ()]
        id = new_id(model, Node("failure", item_id, failure))
        edits.append((("items", item_id, "modes", id, "cause"), cause))
        return f"{item_id}/{id}"

    def _kind(self, task: CurrentTask) -> Dialogue[str | None]:
        study = self._interview.study
        kinds = {id: each for id, each in kinds_of_task(study.rules).items() if not each.combines}
        usual = task.kind or task.proposed_kind or Proposer(study).kind(task.text or "")
        usual = usual if usual in kinds else None

        def chosen(text: str) -> str:
            if kind := usual if text.casefold() in YES else _numbered(text, list(kinds)):
                return kind
            raise ValueError(f"Type a number from 1 to {len(kinds)}.")

        kind = yield Prompt(
            "What kind of task is it?",
            "A check for signs of a coming failure is on-condition. A test of whether something has already "
            "failed, unnoticed, is failure-finding.",
            convert=chosen,
            choices=tuple(each.label for each in kinds.values()),
            menu=f"Enter for: {kinds[usual].label}" if usual else "Enter for later",
        )
        return usual if kind in (None, NoValue.NOT_ASKED) else str(kind)


def _heading(id: str, task: CurrentTask, position: str) -> Message:
    about = ", ".join(filter(None, [task.interval, task.done_by]))
    return Message(f"{id}{position}: {task.text or ''}" + f" ({about})" * bool(about), "topic")


def _numbered(text: str, choices: Sequence[str]) -> str | None:
    """None if the text is no number. A number that is not on the list is refused."""
    if not text.isdecimal():
        return None
    if len(text) > 3 or not 1 <= int(text) <= len(choices):
        raise ValueError(f"Type a number from 1 to {len(choices)}." if choices else "Type it in words.")
    return choices[int(text) - 1]


def _cause_of(interview: Interview, ref: str) -> str:
    item_id, _, id = ref.partition("/")
    return interview.model.items[item_id].modes[id].cause or ""


def _without_proposed_kind(task: CurrentTask) -> CurrentTask:
    """A kind that the analyst was not shown must not be confirmed along with the modes."""
    return task.model_copy(
        update={"proposed": task.proposed and task.proposed.model_copy(update={"kind": None})}
    )
