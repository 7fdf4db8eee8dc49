"""Asks for a life in the words of the workshop: when have the first few failed, and when about half?"""

from dataclasses import replace
from functools import partial

from rcmexpert.interview.forms import Form
from rcmexpert.interview.inputs import prompt_for
from rcmexpert.interview.prompts import Back, Dialogue, Keys, Message
from rcmexpert.study.lives import LifeSpec
from rcmexpert.study.model import Mode

_WHY = (
    "An age limit needs to know how lives are spread, which an average does not tell. Give two rough ages, "
    "or press Enter if you have a list of past lives."
)
_FIRST_FEW = replace(prompt_for(LifeSpec, "b10"), block=Mode, terminal_only=True, notes=(_WHY,))
_HALF = replace(prompt_for(LifeSpec, "b50"), block=Mode, terminal_only=True)


def ask_estimate(form: Form, keys: Keys) -> Dialogue[bool]:
    """Ask for two ages, and save them together as the life at `keys`. False if either is left out."""
    interview = form.interview
    # One age alone is no life, so the first is checked as if it were a mean, and is not saved by itself.
    placed = interview.prompt_at(keys, _FIRST_FEW)
    while first_few := (yield from form.ask(placed)):
        half = replace(_HALF, convert=partial(_both_ages, first_few))
        second = Form(interview, back_leaves=True)
        try:
            given = yield from second.fill(keys, half)
        except Back:
            continue
        if not given:
            yield Message("One age alone is not enough, so it has not been kept.", "note")
        form.asked += second.asked if given else []
        return given
    return False


def _both_ages(first_few: str, text: str) -> dict[str, object]:
    return {"b10": first_few, "b50": _HALF.convert(text)}
