"""What an import read and changed, for the terminal and as JSON."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from rich.console import Console

from rcmexpert.core.wording import counted, joined
from rcmexpert.importing.merge import Action, Change, Imported
from rcmexpert.report.findings import finding_json, print_findings
from rcmexpert.report.reading import print_lines, reading_lines
from rcmexpert.report.terminal.console import plain

_MOST_SHOWN = 12
_LONGEST_VALUE = 200


def import_json(result: Imported) -> dict[str, Any]:
    source = result.source
    return {
        "file": str(source.path),
        "study": str(result.target.path),
        "dry_run": result.target.dry_run,
        "saved": result.saved,
        "columns": source.columns,
        "rows": source.used + len(source.left_out),
        "used": source.used,
        "left_out": [row._asdict() for row in source.left_out],
        "changes": [change._asdict() for change in result.changes],
        "findings": [finding_json(finding, with_ref=True) for finding in result.findings],
    }


def print_import(console: Console, result: Imported) -> None:
    source = result.source
    reading = reading_lines(source.columns, source.used, source.left_out)
    print_lines(console, [("File", source.path.name), *reading, *_change_lines(result.changes)])
    if result.findings:
        console.print()
        print_findings(console, result.findings)
    console.print(plain(f"\n{_outcome(result)}", "bold"))


def _change_lines(changes: tuple[Change, ...]) -> Iterator[tuple[str, str]]:
    """Whatever replaces or contradicts the analyst's own work is told in full, however much there is."""
    added = [change for change in changes if change.action == "added"]
    for index, (what, number) in enumerate(Counter(change.what for change in added).items()):
        refs = joined([change.ref for change in added if change.what == what], 5)
        yield "" if index else "Added", f"{counted(number, what)}: {refs}"
    labels: dict[Action, str] = {"filled": "Filled in", "replaced": "Replaced", "kept": "Kept"}
    for action, label in labels.items():
        own = [change for change in changes if change.action == action]
        shown = own[:_MOST_SHOWN] if action == "filled" else own
        yield from (("" if index else label, _told(change)) for index, change in enumerate(shown))
        if len(own) > len(shown):
            yield "", f"{len(own) - len(shown):,} more; --json lists every one"


def _told(change: Change) -> str:
    subject, old, new = f"{change.ref} {change.what}", _shown(change.old), _shown(change.new)
    if change.action == "kept":
        return f"{subject}: {old}, though {f'line {change.line}' if change.line else 'the file'} gives {new}"
    return f"{subject}: {new}" if change.action == "filled" else f"{subject}: was {old}, now {new}"


def _shown(value: Any) -> str:
    text = f"'{value}'" if isinstance(value, str) else _spelled(value)
    return text if len(text) <= _LONGEST_VALUE else f"{text[:_LONGEST_VALUE]}..."


def _spelled(value: Any) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{name}: {_spelled(each)}" for name, each in value.items()) + "}"
    return f"[{', '.join(map(_spelled, value))}]" if isinstance(value, list) else str(value)


def _outcome(result: Imported) -> str:
    study, kept = result.target.path, sum(change.action == "kept" for change in result.changes)
    if result.saved:
        text = f"{'Created' if result.is_new else 'Saved'} {study}."
    elif result.target.dry_run:
        text = f"This was a dry run: {study} was not written."
    else:
        text = f"Nothing new: {study} is unchanged."
    return (
        f"{text} The file differs from it in {counted(kept, 'value')}; --replace takes the file's."
        if kept
        else text
    )
