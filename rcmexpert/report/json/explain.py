"""The JSON of `explain`."""

from typing import Any

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.analysis.life.estimates import LifeEstimate
from rcmexpert.analysis.modes import ModeResult
from rcmexpert.analysis.spares.parts import PartResult
from rcmexpert.report.json.common import heading_json, rules_json
from rcmexpert.report.json.guesses import sensitivity_json
from rcmexpert.report.json.spares import part_json
from rcmexpert.report.json.worksheets import modes_json
from rcmexpert.report.views.explain import rule_action


def explanation_json(analysis: Analysis, result: ModeResult | PartResult) -> dict[str, Any]:
    if isinstance(result, ModeResult):
        recorded, fired = result.mode.spec.answers, result.decision.step.fired
        lines = [line for job in result.jobs for line in job.lines]
        estimate = result.behaviour.estimate
        life = estimate and (estimate.fit.life if estimate.fit else estimate.life)
        own = next(modes_json(analysis, [result])) | {
            "life": life and {"distribution": life.distribution, **life.parameters, "mean": life.mean},
            "life_source": _life_source(estimate) if estimate and (estimate.life or estimate.fit) else None,
            "evidence": dict(result.decision.facts),
        }
    else:
        recorded, fired, lines = result.part.answers, result.outcome.step.fired, result.working.lines
        table = [{"n": n, "chance": chance, "cumulative": total} for n, chance, total in result.poisson_table]
        own = part_json(result) | {"spares_rules": rules_json(result.decision.rules), "poisson_table": table}
    decision = result.decision
    answers = [
        {"question": name, "answer": decision.answers[name], "unsure": name in decision.unsure}
        | recorded[name].model_dump(include={"why", "by", "date"})
        for name in decision.step.asked
    ]
    working = [
        {"what": line.what, "formula": line.formula, "inputs": line.inputs, "result": line.result}
        for line in lines
    ]
    rules = [{"id": rule.id, "when": rule.describe(), "does": rule_action(rule)} for rule in fired]
    own["sensitivity"] = sensitivity_json(analysis, result)
    return heading_json(analysis.study) | own | {"answers": answers, "fired": rules, "working": working}


def _life_source(estimate: LifeEstimate) -> dict[str, Any]:
    return {
        "method": estimate.fit.method if estimate.fit else "estimate" if estimate.is_estimate else "stated",
        "estimate": dict(estimate.judged) or None,
        "mean_is_known": estimate.mean_is_known,
    }
