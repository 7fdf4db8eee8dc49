"""Approves modes: works out the record for each one that can be approved, and saves them all in one step."""

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any, NamedTuple

from rcmexpert.analysis.analyse import Analysis, analyse
from rcmexpert.analysis.modes import ModeResult
from rcmexpert.analysis.study import Study, study_from
from rcmexpert.core.errors import refuse
from rcmexpert.files.yaml_file import garbage_collector_paused
from rcmexpert.programme.approval.new_failures import expectation_of
from rcmexpert.programme.approval.record import Content
from rcmexpert.programme.approval.status import ModeStatus, approval_states, obstacle_to_approval
from rcmexpert.study.document import Document
from rcmexpert.study.modes import find_mode


class Remark(NamedTuple):
    mode: ModeResult
    why: str


@dataclass(frozen=True)
class Approvals:
    """What one `approve` did. Each status is the one that the mode had before."""

    analysis: Analysis
    by: str
    date: date
    approved: list[ModeStatus]
    standing: list[ModeStatus]  # already approved, and left with their own name and date
    refused: list[Remark]

    @property
    def doubts(self) -> list[Remark]:
        """The warnings on the modes that were approved. They do not stand in the way, but should be seen."""
        remarks = (Remark(each.mode, " ".join(warnings_on(each.mode))) for each in self.approved)
        return [remark for remark in remarks if remark.why]

    @property
    def is_outsider(self) -> bool:
        """Whether the study names a team, and the approver is none of its members or roles."""
        team = self.analysis.study.model.team
        known = {text.casefold() for member in team.items() for text in member if text}
        return bool(team) and not any(name.strip() in known for name in self.by.casefold().split(","))


def warnings_on(result: ModeResult) -> list[str]:
    return [finding.text for finding in result.findings if finding.level == "warning"]


def approval_edit(result: ModeResult, by: str, today: date) -> tuple[tuple[str, ...], dict[str, Any]]:
    """The keys and the value to write in the study. The mode must have no `obstacle_to_approval`."""
    content = Content.of(result)
    record = {"by": by, "date": today, "mode": result.ref} | content.as_data() | expectation_of(result)
    return (*result.mode.keys, "approved"), record | {"check": "-".join(content.checksums)}


def approve_study(path: Path, by: str, refs: Sequence[str] = (), today: date | None = None) -> Approvals:
    """Approve the modes or items that `refs` name, or else all. Only a mode named itself is signed afresh."""
    by, today = " ".join(by.split()), today or date.today()
    if not by:
        raise refuse("say who approves, by name or initials, as in --by AB")
    document = Document.open(path)
    study = study_from(document.file)
    chosen = _chosen(study, refs)
    document.ensure_writable()
    analysis = analyse(study)
    done = Approvals(analysis, by, today, [], [], [])
    for status in (each for each in approval_states(analysis, today).values() if each.ref in chosen):
        if why := obstacle_to_approval(status.mode):
            done.refused.append(Remark(status.mode, why))
        else:
            stands = status.state == "approved" and not chosen[status.ref]
            (done.standing if stands else done.approved).append(status)
    if done.approved:
        with garbage_collector_paused():
            edited = copy(document)
            edited.set_many(approval_edit(status.mode, by, today) for status in done.approved)
            document.replace(edited.file)  # So it is not merged with edits that the approver has not seen.
            document.save()
    return done


def _chosen(study: Study, refs: Sequence[str]) -> dict[str, bool]:
    """The reference of each mode to approve, with whether it was named itself."""
    items = {id.casefold(): id for id in study.model.items}
    named_items = {
        ref: ref if ref in study.model.items else items[ref.casefold()]
        for ref in refs
        if ref.casefold() in items
    }
    chosen = {mode.ref: False for mode in study.modes if not refs or mode.item_id in named_items.values()}
    modes = (find_mode(study.modes, ref, tuple(items.values())) for ref in refs if ref not in named_items)
    return chosen | {mode.ref: True for mode in modes}
