"""Approving a mode, or all that is under a place in the outline, while a study is open."""

from datetime import date

from rcmexpert.core.errors import refuse
from rcmexpert.core.wording import counted, joined
from rcmexpert.interview.interview import Interview
from rcmexpert.interview.prompts import Dialogue, Message, Prompt
from rcmexpert.programme.approval.approve import Approvals, approvals_of
from rcmexpert.programme.approval.status import Review
from rcmexpert.study.outline import Node, family


def proposed_approvals(interview: Interview, node: Node | None) -> Approvals:
    """What approving this node, or with None the whole study, would do. Nothing is saved."""
    refs = node and {each.ref for each in family(interview.model, node) if each.kind == "mode"}
    modes = [mode for mode in interview.study.modes if refs is None or mode.ref in refs]
    review = Review(interview.study)
    results = map(interview.result, modes) if node else interview.analysis().modes
    afresh = {node.ref} if node and node.kind == "mode" else set()
    return approvals_of(interview.study, map(review.status_of, results), date.today(), afresh)


def approve(interview: Interview, proposed: Approvals) -> Dialogue[str]:
    """Ask who approves, and save. Return their name, which is empty if nothing was approved."""
    version, refs = interview.version, [status.ref for status in proposed.approved]
    if proposed.doubts:
        doubtful = joined([mode.ref for mode, _ in proposed.doubts], 4)
        yield Message(f"There is a warning on {doubtful}. Read it before you approve.", "warning")
    team = joined(list(interview.model.team))
    by = yield Prompt(
        f"Who approves {refs[0] if len(refs) == 1 else counted(len(refs), 'failure mode')}?",
        help="Give a name, initials or a role. It is recorded with today's date, and is not a signature.",
        notes=(f"The team: {team}.",) if team else (),
        current=interview.by,
        removable=False,
    )
    if not (by := " ".join(str(by or interview.by or "").split())):
        return ""
    if interview.version != version:
        raise refuse("The modes were renumbered just now, so nothing was approved. Try again.")
    interview.write_many(proposed.edits(by))
    return by
