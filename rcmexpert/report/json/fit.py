"""The JSON of `fit`."""

from dataclasses import asdict
from typing import Any

from rcmexpert.analysis.life.fitting import FitReport, FittedTimes, GroupFit
from rcmexpert.numeric.adequacy import Adequacy
from rcmexpert.numeric.life import Life
from rcmexpert.numeric.ranking import RankedFit
from rcmexpert.numeric.trend import Trend
from rcmexpert.report.json.common import finding_json


def fit_json(report: FitReport) -> dict[str, Any]:
    history = report.history
    return {
        "file": str(history.path),
        "files": [str(path) for path in history.paths],
        "kind": history.kind,
        "columns": history.columns,
        "unread": list(history.unread),
        "rows": history.rows,
        "used": history.used,
        "left_out": [row._asdict() for row in history.left_out],
        "options": asdict(report.options),
        "use_per_hour": report.clock.use_in(1.0),
        "findings": [finding_json(finding) for finding in history.findings],
        "groups": [_group(group) for group in report.groups],
    }


def _group(group: GroupFit) -> dict[str, Any]:
    return {
        "name": group.name,
        "failures": group.data.failure_count,
        "suspensions": len(group.data.suspensions),
        "between": len(group.data.between),
        "entries": len(group.data.entries),
        "method": group.fit.method,
        "fit": _model(group.life),
        "wear_out": group.wear_out.verdict,
        "shape_low": group.wear_out.shape_low,
        "shape_high": group.wear_out.shape_high,
        "mttf": asdict(group.mean),
        "b10": asdict(group.b10),
        "mtbf": asdict(group.mtbf),
        "trend": _trend(group.trend, group.failures_next_year) if group.trend else None,
        "fit_test": _fit_test(group.adequacy) if group.adequacy else None,
        "serial_correlation": asdict(group.serial) if group.serial else None,
        "ranking": [_ranked(model) for model in group.ranking],
        "repair": _repair(group.repair) if group.repair else None,
        "findings": [finding_json(finding) for finding in group.findings],
    }


def _trend(trend: Trend, failures_next_year: float | None) -> dict[str, Any]:
    figures = {name: value for name, value in asdict(trend).items() if name != "times_run"}
    return figures | {
        "tests_agree": trend.verdict == trend.by_laplace,
        "failures_next_year": failures_next_year,
    }


def _fit_test(test: Adequacy) -> dict[str, Any]:
    mixture = test.mixture and {
        "early_share": test.mixture.early_share,
        "early": _model(test.mixture.early),
        "late": _model(test.mixture.late),
    }
    return {"poor": test.is_poor, "statistic": test.statistic, "limit": test.limit, "mixture": mixture}


def _repair(repair: FittedTimes) -> dict[str, Any]:
    return {
        "times": repair.data.size,
        "fit": _model(repair.life),
        "mttr": asdict(repair.mean),
        "ranking": [_ranked(model) for model in repair.ranking],
    }


def _model(life: Life | None) -> dict[str, Any] | None:
    return {"distribution": life.distribution, **life.parameters, "mean": life.mean} if life else None


def _ranked(model: RankedFit) -> dict[str, Any]:
    measures = {"aicc": model.aicc, "r": model.r, "ks": model.ks, "ad": model.ad, "tied": model.tied}
    fit = {**(_model(model.fit.life) or {}), "log_likelihood": model.fit.log_likelihood}
    return {**fit, **measures, "set_aside": model.set_aside}
