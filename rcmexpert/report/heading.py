"""What stands at the head of every report on a study."""

from typing import Any

from rich.console import Console

from rcmexpert.analysis.study import Study
from rcmexpert.logic.ruleset import RuleSet
from rcmexpert.report.terminal.console import plain


def rules_text(rules: RuleSet) -> str:
    return f"{rules.name}, version {rules.version}, hash {rules.digest}"


def rules_json(rules: RuleSet) -> dict[str, Any]:
    return {"name": rules.name, "version": rules.version, "hash": rules.digest}


def heading_json(study: Study) -> dict[str, Any]:
    return {"title": study.title, "rules": rules_json(study.rules)}


def print_heading(console: Console, study: Study, report: str, *more_rules: RuleSet) -> None:
    console.print(plain(f"{report}: {study.title}", "bold"))
    console.print(plain("Rules: " + "; ".join(map(rules_text, (study.rules, *more_rules))), "dim"))
    if study.model.credit:
        console.print(plain(study.model.credit.strip(), "dim"))
    console.print()
