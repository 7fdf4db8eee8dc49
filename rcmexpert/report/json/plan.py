"""The JSON of `plan`."""

from dataclasses import asdict
from typing import Any

from rcmexpert.analysis import phrases
from rcmexpert.analysis.analyse import Analysis
from rcmexpert.analysis.better_decision import BetterDecision
from rcmexpert.programme.improvements import improvements_of
from rcmexpert.programme.plan import CostComparison, plan_of
from rcmexpert.programme.rounds import RoundToJoin, rounds_to_join
from rcmexpert.programme.scheduled import Package, PlannedJob, ScheduledTask, Workload
from rcmexpert.programme.year import FirstYear, first_year
from rcmexpert.report.json.common import heading_json
from rcmexpert.report.json.guesses import worth_checking_json


def plan_json(analysis: Analysis) -> dict[str, Any]:
    plan = plan_of(analysis.modes)
    year = first_year(plan.packages, analysis.study.model.settings)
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
        "packages": [_package_json(package, year) for package in plan.packages],
        "first_year": _year_json(year),
        "rounds_to_join": [*map(_round_json, rounds_to_join(plan.packages, analysis.study.audit_rules))],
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
        "worth_checking": worth_checking_json(analysis),
        "costs": costs,
        "totals": _load_json(plan.load)
        | _comparison_json(plan.total)
        | counts
        | {"against_risk": plan.cost_against_risk},
    }


def _package_json(package: Package, year: FirstYear) -> dict[str, Any]:
    return {
        "interval": package.scheduled.label,
        "scheduled_hours": package.scheduled.hours,
        "done_by": package.trade,
        **_load_json(package.load),
        "tasks": [
            _work_json(work) | _timing_json(task, year) for task in package.tasks for work in task.work
        ],
    }


def _timing_json(task: ScheduledTask, year: FirstYear) -> dict[str, Any]:
    dates = [day.isoformat() for day in year.first_dates[task]]
    return {"needs_stop": task.needs_stop, "start_date": min(dates), "start_dates": dates}


def _year_json(year: FirstYear) -> dict[str, Any]:
    return {
        "start": year.start.isoformat(),
        "trades": [
            {"done_by": each.trade, "weekly_hours": each.weekly_hours, "stopped_hours": each.stopped_hours}
            for each in year.trades
        ],
        "stops": [
            {
                "date": stop.day.isoformat(),
                "machines": [machine + 1 for machine in stop.machines],
                "hours": stop.hours,
                "refs": [ref for task in stop.tasks for ref in task.refs],
            }
            for stop in year.stops
        ],
    }


def _round_json(move: RoundToJoin) -> dict[str, Any]:
    return {
        "refs": move.task.refs,
        "task": move.task.lead.job.task.id,
        "done_by": move.round.trade,
        "interval": move.task.scheduled.label,
        "round": move.round.scheduled.label,
        "extra_hours_per_year": move.extra_hours,
        "extra_cost_per_year": move.extra_cost,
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
        "scheduled_usage": work.job.scheduled_use,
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
