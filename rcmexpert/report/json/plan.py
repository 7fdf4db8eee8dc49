"""The JSON of `plan`."""

from dataclasses import asdict
from typing import Any

from rcmexpert.analysis import phrases
from rcmexpert.analysis.analyse import Analysis
from rcmexpert.analysis.better_decision import BetterDecision
from rcmexpert.programme.improvements import improvements_of
from rcmexpert.programme.plan import CostComparison, plan_of
from rcmexpert.programme.scheduled import Package, PlannedJob, Workload
from rcmexpert.report.json.common import heading_json


def plan_json(analysis: Analysis) -> dict[str, Any]:
    plan = plan_of(analysis.modes)
    apart = {status: [*map(_work_json, listed)] for status, listed in plan.apart.items()}
    costs = [
        {"ref": mode.ref}
        | _comparison_json(plan.costs.get(mode.ref))
        | {
            "why_unknown": plan.uncosted.get(mode.ref),
            "risk_left_out": mode.ref in plan.risk_left_out,
            "risk": asdict(plan.risks[mode.ref]) if mode.ref in plan.risks else None,
            "better_decision": _better_json(mode.better),
            "assumed": phrases.assumed_inputs(mode),
        }
        for mode in analysis.modes
    ]
    counts = {"modes_with_costs": len(plan.costs), "modes_without_costs": len(plan.uncosted)}
    return heading_json(analysis.study) | {
        "currency": analysis.study.model.settings.currency or None,
        "packages": [_package_json(package) for package in plan.packages],
        "no_interval": apart["no_interval"],
        "redesigns": apart["redesign"],
        "desirable_changes": [
            {
                "kind": change.kind,
                "text": change.text,
                "refs": [mode.ref for mode in change.modes],
                "compulsory": change.is_compulsory,
            }
            for change in improvements_of(analysis.modes)
        ],
        "unscheduled": apart["unscheduled"],
        "undecided": [
            {"ref": mode.ref, "cause": mode.cause, "next_question": mode.next_question}
            for mode in plan.undecided
        ],
        "costs": costs,
        "totals": _load_json(plan.load)
        | _comparison_json(plan.total)
        | counts
        | {"against_risk": plan.cost_against_risk},
    }


def _package_json(package: Package) -> dict[str, Any]:
    return {
        "interval": package.scheduled.label,
        "scheduled_hours": package.scheduled.hours,
        "done_by": package.trade,
        **_load_json(package.load),
        "tasks": [_work_json(work) for work in package.work],
    }


def _load_json(load: Workload) -> dict[str, Any]:
    return {"hours_per_year": load.hours_a_year, "tasks_without_duration": load.without_duration}


def _work_json(work: PlannedJob) -> dict[str, Any]:
    return {
        "ref": work.mode.ref,
        "cause": work.mode.cause,
        "task": work.job.task.id,
        "task_text": work.job.text,
        "done_by": work.job.done_by,
        "units": work.mode.units,
        "duration_hours": work.duration,
        "times_per_year": work.times_a_year,
        "hours_per_year": work.hours_a_year,
        "cost_per_year": work.cost_a_year,
        "parts": work.job.parts,
        "shared_with": work.shared_with,
    }


def _comparison_json(cost: CostComparison | None) -> dict[str, Any]:
    return {name: cost and getattr(cost, name) for name in ("with_task", "on_failure", "saving")}


def _better_json(better: BetterDecision | None) -> dict[str, Any] | None:
    if better is None or better.task is None:
        return None
    return {"task": better.task.id, "answers": dict(better.answers), "saving": better.saving_a_year}
