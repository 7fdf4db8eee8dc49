"""The order of a whole interview: open decisions, gaps in the description, missing details, parts, more."""

from contextlib import suppress

from rcmexpert.core.wording import counted
from rcmexpert.interview.deciding import decide
from rcmexpert.interview.describing import DescriptionForm
from rcmexpert.interview.details import missing_details
from rcmexpert.interview.forms import confirm
from rcmexpert.interview.interview import Interview
from rcmexpert.interview.parts import ask_about_parts
from rcmexpert.interview.prompts import Dialogue, Prompt, Skip
from rcmexpert.plant.ranking.ratings import by_risk
from rcmexpert.study.modes import FailureMode


class Agenda:
    """No mode or part is brought up twice."""

    def __init__(self, interview: Interview, riskiest_first: bool = False) -> None:
        self._interview, self._riskiest_first = interview, riskiest_first
        self._visited: set[str] = set()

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
            if not self._visited.issuperset(interview.model.parts):
                parts = [part for part in interview.analysis().parts if part.id not in self._visited]
                self._visited.update(part.id for part in parts)
                yield from ask_about_parts(interview, parts)
            if not (yield from DescriptionForm(interview).add_more()):
                return

    def _undecided_modes(self) -> Dialogue[None]:
        modes = by_risk(self._interview.study.modes) if self._riskiest_first else self._interview.study.modes
        undecided = [mode for mode in modes if self._interview.decision(mode).step.task is None]
        decided = len(modes) - len(undecided)
        for mode in undecided:
            with suppress(Skip):
                # Another interview may have decided it meanwhile.
                if mode.ref not in self._visited and not self._is_decided(mode):
                    yield from self._visit(mode, f"({decided:,} of {len(modes):,} decided)")
                decided += self._is_decided(mode)

    def _is_decided(self, mode: FailureMode) -> bool:
        return self._interview.decision(self._interview.current(mode)).step.task is not None

    def _missing_details(self) -> Dialogue[None]:
        if self._visited.issuperset(mode.ref for mode in self._interview.study.modes):
            return
        results = [each for each in self._interview.analysis().modes if each.ref not in self._visited]
        lacking = [
            each.mode for each in results if any(map(_matters, missing_details(self._interview, each)))
        ]
        self._visited.update(each.ref for each in results if each.task)
        ask = f"Numbers or wording are missing on {counted(len(lacking), 'mode')}. Give them now?"
        if lacking and (yield from confirm(ask)):
            for number, mode in enumerate(lacking, 1):
                yield from self._visit(mode, f"({number:,} of {len(lacking):,})")

    def _visit(self, mode: FailureMode, progress: str) -> Dialogue[None]:
        self._visited.add(mode.ref)
        with suppress(Skip):
            yield from decide(self._interview, mode, progress)


def _matters(detail: Prompt) -> bool:
    """Whether a detail is worth returning to a mode for. The trade is not, nor what a pipe is never asked."""
    return detail.keys[-1] != "done_by" and not detail.terminal_only
