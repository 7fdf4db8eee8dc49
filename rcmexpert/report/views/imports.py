"""What an import read, and what it changed in the study."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from rcmexpert.core.wording import counted, joined
from rcmexpert.importing.merge import Action, Change, ImportResult
from rcmexpert.report.views.findings import finding_list
from rcmexpert.report.views.reading import aligned, reading_lines
from rcmexpert.report.views.view import Paragraph, View

_MOST_SHOWN = 12
_LONGEST_VALUE = 200


def import_view(result: ImportResult) -> View:
    source = result.source
    reading = reading_lines(source.columns, source.used, source.left_out, source.unread)
    lines = aligned([("File", source.path.name), *reading, *change_lines(result.changes)])
    return View(
        "Import",
        "Import",
        [lines, finding_list(result.findings), Paragraph(f"\n{_outcome(result)}", "strong")],
    )


def change_lines(changes: tuple[Change, ...]) -> Iterator[tuple[str, str]]:
    """Every value that replaces or contradicts the analyst's own is listed, however many there are."""
    added = [change for change in changes if change.action == "added"]
    for index, (what, number) in enumerate(Counter(change.what for change in added).items()):
        refs = joined([change.ref for change in added if change.what == what], 5)
        yield "" if index else "Added", f"{counted(number, what)}: {refs}"
    labels: dict[Action, str] = {"filled": "Filled in", "replaced": "Replaced", "kept": "Kept"}
    for action, label in labels.items():
        own = [change for change in changes if change.action == action]
        shown = own[:_MOST_SHOWN] if action == "filled" else own
        yield from (("" if index else label, _describe_change(change)) for index, change in enumerate(shown))
        if len(own) > len(shown):
            yield "", f"{len(own) - len(shown):,} more; --json lists every one"


def _describe_change(change: Change) -> str:
    subject, old, new = f"{change.ref} {change.what}", _value_text(change.old), _value_text(change.new)
    if change.action == "kept":
        return f"{subject}: {old}, though {f'line {change.line}' if change.line else 'the file'} gives {new}"
    return f"{subject}: {new}" if change.action == "filled" else f"{subject}: was {old}, now {new}"


def _value_text(value: Any) -> str:
    text = f"'{value}'" if isinstance(value, str) else _as_yaml(value)
    return text if len(text) <= _LONGEST_VALUE else f"{text[:_LONGEST_VALUE]}..."


def _as_yaml(value: Any) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{name}: {_as_yaml(each)}" for name, each in value.items()) + "}"
    return f"[{', '.join(map(_as_yaml, value))}]" if isinstance(value, list) else str(value)


def _outcome(result: ImportResult) -> str:
    study, kept = result.target.path, sum(change.action == "kept" for change in result.changes)
    if result.saved:
        text = f"{'Created' if result.is_new else 'Saved'} {study}."
    elif result.target.dry_run:
        text = f"This was a dry run: {study} was not written."
    else:
        text = f"Nothing new: {study} is unchanged."
    return (
        f"{text} The file differs from it in {counted(kept, 'value')}; --replace takes the file's."
        if kept and not result.target.replace
        else text
    )
