"""The JSON of `approve`, `status` and `diff`."""

from collections import Counter
from typing import Any

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.programme.approval.approve import Approvals
from rcmexpert.programme.approval.status import STATES, ModeStatus, approval_states
from rcmexpert.programme.versions.difference import Difference
from rcmexpert.report.json.common import heading_json


def status_json(analysis: Analysis) -> dict[str, Any]:
    statuses = approval_states(analysis).values()
    counts = Counter(status.state for status in statuses)
    return heading_json(analysis.study) | {
        "team": [{"name": name, "role": role} for name, role in analysis.study.model.team.items()],
        "totals": {state: counts[state] for state in STATES},
        "modes": [_mode_json(status) for status in statuses],
    }


def _mode_json(status: ModeStatus) -> dict[str, Any]:
    record, new = status.record, status.new_failures
    return {
        "ref": status.ref,
        "state": status.state,
        "why": status.why,
        "by": record and record.by,
        "date": record and record.date.isoformat(),
        "review_on": status.review_on and status.review_on.isoformat(),
        "failures_since": new and new.failures,
        "failures_expected": new and new.expected,
    }


def approved_json(done: Approvals, by: str) -> dict[str, Any]:
    return heading_json(done.study) | {
        "by": by,
        "date": done.date.isoformat(),
        "approved": [{"ref": each.ref, "was": each.state} for each in done.approved],
        "unchanged": [{"ref": each.ref} for each in done.standing],
        "refused": [{"ref": mode.ref, "why": why} for mode, why in done.refused],
        "warnings": [{"ref": mode.ref, "why": why} for mode, why in done.doubts],
    }


def changes_json(old: Analysis, new: Analysis, changes: list[Difference]) -> dict[str, Any]:
    return {
        "old": heading_json(old.study),
        "new": heading_json(new.study),
        "changes": [
            {"ref": each.ref, "kind": each.kind, "what": each.what, "old": each.old, "new": each.new}
            for each in changes
        ],
    }
