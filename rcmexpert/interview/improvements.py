"""The offer to record a one-off change for a mode that is left to fail."""

from rcmexpert.interview.forms import Form
from rcmexpert.interview.inputs import prompt_for
from rcmexpert.interview.prompts import Dialogue, Prompt
from rcmexpert.study.model import IMPROVEMENTS, Mode
from rcmexpert.study.modes import FailureMode


def offer_improvement(form: Form, mode: FailureMode) -> Dialogue[None]:
    """Ask once, and only on a terminal. A mode that already records a change is not asked again."""
    if any(getattr(mode.spec, kind) for kind in IMPROVEMENTS):
        return
    choice = Prompt(
        "No task will prevent this failure. If a one-off change is desirable, type its number.",
        "The plan lists such changes, so that they are not forgotten.",
        convert=_chosen_kind,
        choices=tuple(IMPROVEMENTS.values()),
        terminal_only=True,
    )
    if kind := (yield from form.ask(choice)):
        yield from form.fill((*form.interview.current(mode).keys, kind), prompt_for(Mode, kind))


def _chosen_kind(line: str) -> str | None:
    by_number = {str(number): kind for number, kind in enumerate(IMPROVEMENTS, 1)}
    if line.casefold() in ("n", "no"):
        return None
    if line not in by_number:
        raise ValueError(f"Type a number from 1 to {len(by_number)}, or press Enter for none.")
    return by_number[line]
