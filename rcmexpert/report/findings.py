"""Findings, printed one way: in full, or in short form under a table."""

import re
from collections.abc import Iterable
from typing import Any

from rich.console import Console
from rich.text import Text

from rcmexpert.core.findings import LEVELS, Finding, Level, by_level
from rcmexpert.core.wording import counted, joined
from rcmexpert.report.terminal.console import LEVEL_STYLES, plain, print_indented

_SENTENCE_END = re.compile(r"(?<=[.?!])\s+(?=[A-Z])")
_MOST_IN_SHORT = 20


def finding_json(finding: Finding, with_ref: bool = False) -> dict[str, Any]:
    record = {"id": finding.id, "level": finding.level, "text": finding.text}
    return {"ref": finding.ref or None} | record if with_ref else record


def tally(findings: Iterable[Finding]) -> str:
    """'1 error, 2 warnings and 4 notes'."""
    levels = [finding.level for finding in findings]
    nouns = {level: "note" if level == "info" else level for level in LEVELS if level in levels}
    return joined([counted(levels.count(level), noun) for level, noun in nouns.items()]) or "no findings"


def print_findings(console: Console, findings: Iterable[Finding]) -> None:
    """The gravest first. Findings with the same text are told once, with all that they concern."""
    for (level, name, text), refs in _grouped(findings, short=False).items():
        _print_one(console, level, name, ", ".join(refs), text)


def print_short_findings(console: Console, findings: Iterable[Finding]) -> None:
    """Only each finding's first sentence."""
    groups = list(_grouped(findings, short=True).items())
    for (level, name, text), refs in groups[:_MOST_IN_SHORT]:
        _print_one(console, level, name, joined(refs, 6), text)
    if len(groups) > _MOST_IN_SHORT:
        console.print(f"... and {len(groups) - _MOST_IN_SHORT:,} more", style="dim")


def finding_notes(findings: Iterable[Finding]) -> list[str]:
    """As notes under a table in an export."""
    groups = list(_grouped(findings, short=False).items())
    notes = [f"{joined(refs)}: {text}" if refs else text for (_, _, text), refs in groups[:_MOST_IN_SHORT]]
    more = len(groups) - _MOST_IN_SHORT
    return [*notes, f"... and {more:,} more."] if more > 0 else notes


def _grouped(findings: Iterable[Finding], short: bool) -> dict[tuple[Level, str, str], list[str]]:
    groups: dict[tuple[Level, str, str], dict[str, None]] = {}
    for finding in by_level(findings):
        text = _SENTENCE_END.split(finding.text, maxsplit=1)[0] if short else finding.text
        groups.setdefault((finding.level, finding.id, text), {})[finding.ref] = None
    return {key: [ref for ref in refs if ref] for key, refs in groups.items()}


def _print_one(console: Console, level: Level, name: str, refs: str, text: str) -> None:
    heading = Text.assemble((f"{level} ", LEVEL_STYLES[level]), plain(name, "bold"))
    console.print(heading + plain(f"  {refs}", "cyan") if refs else heading)
    print_indented(console, plain(text), 2)
