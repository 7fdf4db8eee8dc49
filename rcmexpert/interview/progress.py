"""Which modes and parts are undecided, decided or in need of attention, kept up to date edit by edit."""

from collections.abc import Iterable
from enum import Enum

from rcmexpert.core.errors import InputError
from rcmexpert.core.findings import Finding
from rcmexpert.interview.interview import Interview
from rcmexpert.interview.prompts import Keys
from rcmexpert.study.model import StudyModel
from rcmexpert.study.modes import FailureMode, modes_of


class Standing(Enum):
    UNDECIDED = "undecided"
    ATTENTION = "in need of attention"
    DECIDED = "decided"


class StudyProgress:
    """Whether a mode is decided is known at once. Its findings take longer, so they are checked one by one.

    Modes and parts are known by the keys that lead to them in the study.
    """

    def __init__(self, interview: Interview) -> None:
        self._interview = interview
        self._model, self._rules = StudyModel(), interview.study.rules
        self._modes: dict[str, list[FailureMode]] = {}
        self._undecided: set[Keys] = set()
        self._warned: set[Keys] = set()
        self._unchecked: dict[Keys, FailureMode | None] = {}  # None for a part
        self.update()

    def update(self) -> None:
        """Catch up with the study. Only the items that have changed are looked at again."""
        interview, old, new = self._interview, self._model, self._interview.model
        if new is old:
            return
        other_terms = new.settings != old.settings or interview.study.rules is not self._rules
        decide_all = interview.study.rules is not self._rules or new.settings.facts != old.settings.facts
        decide_all |= other_terms and interview.decider.steers_by_evidence
        self._model, self._rules = new, interview.study.rules
        parts = {id for id in old.parts.keys() | new.parts if old.parts.get(id) is not new.parts.get(id)}
        changed_parts = set(parts)
        for id in old.items | new.items:
            if decide_all or old.items.get(id) is not new.items.get(id):
                parts.update(self._replace_item(id))
        if other_terms or changed_parts:
            for modes in self._modes.values():
                touched = (
                    mode for mode in modes if other_terms or not changed_parts.isdisjoint(mode.spec.part)
                )
                self._unchecked.update((mode.keys, mode) for mode in touched)
        for id in [*parts, *(new.parts if other_terms else ())]:
            if id in new.parts:
                self._unchecked["parts", id] = None
            else:
                self._forget(("parts", id))

    def _replace_item(self, id: str) -> set[str]:
        """Return the parts that the item used or uses. A warning stays until its mode is checked again."""
        item, earlier = self._model.items.get(id), self._modes.pop(id, [])
        for mode in earlier:
            if item is None or mode.id not in item.modes:
                self._forget(mode.keys)
        if item:
            self._modes[id] = modes_of(id, item)
        for mode in self._modes.get(id, ()):
            try:
                is_open = self._interview.decision(mode).step.task is None
            except InputError:
                is_open = True
            (self._undecided.add if is_open else self._undecided.discard)(mode.keys)
            self._unchecked[mode.keys] = mode
        return {part for mode in (*earlier, *self._modes.get(id, ())) for part in mode.spec.part}

    def _forget(self, keys: Keys) -> None:
        self._undecided.discard(keys)
        self._warned.discard(keys)
        self._unchecked.pop(keys, None)

    @property
    def is_checked(self) -> bool:
        return not self._unchecked

    def check_next(self, first: Keys = ()) -> None:
        """Work out one mode or part: `first` if that needs it, or else the one that changed last."""
        keys = first if first in self._unchecked else next(reversed(self._unchecked))
        mode, findings = self._unchecked.pop(keys), list[Finding]()
        try:
            if mode:
                findings += self._interview.result(mode).findings
            else:
                part = self._interview.part(keys[-1])
                (self._undecided.add if part.next_question else self._undecided.discard)(keys)
                findings += part.findings
            is_warned = any(each.level != "info" for each in findings)
        except InputError:  # Such as a history file that cannot be read.
            is_warned = True
        (self._warned.add if is_warned else self._warned.discard)(keys)

    def standing(self, keys: Keys) -> Standing:
        if keys in self._undecided:
            return Standing.UNDECIDED
        return Standing.ATTENTION if keys in self._warned else Standing.DECIDED

    def is_pending(self, keys: Keys) -> bool:
        """Whether its findings are still to be worked out, so that it may yet need attention."""
        return keys in self._unchecked

    def tally(self, item_ids: Iterable[str] | None = None) -> tuple[int, int]:
        """How many modes are decided, and how many there are, in these items or in the whole study."""
        if item_ids is None:
            total = sum(map(len, self._modes.values()))
            return total - sum(keys[0] == "items" for keys in self._undecided), total
        modes = [mode for id in item_ids for mode in self._modes.get(id, ())]
        return sum(mode.keys not in self._undecided for mode in modes), len(modes)

    @property
    def warned(self) -> int:
        return len(self._warned - self._undecided)

    def next_open(self, after: Keys = ()) -> Keys | None:
        """The next undecided mode, going round to the start. Parts come when no other mode is open."""
        modes = [mode.keys for id in self._model.items for mode in self._modes[id]]
        parts: list[Keys] = [("parts", id) for id in self._model.parts]
        for every in modes, parts:
            start = every.index(after) + 1 if after in every else 0
            ahead = (keys for keys in every[start:] + every[:start] if keys != after)
            if found := next(filter(self._undecided.__contains__, ahead), None):
                return found
        return None
