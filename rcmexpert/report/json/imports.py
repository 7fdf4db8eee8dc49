"""The JSON of `import`."""

from typing import Any

from rcmexpert.importing.merge import ImportResult
from rcmexpert.report.json.common import finding_json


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
