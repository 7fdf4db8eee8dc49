"""Ranks failure modes by their scores: a Pareto ranking of the RPNs, and the 5 x 5 risk matrix."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from math import isclose

from rcmexpert.core.findings import Finding
from rcmexpert.core.wording import counted, figure, joined
from rcmexpert.files.bundled import KNOWLEDGE
from rcmexpert.files.yaml_file import read_yaml
from rcmexpert.plant.ranking.pareto import Bar, pareto
from rcmexpert.plant.ranking.ratings import Rating, rating_of
from rcmexpert.study.model import StudyModel
from rcmexpert.study.modes import modes_of
from rcmexpert.study.screening import RISK_LEVELS, RiskScales

_TOP_SCORE = 10


@dataclass(frozen=True, slots=True)
class Scored:
    """Something with scores: a failure mode, an item without modes, or a row of an FMEA table."""

    ref: str
    item: str
    text: str
    rating: Rating
    assumed: bool = False

    @property
    def name(self) -> str:
        return ": ".join(filter(None, (self.item, self.text))) or self.ref

    @property
    def rpn_differs(self) -> bool:
        stated, computed = self.rating.stated_rpn, self.rating.computed_rpn
        return stated is not None and computed is not None and not isclose(stated, computed, abs_tol=0.005)


@dataclass(frozen=True, slots=True)
class Square:
    """One square of the matrix. `heat` runs from 0 in the lowest band to 1 in the highest."""

    likelihood: int
    severity: int
    risk: int
    band: str
    heat: float
    count: int


@dataclass(frozen=True, slots=True)
class Matrix:
    likelihoods: tuple[str, ...]  # the labels of levels 1 to 5
    severities: tuple[str, ...]
    rows: tuple[tuple[Square, ...], ...]  # as it is drawn: the likeliest at the top
    placed: tuple[tuple[Scored, Square], ...]  # the highest risk first, and of equal risks the most severe


@dataclass(frozen=True, slots=True)
class Screening:
    rpn: tuple[Bar[Scored], ...] = ()
    matrix: Matrix | None = None
    findings: tuple[Finding, ...] = ()


def scored_in(model: StudyModel) -> Iterator[Scored]:
    for item_id, item in model.items.items():
        name = item.name or item_id
        if not item.modes:
            yield Scored(item_id, name, "", rating_of(item.scores), "scores" in item.assumed)
        for mode in modes_of(item_id, item):
            spec = mode.spec
            yield Scored(mode.ref, name, spec.cause or "", rating_of(spec.scores), "scores" in spec.assumed)


def screen(subjects: Sequence[Scored], scales: RiskScales | None = None) -> Screening:
    if all(each.rating == Rating() for each in subjects):
        return Screening()
    bars = pareto([(each, each.rating.rpn) for each in subjects if each.rating.rpn])
    risky = [each for each in subjects if each.rating.risk]
    off_scale = [each.ref for each in subjects if risky and not _fits_matrix(each.rating)]
    matrix = _matrix(risky, scales) if risky and not off_scale else None
    findings = [*_rpn_findings(subjects), *_scale_findings(subjects, off_scale, matrix)]
    for what, ranked in (("RPN", [bar.subject for bar in bars]), ("risk", risky if matrix else [])):
        if ranked and len(ranked) < len(subjects):
            refs = {each.ref for each in ranked}
            left = [each.ref for each in subjects if each.ref not in refs]
            text = f"The ranking by {what} leaves out {joined(left)}. Add the missing scores to include them."
            findings.append(Finding.of("not-scored", text))
    return Screening(bars, matrix, tuple(findings))


def _fits_matrix(rating: Rating) -> bool:
    """Occurrence and detection use the same scale, so a detection above 5 shows that it is not 1 to 5."""
    if rating.likelihood is None and (rating.detection or 0) > RISK_LEVELS[-1]:
        return False
    return all(score is None or score in RISK_LEVELS for score in (rating.severity, rating.chance))


@cache
def _default_scales() -> RiskScales:
    return RiskScales.model_validate(read_yaml(KNOWLEDGE / "scales" / "risk.yaml").data)


def _matrix(subjects: Sequence[Scored], own: RiskScales | None) -> Matrix:
    default = _default_scales()
    own = own or default
    bands = sorted((own.bands or default.bands or {}).items(), key=lambda band: band[1])
    places = [(each.rating.chance, each.rating.severity) for each in subjects]
    counts = Counter(places)

    def square(likelihood: int, severity: int) -> Square:
        risk = likelihood * severity
        rank = next(rank for rank, (_, highest) in enumerate(bands) if risk <= highest)
        heat = rank / max(len(bands) - 1, 1)
        return Square(likelihood, severity, risk, bands[rank][0], heat, counts[likelihood, severity])

    rows = tuple(tuple(square(row, column) for column in RISK_LEVELS) for row in reversed(RISK_LEVELS))
    squares: dict[object, Square] = {(each.likelihood, each.severity): each for row in rows for each in row}
    placed = [(each, squares[place]) for each, place in zip(subjects, places, strict=True)]
    placed.sort(key=lambda pair: (-pair[1].risk, -pair[1].severity))
    return Matrix(
        own.likelihood or default.likelihood or (),
        own.severity or default.severity or (),
        rows,
        tuple(placed),
    )


def _rpn_findings(subjects: Sequence[Scored]) -> Iterator[Finding]:
    for each in subjects:
        if each.rpn_differs:
            rating = each.rating
            factors = " x ".join(figure(factor or 0) for factor in rating.factors)
            text = (
                f"The file gives an RPN of {figure(rating.stated_rpn or 0)}, but {factors} is "
                f"{figure(rating.rpn or 0)}. That figure was used. Correct the RPN or the scores."
            )
            yield Finding.of("rpn-differs", text, each.ref)
    if stated := [each.ref for each in subjects if each.rating.rpn and each.rating.computed_rpn is None]:
        text = (
            f"{counted(len(stated), 'RPN')} cannot be checked, because a score is missing "
            f"({joined(stated, 5)}). The stated RPN was used."
        )
        yield Finding.of("rpn-as-stated", text)


def _is_unusual(rating: Rating) -> bool:
    return any(factor is not None and not 1 <= factor <= _TOP_SCORE for factor in rating.factors)


def _scale_findings(
    subjects: Sequence[Scored], off_scale: list[str], matrix: Matrix | None
) -> Iterator[Finding]:
    if odd := [each.ref for each in subjects if _is_unusual(each.rating)]:
        text = (
            f"A score is outside the range 1 to {_TOP_SCORE} at {joined(odd, 5)}. It was used, so check it."
        )
        yield Finding.of("score-unusual", text)
    if off_scale:
        text = (
            f"No risk matrix is drawn. The scores at {joined(off_scale, 3)} are not levels from 1 to 5. "
            "For a matrix, score likelihood and severity on that scale."
        )
        yield Finding.of("not-on-matrix", text)
    if matrix and any(each.rating.likelihood is None for each, _ in matrix.placed):
        text = (
            "The matrix uses occurrence as the likelihood, and assumes a scale of 1 to 5 because no score is "
            "higher. If your scores are out of 10, it overstates every risk, so use the RPN instead."
        )
        yield Finding.of("scale-assumed", text)
