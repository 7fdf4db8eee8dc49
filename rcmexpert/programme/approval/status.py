"""The state of each mode's approval, with the reason for it."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date, timedelta
from functools import cached_property
from typing import Literal, get_args

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.analysis.audit import evidence_findings
from rcmexpert.analysis.modes import ModeResult
from rcmexpert.analysis.study import Study
from rcmexpert.core.wording import counted, figure, joined
from rcmexpert.files.yaml_file import garbage_collector_paused
from rcmexpert.numeric.rounding import is_whole
from rcmexpert.programme.approval.changes import changes_between
from rcmexpert.programme.approval.new_failures import NewFailures, new_failures
from rcmexpert.programme.approval.record import PARTS, Content, description_of
from rcmexpert.programme.cycles import months_after
from rcmexpert.study.approval import Approval
from rcmexpert.study.modes import modes_of
from rcmexpert.study.units import hours_in

State = Literal["undecided", "decided", "approved", "stale", "due"]
STATES: tuple[State, ...] = get_args(State)

_TOO_MANY_FAILURES = "more-failures-than-expected"
_NOT_YET = "It has not been approved yet."
_TIME_ZONES = timedelta(days=1)  # Where the approver works, it may already be tomorrow.


@dataclass(frozen=True, slots=True)
class ModeStatus:
    mode: ModeResult = field(repr=False)
    state: State
    reasons: tuple[str, ...]
    record: Approval | None = None  # None if the mode has none of its own
    review_on: date | None = None
    new_failures: NewFailures | None = None

    @property
    def ref(self) -> str:
        return self.mode.ref

    @property
    def why(self) -> str:
        return " ".join(self.reasons)

    @property
    def is_plain(self) -> bool:
        """Whether the reasons add nothing to the state."""
        return self.state == "approved" or self.reasons == (_NOT_YET,)

    @property
    def is_approved(self) -> bool:
        """Whether what the study gives now was approved. It still was if its review has fallen due."""
        return self.state in ("approved", "due")


def approval_states(analysis: Analysis, today: date | None = None) -> dict[str, ModeStatus]:
    """The status of every mode by its reference, in the order of the study."""
    review = Review(analysis.study, today)
    with garbage_collector_paused():
        return {result.ref: review.status_of(result) for result in analysis.modes}


def uses_approvals(study: Study) -> bool:
    """Whether the study names a team or holds an approval. If not, reports leave the subject out."""
    modes = (mode for item in study.model.items.values() for mode in item.modes.values())
    return bool(study.model.team) or any(mode.approved for mode in modes)


def obstacle_to_approval(result: ModeResult) -> str | None:
    """Why the mode cannot be approved, or None if it can."""
    if errors := [finding.text for finding in result.findings if finding.level == "error"]:
        return f"It has an error: {' '.join(errors)}"
    if result.task is None:
        return f"It is undecided: question {result.next_question} has no answer yet."
    return None


def review_date(approved_on: date, period_hours: float) -> date:
    """Whole months and years go by the calendar, so that the review falls on the same day of the month."""
    months = period_hours / hours_in("month")
    try:
        if not is_whole(months):
            return approved_on + timedelta(hours=period_hours)
        return months_after(approved_on, round(months))
    except (OverflowError, ValueError):
        return date.max


class Review:
    """Judges the approvals of one study on one day."""

    def __init__(self, study: Study, today: date | None = None) -> None:
        self.study, self.today = study, today or date.today()
        self._owners: dict[tuple[str, str], str] = {}

    @cached_property
    def _holders(self) -> dict[tuple[str, str], list[tuple[str, str]]]:
        """The item and the id of each mode that holds a record."""
        holders = defaultdict(list)
        for item_id, item in self.study.model.items.items():
            for id, mode in item.modes.items():
                if (record := mode.approved) and record.check:
                    holders[record.mode, record.check].append((item_id, id))
        return holders

    def status_of(self, result: ModeResult) -> ModeStatus:
        record, obstacle = result.mode.spec.approved, obstacle_to_approval(result)
        if record is None or self._owner(record, result.ref) != result.ref:
            state: State = "decided" if result.task else "undecided"
            reasons = obstacle or _NOT_YET, *self._other_records(result)
            return ModeStatus(result, state, reasons)
        period = self.study.model.settings.review_every
        review_on = review_date(record.date, period) if period else None
        new = new_failures(record, result)
        stale = [*self._changes(record, result), *filter(None, [obstacle])]
        due = [*self._too_many_failures(new, result), *self._overdue(review_on)]
        standing = f"Approved by {record.by} on {record.date}, and unchanged since."
        state = "stale" if stale else "due" if due else "approved"
        return ModeStatus(result, state, (*stale, *due) or (standing,), record, review_on, new)

    def _owner(self, record: Approval, ref: str) -> str:
        """A record that was copied with its mode belongs to one holder only: the likeliest original."""
        key = record.mode, record.check
        if len(holders := self._holders.get(key, ())) < 2:
            return ref
        if key not in self._owners:
            described = Content.recorded_in(record).described.items()
            items = self.study.model.items
            self._owners[key] = max(
                (modes_of(item_id, items[item_id], [id])[0] for item_id, id in holders),
                key=lambda mode: (len(described & description_of(mode).items()), mode.ref == record.mode),
            ).ref
        return self._owners[key]

    def _other_records(self, result: ModeResult) -> Iterator[str]:
        if record := result.mode.spec.approved:
            yield f"Its record was copied from {self._owner(record, result.ref)}, and does not count here."
        if result.mode.item.approved:
            yield "The approval that is written on its item does not count for the item's modes."

    def _changes(self, record: Approval, result: ModeResult) -> Iterator[str]:
        if record.date > self.today + _TIME_ZONES:
            yield f"The date of the approval, {record.date}, is in the future."
        if not (record.check and record.decision):
            yield (
                f"The record by {record.by} of {record.date} does not say what was approved, so a change "
                "since then cannot be ruled out."
            )
            return
        recorded, now = Content.recorded_in(record), Content.of(result)
        if recorded != now:
            yield from changes_between(recorded, now, self.study.rules)
        checksums = zip(PARTS, recorded.checksums, strict=True)
        if edited := [part for part, checksum in checksums if checksum not in record.check]:
            yield (
                f"The {joined(edited)} changed in the record of the approval itself, perhaps by a search and "
                "replace, so what was approved is no longer known."
            )

    def _too_many_failures(self, new: NewFailures | None, result: ModeResult) -> Iterator[str]:
        if new is None or not new.failures:
            return
        warnings = evidence_findings({"excess_failure_odds": new.odds}, self.study.audit_rules)
        for warning in (each for each in warnings if each.id == _TOO_MANY_FAILURES):
            whose = "The item's history" if result.mode.share < 1 else "The history"
            failures = counted(new.failures, "failure")
            if new.is_all_data:
                found = f"{whose} has been revised, and now has {failures}"
            else:
                found = (
                    f"{whose} has {failures} after {new.since}" if new.since else f"{whose} gained {failures}"
                )
            expected = figure(new.expected, 2) if new.expected >= 0.01 else "under 0.01"
            yield f"{found}, against {expected} expected from the approved life. {warning.text}"

    def _overdue(self, review_on: date | None) -> Iterator[str]:
        if review_on and self.today >= review_on:
            yield f"Its review was due on {review_on}."
