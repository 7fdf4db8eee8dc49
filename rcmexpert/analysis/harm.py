"""Whether anything in a study says that a failure mode can harm people or the environment."""

from collections.abc import Iterator

from rcmexpert.analysis.decide import Decision
from rcmexpert.core.findings import Finding
from rcmexpert.core.wording import joined
from rcmexpert.logic.evidence import HARMFUL
from rcmexpert.study.model import Mode


def stated_multiple_failures(spec: Mode) -> set[str]:
    """What the mode, and each of its `per_task` blocks, say that the multiple failure leads to."""
    if not (spec.multiple_failure or spec.per_task):
        return set()
    return {each.multiple_failure for each in (spec, *spec.per_task.values()) if each.multiple_failure}


def can_harm(spec: Mode, decision: Decision) -> bool:
    """True if the answers, the consequence or the multiple failure say harm. Any one of them is enough."""
    return decision.says_harm or not stated_multiple_failures(spec).isdisjoint(HARMFUL)


def harm_questions(decision: Decision) -> list[str]:
    """The questions on the path that ask about harm, however they were answered."""
    questions = (decision.rules.questions[name] for name in decision.step.asked)
    return [each.id for each in questions if any(statement == "harm" for _, statement in each.says)]


def only_money(spec: Mode, decision: Decision) -> bool:
    """True if the study says that only money is at stake. Of a hidden failure, it may not say."""
    if can_harm(spec, decision):
        return False
    if decision.is_economic or stated_multiple_failures(spec):
        return True
    return decision.says_hidden and bool(harm_questions(decision))


def may_harm(spec: Mode, decision: Decision) -> bool:
    """True if the failure can do harm, or if it is treated as a risk and the study does not rule harm out."""
    is_a_risk = decision.says_hidden or decision.basis in ("risk", "availability")
    return can_harm(spec, decision) or (is_a_risk and not only_money(spec, decision))


def contradictions(spec: Mode, decision: Decision) -> Iterator[Finding]:
    if not (stated := stated_multiple_failures(spec)):
        return
    task = decision.task
    if "economic" in stated and can_harm(spec, decision):
        yield Finding.of(
            "harm-contradicted",
            "The multiple failure is entered as only costing money, but the study also says that it can harm "
            "people or the environment. Cost is not allowed to set the interval. Correct whichever is wrong.",
        )
    elif task and not decision.says_harm and not stated.isdisjoint(HARMFUL):
        asked = harm_questions(decision)
        if asked or decision.basis == "cost" or not (task.is_work or decision.added):
            source = f"the answer to {joined(asked)} says" if asked else "the decision assumes"
            yield Finding.of(
                "harm-contradicted",
                f"The multiple failure is entered as harming people or the environment, but {source} that it "
                "cannot. Correct whichever is wrong. Until then, do not rely on this decision.",
            )
