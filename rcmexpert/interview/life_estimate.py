"""Asks for a life in the words of the workshop: when have the first few failed, and when about half?"""

from dataclasses import replace
from functools import partial

from rcmexpert.interview.forms import Form
from rcmexpert.interview.inputs import prompt_for
from rcmexpert.interview.prompts import Back, Dialogue, Keys, Message, Prompt
from rcmexpert.study.clock import Clock
from rcmexpert.study.lives import LifeSpec
from rcmexpert.study.load import duration_context
from rcmexpert.study.model import Mode

_WHY = (
    "An age limit needs to know how lives are spread, which an average does not tell. Give two rough ages, "
    "or list past lives with ; between them."
)
_LIFE, _FIRST_FEW, _HALF = prompt_for(Mode, "life"), prompt_for(LifeSpec, "b10"), prompt_for(LifeSpec, "b50")


def ask_estimate(form: Form, keys: Keys) -> Dialogue[bool]:
    """Ask for two ages, and save them together as the life at `keys`. False if either is left out."""
    interview = form.interview
    while True:
        placed = interview.prompt_at(
            keys, _first_prompt(duration_context(interview.document.data, keys).clock)
        )
        answer = yield from form.ask(placed)
        if isinstance(answer, dict):  # The analyst has more than a guess, such as a list of past lives.
            interview.fill(placed, answer)
            form.asked.append(interview.prompt_at(keys, _LIFE))
        if not isinstance(answer, str):
            return bool(answer)
        second = Form(interview, back_leaves=True)
        half = replace(_HALF, block=Mode, convert=partial(_both_ages, answer), terminal_only=True)
        try:
            given = yield from second.fill(keys, half)
        except Back:
            continue
        if given:
            form.asked += second.asked
        else:
            yield Message("One age alone is not enough, so it has not been kept.", "note")
        return given


def _first_prompt(clock: Clock) -> Prompt:
    return replace(
        _FIRST_FEW,
        block=Mode,
        convert=partial(_age_or_life, clock),
        tidy=_LIFE.tidy,
        takes_list=True,
        notes=(_WHY,),
        terminal_only=True,
    )


def _age_or_life(clock: Clock, text: str) -> object:
    """One bare figure is the age that was asked for. It stays text, as it is no life by itself."""
    life = _LIFE.convert(text)
    if life != {"mean": text.strip()}:
        return life
    clock.hours(text)
    return text.strip()


def _both_ages(first_few: str, text: str) -> dict[str, object]:
    return {"b10": first_few, "b50": _HALF.convert(text)}
