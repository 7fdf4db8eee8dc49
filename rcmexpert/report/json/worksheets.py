"""The JSON of `worksheet`, `audit` and `explain`."""

from typing import Any

from rcmexpert.analysis import phrases
from rcmexpert.analysis.analyse import Analysis
from rcmexpert.analysis.life.estimates import LifeEstimate
from rcmexpert.analysis.modes import ModeResult
from rcmexpert.analysis.spares.parts import PartResult
from rcmexpert.analysis.tasks.jobs import Job
from rcmexpert.analysis.tasks.near_best import NearBest
from rcmexpert.report.json.common import finding_json, heading_json, rules_json
from rcmexpert.report.json.guesses import sensitivity_json
from rcmexpert.report.json.spares import part_json
from rcmexpert.report.views.explain import rule_action
from rcmexpert.report.views.other_rules import changed_modes


def worksheet_json(analysis: Analysis) -> dict[str, Any]:
    ranges = NearBest(job for mode in analysis.modes for job in mode.jobs)
    modes = [mode_json(analysis, mode, ranges) for mode in analysis.modes]
    return heading_json(analysis.study) | {"modes": modes}


def mode_json(analysis: Analysis, result: ModeResult, ranges: NearBest) -> dict[str, Any]:
    mode, job = result.mode, result.most_frequent
    computed = result.jobs[0] if len(result.jobs) == 1 else job  # even if an error keeps it off the schedule
    parts = [analysis.part_by_id[name] for name in mode.spec.all_parts]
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
        "spares": [
            {"part": part.id, "hold": part.hold, "quantity": part.quantity, "policy": part.policy}
            for part in parts
        ],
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


def _life_source(estimate: LifeEstimate) -> dict[str, Any]:
    return {
        "method": estimate.fit.method if estimate.fit else "estimate" if estimate.is_estimate else "stated",
        "estimate": dict(estimate.judged) or None,
        "mean_is_known": estimate.mean_is_known,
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


def explanation_json(analysis: Analysis, result: ModeResult | PartResult) -> dict[str, Any]:
    if isinstance(result, ModeResult):
        recorded, fired = result.mode.spec.answers, result.decision.step.fired
        lines = [line for job in result.jobs for line in job.lines]
        estimate = result.behaviour.estimate
        life = estimate and (estimate.fit.life if estimate.fit else estimate.life)
        own = mode_json(analysis, result, NearBest(result.jobs)) | {
            "life": life and {"distribution": life.distribution, **life.parameters, "mean": life.mean},
            "life_source": estimate and _life_source(estimate),
            "evidence": dict(result.decision.facts),
        }
    else:
        recorded, fired, lines = result.part.answers, result.outcome.step.fired, result.working.lines
        table = [{"n": n, "chance": chance, "cumulative": total} for n, chance, total in result.poisson_table]
        own = part_json(result) | {"spares_rules": rules_json(result.decision.rules), "poisson_table": table}
    decision = result.decision
    answers = [
        {"question": name, "answer": decision.answers[name], "unsure": name in decision.unsure}
        | recorded[name].model_dump(include={"why", "by", "date"})
        for name in decision.step.asked
    ]
    working = [
        {"what": line.what, "formula": line.formula, "inputs": line.inputs, "result": line.result}
        for line in lines
    ]
    rules = [{"id": rule.id, "when": rule.describe(), "does": rule_action(rule)} for rule in fired]
    own["sensitivity"] = sensitivity_json(analysis, result)
    return heading_json(analysis.study) | own | {"answers": answers, "fired": rules, "working": working}
