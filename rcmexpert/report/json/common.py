"""The parts that many JSON objects share."""

from typing import TYPE_CHECKING, Any

from rcmexpert.core.findings import Finding

if TYPE_CHECKING:
    from rcmexpert.analysis.study import Study
    from rcmexpert.logic.ruleset import RuleSet


def finding_json(finding: Finding, with_ref: bool = False) -> dict[str, Any]:
    record = {"id": finding.id, "level": finding.level, "text": finding.text}
    return {"ref": finding.ref or None} | record if with_ref else record


def rules_json(rules: "RuleSet") -> dict[str, Any]:
    return {"name": rules.name, "version": rules.version, "hash": rules.digest}


def heading_json(study: "Study") -> dict[str, Any]:
    own_audit = {"audit_rules": rules_json(study.own_audit_rules)} if study.own_audit_rules else {}
    return {"title": study.title, "rules": rules_json(study.rules)} | own_audit
