"""The JSON of `worksheet` and `audit`."""

from collections.abc import Iterator, Sequence
from typing import Any

from rcmexpert.analysis import phrases
from rcmexpert.analysis.analyse import Analysis
from rcmexpert.analysis.modes import ModeResult
from rcmexpert.analysis.spares.parts import advise_all
from rcmexpert.analysis.tasks.jobs import Job
from rcmexpert.analysis.tasks.near_best import NearBest
from rcmexpert.report.json.common import finding_json, heading_json, rules_json
from rcmexpert.report.views.other_rules import changed_modes


def worksheet_json(analysis: Analysis) -> dict[str, Any]:
    modes = modes_json(analysis, analysis.modes)
    return heading_json(analysis.study) | {"modes": modes}


def modes_json(analysis: Analysis, results: Sequence[ModeResult]) -> Iterator[dict[str, Any]]:
    ranges = NearBest(job for result in results for job in result.jobs)
    used = dict.fromkeys(name for result in results for name in result.mode.spec.all_parts)
    advise_all(parts := [analysis.part_by_id[name] for name in used])
    spares = {
        part.id: {"part": part.id, "hold": part.hold, "quantity": part.quantity, "policy": part.policy}
        for part in parts
    }
    return (_mode_json(result, ranges, spares) for result in results)


def _mode_json(result: ModeResult, ranges: NearBest, spares: dict[str, dict[str, Any]]) -> dict[str, Any]:
    mode, job = result.mode, result.most_frequent
    computed = result.jobs[0] if len(result.jobs) == 1 else job  # even if an error keeps it off the schedule
    near_best = ranges.of(job)
    return {
        "ref": result.ref,
        "function": mode.function,
        "failure": mode.failure,
        "cause": result.cause,
        "effect": mode.spec.effect,
        "multiple_failure_effect": mode.spec.multiple_failure_effect,
        "can_harm": result.can_harm,
        "consequence": result.consequence,
        "task": result.task,
        "task_text": result.task_text,
        "done_by": result.done_by,
        "columns": result.columns,
        "next_question": result.next_question,
        "interval_hours": job.interval_hours if job else None,
        "computed_hours": computed.computed_hours if computed else None,
        "scheduled_hours": job.scheduled.hours if job and job.scheduled else None,
        "scheduled_usage": job.scheduled_use if job else {},
        "interval_low": near_best.low,
        "interval_high": near_best.high,
        "tasks": [_job_json(result, each, ranges) for each in result.jobs],
        "spares": [spares[name] for name in mode.spec.all_parts],
        "assumed": phrases.assumed_inputs(result),
        "findings": [finding_json(finding) for finding in result.findings],
    }


def _job_json(result: ModeResult, job: Job, ranges: NearBest) -> dict[str, Any]:
    near_best = ranges.of(job)
    return {
        "task": job.task.id,
        "task_text": job.text,
        "done_by": job.done_by,
        "interval_hours": job.interval_hours,
        "computed_hours": job.computed_hours,
        "scheduled_hours": job.scheduled.hours if job.scheduled else None,
        "scheduled_usage": job.scheduled_use,
        "interval_low": near_best.low,
        "interval_high": near_best.high,
        "cost_per_year": result.a_year(job.costs.decided.task_cost) if job.timed else None,
        "parts": job.parts,
    }


def comparison_json(own: Analysis, other: Analysis) -> dict[str, Any]:
    changes = [
        {"ref": new.ref, "before": old.task, "after": new.task, "next_question": new.next_question}
        for old, new in changed_modes(own, other)
    ]
    return {"compared_with": rules_json(own.study.rules), "changes": changes}


def audit_json(analysis: Analysis) -> dict[str, Any]:
    findings = [finding_json(finding, with_ref=True) for finding in analysis.findings]
    return heading_json(analysis.study) | {"findings": findings}
