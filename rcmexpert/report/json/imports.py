"""The JSON of `import` and `confirm`."""

from collections.abc import Sequence
from typing import Any

from rcmexpert.analysis.study import Study
from rcmexpert.importing.merge import ImportResult
from rcmexpert.report.json.common import finding_json, heading_json
from rcmexpert.report.views.proposals import proposal_rows


def import_json(result: ImportResult) -> dict[str, Any]:
    source = result.source
    return {
        "file": str(source.path),
        "study": str(result.target.path),
        "dry_run": result.target.dry_run,
        "saved": result.saved,
        "columns": source.columns,
        "unread": list(source.unread),
        "rows": source.used + len(source.left_out),
        "used": source.used,
        "left_out": [row._asdict() for row in source.left_out],
        "changes": [change._asdict() for change in result.changes],
        "findings": [finding_json(finding, with_ref=True) for finding in result.findings],
    }


def proposals_json(study: Study, ids: Sequence[str], is_confirmed: bool) -> dict[str, Any]:
    return heading_json(study) | {
        "confirmed": is_confirmed,
        "tasks": [row._asdict() for row in proposal_rows(study, ids)],
    }
