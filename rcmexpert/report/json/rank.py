"""The JSON of `rank`."""

from typing import Any

from rcmexpert.plant.ranking.losses import Measure, Rankings
from rcmexpert.plant.ranking.pareto import Bar
from rcmexpert.plant.ranking.rank import Ranking
from rcmexpert.plant.ranking.scores import Scored, Square
from rcmexpert.report.json.common import finding_json


def ranking_json(ranking: Ranking) -> dict[str, Any]:
    losses, matrix = ranking.losses, ranking.scores.matrix
    return {
        "title": ranking.title,
        "kind": ranking.kind,
        "columns": ranking.columns,
        "unread": list(ranking.unread),
        "left_out": [row._asdict() for row in ranking.left_out],
        "failures": losses and losses.failures,
        "machines": losses and _rankings_json(losses.machines),
        "components": losses and _rankings_json(losses.components),
        "within": {"machine": losses.machine} | _rankings_json(losses.within)
        if losses and losses.within
        else None,
        "rpn": [_rpn_json(bar) for bar in ranking.scores.rpn],
        "risk": [_risk_json(*pair) for pair in matrix.placed] if matrix else [],
        "findings": [finding_json(finding, with_ref=True) for finding in ranking.findings],
    }


def _shares_json(bar: Bar[Any]) -> dict[str, Any]:
    return {"share": bar.share, "cumulative_share": bar.cumulative, "vital": bar.vital}


def _rankings_json(rankings: Rankings) -> dict[Any, Any]:
    measures: tuple[Measure, ...] = "failures", "hours_down", "cost"
    return {
        measure: [
            {"name": bar.subject, "value": bar.value} | _shares_json(bar) for bar in rankings.get(measure, ())
        ]
        for measure in measures
    }


def _rpn_json(bar: Bar[Scored]) -> dict[str, Any]:
    rating = bar.subject.rating
    return {
        "ref": bar.subject.ref,
        "name": bar.subject.name,
        "severity": rating.severity,
        "occurrence": rating.occurrence,
        "detection": rating.detection,
        "rpn": bar.value,
        "stated_rpn": rating.stated_rpn,
    } | _shares_json(bar)


def _risk_json(subject: Scored, square: Square) -> dict[str, Any]:
    return {
        "ref": subject.ref,
        "name": subject.name,
        "likelihood": square.likelihood,
        "severity": square.severity,
        "risk": square.risk,
        "band": square.band,
    }
