"""The results of a mode or a part that two versions of a study are compared by."""

from collections.abc import Iterator
from typing import NamedTuple

from rcmexpert.analysis.modes import ModeResult
from rcmexpert.analysis.spares.parts import PartResult
from rcmexpert.analysis.spares.phrases import policy_phrase
from rcmexpert.core.wording import as_words, hours, joined
from rcmexpert.programme.approval.status import ModeStatus
from rcmexpert.programme.versions.difference import Difference, Kind


class _Result(NamedTuple):
    kind: Kind
    words: str
    text: str | None


_Results = dict[str, _Result]


def changed_mode_results(old: ModeStatus, new: ModeStatus) -> Iterator[Difference]:
    """With one task in each version, its interval is one line even if the kind of task has changed."""
    by_task = max(len(old.mode.jobs), len(new.mode.jobs)) > 1
    is_recorded = bool(old.record or new.record)
    was, now = (
        _of_history(each.mode)
        | _of_decision(each.mode, by_task)
        | (_of_approval(each) if is_recorded else {})
        for each in (old, new)
    )
    return _changes(new.ref, was, now)


def changed_stock(old: PartResult, new: PartResult) -> Iterator[Difference]:
    return _changes(new.id, _of_part(old), _of_part(new))


def _changes(ref: str, old: _Results, new: _Results) -> Iterator[Difference]:
    for what, result in (old | new).items():
        was, now = (each[what].text if what in each else None for each in (old, new))
        if was != now:
            yield Difference(ref, result.kind, what, result.words, was, now)


def _of_history(mode: ModeResult) -> _Results:
    """A history file is an input that the study's own text does not show."""
    estimate = mode.behaviour.estimate
    if not (estimate and estimate.record and estimate.request):
        return {}
    data = estimate.request.data
    return {
        "history_failures": _Result("input", "Failures in the history", f"{data.failure_count:,}"),
        "history_hours": _Result("input", "Running time in the history", hours(data.total_time)),
    }


def _of_decision(mode: ModeResult, by_task: bool) -> _Results:
    task, rules = mode.decision.task, mode.decision.rules
    consequence = mode.consequence and rules.consequence(mode.consequence).label
    errors = joined(
        sorted({as_words(each.id.replace("-", "_")) for each in mode.findings if each.level == "error"})
    )
    results = {
        "consequence": _Result("decision", "Consequence", consequence),
        "decision": _Result("decision", "Decision", task.label if task else "Undecided"),
        "errors": _Result("decision", "Errors", errors or None),
    }
    for job in mode.jobs:
        key, label = (f".{job.task.id}", f": {job.task.label}") if by_task else ("", "")
        text = job.scheduled and _interval_text(job.scheduled.label, job.scheduled.hours)
        text = text or ("no interval" if by_task else None)
        results[f"scheduled_interval{key}"] = _Result("interval", f"Scheduled interval{label}", text)
    return results


def _interval_text(label: str, operating_hours: float) -> str:
    return label if label.endswith((" h", " min")) else f"{label} ({hours(operating_hours)})"


def _of_approval(status: ModeStatus) -> _Results:
    record = status.record
    text = f"{status.state}; by {record.by} on {record.date}" if record else None
    return {"approval": _Result("approval", "Approval", text)}


def _of_part(part: PartResult) -> _Results:
    point, quantity = part.advice.policy or (None, None)
    figures = {
        "hold": ("Stock to hold", part.hold),
        "advised_reorder_point": ("Advised reorder point", point),
        "advised_order_quantity": ("Advised order quantity", quantity),
    }
    return {"policy": _Result("stock", "Stock policy", policy_phrase(part))} | {
        what: _Result("stock", words, None if count is None else str(count))
        for what, (words, count) in figures.items()
    }
