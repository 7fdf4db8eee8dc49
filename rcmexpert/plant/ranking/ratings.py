"""Sorts failure modes by risk. The interview needs this at start-up, so it must not import numpy."""

from collections.abc import Sequence
from dataclasses import dataclass

from rcmexpert.study.modes import FailureMode
from rcmexpert.study.screening import Scores


@dataclass(frozen=True, slots=True)
class Rating:
    """A failure mode's scores. If severity is scored for several aspects, the worst one counts."""

    severity: float | None = None
    occurrence: float | None = None
    detection: float | None = None
    likelihood: float | None = None
    stated_rpn: float | None = None
    aspect: str = ""  # the aspect with the worst severity, if several are scored

    @property
    def factors(self) -> tuple[float | None, float | None, float | None]:
        return self.severity, self.occurrence, self.detection

    @property
    def computed_rpn(self) -> float | None:
        if self.severity is None or self.occurrence is None or self.detection is None:
            return None
        return self.severity * self.occurrence * self.detection

    @property
    def rpn(self) -> float | None:
        """The stated RPN is used only if a score is missing. Zero comes from blank cells: not known."""
        return (self.stated_rpn or None) if self.computed_rpn is None else self.computed_rpn

    @property
    def chance(self) -> float | None:
        """The likelihood, or else the occurrence, which is an FMEA's word for it."""
        return self.occurrence if self.likelihood is None else self.likelihood

    @property
    def risk(self) -> float | None:
        return None if self.severity is None or self.chance is None else self.severity * self.chance


def rating_of(scores: Scores | None) -> Rating:
    if scores is None:
        return Rating()
    return rate(scores.severity, scores.occurrence, scores.detection, scores.likelihood, scores.rpn)


def rate(
    severities: dict[str, float] | None,
    occurrence: float | None,
    detection: float | None,
    likelihood: int | None,
    stated_rpn: float | None,
) -> Rating:
    aspects = severities or {}
    worst = max(aspects.values(), default=None)
    named = ", ".join(name for name, score in aspects.items() if score == worst) if len(aspects) > 1 else ""
    return Rating(worst, occurrence, detection, likelihood, stated_rpn, named)


def by_risk(modes: Sequence[FailureMode]) -> list[FailureMode]:
    """The highest risk first, and modes without scores last. Ties keep their order.

    A risk and an RPN cannot be compared, so sort by whichever more modes have, and then by the other.
    """
    ratings = [rating_of(mode.spec.scores) for mode in modes]
    rpns, risks = [each.rpn or 0 for each in ratings], [each.risk or 0 for each in ratings]
    has_likelihood = any(each.likelihood for each in ratings)
    risk_leads = (rpns.count(0), has_likelihood) > (risks.count(0), False)
    keys = zip(*((risks, rpns) if risk_leads else (rpns, risks)), strict=True)
    return [mode for _, mode in sorted(zip(keys, modes, strict=True), key=lambda pair: pair[0], reverse=True)]
