"""The JSON of `compare`."""

from typing import Any

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.programme.comparison.changes import ComparedTask, NewTask, Sides
from rcmexpert.programme.comparison.compare import TaskComparison, compare
from rcmexpert.report.json.common import heading_json


def comparison_json(analysis: Analysis) -> dict[str, Any]:
    comparison = compare(analysis)
    hours, costs = comparison.hours, comparison.costs
    return heading_json(analysis.study) | {
        "currency": analysis.study.model.settings.currency,
        "unprotected": [
            {"ref": gap.mode.ref, "why": gap.why, "certain": gap.is_certain} for gap in comparison.unprotected
        ],
        "tasks": [_task_json(task, comparison) for task in comparison.tasks],
        "added": [_new_json(new) | {"saving": costs.savings.get(new)} for new in comparison.added],
        "beyond_the_plan": [task.id for task in comparison.beyond_the_plan],
        "totals": _sides("hours", comparison.total_hours)
        | _sides("cost", comparison.total_cost)
        | _sides("failure_cost", comparison.cost_of_failures),
        "trades": [
            {"trade": each.trade} | _sides("hours", each.hours) | _sides("cost", each.cost)
            for each in comparison.trades
        ],
        "not_counted": {
            "hours_of_tasks": hours.present_unknown,
            "hours_of_replacements": hours.replacement_unknown,
            "hours_of_added": hours.new_unknown,
            "cost_of_modes": [{"ref": ref, "why": why} for ref, why in costs.modes_left_out.items()],
            "cost_of_failures": costs.failures_left_out,
            "cost_of_tasks": list(costs.tasks_left_out),
        },
    }


def _sides(name: str, sides: Sides | None) -> dict[str, float | None]:
    now, proposed = sides or (None, None)
    return {f"{name}_now": now, f"{name}_proposed": proposed}


def _task_json(task: ComparedTask, comparison: TaskComparison) -> dict[str, Any]:
    present = task.task.present
    return {
        "id": task.id,
        "verdict": task.judgement.verdict,
        "why": task.judgement.why,
        "text": present.spec.text,
        "item": present.item_id,
        "kind": present.spec.kind,
        "covers": list(present.refs),
        "done_by": task.task.trade,
        "interval_now": present.hours,
        "interval_proposed": task.proposed_interval,
        "hours_now": task.hours_now,
        "hours_proposed": task.hours_proposed,
        "saving": comparison.costs.savings.get(task, 0.0),
        "replaced_by": [_new_json(new) for new in task.replaced_by],
    }


def _new_json(new: NewTask) -> dict[str, Any]:
    job = new.work.job
    return {
        "ref": new.ref,
        "task": job.task.id,
        "text": job.text,
        "done_by": job.done_by,
        "scheduled_hours": job.scheduled_hours,
        "hours_proposed": new.work.hours_a_year,
    }
