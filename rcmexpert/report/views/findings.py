"""Findings: as a list under a report, and all of a study's in the audit."""

import re
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING

from rcmexpert.core.findings import LEVELS, Finding, by_level
from rcmexpert.core.wording import counted, joined
from rcmexpert.report.views.heading import study_view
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

if TYPE_CHECKING:
    from rcmexpert.analysis.analyse import Analysis

_SENTENCE_END = re.compile(r"(?<=[.?!])\s+(?=[A-Z])")
_NOUNS = {"error": "error", "warning": "warning", "info": "note"}
_MOST_IN_BRIEF = 20


def first_sentence(finding: Finding) -> str:
    """The sentence that says what is so. The rest of a finding says what to do."""
    return _SENTENCE_END.split(finding.text, maxsplit=1)[0]


def tally(findings: Iterable[Finding]) -> str:
    """'1 error, 2 warnings and 4 notes'."""
    levels = [finding.level for finding in findings]
    return (
        joined([counted(levels.count(each), _NOUNS[each]) for each in LEVELS if each in levels])
        or "no findings"
    )


def finding_list(
    findings: Iterable[Finding], brief: bool = False, keys_to_write: Callable[[Finding], str] | None = None
) -> EntryList:
    """The gravest first. Findings with the same text are told once, with everything that they concern.

    With `keys_to_write` the list is for someone who edits the study file, so it gives ids and keys too.
    """
    groups: dict[tuple[str, str, tuple[str, ...]], dict[str, None]] = {}
    for each in by_level(findings):
        label = f"{each.level} {each.id}" if keys_to_write else _NOUNS[each.level].capitalize()
        keys = [f"In the study file: {named}."] if keys_to_write and (named := keys_to_write(each)) else []
        details = first_sentence(each) if brief else each.text, *keys
        groups.setdefault((label, each.level, details), {})[each.ref] = None
    entries = [
        ListEntry(label, joined([*filter(None, refs)], 6 if brief else len(refs)), details, level)
        for (label, level, details), refs in groups.items()
    ]
    if brief and len(entries) > _MOST_IN_BRIEF:
        entries[_MOST_IN_BRIEF:] = [ListEntry("", f"... and {len(entries) - _MOST_IN_BRIEF:,} more")]
    return EntryList("", entries)


def subject_names(analysis: "Analysis") -> dict[str, str]:
    """What to call the item, part or mode that a finding refers to. A mode is called by its cause."""
    names = {item_id: item.name or item_id for item_id, item in analysis.study.model.items.items()}
    names |= {part.id: part.name for part in analysis.parts}
    names |= {
        mode.ref: f"{mode.cause.strip()} ({mode.ref})" if mode.cause else mode.ref for mode in analysis.modes
    }
    return names | {"": "The study"}


def audit_view(analysis: "Analysis") -> View:
    names = subject_names(analysis)
    columns: list[ViewColumn[Finding]] = [
        ViewColumn("Level", lambda each: Styled(_NOUNS[each.level], each.level), 9),
        ViewColumn("Concerns", lambda each: names.get(each.ref, each.ref), 36),
        ViewColumn("What is so, and what to do", lambda each: each.text, 100),
        ViewColumn("Name in the manual", lambda each: each.id, 24, only="workbook"),
    ]
    blocks: list[ViewBlock] = [
        finding_list(analysis.findings, keys_to_write=analysis.keys_to_write)._replace(only="terminal"),
        ViewTable(columns, analysis.findings, only="exports"),
        Paragraph(f"\nIn all: {tally(analysis.findings)}.", "strong"),
    ]
    return study_view(analysis.study, "Findings", "Audit", blocks)
