"""The list of what a study still lacks."""

from typing import TYPE_CHECKING, NamedTuple

from rcmexpert.interview.details import missing_details
from rcmexpert.interview.inputs import TASK_INPUTS
from rcmexpert.interview.interview import Interview
from rcmexpert.interview.parts import missing_figures
from rcmexpert.interview.prompts import Prompt
from rcmexpert.study.outline import Node

if TYPE_CHECKING:
    from rcmexpert.analysis.analyse import Analysis
    from rcmexpert.analysis.modes import ModeResult


class Gap(NamedTuple):
    """`place` is a mode's reference, a part's name, or 'The site'. `node` is where it is needed."""

    place: str
    prompt: Prompt
    node: Node


def _repair_time(interview: Interview, result: "ModeResult") -> list[Prompt]:
    """The plan can do without it, but the simulation and the RAM analysis cannot."""
    is_lacking = result.jobs and result.mode.spec.life and not result.mode.spec.repair
    return [interview.prompt_at((*result.mode.keys, "repair"), TASK_INPUTS["repair"])] if is_lacking else []


def still_missing(interview: Interview, analysis: "Analysis") -> list[Gap]:
    """Each figure or text that a decided mode or a part in use lacks. A shared one is listed once."""
    wanted = [
        (
            Node("mode", result.mode.item_id, result.mode.id),
            [*missing_details(interview, result), *_repair_time(interview, result)],
        )
        for result in analysis.modes
    ]
    wanted += [
        (Node("part", part.id), missing_figures(interview, part))
        for part in analysis.parts
        if part.usage.modes
    ]
    gaps: dict[tuple[str, ...], Gap] = {}
    for node, prompts in wanted:
        for prompt in prompts:
            top, name = prompt.keys[:2]
            part = interview.model.parts[name].name or name if top == "parts" else None
            gaps.setdefault(
                prompt.keys, Gap(part or ("The site" if top == "settings" else node.ref), prompt, node)
            )
    return sorted(gaps.values(), key=lambda gap: gap.prompt.keys[0] != "settings")
