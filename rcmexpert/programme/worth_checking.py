"""The few guessed inputs of a plan that are most worth checking."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from heapq import nlargest

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.analysis.guesses.inputs import FACTORS, Guess, guesses_of_mode
from rcmexpert.analysis.guesses.tasks import TaskSensitivity, TaskTrial, task_sensitivities
from rcmexpert.analysis.harm import may_harm
from rcmexpert.analysis.modes import ModeResult

_MOST_LISTED, _MOST_AGAINST_HARM = 5, 3
# Each trial works a mode out again, so a large study tries only this many against harm, and as many others.
_MOST_TRIED = 60


@dataclass(frozen=True)
class InputToCheck:
    """One guess, with what it does to each mode that rests on it."""

    guess: Guess
    effects: tuple[TaskSensitivity, ...]

    @property
    def value(self) -> str:
        return self.effects[0].value

    @cached_property
    def trials(self) -> list[TaskTrial]:
        """The trials that change the plan, with the factor that does most damage. The worst comes first."""
        changing = [trial for effect in self.effects for trial in effect.trials if trial.changes_plan]
        by_factor = ([trial for trial in changing if trial.factor == factor] for factor in FACTORS)
        return sorted(max(by_factor, key=_damage), key=lambda trial: _damage([trial]), reverse=True)


@dataclass(frozen=True, slots=True)
class WorthChecking:
    inputs: list[InputToCheck]
    tried: int
    resting_on_guesses: int  # this and `tried` count modes


def loss_a_year(trials: Sequence[TaskTrial]) -> float:
    return sum(trial.loss_a_year or 0.0 for trial in trials)


def _damage(trials: Sequence[TaskTrial]) -> tuple[int, float, float]:
    """The intervals too long against harm, then the money lost, then how far the advice moves."""
    change = max((trial.change for trial in trials), default=0.0)
    return sum(trial.is_unsafe for trial in trials), loss_a_year(trials), change


def worth_checking(analysis: Analysis) -> WorthChecking:
    model = analysis.study.model
    resting = [mode for mode in analysis.modes if mode.jobs and guesses_of_mode(model, mode.mode)]
    guarding = {mode.ref for mode in resting if may_harm(mode.mode.spec, mode.decision)}
    tried = [
        *nlargest(_MOST_TRIED, (mode for mode in resting if mode.ref in guarding), _failures_a_year),
        *nlargest(_MOST_TRIED, (mode for mode in resting if mode.ref not in guarding), _at_stake),
    ]
    effects: dict[Guess, list[TaskSensitivity]] = {}
    for mode in tried:
        for effect in task_sensitivities(analysis, mode):
            effects.setdefault(effect.guess, []).append(effect)
    inputs = [InputToCheck(guess, tuple(found)) for guess, found in effects.items()]
    ranked = sorted(
        (each for each in inputs if each.trials), key=lambda each: _damage(each.trials), reverse=True
    )
    against_harm = [each for each in ranked if each.trials[0].is_unsafe]
    others = ranked[len(against_harm) :]
    room = max(_MOST_AGAINST_HARM, _MOST_LISTED - len(others))
    return WorthChecking([*against_harm[:room], *others][:_MOST_LISTED], len(tried), len(resting))


def _failures_a_year(mode: ModeResult) -> float:
    return mode.a_year(1 / mode.behaviour.mean_life if mode.behaviour.mean_life else None) or 0.0


def _at_stake(mode: ModeResult) -> tuple[bool, float]:
    costs = mode.costs
    dearest = max(costs.with_task or 0.0, costs.on_failure or 0.0) if costs else 0.0
    return any(job.task.interval for job in mode.jobs), mode.a_year(dearest) or 0.0
