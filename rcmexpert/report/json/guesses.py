"""The JSON of what a wrong guess would do: `sensitivity` in `explain`, and `worth_checking` in `plan`."""

from typing import Any

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.analysis.guesses.inputs import Guess
from rcmexpert.analysis.guesses.stock import StockTrial, stock_sensitivities
from rcmexpert.analysis.guesses.tasks import TaskTrial, task_sensitivities
from rcmexpert.analysis.modes import ModeResult
from rcmexpert.analysis.spares.parts import PartResult
from rcmexpert.programme.worth_checking import loss_a_year, worth_checking


def sensitivity_json(analysis: Analysis, result: ModeResult | PartResult) -> list[dict[str, Any]]:
    if isinstance(result, ModeResult):
        return [
            _guess(each.guess) | {"changes_advice": each.matters, "trials": [*map(_task, each.trials)]}
            for each in task_sensitivities(analysis, result)
        ]
    return [
        _guess(each.guess) | {"changes_advice": each.matters, "trials": [*map(_stock, each.trials)]}
        for each in stock_sensitivities(analysis, result)
    ]


def worth_checking_json(analysis: Analysis) -> list[dict[str, Any]]:
    return [
        _guess(each.guess)
        | {
            "factor": each.trials[0].factor,
            "refs": [trial.advised.ref for trial in each.trials],
            "too_long_against_harm": any(trial.is_unsafe for trial in each.trials),
            "loss_per_year": loss_a_year(each.trials) or None,
        }
        for each in worth_checking(analysis).inputs
    ]


def _guess(guess: Guess) -> dict[str, Any]:
    return {"input": guess.key, "stated_in": list(guess.place), "source": guess.source}


def _task(trial: TaskTrial) -> dict[str, Any]:
    job = trial.result.most_frequent
    return {
        "factor": trial.factor,
        "task": trial.result.task,
        "computed_hours": job.computed_hours if job else None,
        "scheduled_hours": trial.result.scheduled_hours,
        "too_long_against_harm": trial.is_unsafe,
        "loss_per_year": trial.loss_a_year,
    }


def _stock(trial: StockTrial) -> dict[str, Any]:
    part = trial.result
    return {"factor": trial.factor, "policy": part.policy, "hold": part.hold, "quantity": part.quantity}
