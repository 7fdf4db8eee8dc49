"""The few things most worth doing next, chosen from a study's findings."""

import re
from collections.abc import Iterable

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.analysis.modes import ModeResult
from rcmexpert.core.findings import Finding
from rcmexpert.core.wording import joined
from rcmexpert.report.views.findings import first_sentence, subject_names, tally
from rcmexpert.report.views.view import EntryList, ListEntry, Media, Paragraph, ViewBlock

_MOST_STEPS, _MOST_NAMES = 5, 3
_NUMBER = re.compile(r"\d[\d,.]*")
# A mode whose consequence is not known yet may be one that can harm.
_HARM_RANKS = {"hidden": 1, None: 2}
_COSTS_MONEY, _NOT_A_MODE = 3, 4


def harm_rank(mode: ModeResult) -> int:
    """0 for a mode that can hurt people or the environment, and higher as less is at stake."""
    return 0 if mode.can_harm else _HARM_RANKS.get(mode.decision.like, _COSTS_MONEY)


def may_harm(mode: ModeResult) -> bool:
    """True also of a hidden failure, and of one whose consequence is not known yet."""
    return harm_rank(mode) < _COSTS_MONEY


def next_steps(analysis: Analysis, findings: Iterable[Finding], only: Media = "screens") -> list[ViewBlock]:
    """Errors come first, then modes that can harm, then other modes, and then parts.

    Within each of these, a mode with no decision or no interval comes first, and then the finding that
    concerns the most. Of the notes, only an undecided mode counts as something to do.
    """
    modes, names, findings = {mode.ref: mode for mode in analysis.modes}, subject_names(analysis), [*findings]

    def gravity(finding: Finding) -> tuple[bool, int, bool]:
        mode = modes.get(finding.ref)
        in_hand = mode is None or mode.scheduled_hours is not None
        return finding.level != "error", harm_rank(mode) if mode else _NOT_A_MODE, in_hand

    groups: dict[tuple[str, str, str], list[Finding]] = {}
    for each in sorted(findings, key=gravity):
        if each.level != "info" or each.id == "undecided":
            wording = "" if each.id == "undecided" else _NUMBER.sub("", first_sentence(each))
            groups.setdefault((each.id, each.level, wording), []).append(each)
    chosen = sorted(groups.values(), key=lambda group: (gravity(group[0]), -len(group)))[:_MOST_STEPS]
    steps = [_step(number, group, names) for number, group in enumerate(chosen, 1)]
    blocks: list[ViewBlock] = [EntryList("What to do next", steps, only=only)]
    told = {finding for group in chosen for finding in group}
    if rest := [finding for finding in findings if finding not in told]:
        text = f"\nNot shown here: {tally(rest)}. 'rcmexpert audit' lists every finding."
        blocks.append(Paragraph(text, "soft", only))
    return blocks


def _step(number: int, group: list[Finding], names: dict[str, str]) -> ListEntry:
    """The first finding's figures hold only for its own mode, so modes with other figures are named apart."""
    first = group[0]
    same = {names.get(each.ref, each.ref): None for each in group if each.text == first.text}
    others = {name: None for each in group if (name := names.get(each.ref, each.ref)) not in same}
    likewise = [f"Likewise: {joined(list(others), _MOST_NAMES)}."] if others else []
    is_error = first.level == "error"
    label = f"{number}. {'Error in ' * is_error}{joined(list(same), _MOST_NAMES)}"
    return ListEntry(label, "", [first.text, *likewise], "error" if is_error else "strong")
