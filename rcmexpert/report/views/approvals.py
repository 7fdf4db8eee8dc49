"""Which modes are approved, by whom and when, and which need another look. Also what `approve` did."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from datetime import date

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.analysis.modes import ModeResult
from rcmexpert.analysis.phrases import task_phrase
from rcmexpert.core.wording import counted, joined
from rcmexpert.programme.approval.approve import Approvals
from rcmexpert.programme.approval.status import (
    ModeStatus,
    State,
    approval_states,
    obstacle_to_approval,
    uses_approvals,
)
from rcmexpert.report.views.heading import NO_MODES, study_view
from rcmexpert.report.views.view import (
    EntryList,
    ListEntry,
    Paragraph,
    Styled,
    View,
    ViewBlock,
    ViewColumn,
    ViewTable,
)

_STATES: dict[State, tuple[str, str]] = {  # in the order shown, each with its words and its tone
    "stale": ("Stale", "error"),
    "due": ("Due for review", "warning"),
    "undecided": ("Undecided", "soft"),
    "decided": ("Not approved", ""),
    "approved": ("Approved", "good"),
}
_NOT_A_SIGNATURE = "An approval is a record in the study file. It is not a signature, and proves no identity."
_MOST_NAMED = 20


def status_view(analysis: Analysis) -> View:
    statuses, model = approval_states(analysis).values(), analysis.study.model
    order = list(_STATES)
    columns: list[ViewColumn[ModeStatus]] = [
        ViewColumn("Mode", lambda each: each.ref, 16, tone="name"),
        ViewColumn("Failure mode", lambda each: each.mode.cause, 30, into="Mode", fold=1, labelled=False),
        ViewColumn("Decision", lambda each: task_phrase(each.mode), 26, only="exports"),
        ViewColumn("State", lambda each: Styled(*_STATES[each.state]), 12),
        ViewColumn("By", lambda each: each.record.by if each.record else None, 10, into="State", fold=3),
        ViewColumn(
            "On",
            lambda each: _day(each.record.date if each.record else None),
            11,
            "mark",
            into="State",
            fold=3,
        ),
        ViewColumn("Review", lambda each: _day(each.review_on), 11, "mark", into="State", fold=2),
        ViewColumn("Why", _worth_saying, 44),
    ]
    rows = sorted(statuses, key=lambda each: order.index(each.state))
    filled = [column for column in columns if any(map(column.cell, rows))]
    team = [ListEntry(name, role or "") for name, role in model.team.items()]
    blocks: list[ViewBlock] = [
        Paragraph(f"Team: {team_phrase(model.team)}." if team else "No team is named.", "soft", "terminal"),
        EntryList("The team", team, only="exports"),
        ViewTable(filled, rows, ruled=any(map(_worth_saying, rows))) if rows else NO_MODES,
        Paragraph(f"\nIn all: {approval_tally(statuses)}.", "strong"),
        *_next_steps(analysis, rows),
        Paragraph(_NOT_A_SIGNATURE, "soft", "exports"),
    ]
    return study_view(analysis.study, "Approvals", "Approval and review", blocks)


def exported_status_view(analysis: Analysis) -> View | None:
    """A study that names no team and has no approval has nothing to show."""
    return status_view(analysis) if uses_approvals(analysis.study) else None


def approval_tally(statuses: Iterable[ModeStatus]) -> str:
    """'2 stale, 1 undecided and 37 approved'."""
    counts = Counter(each.state for each in statuses)
    words = [f"{counts[state]:,} {name.lower()}" for state, (name, _) in _STATES.items() if counts[state]]
    return joined(words) or "no failure modes"


def team_phrase(team: Mapping[str, str | None]) -> str:
    return joined([f"{name} ({role})" if role else name for name, role in team.items()], len(team))


def approval_entry(status: ModeStatus) -> ListEntry:
    """One mode's state, for a list of its results."""
    name, tone = _STATES[status.state]
    if status.state == "approved" and status.record:
        review = f"; review on {status.review_on}" if status.review_on else ""
        return ListEntry(
            "Approval", f"Approved by {status.record.by} on {status.record.date}{review}", (), tone
        )
    details = status.reasons if status.record else ()
    return ListEntry("Approval", name, details, tone if status.record else "soft")


def _day(day: date | None) -> str | None:
    return day.isoformat() if day else None


def _worth_saying(status: ModeStatus) -> str | None:
    """The state says all that there is to say of most modes."""
    return None if status.is_plain else "\n".join(status.reasons)


def _can_be_approved(status: ModeStatus) -> bool:
    return status.state != "approved" and not obstacle_to_approval(status.mode)


def _next_steps(analysis: Analysis, statuses: list[ModeStatus]) -> Iterator[Paragraph]:
    if waiting := next((each for each in statuses if _can_be_approved(each)), None):
        command = f"rcmexpert approve {analysis.study.path.name} --by NAME --mode {waiting.ref}"
        yield Paragraph(f"To approve one mode (or, without --mode, all): {command}", only="terminal")


def approved_view(done: Approvals, by: str) -> View:
    study = done.study
    summary = "Nothing was approved."
    if done.approved:
        modes = done.approved[0].ref if len(done.approved) == 1 else counted(len(done.approved), "mode")
        summary = f"Approved {modes}, by {by} on {done.date}."
    if done.standing:
        summary += f" Already approved and unchanged: {counted(len(done.standing), 'mode')}."
    renewed = [(each.mode, each.why) for each in done.approved if each.state in ("stale", "due")]
    blocks: list[ViewBlock] = [
        Paragraph(f"\n{summary}", "strong"),
        _mode_list("Approved again, after these changes", renewed, "name"),
        _mode_list("Approved, but check these", [*done.doubts], "warning"),
        _mode_list("Not approved", [*done.refused], "error"),
    ]
    if done.approved and done.is_outsider(by):
        blocks.append(Paragraph(f"\n{by} is not in the study's team: {team_phrase(study.model.team)}."))
    return study_view(study, "Approve", "Approve", blocks)


def _mode_list(title: str, modes: list[tuple[ModeResult, str]], tone: str) -> EntryList:
    entries = [ListEntry(mode.ref, mode.cause or "", [why], tone) for mode, why in modes[:_MOST_NAMED]]
    if more := len(modes) - len(entries):
        entries.append(ListEntry("", f"... and {more:,} more"))
    return EntryList(title, entries)
