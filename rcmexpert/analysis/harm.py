"""Whether anything in a study says that a failure mode can harm people or the environment."""

from rcmexpert.analysis.decide import Decision
from rcmexpert.logic.evidence import HARMFUL
from rcmexpert.study.model import Mode


def stated_multiple_failures(spec: Mode) -> set[str]:
    """What the mode, and each of its `per_task` blocks, say that the multiple failure leads to."""
    return {each.multiple_failure for each in (spec, *spec.per_task.values()) if each.multiple_failure}


def can_harm(spec: Mode, decision: Decision) -> bool:
    """True if the answers, the consequence or the multiple failure say harm. Any one of them is enough."""
    return decision.like in HARMFUL or not stated_multiple_failures(spec).isdisjoint(HARMFUL)
