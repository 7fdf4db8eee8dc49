"""Two versions of a study, side by side."""

from collections import Counter

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.core.wording import counted, joined
from rcmexpert.programme.versions.difference import KINDS, Difference
from rcmexpert.report.views.findings import subject_names
from rcmexpert.report.views.heading import heading
from rcmexpert.report.views.view import Paragraph, Styled, View, ViewBlock, ViewColumn, ViewTable

_LONGEST_VALUE = 400


def changes_view(old: Analysis, new: Analysis, changes: list[Difference]) -> View:
    title = f"Changes: {new.study.title}"
    blocks: list[ViewBlock] = [*heading(title, f"Old: {old.study.path}", f"New: {new.study.path}")]
    if not changes:
        return View("Changes", title, [*blocks, Paragraph("\nNo input and no result differs.", "strong")])
    names = subject_names(old) | subject_names(new)
    columns: list[ViewColumn[Difference]] = [
        ViewColumn("What", lambda each: Styled(each.words, "" if each.kind == "input" else "strong"), 26),
        ViewColumn("Old", lambda each: _shown(each.old), 30),
        ViewColumn("New", lambda each: _shown(each.new), 30),
    ]
    counts = Counter(each.kind for each in changes)
    tally = joined([counted(counts[kind], noun) for kind, noun in KINDS.items() if counts[kind]])
    blocks += [
        ViewTable(columns, changes, heading=lambda each: each.subject or names.get(each.ref, each.ref)),
        Paragraph(f"\nChanged: {tally}. Results are in bold.", "strong"),
    ]
    return View("Changes", title, blocks)


def _shown(value: str | None) -> str | Styled:
    """Of a long list of times, the two ends are shown, since new ones are added at the end."""
    if value is None:
        return Styled("none", "soft")
    half = _LONGEST_VALUE // 2
    return value if len(value) <= _LONGEST_VALUE else f"{value[:half]} ... {value[-half:]}"
