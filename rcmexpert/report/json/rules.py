"""The JSON of the `rules` commands."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from rcmexpert.logic.ruleset import RuleSet
from rcmexpert.report.json.common import rules_json
from rcmexpert.report.terminal.rules import mermaid, way_to

if TYPE_CHECKING:  # These bring in experta, which `rules list` does not need.
    from rcmexpert.logic.check import CheckResult
    from rcmexpert.logic.graph import Branch, Graph


def list_json(rule_sets: Sequence[RuleSet]) -> dict[str, Any]:
    return {
        "rule_sets": [
            rules_json(each) | {"title": each.title, "subject": each.subject, "file": str(each.path)}
            for each in rule_sets
        ]
    }


def check_json(check: "CheckResult") -> dict[str, Any]:
    return {
        "rules": rules_json(check.rule_set),
        "passed": check.passed,
        "strict": check.strict,
        "complete": check.complete,
        "paths": check.paths,
        "tests": len(check.rule_set.tests),
        "study_facts": sorted(check.rule_set.study_facts),
        "problems": [
            {
                "id": flaw.id,
                "level": flaw.level,
                "text": f"{flaw.problem.message} {way_to(flaw)}".strip(),
                "file": str(flaw.problem.file),
                "line": flaw.problem.line,
                "answers": dict(flaw.answers),
                "facts": dict(flaw.facts),
            }
            for flaw in check.flaws
        ],
    }


def graph_json(graph: "Graph") -> dict[str, Any]:
    from rcmexpert.logic.graph import ADDED

    def branch_json(branch: "Branch") -> dict[str, Any]:
        sets = {name: value for name, value in branch.sets if name != ADDED}
        adds = [value for name, value in branch.sets if name == ADDED]
        return {"label": branch.label, "sets": sets, "adds": adds, "to": branch.to}

    return {
        "rules": rules_json(graph.rule_set),
        "start": branch_json(graph.start) if graph.start else None,
        "nodes": [
            {
                "kind": node.kind,
                "id": node.id,
                "text": node.text,
                "branches": [*map(branch_json, node.branches)],
            }
            for node in graph.nodes
        ],
        "mermaid": mermaid(graph),
    }
