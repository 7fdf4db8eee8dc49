"""Approves modes: works out the record for each one that can be approved, and saves them all in one step."""

from collections.abc import Container, Iterable, Iterator, Sequence
from copy import copy
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any, NamedTuple

from rcmexpert.analysis.analyse import analyse
from rcmexpert.analysis.modes import ModeResult
from rcmexpert.analysis.study import Study, study_from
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
    """What approving some modes comes to. Each status is the one that the mode had before."""

    study: Study
    date: date
    approved: list[ModeStatus]
    standing: list[ModeStatus]  # already approved, and left with their own name and date
    refused: list[Remark]

    @property
    def doubts(self) -> list[Remark]:
        """The warnings on the modes that were approved. They do not stand in the way, but should be seen."""
        remarks = (Remark(each.mode, _warnings(each.mode)) for each in self.approved)
        return [remark for remark in remarks if remark.why]

    def is_outsider(self, by: str) -> bool:
        """Whether the study names a team, and the approver is none of its members or roles."""
        team = self.study.model.team
        known = {text.casefold() for member in team.items() for text in member if text}
        return bool(team) and not any(name.strip() in known for name in by.casefold().split(","))

    def edits(self, by: str) -> Iterator[tuple[tuple[str, ...], dict[str, Any]]]:
        """The keys and the record to write in the study, for each mode that is approved."""
        for result in (status.mode for status in self.approved):
            content = Content.of(result)
            record = {"by": by, "date": self.date, "mode": result.ref} | content.as_data()
            record |= expectation_of(result) | {"check": "-".join(content.checksums)}
            yield (*result.mode.keys, "approved"), record


def approvals_of(
    study: Study, statuses: Iterable[ModeStatus], today: date, afresh: Container[str] = ()
) -> Approvals:
    """Sort the modes. One whose approval stands keeps its name and date, unless it is in `afresh`."""
    approvals = Approvals(study, today, [], [], [])
    for status in statuses:
        if why := obstacle_to_approval(status.mode):
            approvals.refused.append(Remark(status.mode, why))
        elif status.state == "approved" and status.ref not in afresh:
            approvals.standing.append(status)
        else:
            approvals.approved.append(status)
    return approvals


def approve_study(path: Path, by: str, refs: Sequence[str] = (), today: date | None = None) -> Approvals:
    """Approve the modes and items that `refs` name, or else every mode, and save the study."""
    document, today = Document.open(path), today or date.today()
    study = study_from(document.file)
    chosen, named = _chosen(study, refs)
    document.ensure_writable()
    states = approval_states(analyse(study), today)
    done = approvals_of(study, (each for each in states.values() if each.ref in chosen), today, named)
    if done.approved:
        with garbage_collector_paused():
            edited = copy(document)
            edited.set_many(done.edits(by))
            document.replace(edited.file)  # So it is not merged with edits that the approver has not seen.
            document.save()
    return done


def _chosen(study: Study, refs: Sequence[str]) -> tuple[set[str], set[str]]:
    """The references of the modes to approve, and of those among them that were named one by one."""
    by_name = {id.casefold(): id for id in study.model.items} | {id: id for id in study.model.items}
    items = {ref: id for ref in refs if (id := by_name.get(ref) or by_name.get(ref.casefold()))}
    named = {find_mode(study.modes, ref, tuple(study.model.items)).ref for ref in refs if ref not in items}
    return named | {mode.ref for mode in study.modes if not refs or mode.item_id in items.values()}, named


def _warnings(result: ModeResult) -> str:
    return " ".join(finding.text for finding in result.findings if finding.level == "warning")
