"""How a part's stock would change if a guessed input were half or double."""

from collections.abc import Iterator
from dataclasses import dataclass

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.analysis.decide import decider_for
from rcmexpert.analysis.guesses import inputs
from rcmexpert.analysis.guesses.inputs import FACTORS, Guess, value_phrase, varied
from rcmexpert.analysis.guesses.tasks import assessed_again, is_sound
from rcmexpert.analysis.modes import ModeAnalyser, ModeResult
from rcmexpert.analysis.spares.parts import PartResult
from rcmexpert.analysis.spares.stocks import HorizonNeeds, with_defaults
from rcmexpert.analysis.spares.usage import usage_by_part
from rcmexpert.study.model import StudyModel

_MOST_OF_MODES = 8  # The guesses of so many of the modes that draw the part most often are tried.


@dataclass(frozen=True, slots=True)
class StockTrial:
    """The part as it is advised, and as it would be with one input changed."""

    factor: float
    value: str
    advised: PartResult
    result: PartResult

    @property
    def change(self) -> tuple[bool, int]:
        """Whether the policy is another, and by how many parts the stock differs."""
        old, new = self.advised, self.result
        counts = (old.quantity, new.quantity) if old.hold is None else (old.hold, new.hold)
        return old.policy != new.policy, abs((counts[0] or 0) - (counts[1] or 0))


@dataclass(frozen=True, slots=True)
class StockSensitivity:
    guess: Guess
    value: str
    trials: tuple[StockTrial, ...]

    @property
    def change(self) -> tuple[bool, int]:
        return max((trial.change for trial in self.trials), default=(False, 0))

    @property
    def matters(self) -> bool:
        return any(self.change)


def stock_sensitivities(analysis: Analysis, advised: PartResult) -> list[StockSensitivity]:
    """One for each guess that the stock rests on. That which changes the advice most comes first."""
    study, name = analysis.study, advised.id
    guesses = [] if advised.usage.is_empty else _guesses(study.model, advised)
    if not guesses:
        return []
    using = [mode for mode in analysis.modes if name in mode.mode.spec.all_parts]
    sharing = (ref for mode in using for job in mode.jobs if job.case.shared for ref in job.case.shared.refs)
    refs = (
        *(ref for source in advised.usage.sources for ref in source.refs),
        *sharing,
        *(each.ref for each in using),
    )
    items = dict.fromkeys(ref.partition("/")[0] for ref in (*refs, *advised.usage.without_life))
    model = inputs.with_items(study.model, (each for each in items if each in study.model.items))
    lives = analysis.lives.for_trials()
    analyser = ModeAnalyser(decider_for(study.rules), lives, study.audit_rules)

    def worked_out(changed: StudyModel, guess: Guess) -> PartResult:
        modes = [
            assessed_again(analyser, changed, mode) if _can_change(mode, guess) else mode for mode in using
        ]
        part = with_defaults(changed.parts[name], changed.settings)
        usage = usage_by_part(changed, modes, lives)[name]
        needs = HorizonNeeds({name: usage}, changed.settings)
        return PartResult(name, part, changed.settings, usage, needs, advised.scoring, advised.decider)

    def trials(guess: Guess) -> Iterator[StockTrial]:
        for factor in FACTORS:
            if is_sound(changed := varied(model, guess, factor), guess):
                yield StockTrial(factor, value_phrase(changed, guess), advised, worked_out(changed, guess))

    found = [StockSensitivity(guess, value_phrase(model, guess), tuple(trials(guess))) for guess in guesses]
    return sorted(found, key=lambda each: each.change, reverse=True)


def _can_change(mode: ModeResult, guess: Guess) -> bool:
    if guess.place[0] == "parts":
        return guess.keys == ("price",)
    is_shared = any(job.case.shared for job in mode.jobs)
    return guess.place[0] == "settings" or guess.place[1] == mode.mode.item_id or is_shared


def _guesses(model: StudyModel, advised: PartResult) -> list[Guess]:
    of_users = []
    for source in sorted(advised.usage.sources, key=lambda each: -each.rate_without_tasks):
        found = [guess for mode in source.modes for guess in inputs.guesses_of_mode(model, mode.mode)]
        if not source.modes and source.refs[0] in model.items:
            found = inputs.guesses_of_item(model, source.refs[0])
        if found:
            of_users.append(found)
        if len(of_users) == _MOST_OF_MODES:
            break
    own = inputs.guesses_of_part(model, advised.id)
    return list(dict.fromkeys([*own, *(guess for found in of_users for guess in found)]))
