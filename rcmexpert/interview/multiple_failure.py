"""What every hidden failure is asked: its multiple failure, the harm, the demands, and how rare it must be.

These prompts are for a terminal only, so that piped answers keep their order.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from rcmexpert.analysis import harm
from rcmexpert.core.wording import percent
from rcmexpert.interview.forms import Form, confirm
from rcmexpert.interview.inputs import prompt_for
from rcmexpert.interview.interview import Interview
from rcmexpert.interview.prompts import Dialogue, Keys, Message, Prompt
from rcmexpert.study.fields import as_list
from rcmexpert.study.model import Mode
from rcmexpert.study.modes import FailureMode

if TYPE_CHECKING:
    from rcmexpert.analysis.modes import ModeResult

_OUTCOMES = {
    "safety": "It could hurt or kill someone",
    "environmental": "It could breach an environmental rule",
    "economic": "It would only cost money",
}
# Model-written orders of magnitude, for a site that has no figures of its own yet.
_USUAL_DEMAND = "10 years"
_USUAL_TOLERABLE = {"safety": "10000 years", "environmental": "1000 years", "economic": "100 years"}


def _outcome(text: str) -> str:
    numbered = {str(number): name for number, name in enumerate(_OUTCOMES, 1)}
    if (name := numbered.get(text, text.casefold())) not in _OUTCOMES:
        raise ValueError("Type 1, 2 or 3. If you are not sure, press Enter.")
    return name


def _prompt(name: str) -> Prompt:
    prompt = replace(prompt_for(Mode, name), terminal_only=True)
    if name != "multiple_failure":
        return prompt
    ask = "Could that multiple failure harm people or the environment?"
    advice = "Take the worst that is credible. Cost may set the interval only if it would only cost money."
    return replace(prompt, ask=ask, help=advice, choices=tuple(_OUTCOMES.values()), convert=_outcome)


def _wanted(result: "ModeResult") -> Iterator[str]:
    """The keys that are still open, in the order in which to ask."""
    decision, spec = result.decision, result.mode.spec
    if not decision.says_hidden:
        return

    def is_given(name: str) -> bool:
        return any(getattr(each, name) for each in (spec, *(job.case.spec for job in result.jobs)))

    is_tested = any(job.task.interval == "failure_finding" for job in result.jobs)
    needed = {
        "multiple_failure_effect": True,
        "multiple_failure": not (result.can_harm or harm.harm_questions(decision)),
        "demand_interval": True,
        "multiple_failure_cost": harm.only_money(spec, decision),
        "tolerable_interval": not is_given("availability"),
        "repair": is_tested,
    }
    yield from (name for name, applies in needed.items() if applies and not is_given(name))


def multiple_failure_inputs(result: "ModeResult") -> list[tuple[Keys, Prompt]]:
    """What a decided mode lacks of these. One that has its interval needs no further target."""
    names = set(_wanted(result) if result.jobs else ())
    if result.scheduled_hours:
        names -= {"tolerable_interval", "multiple_failure_cost"}
    return [((*result.mode.keys, name), _prompt(name)) for name in _wanted(result) if name in names]


class MultipleFailureForm(Form):
    def __init__(self, interview: Interview, mode: FailureMode) -> None:
        super().__init__(interview, back_leaves=True)
        self._mode = mode

    def run(self) -> Dialogue[None]:
        """Each answer can change what else is needed, so the mode is worked out afresh each time."""
        seen: set[str] = set()
        while name := next((name for name in _wanted(self._result) if name not in seen), None):
            seen.add(name)
            prompt, spec = _prompt(name), self._result.mode.spec
            cost_decides = (
                name == "tolerable_interval"
                and spec.multiple_failure == "economic"
                and spec.multiple_failure_cost
            )
            if cost_decides:
                prompt = replace(prompt, notes=("Press Enter to let cost alone decide.",))
            if not (yield from self.fill((*self._result.mode.keys, name), prompt)) and not cost_decides:
                yield from self._offer_usual(name)
            if name == "tolerable_interval":
                yield from self._derive_availability()

    def _derive_availability(self) -> Dialogue[None]:
        """With only one of the two times, the availability itself is asked for."""
        spec = self._result.mode.spec
        if spec.demand_interval and spec.tolerable_interval:
            if (allowed := spec.demand_interval / spec.tolerable_interval) < 1:
                text = f"So the protection must work {percent(1 - allowed, 5)} of the time."
                yield Message(text, "note", 2, terminal_only=True)
        elif (spec.demand_interval or spec.tolerable_interval) and not spec.multiple_failure_cost:
            yield from self.fill((*self._result.mode.keys, "availability"), _prompt("availability"))

    @property
    def _result(self) -> "ModeResult":
        return self.interview.result(self._mode)

    def _offer_usual(self, name: str) -> Dialogue[None]:
        result = self._result
        spec = result.mode.spec
        outcome = "economic" if harm.only_money(spec, result.decision) else spec.multiple_failure or "safety"
        tolerable = _USUAL_TOLERABLE[outcome]
        offers = {
            "multiple_failure": (
                "safety",
                "Assume that it could hurt someone, which is the cautious choice?",
            ),
            "demand_interval": (
                _USUAL_DEMAND,
                f"Assume once in {_USUAL_DEMAND}, as is usual for a trip or a relief valve?",
            ),
            "tolerable_interval": (tolerable, f"Assume the usual figure of once in {tolerable}?"),
        }
        if name not in offers:
            return
        value, question = offers[name]
        if (yield from confirm(f"{question} It is marked as an assumption.", terminal_only=True)):
            keys = self._result.mode.keys
            assumed = [*(as_list(self.interview.written((*keys, "assumed"))) or ()), name]
            self.interview.write([((*keys, name), value), ((*keys, "assumed"), assumed)])
