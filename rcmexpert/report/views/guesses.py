"""What a wrong guess would do to the advice: for one mode or part, and the few most worth checking."""

from collections.abc import Iterator, Mapping, Sequence

from rcmexpert.analysis import phrases
from rcmexpert.analysis.analyse import Analysis
from rcmexpert.analysis.guesses.inputs import Guess
from rcmexpert.analysis.guesses.stock import StockSensitivity, StockTrial, stock_sensitivities
from rcmexpert.analysis.guesses.tasks import TaskSensitivity, TaskTrial, task_sensitivities
from rcmexpert.analysis.modes import ModeResult
from rcmexpert.analysis.spares.parts import PartResult
from rcmexpert.analysis.spares.phrases import spare_phrase
from rcmexpert.analysis.tasks.jobs import Job
from rcmexpert.core.wording import counted, hours, joined, money
from rcmexpert.programme.worth_checking import InputToCheck, loss_a_year, worth_checking
from rcmexpert.report.views.view import EntryList, ListEntry

IF_WRONG = "If a guess is wrong by half or double"


def sensitivity_entries(analysis: Analysis, result: ModeResult | PartResult) -> list[ListEntry]:
    found: Sequence[TaskSensitivity | StockSensitivity]
    if isinstance(result, ModeResult):
        found = task_sensitivities(analysis, result)
    else:
        found = stock_sensitivities(analysis, result)

    def named(guess: Guess) -> str:
        is_elsewhere = isinstance(result, PartResult) and guess.place[0] == "items"
        return f"{guess.words} of {_ref(guess)}" if is_elsewhere else guess.words

    entries = [
        ListEntry(
            _capitalised(named(each.guess)), each.value, [_trial_phrase(trial) for trial in each.trials]
        )
        for each in found
        if each.matters
    ]
    if entries:
        entries.insert(0, ListEntry("Check first", f"{named(found[0].guess)}. It changes the advice most."))
    if idle := [named(each.guess) for each in found if not each.matters]:
        entries.append(ListEntry("The advice does not change with", joined(idle)))
    return entries


def worth_checking_list(analysis: Analysis, names: Mapping[str, str]) -> EntryList:
    """`names` says what to call each item and mode."""
    found, currency = worth_checking(analysis), analysis.study.model.settings.currency
    entries = [
        ListEntry(_subject(each.guess, names), each.value, list(_why_check(each, currency)))
        for each in found.inputs
    ]
    if entries and found.tried < found.resting_on_guesses:
        text = (
            f"Of the {found.resting_on_guesses:,} modes that rest on guesses, the {found.tried:,} with most"
        )
        entries.append(ListEntry("", f"{text} at stake were tried. 'rcmexpert explain' tries any other."))
    return EntryList("Guesses most worth checking", entries)


def _ref(guess: Guess) -> str:
    return "/".join(guess.place[1::2])


def _capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def _subject(guess: Guess, names: Mapping[str, str]) -> str:
    text = _capitalised(guess.words)
    if guess.place[0] == "items":
        return f"{text}, for {names[_ref(guess)]}"
    return f"{text}, in the settings" if guess.place[0] == "settings" else text


def _why_check(each: InputToCheck, currency: str) -> Iterator[str]:
    worst, *others = trials = each.trials
    is_own = each.guess.place == worst.advised.mode.keys
    yield _trial_phrase(worst, "" if is_own else f", for {worst.advised.ref}")
    if others:
        text = f"The advice would change for {counted(len(others), 'other mode')} too."
        if unsafe := sum(trial.is_unsafe for trial in others):
            text += f" For {unsafe:,} of them the interval would be too long to guard against harm."
        if loss := loss_a_year(trials):
            text += f" In all, the plan would lose {money(loss, currency)} a year."
        yield text


def _trial_phrase(trial: TaskTrial | StockTrial, whose: str = "") -> str:
    condition = f"If {trial.value or ('half as long' if trial.factor < 1 else 'twice as long')}{whose}"
    if isinstance(trial, StockTrial):
        return f"{condition}: {spare_phrase(trial.result).removeprefix(f'{trial.result.name}: ')}."
    if not trial.change:
        return f"{condition}: no change."
    result, advised = trial.result, {job.task.id: job for job in trial.advised.jobs}
    several = len(result.jobs) > 1
    advice = "; ".join(_job_phrase(job, advised.get(job.task.id), several) for job in result.jobs)
    text = f"{condition}: {advice or phrases.task_phrase(result)}."
    if trial.is_unsafe:
        return f"{text} The planned interval would be too long to guard against harm."
    if loss := trial.loss_a_year:
        text += f" Keeping to the plan would lose {money(loss, result.behaviour.settings.currency)} a year."
    return text


def _job_phrase(job: Job, advised: Job | None, is_one_of_several: bool) -> str:
    label = f"{job.task.label}, " if is_one_of_several or advised is None else ""
    if not job.task.interval:
        return job.task.label
    if job.worth_doing is False and job.costs.is_comparable:
        return f"{label}the task would not pay"
    if not job.computed_hours:
        reason = next((each.text for each in job.findings), "").partition(". ")[0].rstrip(".")
        return f"{label}no interval" + (f". {reason}" if reason else "")
    text = f"computed {hours(job.computed_hours, 3)}"
    if advised and advised.computed_hours:
        text += f" instead of {hours(advised.computed_hours, 3)}"
    is_scheduled = job.scheduled and not job.case.spec.interval
    return label + (f"{phrases.schedule_phrase(job)} ({text})" if is_scheduled else text)
