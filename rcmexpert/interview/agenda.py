"""The order of a whole interview: open decisions, gaps in the description, missing details, parts, more."""

from contextlib import suppress
from dataclasses import replace

from rcmexpert.core.errors import InputError
from rcmexpert.core.wording import counted
from rcmexpert.interview.amending import choose_and_amend
from rcmexpert.interview.deciding import decide, offer_better_decision
from rcmexpert.interview.describing import DescriptionForm
from rcmexpert.interview.details import missing_details
from rcmexpert.interview.forms import Form, confirm, not_saved, skipped
from rcmexpert.interview.gaps import still_missing
from rcmexpert.interview.interview import Interview
from rcmexpert.interview.parts import ask_about_parts
from rcmexpert.interview.prompts import Dialogue, Keys, Message, Prompt, Skip
from rcmexpert.plant.ranking.ratings import by_risk
from rcmexpert.study.modes import FailureMode, find_mode


class Agenda:
    """No mode or part is brought up twice."""

    def __init__(self, interview: Interview, riskiest_first: bool = False, piped: bool = False) -> None:
        self._interview, self._riskiest_first, self._piped = interview, riskiest_first, piped
        self._seen: set[Keys] = set()
        self._version = interview.version

    @property
    def _visited(self) -> set[Keys]:
        """The present places of the modes and parts that have been brought up."""
        if self._version != self._interview.version:
            self._seen = {now for keys in self._seen if (now := self._interview.follow(keys, self._version))}
            self._version = self._interview.version
        return self._seen

    def run(self) -> Dialogue[None]:
        interview = self._interview
        if interview.model.items:
            yield from self._undecided_modes()
            yield from DescriptionForm(interview).fill_gaps()
        else:
            yield from DescriptionForm(interview).add_item()
        while interview.model.items:
            yield from self._undecided_modes()
            yield from self._missing_details()
            if not self._visited.issuperset(("parts", id) for id in interview.model.parts):
                parts = [
                    part for part in interview.analysis().parts if ("parts", part.id) not in self._visited
                ]
                self._visited.update(("parts", part.id) for part in parts)
                yield from ask_about_parts(interview, parts)
            commands = {"edit": self._edit, "missing": self._list_gaps, "undo": self._undo}
            if not (yield from DescriptionForm(interview).add_more({} if self._piped else commands)):
                return

    def _edit(self) -> Dialogue[None]:
        if node := (yield from choose_and_amend(self._interview)):
            yield from decide(self._interview, find_mode(self._interview.study.modes, node.ref), review=True)

    def _undo(self) -> Dialogue[None]:
        try:
            yield Message(
                "The last change is undone." if self._interview.undo() else "There is nothing to undo."
            )
        except InputError as error:
            yield not_saved(error)

    def _list_gaps(self) -> Dialogue[None]:
        gaps = still_missing(self._interview, self._interview.analysis())
        if not gaps:
            yield Message("No decided mode lacks anything.", "result")
        for gap in gaps:
            yield Message(f"{gap.place}: {gap.prompt.label}", indent=2)
        if gaps and (yield from confirm("Give them now?")):
            form = Form(self._interview)
            for gap in gaps:
                if keys := self._interview.follow(gap.prompt.keys, gap.prompt.version):
                    title = self._interview.written(gap.node.title_keys) if gap.place == gap.node.ref else ""
                    yield from form.fill(keys, replace(gap.prompt, notes=(f"{gap.place}  {title or ''}",)))

    def _undecided_modes(self) -> Dialogue[None]:
        modes = by_risk(self._interview.study.modes) if self._riskiest_first else self._interview.study.modes
        undecided = [mode for mode in modes if self._interview.decision(mode).step.task is None]
        decided = len(modes) - len(undecided)
        for mode in undecided:
            with suppress(Skip):
                # Another interview may have decided it meanwhile.
                if self._interview.current(mode).keys not in self._visited and not self._is_decided(mode):
                    yield from self._visit(mode, f"({decided:,} of {len(modes):,} decided)")
                decided += self._is_decided(mode)

    def _is_decided(self, mode: FailureMode) -> bool:
        return self._interview.decision(self._interview.current(mode)).step.task is not None

    def _missing_details(self) -> Dialogue[None]:
        if self._visited.issuperset(mode.keys for mode in self._interview.study.modes):
            return
        results = [each for each in self._interview.analysis().modes if each.mode.keys not in self._visited]
        lacking = [
            each.mode for each in results if any(map(self._matters, missing_details(self._interview, each)))
        ]
        self._visited.update(each.mode.keys for each in results if each.task)
        yield from self._better_decisions([each.mode for each in results if each.better])
        ask = f"Numbers or wording are missing on {counted(len(lacking), 'mode')}. Give them now?"
        if lacking and (yield from confirm(ask)):
            for number, mode in enumerate(lacking, 1):
                yield from self._visit(mode, f"({number:,} of {len(lacking):,})")

    def _better_decisions(self, modes: list[FailureMode]) -> Dialogue[None]:
        ask = f"The task does not pay, or cannot be scheduled, on {counted(len(modes), 'mode')}. Review now?"
        if modes and (yield from confirm(ask, terminal_only=True)):
            for mode in modes:
                with suppress(Skip):
                    yield Message(f"{mode.ref}  {mode.spec.cause or ''}", "heading")
                    if (yield from offer_better_decision(self._interview, mode)):
                        yield from self._visit(mode, "")

    def _visit(self, mode: FailureMode, progress: str) -> Dialogue[None]:
        with suppress(Skip):
            self._visited.add(self._interview.current(mode).keys)
            yield from decide(self._interview, mode, progress)

    def _matters(self, detail: Prompt) -> bool:
        """Whether a detail is worth returning to a mode for. The trade is not."""
        is_asked = not (detail.terminal_only and self._piped) and detail.keys not in skipped(self._interview)
        return is_asked and detail.keys[-1] != "done_by"
